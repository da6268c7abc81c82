"""The nearest value that works, rounded so that it still works when the user types it in."""

import math
from collections.abc import Callable

_DIGITS = 3
_HALVINGS = 16
_RA20 = (10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 71, 80, 90)
_RA40 = (*_RA20, 10.5, 11.5, 13, 15, 17, 19, 21, 24, 26, 30, 34, 38, 42, 48, 53, 60, 67, 75, 85, 95)
_SERIES = {"Ra10": _RA20[::2], "Ra20": _RA20, "Ra40": _RA40}


def preferred(metres: float, series: str, *, upward: bool) -> float:
    """The next size of ГОСТ 6636 at or beyond `metres`."""
    power = math.floor(math.log10(metres)) - 1
    sizes = [float(f"{step}e{p}") for p in (power - 1, power, power + 1) for step in _SERIES[series]]
    if not upward:
        return max(size for size in sizes if size <= metres * (1 + 1e-9))
    # From 100 mm on, the standard has 125 where the decades below have 12.
    sizes = [
        size * 1.25 / 1.2 if size in (0.12, 1.2) else size * 1.2 / 1.15 if size in (0.115, 1.15) else size
        for size in sizes
    ]
    return round(min(size for size in sizes if size >= metres * (1 - 1e-9)), 12)


def rounded_towards(value: float, direction: float, digits: int = _DIGITS) -> float:
    """The next number of `digits` digits, strictly above `value` if `direction` is positive and else below it."""
    if not value:
        return 0.0
    step = 10.0 ** (math.floor(math.log10(abs(value))) + 1 - digits)
    count = math.floor(value / step + 1e-9) + 1 if direction > 0 else math.ceil(value / step - 1e-9) - 1
    return float(f"{count * step:.{digits}g}")


def nearest_working(works: Callable[[float], bool], failing: float, farthest: float) -> float | None:
    """The value nearest `failing` that works, on the way to `farthest`; None if none is found."""
    trials = (failing + (farthest - failing) * share for share in (1 / 256, 1 / 64, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1))
    good = next((trial for trial in trials if works(trial)), None)
    if good is None:
        return None
    for _ in range(_HALVINGS):
        middle = (failing + good) / 2
        failing, good = (failing, middle) if works(middle) else (middle, good)
    candidates = (rounded_towards(value, good - failing, digits) for digits in (3, 4) for value in (failing, good))
    return next((value for value in candidates if works(value)), None)

"""Numbers as formula markup."""

import math
from collections.abc import Iterable

DIGITS = 4
NOISE = 1e-10
"""Smaller magnitudes are rounding noise, and print as 0."""
_HALF_UP = 1 + 1e-8
"""A half is rounded up, whichever side of it the arithmetic happened to fall."""
_PREFIXES = {
    "Pa": ((1e5, 6, "MPa"), (1e3, 3, "kPa")),
    "W": ((1e3, 3, "kW"),),
    "N": ((1e6, 6, "MN"),),
    "N_m": ((1e6, 6, "MN_m"),),
    "J": ((1e6, 6, "MJ"),),
}
"""From what size a unit takes a prefix, and its power of ten."""


def cleaned(value: float, among: float) -> float:
    """Exactly 0 if it is only rounding noise beside values of the size `among`."""
    return 0.0 if abs(value) <= 1e-9 * abs(among) else value


def tenth_digits(value: float) -> int:
    """How many significant digits show it to 0.1."""
    return max(1, math.floor(math.log10(abs(value))) + 2) if value else 1


def rounded(value: float, digits: int = DIGITS) -> float:
    """The value a reader gets from `number(value, digits)`."""
    if abs(value) < NOISE:
        return 0.0
    return float(f"{value * (_HALF_UP if digits <= 6 else 1):.{digits - 1}e}")


def number(value: float, digits: int = DIGITS) -> str:
    """To `digits` significant digits, without trailing zeros; very large and small ones by a power of ten."""
    if not math.isfinite(value):
        raise ValueError(f"{value} cannot be printed")
    value = rounded(value, digits)
    if value == 0:
        return "0"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    if not -5 < int(exponent) < 7:
        return f"{_trimmed(mantissa)}·10^{{{int(exponent)}}}"
    return _trimmed(f"{value:.{max(0, digits - 1 - int(exponent))}f}")


def _trimmed(digits: str) -> str:
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def prefixed(value: float, unit: str) -> tuple[float, str]:
    """In the unit that an engineer would say it in: megapascals, kilowatts."""
    return next(
        ((value / 10**power, name) for least, power, name in _PREFIXES.get(unit, ()) if abs(value) >= least),
        (value, unit),
    )


def substituted(value: float, unit: str, digits: int = DIGITS) -> str:
    """As it is put into a formula: with no unit, and a power of ten in place of the unit's prefix."""
    power = next((power for least, power, _ in _PREFIXES.get(unit, ()) if abs(value) >= least), 0)
    if power and "·" not in (figure := number(value / 10**power, digits)):
        return f"{figure}·10^{{{power}}}"
    return number(value, digits) + ("°" if unit == "deg" else "")


def measure(value: float, unit: str, digits: int = DIGITS) -> str:
    """A number with its unit, a key under `[unit]` in common.toml. A bare zero takes none."""
    value, unit = prefixed(value, unit)
    figure = number(value, digits)
    if unit == "deg":
        return f"{figure}°"
    return rf"{figure}\;\unit{{{unit}}}" if unit and figure != "0" else figure


def headed(symbol: object, unit: str) -> str:
    """The title of a column or of an axis, as text with formulas in it."""
    return rf"${symbol}$, $\unit{{{unit}}}$" if unit else f"${symbol}$"


def number_cells(values: Iterable[float], digits: int = DIGITS) -> list[str]:
    return [f"${number(value, digits)}$" for value in values]


def even_cells(values: Iterable[float], digits: int = DIGITS) -> list[str]:
    """A column to one decimal place throughout, the one that gives its largest value `digits` digits."""
    values = [value * _HALF_UP for value in values]
    largest = rounded(max(map(abs, values), default=0.0), digits)
    if not 1e-4 <= largest < 1e7:
        return number_cells(values, digits)
    places = max(0, digits - 1 - math.floor(math.log10(largest)))
    while places and all(round(value, places) == round(value, places - 1) for value in values):
        places -= 1
    return [f"${value:.{places}f}$" if round(value, places) else "$0$" for value in values]

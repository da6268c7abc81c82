"""Scales in close steps, for the one figure that should fill its sheet."""

import math

_STEPS = (1, 1.2, 1.4, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)


def close_scales(extent: float, least: float, most: float, *, reciprocal: bool) -> tuple[float, ...]:
    """Rising scales of two digits in the user's notation that draw `extent` from `least` to `most` mm long."""
    middle = round(math.log10(extent / least if reciprocal else least / extent))
    written = (float(f"{step}e{power}") for power in range(middle - 2, middle + 3) for step in _STEPS)
    scales = (1 / value if reciprocal else value for value in written)
    return tuple(sorted(scale for scale in scales if least <= scale * extent <= most))

"""Round scales, and their two ways of being written."""

import math
from dataclasses import dataclass

from sheetgen.formula.calculation import Expression, Quantity, segment

MOST_REDUCTIONS = 12
_ROUND = (1.0, 2.0, 2.5, 4.0, 5.0)
"""Round in both notations, and among the scales of ГОСТ 2.302."""
_FINE = (1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0)


def round_scale(extent: float, room: float) -> float:
    """The largest round scale, in mm per unit, at which `extent` takes no more than `room` mm."""
    if extent < 1e-9:
        return 1.0
    limit = room / extent * (1 + 1e-9)
    power = math.floor(math.log10(limit))
    return max(scale for p in (power - 1, power) for step in _ROUND if (scale := float(f"{step}e{p}")) <= limit)


def next_lower(scale: float) -> float:
    return round_scale(1.0, scale * 0.99)


def round_scales(extent: float, least: float, most: float) -> tuple[float, ...]:
    """Rising round scales that draw `extent` from `least` to `most` mm long; at least one that reaches `least`."""
    if extent < 1e-9:
        return (1.0,)
    scales = [round_scale(extent, max(most, 2 * least))]
    while (smaller := next_lower(scales[-1])) * extent >= least * (1 - 1e-9):
        scales.append(smaller)
    return tuple(sorted(scale for scale in scales if scale * extent <= most or scale == scales[-1]))


def fine_scales(extent: float, least: float, most: float, *, reciprocal: bool) -> tuple[float, ...]:
    """As `round_scales`, with the further steps that are round as one notation writes them."""
    if extent < 1e-9:
        return (1.0,)
    low = least / extent * (1 - 1e-9)
    middle = round(math.log10(1 / low if reciprocal else low))
    written = [float(f"{step}e{power}") for power in range(middle - 2, middle + 3) for step in _FINE]
    scales = sorted(scale for value in written if (scale := 1 / value if reciprocal else value) >= low)
    return (scales[0], *(scale for scale in scales[1:] if scale * extent <= most))


@dataclass(frozen=True)
class Scale:
    """`factor` is millimetres per `unit`. The classic notation states its reciprocal."""

    index: str
    factor: float
    unit: str
    reciprocal: bool

    @property
    def quantity(self) -> Quantity:
        symbol = f"μ_{{{self.index}}}"
        if self.reciprocal:
            return Quantity(symbol, 1 / self.factor, f"{self.unit}_per_mm")
        file, dot, name = self.unit.rpartition(".")
        return Quantity(symbol, self.factor, f"{file}{dot}mm_per_{name}")

    def to_paper(self, value: Expression) -> Expression:
        return value / self.quantity if self.reciprocal else self.quantity * value

    def from_paper(self, segment: Expression) -> Expression:
        return self.quantity * segment if self.reciprocal else segment / self.quantity

    def definition(self, segment: Expression, value: Expression) -> Expression:
        return value / segment if self.reciprocal else segment / value

    def segment(self, symbol: str, value: float) -> Quantity:
        """The length on paper that stands for `value`."""
        return segment(symbol, value * self.factor)

    def __str__(self) -> str:
        return str(self.quantity)

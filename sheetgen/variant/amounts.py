"""Arithmetic on numbers of which some have units and some are bare.

A bare number is in the unit of the key being read, so a sum needs to know that unit. A bare factor may be a plain
coefficient or may have a dimension of its own, as the 20 kg/m in `mass = "20 * lAB"` has.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from enum import IntEnum

from sheetgen.base.units import Unit
from sheetgen.variant.unit_names import ANGLE, MEASURES, ONE, Dimension


class Certainty(IntEnum):
    """How well an amount's dimension is known."""

    OPEN = 0
    """A bare name is among its factors."""
    LIKELY = 1
    """A bare numeral is."""
    SURE = 2


class DimensionError(Exception):
    """The dimensions do not agree."""


class ConvertedTwiceError(Exception):
    """`pi * n / 30`, where n has its unit and so is converted already."""


@dataclass(frozen=True)
class Amount:
    value: float
    """In SI with radians, unless bare."""
    dimension: Dimension | None = None
    """None for a bare number."""
    certainty: Certainty = Certainty.LIKELY
    pi_power: float = 0
    """How many times π is a factor; −1 for a divisor."""
    written_size: float = 1.0
    """Of the unit that the user wrote."""
    is_degrees: bool = False
    """It is a multiple of what an inverse function gave."""

    def __neg__(self) -> Amount:
        return replace(self, value=-self.value)

    def plus(self, other: Amount, unit: Unit) -> Amount:
        leading, following = sorted((self, other), key=lambda a: (a.dimension is None, -a.certainty))
        value = following.value
        if leading.dimension is None:
            return Amount(leading.value + value, None, following.certainty, self.pi_power or other.pi_power)
        if following.dimension is None:
            if following.pi_power and leading.dimension == ANGLE:
                raise ConvertedTwiceError
            value *= _bare_size(leading.dimension, unit)
        elif following.dimension != leading.dimension and following.certainty is not Certainty.OPEN:
            raise DimensionError
        return replace(leading, value=leading.value + value)

    def times(self, other: Amount, power: int = 1) -> Amount:
        value = self.value * other.value if power > 0 else self.value / other.value
        certainty, pi_power = min(self.certainty, other.certainty), self.pi_power + power * other.pi_power
        dimension = (self.dimension or ONE).times(other.dimension or ONE, power)
        if pi_power and dimension.angle:
            raise ConvertedTwiceError
        if dimension == ONE and None in (self.dimension, other.dimension):
            return Amount(value, None, certainty, pi_power, is_degrees=self.is_degrees or other.is_degrees)
        return Amount(value, dimension, certainty, pi_power, (self if self.dimension else other).written_size)

    def to_the(self, power: float) -> Amount:
        dimension = self.dimension and ONE.times(self.dimension, power)
        return replace(self, value=math.pow(self.value, power), dimension=dimension)

    def fits(self, unit: Unit) -> bool:
        if self.dimension is None:
            return True
        wanted = MEASURES[unit].dimension
        # Radians come and go in v = ω·r, but 25 с⁻¹ for a frequency of rotation could be turns as well.
        counts_angle = unit is Unit.RPM or wanted in (ONE, ANGLE)
        return self.dimension == wanted if counts_angle else self.dimension[:3] == wanted[:3]

    def within(self, unit: Unit) -> float:
        """The number of `unit`s."""
        if self.dimension is None:
            return self.value
        size = MEASURES[unit].size
        if not self.fits(unit) and (self.certainty is Certainty.SURE or size != 1):
            raise DimensionError
        # Rounding makes "150 мм" the very number that 0.15 is.
        return float(f"{self.value / size:.15g}")


def _bare_size(dimension: Dimension, unit: Unit) -> float:
    """The unit of a bare number that is added to an amount of `dimension`, in a key measured in `unit`."""
    if dimension == MEASURES[unit].dimension:
        return MEASURES[unit].size
    if dimension == ANGLE:
        return MEASURES[Unit.DEGREE].size
    return math.pow(1e-3, dimension.length) if unit is Unit.MILLIMETRE else 1.0

"""A contour's vectors, and their projections and derivatives as formulas in which nothing needless is written.

An order is 0 for a position, and 1 or 2 for a derivative by the drive's coordinate. An axis is 0 for x and 1 for y.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import mul

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Expression, Quantity, call, signed_sum
from sheetgen.formula.numbers import number

Factor = Expression | float
"""A plain number is a constant of the formula: a 0 takes its term away, and a 1 is not written."""
Term = Sequence[Factor]
Variable = list[Factor]
"""A length or an angle in degrees, by order. It grows as its derivatives are found."""
AXES = (0, 1)
_DIGITS = 6


def value(factor: Factor) -> float:
    return factor.evaluate() if isinstance(factor, Expression) else factor


def total(terms: Iterable[Term]) -> Factor:
    signed = []
    for term in terms:
        constant = math.prod(factor for factor in term if not isinstance(factor, Expression))
        factors = [factor for factor in term if isinstance(factor, Expression)]
        if constant:
            written = factors if abs(constant) == 1 and factors else [plain(abs(constant)), *factors]
            signed.append((constant, reduce(mul, written)))
    # A sum reads better if it does not start with a minus.
    first = next((index for index, (sign, _) in enumerate(signed) if sign > 0), 0)
    return signed_sum([signed[first], *signed[:first], *signed[first + 1 :]]) if signed else 0.0


def plain(factor: Factor, unit: str = "") -> Expression:
    if isinstance(factor, Expression):
        return factor
    constant = Quantity(number(abs(factor), _DIGITS) + "°" * (unit == Unit.DEGREE), abs(factor), unit, _DIGITS)
    return -constant if factor < 0 else constant


def negated(terms: Iterable[Term]) -> list[Term]:
    return [(-1.0, *term) for term in terms]


def shifted(angle: Factor, degrees: float) -> Factor:
    if not isinstance(angle, Expression):
        return angle + degrees
    if abs(degrees) < 1e-7:
        return angle
    shift = plain(abs(degrees), Unit.DEGREE)
    return angle + shift if degrees > 0 else angle - shift


def trig(name: str, angle: Factor) -> Factor:
    if isinstance(angle, Expression):
        return call(name, angle)
    if abs(math.remainder(angle, 90)) < 1e-7:
        return float(round(getattr(math, name)(math.radians(angle))))
    return call(name, plain(angle % 360, Unit.DEGREE))


@dataclass(frozen=True)
class Direction:
    """At `offset` degrees to a link's angle, or to the x axis if the link does not turn."""

    angle: Variable | None
    offset: float = 0.0

    def at(self, order: int) -> Factor:
        if self.angle is None:
            return 0.0 if order else self.offset
        return self.angle[order] if order else shifted(self.angle[0], self.offset)

    def turned(self, degrees: float) -> Direction:
        offset = math.remainder(self.offset + degrees, 360)
        return Direction(self.angle, 180.0 if offset < -180 + 1e-7 else offset)

    def towards(self, degrees: float) -> Direction:
        """The one of the same link that now has this bearing."""
        return self.turned(degrees - value(self.at(0)))

    def beyond(self, other: Direction) -> Factor:
        """The angle from `other` to it."""
        if self.angle is other.angle:
            return self.offset - other.offset
        own, theirs = (each.angle[0] if each.angle else 0.0 for each in (self, other))
        if not self.angle:
            return plain(self.offset - other.offset, Unit.DEGREE) - theirs if self.offset != other.offset else -theirs
        return shifted(own - theirs if other.angle else own, self.offset - other.offset)

    def along(self, axis: int) -> Term:
        return (trig("sin" if axis else "cos", self.at(0)),)

    def across(self, axis: int) -> Term:
        """Of the unit vector a quarter turn on."""
        return self.along(0) if axis else (-1.0, *self.along(1))


@dataclass(frozen=True)
class Vector:
    symbol: str
    """With its bar."""
    length: Variable
    direction: Direction

    def terms(self, order: int, axis: int, unknown: Sequence[Variable] = ()) -> Iterator[Term]:
        """Of its projection's derivative, but for those with the highest derivative of an `unknown`."""
        length, way = self.length, self.direction
        along, across = way.along(axis), way.across(axis)
        if not any(length is each for each in unknown):
            yield length[order], *along
        if order and not any(way.angle is each for each in unknown):
            yield length[0], way.at(order), *across
        if order == 2:
            yield 2.0, length[1], way.at(1), *across
            yield -1.0, length[0], way.at(1) ** 2, *along


@dataclass(frozen=True)
class Point:
    name: str
    place: complex
    coordinates: tuple[Variable, Variable]
    path: tuple[Leg, ...] = ()
    """The vectors that lead to it from the drive's support."""


@dataclass(frozen=True)
class Leg:
    """A vector where it lies."""

    vector: Vector
    start: tuple[str, complex]
    end: tuple[str, complex]

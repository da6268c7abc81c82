"""A contour's two projections solved for its two unknowns, and then their derivatives."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sheetgen.base.geometry import cross, dot
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Expression, call
from sheetgen.topics.analysis.points import Lines, Points, heading_of
from sheetgen.topics.analysis.vectors import (
    AXES,
    Direction,
    Factor,
    Point,
    Term,
    Variable,
    Vector,
    negated,
    plain,
    shifted,
    total,
    trig,
    value,
)


@dataclass(frozen=True)
class Side:
    """A contour's vector that leaves a known point, and what is unknown about it."""

    start: Point
    vector: Vector
    link: int
    turns: bool

    @property
    def unknown(self) -> Variable:
        angle = self.vector.direction.angle
        return angle if self.turns and angle is not None else self.vector.length

    @property
    def symbols(self) -> tuple[str, str, str]:
        return link_symbols(self.link, turns=self.turns)


def link_symbols(link: int, *, turns: bool) -> tuple[str, str, str]:
    first, second, third = ("φ_{", "ω_{q", "ε_{q") if turns else ("s_{", "s'_{", "s''_{")
    return f"{first}{link}}}", f"{second}{link}}}", f"{third}{link}}}"


class Equations:
    def __init__(self, points: Points, start: Point, end: Point) -> None:
        """The vectors that are not known lead from `start` to `end`."""
        self.units, self.start, self.end, self.lines = points.units, start, end, Lines()
        self.gap = [
            self.lines.found(0, f"Δ{letter}", Unit.METRE, total(self._apart(0, axis)))
            for axis, letter in enumerate("xy")
        ]

    def _apart(self, order: int, axis: int) -> list[Term]:
        return [(self.end.coordinates[axis][order],), (-1.0, self.start.coordinates[axis][order])]

    def _settle(self, side: Side, order: int, formula: Factor) -> Factor:
        side.unknown.append(
            self.lines.found(order, side.symbols[order], self.units(angular=side.turns)[order], formula)
        )
        return side.unknown[order]

    def meeting(self, first: Side, second: Side, joint: complex) -> None:
        """first − second = gap."""
        own, other, gap = first.vector.direction, second.vector.direction, self.gap
        if not first.turns:
            sine = trig("sin", own.beyond(other))
            self._settle(first, 0, _divided(_across(other, gap), (sine,)))
            self._settle(second, 0, _divided(_across(own, gap), (sine,)))
        elif not second.turns:
            arm, guide = first.vector.length[0], other.at(0)
            slope = call("arcsin", plain(_divided(_across(other, gap), (arm,))))
            ahead = math.cos(math.radians(heading_of(joint - self.start.place) - value(guide))) > 0
            base = guide if ahead else shifted(guide, 180.0 if value(guide) <= 0 else -180.0)
            start = 0.0 if isinstance(base, float) and abs(base) < 1e-7 else plain(base, Unit.DEGREE)
            self._settle(first, 0, total([(start,), (1.0 if ahead else -1.0, slope)]))
            self._settle(second, 0, total([(arm, trig("cos", own.beyond(other))), *negated(_along(other, gap))]))
        else:
            self._triangle(first, second, joint)
        for order in (1, 2):
            self._rates(order, [(1.0, first), (-1.0, second)], [(1.0, first.vector), (-1.0, second.vector)])

    def _triangle(self, first: Side, second: Side, joint: complex) -> None:
        gap, lines, span = self.gap, self.lines, self.end.place - self.start.place
        near, far = (plain(side.vector.length[0]) for side in (first, second))
        size = lines.found(0, "d", Unit.METRE, call("sqrt", plain(total([(part**2,) for part in gap]))))
        base = lines.found(0, "ψ", Unit.DEGREE, _heading(gap[1], gap[0], heading_of(span)))
        corner = lines.found(0, "α", Unit.DEGREE, call("arccos", (near**2 + size**2 - far**2) / (2 * near * size)))
        self._settle(first, 0, total([(base,), (math.copysign(1, cross(span, joint - self.start.place)), corner)]))
        run, rise = (total([*first.vector.terms(0, axis), (-1.0, gap[axis])]) for axis in AXES)
        self._settle(second, 0, _heading(rise, run, heading_of(joint - self.end.place)))

    def slotted(self, block: Side, guide: Side, offset: Vector, along: complex) -> None:
        """Their common vector + offset = gap, where the offset is at right angles to it."""
        gap, height, way = self.gap, offset.length[0], math.copysign(1, offset.direction.offset)
        size = call("sqrt", plain(total([(gap[0] ** 2,), (gap[1] ** 2,), (-1.0, height**2)])))
        length = self._settle(
            block, 0, total([(math.copysign(1, dot(along, self.end.place - self.start.place)), size)])
        )
        run, rise = gap
        if height:
            run, rise = (total([(length, gap[k]), (sign * way, height, gap[1 - k])]) for k, sign in ((0, 1), (1, -1)))
        self._settle(guide, 0, _heading(rise, run, heading_of(along)))
        for order in (1, 2):
            self._rates(order, [(1.0, guide), (1.0, block)], [(1.0, block.vector), (1.0, offset)], (way, height))

    def _rates(
        self,
        order: int,
        sides: Sequence[tuple[float, Side]],
        vectors: Sequence[tuple[float, Vector]],
        offset: Term = (),
    ) -> None:
        """Each unknown follows from the projection on the line along which the other does not act.

        An `offset` turns with the first unknown, and so adds to the second.
        """
        unknown, known = [side.unknown for _, side in sides], []
        for axis, letter in enumerate("xy"):
            moved = [(-sign, *term) for sign, vector in vectors for term in vector.terms(order, axis, unknown)]
            symbol, unit = f"{'bc'[order - 1]}_{letter}", self.units(angular=False)[order]
            known.append(self.lines.found(order, symbol, unit, total([*self._apart(order, axis), *moved])))
        for (sign, side), (_, other) in (sides, sides[::-1]):
            own, theirs = side.vector.direction, other.vector.direction
            above = _along(theirs, known) if other.turns else _across(theirs, known)
            if side.turns == other.turns:
                lean = trig("sin", theirs.beyond(own) if side.turns else own.beyond(theirs))
            else:
                lean = trig("cos", own.beyond(theirs))
            if offset and not side.turns:
                above.append((*offset, other.unknown[order]))
            self._settle(side, order, _divided(above, (sign, side.vector.length[0] if side.turns else 1.0, lean)))


def _heading(rise: Factor, run: Factor, bearing: float) -> Factor:
    """The arctangent, in the half turn that `bearing` lies in."""
    if abs(value(run)) <= 1e-7 * abs(value(rise)):
        return math.copysign(90.0, math.sin(math.radians(bearing)))
    angle = call("arctan", plain(rise) / plain(run))
    return shifted(angle, 180.0 * round((bearing - angle.evaluate()) / 180))


def _along(direction: Direction, parts: Sequence[Factor]) -> list[Term]:
    return [(parts[axis], *direction.along(axis)) for axis in AXES]


def _across(direction: Direction, parts: Sequence[Factor]) -> list[Term]:
    return [(parts[axis], *direction.across(axis)) for axis in AXES]


def _divided(above: Iterable[Term], below: Term) -> Factor:
    """The constants of `below` are ±1, and go above the line."""
    sign = math.prod(factor for factor in below if not isinstance(factor, Expression))
    top, bottom = total((sign, *term) for term in above), [f for f in below if isinstance(f, Expression)]
    return top / total([bottom]) if bottom and isinstance(top, Expression) else top

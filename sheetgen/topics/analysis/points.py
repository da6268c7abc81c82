"""The points that the contours reach, each from a known one by a single vector."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Expression, Quantity, worked
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.analysis.vectors import (
    AXES,
    Direction,
    Factor,
    Leg,
    Point,
    Vector,
    total,
)
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.posture import Posture

_SPARE_LETTERS = "KLMNQTUVWZ"
_UNITS = {
    (False, False): (Unit.METRE, Unit.METRE, Unit.METRE),
    (False, True): (Unit.DEGREE, Unit.NONE, Unit.NONE),
    (True, False): (Unit.METRE, Unit.NONE, "analysis.per_m"),
    (True, True): (Unit.DEGREE, "analysis.per_m", "analysis.per_m2"),
}
"""By whether the drive slides, and whether the quantity is an angle."""


@dataclass
class Lines:
    """Worked formulas, by order."""

    by_order: tuple[list[str], list[str], list[str]] = field(default_factory=lambda: ([], [], []))

    def found(self, order: int, symbol: str, unit: str, formula: Factor) -> Factor:
        if not isinstance(formula, Expression):
            self.by_order[order].append(str(result := Quantity(symbol, formula, unit)))
            return result if formula else 0.0
        result = Quantity(symbol, formula.evaluate(), unit)
        self.by_order[order].append(worked(result, formula))
        return result


@dataclass(frozen=True)
class Reached:
    """A point, found from another by one vector."""

    point: Point
    link: int
    lines: Lines
    is_auxiliary: bool


def heading_of(vector: complex) -> float:
    return math.degrees(math.atan2(vector.imag, vector.real))


def units_of(*, sliding: bool, angular: bool) -> Sequence[str]:
    """By order."""
    return _UNITS[sliding, angular]


class Points:
    """Each link is known by one of its points, its anchor, and by a direction fixed in it."""

    def __init__(self, posture: Posture) -> None:
        self.posture, self.mechanism = posture, posture.mechanism
        self.known: dict[str, Point] = {}
        self.anchors: dict[int, Point] = {}
        self.directions = {FRAME: Direction(None)}
        self.reached: list[Reached] = []
        self.fixed: list[Point] = []
        """Those on fixed guides that the file does not name."""

    def units(self, *, angular: bool) -> Sequence[str]:
        return units_of(sliding=self.mechanism.drive.sliding, angular=angular)

    def name_at(self, link: int, place: complex) -> str:
        """Of the link's point there, or else a letter not yet in use."""
        own = (name for name in self.mechanism.links[link].points if self.posture.same(self.posture.point(name), place))
        taken = {*self.mechanism.carriers, *self.known}
        spare = (f"{letter}{n or ''}" for n in range(100) for letter in _SPARE_LETTERS)
        return next(own, None) or next(name for name in spare if name not in taken)

    def on_frame(self, name: str, place: complex) -> Point:
        if name not in self.known:
            x, y = (
                [0.0 if self.posture.same(part, 0) else Quantity(f"{letter}_{{{name_markup(name)}}}", part, Unit.METRE)]
                for letter, part in zip("xy", (place.real, place.imag), strict=True)
            )
            root = self.anchors.get(FRAME)
            path = led(root, self._rigid(FRAME, root, name, place), name, place) if root else ()
            self.known[name] = Point(name, place, ([*x, 0.0, 0.0], [*y, 0.0, 0.0]), path)
            if name not in self.mechanism.carriers:
                self.fixed.append(self.known[name])
        return self.known[name]

    def _rigid(self, link: int, start: Point, name: str, place: complex) -> Vector:
        index, span = name_markup(start.name) + name_markup(name), place - start.place
        length = 0.0 if self.posture.same(span, 0) else Quantity(f"l_{{{index}}}", abs(span), Unit.METRE)
        return Vector(rf"\vec{{l}}_{{{index}}}", [length, 0.0, 0.0], self.directions[link].towards(heading_of(span)))

    def reach(self, name: str, place: complex, start: Point, vector: Vector, link: int) -> Point:
        lines, units = Lines(), self.units(angular=False)

        def found(order: int, axis: int) -> Factor:
            formula = total([(start.coordinates[axis][order],), *vector.terms(order, axis)])
            return lines.found(order, point_symbols(name, axis)[order], units[order], formula)

        x, y = ([found(order, axis) for order in range(3)] for axis in AXES)
        self.known[name] = point = Point(name, place, (x, y), led(start, vector, name, place))
        self.reached.append(Reached(point, link, lines, name not in self.mechanism.carriers))
        return point

    def on_link(self, link: int, name: str, place: complex) -> Point:
        if name in self.known:
            return self.known[name]
        if link == FRAME:
            return self.on_frame(name, place)
        anchor = self.anchors[link]
        return self.reach(name, place, anchor, self._rigid(link, anchor, name, place), link)

    def link_points(self, link: int) -> None:
        for name in self.mechanism.links[link].points:
            if FRAME not in self.mechanism.carriers[name]:
                self.on_link(link, name, self.posture.point(name))


def led(start: Point, vector: Vector, name: str, place: complex) -> tuple[Leg, ...]:
    is_null = bool(vector.length) and vector.length[0] == 0.0
    return start.path if is_null else (*start.path, Leg(vector, (start.name, start.place), (name, place)))


def point_symbols(name: str, axis: int) -> tuple[str, str, str]:
    index, letter = name_markup(name), "xy"[axis]
    return f"{letter}_{{{index}}}", f"v_{{q{index}{letter}}}", f"a_{{q{index}{letter}}}"

"""The contours of a linkage, group by group, by formulas that take only the assembly from the solver."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from sheetgen.base.geometry import cross, dot, foot
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.analysis.equations import Equations, Side
from sheetgen.topics.analysis.points import Lines, Points, Reached, heading_of, led
from sheetgen.topics.analysis.vectors import (
    AXES,
    Direction,
    Leg,
    Point,
    Variable,
    Vector,
    plain,
    total,
    value,
)
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge, Pair, Slide
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.structure import Dyad


@dataclass(frozen=True)
class Contour:
    group: Dyad
    sides: tuple[Sequence[Leg], Sequence[Leg]]
    """Two ways from one point to another."""
    unknowns: Sequence[tuple[Side, Leg]]
    """Each with the vector whose length or angle it is."""
    ends: tuple[str, str]
    """Δx and Δy lead from the first of these points to the second."""
    projections: Sequence[Sequence[str]]
    """The two equations of each order."""
    lines: Lines


@dataclass(frozen=True)
class Stage:
    """The drive, or a group: what is found with it, in that order."""

    fixed: Sequence[Point]
    guides: Sequence[Reached]
    contour: Contour | None
    points: Sequence[Reached]


class Derivation:
    def __init__(self, posture: Posture) -> None:
        self.posture, self.mechanism, self.points = posture, posture.mechanism, Points(posture)
        self.stages: list[Stage] = []
        self._guides: list[Reached] = []
        self._drive()
        self._finish(None, [self.mechanism.drive.link])
        for group in posture.structure.groups:
            assert isinstance(group, Dyad)
            self._finish(self._slotted(group) if group.kind == "RPR" else self._meeting(group), group.links)

    def _finish(self, contour: Contour | None, links: Iterable[int]) -> None:
        points = self.points
        for link in sorted(links):
            points.link_points(link)
        self.stages.append(Stage(points.fixed, self._guides, contour, points.reached))
        points.fixed, points.reached, self._guides = [], [], []

    def _drive(self) -> None:
        drive, pair, points = self.mechanism.drive, self.posture.structure.pivot, self.points
        if isinstance(pair, Slide):
            zero, way = self.mechanism.guide_line(pair, FRAME)
            points.anchors[FRAME] = start = points.on_frame(points.name_at(FRAME, zero), zero)
            travel: Variable = [Quantity(f"s_{{{drive.link}}}", drive.coordinate, Unit.METRE), 1.0, 0.0]
            vector = Vector(rf"\vec{{s}}_{{{drive.link}}}", travel, Direction(None, heading_of(way)))
            place = zero + way * drive.coordinate
            points.directions[drive.link] = Direction(None)
            points.anchors[drive.link] = points.reach(
                points.name_at(drive.link, place), place, start, vector, drive.link
            )
        else:
            pivot = points.on_frame(pair.point, self.posture.point(pair.point))
            points.anchors = dict.fromkeys((FRAME, drive.link), pivot)
            angle = Quantity(f"φ_{{{drive.link}}}", math.degrees(drive.coordinate), Unit.DEGREE)
            points.directions[drive.link] = Direction([angle, 1.0, 0.0])

    def _hinge(self, pair: Pair, base: int) -> Point:
        assert isinstance(pair, Hinge)
        return self.points.on_link(base, pair.point, self.posture.point(pair.point))

    def _sliding(self, pair: Pair, start: Point, carrier: int, link: int) -> Side:
        assert isinstance(pair, Slide)
        direction = self.points.directions[carrier].towards(heading_of(self.posture.along(pair)))
        return Side(start, Vector(rf"\vec{{s}}_{{{link}}}", [], direction), link, turns=False)

    def _guided(self, pair: Pair, base: int, link: int, through: complex) -> Side:
        """Along the line of the base that `through` runs on: from a named point of it, or from the nearest one."""
        assert isinstance(pair, Slide)
        along, points, posture = self.posture.along(pair), self.points, self.posture
        anchor = points.anchors[base]
        places = [anchor.place, *map(posture.point, self.mechanism.links[base].points)]
        on_line = (place for place in places if posture.same(cross(along, place - through), 0))
        place = next(on_line, foot(anchor.place, through, along))
        start = anchor if place == anchor.place else points.on_link(base, points.name_at(base, place), place)
        return self._sliding(pair, start, base, link)

    def _arm(self, pair: Pair, base: int, link: int, joint: str) -> Side:
        self.points.anchors[link] = start = self._hinge(pair, base)
        index = name_markup(start.name) + name_markup(joint)
        length = Quantity(f"l_{{{index}}}", abs(self.posture.point(joint) - start.place), Unit.METRE)
        return Side(start, Vector(rf"\vec{{l}}_{{{index}}}", [length, 0.0, 0.0], Direction([])), link, turns=True)

    def _meeting(self, group: Dyad) -> Contour:
        """Two vectors leave known points, and meet."""
        (near, inner, far), (a, b), bases, posture, points = (
            group.pairs,
            group.links,
            group.bases,
            self.posture,
            self.points,
        )
        if isinstance(inner, Hinge):
            name, place = inner.point, posture.point(inner.point)
            first, second = (
                self._arm(pair, base, link, name) if isinstance(pair, Hinge) else self._guided(pair, base, link, place)
                for pair, base, link in zip((near, far), bases, (a, b), strict=True)
            )
        else:
            assert isinstance(far, Slide)
            start, own, other = self._hinge(near, bases[0]), posture.along(inner), posture.along(far)
            first = self._sliding(inner, start, bases[1], a)
            second = self._guided(far, bases[1], b, posture.point(far.point))
            place = start.place + own * cross(other, second.start.place - start.place) / cross(other, own)
            name, points.anchors[a] = points.name_at(b, place), start
        self._guides, points.reached = points.reached, []
        sides = first, second = _facing(first, place), _facing(second, place)
        paths = [led(side.start, side.vector, name, place) for side in sides]
        equations = Equations(points, first.start, second.start)
        equations.meeting(first, second, place)
        # The joint is reached by the simpler way: along a fixed guide, if there is one.
        way = second if not isinstance(inner, Hinge) or second.vector.direction.angle is None else first
        joint = points.reach(name, place, way.start, way.vector, way.link)
        for side in sides:
            points.directions[side.link] = side.vector.direction
            points.anchors.setdefault(side.link, joint)
        unknowns = [(side, path[-1]) for side, path in zip(sides, paths, strict=True)]
        return _closed(group, equations, [(side.start, [side.vector]) for side in sides], paths, unknowns)

    def _slotted(self, group: Dyad) -> Contour:
        """From the guide's hinge to the block's: along the guide, and then across it by a constant offset."""
        (near, slide, far), (block, guide), points = group.pairs, group.links, self.points
        assert isinstance(slide, Slide)
        end, start = self._hinge(near, group.bases[0]), self._hinge(far, group.bases[1])
        along, direction = self.posture.along(slide), Direction([])
        points.anchors |= {block: end, guide: start}
        points.directions |= dict.fromkeys(group.links, direction)
        aside = cross(along, end.place - start.place)
        height = 0.0 if self.posture.same(aside, 0) else Quantity(f"h_{{{block}}}", abs(aside), Unit.METRE)
        run = Vector(rf"\vec{{s}}_{{{block}}}", [], direction)
        offset = Vector(rf"\vec{{h}}_{{{block}}}", [height, 0.0, 0.0], direction.turned(math.copysign(90, aside)))
        sliding, turning = Side(start, run, block, turns=False), Side(start, run, guide, turns=True)
        equations = Equations(points, start, end)
        equations.slotted(sliding, turning, offset, along)
        tip = end.name, end.place
        corner = ("", end.place - 1j * along * aside) if height else tip
        legs = [Leg(run, (start.name, start.place), corner), *([Leg(offset, corner, tip)] if height else [])]
        sums = [(end, []), (start, [run, offset])]
        return _closed(
            group, equations, sums, [end.path, (*start.path, *legs)], [(sliding, legs[0]), (turning, legs[0])]
        )


def _facing(side: Side, place: complex) -> Side:
    """A guide has two senses, and the one is taken that makes the travel along it positive."""
    way = side.vector.direction
    if side.turns or dot(place - side.start.place, cmath.rect(1, math.radians(value(way.at(0))))) >= 0:
        return side
    return replace(side, vector=replace(side.vector, direction=way.turned(180.0)))


def _closed(
    group: Dyad,
    equations: Equations,
    sums: Sequence[tuple[Point, Sequence[Vector]]],
    paths: Sequence[Sequence[Leg]],
    unknowns: Sequence[tuple[Side, Leg]],
) -> Contour:
    """`sums` are the two sides of its equation, and `paths` the same from the drive's support."""

    def side(start: Point, vectors: Sequence[Vector], order: int, axis: int) -> str:
        terms = (term for vector in vectors for term in vector.terms(order, axis))
        return plain(total([(start.coordinates[axis][order],), *terms])).markup()

    shared = next((i for i, (a, b) in enumerate(zip(*paths, strict=False)) if a is not b), min(map(len, paths)))
    projections = [[" = ".join(side(*own, order, axis) for own in sums) for axis in AXES] for order in range(3)]
    ends = equations.start.name, equations.end.name
    return Contour(group, (paths[0][shared:], paths[1][shared:]), unknowns, ends, projections, equations.lines)

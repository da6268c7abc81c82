"""The teeth in mesh. The pole is the origin, and the pinion lies under it."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from sheetgen.base.geometry import unit
from sheetgen.drafting.arrows import dot_mark, turning_arrow
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL, SMALL
from sheetgen.drafting.shapes import Arc, Drawing, Line, Pen, Polyline, Shape, bounds
from sheetgen.topics.gears.figures.placed import PlacedWheel
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.quantities import Quantities

_STEEPEST_FAN = math.radians(72)
"""Radii keep clear of the level lines that carry the centre distance."""
_OUTER_FAN = math.radians(105)
_WIDEST_FAN = 200.0
"""From the line of centres. Rather than go farther, radii cross the teeth."""
_OVERRUN = 8.0
_LARGE_PITCH = 65.0
_NEAREST_BREAK = 1.6
"""In pitches: a centre within this of the pole is always drawn in its true place."""


def _break(at: complex, along: complex) -> tuple[Polyline, complex, complex]:
    """The zigzag that shortens a line, and its two ends."""
    points = tuple(at + along * step for step in (-3, -1.5 + 3j, 1.5 - 3j, 3))
    return Polyline(points), points[0], points[-1]


@dataclass(frozen=True)
class _Side:
    """One wheel, with the offsets over which its circles are drawn."""

    placed: PlacedWheel
    low: float
    high: float
    depth: float
    """How far from the pole its dimensions reach, along the line of centres."""


class _Mesh:
    def __init__(self, figure: Figure, pair: Pair, values: Quantities, scale: float) -> None:
        self.figure, self.pair, self.values, self.scale = figure, pair, values, scale
        self.pitch = math.pi * pair.design.module * scale
        start, end = pair.active
        contact = pair.pole_roll if start < pair.pole_roll < end else (start + end) / 2
        phases = pair.phases(pair.turn_at(contact))
        centres = [self.paper(centre) for centre in pair.centres]
        self.wheels = [
            PlacedWheel(pair, i, scale, centre, phases[i] + math.pi / 2, cmath.phase(-centre))
            for i, centre in enumerate(centres)
        ]
        self.along = unit(self.on_line(1.0) - self.on_line(0.0))

    def paper(self, point: complex) -> complex:
        return complex((point - self.pair.wheels[0].working_radius) * 1j * self.scale)

    def on_line(self, roll: float) -> complex:
        return self.paper(self.pair.on_line(roll))

    def wheel(self, placed: PlacedWheel) -> _Side:
        # A ring's pitches begin and end in the middle of a tooth, so it needs four to show three.
        has_room = placed.wheel.teeth > 11 and self.pitch < _LARGE_PITCH
        teeth = placed.teeth(4 if has_room or placed.wheel.is_ring else 3)
        self.figure.add(teeth)
        low, high = placed.offset(teeth.points[0]), placed.offset(teeth.points[-1])
        sense = -1 if placed.wheel.is_ring else 1
        radii, last = self.radii(placed, sense, -low if sense < 0 else high)
        overrun = _OVERRUN / (placed.wheel.radius * self.scale)
        low, high = min(low, last) - overrun, max(high, last) + overrun
        wheel = placed.wheel
        self.figure.add(*radii, placed.arc(wheel.radius, low, high, Pen.AXIS))
        self.figure.add(*(placed.arc(radius, low, high) for radius in (wheel.tip_radius, wheel.root_radius)))
        if abs(wheel.working_radius - wheel.radius) * self.scale > 0.05:
            self.figure.add(placed.arc(wheel.working_radius, low, high, Pen.AXIS))
        reach = bounds(radii)
        return _Side(placed, low, high, max(abs(reach.top), abs(reach.bottom)))

    def radii(self, placed: PlacedWheel, sense: int, start: float) -> tuple[list[Shape], float]:
        """A fan of five radii beyond the last tooth, and the offset at which it ends.

        The text stands in the wheel's body, or outside a wheel too small to hold it.
        """
        named, scale, scribe = self.values.wheels[placed.index], self.scale, self.figure.scribe
        circles = sorted((named.tip, named.working, named.radius, named.base, named.root), key=lambda r: -r.value)
        outer, inner = circles[0].value * scale, circles[-1].value * scale
        is_ring = placed.wheel.is_ring
        for size in (NORMAL, SMALL):
            width = max(scribe.box(circle.on_dimension, size).width for circle in circles) + 6
            step = 2.1 * size / max(inner - width, 1.0)
            inside = not is_ring and 4 * step < _STEEPEST_FAN - 0.35
            if inside or is_ring:
                break
        step = step if inside else 2.1 * size / (outer + 4)
        widest = math.asin(min(_WIDEST_FAN / (outer if inside else outer + width), math.sin(_STEEPEST_FAN)))
        first = min(start + _OVERRUN / inner, widest - 4 * step) if inside or is_ring else _OUTER_FAN
        dimensioner, shapes = Dimensioner(scribe, 1 / scale, size), list[Shape]()
        is_far = is_ring or abs(placed.centre) > _NEAREST_BREAK * self.pitch
        for rank, circle in enumerate(circles):
            radius, direction = circle.value * scale, placed.facing + sense * (first + rank * step)
            reach = radius - inner + width if inside else radius - outer - width
            text = circle.on_dimension
            shapes.append(dimensioner.radius(text, placed.centre, radius, direction, reach, at=0.0, shortened=is_far))
        return shapes, sense * (first + 4 * step)

    def centres(self, sides: list[_Side]) -> list[complex]:
        """Centres too far off are brought nearer, across a break in the line of centres."""
        true = [side.placed.centre for side in sides]
        room = [max(_NEAREST_BREAK * self.pitch, side.depth + 20) for side in sides]
        slack = min(self.pitch, 70.0)
        shown = [c if abs(c) < r + slack else unit(c) * r for c, r in zip(true, room, strict=True)]
        breaks = [s - unit(s) * 14 for s, c in zip(shown, true, strict=True) if s != c]
        top = shown[1] + 1j * _OVERRUN
        if self.pair.design.internal:
            top = 1j * (abs(sides[1].placed.at(self.pair.wheels[1].root_radius, 0)) + 20)
            breaks, apart = breaks[:1] if shown[0] != true[0] else [], true[1] - true[0]
            shown[1] = shown[0] + (apart if abs(apart) < 90 else -55j)
            if abs(shown[1] - shown[0]) < abs(apart) - 1e-6:
                breaks.append(shown[1] + 14j)
        start = min(shown, key=lambda point: point.imag) - 1j * _OVERRUN
        for at in sorted(breaks, key=lambda point: point.imag):
            zigzag, end, following = _break(at, 1j)
            self.figure.add(Line(start, end, Pen.AXIS), zigzag)
            start = following
        self.figure.line(start, top, Pen.AXIS)
        for number, centre in enumerate(shown, 1):
            self.figure.add(Arc(centre, 1.5, Pen.MAIN))
            self.figure.label_point(f"$O_{number}$", centre, clearance=3.0, towards=-1 - 1j * unit(-centre).imag)
        return shown

    def tangent(self, side: _Side, roll: float, shown_centre: complex) -> complex:
        """The base circle, and the point N where the line of action touches it."""
        placed, point = side.placed, self.on_line(roll)
        room = max(2.4 * self.pitch, *(abs(self.on_line(end)) + 40 for end in self.pair.active))
        # A ring's base circle would run through the pinion's dimensions, so it stops at the line of centres.
        low, high = side.low, 0.0 if placed.wheel.is_ring else side.high
        if placed.wheel.is_ring:
            room = max(room, abs(self.on_line(0.0)) + 40)
        if abs(point) > max(room, abs(placed.at(placed.wheel.base_radius, low))) + 0.6 * self.pitch:
            point = unit(point) * room
        else:
            low = min(low, placed.offset(point) - _OVERRUN / (placed.wheel.base_radius * self.scale))
            inward = unit(placed.centre - point)
            is_true = abs(shown_centre - placed.centre) < 1e-6
            self.figure.line(point, placed.centre - 1.5 * inward if is_true else point + inward * 0.7 * self.pitch)
            self.figure.add(Polyline(tuple(point + 4 * leg for leg in (inward, inward - unit(point), -unit(point)))))
        self.figure.add(placed.arc(placed.wheel.base_radius, low, high), dot_mark(point))
        self.figure.label_point(f"$N_{placed.index + 1}$", point, towards=point - placed.centre)
        return point

    def line_of_action(self, sides: list[_Side], centres: list[complex]) -> None:
        figure, rolls = self.figure, (0.0, self.pair.design.sign * self.pair.line_length)
        start, end = map(self.on_line, self.pair.active)
        points = [self.tangent(*arguments) for arguments in zip(sides, rolls, centres, strict=True)]
        ordered = sorted([*points, start, end, 0j], key=lambda point: -point.real)
        reached = ordered[0] - self.along * _OVERRUN
        shortened = [point for point, roll in zip(points, rolls, strict=True) if abs(point - self.on_line(roll)) > 1e-6]
        for point in sorted(shortened, key=lambda point: -point.real):
            zigzag, before, after = _break(point - unit(point) * 14, self.along)
            figure.add(Line(reached, before), zigzag)
            reached = after
        figure.line(reached, ordered[-1] + self.along * _OVERRUN)
        figure.line(start, end, Pen.VECTOR)
        for name, point in (("A", start), ("P", 0j), ("B", end)):
            figure.add(dot_mark(point, 1.1))
            figure.label_point(f"${name}$", point, clearance=2.2)

    def working_parts(self) -> None:
        """Each end of the active part is carried round to the flank whose lowest working point it marks."""
        pair = self.pair
        for placed, rolls in zip(self.wheels, (pair.active, map(pair.mate_roll, pair.active)), strict=True):
            ends = list(rolls)
            self.figure.add(*placed.band(*ends))
            lowest = ends[placed.index]
            on_flank = placed.offset(placed.paper(placed.wheel.flank(lowest)))
            on_line = placed.offset(self.on_line(pair.active[placed.index]))
            self.figure.add(placed.arc(placed.wheel.radius_at(lowest), on_flank, on_line, Pen.DASHED))

    def working_angle(self) -> None:
        """On either side of the pole, as near as the teeth and the circles leave room for the text."""
        dimensioner, angle = Dimensioner(self.figure.scribe, size=NORMAL), float(self.pair.working_angle)
        radii = (self.pitch * 1.1**rank for rank in range(4, 19))
        places = list(product(radii, (0.0, math.pi), (0.5, 0.75, 0.25)))

        def legs(start: float, end: float, level: float) -> list[Shape]:
            return [Line(cmath.rect(start, side), cmath.rect(end, side)) for side in (level, level - angle)]

        text = self.values.working_angle.on_dimension
        options = (
            [*legs(radius, radius + 2, level), dimensioner.angle(text, 0j, level - angle, level, radius, at)]
            for radius, level, at in places
        )
        radius, level, _ = places[self.figure.choose(options, reluctance=0.6)]
        self.figure.add(*legs(0.0, radius, level))

    def distances(self, centres: list[complex]) -> Iterator[list[Shape]]:
        """The factor is the dimension's own, so that CAD reads the true distance across a break too."""
        distance, area = self.values.distance, bounds(self.figure.shapes)
        dimensioner = Dimensioner(self.figure.scribe, distance.value / abs(centres[1] - centres[0]), NORMAL)
        near = (-25.0, 25.0, -45.0, 45.0) if self.pair.design.internal else ()
        for place in (*near, area.right + 12, area.left - 6):
            for at in (0.4, 0.5):
                yield [dimensioner.length(distance.on_dimension, centres[0], centres[1], place, at=at)]

    def rotation(self, placed: PlacedWheel) -> None:
        wheel = placed.wheel
        inner = min(wheel.root_radius, wheel.base_radius) * self.scale
        radius = wheel.root_radius * self.scale + 12 if wheel.is_ring else max(inner - 22, 0.55 * inner)
        sense = 1 if placed.index == 0 or wheel.is_ring else -1
        length = min(30, 0.6 * radius)
        offsets = (0.0, -0.3 * length / radius, -0.6 * length / radius)
        arrows = ([turning_arrow(placed.centre, radius, placed.facing + o, sense, length=length)] for o in offsets)
        middle = offsets[self.figure.choose(arrows, reluctance=10.0)]
        places = [placed.at(radius / self.scale, middle + along / radius) for along in (-7, 7, -12, 12)]
        self.figure.label_near(f"$ω_{placed.index + 1}$", places)


def draw_mesh(figure: Figure, pair: Pair, values: Quantities, scale: float) -> Drawing:
    mesh = _Mesh(figure, pair, values, scale)
    sides = [mesh.wheel(placed) for placed in mesh.wheels]
    centres = mesh.centres(sides)
    mesh.line_of_action(sides, centres)
    mesh.working_parts()
    for placed in mesh.wheels:
        mesh.rotation(placed)
    mesh.working_angle()
    figure.choose(mesh.distances(centres))
    return figure.finish()

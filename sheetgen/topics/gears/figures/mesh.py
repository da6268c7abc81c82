"""The teeth in mesh. The pole is the origin."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from sheetgen.base.geometry import dot, unit
from sheetgen.drafting.arrows import dot_mark, turning_arrow
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.lettering import NORMAL, SMALL, Scribe
from sheetgen.drafting.shapes import Arc, Drawing, Line, Pen, Polyline, Shape, outline_points
from sheetgen.topics.gears.figures.crowded import Crowded
from sheetgen.topics.gears.figures.placed import PlacedWheel, as_points
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.quantities import Quantities, size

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
class Side:
    """One wheel, with the offsets over which its circles are drawn."""

    placed: PlacedWheel
    low: float
    high: float
    depth: float
    """How far from the pole its dimensions reach, along the line of centres."""


def contact_turn(pair: Pair) -> float:
    """The pinion's angle as it is drawn: with its teeth in contact at the pole, if they ever are."""
    start, end = pair.active
    return pair.turn_at(pair.pole_roll if start < pair.pole_roll < end else (start + end) / 2)


class Mesh:
    def __init__(self, figure: Crowded, pair: Pair, values: Quantities, scale: float, up: complex = 1j) -> None:
        """`up` is the direction from the pinion's centre to the pole."""
        self.figure, self.pair, self.values, self.scale, self.up = figure, pair, values, scale, up
        self.pitch = math.pi * pair.design.face_module * scale
        phases = pair.phases(contact_turn(pair))
        centres = [self.paper(centre) for centre in pair.centres]
        self.wheels = [
            PlacedWheel(pair, i, scale, centre, phases[i] + cmath.phase(up), cmath.phase(-centre))
            for i, centre in enumerate(centres)
        ]
        self.along = unit(self.on_line(1.0) - self.on_line(0.0))

    def paper(self, point: complex) -> complex:
        return complex((point - self.pair.wheels[0].working_radius) * self.up * self.scale)

    def on_line(self, roll: float) -> complex:
        return self.paper(self.pair.on_line(roll))

    def wheel(self, placed: PlacedWheel) -> Side:
        # A ring's pitches begin and end in the middle of a tooth, so it needs four to show three.
        has_room = placed.wheel.teeth > 11 and self.pitch < _LARGE_PITCH
        teeth = placed.teeth(4 if has_room or placed.wheel.is_ring else 3)
        self.figure.add(teeth)
        low, high = placed.offset(teeth.points[0]), placed.offset(teeth.points[-1])
        sense = -1 if placed.wheel.is_ring else 1
        radii, last = self.radii(placed, sense, -low if sense < 0 else high)
        overrun = _OVERRUN / (placed.wheel.radius * self.scale)
        low, high = min(low, last) - overrun, max(high, last) + overrun
        self.figure.add(*radii)
        self.circles(placed, low, high)
        depth = max(abs(dot(point, self.up)) for radius in radii for point in outline_points(radius))
        return Side(placed, low, high, depth)

    def circles(self, placed: PlacedWheel, low: float, high: float) -> None:
        wheel = placed.wheel
        self.figure.add(placed.arc(wheel.radius, low, high, Pen.AXIS))
        self.figure.add(*(placed.arc(radius, low, high) for radius in (wheel.tip_radius, wheel.root_radius)))
        if abs(wheel.working_radius - wheel.radius) * self.scale > 0.05:
            self.figure.add(placed.arc(wheel.working_radius, low, high, Pen.AXIS))

    def radii(self, placed: PlacedWheel, sense: int, start: float) -> tuple[list[Shape], float]:
        """A fan of five radii beyond the last tooth, and the offset at which it ends.

        The text stands in the wheel's body, or outside a wheel too small to hold it.
        """
        named, scale, scribe = self.values.wheels[placed.index], self.scale, self.figure.scribe
        circles = sorted((named.tip, named.working, named.radius, named.base, named.root), key=lambda r: -r.value)
        outer, inner = circles[0].value * scale, circles[-1].value * scale
        is_ring = placed.wheel.is_ring
        height = SMALL
        width = max(scribe.box(circle.on_dimension, height).width for circle in circles) + 6
        step = 2.1 * height / max(inner - width, 1.0)
        inside = not is_ring and 4 * step < _STEEPEST_FAN - 0.35
        step = step if inside else 2.1 * height / (outer + 4)
        widest = math.asin(min(_WIDEST_FAN / (outer if inside else outer + width), math.sin(_STEEPEST_FAN)))
        first = min(start + _OVERRUN / inner, widest - 4 * step) if inside or is_ring else _OUTER_FAN
        dimensioner, shapes = Dimensioner(scribe, 1 / scale, height), list[Shape]()
        for rank, circle in enumerate(circles):
            radius, direction = circle.value * scale, placed.facing + sense * (first + rank * step)
            reach = radius - inner + width if inside else radius - outer - width
            text = circle.on_dimension
            shapes.append(dimensioner.radius(text, placed.centre, radius, direction, reach, at=0.0))
        return shapes, sense * (first + 4 * step)

    def centres(self, sides: list[Side]) -> list[complex]:
        """Centres too far off are brought nearer, across a break in the line of centres."""
        true = [side.placed.centre for side in sides]
        room = [max(_NEAREST_BREAK * self.pitch, side.depth + 20) for side in sides]
        slack = min(1.2 * self.pitch, 90.0)
        shown = [c if abs(c) < r + slack else unit(c) * r for c, r in zip(true, room, strict=True)]
        breaks = [s - unit(s) * 14 for s, c in zip(shown, true, strict=True) if s != c]
        up = self.up
        top = shown[1] + up * _OVERRUN
        if self.pair.design.internal:
            top = up * (abs(sides[1].placed.at(self.pair.wheels[1].root_radius, 0)) + 20)
            breaks, apart = breaks[:1] if shown[0] != true[0] else [], true[1] - true[0]
            shown[1] = shown[0] + (apart if abs(apart) < 90 else -55 * up)
            if abs(shown[1] - shown[0]) < abs(apart) - 1e-6:
                breaks.append(shown[1] + 14 * up)
        start = min(shown, key=lambda point: dot(point, up)) - up * _OVERRUN
        for at in sorted(breaks, key=lambda point: dot(point, up)):
            zigzag, end, following = _break(at, up)
            self.figure.add(Line(start, end, Pen.AXIS), zigzag)
            start = following
        self.figure.line(start, top, Pen.AXIS)
        for number, centre in enumerate(shown, 1):
            self.figure.add(Arc(centre, 1.5, Pen.MAIN))
            self.figure.label_point(f"$O_{number}$", centre, clearance=3.0, towards=1j * up + unit(centre))
        return shown

    def tangent(self, side: Side, roll: float, shown_centre: complex) -> complex:
        """The base circle, the point N where the line of action touches it, and the radius to that point."""
        placed, point = side.placed, self.on_line(roll)
        is_true, inward = abs(shown_centre - placed.centre) < 1e-6, unit(placed.centre - point)
        room = max(2.4 * self.pitch, *(abs(self.on_line(end)) + 40 for end in self.pair.active))
        # A ring's base circle would run through the pinion's dimensions, so it stops at the line of centres.
        low, high = side.low, 0.0 if placed.wheel.is_ring else side.high
        if placed.wheel.is_ring:
            room = max(room, abs(self.on_line(0.0)) + 40)
        if not is_true and abs(point) > max(room, abs(placed.at(placed.wheel.base_radius, low))) + 0.6 * self.pitch:
            point = unit(point) * room
        else:
            low = min(low, placed.offset(point) - _OVERRUN / (placed.wheel.base_radius * self.scale))
        if is_true:
            self.figure.line(point, placed.centre - 1.5 * inward)
        else:
            # The centre is not in its true place, so the radius is broken off, and named.
            zigzag, before, after = _break(point + 26 * inward, inward)
            self.figure.add(Line(point, before), zigzag, Line(after, after + 5 * inward))
            self.figure.label_line(f"$O_{placed.index + 1}N_{placed.index + 1}$", point + 6 * inward, before, SMALL)
        self.figure.add(Polyline(tuple(point + 4 * leg for leg in (inward, inward - unit(point), -unit(point)))))
        self.figure.add(placed.arc(placed.wheel.base_radius, low, high), dot_mark(point))
        self.figure.label_point(f"$N_{placed.index + 1}$", point, towards=-inward)
        return point

    def line_of_action(self, sides: list[Side], centres: list[complex]) -> None:
        figure, rolls = self.figure, (0.0, self.pair.design.sign * self.pair.line_length)
        start, end = map(self.on_line, self.pair.active)
        points = [self.tangent(*arguments) for arguments in zip(sides, rolls, centres, strict=True)]
        ordered = sorted([*points, start, end, 0j], key=lambda point: dot(point, self.along))
        reached = ordered[0] - self.along * _OVERRUN
        shortened = [point for point, roll in zip(points, rolls, strict=True) if abs(point - self.on_line(roll)) > 1e-6]
        for point in sorted(shortened, key=lambda point: dot(point, self.along)):
            zigzag, before, after = _break(point - unit(point) * 14, self.along)
            figure.add(Line(reached, before, Pen.COMPONENT), zigzag)
            reached = after
        figure.line(reached, ordered[-1] + self.along * _OVERRUN, Pen.COMPONENT)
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

    def angles(self, centres: list[complex]) -> None:
        """The angles of action, and the working pressure angle: at a centre, if one is in its true place."""
        figure, pair, dimensioner = self.figure, self.pair, Dimensioner(self.figure.scribe)
        true = [w for w, centre in zip(self.wheels, centres, strict=True) if abs(centre - w.centre) < 1e-6]
        true = [w for w in true if not w.wheel.is_ring and w.wheel.root_radius * self.scale > 60]
        pinion = self.wheels[0]
        rolls = np.linspace(pinion.wheel.first_roll, min(pinion.wheel.tip_roll, pinion.wheel.apex_roll), 24)
        arc_ends = []
        for roll in pair.active:
            # The pinion's flank as contact begins and ends. Between them lies the arc of action.
            turned = np.exp(1j * (pair.turn_at(roll) - contact_turn(pair)))
            figure.add(Polyline(as_points(pinion.paper(pinion.wheel.flank(rolls) * turned)), Pen.DASHED))
            arc_ends.append((roll - pair.pole_roll) / math.cos(pair.working_angle))
        for placed in self.wheels[: 1 if pair.design.internal else 2]:
            wheel, inner = placed.wheel, placed.wheel.root_radius * self.scale
            offsets = sorted((1 - 2 * placed.index) * end / wheel.working_radius for end in arc_ends)
            radii = (
                [s * inner for s in (0.72, 0.64, 0.8, 0.56)] if placed in true else [inner - d for d in (52, 40, 64)]
            )
            if min(radii) < 15:
                continue
            for offset in offsets:
                start = 1.5 if placed in true else min(radii) - 3
                figure.line(placed.at(start / self.scale, offset), placed.at(wheel.working_radius, offset))
            spans = [(self.values.wheels[placed.index].action_angle, offsets, radii)]
            if [placed] == true[:1]:
                spans.insert(0, (self.values.working_angle, [-pair.working_angle, 0], [r - 0.3 * inner for r in radii]))
            for value, (low, high), places in spans:
                sides = (placed.facing + low, placed.facing + high)
                (figure.choose if value is self.values.working_angle else figure.offer)(
                    [dimensioner.angle(value.on_dimension, placed.centre, *sides, radius, at, past=past)]
                    for past in (0, 1, -1)
                    for radius in places
                    for at in (0.5, 0.75, 0.25)
                )
        if not true:
            self._angle_at_pole()

    def _angle_at_pole(self) -> None:
        """On either side, as near as the teeth and the circles leave room for the text."""
        dimensioner, angle = Dimensioner(self.figure.scribe, size=NORMAL), float(self.pair.working_angle)
        radii, across = (self.pitch * 1.1**rank for rank in range(4, 19)), cmath.phase(self.up) - math.pi / 2
        places = list(product(radii, (across, across + math.pi), (0.5, 0.75, 0.25)))

        def legs(start: float, end: float, level: float) -> list[Shape]:
            return [Line(cmath.rect(start, side), cmath.rect(end, side)) for side in (level, level - angle)]

        text = self.values.working_angle.on_dimension
        options = (
            [*legs(radius, radius + 2, level), dimensioner.angle(text, 0j, level - angle, level, radius, at)]
            for radius, level, at in places
        )
        radius, level, _ = places[self.figure.choose(options, reluctance=0.6)]
        self.figure.add(*legs(0.0, radius, level))

    def clearances(self) -> None:
        """On the line of centres, each with its text in the body of the wheel whose space it is in."""
        dimensioner = Dimensioner(self.figure.scribe, 1 / self.scale)
        for placed, mate in zip(self.wheels, self.wheels[::-1], strict=True):
            tip, root = mate.at(mate.wheel.tip_radius, 0), placed.at(placed.wheel.root_radius, 0)
            gap = abs(tip - root) / self.scale
            usual = math.isclose(gap, self.pair.design.rack.clearance * self.pair.design.module)
            text = size("c^* m" if usual else f"c_{placed.index + 1}", gap, 4).on_dimension
            self.figure.offer(
                [dimensioner.length(text, tip, root, root + shift * 1j * self.up, at=1.0)]
                for shift in (0, 7, -7, 14, -14)
            )

    def spread(self) -> None:
        """y·m, between the reference circles on the line of centres."""
        ends = [placed.at(placed.wheel.radius, 0) for placed in self.wheels]
        if abs(ends[1] - ends[0]) > 2:
            value = size(r"y\,m" if self.pair.spread > 0 else r"\abs{y\,m}", abs(ends[1] - ends[0]) / self.scale, 4)
            self.figure.add(*Dimensioner(self.figure.scribe).length("", ends[0], ends[1], 0j).parts[:-1])
            self.figure.label_part(value.on_dimension, [end * share for share in (0.5, 0.3) for end in ends], SMALL)

    def thicknesses(self, placed: PlacedWheel, number: int) -> None:
        """On a tooth beside the one in contact."""
        wheel, named, middle = placed.wheel, self.values.wheels[placed.index], placed.tooth(number)
        beyond = wheel.tip_radius + (-5 if wheel.is_ring else 5) / self.scale
        for value, radius, at in (
            (named.thickness, wheel.radius, wheel.radius),
            (named.tip_thickness, wheel.tip_radius, beyond),
        ):
            if value.value > 0:
                offsets = [middle + side * value.value / (2 * radius) for side in (-1, 1)]
                for offset in offsets:
                    self.figure.line(placed.at(radius, offset), placed.at(at + (at - radius) * 0.3, offset))
                self.figure.arc_size(value, placed, at, offsets)

    def reference_pitch(self, placed: PlacedWheel, number: int) -> None:
        """Between the axes of two teeth, carried in to the wheel's body."""
        wheel, offsets = placed.wheel, [placed.tooth(number), placed.tooth(number + 1)]
        inner = min(wheel.root_radius, wheel.base_radius) - 9 / self.scale
        for offset in offsets:
            self.figure.line(placed.at(inner, offset), placed.at(wheel.tip_radius, offset), Pen.AXIS)
        self.figure.arc_size(self.values.pitch, placed, wheel.radius, offsets)

    def active_length(self) -> None:
        dimensioner, ends = Dimensioner(self.figure.scribe, 1 / self.scale), map(self.on_line, self.pair.active)
        (start, end), text = ends, self.values.active.on_dimension
        shifts = [way * share * self.pitch for share in (0.95, 1.15, 1.35) for way in (1j, -1j)]
        self.figure.offer(
            [dimensioner.length(text, start, end, shift * self.along, at=at)]
            for shift in shifts
            for at in (0.5, 0.25, 0.75)
        )

    def distances(self, centres: list[complex], sides: tuple[int, ...] = (-1, 1)) -> Iterator[list[Shape]]:
        """The factor is the dimension's own, so that CAD reads the true distance across a break too."""
        distance, across = self.values.distance, 1j * self.up
        dimensioner = Dimensioner(self.figure.scribe, distance.value / abs(centres[1] - centres[0]), NORMAL)
        ends = sorted(dot(centre, self.up) for centre in centres)
        points = [point for shape in self.figure.shapes for point in outline_points(shape)]
        beside = [dot(point, across) for point in points if ends[0] < dot(point, self.up) < ends[1]] or [0.0]
        near = (25.0, -25.0, 45.0, -45.0) if self.pair.design.internal else ()
        for place in (*near, *(max(beside) + 12 if side > 0 else min(beside) - 12 for side in sides)):
            for at in (0.4, 0.5):
                yield [dimensioner.length(distance.on_dimension, centres[0], centres[1], place * across, at=at)]

    def rotation(self, placed: PlacedWheel, centre: complex) -> None:
        wheel = placed.wheel
        inner = min(wheel.root_radius, wheel.base_radius) * self.scale
        is_true = abs(centre - placed.centre) < 1e-6 and not wheel.is_ring
        radius = wheel.root_radius * self.scale + 12 if wheel.is_ring else max(inner - 22, 0.55 * inner)
        sense = 1 if placed.index == 0 or wheel.is_ring else -1
        radius = min(radius, 24.0) if is_true else radius
        length = min(30, 0.9 * radius)
        offsets = [2.2, 3.1, -2.2, 1.5] if is_true else [k * length / radius for k in (1, -1, 1.6, -1.6, 0)]
        arrows = ([turning_arrow(placed.centre, radius, placed.facing + o, sense, length=length)] for o in offsets)
        middle = offsets[self.figure.choose(arrows, reluctance=4.0)]
        places = [placed.at(radius / self.scale, middle + along / radius) for along in (0, -7, 7, -12, 12)]
        self.figure.label_near(f"$ω_{placed.index + 1}$", places)

    def complete(self, sides: list[Side]) -> list[complex]:
        """All that follows the teeth and their circles, but for the centre distance. Returns the centres as shown."""
        centres = self.centres(sides)
        self.line_of_action(sides, centres)
        self.working_parts()
        self.thicknesses(self.wheels[1], 1 if self.pair.design.internal else -1)
        self.clearances()
        if not self.pair.design.internal and self.pitch > 50:
            self.spread()
        self.angles(centres)
        self.active_length()
        for placed, centre in zip(self.wheels, centres, strict=True):
            self.rotation(placed, centre)
        return centres


def draw_mesh(scribe: Scribe, pair: Pair, values: Quantities, scale: float) -> Drawing:
    mesh = Mesh(figure := Crowded(scribe), pair, values, scale)
    sides = [mesh.wheel(placed) for placed in mesh.wheels]
    mesh.reference_pitch(mesh.wheels[1], 0 if not pair.design.internal else -2)
    mesh.thicknesses(mesh.wheels[0], -1)
    figure.choose(mesh.distances(mesh.complete(sides)))
    return finished(figure)

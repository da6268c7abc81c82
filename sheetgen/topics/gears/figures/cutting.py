"""How the pinion's flank comes about: the rack that cuts it, and the construction of its involute."""

import cmath
import math
from dataclasses import replace
from itertools import product

import numpy as np

from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.lettering import SMALL, Scribe
from sheetgen.drafting.shapes import Arc, Drawing, Hatch, Line, Pen, Polyline
from sheetgen.topics.gears.figures.crowded import Crowded
from sheetgen.topics.gears.figures.placed import PAPER_ERROR, PlacedWheel, as_points
from sheetgen.topics.gears.model import Rack, Values
from sheetgen.topics.gears.outlines import Points, sampled
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.quantities import Quantities, size

DIVISIONS = 6
_POSITIONS = 6
_BACK = 5.0


def division(pair: Pair) -> float:
    """Whole degrees of the base circle, enough for the constructed involute to pass the pinion's tips."""
    pinion = pair.wheels[0]
    return math.radians(max(math.ceil(1.05 * math.degrees(pinion.tip_roll / pinion.base_radius) / DIVISIONS), 6))


def _corner(rack: Rack) -> Points:
    """The rounding to the right of a space, from the flank to the tip line; in modules from the middle of the space."""
    centre = complex(rack.tip_centre.imag, -rack.tip_centre.real)
    return np.asarray(centre - 1j * rack.tip_radius * np.exp(-1j * np.linspace(math.pi / 2 - rack.angle, 0, 10)))


def _stretched(points: Points, rack: Rack) -> Points:
    return np.asarray(points.real * rack.stretch + 1j * points.imag)


def rack_outline(rack: Rack) -> Points:
    """Three pitches from left to right, in modules, with the middle of a space on the datum line as the origin."""
    lower = np.append(_corner(rack), complex(math.pi / 2, -rack.dedendum))
    half = np.concatenate([math.pi / 2 - lower[::-1], lower])
    pitch = np.concatenate([-half[:0:-1].conj(), half[1:-1]])
    return _stretched(np.concatenate([pitch - math.pi, pitch, pitch + math.pi, half[-1:] + math.pi]), rack)


class Cutting:
    """The rack over a pinion that has a tooth pointing up. The pinion's teeth and circles are the caller's."""

    def __init__(self, figure: Crowded, placed: PlacedWheel, values: Quantities) -> None:
        self.figure, self.values, self.scale = figure, values, placed.scale
        self.placed = replace(placed, phase=math.pi / 2, facing=math.pi / 2)
        self.pinion, self.rack = placed.wheel, placed.wheel.rack
        self.module = self.pinion.module * self.scale
        self.pitch = math.pi * self.module * self.rack.stretch
        self.pole = self.placed.at(self.pinion.radius, 0)
        self.datum = self.pole + 1j * float(self.pinion.shift) * self.module
        self.top = self.datum + 1j * (self.rack.dedendum * self.module + _BACK)
        self.dimensioner = Dimensioner(figure.scribe, 1 / self.scale)

    def draw(self, *, to_centre: bool) -> None:
        self._rack()
        self._line_of_action(to_centre)
        self._positions()
        self._widths()
        self._heights()

    def _rack(self) -> None:
        figure, words, half, top = self.figure, self.figure.scribe.words, 1.5 * self.pitch, self.top
        outline = as_points(self.datum + self.module * rack_outline(self.rack))
        figure.add(Polyline(outline, Pen.MAIN), Polyline((outline[0], top - half, top + half, outline[-1])))
        # Only the back is hatched, to leave the teeth clear for the constructions.
        figure.add(Hatch((top - half - 1j * _BACK, top + half - 1j * _BACK, top + half, top - half), spacing=2.5))
        figure.line(self.datum - half - 30, self.datum + half + 3, Pen.AXIS)
        lines = {"datum_line": self.datum}
        if abs(self.datum - self.pole) > 0.05:
            figure.line(self.pole - half - 30, self.pole + half + 3)
            lines["rolling_line"] = self.pole
        for name, level in lines.items():
            figure.label_part(words(f"gears.figure.{name}"), [level - half - 26, level - half - 17], SMALL)

    def _line_of_action(self, to_centre: bool) -> None:
        figure, placed, pinion, angle = self.figure, self.placed, self.pinion, self.rack.face_angle
        touch, along = placed.at(pinion.base_radius, -angle), cmath.rect(1, math.pi - angle)
        start, end = (touch + along * float(roll) * self.scale for roll in (max(pinion.limit_roll, 0), pinion.tip_roll))
        points = {"P_0": self.pole, "A_0": start, "B_0": end}
        is_near = abs(touch - self.pole) < 1.45 * self.pitch
        if is_near:
            points = (
                {"P_0": self.pole, r"A_0,\,N_0": touch, "B_0": end}
                if abs(start - touch) < 2
                else points | {"N_0": touch}
            )
            inward = placed.centre - touch
            figure.line(touch, touch + inward * (1 - 1.5 / abs(inward) if to_centre else min(22 / abs(inward), 1)))
        figure.line((touch if is_near else start) - 8 * along, end + 12 * along, Pen.COMPONENT)
        figure.line(start, end, Pen.VECTOR)
        for name, point in points.items():
            figure.add(dot_mark(point, 1.0))
            figure.label_point(f"${name}$", point, SMALL)
        lowest = placed.at(min(pinion.root_radius, pinion.base_radius), 0) - 22j
        figure.line(self.top + 3j, placed.centre - 8j if to_centre else lowest, Pen.AXIS)
        if to_centre and is_near:
            text, inner = f"$α_{{w0}} = {self.values.face_angle.measure}$", pinion.root_radius * self.scale
            sides = (math.pi / 2 - angle, math.pi / 2)
            figure.choose([self.dimensioner.angle(text, placed.centre, *sides, inner * s)] for s in (0.62, 0.7, 0.5))

    def _positions(self) -> None:
        """The rack's edge as it rolls: the involute and the fillet are its envelope."""
        figure, placed, pinion, rack = self.figure, self.placed, self.pinion, self.rack
        corner, angle, half = _corner(rack), rack.face_angle, pinion.thickness(pinion.radius) / 2
        crest = complex(math.pi / 4 - 0.6 * rack.addendum * math.tan(rack.angle), 0.6 * rack.addendum)
        edge = -_stretched(np.append(crest, corner), rack).conj() * pinion.module + 1j * pinion.shift * pinion.module

        def travel(roll: float) -> float:
            return float(half - (roll - pinion.radius * math.sin(angle)) / math.cos(angle))

        last = max(travel(max(pinion.limit_roll, 0)), rack.tip_centre.imag * pinion.module * rack.stretch)
        for moved in np.linspace(travel(pinion.roll_at((pinion.radius + pinion.tip_radius) / 2)), last, _POSITIONS):
            rolled = (edge + moved + 1j * pinion.radius) * cmath.rect(self.scale, moved / pinion.radius)
            figure.add(Polyline(as_points(placed.centre + rolled)))
        radii, angles = pinion.cut(np.array([0.5, 0.3, 0.7]) * pinion.fillet_end)
        places = as_points(placed.paper(radii * np.exp(1j * angles)))
        figure.label_part(figure.scribe.words("gears.figure.fillet"), places, SMALL)

    def _widths(self) -> None:
        figure, rack, dimensioner, quarter = self.figure, self.rack, self.dimensioner, self.pitch / 4
        first, middle, last = (self.datum + k * quarter for k in (1, 3, 5))
        for symbol, start, end in (("s_0", first, middle), ("e_0", middle, last)):
            text = size(symbol, self.values.pitch.value / 2, 4).on_dimension
            roomy = figure.scribe.box(text, SMALL).width + 4 < 2 * quarter
            if roomy:
                figure.add(dimensioner.length(text, start, end, self.top + 8j))
        figure.add(dimensioner.length(self.values.pitch.on_dimension, first, last, self.top + (17j if roomy else 9j)))
        # The flank to the left of the middle is carried up past the rack's back, where its angle has room.
        vertex, reach = self.datum - 3 * quarter, (self.top - self.datum).imag / math.cos(rack.face_angle) + 12
        sides = (math.pi / 2, math.pi / 2 + rack.face_angle)
        figure.add(*(Line(vertex, vertex + cmath.rect(reach + 2, side)) for side in sides))
        figure.add(dimensioner.angle(self.values.face_angle.on_dimension, vertex, *sides, reach))
        if rack.tip_radius * self.module > 1 and not rack.helix:
            centre = self.datum + self.module * complex(math.pi / 2 - rack.tip_centre.imag, rack.tip_centre.real)
            text, radius = (
                size("ρ_f", rack.tip_radius * self.pinion.module, 4).on_dimension,
                rack.tip_radius * self.module,
            )
            figure.choose(
                [dimensioner.radius(text, centre, radius, math.pi / 2 - lean, -reach, shelf=True)]
                for reach in (16.0, 30.0, 38.0)
                for lean in (-0.02, 0.12)
            )

    def _heights(self) -> None:
        """The rack's own depths at its right end, and the shifts of its datum line at the left."""
        rack, shift, m, half = self.rack, float(self.pinion.shift), self.pinion.module, 1.5 * self.pitch
        tips = (self.pinion.tip_radius - self.pinion.radius) / m - shift
        heights = [("h_a^* m", 0.0, way * rack.addendum, 1) for way in (1, -1)]
        heights += [("c^* m", way * rack.addendum, way * rack.dedendum, 1) for way in (1, -1)]
        if not self.placed.pair.design.addenda and (rack.addendum - tips) * self.module > 1:
            heights.append((r"Δy\,m", tips, rack.addendum, -1))
            for level in (self.datum + 1j * self.module * height for height in (tips, rack.addendum)):
                self.figure.line(level, level - half)
        heights.append(("x_1 m" if shift > 0 else r"\abs{x_1 m}", 0.0, -shift, -1))
        for symbol, start, end, side in heights:
            span, edge = abs(end - start) * self.module, self.datum + side * half
            first, second = (edge + 1j * level * self.module for level in (start, end))
            text = size(symbol, abs(end - start) * m, 4).on_dimension
            if symbol.startswith("h") and self.figure.scribe.box(text, SMALL).width + 3 > span:
                # Inside a chain there is no end to write beyond.
                self.figure.add(*self.dimensioner.length("$h_a$", first, second, edge + 10).parts)
            elif span > 0.05:
                places = product((edge + side * 10 * rank for rank in range(1, 5)), (0.5, 0.4))
                options = ([self.dimensioner.length(text, first, second, through, at=at)] for through, at in places)
                self.figure.choose(options, reluctance=6.0)


def draw_cutting(scribe: Scribe, pair: Pair, values: Quantities, scale: float) -> Drawing:
    figure, pinion = Crowded(scribe), pair.wheels[0]
    placed = PlacedWheel(pair, 0, scale, -1j * pinion.radius * scale, math.pi / 2, math.pi / 2)
    span = 1.5 * pinion.pitch_angle + 5 / (pinion.radius * scale)
    figure.add(placed.teeth(3), placed.arc(pinion.radius, -span, span, Pen.AXIS))
    figure.add(*(placed.arc(r, -span, span) for r in (pinion.tip_radius, pinion.root_radius, pinion.base_radius)))
    Cutting(figure, placed, values).draw(to_centre=False)
    for circle in (values.wheels[0].radius, values.wheels[0].base):
        places = [placed.at(circle.value, share * span) for share in (-0.98, 0.98, -0.67, 0.67)]
        figure.label_part(f"${circle.symbol}$", places)
    return finished(figure)


def unwind(figure: Figure, pair: Pair, centre: complex, start: complex) -> None:
    """Equal arcs of the base circle, clockwise from the point `start` of it, each laid off along its tangent."""
    step = division(pair)

    def unwound(angle: Values) -> Values:
        return centre + (start - centre) * (1 + 1j * angle) * np.exp(-1j * angle)

    figure.add(Polyline(as_points(sampled(unwound, 0.0, DIVISIONS * step, PAPER_ERROR)), Pen.COMPONENT))
    for number in range(DIVISIONS + 1):
        outward = (start - centre) * cmath.rect(1, -number * step)
        touch, point = centre + outward, complex(unwound(number * step))
        figure.add(dot_mark(touch, 0.7))
        figure.line(touch, touch - outward * min(12 / abs(outward), 0.5))
        figure.label_near(f"${number}$", [touch - outward * min(12 / abs(outward), 0.5)], SMALL, -outward)
        if number:
            figure.line(touch, point)
            figure.add(dot_mark(point, 0.7))
        if abs(point - complex(unwound((number - 1) * step))) > 4 and number:
            figure.label_point(f"${number}'$", point, SMALL, towards=point - touch)


def draw_involute(figure: Figure, pair: Pair, values: Quantities, scale: float) -> Drawing:
    radius, step = pair.wheels[0].base_radius * scale, division(pair)
    figure.add(Arc(0j, radius, Pen.THIN, math.pi / 2 - (DIVISIONS + 0.7) * step, math.pi / 2 + 0.5))
    unwind(figure, pair, 0j, 1j * radius)
    for number in (0, DIVISIONS):
        figure.line(0j, cmath.rect(radius, math.pi / 2 - number * step), Pen.AXIS)
    dimensioner = Dimensioner(figure.scribe, 1 / scale)
    figure.add(dimensioner.radius(values.wheels[0].base.on_dimension, 0j, radius, math.pi / 2 + 0.4, at=0.6))
    figure.add(dot_mark(0j))
    figure.label_point("$O_1$", 0j, towards=-1j)
    return finished(figure)

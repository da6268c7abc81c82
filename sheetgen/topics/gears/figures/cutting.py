"""How the pinion's flank comes about: the rack that cuts it, and the construction of its involute."""

import cmath
import math

import numpy as np

from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import SMALL
from sheetgen.drafting.shapes import Arc, Drawing, Hatch, Line, Pen, Polyline, bounds
from sheetgen.topics.gears.figures.placed import PAPER_ERROR, PlacedWheel, as_points
from sheetgen.topics.gears.model import Rack, Values
from sheetgen.topics.gears.outlines import Points, sampled
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.quantities import Quantities, size

DIVISIONS = 6
DIVISION = math.radians(12)


def _rack_outline(rack: Rack) -> Points:
    """Three pitches from left to right, in modules, with the middle of a space on the datum line as the origin."""
    centre = complex(rack.tip_centre.imag, -rack.tip_centre.real)
    rounding = centre - 1j * rack.tip_radius * np.exp(-1j * np.linspace(math.pi / 2 - rack.angle, 0, 10))
    lower = np.append(rounding, complex(math.pi / 2, -rack.dedendum))
    half = np.concatenate([math.pi / 2 - lower[::-1], lower])
    pitch = np.concatenate([-half[:0:-1].conj(), half[1:-1]])
    return np.concatenate([pitch - math.pi, pitch, pitch + math.pi, half[-1:] + math.pi])


def draw_cutting(figure: Figure, pair: Pair, values: Quantities, scale: float) -> Drawing:
    """The pitch point of the cutting is the origin."""
    pinion, words, module = pair.wheels[0], figure.scribe.words, pair.design.module * scale
    placed = PlacedWheel(pair, 0, scale, -1j * pinion.radius * scale, math.pi / 2, math.pi / 2)
    datum, half_width = 1j * float(pinion.shift) * module, 1.5 * math.pi * module
    outline = as_points(datum + module * _rack_outline(pinion.rack))
    top = datum + 1j * (pinion.rack.dedendum * module + 5)
    figure.add(Polyline(outline, Pen.MAIN), Polyline((outline[0], top - half_width, top + half_width, outline[-1])))
    figure.add(Hatch((*outline, top + half_width, top - half_width), spacing=3.0), placed.teeth(3))
    span = 1.5 * pinion.pitch_angle + 5 / (pinion.radius * scale)
    figure.add(placed.arc(pinion.radius, -span, span, Pen.AXIS))
    figure.add(*(placed.arc(r, -span, span) for r in (pinion.tip_radius, pinion.root_radius, pinion.base_radius)))
    figure.line(top + 3j, placed.at(min(pinion.root_radius, pinion.base_radius), 0) - 5j, Pen.AXIS)
    figure.line(datum - half_width - 8, datum + half_width + 3, Pen.AXIS)
    figure.label_part(words("gears.figure.datum_line"), [datum - half_width - 4], SMALL)
    if abs(datum) > 0.05:
        figure.line(-half_width - 8, half_width + 3)
        figure.label_part(words("gears.figure.rolling_line"), [-half_width - 4 + 0j], SMALL)
    named = values.wheels[0]
    for circle in (named.radius, named.base):
        places = [placed.at(circle.value, share * span) for share in (-0.98, 0.98, -0.67, 0.67)]
        figure.label_part(f"${circle.symbol}$", places)
    _fillet_cutting(figure, placed)
    _rack_dimensions(figure, pair, values, scale, top)
    figure.add(dot_mark(0j, 1.0))
    figure.label_point("$P_0$", 0j, SMALL)
    return figure.finish()


def _fillet_cutting(figure: Figure, placed: PlacedWheel) -> None:
    """Positions of the rack's rounded tip, whose envelope is the fillet."""
    wheel = placed.wheel
    rounding = wheel.rack.tip_radius * wheel.module
    normals = np.linspace(0, wheel.fillet_end, 5)
    centres = wheel.rounding_centre(normals)
    if rounding * placed.scale > 1:
        figure.add(*(Arc(centre, rounding * placed.scale) for centre in as_points(placed.paper(centres))))
    radii, angles = wheel.cut(np.array([0.5, 0.3, 0.7]) * wheel.fillet_end)
    places = as_points(placed.paper(radii * np.exp(1j * angles)))
    figure.label_part(figure.scribe.words("gears.figure.fillet"), places, SMALL)


def _rack_dimensions(figure: Figure, pair: Pair, values: Quantities, scale: float, top: complex) -> None:
    rack, m, shift = pair.design.rack, pair.design.module, float(pair.shifts[0])
    dimensioner, module = Dimensioner(figure.scribe, 1 / scale), m * scale
    datum, edge, quarter = 1j * shift * module, 1.5 * math.pi * module, math.pi / 4 * module
    figure.add(dimensioner.length(values.pitch.on_dimension, datum + quarter, datum + 5 * quarter, top + 9j))
    # The rack's own heights go on the side of the datum line away from the rolling line, so that no lines cross.
    away, clear = 1 if shift >= 0 else -1, bounds(figure.shapes).right - 2
    heights = [
        ("c^* m", away * rack.addendum, away * rack.dedendum),
        ("h_a^* m", 0.0, away * rack.addendum),
        ("x_1 m" if shift > 0 else r"\abs{x_1 m}", 0.0, -shift),
    ]
    for rank, (symbol, start, end) in enumerate(heights, 1):
        if abs(end - start) * module > 0.05:
            text = size(symbol, abs(end - start) * m, 4).on_dimension
            first, second = (edge + datum + 1j * level * module for level in (start, end))
            figure.add(dimensioner.length(text, first, second, clear + 10 * rank))
    # The flank to the left of the middle is carried up past the rack's back, where its angle has room.
    vertex, reach = datum - 3 * quarter, (top - datum).imag / math.cos(rack.angle) + 12
    sides = (math.pi / 2, math.pi / 2 + rack.angle)
    figure.add(*(Line(vertex, vertex + cmath.rect(reach + 2, side)) for side in sides))
    figure.add(dimensioner.angle(values.angle.on_dimension, vertex, *sides, reach))
    if rack.tip_radius * module > 1:
        centre = datum + module * complex(math.pi / 2 - rack.tip_centre.imag, rack.tip_centre.real)
        text = size("ρ_f", rack.tip_radius * m, 4).on_dimension
        figure.add(dimensioner.radius(text, centre, rack.tip_radius * module, math.pi / 2 - 0.12, -30.0, shelf=True))


def draw_involute(figure: Figure, pair: Pair, values: Quantities, scale: float) -> Drawing:
    """Equal arcs of the base circle, each laid off along its tangent."""
    radius = pair.wheels[0].base_radius * scale

    def unwound(angle: Values) -> Values:
        return 1j * radius * (1 + 1j * angle) * np.exp(-1j * angle)

    figure.add(Polyline(as_points(sampled(unwound, 0.0, DIVISIONS * DIVISION, PAPER_ERROR)), Pen.MAIN))
    figure.add(Arc(0j, radius, Pen.THIN, math.pi / 2 - (DIVISIONS + 0.7) * DIVISION, math.pi / 2 + 3 * DIVISION))
    for number in range(DIVISIONS + 1):
        touch, point = 1j * cmath.rect(radius, -number * DIVISION), complex(unwound(number * DIVISION))
        figure.line(0j, touch, Pen.AXIS if number == 0 else Pen.THIN)
        figure.add(dot_mark(touch, 0.6))
        figure.label_point(f"${number}$", touch, SMALL, towards=-touch * (1 + 1j))
        if number:
            figure.line(touch, point)
            figure.add(dot_mark(point, 0.6))
            figure.label_point(f"${number}'$", point, SMALL, towards=point - touch)
    dimensioner = Dimensioner(figure.scribe, 1 / scale)
    figure.add(dimensioner.radius(values.wheels[0].base.on_dimension, 0j, radius, math.pi / 2 + 2.5 * DIVISION, at=0.8))
    figure.add(dot_mark(0j))
    figure.label_point("$O_1$", 0j, towards=-1j)
    return figure.finish()

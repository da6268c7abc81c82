"""A pinion under the rack that it drives."""

import cmath
import math

import numpy as np

from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.lettering import SMALL, Scribe
from sheetgen.drafting.shapes import Drawing, Hatch, Pen, Polyline
from sheetgen.topics.gears.figures.crowded import Crowded
from sheetgen.topics.gears.figures.cutting import rack_outline
from sheetgen.topics.gears.figures.placed import PlacedWheel, as_points
from sheetgen.topics.gears.quantities import Quantities, size
from sheetgen.topics.gears.rack import RackSolution


def draw_rack_mesh(scribe: Scribe, solution: RackSolution, values: Quantities, scale: float) -> Drawing:
    """The pole is the origin."""
    figure, pinion, rack, named = Crowded(scribe), solution.pinion, solution.design.rack, values.wheels[0]
    module, dimensioner = pinion.module * scale, Dimensioner(scribe, 1 / scale)
    placed = PlacedWheel(solution.stand_in, 0, scale, -1j * pinion.radius * scale, math.pi / 2, math.pi / 2)
    datum, half, span = 1j * solution.shift * module, 1.5 * math.pi * module, 1.6 * pinion.pitch_angle
    # It is the cutting rack without the tips that make the clearance.
    cutter = rack_outline(rack)
    outline = as_points(datum + module * (cutter.real + 1j * np.maximum(cutter.imag, -rack.addendum)))
    top = datum + 1j * (rack.dedendum * module + 6)
    figure.add(
        Polyline(outline, Pen.MAIN), Polyline((outline[0], top - half, top + half, outline[-1])), placed.teeth(3)
    )
    figure.add(Hatch((top - half - 5j, top + half - 5j, top + half, top - half), spacing=2.5))
    figure.line(datum - half - 8, datum + half + 8, Pen.AXIS)
    figure.label_part(scribe.words("gears.figure.datum_line"), [datum - half - 5], SMALL)
    figure.line(top + 3j, placed.at(min(pinion.root_radius, pinion.base_radius), 0) - 15j, Pen.AXIS)
    for circle, side in ((named.tip, 1), (named.radius, -1), (named.base, 1), (named.root, -1)):
        figure.add(placed.arc(circle.value, -span, span, Pen.AXIS if circle is named.radius else Pen.THIN))
        figure.label_part(circle.on_dimension, [placed.at(circle.value, side * s * span) for s in (0.98, 0.65)], SMALL)
    touch, along = placed.at(pinion.base_radius, -rack.angle), cmath.rect(1, math.pi - rack.angle)
    start, end = (touch + along * roll * scale for roll in solution.active)
    figure.line(start - 10 * along, end + 10 * along, Pen.COMPONENT)
    figure.line(start, end, Pen.VECTOR)
    for name, point in (("A", start), ("P", 0j), ("B", end)):
        figure.add(dot_mark(point, 1.1))
        figure.label_point(f"${name}$", point)
    figure.add(dimensioner.length(values.pitch.on_dimension, datum + half / 6, datum + 5 * half / 6, top + 9j))
    if abs(datum) > 0.05:
        figure.line(-half + 0j, half + 0j)
        text = size(r"\abs{x_1 m}", abs(datum) / scale, 4).on_dimension
        figure.add(dimensioner.length(text, half + 0j, datum + half, half + 14 + 0j))
    text = size("g_α", abs(end - start) / scale, 4).on_dimension
    figure.offer([dimensioner.length(text, start, end, 1j * along * module * k)] for k in (2.6, 3.2, -3.2, 3.8))
    return finished(figure)

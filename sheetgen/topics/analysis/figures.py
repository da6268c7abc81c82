"""A closed contour: its vectors, and the angles that its projections use."""

import cmath
import math
from collections.abc import Iterator, Sequence

from sheetgen.base.geometry import Rectangle, gathered
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import arrow, dot_mark
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL, outside
from sheetgen.drafting.shapes import Drawing, Line, Pen, Shape, bounds
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.analysis.steps import Contour
from sheetgen.topics.analysis.vectors import Leg, value

_ROOM = complex(150, 95)
_AXIS = 16.0


def contour_figure(desk: Desk, contour: Contour) -> Drawing:
    figure, legs = desk.figure(), [leg for side in contour.sides for leg in side]
    ends = dict.fromkeys(end for leg in legs for end in (leg.start, leg.end))
    box = Rectangle.around(place for _, place in ends)
    scale = 1 / max(box.width / _ROOM.real, box.height / _ROOM.imag)
    for leg in legs:
        tail, tip = leg.start[1] * scale, leg.end[1] * scale
        if abs(tip - tail) > 0.5:
            figure.vector(tail, tip, f"${leg.vector.symbol}$")
    for place, names in gathered(((name_markup(name), at * scale) for name, at in ends if name), 0.5).items():
        figure.add(dot_mark(place, 1.0))
        figure.label_point("$" + r",\;".join(names) + "$", place)
    # An angle is shown once, on the first vector that has it.
    turning = {id(leg.vector.direction.angle): leg for leg in reversed(legs) if leg.vector.direction.angle}
    for leg in turning.values():
        figure.choose(_angles(figure, leg, scale), 1.0)
    figure.place_labels()
    _axes(figure)
    return figure.finish()


def _angles(figure: Figure, leg: Leg, scale: float) -> Iterator[Sequence[Shape]]:
    """From the x axis to the vector, with the offset if the vector is not the one that the link's angle belongs to."""
    angle = leg.vector.direction.at(0)
    assert not isinstance(angle, float)
    sweep, vertex = math.radians(value(angle)), leg.start[1] * scale
    sweep = math.fmod(sweep, math.tau)
    length = abs(leg.end[1] - leg.start[1]) * scale if value(leg.vector.length[0]) > 0 else 0.0
    text = angle.symbol if isinstance(angle, Quantity) else angle.markup()
    dimensioner, (start, end), way = Dimensioner(figure.scribe, size=NORMAL), sorted((0.0, sweep)), cmath.rect(1, sweep)
    for radius in (13.0, 19.0, 26.0, 36.0) if abs(sweep) > 0.45 else (36.0, 26.0, 48.0):
        sides: list[Shape] = [Line(vertex, vertex + radius + 2, Pen.DIMENSION)]
        if length < radius + 2:
            sides.append(Line(vertex + way * length, vertex + way * (radius + 2), Pen.DIMENSION))
        if abs(sweep) * radius < 1:
            box = figure.scribe.box(f"${text} ≈ 0$", NORMAL)
            yield from ([outside(box, vertex + radius + 2 * side, side)] for side in (1j, -1j))
        elif abs(sweep) * radius < 12:
            yield from (
                [*sides, dimensioner.angle(f"${text}$", vertex, start, end, radius, past=past)] for past in (1, -1)
            )
        else:
            yield from (
                [*sides, dimensioner.angle(f"${text}$", vertex, start, end, radius, at)] for at in (0.5, 0.25, 0.75)
            )


def _axes(figure: Figure) -> None:
    outline = bounds(figure.shapes)
    corner = complex(outline.left - _AXIS - 12, outline.bottom)
    for letter, way in (("x", 1), ("y", 1j)):
        figure.add(arrow(corner, corner + way * _AXIS, Pen.COMPONENT))
        figure.add(outside(figure.scribe.box(f"${letter}$", NORMAL), corner + way * (_AXIS + 1), way))

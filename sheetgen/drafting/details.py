"""An enlarged detail of a plan where its points crowd together: the выносной элемент of ГОСТ 2.305."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sheetgen.base.geometry import Rectangle, dot, foot, unit
from sheetgen.drafting.arrows import SHORTEST_ARROW
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL, Align, column
from sheetgen.drafting.shapes import Arc, Drawing, Pen
from sheetgen.formula.numbers import number

CROWDED = 6.0
"""Three points each this near the next cannot be told apart by their labels."""
_ENLARGEMENTS = (100, 50, 40, 20, 10, 5, 4, 2.5)
_RADIUS = 34.0


@dataclass(frozen=True)
class Stroke:
    """A line of the plan; a vector if it has `text`."""

    tail: complex
    tip: complex
    pen: Pen
    text: str = ""


@dataclass(frozen=True)
class Detail:
    centre: complex
    radius: float
    factor: float
    name: str = "I"

    def holds(self, *points: complex) -> bool:
        return all(abs(point - self.centre) < self.radius for point in points)

    def enlarged(self, point: complex) -> complex:
        return (point - self.centre) * self.factor

    def shows(self, stroke: Stroke) -> bool:
        """Whether the whole vector can be seen, with its name, in the detail."""
        return self.holds(stroke.tail, stroke.tip) and abs(stroke.tip - stroke.tail) * self.factor >= SHORTEST_ARROW

    def draw(self, figure: Figure, strokes: Sequence[Stroke]) -> None:
        """What is within the circle, into a figure of its own."""
        radius = self.radius * self.factor
        figure.add(Arc(0j, radius))
        for stroke in strokes:
            tail, tip = self.enlarged(stroke.tail), self.enlarged(stroke.tip)
            along = unit(tip - tail)
            middle = foot(0j, tail, along)
            half = math.sqrt(max(radius**2 - abs(middle) ** 2, 0))
            low, high = max(dot(tail - middle, along), -half), min(dot(tip - middle, along), half)
            start, end = middle + along * low, middle + along * high
            if high <= low:
                continue
            if stroke.text and self.holds(stroke.tip):
                figure.vector(start, end, pen=stroke.pen)
            else:
                figure.line(start, end, stroke.pen)
            if stroke.text and high - low >= SHORTEST_ARROW:
                figure.label_line(stroke.text, start, end, optional=not self.shows(stroke))

    def mark(self, figure: Figure) -> None:
        """The circle on the plan itself."""
        radius = max(self.radius, 4.0)
        figure.add(Arc(self.centre, radius))
        figure.label_part(self.name, [self.centre + cmath.rect(radius, turn * math.tau / 8) for turn in range(8)])

    def beside(self, plan: Drawing, own: Figure) -> list[Drawing]:
        """The plan with the finished detail, in each way that it can be put: the layout takes what suits."""
        title = own.scribe.paragraph(f"{self.name} (${number(self.factor)}$:1)", NORMAL, 1e6)
        detail = column([title, own.finish()], 2.0, Align.CENTRE)
        figure = Figure(own.scribe)
        figure.add(*plan.shapes)
        forms = []
        for corners in _places(plan.bounds, detail.bounds):
            clear = (corner for corner in corners if _is_clear(figure, corner, detail.bounds))
            forms.append(Drawing.of([*plan.shapes, *detail.placed(next(clear, corners[-1]))]))
        return forms


def _places(plan: Rectangle, detail: Rectangle) -> Iterator[list[complex]]:
    """Top left corners for the detail, moving out from inside the plan: sideways, then up or down."""
    left, right, top, bottom = plan.left, plan.right - detail.width, plan.top, plan.bottom + detail.height
    shares = (0.0, 0.35, 0.7, 1.0)
    across, up = detail.width + 5, detail.height + 5
    yield [complex(x, y) for s in shares for x in (left - s * across, right + s * across) for y in (top, bottom)]
    yield [complex(x, y) for s in shares for y in (top + s * up, bottom - s * up) for x in (left, right)]


def _is_clear(figure: Figure, corner: complex, detail: Rectangle) -> bool:
    return figure.obstacles.is_clear(
        Rectangle.around([corner, corner + complex(detail.width, -detail.height)]).grown(3)
    )


def find_detail(points: Sequence[complex], least_gap: float) -> Detail | None:
    """Round the largest crowd of `points`, if there is one. Points nearer than `least_gap` count as one."""
    distinct: list[complex] = []
    for point in points:
        if all(abs(point - other) >= least_gap for other in distinct):
            distinct.append(point)
    crowds: list[list[complex]] = []
    for point in distinct:
        near = [crowd for crowd in crowds if any(abs(point - other) < CROWDED for other in crowd)]
        crowds = [crowd for crowd in crowds if crowd not in near] + [[point, *(p for crowd in near for p in crowd)]]
    crowd = max(crowds, key=len, default=[])
    return detail_round(crowd) if len(crowd) > 2 else None


def detail_round(crowd: Sequence[complex], name: str = "I") -> Detail | None:
    """None if the points are too far apart to need enlarging."""
    centre = Rectangle.around(crowd).centre
    reach = 1.3 * max(abs(point - centre) for point in crowd)
    factor = next((factor for factor in _ENLARGEMENTS if reach * factor <= _RADIUS), None)
    return Detail(centre, max(reach, 0.7 * _RADIUS / factor), factor, name) if factor else None

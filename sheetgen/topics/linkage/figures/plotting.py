"""A plan of vectors on paper: what is too short is accounted for, and a crowd of points is enlarged."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from sheetgen.base.geometry import gathered
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import SHORTEST_ARROW, dot_mark
from sheetgen.drafting.details import Stroke, find_detail
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.shapes import Line, Pen, Tag
from sheetgen.drafting.sheet import View

COINCIDENT = 0.6
_SHORTEST_NAMED = 12.0
"""Between lettered points, a shorter vector, like one with no clear place for its name, is known by its ends."""


def name_points(figure: Figure, points: Iterable[tuple[str, complex]]) -> None:
    """A dot and a letter for each; points that coincide share one label."""
    together = gathered(points, COINCIDENT)
    for place, names in together.items():
        figure.add(dot_mark(place, 0.7))
        text = "$" + r",\;".join(dict.fromkeys(names)) + "$"
        figure.label_point(text, place, towards=place - sum(together) / len(together))


def undrawn(desk: Desk, short: Iterable[str], zero: Iterable[str] = ()) -> str:
    """The remark that accounts for what cannot be seen on a figure."""
    lines = [", ".join(f"${symbol} = 0$" for symbol in dict.fromkeys(zero))]
    if listed := ", ".join(f"${symbol}$" for symbol in dict.fromkeys(short)):
        lines.append(desk.words("linkage.sheet.too_short", names=listed))
    return "\n".join(filter(None, lines))


@dataclass
class Plot:
    """Construction lines go straight into `figure`; vectors and lettered points are kept until `view`."""

    desk: Desk
    figure: Figure
    points: list[tuple[str, complex]] = field(default_factory=list)
    _vectors: list[tuple[str, Stroke]] = field(default_factory=list)
    _zero: list[str] = field(default_factory=list)

    def vector(self, symbol: str, tail: complex, tip: complex, pen: Pen, tag: Tag | None = None) -> None:
        if abs(tip - tail) <= 1e-6:
            self._zero.append(symbol)
            return
        self.figure.vector(tail, tip, pen=pen, tag=tag)
        # Points of a translating link have one vector between them, and it is named once.
        if all(abs(tail - other.tail) + abs(tip - other.tip) > 1e-6 for _, other in self._vectors):
            self._vectors.append((symbol, Stroke(tail, tip, pen, f"${symbol}$")))

    def view(self, caption: str) -> View:
        figure, strokes = self.figure, [stroke for _, stroke in self._vectors]
        corners = [place for _, place in self.points] or [end for s in strokes for end in (s.tail, s.tip)]
        detail = find_detail(corners, COINCIDENT if self.points else 0.25)
        short = []
        for symbol, stroke in sorted(self._vectors, key=lambda item: abs(item[1].tip - item[1].tail)):
            length = abs(stroke.tip - stroke.tail)
            if detail and detail.shows(stroke):
                continue
            if length < SHORTEST_ARROW:
                short.append(symbol)
                continue
            text = stroke.text if length >= _SHORTEST_NAMED or not self.points else ""
            figure.label_line(text, stroke.tail, stroke.tip, optional=bool(self.points))
        remark = undrawn(self.desk, short, self._zero)
        if detail is None:
            name_points(figure, self.points)
            return View([figure.finish()], caption, remark)
        enlarged = self.desk.figure()
        thin = [Stroke(line.start, line.end, line.pen) for line in figure.shapes if isinstance(line, Line)]
        detail.draw(enlarged, [*strokes, *thin])
        name_points(enlarged, [(name, detail.enlarged(at)) for name, at in self.points if detail.holds(at)])
        detail.mark(figure)
        # The pole keeps its letter on the plan itself, since everything is measured from it.
        name_points(figure, [(name, at) for name, at in self.points if not detail.holds(at) or abs(at) < 1e-6])
        return View(detail.beside(figure.finish(), enlarged), caption, remark)

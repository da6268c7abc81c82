"""A plan of vectors on paper: what is too short is accounted for, and a crowd of points is enlarged."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, product

from sheetgen.base.geometry import gathered
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import SHORTEST_ARROW, dot_mark
from sheetgen.drafting.details import CROWDED, Detail, Stroke, find_detail
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.legibility import MOST_MEETINGS, knot_size
from sheetgen.drafting.shapes import Line, Pen, Tag
from sheetgen.drafting.sheet import View

COINCIDENT = 0.6
_KNOTS = ((3, 5.0), (4, 10.0), (6, 19.0), (8, 27.0))
"""So many points within a circle of such a radius cannot all be named, with the vectors between them."""
_DETAIL_RADIUS = 72.0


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
        lines.append(
            desk.words("linkage.sheet.too_short" if ", $" in listed else "linkage.sheet.one_short", names=listed)
        )
    return "\n".join(filter(None, lines))


def find_knot(points: Sequence[complex], name: str) -> Detail | None:
    """An enlarged detail round the largest crowd of points, if there is one."""
    distinct = list(gathered((("", point) for point in points), COINCIDENT))
    middles = [(first + second) / 2 for first, second in combinations(distinct, 2)]
    crowds = (
        (len(crowd) - radius / 5, crowd)
        for (count, radius), middle in product(_KNOTS, middles)
        if len(crowd := [point for point in distinct if abs(point - middle) < radius]) >= count
    )
    if not (crowd := max(crowds, key=lambda found: found[0], default=(0.0, []))[1]):
        return None
    # The circle must not part two points that are themselves too near each other.
    crowd = [point for point in distinct if any(abs(point - other) < CROWDED for other in crowd)]
    centre = min(middles, key=lambda middle: max(abs(point - middle) for point in crowd))
    reach = max(abs(point - centre) for point in crowd)
    wanted = min(20 + 6.5 * len(crowd), _DETAIL_RADIUS)
    factor = next((factor for factor in (100, 50, 40, 20, 10, 5, 4, 3, 2.5) if reach * factor + 7 <= wanted), 2)
    # The rays of a pole at the very edge would be a blot of stubs.
    margin = 14 if len(crowd) < 5 and min(map(abs, crowd)) < COINCIDENT else 7
    return Detail(centre, max(reach + margin / factor, 24 / factor), factor, name)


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

    def _is_knotted(self) -> bool:
        """Whether too many lines meet near the pole, however far apart the points are."""
        pole = replace(self.figure.scribe.write("p", 0j), anchor=0j)
        return knot_size([*self.figure.shapes, pole])[0] > MOST_MEETINGS

    def view(self, caption: str, name: str = "I") -> View:
        figure, strokes = self.figure, [stroke for _, stroke in self._vectors]
        corners = [place for _, place in self.points] or [end for s in strokes for end in (s.tail, s.tip)]
        detail = find_knot(corners, name) if self.points else find_detail(corners, 0.25)
        if self.points and not (detail and detail.holds(0j)) and self._is_knotted():
            detail = Detail(0j, 24.0, 2.5, name)
        short = []
        for symbol, stroke in sorted(self._vectors, key=lambda item: abs(item[1].tip - item[1].tail)):
            length = abs(stroke.tip - stroke.tail)
            if detail and detail.shows(stroke):
                continue
            if length < SHORTEST_ARROW:
                short.append(symbol)
                continue
            figure.label_line(stroke.text, stroke.tail, stroke.tip)
        remark = undrawn(self.desk, short, self._zero)
        if detail is None:
            name_points(figure, self.points)
            return View([figure.finish()], caption, remark)
        enlarged = self.desk.figure()
        thin = [Stroke(line.start, line.end, line.pen) for line in figure.shapes if isinstance(line, Line)]
        # What only passes through is named on the plan, and would crowd the detail again.
        own = [s if detail.holds(s.tip) or not self.points else replace(s, text="") for s in strokes]
        detail.draw(enlarged, [*own, *(line for line in thin if detail.holds(line.tail, line.tip) or not self.points)])
        name_points(enlarged, [(name, detail.enlarged(at)) for name, at in self.points if detail.holds(at)])
        detail.mark(figure)
        # The pole keeps its letter on the plan itself, since everything is measured from it.
        name_points(figure, [(name, at) for name, at in self.points if not detail.holds(at) or abs(at) < 1e-6])
        return View(detail.beside(figure.finish(), enlarged), caption, remark)

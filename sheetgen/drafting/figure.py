"""A figure under construction. Shapes go on at once; labels wait until `finish` knows what is in their way."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, islice, repeat

from sheetgen.base.geometry import Segment, unit
from sheetgen.drafting.arrows import arrow
from sheetgen.drafting.labels import Label, place
from sheetgen.drafting.lettering import NORMAL, Scribe
from sheetgen.drafting.obstacles import Obstacles, strokes_and_boxes
from sheetgen.drafting.shapes import Arrow, Drawing, Line, Pen, Shape, Tag
from sheetgen.drafting.symbols import band, hatched, uncovered

_LARGEST_BATCH = 30
_ALONG = (0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.88)


class Figure:
    def __init__(self, scribe: Scribe) -> None:
        self.scribe = scribe
        self.shapes: list[Shape] = []
        self._labels: list[Label] = []
        self._obstacles = Obstacles()
        self._counted = 0
        self._named_lines: list[Segment] = []
        self._plates: list[tuple[Sequence[complex], list[Sequence[complex]]]] = []

    @property
    def obstacles(self) -> Obstacles:
        self._obstacles.add(self.shapes[self._counted :])
        self._counted = len(self.shapes)
        return self._obstacles

    @property
    def shafts(self) -> list[Segment]:
        """Of the straight arrows drawn so far."""
        lines = [shape.parts[0] for shape in self.shapes if isinstance(shape, Arrow)]
        return [(line.start, line.end) for line in lines if isinstance(line, Line)]

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes

    def redraw(self, change: Callable[[Shape], Iterable[Shape]]) -> None:
        """Replace each shape by a part of itself. The obstacles stay as they were."""
        self._obstacles.add(self.shapes[self._counted :])
        self.shapes[:] = [part for shape in self.shapes for part in change(shape)]
        self._counted = len(self.shapes)

    def line(self, start: complex, end: complex, pen: Pen = Pen.THIN) -> None:
        if abs(end - start) > 1e-6:
            self.add(Line(start, end, pen))

    def vector(
        self, tail: complex, tip: complex, text: str = "", pen: Pen = Pen.VECTOR, tag: Tag | None = None
    ) -> None:
        self.add(arrow(tail, tip, pen, tag))
        if text:
            self.label_line(text, tail, tip)

    def hatch(self, polygon: Sequence[complex], covers: Iterable[Sequence[complex]] = ()) -> None:
        """A counter-clockwise convex area, hatched last: round `covers`, and round any lettering and arrows on it."""
        self._plates.append((polygon, list(covers)))
        self._obstacles.shade(polygon)

    def choose(
        self, options: Iterable[Sequence[Shape]], reluctance: float = 1.5, penalties: Iterable[float] = ()
    ) -> int:
        """Add the option that collides least, and say which. Each later one counts `reluctance` more.

        `penalties` go with the first options, for what the caller knows against them. None is negative.
        """
        _, index, shapes = self.best(options, reluctance, penalties)
        self.add(*shapes)
        return index

    def best(
        self, options: Iterable[Sequence[Shape]], reluctance: float = 1.5, penalties: Iterable[float] = ()
    ) -> tuple[float, int, Sequence[Shape]]:
        """What `choose` would add, after its cost and its index."""
        obstacles, extra = self.obstacles, chain(penalties, repeat(0.0))
        best: tuple[float, int, Sequence[Shape]] = (float("inf"), -1, ())
        waiting, tried = iter(options), 0
        # The first is usually clear. After it, several are scored at once, until no later one could win.
        count = 1
        while tried * reluctance < best[0] and (batch := list(islice(waiting, count))):
            for cost, option in zip(obstacles.costs(batch).tolist(), batch, strict=True):
                best = min(best, (round(cost + next(extra) + tried * reluctance, 6), tried, option))
                tried += 1
            count = min(4 * count + 1, _LARGEST_BATCH, int(best[0] / max(reluctance, 1e-3)) + 2 - tried)
        return best

    def label_point(
        self, text: str, at: complex, size: float = NORMAL, clearance: float = 1.8, towards: complex = 1 + 1j
    ) -> None:
        box = self.scribe.box(text, size)
        self._labels.append(Label(box, (at,), clearance, unit(towards), names_point=True))

    def label_near(self, text: str, places: Sequence[complex], size: float = NORMAL, towards: complex = 0j) -> None:
        """Beside any of `places`, the first for choice: the tip of an arrow, or points along a curve."""
        box = self.scribe.box(text, size)
        self._labels.append(Label(box, tuple(places), 1.4, unit(towards) if towards else 0j))

    def label_end(self, text: str, start: complex, end: complex) -> None:
        """At the `end` of a line, or beside it just short of that."""
        self._named_lines.append((start, end))
        way = unit(end - start)
        places = (end, end - 4 * way, end - 8 * way)
        self._labels.append(Label(self.scribe.box(text, NORMAL), places, 1.4, way, line=(start, end)))

    def label_line(
        self, text: str, start: complex, end: complex, size: float = NORMAL, *, optional: bool = False
    ) -> None:
        """An `optional` label is left out where there is no clear place for it beside the line."""
        self._named_lines.append((start, end))
        shares = _ALONG if abs(end - start) > 15 else _ALONG[:1]
        anchors = tuple(start + (end - start) * share for share in shares)
        if text:
            box = self.scribe.box(text, size)
            self._labels.append(Label(box, anchors, across=1j * unit(end - start), optional=optional))

    def label_part(self, text: str, places: Sequence[complex], size: float = NORMAL) -> None:
        """On a leader with a dot at one of `places`."""
        self._labels.append(Label(self.scribe.box(text, size), tuple(places), on_shelf=True))

    def place_labels(self) -> None:
        """Place the labels asked for so far, those with least freedom first."""
        points = [label.anchors[0] for label in self._labels if label.names_point]
        for label in sorted(self._labels, key=lambda label: (not label.names_point, label.optional, label.on_shelf)):
            self.add(*place(label, self.obstacles, points, self._named_lines))
        self._labels.clear()
        if self._plates:
            self._draw_hatching()

    def _draw_hatching(self) -> None:
        texts = [box.grown(0.8).corners for box in strokes_and_boxes(self.shapes)[1]]
        for polygon, covers in self._plates:
            arrows = [
                band(*shaft)
                for shaft in self.shafts
                if not all(min(abs(end - p) for p in polygon) < 0.1 for end in shaft)
            ]
            self.add(*uncovered(hatched(polygon), [*covers, *texts, *arrows]))
        self._plates.clear()

    def finish(self) -> Drawing:
        self.place_labels()
        return Drawing.of(self.shapes)

"""A figure full of thin circles and rays. Lettering may stand on those, and they are broken under it."""

import cmath
from collections.abc import Iterable, Sequence
from itertools import islice

import numpy as np

from sheetgen.drafting.arrows import arc_head
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import SMALL, Scribe
from sheetgen.drafting.obstacles import Costs, Obstacles, Points, strokes_and_boxes
from sheetgen.drafting.shapes import Arc, Arrow, Line, Pen, Shape
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.gears.figures.placed import PlacedWheel

_YIELDING = (Pen.THIN, Pen.AXIS)
_SHARE = 0.12
"""Of the usual cost, for lettering on a line that yields."""


class _Layers(Obstacles):
    def __init__(self) -> None:
        super().__init__()
        self._thin = Obstacles()

    def add(self, shapes: Iterable[Shape]) -> None:
        listed = [(isinstance(shape, Line | Arc) and shape.pen in _YIELDING, shape) for shape in shapes]
        self._thin.add(shape for yields, shape in listed if yields)
        super().add(shape for yields, shape in listed if not yields)

    def text_costs(self, centres: Points, halves: Points) -> Costs:
        return super().text_costs(centres, halves) + _SHARE * self._thin.text_costs(centres, halves)

    def spoils(self, shapes: Iterable[Shape]) -> bool:
        """Whether lettering would be touched by a line that does not yield, or by other lettering."""
        strokes, boxes = strokes_and_boxes(shapes)
        centres, halves = np.array([(b.centre, complex(b.width, b.height) / 2) for b in boxes], dtype=complex).T
        return bool(super().text_costs(centres, halves).any() or self.stroke_costs(*np.array(strokes).T).any())


class Crowded(Figure):
    """To be finished by `gaps.finished`."""

    def __init__(self, scribe: Scribe) -> None:
        super().__init__(scribe)
        self._obstacles = self._layers = _Layers()

    def offer(self, options: Iterable[Sequence[Shape]]) -> None:
        """A dimension that a table also gives: left out where no option is clear."""
        self.obstacles.add(())
        if clear := list(islice((option for option in options if not self._layers.spoils(option)), 6)):
            self.choose(clear)

    def arc_size(self, size: Quantity, placed: PlacedWheel, radius: float, offsets: Sequence[float]) -> None:
        """A length along a circle of a wheel, between two offsets: arrows on the circle, and the text on a leader."""
        (low, high), paper = sorted(offsets), radius * placed.scale
        inward = (high - low) * paper < 10
        extra, sense = (6 / paper, -1) if inward else (0.0, 1)
        ends = ((low, -sense), (high, sense))
        heads = [arc_head(placed.centre, paper, placed.facing + at, way, 3.5, Pen.DIMENSION) for at, way in ends]
        self.add(Arrow((placed.arc(radius, low - extra, high + extra, Pen.DIMENSION), *heads)))
        places = [placed.centre + cmath.rect(paper, placed.facing + low + (high - low) * s) for s in (0.5, 0.35, 0.65)]
        self.label_part(size.on_dimension, places, SMALL)

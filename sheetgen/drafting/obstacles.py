"""What is already on the paper, and how badly something new would collide with it."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sheetgen.base.geometry import Rectangle, Segment, edges, nearest_on_segment
from sheetgen.drafting.shapes import (
    Arc,
    Arrow,
    Dimension,
    Fill,
    Hatch,
    Lettering,
    Line,
    Polyline,
    Shape,
    Text,
)

Points = NDArray[np.complex128]
Costs = NDArray[np.float64]
Indices = NDArray[np.intp]

TEXT_ON_TEXT = 300.0
LINE_ON_TEXT = 60.0
_TEXT_ON_SHADE = 9.0
CLEARANCE = 0.7
_FEW_PAIRS = 3000
"""So few are compared sooner than sifted."""


def strokes_and_boxes(shapes: Iterable[Shape]) -> tuple[list[Segment], list[Rectangle]]:
    """The lines of the shapes, and the upright boxes round their lettering."""
    strokes: list[Segment] = []
    boxes: list[Rectangle] = []
    for shape in shapes:
        match shape:
            case Line():
                strokes.append((shape.start, shape.end))
            case Polyline():
                strokes += edges(shape.points) if shape.closed else pairwise(shape.points)
            case Fill():
                strokes += edges(shape.points[:: 3 if len(shape.points) == 12 else 1])
            case Arc():
                strokes += pairwise(shape.sampled())
            case Hatch():
                strokes += shape.strokes()
            case Text() | Lettering():
                boxes += _upright_boxes(shape.corners)
            case Arrow() | Dimension():
                inner = strokes_and_boxes(shape.parts)
                strokes += inner[0]
                boxes += inner[1]
    return strokes, boxes


def _upright_boxes(corners: Sequence[complex]) -> list[Rectangle]:
    """Slanting lettering is covered piece by piece, or one box would claim a large empty triangle on each side."""
    start, along, up = corners[0], corners[1] - corners[0], corners[3] - corners[0]
    count = math.ceil(min(abs(along.real), abs(along.imag)) / 3.0 - 1e-6)
    if count <= 1:
        return [Rectangle.around(corners)]
    ends = [start + along * index / count for index in range(count + 1)]
    return [Rectangle.around((a, b, a + up, b + up)) for a, b in pairwise(ends)]


def _meeting(centres: Points, halves: Points, starts: Points, ends: Points) -> tuple[Indices, Indices]:
    """The pairs of a box and a segment whose bounds overlap. They are few, and only they need a closer look."""
    low, high = centres - halves, centres + halves
    near = low.real[:, None] < np.maximum(starts.real, ends.real)
    near &= high.real[:, None] > np.minimum(starts.real, ends.real)
    near &= low.imag[:, None] < np.maximum(starts.imag, ends.imag)
    near &= high.imag[:, None] > np.minimum(starts.imag, ends.imag)
    boxes, segments = np.divmod(np.flatnonzero(near), max(len(starts), 1))
    return boxes, segments


def crossing(centres: Points, halves: Points, starts: Points, ends: Points) -> tuple[Indices, Indices]:
    """Which boxes are entered by which segments, pair by pair, by the separating-axis test."""
    boxes, segments = _meeting(centres, halves, starts, ends)
    start, half = starts[segments], halves[boxes]
    span, offset = ends[segments] - start, start - centres[boxes]
    aside = np.abs(offset.real * span.imag - offset.imag * span.real)
    hit = aside <= half.real * np.abs(span.imag) + half.imag * np.abs(span.real)
    return boxes[hit], segments[hit]


def _to_segments(points: Points, starts: Points, ends: Points) -> Costs:
    span, offset = ends - starts, points - starts
    along = (offset * span.conjugate()).real / np.maximum(span.real**2 + span.imag**2, 1e-12)
    return np.asarray(np.abs(offset - np.minimum(np.maximum(along, 0), 1) * span))


def distances(points: Points, starts: Points, ends: Points) -> Costs:
    """From each point (rows) to each segment (columns)."""
    return _to_segments(points[:, None], starts, ends)


def lies_along(line: Segment, other: Segment, within: float = 1.3) -> bool:
    """Whether a good part of `line` runs so near `other` that the two read as one."""
    samples = [line[0] + (line[1] - line[0]) * share for share in (0.1, 0.3, 0.5, 0.7, 0.9)]
    return sum(abs(nearest_on_segment(point, *other) - point) < within for point in samples) > 1


def least(costs: Costs, count: int = 1) -> Indices:
    """The places of the least costs. Those equal but for rounding keep their order, the same on any machine."""
    return np.argsort(np.rint(costs * 1e6), kind="stable")[:count]


def _columns(rows: list[Segment]) -> tuple[Points, Points]:
    table = np.array(rows, dtype=complex).reshape(-1, 2)
    return table[:, 0], table[:, 1]


def _box_columns(boxes: list[Rectangle]) -> tuple[Points, Points]:
    return _columns([(box.centre, complex(box.width, box.height) / 2) for box in boxes])


class Obstacles:
    def __init__(self) -> None:
        self.starts, self.ends = _columns([])
        self.centres, self.halves = _columns([])
        self._shaded: list[tuple[Points, Points]] = []

    def shade(self, polygon: Sequence[complex]) -> None:
        """A counter-clockwise convex area that lettering keeps off for choice."""
        self._shaded.append(_columns(edges(polygon)))

    def add(self, shapes: Iterable[Shape]) -> None:
        strokes, boxes = strokes_and_boxes(shapes)
        if strokes:
            self.starts, self.ends = map(np.concatenate, zip((self.starts, self.ends), _columns(strokes), strict=True))
        if boxes:
            columns = zip((self.centres, self.halves), _box_columns(boxes), strict=True)
            self.centres, self.halves = map(np.concatenate, columns)

    def _strokes_near(self, points: Points, margin: float) -> tuple[Points, Points]:
        x, y, starts, ends = points.real, points.imag, self.starts, self.ends
        if len(points) * len(starts) < _FEW_PAIRS:
            return starts, ends
        near = np.maximum(starts.real, ends.real) > x.min() - margin
        near &= np.minimum(starts.real, ends.real) < x.max() + margin
        near &= np.maximum(starts.imag, ends.imag) > y.min() - margin
        near &= np.minimum(starts.imag, ends.imag) < y.max() + margin
        return starts[near], ends[near]

    def text_costs(self, centres: Points, halves: Points) -> Costs:
        """For each box of new lettering."""
        padded = halves + CLEARANCE * (1 + 1j)
        crossed = crossing(centres, padded, *self._strokes_near(centres, float(np.abs(padded).max())))[0]
        lines = np.bincount(crossed, minlength=len(centres))
        # Side by side, two labels need a space between them or they read as one.
        texts = self._texts_met(centres, padded + 1.0)
        costs: Costs = LINE_ON_TEXT * np.sqrt(lines) + TEXT_ON_TEXT * texts
        for starts, ends in self._shaded:
            costs += _TEXT_ON_SHADE * (((centres[:, None] - starts) * (ends - starts).conjugate()).imag > 0).all(axis=1)
        return costs

    def has_text(self, centres: Points, halves: Points) -> NDArray[np.bool_]:
        return np.asarray(self._texts_met(centres, halves) > 0)

    def _texts_met(self, centres: Points, halves: Points) -> NDArray[np.int_]:
        met = _meeting(centres, halves, self.centres - self.halves, self.centres + self.halves)[0]
        return np.bincount(met, minlength=len(centres))

    def is_clear(self, area: Rectangle) -> bool:
        return not self.text_costs(*_box_columns([area]))[0]

    def stroke_costs(self, starts: Points, ends: Points) -> Costs:
        """For each new line: the lettering it would cross."""
        crossers = crossing(self.centres, self.halves, starts, ends)[1]
        return np.asarray(2 * LINE_ON_TEXT * np.bincount(crossers, minlength=len(ends)))

    def crossings(self, starts: Points, ends: Points) -> NDArray[np.int_]:
        """For each new line: how many lines it would cross."""
        first, second = self._strokes_near(np.append(starts, ends), 0.1)
        turn = (ends - starts).conjugate()[:, None]
        a, b = (first - starts[:, None]) * turn, (second - starts[:, None]) * turn
        rise = np.where(a.imag * b.imag < 0, a.imag - b.imag, np.nan)
        along = a.real + (b.real - a.real) * a.imag / rise
        return np.asarray(((along > 0) & (along < np.abs(turn) ** 2)).sum(axis=1))

    def crowding(self, points: Points, within: float = 1.6) -> NDArray[np.bool_]:
        """Which of the points lie close to a line."""
        starts, ends = self._strokes_near(points, within)
        near, segments = _meeting(points, np.full(len(points), within * (1 + 1j)), starts, ends)
        crowded = np.zeros(len(points), bool)
        crowded[near[_to_segments(points[near], starts[segments], ends[segments]) < within]] = True
        return crowded

    def costs(self, options: Sequence[Iterable[Shape]]) -> Costs:
        """For each set of shapes: collisions of lettering, plus about one for each millimetre close to another line."""
        parts = [strokes_and_boxes(option) for option in options]
        indices, total = np.arange(len(parts)), np.zeros(len(parts))
        if boxes := [box for _, own in parts for box in own]:
            owners = np.repeat(indices, [len(own) for _, own in parts])
            total += np.bincount(owners, self.text_costs(*_box_columns(boxes)), len(parts))
        # Options that differ in the place of their lettering have their lines in common.
        strokes: dict[Segment, int] = {}
        if numbers := [strokes.setdefault(stroke, len(strokes)) for own, _ in parts for stroke in own]:
            owners = np.repeat(indices, [len(own) for own, _ in parts])
            total += np.bincount(owners, self._line_costs(*_columns(list(strokes)))[numbers], len(parts))
        return total

    def _line_costs(self, starts: Points, ends: Points) -> Costs:
        lengths = np.abs(ends - starts)
        counts = np.minimum(lengths / 2.5 + (1 + 1e-9), 24).astype(int)
        of_stroke = np.repeat(np.arange(len(starts)), counts)
        shares = (np.arange(len(of_stroke)) - (np.cumsum(counts) - counts)[of_stroke] + 0.5) / counts[of_stroke]
        crowded = np.bincount(of_stroke, self.crowding(starts[of_stroke] + (ends - starts)[of_stroke] * shares))
        return np.asarray(self.stroke_costs(starts, ends) + crowded * lengths / counts)

    def spoils_text(self, shapes: Iterable[Shape]) -> bool:
        """Whether any lettering, theirs or what is there already, would be touched."""
        strokes, boxes = strokes_and_boxes(shapes)
        return not all(map(self.is_clear, boxes)) or bool(self.stroke_costs(*_columns(strokes)).any())

    def cost(self, shapes: Iterable[Shape]) -> float:
        return float(self.costs([shapes])[0])

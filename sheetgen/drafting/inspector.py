"""Finds on a finished sheet what a checker would mark in red."""

import cmath
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from itertools import combinations

import numpy as np

from sheetgen.base.geometry import Rectangle
from sheetgen.drafting.frame import inner_frame, reserved_areas
from sheetgen.drafting.legibility import MOST_MEETINGS, bodies_over, dimensions_through, knot_size, unnamed_vectors
from sheetgen.drafting.obstacles import crossing, strokes_and_boxes
from sheetgen.drafting.shapes import (
    Arrow,
    Dimension,
    Fill,
    Lettering,
    Line,
    Page,
    Pen,
    Shape,
    Text,
    bounds,
    primitives,
)

LEAST_LETTERING = 2.5
LEAST_PLAN = 80.0
"""The longest vector of a plan must be this long to be measured well."""
_GRID = 10.0


class Fault(StrEnum):
    TEXT_OVER_TEXT = auto()
    TEXT_CROSSED = auto()
    LABEL_ASTRAY = auto()
    FIGURES_OVERLAP = auto()
    TOUCHES_FRAME = auto()
    SMALL_LETTERING = auto()
    LONG_ARROWHEAD = auto()
    MISSING_GLYPH = auto()
    SMALL_PLAN = auto()
    EMPTY_QUARTER = auto()
    UNNAMED_VECTOR = auto()
    DIMENSION_THROUGH = auto()
    KNOT = auto()
    BODY_OVER_BODY = auto()
    OUT_OF_ORDER = auto()


@dataclass(frozen=True)
class Finding:
    fault: Fault
    figure: str
    at: complex
    text: str = ""


def inspect(page: Page) -> list[Finding]:
    """The group named `frame` is the frame with its title block; the others are figures, in reading order."""
    findings = [finding for name, shapes in page.groups for finding in figure_faults(name, shapes)]
    findings += _small_plans(page)
    areas = {name: bounds(shapes) for name, shapes in page.groups if name != "frame" and shapes}
    frame, reserved = inner_frame(page.width, page.height), reserved_areas(page.width, page.height)
    for (name, first), (other, second) in combinations(areas.items(), 2):
        if first.meets(second):
            findings.append(Finding(Fault.FIGURES_OVERLAP, name, first.centre, other))
    # Equations and sketches may stand on any side of their figure.
    for (_, first), (name, second) in combinations(((n, a) for n, a in areas.items() if not n.endswith("_aside")), 2):
        if not page.pinned and second.left < first.right and second.top > first.bottom and not first.meets(second):
            findings.append(Finding(Fault.OUT_OF_ORDER, name, second.centre))
            break
    for name, area in areas.items():
        inside = all(frame.distance(corner) == 0 for corner in area.grown(1.0).corners)
        if not inside or any(area.grown(1.0).meets(box) for box in reserved):
            findings.append(Finding(Fault.TOUCHES_FRAME, name, area.centre))
    empty = _largest_gap(frame, [*areas.values(), *reserved])
    if empty.width * empty.height >= frame.width * frame.height / 4:
        findings.append(Finding(Fault.EMPTY_QUARTER, "", empty.centre))
    return findings


def _unpacked(shapes: Iterable[Shape]) -> Iterator[Shape]:
    for shape in shapes:
        yield from _unpacked(shape.parts) if isinstance(shape, Dimension) else [shape]


def figure_faults(name: str, group: Sequence[Shape]) -> Iterator[Finding]:
    shapes = list(_unpacked(group))
    labels = [shape for shape in shapes if isinstance(shape, Lettering | Text)]
    runs = [(i, run) for i, label in enumerate(labels) for run in primitives([label]) if isinstance(run, Text)]
    for _, run in runs:
        if run.size < LEAST_LETTERING - 1e-6:
            yield Finding(Fault.SMALL_LETTERING, name, run.at, run.text)
        if not run.font.has_all(run.text):
            yield Finding(Fault.MISSING_GLYPH, name, run.at, run.text)
    strokes = strokes_and_boxes(shape for shape in shapes if not isinstance(shape, Lettering | Text))[0]
    yield from _collisions(name, runs, strokes)
    yield from _strays(name, [label for label in labels if isinstance(label, Lettering)])
    yield from (Finding(Fault.UNNAMED_VECTOR, name, at) for at in unnamed_vectors(group))
    yield from (Finding(Fault.DIMENSION_THROUGH, name, size.points[2], size.text) for size in dimensions_through(group))
    yield from (Finding(Fault.BODY_OVER_BODY, name, at) for at in bodies_over(group))
    meetings, pole = knot_size(group)
    if meetings > MOST_MEETINGS:
        yield Finding(Fault.KNOT, name, pole)
    vectors = [shape.parts for shape in shapes if isinstance(shape, Arrow)]
    lines = [(line, parts[1:]) for parts in vectors if isinstance(line := parts[0], Line)]
    for line, heads in lines:
        for head in heads:
            if isinstance(head, Fill) and abs(head.points[0] - sum(head.points[1:]) / 2) > abs(line.end - line.start):
                yield Finding(Fault.LONG_ARROWHEAD, name, line.end)


def _small_plans(page: Page) -> Iterator[Finding]:
    """A force plan may be small if it shares its scale with a larger one. Forces on a body are no plan."""
    plans = []
    for name, shapes in page.groups:
        lines = [line for shape in shapes if isinstance(shape, Arrow) and isinstance(line := shape.parts[0], Line)]
        tag = next((line.tag for line in lines if line.tag), None)
        if tag and not (tag.name.startswith("F:") and any(isinstance(s, Line) and s.pen is Pen.MAIN for s in shapes)):
            family = tag.scale if tag.name.startswith("F:") else name
            plans.append((name, family, lines[0].start, max(abs(line.end - line.start) for line in lines)))
    for name, family, at, _ in plans:
        if max(length for _, other, _, length in plans if other == family) < LEAST_PLAN - 1e-6:
            yield Finding(Fault.SMALL_PLAN, name, at)


def _collisions(name: str, runs: list[tuple[int, Text]], strokes: list[tuple[complex, complex]]) -> Iterator[Finding]:
    """Each run is tested in its own axes against the lines, and against the outlines of other lettering."""
    corners = np.array([run.corners for _, run in runs], dtype=complex).reshape(-1, 4)
    outlines = corners[:, [0, 1, 1, 2, 2, 3, 3, 0, 0, 2]].reshape(-1, 2)  # Four sides and a diagonal.
    table = np.concatenate([np.array(strokes, dtype=complex).reshape(-1, 2), outlines])
    owners = np.concatenate([np.full(len(strokes), -1), np.repeat([owner for owner, _ in runs], 5)])
    for angle in {run.angle for _, run in runs}:
        turn, level = cmath.rect(1, -angle), [(owner, run) for owner, run in runs if run.angle == angle]
        halves = np.array([run.extent / 2 for _, run in level])
        centres = np.array([run.at for _, run in level]) * turn + halves
        boxes, lines = crossing(centres, halves - (0.15 + 0.15j), table[:, 0] * turn, table[:, 1] * turn)
        others = owners[lines]
        crossed = set(boxes[others == -1].tolist())
        covered = set(boxes[(others != -1) & (others != np.array([owner for owner, _ in level])[boxes])].tolist())
        for index, (_, run) in enumerate(level):
            if index in crossed:
                yield Finding(Fault.TEXT_CROSSED, name, run.at, run.text)
            if index in covered:
                yield Finding(Fault.TEXT_OVER_TEXT, name, run.at, run.text)


def _strays(name: str, labels: list[Lettering]) -> Iterator[Finding]:
    points = [label.anchor for label in labels if label.anchor is not None]
    for label in labels:
        if label.anchor is not None and not label.has_leader:
            box = Rectangle.around(label.corners)
            if min(map(box.distance, points)) < box.distance(label.anchor) - 0.3:
                text = "".join(part.text for part in label.parts if isinstance(part, Text))
                yield Finding(Fault.LABEL_ASTRAY, name, box.centre, text)


def _largest_gap(frame: Rectangle, taken: Iterable[Rectangle]) -> Rectangle:
    xs, ys = (
        np.arange(frame.left, frame.right, _GRID) + _GRID / 2,
        np.arange(frame.bottom, frame.top, _GRID) + _GRID / 2,
    )
    free = np.ones((len(ys), len(xs)), dtype=bool)
    for area in (area.grown(_GRID / 2) for area in taken):
        free[np.ix_((ys >= area.bottom) & (ys <= area.top), (xs >= area.left) & (xs <= area.right))] = False
    best = (0, 0, 0, 0, 0)
    heights = np.zeros(len(xs), dtype=int)
    for row, cells in enumerate(free):
        heights = (heights + 1) * cells
        rising: list[tuple[int, int]] = []
        for column, height in enumerate([*heights.tolist(), 0]):
            start = column
            while rising and rising[-1][1] >= height:
                start, tall = rising.pop()
                best = max(best, (tall * (column - start), start, row + 1 - tall, column, row + 1))
            rising.append((start, height))
    _, left, bottom, right, top = (_GRID * index for index in best)
    return Rectangle(frame.left + left, frame.bottom + bottom, frame.left + right, frame.bottom + top)

"""Finishing a figure with gaps in its thin lines where lettering stands on them."""

import cmath
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from operator import itemgetter

import numpy as np

from sheetgen.base.geometry import outside_parts
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.obstacles import Points, distances
from sheetgen.drafting.shapes import Arc, Dimension, Drawing, Line, Pen, Shape, Text, primitives

_YIELDING = (Pen.THIN, Pen.HATCH, Pen.AXIS)
_MARGIN = 0.7
_ARC_STEP = 0.3
_LEAST_PIECE = 1.0


def _visible_arcs(arc: Arc, windows: Points) -> Iterator[Arc]:
    angles = np.linspace(arc.start, arc.end, 2 + int((arc.end - arc.start) * arc.radius / _ARC_STEP))
    offsets = (arc.centre + arc.radius * np.exp(1j * angles))[:, None] - windows[:, 0]
    hidden = np.ones(offsets.shape, dtype=bool)
    for corner in (1, 3):
        hidden &= np.abs((offsets / (windows[:, corner] - windows[:, 0])).real - 0.5) < 0.5
    for covered, run in groupby(zip(np.any(hidden, axis=1), angles.tolist(), strict=True), itemgetter(0)):
        shown = [angle for _, angle in run]
        if not covered and len(shown) > 3:
            yield replace(arc, start=shown[0], end=shown[-1])


def _windows(shapes: Iterable[Shape]) -> Points:
    """The corners of the clear space round each run of lettering."""
    windows = []
    for run in primitives(shapes):
        if isinstance(run, Text):
            along = cmath.rect(_MARGIN, run.angle)
            outwards = (-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j)
            windows.append([corner + along * way for corner, way in zip(run.corners, outwards, strict=True)])
    return np.array(windows, dtype=complex).reshape(-1, 4)


def _visible_lines(line: Line, windows: Points) -> list[Line]:
    near = distances(windows[:, 0], np.array([line.start]), np.array([line.end]))[:, 0]
    parts = outside_parts(line.start, line.end, windows[near < abs(windows[:, 2] - windows[:, 0])].tolist())
    least = min(_LEAST_PIECE, abs(line.end - line.start) / 2)
    return [Line(*part, line.pen) for part in parts if abs(part[1] - part[0]) > least]


def behind(shapes: Iterable[Shape], lines: Iterable[Line]) -> list[Line]:
    """The lines, broken where the lettering among `shapes` stands on them."""
    windows = _windows(shapes)
    return [part for line in lines for part in _visible_lines(line, windows)]


def with_clear_lettering(figure: Figure) -> Drawing:
    """As `finished`, with the lines of the dimensions broken too: for a figure that has many."""
    figure.place_labels()
    windows = _windows(figure.shapes)

    def broken(shape: Shape) -> Iterator[Shape]:
        if isinstance(shape, Dimension):
            parts = (_visible_lines(part, windows) if isinstance(part, Line) else [part] for part in shape.parts)
            shape = replace(shape, parts=tuple(piece for pieces in parts for piece in pieces))
        yield shape

    figure.redraw(broken)
    return finished(figure)


def finished(figure: Figure, backdrop: Iterable[Line] = ()) -> Drawing:
    """With construction lines and `backdrop` broken where lettering stands on them, as ГОСТ 2.307 has it."""
    figure.place_labels()
    windows = _windows(figure.shapes)
    shapes: list[Shape] = []
    for shape in (*backdrop, *figure.shapes):
        if isinstance(shape, Line) and shape.pen in _YIELDING:
            shapes += _visible_lines(shape, windows)
        elif isinstance(shape, Arc) and shape.pen in _YIELDING:
            shapes += _visible_arcs(shape, windows)
        else:
            shapes.append(shape)
    return Drawing.of(shapes)

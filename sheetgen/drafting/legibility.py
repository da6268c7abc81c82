"""What makes a figure hard to read although none of its lettering collides."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np

from sheetgen.base.geometry import Segment, convex_hull, cross, edges, inside_convex, nearest_on_segment, unit
from sheetgen.drafting.obstacles import distances
from sheetgen.drafting.shapes import Arc, Arrow, Dimension, Fill, Lettering, Line, Measured, Pen, Shape
from sheetgen.drafting.symbols import HINGE_RADIUS, overlap

SHORTEST_NAMED = 12.0
"""A shorter vector may be known by the letters at its ends, or be named in a detail."""
_NAME_REACH = 8.0
_KNOT_RADIUS = 20.0
MOST_MEETINGS = 21
_LARGEST_BLOCK = 26.0
_SIZE = re.compile(r"(.*= ?)?[\d.,]+")


def _shafts(shapes: Sequence[Shape]) -> list[Line]:
    return [line for shape in shapes if isinstance(shape, Arrow) and isinstance(line := shape.parts[0], Line)]


def _lettered(shapes: Sequence[Shape]) -> list[complex]:
    return [shape.anchor for shape in shapes if isinstance(shape, Lettering) and shape.anchor is not None]


def _to_line(point: complex, line: Segment) -> float:
    return abs(nearest_on_segment(point, *line) - point)


def _circles(shapes: Sequence[Shape]) -> list[Arc]:
    """The thin ones, by rising radius. On a plan they are a detail's mark and the detail."""
    found = (shape for shape in shapes if isinstance(shape, Arc) and shape.is_circle and shape.pen is Pen.THIN)
    return sorted((circle for circle in found if circle.radius > 3), key=lambda circle: circle.radius)


def _is_enlarged(circles: Sequence[Arc], *points: complex) -> bool:
    return any(all(abs(point - mark.centre) < mark.radius for point in points) for mark in circles[:-1])


def _to_be_named(shapes: Sequence[Shape]) -> Iterator[Segment]:
    headed = [shape for shape in shapes if isinstance(shape, Arrow) and shape.parts[1:]]
    shafts = [line for line in _shafts(headed) if line.pen in (Pen.VECTOR, Pen.COMPONENT)]
    ways = [unit(line.end - line.start) for line in shafts]
    # On sketches of many positions, and on a gear train's picture of parallel velocities, the tip's letter is enough.
    is_plan = any(line.tag for line in shafts) and any(abs(cross(way, ways[0])) > 1e-6 for way in ways)
    letters, circles = [] if is_plan else _lettered(shapes), _circles(shapes)
    seen: list[Segment] = []
    for start, end in ((line.start, line.end) for line in shafts if abs(line.end - line.start) >= SHORTEST_NAMED):
        # What a detail shows whole is named there, and what it cuts is named on the plan.
        elsewhere = _is_enlarged(circles, start, end) or any(
            abs(abs(start - c.centre) - c.radius) < 1e-3 for c in circles
        )
        known = any(abs(end - point) < 0.7 for point in letters) or any(
            abs(start - a) + abs(end - b) < 0.1 for a, b in seen
        )
        seen.append((start, end))
        if not elsewhere and not known:
            yield start, end


def unnamed_vectors(shapes: Sequence[Shape]) -> Iterator[complex]:
    """The middle of each vector that is left over when every label has been given to one vector beside it."""
    vectors = list(_to_be_named(shapes))
    if not vectors:
        return
    starts, ends = np.array(vectors, dtype=complex).T
    near: list[list[int]] = [[] for _ in vectors]
    for index, shape in enumerate(shapes):
        if isinstance(shape, Lettering) and shape.anchor is None:
            leader = shapes[index - 2] if shape.has_leader else None
            spots = (
                [leader.start]
                if isinstance(leader, Line)
                else [*shape.corners, *(sum(e) / 2 for e in edges(shape.corners))]
            )
            reach = distances(np.array(spots, dtype=complex), starts, ends).min(axis=0)
            for vector in np.flatnonzero(reach < (2.0 if leader else _NAME_REACH)).tolist():
                near[vector].append(index)
    named: dict[int, int] = {}

    def claim(vector: int, tried: set[int]) -> bool:
        for label in near[vector]:
            if label not in tried:
                tried.add(label)
                if label not in named or claim(named[label], tried):
                    named[label] = vector
                    return True
        return False

    yield from (sum(line) / 2 for vector, line in enumerate(vectors) if not claim(vector, set()))


def _outlines(shapes: Sequence[Shape]) -> list[Segment]:
    return [(shape.start, shape.end) for shape in shapes if isinstance(shape, Line) and shape.pen is Pen.MAIN]


def _hinges(shapes: Sequence[Shape]) -> list[complex]:
    circles = (shape for shape in shapes if isinstance(shape, Arc) and shape.is_circle and shape.pen is Pen.VECTOR)
    return [circle.centre for circle in circles if circle.radius == HINGE_RADIUS]


def dimensions_through(shapes: Sequence[Shape]) -> Iterator[Dimension]:
    """The sizes of a scheme whose dimension lines cross its links. A lever arm, which has no number, may have to."""
    links = _outlines(shapes) if _hinges(shapes) else []
    for shape in shapes if links else ():
        if isinstance(shape, Dimension) and shape.kind is Measured.LENGTH and _SIZE.fullmatch(shape.text):
            start, end = shape.points[2:]
            if any(_cross(start, end, *link) for link in links):
                yield shape


def _cross(start: complex, end: complex, first: complex, second: complex) -> bool:
    """Whether the second segment passes through the first, away from its ends."""
    along = unit(end - start)
    before, after = (first - start) / along, (second - start) / along
    if before.imag * after.imag >= -1e-6:
        return False
    return 2.0 < cross(before, after) / (after.imag - before.imag) < abs(end - start) - 2.0


def knot_size(shapes: Sequence[Shape]) -> tuple[int, complex]:
    """How many times lines cross or end near the pole of a plan, and that pole: the point that most rays leave."""
    circles = _circles(shapes)
    points = [point for point in _lettered(shapes) if not _is_enlarged(circles, point)]
    inner = (part for shape in shapes if isinstance(shape, Arrow | Dimension) for part in shape.parts)
    lines = [(line.start, line.end) for line in (*shapes, *inner) if isinstance(line, Line)]
    if not points or _hinges(shapes) or not any(line.pen is Pen.VECTOR for line in _shafts(shapes)):
        return 0, 0j
    starts, ends = np.array(lines, dtype=complex).T
    away = distances(np.array(points), starts, ends)
    roots = [*(line.start for line in _shafts(shapes)), *(end for line in _outlines(shapes) for end in line)]
    index = int((np.abs(np.array(points)[:, None] - np.array(roots)) < 0.5).sum(axis=1).argmax())
    pole, near = points[index], away[index] < _KNOT_RADIUS
    starts, spans = starts[near], (ends - starts)[near]
    gaps, turns = starts[None, :] - starts[:, None], (spans[:, None].conjugate() * spans[None, :]).imag
    turns = np.where(np.abs(turns) > 1e-6, turns, np.nan)
    own, other = (gaps.conjugate() * spans[None, :]).imag / turns, (gaps.conjugate() * spans[:, None]).imag / turns
    meet = (np.abs(own - 0.5) < 0.5001) & (np.abs(other - 0.5) < 0.5001)
    spots = (starts[:, None] + own * spans[:, None])[meet]
    return len(np.unique(np.round(spots[np.abs(spots - pole) < _KNOT_RADIUS] - pole, 1))), pole


def bodies_over(shapes: Sequence[Shape]) -> Iterator[complex]:
    """Where a hinge lies partly on a hinge, a block partly on a block, or a weld on a line of another link."""
    hinges, links = _hinges(shapes), _outlines(shapes)
    if not hinges:
        return
    yield from (first for first, second in combinations(hinges, 2) if 0.3 < abs(first - second) < 2 * HINGE_RADIUS)
    runs = (links[index : index + 4] for index in range(len(links) - 3))
    closed = (
        [start for start, _ in run] for run in runs if all(abs(a[1] - b[0]) < 1e-6 for a, b in pairwise(run + run))
    )
    blocks = [
        c for c in closed if abs(abs(c[2] - c[0]) - abs(c[3] - c[1])) < 1e-6 and abs(c[2] - c[0]) < _LARGEST_BLOCK
    ]
    for one, other in combinations(map(convex_hull, blocks), 2):
        # Blocks on one pin nest, and a piston stands within its cylinder.
        nested = any(all(inside_convex(p, outer, 0.5) for p in inner) for inner, outer in ((one, other), (other, one)))
        if abs(sum(one) - sum(other)) > 2 and not nested and overlap(one, other):
            yield sum(one) / 4
    rods = [(a, b) for a, b in links if abs(b - a) > _LARGEST_BLOCK]
    for weld in (s for s in shapes if isinstance(s, Fill) and s.pen is Pen.MAIN and len(s.points) == 3):
        # Its own lines meet exactly at its corner; one that only touches it seems welded on too.
        if any(
            abs(cross(unit(b - a), weld.points[-1] - a)) > 0.05 and _to_line(weld.points[-1], (a, b)) < 0.6
            for a, b in rods
        ):
            yield weld.points[-1]

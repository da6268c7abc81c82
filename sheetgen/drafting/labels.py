"""Placing a label: positions round its anchor are tried and scored, and a leader is the last resort."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from sheetgen.base.geometry import Segment
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.lettering import lettering
from sheetgen.drafting.obstacles import CLEARANCE, Costs, Indices, Obstacles, Points, distances, least
from sheetgen.drafting.shapes import Line, Pen, Shape
from sheetgen.formula.layout import Box

_COMPASS = np.exp(1j * np.radians(np.arange(0, 360, 15)))
_LEADER_COMPASS = np.exp(1j * np.radians([a + q for q in (0, 90, 180, 270) for a in (15, 30, 45, 60, 75)]))
_ALONG_LEADER = np.linspace(0.3, 1, 6)
_LEADER_COST = 22.0
_MISREAD_COST = 45.0
_DOUBT_COST = 28.0


@dataclass(frozen=True)
class Label:
    box: Box
    anchors: tuple[complex, ...]
    """Places it may name, the best first: one for a point, several along a line."""
    clearance: float = 1.2
    """From the anchor to the nearest edge of the text."""
    towards: complex = 0j
    """The side preferred, as a unit vector."""
    across: complex = 0j
    """The normal of the line that it names; it then keeps beside that line."""
    names_point: bool = False
    on_shelf: bool = False
    """Always on a leader with a dot, like the number of a part."""
    optional: bool = False
    """Left out rather than put on a leader."""
    line: Segment | None = None
    """The line whose end it names."""


def place(label: Label, obstacles: Obstacles, points: Sequence[complex], lines: Sequence[Segment]) -> list[Shape]:
    """The label, with its leader if it needs one. It must not seem to name another of `points` or `lines`."""
    cost, shapes = (np.inf, []) if label.on_shelf else _beside(label, obstacles, points, lines)
    if label.optional:
        return shapes if cost < _LEADER_COST else []
    for lengths in ((9.0, 13.0, 18.0), (24.0, 31.0, 39.0), (48.0, 60.0, 75.0)):
        if cost <= _LEADER_COST + lengths[0]:
            break
        cost, shapes = min((cost, shapes), _on_leader(label, obstacles, lengths), key=lambda found: found[0])
    return shapes


@cache
def _combinations(*counts: int) -> Indices:
    return np.indices(counts).reshape(len(counts), -1)


def _grid(label: Label, directions: Points, lengths: Sequence[float]) -> tuple[Points, Points, Costs, Costs]:
    """Every anchor with every direction and length, and how far each is from what the label prefers."""
    index, way, step = _combinations(len(label.anchors), len(directions), len(lengths))
    direction, length = directions[way], np.array(lengths)[step]
    dislike = 0.8 * index + 2.0 * (1 - (direction * label.towards.conjugate()).real)
    return np.array(label.anchors, dtype=complex)[index], direction, length, dislike


def _box_distances(centres: Points, half: complex, points: Points) -> Costs:
    offset = points - centres
    outside = np.maximum(np.abs(offset.real) - half.real, 0), np.maximum(np.abs(offset.imag) - half.imag, 0)
    result: Costs = np.hypot(*outside)
    return result


def _beside(
    label: Label, obstacles: Obstacles, points: Sequence[complex], lines: Sequence[Segment]
) -> tuple[float, list[Shape]]:
    box, half = label.box, complex(label.box.width, label.box.height) / 2
    directions = np.array([label.across, -label.across]) if label.across else _COMPASS
    anchors, direction, gap, cost = _grid(label, directions, [label.clearance + more for more in (0, 1.2, 2.6, 4.2)])
    if label.across:
        padded = half + CLEARANCE * (1 + 1j)
        reach = np.abs(direction.real) * padded.real + np.abs(direction.imag) * padded.imag
        centres = anchors + direction * (gap + reach - CLEARANCE)
    else:
        # The text slides round the anchor, touching the circle of clearance with an edge or a corner.
        slide = np.clip(2 * direction.real, -1, 1) * half.real + 1j * np.clip(2 * direction.imag, -1, 1) * half.imag
        centres = anchors + direction * gap + slide
    cost = cost + 2.5 * (gap - label.clearance) + obstacles.text_costs(centres, np.full(len(centres), half))
    others = np.array([point for point in points if abs(point - label.anchors[0]) > 0.3], dtype=complex)
    if label.names_point and len(others):
        nearest = _box_distances(centres[:, None], half, others[None, :]).min(axis=1)
        cost += _MISREAD_COST * (nearest < _box_distances(centres, half, anchors) + 0.3)
        # The letters of two near points must not change places, however well each fits there.
        cost += _DOUBT_COST * (np.abs(centres[:, None] - others).min(axis=1) < np.abs(centres - anchors))
    if label.across and lines:
        starts, ends = np.array(lines, dtype=complex).T
        alongside = np.abs(((ends - starts) * label.across.conjugate()).real) < 0.45 * np.abs(ends - starts)
        lead = distances(centres, starts, ends) - np.abs(centres - anchors)[:, None]
        cost += _DOUBT_COST * (lead < -0.5).any(axis=1)
        lead = lead[:, alongside]
        # Its own line is among them, so a second is a rival.
        cost += _MISREAD_COST * ((lead < 1.5).sum(axis=1) > 1) + 8.0 * ((lead < 6.0).sum(axis=1) > 1)
    if label.line:
        starts, ends = np.array([label.line, *lines], dtype=complex).T
        away = distances(centres, starts, ends)
        cost += _DOUBT_COST * (away.min(axis=1) < away[:, 0] - 0.5)
    likely = least(cost, 16)
    if label.names_point or label.line:
        # Across a line from what it names, a label seems to name that line.
        starts = anchors[likely] + direction[likely] * (label.clearance if label.clearance > 2 else 1.1)
        cost[likely] += _DOUBT_COST * (obstacles.crossings(starts, centres[likely]) > 0)
        likely = likely[least(cost[likely])]
    best = int(likely[0])
    text = lettering(box, complex(centres[best]) - half + 1j * box.descent)
    return float(cost[best]), [replace(text, anchor=label.anchors[0] if label.names_point else None)]


def _on_leader(label: Label, obstacles: Obstacles, lengths: Sequence[float]) -> tuple[float, list[Shape]]:
    box, half = label.box, complex(label.box.width, label.box.height) / 2
    anchors, direction, length, cost = _grid(label, _LEADER_COMPASS, lengths)
    knees = anchors + direction * length
    side = np.sign(direction.real)
    shelf_ends = knees + side * (box.width + 2.0)
    centres = (knees + shelf_ends) / 2 + 1j * (half.imag + 0.9)
    starts = anchors + direction * (0.0 if label.on_shelf else max(0.0, label.clearance - 1.0))
    cost = cost + _LEADER_COST + 0.7 * length + obstacles.stroke_costs(starts, knees)
    cost += obstacles.text_costs(centres - 0.45j, np.full(len(centres), half + 1.0 + 0.45j))
    # Lettering close under a shelf would read as the lower half of a fraction.
    cost += 15.0 * obstacles.has_text(centres - 1j * (half.imag + 3.0), np.full(len(centres), half.real + 2j))
    # Close beside a letter, a link's number would read as its index.
    cost += 9.0 * obstacles.has_text(centres, np.full(len(centres), half + 5.0 + 3j))
    # A leader that runs along another line cannot be followed; only the likeliest are worth checking.
    likely = least(cost, 40)
    samples = anchors[likely, None] + (knees - anchors)[likely, None] * _ALONG_LEADER
    crowding = obstacles.crowding(samples.ravel(), 1.2).reshape(samples.shape).sum(axis=1)
    crossed = obstacles.crossings(anchors[likely] + 2.5 * direction[likely], knees[likely])
    best = int(likely[least(cost[likely] + 4.0 * crowding + 3.0 * np.minimum(crossed, 3))[0]])
    anchor, knee = complex(anchors[best]), complex(knees[best])
    text = lettering(box, complex(centres[best]) - half + 1j * box.descent)
    shapes: list[Shape] = [
        Line(complex(starts[best]), knee, Pen.DIMENSION),
        Line(knee, complex(shelf_ends[best]), Pen.DIMENSION),
        replace(text, anchor=anchor if label.names_point else None, has_leader=True),
    ]
    return float(cost[best]), [*shapes, dot_mark(anchor, 0.7, Pen.DIMENSION)] if label.on_shelf else shapes

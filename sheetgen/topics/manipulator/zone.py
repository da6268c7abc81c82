"""The working zone, as the outlines of its views.

A grid is laid over a view. From scattered positions of the arm, the gripper is led to one node after another; a node
that it cannot reach leaves it at the nearest point of the zone's edge, and those points in order are the outline.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sheetgen.base.geometry import cross, edges
from sheetgen.topics.manipulator.chain import RANK_TOLERANCE, Array, Chain

Points = NDArray[np.complex128]
_NODES, _SEEDS, _STEPS, _TIPS = 90, 1500, 14, 20
_WAYS = ((1, 0), (0, 1), (-1, 0), (0, -1))
_MARGIN = 0.25
"""The scattered positions fall short of the edge, by less than this share of their extent."""


@dataclass(frozen=True)
class ZoneView:
    axes: str
    """Two of x, y, z and ρ, the distance from the axis z."""
    outlines: Sequence[Sequence[complex]]
    """Counter-clockwise round the zone, and clockwise round its holes."""
    spans: Mapping[str, list[float]]

    @property
    def area(self) -> float:
        return sum(cross(*side) for outline in self.outlines for side in edges(outline)) / 2


def seen(places: Array, axes: str) -> Points:
    known = dict(zip("xyz", places.T, strict=True)) | {"ρ": np.hypot(places[:, 0], places[:, 1])}
    points: Points = known[axes[0]] + 1j * known[axes[1]]
    return points


def _state(chain: Chain, axes: str, coordinates: Array) -> tuple[Points, Array]:
    """Where the gripper is seen, and how that moves for one of `chain.steps` in each joint."""
    frames = chain.frames(coordinates)
    places, rates = chain.centre(frames[-1]), chain.jacobian(frames)[:, :3] * chain.size
    known = {axis: rates[:, index] for index, axis in enumerate("xyz")}
    outward = places[:, :2] / np.maximum(np.hypot(places[:, :1], places[:, 1:2]), 1e-12)
    known["ρ"] = outward[:, :1] * known["x"] + outward[:, 1:] * known["y"]
    return seen(places, axes), np.stack([known[axis] for axis in axes], axis=1)


def _approach(chain: Chain, axes: str, coordinates: Array, goals: Points) -> tuple[Array, Points]:
    """Damped Newton steps, each taken only if it brings the gripper nearer. A joint stops at its limit."""
    low, high = np.array([joint.limits or (-math.inf, math.inf) for joint in chain.joints]).T
    points, rates = _state(chain, axes, coordinates)
    damping = np.full(len(goals), 1e-4 * chain.size**2)
    for _ in range(_STEPS):
        miss = np.stack([(goals - points).real, (goals - points).imag], axis=1)[:, :, None]
        urge = (rates * miss).sum(axis=1)
        free = rates * ~(((coordinates <= low) & (urge < 0)) | ((coordinates >= high) & (urge > 0)))[:, None, :]
        square = free @ free.transpose(0, 2, 1) + damping[:, None, None] * np.eye(2)
        trial = np.clip(coordinates + (free * np.linalg.solve(square, miss)).sum(axis=1) * chain.steps, low, high)
        moved, moved_rates = _state(chain, axes, trial)
        better = abs(goals - moved) < abs(goals - points)
        coordinates, points = np.where(better[:, None], trial, coordinates), np.where(better, moved, points)
        rates, damping = np.where(better[:, None, None], moved_rates, rates), damping * np.where(better, 0.4, 8.0)
    return coordinates, points


def _view(chain: Chain, axes: str) -> ZoneView | None:
    """None if the zone has no area in this view."""
    starts = chain.scattered(_SEEDS)
    points, rates = _state(chain, axes, starts)
    if np.linalg.matrix_rank(rates[:8] / chain.size, tol=RANK_TOLERANCE).max() < 2:
        return None
    extent = complex(np.ptp(points.real), np.ptp(points.imag))
    pitch, count = extent / _NODES, round(_NODES * (1 + 2 * _MARGIN))
    # The odd shift keeps nodes off the straight edges that round sizes give.
    corner = complex(points.real.min(), points.imag.min()) - extent * (_MARGIN + 0.00137)
    nodes = corner + pitch.real * np.arange(count + 1)[:, None] + 1j * pitch.imag * np.arange(count + 1)
    nearest, held = np.full(nodes.shape, complex(math.inf)), np.zeros((*nodes.shape, len(chain.joints)))
    reached, least = np.zeros(nodes.shape, dtype=bool), 1e-3 * min(pitch.real, pitch.imag)
    cells = np.rint(np.stack([(points - corner).real / pitch.real, (points - corner).imag / pitch.imag])).astype(int)
    while cells.size:
        goals = nodes[*cells]
        starts, points = _approach(chain, axes, starts, goals)
        # Where several tries go to one node, the best is written last.
        order = np.argsort(-abs(goals - points), kind="stable")
        order = order[abs(goals - points)[order] < abs(goals - nearest[*cells])[order]]
        nearest[*cells[:, order]], held[*cells[:, order]] = points[order], starts[order]
        fresh = np.argwhere((abs(nearest - nodes) < least) & ~reached).T
        reached[*fresh] = True
        sources = np.tile(fresh, 4)
        cells = (sources + np.repeat(_WAYS, fresh.shape[1], axis=0).T).clip(0, count)
        starts, cells = held[*sources][~reached[*cells]], cells[:, ~reached[*cells]]
    loops = ([complex(nearest[cell]) for cell in loop] for loop in _borders(reached[1:-1, 1:-1]))
    outlines = [kept for loop in loops if len(kept := [a for a, b in edges(loop) if abs(a - b) > least]) > 2]
    if not outlines:
        return None
    return ZoneView(axes, outlines, _spans(chain, axes, held[reached], nodes[reached], abs(pitch)))


def _spans(chain: Chain, axes: str, held: Array, nodes: Points, pitch: float) -> dict[str, list[float]]:
    """A sharp tip may lie between the nodes, so the gripper is drawn on outwards from the farthest ones."""
    ways = np.array([-1, 1, -1j, 1j])
    farthest = np.argsort(-(nodes / ways[:, None]).real, axis=1, kind="stable")[:, :_TIPS].ravel()
    coordinates, points, outwards = held[farthest], nodes[farthest], np.repeat(ways, _TIPS)
    for _ in range(3):
        coordinates, points = _approach(chain, axes, coordinates, points + 5 * pitch * outwards)
    left, right, bottom, top = (points / outwards).real.reshape(4, -1).max(axis=1).tolist()
    return {axes[0]: [-left, right], axes[1]: [-bottom, top]}


def _borders(inner: NDArray[np.bool_]) -> Iterator[list[tuple[int, int]]]:
    """Each closed row of the nodes just outside, with the reached ones on its left."""
    reached = np.pad(inner, 1)
    waiting = {
        (x, y, way)
        for way, (dx, dy) in enumerate(_WAYS)
        for x, y in np.argwhere(reached & ~np.roll(reached, (-dx, -dy), (0, 1))).tolist()
    }
    while waiting:
        (x, y, way), loop = min(waiting), []
        while (x, y, way) in waiting:
            waiting.remove((x, y, way))
            (dx, dy), (ax, ay) = _WAYS[way], _WAYS[(way + 1) % 4]
            loop.append((x + dx, y + dy))
            if reached[x + ax + dx, y + ay + dy]:
                x, y, way = x + ax + dx, y + ay + dy, (way - 1) % 4
            elif reached[x + ax, y + ay]:
                x, y = x + ax, y + ay
            else:
                way = (way + 1) % 4
        yield loop


def zone_views(chain: Chain) -> list[ZoneView]:
    """From above, and from the side: for an arm that turns about z, that is the section through this axis."""
    sides = ("ρz",) if chain.joints[0].revolute else ("xz", "yz")
    side = next(filter(None, (_view(chain, axes) for axes in sides)), None)
    return [view for view in (_view(chain, "xy"), side) if view]

"""The parallel projection that shows the arm best."""

import math
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from sheetgen.base.geometry import Rectangle, nearest_on_segment
from sheetgen.topics.manipulator.chain import Array
from sheetgen.topics.manipulator.solution import ManipulatorSolution


@dataclass(frozen=True)
class Projection:
    right: Array
    up: Array

    @staticmethod
    def seen_from(azimuth: float, elevation: float) -> "Projection":
        a, e = math.radians(azimuth), math.radians(elevation)
        up = [-math.sin(e) * math.cos(a), -math.sin(e) * math.sin(a), math.cos(e)]
        return Projection(np.array([-math.sin(a), math.cos(a), 0.0]), np.array(up))

    def __call__(self, point: Array) -> complex:
        return complex(point @ self.right, point @ self.up)


def arm_corners(arm: ManipulatorSolution) -> list[Array]:
    """The corners of the whole arm: along each joint's axis, across to the next frame, and last to the gripper."""
    corners = [np.zeros(3)]
    for before, after in pairwise(arm.frames):
        step, axis = after[:3, 3] - before[:3, 3], before[:3, 2]
        corners += [before[:3, 3] + axis * (step @ axis), after[:3, 3]]
    return [*corners, arm.relative[0].position[0]]


def best_projection(arm: ManipulatorSolution) -> Projection:
    """No joint axis or link should be seen end on, and no corner should fall on another link."""
    corners, size = arm_corners(arm), arm.chain.size
    bars = [(a, b) for a, b in pairwise(corners) if math.dist(a, b) > 1e-3 * size]
    ways = [(b - a) / math.dist(a, b) for a, b in bars] + [frame[:3, 2] for frame in arm.frames[:-1]]

    def merit(view: Projection) -> float:
        gaps = [
            abs(view(point) - nearest_on_segment(view(point), view(a), view(b))) / size
            for point, (a, b) in product(corners, bars)
            if math.dist(point, a) + math.dist(point, b) > math.dist(a, b) + 1e-3 * size
        ]
        return min(0.7, *(abs(view(way)) for way in ways)) + 4 * min([0.08, *gaps])

    return max((Projection.seen_from(a, e) for e in (25, 40) for a in (30, 60, 15, 75, -30, -60, 120, 150)), key=merit)


def scheme_extent(arm: ManipulatorSolution, view: Projection) -> float:
    points = [
        *arm_corners(arm),
        *arm.path.position,
        *([np.array(arm.brief.target.position)] if arm.brief.target else []),
    ]
    area = Rectangle.around(map(view, points))
    return max(area.width, area.height, 0.1 * arm.chain.size)

"""Where the cam's centre may be, and the least cam that follows.

Lay ds/dφ off from the tracer, turned a quarter in the cam's sense: the line from the centre to its end is parallel
to the contact normal. So each position allows a wedge, and together they allow a convex region. Everything here is
in the axes of `Follower.path`.
"""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from sheetgen.base.geometry import Rectangle, dot, edges, nearest_on_segment
from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.laws import Reals
from sheetgen.topics.cam.model import Brief, Points
from sheetgen.topics.cam.motion import Motion, Peak, Phase

_SAMPLES = 4000
_MOST_CUTS = 200
_FAR = 1e3
"""In metres: no centre is looked for beyond this."""


@dataclass(frozen=True)
class Bounds:
    """Half-planes for the centre: each edge passes through one of `points`, and its normal points out."""

    points: Points
    normals: Points
    headings: Points

    def excess(self, centres: Points) -> Reals:
        """How far each centre (rows) is outside each half-plane (columns)."""
        return ((centres[:, None] - self.points) * self.normals.conj()).real

    def carved(
        self, window: Rectangle, tolerance: float, probes: Callable[[list[complex]], Sequence[complex]] = list
    ) -> list[complex]:
        """The window, cut by the worst-kept bound until the `probes` of what is left keep them all."""
        polygon = list(window.corners)
        for _ in range(_MOST_CUTS):
            excess = self.excess(np.array(probes(polygon))).max(axis=0)
            if excess[worst := int(excess.argmax())] <= tolerance:
                break
            if not (polygon := _clipped(polygon, complex(self.points[worst]), complex(self.normals[worst]))):
                break
        return polygon


def _clipped(polygon: Sequence[complex], through: complex, normal: complex) -> list[complex]:
    kept = []
    for start, end in edges(polygon):
        first, second = dot(start - through, normal), dot(end - through, normal)
        if first <= 0:
            kept.append(start)
        if first * second < 0:
            kept.append(start + (end - start) * first / (first - second))
    return kept


def transfer_curve(brief: Brief, angles: Reals) -> tuple[Points, Points]:
    """Points of the s–ds/dφ diagram, and the direction of rise at each."""
    travel, velocity, _ = brief.motion.at(angles)
    tracer, heading = brief.follower.path(travel)
    return tracer + 1j * brief.sense * velocity * heading, heading


def wedge_sides(brief: Brief, count: int = _SAMPLES) -> dict[tuple[int, int], Bounds]:
    """By the direction of the phase, and the sign of the pressure angle that the side limits."""
    sides = {}
    for phase, limit in zip(brief.motion.phases, brief.limits, strict=True):
        points, heading = transfer_curve(brief, phase.angles(count))
        for sign in (1, -1):
            normals = heading * complex(math.sin(limit), -brief.sense * sign * math.cos(limit))
            sides[phase.direction, sign] = Bounds(points, normals, heading)
    return sides


def all_bounds(brief: Brief, count: int = _SAMPLES) -> Bounds:
    sides = [(side.points, side.normals, side.headings) for side in wedge_sides(brief, count).values()]
    return Bounds(*np.concatenate(sides, axis=1))


def nearest_centre(brief: Brief) -> complex | None:
    """The allowed centre nearest the tracer's lowest position; None if the wedges have nothing in common."""

    def nearest(polygon: list[complex]) -> list[complex]:
        return [min((nearest_on_segment(0j, *edge) for edge in edges(polygon)), key=abs)]

    polygon = all_bounds(brief).carved(Rectangle(-_FAR, -_FAR, _FAR, 0.0), 1e-10, nearest)
    return nearest(polygon)[0] if polygon else None


def needed_height(brief: Brief, offset: float, phase: Phase, limit: float) -> Peak:
    """The least y0 of a translating follower that keeps the pressure angle of `phase` within `limit`."""

    def height(angles: Reals) -> Reals:
        travel, velocity, _ = brief.motion.at(angles)
        needed: Reals = np.abs(velocity - offset) / math.tan(limit) - travel
        return needed

    return phase.peak(height)


def hollowness(motion: Motion) -> Peak:
    """The greatest −(s + d²s/dφ²): what the base radius must exceed for a flat face to find the cam convex."""
    peaks = [phase.peak(lambda angles: -motion.at(angles)[::2].sum(axis=0)) for phase in motion.phases]
    return max([*peaks, Peak(0.0, motion.working_angle + motion.near_dwell / 2)] if motion.near_dwell else peaks)


def _rocker_radius(brief: Brief, distance: float) -> float | None:
    """The centre goes round the pivot, away from the roller, past each arc that some bound forbids."""
    follower, bounds = brief.follower, all_bounds(brief)
    cosines = -bounds.excess(np.array([follower.pivot]))[0] / distance
    if cosines.min() < -1:
        return None
    middles = -follower.turn * np.angle(bounds.normals * follower.turn)
    halves = np.arccos(np.minimum(cosines, 1))
    angle = 0.0
    while angle < math.pi:
        into = (angle - middles + halves) % math.tau
        if (ahead := float((2 * halves - into).max())) <= 1e-12:
            return abs(follower.arm - cmath.rect(distance, angle))
        angle += ahead + 1e-12
    return None


def least_size(brief: Brief) -> tuple[float, float] | None:
    """The least prime radius and the placement that goes with it; None if no size keeps the limits."""
    follower, placement = brief.follower, brief.placement
    if follower.kind is Kind.FLAT:
        return brief.least_curvature_radius + max(hollowness(brief.motion).value, 0.0), placement or 0.0
    if placement is None:
        if (centre := nearest_centre(brief)) is None:
            return None
        if follower.turn:
            return abs(centre), abs(centre - follower.pivot)
        placement = round(-brief.sense * centre.real, 9) + 0.0
    if follower.turn:
        radius = _rocker_radius(brief, placement)
        return None if radius is None else (radius, placement)
    phases = zip(brief.motion.phases, brief.limits, strict=True)
    return math.hypot(placement, max(needed_height(brief, placement, *pair).value for pair in phases)), placement

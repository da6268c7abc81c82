"""The positions that the slider offers, and the linkage's motion at those where it assembles."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from sheetgen.base.errors import InputError
from sheetgen.topics.linkage.course import Course, follow
from sheetgen.topics.linkage.kinematics import Motion
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.topics.linkage.ranges import working_ranges
from sheetgen.topics.linkage.solution import LinkageSolution

_ASIDE = 2e-3
"""Far enough from a round position for points that meet there by chance to have parted."""
_SLIDER_STEPS = 200


@dataclass(frozen=True)
class Travel:
    course: Course
    positions: Scalars
    """In degrees; for a driving slider, in metres."""
    sound: NDArray[np.bool_]
    own: int
    """The index of the file's position."""
    angles: Scalars
    """The sound positions as the solver counts them, and last an ordinary one beside the file's."""
    motion: Motion
    """At `angles`."""

    @property
    def frames(self) -> list[int]:
        """For each position, its index in `motion`; −1 where the linkage does not assemble."""
        return list(np.where(self.sound, np.cumsum(self.sound) - 1, -1).tolist())


def travel_of(solution: LinkageSolution) -> Travel:
    mechanism, drive = solution.mechanism, solution.mechanism.drive
    course = Course(mechanism, solution.structure, solution.branches, limits=(-math.inf, math.inf))
    with suppress(InputError):
        course = follow(mechanism, solution.structure, solution.branches)
    if drive.sliding:
        positions, own = _with(_slider_positions(solution), drive.coordinate)
        angles = positions.copy()
    elif drive.link in solution.structure.wheels:
        # A wheel does not come back after a turn, so its angles are not wrapped.
        degrees = math.degrees(drive.coordinate)
        positions, own = _with(round(degrees) + np.arange(-270.0, 271), degrees)
        angles = np.radians(positions)
    else:
        degrees = math.degrees(drive.coordinate)
        positions, own = _with(np.arange(360.0 * course.turns), round(degrees, 9) % 360)
        angles = drive.coordinate + np.radians(positions - positions[own])
        if course.limits:
            first = max(course.limits[0], min(drive.coordinate - math.pi, course.limits[1] - math.tau))
            angles = first + (angles - first) % math.tau
    angles[own] = drive.coordinate
    sound = _sound(course, angles)
    aside = drive.coordinate + np.array([1, -1, 0]) * _ASIDE * (mechanism.size if drive.sliding else 1)
    angles = np.append(angles[sound], aside[_sound(course, aside)][0])
    motion = replace(course.motion(angles), crank_epsilon=drive.acceleration)
    return Travel(course, positions, sound, own, angles, motion)


def _with(positions: Scalars, own: float) -> tuple[Scalars, int]:
    joined = np.union1d(positions[np.abs(positions - own) > 1e-9], [own])
    return joined, int(np.searchsorted(joined, own))


def _slider_positions(solution: LinkageSolution) -> Scalars:
    """Round values over the travel; or over the range that holds the file's position, and a little past its ends."""
    own, size = solution.mechanism.drive.coordinate, solution.mechanism.size
    if travel := solution.mechanism.drive.travel:
        low, high = sorted(travel)
        step = float(f"{(high - low) / _SLIDER_STEPS:.1g}")
        inside = np.round(step * np.arange(math.ceil(low / step), math.floor(high / step) + 1), 12)
        return np.union1d(np.clip(inside, low, high), travel)
    ranges = working_ranges(solution.mechanism, solution.structure, solution.branches)
    low, high = next((span for span in ranges if span[0] <= own <= span[1]), (-math.inf, math.inf))
    reach = (0.25 if any(single.is_wedge for single in solution.structure.singles) else 2) * size
    low, high = max(low, own - reach), min(high, own + reach)
    step = float(f"{max(high - low, 1e-3 * size) / _SLIDER_STEPS:.1g}")
    return np.round(step * np.arange(math.floor(low / step) - 10, math.ceil(high / step) + 11), 12)


def _sound(course: Course, angles: Scalars) -> NDArray[np.bool_]:
    if course.limits is None and not course.change_points:
        return np.ones(len(angles), bool)  # `follow` has been right round, and met no dead point.
    size, sound, bridged = course.mechanism.size, np.ones(len(angles), bool), course.at_change_point(angles)
    with np.errstate(all="ignore"):
        for closure in course.assembled(angles)[1]:
            sound &= closure.sound(size) | (bridged & ~closure.apart(size))
    return sound

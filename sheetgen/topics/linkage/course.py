"""The mechanism followed through the drive's whole travel, on the assembly that it has at the given position.

A group keeps its branch, except at a change point. There its two assemblies meet and the branches swap names,
so the motion that goes on smoothly is the other branch.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.linkage.kinematics import LinkMotion, Motion, Twist, move
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.poses import DEAD_POINT, Closure, Pose, Scalars
from sheetgen.topics.linkage.positions import assemble
from sheetgen.topics.linkage.ranges import farthest_travel, position_unit
from sheetgen.topics.linkage.structure import Dyad, Structure

MOST_TURNS = 2
_STEP = math.radians(0.5)
_SUSPECT = 0.2
"""A least sine of the transmission angle below this is looked at closely."""
_BRIDGE = 4e-3
"""Radians either side of a change point in which the motion is interpolated: its equations are singular there."""
_STENCIL = (-2.0, -1.0, 1.0, 2.0)
_NOISE = 1e-6
_MARGIN = math.radians(3)
_ROOT_STEP = 1e-3
_AT_LIMIT = 1e-5
"""A group that changes this near to a limit does so because of it."""


@dataclass(frozen=True)
class ChangePoint:
    group: int
    """Its index in `Structure.groups`."""
    angle: float
    swaps: bool


@dataclass(frozen=True)
class Course:
    """Angles are the crank's, in radians, and are not reduced to one turn. For a sliding drive they are metres."""

    mechanism: Mechanism
    structure: Structure
    branches: tuple[int, ...]
    change_points: tuple[ChangePoint, ...] = ()
    limits: tuple[float, float] | None = None
    """The ends of the range of a crank that only rocks, or of a sliding drive."""
    turns: int = 1
    """After how many turns the motion repeats."""
    bounded: bool = False
    """Whether the limits are the ends of the travel that the file gives, and so are no dead points."""

    @property
    def unit(self) -> float:
        """What counts as a radian in steps and tolerances."""
        return self.mechanism.size if self.mechanism.drive.sliding else 1.0

    @property
    def sense(self) -> int:
        drive = self.mechanism.drive
        return -1 if (drive.speed or drive.acceleration) < 0 else 1

    @property
    def reach(self) -> tuple[float, float]:
        """One period; for a rocking crank, its range less the ends, where speeds grow without bound."""
        if self.limits is None:
            return self.mechanism.drive.coordinate, self.mechanism.drive.coordinate + self.turns * math.tau
        margin = 0.0 if self.bounded else min(_MARGIN * self.unit, (self.limits[1] - self.limits[0]) / 20)
        return self.limits[0] + margin, self.limits[1] - margin

    @property
    def stated_limits(self) -> dict[str, float]:
        """In degrees or metres, for a message."""
        low, high = map(self.stated, self.limits or self.reach)
        return {"low": low, "high": high}

    def stated(self, angle: float) -> float:
        return round(angle / position_unit(self.mechanism), 6 if self.mechanism.drive.sliding else 1) + 0.0

    def grid(self, step: float = _STEP) -> Scalars:
        """Over the reach."""
        return grid(*self.reach, step * self.unit)

    def assembled(self, angles: Scalars, groups: int | None = None) -> tuple[dict[int, Pose], list[Closure]]:
        poses, closures = self._closed(angles, groups)
        for limit, inward in zip(self.limits or (), (1, -1), strict=False):
            if groups is None and not self.bounded and (there := np.abs(angles - limit) < 1e-11 * self.unit).any():
                for link, (origin, axis) in self._approached(limit, inward).items():
                    own = poses[link]
                    poses[link] = Pose(np.where(there, origin, own.origin), np.where(there, axis, own.axis))
        return poses, closures

    def _approached(self, limit: float, inward: int) -> dict[int, tuple[complex, complex]]:
        """Where the links tend to at a limit. A later group whose hinges meet there could be anywhere on its own.

        Near a dead point positions are a series in the root of the distance to it. A link for which two sums of that
        series disagree, as when two groups in a row lock at once, is left out.
        """
        poses = self._closed(limit + inward * self.unit * _ROOT_STEP**2 * np.arange(1, 5) ** 2, None)[0]
        found = {}
        for link, pose in poses.items():
            parts = np.array([pose.origin / self.mechanism.size, pose.axis])
            rough, fine = parts[:, :3] @ [3, -3, 1], parts @ [4, -6, 4, -1]
            if np.abs(fine - rough).max() < 1e-5:
                found[link] = complex(fine[0]) * self.mechanism.size, complex(fine[1])
        return found

    def _closed(self, angles: Scalars, groups: int | None) -> tuple[dict[int, Pose], list[Closure]]:
        start = self.mechanism.drive.coordinate
        if self.limits is None:
            angles = start + (angles - start) % (self.turns * math.tau)
        branches: list[int | NDArray[np.int_]] = list(self.branches[:groups])
        for point in self.change_points:
            if point.swaps and point.group < len(branches):
                passed = (angles > point.angle) != (start > point.angle)
                branches[point.group] = branches[point.group] * np.where(passed, -1, 1)
        return assemble(self.mechanism, self.structure, branches, angles)

    def same_position(self, first: float, second: float) -> bool:
        if self.mechanism.drive.sliding:
            return abs(first - second) < 1e-6 * self.unit
        return abs(math.remainder(first - second, self.turns * math.tau)) < 1e-6

    def at_change_point(self, angles: Scalars) -> NDArray[np.bool_]:
        """Where the motion is known, but not the reactions."""
        return np.abs(self.change_point_offsets(angles)) < _BRIDGE * self.unit

    def motion(self, angles: Scalars) -> Motion:
        """At the drive's speed, taken as constant."""
        offsets, bridge = self.change_point_offsets(angles), _BRIDGE * self.unit
        near = np.abs(offsets) < bridge
        if not near.any():
            return self._moved(angles)
        centres, shares = angles[near] - offsets[near], offsets[near] / bridge
        clear = angles.copy()
        clear[near] = centres + bridge
        motion, around = self._moved(clear), [self._moved(centres + node * bridge) for node in _STENCIL]
        weights = [np.prod([(shares - b) / (a - b) for b in _STENCIL if b != a], axis=0) for a in _STENCIL]
        links = {n: _bridged(link, near, [m.links[n] for m in around], weights) for n, link in motion.links.items()}
        return replace(motion, links=links)

    def _moved(self, angles: Scalars) -> Motion:
        motion = move(self.mechanism, self.structure, self.assembled(angles)[0], self.mechanism.drive.speed, 0.0)
        if not self.change_points:
            return motion
        return replace(motion, links={number: _cleaned(link) for number, link in motion.links.items()})

    def change_point_offsets(self, angles: Scalars) -> Scalars:
        """From the nearest one; infinite if there is none."""
        nearest, half = np.full(len(angles), np.inf), self.turns * math.pi
        for point in self.change_points:
            offset = angles - point.angle if self.limits else (angles - point.angle + half) % (2 * half) - half
            nearest = np.where(np.abs(offset) < np.abs(nearest), offset, nearest)
        return nearest


def _cleaned(link: LinkMotion) -> LinkMotion:
    """Rounding grows towards a change point; without this, a parallelogram's links would seem to have some ε."""
    first, second = (replace(each, turn=each.turn * (np.abs(each.turn) > _NOISE)) for each in (link.first, link.second))
    return LinkMotion(link.pose, first, second)


def _bridged(
    link: LinkMotion, near: NDArray[np.bool_], around: Sequence[LinkMotion], weights: Sequence[Scalars]
) -> LinkMotion:
    def mixed(part: Callable[[LinkMotion], np.ndarray]) -> np.ndarray:
        values = part(link).copy()
        values[near] = sum(weight * part(other) for weight, other in zip(weights, around, strict=True))
        return values

    return LinkMotion(
        Pose(mixed(lambda m: m.pose.origin), mixed(lambda m: m.pose.axis)),
        Twist(mixed(lambda m: m.first.turn), mixed(lambda m: m.first.shift)),
        Twist(mixed(lambda m: m.second.turn), mixed(lambda m: m.second.shift)),
    )


def follow(mechanism: Mechanism, structure: Structure, branches: Sequence[int]) -> Course:
    """The mechanism must have one drive. A travel that the file gives is refused unless it can be gone through."""
    course, drive = Course(mechanism, structure, tuple(branches)), mechanism.drive
    if not drive.sliding:
        try:
            if (turning := _turning(course)).limits is None or not drive.travel:
                return turning
        except InputError:
            # What bars a whole turn may lie outside the travel.
            if not drive.travel:
                raise
    if drive.travel:
        return _bounded(course, *sorted(drive.travel))
    window = drive.coordinate - farthest_travel(mechanism), drive.coordinate + farthest_travel(mechanism)
    course = _narrowed(course, window)[0]
    if set(window) & set(course.limits or ()):
        raise InputError("mechanism.error.endless_travel", drive.key)
    return course


def _narrowed(course: Course, window: tuple[float, float]) -> tuple[Course, list[int]]:
    """The course as far as it goes within the window, and the index of the group that sets each limit."""
    course, causes = replace(course, limits=window), [0, 0]
    first = course.structure.cylinder.group if course.structure.cylinder else 0
    for group in range(first, len(course.structure.groups)):
        before, course = course.limits or window, _traced(course, group)
        for end, (old, new) in enumerate(zip(before, course.limits or window, strict=True)):
            causes[end] = group if abs(new - old) > _AT_LIMIT * course.unit else causes[end]
    low, high = course.limits or window
    clear = _AT_LIMIT * course.unit
    inside = tuple(point for point in course.change_points if low + clear < point.angle < high - clear)
    return replace(course, change_points=inside), causes


def _bounded(course: Course, low: float, high: float) -> Course:
    drive, pad = course.mechanism.drive, 10 * _AT_LIMIT * course.unit
    course, causes = _narrowed(course, (min(low, drive.coordinate) - pad, max(high, drive.coordinate) + pad))
    assert course.limits
    for limit, end, way, index in zip(course.limits, (low, high), (-1, 1), causes, strict=True):
        if way * (limit - end) < 1e-9 * course.unit:
            group, cylinder = course.structure.groups[index], course.structure.cylinder
            cause = Message(f"linkage.dead.{group.kind if isinstance(group, Dyad) else 'higher'}")
            if cylinder and cylinder.group == index:
                cause = Message("mechanism.error.cylinder_cause")
            key = f"{drive.key}.travel" if drive.timed else "motion.end" if way * drive.speed > 0 else "motion.start"
            at = Message(f"mechanism.error.{'metres' if drive.sliding else 'degrees'}", value=course.stated(limit))
            raise InputError("mechanism.error.dead_in_travel", key, group=group.name, at=at, cause=cause)
    return replace(course, limits=(low, high), bounded=True)


def _turning(course: Course) -> Course:
    mechanism = course.mechanism
    start = mechanism.drive.coordinate
    closures = course.assembled(grid(start, start + math.tau))[1]
    if all(_soundness(closure, mechanism).min() > _SUSPECT for closure in closures) and _repeats(course, 1):
        return course
    window = (start - MOST_TURNS * math.tau - 0.1, start + MOST_TURNS * math.tau + 0.1)
    course = _narrowed(course, window)[0]
    assert course.limits
    low, high = course.limits
    if low > window[0] and high < window[1]:
        return course
    for turns in range(1, MOST_TURNS + 1):
        if course.limits == window and _repeats(course, turns):
            inside = tuple(p for p in course.change_points if start < p.angle < start + turns * math.tau)
            return replace(course, change_points=inside, limits=None, turns=turns)
    raise InputError("loads.error.no_period", "link", turns=MOST_TURNS)


def grid(low: float, high: float, step: float = _STEP) -> Scalars:
    return np.linspace(low, high, max(math.ceil((high - low) / step - 1e-9), 24) + 1)


def _soundness(closure: Closure, mechanism: Mechanism) -> Scalars:
    """The sine of the transmission angle, carried on below zero where the links do not meet."""
    return np.where(closure.apart(mechanism.size), -closure.shortfall / mechanism.size, closure.transmission)


def _repeats(course: Course, turns: int) -> bool:
    start = course.mechanism.drive.coordinate
    angles = np.array([start, start + turns * math.tau])
    poses = replace(course, limits=(angles[0], angles[1])).assembled(angles)[0]
    gaps = (np.diff(part)[0] for pose in poses.values() for part in (pose.axis, pose.origin / course.mechanism.size))
    return all(abs(gap) < 1e-6 for gap in gaps)


def _traced(course: Course, index: int) -> Course:
    """The course with what one more group adds: narrower limits, and its change points."""
    assert course.limits
    mechanism, group, found = course.mechanism, course.structure.groups[index], list(course.change_points)

    def soundness(angles: Scalars) -> Scalars:
        with np.errstate(all="ignore"):
            return np.nan_to_num(_soundness(course.assembled(angles, index + 1)[1][index], mechanism), nan=-1.0)

    def limit(end: float) -> float:
        way = math.copysign(1, end - mechanism.drive.coordinate)
        angles = mechanism.drive.coordinate + way * grid(0, abs(end - mechanism.drive.coordinate), _STEP * course.unit)
        values = soundness(angles)
        padded = np.concatenate([[np.inf], values, [np.inf]])
        dips = (values < _SUSPECT) & (values < padded[:-2] - 1e-12) & (values <= padded[2:] + 1e-12)
        for i in np.flatnonzero(dips | (values < 0)).tolist():
            before, after = angles[max(i - 1, 0)], angles[min(i + 1, len(angles) - 1)]
            angle, least = (angles[i], values[i]) if values[i] < 0 else _lowest(soundness, before, after)
            if least < 0:
                return _edge(soundness, before, angle)
            if least < DEAD_POINT and abs(angle - end) > _AT_LIMIT * course.unit:
                if len(group.links) > 2 or not group.has_branches:
                    if mechanism.drive.sliding:
                        return angle
                    raise InputError("loads.error.no_way_on", "link", group=group.name, angle=math.degrees(angle) % 360)
                near, far = soundness(angle + np.array([1, 2]) * _BRIDGE * course.unit)
                # The branches cross where the sine has a zero of odd order, and only touch where it is even.
                found.append(ChangePoint(index, angle, not 3 * near < far < 6 * near))
        return end

    low, high = map(limit, course.limits)
    return replace(course, limits=(low, high), change_points=tuple(sorted(found, key=lambda point: point.angle)))


def _lowest(function: Callable[[Scalars], Scalars], first: float, last: float) -> tuple[float, float]:
    for _ in range(6):
        angles = np.linspace(first, last, 33)
        values = function(angles)
        best = int(values.argmin())
        if values[best] > DEAD_POINT + 20 * np.abs(np.diff(values)).max():
            break  # Too flat to reach a dead point between two samples.
        first, last = angles[max(best - 1, 0)], angles[min(best + 1, 32)]
    return float(angles[best]), float(values[best])


def _edge(function: Callable[[Scalars], Scalars], good: float, bad: float) -> float:
    for _ in range(7):
        angles = np.linspace(good, bad, 33)
        failing = function(angles[1:]) < 0
        last = int(failing.argmax()) if failing.any() else 31
        good, bad = angles[last], angles[last + 1]
    return float(good)

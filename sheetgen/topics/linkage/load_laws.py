"""Loads that vary: each law tied to the strokes of its mechanism, and its factor at any crank angle."""

import math
from dataclasses import dataclass

import numpy as np

from sheetgen.base.errors import InputError
from sheetgen.topics.linkage.course import Course
from sheetgen.topics.linkage.kinematics import Motion
from sheetgen.topics.linkage.load_model import COMPASS, AngleLaw, Curve, Indicator, Load, Smooth, StrokeLaw
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.topics.linkage.strokes import Stroke, guide_stroke, link_stroke, point_stroke

_TIE = 1e-9
"""A position this near to the start of a stroke or of a step belongs to what begins there."""
_OUTLINE_POINTS = 241


def along(curve: Curve, abscissas: Scalars) -> Scalars:
    corners, values = np.array(curve).T
    abscissas = np.where(_on_corner(corners, abscissas), abscissas + _TIE, abscissas)
    straight = np.asarray(np.interp(abscissas, corners, values))
    return straight + _bulge(corners, values, abscissas) if isinstance(curve, Smooth) else straight


def outline(curve: Curve) -> Curve:
    """The corners of a broken line that looks like the curve."""
    if not isinstance(curve, Smooth):
        return curve
    corners, values = np.array(curve).T
    between = np.setdiff1d(np.linspace(corners[0], corners[-1], _OUTLINE_POINTS), corners)
    heights = np.interp(between, corners, values) + _bulge(corners, values, between)
    return tuple(sorted([*curve, *zip(between.tolist(), heights.tolist(), strict=True)], key=lambda row: row[0]))


def _bulge(corners: Scalars, values: Scalars, abscissas: Scalars) -> Scalars:
    """How far the monotone cubic of Fritsch and Butland lies above the broken line.

    SciPy has the same curve, but takes longer to import than a variant takes to solve.
    """
    widths = np.diff(corners)
    chords = np.diff(values) / np.where(widths > 0, widths, np.inf)
    slopes = np.zeros(len(corners))
    for rows in np.split(np.arange(len(corners)), np.flatnonzero(widths == 0) + 1):
        if len(rows) > 1:
            slopes[rows] = _slopes(widths[rows[:-1]], chords[rows[:-1]])
    i = np.clip(np.searchsorted(corners, abscissas, side="right") - 1, 0, len(widths) - 1)
    t = np.clip((abscissas - corners[i]) / np.where(widths[i] > 0, widths[i], np.inf), 0, 1)
    return np.asarray(widths[i] * t * (1 - t) * ((slopes[i] - chords[i]) * (1 - t) - (slopes[i + 1] - chords[i]) * t))


def _slopes(widths: Scalars, chords: Scalars) -> Scalars:
    """At the rows of a piece with no step."""
    if len(chords) == 1:
        return np.repeat(chords, 2)

    def end(own: int, inner: int) -> float:
        slope = chords[own] + (chords[own] - chords[inner]) * widths[own] / (widths[own] + widths[inner])
        return float(sorted((0.0, slope, 3 * chords[own]))[1])

    before, after = widths[:-1] + 2 * widths[1:], 2 * widths[:-1] + widths[1:]
    product = np.maximum(chords[:-1] * chords[1:], 0)
    means = (before + after) * product / np.where(product > 0, before * chords[1:] + after * chords[:-1], 1)
    return np.array([end(0, 1), *means, end(-1, -2)])


def _on_corner(corners: Scalars, abscissas: Scalars) -> np.ndarray:
    steps = corners[1:][np.diff(corners) == 0]
    return np.asarray((np.abs(abscissas[:, None] - steps) < _TIE).any(axis=1))


@dataclass(frozen=True)
class ByAngle:
    law: AngleLaw
    sense: int

    def turned(self, angles: Scalars) -> Scalars:
        return (np.degrees(self.sense * (angles - self.law.start)) + _TIE) % (360 * self.law.turns) - _TIE

    def factor(self, motion: Motion, angles: Scalars) -> Scalars:
        return along(self.law.curve, self.turned(angles))


@dataclass(frozen=True)
class ByStroke:
    law: StrokeLaw
    stroke: Stroke
    way: int

    def factor(self, motion: Motion, angles: Scalars) -> Scalars:
        law, length = self.law, self.stroke.length
        value, first, second = self.stroke.measured(motion, angles)
        heading = np.where(np.abs(first) > _TIE * length, self.stroke.course.sense * first, second)
        share = self.stroke.share(self.way, value)
        acts = (heading * self.way > 0) & (share >= law.run_in) & (share <= 1 - law.run_out)
        return along(law.curve, share) * acts


@dataclass(frozen=True)
class ByIndicator:
    law: Indicator
    stroke: Stroke
    way: int
    """Away from the head."""
    start: float
    """The crank angle at which its cycle begins."""

    @property
    def force(self) -> complex:
        """At the peak pressure."""
        return self.law.force * self.way * self.stroke.coordinate.direction

    def factor(self, motion: Motion, angles: Scalars) -> Scalars:
        stroke = self.stroke
        share = stroke.share(self.way, stroke.measured(motion, angles)[0])
        turns, within = np.divmod(stroke.course.sense * (angles - self.start) + _TIE, math.tau)
        index = 2 * (turns % self.law.turns).astype(int) + (within >= stroke.duration(self.way))
        return np.asarray(np.choose(index, [along(curve, share) for curve in self.law.curves.values()]))


Variation = ByAngle | ByStroke | ByIndicator


def variations(course: Course) -> tuple[Variation | None, ...]:
    """One for each of the mechanism's loads; None for a constant one."""
    return tuple(_variation(course, load) for load in course.mechanism.loads)


def _variation(course: Course, load: Load) -> Variation | None:
    match law := load.law:
        case AngleLaw():
            return ByAngle(law, course.sense)
        case Indicator():
            return _piston(course, load, law)
        case StrokeLaw():
            if load.guide:
                stroke = guide_stroke(course, load.link, load.point, load.guide)
            elif load.moment or load.resisting_moment:
                stroke = link_stroke(course, load.link)
            else:
                stroke = point_stroke(course, load.link, load.point, COMPASS.get(law.stroke, 0j))
            if stroke.is_still or stroke.revolves:
                raise InputError("loads.error.no_stroke", load.key, link=load.link)
            return ByStroke(law, stroke, stroke.way(law.stroke, f"{load.key}.stroke"))
    return None


def _piston(course: Course, load: Load, law: Indicator) -> ByIndicator:
    stroke = guide_stroke(course, load.link, load.point, law.guide)
    if course.limits or course.turns > 1 or len(stroke.reversals) != 2:
        raise InputError("loads.error.no_piston_cycle", f"{load.key}.indicator", link=load.link)
    head = stroke.way(law.head, f"{load.key}.head") if law.head else stroke.far_way
    if not head:
        raise InputError("loads.error.no_head", load.key, names=[name for name in stroke.names if name in COMPASS])
    start = (stroke.extreme(head)[0] + _TIE) % math.tau - _TIE
    if law.start is not None:
        laps = (law.start - start) / math.tau
        if abs(laps - round(laps)) > 0.25:
            raise InputError("loads.error.far_start", f"{load.key}.start", angle=round(math.degrees(start), 1) + 0.0)
        start += math.tau * round(laps)
    return ByIndicator(law, stroke, -head, start)

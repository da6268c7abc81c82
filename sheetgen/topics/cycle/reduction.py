"""The machine reduced to its drive. Moments are positive along the motion; for a sliding drive they are forces."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheetgen.topics.cycle.turn import Sample, running_integral
from sheetgen.topics.linkage.origin import link_output
from sheetgen.topics.linkage.poses import Scalars, dots
from sheetgen.topics.linkage.statics import lever_moment
from sheetgen.topics.linkage.strokes import Path


@dataclass(frozen=True)
class Reduced:
    turned: Scalars
    moment: Scalars
    """Of the given loads and the weights."""
    inertia: Scalars
    """Of every link but a driving crank."""
    inertia_slope: Scalars
    crank_inertia: float

    @cached_property
    def work(self) -> Scalars:
        return running_integral(self.moment, self.turned)

    @property
    def steady_moment(self) -> float:
        """The constant moment on the crank whose work over the cycle cancels that of the loads."""
        mean = -float(self.work[-1] / self.turned[-1])
        return mean if abs(mean) > 1e-7 * np.abs(self.moment).max() else 0.0


def inertia_parts(sample: Sample) -> dict[int, tuple[Scalars, Scalars]]:
    """Each link's reduced inertia, and its slope along the motion."""
    motion, sense, parts = sample.motion, sample.turn.course.sense, {}
    for link in motion.mechanism.moving:
        own, centre = motion.links[link.number], motion.position(link.number, link.centre)
        first, second = own.first_at(centre), own.second_at(centre)
        parts[link.number] = (
            link.mass * dots(first, first) + link.inertia * own.first.turn**2,
            2 * sense * (link.mass * dots(first, second) + link.inertia * own.first.turn * own.second.turn),
        )
    return parts


def moment_parts(sample: Sample) -> list[Scalars]:
    """For each of `Sample.external_loads`."""
    return [-sample.turn.course.sense * lever_moment(sample.motion, [load]) for load in sample.external_loads]


def reduce(sample: Sample) -> Reduced:
    parts, drive, none = inertia_parts(sample), sample.turn.mechanism.drive, np.zeros(len(sample.turned))
    crank = 0.0 if drive.sliding else float(parts.pop(drive.link)[0][0])
    inertia, slope = (sum((part[order] for part in parts.values()), none) for order in (0, 1))
    moment = -sample.turn.course.sense * lever_moment(sample.motion, sample.external_loads)
    return Reduced(sample.turned, moment, inertia, slope, crank)


@dataclass(frozen=True)
class Reference:
    """The link of the dynamic model, at the points of a sample. Its coordinate grows along its own motion."""

    link: int
    sliding: bool
    sense: int
    """+1 if that is counter-clockwise, or the way in which `drive.position` grows."""
    gone: Scalars
    """Radians or metres from the start."""
    rate: Scalars
    bend: Scalars
    """Its first and second derivatives by the drive's."""

    @property
    def shown(self) -> Scalars:
        return self.gone if self.sliding else np.degrees(self.gone)


def reference(sample: Sample, link: int | None = None) -> Reference:
    """By default, the drive. The rate of any other link may change its sign, which the caller must refuse."""
    turn, ones = sample.turn, np.ones(len(sample.turned))
    drive, sense = turn.mechanism.drive, turn.course.sense
    if link is None or link == drive.link:
        return Reference(drive.link, drive.sliding, sense, sample.turned, ones, 0 * ones)
    stroke, ends = link_output(turn.course, link), turn.at(np.array([0.0, turn.span / 2]))
    value, first, second = stroke.measured(sample.motion, sample.angles)
    start, middle = stroke.measured(ends.motion, ends.angles)[0]
    way = 1 if middle > start else -1
    sliding = stroke.coordinate.path is not Path.ANGLE
    return Reference(link, sliding, way, way * (value - start), way * sense * first, way * second)

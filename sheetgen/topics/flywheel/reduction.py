"""The machine reduced to its crank. Moments are positive in the direction of rotation."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheetgen.topics.cycle.turn import Sample, running_integral
from sheetgen.topics.linkage.poses import Scalars, dots
from sheetgen.topics.linkage.statics import lever_moment


@dataclass(frozen=True)
class Reduced:
    turned: Scalars
    moment: Scalars
    """Of the given loads and the weights."""
    inertia: Scalars
    """Of every link but the crank."""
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


def reduce(sample: Sample) -> Reduced:
    motion, sense = sample.motion, sample.turn.course.sense
    inertia, slope, crank = np.zeros(len(sample.turned)), np.zeros(len(sample.turned)), 0.0
    for link in motion.mechanism.moving:
        own, centre = motion.links[link.number], motion.position(link.number, link.centre)
        first, second = own.first_at(centre), own.second_at(centre)
        share = link.mass * dots(first, first) + link.inertia * own.first.turn**2
        if link.number == motion.structure.crank:
            crank = float(share[0])
        else:
            inertia += share
            slope += 2 * sense * (link.mass * dots(first, second) + link.inertia * own.first.turn * own.second.turn)
    return Reduced(sample.turned, -sense * lever_moment(motion, sample.external_loads), inertia, slope, crank)

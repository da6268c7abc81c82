"""The cycle of a machine: where it starts, its numbered positions, and the mechanism anywhere in it.

`turned` is always the angle in radians that the crank has turned through from position 0, in its own direction.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheetgen.topics.linkage.course import Course, grid
from sheetgen.topics.linkage.kinematics import Motion
from sheetgen.topics.linkage.load_laws import Variation
from sheetgen.topics.linkage.loads import Applied, Cause, body_loads, given_loads
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.topics.linkage.strokes import Stroke

_FINE_STEP = math.radians(0.25)
_KINK = 2e-4
"""A load that leaves the line between its neighbours by this share of its peak has a corner or a step there."""
_MOST_KINKS = 100


@dataclass(frozen=True)
class Position:
    name: str
    turned: float


@dataclass(frozen=True)
class Turn:
    course: Course
    variations: tuple[Variation | None, ...]
    output: Stroke
    way: int
    """Of the output's working stroke."""
    start: float
    """The crank angle of position 0."""
    count: int
    """Positions in one turn."""

    @property
    def mechanism(self) -> Mechanism:
        return self.course.mechanism

    @property
    def speed(self) -> float:
        return abs(self.mechanism.drive.speed)

    @property
    def rocks(self) -> bool:
        return self.course.limits is not None

    @property
    def has_extremes(self) -> bool:
        """Whether position 0 is an extreme position of the output."""
        return not (self.rocks or self.output.revolves)

    @property
    def period(self) -> float:
        """Of the motion."""
        low, high = self.course.reach
        return high - low

    @property
    def turns(self) -> int:
        """Of the whole cycle, loads included."""
        return 1 if self.rocks else math.lcm(self.course.turns, *(load.turns for load in self.mechanism.loads))

    @property
    def span(self) -> float:
        return self.period if self.rocks else self.turns * math.tau

    def turned_to(self, angle: float) -> float:
        turned = self.course.sense * (angle - self.start)
        return turned if self.rocks else (turned + 1e-9) % self.span - 1e-9

    def divisions(self, span: float, count: int | None = None) -> Scalars:
        """Equal steps over `span`, `count` to a turn, with both its ends."""
        return np.linspace(0, span, (count or self.count) * (1 if self.rocks else round(span / math.tau)) + 1)

    @cached_property
    def far_extreme(self) -> Position | None:
        """The end of the working stroke: a numbered position if it is one, else primed after the one before it."""
        if not self.has_extremes:
            return None
        turned = self.turned_to(self.output.extreme(self.way)[0]) % self.period
        steps = turned * self.count / math.tau
        return Position(str(round(steps)) if abs(steps - round(steps)) < 1e-6 else f"{math.floor(steps)}'", turned)

    @cached_property
    def positions(self) -> list[Position]:
        """Those drawn on the sheet."""
        steps = self.divisions(self.period).tolist()
        listed = [Position(str(number), turned) for number, turned in enumerate(steps if self.rocks else steps[:-1])]
        extra = [self.far_extreme] if self.far_extreme and self.far_extreme.name.endswith("'") else []
        return sorted(listed + extra, key=lambda position: position.turned)

    def at(self, turned: Scalars) -> Sample:
        angles = self.start + self.course.sense * turned
        return Sample(self, turned, angles, self.course.motion(angles))

    @cached_property
    def drawn(self) -> Sample:
        return self.at(np.array([position.turned for position in self.positions]))

    @cached_property
    def fine(self) -> Sample:
        """The whole cycle, with closer points round every step and corner of a load, so that sums and peaks hold."""
        sample = self.at(grid(0, self.span, _FINE_STEP))
        for _ in range(3):
            if not len(kinks := _kinks(sample)):
                break
            cells = np.union1d(kinks, kinks + 1)
            added = np.linspace(sample.turned[cells], sample.turned[cells + 1], 9)[1:-1]
            sample = self.at(np.union1d(sample.turned, added))
        return sample


def _kinks(sample: Sample) -> np.ndarray:
    """For each, the index of the point before it."""
    turned = sample.turned
    share = (turned[1:-1] - turned[:-2]) / (turned[2:] - turned[:-2])
    worst = np.zeros(len(share))
    for values in (sample.output[2], *(load.value for load in sample.loads)):
        expected = values[:-2] + share * (values[2:] - values[:-2])
        worst = np.maximum(worst, np.abs(values[1:-1] - expected) / max(np.abs(values).max(), 1e-3))
    ranked = np.argsort(-worst, kind="stable")[:_MOST_KINKS]
    return ranked[worst[ranked] > _KINK]


@dataclass(frozen=True)
class Sample:
    """The mechanism at some points of its cycle, with the crank at its mean speed."""

    turn: Turn
    turned: Scalars
    angles: Scalars
    motion: Motion

    @cached_property
    def output(self) -> tuple[Scalars, Scalars, Scalars]:
        """Displacement from position 0, velocity and acceleration, all positive along the working stroke."""
        turn, omega = self.turn, self.turn.mechanism.drive.speed
        value, first, second = turn.output.measured(self.motion, self.angles)
        start = np.array([turn.start])
        origin = turn.output.measured(turn.course.motion(start), start)[0]
        return turn.way * (value - origin), turn.way * omega * first, turn.way * omega**2 * second

    @cached_property
    def given(self) -> list[list[Applied]]:
        """What each `[[load]]` exerts."""
        pairs = zip(self.turn.mechanism.loads, self.turn.variations, strict=True)
        return [list(given_loads(self.motion, self.angles, load, variation)) for load, variation in pairs]

    @cached_property
    def loads(self) -> list[Applied]:
        return body_loads(self.motion) + [applied for listed in self.given for applied in listed]

    @property
    def external_loads(self) -> list[Applied]:
        return [load for load in self.loads if load.cause is not Cause.INERTIA]

    @property
    def degrees(self) -> Scalars:
        return np.degrees(self.turned)

    @property
    def bearings(self) -> Scalars:
        """The crank angle in degrees, as `drive.angle` would give it."""
        return (np.degrees(self.angles) + 1e-7) % (360 * self.turn.turns) - 1e-7


def running_integral(values: Scalars, turned: Scalars) -> Scalars:
    return np.concatenate([[0.0], np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(turned))])

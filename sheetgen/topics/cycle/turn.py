"""The cycle of a machine: where it starts, its numbered positions, and the mechanism anywhere in it.

`turned` is always the angle in radians that the crank has turned through from position 0, in its own direction.
For a sliding drive it is the metres travelled, and so are the "angles".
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
_TRAVEL_STEPS = 1440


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
    travel: float = 0.0
    """Its length, if the drive goes once from a start to an end."""

    @property
    def mechanism(self) -> Mechanism:
        return self.course.mechanism

    @property
    def speed(self) -> float:
        return abs(self.mechanism.drive.speed)

    @property
    def rocks(self) -> bool:
        """Whether the drive goes from one end to another, and not round and round."""
        return self.course.limits is not None or bool(self.travel)

    @property
    def sliding(self) -> bool:
        return self.mechanism.drive.sliding

    def shown(self, turned: Scalars | float) -> Scalars:
        """In the user's units: degrees, or metres."""
        return np.asarray(turned if self.sliding else np.degrees(turned))

    @property
    def has_extremes(self) -> bool:
        """Whether position 0 is an extreme position of the output."""
        return not (self.rocks or self.output.revolves)

    @property
    def period(self) -> float:
        """Of the motion."""
        low, high = self.course.reach
        return self.travel or high - low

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

    def divisions(self, span: float) -> Scalars:
        """Equal steps over `span`, `count` to a turn, with both its ends."""
        return np.linspace(0, span, self.count * (1 if self.rocks else round(span / math.tau)) + 1)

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
    def given(self) -> Sample:
        """At the position that the file gives."""
        return self.at(np.array([self.turned_to(self.mechanism.drive.coordinate)]))

    @property
    def listed(self) -> Scalars:
        """The rows of the spreadsheet: each degree, or for a sliding drive each hundredth of its travel."""
        if self.sliding:
            return np.linspace(0, self.span, 101)
        return np.append(np.radians(np.arange(math.ceil(math.degrees(self.span) - 1e-6))), self.span)

    @cached_property
    def fine(self) -> Sample:
        """The whole cycle, with closer points round every step and corner of a load, so that sums and peaks hold."""
        sample = self.at(grid(0, self.span, self.span / _TRAVEL_STEPS if self.sliding or self.travel else _FINE_STEP))
        for _ in range(3):
            if not len(kinks := _kinks(sample)):
                break
            cells = np.union1d(kinks, kinks + 1)
            added = np.linspace(sample.turned[cells], sample.turned[cells + 1], 9)[1:-1]
            sample = self.at(np.union1d(sample.turned, added))
        # With every row of the tables among its points, no peak can be less than a tabulated value.
        rows = [self.divisions(self.span), self.listed]
        turned = with_points(sample.turned, np.concatenate(rows))
        return self.at(turned) if len(turned) > len(sample.turned) else sample


def with_points(turned: Scalars, more: Scalars) -> Scalars:
    """Rising points, and among them those of `more` that are not there but for rounding."""
    near, more = 1e-12 * turned[-1], np.unique(more[(more > turned[0]) & (more < turned[-1])])
    after = np.searchsorted(turned, more)
    new = (np.minimum(turned[after] - more, more - turned[after - 1]) > near) & (np.diff(more, prepend=-np.inf) > near)
    return np.union1d(turned, more[new])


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
        """Metres, for a sliding drive."""
        return self.turn.shown(self.turned)

    @property
    def bearings(self) -> Scalars:
        """The crank angle in degrees, as `drive.angle` would give it; or `drive.position`."""
        if self.turn.sliding:
            return self.angles
        return (np.degrees(self.angles) + 1e-7) % (360 * self.turn.turns) - 1e-7


def running_integral(values: Scalars, turned: Scalars) -> Scalars:
    return np.concatenate([[0.0], np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(turned))])

"""What the output link and the follower do while the crank turns. Angles are degrees from position 0."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from sheetgen.topics.cam.laws import Reals
from sheetgen.topics.cam.motion import Motion
from sheetgen.topics.cam.solution import CamSolution
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.load_laws import ByIndicator

PHASES = ("rise", "far_dwell", "return", "near_dwell")
_MOST_CAM_TURNS = 4
_TIE = 1e-6


@dataclass(frozen=True)
class Stretch:
    name: str
    start: float
    end: float
    angle: float
    """The whole of it, with what lies past the ends of the cycle."""


@dataclass(frozen=True)
class Follower:
    motion: Motion
    ratio: float
    """Of its cam's speed to the crank's, unsigned."""
    start: float
    """Of the rise."""

    @property
    def angles(self) -> list[float]:
        """The crank's turn during each of `PHASES`."""
        return [math.degrees(span) / self.ratio for span in self.motion.spans]

    def phases(self, span: float) -> list[Stretch]:
        period = 360 / self.ratio
        return list(_repeated(PHASES, self.angles, self.start % period - period, span))

    def lift(self, angles: Reals) -> Reals:
        """As a share of the stroke."""
        turned = np.radians(angles - self.start) * self.ratio % math.tau
        return np.asarray(self.motion.at(turned)[0] / self.motion.stroke)


@dataclass(frozen=True)
class Timing:
    turn: Turn
    span: float
    strokes: tuple[Stretch, ...]
    followers: tuple[Follower, ...]

    def holding(self, follower: Follower) -> str:
        """The stroke that holds all the follower's motion, if one does."""
        names = {
            stroke.name
            for stroke in self.strokes
            for phase in follower.phases(self.span)
            if phase.name != PHASES[-1] and min(phase.end, stroke.end) - max(phase.start, stroke.start) > _TIE
        }
        return names.pop() if len(names) == 1 else ""

    def output(self, angles: Reals) -> Reals:
        """As a share of the stroke."""
        return self.turn.at(np.radians(angles)).output[0] / self.turn.output.length


def timing(turn: Turn, cam: CamSolution) -> Timing | None:
    """None where the output has no strokes. A cam that turns too often for its phases to be told apart is left out."""
    span, cams = math.degrees(turn.span), [cam, *([cam.second] if cam.second else [])]
    followers = tuple(
        Follower(own.cam.motion, ratio, math.degrees(own.brief.timing.start))
        for own in cams
        if 0 < span * (ratio := abs(own.brief.timing.crank_ratio)) / 360 <= _MOST_CAM_TURNS + _TIE
    )
    if not turn.far_extreme or not followers:
        return None
    working, period, names = math.degrees(turn.far_extreme.turned), math.degrees(turn.period), _stroke_names(turn)
    strokes = _repeated(names, [working, period - working] * (len(names) // 2), 0.0, span)
    return Timing(turn, span, tuple(strokes), followers)


def _stroke_names(turn: Turn) -> Sequence[str]:
    """A piston's are those of its indicator diagram."""
    for each in turn.variations:
        if not isinstance(each, ByIndicator) or each.stroke.coordinate.link != turn.output.coordinate.link:
            continue
        if abs(turn.turned_to(each.start)) < _TIE:
            return list(each.law.curves)
    return ("working", "idle")


def _repeated(names: Sequence[str], lengths: Sequence[float], start: float, span: float) -> Iterator[Stretch]:
    """Over and over from `start`, cut to what lies between 0 and `span`."""
    while start < span - _TIE:
        bounds = list(accumulate(lengths, initial=start))
        for name, (low, high) in zip(names, pairwise(bounds), strict=True):
            if min(high, span) - max(low, 0.0) > _TIE:
                yield Stretch(name, max(low, 0.0), min(high, span), high - low)
        start = bounds[-1]

"""One assembly of a larger group, followed step by step as the drive moves either way from its given position."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sheetgen.topics.linkage.contours import CLOSED, Contours
from sheetgen.topics.linkage.poses import Closure, Poses, Scalars

_LONGEST_STEP = math.radians(4)
_SHORTEST_STEP = 1e-10
_STRIDE = 30
"""Steps taken at once while the way is smooth."""
_SETTLED = 1e-6
"""After so short a step of Newton's method, the error is about its square."""
_MOST_TURNS = 6
_MOST_TRIES = 4000
_FARTHEST_TRAVEL = 1e3
"""In mechanism sizes: a block that runs off so far is on guides that are becoming parallel."""


Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Path:
    angles: Scalars
    """Rising."""
    unknowns: Scalars
    repeats: bool
    """Whether the last position is the first again, after one turn of the crank or several."""


class Track:
    def __init__(self, contours: Contours, bases: Callable[[Scalars], tuple[Poses, Mask]], number: int) -> None:
        """`bases` gives the earlier links at the angles, and where they assemble."""
        self.contours, self.bases, self.origin = contours, bases, contours.mechanism.drive.coordinate
        self.sliding = contours.mechanism.drive.sliding
        self.unit = contours.mechanism.size if self.sliding else 1.0
        self.start = bases(np.array([self.origin]))[0]
        self.seed = contours.assemblies(self.start)[number - 1]
        self.sense = self._senses(self.start, self.seed)[0]

    def close(self, poses: Poses, angles: Scalars) -> Closure:
        if (angles == self.origin).all():
            return self.contours.closure(poses, np.repeat(self.seed, len(angles), axis=0))
        path = self.path
        low, high = path.angles[0], path.angles[-1]
        if path.repeats:
            angles = low + (angles - low) % (high - low)
        elif high - low < math.tau and not self.sliding:
            # An angle out of reach may be a position within reach, written with whole turns more or less.
            raised, lowered = low + (angles - low) % math.tau, high - (high - angles) % math.tau
            angles = np.where(angles < low, raised, np.where(angles > high, lowered, angles))
        within = (low <= angles) & (angles <= high)
        unknowns = np.column_stack([np.interp(angles, path.angles, column) for column in path.unknowns.T])
        for _ in range(12):
            step, gaps = self.contours.correction(poses, unknowns)
            unknowns[within] += step[within]
            if (gaps[within] < CLOSED).all():
                break
        closure = self.contours.closure(poses, unknowns)
        least = 1e-9 * self.contours.mechanism.size
        return replace(closure, shortfall=np.where(within, closure.shortfall, closure.shortfall + least))

    @cached_property
    def path(self) -> Path:
        nodes, repeats = self._walk(1)
        if not repeats:
            nodes = self._walk(-1)[0][:0:-1] + nodes
        return Path(np.array([angle for angle, _ in nodes]), np.concatenate([found for _, found in nodes]), repeats)

    def _walk(self, way: int) -> tuple[list[tuple[float, Scalars]], bool]:
        """As far as a dead point, or until the whole mechanism is as it was."""
        nodes, gone, step, turns = [(self.origin, self.seed)], 0.0, _LONGEST_STEP, 1
        for _ in range(_MOST_TRIES):
            if step < _SHORTEST_STEP or turns > _MOST_TURNS:
                break
            count = _STRIDE if step == _LONGEST_STEP else 1
            ahead = np.minimum(gone + step * np.arange(1, count + 1), turns * math.tau)
            angles = self.origin + way * ahead[: ahead.argmax() + 1] * self.unit
            if not len(found := self._stride(angles, nodes[-1][1])):
                step /= 3
                continue
            nodes += zip(angles.tolist(), found[:, None], strict=False)
            gone, step = float(ahead[len(found) - 1]), min(1.5 * step, _LONGEST_STEP)
            if gone == turns * math.tau:
                bases = self.bases(angles[-1:])[0]
                as_before = all(np.allclose(bases[link].axis, pose.axis) for link, pose in self.start.items())
                if as_before and not self.sliding and self.contours.apartness(found, self.seed)[-1] < 1e-7:
                    return nodes, True
                turns += 1
        return nodes, False

    def _stride(self, angles: Scalars, last: Scalars) -> Scalars:
        """The unknowns at as many of `angles`, from the first, as follow safely one from another after `last`.

        They are guessed all at once, and a guess counts only if a trusted step leads to it from the one before.
        """
        bases, assembled = self.bases(angles)
        guesses = np.repeat(last, len(angles), axis=0)
        with np.errstate(all="ignore"):
            for _ in range(7 if len(angles) > 1 else 0):
                step = self.contours.correction(bases, guesses)[0]
                guesses += np.clip(step, -0.7, 0.7)
                if np.abs(step).max() < _SETTLED:
                    break
            found, trusted = self._advance(bases, np.concatenate([last, guesses[:-1]]), assembled)
        trusted[1:] &= np.abs(found - guesses)[:-1].max(axis=1) < 1e-9
        return found[: np.logical_and.accumulate(trusted).sum()]

    def _advance(self, bases: Poses, unknowns: Scalars, wanted: Mask) -> tuple[Scalars, Mask]:
        """Newton's method, trusted only while each step is far shorter than the last: then no other root is near."""
        scales = np.where(self.contours.turning, 1, 1 + np.abs(unknowns))
        allowed, going = np.full(len(unknowns), 0.2), wanted & (scales.max(axis=1) < _FARTHEST_TRAVEL)
        closed = np.zeros_like(going)
        for _ in range(8):
            step, gaps = self.contours.correction(bases, unknowns)
            lengths = np.abs(step / scales).max(axis=1)
            closed |= going & (gaps < CLOSED)
            going &= ~closed & (lengths <= allowed)
            if not going.any():
                break
            unknowns, allowed = np.where(going[:, None], unknowns + step, unknowns), lengths / 4
        return unknowns, closed & (self._senses(bases, unknowns) == self.sense) if closed.any() else closed

    def _senses(self, bases: Poses, unknowns: Scalars) -> Mask:
        """The sign of the Jacobian, which changes only at a dead point."""
        return np.asarray(np.linalg.det(self.contours.equations(bases, unknowns)[1]) > 0)

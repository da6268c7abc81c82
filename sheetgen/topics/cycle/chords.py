"""Differentiation by chords, and how far it falls from the exact curve."""

from dataclasses import dataclass

import numpy as np

from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.poses import Scalars


@dataclass(frozen=True)
class Chords:
    """The slope of each chord stands for the derivative in the middle of its interval."""

    edges: Scalars
    values: Scalars
    """Of the curve that is differentiated, at the edges."""
    slopes: Scalars
    exact: Scalars
    peak: float
    """Of the exact derivative."""

    @property
    def errors(self) -> Scalars:
        """In percent of the peak."""
        return 100 * np.abs(self.slopes - self.exact) / self.peak if self.peak > 1e-9 else np.zeros_like(self.exact)


def differentiate(turn: Turn, order: int) -> Chords:
    """Order 1 gives the output's velocity from its displacement, and 2 its acceleration from its velocity."""
    edges = turn.divisions(turn.period)
    values = turn.at(edges).output[order - 1]
    exact = turn.at((edges[:-1] + edges[1:]) / 2).output[order]
    peak = float(np.abs(turn.fine.output[order]).max())
    return Chords(edges, values, np.diff(values) / np.diff(edges) * turn.speed, exact, peak)

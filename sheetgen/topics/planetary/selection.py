"""Choosing tooth numbers: every set up to a limit is tried, and the smallest stage within the tolerance wins."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sheetgen.topics.planetary import conditions
from sheetgen.topics.planetary.model import Stage, Teeth

MOST_UNKNOWN = 4
"""One follows from the others, so at most three are varied."""
EXACT_ALLOWANCE = 1.25
Sets = NDArray[np.int64]
"""A row for each wheel and a column for each set."""


def size(stage: Stage, z: Teeth) -> Any:
    """The diameter that holds a planetary stage, or else the largest wheel; in millimetres."""
    diameters = [module * teeth for module, teeth in zip(stage.modules, z, strict=True)]
    if stage.planetary:
        orbit = 2 * stage.centre_distance(z, stage.meshes[0])
        diameters += [orbit + diameters[1], orbit + diameters[-2]]
    return reduce(np.maximum, diameters)


def coaxial_teeth(stage: Stage, z: Teeth, wheel: int) -> Any:
    """The tooth number of `wheel` that makes the stage coaxial; it need not be whole."""
    at_zero, at_one = (conditions.misalignment(stage, [*z[:wheel], n, *z[wheel + 1 :]]) for n in (0, 1))
    return at_zero / (at_zero - at_one)


@dataclass(frozen=True)
class Search:
    stage: Stage
    known: Sequence[int | None]
    ratio: float
    most_teeth: int

    @property
    def unknown(self) -> list[int]:
        return [wheel for wheel, teeth in enumerate(self.known) if teeth is None]

    def best(self, tolerance: float) -> tuple[int, ...] | None:
        """The smallest set within the tolerance, unless one with the exact ratio is only a little larger."""
        if smallest := self._smallest(tolerance, np.inf):
            limit = EXACT_ALLOWANCE * size(self.stage, smallest)
            if (exact := self._smallest(0.0, limit)) and size(self.stage, exact) <= limit:
                return exact
        return smallest

    def _smallest(self, tolerance: float, largest: float) -> tuple[int, ...] | None:
        """Among equals, the most exact, and then the one with fewest teeth."""
        found: tuple[float, float, int, tuple[int, ...]] | None = None
        for first in self._first_values():
            sets = self._sets(first, found[0] if found else largest)
            sets = self._admissible(sets[:, self._errors(sets) <= tolerance + 1e-12])
            if sets.size:
                sizes, errors, totals = size(self.stage, list(sets)).round(9), self._errors(sets), sets.sum(axis=0)
                i = np.lexsort((totals, errors, sizes))[0]
                leader = (float(sizes[i]), float(errors[i]), int(totals[i]), tuple(sets[:, i].tolist()))
                found = min(found or leader, leader)
        return found[3] if found else None

    def nearest_ratio(self) -> float | None:
        """Of any admissible set: what to tell a user whose ratio cannot be had."""
        error, ratio = np.inf, None
        for first in self._first_values():
            sets = self._sets(first, np.inf)
            sets = self._admissible(sets[:, self._errors(sets) < error])
            if sets.size:
                errors = self._errors(sets)
                error, ratio = errors.min(), float(self.stage.ratio(sets[:, errors.argmin()].tolist()))
        return ratio

    @property
    def _derived(self) -> int:
        """The wheel that follows from coaxiality or, on fixed axes, from the ratio."""
        ends = {wheel for row in self.stage.rows for wheel in (row[0], row[-1])}
        return max(self.unknown, key=lambda wheel: (wheel in ends, wheel))

    @property
    def _varied(self) -> list[int]:
        return [wheel for wheel in self.unknown if wheel != self._derived]

    def _first_values(self) -> Iterator[int]:
        """Sets are made a slice at a time, one for each value of the first varied wheel."""
        yield from self._values(self._varied[0], np.inf).tolist() if self._varied else [0]

    def _values(self, wheel: int, largest: float) -> Sets:
        most = int(min(self.most_teeth, largest / self.stage.modules[wheel] + 1e-6))
        return np.arange(conditions.least_teeth(self.stage, wheel), most + 1, dtype=np.int64)

    def _sets(self, first: int, largest: float) -> Sets:
        stage, derived = self.stage, self._derived
        axes = [np.array([teeth or 1], dtype=np.int64) for teeth in self.known]
        for rank, wheel in enumerate(self._varied):
            values = self._values(wheel, largest)
            axes[wheel] = values if rank else values[values == first]
        sets = np.array([axis.ravel() for axis in np.meshgrid(*axes, indexing="ij")])
        if stage.aligned:
            exact = coaxial_teeth(stage, list(sets), derived)
        elif stage.is_open:
            quotient = 1 / self.ratio - 1 or 1e-9
            exact = sets[0] / quotient if derived else sets[1] * quotient
        else:
            lacking = abs(self.ratio / stage.ratio(list(sets)))
            exact = lacking if any(derived == row[-1] for row in stage.rows) else 1 / lacking
        sets[derived] = np.rint(np.clip(exact, conditions.least_teeth(stage, derived), self.most_teeth))
        above, below = stage.fraction(list(sets))
        kept: Sets = sets[:, (above != 0) & (below != 0)]
        return kept

    def _errors(self, sets: Sets) -> NDArray[np.float64]:
        errors: NDArray[np.float64] = abs(self.stage.ratio(list(sets)) / self.ratio - 1)
        return errors

    def _admissible(self, sets: Sets) -> Sets:
        z = list(sets)
        checks = [conditions.rings_enclose(self.stage, z), *conditions.verdicts(self.stage, z, self.unknown).values()]
        kept: Sets = sets[:, reduce(np.logical_and, checks, np.ones(sets.shape[1], dtype=bool))]
        return kept

"""The assemblies of a linkage driven by a cylinder, found by moving its initial link right round."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, product

import numpy as np

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.topics.linkage.positions import assemble, slide_position
from sheetgen.topics.linkage.ranges import farthest_travel
from sheetgen.topics.linkage.structure import Cylinder, Reach, Structure

_SAMPLES = 1440
_MOST_TRIED = 64
_SINGULAR = 0.01
"""A transmission below this in a group on the way to the cylinder ends the reach: a change point may be near."""


def riggings(mechanism: Mechanism, structure: Structure) -> list[tuple[tuple[int, ...], Cylinder]]:
    """Each way to give the cylinder its position: the branches as far as its group, and the cylinder with its reach."""
    cylinder, drive = structure.cylinder, mechanism.drive
    assert cylinder
    groups = structure.groups[: cylinder.group + 1]
    found, spans = [], []
    for branches in islice(product(*((1, -1) if group.has_branches else (1,) for group in groups)), _MOST_TRIED):
        for reach in _Scan(mechanism, replace(structure, cylinder=None), cylinder.slide, branches).reaches():
            spans.append((float(reach.positions[0]), float(reach.positions[-1])))
            if spans[-1][0] < drive.coordinate < spans[-1][1]:
                sense = 1 if reach.coordinates[-1] > reach.coordinates[0] else -1
                found.append(((*branches[:-1], sense), replace(cylinder, reach=reach)))
    if not spans:
        raise InputError("mechanism.error.cylinder_never", f"{drive.key}.position")
    if not found:
        low, high = min(spans, key=lambda span: max(span[0] - drive.coordinate, drive.coordinate - span[1]))
        limits = Message("linkage.slider.range", low=round(low, 6), high=round(high, 6))
        raise InputError("mechanism.error.cylinder_apart", f"{drive.key}.position", at=drive.coordinate, range=limits)
    return sorted(found, key=lambda rigging: [-branch for branch in rigging[0]])


@dataclass(frozen=True)
class _Scan:
    mechanism: Mechanism
    structure: Structure
    slide: Slide
    branches: tuple[int, ...]

    def positions(self, coordinates: Scalars) -> Scalars:
        """The cylinder's; not a number where the groups do not close."""
        with np.errstate(all="ignore"):
            poses, closures = assemble(self.mechanism, self.structure, self.branches, coordinates)
            found = slide_position(self.mechanism, self.slide, poses)
        for closure in closures:
            found = np.where(closure.apart(self.mechanism.size) | (closure.transmission < _SINGULAR), np.nan, found)
        return found

    def reaches(self) -> Iterator[Reach]:
        """The stretches in which the position only grows or only falls."""
        slides = isinstance(self.structure.pivot, Slide)
        half = farthest_travel(self.mechanism) if slides else math.tau
        # Two turns, so that every stretch lies whole within them. The shift keeps round angles off the grid.
        grid = np.linspace(-half, half, 2 * _SAMPLES + 1) + 0.37 * half / _SAMPLES
        rises = np.nan_to_num(np.diff(self.positions(grid)))
        ways = np.sign(rises) * (np.abs(rises) > 1e-12 * self.mechanism.size)
        starts = [0, *(np.flatnonzero(np.diff(ways)) + 1).tolist()]
        for first, last in zip(starts, [*starts[1:], len(ways)], strict=True):
            if ways[first] and last - first > 2 and (slides or 0 < first <= _SAMPLES):
                step, way = grid[1] - grid[0], float(ways[first])
                low, high = (grid[first], grid[last]) if way > 0 else (grid[last], grid[first])
                low, high = self._extreme(low, step, -1), self._extreme(high, step, 1)
                yield self._reach(low, high, 1.0 if slides else self.mechanism.size)

    def _extreme(self, near: float, step: float, way: float) -> float:
        for _ in range(4):
            trials = near + np.linspace(-step, step, 65)
            near, step = float(trials[np.nanargmax(way * self.positions(trials))]), step / 32
        return near

    def _reach(self, low: float, high: float, usual_rate: float) -> Reach:
        coordinates = np.linspace(low, high, _SAMPLES // 2)
        positions = self.positions(coordinates)
        coordinates, positions = coordinates[np.isfinite(positions)], positions[np.isfinite(positions)]
        rates = np.abs(np.gradient(positions, coordinates, edge_order=2))
        return Reach(self.branches[-1], positions, coordinates, np.minimum(rates / min(rates.max(), usual_rate), 1))

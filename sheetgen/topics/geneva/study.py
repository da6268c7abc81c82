"""How the sizes and the efficiency follow the motion coefficient and the centre distance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sheetgen.topics.geneva.dynamics import Load
from sheetgen.topics.geneva.mechanism import Geneva, radial_share
from sheetgen.topics.geneva.reading import USUAL_SLOTS, Brief, least_share
from sheetgen.topics.geneva.sweep import Sweep

_STEPS = 12
_SAMPLES = 300
_LONGEST_MOTION = 0.98


@dataclass(frozen=True)
class Point:
    geneva: Geneva
    efficiency: float | None
    """None with no useful load, or where the drive jams."""

    def results(self) -> dict[str, Any]:
        geneva = self.geneva
        return {
            "motion_coefficient": geneva.share,
            "centre_distance": geneva.distance,
            "slots": geneva.slots,
            "offset": geneva.offset,
            "crank_radius": geneva.crank,
            "slot_radii": [geneva.bottom, geneva.mouth],
            "efficiency": self.efficiency,
        }


@dataclass(frozen=True)
class Study:
    """The pins, the load and the time of the cross's motion stay as they are."""

    by_share: Sequence[Sequence[Point]]
    """A run for each number of slots, which ends where its slots are radial."""
    by_distance: Sequence[Point]

    def results(self) -> dict[str, Any]:
        return {
            "by_motion_coefficient": [point.results() for run in self.by_share for point in run],
            "by_centre_distance": [point.results() for point in self.by_distance],
        }


def _point(geneva: Geneva, load: Load | None) -> Point:
    return Point(geneva, Sweep(geneva, load, _SAMPLES).efficiency if load and not load.jams(geneva) else None)


def study_of(brief: Brief) -> Study:
    own, runs = brief.geneva, []
    for slots in range(USUAL_SLOTS[0], max(USUAL_SLOTS[-1], own.slots) + 1):
        drive = replace(own, slots=slots)
        # Each number of slots serves from where one fewer gives out; the given drive may lie lower still.
        low = max(radial_share(slots - 1, own.pins), least_share(drive))
        high = min(radial_share(slots, own.pins), _LONGEST_MOTION)
        if slots == own.slots:
            low, high = min(low, own.share), max(high, own.share)
        if low < high:
            shares = np.linspace(low, high, _STEPS + 1).tolist()
            drives = (replace(drive, share=share, cycle=own.share * own.cycle / share) for share in shares)
            runs.append([_point(drive, brief.load) for drive in drives])
    distances = (own.distance * np.linspace(0.5, 1.5, _STEPS + 1)).tolist()
    return Study(runs, [_point(replace(own, distance=distance), brief.load) for distance in distances])

"""One motion of the cross, sampled finely enough to integrate."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from sheetgen.topics.geneva.dynamics import Forces, Load, forces
from sheetgen.topics.geneva.mechanism import Geneva, Motion, Reals


def peak(values: Reals) -> float:
    return float(np.abs(values).max())


@dataclass(frozen=True)
class Sweep:
    """One motion, sampled most closely at the line of centres, where all changes fastest and friction reverses."""

    geneva: Geneva
    load: Load | None
    samples: int = 4000

    @cached_property
    def motion(self) -> Motion:
        away = np.linspace(0, 1, self.samples + 1) ** 2
        return self.geneva.motion(self.geneva.crank_angle * np.concatenate([1 - away[::-1], 1 + away[1:]]))

    @cached_property
    def forces(self) -> Forces:
        assert self.load is not None
        return forces(self.geneva, self.load, self.motion)

    @property
    def work(self) -> float:
        moment = self.forces.moment
        return float(np.sum((moment[1:] + moment[:-1]) / 2 * np.diff(self.motion.turned)))

    @property
    def efficiency(self) -> float | None:
        """None with no useful load. The cap only removes the error of integration from a drive without losses."""
        if self.load is None or not self.load.moment:
            return None
        useful = self.load.moment * 2 * self.geneva.cross_angle
        return useful / max(self.work, useful)

    def summary(self) -> dict[str, Any]:
        geneva = self.geneva
        found: dict[str, Any] = {"slots": geneva.slots, "pins": geneva.pins, "offset": geneva.offset}
        found |= {"max_omega": peak(self.motion.omega), "max_epsilon": peak(self.motion.epsilon)}
        if self.load:
            found |= {"max_power": float(self.forces.power.max()), "efficiency": self.efficiency}
        return found

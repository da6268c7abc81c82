"""A Geneva drive solved over one motion of its cross."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from sheetgen.base.errors import Message
from sheetgen.topics.geneva.dynamics import Forces, forces
from sheetgen.topics.geneva.mechanism import TIP, Motion
from sheetgen.topics.geneva.reading import Brief, read_brief
from sheetgen.topics.geneva.study import Study, study_of
from sheetgen.topics.geneva.sweep import Sweep, peak
from sheetgen.variant.model import Variant

DIVISIONS = 12


@dataclass(frozen=True)
class GenevaSolution:
    brief: Brief
    sweep: Sweep
    rivals: tuple[Sweep, ...]
    study: Study | None = None

    @cached_property
    def positions(self) -> Motion:
        return self.brief.geneva.motion(self.brief.geneva.crank_angle * np.arange(DIVISIONS + 1) / (DIVISIONS / 2))

    @cached_property
    def position_forces(self) -> Forces:
        assert self.brief.load is not None
        return forces(self.brief.geneva, self.brief.load, self.positions)

    @property
    def lock_radius(self) -> float:
        return self.brief.geneva.crank - TIP * self.brief.pin_radius

    @property
    def exit_omega(self) -> float:
        return 0.0 if self.brief.geneva.is_radial else float(self.positions.omega[-1])

    @property
    def warnings(self) -> tuple[Message, ...]:
        return () if self.brief.geneva.is_radial else (Message("geneva.warning.impact", omega=self.exit_omega),)

    def results(self) -> dict[str, Any]:
        geneva, motion, sweep = self.brief.geneva, self.positions, self.sweep
        found = sweep.summary() | {
            "motion_coefficient": geneva.share,
            "motion_time": geneva.share * geneva.cycle,
            "dwell_time": (1 - geneva.share) * geneva.cycle,
            "crank_omega": -geneva.speed if self.brief.clockwise else geneva.speed,
            "crank_angle": math.degrees(2 * geneva.crank_angle),
            "cross_angle": math.degrees(2 * geneva.cross_angle),
            "crank_radius": geneva.crank,
            "slot_radii": [geneva.bottom, geneva.mouth],
            "pin_radius": self.brief.pin_radius,
            "lock_radius": self.lock_radius,
            "entry_epsilon": float(motion.epsilon[0]),
            "exit_omega": self.exit_omega,
        }
        columns = {"angle": np.degrees(motion.turned), "cross_angle": np.degrees(motion.cross_angle)}
        columns |= {"omega": motion.omega, "epsilon": motion.epsilon}
        if self.brief.load:
            found |= {"max_pressure": peak(sweep.forces.pressure), "max_moment": float(sweep.forces.moment.max())}
            found |= {"work": sweep.work, "mean_power": sweep.work / geneva.cycle}
            columns |= vars(self.position_forces)
        found["positions"] = [
            {name: float(values[i]) for name, values in columns.items()} for i in range(DIVISIONS + 1)
        ]
        if self.study:
            found["study"] = self.study.results()
        return found | {"alternatives": [rival.summary() for rival in self.rivals]}


def solve(variant: Variant, solved: Mapping[str, Any]) -> GenevaSolution:
    brief = read_brief(section := variant.root.section("geneva"))
    load = brief.load
    rivals = tuple(Sweep(drive, load) for drive in brief.rivals if not (load and load.jams(drive)))
    return GenevaSolution(brief, Sweep(brief.geneva, load), rivals, study_of(brief) if section.flag("study") else None)

"""The `[cardan]` section, and the joint solved over a turn."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.cardan.joints import Cardan, Reals
from sheetgen.topics.drives.reading import read_speed
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

STEP = 15
"""Degrees between the positions of the table."""
STEEP = 45
"""Degrees; the yokes of a usual joint meet beyond it."""
_LEAST_BEND = 0.5
_SAMPLES = 14401


@dataclass(frozen=True)
class CardanSolution:
    cardan: Cardan
    omega: float
    position: float
    """Of the driving shaft, at which the note works the formulas out."""
    is_parallel: bool
    """The second joint bends back (Z) rather than on (W)."""
    moment: float
    inertia: float

    @property
    def is_loaded(self) -> bool:
        return bool(self.moment or self.inertia)

    def driving_moment(self, angles: Reals) -> Reals:
        last = self.cardan.shafts(angles)[-1]
        return (self.moment + self.inertia * self.omega**2 * last.second) * last.first

    @property
    def moment_range(self) -> tuple[float, float]:
        moments = self.driving_moment(np.linspace(0, math.pi, _SAMPLES))
        return float(moments.min()), float(moments.max())

    @property
    def warnings(self) -> tuple[Message, ...]:
        steepest, found = round(math.degrees(max(self.cardan.bends)), 9), []
        if steepest > STEEP:
            found.append(Message("cardan.warning.steep", angle=steepest, usual=STEEP))
        if self.cardan.is_double and (left := self.cardan.unevenness[-1].fluctuation):
            found.append(Message("cardan.warning.uneven", fluctuation=left))
        return tuple(found)

    def rows(self, degrees: Reals) -> list[dict[str, float]]:
        angles, speed = np.radians(degrees), abs(self.omega)
        shafts = self.cardan.shafts(angles)
        last = shafts[-1]
        columns = {"angle": degrees, "output_angle": np.degrees(last.angle), "ratio": 1 / last.first}
        columns |= {"omega": speed * last.first, "epsilon": speed**2 * last.second}
        if self.cardan.is_double:
            columns["intermediate_omega"] = speed * shafts[0].first
        if self.is_loaded:
            columns["moment"] = self.driving_moment(angles)
        return [{name: float(values[i]) for name, values in columns.items()} for i in range(len(angles))]

    def results(self) -> dict[str, Any]:
        speed = abs(self.omega)
        *others, found = (
            {
                "ratio_range": [1 / shaft.fastest, shaft.fastest],
                "omega_range": [speed / shaft.fastest, speed * shaft.fastest],
                "fluctuation": shaft.fluctuation,
                "angle_swing": math.degrees(shaft.swing),
                "max_epsilon": speed**2 * abs(shaft.steepest),
            }
            for shaft in self.cardan.unevenness
        )
        results: dict[str, Any] = {**found, "position": self.rows(np.array([self.position]))[0]}
        if others:
            results["intermediate"] = others[0]
        if self.is_loaded:
            results["moment_range"] = list(self.moment_range)
        return results | {"positions": self.rows(np.arange(0.0, 361.0, STEP))}


def solve(variant: Variant, solved: Mapping[str, Any]) -> CardanSolution:
    section = variant.root.section("cardan")
    return CardanSolution(
        cardan=Cardan(_bends(section), math.radians(section.number("phase"))),
        omega=read_speed(section),
        position=section.number("position") % 360,
        is_parallel=section.choice("layout") == "Z",
        moment=section.number("moment"),
        inertia=section.number("inertia"),
    )


def _bends(section: Section) -> tuple[float, ...]:
    if isinstance(section.raw("angle"), list):
        bends = section.numbers("angle", 2)
    else:
        bends = (section.number("angle"),)
        for key in (key for key in ("phase", "layout") if key in section):
            raise InputError("cardan.error.double_only", section.place(key))
    if max(bends) < _LEAST_BEND:
        raise InputError("cardan.error.straight", section.place("angle"), least=_LEAST_BEND)
    return tuple(map(math.radians, bends))

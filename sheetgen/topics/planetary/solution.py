"""A gear train solved: tooth numbers, ratios, speeds and the conditions of design."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.base.units import rpm_of
from sheetgen.topics.planetary import conditions
from sheetgen.topics.planetary.reading import Brief, read_brief
from sheetgen.topics.planetary.sizing import size_stages
from sheetgen.topics.planetary.train import Placed, Wheel, place
from sheetgen.topics.planetary.triangles import Ray, construct
from sheetgen.variant.model import Variant

_SPEEDS = (1e-8, 1e9)


@dataclass(frozen=True)
class TrainSolution:
    brief: Brief
    stages: tuple[Placed, ...]
    rays: tuple[Ray, ...]

    @property
    def ratio(self) -> float:
        return math.prod(placed.sized.ratio for placed in self.stages)

    @property
    def wheels(self) -> list[Wheel]:
        return [wheel for placed in self.stages for wheel in placed.wheels]

    @property
    def speeds(self) -> dict[str, float]:
        return {name: omega for placed in self.stages for name, omega in placed.speeds.items()}

    @property
    def meshes(self) -> int:
        return sum(len(placed.points) for placed in self.stages)

    @property
    def warnings(self) -> tuple[Message, ...]:
        found = [warning for placed in self.stages for warning in _stage_warnings(placed)]
        asked = [(own.section, own.ratio, p.sized.ratio) for own, p in zip(self.brief.stages, self.stages, strict=True)]
        for section, wanted, ratio in (*asked, (self.brief.section, self.brief.ratio, self.ratio)):
            if wanted and abs((abs(ratio) if wanted > 0 else ratio) / wanted - 1) > self.brief.tolerance + 1e-9:
                found.append(Message("planetary.warning.ratio", key=section.place("ratio"), wanted=wanted, ratio=ratio))
        return tuple(found)

    def results(self) -> dict[str, Any]:
        wheels = {
            wheel.name: {"z": wheel.teeth, "module": wheel.module, "diameter": wheel.module * wheel.teeth}
            | {"internal": wheel.internal, **_speed(wheel.omega)}
            for wheel in self.wheels
        }
        return {
            "ratio": self.ratio,
            "graphical_ratio": self.rays[0].omega / self.rays[-1].omega,
            "mobility": len(self.rays) - self.meshes,
            "output_omega": self.brief.omega / self.ratio,
            "stages": [_stage_results(placed) for placed in self.stages],
            "wheels": wheels,
            "carriers": {p.carrier.replace("_", ""): _speed(p.carrier_omega) for p in self.stages if p.carrier},
        }


def _speed(omega: float) -> dict[str, float]:
    return {"omega": omega, "rpm": rpm_of(omega)}


def _stage_results(placed: Placed) -> dict[str, Any]:
    sized, stage = placed.sized, placed.sized.stage
    results = {"scheme": stage.scheme.value, "z": list(sized.z), "ratio": sized.ratio}
    results["centre_distances"] = [stage.centre_distance(sized.z, mesh) for mesh in stage.meshes]
    return results | ({"planets": stage.planets} if stage.planetary else {}) | sized.verdicts


def _stage_warnings(placed: Placed) -> Iterator[Message]:
    sized, key = placed.sized, placed.sized.key
    for name, holds in sized.verdicts.items():
        if holds:
            continue
        if name == "no_undercut":
            cut = [
                wheel.number for i, wheel in enumerate(placed.wheels) if not conditions.uncut(sized.stage, sized.z, [i])
            ]
            yield Message("planetary.warning.no_undercut", key=key, wheels=cut)
        else:
            yield Message(f"planetary.warning.{name}", key=key, planets=sized.stage.planets, counts=sized.planet_counts)


def solve(variant: Variant, solved: Mapping[str, Any]) -> TrainSolution:
    brief = read_brief(variant.root.section("planetary"))
    stages, omega = size_stages(brief), brief.omega
    for sized in stages:
        omega /= sized.ratio
        if not _SPEEDS[0] < abs(omega) < _SPEEDS[1]:
            raise InputError("planetary.error.extreme", sized.key, omega=omega)
    placed = place(stages, brief.omega)
    return TrainSolution(brief, tuple(placed), tuple(construct(placed, brief.omega)))

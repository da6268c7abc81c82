"""A gear train solved: tooth numbers, ratios, speeds and the conditions of design."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.base.units import rpm_of
from sheetgen.topics.planetary import conditions
from sheetgen.topics.planetary.efficiency import stage_efficiency
from sheetgen.topics.planetary.model import Crossed
from sheetgen.topics.planetary.reading import Brief, read_brief
from sheetgen.topics.planetary.sizing import size_stages
from sheetgen.topics.planetary.train import Placed, Wheel, output_speed, place
from sheetgen.topics.planetary.triangles import Ray, construct
from sheetgen.variant.model import Variant

_SPEEDS = (1e-8, 1e9)


@dataclass(frozen=True)
class TrainSolution:
    brief: Brief
    stages: tuple[Placed, ...]
    rays: tuple[Ray, ...]
    skipped: int = 0
    """How many numbers the documents leave to a gear pair's wheels. The results count from 1 all the same."""

    @property
    def ratio(self) -> float:
        return math.prod(part.ratio for part in self.parts)

    @property
    def parts(self) -> list[Placed | Crossed]:
        """Every stage, from the input to the output."""
        return [
            part for part in (self.brief.before, *self.stages, self.brief.after) if isinstance(part, Placed | Crossed)
        ]

    @property
    def crossed(self) -> list[tuple[Crossed, int, float]]:
        """Each stage with shafts at right angles, the number of its driver, and the driver's speed."""
        before, after, last = self.brief.before, self.brief.after, self.stages[-1]
        found = [(before, 1, self.brief.omega)] if before else []
        return found + ([(after, last.wheels[-1].number + 1, last.speeds[last.ends[1]])] if after else [])

    @property
    def ends(self) -> tuple[str, str]:
        """The names of the input and the output."""
        output = str(self.wheels[-1].number + 2) if self.brief.after else self.stages[-1].ends[1]
        return "1" if self.brief.before else self.stages[0].ends[0], output

    @property
    def efficiencies(self) -> list[float]:
        """Of each of `parts`; empty if the meshes have none."""
        pairs = zip(self.brief.stages, self.stages, strict=True)
        inner = [stage_efficiency(placed.sized, own.efficiency) for own, placed in pairs if own.efficiency]
        before, after = (
            [end.efficiency] if end and end.efficiency else [] for end in (self.brief.before, self.brief.after)
        )
        return before + inner + after

    @property
    def is_to_scale(self) -> bool:
        """Whether its velocities are known in metres a second."""
        return self.brief.has_speed and self.brief.has_module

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
        asked = [(own.section, own.ratio, p.ratio) for own, p in zip(self.brief.stages, self.stages, strict=True)]
        for section, wanted, ratio in (*asked, (self.brief.section, self.brief.ratio, self.ratio)):
            if wanted and abs((abs(ratio) if wanted > 0 else ratio) / wanted - 1) > self.brief.tolerance + 1e-9:
                found.append(Message("planetary.warning.ratio", key=section.place("ratio"), wanted=wanted, ratio=ratio))
        if min(self.efficiencies, default=1) <= 0:
            found.append(Message("planetary.warning.self_locking"))
        return tuple(found)

    def results(self) -> dict[str, Any]:
        brief = self.brief

        def speed(omega: float) -> dict[str, float | None]:
            known = {"omega": omega, "rpm": rpm_of(omega)}
            return {**(known if brief.has_speed else dict.fromkeys(known)), "relative_speed": omega / brief.omega}

        wheels: dict[str, Any] = {}
        for wheel in self.wheels:
            sizes = {"module": wheel.module, "diameter": wheel.module * wheel.teeth}
            own = {
                "z": wheel.teeth,
                **(sizes if brief.has_module else dict.fromkeys(sizes)),
                "internal": wheel.internal,
            }
            wheels[str(wheel.number - self.skipped)] = own | speed(wheel.omega)
        for end, number, omega in self.crossed:
            wheels[str(number)] = {"z": end.z[0], **speed(omega)}
            wheels[str(number + 1)] = {"z": end.z[1], **speed(omega / end.ratio)}
        stages = [_stage_results(part, brief.has_module) for part in self.parts]
        found = {
            "ratio": self.ratio,
            "graphical_ratio": self.rays[0].omega
            / self.rays[-1].omega
            * math.prod(e.ratio for e, _, _ in self.crossed),
            "mobility": len(self.rays) - self.meshes,
            "output_omega": brief.omega / self.ratio if brief.has_speed else None,
            "stages": stages,
            "wheels": dict(sorted(wheels.items(), key=lambda item: int(item[0]))),
            "carriers": {p.carrier.replace("_", ""): speed(p.carrier_omega) for p in self.stages if p.carrier},
        }
        for own, efficiency in zip(stages, self.efficiencies, strict=False):
            own["efficiency"] = max(efficiency, 0.0)
        return found | ({"efficiency": math.prod(own["efficiency"] for own in stages)} if self.efficiencies else {})


def _stage_results(part: Placed | Crossed, has_module: bool) -> dict[str, Any]:
    if isinstance(part, Crossed):
        return {"scheme": part.scheme.value, "z": list(part.z), "ratio": part.ratio}
    sized, stage = part.sized, part.sized.stage
    results = {"scheme": stage.scheme.value, "z": list(sized.z), "ratio": part.ratio}
    distances = [stage.centre_distance(sized.z, mesh) for mesh in stage.meshes]
    results["centre_distances" if has_module else "centre_distances_in_modules"] = distances
    if not sized.verdicts.get("coaxial", True):
        results["shift_sum"] = conditions.aligning_shift(stage, sized.z)[2]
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
        elif name == "coaxial":
            mesh, _, shift = conditions.aligning_shift(sized.stage, sized.z)
            yield Message(
                "planetary.warning.coaxial", key=key, wheels=[placed.wheels[i].number for i in mesh], shift=shift
            )
        else:
            yield Message(f"planetary.warning.{name}", key=key, planets=sized.stage.planets, counts=sized.planet_counts)


def solve(variant: Variant, solved: Mapping[str, Any]) -> TrainSolution:
    brief = read_brief(variant.root.section("planetary"))
    start = brief.omega / (brief.before.ratio if brief.before else 1)
    stages, omega = size_stages(brief), start
    for sized in stages:
        omega = output_speed(sized, omega)
        if not _SPEEDS[0] < abs(omega) < _SPEEDS[1]:
            raise InputError("planetary.error.extreme", sized.key, omega=omega)
    # On a set's sheet the pair's z₁ and z₂ stand beside the train.
    shares = variant.style.set != "topics" and "gears" in variant.root and not (brief.before or brief.after)
    placed = place(stages, start, 2 if brief.before or shares else 0)
    return TrainSolution(brief, tuple(placed), tuple(construct(placed, start)), 2 * shares)

"""The machine once its mechanisms are solved: the ratios that were reached, and how the mechanisms are timed."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.cycle.solution import CycleSolution
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.machine.chain import TOLERANCE, Chain
from sheetgen.topics.machine.keys import GEARINGS
from sheetgen.topics.machine.timing import Timing, timing
from sheetgen.topics.planetary.solution import TrainSolution
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

LONGEST_DESCRIPTION = 5000
_FLYWHEEL_TOLERANCE = 5 * TOLERANCE


@dataclass(frozen=True)
class MachineSolution:
    stated: bool
    """Whether the file has `[machine]`. A project without it still gets its block diagram, but no results."""
    chain: Chain
    description: tuple[str, ...]
    mechanism: Mechanism | None
    is_engine: bool
    """Whether the linkage gives out work."""
    train: TrainSolution | None
    apart: tuple[str, ...]
    """The mechanisms that the file has, and the chain does not."""
    cam_ratio: float
    """Unsigned; 0 unless both the cam and the crank turn."""
    flywheel_ratio: float | None
    timing: Timing | None

    def reached(self, index: int) -> float:
        """The ratio of a gearing as it was designed."""
        gearing = self.chain.gearings[index]
        if gearing.name == "planetary" and self.train:
            return abs(self.train.ratio)
        return gearing.ratio or gearing.nominal

    def error(self, index: int) -> float:
        """Of that ratio, as a fraction of the one that was asked for."""
        return self.reached(index) / self.chain.gearings[index].nominal - 1

    @property
    def flywheel_shaft(self) -> int | None:
        crank, shafts = self.chain.shaft_of("crank"), self.chain.shafts
        if crank is None or not self.flywheel_ratio or not (rpm := shafts[crank].rpm):
            return None
        misses = [abs((shaft.rpm or 0.0) / (rpm * self.flywheel_ratio) - 1) for shaft in shafts]
        best = min(range(len(shafts)), key=lambda index: (misses[index], index != crank))
        return best if misses[best] <= _FLYWHEEL_TOLERANCE else None

    @property
    def warnings(self) -> tuple[Message, ...]:
        return *self.chain.warnings, *self._stray_flywheel()

    def _stray_flywheel(self) -> Iterator[Message]:
        crank = self.chain.shaft_of("crank")
        if crank is not None and self.flywheel_ratio and self.flywheel_shaft is None:
            own = self.chain.shafts[crank].rpm
            ratios = [round(shaft.rpm / own, 2) for shaft in self.chain.shafts if shaft.rpm and own]
            if ratios:
                yield Message("machine.warning.flywheel", ratio=self.flywheel_ratio, ratios=ratios)

    def results(self) -> dict[str, Any]:
        if not self.stated:
            return {}
        chain = self.chain
        return {
            "chain": list(chain.members),
            "shafts": [
                {"carries": list(shaft.stations), "rpm": shaft.rpm, "omega": shaft.rpm and shaft.rpm * math.pi / 30}
                for shaft in chain.shafts
            ],
            "ratios": {
                gearing.name: {"wanted": gearing.nominal, "ratio": self.reached(index), "error": self.error(index)}
                for index, gearing in enumerate(chain.gearings)
            },
            "ratio": math.prod(gearing.nominal for gearing in chain.gearings),
        }


def solve(variant: Variant, solved: Mapping[str, Any]) -> MachineSolution:
    root, chain = variant.root, solved["chain"]
    section = root.section("machine")
    mechanism = solved["mechanism"].mechanism if "mechanism" in solved else None
    turning = mechanism and not mechanism.drive.sliding and mechanism.drive.speed and "motion" not in root
    cam, cycle = solved.get("cam"), solved.get("cycle")
    return MachineSolution(
        stated="machine" in root,
        chain=chain,
        description=_description(section),
        mechanism=mechanism,
        is_engine=bool(turning and cycle) and _gives_work(solved["cycle"]),
        train=solved.get("planetary"),
        apart=tuple(name for name in (*GEARINGS, "cam") if name in root and name not in chain.members),
        cam_ratio=abs(cam.brief.timing.crank_ratio) if cam else 0.0,
        flywheel_ratio=root.section("flywheel").number("ratio") if "flywheel" in root else None,
        timing=timing(cycle.turn, cam) if cycle and cam else None,
    )


def _gives_work(cycle: CycleSolution) -> bool:
    if not cycle.forces:
        return False
    noise = 1e-3 * float(abs(cycle.forces.balancing).max())
    return cycle.mean_moment * cycle.turn.course.sense < -noise


def _description(section: Section) -> tuple[str, ...]:
    written = section.raw("description") if "description" in section else ""
    if not isinstance(written, str) or len(written) > LONGEST_DESCRIPTION:
        raise InputError("input.not_text", section.place("description"), limit=LONGEST_DESCRIPTION)
    return tuple(line.strip() for line in written.splitlines() if line.strip())

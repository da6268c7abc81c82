"""The mechanism sized."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.base.geometry import bearing
from sheetgen.topics.sizing.design import Design
from sheetgen.topics.sizing.even_swing import about
from sheetgen.topics.sizing.expansion import expand
from sheetgen.topics.sizing.reading import METHODS, Brief, read_brief
from sheetgen.topics.sizing.steps import Derivation, Step
from sheetgen.variant.model import Variant

LEAST_TRANSMISSION = 30.0
"""Degrees. Below it, as above its complement of pressure angle, a linkage is liable to jam."""


@dataclass(frozen=True)
class SizingSolution:
    brief: Brief
    steps: Sequence[Step]
    design: Design
    expanded: Variant
    warnings: tuple[Message, ...]

    def results(self) -> dict[str, Any]:
        design = self.design
        return {
            "kind": self.brief.kind,
            "lengths": {self.brief.lettering.plain(name): length.value for name, length in design.lengths.items()},
            **{name: trait.value for name, trait in design.traits.items()},
            "extreme_angles": [bearing(crank) for crank in design.cranks],
        }


def solve(variant: Variant, solved: Mapping[str, Any]) -> SizingSolution:
    brief = read_brief(variant.root)
    work = Derivation(brief.data)
    try:
        design = METHODS[brief.kind](work)
    except (ValueError, ZeroDivisionError):
        # Every datum is within its limits by now, so only rounding at a limit can fail a root or a division.
        raise InputError("sizing.error.degenerate", "sizing") from None
    design = design.placed(brief.axis, mirrored=brief.mirrored)
    if "middle" in brief.data:
        design = about(design, brief.data["middle"].value, turned="pivot" in brief.data)
    expanded, notices = expand(variant, design, brief.lettering)
    return SizingSolution(brief, work.steps, design, expanded, (*_doubts(design, brief), *notices))


def _doubts(design: Design, brief: Brief) -> Iterator[Message]:
    values = {name: quantity.value for name, quantity in (*design.lengths.items(), *design.traits.items())}
    pressure = max(values.get("max_pressure_angle", 0.0), 90 - values.get("min_transmission_angle", 90.0))
    if pressure > 90 - LEAST_TRANSMISSION:
        phrase = "steep" if "time_ratio" in values else "steep_positions"
        yield Message(f"sizing.warning.{phrase}", angle=pressure, limit=90 - LEAST_TRANSMISSION)
    if brief.kind in ("slotted-lever", "shaper") and values["lAC"] + values["lAB"] > values["lCD"]:
        yield Message(
            "sizing.warning.short_lever",
            reach=values["lAC"] + values["lAB"],
            lever=values["lCD"],
            end=brief.lettering.plain("D"),
        )

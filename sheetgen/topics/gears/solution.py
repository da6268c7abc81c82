"""A solved pair: its numbers, its warnings, and what is needed to draw or animate it."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import Message
from sheetgen.topics.gears.limits import SLIGHT_UNDERCUT, Kind, Limit, soft_margins
from sheetgen.topics.gears.model import Brief, Values
from sheetgen.topics.gears.outlines import CHORD_ERROR, Points, profile
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.reading import read_brief
from sheetgen.topics.gears.shifts import Choice, settle
from sheetgen.topics.gears.wheel import Wheel
from sheetgen.variant.model import Variant


@dataclass(frozen=True)
class GearSolution:
    """To animate it, turn each of `outlines()` by its angle in `pair.phases(turn)` and move it to `pair.centres`."""

    brief: Brief
    choice: Choice

    @property
    def pair(self) -> Pair:
        return self.choice.pair

    def outlines(self, tolerance: float = CHORD_ERROR) -> tuple[Points, Points]:
        return profile(self.pair, 0, tolerance).outline(), profile(self.pair, 1, tolerance).outline()

    @property
    def broken(self) -> list[Limit]:
        """The recommendations that the pair does not meet."""
        margins = soft_margins(self.pair).items()
        return [key for key, margin in margins if margin < (-SLIGHT_UNDERCUT if key.kind is Kind.UNDERCUT else -1e-9)]

    @property
    def warnings(self) -> tuple[Message, ...]:
        return tuple(self._warnings())

    def _warnings(self) -> Iterator[Message]:
        pair, design = self.pair, self.pair.design
        for kind, number in self.broken:
            wheel = pair.wheels[number - 1]
            value, least = {
                Kind.UNDERCUT: (wheel.shift, math.ceil(100 * wheel.least_shift) / 100),
                Kind.THIN_TIP: (wheel.tip_thickness / design.module, design.least_tip),
                Kind.LOW_CONTACT_RATIO: (pair.contact_ratio, design.least_contact_ratio),
            }.get(kind, (0.0, 0.0))
            yield Message(f"gears.warning.{kind}", wheel=number, value=float(value), least=least)
        if pair.ring_trim:
            yield Message("gears.warning.ring_trimmed", value=pair.ring_trim)

    def results(self) -> dict[str, Any]:
        pair = self.pair

        def each(measure: Callable[[Wheel], Values]) -> list[float]:
            return [float(measure(wheel)) for wheel in pair.wheels]

        return {
            "z": list(pair.design.teeth),
            "module": pair.design.module,
            "internal": pair.design.internal,
            "x": each(lambda wheel: wheel.shift),
            "x_origin": self.choice.origin.value,
            "x_min": [None if wheel.is_ring else wheel.least_shift for wheel in pair.wheels],
            "ratio": -pair.design.sign * pair.ratio,
            "alpha_w": math.degrees(pair.working_angle),
            "a_w": float(pair.centre_distance),
            "y": float(pair.spread),
            "delta_y": float(pair.shortening),
            "ring_trim": pair.ring_trim,
            "r": each(lambda wheel: wheel.radius),
            "r_b": each(lambda wheel: wheel.base_radius),
            "r_w": each(lambda wheel: wheel.working_radius),
            "r_a": each(lambda wheel: wheel.tip_radius),
            "r_f": each(lambda wheel: wheel.root_radius),
            "s": each(lambda wheel: wheel.thickness(wheel.radius)),
            "s_a": each(lambda wheel: wheel.tip_thickness),
            "p": math.pi * pair.design.module,
            "p_b": pair.base_pitch,
            "line_of_action": float(pair.line_length),
            "active_part": [float(roll) for roll in pair.active],
            "contact_ratio": float(pair.contact_ratio),
            "root_sliding": [float(value) for value in pair.root_sliding],
            "pole_pressure": float(pair.pressure(pair.pole_roll)),
        }


def solve(variant: Variant, solved: Mapping[str, Any]) -> GearSolution:
    brief = read_brief(variant.root.section("gears"))
    return GearSolution(brief, settle(brief))

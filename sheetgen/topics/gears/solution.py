"""A solved pair: its numbers, its warnings, and what is needed to draw or animate it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sheetgen.base.errors import Message
from sheetgen.topics.gears.advice import broken, flaws
from sheetgen.topics.gears.limits import Limit
from sheetgen.topics.gears.model import Brief, Values
from sheetgen.topics.gears.outlines import CHORD_ERROR, Points, profile
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.rack import RackSolution, has_rack, solve_rack
from sheetgen.topics.gears.reading import read_brief
from sheetgen.topics.gears.shifts import Choice, Origin, settle
from sheetgen.topics.gears.sweep import Sweep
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

    @cached_property
    def sweep(self) -> Sweep:
        """Of the shift that was chosen, or else of the pinion's."""
        first, second = self.brief.shifts
        fitted = self.choice.origin is Origin.FITTED
        return Sweep(self.pair, int(first is not None and second is None and not fitted), fitted)

    def outlines(self, tolerance: float = CHORD_ERROR) -> tuple[Points, Points]:
        return profile(self.pair, 0, tolerance).outline(), profile(self.pair, 1, tolerance).outline()

    @property
    def broken(self) -> list[Limit]:
        return broken(self.pair)

    @cached_property
    def warnings(self) -> tuple[Message, ...]:
        return tuple(flaws(self.brief, self.pair))

    def results(self) -> dict[str, Any]:
        pair = self.pair

        def each(measure: Callable[[Wheel], Values]) -> list[float]:
            return [float(measure(wheel)) for wheel in pair.wheels]

        design = pair.design
        helical = {
            "helix_angle": math.degrees(design.rack.helix),
            "alpha_t": math.degrees(design.rack.face_angle),
            "m_t": design.face_module,
            "overlap_ratio": design.overlap_ratio or None,
        }
        found = {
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
            "p": math.pi * design.face_module,
            "p_b": pair.base_pitch,
            "line_of_action": float(pair.line_length),
            "active_part": [float(roll) for roll in pair.active],
            "contact_ratio": float(pair.contact_ratio),
            "root_sliding": [float(value) for value in pair.root_sliding],
            "pole_pressure": float(pair.pressure(pair.pole_roll)),
            "path_of_contact": float(pair.active[1] - pair.active[0]),
        }
        return found | helical if design.rack.helix else found


def solve(variant: Variant, solved: Mapping[str, Any]) -> GearSolution | RackSolution:
    if has_rack(section := variant.root.section("gears")):
        return solve_rack(section)
    brief = read_brief(section)
    return GearSolution(brief, settle(brief))

"""A pinion with a rack in place of the second wheel: `z = [20, "rack"]`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.gears.advice import module_flaws
from sheetgen.topics.gears.keys import MOST_TEETH
from sheetgen.topics.gears.limits import SLIGHT_UNDERCUT
from sheetgen.topics.gears.model import Design
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.reading import UNKNOWN, read_rack
from sheetgen.topics.gears.shifts import steps, typed
from sheetgen.topics.gears.wheel import Wheel
from sheetgen.variant.section import Section

_NAMES = ("rack", "рейка")
_KEYS = (
    "z",
    "module",
    "x",
    "min_tip_thickness",
    "min_contact_ratio",
    "pressure_angle",
    "addendum",
    "clearance",
    "tip_radius",
)


@dataclass(frozen=True)
class RackSolution:
    design: Design
    shift: float
    is_given: bool

    @property
    def stand_in(self) -> Pair:
        """A pair whose pinion is this one: its shifts cancel, so the tips keep their full height."""
        return Pair(self.design, (self.shift, -self.shift))

    @property
    def pinion(self) -> Wheel:
        return self.stand_in.wheels[0]

    @property
    def reached_roll(self) -> float:
        """Where the rack's tip line crosses the line of action."""
        rack, sine = self.design.rack, math.sin(self.design.rack.angle)
        return self.pinion.radius * sine - (rack.addendum - self.shift) * self.design.module / sine

    @property
    def active(self) -> tuple[float, float]:
        return max(self.reached_roll, float(self.pinion.first_roll)), float(self.pinion.tip_roll)

    @property
    def contact_ratio(self) -> float:
        return (self.active[1] - self.active[0]) / self.stand_in.base_pitch

    @property
    def shortfalls(self) -> dict[str, tuple[float, float]]:
        """By the name of the warning: a value, and the least that it should be."""
        design, pinion = self.design, self.pinion
        checks = {
            "undercut": (self.shift, math.ceil(100 * pinion.least_shift) / 100, SLIGHT_UNDERCUT + 1e-9),
            "thin_tip": (float(pinion.tip_thickness) / design.module, design.least_tip, 0),
            "low_contact_ratio": (self.contact_ratio, design.least_contact_ratio, 0),
        }
        return {name: (value, least) for name, (value, least, slack) in checks.items() if value < least - slack}

    @property
    def works(self) -> bool:
        return bool(self.pinion.root_radius > 0 and self.pinion.tip_thickness > 0 and self.contact_ratio >= 1)

    def remedy(self) -> Message:
        for teeth in range(self.pinion.teeth, min(self.pinion.teeth + 12, MOST_TEETH + 1)):
            design = replace(self.design, teeth=(teeth, MOST_TEETH))
            for shift in sorted(steps(1.0, 0.05).tolist(), key=lambda shift: abs(shift - self.shift)):
                if (other := RackSolution(design, shift, True)).works and not other.shortfalls:
                    return Message("gears.remedy.with_rack", teeth=teeth, first=typed(shift + 0.0))
        return Message("gears.remedy.rack")

    @property
    def warnings(self) -> tuple[Message, ...]:
        return (*self._flaws(), *module_flaws(self.design.module))

    def _flaws(self) -> Iterator[Message]:
        for name, (value, least) in self.shortfalls.items():
            yield Message(f"gears.warning.{name}", wheel=1, value=value, least=least, remedy=self.remedy())

    def results(self) -> dict[str, Any]:
        pinion, module = self.pinion, self.design.module
        own = {"z": pinion.teeth, "x": self.shift, "x_min": pinion.least_shift, "r": pinion.radius}
        sizes = {"r_b": pinion.base_radius, "r_a": pinion.tip_radius, "r_f": pinion.root_radius}
        sizes |= {"s": pinion.thickness(pinion.radius), "s_a": pinion.tip_thickness}
        return {name: [value] for name, value in (own | {name: float(v) for name, v in sizes.items()}).items()} | {
            "rack": True,
            "module": module,
            "alpha_w": math.degrees(self.design.rack.angle),
            "a_w": pinion.radius + self.shift * module,
            "p": math.pi * module,
            "p_b": self.stand_in.base_pitch,
            "active_part": list(self.active),
            "path_of_contact": self.active[1] - self.active[0],
            "contact_ratio": self.contact_ratio,
            "travel_per_turn": math.tau * pinion.radius,
        }


def has_rack(section: Section) -> bool:
    return str(section.items("z", 2).raw("2")).lower() in _NAMES


def solve_rack(section: Section) -> RackSolution:
    for key in section:
        if key not in _KEYS:
            raise InputError("gears.error.not_for_rack", section.place(key))
    design = Design(
        (section.items("z").integer("1"), MOST_TEETH),
        section.number("module"),
        rack=read_rack(section, section.number("addendum")),
        least_tip=section.number("min_tip_thickness"),
        least_contact_ratio=section.number("min_contact_ratio"),
    )
    if is_given := "x" in section and section.raw("x") != UNKNOWN:
        shift = section.number("x")
    else:
        least = RackSolution(design, 0.0, False).pinion.least_shift
        shift = math.ceil(100 * least) / 100 if least > SLIGHT_UNDERCUT else 0.0
    if not (solution := RackSolution(design, shift, is_given)).works:
        cause = "pointed" if solution.pinion.tip_thickness <= 0 else "broken_contact"
        said = Message(f"gears.cause.{cause}", wheel=1, ratio=max(solution.contact_ratio, 0.0))
        raise InputError("gears.error.impossible", section.place("x"), cause=said, remedy=solution.remedy())
    return solution

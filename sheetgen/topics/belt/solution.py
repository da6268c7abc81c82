"""The `[belt]` section, and the drive solved under its load and over the range of loads that it holds."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.belt.mechanics import Belt, Tightened
from sheetgen.topics.drives.traction import Running, cautions, load_steps, read_duty, require_grip
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

MOST_STRAIN = 0.2
LEAST_WRAP = 120
"""Degrees."""


@dataclass(frozen=True)
class BeltSolution:
    drive: Tightened
    running: Running

    def under(self, load: float) -> Running:
        return self.drive.running(self.drive.shafts.pull(load))

    @property
    def stress(self) -> float:
        """In the middle layer of the tight branch."""
        return self.drive.tensions(self.running)[0] / self.drive.belt.area

    @property
    def needed_pretension(self) -> float | None:
        """For the wanted margin; None where the journals would take all that tightening gives."""
        duty = self.drive.belt.duty
        try:
            return self.drive.belt.pretension_for(duty.moment, duty.wanted_margin)
        except InputError:
            return None

    @property
    def warnings(self) -> tuple[Message, ...]:
        wrap = math.degrees(min(self.drive.belt.wraps))
        short = [Message("belt.warning.wrap", wrap=wrap, usual=LEAST_WRAP)] if wrap < LEAST_WRAP else []
        return (*cautions(self.running, self.stress), *short)

    def curve_point(self, running: Running) -> dict[str, float]:
        tight, slack = self.drive.tensions(running)
        found = {"traction": self.drive.traction(running), "slip": running.creep, "tight": tight, "slack": slack}
        return running.curve_point() | found

    def results(self) -> dict[str, Any]:
        drive, belt, running = self.drive, self.drive.belt, self.running
        return running.results(reverses=belt.crossed) | {
            "wrap_angles": [math.degrees(wrap) for wrap in belt.wraps],
            "length": belt.length,
            "speeds": [belt.speed, belt.speed * (1 - running.creep)],
            "pretension": drive.pretension,
            "centrifugal_tension": belt.centrifugal,
            "tensions": list(drive.tensions(running)),
            "stress": self.stress,
            "slip": running.creep,
            "traction": drive.traction(running),
            "creep_angle": math.degrees(drive.creep_arc(running.pull)),
            "grip_margins": list(drive.margins(running.pull)),
            "linear_grip_margins": list(drive.linear_margins(running.pull)),
            "curve": [self.curve_point(self.under(load)) for load in load_steps(running)],
        }


def solve(variant: Variant, solved: Mapping[str, Any]) -> BeltSolution:
    section = variant.root.section("belt")
    belt = _belt(section)
    duty, key = belt.duty, section.place(belt.duty.set_by)
    if duty.set_by == "grip_margin":
        pretension = belt.pretension_for(duty.moment, duty.setting)
    else:
        pretension = duty.setting * (belt.area if duty.set_by == "stress" else 1.0)
    if pretension <= belt.centrifugal:
        raise InputError("belt.error.lifts_off", key, speed=belt.speed, centrifugal=belt.centrifugal, force=pretension)
    if (strain := pretension / belt.area / belt.modulus) > MOST_STRAIN:
        raise InputError("belt.error.stretched", key, strain=100 * strain, most=100 * MOST_STRAIN)
    drive = Tightened(belt, pretension)
    require_grip(drive.shafts, drive.most_pull, slack_at=drive.pressing_tension)
    return BeltSolution(drive, drive.running(drive.shafts.pull(duty.moment)))


def _belt(section: Section) -> Belt:
    duty = read_duty(section)
    groove = section.optional("groove_angle")
    belt = Belt(
        duty=duty,
        distance=section.number("centre_distance"),
        crossed=section.flag("crossed"),
        area=section.number("area"),
        thickness=section.number("thickness", within=(0, min(duty.radii))),
        density=section.number("density"),
        modulus=section.number("modulus"),
        groove=None if groove is None else math.radians(groove),
    )
    least = sum(duty.radii) + 2 * belt.thickness
    if belt.distance <= least:
        raise InputError("belt.error.pulleys_meet", section.place("centre_distance"), least=least)
    return belt

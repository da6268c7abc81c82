"""The `[friction_drive]` section, and the drive solved under its load and over the range of loads that it holds."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.drives.reading import read_pair
from sheetgen.topics.drives.traction import Running, cautions, load_steps, read_duty, require_grip
from sheetgen.topics.friction_drive.mechanics import Pressed, Wheels
from sheetgen.variant.model import Variant

WIDEST_CONE = 88.0
"""Degrees from the axis; beyond, a wheel is a flat disc or a hollow cone."""


@dataclass(frozen=True)
class FrictionDriveSolution:
    drive: Pressed
    running: Running
    width_ratio: float | None
    """If the width was given by it."""

    def regulated(self, load: float) -> Pressed | None:
        """Pressed just enough for the wanted margin; None where no pressing gives it."""
        wheels = self.drive.wheels
        try:
            pressed = Pressed(wheels, wheels.force_for(load, wheels.duty.wanted_margin))
        except InputError:
            return None
        return None if pressed.is_crushed else pressed

    @property
    def warnings(self) -> tuple[Message, ...]:
        return cautions(self.running, self.drive.stress)

    def results(self) -> dict[str, Any]:
        drive, wheels = self.drive, self.drive.wheels
        results = self.running.results(reverses=True)
        if wheels.shaft_angle:
            results |= {
                "cone_angles": [math.degrees(cone) for cone in wheels.cones],
                "cone_distance": wheels.cone_distance,
                "axial_forces": [drive.force * math.sin(cone) for cone in wheels.cones],
                "shaft_loads": [drive.shafts.reaction(self.running.pull, shaft) for shaft in (0, 1)],
            }
        return results | {
            "width": drive.wheels.width,
            "pressing_force": drive.force,
            "line_load": drive.line_load,
            "stress": drive.stress,
            "contact_half_width": drive.half_width,
            "arms": list(drive.arms),
            "curve": [drive.under(load).curve_point() for load in load_steps(self.running)],
        }


def solve(variant: Variant, solved: Mapping[str, Any]) -> FrictionDriveSolution:
    section = variant.root.section("friction_drive")
    duty, ratio = read_duty(section), None
    if section.which("width") == "width":
        width = section.number("width")
    else:
        ratio = section.number("width_ratio")
        width = 2 * ratio * duty.radii[0]
    angle = math.radians(section.optional("shaft_angle") or 0.0)
    wheels = Wheels(duty, width, read_pair(section, "modulus"), read_pair(section, "poisson"), angle)
    if angle and (widest := math.degrees(max(wheels.cones))) > WIDEST_CONE:
        raise InputError("friction_drive.error.flat", section.place("shaft_angle"), angle=widest, most=WIDEST_CONE)
    if angle and width > wheels.cone_distance:
        raise InputError("friction_drive.error.apex", section.place(section.which("width")), most=wheels.cone_distance)
    if duty.set_by == "grip_margin":
        force = wheels.force_for(duty.moment, duty.setting)
    else:
        force = wheels.force_at(duty.setting) if duty.set_by == "stress" else duty.setting
    drive = Pressed(wheels, force)
    if drive.is_crushed:
        raise InputError("friction_drive.error.crushed", section.place(duty.set_by), width=2e3 * drive.half_width)
    require_grip(drive.shafts, drive.most_pull)
    return FrictionDriveSolution(drive, drive.under(duty.moment), ratio)

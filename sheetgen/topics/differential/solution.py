"""Wheel speeds in a steady turn without slip. Speeds are sizes: the car moves forward."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.base.units import rpm_of
from sheetgen.topics.differential.keys import MOST_STEERING
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

_LEAST_STEERING = 1e-6
_SPEEDS = (1e-3, 1e5)


@dataclass(frozen=True)
class DifferentialSolution:
    base: float
    track: float
    wheel_radius: float
    steering: float
    """Of the inner front wheel, in degrees."""
    left: bool
    case: float
    """The angular velocity of the crown wheel and the case."""
    final_drive: tuple[int, ...]
    """Teeth of the pinion and the crown wheel; empty if not given."""
    bevels: tuple[int, ...]
    """Teeth of a planet and a side gear; empty if not given."""
    drive_key: str
    turn_key: str
    warnings: tuple[Message, ...] = ()

    def wheels(self, steering: float) -> tuple[float, float]:
        """The inner and the outer wheel's angular velocities: their sum is twice the case's."""
        spread = self.track * math.tan(math.radians(steering))
        share = spread / (2 * self.base + spread)
        return self.case * (1 - share), self.case * (1 + share)

    @property
    def inner_radius(self) -> float | None:
        """Of the inner rear wheel's path; None on a straight road."""
        return self.base / math.tan(math.radians(self.steering)) if self.steering else None

    @property
    def outer_steering(self) -> float:
        return math.degrees(math.atan(self.base / (self.inner_radius + self.track))) if self.inner_radius else 0.0

    @property
    def pinion(self) -> float | None:
        return self.case * self.final_drive[1] / self.final_drive[0] if self.final_drive else None

    @property
    def planet(self) -> float | None:
        """About its pin."""
        return (self.wheels(self.steering)[1] - self.case) * self.bevels[1] / self.bevels[0] if self.bevels else None

    def results(self) -> dict[str, Any]:
        inner, outer = self.wheels(self.steering)
        return {
            "steering": self.steering,
            "outer_steering": self.outer_steering,
            "radius": self.inner_radius + self.track / 2 if self.inner_radius else None,
            "pinion_omega": self.pinion,
            "planet_omega": self.planet,
            "speeds": {
                name: {"omega": omega, "rpm": rpm_of(omega), "velocity": omega * self.wheel_radius}
                for name, omega in (("inner", inner), ("case", self.case), ("outer", outer))
            },
        }


def solve(variant: Variant, solved: Mapping[str, Any]) -> DifferentialSolution:
    section = variant.root.section("differential")
    base, track, wheel_radius = map(section.number, ("base", "track", "wheel_radius"))
    final_drive, drive_key, turn_key = _teeth(section, "final_drive"), section.which("omega"), section.which("steering")
    if drive_key == "velocity":
        case = section.number("velocity") / wheel_radius
    else:
        case = section.speed() * (final_drive[0] / final_drive[1] if final_drive else 1)
    if not _SPEEDS[0] <= case <= _SPEEDS[1]:
        raise InputError("differential.error.speed", section.place(drive_key), least=_SPEEDS[0], most=_SPEEDS[1])
    if turn_key == "steering":
        steering = section.number("steering")
    else:
        radius, least = section.number("radius"), track / 2 + base / math.tan(math.radians(MOST_STEERING))
        if radius < least:
            raise InputError("differential.error.radius", section.place("radius"), least=least)
        steering = math.degrees(math.atan(base / (radius - track / 2)))
    steering = steering if steering >= _LEAST_STEERING else 0.0
    left, bevels = section.choice("turn") == "left", _teeth(section, "bevels")
    return DifferentialSolution(
        base, track, wheel_radius, steering, left, case, final_drive, bevels, drive_key, turn_key
    )


def _teeth(section: Section, key: str) -> tuple[int, ...]:
    return tuple(map(int, section.numbers(key))) if key in section else ()

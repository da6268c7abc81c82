"""The `[flywheel]` table, checked."""

import math
from dataclasses import dataclass

from sheetgen.base.errors import InputError
from sheetgen.variant.section import Section


@dataclass(frozen=True)
class Motor:
    """Its torque falls in a straight line from the rated point to zero at the idle speed. Speeds are rad/s."""

    power: float
    rated: float
    idle: float
    inertia: float

    @property
    def stiffness(self) -> float:
        return self.power / (self.rated * (self.idle - self.rated))


@dataclass(frozen=True)
class Brief:
    delta: float
    efficiency: float
    ratio: float
    """The speed of the flywheel's shaft over the crank's."""
    density: float
    diameter: float | None
    true_motion: bool
    motor: Motor | None


def read_brief(section: Section) -> Brief:
    return Brief(
        delta=section.number("delta"),
        efficiency=section.number("efficiency"),
        ratio=section.number("ratio"),
        density=section.number("density"),
        diameter=section.optional("diameter"),
        true_motion=section.flag("true_motion"),
        motor=_motor(section.section("motor")) if "motor" in section else None,
    )


def _motor(section: Section) -> Motor:
    rated, idle = section.number("rpm"), section.number("idle_rpm")
    if idle <= rated:
        raise InputError("flywheel.error.idle_speed", section.place("idle_rpm"), rated=rated)
    return Motor(
        power=section.number("power"),
        rated=rated * math.pi / 30,
        idle=idle * math.pi / 30,
        inertia=section.number("inertia"),
    )

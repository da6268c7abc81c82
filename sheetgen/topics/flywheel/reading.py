"""The `[flywheel]` table, checked."""

import math
from dataclasses import dataclass

from sheetgen.base.errors import InputError
from sheetgen.topics.flywheel.rim import DENSITIES, material_of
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
    delta: float | None
    inertia: float | None
    """Of a given flywheel, reduced to the crank; then there is no `delta`."""
    mertsalov: bool
    efficiency: float
    ratio: float
    """The speed of the flywheel's shaft over the crank's."""
    disc: bool
    material: str
    """Empty if the density is that of neither."""
    density: float
    diameter: float | None
    true_motion: bool
    motor: Motor | None
    drag: tuple[float, float] | None
    """A resistance at the mean speed, and the power of the speed that it grows as."""


def read_brief(section: Section) -> Brief:
    material = section.choice("material") if "material" in section else ""
    density = section.number("density", DENSITIES[material or "cast_iron"])
    drag = section.section("drag")
    given = section.which("delta") == "inertia"
    return Brief(
        delta=None if given else section.number("delta"),
        inertia=section.number("inertia") * section.number("ratio") ** 2 if given else None,
        mertsalov=section.choice("method") == "mertsalov",
        efficiency=section.number("efficiency"),
        ratio=section.number("ratio"),
        disc=section.choice("shape") == "disc",
        material=material or material_of(density),
        density=density,
        diameter=section.optional("diameter"),
        true_motion=section.flag("true_motion"),
        motor=_motor(section.section("motor")) if "motor" in section else None,
        drag=(drag.number("moment"), drag.number("exponent")) if "drag" in section else None,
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

"""Units of the values a user gives and reads. A member's value is its key under `[unit]` in common.toml."""

import math
from enum import StrEnum


class Unit(StrEnum):
    NONE = ""
    METRE = "m"
    MILLIMETRE = "mm"
    DEGREE = "deg"
    RADIAN = "rad"
    SECOND = "s"
    KILOGRAM = "kg"
    INERTIA = "kg_m2"
    NEWTON = "N"
    MOMENT = "N_m"
    JOULE = "J"
    WATT = "W"
    PASCAL = "Pa"
    VELOCITY = "m_s"
    ACCELERATION = "m_s2"
    OMEGA = "rad_s"
    EPSILON = "rad_s2"
    RPM = "rpm"
    PERCENT = "percent"
    # Only a value under `[given]` has these; their words are in input.toml.
    AREA = "input.m2"
    VOLUME = "input.m3"
    LINEAR_DENSITY = "input.kg_m"
    DENSITY = "input.kg_m3"
    STIFFNESS = "input.N_per_m"


def rpm_of(omega: float) -> float:
    return omega * 30 / math.pi

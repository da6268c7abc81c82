"""What the user asks for. Lengths are millimetres and angles radians."""

import math
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import Any, TypeAlias

Values: TypeAlias = Any
"""A float, or an array of them: the formulas of one pair also sweep the whole plane of shifts."""


@dataclass(frozen=True)
class Rack:
    """The basic rack, in modules; by default that of ГОСТ 13755."""

    angle: float = math.radians(20)
    addendum: float = 1.0
    clearance: float = 0.25
    tip_radius: float = 0.38

    @property
    def dedendum(self) -> float:
        return self.addendum + self.clearance

    @property
    def straight_depth(self) -> float:
        """From the datum line to where the straight flank runs into the rounded tip."""
        return self.dedendum - self.tip_radius * (1 - math.sin(self.angle))

    @property
    def tip_centre(self) -> complex:
        """The centre of the rounding: its depth under the datum line, and its offset from the middle of a space."""
        depth = self.dedendum - self.tip_radius
        return complex(depth, math.pi / 4 + depth * math.tan(self.angle) + self.tip_radius / math.cos(self.angle))

    @property
    def largest_tip_radius(self) -> float:
        """The one that rounds the tip in full; negative if the flanks meet before the tip line."""
        return (math.pi / 4 - self.dedendum * math.tan(self.angle)) / math.tan(math.pi / 4 - self.angle / 2)


@dataclass(frozen=True)
class Design:
    """Everything about a pair but its shifts. With `internal`, the second wheel is a ring."""

    teeth: tuple[int, int]
    module: float
    internal: bool = False
    rack: Rack = field(default_factory=Rack)
    least_tip: float = 0.25
    """In modules."""
    least_contact_ratio: float = 1.2

    @property
    def sign(self) -> int:
        """The upper or the lower of each ± in the formulas."""
        return -1 if self.internal else 1

    @property
    def tooth_sum(self) -> int:
        return self.teeth[1] + self.sign * self.teeth[0]

    @property
    def reference_distance(self) -> float:
        return self.module * self.tooth_sum / 2


class Aim(StrEnum):
    """What chosen shifts are best for."""

    WEAR = auto()
    STRENGTH = auto()
    SMOOTHNESS = auto()


@dataclass(frozen=True)
class Brief:
    design: Design
    shifts: tuple[float, ...] = ()
    """Both, the pinion's alone, or none."""
    centre_distance: float | None = None
    aim: Aim = Aim.WEAR

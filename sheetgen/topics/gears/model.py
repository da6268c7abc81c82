"""What the user asks for. Lengths are millimetres and angles radians."""

import math
from dataclasses import dataclass, field, replace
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
    helix: float = 0.0
    """With helical teeth the fields above are normal, and the wheels are seen in the transverse plane."""

    @property
    def stretch(self) -> float:
        """Of lengths along the rack, from the normal plane to the transverse one."""
        return 1 / math.cos(self.helix)

    @property
    def face_angle(self) -> float:
        return math.atan(math.tan(self.angle) * self.stretch) if self.helix else self.angle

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
    addenda: tuple[float, float] | None = None
    """Of the two wheels, where they differ."""
    trims_ring: bool = True
    width: float = 0.0

    @property
    def keeps_tips(self) -> bool:
        """The tips stay as they are given, and contact is counted between their circles, as textbooks do."""
        return self.addenda is not None or (self.internal and not self.trims_ring)

    def addendum(self, index: int) -> float:
        return self.addenda[index] if self.addenda else self.rack.addendum

    def cutter(self, index: int) -> Rack:
        """A wheel's spaces are deep enough for its mate's tips."""
        if not self.addenda:
            return self.rack
        rack = replace(self.rack, addendum=self.addenda[1 - index])
        return replace(rack, tip_radius=max(min(rack.tip_radius, math.floor(100 * rack.largest_tip_radius) / 100), 0))

    @property
    def face_module(self) -> float:
        return self.module * self.rack.stretch

    @property
    def overlap_ratio(self) -> float:
        return self.width * math.sin(self.rack.helix) / (math.pi * self.module)

    @property
    def sign(self) -> int:
        """The upper or the lower of each ± in the formulas."""
        return -1 if self.internal else 1

    @property
    def tooth_sum(self) -> int:
        return self.teeth[1] + self.sign * self.teeth[0]

    @property
    def reference_distance(self) -> float:
        return self.face_module * self.tooth_sum / 2


class Aim(StrEnum):
    """What chosen shifts are best for."""

    WEAR = auto()
    STRENGTH = auto()
    SMOOTHNESS = auto()


@dataclass(frozen=True)
class Brief:
    design: Design
    shifts: tuple[float | None, float | None] = (None, None)
    """None is for the program to choose."""
    centre_distance: float | None = None
    aim: Aim = Aim.WEAR
    distance_step: float = 0.0
    """A centre distance that follows from chosen shifts is made a multiple of this."""

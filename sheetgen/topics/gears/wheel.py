"""One wheel. Its own axes have a tooth on +x; those of a ring have a space there, so the two share their formulas.

A point of an involute is named by its roll: its radius of curvature, the length unwound from the base circle.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheetgen.topics.gears.model import Rack, Values


def involute(angle: Values) -> Values:
    return np.tan(angle) - angle


def inverse_involute(value: Values) -> Values:
    """By Newton's method, from a start above the root, where it cannot overshoot."""
    angle = np.minimum(np.cbrt(3 * value), np.arctan(value + math.pi / 2))
    for _ in range(6):
        angle = angle - (involute(angle) - value) / np.tan(angle) ** 2
    return angle


def threshold(is_past: Callable[[Values], Values], low: Values, high: Values) -> Values:
    """The last value from `low` to `high` that is not yet past, by bisection."""
    for _ in range(42):
        middle = (low + high) / 2
        past = is_past(middle)
        low, high = np.where(past, low, middle), np.where(past, middle, high)
    return low[()]


@dataclass(frozen=True)
class Blank:
    """What the cutting alone settles, whatever the mate. Fillets and undercut are those of external teeth."""

    teeth: int
    module: float
    rack: Rack
    shift: Values
    is_ring: bool

    @property
    def radius(self) -> float:
        return self.module * self.rack.stretch * self.teeth / 2

    @property
    def base_radius(self) -> float:
        return self.radius * math.cos(self.rack.face_angle)

    @property
    def pitch_angle(self) -> float:
        return math.tau / self.teeth

    @property
    def root_radius(self) -> Values:
        return self.radius + self.module * (self.shift + (1 if self.is_ring else -1) * self.rack.dedendum)

    @property
    def base_half_angle(self) -> Values:
        """Where the involute leaves the base circle."""
        return (math.pi / 2 + 2 * self.shift * math.tan(self.rack.angle)) / self.teeth + involute(self.rack.face_angle)

    def roll_at(self, radius: Values) -> Values:
        return np.sqrt(np.maximum(radius**2 - self.base_radius**2, 0.0))

    def radius_at(self, roll: Values) -> Values:
        return np.hypot(self.base_radius, roll)

    def profile_angle(self, radius: Values) -> Values:
        return np.arctan(self.roll_at(radius) / self.base_radius)

    def half_angle(self, radius: Values) -> Values:
        return self.base_half_angle - involute(self.profile_angle(radius))

    def thickness(self, radius: Values) -> Values:
        """Of a tooth between its involutes, along the arc."""
        half = self.half_angle(radius)
        return 2 * radius * (self.pitch_angle / 2 - half if self.is_ring else half)

    def flank(self, roll: Values) -> Values:
        """A point of the involute on the counter-clockwise side of the axis."""
        return (self.base_radius + 1j * roll) * np.exp(1j * (self.base_half_angle - roll / self.base_radius))

    @property
    def apex_roll(self) -> Values:
        """Where the two involutes meet."""
        return self.base_radius * np.tan(inverse_involute(np.maximum(self.base_half_angle, 1e-9)))

    @property
    def least_shift(self) -> float:
        """The least at which the rack does not undercut."""
        return self.rack.straight_depth - self.radius / self.module * math.sin(self.rack.face_angle) ** 2

    @property
    def limit_roll(self) -> Values:
        """Where the rack's straight flank stops cutting; negative when it runs past the base circle."""
        return self.module * (self.shift - self.least_shift) / math.sin(self.rack.face_angle)

    def _rolled(self, normal: Values, reach: float) -> tuple[Values, Values]:
        """In polar form, the point `reach` along `normal` from the centre of the rack's rounding.

        The rack is rolled to where that normal passes through the pitch point, which is when it cuts.
        """
        centre = self.rack.tip_centre
        depth = self.module * (centre.real - self.shift) + reach * np.cos(normal)
        aside = (self.module * centre.imag - reach * np.sin(normal)) * self.rack.stretch
        along = -depth * np.tan(normal) / self.rack.stretch
        point = self.radius - depth + 1j * along
        return np.abs(point), np.angle(point) + (aside - along) / self.radius

    def cut(self, normal: Values) -> tuple[Values, Values]:
        """The radius and the polar angle of a point of the fillet.

        `normal` runs over the rack's rounded tip, from 0 at the tip line to 90° − α at the straight flank.
        """
        return self._rolled(normal, self.module * self.rack.tip_radius)

    def rounding_centre(self, normal: Values) -> Values:
        radius, angle = self._rolled(normal, 0.0)
        return radius * np.exp(1j * angle)

    @cached_property
    def fillet_end(self) -> Values:
        """The `normal` at which the fillet meets the involute: tangentially, or across it if there is undercut."""
        last = math.pi / 2 - self.rack.angle

        def is_outside(normal: Values) -> Values:
            radius, angle = self.cut(normal)
            return (radius > self.base_radius) & (angle > self.half_angle(radius))

        undercut = self.limit_roll < 0
        return np.where(undercut, threshold(is_outside, 0.0, last), last)[()] if np.any(undercut) else last

    @cached_property
    def first_roll(self) -> Values:
        """Where the involute that is left on the tooth begins."""
        return self.roll_at(self.cut(self.fillet_end)[0])


@dataclass(frozen=True)
class Wheel(Blank):
    tip_radius: Values
    working_radius: Values

    @property
    def tip_roll(self) -> Values:
        return self.roll_at(self.tip_radius)

    @property
    def tip_thickness(self) -> Values:
        return self.thickness(self.tip_radius)

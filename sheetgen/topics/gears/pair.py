"""Two wheels in mesh without backlash.

The pinion's centre is the origin, the pole lies on +x, and the pinion drives counter-clockwise.
A place on the line of action is named by the pinion's roll there: its distance from N1 towards the pole.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheetgen.topics.gears.model import Design, Values
from sheetgen.topics.gears.wheel import Wheel, inverse_involute, involute

_LEAST_INVOLUTE = 1e-6
"""Keeps the formulas finite where the shifts leave no working angle; `limits` refuses such pairs."""


@dataclass(frozen=True)
class Pair:
    design: Design
    shifts: tuple[Values, Values]
    ring_trim: float = 0.0
    """How much is taken off the tips of a ring, in millimetres."""

    @property
    def shift_sum(self) -> Values:
        """For an internal pair, the difference x2 − x1."""
        return self.shifts[1] + self.design.sign * self.shifts[0]

    @property
    def working_involute(self) -> Values:
        rack = self.design.rack
        return involute(rack.face_angle) + 2 * self.shift_sum * math.tan(rack.angle) / self.design.tooth_sum

    @cached_property
    def working_angle(self) -> Values:
        return inverse_involute(np.maximum(self.working_involute, _LEAST_INVOLUTE))

    @cached_property
    def centre_distance(self) -> Values:
        return self.design.reference_distance * math.cos(self.design.rack.face_angle) / np.cos(self.working_angle)

    @property
    def spread(self) -> Values:
        """y: how far the centres have moved apart, in modules."""
        return (self.centre_distance - self.design.reference_distance) / self.design.module

    @property
    def shortening(self) -> Values:
        """Δy: what external tips lose to keep the clearance. An internal pair gains clearance, and needs none."""
        return 0.0 if self.design.internal else self.shift_sum - self.spread

    @cached_property
    def wheels(self) -> tuple[Wheel, Wheel]:
        return self._wheel(0, is_ring=False), self._wheel(1, is_ring=self.design.internal)

    def _wheel(self, index: int, is_ring: bool) -> Wheel:
        design = self.design
        teeth, shift = design.teeth[index], self.shifts[index]
        height = -design.addendum(index) if is_ring else design.addendum(index) - self.shortening
        tip = design.module * (design.rack.stretch * teeth / 2 + shift + height) + (self.ring_trim if is_ring else 0.0)
        working = self.centre_distance * teeth / design.tooth_sum
        return Wheel(teeth, design.module, design.cutter(index), shift, is_ring, tip, working)

    @property
    def ratio(self) -> float:
        return self.design.teeth[1] / self.design.teeth[0]

    @property
    def base_pitch(self) -> float:
        return math.pi * self.design.face_module * math.cos(self.design.rack.face_angle)

    @cached_property
    def line_length(self) -> Values:
        """N1N2."""
        return self.centre_distance * np.sin(self.working_angle)

    @property
    def pole_roll(self) -> Values:
        return self.wheels[0].base_radius * np.tan(self.working_angle)

    def mate_roll(self, roll: Values) -> Values:
        """The second wheel's roll at a place on the line of action."""
        return self.line_length - self.design.sign * roll

    @cached_property
    def tip_crossings(self) -> tuple[Values, Values]:
        """Where the tip circles of the wheel and of the pinion cross the line of action."""
        return self.design.sign * (self.line_length - self.wheels[1].tip_roll), self.wheels[0].tip_roll

    @cached_property
    def active(self) -> tuple[Values, Values]:
        """Where contact begins and ends: at the tip circles, unless the involute gives out first."""
        (start, end), (pinion, wheel) = self.tip_crossings, self.wheels
        if self.design.keeps_tips:
            return np.maximum(start, 0.0), end if wheel.is_ring else np.minimum(end, self.line_length)
        if not wheel.is_ring:
            end = np.minimum(end, self.line_length - wheel.first_roll)
        return np.maximum(start, pinion.first_roll), end

    @property
    def contact_ratio(self) -> Values:
        return (self.active[1] - self.active[0]) / self.base_pitch

    def _curvature_radii(self, roll: Values) -> tuple[Values, Values]:
        least = 1e-6 * self.design.module
        return np.maximum(roll, least), np.maximum(self.mate_roll(roll), least)

    def sliding(self, roll: Values) -> tuple[Values, Values]:
        """Specific sliding of each flank; negative on a dedendum."""
        first, second = self._curvature_radii(roll)
        speeds = first * self.ratio / second
        return 1 - 1 / speeds, 1 - speeds

    @property
    def root_sliding(self) -> tuple[Values, Values]:
        """At the lowest working point of each flank."""
        return self.sliding(self.active[0])[0], self.sliding(self.active[1])[1]

    def pressure(self, roll: Values) -> Values:
        """Specific pressure: the module over the reduced radius of curvature."""
        first, second = self._curvature_radii(roll)
        return self.design.face_module * (1 / first + self.design.sign / second)

    @property
    def centres(self) -> tuple[complex, complex]:
        return 0j, complex(self.design.sign * self.centre_distance)

    def on_line(self, roll: float) -> complex:
        return complex((self.wheels[0].base_radius + 1j * roll) * np.exp(-1j * self.working_angle))

    def turn_at(self, roll: float) -> float:
        """The pinion's angle when the tooth on its x axis is in contact at `roll`."""
        pinion = self.wheels[0]
        return float(roll / pinion.base_radius - self.working_angle - pinion.base_half_angle)

    def phases(self, turn: Values) -> tuple[Values, Values]:
        """The angles of both wheels' own axes when the pinion has turned by `turn`."""
        if self.design.internal:
            return turn, turn / self.ratio
        return turn, math.pi - self.wheels[1].pitch_angle / 2 - turn / self.ratio


def shift_sum_for(design: Design, centre_distance: float) -> float | None:
    """The sum of shifts that gives a centre distance; None if the base circles do not allow it."""
    cosine = design.reference_distance * math.cos(design.rack.face_angle) / centre_distance
    if cosine >= 1:
        return None
    gain = involute(math.acos(cosine)) - involute(design.rack.face_angle)
    return round(float(gain * design.tooth_sum / (2 * math.tan(design.rack.angle))), 12) + 0.0

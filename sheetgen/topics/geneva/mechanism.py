"""Sizes and motion of a Geneva drive.

The crank's axis is the origin and the cross's axis lies along +x. The crank turns clockwise, so the pin's angle α
from the line of centres falls from φ₁ to −φ₁. A crank that turns the other way is the mirror image.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sheetgen.base.geometry import nearest_on_segment

Reals = NDArray[np.float64]
TIP = 1.6
"""From the pin's centre to the locking disc, in pin radii: what is over 1 is the tip of an arm."""
_EXACT = 1e-9


def radial_share(slots: int, pins: int) -> float:
    """The share of the cycle for which a cross with radial slots moves."""
    return pins * (slots - 2) / (2 * slots)


@dataclass(frozen=True)
class Motion:
    """Angles are radians. Rates of the cross are positive in the sense of its travel."""

    turned: Reals
    """By the crank since the pin entered, φ."""
    alpha: Reals
    beta: Reals
    delta: Reals
    """Between the slot and the line from the pin to the cross's axis."""
    reach: Reals
    """From that axis to the pin, r₂."""
    cross_angle: Reals
    omega: Reals
    sliding: Reals
    """Of the pin along the slot, inwards."""
    epsilon: Reals

    @property
    def gamma(self) -> Reals:
        return self.alpha + self.beta + self.delta


@dataclass(frozen=True)
class Geneva:
    slots: int
    pins: int
    share: float
    """Of the cycle for which the cross moves, K."""
    cycle: float
    """One motion and one dwell, in seconds."""
    distance: float

    @property
    def is_radial(self) -> bool:
        return abs(self.share - radial_share(self.slots, self.pins)) < _EXACT

    @property
    def speed(self) -> float:
        return math.tau / (self.pins * self.cycle)

    @property
    def crank_angle(self) -> float:
        """From entry to the line of centres, φ₁."""
        return math.pi * self.share / self.pins

    @property
    def cross_angle(self) -> float:
        """Half a step of the cross, β₁."""
        return math.pi / self.slots

    @property
    def crank(self) -> float:
        return self.distance * math.sin(self.cross_angle) / math.sin(self.crank_angle + self.cross_angle)

    @property
    def offset(self) -> float:
        return 0.0 if self.is_radial else self.distance * math.cos(self.crank_angle) - self.crank

    @property
    def mouth(self) -> float:
        """From the cross's axis to the pin as it enters or leaves."""
        return self.crank * math.sin(self.crank_angle) / math.sin(self.cross_angle)

    @property
    def bottom(self) -> float:
        return self.distance - self.crank

    @property
    def least_arm(self) -> float:
        """Of the pin's pressure about the cross's axis."""
        return math.sqrt(self.bottom**2 - self.offset**2)

    @cached_property
    def slot(self) -> tuple[complex, complex]:
        """The ends of the pin's travel in the slot that it is about to enter, from the cross's axis: outer, inner."""
        outer = cmath.rect(self.crank, self.crank_angle) - self.distance
        depth = math.sqrt(self.mouth**2 - self.offset**2) - self.least_arm
        return outer, outer + cmath.rect(depth, self.crank_angle - math.pi / 2)

    @property
    def largest_pin(self) -> float:
        """The radius at which neighbouring slots meet, or the locking disc shrinks to half the crank."""
        (outer, inner), step = self.slot, cmath.rect(1, 2 * self.cross_angle)
        gap = min(
            abs(end * turn - nearest_on_segment(end * turn, outer, inner))
            for end in self.slot
            for turn in (step, 1 / step)
        )
        return min(gap / 2, self.crank / (2 * TIP))

    def motion(self, turned: Reals) -> Motion:
        crank, speed = self.crank, self.speed
        alpha = self.crank_angle - turned
        rise, run = crank * np.sin(alpha), self.distance - crank * np.cos(alpha)
        beta, reach = np.arctan2(rise, run), np.hypot(rise, run)
        delta = np.arcsin(self.offset / reach)
        gamma, arm = alpha + beta + delta, reach * np.cos(delta)
        omega = speed * crank * np.cos(gamma) / arm
        sliding = speed * self.distance * rise / arm
        epsilon = (speed**2 * crank * np.sin(gamma) + 2 * omega * sliding + omega**2 * self.offset) / arm
        cross_angle = math.pi / 2 - self.crank_angle - beta - delta
        return Motion(turned, alpha, beta, delta, reach, cross_angle, omega, sliding, epsilon)

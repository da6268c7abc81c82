"""The outlines of the wheels, as points in their own axes."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sheetgen.topics.gears.model import Values
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.wheel import Wheel, threshold

Points = NDArray[np.complex128]
Curve = Callable[[Values], Values]
CHORD_ERROR = 0.001
"""How far, in millimetres, a chord of a saved outline may stray from the curve."""


def sampled(curve: Curve, start: float, end: float, tolerance: float) -> Points:
    """Points of `curve`, with each chord halved until it keeps within `tolerance`."""
    at = np.linspace(start, end, 5)
    while True:
        points, middles = curve(at), (at[1:] + at[:-1]) / 2
        chords = np.diff(points)
        coarse = np.abs(((curve(middles) - points[:-1]) * chords.conj()).imag) > 0.9 * tolerance * np.abs(chords)
        if not coarse.any():
            return np.asarray(points, dtype=complex)
        at = np.insert(at, np.flatnonzero(coarse) + 1, middles[coarse])


def _arc(radius: float, start: float, end: float, tolerance: float) -> Points:
    count = math.ceil(abs(end - start) * math.sqrt(radius / (8 * tolerance)))
    return np.asarray(radius * np.exp(1j * np.linspace(start, end, max(count, 1) + 1)))


def _joined(*pieces: Points) -> Points:
    points = np.concatenate(pieces)
    return np.asarray(points[np.abs(np.diff(points, prepend=np.inf)) > 1e-6])


def ring_fillet_radius(pair: Pair) -> float:
    """The rack's rounding, reduced until it fits in the space and lies beyond the reach of the pinion's tips."""
    pinion, ring = pair.wheels

    def is_too_large(fillet: Values) -> Values:
        centre = ring.root_radius - fillet
        reached = ring.radius_at(ring.roll_at(centre) + fillet) < pair.centre_distance + pinion.tip_radius
        return reached | (ring.half_angle(centre) < fillet / ring.base_radius)

    return float(threshold(is_too_large, 0.0, ring.rack.tip_radius * ring.module))


@dataclass(frozen=True)
class Profile:
    """The counter-clockwise side of the tooth (or of the ring's space) on the x axis, in two parts that meet."""

    wheel: Wheel
    involute: Points
    """From the tip towards the root."""
    fillet: Points
    tolerance: float

    def period(self) -> Points:
        """One pitch of the outline, counter-clockwise and symmetric about the x axis."""
        side = _joined(self.involute, self.fillet)
        side = side[::-1] if self.wheel.is_ring else side
        first, last = complex(side[0]), complex(side[-1])
        inner = _arc(abs(first), -np.angle(first), np.angle(first), self.tolerance)
        outer = _arc(abs(last), np.angle(last), self.wheel.pitch_angle / 2, self.tolerance)
        half = _joined(side, outer)
        return _joined(half[::-1].conj(), inner, half)

    def sector(self, first: int, last: int) -> Points:
        """The pitches numbered from `first` to `last`, counter-clockwise."""
        period = self.period()
        return _joined(*(period * np.exp(1j * self.wheel.pitch_angle * k) for k in range(first, last + 1)))

    def outline(self) -> Points:
        """The whole wheel; the last point joins the first."""
        return self.sector(0, self.wheel.teeth - 1)[:-1]


def profile(pair: Pair, index: int, tolerance: float = CHORD_ERROR) -> Profile:
    wheel = pair.wheels[index]
    if wheel.is_ring and wheel.half_angle(wheel.root_radius) <= 0:
        last_roll, fillet = wheel.apex_roll, np.zeros(1, dtype=complex)
    elif wheel.is_ring:
        last_roll, fillet = _ring_fillet(wheel, ring_fillet_radius(pair), tolerance)
    else:

        def cut(normal: Values) -> Values:
            radius, angle = wheel.cut(normal)
            return radius * np.exp(1j * angle)

        last_roll, fillet = wheel.first_roll, sampled(cut, wheel.fillet_end, 0.0, tolerance)
    flank = sampled(wheel.flank, min(wheel.tip_roll, wheel.apex_roll), last_roll, tolerance)
    return Profile(wheel, flank, np.concatenate([flank[-1:], fillet[1:]]), tolerance)


def _ring_fillet(ring: Wheel, radius: float, tolerance: float) -> tuple[float, Points]:
    """The roll at which the involute ends, and the arc that joins it to the root circle, tangent to both."""
    distance = ring.root_radius - radius
    roll, angle = ring.roll_at(distance) + radius, ring.half_angle(distance) - radius / ring.base_radius
    normal = angle + math.pi / 2 - ring.profile_angle(distance)
    return roll, distance * np.exp(1j * angle) + _arc(radius, normal, angle, tolerance)

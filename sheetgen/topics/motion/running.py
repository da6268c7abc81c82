"""The motion from the balance of energy. Everything is in the drive's coordinate, and positive along the travel."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheetgen.topics.cycle.reduction import Reduced
from sheetgen.topics.cycle.turn import Turn, running_integral, with_points
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.topics.motion.reading import Kloss, Row

_ENDS = 600
_STEP = math.radians(0.25)
_EDGE = 1e-9
"""A step of the force is spread over this share of the travel."""
NO_ENERGY = 1e-11
NO_FORCE = 1e-7
"""Shares of the work and of the forces at play that count as nothing."""


def nodes(turn: Turn, rows: Sequence[Row]) -> Scalars:
    """Closer towards both ends, where a speed that grows from rest changes fastest."""
    ends = (1 - np.cos(np.linspace(0, math.pi, _ENDS + 1))) / 2
    corners = np.array([row.share + side * _EDGE for row in rows for side in (-1, 0, 1)])
    even = np.linspace(0, 1, 2 if turn.sliding else math.ceil(turn.span / _STEP) + 1)
    given = np.clip(turn.given.turned, 0, turn.span)
    return with_points(turn.fine.turned, np.concatenate([turn.span * np.concatenate([ends, corners, even]), given]))


def broken_line(rows: Sequence[Row], values: Sequence[float], shares: Scalars) -> Scalars:
    """At a step, the value after it."""
    corners = np.array([row.share for row in rows])
    corners[:-1] -= _EDGE * (np.diff(corners) == 0) * (corners[:-1] > 0)
    return np.asarray(np.interp(shares, np.maximum.accumulate(corners), values))


@dataclass(frozen=True)
class Unknown:
    """The force that brings the mechanism to the end with no speed."""

    known_work: float
    """Of the loads, and of the driving force with 0 for the unknown."""
    reach: float
    """The work of a unit of the unknown."""
    start_energy: float

    @property
    def value(self) -> float:
        return -(self.start_energy + self.known_work) / self.reach


def unknown_of(rows: Sequence[Row], reduced: Reduced, start_energy: float) -> Unknown:
    shares = reduced.turned / reduced.turned[-1]
    known = broken_line(rows, [row.value or 0.0 for row in rows], shares) + reduced.moment
    unit = broken_line(rows, [float(row.value is None) for row in rows], shares)
    return Unknown(float(np.trapezoid(known, reduced.turned)), float(np.trapezoid(unit, reduced.turned)), start_energy)


def energy_with_motor(motor: Kloss, reduced: Reduced, start: float) -> Scalars:
    """From dT/dφ = M(φ) + the motor's moment. Past a stall the energy is negative, and means nothing."""
    from scipy.integrate import solve_ivp

    turned, inertia = reduced.turned, reduced.inertia + reduced.crank_inertia
    size = float(inertia.min()) * (motor.idle / motor.ratio) ** 2 / 2

    def slope(angle: float, energy: Scalars) -> list[float]:
        omega = math.sqrt(2 * max(energy[0], 0.0) / np.interp(angle, turned, inertia))
        return [float(np.interp(angle, turned, reduced.moment) + motor.on_crank(omega))]

    longest = min(turned[-1] / 400, 0.02)
    solved = solve_ivp(slope, (0, turned[-1]), [start], "LSODA", turned, rtol=1e-8, atol=1e-11 * size, max_step=longest)
    return np.concatenate([solved.y[0], np.full(len(turned) - len(solved.t), -size)])


@dataclass(frozen=True)
class Run:
    reduced: Reduced
    driving: Scalars
    energy: Scalars
    """NaN past the place where the mechanism stops."""

    @property
    def turned(self) -> Scalars:
        return self.reduced.turned

    @property
    def inertia(self) -> Scalars:
        return self.reduced.inertia + self.reduced.crank_inertia

    @property
    def surplus(self) -> Scalars:
        return self.driving + self.reduced.moment

    @cached_property
    def last(self) -> int:
        """The index of the last point that is reached."""
        return int(np.flatnonzero(np.isfinite(self.energy))[-1])

    @property
    def stops_short(self) -> bool:
        return self.last < len(self.turned) - 1

    @property
    def forces(self) -> float:
        return float(max(np.abs(self.driving).max(), np.abs(self.reduced.moment).max()))

    @property
    def endless(self) -> bool:
        """With no speed and no force at the end, the speed falls as the distance to it, which is never covered."""
        return bool(self.energy[-1] == 0 and abs(self.surplus[-1]) <= NO_FORCE * self.forces)

    @cached_property
    def speed(self) -> Scalars:
        return np.sqrt(2 * self.energy / self.inertia)

    @cached_property
    def acceleration(self) -> Scalars:
        surplus = self.surplus * (np.abs(self.surplus) > 1e-12 * self.forces)
        return np.asarray((surplus - self.speed**2 * self.reduced.inertia_slope / 2) / self.inertia)

    @cached_property
    def time(self) -> Scalars:
        """Each step as at a constant acceleration, which holds from rest too."""
        sums, steps = self.speed[1:] + self.speed[:-1], np.diff(self.turned)
        with np.errstate(divide="ignore", invalid="ignore"):
            spans = np.where(sums == 0, 0.0, 2 * steps / sums)
        return np.concatenate([[0.0], np.cumsum(spans)])

    def at(self, values: np.ndarray, turned: Scalars) -> np.ndarray:
        """At points of the grid, to within rounding."""
        return np.asarray(values[np.rint(np.interp(turned, self.turned, np.arange(len(values)))).astype(int)])


def work_at_play(reduced: Reduced, driving: Scalars, start_energy: float) -> float:
    return start_energy + float(running_integral(np.abs(driving) + np.abs(reduced.moment), reduced.turned)[-1])


def first_rest(turned: Scalars, energy: Scalars, nothing: float) -> float | None:
    """Where the energy runs out."""
    if not len(spent := np.flatnonzero(energy < -nothing)):
        return None
    before = int(np.flatnonzero(energy[: spent[0]] >= 0)[-1])
    share = energy[before] / (energy[before] - energy[before + 1])
    return float(turned[before] + share * (turned[before + 1] - turned[before]))

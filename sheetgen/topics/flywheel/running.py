"""Steady running: Wittenbauer's construction in numbers, and the check by the equation of motion."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sheetgen.topics.cycle.reduction import Reduced
from sheetgen.topics.cycle.turn import running_integral
from sheetgen.topics.linkage.poses import Scalars

STALLED = 2.0
"""The δ of a crank that stops."""
_LEAST_DELTA = 1e-12
_STIFF = 1e-4
"""Radians. A motor that brings the crank to its speed within less makes an adaptive integration crawl."""


@dataclass(frozen=True)
class Tangent:
    """To the curve of ΔT against the variable inertia, with the slope ω²/2."""

    omega: float
    index: int
    """Of the point that it touches."""
    intercept: float
    """On the ΔT axis."""


@dataclass(frozen=True)
class Running:
    """The cycle run between the speeds that `delta` allows, with `drive` on the crank."""

    reduced: Reduced
    drive: Scalars
    mean: float
    delta: float

    @cached_property
    def drive_work(self) -> Scalars:
        return running_integral(self.drive, self.reduced.turned)

    @cached_property
    def energy(self) -> Scalars:
        """ΔT, from position 0."""
        return self.reduced.work + self.drive_work

    @cached_property
    def tangents(self) -> tuple[Tangent, Tangent]:
        """The upper, for the greatest speed, and the lower."""

        def tangent(side: int) -> Tangent:
            omega = self.mean * (1 + side * self.delta / 2)
            intercepts = self.energy - self.reduced.inertia * omega**2 / 2
            index = int(np.argmax(side * intercepts))
            return Tangent(omega, index, float(intercepts[index]))

        return tangent(1), tangent(-1)

    @property
    def needed(self) -> float:
        """The constant inertia that gives this δ; negative if the links' own variable inertia is more than enough."""
        upper, lower = self.tangents
        return (upper.intercept - lower.intercept) / (self.delta * self.mean**2)

    @property
    def first_energy(self) -> Scalars:
        """Mertsalov's ΔT_I: that of the constant inertia, if the other links are taken to move at the mean speed."""
        return self.energy - self.reduced.inertia * self.mean**2 / 2

    @property
    def by_mertsalov(self) -> float:
        return float(np.ptp(self.first_energy)) / (self.delta * self.mean**2)

    def with_inertia(self, constant: float, most: float = STALLED) -> "Running":
        """At the δ that this constant inertia gives; at `most`, if it gives more."""

        def lack(trial: float) -> float:
            return replace(self, delta=trial).needed - constant

        if lack(most) > 0:
            return replace(self, delta=most)
        return replace(self, delta=falling_root(lack, _LEAST_DELTA, most) if lack(_LEAST_DELTA) > 0 else 0.0)


@dataclass(frozen=True)
class Steady:
    """The machine as built. Its drive's moment is `stall` − `droop`·ω."""

    asked: Running
    """At the δ of the file."""
    actual: Running
    """The same, unless the machine does better with no flywheel."""
    own_inertia: float
    """Constant: the crank's, and the rotor's."""
    stall: float
    droop: float = 0.0
    given: float | None = None
    """The flywheel, if the file gives it."""

    @property
    def flywheel(self) -> float:
        """Reduced to the crank."""
        if self.given is not None:
            return self.given
        return max(self.asked.needed - self.own_inertia, 0.0) if self.actual is self.asked else 0.0

    @property
    def constant(self) -> float:
        return self.own_inertia + self.flywheel

    @property
    def start_energy(self) -> float:
        upper = self.actual.tangents[0]
        return self.constant * upper.omega**2 / 2 - upper.intercept

    def speed(self, at: Reduced) -> Scalars:
        energy = np.interp(at.turned, self.actual.reduced.turned, self.actual.energy)
        return np.sqrt(2 * (self.start_energy + energy) / (self.constant + at.inertia))

    def acceleration(self, at: Reduced) -> Scalars:
        omega = self.speed(at)
        surplus = at.moment + self.stall - self.droop * omega - omega**2 * at.inertia_slope / 2
        return surplus / (self.constant + at.inertia)

    def integrated(self) -> Scalars:
        """ω from J ω dω/dφ + ω²/2 · dJ/dφ = M, which uses neither the work nor the tangents."""
        from scipy.integrate import solve_ivp

        reduced = self.actual.reduced
        turned, inertia = reduced.turned, self.constant + reduced.inertia
        start = float(self.speed(reduced)[0])
        if (inertia * start).min() < _STIFF * self.droop:
            return self._stepped(start)
        swing = max(self.actual.delta, 1e-6) * self.actual.mean

        def slope(angle: float, gain: Scalars) -> Scalars:
            omega = start + gain
            moment = np.interp(angle, turned, reduced.moment) + self.stall - self.droop * omega
            surplus = moment - omega**2 * np.interp(angle, turned, reduced.inertia_slope) / 2
            return np.asarray(surplus / (np.interp(angle, turned, inertia) * omega))

        span = (turned[0], turned[-1])
        solved = solve_ivp(slope, span, [0.0], "LSODA", turned, rtol=1e-8, atol=1e-8 * swing, max_step=0.01)
        return np.asarray(start + solved.y[0])

    def _stepped(self, start: float) -> Scalars:
        """The same equation by backward differences, which suit a speed that follows the load at once."""
        reduced, speeds = self.actual.reduced, [start]
        columns = (np.diff(reduced.turned), reduced.moment[1:], reduced.inertia[1:], reduced.inertia_slope[1:])
        for step, moment, inertia, slope in np.array(columns).T.tolist():
            last = speeds[-1]
            lag = (self.constant + inertia) * last / step
            speeds.append((lag * last + moment + self.stall - last**2 * slope / 2) / (lag + self.droop))
        return np.array([speeds[-1], *speeds[1:]])


def fluctuation(omega: Scalars) -> float:
    return float(2 * np.ptp(omega) / (omega.max() + omega.min()))


def falling_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function that is positive at `low` and not at `high` changes sign."""
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=1e-300, rtol=1e-10, maxiter=300))


def with_constant_moment(reduced: Reduced, mean: float, delta: float, own_inertia: float) -> Steady:
    # The exact mean rather than `steady_moment`, so that ΔT comes back to zero.
    moment = -float(reduced.work[-1] / reduced.turned[-1])
    return settled(reduced, np.full(len(reduced.turned), moment), mean, delta, own_inertia, moment)


def with_given_flywheel(trial: Steady, flywheel: float) -> Steady:
    """`trial` has the drive's moment, at any δ."""
    running = trial.asked.with_inertia(trial.own_inertia + flywheel)
    running = replace(running, delta=max(running.delta, _LEAST_DELTA))
    return replace(trial, asked=running, actual=running, given=flywheel)


def settled(
    reduced: Reduced, drive: Scalars, mean: float, delta: float, own_inertia: float, stall: float, droop: float = 0.0
) -> Steady:
    actual = asked = Running(reduced, drive, mean, delta)
    if asked.needed <= own_inertia:
        actual = asked.with_inertia(own_inertia, delta)
    return Steady(asked, actual, own_inertia, stall, droop)

"""Steady running with a motor whose torque falls as it speeds up.

The ratio of the drive is chosen so that the crank has its given mean speed. For a trial flywheel the periodic
solution of dT/dφ = M(φ) + stall − droop·ω is found by Newton's method; the flywheel is then the one that gives δ.
"""

import math
from dataclasses import dataclass

import numpy as np

from sheetgen.base.errors import InputError
from sheetgen.topics.cycle.reduction import Reduced
from sheetgen.topics.cycle.turn import running_integral
from sheetgen.topics.flywheel.reading import Brief, Motor
from sheetgen.topics.flywheel.running import STALLED, Steady, falling_root, fluctuation, settled, with_given_flywheel
from sheetgen.topics.linkage.poses import Scalars

_MOST_STEPS = 60


@dataclass(frozen=True)
class Driven:
    ratio: float
    """The motor's speed over the crank's."""
    steady: Steady


@dataclass(frozen=True)
class _Drive:
    reduced: Reduced
    motor: Motor
    efficiency: float
    mean: float

    def ratio(self, average: float) -> float:
        """At which the motor gives the power that the loads take, the crank's speed averaged over its angle."""
        motor = self.motor
        power = self.reduced.steady_moment * average / self.efficiency
        return (motor.idle + math.sqrt(max(motor.idle**2 - 4 * power / motor.stiffness, 0))) / (2 * average)

    def line(self, ratio: float) -> tuple[float, float]:
        """The stall moment and the droop at the crank."""
        gain = self.efficiency * self.motor.stiffness * ratio
        return gain * self.motor.idle, gain * ratio

    def fluctuation(self, flywheel: float) -> float:
        found = self.run(flywheel)
        return fluctuation(found[1]) if found else STALLED

    def run(self, flywheel: float) -> tuple[float, Scalars] | None:
        """The ratio and ω(φ); None if the crank would stop."""
        reduced, turned = self.reduced, self.reduced.turned
        omega, average = np.full(len(turned), self.mean), self.mean
        for _ in range(_MOST_STEPS):
            ratio = self.ratio(average)
            stall, droop = self.line(ratio)
            inertia = reduced.inertia + reduced.crank_inertia + self.motor.inertia * ratio**2 + flywheel
            if inertia.min() <= 1e-9 * inertia.max():
                return None
            # About the last ω, the motor's moment is linear in T: ω ≈ ω₀/2 + T/(J ω₀).
            energy = _periodic(reduced.moment + stall - droop * omega / 2, droop / (inertia * omega), turned)
            before, omega = omega, np.sqrt(np.maximum(2 * energy / inertia, (omega / 4) ** 2))
            if np.abs(omega - before).max() < 1e-11 * self.mean:
                return ratio, omega
            if omega.min() < 1e-4 * self.mean:
                return None
            average = running_integral(omega, turned)[-1] / turned[-1] * 2 * self.mean / (omega.max() + omega.min())
        return None


def _periodic(source: Scalars, decay: Scalars, turned: Scalars) -> Scalars:
    """The periodic solution of y′ = source − decay·y, by the trapezoidal rule."""
    from scipy.linalg import solve_banded

    half = np.diff(turned) / 2
    bands = np.array([np.append(1, 1 + half * decay[1:]), np.append(half * decay[:-1] - 1, 0)])
    sides = np.array([np.append(0, half * (source[1:] + source[:-1])), np.append(1, np.zeros(len(half)))])
    forced, free = solve_banded((1, 0), bands, sides.T).T
    return np.asarray(forced + free * forced[-1] / (1 - free[-1]))


def with_motor(reduced: Reduced, mean: float, brief: Brief, motor: Motor, guess: float) -> Driven:
    """`guess` is the constant inertia needed with a constant moment."""
    power = reduced.steady_moment * mean / brief.efficiency
    if power < 0:
        raise InputError("flywheel.error.engine_with_motor", "flywheel.motor")
    if power > min(2 * motor.power, 0.9 * motor.stiffness * motor.idle**2 / 4):
        raise InputError("flywheel.error.weak_motor", "flywheel.motor.power", power=power)
    drive = _Drive(reduced, motor, brief.efficiency, mean)
    flywheel = brief.inertia or 0.0 if brief.delta is None else _flywheel_for(drive, brief.delta, guess)
    if not (found := drive.run(flywheel)):
        raise InputError("flywheel.error.stops", "flywheel.inertia")
    ratio, omega = found
    stall, droop = drive.line(ratio)
    own = reduced.crank_inertia + motor.inertia * ratio**2
    steady = settled(reduced, stall - droop * omega, mean, brief.delta or 1.0, own, stall, droop)
    return Driven(ratio, steady if brief.delta else with_given_flywheel(steady, flywheel))


def _flywheel_for(drive: _Drive, delta: float, guess: float) -> float:
    def excess(flywheel: float) -> float:
        return drive.fluctuation(flywheel) - delta

    if excess(0.0) <= 0:
        return 0.0
    ceiling = next((j for j in max(guess, 1e-6) * 2.0 ** np.arange(1, 12) if excess(j) <= 0), 0.0)
    flywheel = falling_root(excess, 0.0, ceiling) if ceiling else 0.0
    if abs(excess(flywheel)) > 1e-3 * delta:
        raise InputError("flywheel.error.unsettled", "flywheel.motor")
    return flywheel

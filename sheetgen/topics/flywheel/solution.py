"""The flywheel for the δ asked for, and the crank's true motion."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.cycle.reading import read_turn
from sheetgen.topics.cycle.solution import change_point_warnings
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.flywheel.motor import with_motor
from sheetgen.topics.flywheel.reading import Brief, read_brief
from sheetgen.topics.flywheel.reduction import Reduced, reduce
from sheetgen.topics.flywheel.rim import SAFE_SPEED, Rim, rim_for
from sheetgen.topics.flywheel.running import Steady, fluctuation, with_constant_moment
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.variant.model import Variant


@dataclass(frozen=True)
class FlywheelSolution:
    brief: Brief
    turn: Turn
    steady: Steady
    plain: Steady
    """With a constant moment in place of the motor's; `steady` itself if there is no motor."""
    motor_ratio: float | None
    alone: bool
    """With no `[cycle]` to describe the positions, the loads and the change points."""

    @property
    def reduced(self) -> Reduced:
        return self.steady.actual.reduced

    @property
    def is_engine(self) -> bool:
        return self.reduced.steady_moment < 0

    @property
    def power(self) -> float:
        """What the motor must give; for an engine, what it delivers."""
        power = abs(self.reduced.steady_moment) * self.turn.speed
        return power * self.brief.efficiency if self.is_engine else power / self.brief.efficiency

    @cached_property
    def rim(self) -> Rim | None:
        brief, inertia = self.brief, self.steady.flywheel
        return rim_for(inertia / brief.ratio**2, brief.density, brief.diameter) if inertia else None

    @property
    def rim_speed(self) -> float:
        return self.steady.actual.tangents[0].omega * self.brief.ratio * self.rim.diameter / 2 if self.rim else 0.0

    @cached_property
    def integrated(self) -> Scalars:
        return self.steady.integrated()

    @cached_property
    def at_drive(self) -> Reduced:
        """At the drive's angle."""
        return reduce(self.turn.at(np.array([self.turn.turned_to(self.turn.mechanism.drive.coordinate)])))

    @property
    def true_motion(self) -> tuple[float, float]:
        """ω and ε at the drive's angle, counter-clockwise positive."""
        sense, steady = self.turn.course.sense, self.steady
        return sense * float(steady.speed(self.at_drive)[0]), sense * float(steady.acceleration(self.at_drive)[0])

    @property
    def truly_moving(self) -> Mechanism:
        """The crank carries the flywheel and the rotor, so that its balancing moment is the drive's."""
        mechanism, (omega, epsilon) = self.turn.mechanism, self.true_motion
        crank = mechanism.links[mechanism.drive.link]
        added = self.steady.constant - self.reduced.crank_inertia
        links = {**mechanism.links, crank.number: replace(crank, inertia=crank.inertia + added)}
        return replace(mechanism, links=links, drive=replace(mechanism.drive, speed=omega, acceleration=epsilon))

    @property
    def warnings(self) -> tuple[Message, ...]:
        return tuple(self._warnings())

    def _warnings(self) -> Iterator[Message]:
        if self.alone:
            yield from change_point_warnings(self.turn)
        if not self.rim:
            yield Message("flywheel.warning.not_needed", actual=self.steady.actual.delta, asked=self.brief.delta)
        if self.rim_speed > SAFE_SPEED:
            yield Message("flywheel.warning.fast_rim", speed=self.rim_speed, limit=SAFE_SPEED)
        if self.rim and self.rim.width > self.rim.diameter:
            yield Message("flywheel.warning.wide_rim", width=self.rim.width)
        if self.brief.motor and self.power > self.brief.motor.power:
            yield Message("flywheel.warning.overload", power=self.power, rated=self.brief.motor.power)

    def results(self) -> dict[str, Any]:
        steady, sense, rim = self.steady, self.turn.course.sense, self.rim
        omega, epsilon = self.true_motion
        accelerations = steady.acceleration(self.reduced)
        results: dict[str, Any] = {
            "needed": rim is not None,
            "inertia": steady.flywheel,
            "driving_moment": sense * self.reduced.steady_moment + 0.0,
            "power": self.power,
            "energy_swing": float(np.ptp(steady.actual.energy)),
            "delta": steady.actual.delta,
            "integrated_delta": fluctuation(self.integrated),
            "omega_max": steady.actual.tangents[0].omega,
            "omega_min": steady.actual.tangents[1].omega,
            "largest_acceleration": float(accelerations.max()) + 0.0,
            "largest_deceleration": -float(accelerations.min()) + 0.0,
            "omega": omega,
            "epsilon": epsilon + 0.0,
        }
        if rim:
            sizes = {key: getattr(rim, key) for key in ("inertia", "diameter", "bore", "width", "mass")}
            results["rim"] = sizes | {"speed": self.rim_speed}
        if self.motor_ratio:
            results["motor"] = {"ratio": self.motor_ratio, "inertia_at_constant_moment": self.plain.flywheel}
        return results


def solve(variant: Variant, solved: Mapping[str, Any]) -> FlywheelSolution:
    brief, cycle = read_brief(variant.root.section("flywheel")), solved.get("cycle")
    turn = cycle.turn if cycle else read_turn(variant.root.section("cycle"), solved["mechanism"], "flywheel")
    if turn.course.limits:
        raise InputError("flywheel.error.rocks", "flywheel", **turn.course.stated_limits)
    reduced, ratio = reduce(turn.fine), None
    steady = plain = with_constant_moment(reduced, turn.speed, brief.delta, reduced.crank_inertia)
    total = plain.constant + reduced.inertia
    if total.min() <= 1e-9 * max(total.max(), abs(plain.stall) / turn.speed**2):
        raise InputError("flywheel.error.no_inertia", f"link.{turn.course.structure.crank}.inertia")
    if brief.motor:
        driven = with_motor(reduced, turn.speed, brief, brief.motor, plain.constant)
        steady, ratio = driven.steady, driven.ratio
        plain = with_constant_moment(reduced, turn.speed, brief.delta, steady.own_inertia)
    return FlywheelSolution(brief, turn, steady, plain, ratio, alone=cycle is None)

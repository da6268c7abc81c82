"""The flywheel for the δ asked for, and the crank's true motion."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.cycle.reading import read_turn
from sheetgen.topics.cycle.reduction import Reduced, reduce
from sheetgen.topics.cycle.solution import change_point_warnings
from sheetgen.topics.cycle.turn import Sample, Turn
from sheetgen.topics.flywheel.motor import with_motor
from sheetgen.topics.flywheel.reading import Brief, read_brief
from sheetgen.topics.flywheel.rim import SAFE_SPEEDS, Rim, rim_for
from sheetgen.topics.flywheel.running import STALLED, Steady, fluctuation, with_constant_moment, with_given_flywheel
from sheetgen.topics.linkage.load_model import Load
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.variant.model import Variant

_MOST_ROUNDS = 200


@dataclass(frozen=True)
class FlywheelSolution:
    brief: Brief
    turn: Turn
    steady: Steady
    plain: Steady
    """With a constant moment in place of the motor's; `steady` itself if there is no motor."""
    motor_ratio: float | None
    drag: Scalars
    """The resistance that depends on the speed, at the points of `Turn.fine`. It is part of `reduced`."""
    alone: bool
    """With no `[cycle]` to describe the positions, the loads and the change points."""

    @property
    def reduced(self) -> Reduced:
        return self.steady.actual.reduced

    @property
    def delta(self) -> float:
        """That asked for, or that of the given flywheel."""
        return self.steady.asked.delta

    def fluctuation_with(self, flywheel: float) -> float:
        """NaN if the machine would not run."""
        try:
            return _solved(replace(self.brief, delta=None, inertia=flywheel), self.turn, self._bare, alone=False).delta
        except InputError:
            return math.nan

    @property
    def _bare(self) -> Reduced:
        return replace(self.reduced, moment=self.reduced.moment + self.drag)

    def drag_at(self, sample: Sample) -> Scalars:
        return np.asarray(np.interp(sample.turned, self.turn.fine.turned, self.drag))

    def reduced_at(self, sample: Sample) -> Reduced:
        own = reduce(sample)
        return replace(own, moment=own.moment - self.drag_at(sample))

    @property
    def shaft_moment(self) -> float:
        """At the given position, along the rotation."""
        return self.steady.stall - self.steady.droop * abs(self.true_motion[0])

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
        if not inertia:
            return None
        torque = inertia * float(np.abs(self.steady.acceleration(self.reduced)).max()) / brief.ratio
        return rim_for(inertia / brief.ratio**2, brief.density, brief.diameter, torque, disc=brief.disc)

    @property
    def rim_speed(self) -> float:
        return self.steady.actual.tangents[0].omega * self.brief.ratio * self.rim.diameter / 2 if self.rim else 0.0

    @cached_property
    def integrated(self) -> Scalars:
        return self.steady.integrated()

    @cached_property
    def at_drive(self) -> Reduced:
        """At the drive's angle."""
        return self.reduced_at(self.turn.given)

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
        loads = mechanism.loads
        if drag := float(self.drag_at(self.turn.given)[0]):
            loads += (Load(crank.number, crank.centre, resisting_moment=drag, key="flywheel.drag"),)
        drive, driving = (
            replace(mechanism.drive, speed=omega, acceleration=epsilon),
            self.turn.course.sense * self.shaft_moment,
        )
        return replace(mechanism, links=links, loads=loads, drive=drive, driving=driving, flywheel=added)

    @property
    def warnings(self) -> tuple[Message, ...]:
        return tuple(self._warnings())

    def _warnings(self) -> Iterator[Message]:
        if self.alone:
            yield from change_point_warnings(self.turn)
        if not self.rim and self.brief.delta:
            yield Message("flywheel.warning.not_needed", actual=self.steady.actual.delta, asked=self.brief.delta)
        if self.rim_speed > (limit := SAFE_SPEEDS[self.brief.material]):
            steel = self.brief.material == "steel" or self.rim_speed > SAFE_SPEEDS["steel"]
            phrase = "flywheel.warning.too_fast" if steel else "flywheel.warning.fast_rim"
            yield Message(phrase, speed=self.rim_speed, limit=limit)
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
        if self.brief.mertsalov:
            results["mertsalov_inertia"] = steady.asked.by_mertsalov
        if rim:
            sizes = {key: getattr(rim, key) for key in ("inertia", "diameter", "bore", "width", "mass")}
            results["rim"] = sizes | {"speed": self.rim_speed, "speed_limit": SAFE_SPEEDS[self.brief.material]}
            if hub := rim.hub:
                results["hub"] = {
                    "bore": hub.shaft,
                    "diameter": hub.diameter,
                    "length": rim.hub_length,
                    "key": list(hub.key),
                }
        if self.motor_ratio:
            results["motor"] = {"ratio": self.motor_ratio, "inertia_at_constant_moment": self.plain.flywheel}
        return results


def solve(variant: Variant, solved: Mapping[str, Any]) -> FlywheelSolution:
    brief, cycle = read_brief(variant.root.section("flywheel")), solved.get("cycle")
    solved["mechanism"].mechanism.require_one_crank("flywheel")
    if not solved["mechanism"].mechanism.drive.timed:
        raise InputError("flywheel.error.with_motion", "flywheel")
    turn = cycle.turn if cycle else read_turn(variant.root.section("cycle"), solved["mechanism"], "flywheel")
    if turn.course.limits:
        raise InputError("flywheel.error.rocks", "flywheel", **turn.course.stated_limits)
    return _solved(brief, turn, reduce(turn.fine), alone=cycle is None)


def _solved(brief: Brief, turn: Turn, bare: Reduced, *, alone: bool) -> FlywheelSolution:
    """A resistance that depends on the speed is taken from the last motion found, until the two agree."""
    moment, exponent = brief.drag or (0.0, 0.0)
    drag, share, last = np.full(len(bare.turned), moment), 1.0, math.inf
    for _ in range(_MOST_ROUNDS):
        steady, plain, ratio = _running(brief, turn, replace(bare, moment=bare.moment - drag))
        change = moment * (steady.speed(steady.actual.reduced) / turn.speed) ** exponent - drag if moment else drag
        if (size := float(np.abs(change).max())) <= 1e-8 * moment:
            return FlywheelSolution(brief, turn, steady, plain, ratio, drag, alone)
        share, last = share / 2 if size > 1.02 * last else share, size
        drag = drag + share * change
    raise InputError("flywheel.error.unsettled_drag", "flywheel.drag")


def _running(brief: Brief, turn: Turn, reduced: Reduced) -> tuple[Steady, Steady, float | None]:
    """The machine as it runs, the same with a constant moment, and the motor's ratio."""
    ratio = None

    def with_constant(own: float) -> Steady:
        found = with_constant_moment(reduced, turn.speed, brief.delta or 1.0, own)
        return found if brief.inertia is None else with_given_flywheel(found, brief.inertia)

    steady = plain = with_constant(reduced.crank_inertia)
    total = plain.constant + reduced.inertia
    if total.min() <= 1e-9 * max(total.max(), abs(plain.stall) / turn.speed**2):
        raise InputError("flywheel.error.no_inertia", f"link.{turn.course.structure.crank}.inertia")
    if brief.motor:
        driven = with_motor(reduced, turn.speed, brief, brief.motor, plain.constant)
        ratio = driven.ratio
        steady, plain = driven.steady, with_constant(driven.steady.own_inertia)
    if steady.actual.delta > 0.999 * STALLED:
        raise InputError("flywheel.error.stops", "flywheel.inertia")
    if brief.delta is None and steady.actual.delta < 1e-9:
        raise InputError("flywheel.error.even", "flywheel.inertia")
    return steady, plain, ratio

"""The law of motion over one travel."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.cycle.reduction import Reduced, reduce, reference
from sheetgen.topics.cycle.solution import change_point_warnings
from sheetgen.topics.cycle.turn import Sample, Turn, running_integral, with_points
from sheetgen.topics.linkage.load_model import Load
from sheetgen.topics.linkage.loads import AppliedForce
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.topics.linkage.references import link_numbered
from sheetgen.topics.motion import running
from sheetgen.topics.motion.reading import Kloss, Row, read_motor, read_rows, read_speed, read_travel, stated
from sheetgen.topics.motion.running import Run, Unknown
from sheetgen.variant.model import Variant

_SPEED_KEYS = ("omega", "rpm", "epsilon", "velocity", "acceleration")


@dataclass(frozen=True)
class MotionSolution:
    sample: Sample
    run: Run
    """At the points of `sample`."""
    rows: tuple[Row, ...]
    unknown: Unknown | None
    motor: Kloss | None
    link: int
    """That of the dynamic model."""
    remarks: tuple[Message, ...]

    @property
    def turn(self) -> Turn:
        return self.sample.turn

    @property
    def values(self) -> list[float]:
        """Of the rows."""
        return _values(self.rows, self.unknown)

    @property
    def rest(self) -> float | None:
        """The drive's coordinate where it stops short of the end."""
        return float(self.sample.angles[self.run.last]) if self.run.stops_short else None

    @property
    def time(self) -> float | None:
        return None if self.run.endless else float(self.run.time[self.run.last])

    def at_given(self, values: Scalars) -> float:
        return float(self.run.at(values, self.turn.given.turned)[0])

    @property
    def truly_moving(self) -> Mechanism:
        mechanism, sense, run = self.turn.mechanism, self.turn.course.sense, self.run
        speed, acceleration, driving = (
            sense * self.at_given(v) + 0.0 for v in (run.speed, run.acceleration, run.driving)
        )
        if not speed and any(load.resisting_force or load.resisting_moment or load.law for load in mechanism.loads):
            # At rest a resistance has no direction, yet it has to be overcome from the very start.
            mechanism = replace(mechanism, loads=tuple(_as_constant(self.turn.given)))
        drive = replace(mechanism.drive, speed=speed, acceleration=acceleration, timed=True)
        return replace(mechanism, drive=drive, driving=driving)

    @property
    def warnings(self) -> tuple[Message, ...]:
        if self.rest is None:
            return self.remarks
        drive = self.turn.mechanism.drive
        at, end = stated(drive, self.rest), stated(drive, float(self.sample.angles[-1]))
        phrase = "motion.warning.short_of_rest" if self.unknown else "motion.warning.stops_short"
        return (*self.remarks, Message(phrase, at=at, end=end))

    def results(self) -> dict[str, Any]:
        run, rest, drive = self.run, self.rest, self.truly_moving.drive
        speeds = run.speed[: run.last + 1]
        return {
            "driving": self.values or None,
            "start_acceleration": float(run.acceleration[0]) + 0.0,
            "max_speed": float(speeds.max()),
            "min_speed": float(speeds.min()),
            "end_speed": float(speeds[-1]),
            "time": self.time,
            "rest": rest if rest is None or drive.sliding else math.degrees(rest),
            "speed": self.turn.course.sense * self.at_given(run.speed) + 0.0,
            "acceleration": drive.acceleration,
        }


def _as_constant(sample: Sample) -> Iterator[Load]:
    for load, listed in zip(sample.turn.mechanism.loads, sample.given, strict=True):
        force = sum(complex(each.value[0]) for each in listed if isinstance(each, AppliedForce))
        moment = sum(float(each.value[0]) for each in listed if not isinstance(each, AppliedForce))
        if force or moment:
            yield Load(load.link, load.point, force, moment, key=load.key)


def _values(rows: tuple[Row, ...], unknown: Unknown | None) -> list[float]:
    found = unknown.value if unknown else 0.0
    return [(found if row.value is None else row.value) + 0.0 for row in rows]


def solve(variant: Variant, solved: Mapping[str, Any]) -> MotionSolution:
    section, turn = variant.root.section("motion"), read_travel(variant, solved["mechanism"])
    drive = turn.mechanism.drive
    motor = read_motor(section.section("motor"), drive) if section.which("driving") == "motor" else None
    rows = () if motor else read_rows(variant, drive, lambda share: _holding(turn, share))
    sample = turn.at(running.nodes(turn, rows))
    reduced = _reduced(sample)
    start = float(reduced.inertia[0] + reduced.crank_inertia) * (speed := read_speed(variant, drive)) ** 2 / 2
    unknown = running.unknown_of(rows, reduced, start) if any(row.value is None for row in rows) else None
    if unknown and unknown.reach < 1e-7 * turn.span:
        raise InputError("motion.error.idle_unknown", "motion.driving")
    shares = sample.turned / turn.span
    driving = motor.on_crank(speed + 0 * shares) if motor else running.broken_line(rows, _values(rows, unknown), shares)
    key = "motion.motor" if motor else "motion.driving"
    if not speed:
        _require_start(turn, reduced, driving, key, found=bool(unknown))
    energy = (
        running.energy_with_motor(motor, reduced, start)
        if motor
        else start + running_integral(driving + reduced.moment, sample.turned)
    )
    sample, run = _until_rest(sample, Run(reduced, driving, energy), key)
    if motor:
        run = replace(run, driving=motor.on_crank(run.speed))
    link = link_numbered(section.integer("reduced_to", drive.link), turn.mechanism.links, "motion.reduced_to").number
    rate = reference(sample, link).rate
    if rate.min() <= 1e-4 * abs(rate.max()) + 1e-9:
        at = stated(drive, float(sample.angles[np.abs(rate).argmin()]))
        raise InputError("motion.error.reference_stops", "motion.reduced_to", link=link, at=at)
    remarks = [] if "cycle" in solved else list(change_point_warnings(turn))
    if unused := [name for name in _SPEED_KEYS if name in variant.root.sections("drive")[0]]:
        remarks.append(Message("motion.warning.own_speed", keys=unused))
    return MotionSolution(sample, run, rows, unknown, motor, link, tuple(remarks))


def _holding(turn: Turn, share: float) -> float:
    return -float(_reduced(turn.at(np.array([share * turn.span])), checked=False).moment[0])


def _reduced(sample: Sample, *, checked: bool = True) -> Reduced:
    reduced, turn = reduce(sample), sample.turn
    if sample.turned[-1] == turn.span and any(turn.variations):
        # A load that steps at the very end belongs to what would follow, so it is taken from just before.
        near = reduce(turn.at(np.array([1 - 2e-8, 1 - 1e-8]) * turn.span)).moment
        reduced = replace(reduced, moment=np.append(reduced.moment[:-1], 2 * near[1] - near[0]))
    inertia = reduced.inertia + reduced.crank_inertia
    if checked and inertia.min() <= 1e-7 * inertia.max():
        at = stated(turn.mechanism.drive, float(sample.angles[inertia.argmin()]))
        raise InputError("motion.error.no_inertia", f"link.{turn.mechanism.drive.link}", at=at)
    return reduced


def _require_start(turn: Turn, reduced: Reduced, driving: Scalars, key: str, *, found: bool) -> None:
    size = max(np.abs(driving).max(), np.abs(reduced.moment).max())
    if driving[0] + reduced.moment[0] <= running.NO_FORCE * size:
        unit = Message("motion.error.newtons" if turn.sliding else "motion.error.newton_metres")
        phrase = "motion.error.found_cannot_start" if found else "motion.error.cannot_start"
        raise InputError(
            phrase, key, driving=float(driving[0]) + 0.0, holding=-float(reduced.moment[0]) + 0.0, unit=unit
        )


def _until_rest(sample: Sample, run: Run, key: str) -> tuple[Sample, Run]:
    """A stop is a result; but not a motor's stall, nor a stop before the position that the sheets are drawn for."""
    turn, turned = sample.turn, sample.turned
    nothing = running.NO_ENERGY * running.work_at_play(run.reduced, run.driving, float(run.energy[0]))
    if (rest := running.first_rest(turned, run.energy, nothing)) is None:
        energy = np.maximum(run.energy, 0.0)
        energy[-1] *= energy[-1] > nothing
        return sample, replace(run, energy=energy)
    drive = turn.mechanism.drive
    at = stated(drive, turn.start + turn.course.sense * rest)
    if key == "motion.motor":
        raise InputError("motion.error.stalls", key, at=at)
    if turn.given.turned[0] > rest:
        raise InputError("motion.error.stops_before", key, at=at, given=stated(drive, drive.coordinate))
    sample = turn.at(with_points(turned, np.array([rest])))
    energy, last = np.maximum(np.interp(sample.turned, turned, run.energy), 0.0), np.abs(sample.turned - rest).argmin()
    energy[last], energy[last + 1 :] = 0.0, np.nan
    return sample, Run(_reduced(sample), np.interp(sample.turned, turned, run.driving), energy)

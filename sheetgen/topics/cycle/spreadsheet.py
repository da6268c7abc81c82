"""The whole cycle as CSV, a row for each degree."""

import math
from collections.abc import Iterator

import numpy as np

from sheetgen.topics.cycle.forces import forces_at, pressure_angles
from sheetgen.topics.cycle.turn import Sample, Turn
from sheetgen.topics.linkage.loads import AppliedForce
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.poses import Scalars, Vectors
from sheetgen.topics.linkage.strokes import Path
from sheetgen.writers.spreadsheet import csv_bytes

Column = tuple[str, Scalars]


def spreadsheet(turn: Turn, decimal_mark: str) -> bytes:
    names, columns = zip(*_columns(turn.at(turn.listed)), strict=True)
    rows = ([x if math.isfinite(x) else None for x in row] for row in np.round(np.array(columns).T, 10).tolist())
    return csv_bytes([names, *rows], decimal_mark, digits=9)


def _parts(name: str, vectors: Vectors, unit: str) -> Iterator[Column]:
    yield f"{name}.x [{unit}]", vectors.real
    yield f"{name}.y [{unit}]", vectors.imag


def _columns(sample: Sample) -> Iterator[Column]:
    turn, motion, mechanism = sample.turn, sample.motion, sample.turn.mechanism
    yield "travelled [m]" if turn.sliding else "turned [deg]", sample.degrees
    yield "position [m]" if turn.sliding else "angle [deg]", np.round(sample.bearings, 9)
    yield "t [s]", sample.turned / turn.speed
    unit = "rad" if turn.output.coordinate.path is Path.ANGLE else "m"
    yield from zip((f"s [{unit}]", f"v [{unit}/s]", f"a [{unit}/s2]"), sample.output, strict=True)
    for name, (link, *_) in mechanism.carriers.items():
        if link != FRAME:
            place = motion.position(link, name)
            yield from _parts(f"{name}.r", place, "m")
            yield from _parts(f"{name}.v", motion.velocity(link, place), "m/s")
            yield from _parts(f"{name}.a", motion.acceleration(link, place), "m/s2")
    for number in (link.number for link in mechanism.moving):
        yield f"link{number}.angle [deg]", np.degrees(np.unwrap(np.angle(motion.links[number].pose.axis)))
        yield f"link{number}.omega [rad/s]", motion.omega(number)
        yield f"link{number}.epsilon [rad/s2]", motion.epsilon(number)
    for links, angles in pressure_angles(motion).items():
        yield f"pressure_angle{links[0]}_{links[1]} [deg]", angles
    if mechanism.is_loaded and mechanism.drive.timed:
        yield from _force_columns(sample)
    yield from _transfer_columns(sample)


def _transfer_columns(sample: Sample) -> Iterator[Column]:
    motion, per = sample.motion, "m" if sample.turn.sliding else "rad"
    for name, (link, *_) in motion.mechanism.carriers.items():
        if link != FRAME:
            own, place = motion.links[link], motion.position(link, name)
            yield from _parts(f"{name}.v_q", own.first_at(place), f"m/{per}")
            yield from _parts(f"{name}.a_q", own.second_at(place), f"m/{per}2")
    for number in (link.number for link in motion.mechanism.moving):
        yield f"link{number}.omega_q [rad/{per}]", motion.links[number].first.turn
        yield f"link{number}.epsilon_q [rad/{per}2]", motion.links[number].second.turn


def _force_columns(sample: Sample) -> Iterator[Column]:
    for number, listed in enumerate(sample.given, 1):
        if pushes := [load.value for load in listed if isinstance(load, AppliedForce)]:
            yield from _parts(f"load{number}", np.sum(pushes, axis=0), "N")
        if turns := [load.value for load in listed if not isinstance(load, AppliedForce)]:
            yield f"load{number}.moment [N m]", np.sum(turns, axis=0)
    forces = forces_at(sample)
    blank = np.where(forces.known, 1.0, np.nan)
    for reaction in forces.reactions:
        name = f"F{reaction.on}_{reaction.source}"
        yield from _parts(name, reaction.force * blank, "N")
        if isinstance(reaction.pair, Slide):
            yield f"{name}.moment [N m]", reaction.moment * blank
    yield "balancing_force [N]" if sample.turn.sliding else "balancing_moment [N m]", forces.balancing

"""The `[manipulator]` section."""

import math
from dataclasses import dataclass

import numpy as np

from sheetgen.base.errors import InputError
from sheetgen.topics.manipulator.chain import Array, Chain, Joint, Vector
from sheetgen.topics.manipulator.dynamics import Body
from sheetgen.variant.section import Section

MOST_JOINTS = 8
MOST_TURNS = 10
MOST_SPEED = 100.0
_SIZES = (1e-3, 1e3)


@dataclass(frozen=True)
class Law:
    """Uniform acceleration or, when `travel` is given, a cycloidal move from rest to rest."""

    start: float
    speed: float
    acceleration: float
    travel: float | None
    duration: float

    def at(self, time: Array) -> tuple[Array, Array, Array]:
        if self.travel is None:
            speed = self.speed + self.acceleration * time
            return self.start + (self.speed + speed) * time / 2, speed, np.full_like(time, self.acceleration)
        phase, mean = math.tau * time / self.duration, self.travel / self.duration
        position = self.start + self.travel * (phase - np.sin(phase)) / math.tau
        return position, mean * (1 - np.cos(phase)), mean * math.tau / self.duration * np.sin(phase)


@dataclass(frozen=True)
class Target:
    position: Vector
    orientation: Vector | None
    """Degrees about the base's x, y and z, in that order."""
    velocity: Vector | None
    acceleration: Vector | None


@dataclass(frozen=True)
class Brief:
    chain: Chain
    laws: tuple[Law, ...]
    duration: float
    time: float
    target: Target | None
    section: Section
    bodies: tuple[Body, ...] = ()


def read_brief(section: Section) -> Brief:
    tables = section.sections("joint")
    if not 1 <= len(tables) <= MOST_JOINTS:
        raise InputError("manipulator.error.joints", section.place("joint"), most=MOST_JOINTS)
    duration = section.number("duration")
    time = section.number("time", within=(0, duration))
    chain = Chain(tuple(map(_joint, tables)), _vector(section, "gripper") or (0.0, 0.0, 0.0))
    if not _SIZES[0] <= chain.size <= _SIZES[1]:
        raise InputError("manipulator.error.size", section.place("joint"), least=_SIZES[0], most=_SIZES[1])
    if not chain.freedoms(3):
        raise InputError("manipulator.error.still", section.place("gripper"))
    laws = tuple(_law(table, joint, duration) for table, joint in zip(tables, chain.joints, strict=True))
    bodies = [body for number, table in enumerate(tables, 1) if (body := _body(table, number))]
    if payload := section.optional("payload"):
        bodies.append(Body(len(tables), payload, chain.gripper, (0.0, 0.0, 0.0), is_payload=True))
    for table, joint in zip(tables, chain.joints, strict=True):
        if section.flag("zone") and not joint.revolute and not joint.limits:
            raise InputError("manipulator.error.endless", table.place("limits"))
    target = _target(section.section("target")) if "target" in section else None
    return Brief(chain, laws, duration, time, target, section, tuple(bodies))


def _body(table: Section, link: int) -> Body | None:
    mass, inertia = table.optional("mass"), table.numbers("inertia")
    if mass is None and "centre" in table:
        raise InputError("input.missing", table.place("mass"))
    if mass and "centre" not in table:
        raise InputError("manipulator.error.centre", table.place("centre"), link=link)
    if not mass and not any(inertia):
        return None
    return Body(link, mass or 0.0, _vector(table, "centre") or (0.0, 0.0, 0.0), inertia)


def _vector(section: Section, key: str) -> Vector | None:
    return section.numbers(key) if key in section else None


def _joint(table: Section) -> Joint:
    revolute, limits = table.choice("kind") == "R", None
    if "limits" in table:
        low, high = table.numbers("limits")
        if low >= high:
            raise InputError("manipulator.error.limits", table.place("limits"))
        limits = (math.radians(low), math.radians(high)) if revolute else (low, high)
    angle, twist = (math.radians(table.number(key)) for key in ("angle", "twist"))
    offset, length = (table.number(key) for key in ("offset", "length"))
    return Joint(revolute, angle, offset, length, twist, limits)


def _law(table: Section, joint: Joint, duration: float) -> Law:
    speed, acceleration, travel = table.number("speed"), table.number("acceleration"), None
    if "end" in table:
        if "speed" in table or "acceleration" in table:
            raise InputError("manipulator.error.two_laws", table.place("end"))
        end = table.number("end")
        travel = (math.radians(end) if joint.revolute else end) - joint.start
    law = Law(joint.start, speed, acceleration, travel, duration)
    positions, speeds, _ = law.at(np.linspace(0, duration, 21))
    if abs(speeds).max() > MOST_SPEED:
        raise InputError("manipulator.error.fast", table.path, most=MOST_SPEED)
    if np.ptp(positions) > (math.tau * MOST_TURNS if joint.revolute else _SIZES[1]):
        raise InputError("manipulator.error.travel", table.path, turns=MOST_TURNS, most=_SIZES[1])
    return law


def _target(table: Section) -> Target:
    velocity, acceleration = _vector(table, "velocity"), _vector(table, "acceleration")
    if acceleration and not velocity:
        raise InputError("input.missing", table.place("velocity"))
    position = table.numbers("position")
    return Target(position, _vector(table, "orientation"), velocity, acceleration)

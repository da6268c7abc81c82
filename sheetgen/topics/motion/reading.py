"""The `[motion]` table, checked, and the travel that it asks for."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from sheetgen.base.errors import InputError, Message
from sheetgen.base.units import Unit
from sheetgen.topics.cycle.reading import read_turn
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.mechanism import Assembled
from sheetgen.topics.linkage.model import Drive
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

MOST_TURNS = 20
MOST_ROWS = 200
_HOLD = re.compile(r"(?i)(?<!\w)hold(?!\w)|(?<=\d)hold(?!\w)")


@dataclass(frozen=True)
class Row:
    share: float
    value: float | None
    """None for the unknown."""
    holding: float | None = None
    """The force that holds the loads there, if the value is given by it."""


@dataclass(frozen=True)
class Kloss:
    """An induction motor. Speeds are rad/s."""

    idle: float
    slip: float
    """This and the next are those of the breakdown."""
    moment: float
    ratio: float

    def torque(self, omega: Scalars | float) -> Scalars:
        slip = 1 - omega / self.idle
        return np.asarray(2 * self.moment * slip * self.slip / (slip**2 + self.slip**2))

    def on_crank(self, omega: Scalars | float) -> Scalars:
        return self.ratio * self.torque(self.ratio * omega)


def stated(drive: Drive, coordinate: float) -> Message:
    if drive.sliding:
        return Message("mechanism.error.metres", value=coordinate + 0.0)
    return Message("mechanism.error.degrees", value=round(math.degrees(coordinate), 1) + 0.0)


def read_travel(variant: Variant, linkage: Assembled) -> Turn:
    """Position 0 is the start."""
    linkage.mechanism.require_one_drive("motion")
    drive = linkage.mechanism.drive
    assert drive.travel
    start, end = drive.travel
    if not drive.sliding and abs(end - start) > MOST_TURNS * math.tau + 1e-9:
        raise InputError("motion.error.too_long", "motion.end", most=MOST_TURNS)
    if not -1e-8 <= (drive.coordinate - start) / (end - start) <= 1 + 1e-8:
        at, first, last = (stated(drive, value) for value in (drive.coordinate, start, end))
        key = f"{drive.key}.{'angle' if drive.turned is None else 'turned'}"
        raise InputError("motion.error.off_travel", key, at=at, start=first, end=last)
    return replace(read_turn(variant.root.section("cycle"), linkage, "motion"), start=start, travel=abs(end - start))


def read_speed(variant: Variant, drive: Drive) -> float:
    section, unit = variant.root.section("motion"), Unit.VELOCITY if drive.sliding else Unit.OMEGA
    speed = variant.given.number(section.raw("speed"), section.place("speed"), unit) if "speed" in section else 0.0
    if speed < 0:
        raise InputError("motion.error.signed_speed", section.place("speed"))
    return speed


def read_motor(section: Section, drive: Drive) -> Kloss:
    if drive.sliding:
        raise InputError("motion.error.motor_slides", section.path)
    idle, breakdown = section.number("idle_rpm"), section.number("breakdown_rpm")
    if breakdown >= idle:
        raise InputError("motion.error.breakdown", section.place("breakdown_rpm"), idle=idle)
    return Kloss(idle * math.pi / 30, 1 - breakdown / idle, section.number("breakdown_moment"), section.number("ratio"))


def read_rows(variant: Variant, drive: Drive, holding: Callable[[float], float]) -> tuple[Row, ...]:
    """`holding` gives the force that holds the loads at a share of the travel. One value is a constant."""
    section, unit = variant.root.section("motion"), Unit.NEWTON if drive.sliding else Unit.MOMENT

    def row(share: float, holder: Section, key: str) -> Row:
        raw, held = holder.raw(key), None
        if isinstance(raw, str) and "?" in raw:
            if raw.strip() != "?":
                raise InputError("motion.error.lone_unknown", holder.place(key))
            return Row(share, None)
        if isinstance(raw, str) and _HOLD.search(raw) and "hold" not in variant.given.values:
            held = holding(share)
            raw = _HOLD.sub(f"({held:.15f})", re.sub(r"(?i)(?<=[\d)])\s*(?=hold)", "*", raw))
        return Row(share, variant.given.number(raw, holder.place(key), unit), held)

    if not isinstance(section.raw("driving"), list):
        return (first := row(0.0, section, "driving")), Row(1.0, first.value)
    table = section.items("driving")
    if len(table) > MOST_ROWS:
        raise InputError("input.too_many", table.path, limit=MOST_ROWS)
    pairs = [table.items(index, 2) for index in table]
    shares = [pair.number("1") for pair in pairs]
    if len(shares) < 2 or shares[0] != 0 or shares[-1] != 1 or shares != sorted(shares):
        raise InputError("motion.error.shares", table.path)
    return tuple(row(share, pair, "2") for share, pair in zip(shares, pairs, strict=True))

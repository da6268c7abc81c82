"""How the cam is tied to the crank: its speed, and phases that follow the linkage's strokes."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit
from sheetgen.topics.cam.model import Timing
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

_SPEEDS = ("omega", "rpm", "crank_ratio")
_STROKES = ("working", "idle")


def with_values(text: str, values: Mapping[str, float]) -> str:
    """An expression with numbers in place of some of its names."""
    return re.sub(r"[^\W\d]\w*", lambda name: f"({values[name[0]]:.17f})" if name[0] in values else name[0], text)


@dataclass(frozen=True)
class Shaft:
    """What the rest of the file tells a cam."""

    variant: Variant
    solved: Mapping[str, Any]

    @property
    def has_crank(self) -> bool:
        return "mechanism" in self.solved and not self.solved["mechanism"].mechanism.drive.sliding

    @property
    def crank_speed(self) -> float:
        """Zero where no crank turns steadily."""
        steady = self.has_crank and "motion" not in self.variant.root
        return float(self.solved["mechanism"].mechanism.drive.speed) if steady else 0.0

    @cached_property
    def strokes(self) -> dict[str, float]:
        """The crank's turn in each, in degrees; empty if the linkage has no such strokes."""
        if not self.crank_speed:
            return {}
        from sheetgen.topics.cycle.reading import read_turn  # A cam on its own starts without the linkage.

        cycle = self.solved.get("cycle")
        turn = cycle.turn if cycle else read_turn(self.variant.root.section("cycle"), self.solved["mechanism"], "cam")
        if not turn.far_extreme:
            return {}
        working = math.degrees(turn.far_extreme.turned)
        return {"working": working, "idle": math.degrees(turn.period) - working}

    def _strokes_in(self, raw: object) -> set[str]:
        names = re.findall(r"[^\W\d]\w*", str(raw))
        return {name for name in _STROKES if name in names and name not in self.variant.given.values}

    def angle(self, holder: Section, key: str, crank_ratio: float) -> float:
        """In degrees of a shaft that turns `crank_ratio` times as fast as the crank."""
        raw, place = holder.raw(key), holder.place(key)
        if not isinstance(raw, str) or not (used := self._strokes_in(raw)):
            return holder.number(key)
        if not self.strokes:
            raise InputError("cam.error.no_strokes", place)
        values = {name: self.strokes[name] * abs(crank_ratio) for name in used}
        if (value := self.variant.given.number(with_values(raw, values), place, Unit.DEGREE)) < 0:
            raise InputError("input.negative", place, value=value)
        return value

    def timing(self, cam: Section, first: Timing | None = None) -> Timing:
        """A second cam with no speed of its own is on the shaft of the `first`."""
        omega, sense, follows = self._speed(cam, first)
        ratio = omega / self.crank_speed if self.crank_speed else 0.0
        used = self._strokes_in(cam.raw("phases"))
        if "start" in cam:
            start = self.angle(cam, "start", 1.0)
        else:
            start = self.strokes.get("working", 0.0) if used == {"idle"} else 0.0
        strokes = {name: math.radians(self.strokes.get(name, 0.0) * abs(ratio)) for name in _STROKES if name in used}
        return Timing(omega, sense, ratio, follows, math.radians(start), strokes)

    def _speed(self, cam: Section, first: Timing | None) -> tuple[float, int, bool]:
        key = cam.one_of(*_SPEEDS) if any(key in cam for key in _SPEEDS) else ""
        if key and not cam.number(key):
            raise InputError("cam.error.at_rest", cam.place(key))
        if key == "crank_ratio" and not self.has_crank:
            raise InputError("cam.error.no_crank", cam.place(key))
        if key == "crank_ratio":
            omega, follows = cam.number(key) * self.crank_speed, True
        elif key:
            omega, follows = cam.speed(), False
        else:
            omega, follows = (first.omega, first.follows_crank) if first else (self.crank_speed, True)
        sense = int(math.copysign(1, omega)) if omega else first.sense if first else 1
        if "turns" in cam:
            asked = -1 if cam.choice("turns") == "clockwise" else 1
            if key and omega and cam.number(key) < 0 and asked != sense:
                raise InputError("cam.error.turns", cam.place("turns"), speed=key)
            sense = asked
        return sense * abs(omega) + 0.0, sense, follows and bool(omega)

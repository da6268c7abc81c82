"""Writing a drawn size into the file in the form that it has there. A size that the user has typed stays."""

import cmath
import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from sheetgen.base.units import Unit
from sheetgen.catalogue.mentions import words_of
from sheetgen.catalogue.overrides import value_at
from sheetgen.variant.expressions import NAME
from sheetgen.variant.given import Given
from sheetgen.variant.names import skeleton
from sheetgen.web.filetext import Path, Tables
from sheetgen.web.posed import Posed, number, points_path

_SIGNED_NAME = re.compile(rf"(-?)({NAME.pattern})")


@dataclass(frozen=True)
class Sizes:
    tables: Tables
    posed: Posed
    typed: Collection[str]
    """The keys of the form's rows that are to stay as they are."""

    def home(self, path: Path) -> tuple[Path, int] | None:
        """Where the number at `path` is kept, and its sign there; None for a formula."""
        raw, given = value_at(self.tables, path), self.tables.get("given", {})
        if isinstance(raw, str) and (found := _SIGNED_NAME.fullmatch(raw)) and found[2] in given:
            path, raw = ("given", found[2]), given[found[2]]
            sign = -1 if found[1] else 1
        else:
            sign = 1
        if isinstance(raw, list | dict):  # Its parts answer for themselves.
            return path, sign
        return None if set(words_of(raw)) & set(map(skeleton, given)) else (path, sign)

    def is_free(self, path: Path) -> bool:
        if (home := self.home(path)) is None:
            return False
        return not any(".".join(own[:depth]) in self.typed for own in (path, home[0]) for depth in range(2, 6))

    def put(self, path: Path, value: float, old: float, digits: int | None = None) -> float:
        """Returns what the value is now."""
        digits = self.posed.digits if digits is None else digits
        home = self.home(path)
        if not home or not self.is_free(path) or abs(value - old) < 0.5 * 10**-digits:
            return old
        self._write(home[0], number(home[1] * value, digits))
        return round(value, digits)

    def _write(self, path: Path, value: object) -> None:
        holder: Any = value_at(self.tables, path[:-1])
        holder[int(path[-1]) - 1 if isinstance(holder, list) else path[-1]] = value

    def length_path(self, link: int, point: str) -> Path | None:
        """Of the point's distance from its link's origin, if that is how it is given."""
        path = (*points_path(link), point)
        raw = value_at(self.tables, path)
        if isinstance(raw, dict):
            return (*path, "r") if "r" in raw else None
        return None if raw is None or isinstance(raw, list) else path

    def put_vector(self, path: Path, new: complex, old: complex) -> complex:
        raw = value_at(self.tables, path)
        if isinstance(raw, list):
            return complex(self.put((*path, "1"), new.real, old.real), self.put((*path, "2"), new.imag, old.imag))
        if not isinstance(raw, dict):
            if not self.home(path):
                return self._other_way(path, new, old)
            if abs(new.imag) < 0.5 * 10**-self.posed.digits:
                is_turned = not self.is_free(path) and new.real * old.real < 0
                return -old if is_turned and self._negate(path) else complex(self.put(path, new.real, old.real))
            # Off the axis, it keeps its distance as a size of its own.
            self._write(path, {"r": raw, "angle": 0} if old else [0, 0])
            return self.put_vector(path, new, old)
        sense = -1 if self._radius(path) < 0 else 1
        size = self.put((*path, "r"), sense * abs(new), sense * abs(old))
        wanted, was = (math.degrees(cmath.phase(sense * place)) for place in (new, old))
        return cmath.rect(size, math.radians(self.put((*path, "angle"), wanted, was, 0)))

    def _radius(self, path: Path) -> float:
        return Given(self.tables.get("given", {})).number(value_at(self.tables, (*path, "r")), "", Unit.METRE)

    def _negate(self, path: Path) -> bool:
        raw = value_at(self.tables, path)
        if isinstance(raw, str) and _SIGNED_NAME.fullmatch(raw):
            self._write(path, raw[1:] if raw.startswith("-") else f"-{raw}")
        return bool(raw != value_at(self.tables, path))

    def _other_way(self, path: Path, new: complex, old: complex) -> complex:
        """A point at `lAB + lBH` can only go over to `lAB - lBH`."""
        raw = str(value_at(self.tables, path))
        if found := re.fullmatch(rf"([^()]+) ([-+]) ({NAME.pattern})", raw):
            turned = f"{found[1]} {'-' if found[2] == '+' else '+'} {found[3]}"
            other = Given(self.tables.get("given", {})).number(turned, "", Unit.METRE)
            if abs(other - new) < abs(old - new):
                self._write(path, turned)
                return complex(other)
        return old

    def put_point(self, link: int, point: str, new: complex) -> complex:
        """In the link's own axes."""
        own, path = self.posed.mechanism.links[link], (*points_path(link), point)
        old = own.points[point]
        if point not in own.sides:
            return self.put_vector(path, new, old)
        first, second = (own.points[name] for name in own.sides[point][:2])
        for index, corner in enumerate((first, second), 1):
            self.put((*path, "lengths", str(index)), abs(new - corner), abs(old - corner))
        self._write((*path, "side"), "left" if ((new - first) / (second - first)).imag > 0 else "right")
        return new

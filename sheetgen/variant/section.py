"""Typed access to one table of the file. Every refusal names the key."""

from __future__ import annotations

import cmath
import datetime
import math
from collections.abc import Collection, Iterator, Mapping

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit
from sheetgen.variant.given import Given
from sheetgen.variant.keys import Absent, Holds, Key, Range, Sign, table
from sheetgen.variant.names import matching, suggestion

MAX_TEXT = 500
MAX_ITEMS = 5000
_YES, _NO = ("true", "yes", "да", "так", "истина", "істина", "1"), ("false", "no", "нет", "ні", "ложь", "хибність", "0")
_RANGE_PHRASES = {
    Unit.METRE: "length",
    Unit.PASCAL: "stress",
    Unit.AREA: "area",
    Unit.DENSITY: "density",
    Unit.DEGREE: "angle",
}


class Section:
    """A table, or a list seen as a table with keys "1", "2", …. Units, defaults and ranges are those declared.

    The getters' own arguments are for what depends on other keys.
    """

    def __init__(
        self, values: Mapping[str, object], path: str, given: Given, declared: Key, outer: Section | None = None
    ) -> None:
        self._table, self.path, self._given, self.declared = values, path, given, declared
        self._tables: tuple[Mapping[str, object], ...] = (values, *(outer._tables if outer else ()))

    def __contains__(self, key: str) -> bool:
        return key in self._table

    def __iter__(self) -> Iterator[str]:
        return iter(self._table)

    def __len__(self) -> int:
        return len(self._table)

    def place(self, key: str) -> str:
        return ".".join(part for part in (self.path, key) if part)

    def key(self, name: str) -> Key:
        if (found := self.declared.inner(name, self._tables)) is None:
            raise KeyError(f"{self.place(name)} is read but not declared")
        return found

    def checked(self) -> Section:
        """Refuses a key that is not declared, and then one that belongs to another choice."""
        keys = self.declared.keys
        if self and not keys and self.declared.refusal:
            raise InputError(self.declared.refusal, self.place(next(iter(self))))
        if not any(key.is_any for key in keys):
            self.allow(*(key.name for key in keys))
        for name in self:
            if (key := self.key(name)).when and not key.applies(self._tables):
                selector = key.when[0].name
                chosen = next(values[selector] for values in self._tables if selector in values)
                own = [other.name for other in keys if other.when and other.applies(self._tables)]
                raise InputError("input.foreign_key", self.place(name), selector=selector, chosen=chosen, keys=own)
        return self

    def allow(self, *keys: str) -> Section:
        for key in self._table:
            if key not in keys:
                raise InputError("input.unknown_key", self.place(key), hint=suggestion(key, keys))
        return self

    def one_of(self, *keys: str) -> str:
        """The only one of `keys` that is present."""
        present = [key for key in keys if key in self]
        if len(present) != 1:
            raise InputError("input.one_of", self.path, keys=keys)
        return present[0]

    def which(self, key: str) -> str:
        """The only one of `key` and its rivals that is present."""
        return self.one_of(key, *self.key(key).rivals)

    def raw(self, key: str) -> object:
        if key not in self._table:
            raise InputError("input.missing", self.place(key))
        self._given.read.add(self.place(key))
        return self._table[key]

    def _usual(self, key: str, default: float | str | None) -> float | str:
        if isinstance(usual := self.key(key).default if default is None else default, Absent):
            raise InputError("input.missing", self.place(key))
        return usual

    def number(
        self, key: str, default: float | None = None, within: Range | None = None, sign: Sign | None = None
    ) -> float:
        """A range also catches millimetres typed as metres. A default need not lie in it."""
        if key not in self:
            return float(self._usual(key, default))
        declared, place = self.key(key), self.place(key)
        value, sign = self._given.number(self.raw(key), place, declared.unit), sign or declared.sign
        if sign is Sign.POSITIVE and value <= 0:
            raise InputError("input.not_positive", place, value=value)
        if sign is Sign.NOT_NEGATIVE and value < 0:
            raise InputError("input.negative", place, value=value)
        least, most = within or declared.within or (-math.inf, math.inf)
        if declared.holds is Holds.WHOLE and not (value.is_integer() and least <= value <= most):
            raise InputError("input.not_integer", place, value=value, least=least, most=most)
        if not least <= value <= most:
            phrase = declared.refusal or f"input.range.{_RANGE_PHRASES.get(declared.unit, 'plain')}"
            raise InputError(phrase, place, value=value, least=float(least), most=float(most))
        return value

    def optional(self, key: str) -> float | None:
        return self.number(key) if key in self else None

    def integer(self, key: str, default: int | None = None, within: Range | None = None) -> int:
        return int(self.number(key, default, within))

    def numbers(self, key: str, count: int | None = None) -> tuple[float, ...]:
        return tuple(holder.number(index) for holder, index in self.each(key, count))

    def each(self, key: str, count: int | None = None) -> list[tuple[Section, str]]:
        """Where each item of a list is. If one value may stand for them all, it is there for each."""
        declared = self.key(key)
        count = count or len(declared.parts) or None
        if declared.or_one and not isinstance(self._table.get(key), list):
            return [(self, key)] * (count or 1)
        items = self.items(key, count)
        return [(items, index) for index in items]

    def vector(self, key: str) -> complex:
        """`[x, y]` or `{ r, angle }`, as x + iy. Where one value may stand alone, it is x."""
        declared, value = self.key(key), self.raw(key)
        if isinstance(value, dict):
            polar = table(key, Key("r", declared.unit), Key("angle", Unit.DEGREE))
            own = Section(value, self.place(key), self._given, polar).checked()
            return cmath.rect(own.number("r"), math.radians(own.number("angle")))
        if declared.or_one and not isinstance(value, list):
            return complex(self.number(key))
        return complex(*self.numbers(key))

    def speed(self) -> float:
        """The signed angular velocity in rad/s, from `omega` or `rpm`."""
        if self.one_of("omega", "rpm") == "omega":
            return self.number("omega")
        return self.number("rpm") * math.pi / 30

    def flag(self, key: str) -> bool:
        word = str(self.raw(key) if key in self else self.key(key).default is True).lower()
        if word not in (*_YES, *_NO):
            raise InputError("input.not_flag", self.place(key))
        return word in _YES

    def text(self, key: str, default: str | None = None) -> str:
        if key not in self:
            return str(self._usual(key, default))
        value = self.raw(key)
        if isinstance(value, datetime.date):
            return value.strftime("%d.%m.%Y")
        if isinstance(value, bool) or not isinstance(value, str | int) or len(str(value)) > MAX_TEXT:
            raise InputError("input.not_text", self.place(key), limit=MAX_TEXT)
        return str(value)

    def texts(self, key: str) -> list[str]:
        """Empty if the key is absent."""
        return [holder.text(index) for holder, index in self.each(key)] if key in self else []

    def choice(self, key: str, choices: Collection[str] = ()) -> str:
        value, choices = self.text(key), choices or self.key(key).choices
        if (chosen := matching(value, choices)) is None:
            raise InputError("input.bad_choice", self.place(key), value=value, hint=suggestion(value, choices))
        return chosen

    def section(self, key: str) -> Section:
        """The table under `key`, its keys checked; empty when it is absent."""
        values = self._table.get(key, {})
        if not isinstance(values, dict):
            raise InputError("input.not_table", self.place(key))
        return Section(values, self.place(key), self._given, self.key(key), self).checked()

    def items(self, key: str, count: int | None = None) -> Section:
        """The list under `key`."""
        values = self.raw(key)
        if not isinstance(values, list):
            raise InputError("input.not_list", self.place(key))
        if len(values) > MAX_ITEMS:
            raise InputError("input.too_many", self.place(key), limit=MAX_ITEMS)
        if count is not None and len(values) != count:
            raise InputError("input.list_length", self.place(key), count=count, found=len(values))
        numbered = {str(number): value for number, value in enumerate(values, 1)}
        return Section(numbered, self.place(key), self._given, self.key(key), self)

    def sections(self, key: str) -> list[Section]:
        """The `[[key]]` tables; a lone `[key]` counts as one."""
        if key not in self:
            return []
        if isinstance(self.raw(key), dict):
            return [self.section(key)]
        items = self.items(key)
        return [items.section(index) for index in items]

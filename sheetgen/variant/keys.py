"""The declaration of a key. Reading, overrides, the form and the manual's tables all follow from it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from enum import Enum, auto
from typing import Any

from sheetgen.base.units import Unit
from sheetgen.variant.names import matching


class Sign(Enum):
    ANY = auto()
    POSITIVE = auto()
    NOT_NEGATIVE = auto()


class Holds(Enum):
    NUMBER = auto()
    WHOLE = auto()
    FLAG = auto()
    VECTOR = auto()
    NAME = auto()
    """Of a point, a figure or a choice: Cyrillic look-alikes are read as Latin letters."""
    TEXT = auto()
    """Kept as it is written."""
    PROSE = auto()
    """As `TEXT`; and typed outside a file, it needs no quotes whatever it looks like."""
    TABLE = auto()
    TABLES = auto()


class Absent(Enum):
    """What it means to leave out a key that has no fixed default."""

    REQUIRED = auto()
    OPTIONAL = auto()
    CHOSEN = auto()


REQUIRED, OPTIONAL, CHOSEN = Absent
POSITIVE, NOT_NEGATIVE = Sign.POSITIVE, Sign.NOT_NEGATIVE
XY = ("x", "y")
Range = tuple[float, float]


@dataclass(frozen=True)
class Key:
    """A name in capitals stands for any that the user gives; under `NAME` the case of those is kept.

    Its label is under `[label]` in its topic's phrases. Checks across keys stay in the topic's reader.
    """

    name: str
    unit: Unit = Unit.NONE
    default: float | str | Absent = REQUIRED
    _: KW_ONLY
    about: str = ""
    """What the manual says beyond the label, the unit, the default and the range."""
    holds: Holds = Holds.NUMBER
    sign: Sign = Sign.ANY
    within: Range | None = None
    refusal: str = ""
    """The phrase for a value out of range, or for any key in a table that has none, if not the usual one."""
    choices: tuple[str, ...] = ()
    parts: tuple[str, ...] = ()
    """The items of a list of fixed length."""
    or_one: bool = False
    """One value may stand in place of the list."""
    many: bool = False
    """A list of any length."""
    keys: tuple[Key, ...] = ()
    """Those of its table. A name may come twice, with different `when`."""
    when: tuple[Key, Sequence[str]] | None = None
    """It applies only with these choices of a key in its own table or an enclosing one."""
    rivals: tuple[str, ...] = ()
    """They say the same in another way, so a value laid over the file takes their place."""
    overrules: tuple[str, ...] = ()
    """They may stand beside it in one file, but those of a catalogue entry give way to it."""
    start: object = None
    """What the page writes when it adds the key."""
    rare: bool = False
    """The form shows it only once the file has it."""

    @property
    def is_any(self) -> bool:
        return self.name.isupper()

    @property
    def is_list(self) -> bool:
        return bool(self.parts) or self.many or self.holds is Holds.TABLES

    def applies(self, tables: Sequence[Mapping[str, object]]) -> bool:
        """`tables` hold it, the innermost first. A choice that is missing or unknown rules nothing out."""
        if self.when is None:
            return True
        selector, values = self.when
        written = next((table[selector.name] for table in tables if selector.name in table), "")
        return (chosen := matching(str(written), selector.choices)) is None or chosen in values

    def inner(self, name: str, tables: Sequence[Mapping[str, object]] = ()) -> Key | None:
        """The key `name` of its table. An item of a list has the list's declaration."""
        if self.is_list and name.isdigit():
            return self
        named = [key for key in self.keys if key.name == name] or [key for key in self.keys if key.is_any]
        return next((key for key in named if key.applies(tables)), next(iter(named), None))

    def at(self, path: Iterable[str]) -> Key | None:
        found: Key | None = self
        for name in path:
            found = found and found.inner(name)
        return found

    def walk(self, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Key]]:
        """Every key under it, with its path."""
        for key in self.keys:
            yield (*path, key.name), key
            yield from key.walk((*path, key.name))


def whole(name: str, least: int, most: int, default: int | Absent = REQUIRED, **more: Any) -> Key:
    return Key(name, default=default, holds=Holds.WHOLE, within=(least, most), **more)


def flag(name: str, default: bool = False, **more: Any) -> Key:
    return Key(name, default=default, holds=Holds.FLAG, **more)


def choice(name: str, choices: Iterable[str], default: str | Absent = REQUIRED, **more: Any) -> Key:
    return Key(name, default=default, holds=Holds.NAME, choices=tuple(map(str, choices)), **more)


def text(name: str, default: str | Absent = REQUIRED, holds: Holds = Holds.NAME, **more: Any) -> Key:
    return Key(name, default=default, holds=holds, **more)


def vector(name: str, unit: Unit, default: Absent = REQUIRED, **more: Any) -> Key:
    """`[x, y]` or `{ r, angle }`."""
    return Key(name, unit, default, holds=Holds.VECTOR, parts=XY, **more)


def table(name: str, *keys: Key, default: Absent = OPTIONAL, **more: Any) -> Key:
    return Key(name, default=default, holds=Holds.TABLE, keys=keys, **more)


def tables(name: str, *keys: Key, default: Absent = OPTIONAL, **more: Any) -> Key:
    """`[[name]]`."""
    return Key(name, default=default, holds=Holds.TABLES, keys=keys, **more)


def either(*keys: Key) -> tuple[Key, ...]:
    """As rivals of one another."""
    return tuple(replace(key, rivals=(*(k.name for k in keys if k is not key), *key.rivals)) for key in keys)


def only(selector: Key, values: Iterable[str], *keys: Key) -> tuple[Key, ...]:
    when = selector, tuple(values)
    return tuple(replace(key, when=when) for key in keys)


def speeds(about: str, default: Absent = REQUIRED, start: float | None = None, **more: Any) -> tuple[Key, ...]:
    """What `Section.speed` reads. `start` is in revolutions a minute."""
    return either(
        Key("omega", Unit.OMEGA, default, about=about, **more), Key("rpm", Unit.RPM, default, start=start, **more)
    )

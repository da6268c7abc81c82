"""Which `[given]` names a file's keys use, and what it says to no effect."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from sheetgen.base.errors import Message
from sheetgen.catalogue.keys import FILE
from sheetgen.variant.expressions import NAME
from sheetgen.variant.keys import Holds, Key
from sheetgen.variant.model import Variant
from sheetgen.variant.names import skeleton, transliterated

_NOT_ARITHMETIC = (Holds.NAME, Holds.TEXT, Holds.PROSE)
_MOST_NAMED = 8
_USUAL_KEYS = {
    "phi1?": "drive.angle",
    "(?:omega|w)1?": "drive.omega",
    "n1?": "drive.rpm",
    "eps(?:ilon)?1?": "drive.epsilon",
    "m([1-9][0-9]?)": r"link.\1.mass",
    "G([1-9][0-9]?)": r"link.\1.weight",
    "[JI]S?([1-9][0-9]?)": r"link.\1.inertia",
    "g|gravity": "gravity",
    "delta": "flywheel.delta",
}
"""What the course means by a name."""


def words_of(value: object, declared: Key | None = None) -> Iterator[str]:
    """The names in its arithmetic. A point or a title that is spelt like a given name is no use of it."""
    if isinstance(value, str) and not (declared and declared.holds in _NOT_ARITHMETIC):
        yield from map(skeleton, NAME.findall(value))
    elif isinstance(value, Mapping):
        for name, item in value.items():
            yield from words_of(item, declared and declared.inner(name))
    elif isinstance(value, list | tuple):
        for item in value:
            yield from words_of(item, declared)


def mentions(tables: Mapping[str, Any]) -> Counter[str]:
    return Counter(words_of({key: value for key, value in tables.items() if key != "source"}, FILE))


def own_name(tables: Mapping[str, Any], value: object, counts: Counter[str]) -> str | None:
    """`value`, if it is a given name that holds a plain number and has no other use. `counts` are the `mentions`."""
    given = tables.get("given")
    if isinstance(value, str) and isinstance(given, dict) and value in given and counts[skeleton(value)] == 1:
        return None if set(words_of(given[value])) & set(map(skeleton, given)) else value
    return None


def unused_names(*editions: Mapping[str, Any]) -> list[str]:
    """Those of the first tables that no key of any needs, even through other names."""
    given = editions[0].get("given", {})
    formulas = {skeleton(name): value for name, value in given.items()}
    waiting = [word for tables in editions for word in mentions({**tables, "given": {}})]
    while waiting:
        waiting += words_of(formulas.pop(waiting.pop(), None))
    return [name for name in given if skeleton(name) in formulas]


def idle_warnings(written: Variant, solved: Variant) -> Iterator[Message]:
    """`solved` is `written` with what its topics have added."""
    # A catalogue entry accounts for the values of its table that its scheme has no use for.
    excused = written.root.section("source").texts("unused")
    if names := [name for name in unused_names(written.tables, solved.tables) if name not in excused]:
        yield Message("input.unused_names", names=_few(names), advice=_advice(names))
    own = {key: value for key, value in written.tables.items() if key not in ("given", "source")}
    if places := [place for place in _leaves(own, "") if place not in written.given.read]:
        yield Message("input.unused_keys", keys=_few(places))


def _few(names: list[str]) -> list[str]:
    return [*names[:_MOST_NAMED], *["…"] * (len(names) > _MOST_NAMED)]


def _advice(names: list[str]) -> Message:
    lines = [
        f'{found.expand(key)} = "{name}"'
        for name in names
        for pattern, key in _USUAL_KEYS.items()
        if (found := re.fullmatch(pattern, transliterated(name)))
    ]
    return Message("input.unused_advice", lines=_few(lines)) if lines else Message("input.unused_use", name=names[0])


def _leaves(value: object, place: str) -> Iterator[str]:
    if isinstance(value, list) and all(isinstance(item, dict) for item in value):
        value = {str(number): item for number, item in enumerate(value, 1)}
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _leaves(item, f"{place}.{key}" if place else key)
    else:
        yield place

"""One spelling for a file: keys in lower case, and Cyrillic look-alikes as the Latin letters they stand for."""

import re
from collections.abc import Mapping
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.variant.keys import Holds, Key
from sheetgen.variant.names import CYRILLIC, latin, skeleton

_NAME = re.compile(r"[^\W\d][\w'’′″‴]*\*?")
_NUMBERED = re.compile(r"([a-z]+)_?([0-9]+)")


def spelt_key(key: str, table: Key | None) -> str:
    name = latin(key.strip())
    if table and any(inner.name == "NAME" for inner in table.keys):
        return name
    return re.sub("[- ]", "_", latin(key.strip().lower()) if CYRILLIC.search(name) else name.lower())


def spelt_path(key: str, table: Key | None) -> tuple[str, ...]:
    """One key, or two for `[link 1]` and `[load 1]`."""
    name = spelt_key(key, table)
    numbered = _NUMBERED.fullmatch(name) if table and table.inner(name) is None else None
    outer = table.inner(numbered[1]) if table and numbered else None
    return numbered.groups() if numbered and outer and outer.inner(numbered[2]) else (name,)


def respelt(tables: Mapping[str, Any], declared: Key | None, within: tuple[str, ...] = ()) -> dict[str, Any]:
    """A copy of the tables in the one spelling."""
    spelt: dict[str, Any] = {}
    written: dict[str, str] = {}
    for key, value in tables.items():
        name, *number = spelt_path(str(key), declared)
        value = {number[0]: value} if number else value
        path = (*within, name)
        content = _respelt_value(value, declared and declared.inner(name), path)
        if (other := written.setdefault(skeleton(name), key)) != key:
            content = _joined(spelt.get(name), content)
            if content is None:
                raise InputError("input.repeated", ".".join(path), first=other, second=key)
        spelt[name] = content
    return {name: _listed(content, declared and declared.inner(name)) for name, content in spelt.items()}


def _listed(value: object, declared: Key | None) -> object:
    """`[load.1]` and `[load.2]` are two `[[load]]`s."""
    numbered = isinstance(value, dict) and value and all(key.isdecimal() for key in value)
    if numbered and isinstance(value, dict) and declared and declared.holds is Holds.TABLES:
        return [value[key] for key in sorted(value, key=lambda key: (len(key), key))]
    return value


def _joined(first: object, second: object) -> object:
    """`[link.1]` with `[Link.2]`, or `[[load]]` with `[[Load]]`; None if one would replace the other."""
    if isinstance(first, dict) and isinstance(second, dict):
        shared = {key: _joined(first[key], second[key]) for key in first if key in second}
        return None if None in shared.values() else first | second | shared
    if isinstance(first, list) and isinstance(second, list) and all(isinstance(row, dict) for row in first + second):
        return first + second
    return None


def _respelt_value(value: object, declared: Key | None, path: tuple[str, ...]) -> object:
    if isinstance(value, Mapping):
        return respelt(value, declared, path)
    if isinstance(value, list | tuple):
        return [_respelt_value(item, declared, (*path, str(number))) for number, item in enumerate(value, 1)]
    if not isinstance(value, str):
        return value
    is_text = declared and declared.holds in (Holds.TEXT, Holds.PROSE)
    return latin(value) if _NAME.fullmatch(value := value.strip()) and not is_text else value

"""One spelling for a file: keys in lower case, and Cyrillic look-alikes as the Latin letters they stand for."""

import re
from collections.abc import Mapping
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.variant.keys import Holds, Key
from sheetgen.variant.names import CYRILLIC, latin, skeleton

_NAME = re.compile(r"[^\W\d][\w'’′]*")


def spelt_key(key: str, table: Key | None) -> str:
    name = latin(key.strip())
    if table and any(inner.name == "NAME" for inner in table.keys):
        return name
    return re.sub("[- ]", "_", latin(key.strip().lower()) if CYRILLIC.search(name) else name.lower())


def respelt(tables: Mapping[str, Any], declared: Key | None, within: tuple[str, ...] = ()) -> dict[str, Any]:
    """A copy of the tables in the one spelling."""
    spelt: dict[str, Any] = {}
    written: dict[str, str] = {}
    for key, value in tables.items():
        name = spelt_key(str(key), declared)
        path = (*within, name)
        content = _respelt_value(value, declared and declared.inner(name), path)
        if (other := written.setdefault(skeleton(name), key)) != key:
            content = _joined(spelt.get(name), content)
            if content is None:
                raise InputError("input.repeated", ".".join(path), first=other, second=key)
        spelt[name] = content
    return spelt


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

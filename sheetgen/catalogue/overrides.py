"""Changing single values of a variant, as `--set` and a roster's columns do."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.catalogue.entries import based_on_entry
from sheetgen.catalogue.flips import flipped
from sheetgen.catalogue.keys import FILE
from sheetgen.variant.decoding import parse_tables, tidied
from sheetgen.variant.expressions import NAME
from sheetgen.variant.keys import Holds
from sheetgen.variant.model import COMMON_KEYS
from sheetgen.variant.names import skeleton, suggestion
from sheetgen.variant.spelling import respelt, spelt_key

FLIP = "flip"
_PLAIN_KEYS = [key.name for key in COMMON_KEYS if not key.keys]
_WITHOUT_NUMBERS = ("title", "stamp", "source", "sheet")


def is_prose(key: str) -> bool:
    declared = FILE.at(key.lower().split("."))
    return declared is not None and declared.holds is Holds.PROSE


def typed_value(key: str, text: str) -> object:
    """A value typed outside a file, where text needs no quotes."""
    text = tidied(text).strip()
    is_date = key.lower() == "stamp.date" and re.fullmatch(r"\d{4}-\d\d-\d\d", text)
    if is_prose(key) and not is_date:
        return text
    try:
        (value,) = parse_tables(f"value = {text}").values()
    except (InputError, ValueError):
        if text.startswith(("[", "{")):
            raise InputError("input.bad_list", key, text=text[:80]) from None
        return text
    return value


def drop_rivals(tables: Mapping[str, Any], path: Sequence[str]) -> None:
    """Takes out what the key at `path` says in another way."""
    holders: list[Any] = [tables]
    for part in path[:-1]:
        holders.insert(0, holders[0][int(part) - 1] if isinstance(holders[0], list) else holders[0][part])
    outer = FILE.at(path[:-1])
    declared = outer and outer.inner(path[-1], [holder for holder in holders if isinstance(holder, dict)])
    if isinstance(holders[0], list):
        return
    for rival in declared.rivals if declared else ():
        holders[0].pop(rival, None)


def resolved(tables: Mapping[str, Any], overrides: Mapping[str, object]) -> dict[str, Any]:
    """A file's tables laid over the entry that it starts from, then changed by `overrides`, and last by their flips."""
    own = respelt(tables, FILE)
    changed = based_on_entry(own)
    if "task" in own:
        entry = based_on_entry({key: own[key] for key in ("task", "variant") if key in own})
        _forget(changed, _mentions(entry).keys() - map(skeleton, _given(own)))
    flips: object = []
    for key, value in overrides.items():
        if key.strip().lower() == FLIP:
            flips = value
        else:
            changed = respelt(_overridden(changed, _path(changed, key.strip()), value), FILE)
    for what in flips if isinstance(flips, list | tuple) else [flips]:
        changed = flipped(changed, skeleton(str(what)))
    return changed


def _given(tables: Mapping[str, Any]) -> dict[str, Any]:
    given = tables.get("given", {})
    if not isinstance(given, dict):
        raise InputError("input.not_table", "given")
    return given


def _words(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield from map(skeleton, NAME.findall(value))
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _words(item)


def _mentions(tables: Mapping[str, Any]) -> Counter[str]:
    return Counter(_words([value for key, value in tables.items() if key not in _WITHOUT_NUMBERS]))


def _forget(tables: dict[str, Any], names: set[str]) -> None:
    """A given value whose every use has been replaced is no longer true of the variant, so «Дано» must not list it."""
    unused = names - _mentions(tables).keys()
    if "given" in tables:
        tables["given"] = {name: value for name, value in _given(tables).items() if skeleton(name) not in unused}


def _path(tables: Mapping[str, Any], key: str) -> list[str]:
    names = {skeleton(name): name for name in _given(tables)}
    if "." not in key and key.lower() not in _PLAIN_KEYS:
        key = f"given.{key}"
    path: list[str] = []
    for part in key.split("."):
        path.append(spelt_key(part.strip("\"'") if path[:1] == ["place"] else part, FILE.at(path)))
    if path[0] == "place" and len(path) > 2:
        path[1:3] = [".".join(path[1:3])]  # A figure's name has a dot of its own.
    if path[0] == "given":
        if skeleton(path[1]) not in names:
            raise InputError("input.unknown_name", name=path[1], hint=suggestion(path[1], names.values()))
        path[1] = names[skeleton(path[1])]
    return path


def _overridden(tables: dict[str, Any], path: list[str], value: object) -> dict[str, Any]:
    before, given = _mentions(tables), _given(tables)
    holder, slot = _slot(tables, path)
    old = holder[slot] if isinstance(holder, list) else holder.get(slot)
    is_plain = not isinstance(value, list | tuple | Mapping) and not set(_words(value)) & set(map(skeleton, given))
    if isinstance(old, str) and old in given and before[skeleton(old)] == 1 and is_plain and path[0] != "given":
        given[old] = value  # The key is that name's only use, as `drive.angle` is of phi1: they are one value.
        return tables
    holder[slot] = value
    drop_rivals(tables, path)
    if path[0] != "given":
        _forget(tables, set(before))
    return tables


def _slot(tables: dict[str, Any], path: list[str]) -> tuple[Any, Any]:
    """The table or list that holds the last part of `path`, and its key or index there."""
    holder: Any = tables
    slot: Any = path[0]
    for depth, part in enumerate(path[1:], 2):
        declared = FILE.at(path[: depth - 1])
        listed = declared and declared.holds is Holds.TABLES and part.isdigit()
        if listed and isinstance(holder, dict) and isinstance(holder.get(slot, {}), dict):
            holder[slot] = [holder[slot]] if slot in holder else []  # A lone [load] is load.1.
        holder = holder[slot] if isinstance(holder, list) else holder.setdefault(slot, {})
        if isinstance(holder, dict):
            slot = part
        elif not isinstance(holder, list):
            raise InputError("input.not_table", ".".join(path[: depth - 1]))
        elif part in (numbers := [str(number) for number in range(1, len(holder) + 1)]):
            slot = int(part) - 1
        else:
            raise InputError("input.unknown_key", ".".join(path[:depth]), hint=suggestion(part, numbers))
    return holder, slot

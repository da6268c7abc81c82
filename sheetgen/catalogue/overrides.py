"""Changing single values of a variant, as `--set` and a roster's columns do."""

import copy
import re
from collections import ChainMap, Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.catalogue.carrying import carried, unhinted
from sheetgen.catalogue.entries import based_on_entry
from sheetgen.catalogue.flips import flipped
from sheetgen.catalogue.keys import FILE
from sheetgen.catalogue.mentions import mentions, unused_names, words_of
from sheetgen.catalogue.merging import drop_reducer
from sheetgen.variant.decoding import parse_tables, tidied
from sheetgen.variant.keys import Holds
from sheetgen.variant.model import COMMON_KEYS
from sheetgen.variant.names import alike, skeleton, suggestion
from sheetgen.variant.spelling import respelt, spelt_path

FLIP = "flip"
_PLAIN_KEYS = [key.name for key in COMMON_KEYS if not key.keys]
_HINTS = ("near", "assembly")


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
    """A file's tables laid over the entry that it starts from, then changed by `overrides`, and last by their flips.

    Of a `ChainMap`, the first map wins. Within one, a value may be given only once.
    """
    own = respelt(tables, FILE)
    changed = based_on_entry(own)
    if "task" in own:
        entry = based_on_entry({key: own[key] for key in ("task", "variant") if key in own})
        _forget(changed, mentions(entry).keys() - map(skeleton, _given(own)))
    layers = overrides.maps if isinstance(overrides, ChainMap) else [overrides]
    settings = _settings(changed, layers)
    before, hints = copy.deepcopy(changed), [setting for setting in settings if setting.path[0] in _HINTS]
    train = [setting.path[1] for setting in settings if setting.path[0] == "planetary" and setting.path[1:]]
    drop_reducer(changed, train, keep_chain=any(setting.path[0] == "machine" for setting in settings))
    for setting in settings:
        if setting not in hints:
            changed = _overridden(changed, setting)
    changed = carried(before, changed, strict=not hints)
    for setting in hints:
        changed = _overridden(changed, setting)
    if not any(setting.path[0] == "near" for setting in hints):
        picks = changed.get("assembly")
        whole = any(len(setting.path) == 1 for setting in hints) and isinstance(picks, dict)
        changed = unhinted(changed, changed["assembly"] if whole else [s.path[-1] for s in hints])
    for flips in (value for layer in layers for key, value in layer.items() if _is_flip(key)):
        for what in flips if isinstance(flips, list | tuple) else [flips]:
            changed = flipped(changed, skeleton(str(what)))
    return changed


def _is_flip(key: str) -> bool:
    return key.strip().lower() == FLIP


@dataclass(frozen=True)
class _Setting:
    key: str
    path: tuple[str, ...]
    value: object
    displaced: frozenset[tuple[str, ...]]
    """The places whose values no longer count once it is set: its rivals, and names that only they or it used."""

    def clashes(self, other: "_Setting") -> bool:
        return self.path == other.path or self.path in other.displaced or other.path in self.displaced


def _settings(tables: dict[str, Any], layers: Sequence[Mapping[str, object]]) -> list[_Setting]:
    settings: list[_Setting] = []
    for layer in layers:
        own: list[_Setting] = []
        for setting in (_setting(tables, key, value) for key, value in layer.items() if not _is_flip(key)):
            if other := next((each for each in own if each.clashes(setting) and each.value != setting.value), None):
                first, second = (f"{each.key} = {each.value}" for each in (other, setting))
                raise InputError("input.set_twice", first=first, second=second)
            own.append(setting)
        settings[:0] = [setting for setting in own if not any(map(setting.clashes, settings))]
    return settings


def _setting(tables: dict[str, Any], key: str, value: object) -> _Setting:
    path = _path(tables, key.strip())
    declared = FILE.at(path) if path[0] != "given" else None
    rivals = {(*path[:-1], rival) for rival in (declared.rivals if declared else ())}
    replaced = Counter(word for own in (path, *rivals) if declared for word in words_of(value_at(tables, own)))
    uses, kept = mentions(tables) if replaced else Counter(), set(words_of(value))
    names = {name for name in _given(tables) if 0 < replaced[skeleton(name)] == uses[skeleton(name)]}
    lost = {("given", name) for name in names if skeleton(name) not in kept}
    return _Setting(key, path, value, frozenset(rivals | lost))


def value_at(tables: object, path: Sequence[str]) -> Any:
    """None if there is none. The items of a list have their numbers from 1."""
    for part in path:
        if isinstance(tables, list):
            tables = {str(number): item for number, item in enumerate(tables, 1)}
        tables = tables.get(part) if isinstance(tables, dict) else None
    return tables


def _given(tables: Mapping[str, Any]) -> dict[str, Any]:
    given = tables.get("given", {})
    if not isinstance(given, dict):
        raise InputError("input.not_table", "given")
    return given


def _forget(tables: dict[str, Any], names: set[str]) -> None:
    """A given value whose every use has been replaced is no longer true of the variant, so «Дано» must not list it."""
    unused = names & set(map(skeleton, unused_names(tables))) if _given(tables) else set()
    if "given" in tables:
        tables["given"] = {name: value for name, value in _given(tables).items() if skeleton(name) not in unused}


def _path(tables: Mapping[str, Any], key: str) -> tuple[str, ...]:
    if "." not in key and key.lower() not in _PLAIN_KEYS:
        key = f"given.{key}"
    path: list[str] = []
    for part in key.split("."):
        path += spelt_path(part.strip("\"'") if path[:1] == ["place"] else part, FILE.at(path))
    if path[0] == "place" and len(path) > 2:
        path[1:3] = [".".join(path[1:3])]  # A figure's name has a dot of its own.
    if path[0] == "given":
        if (name := alike(path[1], _given(tables))) is None:
            raise InputError("input.unknown_name", name=path[1], hint=suggestion(path[1], _given(tables)))
        path[1] = name
    return tuple(path)


def _overridden(tables: dict[str, Any], setting: _Setting) -> dict[str, Any]:
    path, value = setting.path, setting.value
    before, given = mentions(tables), _given(tables)
    used = before.keys() - map(skeleton, unused_names(tables))
    holder, slot = _slot(tables, path)
    old = holder[slot] if isinstance(holder, list) else holder.get(slot)
    is_plain = not isinstance(value, list | tuple | Mapping) and not set(words_of(value)) & set(map(skeleton, given))
    if isinstance(old, str) and old in given and before[skeleton(old)] == 1 and is_plain and path[0] != "given":
        given[old] = value  # The key is that name's only use, as `drive.angle` is of phi1: they are one value.
        return respelt(tables, FILE)
    holder[slot] = value
    drop_rivals(tables, path)
    if path[0] != "given":
        _forget(tables, used)
    return respelt(tables, FILE)


def _slot(tables: dict[str, Any], path: Sequence[str]) -> tuple[Any, Any]:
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

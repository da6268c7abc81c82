"""What the page's controls do to a variant. Each edit changes its tables, and the text follows."""

import copy
import math
import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from sheetgen.base.errors import InputError
from sheetgen.base.words import Words
from sheetgen.catalogue.flips import flipped
from sheetgen.catalogue.keys import FILE, read_variant
from sheetgen.catalogue.linkage import mechanism_of
from sheetgen.catalogue.overrides import drop_rivals, is_prose, resolved, typed_value, value_at
from sheetgen.catalogue.source.solution import read_source
from sheetgen.live.travel import travel_of
from sheetgen.topics.linkage.solution import solve_mechanism
from sheetgen.variant.keys import Key
from sheetgen.variant.spelling import respelt
from sheetgen.web import composing
from sheetgen.web.filetext import Path, Tables, rewritten, tables_of
from sheetgen.web.form import STARTABLE
from sheetgen.web.groups import add_group
from sheetgen.web.posted import Posted


def shown_tables(text: str) -> Tables:
    """With the catalogue entry and the flips that the file names carried out, if they can be."""
    own = tables_of(text)
    with suppress(InputError):
        return resolved(own, {}) if own.keys() & {"task", "flip"} else own
    return own


def edited(text: str, edit: Posted, words: Words) -> str:
    own, before = tables_of(text), shown_tables(text)
    after = copy.deepcopy(before)
    _EDITS[edit.choice("do", _EDITS)](after, edit, words)
    after = respelt(after, FILE)
    if own != before:
        # A file that starts from an entry stays short, unless the change cannot be laid over that entry.
        short = _overlay(own, before, after)
        with suppress(InputError):
            after = short if resolved(short, {}) == after else after
    return rewritten(text, after)


def _overlay(own: Tables, before: Tables, after: Tables) -> Tables:
    result = {key: value for key, value in own.items() if key in after or key not in before}
    result |= {key: False for key in before if key not in after and key not in own}
    for key, value in after.items():
        if isinstance(value, dict) and isinstance(before.get(key), dict) and value != before[key]:
            result[key] = _overlay(own.get(key, {}), before[key], value)
        elif value != before.get(key):
            result[key] = value
    return result


def _typed(path: Path, text: str, words: Words) -> object:
    """In the form there is one number to a box, so a comma can only be decimal."""
    value = text.strip().replace("−", "-")
    if not is_prose(".".join(path)) and re.fullmatch(rf"-?[0-9]{{1,15}}[.{words.decimal_mark}][0-9]*", value):
        return float(value.replace(",", "."))
    return typed_value(".".join(path), text)


def _holder(tables: Tables, path: Path) -> Tables:
    """The table at `path`, made if need be."""
    for depth in range(len(path)):
        if isinstance(outer := value_at(tables, path[:depth]), dict):
            outer.setdefault(path[depth], {})
    if not isinstance(table := value_at(tables, path), dict):
        raise InputError("input.not_table", ".".join(path))
    return table


def _set(tables: Tables, edit: Posted, words: Words) -> None:
    path, texts = edit.texts("path"), edit.texts("texts")
    table, key = _holder(tables, path[:-1]), path[-1]
    if edit.flag("optional") and not "".join(texts).strip():
        table.pop(key, None)
        # An inner table with its last key gone is no longer asked for.
        if not table and len(path) > 2 and not path[-2].isdigit():
            del value_at(tables, path[:-2])[path[-2]]
        return
    values, before = [_typed(path, text, words) for text in texts], table.get(key)
    if isinstance(edit.fields.get("shape"), list):
        table[key] = dict(zip(edit.texts("shape"), values, strict=False))
    else:
        is_one = {
            "one": True,
            "list": False,
            "list_or_one": len(set(texts)) == 1 and before != values,
            "list_or_first": not texts[-1].strip(),
        }
        table[key] = values[0] if is_one[edit.choice("shape", is_one)] else values
    drop_rivals(tables, path)
    declared = FILE.at(path[:-1])
    if declared and table[key] != before and any(other.when and other.when[0].name == key for other in declared.keys):
        _drop_foreign(table, declared, [])
        _fill_starts(table, declared)


def _drop_foreign(table: Tables, declared: Key, outer: list[Tables]) -> None:
    """After a choice has changed: the keys of the other choices go."""
    for name, value in list(table.items()):
        if key := declared.inner(name, [table, *outer]):
            if key.when and (not key.applies([table, *outer]) or (key.rare and key.rivals)):
                del table[name]
            elif isinstance(value, dict):
                _drop_foreign(value, key, [table, *outer])


def _fill_starts(table: Tables, declared: Key) -> None:
    for key in declared.keys:
        if (
            key.start is not None
            and key.applies([table])
            and not table.keys() & {key.name, *key.rivals, *key.overrules}
        ):
            table[key.name] = copy.deepcopy(key.start)


def _remove(tables: Tables, edit: Posted, words: Words) -> None:
    path = edit.texts("path")
    holder: Any = value_at(tables, path[:-1])
    if value_at(tables, path) is None:
        return
    if path == ("source",):
        # It gave the title, which should outlast it.
        with suppress(InputError):
            tables["title"] = read_source(read_variant(tables, "")).expanded.title
    with composing.forgetting_unused(tables):
        del holder[int(path[-1]) - 1 if isinstance(holder, list) else path[-1]]
        if holder == [] and len(path) == 2:
            del tables[path[0]]
        if path[0] == "link" and path[2:3] == ("points",):
            composing.forget_points(tables, {path[-1]})


def _replace(tables: Tables, new: Tables) -> None:
    tables.clear()
    tables.update(new)


def _flip(tables: Tables, edit: Posted, words: Words) -> None:
    _replace(tables, flipped(tables, edit.text("what")))


def _reassemble(tables: Tables, edit: Posted, words: Words) -> None:
    _replace(tables, flipped(tables, f"assembly:{edit.number('link'):.0f}"))


def _take_position(tables: Tables, edit: Posted, words: Words) -> None:
    """The slider's position becomes the file's, in the assembly that is on the screen."""
    solution = solve_mechanism(mechanism_of(tables))
    mechanism, drive, travel = solution.mechanism, solution.mechanism.drive, travel_of(solution)
    index = int(np.where(travel.sound, np.abs(travel.positions - edit.number("position")), np.inf).argmin())
    position, key = float(travel.positions[index]), f"{drive.key}.{'position' if drive.sliding else 'angle'}"
    _replace(tables, resolved(tables, {key: int(position) if position.is_integer() else position}))
    places = {
        name: complex(travel.motion.position(links[0], name)[travel.frames[index]])
        for name, links in mechanism.carriers.items()
        if not set(links) & {0, *solution.structure.inputs}
    }
    digits = 3 - math.floor(math.log10(mechanism.size))
    hints = {name: [round(place.real, digits), round(place.imag, digits)] for name, place in places.items()}
    if mechanism.near:
        tables["near"] = {name: hints[name] for name in mechanism.near if name in hints}
    with suppress(InputError):
        motion = solve_mechanism(mechanism_of(tables)).motion
        misses = (abs(motion.position(mechanism.carriers[n][0], n)[0] - place) for n, place in places.items())
        if max(misses, default=0) < 1e-6 * mechanism.size:
            return
    tables["near"] = hints


def _add_given(tables: Tables, edit: Posted, words: Words) -> None:
    name, given = composing.new_name(edit.text("name"), _holder(tables, ("given",)), "name"), tables["given"]
    given[name] = _typed(("given", name), edit.text("value") or "0", words)


def _add_section(tables: Tables, edit: Posted, words: Words) -> None:
    if (name := edit.choice("name", STARTABLE)) not in tables:
        _fill_starts(tables.setdefault(name, {}), STARTABLE[name])


def _add_point(tables: Tables, edit: Posted, words: Words) -> None:
    place = [_typed(("link",), edit.text(axis) or "0", words) for axis in "xy"]
    composing.add_point(tables, edit.text("link"), edit.text("name"), place)


def _add_load(tables: Tables, edit: Posted, words: Words) -> None:
    size, angle = (_typed(("load",), edit.text(key) or "0", words) for key in ("size", "angle"))
    kind = edit.choice("kind", composing.LOAD_KINDS)
    composing.add_load(tables, edit.text("link"), edit.text("point"), kind, size, angle)


_EDITS: dict[str, Callable[[Tables, Posted, Words], None]] = {
    "set": _set,
    "remove": _remove,
    "flip": _flip,
    "reassemble": _reassemble,
    "take_position": _take_position,
    "given": _add_given,
    "section": _add_section,
    "point": _add_point,
    "load": _add_load,
    "group": lambda tables, edit, _: add_group(tables, edit),
    "remove_group": lambda tables, *_: composing.remove_last_group(tables),
}

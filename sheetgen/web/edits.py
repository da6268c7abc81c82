"""What the page's controls do to a variant. Each edit changes its tables, and the text follows."""

import copy
import math
import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from sheetgen.errors import InputError
from sheetgen.topics.linkage.solution import solve_mechanism
from sheetgen.topics.source.solution import read_source
from sheetgen.variant.decoding import typed_value
from sheetgen.variant.flips import flipped
from sheetgen.variant.linkage import mechanism_of
from sheetgen.variant.model import read_variant
from sheetgen.variant.names import respelt
from sheetgen.variant.overrides import resolved
from sheetgen.web import composing
from sheetgen.web.fields import FIELDS, FOLLOWER_STARTS, SECTION_STARTS
from sheetgen.web.filetext import Path, Tables, rewritten, tables_of, value_at
from sheetgen.web.groups import add_group
from sheetgen.web.live.travel import travel_of
from sheetgen.web.posted import Posted
from sheetgen.words import Words

_RIVALS = {"omega": "rpm", "rpm": "omega"}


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
    after = respelt(after)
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
    if path[0] not in ("title", "stamp") and re.fullmatch(rf"-?[0-9]{{1,15}}[.{words.decimal_mark}][0-9]*", value):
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
        return
    values = [_typed(path, text, words) for text in texts]
    if isinstance(edit.fields.get("shape"), list):
        table[key] = dict(zip(edit.texts("shape"), values, strict=False))
    else:
        is_one = {
            "one": True,
            "list": False,
            "list_or_one": len(set(texts)) == 1,
            "list_or_first": not texts[-1].strip(),
        }
        table[key] = values[0] if is_one[edit.choice("shape", is_one)] else values
    if key in _RIVALS and path[0] != "given":
        table.pop(_RIVALS[key], None)
    if path == ("cam", "follower"):
        for field in FIELDS["cam"]:
            if field.followers and table[key] not in field.followers:
                table.pop(field.key, None)
            elif field.key in FOLLOWER_STARTS:
                table.setdefault(field.key, FOLLOWER_STARTS[field.key])
        if table[key] != "flat" and "prime_radius" not in table:
            table.setdefault("max_pressure_angle", SECTION_STARTS["cam"]["max_pressure_angle"])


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
    name = edit.choice("name", SECTION_STARTS)
    tables.setdefault(name, copy.deepcopy(SECTION_STARTS[name]))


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

"""What the page's controls do to a variant. Each edit changes its tables, and the text follows."""

import copy
import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from sheetgen.base.errors import InputError
from sheetgen.base.words import Words
from sheetgen.catalogue.carrying import carried
from sheetgen.catalogue.flips import flipped
from sheetgen.catalogue.keys import FILE, read_variant
from sheetgen.catalogue.linkage import mechanism_of
from sheetgen.catalogue.mentions import mentions, own_name, unused_names, words_of
from sheetgen.catalogue.overrides import drop_rivals, is_prose, resolved, typed_value, value_at
from sheetgen.catalogue.source.solution import read_source
from sheetgen.live.travel import travel_of
from sheetgen.topics.linkage.solution import solve_mechanism
from sheetgen.variant.keys import Key
from sheetgen.variant.names import skeleton
from sheetgen.variant.spelling import respelt
from sheetgen.web import composing
from sheetgen.web.arranging import arrange
from sheetgen.web.dragging import move_guide, move_point
from sheetgen.web.filetext import Path, Tables, rewritten, tables_of
from sheetgen.web.groups import add_group
from sheetgen.web.posed import Posed, dyad_branches, settle
from sheetgen.web.posted import Posted
from sheetgen.web.regrouping import attach, remove_group
from sheetgen.web.renaming import rename_point, renumber_link
from sheetgen.web.rows import CURVES, OWN_RATIO, OWN_TABLE
from sheetgen.web.starts import SECTIONS, add_item, add_topic, fill_starts


def shown_tables(text: str) -> Tables:
    """With the catalogue entry and the flips that the file names carried out, if they can be."""
    own = tables_of(text)
    with suppress(InputError):
        return resolved(own, {}) if own.keys() & {"task", "flip"} else own
    return own


def edited(text: str, edit: Posted, words: Words) -> str:
    """Each step of a drag is made on the text that the drag began with, its `base`."""
    text = edit.text("base") or text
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
    if len(path) > 2 and value_at(tables, path[:-1]) is True:  # A flag that may be a table of its details.
        value_at(tables, path[:-2])[path[-2]] = {}
    moves_drive = path[0] == "drive" or (path[0] == "given" and path[-1] not in unused_names(_drive_alone(tables)))
    before = copy.deepcopy(tables) if moves_drive else None
    table, key = _holder(tables, path[:-1]), path[-1]
    old = table.get(key)
    name = own_name(tables, old, mentions(tables)) if edit.fields.get("shape") == "one" and path[0] != "given" else None
    if edit.flag("optional") and not "".join(texts).strip():
        with composing.forgetting_unused(tables, only=[name] if name else ()):
            _empty(tables, path)
    elif name and re.match(r"[-−+.,(\s]*([0-9]|$)", texts[0]) and not _has_names(tables, texts[0]):
        tables["given"][name] = _typed(path, texts[0], words)
    else:
        _put(table, path, edit, words)
        with composing.forgetting_unused(tables):
            drop_rivals(tables, path)
    if path[0] == "link" and len(path) == 3 and key in ("mass", "weight") and key in table and old is None:
        composing.make_uniform(tables, path[1])
    declared = FILE.at(path[:-1])
    if declared and table.get(key) != old and any(other.when and other.when[0].name == key for other in declared.keys):
        _drop_foreign(table, declared, [])
        fill_starts(table, declared, only_chosen=True)
    if before:
        tables.update(carried(before, tables, strict=False))


def _drive_alone(tables: Tables) -> Tables:
    return {key: tables[key] for key in ("given", "drive") if isinstance(tables.get(key), dict | list)}


def _has_names(tables: Tables, text: str) -> bool:
    return bool(set(words_of(text)) & set(map(skeleton, tables["given"])))


def _empty(tables: Tables, path: Path) -> None:
    table = value_at(tables, path[:-1])
    table.pop(path[-1], None)
    if path[0] == "link" and len(path) == 3:
        if path[-1] == "inertia" and table.keys() & {"mass", "weight"}:
            composing.make_uniform(tables, path[1])
        elif not table.keys() & {"mass", "weight"}:
            for key, word in (("inertia", "rod"), ("centre", "middle")):
                if table.get(key) == word:
                    del table[key]
    # An inner table with its last key gone is no longer asked for.
    while len(path) > 2 and value_at(tables, path[:-1]) == {} and isinstance(value_at(tables, path[:-2]), dict):
        del value_at(tables, path[:-2])[path[-2]]
        path = path[:-1]


def _put(table: Tables, path: Path, edit: Posted, words: Words) -> None:
    texts, key, declared = edit.texts("texts"), path[-1], FILE.at(path)
    values, before = [_typed(path, text, words) for text in texts], table.get(key)
    if declared and declared.choices and declared.keys:
        olds = before if isinstance(before, list) else [before] * len(values)
        values = [_choice_or_table(new, old) for new, old in zip(values, olds, strict=False)]
    if "law" in path[:-1] and key in ("name", *CURVES):
        for other in {"name", "at", *CURVES, *["ratio"] * (key != "name")} - {key}:
            table.pop(other, None)
    if isinstance(edit.fields.get("shape"), list):
        table[key] = dict(zip(edit.texts("shape"), values, strict=False))
        return
    items = [value for value in values if value != ""]
    rows = [list(pair) for pair in zip(values[::2], values[1::2], strict=False) if pair != ("", "")]
    is_level = declared and declared.or_one and len(rows) == 2 and rows == [[0, rows[0][1]], [1, rows[0][1]]]
    is_same = all(value == values[0] for value in values) and before != values
    shapes = {
        "one": values[0],
        "list": values,
        "list_or_one": values[0] if is_same else values,
        "list_or_first": values if texts[-1].strip() else values[0],
        "items": items,
        "items_or_one": items[0] if len(items) == 1 and before != items else items,
        "rows": rows[0][1] if is_level and not isinstance(before, list) else rows,
        "curve": [y for _, y in rows],
    }
    table[key] = shapes[shape := edit.choice("shape", shapes)]
    if shape == "curve" and (abscissas := [x for x, _ in rows]) != list(range(len(rows))):
        table["at"] = abscissas


def _choice_or_table(new: object, old: object) -> object:
    if new == OWN_TABLE:
        return old if isinstance(old, dict) and "name" not in old else {"acceleration": [0, 1, 0, -1, 0]}
    if new == OWN_RATIO:
        return old if isinstance(old, dict) and "name" in old else {"name": "parabolic", "ratio": 2}
    return new


def _drop_foreign(table: Tables, declared: Key, outer: list[Tables]) -> None:
    """After a choice has changed: the keys of the other choices go."""
    for name, value in list(table.items()):
        if key := declared.inner(name, [table, *outer]):
            if key.when and (not key.applies([table, *outer]) or (key.rare and key.rivals)):
                del table[name]
            elif isinstance(value, dict):
                _drop_foreign(value, key, [table, *outer])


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
        if holder == [] and isinstance(outer := value_at(tables, path[:-2]), dict):
            del outer[path[-2]]
        if isinstance(chain := value_at(tables, ("machine", "chain")), list) and len(path) == 1 and path[0] in chain:
            _unchain(tables, path[0])
        if path[0] == "link" and path[2:3] == ("points",):
            composing.forget_points(tables, {path[-1]})


def _unchain(tables: Tables, name: str) -> None:
    """Without its reducer, the chain no longer leads from the motor's speed to the crank's."""
    if name != "planetary":
        tables["machine"]["chain"].remove(name)
        return
    for key in ("chain", "motor_rpm", "ratios"):
        tables["machine"].pop(key, None)
    if not tables["machine"]:
        del tables["machine"]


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
    drive, travel = solution.mechanism.drive, travel_of(solution)
    index = int(np.where(travel.sound, np.abs(travel.positions - edit.number("position")), np.inf).argmin())
    position, key = float(travel.positions[index]), f"{drive.key}.{'position' if drive.sliding else 'angle'}"
    _replace(tables, resolved(tables, {key: int(position) if position.is_integer() else position}))
    # Past a change point, the numbers of `[assembly]` no longer mean the assembly that is on the screen.
    carriers, frame = solution.mechanism.carriers, travel.frames[index]
    places = {name: complex(travel.motion.position(links[0], name)[frame]) for name, links in carriers.items()}
    with suppress(InputError):
        posed = Posed.of(tables)
        if any(abs(posed.places[name] - place) > 1e-6 * solution.mechanism.size for name, place in places.items()):
            settle(tables, places, dyad_branches(posed))


def _add_given(tables: Tables, edit: Posted, words: Words) -> None:
    name, given = (
        composing.new_name(edit.text("name"), _holder(tables, ("given",)), "name", is_point=False),
        tables["given"],
    )
    given[name] = _typed(("given", name), edit.text("value") or "0", words)


def _add_topic(tables: Tables, name: str) -> None:
    with composing.forgetting_unused(tables):
        add_topic(tables, name)


def _add_point(tables: Tables, edit: Posted, words: Words) -> None:
    place = [_typed(("link",), edit.text(axis) or "0", words) for axis in "xy"]
    composing.add_point(tables, edit.text("link"), edit.text("name"), place)


def _add_load(tables: Tables, edit: Posted, words: Words) -> None:
    size, angle = (_typed(("load",), edit.text(key) or "0", words) for key in ("size", "angle"))
    kind = edit.choice("kind", composing.LOAD_KINDS)
    composing.add_load(tables, edit.text("link"), edit.text("point"), kind, size, angle, edit.text("stroke"))


_EDITS: dict[str, Callable[[Tables, Posted, Words], None]] = {
    "set": _set,
    "remove": _remove,
    "flip": _flip,
    "reassemble": _reassemble,
    "take_position": _take_position,
    "given": _add_given,
    "section": lambda tables, edit, _: _add_topic(tables, edit.choice("name", ["linkage", *SECTIONS])),
    "item": lambda tables, edit, _: add_item(tables, edit.texts("path")),
    "point": _add_point,
    "load": _add_load,
    "group": lambda tables, edit, _: add_group(tables, edit),
    "remove_group": lambda tables, edit, _: remove_group(tables, edit),
    "move": lambda tables, edit, _: move_point(tables, edit),
    "guide": lambda tables, edit, _: move_guide(tables, edit),
    "attach": lambda tables, edit, _: attach(tables, edit),
    "rename": lambda tables, edit, _: rename_point(tables, edit.text("point"), edit.text("name")),
    "renumber": lambda tables, edit, _: renumber_link(tables, int(edit.number("link")), edit.text("number")),
    "arrange": lambda tables, edit, _: arrange(tables, edit),
}

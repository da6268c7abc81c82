"""Another letter for a point, or another number for a link, everywhere at once. One that is taken changes places."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.catalogue.keys import FILE
from sheetgen.catalogue.linkage import mechanism_of
from sheetgen.catalogue.overrides import value_at
from sheetgen.topics.linkage.keys import MAX_LINKS
from sheetgen.variant.expressions import NAME
from sheetgen.variant.keys import Holds, Key
from sheetgen.variant.names import latin
from sheetgen.web.composing import new_name
from sheetgen.web.filetext import Tables
from sheetgen.web.posed import Posed, settle

_OF_POINTS = re.compile(r"(l_?|[xyh]_?|angle_)(\w+?)(_[0-9]+)?")
_OF_LINK = re.compile(r"((?:m|G|[JI]S?|F|M|P|phi|omega|epsilon|n|s|v|a)_?)([0-9]+)(S|[a-h]|_[0-9]+)?")
_SIZED_LETTERS = "ABCDE"


def rename_point(tables: Tables, old: str, typed: str) -> None:
    points = mechanism_of(tables).carriers
    if old not in points:
        raise InputError("web.error.changed")
    new = latin(typed.strip()) if latin(typed.strip()) in points else new_name(typed, (), "name")
    _rename_points(tables, {old: new, new: old} if new in points else {old: new}, points)


def renumber_link(tables: Tables, old: int, typed: str) -> None:
    posed = Posed.of(tables)
    if not re.fullmatch(r"[1-9][0-9]?", typed.strip()):
        raise InputError("web.error.bad_number", "number", most=MAX_LINKS)
    if not old or old not in posed.mechanism.links:
        raise InputError("web.error.changed")
    swap = {str(old): typed.strip(), typed.strip(): str(old)}
    centres = {f"S{first}": f"S{second}" for first, second in swap.items()}
    for drive in _each(tables, "drive"):
        drive.setdefault("link", 1)
    holders = [
        (table, key) for name in ("slide", "load", "drive") for table in _each(tables, name) for key in ("link", "on")
    ]
    for table, key in (*holders, (tables.get("cycle", {}), "output"), (tables.get("motion", {}), "reduced_to")):
        if str(table.get(key)) in swap:
            table[key] = int(swap[str(table[key])])
    for path in (("link",), ("friction", "guide")):
        _rekey(value_at(tables, path), swap)
    tables["link"] = dict(sorted(tables["link"].items(), key=lambda item: int(item[0])))
    _rename_points(tables, centres, posed.mechanism.carriers)

    def renamed(name: str) -> str:
        found = _OF_LINK.fullmatch(name)
        return f"{found[1]}{swap.get(found[2], found[2])}{found[3] or ''}" if found else name

    _rename_given(tables, renamed)
    # Which assembly is +1 depends on the numbers of a group's links.
    places = {centres.get(name, name): place for name, place in posed.places.items()}
    kept = {
        int(swap.get(str(n), n)): b
        for g, b in zip(posed.structure.groups, posed.branches, strict=True)
        for n in g.links[:1]
    }
    settle(tables, places, kept)


def rename_on_link(tables: Tables, link: int, names: Mapping[str, str]) -> None:
    """Its points, and whatever speaks of them as that link's."""
    table = tables.get("link", {}).get(str(link), {}) if link else {"points": tables.get("frame", {})}
    for key in ("points", "masses"):
        _rekey(table.get(key), names)
    for place in table.get("points", {}).values():
        if isinstance(place, dict) and isinstance(place.get("from"), list):
            place["from"] = [names.get(name, name) for name in place["from"]]
    holders = [(table, "centre")]
    for own in (*_each(tables, "slide"), *_each(tables, "load")):
        holders += [(own, key) for key, of in (("point", "link"), ("through", "on")) if str(own.get(of)) == str(link)]
    for holder, key in holders:
        if isinstance(holder.get(key), str):
            holder[key] = names.get(holder[key], holder[key])


def _each(tables: Tables, key: str) -> list[Tables]:
    found = tables.get(key, [])
    return found if isinstance(found, list) else [found]


def _rekey(table: object, names: Mapping[str, str]) -> None:
    """In place and in order."""
    if isinstance(table, dict):
        items = [(names.get(key, key), value) for key, value in table.items()]
        table.clear()
        table.update(items)


def _rename_points(tables: Tables, names: Mapping[str, str], points: Collection[str]) -> None:
    for link in (0, *map(int, tables.get("link", ()))):
        rename_on_link(tables, link, names)
    for path in (("near",), ("friction", "pin")):
        _rekey(value_at(tables, path), names)
    if (output := value_at(tables, ("cycle", "output"))) in list(names):
        tables["cycle"]["output"] = names[output]
    letter = re.compile("|".join(map(re.escape, sorted(points, key=len, reverse=True))))

    def renamed(name: str) -> str:
        if not (found := _OF_POINTS.fullmatch(name)) or letter.sub("", found[2]):
            return name
        new = found[1] + letter.sub(lambda point: names.get(point[0], point[0]), found[2]) + (found[3] or "")
        return new if NAME.fullmatch(new) else name

    if "sizing" in tables:
        written = tables["sizing"].get("names") or [name for name in _SIZED_LETTERS if name in points]
        tables["sizing"]["names"] = [names.get(name, name) for name in written]
    _rename_given(tables, renamed)


def _rename_given(tables: Tables, renamed: Callable[[str], str]) -> None:
    given = tables.get("given", {})
    wanted = {name: renamed(name) for name in given}
    clashing = {name for name, new in wanted.items() if list(wanted.values()).count(new) > 1}
    for table in (given, value_at(tables, ("note", "names"))):
        _rekey(table, {name: new for name, new in wanted.items() if name not in clashing})

    def reworded(value: Any, declared: Key | None) -> Any:
        if isinstance(value, dict):
            return {key: reworded(item, declared and declared.inner(key)) for key, item in value.items()}
        if isinstance(value, list):
            return [reworded(item, declared) for item in value]
        if not isinstance(value, str) or (declared and declared.holds in (Holds.NAME, Holds.TEXT, Holds.PROSE)):
            return value
        # The lengths that sizing finds are names too, though the file does not give them.
        known = "sizing" in tables
        return NAME.sub(
            lambda word: renamed(word[0]) if word[0] not in clashing and (known or word[0] in wanted) else word[0],
            value,
        )

    tables.update({key: reworded(value, FILE.inner(key)) for key, value in tables.items() if key != "source"})

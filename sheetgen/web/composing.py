"""Putting a linkage together piece by piece: points and loads, and taking the last group off again."""

import string
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from itertools import count

from sheetgen.base.errors import InputError
from sheetgen.catalogue.linkage import mechanism_of
from sheetgen.catalogue.overrides import value_at
from sheetgen.topics.linkage.model import FRAME, Mechanism
from sheetgen.topics.linkage.structure import find_structure
from sheetgen.variant.expressions import NAME
from sheetgen.variant.names import latin, skeleton
from sheetgen.web.filetext import Tables, written

LOAD_KINDS = ("resisting_force", "resisting_moment", "force", "moment")
_LETTERS = [letter for letter in string.ascii_uppercase if letter not in "IJOPS"]
"""P is a pole and S a mass centre; the others are easily misread."""


def free_letters(taken: Collection[str]) -> Iterator[str]:
    names = (f"{letter}{number or ''}" for number in count() for letter in _LETTERS)
    return (name for name in names if name not in taken)


def new_name(typed: str, taken: Collection[str], field: str) -> str:
    """`field` is the dialog's box that the name was typed in."""
    name = latin(typed.strip())
    if not NAME.fullmatch(name) or len(name) > 12 or name.startswith("_"):
        raise InputError("web.error.bad_name", field)
    if skeleton(name) in map(skeleton, taken):
        raise InputError("web.error.name_taken", field, name=name)
    return name


def named(tables: Tables, name: str, value: object) -> str:
    """Puts the value under `[given]`, so that it is listed there and on the sheets, and returns its name."""
    given = tables.setdefault("given", {})
    name = next(own for number in count(1) if (own := name + (f"_{number}" if number > 1 else "")) not in given)
    given[name] = value
    return name


def listed(tables: Tables, key: str) -> list[Tables]:
    """The `[[key]]` tables, to be changed in place."""
    found = tables.get(key, [])
    tables[key] = [found] if isinstance(found, dict) else found
    own: list[Tables] = tables[key]
    return own


def link_number(mechanism: Mechanism, typed: str, field: str) -> int:
    if typed not in map(str, mechanism.links):
        raise InputError("web.error.changed", field)
    return int(typed)


def points_of(tables: Tables, link: int) -> Tables:
    holder = tables if link == FRAME else tables.setdefault("link", {}).setdefault(str(link), {})
    points: Tables = holder.setdefault("frame" if link == FRAME else "points", {})
    return points


def add_point(tables: Tables, link: str, name: str, place: list[object]) -> None:
    mechanism = mechanism_of(tables)
    number = link_number(mechanism, link, "link")
    on_axis = number != FRAME and place[1] == 0
    points_of(tables, number)[new_name(name, mechanism.carriers, "name")] = place[0] if on_axis else place


def add_load(tables: Tables, link: str, point: str, kind: str, size: object, angle: object) -> None:
    number = link_number(mechanism_of(tables), link, "link")
    is_force = kind.endswith("force")
    name = named(tables, f"{'F' if is_force else 'M'}{number}", size)
    value = {"r": name, "angle": angle} if kind == "force" else name
    listed(tables, "load").append({"link": number, **({"point": point} if is_force else {}), kind: value})


def remove_last_group(tables: Tables) -> None:
    mechanism = mechanism_of(tables)
    groups = find_structure(mechanism).groups
    if not groups or not all(_is_written(tables, mechanism, link) for link in groups[-1].links):
        raise InputError("web.error.no_group")
    links = set(groups[-1].links)
    gone = {name for name, own in mechanism.carriers.items() if set(own) & links and set(own) <= {FRAME, *links}}
    slides, loads = (slide.links for slide in mechanism.slides), ((load.link,) for load in mechanism.loads)
    with forgetting_unused(tables):
        for key, owners in (("slide", slides), ("load", loads)):
            tables[key] = [table for table, own in zip(listed(tables, key), owners, strict=False) if not links & {*own}]
        for link in map(str, links):
            del tables["link"][link]
            tables.get("assembly", {}).pop(link, None)
        gone -= {slide.get("through") for slide in tables["slide"] if isinstance(slide.get("through"), str)}
        for name in gone:
            tables.get("frame", {}).pop(name, None)
        forget_points(tables, gone)
        if str(value_at(tables, ("cycle", "output"))) in gone | set(map(str, links)):
            del tables["cycle"]["output"]
    for key in ("slide", "load", "assembly", "near"):
        if not tables.get(key, True):
            del tables[key]


def _is_written(tables: Tables, mechanism: Mechanism, link: int) -> bool:
    """False for a link that `[sizing]` supplies."""
    return bool(
        mechanism.links[link].points.keys() == tables.get("link", {}).get(str(link), {}).get("points", {}).keys()
    )


def forget_points(tables: Tables, names: Collection[str]) -> None:
    """Drops the hints and mass centres that name points which are gone."""
    for name in names if isinstance(tables.get("near"), dict) else ():
        tables["near"].pop(name, None)
    for link in tables["link"].values():
        if isinstance(link, dict) and str(link.get("centre")) in names:
            del link["centre"]


@contextmanager
def forgetting_unused(tables: Tables) -> Iterator[None]:
    """Named values that lose their last use within the block are dropped too."""
    before = mentioned(tables)
    yield
    for name in before - mentioned(tables) if isinstance(tables.get("given"), dict) else ():
        tables["given"].pop(name, None)


def mentioned(tables: Tables) -> set[str]:
    """Every word in a value that could be a name from `[given]`."""
    return set(NAME.findall(" ".join(_strings({key: tables[key] for key in tables if key != "source"}))))


def _strings(value: object) -> Iterator[str]:
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _strings(item)
    else:
        yield written(value)

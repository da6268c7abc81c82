"""Putting a linkage together piece by piece: names, points and loads."""

import re
import string
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from itertools import count

from sheetgen.base.errors import InputError
from sheetgen.catalogue.linkage import mechanism_of
from sheetgen.catalogue.mentions import unused_names
from sheetgen.catalogue.overrides import value_at
from sheetgen.topics.linkage.model import FRAME, Mechanism
from sheetgen.variant.expressions import NAME
from sheetgen.variant.names import latin, skeleton
from sheetgen.web.filetext import Tables

LOAD_KINDS = ("resisting_force", "resisting_moment", "force", "moment")
_LETTERS = [letter for letter in string.ascii_uppercase if letter not in "IJOPS"]
"""P is a pole and S a mass centre; the others are easily misread."""


def free_letters(taken: Collection[str]) -> Iterator[str]:
    names = (f"{letter}{number or ''}" for number in count() for letter in _LETTERS)
    return (name for name in names if name not in taken)


def new_name(typed: str, taken: Collection[str], field: str, *, is_point: bool = True) -> str:
    """`field` is the dialog's box that the name was typed in."""
    name = latin(typed.strip())
    if not NAME.fullmatch(name.rstrip("'*") if is_point else name) or len(name) > 12 or name.startswith("_"):
        raise InputError("web.error.bad_name", field)
    if skeleton(name) in map(skeleton, taken):
        raise InputError("web.error.name_taken", field, name=name)
    return name


def named(tables: Tables, name: str, value: object) -> str:
    """Puts the value under `[given]`, so that it is listed there and on the sheets, and returns its name."""
    given, name = tables.setdefault("given", {}), re.sub(r"\W", "", name)
    if name in idle_names(tables):
        given[name] = value
        return name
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


def make_uniform(tables: Tables, link: str) -> None:
    """A rod that is given a mass and nothing else is taken as uniform, with its centre in the middle."""
    table, links = (
        tables["link"][link],
        [tables.get("frame", {}), *(own.get("points", {}) for own in tables["link"].values())],
    )
    points = table.get("points", {})
    hinges = [name for name in points if sum(name in own for own in links) > 1]
    drives = tables.get("drive", [])
    is_driven = link in [str(own.get("link", 1)) for own in (drives if isinstance(drives, list) else [drives])]
    is_rod = len(hinges) > 1 or (len(hinges) == 1 and len(points) == 2)
    if (
        is_rod
        and not is_driven
        and not any(str(own.get("link")) == link for own in value_at(tables, ("slide",)) or () if isinstance(own, dict))
    ):
        marks = [name for name in points if re.fullmatch(r"S[0-9]*", name)]
        table.setdefault("centre", marks[0] if marks else "middle")
        table.setdefault("inertia", "rod")


def add_load(tables: Tables, link: str, point: str, kind: str, size: object, angle: object, stroke: str) -> None:
    number = link_number(mechanism_of(tables), link, "link")
    is_force = kind.endswith("force")
    # A second index would make F₅₂, which is a reaction.
    names = (f"{'F' if is_force else 'M'}{number}{letter}" for letter in ("", *"bcdefgh"))
    taken = tables.get("given", {}).keys() - idle_names(tables)
    name = named(tables, next((own for own in names if own not in taken), "F"), size)
    when = {"stroke": stroke} if stroke else {}
    value = {"r": name, "angle": angle} if kind == "force" else name
    listed(tables, "load").append({"link": number, **({"point": point} if is_force else {}), kind: value} | when)


def forget_points(tables: Tables, names: Collection[str]) -> None:
    """Drops the hints and mass centres that name points which are gone."""
    for name in names if isinstance(tables.get("near"), dict) else ():
        tables["near"].pop(name, None)
    for name in names if isinstance(value_at(tables, ("friction", "pin")), dict) else ():
        tables["friction"]["pin"].pop(name, None)
    for link in tables["link"].values():
        if isinstance(link, dict) and str(link.get("centre")) in names:
            del link["centre"]
        for name in names if isinstance(value_at(link, ("masses",)), dict) else ():
            link["masses"].pop(name, None)


@contextmanager
def forgetting_unused(tables: Tables, only: Collection[str] | None = None) -> Iterator[None]:
    """Named values that lose their last use within the block are dropped too; with `only`, none but those."""
    before = idle_names(tables)
    yield
    for name in idle_names(tables) - before:
        if only is None or name in only:
            del tables["given"][name]


def idle_names(tables: Tables) -> set[str]:
    return set(unused_names(tables)) if isinstance(tables.get("given"), dict) else set()

"""The shipped variants by name: the booklet's tasks (`12Б`) and the machines (`shaper`)."""

import re
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.base.resources import VARIANTS
from sheetgen.catalogue.carrying import carried, unhinted
from sheetgen.catalogue.flips import flipped
from sheetgen.catalogue.merging import merged

LETTERS = ("А", "Б", "В", "Г", "Д", "Е")
_LATIN = {"A": "А", "B": "БВ", "C": "В", "D": "ГД", "E": "ДЕ", "F": "Е", "G": "Г", "V": "В"}
"""What a Latin letter may stand for: by its look, its sound or its place in the alphabet."""
_TASK = re.compile(r"([0-9]{1,3})(?:[\s._,–—-]*([^\W\d_])|[\s._,–—-]+([0-9]))?")


@cache
def task_files() -> dict[int, Path]:
    return {int(path.stem): path for path in sorted((VARIANTS / "booklet").glob("*.toml"))}


@cache
def machine_files() -> dict[str, Path]:
    return dict(sorted((path.stem, path) for path in (VARIANTS / "machines").glob("*.toml")))


def expand(source: str) -> list[str] | None:
    """The entries that `12Б`, `12-б`, `12.2`, `12`, `shaper`, `booklet`, `machines` or `all` stand for.

    None if `source` is nothing of the kind, and so may be a file.
    """
    name = re.sub(r"[\s_]+", "-", source.strip().lower())
    if name in machine_files():
        return [name]
    if name in ("all", "booklet", "machines"):
        tasks = [f"{task}{letter}" for task in task_files() for letter in LETTERS]
        return (tasks if name != "machines" else []) + (list(machine_files()) if name != "booklet" else [])
    if not (match := _TASK.fullmatch(source.strip())):
        return None
    task, variant = int(match[1]), match[2] or match[3]
    if task not in task_files():
        raise InputError("catalogue.error.no_task", source, task=task, last=max(task_files()))
    return [f"{task}{letter}" for letter in ([_letter(task, variant, source)] if variant else LETTERS)]


def _letter(task: int, typed: str, key: str) -> str:
    by_number = {str(number): letter for number, letter in enumerate(LETTERS, 1)}
    meant = by_number.get(typed) or _LATIN.get(typed.upper()) or typed.upper()
    if typed.upper() in _LATIN and len(meant) > 1:
        first, second = (f"{task}{letter}" for letter in meant)
        numbers = [f"{task}.{LETTERS.index(letter) + 1}" for letter in meant]
        choices = {"first": first, "second": second, "first_number": numbers[0], "second_number": numbers[1]}
        raise InputError("catalogue.error.which_letter", key, letter=typed, **choices)
    if meant not in LETTERS:
        raise InputError("catalogue.error.no_variant", key, variant=typed[:20], letters=LETTERS, task=task)
    return meant


def one_entry(source: str) -> str:
    """The canonical name of the single entry that `source` stands for."""
    names = expand(source)
    if not names:
        raise InputError("catalogue.error.no_entry", name=source[:60])
    if len(names) > 1:
        raise InputError("catalogue.error.which_entry", name=source, example=names[1])
    return names[0]


def entry_text(name: str) -> str:
    """The entry as a variant file, with its comments."""
    name = one_entry(name)
    if name in machine_files():
        return machine_files()[name].read_text(encoding="utf-8")
    text, letter = task_files()[int(name[:-1])].read_text(encoding="utf-8"), name[-1]
    angle = tomllib.loads(text)["source"]["angles"][LETTERS.index(letter)]
    return with_line(with_line(text, "phi1", str(angle)), "variant", f'"{letter}"')


def with_line(text: str, key: str, value: str) -> str:
    """`text` with the first line that sets `key` rewritten; its comment keeps its column."""
    line = f"{key} = {value}"
    return re.sub(rf"(?m)^{key} = \S+( +(?=#))?", lambda m: line.ljust(len(m[0])) if m[1] else line, text, count=1)


def entry_tables(name: str) -> dict[str, Any]:
    return _with_flips(tomllib.loads(entry_text(name)))


def based_on_entry(tables: Mapping[str, Any]) -> dict[str, Any]:
    """A file's tables with its top-level `task`, `variant` and `flip` carried out and removed."""
    own = {key: value for key, value in tables.items() if key not in ("task", "variant")}
    if "task" in tables:
        entry = entry_tables(_named_entry(tables))
        picks, own = own.get("assembly"), merged(entry, own)
        if "near" not in tables:
            # The entry's hints were written for its own angle, and the file's `[assembly]` for the file's.
            own = carried(entry, own, strict=not picks)
            if picks and isinstance(picks, dict):
                own = unhinted(own | {"assembly": own["assembly"] | picks}, picks)
    elif "variant" in tables:
        raise InputError("catalogue.error.needs_task", "variant")
    return _with_flips(own)


def _named_entry(tables: Mapping[str, Any]) -> str:
    task = str(tables["task"]).strip()
    try:
        names = expand(task) or []
    except InputError as error:
        error.key = "task"
        raise
    if len(names) == 1 and "variant" in tables:
        raise InputError("catalogue.error.extra_variant", "variant", name=names[0])
    if len(names) == 1:
        return names[0]
    if not names or not task.isdigit():
        raise InputError("catalogue.error.no_entry", "task", name=task[:60])
    if "variant" not in tables:
        raise InputError("catalogue.error.needs_variant", "task", task=task)
    return f"{int(task)}{_letter(int(task), str(tables['variant']).strip(), 'variant')}"


def _with_flips(tables: dict[str, Any]) -> dict[str, Any]:
    wanted = tables.pop("flip", [])
    for what in wanted if isinstance(wanted, list) else [wanted]:
        tables = flipped(tables, str(what))
    return tables

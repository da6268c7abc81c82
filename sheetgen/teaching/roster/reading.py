"""The students of a roster. A row that cannot be used keeps its place, and carries its error."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path

from sheetgen.base.errors import InputError, Message
from sheetgen.catalogue.entries import based_on_entry, expand, one_entry
from sheetgen.catalogue.overrides import is_prose, typed_value
from sheetgen.teaching.roster.cells import Grid, read_grids
from sheetgen.teaching.roster.columns import NAME_PARTS, OWN_ROLES, SKIPPED, UNKNOWN, Column, column, is_header
from sheetgen.variant.numerals import NUMBER, plain_signs
from sheetgen.writers.workbook import Date, Uncalculated

_BARE_NUMBER = re.compile(rf"[-+]?{NUMBER.pattern}")
_TOTAL = re.compile(r"(итого|всего|разом|усього|всього|total)( ?:.*)?", re.IGNORECASE)
_BLANK = ("", "-", "–", "—")


@dataclass(frozen=True)
class Student:
    place: Message
    """The row, for messages."""
    row: int
    name: str
    group: str
    task: str
    variant: str
    source: str = ""
    """A catalogue entry, or the path of a variant file."""
    overrides: Mapping[str, object] = field(default_factory=dict)
    error: InputError | None = None


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    warnings: list[Message]


def read_roster(path: Path) -> Roster:
    """Every visible sheet that has a header is read; a further header starts a further table."""
    roster = Roster([], [])
    grids = [grid for grid in read_grids(path) if any(map(is_header, grid.rows.values()))]
    if not grids:
        raise InputError("roster.no_header")
    unread: dict[str, None] = {}
    for grid in grids:
        for row, cells in _table_rows(grid):
            unread |= {heading.heading or "—": None for heading, text in cells if text and heading.role == UNKNOWN}
            if any(text for heading, text in cells if heading.role not in (SKIPPED, UNKNOWN)):
                place = Message("roster.sheet_row" if len(grids) > 1 else "roster.row", sheet=grid.sheet, row=row)
                roster.students.append(_student(place, row, cells, grid, path.parent))
    if not roster.students:
        raise InputError("roster.no_students")
    if unread:
        roster.warnings.append(Message("roster.unread", columns=list(unread)))
    return roster


def _table_rows(grid: Grid) -> Iterator[tuple[int, list[tuple[Column, str]]]]:
    columns: list[Column] = []
    for row, cells in grid.rows.items():
        if is_header(cells):
            columns = [column(cell) for cell in cells]
            roles = [heading.role for heading in columns if heading.role not in (SKIPPED, UNKNOWN)]
            if repeated := [heading.heading for heading in columns if roles.count(heading.role) > 1]:
                raise InputError("roster.repeated", row=row, columns=repeated)
        elif columns and not _TOTAL.fullmatch(next(filter(None, cells))):
            # Cells beyond a CSV file's header are what a comma inside a value leaves behind.
            beyond = Column("", UNKNOWN if grid.sheet else "")
            pairs = zip_longest(columns, cells)
            yield row, [(heading or beyond, "" if not text or text in _BLANK else text) for heading, text in pairs]


def _student(place: Message, row: int, cells: Sequence[tuple[Column, str]], grid: Grid, folder: Path) -> Student:
    own = dict.fromkeys(OWN_ROLES, "") | {heading.role: text for heading, text in cells if heading.role in OWN_ROLES}
    name = " ".join(own[part] for part in NAME_PARTS if own[part])
    described = (place, row, name, own["group"], own["task"], own["variant"])
    overrides: dict[str, object] = {}
    try:
        for heading, text in cells:
            if text and heading.role not in (SKIPPED, UNKNOWN):
                _check_cell(heading, text)
                overrides |= {} if heading.role in OWN_ROLES else {heading.role: _value(heading, text, grid)}
        if not name or not own["task"] + own["variant"]:
            raise InputError("roster.no_task" if name else "roster.no_name")
        source = _source(own["task"], own["variant"], folder)
    except InputError as error:
        return Student(*described, error=error)
    stamp = {"stamp.student": name} | ({"stamp.group": own["group"]} if own["group"] else {})
    return Student(*described, source, stamp | overrides)


def _check_cell(heading: Column, text: str) -> None:
    if not heading.role:
        raise InputError("roster.beyond", text=text)
    if isinstance(text, Uncalculated):
        raise InputError("roster.uncalculated", heading.heading)
    if isinstance(text, Date) and not is_prose(heading.role):
        raise InputError("roster.date", heading.heading, text=text)


def _value(heading: Column, text: str, grid: Grid) -> object:
    if _BARE_NUMBER.fullmatch(plain_signs(text)) and not is_prose(heading.role):
        text = f"{text.replace(',', '.') if grid.decimal_comma and '.' not in text else text} {heading.unit}"
    return typed_value(heading.role, text)


def _source(task: str, variant: str, folder: Path) -> str:
    """One column may hold both, as `12Б`; and either may name a variant file beside the roster."""
    if not (task and variant):
        task, variant = task or variant, ""
        if os.path.isfile(path := folder / task.replace("\\", "/")):
            return str(path)
    # Whole numbers come as "12.0" or "12,00" from a column with a numeric format.
    task, variant = (re.sub(r"^№ ?|(?<=[0-9])[.,]0+$", "", text) for text in (task, variant))
    if not variant:
        if not expand(task):
            raise InputError("roster.no_source", name=task[:80])
        return one_entry(task)
    based_on_entry({"task": task, "variant": variant})  # for its refusals, which tell the task from the variant
    return one_entry(f"{task}.{variant}")

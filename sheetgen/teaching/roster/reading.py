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
from sheetgen.teaching.roster.columns import (
    NAME_PARTS,
    OWN_ROLES,
    SKIPPED,
    UNKNOWN,
    Column,
    column,
    has_name,
    has_task,
    is_header,
)
from sheetgen.variant.decoding import saved_path
from sheetgen.variant.expressions import NAME, is_bare_arithmetic, is_unit, with_unit
from sheetgen.variant.numerals import plain_signs
from sheetgen.writers.workbook import Date, Uncalculated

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
    every = read_grids(path)
    grids = [grid for grid in every if any(map(is_header, grid.rows.values()))]
    if not grids:
        raise _lacking(every)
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


def _lacking(grids: Sequence[Grid]) -> InputError:
    for row, cells in (item for grid in grids for item in grid.rows.items()):
        if len(filled := list(filter(None, cells))) > 1 and (has_name(cells) or has_task(cells)):
            phrase = "roster.no_task_column" if has_name(cells) else "roster.no_name_column"
            return InputError(phrase, row=row, columns=[cell[:40] for cell in filled[:12]])
    return InputError("roster.no_header")


def _header(row: int, cells: Sequence[str]) -> list[Column]:
    columns = [column(cell) for cell in cells]
    roles = [heading.role for heading in columns if heading.role not in (SKIPPED, UNKNOWN)]
    if repeated := [heading.heading for heading in columns if roles.count(heading.role) > 1]:
        raise InputError("roster.repeated", row=row, columns=repeated)
    return columns


def _is_numbering(cells: Sequence[str]) -> bool:
    """The row 1, 2, 3, … that official tables have under their header."""
    numbers = [re.sub(r"[.,]0*$", "", cell) for cell in cells if cell]
    return len(numbers) > 1 and numbers == [str(number) for number in range(1, len(numbers) + 1)]


def _with_lower_line(columns: Sequence[Column], cells: Sequence[str]) -> list[str] | None:
    """The headings with a header's second line, which has units or the names under a common heading; else None."""
    pairs = list(zip_longest(columns, cells))
    own = [(heading, text) for heading, text in pairs if text and not (heading and heading.heading == text)]
    if not own or any(heading and heading.role in OWN_ROLES for heading, _ in own):
        return None
    if not all(is_unit(text.strip("()[]")) or column(text).role != UNKNOWN for _, text in own):
        return None
    joined = []
    for heading, text in pairs:
        upper, lower = heading.heading if heading else "", (text or "").strip()
        joined.append(f"{upper}, {lower.strip('()[]')}" if is_unit(lower.strip("()[]")) else lower or upper)
    return joined


def _table_rows(grid: Grid) -> Iterator[tuple[int, list[tuple[Column, str]]]]:
    columns: list[Column] = []
    header_row = 0
    for row, cells in grid.rows.items():
        if columns and row == header_row + 1 and (joined := _with_lower_line(columns, cells)):
            columns, header_row = _header(row, joined), row
        elif is_header(cells):
            columns, header_row = _header(row, cells), row
        elif columns and not _TOTAL.fullmatch(next(filter(None, cells))) and not _is_numbering(cells):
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
    if is_prose(heading.role):
        return typed_value(heading.role, text)
    if (dotted := re.fullmatch(r"-?([1-9][0-9]{0,2})\.([0-9]{3})", text)) and grid.has_decimal_commas:
        readings = {"decimal": text.replace(".", ","), "whole": "".join(dotted.groups())}
        raise InputError("roster.thousands_point", heading.heading, text=text, **readings)
    is_list = text.startswith(("[", "{"))
    if grid.decimal_comma and "." not in text and not is_list:
        text = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text)
    if heading.unit and is_bare_arithmetic(text):
        text = with_unit(text, heading.unit)
    elif heading.unit and is_list and not NAME.search(text.replace("angle", "").replace("r", "")):
        text = f"{text} {heading.unit}"
    elif heading.unit and any(map(is_bare_arithmetic, re.split(r"(?<![eE^])[-+\[\];]|, ", plain_signs(text)))):
        # A bare term beside a name would be read in the key's unit, and not in the heading's.
        raise InputError("roster.unit_of_term", heading.heading, text=text, unit=heading.unit)
    return typed_value(heading.role, text)


def _source(task: str, variant: str, folder: Path) -> str:
    """One column may hold both, as `12Б`; and either may name a variant file beside the roster."""
    if not (task and variant):
        task, variant = task or variant, ""
        if os.path.isfile(path := folder / task.replace("\\", "/")) or (
            not expand(task) and os.path.isfile(path := saved_path(path))
        ):
            return str(path)
    # Whole numbers come as "12.0" or "12,00" from a column with a numeric format.
    task, variant = (re.sub(r"^№ ?|(?<=[0-9])[.,]0+$", "", text) for text in (task, variant))
    if day := next((text for text in (task, variant) if re.fullmatch(r"[3-6][0-9]{4}", text)), None):
        raise InputError("roster.date", text=day)
    if not variant:
        if not expand(task):
            raise InputError("roster.no_source", name=task[:80])
        return one_entry(task)
    based_on_entry({"task": task, "variant": variant})  # for its refusals, which tell the task from the variant
    return one_entry(f"{task}.{variant}")

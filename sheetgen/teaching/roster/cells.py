"""A CSV or XLSX file as rows of text."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from sheetgen.base.errors import InputError
from sheetgen.teaching.roster.columns import has_name, has_task, is_header
from sheetgen.variant.decoding import decoded, read_bytes, read_text, tidied
from sheetgen.writers.workbook import read_workbook

MAX_BYTES = 5_000_000
MAX_ROWS = 5000
MAX_COLUMNS = 500
_DELIMITERS = ";\t,|"
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Grid:
    sheet: str
    """Empty for a CSV file."""
    rows: dict[int, list[str]]
    """By the numbers that the spreadsheet shows."""
    decimal_comma: bool = False
    """Whether a comma in a number is sure to be decimal."""

    @cached_property
    def has_decimal_commas(self) -> bool:
        cells = (cell for row in self.rows.values() for cell in row)
        return self.decimal_comma and any(re.fullmatch(r"-?[0-9]+,[0-9]+", cell) for cell in cells)


def read_grids(path: Path) -> list[Grid]:
    data = read_bytes(path, MAX_BYTES)
    if data.startswith(_OLD_EXCEL) or path.suffix.lower() == ".ods":
        raise InputError("roster.format")
    return _workbook(data) if data.startswith(_ZIP) else [_delimited(decoded(data))]


def looks_like_roster(path: Path) -> bool:
    """For a .txt file, which is what Excel saves as «Текст Юникод» and what Notepad makes of a variant."""
    try:
        text = read_text(path)
        return not re.search(r"(?m)^\s*(\[[\w.\[\] ]+\]\s*(#|$)|[\w.]+\s*=)", text) and bool(_delimited(text).rows)
    except InputError:
        return False


def _text(value: str) -> str:
    return " ".join(re.sub(r"[\x00-\x1f\x7f]", " ", tidied(value)).split())


def _filled(rows: Iterator[tuple[int, list[str]]]) -> dict[int, list[str]]:
    filled: dict[int, list[str]] = {}
    for number, cells in rows:
        if any(cells):
            filled[number] = cells
        if len(filled) > MAX_ROWS or any(cells[MAX_COLUMNS:]):
            raise InputError("roster.too_large", rows=MAX_ROWS, columns=MAX_COLUMNS)
    return filled


def _delimited(text: str) -> Grid:
    """The delimiter is the one that makes a header of some row."""
    text = re.sub(r'\A"?sep=."?\n', "", text, flags=re.IGNORECASE)
    nearest = Grid("", {})
    for delimiter in _DELIMITERS:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            records = list(reader)
        except csv.Error:
            raise InputError("roster.quote", row=reader.line_num) from None
        rows = _filled((number, [_text(cell) for cell in cells]) for number, cells in enumerate(records, 1))
        if any(map(is_header, rows.values())):
            for number, cells in enumerate(records, 1):
                # An unclosed quote would swallow the students below it.
                if any(delimiter in cell.partition("\n")[2] for cell in cells) and text.count('"') % 2:
                    raise InputError("roster.quote", row=number)
            return Grid("", rows, decimal_comma=delimiter == ";")
        if not nearest.rows and any(len(row) > 1 and (has_name(row) or has_task(row)) for row in rows.values()):
            nearest = Grid("", rows)  # For the message, which says what its header lacks.
    return nearest


def _workbook(data: bytes) -> list[Grid]:
    if (sheets := read_workbook(data, _text, MAX_COLUMNS)) is None:
        raise InputError("roster.too_large", rows=MAX_ROWS, columns=MAX_COLUMNS)
    return [Grid(title, _filled(rows)) for title, rows in sheets.items()]

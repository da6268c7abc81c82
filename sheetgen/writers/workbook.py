"""The cells of an XLSX file, read back as text."""

import datetime
import io
import re
import warnings
import zipfile
from bisect import bisect_right
from collections.abc import Callable, Iterator
from typing import Any

from sheetgen.base.errors import InputError

MAX_UNPACKED_BYTES = 30_000_000
_MERGED = re.compile(rb"<(?:\w+:)?mergeCell\b[^>]*?\bref=[\"']([A-Z0-9:$]+)")
_MOST_CELLS = 500_000
Rows = Iterator[tuple[int, list[str]]]


class Uncalculated(str):
    """A formula that was saved without its value."""


class Date(str):
    """A cell that the spreadsheet holds as a date."""


def read_workbook(data: bytes, tidy: Callable[[str], str], most_columns: int) -> dict[str, Rows] | None:
    """The visible sheets by their titles; None if the file holds too much."""
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                return None
            # Read-only, or openpyxl would make an object of every cell in a range merged down whole columns.
            values, formulas = (load_workbook(io.BytesIO(data), True, data_only=only) for only in (True, False))
            sheets: dict[str, Rows] = {}
            for sheet in (sheet for sheet in values.worksheets if sheet.sheet_state == "visible"):
                if (texts := _texts(sheet, formulas[sheet.title], tidy, most_columns)) is None:
                    return None
                sheets[sheet.title] = _rows(texts, _merged(archive, sheet))
            return sheets
    except Exception:  # openpyxl lets through whatever a damaged part raises in zipfile, its XML parser or itself
        raise InputError("roster.format") from None


def _cells(sheet: Any) -> Iterator[dict[str, Any]]:
    """Only those that exist: one stray format in a far corner would make iter_rows() visit billions."""
    from openpyxl.worksheet._reader import WorkSheetParser

    book = sheet.parent
    dates = {"epoch": book.epoch, "date_formats": book._date_formats, "timedelta_formats": book._timedelta_formats}
    with sheet._get_source() as source:
        for _, cells in WorkSheetParser(source, sheet._shared_strings, book.data_only, **dates).parse():
            yield from cells


def _texts(
    sheet: Any, formulas: Any, tidy: Callable[[str], str], most_columns: int
) -> dict[int, dict[int, str]] | None:
    rows: dict[int, dict[int, str]] = {}
    for count, (cell, written) in enumerate(zip(_cells(sheet), _cells(formulas), strict=True)):
        text = _cell_text(cell, written, tidy)
        if count > _MOST_CELLS or (text and cell["column"] > most_columns):
            return None
        if text:
            rows.setdefault(cell["row"], {})[cell["column"]] = text
    return rows


def _merged(archive: zipfile.ZipFile, sheet: Any) -> list[Any]:
    from openpyxl.utils import range_boundaries

    return [range_boundaries(found.decode()) for found in _MERGED.findall(archive.read(sheet._worksheet_path))]


def _rows(rows: dict[int, dict[int, str]], merged: list[Any]) -> Rows:
    numbers = sorted(rows)
    for column, first, _, last in merged:
        # A group or a task that is merged down a column belongs to each of its rows.
        if first and (text := rows.get(first, {}).get(column)):
            for row in numbers[bisect_right(numbers, first) : bisect_right(numbers, last)]:
                rows[row][column] = text
    for row in numbers:
        yield row, [rows[row].get(column, "") for column in range(1, max(rows[row]) + 1)]


def _cell_text(cell: Any, written: Any, tidy: Callable[[str], str]) -> str:
    match value := cell["value"]:
        case None:
            # A formula that gives an empty text has the type "str"; one that was never worked out has none.
            return Uncalculated(written["value"]) if written["data_type"] == "f" and cell["data_type"] == "n" else ""
        case datetime.date():
            return Date(value.strftime("%d.%m.%Y"))
        case bool():
            return str(value).lower()
        case float():
            return f"{value:.15g}"
    return tidy(str(value))

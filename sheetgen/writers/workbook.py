"""The cells of an XLSX file, read back as text."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
from typing import Any

from sheetgen.base.errors import InputError

MAX_UNPACKED_BYTES = 30_000_000
Rows = Iterator[tuple[int, list[str]]]


class Uncalculated(str):
    """A formula that was saved without its value."""


class Date(str):
    """A cell that the spreadsheet holds as a date."""


def read_workbook(data: bytes, tidy: Callable[[str], str], most_rows: int) -> dict[str, Rows] | None:
    """The visible sheets by their titles; None if the file unpacks to too much."""
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                return None
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions, which are not read here
            values, formulas = (load_workbook(io.BytesIO(data), data_only=only) for only in (True, False))
    except Exception:  # openpyxl lets through whatever a damaged part raises in zipfile, its XML parser or itself
        raise InputError("roster.format") from None
    visible = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    return {sheet.title: _sheet_rows(sheet, formulas[sheet.title], tidy, most_rows) for sheet in visible}


def _sheet_rows(sheet: Any, formulas: Any, tidy: Callable[[str], str], most_rows: int) -> Rows:
    # Only the cells that exist: one stray format in a far corner would make iter_rows() visit billions.
    texts = {place: _cell_text(cell, formulas.cell(*place), tidy) for place, cell in sheet._cells.items()}
    for span in sheet.merged_cells.ranges:
        # A group or a task that is merged down a column belongs to each of its rows.
        for row in range(span.min_row + 1, min(span.max_row, span.min_row + most_rows) + 1):
            texts[row, span.min_col] = texts.get((span.min_row, span.min_col), "")
    rows: dict[int, dict[int, str]] = {}
    for (row, column), text in sorted(texts.items()):
        if text:
            rows.setdefault(row, {})[column] = text
    for row, cells in rows.items():
        yield row, [cells.get(column, "") for column in range(1, max(cells) + 1)]


def _cell_text(cell: Any, written: Any, tidy: Callable[[str], str]) -> str:
    match value := cell.value:
        case None:
            # A formula that gives an empty text has the type "str"; one that was never worked out has none.
            return Uncalculated(written.value) if written.data_type == "f" and cell.data_type == "n" else ""
        case datetime.date():
            return Date(value.strftime("%d.%m.%Y"))
        case bool():
            return str(value).lower()
        case float():
            return f"{value:.15g}"
    return tidy(str(value))

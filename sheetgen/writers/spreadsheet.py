"""A table with a header row, as CSV and as XLSX. Text stays text: no cell becomes a formula."""

import csv
import datetime
import io
import re
import zipfile
from collections.abc import Sequence

from sheetgen.writers.archive import zip_bytes

Cell = str | float | None
WIDEST_COLUMN = 40
_EPOCH = datetime.datetime(2000, 1, 1)
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def csv_bytes(rows: Sequence[Sequence[Cell]], decimal_mark: str, digits: int = 12) -> bytes:
    """As Excel expects it where that decimal mark is used."""
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if decimal_mark == "," else ",")
    writer.writerows([_csv_cell(cell, decimal_mark, digits) for cell in row] for row in rows)
    return stream.getvalue().encode("utf-8-sig", "replace")


def _csv_cell(cell: Cell, decimal_mark: str, digits: int) -> str:
    if isinstance(cell, str):
        # Each piece is guarded, because a spreadsheet set to the other delimiter would split the cell there.
        return re.sub(
            r'(^|[;,\t] *)(?="*[=+@]|"*-(?![0-9]+(?:[.,][0-9]+)?(?:[ ;,]|$)))', r"\1'", " ".join(cell.split())
        )
    return "" if cell is None else f"{cell + 0:.{digits}g}".replace(".", decimal_mark)


def xlsx_bytes(rows: Sequence[Sequence[Cell]], title: str) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook()
    book.properties.creator = "sheetgen"
    book.properties.created = book.properties.modified = _EPOCH
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = title, "B2"
    for number, row in enumerate(rows, 1):
        for index, value in enumerate(row, 1):
            if isinstance(value, str) and value:
                cell = sheet.cell(number, index, _NOT_XML.sub(" ", value))
                cell.data_type, cell.number_format = "s", "@"
            elif value != "" and value is not None:
                sheet.cell(number, index, value)
    for index, cells in enumerate(zip(*rows, strict=True), 1):
        sheet.cell(1, index).font = Font(name="Calibri", size=11, bold=True)
        longest = max(len(str(cell or "")) for cell in cells)
        sheet.column_dimensions[get_column_letter(index)].width = min(longest + 4, WIDEST_COLUMN)
    sheet.auto_filter.ref = sheet.dimensions
    dated = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
    # Packed again, so that the same table gives the same bytes at any time.
    with zipfile.ZipFile(dated) as source:
        return zip_bytes({name: source.read(name) for name in source.namelist()})

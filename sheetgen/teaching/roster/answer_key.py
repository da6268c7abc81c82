"""The teacher's answer key: a row for each student, and a column for each quantity that any of them has."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from sheetgen.base.words import Words
from sheetgen.teaching.checking.answer import Answer
from sheetgen.teaching.roster.reading import Student
from sheetgen.writers.spreadsheet import Cell, csv_bytes, xlsx_bytes

FILES = ("answers.xlsx", "answers.csv")
DIGITS = 6
_LEADING = ("name", "group", "task", "variant", "row", "folder", "error")


@dataclass(frozen=True)
class KeyRow:
    student: Student
    folder: str
    """Empty if nothing was built."""
    error: str
    warnings: Sequence[str]
    answers: Sequence[Answer]


def key_files(rows: Sequence[KeyRow], words: Words) -> dict[str, bytes]:
    columns = {answer.name: answer for row in rows for answer in row.answers}
    names = sorted(columns, key=lambda name: _position(columns[name]))
    leading_headings = [words(f"roster.key.{key}") for key in _LEADING]
    headings = [", ".join(filter(None, (name, columns[name].unit_text(words)))) for name in names]
    table: list[list[Cell]] = [[*leading_headings, *headings, words("roster.key.warnings")]]
    for row in rows:
        student, values = row.student, {answer.name: float(f"{answer.value:.{DIGITS}g}") for answer in row.answers}
        leading = (student.name, student.group, student.task, student.variant, student.row, row.folder, row.error)
        table.append([*leading, *map(values.get, names), " ".join(" ".join(row.warnings).split())])
    sheet = xlsx_bytes(table, words("roster.key.sheet"))
    return dict(zip(FILES, (sheet, csv_bytes(table, words.decimal_mark)), strict=True))


def _position(answer: Answer) -> tuple[int, str]:
    """Within a stage of the linkage, by name with 10 after 9; other topics keep the order of their results."""
    padded = re.sub(r"[0-9]+", lambda number: number[0].zfill(3), answer.name)
    return answer.rank, "" if "." in answer.name else padded

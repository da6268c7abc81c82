"""A variant: the keys every topic shares, and the tables each topic reads for itself."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit
from sheetgen.base.words import LANGUAGES
from sheetgen.variant import note, style
from sheetgen.variant.given import Given
from sheetgen.variant.keys import NOT_NEGATIVE, OPTIONAL, Holds, Key, choice, table, text
from sheetgen.variant.section import Section
from sheetgen.variant.spelling import respelt
from sheetgen.variant.style import Style, read_style

FORMAT = 1
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)


@dataclass(frozen=True)
class Stamp:
    student: str = ""
    group: str = ""
    teacher: str = ""
    institution: str = ""
    code: str = ""
    date: str = ""


COMMON_KEYS = (
    Key("format", default=FORMAT, rare=True),
    text("title", "", Holds.PROSE, about="On the sheets and the note"),
    choice("language", LANGUAGES, "ru", about="Of the sheets and the note"),
    Key("gravity", Unit.ACCELERATION, 9.81, sign=NOT_NEGATIVE, about="Along −y; 0 leaves weights out"),
    table(
        "stamp",
        *(text(field.name, "", Holds.PROSE) for field in fields(Stamp)),
        about="What is absent stays blank. A title block shortens a long name to surname and initials, and a date to "
        "day and month; the title page has them whole",
    ),
    table(
        "given",
        Key(
            "NAME",
            default=OPTIONAL,
            about="`lAB` is printed as *l* with the index *AB*, `omega1` as ω₁, `angle_BAD` as ∠BAD",
        ),
        about="Listed under «Дано»; any number in the file may use them",
    ),
    *style.KEYS,
    *note.KEYS,
)


@dataclass(frozen=True)
class Variant:
    """One assignment. `name`, `title` and `language` are public; the other fields are internal."""

    name: str
    title: str
    language: str
    source: str
    gravity: float
    stamp: Stamp
    style: Style
    note: note.NoteSettings
    given: Given
    root: Section
    tables: Mapping[str, Any]

    def with_tables(self, tables: Mapping[str, Any]) -> "Variant":
        changed = read_tables(tables, self.root.declared, self.name, self.source)
        self.given.read |= changed.given.read
        changed.given.read = self.given.read
        return changed


def _dated(text: str) -> str:
    """A spreadsheet's date that has lost its format is the number of its day."""
    if serial := re.fullmatch(r"([3-6][0-9]{4})(?:[.,][0-9]+)?", text):
        return (_SPREADSHEET_EPOCH + datetime.timedelta(int(serial[1]))).strftime("%d.%m.%Y")
    return text


def read_tables(tables: Mapping[str, Any], declared: Key, name: str, source: str = "") -> Variant:
    """`declared` has `COMMON_KEYS` and the topics' sections."""
    tables = respelt(tables, declared)
    given_table = tables.get("given", {})
    if not isinstance(given_table, dict):
        raise InputError("input.not_table", "given")
    given = Given(given_table)
    root = Section(tables, "", given, declared)
    if root.number("format") != FORMAT:
        raise InputError("input.format", "format", newest=FORMAT)
    stamp = root.checked().section("stamp")
    return Variant(
        name=name,
        title=root.text("title"),
        language=root.choice("language"),
        source=source,
        gravity=root.number("gravity"),
        stamp=Stamp(**{key: _dated(stamp.text(key)) if key == "date" else stamp.text(key) for key in stamp}),
        style=read_style(root),
        note=note.read_settings(root),
        given=given,
        root=root,
        tables=tables,
    )

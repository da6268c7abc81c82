"""From solved topics to the set of documents: framed sheets and a typeset note."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path

from sheetgen.desk import Desk, Report
from sheetgen.drafting.frame import Inscription, drawing_frame
from sheetgen.drafting.inspector import Fault, inspect
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Page, Text, primitives
from sheetgen.errors import InputError, Message
from sheetgen.formula.markup import literal
from sheetgen.note.blocks import Note, TitlePage
from sheetgen.note.overrides import overridden
from sheetgen.note.pages import SetNote, set_note
from sheetgen.note.parsing import Part, parse_note
from sheetgen.note.templates import fill
from sheetgen.topics import Solved
from sheetgen.typefaces import NOTE_FACE, SHEET_FACE, Typeface
from sheetgen.variant.model import Variant
from sheetgen.variant.names import suggestion
from sheetgen.variant.style import Style
from sheetgen.words import Words
from sheetgen.writers.own_fonts import own_typeface


@dataclass(frozen=True)
class Documents:
    inscription: Inscription
    style: Style
    sheets: Mapping[str, Page]
    """By file name, without the extension."""
    note: Note
    typeset: SetNote
    files: Mapping[str, Page | bytes]
    warnings: tuple[Message, ...]

    @property
    def note_pages(self) -> Sequence[Page]:
        return self.typeset.pages


def compose(variant: Variant, topics: Mapping[str, Solved], templates: Path | None = None) -> Documents:
    words = overridden(variant.language, templates) if templates else Words(variant.language)
    desk = Desk(variant, Scribe(words, _face(variant, "sheet_font", SHEET_FACE)))
    prose = Scribe(words, _face(variant, "note_font", NOTE_FACE))
    reports: dict[str, Report] = {
        name: import_module(f"sheetgen.topics.{name}.report").report(solved, desk) for name, solved in topics.items()
    }
    for name in sorted(variant.style.scales.keys() - desk.scale_names):
        raise InputError("input.unknown_key", f"style.scales.{name}", hint=suggestion(name, sorted(desk.scale_names)))
    inscription = _inscription(variant, words, next(iter(topics)))
    sheets = _framed(reports.values(), desk.scribe, inscription)
    note = _note(desk, topics, reports, inscription)
    typeset = set_note(note, prose, desk.scribe, inscription)
    files = {name: file for report in reports.values() for name, file in report.files.items()}
    warnings = (*_missing_glyphs([*sheets.values(), *typeset.pages]), *_inspected(sheets))
    return Documents(inscription, variant.style, sheets, note, typeset, files, warnings)


def _face(variant: Variant, key: str, base: Typeface) -> Typeface:
    name = getattr(variant.style, key)
    return own_typeface(Path(variant.source).parent / name, base, f"style.{key}") if name else base


def _inscription(variant: Variant, words: Words, first_topic: str) -> Inscription:
    stamp = variant.stamp
    return Inscription(
        name=literal(variant.title).strip() or words(f"{first_topic}.subject"),
        document=words("common.note.document"),
        code=literal(stamp.code),
        student=literal(stamp.student),
        teacher=literal(stamp.teacher),
        organisation="\n".join(literal(line) for line in (stamp.institution, stamp.group) if line),
        date=literal(stamp.date),
    )


def _framed(reports: Iterable[Report], scribe: Scribe, inscription: Inscription) -> dict[str, Page]:
    """A continuation sheet (`forces-2`) shares the file number of its first, so later names do not shift."""
    sheets = [sheet for report in reports for sheet in report.sheets]
    pages, file_number = {}, 0
    for number, sheet in enumerate(sheets, 1):
        file_number += not sheet.name.rpartition("-")[2].isdigit()
        numbered = replace(inscription, document=sheet.title, sheet=number, sheets=len(sheets))
        frame = ("frame", tuple(drawing_frame(scribe, *sheet.size, numbered)))
        pages[f"{file_number}-{sheet.name}"] = Page(*sheet.size, (frame, *sheet.figures))
    return pages


def _note(desk: Desk, topics: Mapping[str, Solved], reports: Mapping[str, Report], inscription: Inscription) -> Note:
    variant, words = desk.variant, desk.words
    shared = {
        "title": inscription.name,
        "given": desk.given,
        "sheet_titles": [sheet.title for report in reports.values() for sheet in report.sheets],
        "warnings": [
            literal(warning.text(words.language))
            for name, solved in topics.items()
            if not reports[name].states_warnings
            for warning in solved.warnings
        ],
    }
    parts = []
    for block in ("assignment", "chapter", "summary", "closing", *(["appendix"] if variant.style.questions else [])):
        parts.append(Part("", fill(words, "note", block, shared), {}, {}))
        for name, report in reports.items():
            text = fill(words, name, block, {**shared, **report.context})
            parts.append(Part(name, text, report.figures, report.tables))
    stamp, blank = variant.stamp, literal("_" * 16)
    signatures = (
        words("common.note.student", name=inscription.student or blank),
        words("common.note.group", name=literal(stamp.group) or blank),
        words("common.note.teacher", name=inscription.teacher or blank),
    )
    title_page = TitlePage(
        institution=literal(stamp.institution),
        document=words("common.note.cover"),
        subject=words("common.note.subject"),
        title=inscription.name,
        code=inscription.code,
        signatures=signatures,
        date=inscription.date,
    )
    return Note(title_page, parse_note(parts))


def _missing_glyphs(pages: Iterable[Page]) -> tuple[Message, ...]:
    runs = {(s.font, s.text) for page in pages for s in primitives(page.shapes) if isinstance(s, Text)}
    missing = sorted(
        {character for font, text in runs if not font.has_all(text) for character in text if not font.has(character)}
    )
    names = [f"{character} (U+{ord(character):04X})" for character in missing]
    return (Message("input.missing_glyphs", characters=names),) if missing else ()


def _inspected(sheets: Mapping[str, Page]) -> Iterator[Message]:
    for name, page in sheets.items():
        for finding in inspect(page):
            if finding.fault is not Fault.MISSING_GLYPH:
                fault = Message(f"inspector.{finding.fault}", text=finding.text)
                yield Message(
                    "inspector.finding", sheet=name, left=round(finding.at.real), up=round(finding.at.imag), fault=fault
                )

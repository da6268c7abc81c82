"""From the topics' reports to the set of documents: framed sheets and a typeset note."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from sheetgen.base.errors import Message
from sheetgen.base.words import Words
from sheetgen.documents.arranging import Arranged, arranged
from sheetgen.documents.desk import Chapter, Desk, Report
from sheetgen.documents.note import MOST_PAGES, format_of, note_of
from sheetgen.documents.plan import Plan, planned
from sheetgen.drafting.frame import Inscription, drawing_frame
from sheetgen.drafting.inspector import Fault, inspect
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Page, Shape, Text, primitives
from sheetgen.drafting.sheet import Sheet
from sheetgen.fonts.typefaces import NOTE_FACE, SHEET_FACE, Typeface
from sheetgen.formula.markup import literal
from sheetgen.note.blocks import Note
from sheetgen.note.overrides import overridden
from sheetgen.note.pages import SetNote, set_note
from sheetgen.note.strips import Format, Typesetter
from sheetgen.variant.model import Variant
from sheetgen.variant.style import Style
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
    read_first: str
    """What concerns the user and not the note's reader; empty if nothing does."""

    @property
    def note_pages(self) -> Sequence[Page]:
        return self.typeset.pages


def desk_for(variant: Variant, templates: Path | None = None) -> Desk:
    words = overridden(variant.language, templates) if templates else Words(variant.language)
    return Desk(variant, Scribe(words, _face(variant, "sheet_font", SHEET_FACE)))


def put_together(desk: Desk, reports: Mapping[str, Report], warnings: Mapping[str, Sequence[Message]]) -> Documents:
    """`warnings` are those of each topic's solution, and under an empty name those of the input."""
    variant, plan = desk.variant, planned(desk, reports)
    prose = Scribe(desk.words, _face(variant, "note_font", NOTE_FACE))
    drawn = arranged(desk, plan)
    inscription = inscription_of(variant, desk.words, next(iter(reports)))
    sheets = framed(plan, drawn, desk.scribe, inscription)
    chapters = {name: _chapter(name, report, plan, drawn) for name, report in reports.items()}
    titles = [own.title for own, run in zip(plan.sheets, drawn.sheets, strict=True) for _ in run]

    def composed(form: Format) -> tuple[Note, SetNote]:
        note = note_of(desk, chapters, warnings, inscription, titles, Typesetter(prose, form).fits_line)
        return note, set_note(note, prose, desk.scribe, inscription, form)

    note, typeset = composed(usual := format_of(variant.note))
    if (suited := format_of(variant.note, len(typeset.pages))) != usual:
        note, typeset = composed(suited)
        if not variant.note.font_size and len(typeset.pages) > MOST_PAGES:
            typeset = set_note(note, prose, desk.scribe, inscription, replace(suited, chapters_run_on=True))
    files = {name: file for report in reports.values() for name, file in report.files.items()}
    said = (*plan.warnings, *overflows(plan, drawn), *_missing_glyphs([*sheets.values(), *typeset.pages]))
    said += tuple(_inspected(sheets))
    told = _read_first(desk, [*(warning for own in warnings.values() for warning in own), *said])
    return Documents(inscription, variant.style, sheets, note, typeset, files, said, told)


def _read_first(desk: Desk, warnings: Sequence[Message]) -> str:
    words, style = desk.words, desk.variant.root.section("style")
    paragraphs = [warning.text(words.language) for warning in warnings]
    if paragraphs and words.language == "uk" and "notation" not in style and "drive" in desk.variant.root:
        paragraphs.append(words("note.read_first.notation"))
    numbered = [f"{number}. {text}" for number, text in enumerate(dict.fromkeys(paragraphs), 1)]
    return "\n\n".join([words("note.read_first.heading"), *numbered]) + "\n" if numbered else ""


def _face(variant: Variant, key: str, base: Typeface) -> Typeface:
    name = getattr(variant.style, key)
    return own_typeface(Path(variant.source).parent / name, base, f"style.{key}") if name else base


def inscription_of(variant: Variant, words: Words, first_topic: str) -> Inscription:
    stamp = variant.stamp
    return Inscription(
        name=literal(variant.title).strip() or words(f"{first_topic}.subject"),
        document=words("common.note.document"),
        code=literal(stamp.code),
        student=literal(stamp.student),
        teacher=literal(stamp.teacher),
        organisation="\n".join(literal(line) for line in (stamp.institution, stamp.group) if line),
        date=literal(stamp.date),
        margin_boxes=variant.style.margin_boxes,
    )


def framed(plan: Plan, drawn: Arranged, scribe: Scribe, inscription: Inscription) -> dict[str, Page]:
    """A continuation sheet (`forces-2`) shares the file number of its first, so later names do not shift."""
    pages: dict[str, Page] = {}
    count = sum(map(len, drawn.sheets))
    for file_number, (own, run) in enumerate(zip(plan.sheets, drawn.sheets, strict=True), 1):
        for part, sheet in enumerate(run, 1):
            numbered = replace(inscription, document=own.title, sheet=len(pages) + 1, sheets=count)
            frame = ("frame", tuple(drawing_frame(scribe, *sheet.size, numbered)))
            name = f"{file_number}-{own.name}" + (f"-{part}" if part > 1 else "")
            pages[name] = Page(*sheet.size, (frame, *_groups(sheet)), pinned=bool(plan.pins.keys() & own.figures))
    return pages


def _groups(sheet: Sheet) -> Iterator[tuple[str, tuple[Shape, ...]]]:
    """A group goes without its topic's name wherever that leaves it unique on the sheet."""
    short = ["frame", *(name.partition(".")[2] for name, _ in sheet.figures)]
    for own, (name, shapes) in zip(short[1:], sheet.figures, strict=True):
        yield own if short.count(own) == 1 else name, shapes


def overflows(plan: Plan, drawn: Arranged) -> Iterator[Message]:
    """Of the sheets that the user has planned or pinned a figure on."""
    for own, run in zip(plan.sheets, drawn.sheets, strict=True):
        if len(run) > 1 and (own.key or plan.pins.keys() & own.figures):
            moved = [name for sheet in run[1:] for name, _ in sheet.figures if name in plan.figures]
            yield Message("input.sheet_overflows", name=own.name, count=len(run), figures=moved)


def _chapter(topic: str, report: Report, plan: Plan, drawn: Arranged) -> Chapter:
    """With the topic's figures, and with what the note may say of the sheets."""
    chapter = report.chapter if isinstance(report.chapter, Chapter) else report.chapter(drawn.scales)
    own = {name.partition(".")[2]: name for name in plan.figures if name.startswith(f"{topic}.")}

    def sheet_of(figure: str) -> str:
        return next((sheet.title for sheet in plan.sheets_with(f"{topic}.{figure}").values()), "")

    context = {
        "figures": list(own),
        "sheet_of": sheet_of,
        "all_drawn": all(sheet_of(short) for short, name in own.items() if plan.figures[name].scales),
    }
    figures = {short: drawn.figures[name] for short, name in own.items()}
    return replace(chapter, context={**context, **chapter.context}, figures={**figures, **chapter.figures})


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

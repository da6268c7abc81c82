"""The order of the note: which block of which template goes where."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from sheetgen.base.errors import Message
from sheetgen.base.words import Words
from sheetgen.documents.desk import Chapter, Desk
from sheetgen.drafting.frame import Inscription
from sheetgen.formula.markup import literal
from sheetgen.note.blocks import (
    PAGE_COUNT,
    Block,
    CaptionedTable,
    Heading,
    Illustration,
    Note,
    Paragraph,
    Source,
    TitlePage,
)
from sheetgen.note.data import data_table
from sheetgen.note.parsing import Part, parse_note
from sheetgen.note.strips import Format
from sheetgen.note.templates import fill
from sheetgen.variant.note import NoteSettings
from sheetgen.variant.style import SETS

_FEWEST_PAGES, MOST_PAGES = 35, 60
"""What departments ask of a project's note."""
_MOST_KEYWORDS = 15
_ENGINEERING = re.compile(
    r"linkage\.warning\.near_dead|cycle\.warning\.change_point|flywheel\.warning\.overload|sizing\.warning\.steep"
    r"|(belt|cam|cardan|friction_drive|gears)\.warning\.(stress|wrap|steep|large_roller|sharp|pivot|undercut|thin_tip"
    r"|low_contact_ratio|interference|ring_trimmed)"
)
"""Warnings whose first sentence is about the mechanism and belongs in the note too. The advice after it does not."""


def format_of(own: NoteSettings, pages: int = _FEWEST_PAGES) -> Format:
    """What the user has not set is chosen to suit a note that takes `pages` in the usual format."""
    points, spacing = (12 if own.is_project else 13), Format.spacing
    if pages > MOST_PAGES:
        spacing = 1.0
    elif own.is_project and pages < _FEWEST_PAGES:
        points, spacing = 14, 1.5
    return Format(own.font_size or points, own.spacing or spacing, own.indent)


def note_of(
    desk: Desk,
    chapters: Mapping[str, Chapter],
    warnings: Mapping[str, Sequence[Message]],
    inscription: Inscription,
    sheet_titles: Sequence[str],
    fits_line: Callable[[str], bool],
) -> Note:
    variant, words = desk.variant, desk.words
    settings = variant.note
    data = data_table(variant, words, {name: chapter.data for name, chapter in chapters.items()}, settings.names)
    order = [*SETS[variant.style.set].get("chapters", ()), *chapters]
    chapters = {name: chapters[name] for name in order if name in chapters}
    unsaid = [each for name, chapter in chapters.items() if not chapter.states_warnings for each in warnings[name]]
    keywords = [word.strip() for name in chapters for word in _about(words, name, "keywords").split(",") if word]
    shared: dict[str, object] = {
        "title": inscription.name,
        "given": desk.given,
        "sheet_titles": sheet_titles,
        "warnings": [_remark(each.text(words.language)) for each in unsaid if _ENGINEERING.fullmatch(each.phrase)],
        "topics": list(chapters),
        "project": settings.is_project,
        "work": settings.kind,
        "has_data": len(data.rows) > 1,
    }

    def own(block: str, template: str = "note-parts", **more: object) -> Part:
        return Part("", fill(words, template, block, shared | more), {}, {"data": data}, block)

    def topics(block: str) -> list[Part]:
        texts = {name: fill(words, name, block, {**shared, **each.context}).strip() for name, each in chapters.items()}
        return [
            Part(name, text, chapters[name].figures, chapters[name].tables, block)
            for name, text in texts.items()
            if text
        ]

    scheme, body = _scheme_apart(topics("chapter"))
    machine, drive = _first_section_apart(topics("description"))
    assumptions, summaries = topics("assumptions"), topics("summary")
    parts = []
    if settings.is_project:
        counts = {part.topic: len(re.findall(r"(?m)^# ", part.text)) for part in body}
        tasks = {
            name: (task, count) for name, count in counts.items() if count and (task := _about(words, name, "task"))
        }
        parts += [own("abstract", keywords=list(dict.fromkeys(keywords))[:_MOST_KEYWORDS]), *topics("abstract")]
        parts.append(own("introduction", tasks=tasks))
    parts.append(own("assignment", "note"))
    parts += [own("description")] if machine and not machine[0].text.startswith("#") else []
    parts += [*machine, own("data", has_scheme=bool(scheme)), *scheme, own("data_table")]
    parts += [own("tasks")] if len(data.rows) > 1 or scheme else []
    parts += [*topics("assignment"), *drive]
    parts += [own("assumptions"), *assumptions] if assumptions or "linkage" in chapters else []
    parts.append(own("method", approximates=any("≈" in part.text for part in body)))
    parts += [own("chapter", "note"), *body, own("summary", "note"), own("conclusion")]
    parts += [*(_counted(summaries) if settings.is_project else summaries), own("closing", "note"), *topics("closing")]
    parts.append(own("sources"))
    parts += [own("appendix", "note"), *topics("appendix")] if variant.style.questions else []
    blocks = parse_note(
        parts, words, list(map(literal, settings.sources)), number_all=settings.number_all, fits_line=fits_line
    )
    title_page = _title_page(desk, settings, inscription)
    if not settings.is_project:
        return Note(title_page, blocks)
    start = next((i for i, block in enumerate(blocks) if i and isinstance(block, Heading) and block.level == 1), 1)
    return Note(title_page, blocks[start:], (blocks[0], _extent(words, blocks, len(sheet_titles)), *blocks[1:start]))


def _scheme_apart(body: Sequence[Part]) -> tuple[list[Part], list[Part]]:
    """The linkage's scheme belongs with the data whose letters it explains."""
    scheme, rest = [], []
    for part in body:
        if part.topic == "linkage" and (line := re.search(r"(?m)^!figure mechanism:.*", part.text)):
            scheme.append(replace(part, text=line[0], block="assignment"))
            part = replace(part, text=part.text.replace(line[0], "", 1))
        rest.append(part)
    return scheme, rest


def _first_section_apart(description: Sequence[Part]) -> tuple[list[Part], list[Part]]:
    """A machine is described before its data; the sections after the first work with those data, and follow them."""
    halves = [(part, part.text.partition("\n## ")) for part in description]
    first = [replace(part, text=texts[0]) for part, texts in halves]
    return first, [replace(part, text=texts[1] + texts[2]) for part, texts in halves]


def _about(words: Words, topic: str, what: str) -> str:
    """The topic's own phrase, or else the note's."""
    for phrase in (f"{topic}.{what}", f"note.{what}.{topic}"):
        with suppress(KeyError):
            return words(phrase)
    return ""


def _counted(summaries: Sequence[Part]) -> Iterator[Part]:
    for number, part in enumerate(summaries, 1):
        yield replace(part, text=f"{number}.~{part.text}") if part.text[0].isalpha() and len(summaries) > 1 else part


def _extent(words: Words, blocks: Sequence[Block], sheets: int) -> Paragraph:
    """The abstract's first line, by ГОСТ 7.32."""
    counts = {
        "figures": sum(isinstance(block, Illustration) for block in blocks),
        "tables": sum(isinstance(block, CaptionedTable) for block in blocks),
        "sources": sum(isinstance(block, Source) for block in blocks),
        "appendices": sum(isinstance(block, Heading) and block.appendix for block in blocks),
    }
    listed = [words(f"note.extent.{name}", count=n) for name, n in {"pages": PAGE_COUNT, **counts}.items() if n]
    return Paragraph(words("note.extent.whole", counts=", ".join(listed), sheets=sheets))


def _title_page(desk: Desk, settings: NoteSettings, inscription: Inscription) -> TitlePage:
    """What is not given is a line to write on."""
    words, stamp = desk.words, desk.variant.stamp

    def written(text: str, blank: int = 22) -> str:
        return literal(text.strip() or "_" * blank)

    signatures = [
        words("common.note.student", name=written(stamp.student)),
        words("common.note.group", name=written(stamp.group)),
        words("common.note.teacher", name=written(stamp.teacher)),
        *([words("note.cover.date", date=inscription.date)] if stamp.date else []),
    ]
    department = written(settings.department, 36)
    says_so = re.search(r"(?i)кафедр|department|chair", department)
    year = settings.year or "".join(re.findall(r"\b\d{4}\b", stamp.date)[:1]) or "20___"
    return TitlePage(
        institution=literal(stamp.institution) or words("note.cover.institution", line=written("", 50)),
        department=department if says_so else words("note.cover.department", name=department),
        document=words("common.note.cover"),
        kind=words(f"note.cover.{settings.kind}"),
        subject=words("common.note.subject"),
        lead_in=words("note.cover.lead_in"),
        title=inscription.name,
        code=inscription.code,
        signatures=tuple(signatures),
        date=f"{literal(settings.town) or words('note.cover.town', line=written('', 16))}, {literal(year)}",
    )


def _remark(warning: str) -> str:
    return literal(re.split(r"(?<=\.)\s", warning)[0])

"""The order of the note: which block of which template goes where."""

import re
from collections.abc import Iterator, Mapping, Sequence

from sheetgen.base.errors import Message
from sheetgen.documents.desk import Chapter, Desk
from sheetgen.drafting.frame import Inscription
from sheetgen.formula.markup import literal
from sheetgen.note.blocks import Note, TitlePage
from sheetgen.note.data import data_table
from sheetgen.note.parsing import Part, parse_note
from sheetgen.note.templates import fill

_ENGINEERING = re.compile(
    r"linkage\.warning\.near_dead|cycle\.warning\.change_point|flywheel\.warning\.overload|sizing\.warning\.steep"
    r"|(belt|cam|cardan|friction_drive|gears)\.warning\.(stress|wrap|steep|large_roller|sharp|pivot|undercut|thin_tip"
    r"|low_contact_ratio|interference)"
)
"""Warnings whose first sentence is about the mechanism and belongs in the note too. The advice after it does not."""


def note_of(
    desk: Desk,
    chapters: Mapping[str, Chapter],
    warnings: Mapping[str, Sequence[Message]],
    inscription: Inscription,
    sheet_titles: Sequence[str],
) -> Note:
    variant, words = desk.variant, desk.words
    settings = variant.note
    unsaid = [each for name, chapter in chapters.items() if not chapter.states_warnings for each in warnings[name]]
    data = data_table(variant, words, {name: chapter.data for name, chapter in chapters.items()}, settings.names)
    shared = {
        "title": inscription.name,
        "given": desk.given,
        "sheet_titles": sheet_titles,
        "warnings": [_remark(each.text(words.language)) for each in unsaid if _ENGINEERING.fullmatch(each.phrase)],
        "topics": list(chapters),
        "project": settings.is_project,
        "has_data": len(data.rows) > 1,
    }

    def own(block: str, template: str = "note-parts") -> Part:
        return Part("", fill(words, template, block, shared), {}, {"data": data}, block)

    def topics(block: str) -> Iterator[Part]:
        for name, chapter in chapters.items():
            if (text := fill(words, name, block, {**shared, **chapter.context})).strip():
                yield Part(name, text, chapter.figures, chapter.tables, block)

    def headed(block: str, always: bool = False) -> list[Part]:
        return [own(block), *found] if (found := list(topics(block))) or always else []

    parts = [own("assignment", "note"), *headed("description"), own("data"), *topics("assignment")]
    parts += [*headed("assumptions", "linkage" in chapters), own("method")]
    for block in ("chapter", "summary", "closing"):
        parts += [own(block, "note"), *topics(block)]
    parts.append(own("sources"))
    if variant.style.questions:
        parts += [own("appendix", "note"), *topics("appendix")]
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
    return Note(title_page, parse_note(parts, words, [literal(source) for source in settings.sources]))


def _remark(warning: str) -> str:
    return literal(re.split(r"(?<=\.)\s", warning)[0])

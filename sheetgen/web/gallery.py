"""What a student can start from: the catalogue, the shipped examples, and a bare input link."""

from contextlib import suppress
from functools import cache
from pathlib import Path

from sheetgen.api import variant_from_text
from sheetgen.base.resources import VARIANTS
from sheetgen.base.words import Words
from sheetgen.catalogue.commented import commented_entry
from sheetgen.catalogue.entries import entry_text, one_entry
from sheetgen.catalogue.listing import listing
from sheetgen.catalogue.source.solution import BookletTask, read_source
from sheetgen.live.notes import source_notes
from sheetgen.live.scene import Json
from sheetgen.schemes.drawing import scheme_drawing
from sheetgen.topics.register import TOPICS
from sheetgen.variant.decoding import read_text
from sheetgen.web.filetext import Tables, rewritten, tables_of
from sheetgen.web.starts import FIRST_LINKS
from sheetgen.writers.svg import svg_bytes

CRANK = "crank"
_EXAMPLE = "example-"
_LINE_WEIGHT = 1.5
"""The pictures are shown small."""


@cache
def _examples() -> dict[str, Path]:
    return {_EXAMPLE + path.stem: path for path in sorted((VARIANTS / "examples").glob("*.toml"))}


def cards(words: Words) -> list[Json]:
    found: list[Json] = [
        {
            "kind": "machine" if scheme.confidence == "own" else "task",
            "name": scheme.name,
            "entries": scheme.entries,
            "title": scheme.title.text(words.language),
            "confidence": scheme.confidence,
            "badge": words(f"catalogue.confidence.{scheme.confidence}"),
        }
        for scheme in listing()
    ]
    for name, path in _examples().items():
        tables = tables_of(read_text(path))
        topics = [topic.name for topic in TOPICS if topic.name != "source" and tables.keys() & topic.sections]
        subject = words(f"{topics[-1]}.subject")
        found.append(
            {
                "kind": "example",
                "name": name,
                "entries": [name],
                "title": _title(path.stem, tables, words),
                "subject": subject,
            }
        )
    return found


def _title(stem: str, tables: Tables, words: Words) -> str:
    """An example's own is in one language."""
    if tables.get("language", "ru") == words.language and "title" in tables:
        return str(tables["title"])
    with suppress(KeyError):
        return words(f"web.example.{stem}")
    return ""


def starting_file(name: str, words: Words) -> Json:
    """`name` is looked up, and never joined to a path."""
    if name in FIRST_LINKS:
        tables = {"language": words.language, "format": 1, **FIRST_LINKS[name]}
        return {"name": words("web.own_name"), "text": rewritten("", tables)}
    if name in _examples():
        text = read_text(_examples()[name])
        tables, stem = tables_of(text), name.removeprefix(_EXAMPLE)
        if tables.get("language", "ru") != words.language:
            text = rewritten(text, tables | {"language": words.language, "title": _title(stem, tables, words)})
        return {"name": stem, "text": text}
    return {"name": one_entry(name), "text": commented_entry(name, words.language, words.language)}


def entry_notes(name: str, words: Words) -> Json:
    """What to know before choosing among a task's variants."""
    variant = variant_from_text(entry_text(name), name)
    task = read_source(variant)
    if not isinstance(task, BookletTask):
        return {}
    return source_notes(task, words) | {"angles": variant.tables["source"]["angles"]}


def scheme_picture(name: str, language: str) -> bytes:
    return _picture(one_entry(name), language)


@cache
def _picture(entry: str, language: str) -> bytes:
    variant = variant_from_text(entry_text(entry), entry, {"language": language})
    return svg_bytes(scheme_drawing(variant), weight=_LINE_WEIGHT, outlined=True)

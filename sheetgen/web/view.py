"""The answer to every change on the page: the text, the form, and the moving pictures or the error."""

from collections.abc import Iterator, Sequence
from itertools import islice

from sheetgen.api import hints_for, solve, variant_from_text
from sheetgen.base.errors import InputError, Message
from sheetgen.base.words import Words
from sheetgen.catalogue.flips import has_choice
from sheetgen.catalogue.overrides import value_at
from sheetgen.catalogue.register import ALL_TOPICS
from sheetgen.catalogue.source.solution import BookletTask
from sheetgen.live import shows
from sheetgen.live.formulas import Typesetter
from sheetgen.live.notes import source_notes
from sheetgen.live.scene import Json
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.topics.solving import Solution, solve_topics, solving_order
from sheetgen.variant.decoding import MAX_FILE_BYTES
from sheetgen.variant.expressions import NAME
from sheetgen.variant.model import Variant
from sheetgen.web.composing import free_letters
from sheetgen.web.edits import edited, shown_tables
from sheetgen.web.filetext import Tables, written
from sheetgen.web.form import form_of
from sheetgen.web.posted import Posted
from sheetgen.web.sketch import handles
from sheetgen.web.todo import lacking

_MOVING = ("linkage", "cam", "gears")
_FILE_KEYS = ("sheet_font", "note_font")


def posted_variant(text: str, name: str) -> Variant:
    """A variant that came in a request, which must not make the server read any file."""
    if len(text.encode()) > MAX_FILE_BYTES:
        raise InputError("input.too_large", limit=MAX_FILE_BYTES // 1000)
    variant = variant_from_text(text, name)
    for key in _FILE_KEYS:
        if getattr(variant.style, key):
            raise InputError("web.error.own_font", f"style.{key}")
    return variant


def view(text: str, edits: Sequence[Posted], words: Words, *, whole: bool, only: str = "") -> Json:
    """Unless `whole`, work that no picture needs is left out, and the answer says so with `partial`.

    `only` names the one show that is wanted at once.
    """
    answer: Json = {}
    for edit in edits:
        try:
            text = edited(text, edit, words)
        except InputError as error:
            answer["refused"] = described(error, {}, words)
    tables, given = None, None
    try:
        tables = shown_tables(text)
        variant = posted_variant(text, "")
        quick = None if whole else _quickly_solved(variant, [only] if only in _MOVING else _MOVING)
        solution = quick or solve(variant)
        answer |= {"partial": quick is not None, **_pictures(solution, tables, words)}
        if only and edits and all(edit.text("do") == "set" and edit.texts("path")[0] == "given" for edit in edits):
            # A given value changes no row but its own, so the form can wait for the whole answer.
            return answer | {"text": text, "partial": True}
        given = solution.variant.given
    except InputError as error:
        answer["error"] = described(error, tables or {}, words)
    return answer | {"text": text, "form": None if tables is None else form_of(tables, given, words)}


def described(error: InputError, tables: Tables, words: Words) -> Json:
    """`places` are the keys of the form's rows and cards that it may be shown at, the likeliest first."""
    path, given = tuple(error.key.split(".")), tables.get("given")
    value = value_at(tables, path)
    names = NAME.findall(written(value)) if isinstance(value, str | list) and isinstance(given, dict) else []
    places = [f"given.{name}" for name in names if name in (given or ())] if path[0] != "given" else []
    said = " ".join(message.text(words.language) for message in (error.message, *error.hints))
    return {
        "text": said[:1].upper() + said[1:] if said.split(" ")[0].isalpha() and said.split(" ")[0].islower() else said,
        "key": error.key,
        "places": places[:1] + [".".join(path[:depth]) for depth in range(len(path), 0, -1)],
        "line": error.message.values.get("line"),
    }


def _quickly_solved(variant: Variant, shown: Sequence[str]) -> Solution | None:
    """Only the topics that the pictures need; None if that leaves nothing out."""
    # The catalogue's notes speak of the linkage, and would otherwise wait for every topic.
    kept = {topic.name for topic in solving_order(variant, ALL_TOPICS, shown)} | {"source"}
    cam = variant.tables.get("cam")
    is_studied = "cam" in kept and isinstance(cam, dict) and "study" in cam
    if not kept & set(shown) or (
        not is_studied and all(own.name in kept for own in solving_order(variant, ALL_TOPICS))
    ):
        return None
    if is_studied and isinstance(cam, dict):
        variant = variant.with_tables({**variant.tables, "cam": {key: cam[key] for key in cam if key != "study"}})
    return solve_topics(variant, [topic for topic in ALL_TOPICS if topic.name in kept])


def _pictures(solution: Solution, tables: Tables, words: Words) -> Json:
    task, linkage = solution.topics.get("source"), solution.topics.get("linkage")
    # What the catalogue says of its scheme has a place of its own.
    warnings: list[Message] = [
        *solution.doubts,
        *hints_for(solution.variant),
        *(warning for solved in solution.topics.values() if solved is not task for warning in solved.warnings),
    ]
    return {
        "title": solution.variant.title,
        "shows": shows(solution, words),
        "warnings": [warning.text(words.language) for warning in warnings],
        "source": source_notes(task, words) if isinstance(task, BookletTask) else None,
        "parts": _parts(linkage, tables, words) if isinstance(linkage, LinkageSolution) else None,
        "todo": list(lacking(solution, tables, words)),
    }


def _parts(linkage: LinkageSolution, tables: Tables, words: Words) -> Json:
    """What the dialogs, the sketch and the flip buttons choose from."""
    mechanism, translating = linkage.mechanism, linkage.structure.translating
    links = [
        {
            "number": number,
            "points": list(link.points),
            "turns": number not in translating,
            "length": float(f"{max(abs(place) for place in link.points.values()) if number != FRAME else 0:.3g}"),
        }
        for number, link in sorted(mechanism.links.items())
    ]
    return {
        "links": links,
        "letters": list(islice(free_letters(mechanism.carriers), 3)),
        "groups": list(_groups(linkage, "sizing" in tables)),
        "sketch": handles(linkage, tables, Typesetter(words)),
        "isAlone": len(links) == 2 or (len(links) == 4 and linkage.structure.cylinder is not None),
        "drive": "cylinder" if linkage.structure.cylinder else "slider" if mechanism.drive.sliding else "crank",
    }


def _groups(linkage: LinkageSolution, is_sized: bool) -> Iterator[Json]:
    for group in linkage.structure.groups:
        flips = not is_sized and has_choice(group)
        yield {"link": min(group.links), "links": group.links, "name": group.name, "flips": flips}

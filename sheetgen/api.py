"""The three steps: load a variant, solve it, build its files."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sheetgen.base.errors import InputError, Message
from sheetgen.catalogue.entries import entry_tables, expand, one_entry
from sheetgen.catalogue.keys import read_variant
from sheetgen.catalogue.mentions import idle_warnings
from sheetgen.catalogue.overrides import resolved
from sheetgen.catalogue.register import ALL_TOPICS
from sheetgen.documents.limits import check_drawable
from sheetgen.documents.output import folder_name, write_folder
from sheetgen.topics.solving import Solution, solve_topics
from sheetgen.variant.decoding import parse_tables, read_text, saved_path, stem_of
from sheetgen.variant.model import Variant

if TYPE_CHECKING:
    from sheetgen.documents.desk import Desk, Report
    from sheetgen.documents.set import Documents

Source = str | os.PathLike[str] | Variant
PRINT_FILE = "print.pdf"
ROSTER_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
"""What is taken for a roster. The last two are here to be refused with advice."""


@dataclass(frozen=True)
class Built:
    solution: Solution
    folder: Path
    files: tuple[Path, ...]
    warnings: tuple[Message, ...]
    """Those of the solution, and those that came up in drawing it."""


@dataclass(frozen=True)
class Rendered:
    files: Mapping[str, bytes]
    warnings: tuple[Message, ...]
    title: str


@contextmanager
def naming(file: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.file = error.file or file
        raise


def catalogue_names(source: str | os.PathLike[str]) -> list[str] | None:
    """Internal: the entries that a source stands for. An existing file of that name wins."""
    return expand(source) if isinstance(source, str) and not os.path.isfile(source) else None


def is_roster(source: str | os.PathLike[str]) -> bool:
    return Path(source).suffix.lower() in ROSTER_SUFFIXES


def load(source: Source, overrides: Mapping[str, object] | None = None) -> Variant:
    """Read a variant file, or a catalogue entry such as "12Б".

    `overrides` maps `[given]` names or dotted keys, such as `drive.angle`, to new values; "flip" to what to reverse.
    """
    if isinstance(source, Variant):
        return _variant(source.tables, source.name, overrides, source.source) if overrides else source
    if catalogue_names(source):
        name = one_entry(str(source))
        return _variant(entry_tables(name), name, overrides, name)
    path = Path(source)
    with naming(str(path)):
        if is_roster(path):
            raise InputError("roster.only_build")
        return variant_from_text(read_text(saved_path(path)), stem_of(path), overrides, str(path))


def variant_from_text(text: str, name: str, overrides: Mapping[str, object] | None = None, source: str = "") -> Variant:
    """Internal: `load` for the text of a file."""
    with naming(source):
        return _variant(parse_tables(text), name, overrides, source)


def _variant(tables: Mapping[str, Any], name: str, overrides: Mapping[str, object] | None, source: str) -> Variant:
    with naming(source):
        return read_variant(resolved(tables, overrides or {}), name, source)


def solve(source: Source) -> Solution:
    """Solve every topic of the variant. Draws nothing and writes nothing."""
    variant = load(source)
    with naming(variant.source):
        solution = solve_topics(variant, ALL_TOPICS)
    return replace(solution, doubts=(*solution.doubts, *idle_warnings(variant, solution.variant)))


def build(
    source: Source,
    output: str | os.PathLike[str] = "output",
    *,
    force: bool = False,
    templates: str | os.PathLike[str] | None = None,
) -> Built:
    """Write the sheets, the note and results.json to `output/<name>/`.

    Either every file is replaced or none is. `force` allows overwriting files edited since the last build.
    Files in `templates/<language>/` take the place of the shipped ones of the same name.
    """
    solution = solve(source)
    folder = Path(output) / folder_name(solution.variant.name)
    made = rendered(solution, Path(templates) if templates else None)
    with naming(solution.variant.source):
        write_folder(folder, made.files, force=force)
    return Built(solution, folder, tuple(folder / name for name in made.files), made.warnings)


def hints_for(variant: Variant) -> tuple[Message, ...]:
    """Internal: what is worth telling the user once, though nothing is wrong."""
    unchosen = "drive" in variant.root and "notation" not in variant.root.section("style")
    return (Message("note.read_first.notation"),) if unchosen and variant.language == "uk" else ()


def reports_of(solution: Solution, templates: Path | None = None) -> "tuple[Desk, dict[str, Report]]":
    """Internal: what each topic can draw."""
    from sheetgen.documents.set import desk_for

    tables = solution.variant.tables
    links = [link.get("points", {}) for link in tables.get("link", {}).values()]
    check_drawable(len(tables.get("given", {})), len(links), len({name for points in links for name in points}))
    desk, topics = desk_for(solution.variant, templates), {topic.name: topic for topic in ALL_TOPICS}
    return desk, {name: topics[name].module("report").report(solved, desk) for name, solved in solution.topics.items()}


def documents_of(solution: Solution, templates: Path | None = None) -> "Documents":
    """Internal: the sheets and the note as shapes and blocks."""
    from sheetgen.documents.set import put_together

    warnings = {"": solution.doubts} | {name: solved.warnings for name, solved in solution.topics.items()}
    return put_together(*reports_of(solution, templates), warnings)


def rendered(solution: Solution, templates: Path | None = None) -> Rendered:
    """Internal: `build` without the writing."""
    # Imported here: the drawing libraries take a second to load, and `solve` has no use for them.
    from sheetgen.documents.rendering import render
    from sheetgen.formula.markup import reveal

    with naming(solution.variant.source):
        documents = documents_of(solution, templates)
        files = render(documents) | {"results.json": solution.to_json().encode()}
    if solution.variant.style.animate:
        from sheetgen.live.animation import animation_files

        files |= animation_files(solution)
    titles = reveal(documents.inscription.name), documents.inscription.document
    if solution.variant.style.print:
        from sheetgen.writers.binder import bound_pdf_bytes

        suffix = "-A4.pdf" if solution.variant.style.tiles else ".pdf"
        parts = {titles[1]: files["note.pdf"]} | {name: files[name + suffix] for name in documents.sheets}
        files[PRINT_FILE] = bound_pdf_bytes(parts, titles[0], solution.variant.stamp.student)
    return Rendered(files, (*solution.warnings, *documents.warnings), titles[0])

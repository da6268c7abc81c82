"""The `[source]` table, as things to tell the user."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.base.units import Unit
from sheetgen.catalogue.assumptions import holds
from sheetgen.catalogue.entries import LETTERS, entry_tables, machine_files, task_files
from sheetgen.catalogue.flips import flip_choices, flipped
from sheetgen.catalogue.keys import read_variant
from sheetgen.catalogue.source.keys import LISTS
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

_PARTS = ("frame", "link", "slide", "drive", "assembly", "near", "load")
_UNITS = {"l": Unit.METRE, "x": Unit.METRE, "y": Unit.METRE, "J": Unit.INERTIA}
"""By the first letter of a booklet's name, for the values whose unit no key gives away."""


@dataclass(frozen=True)
class Statement:
    message: Message
    flip: str = ""
    """What to flip if the user's figure shows otherwise."""


class _Bulleted(Message):
    """A heading, and under it a line for each item."""

    def __init__(self, phrase: str, items: Sequence[Message]) -> None:
        super().__init__(phrase)
        self.items = items

    def text(self, language: str = "en") -> str:
        return "\n  – ".join([super().text(language), *(item.text(language) for item in self.items)])


@dataclass(frozen=True)
class Machine:
    """An entry with data of our own: all that it adds is a title in the variant's language."""

    name: str
    expanded: Variant
    warnings: tuple[Message, ...] = ()

    def results(self) -> dict[str, Any]:
        return {"entry": self.name}


@dataclass(frozen=True)
class BookletTask:
    name: str
    expanded: Variant
    confidence: str
    verdict: Message
    statements: Mapping[str, Sequence[Statement]]
    """By the names in `LISTS`; none is empty."""
    changes: Message | None

    @property
    def warnings(self) -> tuple[Message, ...]:
        lists = [
            _Bulleted(
                f"source.heading.{key}",
                [Message("source.with_flip", text=s.message, flip=s.flip) if s.flip else s.message for s in statements],
            )
            for key, statements in self.statements.items()
        ]
        return (Message("source.compare", confidence=self.verdict), *lists, *filter(None, [self.changes]))

    def results(self) -> dict[str, Any]:
        return {"entry": self.name, "confidence": self.confidence}


def solve(variant: Variant, solved: Mapping[str, Any]) -> Machine | BookletTask:
    if not solved:
        raise InputError("input.no_topic")
    return read_source(variant)


def read_source(variant: Variant) -> Machine | BookletTask:
    section = variant.root.section("source")
    if "machine" in section:
        name = section.allow("machine", "flipped").choice("machine", machine_files())
        return Machine(name, _titled(variant, Message(f"catalogue.machine.{name}")))
    task, letter = section.integer("task", within=(1, max(task_files()))), section.choice("variant", LETTERS)
    confidence = section.choice("confidence")
    statements = {key: [_statement(key, item) for item in section.sections(key)] for key in LISTS}
    flips = section.texts("flipped")
    entry, changes = _compared(variant, f"{task}{letter}", flips)
    statements["assumed"] = [
        statement
        for statement, item in zip(statements["assumed"], section.sections("assumed"), strict=True)
        if statement.flip not in flips and holds(item.text("say"), statement.message.values, variant.tables, entry)
    ]
    if unused := section.texts("unused"):
        statements["remarks"].append(Statement(Message("source.remarks.unused", names=unused)))
    for name in variant.given.values:
        if name[0] in _UNITS and (name in unused or name in variant.given.used):
            variant.given.number(name, section.path, _UNITS[name[0]])
    return BookletTask(
        name=f"{task}{letter}",
        expanded=_titled(variant, Message("source.booklet_title", task=task, variant=letter)),
        confidence=confidence,
        verdict=Message(f"source.confidence.{confidence}", task=task),
        statements={key: found for key, found in statements.items() if found},
        changes=Message("source.changed", changes=changes) if changes else None,
    )


def _titled(variant: Variant, title: Message) -> Variant:
    return replace(variant, title=variant.title or title.text(variant.language))


def _statement(kind: str, item: Section) -> Statement:
    phrase = f"source.{kind}.{item.text('say')}"
    values = {key: item.raw(key) for key in item if key not in ("say", "flip")}
    try:
        wanted = re.findall(r"\{(\w+)\}", Message(phrase).text())
    except KeyError:
        raise InputError("source.unknown", item.place("say"), name=item.text("say")) from None
    for key in wanted:
        item.raw(key)
    return Statement(Message(phrase, **values), item.text("flip"))


def _compared(variant: Variant, entry: str, flips: Sequence[str]) -> tuple[dict[str, Any], list[Message | str]]:
    """The entry with the file's flips, and what the user has made different by a flip, an option or an edit."""
    tables = entry_tables(entry)
    given = tables["given"]
    tables["given"], printed = variant.tables.get("given", {}), read_variant(tables, entry).given.values
    changes: list[Message | str] = [name for name, value in variant.given.values.items() if printed.get(name) != value]
    for what in flips:
        try:
            if what not in flip_choices(tables):
                continue
            tables = flipped(tables, what)
        except InputError:
            # It was made on an edited scheme; the part that it changed is named below.
            continue
        kind, _, name = what.partition(":")
        changes.append(Message(f"source.flip.{kind}", name=name))
    changed = [part for part in _PARTS if variant.tables.get(part) != tables.get(part)]
    for part in dict.fromkeys("assembly" if part == "near" else part for part in changed):
        changes.append(Message(f"source.part.{part}"))
    return tables | {"given": given}, changes

"""Solving a variant's topics, each once, in the order that their needs ask for."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, runtime_checkable

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.register import Topic
from sheetgen.variant.model import Variant
from sheetgen.variant.slips import Slips


class Solved(Protocol):
    @property
    def warnings(self) -> tuple[Message, ...]:
        """Shown on the terminal and in the note."""

    def results(self) -> dict[str, Any]:
        """What goes under the topic's name in results.json, unless it is empty."""


@runtime_checkable
class Expanding(Protocol):
    """A solution that supplies data for the topics after it, as sizing does for the linkage."""

    @property
    def expanded(self) -> Variant: ...


@dataclass(frozen=True)
class Solution:
    """A solved variant. `topics` and `doubts` are internal; read the numbers from `results`."""

    variant: Variant
    topics: Mapping[str, Solved]
    doubts: tuple[Message, ...] = ()
    """Warnings about the input itself, which the note does not print."""

    @property
    def results(self) -> dict[str, Any]:
        """The contents of results.json."""
        return {name: own for name, solved in self.topics.items() if (own := solved.results())}

    @property
    def warnings(self) -> tuple[Message, ...]:
        return (*self.doubts, *(warning for solved in self.topics.values() for warning in solved.warnings))

    def to_json(self) -> str:
        return json.dumps(self.results, indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def solving_order(variant: Variant, topics: Sequence[Topic], wanted: Iterable[str] | None = None) -> list[Topic]:
    """The file's topics, or those that `wanted` rest on, each after all that it reads."""
    written = [topic for topic in topics if any(section in variant.root for section in topic.sections)]
    is_project = bool(written) and variant.style.set != "topics"
    present = {topic.name: topic for topic in topics if topic in written or (is_project and topic.of_projects)}
    order: dict[str, Topic] = {}

    def visit(topic: Topic, waiting: tuple[str, ...]) -> None:
        assert topic.name not in waiting, f"topics need each other in a circle: {waiting}"
        if topic.name not in order:
            for name in _read_by(topic, variant, present):
                visit(present[name], (*waiting, topic.name))
            order[topic.name] = topic

    names = set(present if wanted is None else wanted)
    for topic in sorted(present.values(), key=lambda topic: not topic.supplies_values):
        if topic.name in names or topic.supplies_values:
            visit(topic, ())
    return list(order.values())


def _read_by(topic: Topic, variant: Variant, present: Mapping[str, Topic]) -> Iterator[str]:
    for name in topic.needs:
        if name not in present:
            raise InputError(topic.lacking, topic.name)
        yield name
    for name, _, flag in (used.partition(".") for used in topic.uses):
        if name in present and (not flag or variant.root.section(name).flag(flag)):
            yield name


def solve_topics(variant: Variant, topics: Sequence[Topic]) -> Solution:
    """A topic is handed the solutions that it declares, and no others."""
    solved: dict[str, Any] = {}
    slips, order = Slips(), solving_order(variant, topics)
    if not order:
        raise InputError("input.no_topic")
    for topic in order:
        read = {name: solved[name] for name in _read_by(topic, variant, {each.name: each for each in order})}
        try:
            solved[topic.name] = last = topic.module("solution").solve(variant, read)
        except InputError as error:
            slips.update(variant.given.slips)
            error.hints = () if error.key in slips else slips.warnings
            raise
        slips.update(variant.given.slips)
        if isinstance(last, Expanding):
            variant = last.expanded
    chapters = {topic.name: solved[topic.name] for topic in topics if topic.name in solved and not topic.stage_of}
    return Solution(variant, chapters, slips.warnings)

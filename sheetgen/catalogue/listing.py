"""The catalogue as a list, for `sheetgen list` and for galleries."""

from dataclasses import dataclass
from functools import cache

from sheetgen.base.errors import Message
from sheetgen.catalogue.entries import entry_tables, expand, machine_files, task_files
from sheetgen.catalogue.linkage import structure_of
from sheetgen.topics.register import TOPICS


@dataclass(frozen=True)
class Listed:
    """One scheme: a task with its six variants, or a machine."""

    name: str
    entries: tuple[str, ...]
    """The names that build: `12А` to `12Е`, or `shaper`."""
    title: Message
    groups: tuple[str, ...]
    """The kinds of its Assur groups, in the order of attachment."""
    confidence: str
    """`stated`, `likely` or `guess`, and `own` for a machine. Its word is the phrase `catalogue.confidence.<it>`."""
    topics: tuple[str, ...]


def listing() -> list[Listed]:
    return [listed(name) for name in (*map(str, task_files()), *machine_files())]


@cache
def listed(name: str) -> Listed:
    entries = tuple(expand(name) or ())
    tables = entry_tables(entries[0])
    groups = structure_of(tables).groups
    kinds = tuple(group.kind for group in groups)
    if name in machine_files():
        title = Message(f"catalogue.machine.{name}")
    else:
        # In an RPR group the first link is the block, and link 0 is the frame.
        base = "swinging" if kinds[0] == "RPR" and groups[0].bases[0] == 0 else kinds[0]
        title = Message(f"catalogue.second.{kinds[1]}", base=Message(f"catalogue.base.{base}"))
    topics = tuple(topic.name for topic in TOPICS if not topic.stage_of and tables.keys() & set(topic.sections))
    return Listed(name, entries, title, kinds, tables["source"].get("confidence", "own"), topics)

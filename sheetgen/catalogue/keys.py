"""Every key that a variant file may have, and its label."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from sheetgen.base.words import Words
from sheetgen.catalogue.source import keys as source
from sheetgen.topics.register import TOPICS
from sheetgen.variant.keys import OPTIONAL, Holds, table, text
from sheetgen.variant.model import COMMON_KEYS, Variant, read_tables

_READ = table("", *COMMON_KEYS, *(key for topic in TOPICS if not topic.stage_of for key in topic.keys), *source.KEYS)
FILE = table(
    "",
    *_READ.keys,
    text("task", OPTIONAL, Holds.TEXT, about="Start from this [catalogue](catalogue.md) entry"),
    text("variant", OPTIONAL, Holds.TEXT, about="Its letter or number, if `task` is only a number"),
    text("flip", OPTIONAL, many=True, or_one=True, about="Parts of the linkage, as `--flip` names them"),
)
"""As it is written. The last three keys are carried out, and so gone, before it is read."""
_HOMES = {section: topic.name for topic in reversed(TOPICS) for section in topic.sections} | {"note": "note"}


def read_variant(tables: Mapping[str, Any], name: str, source: str = "") -> Variant:
    return read_tables(tables, _READ, name, source)


def label_phrases(path: Sequence[str], value: str = "", part: str = "") -> list[str]:
    """Where the label of a declared key, or of a choice or a part of it, is looked for: in its topic's file first."""
    *outer, name = (each for each in path if not each.isdigit())
    own = f"{_HOMES.get(path[0], 'keys')}.label"
    if value:
        return [f"{own}.choice.{name}.{value}"]
    if part:
        return [f"{own}.part.{part}", f"keys.label.part.{part}"]
    names = [each for each in outer if not each.isupper()]
    # A table that repeats its section's keys, as [cam.second] does, borrows their labels.
    holder, borrowed = "_".join(names) or "file", "_".join(names[:1] + names[2:])
    return [f"{own}.{holder}.{name}", f"keys.label.any.{name}", f"{own}.{borrowed}.{name}"]


def label(words: Words, path: Sequence[str], value: str = "", part: str = "") -> str:
    """What has no label, as an unknown key has not, stays as it is written."""
    for phrase in label_phrases(path, value, part):
        with suppress(KeyError):
            return words(phrase)
    return value or part or path[-1]

"""A catalogue entry as a file to edit, with its comments in the user's language."""

import re
import tomllib
from collections.abc import Iterator

from sheetgen.base.errors import Message
from sheetgen.base.resources import TEMPLATES
from sheetgen.base.words import template_text
from sheetgen.catalogue.entries import entry_text, with_line

_COMMENT = re.compile(r"(?m)(?<=# ).+$")


def commented_entry(name: str, comments: str, sheets: str | None = None) -> str:
    """`comments` and `sheets` are languages; without the second, the entry's own stays."""
    text = entry_text(name)
    translations = {message.text("en"): message.text(comments) for message in _comments(text)}
    text = _COMMENT.sub(lambda match: translations.get(match[0], match[0]), text)
    return with_line(text, "language", f'"{sheets}"') if sheets else text


def _comments(text: str) -> Iterator[Message]:
    for key in tomllib.loads(template_text(TEMPLATES / "en" / "catalogue.toml"))["comment"]:
        yield Message(f"catalogue.comment.{key}")
    source = tomllib.loads(text)["source"]
    if "machine" in source:
        yield Message(f"catalogue.about.{source['machine']}")
        return
    yield Message(f"source.confidence.{source['confidence']}", task=source["task"])
    for kind in ("assumed", "corrected", "remarks"):
        yield from (Message(f"source.{kind}.{item['say']}", **item) for item in source.get(kind, []))

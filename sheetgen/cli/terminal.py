"""What the commands print in the same way."""

import sys
from collections.abc import Iterable

from sheetgen.base.errors import Message
from sheetgen.base.words import Words

FAULT = 1
BAD_INPUT = 2
DISAGREES = 3
INTERRUPTED = 130


def warn(source: str, warnings: Iterable[Message], words: Words) -> None:
    for warning in warnings:
        print(words("cli.warning", source=source, text=warning.text(words.language)), file=sys.stderr)


def aligned(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)

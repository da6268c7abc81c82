"""The note as a list of blocks, the same for every output format. Their text is formula markup."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.tables import Table

PAGE_COUNT = "\x03"
"""Stands for it in the abstract. Users' text never holds control characters."""
LINK = re.compile("\x01([a-z]+) ([^\x02]*)\x02")
"""A reference in linked text: its target's class, in small letters, and its number."""


def link(kind: str, number: str) -> str:
    return f"\x01{kind} {number}\x02"


@dataclass(frozen=True)
class Heading:
    level: int
    number: str
    """Empty for a part that stands outside the numbering, such as the conclusion."""
    text: str
    appendix: bool = False
    """Its number is then a letter."""


@dataclass(frozen=True)
class Paragraph:
    text: str
    linked: str = field(default="", repr=False)
    """The same text with each reference as a `LINK`, if it has any."""


@dataclass(frozen=True)
class ListItem:
    text: str
    linked: str = field(default="", repr=False)


@dataclass(frozen=True)
class Source:
    number: str
    text: str


@dataclass(frozen=True)
class Formula:
    markup: str
    number: str
    shares_line: bool = False
    """With the next formula, whose number serves both."""


@dataclass(frozen=True)
class CaptionedTable:
    number: str
    caption: str
    table: Table


@dataclass(frozen=True)
class Illustration:
    """One or more drawings, side by side where they fit; several are lettered а, б, в."""

    number: str
    caption: str
    drawings: tuple[Drawing, ...]


Block = Heading | Paragraph | ListItem | Formula | CaptionedTable | Illustration | Source


def beside(first: str, second: str) -> str:
    return rf"{first}\quad {second}"


def in_lines(blocks: Iterable[Block]) -> Iterator[Block]:
    """With the formulas that share a line made one."""
    waiting = ""
    for block in blocks:
        if isinstance(block, Formula) and waiting:
            block = replace(block, markup=beside(waiting, block.markup))
        waiting = block.markup if isinstance(block, Formula) and block.shares_line else ""
        if not waiting:
            yield block


@dataclass(frozen=True)
class TitlePage:
    institution: str
    document: str
    subject: str
    title: str
    code: str
    signatures: tuple[str, ...]
    date: str
    """The last line: the town and the year."""
    department: str = ""
    kind: str = ""
    """Of the work, under the name of the document."""
    lead_in: str = ""
    """Before the title."""


@dataclass(frozen=True)
class Note:
    title_page: TitlePage
    blocks: tuple[Block, ...]
    front: tuple[Block, ...] = ()
    """What comes before the contents: the abstract."""

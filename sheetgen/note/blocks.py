"""The note as a list of blocks, the same for every output format. Their text is formula markup."""

from dataclasses import dataclass

from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.tables import Table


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


@dataclass(frozen=True)
class ListItem:
    text: str


@dataclass(frozen=True)
class Formula:
    markup: str
    number: str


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


Block = Heading | Paragraph | ListItem | Formula | CaptionedTable | Illustration


@dataclass(frozen=True)
class TitlePage:
    institution: str
    document: str
    subject: str
    title: str
    code: str
    signatures: tuple[str, ...]
    date: str


@dataclass(frozen=True)
class Note:
    title_page: TitlePage
    blocks: tuple[Block, ...]

"""The nodes of a formula."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum, auto


class Role(IntEnum):
    VARIABLE = auto()
    NUMBER = auto()
    TEXT = auto()
    OPERATOR = auto()
    """Stands between two operands, with a space on each side."""
    RELATION = auto()
    SIGN = auto()
    """Unary signs and punctuation."""


@dataclass(frozen=True)
class Atom:
    text: str
    role: Role


@dataclass(frozen=True)
class Space:
    width: float
    """In capital heights."""


@dataclass(frozen=True)
class Row:
    items: tuple[Node, ...]


@dataclass(frozen=True)
class Scripts:
    base: Node
    lower: Node | None
    upper: Node | None


@dataclass(frozen=True)
class Fraction:
    numerator: Node
    denominator: Node


@dataclass(frozen=True)
class Root:
    body: Node


@dataclass(frozen=True)
class Brackets:
    opening: str
    body: Node
    closing: str


@dataclass(frozen=True)
class Bar:
    """The bar over a vector."""

    body: Node


@dataclass(frozen=True)
class Under:
    """Underlined `lines` times, with a caption beneath: what is known of a vector, or the range of a sum."""

    body: Node
    lines: int
    caption: Node


Node = Atom | Space | Row | Scripts | Fraction | Root | Brackets | Bar | Under

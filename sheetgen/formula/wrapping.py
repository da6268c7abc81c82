"""Breaking text and formulas into lines."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from sheetgen.formula.layout import Box, Setter, beside
from sheetgen.formula.tree import Atom, Brackets, Fraction, Node, Role, Row, Scripts, Space

Inline = Sequence[str | Row]
_SHORT_WORD = re.compile(r"(?<![^\s(«“])([^\W\d_]) +")
_BEFORE_DASH = re.compile(r" +(?=[–—])")


class _Piece(NamedTuple):
    """What stays on one line."""

    nodes: Sequence[Node]
    boxes: Sequence[Box]
    """No-break spaces stand between them."""
    spaced: bool = False
    """Whether a space comes before it."""

    @property
    def sign(self) -> Atom | None:
        """When it continues a formula: the sign repeated at the end of the line broken before it."""
        first = self.nodes[0]
        if isinstance(first, Atom) and first.role in (Role.RELATION, Role.OPERATOR) and not self.spaced:
            return first
        return None

    def width(self, space: float) -> float:
        return sum([box.width for box in self.boxes]) + space * (len(self.boxes) - 1)


def tied(inline: Inline) -> Inline:
    """With no-break spaces where prose must not break: after a one-letter word and before a dash."""
    return [
        _BEFORE_DASH.sub("\xa0", _SHORT_WORD.sub("\\1\xa0", run)) if isinstance(run, str) else run for run in inline
    ]


def wrap(inline: Inline, setter: Setter, width: float, *, indent: float = 0.0, justify: bool = False) -> list[Box]:
    """Lines no wider than `width`. A formula breaks only when it has to, repeating the sign as ГОСТ 2.105 asks."""
    space = setter.text(" ")
    broken = _broken(list(_pieces(inline, setter, width - indent)), setter, width, indent)
    lines: list[Box] = []
    for pieces, following in zip(broken, [*broken[1:], []], strict=True):
        line = [Box(indent)] if indent and not lines else []
        for index, piece in enumerate(pieces):
            for place, box in enumerate(piece.boxes):
                line += [space, box] if place or (index and piece.spaced) else [box]
        if following and following[0].sign:
            line.append(setter.node(following[0].sign))
        if following and justify and (gaps := sum(box is space for box in line)):
            slack = width - sum(box.width for box in line)
            stretched = Box(space.width + min(slack / gaps, 2.5 * setter.size))
            line = [stretched if box is space else box for box in line]
        lines.append(beside(line))
    return lines


def formula_lines(formula: Row, setter: Setter, width: float) -> list[Row]:
    """The formula in as few lines as fit `width`, and those of about one length."""
    if not (pieces := list(_pieces([formula], setter, width))):
        return [formula]
    broken = _broken(pieces, setter, width, 0.0)
    if len(broken) > 1:
        apart = [Row(tuple(nodes)) for wide, nodes in groupby(formula.items, _is_wide_space) if not wide]
        if len(apart) == len(broken) and all(setter.node(each).width <= width for each in apart):
            return apart
        trials = (_broken(pieces, setter, width * share / 20, 0.0) for share in range(10, 21))
        broken = min((trial for trial in trials if len(trial) == len(broken)), key=_awkwardness, default=broken)
    signs = [[line[0].sign] if line[0].sign else [] for line in broken[1:]]
    return [
        Row((*(node for piece in line for node in piece.nodes), *sign))
        for line, sign in zip(broken, [*signs, []], strict=True)
    ]


def _awkwardness(lines: Sequence[Sequence[_Piece]]) -> int:
    """A break reads best at an equals sign, unless that leaves a scrap on a line of its own."""
    widths = [sum(piece.width(0.0) for piece in line) for line in lines]
    within_sides = sum(line[0].sign is None or line[0].sign.role is not Role.RELATION for line in lines)
    return within_sides + 2 * (min(widths) < max(widths) / 5)


def widest_word(inline: Inline, setter: Setter) -> float:
    """The least width at which `wrap` breaks only at spaces."""
    space = setter.text(" ").width
    return max((piece.width(space) for piece in _pieces(inline, setter, math.inf)), default=0.0)


def _broken(pieces: Sequence[_Piece], setter: Setter, width: float, indent: float) -> list[list[_Piece]]:
    space = setter.text(" ").width
    lines: list[list[_Piece]] = [[]]
    used = indent
    for piece, following in zip(pieces, [*pieces[1:], None], strict=False):
        gap = space if piece.spaced and lines[-1] else 0.0
        reserve = setter.node(following.sign).width if following and following.sign else 0.0
        own = piece.width(space)
        if lines[-1] and used + gap + own + reserve > width + 1e-6:
            lines.append([])
            used = gap = 0.0
        lines[-1].append(piece)
        used += gap + own
    return lines


def _pieces(inline: Inline, setter: Setter, width: float) -> Iterator[_Piece]:
    # Each phrase is words joined by no-break spaces.
    phrases: list[list[list[Node]]] = [[[]]]
    for run in inline:
        for part in re.split(r"([ \xa0])", run) if isinstance(run, str) else [run]:
            if isinstance(part, Row):
                phrases[-1][-1] += part.items
            elif part == " ":
                phrases.append([[]])
            elif part == "\xa0":
                phrases[-1].append([])
            elif part:
                phrases[-1][-1].append(Atom(part, Role.TEXT))
    space, gap = setter.text(" ").width, Atom(" ", Role.TEXT)
    for phrase in phrases:
        if not (words := [word for word in phrase if word]):
            continue
        nodes = [node for word in words for node in (gap, *word)][1:]
        whole = _Piece(nodes, [_set_word(word, setter) for word in words], spaced=True)
        if whole.width(space) <= width:
            yield whole
            continue
        for word, box in zip(words, whole.boxes, strict=True):
            first, *rest = _split(word, setter, width if box.width <= width else width - 2 * setter.size)
            yield from (first._replace(spaced=True), *rest)


def _set_word(word: Sequence[Node], setter: Setter) -> Box:
    if len(word) == 1 and isinstance(only := word[0], Atom) and only.role is Role.TEXT:
        return setter.text(only.text)
    return setter.node(Row(tuple(word)))


def _split(nodes: Sequence[Node], setter: Setter, width: float, level: int = 0) -> Iterator[_Piece]:
    """Cut at relations, then at plus and minus, then inside brackets and fractions, at last anywhere."""
    box = setter.node(Row(tuple(nodes)))
    if box.width <= width or level > 4:
        yield _Piece(nodes, [box])
        return
    if level == 2:
        # A long sum in brackets is broken at its signs, not parted whole from the factor before it.
        nodes = [part for node in nodes for part in _opened(node, setter, width / 2 if _is_sum(node) else width)]
    if level == 3:
        # A product written with a thin space needs its sign once it is broken there.
        joints = zip(nodes, [*nodes[1:], None], strict=True)
        nodes = [Atom("·", Role.OPERATOR) if _joins_factor(node, after) else node for node, after in joints]
    if level == 4:
        nodes = [letter for node in nodes for letter in _letters(node)]
    cuts = [index for index, node in enumerate(nodes) if index == 0 or _cuts_before(node, level)]
    if level == 0 and len(cuts) > 1 and setter.node(Row(tuple(nodes[: cuts[1]]))).width < width / 5:
        # The symbol alone is no line.
        del cuts[1]
    for start, end in zip(cuts, [*cuts[1:], len(nodes)], strict=True):
        yield from _split(nodes[start:end], setter, width, level + 1)


def _is_wide_space(node: Node) -> bool:
    """It parts two formulas on one line."""
    return isinstance(node, Space) and node.width > 1


def _is_sum(node: Node) -> bool:
    items = node.body.items if isinstance(node, Brackets) and isinstance(node.body, Row) else ()
    return any(_cuts_before(item, 1) for item in items)


def _joins_factor(node: Node, after: Node | None) -> bool:
    bracketed = isinstance(after, Brackets | Fraction) or after == Atom("(", Role.SIGN)
    return bracketed and isinstance(node, Space) and node.width < 0.3


def _cuts_before(node: Node, level: int) -> bool:
    if level == 4 or _is_wide_space(node):
        return True
    if not isinstance(node, Atom):
        return False
    if level == 0:
        return node.role is Role.RELATION
    return node.role is Role.OPERATOR and (level == 3 or node.text != "·")


def _opened(node: Node, setter: Setter, width: float) -> list[Node]:
    """A node too wide for a line, rewritten as a row that can be cut."""
    if isinstance(node, Atom) or setter.node(node).width <= width - 2 * setter.size:
        return [node]
    match node:
        case Row(items):
            return [part for item in items for part in _opened(item, setter, width)]
        case Brackets(opening, body, closing):
            return [Atom(opening, Role.SIGN), *_opened(body, setter, width), Atom(closing, Role.SIGN)]
        case Fraction(top, bottom):
            above, below = (_opened(part, setter, width) for part in (top, bottom))
            if not (isinstance(bottom, Row) and len(bottom.items) == 1 and isinstance(bottom.items[0], Atom | Scripts)):
                below = [Atom("(", Role.SIGN), *below, Atom(")", Role.SIGN)]
            return [Atom("(", Role.SIGN), *above, Atom(")/", Role.SIGN), *below]
    return [node]


def _letters(node: Node) -> list[Node]:
    if isinstance(node, Atom) and node.role is Role.TEXT:
        return [Atom(letter, Role.TEXT) for letter in node.text]
    return [node]

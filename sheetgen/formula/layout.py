"""Formulas and text as boxes of glyph runs and rules, in millimetres from the left end of the baseline."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby, zip_longest
from typing import NamedTuple

from sheetgen.fonts.typefaces import Font, Slant, Typeface, ink_heights
from sheetgen.formula.tree import Atom, Bar, Brackets, Fraction, Node, Role, Root, Row, Scripts, Space, Under

_AXIS = 0.42
"""Height of the fraction bar, in capital heights."""
_PIVOT = 0.4
"""The height at which a slanted letter is centred in its width."""
_ASCENDER = 1.15
"""Letters up to this high count as capitals, so that a б or a bracket does not push lines of text apart."""
_SUM = 1.3
"""How much larger than the letters the sign of a sum is."""


class Run(NamedTuple):
    at: complex
    text: str
    width: float
    size: float
    font: Font
    bold: bool = False


class Rule(NamedTuple):
    points: tuple[complex, ...]
    size: float
    """Of the lettering it belongs to."""


class Box(NamedTuple):
    width: float = 0.0
    ascent: float = 0.0
    descent: float = 0.0
    items: tuple[Run | Rule, ...] = ()

    @property
    def height(self) -> float:
        return self.ascent + self.descent


def overlay(width: float, placed: Iterable[tuple[Box, complex]]) -> Box:
    items: list[Run | Rule] = []
    ascent = descent = 0.0
    for box, at in placed:
        if box.items:
            ascent, descent = max(ascent, box.ascent + at.imag), max(descent, box.descent - at.imag)
        for item in box.items:
            if isinstance(item, Rule):
                items.append(Rule(tuple(point + at for point in item.points), item.size))
            elif items and isinstance(last := items[-1], Run) and _follows(last, item, item.at + at):
                # Joined, so that a line stays one editable text in CAD.
                items[-1] = Run(last.at, last.text + item.text, last.width + item.width, *last[3:])
            else:
                items.append(Run(item.at + at, *item[1:]) if at else item)
    return Box(width, ascent, descent, tuple(items))


def _follows(last: Run, run: Run, at: complex) -> bool:
    return abs(last.at + last.width - at) < 1e-6 and last[3:] == run[3:]


def beside(boxes: Iterable[Box]) -> Box:
    placed: list[tuple[Box, complex]] = []
    width = 0.0
    for box in boxes:
        placed.append((box, width))
        width += box.width
    return placed[0][0] if len(placed) == 1 else overlay(width, placed)


def _ink(box: Box) -> Iterator[complex]:
    """The points of its rules, and the top right corner of each glyph."""
    for item in box.items:
        if isinstance(item, Rule):
            yield from item.points
            continue
        pen = item.at
        for glyph in map(item.font.glyph, item.text):
            yield pen + complex(glyph.right, glyph.top) * item.size
            pen += glyph.advance * item.size


def _overhang(box: Box, above: float = -math.inf) -> float:
    """How far the ink that rises over `above` reaches beyond the box's width: the italic correction."""
    return max([0.0, *(point.real - box.width for point in _ink(box) if point.imag > above)])


def _sole(node: Node) -> Node:
    """What braces hold, when they hold one thing."""
    return _sole(node.items[0]) if isinstance(node, Row) and len(node.items) == 1 else node


def is_italic(node: Node) -> bool:
    """Latin and small Greek letters, as in ISO 80000-2. The note's font has the looped φ only in its italic."""
    return isinstance(node, Atom) and node.role is Role.VARIABLE and (node.text.isascii() or "α" <= node.text <= "ϵ")


def _rules(size: float, *strokes: Sequence[complex]) -> Box:
    heights = [complex(point).imag for stroke in strokes for point in stroke]
    rules = tuple(Rule(tuple(map(complex, stroke)), size) for stroke in strokes)
    return Box(0, max(heights), -min(heights), rules)


class Setter(NamedTuple):
    """Sets nodes in one typeface at one size."""

    face: Typeface
    size: float
    bold: bool = False
    tight: bool = False
    """In an index or a caption, where signs get no spaces."""

    def text(self, text: str, slant: Slant = Slant.UPRIGHT) -> Box:
        return _set_text(self, text, slant)

    def node(self, node: Node) -> Box:
        return _set_node(self, node)

    def _text(self, text: str, slant: Slant) -> Box:
        first = self.face.chain(slant)[0]
        if text and first.has_all(text):
            return self._run(text, first)
        runs = groupby(text, lambda letter: self.face.font_for(letter, slant))
        return beside([self._run("".join(letters), font) for font, letters in runs])

    def _run(self, run: str, font: Font) -> Box:
        ascent, descent = ink_heights(run, font)
        ascent = min(ascent, 1.0) if ascent <= _ASCENDER else ascent
        item = Run(0j, run, font.width(run) * self.size, self.size, font, self.bold)
        return Box(item.width, ascent * self.size, descent * self.size, (item,))

    def _node(self, node: Node) -> Box:
        match node:
            case Atom(text, Role.OPERATOR | Role.RELATION) if not self.tight and text != "·":
                return self.text(f" {text} ")
            case Atom("·", Role.OPERATOR) if self.face.has_italic and not self.tight:
                return beside([thin := Box(0.15 * self.size), self.text("·"), thin])
            case Atom("Σ", Role.VARIABLE) if not self.tight:
                sign = self._replace(size=_SUM * self.size).text("Σ")
                return overlay(sign.width + 0.05 * self.size, [(sign, -0.5j * (_SUM - 1) * self.size)])
            case Atom(text):
                return self._variable(text) if is_italic(node) else self.text(text)
            case Space(width):
                return self.text(" ") if 0.3 < width < 0.5 else Box(width * self.size)
            case Row(items):
                return beside(self._spaced(items))
            case Scripts():
                return self._scripts(node)
            case Fraction():
                return self._fraction(node)
            case Root(body):
                return self._root(self.node(body))
            case Brackets():
                return self._brackets(node)
            case Bar(body):
                return self._bar(self.node(_sole(body)))
            case Under():
                return self._under(node)

    def _smaller(self) -> Setter:
        return self._replace(size=max(0.7 * self.size, min(self.size, self.face.least_size)), tight=True)

    def _variable(self, letter: str) -> Box:
        """With room for a tail that reaches back under the sign before it, as that of an italic f does."""
        box = self.text(letter, Slant.ITALIC)
        tail = -self.face.font_for(letter, Slant.ITALIC).glyph(letter).left - 0.05
        return beside([Box(tail * self.size), box]) if self.face.has_italic and tail > 0 else box

    def _spaced(self, nodes: Sequence[Node]) -> Iterator[Box]:
        """The boxes of a row, with room where an italic letter would lean on an upright neighbour."""
        for node, following in zip_longest(nodes, nodes[1:]):
            box = self.node(node)
            if self.face.has_italic and (isinstance(node, Bar) or (is_italic(node) and not is_italic(following))):
                box = box._replace(width=box.width + _overhang(box))
            yield box

    def _bar(self, body: Box) -> Box:
        """The bar is carried along the slant of the letters, so that it stands over their tops."""
        height = max([body.ascent, *(point.imag for point in _ink(body))]) + 0.25 * self.size
        lean = next((item.font.lean for item in body.items if isinstance(item, Run)), 0.0)
        middle = complex(body.width / 2 + lean * (height - _PIVOT * self.size), height)
        half = max(body.width / 2 - 0.1 * self.size, 0.25 * self.size)
        return overlay(body.width, [(body, 0j), (_rules(self.size, (middle - half, middle + half)), 0j)])

    def _scripts(self, node: Scripts) -> Box:
        base, small = self.node(_sole(node.base)), self._smaller()
        placed = [(base, 0j)]
        # An index is set as a row, which gives it its italic correction.
        drop = 0.38 * self.size
        if node.lower is not None:
            placed.append((small.node(Row((node.lower,))), complex(base.width, -drop)))
        if node.upper is not None:
            marks = node.upper.items if isinstance(node.upper, Row) else (node.upper,)
            if marks and all(mark == Atom("′", Role.SIGN) for mark in marks):
                # A prime is drawn at the height of an index already.
                primes = "′" * len(marks)
                # Sheets keep single primes, which become apostrophes in CAD.
                upper = self.text(primes.replace("′′", "″") if self.face.has_italic else primes)
                rise, gap = 0.1 * self.size if node.lower is not None else 0.0, 0.0
            else:
                upper, rise = small.node(Row((node.upper,))), max(0.55 * self.size, base.ascent - 0.7 * self.size)
                gap = 0.08 * self.size
                if node.lower is not None:
                    rise = max(rise, placed[1][0].ascent - drop + upper.descent + 0.2 * self.size)
            placed.append((upper, complex(base.width + _overhang(base, above=rise) + gap, rise)))
        # A slanted comma reaches back towards the index before it.
        after = (0.04 + 0.4 * self.face.upright[0].lean) * self.size
        return overlay(max(box.width + at.real for box, at in placed) + after, placed)

    def _fraction(self, node: Fraction) -> Box:
        top, bottom = self.node(node.numerator), self.node(node.denominator)
        width = max(top.width, bottom.width) + 0.6 * self.size
        axis, gap, inset = _AXIS * self.size, 0.3 * self.size, 0.12 * self.size
        return overlay(
            width,
            [
                (top, complex((width - top.width) / 2, axis + gap + max(top.descent, 0.1 * self.size))),
                (_rules(self.size, (inset, width - inset)), 1j * axis),
                (bottom, complex((width - bottom.width) / 2, axis - gap - max(bottom.ascent, self.size))),
            ],
        )

    def _root(self, body: Box) -> Box:
        size = self.size
        top, foot = max(body.ascent, size) + 0.3 * size, -body.descent - 0.1 * size
        knee = 1j * (foot + 0.6 * size)
        end = size + body.width + 0.15 * size
        sign = (knee + 0.05 * size, knee + (0.22 + 0.1j) * size, complex(0.48 * size, foot))
        bar = (complex(0.85 * size, top), complex(end, top))
        return overlay(end + 0.1 * size, [(_rules(size, sign + bar), 0j), (body, size)])

    def _brackets(self, node: Brackets) -> Box:
        body = self.node(node.body)
        if body.height < 2.2 * self.size and node.opening != "|":
            return beside([self.text(node.opening), body, self.text(node.closing)])
        top, foot = max(body.ascent, self.size) + 0.1 * self.size, -max(body.descent, 0.2 * self.size)
        outline: Sequence[complex] = (0.5, 0.5 + 1j)
        if node.opening == "[":
            outline = (0.8, 0.3, 0.3 + 1j, 0.8 + 1j)
        elif node.opening == "(":
            arc = (cmath.rect(1, math.radians(angle)) for angle in range(-50, 51, 10))
            outline = [complex(1.75 - 1.5 * point.real, 0.5 + point.imag / 1.532) for point in arc]
        width = 0.65 * self.size
        left = [complex(point.real * width, foot + point.imag * (top - foot)) for point in map(complex, outline)]
        total = body.width + 2 * width
        right = [total - point.conjugate() for point in left]
        return overlay(total, [(_rules(self.size, left, right), 0j), (body, width)])

    def _under(self, node: Under) -> Box:
        body, caption = self.node(node.body), self._smaller().node(node.caption)
        width = max(body.width, caption.width)
        left = (width - body.width) / 2
        placed: list[tuple[Box, complex]] = [(body, left)]
        depth = max(body.descent, 0.7 * self.size) + 0.22 * self.size if node.lines else body.descent
        for line in range(node.lines):
            rule = _rules(self.size, (left, left + body.width))
            placed.append((rule, -1j * (depth + 0.22 * self.size * line)))
        # Captions share a baseline whether there is one underline or two.
        depth += (0.55 if node.lines else 0.2) * self.size + self._smaller().size
        placed.append((caption, complex((width - caption.width) / 2, -depth)))
        return overlay(width, placed)


# The same words and symbols recur all through a set.
_set_text = lru_cache(maxsize=8192)(Setter._text)
_set_node = lru_cache(maxsize=8192)(Setter._node)

"""A typeset line as MTEXT, read off its box: indices and fractions become stacks, and bars overlines."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from sheetgen.fonts.typefaces import SHEET_FACE
from sheetgen.formula.layout import Box, Rule, Run

SIGNS = "⊥∥→∠∼"
"""The drafting fonts of CAD programs lack them."""
_SIGN_FONT = r"\fSegoe UI Symbol|b0|i0;"
# ISOCPEUR draws U+03C6 like a Cyrillic ф, and has the looped letter at U+03D5.
_CHARACTERS = str.maketrans({"′": "'", "−": "-", "\xa0": " ", "φ": "ϕ"})
_NOT_STACKED = re.compile(r"[\\{}^/#;%<]")
_SPACE = 0.6
"""Its width in ISOCPEUR, in capital heights. The other characters are about as wide as ours."""
_OFF_THE_LINE = 0.15


class Retyped(NamedTuple):
    text: str
    size: float
    width: float
    """As foreseen in CAD's font."""


@dataclass
class _Glyph:
    character: str
    left: float
    right: float
    level: float
    size: float
    barred: bool = False
    fraction: Rule | None = None


class _Unfit(Exception):
    """MTEXT has no form for it."""


def characters(text: str) -> str:
    return text.translate(_CHARACTERS)


def escaped(text: str) -> str:
    """Empty braces part the signs of a command. In DXF itself, a caret is written with a space after it."""
    text = re.sub(r"[\\{}]", lambda sign: r"\\{}" if sign[0] == "\\" else "\\" + sign[0], text)
    return re.sub(r"(?<=%)(?=[%<])|(?<=<)(?=>)", "{}", text).replace("^", "^ ")


@lru_cache(maxsize=2048)
def retyped(box: Box) -> Retyped | None:
    """None for a formula that MTEXT cannot hold: a root, tall brackets, a caption beneath, indices in a fraction."""
    runs = [item for item in box.items if isinstance(item, Run)]
    if not runs:
        return None
    size = next((run.size for run in runs if abs(run.at.imag) < 1e-6), runs[0].size)
    try:
        pieces = list(_pieces(_glyphs(box, size), size))
    except _Unfit:
        return None
    text = "".join(text for text, _ in pieces).replace(r"\o\O", "")
    return Retyped(text, size, size * sum(width for _, width in pieces))


def _glyphs(box: Box, size: float) -> list[_Glyph]:
    glyphs: list[_Glyph] = []
    rules: list[Rule] = []
    for item in box.items:
        if isinstance(item, Run):
            left = item.at.real
            for character in item.text:
                right = left + item.font.glyph(character).advance * item.size
                glyphs.append(_Glyph(character, left, right, item.at.imag, item.size))
                left = right
        elif len(item.points) != 2 or item.size != size:
            raise _Unfit
        else:
            rules.append(item)
    for rule in rules:
        start, end = rule.points
        if abs(start.real - end.real) < 1e-6 and abs(end - start) < 2.2 * size:
            after = next((index for index, glyph in enumerate(glyphs) if glyph.left > start.real), len(glyphs))
            glyphs.insert(after, _Glyph("|", start.real - 0.3 * size, start.real + 0.3 * size, 0.0, size))
        elif abs(start.imag - end.imag) < 1e-6 and 0 < start.imag < 1.6 * size:
            _mark(glyphs, rule, size)
        else:
            raise _Unfit
    return glyphs


def _mark(glyphs: Sequence[_Glyph], rule: Rule, size: float) -> None:
    """The letters under a bar, or on both sides of a fraction's."""
    start, end = rule.points
    is_bar = start.imag > 0.8 * size
    lean = SHEET_FACE.upright[0].lean * (start.imag - 0.4 * size) if is_bar else 0.0
    for glyph in glyphs:
        if start.real < (glyph.left + glyph.right) / 2 + lean < end.real:
            if is_bar:
                glyph.barred = True
            elif glyph.fraction:
                raise _Unfit
            else:
                glyph.fraction = rule


def _width(text: str) -> float:
    font = SHEET_FACE.upright[0]
    return font.width(text) + text.count(" ") * (_SPACE - font.width(" "))


def _pieces(glyphs: Sequence[_Glyph], size: float) -> Iterator[tuple[str, float]]:
    """Stretches of MTEXT, with their widths in capital heights."""
    reach = 0.0

    def kind(glyph: _Glyph) -> object:
        # A prime over an index is raised a little, and goes into that index's stack.
        is_index = abs(glyph.level) > _OFF_THE_LINE * size or (glyph.character == "′" and glyph.level > 0)
        return glyph.fraction or ("index" if is_index and glyph.size <= size else (glyph.barred, glyph.size))

    for key, grouped in groupby(glyphs, kind):
        group = list(grouped)
        left, right = min(glyph.left for glyph in group), max(glyph.right for glyph in group)
        if isinstance(key, Rule):
            left, right = key.points[0].real, key.points[1].real
        spaces = _spaces(left - reach, size)
        yield spaces, _width(spaces)
        # Each level of indices is followed by a little room, which is no space.
        reach = right + (0.14 * size if key == "index" and len({glyph.size for glyph in group}) > 1 else 0.0)
        if isinstance(key, Rule):
            yield _fraction(group, size)
        elif key == "index":
            yield _indices(group, size)
        else:
            plain, ratio = _joined(group), group[0].size / size
            text = re.sub(f"[{SIGNS}]+", lambda signs: "{" + _SIGN_FONT + signs[0] + "}", escaped(plain))
            text = rf"\O{text}\o" if group[0].barred else text
            yield text if ratio == 1 else rf"{{\H{ratio:.2g}x;{text}}}", ratio * _width(plain)


def _spaces(gap: float, size: float) -> str:
    return " " * int(gap / size / _SPACE + 0.63)


def _joined(glyphs: Sequence[_Glyph]) -> str:
    gaps = (_spaces(glyph.left - before.right, glyph.size) for before, glyph in pairwise(glyphs))
    return characters("".join(glyph.character + gap for glyph, gap in zip(glyphs, (*gaps, ""), strict=False)))


def _halves(glyphs: Sequence[_Glyph]) -> tuple[list[_Glyph], list[_Glyph]]:
    if any(_NOT_STACKED.match(glyph.character) or glyph.character in SIGNS for glyph in glyphs):
        raise _Unfit
    return [glyph for glyph in glyphs if glyph.level > 0], [glyph for glyph in glyphs if glyph.level <= 0]


def _fraction(glyphs: Sequence[_Glyph], size: float) -> tuple[str, float]:
    if len({glyph.level for glyph in glyphs}) != 2 or any(glyph.size != size or glyph.barred for glyph in glyphs):
        raise _Unfit
    upper, lower = map(_joined, _halves(glyphs))
    return rf"\S{upper}/{lower};", max(_width(upper), _width(lower))


def _indices(glyphs: Sequence[_Glyph], size: float) -> tuple[str, float]:
    """A stack has one level on each side, so an index of an index joins the line of its own letter."""
    halves = _halves(glyphs)
    for half in filter(None, halves):
        raised = any(glyph.level > half[0].level + _OFF_THE_LINE * size for glyph in half)
        if raised or not -0.9 * size < half[0].level < size:
            raise _Unfit
    upper, lower = map(_joined, halves)
    ratio = (halves[1] or halves[0])[0].size / size
    return rf"{{\H{ratio:.2g}x;\S{upper}^ {lower};}}", ratio * max(_width(upper), _width(lower))

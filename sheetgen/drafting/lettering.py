"""Text with formulas, as shapes."""

import cmath
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from sheetgen.base.geometry import Rectangle
from sheetgen.base.words import Words
from sheetgen.drafting.shapes import Align as Align
from sheetgen.drafting.shapes import Drawing, Lettering, Line, Pen, Polyline, Shape, Text, Typed
from sheetgen.fonts.typefaces import Typeface
from sheetgen.formula.layout import Box, Run, Setter, beside
from sheetgen.formula.markup import parse_text
from sheetgen.formula.wrapping import wrap

SMALL, NORMAL, TITLE = 3.5, 5.0, 7.0
LINE_PITCH = 1.7
"""In capital heights, by ГОСТ 2.304."""


def lettering(
    box: Box, at: complex, angle: float = 0.0, align: Align = Align.CENTRE, continues: bool = False
) -> Lettering:
    """`box` with the left end of its baseline at `at`. For the last two arguments, see `Typed`."""
    turn = cmath.rect(1, angle)
    parts: list[Shape] = []
    for item in box.items:
        if isinstance(item, Run):
            if text := item.text.strip():
                lead = item.font.width(item.text[:start]) * item.size if (start := item.text.index(text)) else 0.0
                parts.append(Text(at + (item.at + lead) * turn, text, item.size, item.font, angle, item.bold))
        else:
            points = tuple(at + point * turn for point in item.points)
            parts.append(Line(points[0], points[1], Pen.TEXT) if len(points) == 2 else Polyline(points, Pen.TEXT))
    low, along, up = at - 1j * box.descent * turn, box.width * turn, 1j * box.height * turn
    corners = (low, low + along, low + along + up, low + up)
    return Lettering(tuple(parts), corners, None, False, Typed(box, align, continues))


def outside(box: Box, at: complex, way: complex) -> Lettering:
    """Level lettering that just touches `at`, on the side that the unit vector `way` points to."""
    half = complex(box.width, box.height) / 2
    reach = abs(way.real) * half.real + abs(way.imag) * half.imag
    return lettering(box, at + way * reach - half + 1j * box.descent)


def narrowed(shapes: Iterable[Shape], stretch: float) -> Iterator[Shape]:
    """Level lettering squeezed towards x = 0."""

    def squeezed(point: complex) -> complex:
        return complex(point.real * stretch, point.imag)

    for shape in shapes:
        match shape:
            case Text():
                yield replace(shape, at=squeezed(shape.at), stretch=shape.stretch * stretch)
            case Lettering():
                parts = tuple(narrowed(shape.parts, stretch))
                yield replace(shape, parts=parts, corners=tuple(map(squeezed, shape.corners)))
            case Line():
                yield Line(squeezed(shape.start), squeezed(shape.end), shape.pen)
            case Polyline():
                yield Polyline(tuple(map(squeezed, shape.points)), shape.pen)


def stacked(lines: Sequence[Box], size: float, width: float, align: Align = Align.LEFT) -> Drawing:
    """Lines one under another, with the top left corner at the origin."""
    shapes: list[Shape] = []
    top = 0.0
    for line in lines:
        baseline = top - max(line.ascent, size)
        shapes.append(lettering(line, complex((width - line.width) * align.value, baseline), 0.0, align, bool(shapes)))
        top = baseline - max(line.descent + 0.4 * size, (LINE_PITCH - 1) * size)
    return Drawing(tuple(shapes), Rectangle(0, min(0, top + 0.4 * size), width, 0))


def column(drawings: Iterable[Drawing], gap: float, align: Align = Align.LEFT) -> Drawing:
    listed = [drawing for drawing in drawings if drawing.shapes]
    width = max((drawing.bounds.width for drawing in listed), default=0.0)
    shapes: list[Shape] = []
    top = 0.0
    for drawing in listed:
        shapes += drawing.placed(complex((width - drawing.bounds.width) * align.value, top))
        top -= drawing.bounds.height + gap
    return Drawing(tuple(shapes), Rectangle(0, min(0, top + gap), width, 0))


def row(drawings: Iterable[Drawing], gap: float) -> Drawing:
    """Side by side, level at the top."""
    shapes: list[Shape] = []
    left = height = 0.0
    for drawing in drawings:
        shapes += drawing.placed(left)
        left += drawing.bounds.width + gap
        height = max(height, drawing.bounds.height)
    return Drawing(tuple(shapes), Rectangle(0, -height, max(0, left - gap), 0))


@dataclass(frozen=True)
class Scribe:
    """Letters markup (see `formula.markup`) in one language and typeface."""

    words: Words
    face: Typeface

    def box(self, text: str, size: float) -> Box:
        return _one_line(self, text, size)

    def lines(self, text: str, size: float, width: float) -> Sequence[Box]:
        return _lines(self, text, size, width)

    def write(
        self, text: str, at: complex, size: float = SMALL, align: Align = Align.LEFT, angle: float = 0.0
    ) -> Lettering:
        """One line, with `at` on its baseline."""
        box = self.box(text, size)
        return lettering(box, at - cmath.rect(box.width * align.value, angle), angle, align)

    def paragraph(self, text: str, size: float, width: float, align: Align = Align.LEFT) -> Drawing:
        """Wrapped to `width` and at each newline; as wide as its longest line."""
        lines = self.lines(text, size, width)
        return stacked(lines, size, max(line.width for line in lines), align)


@lru_cache(maxsize=2048)
def _lines(scribe: Scribe, text: str, size: float, width: float) -> Sequence[Box]:
    setter = Setter(scribe.face, size)
    return [line for part in text.split("\n") for line in wrap(parse_text(part, scribe.words), setter, width)]


@lru_cache(maxsize=2048)
def _one_line(scribe: Scribe, text: str, size: float) -> Box:
    setter = Setter(scribe.face, size)
    return beside(
        setter.text(run) if isinstance(run, str) else setter.node(run) for run in parse_text(text, scribe.words)
    )

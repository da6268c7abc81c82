"""Each block as strips of the text column: the pieces between which a page may break."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from sheetgen.drafting.lettering import Align, Scribe, lettering
from sheetgen.drafting.shapes import Line, Pen, Shape, moved
from sheetgen.drafting.tables import table_rows
from sheetgen.formula.layout import Box, Setter
from sheetgen.formula.markup import parse, parse_text
from sheetgen.formula.wrapping import formula_lines, tied, wrap
from sheetgen.note.blocks import Block, CaptionedTable, Formula, Heading, Illustration, ListItem, Paragraph
from sheetgen.note.fitting import TablePart, figure_rows, table_parts

WIDTH = 175.0
INDENT = 15.0
SIZE = 3.0
"""Capital height: about 13 points."""
CHAPTER_SIZE = 3.6
FIGURE_HEIGHT = 170.0
NUMBER_WIDTH = 14.0
"""Kept free on each side of a numbered formula."""
_LEADING = 1.9


@dataclass(frozen=True)
class Strip:
    """Shapes with the top left corner of the strip at the origin."""

    shapes: tuple[Shape, ...]
    height: float
    space_before: float = 0.0
    keep_with_next: bool = False
    heading: Heading | None = None
    floats: bool = False
    joined: bool = False
    """Whether it goes on from the strip before, so that no figure may come between them."""
    continuation: tuple["Strip", ...] = ()
    """What is repeated above it at the top of a page: the heading of its table."""


def runs_on(text: str) -> bool:
    """Whether it continues a sentence after a formula, as «где …» does. ГОСТ 2.105 gives it no indent."""
    return text[:1].islower()


def leads_in(text: str) -> bool:
    """Whether the sentence goes on in the next block, which must then be on the same page."""
    return not text.rstrip().endswith((".", ";", "!", "?"))


def row_keeps_with_next(index: int, count: int) -> bool:
    """A short table is not broken, and a long one leaves no row alone on a page."""
    return count <= 8 or index in (0, count - 2, count - 1)


def _line_strip(line: Box, left: float = 0.0, size: float = SIZE) -> Strip:
    ascent = max(line.ascent, size) + _LEADING / 2
    return Strip((lettering(line, complex(left, -ascent)),), ascent + max(line.descent, 0.45 * size) + _LEADING / 2)


def _kept(strips: Sequence[Strip], space_before: float, *, with_next: bool) -> list[Strip]:
    """The strips bound to each other."""
    bound = [replace(strip, keep_with_next=with_next or i < len(strips) - 1) for i, strip in enumerate(strips)]
    return [replace(bound[0], space_before=space_before), *bound[1:]]


def _joined(strips: Sequence[Strip]) -> list[Strip]:
    return [replace(strip, joined=True) for strip in strips]


@dataclass(frozen=True)
class Typesetter:
    scribe: Scribe

    def strips(self, block: Block) -> list[Strip]:
        match block:
            case Heading():
                return self._heading(block)
            case Paragraph(text):
                return self._paragraph(text)
            case ListItem(text):
                # Set as a formula, the space after the dash does not stretch, so the items line up.
                return _joined(self._paragraph(rf"$\text{{–}}\;${text}"))
            case Formula():
                return _joined(self._formula(block))
            case CaptionedTable():
                parts = table_parts(block.table, self.scribe, WIDTH)
                return [strip for part in parts for strip in self._table(block, part, first=part is parts[0])]
            case Illustration():
                return self._illustration(block)

    def contents(self, entries: Sequence[tuple[Heading, int]]) -> Iterator[Strip]:
        title = self._heading(Heading(1, "", self.scribe.words("common.note.contents")))
        yield from title
        dot = self.scribe.box(" .", SIZE).width
        for heading, page in entries:
            left = 6.0 * (heading.level - 1)
            lines = self._lines(f"{heading.number} {heading.text}", WIDTH - left - 14)
            strips = [_line_strip(line, left) for line in lines]
            count = int((WIDTH - 8 - left - lines[-1].width) / dot)
            baseline = -max(lines[-1].ascent, SIZE) - _LEADING / 2
            leader = self.scribe.write(" ." * count, complex(WIDTH - 8, baseline), SIZE, Align.RIGHT)
            number = self.scribe.write(str(page), complex(WIDTH, baseline), SIZE, Align.RIGHT)
            strips[-1] = replace(strips[-1], shapes=(*strips[-1].shapes, leader, number))
            yield from _kept(strips, 0.0, with_next=False)

    def _lines(
        self,
        text: str,
        width: float,
        size: float = SIZE,
        *,
        indent: float = 0.0,
        justify: bool = False,
        bold: bool = False,
    ) -> list[Box]:
        setter = Setter(self.scribe.face, size, bold)
        return wrap(tied(parse_text(text, self.scribe.words)), setter, width, indent=indent, justify=justify)

    def _centred(self, lines: Sequence[Box], size: float = SIZE) -> list[Strip]:
        return [_line_strip(line, (WIDTH - line.width) / 2, size) for line in lines]

    def _heading(self, heading: Heading) -> list[Strip]:
        size = CHAPTER_SIZE if heading.level == 1 else SIZE
        if heading.appendix:
            titles = [self.scribe.words("note.appendix", letter=heading.number), heading.text]
            strips = self._centred([box for line in titles for box in self._lines(line, WIDTH, size, bold=True)], size)
        elif heading.level == 1 and not heading.number:
            strips = self._centred(self._lines(heading.text, WIDTH, size, bold=True), size)
        else:
            lines = self._lines(f"{heading.number} {heading.text}", WIDTH, size, indent=INDENT, bold=True)
            strips = [_line_strip(line, 0.0, size) for line in lines]
        strips[0] = replace(strips[0], heading=heading)
        return _kept([*strips, Strip((), 3.0 if heading.level == 1 else 2.0)], 4.5, with_next=True)

    def _paragraph(self, text: str) -> list[Strip]:
        indent = 0.0 if runs_on(text) else INDENT
        strips = [_line_strip(line) for line in self._lines(text, WIDTH, indent=indent, justify=True)]
        last = len(strips) - 1
        # No single line is left behind or carried over, and a lead-in stays with what it introduces.
        keeps = [leads_in(text) if i == last else i in (0, last - 1) for i in range(len(strips))]
        return [
            replace(strip, keep_with_next=keeps[i], joined=i > 0 or runs_on(text)) for i, strip in enumerate(strips)
        ]

    def _formula(self, formula: Formula) -> list[Strip]:
        width = WIDTH - (2 * NUMBER_WIDTH if formula.number else 0.0)
        setter = Setter(self.scribe.face, SIZE)
        lines = [setter.node(line) for line in formula_lines(parse(formula.markup, self.scribe.words), setter, width)]
        strips = self._centred(lines)
        if formula.number:
            baseline = -max(lines[-1].ascent, SIZE) - _LEADING / 2
            number = self.scribe.write(f"({formula.number})", complex(WIDTH, baseline), SIZE, Align.RIGHT)
            strips[-1] = replace(strips[-1], shapes=(*strips[-1].shapes, number))
        strips[-1] = replace(strips[-1], height=strips[-1].height + 0.8)
        return _kept(strips, 0.8, with_next=False)

    def _table(self, block: CaptionedTable, part: TablePart, *, first: bool) -> list[Strip]:
        drawn = table_rows(part.table, self.scribe, part.size, part.widths)
        head, *rows = (Strip(row.shapes, row.bounds.height) for row in drawn)
        # ГОСТ 2.105 parts the heading from the body by a double line.
        rules = [Line(complex(0, y), complex(WIDTH, y), Pen.TABLE) for y in (0.0, 0.6 - head.height)]
        head = replace(head, shapes=(*head.shapes, *rules))

        def headed(phrase: str) -> list[Strip]:
            caption = self.scribe.words(phrase, number=block.number, caption=block.caption)
            lines = [_line_strip(line) for line in self._lines(caption, WIDTH)]
            return _kept([*lines, Strip((), 0.8), head], 3.0, with_next=True)

        again = tuple(headed("common.note.table_continued"))
        opening = headed("common.note.table") if first else list(again)
        body = [
            replace(row, continuation=again, joined=True, keep_with_next=row_keeps_with_next(i, len(rows)))
            for i, row in enumerate(rows)
        ]
        return [*opening, *body, Strip((), 4.0)]

    def _illustration(self, block: Illustration) -> list[Strip]:
        letters = self.scribe.words("common.note.letters")
        strips = []
        index = 0
        for drawings, factor in figure_rows(block.drawings, WIDTH, FIGURE_HEIGHT):
            height = max(drawing.bounds.height for drawing in drawings) * factor
            gap = (WIDTH - sum(drawing.bounds.width for drawing in drawings) * factor) / len(drawings)
            shapes: list[Shape] = []
            left = gap / 2
            for drawing in drawings:
                width = drawing.bounds.width * factor
                shapes += drawing.placed(complex(left, (drawing.bounds.height * factor - height) / 2), factor)
                if len(block.drawings) > 1:
                    under = complex(left + width / 2, -height - 5.5)
                    shapes.append(self.scribe.write(f"{letters[index % len(letters)]})", under, SIZE, Align.CENTRE))
                left, index = left + width + gap, index + 1
            strips.append(Strip(tuple(shapes), height + (9.0 if len(block.drawings) > 1 else 3.0)))
        caption = self.scribe.words("common.note.figure", number=block.number, caption=block.caption)
        strips += [*self._centred(self._lines(caption, WIDTH - 10)), Strip((), 3.5)]
        whole: list[Shape] = []
        top = 0.0
        for strip in strips:
            whole += moved(strip.shapes, 1j * top)
            top -= strip.height
        return [Strip(tuple(whole), -top, 4.0, floats=True)]

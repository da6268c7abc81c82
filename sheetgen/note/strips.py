"""Each block as strips of the text column: the pieces between which a page may break."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from sheetgen.base.words import Words
from sheetgen.drafting.lettering import Align, Scribe, lettering
from sheetgen.drafting.shapes import Line, Pen, Shape, moved
from sheetgen.drafting.tables import table_rows
from sheetgen.formula.layout import Box, Setter
from sheetgen.formula.markup import parse, parse_text
from sheetgen.formula.wrapping import formula_lines, tied, wrap
from sheetgen.note.blocks import Block, CaptionedTable, Formula, Heading, Illustration, ListItem, Paragraph, Source
from sheetgen.note.fitting import TablePart, figure_rows, table_parts

WIDTH = 175.0
SIZE = 3.0
"""The capital height of 13 points."""
FIGURE_HEIGHT = 145.0
"""What a figure is drawn for; it may be shown up to TALLEST_FIGURE."""
TALLEST_FIGURE = 185.0
NUMBER_WIDTH = 16.0
"""Kept free for the number of a formula."""
_POINT, _SINGLE_LINE, _INK = 25.4 / 72, 1.15, 1.45


@dataclass(frozen=True)
class Format:
    points: float = 13.0
    spacing: float = 1.15
    """In lines of Times New Roman, as Word counts it."""
    indent: float = 15.0
    chapters_run_on: bool = False

    def starts_page(self, heading: Heading) -> bool:
        """ГОСТ 2.105 only recommends a new page for a numbered chapter."""
        follows = self.chapters_run_on and heading.number.isdigit() and heading.number != "1"
        return heading.level == 1 and not follows

    @property
    def size(self) -> float:
        return SIZE * self.points / 13

    @property
    def chapter_size(self) -> float:
        return SIZE * (self.points + 2) / 13

    @property
    def leading(self) -> float:
        return self.points * _POINT * _SINGLE_LINE * self.spacing - _INK * self.size


@dataclass(frozen=True)
class Elastic:
    """A figure with its caption, drawn once its place and its squeeze are known."""

    number: str
    draw: Callable[[complex, float], Iterable[Shape]]


@dataclass(frozen=True)
class Strip:
    """Shapes with the top left corner of the strip at the origin."""

    shapes: tuple[Shape, ...]
    height: float
    space_before: float = 0.0
    keep_with_next: bool = False
    heading: Heading | None = None
    starts_page: bool = False
    figure: Elastic | None = None
    give: float = 0.0
    """How much lower its figure can be made and still be read."""
    joined: bool = False
    """Whether it goes on from the strip before, so that no figure may come between them."""
    continuation: tuple["Strip", ...] = ()
    """What is repeated above it at the top of a page: the heading of its table."""
    place: int | None = None
    """On the first strip of a block: which block it is."""
    link: int | None = None
    """The bookmark that it leads to."""


def heading_line(heading: Heading, words: Words) -> str:
    """As the contents have it."""
    if heading.appendix:
        return f"{words('note.appendix', letter=heading.number)}. {heading.text}"
    return f"{heading.number} {heading.text}".strip()


def runs_on(text: str) -> bool:
    """Whether it continues a sentence after a formula, as «где …» does. ГОСТ 2.105 gives it no indent."""
    return text[:1].islower()


def leads_in(text: str) -> bool:
    """Whether the sentence goes on in the next block, which must then be on the same page."""
    return not text.rstrip().endswith((".", ";", "!", "?"))


def row_keeps_with_next(index: int, count: int) -> bool:
    """A short table is not broken, and a long one leaves at least three rows on a page."""
    return count <= 13 or index in (0, 1, count - 3, count - 2, count - 1)


def _kept(strips: Sequence[Strip], space_before: float, *, with_next: bool) -> list[Strip]:
    """The strips bound to each other."""
    bound = [replace(strip, keep_with_next=with_next or i < len(strips) - 1) for i, strip in enumerate(strips)]
    return [replace(bound[0], space_before=space_before), *bound[1:]]


def _joined(strips: Sequence[Strip]) -> list[Strip]:
    return [replace(strip, joined=True) for strip in strips]


@dataclass(frozen=True)
class Typesetter:
    scribe: Scribe
    format: Format

    def strips(self, block: Block) -> list[Strip]:
        match block:
            case Heading():
                return self._heading(block)
            case Paragraph(text):
                return self._paragraph(text)
            case ListItem(text):
                # Set as a formula, the space after the dash does not stretch, so the items line up.
                return _joined(self._paragraph(rf"$\text{{–}}\;${text}"))
            case Source(number, text):
                return self._paragraph(rf"$\text{{{number}.}}\;${text}", alone=True)
            case Formula():
                return _joined(self._formula(block))
            case CaptionedTable():
                parts = table_parts(block.table, self.scribe, WIDTH, self.format.size)
                return [strip for part in parts for strip in self._table(block, part, first=part is parts[0])]
            case Illustration():
                return self._illustration(block)

    def fits_line(self, formula: str) -> bool:
        box = Setter(self.scribe.face, self.format.size).node(parse(formula, self.scribe.words))
        return box.width <= WIDTH - NUMBER_WIDTH * self.format.size / SIZE

    def contents(self, entries: Sequence[tuple[Heading, int, int]]) -> Iterator[Strip]:
        """Each entry is a heading, its page and the index of its bookmark."""
        yield from self._heading(Heading(1, "", self.scribe.words("common.note.contents")))
        size = self.format.size
        dot = self.scribe.box(" .", size).width
        for heading, page, mark in entries:
            left = 6.0 * (heading.level - 1)
            lines = self._lines(heading_line(heading, self.scribe.words), WIDTH - left - 14)
            strips = [replace(self._line(line, left), link=mark) for line in lines]
            leader = " ." * int((WIDTH - 8 - left - lines[-1].width) / dot)
            strips[-1] = self._ended(self._ended(strips[-1], lines[-1], leader, WIDTH - 8), lines[-1], str(page))
            yield from _kept(strips, 0.0, with_next=False)

    def _line(self, line: Box, left: float = 0.0, size: float = 0.0) -> Strip:
        size, half = size or self.format.size, self.format.leading / 2
        ascent = max(line.ascent, size) + half
        return Strip((lettering(line, complex(left, -ascent)),), ascent + max(line.descent, (_INK - 1) * size) + half)

    def _ended(self, strip: Strip, line: Box, text: str, right: float = WIDTH) -> Strip:
        baseline = -max(line.ascent, self.format.size) - self.format.leading / 2
        end = self.scribe.write(text, complex(right, baseline), self.format.size, Align.RIGHT)
        return replace(strip, shapes=(*strip.shapes, end))

    def _lines(
        self,
        text: str,
        width: float,
        size: float = 0.0,
        *,
        indent: float = 0.0,
        justify: bool = False,
        bold: bool = False,
    ) -> list[Box]:
        setter = Setter(self.scribe.face, size or self.format.size, bold)
        return wrap(tied(parse_text(text, self.scribe.words)), setter, width, indent=indent, justify=justify)

    def _centred(self, lines: Sequence[Box], size: float = 0.0) -> list[Strip]:
        return [self._line(line, (WIDTH - line.width) / 2, size) for line in lines]

    def _heading(self, heading: Heading) -> list[Strip]:
        size = self.format.chapter_size if heading.level == 1 else self.format.size
        if heading.appendix:
            titles = [self.scribe.words("note.appendix", letter=heading.number), heading.text]
            strips = self._centred([box for line in titles for box in self._lines(line, WIDTH, size, bold=True)], size)
        elif heading.level == 1 and not heading.number:
            strips = self._centred(self._lines(heading.text, WIDTH, size, bold=True), size)
        else:
            lines = self._lines(f"{heading.number} {heading.text}", WIDTH, size, indent=self.format.indent, bold=True)
            strips = [self._line(line, 0.0, size) for line in lines]
        strips[0] = replace(strips[0], heading=heading, starts_page=self.format.starts_page(heading))
        return _kept(
            [*strips, Strip((), 3.0 if heading.level == 1 else 2.0)], 9.0 if heading.level == 1 else 4.5, with_next=True
        )

    def _paragraph(self, text: str, *, alone: bool = False) -> list[Strip]:
        indent = 0.0 if runs_on(text) else self.format.indent
        strips = [self._line(line) for line in self._lines(text, WIDTH, indent=indent, justify=True)]
        last = len(strips) - 1
        # No single line is left behind or carried over, and a lead-in stays with what it introduces.
        keeps = [leads_in(text) and not alone if i == last else i in (0, last - 1) for i in range(len(strips))]
        return [
            replace(strip, keep_with_next=keeps[i], joined=i > 0 or runs_on(text)) for i, strip in enumerate(strips)
        ]

    def _formula(self, formula: Formula) -> list[Strip]:
        setter, tree = Setter(self.scribe.face, self.format.size), parse(formula.markup, self.scribe.words)
        beside_number = WIDTH - (NUMBER_WIDTH * self.format.size / SIZE if formula.number else 0.0)
        for width in (WIDTH, beside_number):
            lines = [setter.node(line) for line in formula_lines(tree, setter, width)]
            if lines[-1].width <= beside_number:
                break
        strips = self._centred(lines[:-1])
        last = self._line(lines[-1], min((WIDTH - lines[-1].width) / 2, beside_number - lines[-1].width))
        last = self._ended(last, lines[-1], f"({formula.number})") if formula.number else last
        return _kept([*strips, replace(last, height=last.height + 0.8)], 0.8, with_next=False)

    def _table(self, block: CaptionedTable, part: TablePart, *, first: bool) -> list[Strip]:
        drawn = table_rows(part.table, self.scribe, part.size, part.widths)
        middle = [WIDTH / 2 + 0.6] if part.folded else []
        head, *rows = (
            Strip(
                (*row.shapes, *(Line(x, complex(x, -row.bounds.height), Pen.TABLE) for x in middle)), row.bounds.height
            )
            for row in drawn
        )
        # ГОСТ 2.105 parts the heading from the body by a double line.
        rules = [Line(complex(0, y), complex(WIDTH, y), Pen.TABLE) for y in (0.0, 0.6 - head.height)]
        head = replace(head, shapes=(*head.shapes, *rules))

        def headed(phrase: str) -> list[Strip]:
            caption = self.scribe.words(phrase, number=block.number, caption=block.caption)
            lines = [self._line(line) for line in self._lines(caption, WIDTH)]
            return _kept([*lines, Strip((), 0.8), head], 3.0, with_next=True)

        again = tuple(headed("common.note.table_continued"))
        opening = headed("common.note.table") if first else list(again)
        body = [
            replace(row, continuation=again, joined=True, keep_with_next=row_keeps_with_next(i, len(rows)))
            for i, row in enumerate(rows)
        ]
        *upper, last = [*opening, *body]
        return [*upper, replace(last, height=last.height + 4.0, keep_with_next=False)]

    def _illustration(self, block: Illustration) -> list[Strip]:
        words, size = self.scribe.words, self.format.size
        letters = words("common.note.letters")
        caption = words("common.note.figure", number=block.number, caption=block.caption)
        lines = self._centred(self._lines(caption, WIDTH - 10))
        under = 3 * size if len(block.drawings) > 1 else 3.0
        rows = figure_rows(block.drawings, WIDTH, TALLEST_FIGURE, size)

        def draw(corner: complex, squeeze: float) -> Iterator[Shape]:
            index = 0
            for row in rows:
                factor = row.factor_at(squeeze)
                height = row.height * factor
                gap = (WIDTH - sum(drawing.bounds.width for drawing in row.drawings) * factor) / len(row.drawings)
                left = gap / 2
                for drawing in row.drawings:
                    width = drawing.bounds.width * factor
                    yield from drawing.placed(
                        corner + complex(left, (drawing.bounds.height * factor - height) / 2), factor
                    )
                    if len(block.drawings) > 1:
                        at = corner + complex(left + width / 2, -height - 1.8 * size)
                        yield self.scribe.write(f"{letters[index % len(letters)]})", at, size, Align.CENTRE)
                    left, index = left + width + gap, index + 1
                corner -= 1j * (height + under)
            for line in lines:
                yield from moved(line.shapes, corner)
                corner -= 1j * line.height

        height = sum(row.height * row.factor + under for row in rows) + sum(line.height for line in lines) + 3.5
        give = sum(row.height * (row.factor - row.least) for row in rows)
        return [Strip((), height, 4.0, figure=Elastic(block.number, draw), give=give)]

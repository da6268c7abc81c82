"""Blocks to A4 pages in the ЕСКД text frame."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from sheetgen.base.geometry import Rectangle
from sheetgen.drafting.frame import FIRST_PAGE_BLOCK, LATER_PAGE_BLOCK, PAPER, Inscription, inner_frame, text_frame
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Page, Pen, Polyline, Shape, moved
from sheetgen.formula.markup import plain
from sheetgen.note.blocks import PAGE_COUNT, Block, Heading, Note, Paragraph, TitlePage, in_lines
from sheetgen.note.breaking import Filled, broken
from sheetgen.note.cover import cover_lines
from sheetgen.note.strips import WIDTH, Format, Strip, Typesetter, heading_line

_FRAME = inner_frame(*PAPER["A4"])
CLEARANCE = 10.0
LEFT = _FRAME.left + (_FRAME.width - WIDTH) / 2
TOP = _FRAME.top - CLEARANCE
CONTENTS_LEVELS = 2
_LONG_BODY = 50
"""In pages. A longer one is set sparingly."""


def text_bottom(title_block: float) -> float:
    return _FRAME.bottom + title_block + CLEARANCE


@dataclass(frozen=True)
class SetNote:
    """The pages, and what another format needs to set the same note."""

    pages: Sequence[Page]
    prose: Scribe
    stamp: Scribe
    heading_pages: Sequence[int]
    format: Format
    blocks: Sequence[Block]
    """As they came to stand: formulas that share a line are one, and figures are where they found room."""
    squeezes: Mapping[str, float]
    """How far each figure, by its number, was reduced to suit its page."""


def set_note(note: Note, prose: Scribe, stamp: Scribe, inscription: Inscription, form: Format | None = None) -> SetNote:
    """`prose` letters the text, and `stamp` the title blocks."""
    typesetter = Typesetter(prose, form or Format())
    first_room, room = TOP - text_bottom(FIRST_PAGE_BLOCK), TOP - text_bottom(LATER_PAGE_BLOCK)

    def strips(blocks: Iterable[Block]) -> Iterator[Strip]:
        for place, block in enumerate(blocks):
            first, *rest = typesetter.strips(block)
            yield from (replace(first, place=place), *rest)

    blocks = list(in_lines(note.blocks))
    column = list(strips(blocks))
    body = broken(column, room, room)
    if len(body) > _LONG_BODY:
        body = broken(column, room, room, sparing=True)
    placed = [blocks[strip.place] for page in body for strip in page.strips if strip.place is not None]
    headings = [(strip.heading, index) for index, page in enumerate(body) for strip in page.strips if strip.heading]
    first_mark = 1 + sum(isinstance(block, Heading) for block in note.front)

    def front(first_page: int) -> list[Filled]:
        count = str(first_page + len(body) - 1)
        abstract = [
            replace(b, text=b.text.replace(PAGE_COUNT, count)) if isinstance(b, Paragraph) else b for b in note.front
        ]
        entries = [
            (heading, first_page + index, mark)
            for mark, (heading, index) in enumerate(headings, first_mark)
            if heading.level <= CONTENTS_LEVELS
        ]
        return broken([*strips(abstract), *typesetter.contents(entries)], first_room, room)

    first_page = 2 + len(front(0))
    filled = [*front(first_page), *body]
    pages = [Page(*PAPER["A4"], (("title", tuple(_title_page(note.title_page, prose))),))]
    for number, page in enumerate(filled, 2):
        frame = text_frame(stamp, replace(inscription, sheet=number, sheets=len(filled) + 1), first=number == 2)
        pages.append(_page(page, tuple(frame), prose))
    squeezes = {strip.figure.number: page.squeeze for page in body for strip in page.strips if strip.figure}
    return SetNote(
        pages, prose, stamp, [first_page + index for _, index in headings], typesetter.format, placed, squeezes
    )


def _page(filled: Filled, frame: tuple[Shape, ...], scribe: Scribe) -> Page:
    shapes: list[Shape] = []
    marks, links, top = [], [], TOP
    for strip in filled.strips:
        top -= strip.space_before if top < TOP else 0.0
        if strip.heading:
            marks.append(
                (strip.heading.level - 1, plain(heading_line(strip.heading, scribe.words), scribe.words), top + 3)
            )
        if strip.link is not None:
            links.append((Rectangle(LEFT, top - strip.height, LEFT + WIDTH, top), strip.link))
        corner = complex(LEFT, top)
        shapes += strip.figure.draw(corner, filled.squeeze) if strip.figure else moved(strip.shapes, corner)
        top -= strip.height - strip.give * filled.squeeze
    return Page(*PAPER["A4"], (("text", tuple(shapes)), ("frame", frame)), tuple(marks), tuple(links))


def _title_page(page: TitlePage, scribe: Scribe) -> Iterator[Shape]:
    yield Polyline(_FRAME.corners, Pen.FRAME, closed=True)
    top = TOP
    for line in cover_lines(page, scribe):
        block = scribe.paragraph(line.text, line.size, line.width, line.align)
        top -= line.space_before
        yield from block.placed(complex(LEFT + line.left + (line.width - block.bounds.width) * line.align.value, top))
        top -= block.bounds.height

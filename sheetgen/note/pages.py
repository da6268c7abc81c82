"""Blocks to A4 pages in the ЕСКД text frame."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from sheetgen.drafting.frame import FIRST_PAGE_BLOCK, LATER_PAGE_BLOCK, PAPER, Inscription, inner_frame, text_frame
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Page, Pen, Polyline, Shape, moved
from sheetgen.formula.layout import Run
from sheetgen.note.blocks import Heading, Note, TitlePage
from sheetgen.note.cover import cover_lines
from sheetgen.note.strips import SIZE, WIDTH, Strip, Typesetter

_FRAME = inner_frame(*PAPER["A4"])
_CLEARANCE = 10.0
LEFT = _FRAME.left + (_FRAME.width - WIDTH) / 2
TOP = _FRAME.top - _CLEARANCE
CONTENTS_LEVELS = 2
_TALLEST_RUN = 225.0
"""What is left of a page under the repeated heading of a table."""


def text_bottom(title_block: float) -> float:
    return _FRAME.bottom + title_block + _CLEARANCE


@dataclass(frozen=True)
class SetNote:
    """The pages, and what another format needs to set the same note."""

    pages: Sequence[Page]
    prose: Scribe
    stamp: Scribe
    heading_pages: Sequence[int]


@dataclass(frozen=True)
class _Filled:
    shapes: list[Shape] = field(default_factory=list)
    headings: list[tuple[Heading, float]] = field(default_factory=list)


def set_note(note: Note, prose: Scribe, stamp: Scribe, inscription: Inscription) -> SetNote:
    """`prose` letters the text, and `stamp` the title blocks."""
    typesetter = Typesetter(prose)
    body = _paginate([strip for block in note.blocks for strip in typesetter.strips(block)], LATER_PAGE_BLOCK)
    headings = [(heading, index) for index, page in enumerate(body) for heading, _ in page.headings]

    def contents(first_page: int) -> list[_Filled]:
        entries = [(heading, first_page + index) for heading, index in headings if heading.level <= CONTENTS_LEVELS]
        return _paginate(list(typesetter.contents(entries)), FIRST_PAGE_BLOCK)

    first_page = 2 + len(contents(0))
    filled = [*contents(first_page), *body]
    pages = [Page(*PAPER["A4"], (("title", tuple(_title_page(note.title_page, prose))),))]
    for number, page in enumerate(filled, 2):
        numbered = replace(inscription, sheet=number, sheets=len(filled) + 1)
        groups = (
            ("text", tuple(page.shapes)),
            ("frame", tuple(text_frame(stamp, numbered, first=number == 2))),
        )
        marks = tuple((heading.level - 1, _plain(heading, prose), height) for heading, height in page.headings)
        pages.append(Page(*PAPER["A4"], groups, marks))
    return SetNote(pages, prose, stamp, [first_page + index for _, index in headings])


def _plain(heading: Heading, scribe: Scribe) -> str:
    items = scribe.box(f"{heading.number} {heading.text}", SIZE).items
    return "".join(item.text for item in items if isinstance(item, Run)).strip()


def _height(strips: Iterable[Strip]) -> float:
    return sum(strip.height + strip.space_before for strip in strips)


def _runs(strips: Sequence[Strip]) -> Iterator[list[Strip]]:
    """Strips that must share a page."""
    run: list[Strip] = []
    for strip in strips:
        if run and (not run[-1].keep_with_next or _height([*run, strip]) > _TALLEST_RUN):
            yield run
            run = []
        run.append(strip)
    if run:
        yield run


class _Column:
    """Pages as they fill. A figure with no room waits for the next page while the text goes on."""

    def __init__(self, first_block: float) -> None:
        self.pages = [_Filled()]
        self.top, self.bottom = TOP, text_bottom(first_block)
        self.waiting: list[list[Strip]] = []

    def has_room(self, run: Sequence[Strip]) -> bool:
        return self.top == TOP or self.top - _height(run) >= self.bottom

    def turn_page(self) -> None:
        self.pages.append(_Filled())
        self.top, self.bottom = TOP, text_bottom(LATER_PAGE_BLOCK)

    def put(self, run: Sequence[Strip]) -> None:
        for strip in run:
            self.top -= strip.space_before if self.top < TOP else 0.0
            if strip.heading:
                self.pages[-1].headings.append((strip.heading, self.top + 3))
            self.pages[-1].shapes.extend(moved(strip.shapes, complex(LEFT, self.top)))
            self.top -= strip.height

    def put_figures_that_fit(self) -> None:
        while self.waiting and self.has_room(self.waiting[0]):
            self.put(self.waiting.pop(0))

    def put_all_figures(self) -> None:
        self.put_figures_that_fit()
        while self.waiting:
            self.turn_page()
            self.put_figures_that_fit()

    def add(self, run: list[Strip]) -> None:
        first = run[0]
        if first.floats:
            self.waiting.append(run)
            self.put_figures_that_fit()
            return
        chapter = first.heading is not None and first.heading.level == 1
        if chapter or any(strip.floats for strip in run):
            self.put_all_figures()
        if chapter and self.top < TOP:
            self.turn_page()
        if first.joined:
            if not self.has_room(run):
                self.turn_page()
                self.put(first.continuation)
        else:
            self.put_figures_that_fit()
            while not self.has_room(run):
                self.turn_page()
                self.put_figures_that_fit()
        self.put(run)


def _paginate(strips: Sequence[Strip], first_block: float) -> list[_Filled]:
    column = _Column(first_block)
    for run in _runs(strips):
        column.add(run)
    column.put_all_figures()
    return column.pages


def _title_page(page: TitlePage, scribe: Scribe) -> Iterator[Shape]:
    yield Polyline(_FRAME.corners, Pen.FRAME, closed=True)
    top = TOP
    for line in cover_lines(page, scribe):
        block = scribe.paragraph(line.text, line.size, line.width, line.align)
        top -= line.space_before
        yield from block.placed(complex(LEFT + line.left + (line.width - block.bounds.width) * line.align.value, top))
        top -= block.bounds.height

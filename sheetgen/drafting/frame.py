"""The ЕСКД frame and the title blocks of ГОСТ 2.104: form 1 for drawings, forms 2 and 2а for text."""

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate

from sheetgen.base.geometry import Rectangle
from sheetgen.drafting.lettering import Align, Scribe, lettering, narrowed, stacked
from sheetgen.drafting.shapes import Lettering, Line, Pen, Polyline, Shape, Typed, as_symbol, moved
from sheetgen.formula.layout import Box

PAPER = {"A1": (841.0, 594.0), "A2": (594.0, 420.0), "A3": (420.0, 297.0), "A4": (210.0, 297.0)}
BLOCK_WIDTH = 185.0
DRAWING_BLOCK, FIRST_PAGE_BLOCK, LATER_PAGE_BLOCK = 55.0, 40.0, 15.0
TURNED_BOX = (70.0, 14.0)
MARGIN_BOXES = (("original", 25.0), ("signed", 35.0), ("replaces", 25.0), ("duplicate", 25.0), ("signed", 35.0))
"""Up the binding margin from the foot of the frame: each box's phrase in frame.toml, and its height."""
UPPER_MARGIN_BOXES = (("reference", 60.0), ("first_use", 60.0))
"""On a drawing and on the first page of a text, from UPPER_MARGIN_FOOT above the foot of the frame."""
UPPER_MARGIN_FOOT = 167.0
MARGIN_COLUMNS = (5.0, 7.0)
"""The widths of a box's heading and of its entry."""
_COLUMNS = tuple(accumulate((0.0, 7.0, 10.0, 23.0, 15.0, 10.0)))
_NARROWEST = 0.55
_SIZES = (7.0, 5.0, 3.5, 2.5)


@dataclass(frozen=True)
class Inscription:
    """What a title block says, as markup."""

    name: str
    document: str
    code: str = ""
    student: str = ""
    teacher: str = ""
    organisation: str = ""
    date: str = ""
    sheet: int = 1
    sheets: int = 1
    margin_boxes: bool = False
    """Whether the frame has the additional boxes, and «Копировал» and «Формат» under it."""


def inner_frame(width: float, height: float) -> Rectangle:
    return Rectangle(20.0, 5.0, width - 5.0, height - 5.0)


def reserved_areas(width: float, height: float) -> tuple[Rectangle, Rectangle]:
    """On a drawing: the turned designation box and the title block."""
    frame = inner_frame(width, height)
    return (
        Rectangle(frame.left, frame.top - TURNED_BOX[1], frame.left + TURNED_BOX[0], frame.top),
        Rectangle(frame.right - BLOCK_WIDTH, frame.bottom, frame.right, frame.bottom + DRAWING_BLOCK),
    )


class _Block:
    """A title block, drawn from its lower left corner."""

    def __init__(self, scribe: Scribe, height: float) -> None:
        self.scribe, self.height = scribe, height
        self.shapes: list[Shape] = [Line(0j, 1j * height, Pen.FRAME)]
        self.level(height, 0, BLOCK_WIDTH)

    def level(self, y: float, left: float, right: float, pen: Pen = Pen.FRAME) -> None:
        self.shapes.append(Line(complex(left, y), complex(right, y), pen))

    def upright(self, x: float, bottom: float, top: float, pen: Pen = Pen.FRAME) -> None:
        self.shapes.append(Line(complex(x, bottom), complex(x, top), pen))

    def cell(self, name: str, text: str, area: Rectangle, size: float = 2.5, align: Align = Align.CENTRE) -> None:
        """On a drawing an empty cell gets lettering with no letters, which keeps the place for CAD's attribute."""
        lines = fitted(self.scribe, text, area, size, align)
        if self.height != DRAWING_BLOCK:
            self.shapes += lines
            return
        if not lines:
            at = complex(area.left + 1 + (area.width - 2) * align.value, area.centre.imag - size / 2)
            lines = (lettering(Box(0.0, size), at, align=align),)
        for line in lines:
            if isinstance(line, Lettering) and line.typed:
                self.shapes.append(replace(line, typed=line.typed._replace(cell=name)))

    def heading(self, key: str, area: Rectangle, align: Align = Align.CENTRE) -> None:
        self.shapes += fitted(self.scribe, self.scribe.words(f"common.stamp.{key}"), area, 2.5, align)

    def signatures(self, heading_row: float, roles: tuple[str, ...], inscription: Inscription) -> None:
        """The left part: the table of changes, and under it a row for each role."""
        for y in range(5, int(self.height), 5):
            self.level(y, 0, 65, Pen.FRAME if y in (heading_row, heading_row + 5) else Pen.TABLE)
        for x in _COLUMNS[1:]:
            self.upright(x, heading_row if x == 7 else 0, self.height)
        columns = list(zip(("change", "sheet", "document", "signed", "date"), _COLUMNS, _COLUMNS[1:], strict=False))
        for key, left, right in columns:
            self.heading(key, Rectangle(left, heading_row, right, heading_row + 5))
        names = {"drawn": inscription.student, "checked": inscription.teacher}
        for index, role in enumerate(roles):
            top = heading_row - 5 * index
            if role:
                self.heading(role, Rectangle(0, top - 5, 17, top), Align.LEFT)
            else:
                self.cell("other_role", "", Rectangle(0, top - 5, 17, top), align=Align.LEFT)
            row, name = role or "other", signature(self.scribe, names.get(role, ""))
            self.cell(row, name, Rectangle(17, top - 5, 40, top), align=Align.LEFT)
            self.cell(f"{row}_signed", "", Rectangle(40, top - 5, 55, top))
            self.cell(f"{row}_date", "" if index else short_date(inscription.date), Rectangle(55, top - 5, 65, top))
        for index, y in enumerate(range(int(heading_row) + 5, int(self.height), 5), 1):
            for key, left, right in columns:
                self.cell(f"change{index}_{key}", "", Rectangle(left, y, right, y + 5))

    def framed(self, width: float, height: float, inscription: Inscription) -> list[Shape]:
        frame = inner_frame(width, height)
        own = self.shapes
        if self.height == DRAWING_BLOCK:
            own = as_symbol("title_block", complex(BLOCK_WIDTH), own)
        shapes = [
            Polyline(frame.corners, Pen.FRAME, closed=True),
            *moved(own, complex(frame.right - BLOCK_WIDTH, frame.bottom)),
        ]
        if inscription.margin_boxes:
            shapes += _margin_boxes(self.scribe, width, height, self.height != LATER_PAGE_BLOCK)
        return shapes


@lru_cache(maxsize=8)
def _margin_boxes(scribe: Scribe, width: float, height: float, upper: bool) -> tuple[Shape, ...]:
    frame, shapes = inner_frame(width, height), list[Shape]()
    left, between = frame.left - sum(MARGIN_COLUMNS), frame.left - MARGIN_COLUMNS[1]
    for foot, boxes in ((0.0, MARGIN_BOXES), (UPPER_MARGIN_FOOT, UPPER_MARGIN_BOXES))[: 1 + upper]:
        levels = list(accumulate((length for _, length in boxes), initial=frame.bottom + foot))
        shapes += [Line(complex(left, y), complex(frame.left, y), Pen.FRAME) for y in levels]
        shapes += [Line(complex(x, levels[0]), complex(x, levels[-1]), Pen.FRAME) for x in (left, between)]
        for (key, length), y in zip(boxes, levels, strict=False):
            text, middle = scribe.words(f"frame.{key}"), y + length / 2
            size = min(2.5, (length - 1.5) / scribe.box(text, 1.0).width)
            shapes.append(scribe.write(text, complex(between - 1.4, middle), size, Align.CENTRE, math.pi / 2))
    paper = next((name for name, sides in PAPER.items() if sides == (width, height)), "")
    for text, x in ((scribe.words("frame.copied"), 100), (scribe.words("frame.format", paper=paper), 40)):
        shapes.append(scribe.write(text, complex(frame.right - x, frame.bottom - 3.4), 2.5))
    return tuple(as_symbol("margin_boxes", complex(frame.left, frame.bottom), shapes))


def fitted(scribe: Scribe, text: str, area: Rectangle, size: float, align: Align = Align.CENTRE) -> tuple[Shape, ...]:
    """Text in a cell at the largest standard size that fits. At the least size it is narrowed; at last, shrunk."""
    if not text.strip():
        return ()
    # A lone letter or number at the end, such as a variant's, stays with its word.
    text = re.sub(r" (\w{1,2})$", r"~\1", text)
    margin = 0.5 if area.width < 12 else 1.0
    trials = [(trial, stretch) for trial in _SIZES if trial <= size for stretch in (1.0, 0.85)]
    trials += [(2.5, 0.75), (2.5, 0.65), *((2.5 * 0.92**step, _NARROWEST) for step in range(40))]
    for trial, stretch in trials:
        width = (area.width - 2 * margin) / stretch
        block = stacked(scribe.lines(text, trial, width), trial, width, align)
        words_whole = all(scribe.box(word, trial).width <= width for word in text.split() if "$" not in text)
        if block.bounds.height <= area.height - 0.6 and (words_whole or stretch == _NARROWEST):
            break
    # Lowered so that the capitals look centred, but not until the tails touch the line.
    gap = 0.15 * trial
    lowered = min(gap, max((area.height - block.bounds.height) / 2 - gap, 0.0))
    corner = complex(area.left + margin, area.centre.imag + block.bounds.height / 2 - lowered)
    return moved(narrowed(block.shapes, stretch), corner)


def signature(scribe: Scribe, name: str) -> str:
    """A full name too long for its cell becomes a surname with initials, then a surname, as in any title block."""
    surname, *rest = name.split() or [""]
    if "." in surname:
        forms = [name, rest[-1] if rest else name]
    else:
        forms = [
            name,
            f"{surname} {''.join(word if '.' in word else f'{word[0]}.' for word in rest)}",
            surname,
        ]
    return next((form for form in forms if scribe.box(form, 2.5).width * 0.75 <= 21), forms[-1])


def short_date(date: str) -> str:
    """The cell is 10 mm wide: it takes the day and the month. The note's title page has the whole date."""
    parts = date.split(".")
    return ".".join(parts[:2]) if len(parts) == 3 and all(part.isdigit() for part in parts) else date


def drawing_frame(scribe: Scribe, width: float, height: float, inscription: Inscription) -> list[Shape]:
    block = _Block(scribe, DRAWING_BLOCK)
    block.signatures(30, ("drawn", "checked", "technical", "", "standards", "approved"), inscription)
    for y, left in ((40, 65), (15, 65), (35, 135), (20, 135)):
        block.level(y, left, BLOCK_WIDTH)
    for x, bottom, top in ((135, 0, 40), (150, 20, 40), (167, 20, 40), (155, 15, 20)):
        block.upright(x, bottom, top)
    for x in (140, 145):
        block.upright(x, 20, 35, Pen.TABLE)
    for key, left, right in (("letter", 135, 150), ("mass", 150, 167), ("scale", 167, 185)):
        block.heading(key, Rectangle(left, 35, right, 40))
    block.cell("code", inscription.code, Rectangle(65, 40, 185, 55), 7.0)
    block.cell("name", inscription.name, Rectangle(65, 15, 135, 40), 5.0)
    block.cell("document", inscription.document, Rectangle(65, 0, 135, 15), 3.5)
    block.cell("organisation", inscription.organisation, Rectangle(135, 0, 185, 15), 3.5)
    for index, letter in enumerate((scribe.words("common.stamp.study"), "", "")):
        block.cell(f"letter{index + 1}", letter, Rectangle(135 + 5 * index, 20, 140 + 5 * index, 35), 3.5)
    block.cell("mass", "", Rectangle(150, 20, 167, 35), 5.0)
    block.cell("scale", "", Rectangle(167, 20, 185, 35), 5.0)
    for key, value, left, split, right in (
        ("sheet", inscription.sheet, 135, 148, 155),
        ("sheets", inscription.sheets, 155, 173, 185),
    ):
        block.heading(key, Rectangle(left, 15, split, 20), Align.LEFT)
        block.cell(key, str(value), Rectangle(split, 15, right, 20))
    turned = _turned_code(scribe, inner_frame(width, height), inscription.code)
    return [*block.framed(width, height, inscription), *turned]


def _turned_code(scribe: Scribe, frame: Rectangle, code: str) -> list[Shape]:
    corner = complex(frame.left, frame.top)
    width, height = TURNED_BOX
    outline = Polyline((corner + width, corner + complex(width, -height), corner - 1j * height), Pen.FRAME)
    size = min(5.0, (width - 4) / scribe.box(code, 1.0).width) if code.strip() else 5.0
    box = scribe.box(code, size) if code.strip() else Box(0.0, size)
    text = lettering(box, corner + complex(width + box.width, size - height) / 2, math.pi)
    return as_symbol("turned_code", corner, [outline, replace(text, typed=Typed(box, cell="code"))])


def text_frame(scribe: Scribe, inscription: Inscription, *, first: bool) -> list[Shape]:
    block = _Block(scribe, FIRST_PAGE_BLOCK if first else LATER_PAGE_BLOCK)
    if not first:
        block.signatures(0, (), inscription)
        block.upright(175, 0, 15)
        block.level(8, 175, BLOCK_WIDTH)
        block.heading("sheet", Rectangle(175, 8, 185, 15))
        block.cell("sheet", str(inscription.sheet), Rectangle(175, 0, 185, 8), 3.5)
        block.cell("code", inscription.code, Rectangle(65, 0, 175, 15), 5.0)
        return block.framed(*PAPER["A4"], inscription)
    block.signatures(25, ("drawn", "checked", "", "standards", "approved"), inscription)
    for y, left in ((25, 65), (20, 135), (15, 135)):
        block.level(y, left, BLOCK_WIDTH)
    for x, bottom in ((135, 0), (150, 15), (165, 15)):
        block.upright(x, bottom, 25)
    for x in (140, 145):
        block.upright(x, 15, 20, Pen.TABLE)
    for key, left, right in (("letter", 135, 150), ("sheet", 150, 165), ("sheets", 165, 185)):
        block.heading(key, Rectangle(left, 20, right, 25))
    block.heading("study", Rectangle(135, 15, 140, 20))
    block.cell("sheet", str(inscription.sheet), Rectangle(150, 15, 165, 20))
    block.cell("sheets", str(inscription.sheets), Rectangle(165, 15, 185, 20))
    block.cell("code", inscription.code, Rectangle(65, 25, 185, 40), 5.0)
    block.cell("name", inscription.name, Rectangle(65, 7, 135, 25), 5.0)
    block.cell("document", inscription.document, Rectangle(65, 0, 135, 7))
    block.cell("organisation", inscription.organisation, Rectangle(135, 0, 185, 15), 3.5)
    return block.framed(*PAPER["A4"], inscription)

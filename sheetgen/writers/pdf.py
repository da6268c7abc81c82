"""Pages to PDF, with selectable text."""

import cmath
import io
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, cast

from reportlab import rl_config
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from sheetgen.base.geometry import Rectangle
from sheetgen.drafting.shapes import Arc, Fill, Line, Page, Pen, Polyline, Shape, Text, primitives
from sheetgen.fonts.typefaces import SHEET_FACE, Font
from sheetgen.writers.ink import marks, printable, thickness

rl_config.useA85 = 0


@dataclass(frozen=True)
class Window:
    """What lies within `area` of some larger drawing, shown on a page after a `shift`."""

    shapes: Sequence[Shape]
    area: Rectangle
    shift: complex


def pdf_bytes(
    pages: Sequence[Page],
    title: str,
    author: str = "",
    weight: float = 1.0,
    windows: Mapping[int, Window] | None = None,
    language: str = "",
) -> bytes:
    """`weight` scales the thickness of every line but the frame's. `windows` go by the index of their page."""
    stream = io.BytesIO()
    # reportlab lists its first font in every file, and by default that is Helvetica, which it cannot embed.
    texts = (shape for page in pages for shape in primitives(page.shapes) if isinstance(shape, Text))
    first = _registered(next((text.font for text in texts), SHEET_FACE.upright[0]))
    start: dict[str, Any] = {"initialFontName": first.fontName, "lang": language or None}
    canvas = Canvas(stream, invariant=True, pageCompression=1, **start)
    canvas.setTitle(title)
    canvas.setAuthor(author)
    canvas.setCreator("sheetgen")
    depth, marked = -1, 0
    for number, page in enumerate(pages):
        canvas.setPageSize((page.width * mm, page.height * mm))
        for level, text, height in page.bookmarks:
            depth = min(level, depth + 1)
            canvas.bookmarkHorizontalAbsolute(key := f"mark{marked}", height * mm)
            canvas.addOutlineEntry(text, key, depth)
            marked += 1
        for area, target in page.links:
            corners = (area.left * mm, area.bottom * mm, area.right * mm, area.top * mm)
            canvas.linkAbsolute("", f"mark{target}", corners, Border="[0 0 0]")
        canvas.scale(mm, mm)
        canvas.setLineCap(1)
        canvas.setLineJoin(1)
        if windows and number in windows:
            _Painter(canvas, weight).window(windows[number])
        _Painter(canvas, weight).paint(page.shapes)
        canvas.showPage()
    if depth >= 0:
        canvas.showOutline()
    canvas.save()
    return stream.getvalue()


@cache
def _registered(font: Font) -> TTFont:
    loaded = TTFont(f"{font.path.stem}-{font.path.stat().st_size}", str(font.path))
    pdfmetrics.registerFont(loaded)
    return cast(TTFont, pdfmetrics.getFont(loaded.fontName))


def _xy(point: complex) -> str:
    return f"{point.real:.3f} {point.imag:.3f}"


class _Painter:
    """Paths and text go into the stream as operators: reportlab's number formatting would take most of the time."""

    def __init__(self, canvas: Canvas, weight: float) -> None:
        self.canvas, self.weight = canvas, weight
        self.pen: Pen | None = None

    def use(self, pen: Pen) -> None:
        if pen is not self.pen:
            self.pen = pen
            dashes = " ".join(f"{dash * self.weight:.3f}" for dash in pen.dashes)
            self.canvas.addLiteral(f"{thickness(pen, self.weight):.3f} w [{dashes}] 0 d")

    def path(self, points: Sequence[complex], ending: str) -> None:
        steps = " ".join(f"{_xy(point)} l" for point in points[1:])
        self.canvas.addLiteral(f"{_xy(points[0])} m {steps} {ending}")

    def window(self, window: Window) -> None:
        self.canvas.saveState()
        self.canvas.translate(window.shift.real, window.shift.imag)
        self.path(window.area.corners, "h W n")
        self.paint(window.shapes)
        self.canvas.restoreState()

    def paint(self, shapes: Iterable[Shape]) -> None:
        for shape in marks(shapes):
            match shape:
                case Text():
                    self.text(shape)
                case Line():
                    self.use(shape.pen)
                    self.path((shape.start, shape.end), "S")
                case Polyline():
                    self.use(shape.pen)
                    self.path(shape.points, "s" if shape.closed else "S")
                case Fill() if disc := shape.disc:
                    # A line of no length is drawn as its round cap.
                    self.canvas.addLiteral(f"q {2 * disc.radius:.3f} w [] 0 d")
                    self.path((disc.centre, disc.centre + 0.001), "S Q")
                case Fill():
                    self.path(shape.points, "f")
                case Arc():
                    self.arc(shape)

    def arc(self, arc: Arc) -> None:
        self.use(arc.pen)
        low, high = arc.centre - arc.radius * (1 + 1j), arc.centre + arc.radius * (1 + 1j)
        if arc.end - arc.start > 1e-9:
            extent = math.degrees(arc.end - arc.start)
            self.canvas.arc(low.real, low.imag, high.real, high.imag, math.degrees(arc.start), extent)

    def text(self, text: Text) -> None:
        turn, font = cmath.rect(1, text.angle), _registered(text.font)
        axes = f"{turn.real * text.stretch:.5f} {turn.imag * text.stretch:.5f} {-turn.imag:.5f} {turn.real:.5f}"
        document, size = self.canvas._doc, text.size * text.font.em  # type: ignore[attr-defined]
        shown = " ".join(
            f"{font.getSubsetInternalName(subset, document)} {size:.4f} Tf <{codes.hex()}> Tj"
            for subset, codes in font.splitString(printable(text), document)
        )
        run = f"BT {axes} {_xy(text.at)} Tm {shown} ET"
        # The fonts come in one weight; an outline makes the bold.
        self.canvas.addLiteral(f"q [] 0 d {0.04 * text.size:.3f} w 2 Tr {run} Q" if text.bold else run)

"""The ЕСКД frame: an outline in the header, and the title block as a table in the footer, with cells to fill."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from sheetgen.base.geometry import Rectangle
from sheetgen.drafting import frame as standard
from sheetgen.drafting.frame import PAPER, Inscription, inner_frame, text_frame
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Lettering, Line, Pen, Shape, Text, bounds
from sheetgen.fonts.typefaces import NOTE_FACE
from sheetgen.formula.layout import Setter
from sheetgen.note.pages import CLEARANCE, LEFT
from sheetgen.writers.docx.markup import STAMP_FONT, TAB, emu, field, font_size, paragraph, run, twips
from sheetgen.writers.docx.package import Package, namespace

FOOTER_EDGE = 1.0
"""From the paper's edge to the footer, whose last line lies under the frame."""
_FRAME = inner_frame(*PAPER["A4"])
_SIDES = ("top", "left", "bottom", "right")


def header(package: Package, stamp: Scribe | None = None, *, first: bool = False) -> str:
    """With `stamp` to letter them, it has the boxes of the binding margin."""
    groups = ((0.0, standard.MARGIN_BOXES), (standard.UPPER_MARGIN_FOOT, standard.UPPER_MARGIN_BOXES))
    tables = [_margin_boxes(stamp, boxes, foot) + paragraph("Gap") for foot, boxes in groups[: 1 + first] if stamp]
    return paragraph("Gap", _outline(package)) + "".join(tables)


def footer(stamp: Scribe, inscription: Inscription, *, first: bool) -> str:
    """Form 2 or 2а, with the cells that the PDF's lines make. Those that change with the page become fields."""
    bare = replace(inscription, margin_boxes=False)
    shapes = text_frame(stamp, bare, first=first)
    changes = {
        "PAGE": text_frame(stamp, replace(bare, sheet=bare.sheet + 1), first=first),
        "NUMPAGES": text_frame(stamp, replace(bare, sheets=bare.sheets + 1), first=first),
    }
    fields = {
        shape: name for name, other in changes.items() for shape, new in zip(shapes, other, strict=True) if shape != new
    }
    under = ""
    if inscription.margin_boxes:
        texts = stamp.words("frame.copied"), stamp.words("frame.format", paper="A4")
        under = "".join(TAB + run(text) for text in texts)
    tabs = "".join(f'<w:tab w:val="left" w:pos="{twips(_FRAME.right - x - LEFT)}"/>' for x in (100, 40))
    last = f'<w:tabs>{tabs}</w:tabs>{_exactly(_FRAME.bottom - FOOTER_EDGE - 0.4)}<w:jc w:val="left"/>'
    return (
        paragraph("Gap", "", _exactly(CLEARANCE - 1)) + _Grid(shapes, fields).table() + paragraph("Stamp", under, last)
    )


def _exactly(height: float) -> str:
    return f'<w:spacing w:before="0" w:after="0" w:line="{twips(height)}" w:lineRule="exact"/>'


def _border(side: str, pen: Pen | None) -> str:
    if pen is None:
        return f'<w:{side} w:val="nil"/>'
    return f'<w:{side} w:val="single" w:sz="{round(pen.weight * 8 * 72 / 25.4)}" w:space="0" w:color="000000"/>'


def _table(widths: Sequence[float], rows: Sequence[tuple[float, str]], indent: float = 0.0, floating: str = "") -> str:
    margins = "".join(f'<w:{side} w:w="0" w:type="dxa"/>' for side in ("left", "right"))
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    content = "".join(
        f'<w:tr><w:trPr><w:cantSplit/><w:trHeight w:val="{twips(height)}" w:hRule="exact"/></w:trPr>{cells}</w:tr>'
        for height, cells in rows
    )
    return (
        f'<w:tbl><w:tblPr>{floating}<w:tblW w:w="{sum(map(twips, widths))}" w:type="dxa"/>'
        f'<w:tblInd w:w="{twips(indent)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>"
        f"<w:tblGrid>{columns}</w:tblGrid>{content}</w:tbl>"
    )


def _cell(width: float, pens: Sequence[Pen | None], content: str, merging: str = "", direction: str = "") -> str:
    borders = "".join(map(_border, _SIDES, pens))
    return (
        f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/>{merging}<w:tcBorders>{borders}</w:tcBorders>'
        f'{direction}<w:vAlign w:val="center"/></w:tcPr>{content}</w:tc>'
    )


def _letters(text: str, size: float, width: float) -> str:
    # The reader's Arial is not here to measure. The note's typeface is as wide, and stands in for it.
    narrowing = min(0.8, width / max(Setter(NOTE_FACE, size).text(text).width, 1.0))
    return f'<w:w w:val="{max(1, round(100 * narrowing))}"/>{font_size(size, STAMP_FONT)}'


class _Grid:
    def __init__(self, shapes: Sequence[Shape], fields: dict[Shape, str]) -> None:
        self.lines = [shape for shape in shapes if isinstance(shape, Line)]
        self.texts = [shape for shape in shapes if isinstance(shape, Lettering) and shape.parts]
        self.fields = fields
        ends = [end for line in self.lines for end in (line.start, line.end)]
        self.xs = sorted({round(end.real, 3) for end in ends})
        self.ys = sorted({round(end.imag, 3) for end in ends}, reverse=True)
        self.pens: dict[complex, Pen] = {}
        """By the middle of each ruled side of the smallest cells."""
        for line in self.lines:
            start, end = (complex(round(at.real, 3), round(at.imag, 3)) for at in (line.start, line.end))
            area = Rectangle.around((start, end))
            xs, ys = (
                [x for x in self.xs if area.left <= x <= area.right],
                [y for y in self.ys if area.bottom <= y <= area.top],
            )
            stops = [complex(x, y) for x in xs for y in ys]
            self.pens |= {(one + other) / 2: line.pen for one, other in pairwise(stops)}
        self.columns, self.rows = ([(a + b) / 2 for a, b in pairwise(stops)] for stops in (self.xs, self.ys))
        self.contents: dict[Rectangle, list[Lettering]] = {}
        for text in self.texts:
            at = bounds([text]).centre
            column, row = sum(x < at.real for x in self.xs[1:-1]), sum(y > at.imag for y in self.ys[1:-1])
            self.contents.setdefault(self.around(complex(self.columns[column], self.rows[row])), []).append(text)

    def around(self, at: complex) -> Rectangle:
        """The ruled cell that holds the middle of a smallest one."""
        xs = [x for x in self.xs if complex(x, at.imag) in self.pens]
        ys = [y for y in self.ys if complex(at.real, y) in self.pens]
        return Rectangle(
            max((x for x in xs if x < at.real), default=self.xs[0]),
            max((y for y in ys if y < at.imag), default=self.ys[-1]),
            min((x for x in xs if x > at.real), default=self.xs[-1]),
            min((y for y in ys if y > at.imag), default=self.ys[0]),
        )

    def table(self) -> str:
        rows = [(top - bottom, "".join(self.cells(top, (top + bottom) / 2))) for top, bottom in pairwise(self.ys)]
        return _table([right - left for left, right in pairwise(self.xs)], rows, self.xs[0] - LEFT)

    def cells(self, top: float, middle: float) -> Iterator[str]:
        for area in dict.fromkeys(self.around(complex(x, middle)) for x in self.columns):
            span = self.xs.index(area.right) - self.xs.index(area.left)
            merging = f'<w:gridSpan w:val="{span}"/>' if span > 1 else ""
            if self.ys.index(area.bottom) - self.ys.index(area.top) > 1:
                merging += '<w:vMerge w:val="restart"/>' if area.top == top else "<w:vMerge/>"
            x = self.columns[self.xs.index(area.left)]
            edges = (
                complex(x, area.top),
                complex(area.left, middle),
                complex(x, area.bottom),
                complex(area.right, middle),
            )
            content = "".join(self.paragraphs(area)) if area.top == top else ""
            yield _cell(
                area.width, [self.pens.get(edge, Pen.FRAME) for edge in edges], content or paragraph("Stamp"), merging
            )

    def paragraphs(self, area: Rectangle) -> Iterator[str]:
        """The lines that one text is wrapped to are one paragraph."""
        groups: list[list[Lettering]] = []
        for line in self.contents.get(area, ()):
            groups += [] if groups and line.typed and line.typed.continues else [[]]
            groups[-1].append(line)
        for group in groups:
            runs = [[part for part in line.parts if isinstance(part, Text)] for line in group]
            lines = [" ".join(part.text for part in parts) for parts in runs]
            letters = _letters(max(lines, key=len), runs[0][0].size, area.width - 2)
            name = self.fields.get(group[0])
            content = field(name, lines[0], letters) if name else run(" ".join(lines), letters)
            flush = group[0].typed and not group[0].typed.align.value
            layout = f'<w:ind w:left="{twips(0.8)}"/><w:jc w:val="left"/>' if flush else ""
            yield paragraph("Stamp", content, f"{layout}<w:rPr>{letters}</w:rPr>")


def _margin_boxes(stamp: Scribe, boxes: Sequence[tuple[str, float]], foot: float) -> str:
    """A floating table. LibreOffice misplaces a text box in the header of a first page."""
    heading, entry = standard.MARGIN_COLUMNS
    pens, turned = [Pen.FRAME] * 4, '<w:textDirection w:val="btLr"/>'
    rows = [
        (
            length,
            _cell(heading, pens, paragraph("Stamp", run(text, _letters(text, 2.5, length - 2))), direction=turned)
            + _cell(entry, pens, paragraph("Stamp"), direction=turned),
        )
        for text, length in ((stamp.words(f"frame.{key}"), length) for key, length in reversed(boxes))
    ]
    top = PAPER["A4"][1] - _FRAME.bottom - foot - sum(length for _, length in boxes)
    place = f'w:tblpX="{twips(_FRAME.left - heading - entry)}" w:tblpY="{twips(top - Pen.FRAME.weight / 2)}"'
    return _table(
        standard.MARGIN_COLUMNS, rows, floating=f'<w:tblpPr w:vertAnchor="page" w:horzAnchor="page" {place}/>'
    )


def _outline(package: Package) -> str:
    area = _FRAME
    number, size = package.drawing_number(), f'cx="{emu(area.width)}" cy="{emu(area.height)}"'
    outline = (
        f'<a:prstGeom prst="rect"><a:avLst/></a:prstGeom><a:noFill/><a:ln w="{emu(Pen.FRAME.weight)}">'
        '<a:solidFill><a:srgbClr val="000000"/></a:solidFill></a:ln>'
    )
    return (
        '<w:r><mc:AlternateContent><mc:Choice Requires="wps"><w:drawing>'
        f'<wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="{number}" '
        f'behindDoc="1" locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
        f'<wp:positionH relativeFrom="page"><wp:posOffset>{emu(area.left)}</wp:posOffset></wp:positionH>'
        f'<wp:positionV relativeFrom="page"><wp:posOffset>{emu(PAPER["A4"][1] - area.top)}</wp:posOffset>'
        f'</wp:positionV><wp:extent {size}/><wp:effectExtent l="0" t="0" r="0" b="0"/><wp:wrapNone/>'
        f'<wp:docPr id="{number}" name="Frame {number}"/><wp:cNvGraphicFramePr/>'
        f'<a:graphic><a:graphicData uri="{namespace("wps")}"><wps:wsp><wps:cNvSpPr/>'
        f'<wps:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>{outline}</wps:spPr>'
        "<wps:bodyPr/>"
        "</wps:wsp></a:graphicData></a:graphic></wp:anchor></w:drawing></mc:Choice><mc:Fallback/>"
        "</mc:AlternateContent></w:r>"
    )

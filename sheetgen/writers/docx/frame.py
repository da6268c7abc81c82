"""The ЕСКД frame as shapes fixed to the page: its lines as curves, its lettering as text boxes that can be edited."""

from collections.abc import Sequence
from dataclasses import replace

from sheetgen.base.geometry import Rectangle
from sheetgen.drafting.frame import PAPER, Inscription, text_frame
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Lettering, Line, Polyline, Shape, Text, bounds, primitives
from sheetgen.fonts.typefaces import NOTE_FACE
from sheetgen.formula.layout import Setter
from sheetgen.writers.docx.markup import STAMP_FONT, emu, field, font_size, paragraph, run
from sheetgen.writers.docx.package import Package, namespace

_SLACK = 4.0
"""On each side of a text box, so that its line never wraps."""


def title_block(package: Package, stamp: Scribe, inscription: Inscription, *, first: bool) -> tuple[str, str]:
    """Form 2 or 2а: its lines, and its lettering. Cells that change with the page number or count become fields."""
    shapes = text_frame(stamp, inscription, first=first)
    changes = {
        "PAGE": text_frame(stamp, replace(inscription, sheet=inscription.sheet + 1), first=first),
        "NUMPAGES": text_frame(stamp, replace(inscription, sheets=inscription.sheets + 1), first=first),
    }
    boxes = []
    for index, shape in enumerate(shapes):
        if isinstance(shape, Lettering):
            instruction = next((name for name, other in changes.items() if other[index] != shape), "")
            boxes += [_text_box(package, part, instruction) for part in shape.parts if isinstance(part, Text)]
    return lines(package, shapes), "".join(boxes)


def lines(package: Package, shapes: Sequence[Shape]) -> str:
    strokes = [shape for shape in primitives(shapes) if isinstance(shape, Line | Polyline)]
    area = bounds(strokes)

    def step(kind: str, point: complex) -> str:
        return f'<a:{kind}><a:pt x="{emu(point.real - area.left)}" y="{emu(area.top - point.imag)}"/></a:{kind}>'

    runs = []
    for weight in sorted({stroke.pen.weight for stroke in strokes}):
        path = ""
        for stroke in (stroke for stroke in strokes if stroke.pen.weight == weight):
            first, *rest = (stroke.start, stroke.end) if isinstance(stroke, Line) else stroke.points
            path += step("moveTo", first) + "".join(step("lnTo", point) for point in rest)
            path += "<a:close/>" if isinstance(stroke, Polyline) and stroke.closed else ""
        outline = (
            f'<a:custGeom><a:pathLst><a:path w="{emu(area.width)}" h="{emu(area.height)}" fill="none">{path}</a:path>'
            f'</a:pathLst></a:custGeom><a:noFill/><a:ln w="{emu(weight)}"><a:solidFill><a:srgbClr val="000000"/>'
            "</a:solidFill></a:ln>"
        )
        runs.append(_anchored(package, area, outline))
    return "".join(runs)


def _text_box(package: Package, text: Text, instruction: str) -> str:
    # The reader's Arial is not here to measure. The note's typeface is as wide, and stands in for it.
    narrowing = min(1.0, text.extent.real / Setter(NOTE_FACE, text.size).text(text.text).width)
    letters = f'<w:w w:val="{max(1, round(100 * narrowing))}"/>{font_size(text.size, STAMP_FONT)}'
    content = field(instruction, text.text, letters) if instruction else run(text.text, letters)
    left, middle = text.at.real, text.at.imag + text.size / 2
    area = Rectangle(left - _SLACK, middle - text.size, left + text.extent.real + _SLACK, middle + text.size)
    outline = '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom><a:noFill/><a:ln><a:noFill/></a:ln>'
    return _anchored(package, area, outline, paragraph("Stamp", content, f"<w:rPr>{letters}</w:rPr>"))


def _anchored(package: Package, area: Rectangle, outline: str, content: str = "") -> str:
    number, size = package.drawing_number(), f'cx="{emu(area.width)}" cy="{emu(area.height)}"'
    box = f"<wps:txbx><w:txbxContent>{content}</w:txbxContent></wps:txbx>" if content else ""
    return (
        '<w:r><mc:AlternateContent><mc:Choice Requires="wps"><w:drawing>'
        f'<wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="{number}" '
        f'behindDoc="{int(not content)}" locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
        f'<wp:positionH relativeFrom="page"><wp:posOffset>{emu(area.left)}</wp:posOffset></wp:positionH>'
        f'<wp:positionV relativeFrom="page"><wp:posOffset>{emu(PAPER["A4"][1] - area.top)}</wp:posOffset>'
        f'</wp:positionV><wp:extent {size}/><wp:effectExtent l="0" t="0" r="0" b="0"/><wp:wrapNone/>'
        f'<wp:docPr id="{number}" name="Frame {number}"/><wp:cNvGraphicFramePr/>'
        f'<a:graphic><a:graphicData uri="{namespace("wps")}"><wps:wsp><wps:cNvSpPr/>'
        f'<wps:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>{outline}</wps:spPr>{box}'
        '<wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"><a:noAutofit/></wps:bodyPr>'
        "</wps:wsp></a:graphicData></a:graphic></wp:anchor></w:drawing></mc:Choice><mc:Fallback/>"
        "</mc:AlternateContent></w:r>"
    )

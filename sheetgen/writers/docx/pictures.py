"""Drawings as pictures: SVG, with a bitmap for the programs that cannot show it."""

from sheetgen.drafting.shapes import Drawing, Page
from sheetgen.writers.docx.markup import emu
from sheetgen.writers.docx.package import Package, namespace
from sheetgen.writers.ink import escaped
from sheetgen.writers.pdf import pdf_bytes
from sheetgen.writers.png import png_pages
from sheetgen.writers.svg import MARGIN, svg_bytes

_DOTS_PER_MM = 8
_SVG_EXTENSION = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}"


class Pictures:
    """`weight` scales the thickness of lines. `finish` must be called after the last picture."""

    def __init__(self, package: Package, weight: float) -> None:
        self._package, self._weight = package, weight
        self._pages: dict[str, Page] = {}

    def run(self, drawing: Drawing, factor: float, description: str = "") -> str:
        """A run with the drawing in line."""
        width, height = (side * factor + 2 * MARGIN for side in (drawing.bounds.width, drawing.bounds.height))
        page = Page(width, height, (("figure", drawing.placed(complex(MARGIN, height - MARGIN), factor)),))
        package = self._package
        fallback, vector = package.image("png"), package.image("svg")
        package.fill_image(vector, svg_bytes(page, weight=self._weight, outlined=True))
        self._pages[fallback] = page
        number, size = package.drawing_number(), f'cx="{emu(width)}" cy="{emu(height)}"'
        names = f'id="{number}" name="Picture {number}" descr="{escaped(description)}"'
        return (
            f'<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/><wp:docPr {names}/>'
            '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
            f'<a:graphic><a:graphicData uri="{namespace("pic")}"><pic:pic><pic:nvPicPr>'
            f"<pic:cNvPr {names}/><pic:cNvPicPr/>"
            f'</pic:nvPicPr><pic:blipFill><a:blip r:embed="{fallback}"><a:extLst><a:ext uri="{_SVG_EXTENSION}">'
            f'<asvg:svgBlip r:embed="{vector}"/></a:ext></a:extLst></a:blip><a:stretch><a:fillRect/></a:stretch>'
            f'</pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect">'
            "<a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )

    def finish(self) -> None:
        """The bitmaps come from one PDF, so that its fonts are embedded and read once."""
        if pages := list(self._pages.values()):
            sides = [round(max(page.width, page.height) * _DOTS_PER_MM) for page in pages]
            bitmaps = png_pages(pdf_bytes(pages, "", weight=self._weight), sides)
            for identifier, bitmap in zip(self._pages, bitmaps, strict=True):
                self._package.fill_image(identifier, bitmap)

"""An empty drawing with our layers and styles, which are also the current ones."""

import cmath

from ezdxf import const
from ezdxf.document import Drawing as Document
from ezdxf.enums import InsertUnits
from ezdxf.filemanagement import new

from sheetgen.drafting.frame import PAPER
from sheetgen.drafting.shapes import Page, Pen, bounds

APPLICATION = "SHEETGEN"
# AutoCAD picks the font by its file and LibreCAD by the style's name, so this one style serves both.
TEXT_STYLE, _FONT_FILE = "lc_opengost-br", "isocpeur.ttf"
SLANT = 15
DIMENSION_STYLE = "ESKD"
DIMENSION_TEXT = 3.5
SYMBOL, CONSTRUCTION, MEASURE = "SYMBOL", "CONSTRUCTION", "MEASURE"
NOT_VECTORS = {Pen.VECTOR: SYMBOL, Pen.COMPONENT: CONSTRUCTION}
"""The layers of what is drawn with a vector's pen but is no vector, and so must stay when vectors are turned off."""
_LINETYPES = {Pen.AXIS: "CENTER", Pen.DASHED: "DASHED"}
_COLOURS = {Pen.VECTOR: 5, Pen.COMPONENT: 5, Pen.AXIS: 1, Pen.HATCH: 8, Pen.GRID: 8}
_DIMENSIONS = {
    "dimtxt": DIMENSION_TEXT,
    "dimtxsty": TEXT_STYLE,
    "dimasz": 3.5,
    "dimexe": 2.0,
    "dimexo": 0.0,
    "dimgap": 0.9,
    "dimcen": 0.0,
    "dimtad": 1,
    "dimtih": 0,
    "dimtoh": 0,
    "dimdec": 1,
    "dimadec": 1,
    "dimzin": 8,
    "dimazin": 2,
    "dimdsep": ord(","),
    "dimlfac": 1,
    "dimrnd": 1e-6,  # ezdxf takes the usual 0 for rounding to whole numbers.
}


def xy(point: complex) -> tuple[float, float]:
    if not cmath.isfinite(point):
        raise ValueError("a shape has a coordinate that is not a number")
    return float(point.real), float(point.imag)


def new_document(page: Page) -> Document:
    document = new("R2010", units=InsertUnits.Millimeters)
    extent = bounds(page.shapes)
    low, high = (extent.left, extent.bottom, 0), (extent.right, extent.top, 0)
    header = {"$MEASUREMENT": 1, "$LWDISPLAY": 1, "$EXTMIN": low, "$EXTMAX": high, "$MIRRTEXT": 0}
    header |= {"$TEXTSTYLE": TEXT_STYLE, "$TEXTSIZE": 5.0, "$DIMSTYLE": DIMENSION_STYLE, "$CLAYER": Pen.THIN.name}
    for name, value in (header | {f"${name.upper()}": size for name, size in _DIMENSIONS.items()}).items():
        document.header[name] = value
    model = document.modelspace()
    model.reset_extents(low, high)
    model.reset_limits((0, 0), (page.width, page.height))
    document.set_modelspace_vport(1.1 * max(extent.height, extent.width / 1.6), xy(extent.centre))
    document.appids.add(APPLICATION)
    document.styles.add(TEXT_STYLE, font=_FONT_FILE).dxf.oblique = SLANT
    document.dimstyles.new(DIMENSION_STYLE, dict(_DIMENSIONS))
    _add_layers(document)
    on_paper = min(extent.left, extent.bottom) >= 0
    _add_layout(document, page, complex(page.width, page.height) / 2 if on_paper else extent.centre)
    return document


def _add_layers(document: Document) -> None:
    for pen, name in _LINETYPES.items():
        document.linetypes.add(name, [sum(pen.dashes), *(d * (-1) ** i for i, d in enumerate(pen.dashes))])
    for pen in Pen:
        linetype = _LINETYPES.get(pen, "Continuous")
        document.layers.add(pen.name, color=_COLOURS.get(pen, 7), linetype=linetype, lineweight=round(pen.weight * 100))
    for pen, name in NOT_VECTORS.items():
        document.layers.add(name, color=7, lineweight=round(pen.weight * 100))
    document.layers.add("VIEWPORT").dxf.plot = 0


def _add_layout(document: Document, page: Page, looked_at: complex) -> None:
    document.layouts.rename("Layout1", "Sheet")
    paper = document.paperspace("Sheet")
    size = (page.width, page.height)
    # The names under which "DWG To PDF" lists its papers with no margins.
    name = next((f"ISO_full_bleed_{key}" for key, sides in PAPER.items() if sides == size), "UserDefinedMetric")
    paper.page_setup(size=size, margins=(0, 0, 0, 0), units="mm", scale=(1, 1), name=name)
    paper.dxf_layout.dxf.current_style_sheet = "monochrome.ctb"
    view = paper.add_viewport((page.width / 2, page.height / 2), size, xy(looked_at), page.height)
    view.dxf.flags |= const.VSF_LOCK_ZOOM
    for viewport in paper.viewports():
        viewport.dxf.layer = "VIEWPORT"

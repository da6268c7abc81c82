"""A page to DXF R2010: millimetres, a layer for each pen, a group for each figure, and a layout to plot."""

import cmath
import io
import math
import re
import threading
from collections.abc import Iterable, Iterator
from typing import Any

import ezdxf
from ezdxf import const
from ezdxf.document import Drawing as Document
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.enums import InsertUnits
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout

from sheetgen.base.geometry import cross, unit
from sheetgen.drafting.frame import PAPER
from sheetgen.drafting.shapes import (
    Arc,
    Arrow,
    Dimension,
    Fill,
    Hatch,
    Lettering,
    Line,
    Measured,
    Page,
    Pen,
    Polyline,
    Shape,
    Text,
    bounds,
)

APPLICATION = "SHEETGEN"
# AutoCAD picks the font by its file and LibreCAD by the style's name, so this one style serves both.
_TEXT_STYLE, _FONT_FILE = "lc_opengost-br", "isocpeur.ttf"
_DIMENSION_STYLE = "ESKD"
_LINETYPES = {Pen.AXIS: "CENTER", Pen.DASHED: "DASHED"}
_COLOURS = {Pen.VECTOR: 5, Pen.COMPONENT: 5, Pen.AXIS: 1, Pen.HATCH: 8}
_CAD_SIGNS = str.maketrans({"′": "'", "−": "-", "\xa0": " "})
_FITTED_FROM = 3
"""Runs this long are fitted to their width, so that another font cannot push them into their neighbours."""
_LETTER_GAP = 0.2
"""CAD fits the ink to the width, while our widths include the gap after the last letter."""
_WITHIN_COMMAND = re.compile(r"(?<=\\)|(?<=%)(?=[%<])")
_OPTIONS_IN_USE = threading.Lock()


def dxf_bytes(page: Page) -> bytes:
    # ezdxf's options are global, and another thread could put them back too early.
    with _OPTIONS_IN_USE:
        return _written(page)


def _written(page: Page) -> bytes:
    options = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        document = _document(page)
        for name, shapes in page.groups:
            if entities := list(_entities(document, document.modelspace(), shapes)):
                document.groups.new(re.sub(r"[^A-Z0-9]+", "_", name.upper())).set_data(entities)
        # ezdxf gathers the classes in a set; sorted, the same input gives the same bytes.
        document.classes.add_required_classes(document.dxfversion)
        classes = document.classes.classes
        for key in sorted(classes):
            classes[key] = classes.pop(key)
        stream = io.StringIO()
        document.write(stream)
    finally:
        options.write_fixed_meta_data_for_testing = before
    return stream.getvalue().encode("utf-8")


def _document(page: Page) -> Document:
    document = new("R2010", units=InsertUnits.Millimeters)
    extent = bounds(page.shapes)
    low, high = (extent.left, extent.bottom, 0), (extent.right, extent.top, 0)
    sizes = {"dimtxt": 3.5, "dimasz": 3.5, "dimexe": 2.0, "dimexo": 0.0, "dimgap": 0.9}
    sizes |= {"dimtad": 1, "dimtih": 0, "dimtoh": 0}
    header = {"$MEASUREMENT": 1, "$LWDISPLAY": 1, "$EXTMIN": low, "$EXTMAX": high, "$DIMTXSTY": _TEXT_STYLE}
    for name, value in (header | {f"${name.upper()}": size for name, size in sizes.items()}).items():
        document.header[name] = value
    model = document.modelspace()
    model.reset_extents(low, high)
    model.reset_limits((0, 0), (page.width, page.height))
    centre = (extent.centre.real, extent.centre.imag)
    document.set_modelspace_vport(1.1 * max(extent.height, extent.width / 1.6), centre)
    document.appids.add(APPLICATION)
    document.styles.add(_TEXT_STYLE, font=_FONT_FILE).dxf.oblique = 15
    document.dimstyles.new(_DIMENSION_STYLE, sizes | {"dimtxsty": _TEXT_STYLE, "dimdsep": ord(","), "dimlfac": 1})
    for pen, name in _LINETYPES.items():
        document.linetypes.add(name, [sum(pen.dashes), *(d * (-1) ** i for i, d in enumerate(pen.dashes))])
    for pen in Pen:
        linetype = _LINETYPES.get(pen, "Continuous")
        document.layers.add(pen.name, color=_COLOURS.get(pen, 7), linetype=linetype, lineweight=round(pen.weight * 100))
    document.layers.add("VIEWPORT").dxf.plot = 0
    document.layouts.rename("Layout1", "Sheet")
    paper = document.paperspace("Sheet")
    size = (page.width, page.height)
    # The names under which "DWG To PDF" lists its papers with no margins.
    name = next((f"ISO_full_bleed_{key}" for key, sides in PAPER.items() if sides == size), "UserDefinedMetric")
    paper.page_setup(size=size, margins=(0, 0, 0, 0), units="mm", scale=(1, 1), name=name)
    paper.dxf_layout.dxf.current_style_sheet = "monochrome.ctb"
    middle = (page.width / 2, page.height / 2)
    on_paper = min(extent.left, extent.bottom) >= 0
    paper.add_viewport(middle, size, middle if on_paper else centre, page.height, dxfattribs={"layer": "VIEWPORT"})
    return document


def _xy(point: complex) -> tuple[float, float]:
    if not cmath.isfinite(point):
        raise ValueError("a shape has a coordinate that is not a number")
    return float(point.real), float(point.imag)


def _layer(pen: Pen) -> dict[str, Any]:
    return {"layer": pen.name}


def _entities(document: Document, layout: BaseLayout, shapes: Iterable[Shape]) -> Iterator[DXFGraphic]:
    for shape in shapes:
        match shape:
            case Text():
                yield from _texts(layout, shape)
            case Line():
                line = layout.add_line(_xy(shape.start), _xy(shape.end), _layer(shape.pen))
                if shape.tag:
                    line.set_xdata(APPLICATION, [(1000, shape.tag.name), (1040, float(shape.tag.scale))])
                yield line
            case Polyline():
                points = map(_xy, shape.points)
                yield layout.add_lwpolyline(points, "xy", close=shape.closed, dxfattribs=_layer(shape.pen))
            case Arc() if shape.is_circle:
                yield layout.add_circle(_xy(shape.centre), shape.radius, _layer(shape.pen))
            case Arc():
                angles = math.degrees(shape.start) % 360, math.degrees(shape.end) % 360
                yield layout.add_arc(_xy(shape.centre), shape.radius, *angles, dxfattribs=_layer(shape.pen))
            case Fill() if len(shape.points) == 3:
                yield layout.add_solid(list(map(_xy, shape.points)), _layer(shape.pen))
            case Fill() | Hatch():
                yield _hatch(layout, shape)
            case Dimension() if shape.kind is not Measured.ANGLE or _is_convex(shape):
                yield _dimension(document, layout, shape)
            case Lettering() | Arrow() | Dimension():
                yield from _entities(document, layout, shape.parts)


def _texts(layout: BaseLayout, text: Text) -> Iterator[DXFGraphic]:
    """Cut inside whatever CAD would read as a command: programs differ in their escapes, but none joins two texts."""
    at, along = text.at, cmath.rect(text.size * text.stretch, text.angle)
    for piece in filter(None, _WITHIN_COMMAND.split(text.text)):
        start = at + along * text.font.width(piece[: len(piece) - len(piece.lstrip())])
        at += along * text.font.width(piece)
        if not (shown := piece.strip()):
            continue
        attributes = _layer(Pen.TEXT) | {
            "text": _plain(shown),
            "insert": _xy(start),
            "height": text.size,
            "style": _TEXT_STYLE,
            "oblique": 15,
        }
        if text.angle or text.stretch != 1:
            attributes |= {"rotation": math.degrees(text.angle), "width": text.stretch}
        if len(shown) >= _FITTED_FROM:
            attributes |= {"halign": 5, "align_point": _xy(start + along * (text.font.width(shown) - _LETTER_GAP))}
        yield layout.new_entity("TEXT", attributes)


def _plain(text: str) -> str:
    """In DXF itself, a caret is written with a space after it."""
    return text.translate(_CAD_SIGNS).replace("^", "^ ")


def _hatch(layout: BaseLayout, shape: Fill | Hatch) -> DXFGraphic:
    hatch = layout.add_hatch(const.BYLAYER, _layer(shape.pen if isinstance(shape, Fill) else Pen.HATCH))
    if isinstance(shape, Hatch):
        # ANSI31 is 3.175 mm apart at 45°.
        angle = math.degrees(shape.angle) - 45
        hatch.set_pattern_fill("ANSI31", const.BYLAYER, angle=angle, scale=shape.spacing / 3.175)
    hatch.paths.add_polyline_path(list(map(_xy, shape.points)), is_closed=True)
    return hatch


def _is_convex(angle: Dimension) -> bool:
    """Only such an angle lies between two lines. LibreCAD drops the other kind of angle, so it is drawn in pieces."""
    vertex, first, second, _ = angle.points
    return cross(unit(first - vertex), unit(second - vertex)) > 1e-6


def _dimension_text(text: str) -> str:
    """As MTEXT, for when CAD draws the dimension anew. Empty braces part the signs of a command."""
    return re.sub(r"(?<=%)(?=[%<])|(?<=<)(?=>)", "{}", re.sub(r"([\\{}])", r"\\\1", _plain(text)))


def _dimension(document: Document, layout: BaseLayout, dimension: Dimension) -> DXFGraphic:
    """A DIMENSION whose block holds our own lines and lettering, so that it looks as it does in the PDF."""
    block = document.blocks.new_anonymous_block("D")
    for _ in _entities(document, block, dimension.parts):
        pass
    points = dimension.points
    attributes = _layer(Pen.DIMENSION)
    match dimension.kind:
        case Measured.LENGTH:
            kind, defining = (
                const.DIM_LINEAR,
                {"defpoint": points[3], "defpoint2": points[0], "defpoint3": points[1]},
            )
            attributes["angle"] = math.degrees(cmath.phase(points[3] - points[2]))
        case Measured.RADIUS:
            kind, defining = const.DIM_RADIUS, {"defpoint": points[0], "defpoint4": points[1]}
        case Measured.DIAMETER:
            kind, defining = const.DIM_DIAMETER, {"defpoint": points[0], "defpoint4": points[1]}
        case Measured.ANGLE:
            vertex, first, second, on_arc = points
            sides = {"defpoint2": vertex, "defpoint3": first, "defpoint4": vertex, "defpoint": second}
            kind, defining = const.DIM_ANGULAR, sides | {"defpoint5": on_arc}
    defining["text_midpoint"] = bounds(dimension.parts[-1:]).centre
    attributes |= {name: _xy(point) for name, point in defining.items()} | {
        "dimtype": kind | const.DIM_BLOCK_EXCLUSIVE | const.DIM_USER_LOCATION_OVERRIDE,
        "dimstyle": _DIMENSION_STYLE,
        "geometry": block.name,
        "text": _dimension_text(dimension.text),
    }
    entity = layout.new_entity("DIMENSION", attributes)
    if dimension.factor != 1:
        # Group 144 is DIMLFAC: with it, CAD measures the true size rather than the paper's.
        entity.set_xdata("ACAD", [(1000, "DSTYLE"), (1002, "{"), (1070, 144), (1040, dimension.factor), (1002, "}")])
    return entity

"""The plain flavour: lines, arcs, hatches and one-line texts, which every program reads alike."""

import cmath
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any

from ezdxf import const
from ezdxf.document import Drawing as Document
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.layouts.base import BaseLayout

from sheetgen.drafting.shapes import (
    Arc,
    Arrow,
    Dimension,
    Fill,
    Hatch,
    Lettering,
    Line,
    Measured,
    Pen,
    Polyline,
    Shape,
    Text,
    bounds,
)
from sheetgen.fonts.typefaces import SHEET_FACE
from sheetgen.writers.dxf.dimensions import add_dimension, is_convex
from sheetgen.writers.dxf.document import APPLICATION, NOT_VECTORS, SLANT, TEXT_STYLE, xy
from sheetgen.writers.dxf.mtext import SIGNS, escaped

_FITTED_FROM = 3
"""Runs this long are fitted to their width, so that another font cannot push them into their neighbours."""
_LETTER_GAP = 0.2
"""CAD fits the ink to the width, while our widths include the gap after the last letter."""
WITHIN_COMMAND = re.compile(r"(?<=\\)|(?<=%)(?=[%<])")
_CUTS = re.compile(f"{WITHIN_COMMAND.pattern}|(?=[{SIGNS}])|(?<=[{SIGNS}])")
_CHARACTERS = str.maketrans({"′": "'", "−": "-", "\xa0": " "})


class Plain:
    def __init__(self, document: Document) -> None:
        self.document = document
        self._figure: Sequence[Shape] = ()

    def figure(self, shapes: Sequence[Shape]) -> list[DXFGraphic]:
        self._figure = shapes
        return list(self.simple(self.document.modelspace(), shapes))

    def characters(self, text: str) -> str:
        return text.translate(_CHARACTERS)

    def simple(self, layout: BaseLayout, shapes: Iterable[Shape], *, of_vector: bool = False) -> Iterator[DXFGraphic]:
        for shape in shapes:
            match shape:
                case Text():
                    yield from self._texts(layout, shape)
                case Hatch():
                    yield add_hatch(layout, [shape], Pen.HATCH.name)
                case Dimension() if self._survives(shape):
                    block = self.document.blocks.new_anonymous_block("D")
                    list(self.simple(block, shape.parts))
                    yield add_dimension(layout, shape, block.name, escaped(self.characters(shape.text)), {})
                case Lettering() | Arrow() | Dimension():
                    yield from self.simple(layout, shape.parts, of_vector=isinstance(shape, Arrow))
                case _:
                    is_vector = of_vector or (isinstance(shape, Line) and shape.tag)
                    layer = shape.pen.name if is_vector else NOT_VECTORS.get(shape.pen, shape.pen.name)
                    yield stroke(layout, shape, layer)

    def _survives(self, dimension: Dimension) -> bool:
        """LibreCAD draws dimensions anew. It drops an angle of 180° or more, and starts a radius at its centre."""
        if dimension.kind is Measured.RADIUS:
            return bounds(self._figure).distance(dimension.points[0]) == 0
        return dimension.kind is not Measured.ANGLE or is_convex(dimension)

    def _texts(self, layout: BaseLayout, text: Text) -> Iterator[DXFGraphic]:
        """Cut inside whatever CAD would read as a command: programs differ in their escapes, but none joins texts."""
        at, along = text.at, cmath.rect(text.size * text.stretch, text.angle)
        for piece in filter(None, _CUTS.split(text.text)):
            start = at + along * text.font.width(piece[: len(piece) - len(piece.lstrip())])
            at += along * text.font.width(piece)
            if not (shown := piece.strip()):
                continue
            if shown in SIGNS:
                lines = (Polyline(tuple(start + along * point for point in line), Pen.TEXT) for line in _sign(shown))
                yield from self.simple(layout, lines)
                continue
            # In DXF itself, a caret is written with a space after it.
            attributes = text_attributes(text, start) | {"text": self.characters(shown).replace("^", "^ ")}
            if len(shown) >= _FITTED_FROM:
                attributes |= {"halign": 5, "align_point": xy(start + along * (text.font.width(shown) - _LETTER_GAP))}
            yield layout.new_entity("TEXT", attributes)


def text_attributes(text: Text, at: complex) -> dict[str, Any]:
    attributes = {"layer": Pen.TEXT.name, "insert": xy(at), "height": text.size, "style": TEXT_STYLE, "oblique": SLANT}
    if text.angle or text.stretch != 1:
        attributes |= {"rotation": math.degrees(text.angle), "width": text.stretch}
    return attributes


@cache
def _sign(sign: str) -> list[list[complex]]:
    """Its centre lines, in capital heights."""
    wave = [complex(0.15 + step / 24, 0.42 + 0.1 * math.sin(step * math.tau / 12)) for step in range(13)]
    lines = {
        "⊥": [[0.15 + 0.05j, 0.75 + 0.05j], [0.45 + 0.05j, 0.45 + 0.95j]],
        "∥": [[0.15 + 0.05j, 0.15 + 0.95j], [0.45 + 0.05j, 0.45 + 0.95j]],
        "→": [[0.15 + 0.42j, 0.95 + 0.42j], [0.7 + 0.6j, 0.95 + 0.42j, 0.7 + 0.24j]],
        "∠": [[0.75 + 0.05j, 0.15 + 0.05j, 0.65 + 0.75j]],
        "∼": [wave],
    }
    return [[point + SHEET_FACE.upright[0].lean * (point.imag - 0.4) for point in line] for line in lines[sign]]


def stroke(layout: BaseLayout, shape: Line | Polyline | Arc | Fill, layer: str) -> DXFGraphic:
    attributes = {"layer": layer}
    match shape:
        case Line():
            line = layout.add_line(xy(shape.start), xy(shape.end), attributes)
            if shape.tag:
                line.set_xdata(APPLICATION, [(1000, shape.tag.name), (1040, float(shape.tag.scale))])
            return line
        case Polyline():
            return layout.add_lwpolyline(map(xy, shape.points), "xy", close=shape.closed, dxfattribs=attributes)
        case Arc() if shape.is_circle:
            return layout.add_circle(xy(shape.centre), shape.radius, attributes)
        case Arc():
            angles = math.degrees(shape.start) % 360, math.degrees(shape.end) % 360
            return layout.add_arc(xy(shape.centre), shape.radius, *angles, dxfattribs=attributes)
        case Fill() if len(shape.points) == 3:
            return layout.add_solid(list(map(xy, shape.points)), attributes)
    return add_hatch(layout, [shape], layer)


def add_hatch(layout: BaseLayout, pieces: Sequence[Fill | Hatch], layer: str) -> DXFGraphic:
    hatch = layout.add_hatch(const.BYLAYER, {"layer": layer})
    if isinstance(shape := pieces[0], Hatch):
        # ANSI31 is 3.175 mm apart at 45°.
        angle, scale = math.degrees(shape.angle) - 45, shape.spacing / 3.175
        hatch.set_pattern_fill("ANSI31", const.BYLAYER, angle=angle, scale=scale)
    for piece in pieces:
        hatch.paths.add_polyline_path(list(map(xy, piece.points)), is_closed=True)
    return hatch

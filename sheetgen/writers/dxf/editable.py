"""The AutoCAD flavour: whatever a draughtsman takes for one thing is one object."""

import cmath
import hashlib
import math
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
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
    Pen,
    Polyline,
    Shape,
    Symbol,
    Text,
    moved,
    outline_points,
    primitives,
)
from sheetgen.drafting.symbols import HINGE_RADIUS
from sheetgen.writers.dxf import mtext
from sheetgen.writers.dxf.dimensions import add_dimension, measuring
from sheetgen.writers.dxf.document import DIMENSION_STYLE, DIMENSION_TEXT, MEASURE, SYMBOL, xy
from sheetgen.writers.dxf.plain import Plain, add_hatch, stroke
from sheetgen.writers.dxf.texts import Row, add_mtext, cells, is_paragraph, row_of, with_stacks

_VECTOR_STYLE, _LEADER_STYLE = "ESKD_VECTOR", "ESKD_LEADER"
_HEAD, _HOOK, _GAP = 6.0, 1.4, 0.9
"""A vector's usual head; a leader's dot, and the start of its shelf; from a shelf to its text."""


class Editable(Plain):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        measure = document.layers.add(MEASURE, color=5, plot=False)
        measure.off()
        measure.freeze()
        for name, size in ((_VECTOR_STYLE, _HEAD), (_LEADER_STYLE, _HOOK)):
            style = document.dimstyles.duplicate_entry(DIMENSION_STYLE, name).dxf
            style.dimasz, style.dimclrd, style.dimlwd = size, const.BYLAYER, const.LINEWEIGHT_BYLAYER
        self._block("LEADER_DOT", lambda block: _disc(block, 0.5))
        document.dimstyles.get(_LEADER_STYLE).dxf.dimldrblk = "LEADER_DOT"

    def figure(self, shapes: Sequence[Shape]) -> list[DXFGraphic]:
        model, entities = self.document.modelspace(), list[DXFGraphic]()
        for symbol, run in groupby(shapes, lambda shape: getattr(shape, "symbol", None)):
            own = list(run)
            entities += self._symbol(model, symbol, own) if symbol else self._objects(model, own)
        return entities

    def characters(self, text: str) -> str:
        return mtext.characters(text)

    def _objects(self, layout: BaseLayout, shapes: Sequence[Shape]) -> Iterator[DXFGraphic]:
        index = 0
        while index < len(shapes):
            shape, taken = shapes[index], 1
            match shape:
                case Line() if taken := _leader_length(shapes[index : index + 4]):
                    yield from self._leader(layout, shapes[index : index + taken])
                case Lettering() if rows := _paragraph(shapes, index):
                    taken = len(rows)
                    yield add_mtext(layout, rows)
                case Lettering() if shape.parts:
                    yield self._insert(layout, "FORMULA", shape.corners[0], shape.parts, Pen.TEXT.name, self.simple)
                case Arrow((Line() | Arc() | Polyline() as shaft, Fill((_, _, _)) as head)):
                    yield from _arrow(layout, shaft, head)
                case Arrow((_, _, *_)):
                    at = next(iter(outline_points(shape)))
                    yield self._insert(layout, "ARROW", at, [shape], _pen_of(shape).name, self.simple)
                case Hatch():
                    taken = len(pieces := _pieces_of_hatch(shape, shapes[index + 1 :]))
                    yield add_hatch(layout, pieces, Pen.HATCH.name)
                case Dimension():
                    yield self._dimension(layout, shape)
                case Arc(pen=Pen.VECTOR) if shape.is_circle and math.isclose(shape.radius, HINGE_RADIUS):
                    self._block("HINGE", lambda block: block.add_circle((0, 0), HINGE_RADIUS))
                    yield layout.add_blockref("HINGE", xy(shape.centre), {"layer": SYMBOL})
                case Fill() if disc := shape.disc:
                    self._block("DOT", lambda block: _disc(block, 1.0))
                    scales = dict.fromkeys(("xscale", "yscale", "zscale"), round(disc.radius, 6))
                    yield layout.add_blockref("DOT", xy(disc.centre), {"layer": SYMBOL, **scales})
                case _:
                    yield from self.simple(layout, [shape])
            index += taken or 1

    def _block(self, name: str, draw: Callable[[BaseLayout], object]) -> None:
        if name not in self.document.blocks:
            draw(self.document.blocks.new(name))

    def _insert(
        self,
        layout: BaseLayout,
        name: str,
        at: complex,
        shapes: Sequence[Shape],
        layer: str,
        write: Callable[[BaseLayout, Sequence[Shape]], Iterator[DXFGraphic]],
    ) -> DXFGraphic:
        """The block is named after what it shows: pasted into another sheet, it must not turn into a namesake."""
        own = moved(shapes, -at)
        name = f"{name}_{_digest(own)}"
        self._block(name, lambda block: list(write(block, own)))
        return layout.add_blockref(name, xy(at), {"layer": layer})

    def _symbol(self, layout: BaseLayout, symbol: Symbol, shapes: Sequence[Shape]) -> Iterator[DXFGraphic]:
        name = symbol.name.upper()
        layer = Pen.FRAME.name if any(getattr(shape, "pen", None) is Pen.FRAME for shape in shapes) else SYMBOL
        filled = [shape for shape in shapes if isinstance(shape, Lettering) and shape.typed and shape.typed.cell]
        if not filled:
            yield self._insert(layout, name, symbol.at, shapes, layer, self._objects)
            return
        fixed = [shape for shape in shapes if not any(shape is line for line in filled)]
        block = self.document.blocks.new(name)
        list(self._objects(block, moved(fixed, -symbol.at)))
        insert = layout.add_blockref(name, xy(symbol.at), {"layer": layer})
        yield insert
        for line, (tag, value, look) in zip(filled, cells(filled), strict=True):
            insert.add_attrib(tag, value or "", look["insert"], look)
            places = {key: xy(complex(*look[key]) - symbol.at) for key in ("insert", "align_point") if key in look}
            block.add_attdef(tag, places["insert"], dxfattribs=look | places | {"prompt": tag})
            if value is None:
                yield from self._objects(layout, [line])

    def _leader(self, layout: BaseLayout, shapes: Sequence[Shape]) -> Iterator[DXFGraphic]:
        """A LEADER tied to its MTEXT. CAD draws the shelf itself, as long as the text, from a hook at the knee."""
        line, shelf, label, *dot = shapes
        assert isinstance(line, Line) and isinstance(shelf, Line) and isinstance(label, Lettering)
        (text,) = self._objects(layout, [label])
        run = (shelf.end - shelf.start).real
        attributes = {
            "layer": line.pen.name,
            "has_arrowhead": len(dot),
            "annotation_type": 0,
            "annotation_handle": text.dxf.handle,
            "has_hookline": 1,
            "hookline_direction": int(run < 0),
            "text_width": abs(run) - _HOOK - _GAP,
            "text_height": abs(label.corners[3] - label.corners[0]),
        }
        points = (line.start, line.end, line.end + math.copysign(_HOOK, run))
        leader = layout.add_leader(list(map(xy, points)), _LEADER_STYLE, dxfattribs=attributes)
        text.append_reactor_handle(leader.dxf.handle)
        yield from (text, leader)

    def _dimension(self, layout: BaseLayout, dimension: Dimension) -> DXFGraphic:
        block = self.document.blocks.new_anonymous_block("D")
        list(self._objects(block, dimension.parts))
        label = dimension.parts[-1]
        row = row_of(label) if isinstance(label, Lettering) else None
        text, overrides = measuring(dimension, row.text if row else mtext.escaped(self.characters(dimension.text)))
        if row and not math.isclose(row.size, DIMENSION_TEXT):
            overrides["dimtxt"] = row.size
        return add_dimension(layout, dimension, block.name, with_stacks(text), overrides)


def _paragraph(shapes: Sequence[Shape], start: int) -> list[Row]:
    """As many lines from `start` on as one MTEXT can hold."""
    rows: list[Row] = []
    for line in (shapes[index] for index in range(start, len(shapes))):
        if not isinstance(line, Lettering) or not line.typed or (rows and not line.typed.continues):
            break
        if not (row := row_of(line)) or (rows and not is_paragraph([*rows, row])):
            break
        rows.append(row)
    return rows


def _pieces_of_hatch(first: Hatch, following: Sequence[Shape]) -> list[Hatch]:
    """An area hatched round its lettering comes in many pieces, which follow one another."""
    pieces = [first]
    for shape in following:
        if not isinstance(shape, Hatch) or (shape.angle, shape.spacing) != (first.angle, first.spacing):
            break
        pieces.append(shape)
    return pieces


def _leader_length(shapes: Sequence[Shape]) -> int:
    """How many of the shapes make a label on a leader: its line, its shelf, its text and perhaps a dot."""
    match shapes:
        case [Line() as line, Line() as shelf, Lettering(has_leader=True) as label, *rest] if row_of(label):
            run = shelf.end - shelf.start
            if abs(line.end - shelf.start) < 1e-6 and abs(run.imag) < 1e-6 and abs(run) > _HOOK + _GAP:
                disc = rest[0].disc if rest and isinstance(rest[0], Fill) else None
                return 4 if disc and abs(disc.centre - line.start) < 1e-6 else 3
    return 0


def _arrow(layout: BaseLayout, shaft: Line | Arc | Polyline, head: Fill) -> Iterator[DXFGraphic]:
    """A LEADER keeps its head when it is stretched. It cannot be an arc, and loses a head over half its length."""
    tip, left, right = head.points
    neck, layer = (left + right) / 2, shaft.pen.name
    size = round(abs(tip - neck), 6)
    if isinstance(shaft, Line) and abs(shaft.end - shaft.start) > 2 * size:
        attributes: dict[str, Any] = {"layer": layer, "annotation_type": 3, "has_hookline": 0}
        override = None if size == _HEAD else {"dimasz": size}
        yield layout.add_leader([xy(shaft.end), xy(shaft.start)], _VECTOR_STYLE, override, attributes)
    else:
        weight = shaft.pen.weight
        vertices = [(*xy(point), weight, weight, bulge) for point, bulge in _up_to_neck(shaft, tip, neck)]
        vertices += [(*xy(neck), abs(left - right), 0, 0), (*xy(tip), 0, 0, 0)]
        yield layout.add_lwpolyline(vertices, "xyseb", dxfattribs={"layer": layer})
    if isinstance(shaft, Line) and shaft.tag:
        yield stroke(layout, shaft, MEASURE)


def _up_to_neck(shaft: Line | Arc | Polyline, tip: complex, neck: complex) -> list[tuple[complex, float]]:
    """An arrow's vertices from its tail on, each with the bulge that leaves it."""
    if isinstance(shaft, Arc):
        first, last = (shaft.centre + cmath.rect(shaft.radius, angle) for angle in (shaft.start, shaft.end))
        tail, sense = (first, 1) if abs(last - tip) < abs(first - tip) else (last, -1)
        sweep = shaft.end - shaft.start - abs(cmath.phase((tip - shaft.centre) / (neck - shaft.centre)))
        return [(tail, sense * math.tan(sweep / 4))]
    points = list(outline_points(shaft))
    while len(points) > 1 and abs(points[-1] - tip) <= abs(neck - tip):
        points.pop()
    return [(point, 0.0) for point in points]


def _pen_of(arrow: Arrow) -> Pen:
    return next((part.pen for part in primitives([arrow]) if not isinstance(part, Text | Hatch)), Pen.THIN)


def _disc(block: BaseLayout, radius: float) -> None:
    block.add_hatch(const.BYLAYER).paths.add_edge_path().add_arc((0, 0), radius)


def _digest(shapes: Sequence[Shape]) -> str:
    facts: list[object] = []
    for shape in primitives(shapes):
        facts += [(round(1e3 * point.real + 0.1), round(1e3 * point.imag + 0.1)) for point in outline_points(shape)]
        facts.append(shape.text if isinstance(shape, Text) else "" if isinstance(shape, Hatch) else shape.pen.name)
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:8].upper()

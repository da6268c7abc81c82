"""The shapes a writer has to know, and the compounds made of them."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

from sheetgen.base.geometry import Rectangle, cross, dot, edges
from sheetgen.fonts.typefaces import Font, ink_heights
from sheetgen.formula.layout import Box


class Pen(Enum):
    """A kind of line, which is also a layer in DXF."""

    FRAME = auto()
    MAIN = auto()
    VECTOR = auto()
    COMPONENT = auto()
    THIN = auto()
    AXIS = auto()
    DASHED = auto()
    DIMENSION = auto()
    HATCH = auto()
    TABLE = auto()
    TEXT = auto()
    GRID = auto()

    @property
    def weight(self) -> float:
        return _WEIGHTS.get(self, 0.3)

    @property
    def dashes(self) -> tuple[float, ...]:
        return _DASHES.get(self, ())


# By ГОСТ 2.303: one thickness for all main lines, and from a third to a half of it for the thin ones.
_WEIGHTS = {Pen.FRAME: 0.7, Pen.MAIN: 0.7, Pen.VECTOR: 0.7, Pen.COMPONENT: 0.35, Pen.HATCH: 0.25, Pen.GRID: 0.25}
_DASHES = {Pen.AXIS: (12.0, 1.5, 1.0, 1.5), Pen.DASHED: (4.0, 1.5)}


@dataclass(frozen=True)
class Tag:
    """Makes a line measurable in DXF: the line divided by `scale` (mm per SI unit) is the result `name`."""

    name: str
    scale: float


class Symbol(NamedTuple):
    """Marks shapes that follow one another as one thing, which CAD holds as a block with its base point `at`."""

    name: str
    at: complex


@dataclass(frozen=True)
class Line:
    start: complex
    end: complex
    pen: Pen = Pen.THIN
    tag: Tag | None = None
    symbol: Symbol | None = field(default=None, kw_only=True)


@dataclass(frozen=True)
class Polyline:
    points: tuple[complex, ...]
    pen: Pen = Pen.THIN
    closed: bool = False
    symbol: Symbol | None = field(default=None, kw_only=True)


@dataclass(frozen=True)
class Arc:
    """Counter-clockwise from `start` to `end`; by default a whole circle."""

    centre: complex
    radius: float
    pen: Pen = Pen.THIN
    start: float = 0.0
    end: float = math.tau
    symbol: Symbol | None = field(default=None, kw_only=True)

    @property
    def is_circle(self) -> bool:
        return self.end - self.start >= math.tau - 1e-9

    def sampled(self) -> list[complex]:
        count = max(2, math.ceil((self.end - self.start) * math.sqrt(self.radius + 1)))
        step = (self.end - self.start) / count
        return [self.centre + cmath.rect(self.radius, self.start + step * i) for i in range(count + 1)]


@dataclass(frozen=True)
class Fill:
    """A black polygon."""

    points: tuple[complex, ...]
    pen: Pen = Pen.THIN
    symbol: Symbol | None = field(default=None, kw_only=True)

    @property
    def disc(self) -> Arc | None:
        """The circle that it stands for, if it is a regular polygon of twelve sides."""
        if len(self.points) != 12:
            return None
        centre = sum(self.points) / 12
        spoke, turn = self.points[0] - centre, cmath.rect(1, math.tau / 12)
        regular = all(abs(centre + spoke * turn**index - point) < 1e-6 for index, point in enumerate(self.points))
        return Arc(centre, abs(spoke), self.pen) if regular else None


@dataclass(frozen=True)
class Hatch:
    """Parallel lines inside a polygon, on a grid through the origin. The outline is not drawn."""

    points: tuple[complex, ...]
    angle: float = math.pi / 4
    spacing: float = 3.0
    symbol: Symbol | None = field(default=None, kw_only=True)

    def strokes(self) -> Iterator[tuple[complex, complex]]:
        direction = cmath.rect(1, self.angle)
        sides = [(a, b, cross(direction, a), cross(direction, b)) for a, b in edges(self.points)]
        levels = [side[2] / self.spacing for side in sides]
        for index in range(math.ceil(min(levels)), math.floor(max(levels)) + 1):
            level = index * self.spacing
            hits = [a + (b - a) * (level - u) / (v - u) for a, b, u, v in sides if (u > level) != (v > level)]
            hits.sort(key=lambda point: dot(point, direction))
            yield from zip(hits[::2], hits[1::2], strict=True)


@dataclass(frozen=True)
class Text:
    """One run of characters. `at` is the left end of its baseline and `size` its capital height."""

    at: complex
    text: str
    size: float
    font: Font
    angle: float = 0.0
    bold: bool = False
    stretch: float = 1.0
    """Below 1, the letters are narrowed to fit a cell."""

    @property
    def extent(self) -> complex:
        """Its width and height, as one vector before any turning."""
        return complex(self.font.width(self.text) * self.stretch, ink_heights(self.text, self.font)[0]) * self.size

    @property
    def corners(self) -> tuple[complex, ...]:
        extent, turn = self.extent, cmath.rect(1, self.angle)
        return tuple(self.at + corner * turn for corner in (0, extent.real, extent, 1j * extent.imag))


Primitive = Line | Polyline | Arc | Fill | Hatch | Text


class Align(Enum):
    LEFT = 0.0
    CENTRE = 0.5
    RIGHT = 1.0


class Typed(NamedTuple):
    """What CAD needs to hold a line of lettering as one text that can be retyped."""

    box: Box
    """As it was set, before any turning, narrowing or scaling."""
    align: Align = Align.CENTRE
    """What stays in place when the text changes."""
    continues: bool = False
    """It is the next line of the lettering before it."""
    cell: str = ""
    """The name of the title block's cell that it fills."""


@dataclass(frozen=True)
class Lettering:
    """A typeset line or formula within `corners`. A label also knows the point it names, and its leader."""

    parts: tuple[Shape, ...]
    corners: tuple[complex, ...]
    anchor: complex | None = None
    has_leader: bool = False
    typed: Typed | None = field(default=None, compare=False, repr=False)
    symbol: Symbol | None = field(default=None, kw_only=True)


@dataclass(frozen=True)
class Arrow:
    """A line or an arc, and its head if there is room for one."""

    parts: tuple[Shape, ...]


class Measured(Enum):
    LENGTH = auto()
    """Points: the two measured, then one on the dimension line, then the other end of that line."""
    RADIUS = auto()
    """Points: the centre, and the point on the circle."""
    DIAMETER = auto()
    """Points: the two ends of the diameter."""
    ANGLE = auto()
    """Points: the vertex, one on each side counter-clockwise, and one on the arc."""


@dataclass(frozen=True)
class Dimension:
    """Drawn by its `parts`; the rest lets DXF hold it as a real dimension. Paper mm × `factor` is the true size."""

    parts: tuple[Shape, ...]
    kind: Measured
    points: tuple[complex, ...]
    text: str
    factor: float = 1.0


Shape = Primitive | Lettering | Arrow | Dimension
_COMPOUND = (Lettering, Arrow, Dimension)


def primitives(shapes: Iterable[Shape]) -> Iterator[Primitive]:
    for shape in shapes:
        if isinstance(shape, _COMPOUND):
            yield from primitives(shape.parts)
        else:
            yield shape


def as_symbol(name: str, at: complex, shapes: Iterable[Shape]) -> list[Shape]:
    """The same shapes, marked as one `Symbol`."""
    symbol = Symbol(name, at)
    return [shape if isinstance(shape, Text | Arrow | Dimension) else replace(shape, symbol=symbol) for shape in shapes]


def moved(shapes: Iterable[Shape], by: complex, factor: float = 1.0) -> tuple[Shape, ...]:
    """Scaled about the origin by `factor`, then shifted."""
    return tuple([_moved(shape, by, factor) for shape in shapes])


def _moved(shape: Shape, by: complex, factor: float) -> Shape:
    match shape:
        case Text():
            at, size = shape.at * factor + by, shape.size * factor
            return Text(at, shape.text, size, shape.font, shape.angle, shape.bold, shape.stretch)
        case Arrow():
            return Arrow(moved(shape.parts, by, factor))
        case Dimension():
            points = tuple([point * factor + by for point in shape.points])
            return replace(shape, parts=moved(shape.parts, by, factor), points=points)
    symbol = shape.symbol and Symbol(shape.symbol.name, shape.symbol.at * factor + by)
    match shape:
        case Line():
            return Line(shape.start * factor + by, shape.end * factor + by, shape.pen, shape.tag, symbol=symbol)
        case Arc():
            return Arc(
                shape.centre * factor + by, shape.radius * factor, shape.pen, shape.start, shape.end, symbol=symbol
            )
        case Lettering():
            corners = tuple([corner * factor + by for corner in shape.corners])
            anchor = None if shape.anchor is None else shape.anchor * factor + by
            parts = moved(shape.parts, by, factor)
            return Lettering(parts, corners, anchor, shape.has_leader, shape.typed, symbol=symbol)
    return replace(shape, points=tuple([point * factor + by for point in shape.points]), symbol=symbol)


def outline_points(shape: Shape) -> Iterable[complex]:
    match shape:
        case Line():
            return shape.start, shape.end
        case Arc():
            return shape.sampled()
        case Text() | Lettering():
            return shape.corners
        case Arrow() | Dimension():
            return [point for part in shape.parts for point in outline_points(part)]
    return shape.points


def bounds(shapes: Iterable[Shape]) -> Rectangle:
    return Rectangle.around(point for shape in shapes for point in outline_points(shape))


@dataclass(frozen=True)
class Drawing:
    """Finished shapes, measured."""

    shapes: tuple[Shape, ...]
    bounds: Rectangle

    @staticmethod
    def of(shapes: Iterable[Shape]) -> Drawing:
        listed = tuple(shapes)
        return Drawing(listed, bounds(listed))

    def placed(self, top_left: complex, factor: float = 1.0) -> tuple[Shape, ...]:
        return moved(self.shapes, top_left - factor * complex(self.bounds.left, self.bounds.top), factor)


@dataclass(frozen=True)
class Page:
    """A sheet, a page of the note or a contour to cut: named groups of shapes on paper of a given size."""

    width: float
    height: float
    groups: tuple[tuple[str, tuple[Shape, ...]], ...]
    bookmarks: tuple[tuple[int, str, float], ...] = ()
    """Level, title and height on the page."""
    pinned: bool = field(default=False, kw_only=True)
    """Whether the user has placed a figure on it, so that its groups need not be in reading order."""
    links: tuple[tuple[Rectangle, int], ...] = ()
    """Areas to click, each with the index of its target among the bookmarks of all the pages."""

    @property
    def shapes(self) -> Iterator[Shape]:
        return (shape for _, shapes in self.groups for shape in shapes)

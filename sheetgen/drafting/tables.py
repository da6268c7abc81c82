"""Ruled tables."""

from collections.abc import Sequence
from dataclasses import dataclass

from sheetgen.base.geometry import Rectangle
from sheetgen.drafting.lettering import SMALL, Align, Scribe, stacked
from sheetgen.drafting.shapes import Drawing, Line, Pen, Polyline, Shape

Cell = str | Drawing
_PADDING = 0.55
"""In capital heights."""


@dataclass(frozen=True)
class Table:
    """Cells are markup, or small drawings. The first row is the heading."""

    rows: Sequence[Sequence[Cell]]
    left_columns: int = 0
    """How many leading columns hold words, and so are aligned left."""

    def transposed(self) -> "Table":
        return Table(list(zip(*self.rows, strict=True)))


def column_widths(table: Table, scribe: Scribe, size: float, most: float = 1e6) -> list[float]:
    """Natural widths; over `most` in all, the widest columns give way and their text wraps."""
    widths = [
        max(_width(cell, scribe, size) for cell in cells) + 2 * _PADDING * size + 0.01
        for cells in zip(*table.rows, strict=True)
    ]
    widths = [max(width, 3.0 * size) for width in widths]
    ceiling = most
    for rank, width in enumerate(sorted(widths)):
        ceiling = (most - sum(sorted(widths)[:rank])) / (len(widths) - rank)
        if width > ceiling:
            break
    return [min(width, ceiling) for width in widths]


def _width(cell: Cell, scribe: Scribe, size: float) -> float:
    return cell.bounds.width if isinstance(cell, Drawing) else max(line.width for line in scribe.lines(cell, size, 1e6))


def _content(cell: Cell, scribe: Scribe, size: float, width: float, align: Align) -> Drawing:
    if isinstance(cell, Drawing):
        return cell
    lines = scribe.lines(cell, size, width)
    return stacked(lines, size, max(line.width for line in lines), align)


def table_rows(table: Table, scribe: Scribe, size: float, widths: Sequence[float]) -> list[Drawing]:
    """Each row with its side and bottom rules, its top left corner at the origin."""
    padding, drawn = _PADDING * size, []
    for index, cells in enumerate(table.rows):
        aligns = [Align.LEFT if index and i < table.left_columns else Align.CENTRE for i in range(len(cells))]
        contents = [
            _content(c, scribe, size, w - 2 * padding, a) for c, w, a in zip(cells, widths, aligns, strict=True)
        ]
        height = max(2.3 * size, *(content.bounds.height + 1.5 * padding for content in contents))
        shapes: list[Shape] = [Line(0j, -1j * height, Pen.TABLE)]
        left = 0.0
        for content, width, align in zip(contents, widths, aligns, strict=True):
            x = left + padding + (width - 2 * padding - content.bounds.width) * align.value
            shapes += content.placed(complex(x, (content.bounds.height - height) / 2 - 0.1 * size))
            left += width
            shapes.append(Line(left, complex(left, -height), Pen.TABLE))
        shapes.append(Line(-1j * height, complex(left, -height), Pen.TABLE))
        drawn.append(Drawing(tuple(shapes), Rectangle(0, -height, left, 0)))
    return drawn


def draw_table(table: Table, scribe: Scribe, size: float = SMALL, most: float = 1e6) -> Drawing:
    """For a sheet: one rule for each line of the grid, with the outline and the heading in the main line."""
    widths = column_widths(table, scribe, size, most)
    shapes: list[Shape] = []
    top = 0.0
    for index, drawn in enumerate(table_rows(table, scribe, size, widths)):
        if index:
            shapes.append(Line(1j * top, complex(sum(widths), top), Pen.FRAME if index == 1 else Pen.TABLE))
        placed = drawn.placed(1j * top)
        shapes += [shape for shape in placed if not (isinstance(shape, Line) and shape.pen is Pen.TABLE)]
        top -= drawn.bounds.height
    shapes += [Line(x := sum(widths[:i]), complex(x, top), Pen.TABLE) for i in range(1, len(widths))]
    area = Rectangle(0, top, sum(widths), 0)
    return Drawing((*shapes, Polyline(area.corners, Pen.FRAME, closed=True)), area)

"""Lettering as MTEXT and as attributes."""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ezdxf import const
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.layouts.base import BaseLayout

from sheetgen.base.geometry import cross, unit
from sheetgen.drafting.shapes import Align, Lettering, Pen, Text
from sheetgen.fonts.typefaces import SHEET_FACE
from sheetgen.writers.dxf.document import TEXT_STYLE, xy
from sheetgen.writers.dxf.mtext import SIGNS, characters, retyped
from sheetgen.writers.dxf.plain import WITHIN_COMMAND, text_attributes

_COLUMN = {Align.LEFT: 0, Align.CENTRE: 1, Align.RIGHT: 2}
_CAD_PITCH = 5 / 3
_DRIFT = 0.3
"""In capital heights: how far a line may move when the lines of its paragraph are spaced evenly."""
_OVERRUN, _CELL_OVERRUN = 2.0, 1.0
"""Millimetres by which a text, and an attribute, may be longer in CAD's font before it is narrowed."""


class Row(NamedTuple):
    """A line that MTEXT can hold, on the paper."""

    text: str
    at: complex
    """On its baseline, at the end or the middle that it is aligned by."""
    along: complex
    size: float
    width: float
    natural_width: float
    stretch: float
    align: Align


def row_of(line: Lettering) -> Row | None:
    if not line.typed or not line.typed.box.width or not (found := retyped(line.typed.box)):
        return None
    box, (low, right, _, top) = line.typed.box, line.corners
    factor, width = abs(top - low) / box.height, abs(right - low)
    at = low + (right - low) * line.typed.align.value + (top - low) * box.descent / box.height
    size, stretch = found.size * factor, width / box.width / factor
    return Row(found.text, at, unit(right - low), size, width, found.width * factor, stretch, line.typed.align)


def _drop(first: Row, row: Row) -> float:
    return cross(row.at - first.at, first.along)


def is_paragraph(rows: Sequence[Row]) -> bool:
    """Whether one MTEXT, whose lines are evenly spaced, can stand for the rows.

    Not with stacks: some programs push such lines apart whatever spacing is asked for.
    """
    if any(with_stacks(row.text) != row.text for row in rows):
        return False
    first, last = rows[0], rows[-1]
    pitch = _drop(first, last) / (len(rows) - 1)
    even = all(abs(_drop(first, row) - index * pitch) <= _DRIFT * first.size for index, row in enumerate(rows))
    in_line = abs(last.at - first.at + 1j * first.along * _drop(first, last)) < 0.01
    return even and in_line and math.isclose(first.size, last.size) and 1 < pitch / first.size < 4


def with_stacks(text: str) -> str:
    """Stacks are centred on their line, which is what lowers an index."""
    return rf"\A1;{text}" if r"\S" in text or r"\H" in text else text


def add_mtext(layout: BaseLayout, rows: Sequence[Row]) -> DXFGraphic:
    """Held by its middle: programs differ in how much stacks add to a line's height, but they add it on both sides."""
    first, last = rows[0], rows[-1]
    lines, current = [], 1.0
    for row in rows:
        overruns = row.natural_width * row.stretch > row.width + _OVERRUN
        stretch = round(row.width / row.natural_width if overruns else row.stretch, 2)
        lines.append(row.text if stretch == current else rf"\W{stretch:g};{row.text}")
        current = stretch
    attributes: dict[str, Any] = {
        "layer": Pen.TEXT.name,
        "style": TEXT_STYLE,
        "insert": xy((first.at + last.at + 1j * first.along * first.size) / 2),
        "char_height": round(first.size, 6),
        "attachment_point": const.MTEXT_MIDDLE_LEFT + _COLUMN[first.align],
    }
    if abs(first.along - 1) > 1e-9:
        attributes["text_direction"] = xy(first.along)
    if len(rows) > 1:
        pitch = _drop(first, last) / (len(rows) - 1) / first.size
        attributes |= {"line_spacing_style": const.MTEXT_EXACT, "line_spacing_factor": pitch / _CAD_PITCH}
    return layout.add_mtext(with_stacks(r"\P".join(lines)), attributes)


def cells(lines: Sequence[Lettering]) -> Iterator[tuple[str, str | None, dict[str, Any]]]:
    """The tag, the value and the look of an attribute for each line: in R2010 an attribute holds only one.

    The value is None if an attribute would lose the line's indices or obey it as a command.
    """
    seen: dict[str, int] = {}
    for line in lines:
        assert line.typed
        name, box, align = line.typed.cell.upper(), line.typed.box, line.typed.align
        seen[name] = seen.get(name, 0) + 1
        low, right, _, top = line.corners
        runs = [part for part in line.parts if isinstance(part, Text)]
        up = unit(top - low)
        model = runs[0] if runs else Text(low, "", abs(top - low), SHEET_FACE.upright[0], cmath.phase(up / 1j))
        start = low + up * box.descent
        look = text_attributes(model, start)
        if align is not Align.LEFT:
            look |= {"halign": _COLUMN[align], "align_point": xy(start + (right - low) * align.value)}
        text = "".join(getattr(item, "text", SIGNS) for item in box.items).strip()
        is_simple = all(abs(cross(run.at - start, 1j * up)) < 1e-6 for run in runs) and set(text).isdisjoint(SIGNS)
        row = row_of(line)
        if row and row.natural_width * row.stretch > row.width + _CELL_OVERRUN:
            look["width"] = round(row.width / row.natural_width, 2)
        value = characters(text).replace("^", "^ ") if is_simple and not WITHIN_COMMAND.search(text) else None
        yield name if seen[name] == 1 else f"{name}_{seen[name]}", value, look

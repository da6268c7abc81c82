"""Tables and figures fitted to the text column, alike in every format of the note."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from sheetgen.drafting.lettering import NORMAL, Scribe
from sheetgen.drafting.shapes import Drawing, Line, Polyline, Text, primitives
from sheetgen.drafting.tables import Table, column_widths
from sheetgen.formula.layout import Setter
from sheetgen.formula.markup import parse_text
from sheetgen.formula.wrapping import widest_word

_TABLE_SHARES = (0.9, 0.8, 0.7)
"""Of the size of the text."""
_WORDY_COLUMN = 30.0
"""A column of long text is not squeezed narrower than this."""
_FIGURE_GAP = 8.0
_LEAST_LETTERING = 2.2
_LONG_TABLE = 16


@dataclass(frozen=True)
class TablePart:
    table: Table
    size: float
    widths: Sequence[float]
    folded: bool = False
    """Its halves stand side by side, parted by a double line."""


def table_parts(table: Table, scribe: Scribe, width: float, text_size: float) -> list[TablePart]:
    """The table at the largest size that breaks no word or number.

    One too wide for that is cut into parts, each of which repeats the first column, as ГОСТ 2.105 asks.
    """
    if len(table.rows) > _LONG_TABLE and (folded := _folded(table, scribe, width, text_size)):
        return [folded]
    dense = len(table.rows) > _LONG_TABLE and not table.left_columns
    for size in (share * text_size for share in _TABLE_SHARES[dense:]):
        natural, least = _widths(table, scribe, size, width)
        if sum(least) <= width:
            break
    others = range(1, len(least))
    for count in range(1, len(least) + 1):
        step = max(1, ceil(len(others) / count))
        parts = [[0, *others[start : start + step]] for start in range(0, len(others), step)] or [[0]]
        if all(sum(least[i] for i in part) <= width for part in parts):
            break
    return [
        TablePart(
            Table([[row[i] for i in part] for row in table.rows], sum(i < table.left_columns for i in part)),
            size,
            _shared(width, [natural[i] for i in part], [least[i] for i in part]),
        )
        for part in parts
    ]


def _folded(table: Table, scribe: Scribe, width: float, text_size: float) -> TablePart | None:
    """A long, narrow table of numbers with its halves side by side, as ГОСТ 2.105 allows."""
    head, *rows = table.rows
    for size in () if table.left_columns else (share * text_size for share in _TABLE_SHARES[:2]):
        natural = column_widths(table, scribe, size) * 2
        if sum(natural) <= width:
            half = ceil(len(rows) / 2)
            pairs = zip([head, *rows[:half]], [head, *rows[half:], [""] * len(head)], strict=False)
            halves = Table([[*left, *right] for left, right in pairs])
            return TablePart(halves, size, _shared(width, natural, natural), folded=True)
    return None


def _widths(table: Table, scribe: Scribe, size: float, width: float) -> tuple[list[float], list[float]]:
    """For each column: its width with nothing wrapped, and the least at which it still reads well."""
    natural = column_widths(table, scribe, size)
    if sum(natural) <= width:
        return natural, natural
    setter = Setter(scribe.face, size)
    padding = column_widths(Table([[""]]), scribe, size)[0]
    least = []
    for whole, cells in zip(natural, zip(*table.rows, strict=True), strict=True):
        words = (
            cell.bounds.width if isinstance(cell, Drawing) else widest_word(parse_text(cell, scribe.words), setter)
            for cell in cells
        )
        least.append(min(max(max(words) + padding, min(whole / 3, _WORDY_COLUMN)), width / 2))
    return natural, least


def _shared(width: float, natural: Sequence[float], least: Sequence[float]) -> list[float]:
    if sum(natural) <= width:
        return [column + (width - sum(natural)) / len(natural) for column in natural]
    share = (width - sum(least)) / (sum(natural) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, natural, strict=True)]


@dataclass(frozen=True)
class FigureRow:
    drawings: Sequence[Drawing]
    factor: float
    """With lettering about as large as the text, if the page's width allows."""
    least: float
    """With lettering of about 9.5 points."""

    @property
    def height(self) -> float:
        return max(1.0, *(drawing.bounds.height for drawing in self.drawings))

    def factor_at(self, squeeze: float) -> float:
        return self.factor - (self.factor - self.least) * squeeze


def figure_rows(drawings: Sequence[Drawing], width: float, height: float, text_size: float) -> list[FigureRow]:
    """Side by side while their lettering stays legible, and no higher in all than `height`."""
    sizes = {id(drawing): _lettering(drawing) for drawing in drawings}

    def sized(row: Sequence[Drawing]) -> tuple[float, float]:
        """The factor that fills the width, and the least one."""
        across = (width - _FIGURE_GAP * (len(row) - 1)) / sum(max(d.bounds.width, 1.0) for d in row)
        return across, _LEAST_LETTERING / min(sizes[id(drawing)] for drawing in row)

    groups: list[list[Drawing]] = [[]]
    for drawing in drawings:
        across, least = sized([*groups[-1], drawing])
        if groups[-1] and across < least:
            groups.append([])
        groups[-1].append(drawing)
    rows = []
    for group in groups:
        across, least = sized(group)
        rows.append(FigureRow(group, min(across, 1.0, least * 1.05 * text_size / _LEAST_LETTERING), least))
    shrink = min(1.0, max(height + 9 - 9 * len(rows), height / 2) / sum(row.factor * row.height for row in rows))
    return [FigureRow(row.drawings, row.factor * shrink, min(row.least, row.factor * shrink)) for row in rows]


def _lettering(drawing: Drawing) -> float:
    """The mean of its largest and its smallest lettering, indices aside."""
    lines = (
        [part.size for part in primitives([shape]) if isinstance(part, Text)]
        for shape in drawing.shapes
        if not isinstance(shape, Line | Polyline)
    )
    sizes = [min(max(line), NORMAL) for line in lines if line]
    return (min(sizes) + max(sizes)) / 2 if sizes else NORMAL

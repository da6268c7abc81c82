"""A sheet cut into A4 pages at its true size, to be printed at home and glued together."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from string import ascii_uppercase

from sheetgen.base.geometry import Rectangle
from sheetgen.base.words import Words
from sheetgen.drafting.frame import PAPER
from sheetgen.drafting.lettering import Align, Scribe
from sheetgen.drafting.shapes import Line, Page, Pen, Polyline, Shape, Text, bounds, moved, primitives
from sheetgen.fonts.typefaces import SHEET_FACE
from sheetgen.writers.pdf import Window, pdf_bytes

MARGIN = 10.0
"""Left blank around a tile, but for its name and marks: printers cannot reach the edge."""
OVERLAP = 10.0
_CROSS = 2.0
_RULER = 100


@dataclass(frozen=True)
class Tile:
    name: str
    area: Rectangle
    """The part of the sheet that it shows."""


def tiles_of(sheet: Page) -> list[Tile]:
    """In rows from the top left, on A4 turned whichever way takes fewer pages."""
    return min((_grid(sheet, *paper) for paper in (PAPER["A4"], PAPER["A4"][::-1])), key=len)


def _grid(sheet: Page, paper_width: float, paper_height: float) -> list[Tile]:
    width, height = paper_width - 2 * MARGIN, paper_height - 2 * MARGIN
    columns = math.ceil((sheet.width - OVERLAP) / (width - OVERLAP))
    rows = math.ceil((sheet.height - OVERLAP) / (height - OVERLAP))
    tiles = []
    for row, column in product(range(rows), range(columns)):
        left, top = column * (width - OVERLAP), sheet.height - row * (height - OVERLAP)
        tiles.append(Tile(f"{ascii_uppercase[row]}{column + 1}", Rectangle(left, top - height, left + width, top)))
    return tiles


def tiled_pdf_bytes(sheet: Page, words: Words, title: str = "", author: str = "") -> bytes:
    """The assembly key, then a page for each tile."""
    scribe, tiles = Scribe(words, SHEET_FACE), tiles_of(sheet)
    paper = tiles[0].area.grown(MARGIN)
    pages = [Page(*PAPER["A4"], (("key", tuple(_key(sheet, tiles, scribe))),))]
    windows = {}
    measured = [(shape, bounds([shape]).grown(3.0)) for shape in sheet.shapes]
    crosses = _crosses(sheet, tiles)
    for number, tile in enumerate(tiles, 1):
        shift = complex(MARGIN - tile.area.left, MARGIN - tile.area.bottom)
        marks = (*_tile_marks(sheet, tile, crosses), *_caption(tile, number, len(tiles), scribe))
        bookmarks = ((0, tile.name, paper.height),)
        pages.append(Page(paper.width, paper.height, (("marks", moved(marks, shift)),), bookmarks))
        seen = [shape for shape, extent in measured if extent.meets(tile.area)]
        windows[number] = Window(seen, tile.area, shift)
    return pdf_bytes(pages, title, author, windows=windows, language=words.language)


def _crosses(sheet: Page, tiles: list[Tile]) -> list[complex]:
    """Two on every joint, where the upper tile is cut. They stay on the glued sheet, so they keep off its lettering."""
    lettering = [bounds([shape]) for shape in primitives(sheet.shapes) if isinstance(shape, Text)]

    def clear(end: complex, other: complex) -> complex:
        places = [end + (other - end) * step / 40 for step in range(3, 19)]
        return next((p for p in places if all(text.distance(p) > _CROSS + 1 for text in lettering)), places[0])

    points = []
    for tile in tiles:
        below, _, beside, corner = _kept(sheet, tile).corners
        for end, is_joint in ((below, corner.real > 0), (beside, corner.imag < sheet.height)):
            points += [clear(corner, end), clear(end, corner)] if is_joint else []
    return points


def _kept(sheet: Page, tile: Tile) -> Rectangle:
    """What shows of a tile in the glued sheet."""
    inner, area = tile.area.grown(-OVERLAP / 2), tile.area
    return Rectangle(
        inner.left if area.left > 0 else 0.0,
        inner.bottom if area.bottom > 0 else 0.0,
        inner.right if area.right < sheet.width else sheet.width,
        inner.top if area.top < sheet.height else sheet.height,
    )


def _tile_marks(sheet: Page, tile: Tile, crosses: list[complex]) -> Iterator[Shape]:
    for centre in (point for point in crosses if tile.area.distance(point) == 0):
        yield from (Line(centre - arm, centre + arm, Pen.HATCH) for arm in (_CROSS, 1j * _CROSS))
    # Ticks in the margin show where to cut, so that no line is added to the drawing.
    area, kept, tick = tile.area, _kept(sheet, tile), MARGIN / 2
    for x in [kept.left, *([kept.right] if kept.right == sheet.width else [])]:
        yield from (Line(complex(x, y), complex(x, y + tick), Pen.HATCH) for y in (area.top, area.bottom - tick))
    for y in [kept.top, *([kept.bottom] if kept.bottom == 0 else [])]:
        yield from (Line(complex(x, y), complex(x + tick, y), Pen.HATCH) for x in (area.right, area.left - tick))


def _caption(tile: Tile, number: int, count: int, scribe: Scribe) -> Iterator[Shape]:
    text = scribe.words("printing.tile", name=tile.name, number=number, count=count)
    yield scribe.write(text, complex(tile.area.centre.real, tile.area.top + 1.5), 2.5, Align.CENTRE)


def _key(sheet: Page, tiles: list[Tile], scribe: Scribe) -> Iterator[Shape]:
    width, height = PAPER["A4"]
    left, column = 2 * MARGIN, width - 4 * MARGIN
    yield scribe.write(scribe.words("printing.key"), complex(width / 2, height - 25), 5.0, Align.CENTRE)
    factor = min(column / sheet.width, 125 / sheet.height)
    corner = complex((width - sheet.width * factor) / 2, height - 35 - sheet.height * factor)
    for tile in tiles:
        kept = _kept(sheet, tile)
        yield from moved([Polyline(kept.corners, Pen.FRAME, closed=True)], corner, factor)
        yield scribe.write(tile.name, corner + kept.centre * factor - 2.5j, 5.0, Align.CENTRE)
    steps = scribe.words("printing.steps", ruler=_RULER)
    text = scribe.paragraph(steps, 3.5, column)
    yield from text.placed(complex(left, corner.imag - 10))
    start = complex((width - _RULER) / 2, corner.imag - text.bounds.height - 28)
    yield Line(start, start + _RULER)
    yield from (Line(start + x, start + x + (3j if x % 50 else 5j)) for x in range(0, _RULER + 1, 10))
    yield scribe.write(rf"${_RULER}\;\unit{{mm}}$", start + _RULER / 2 - 6j, 3.5, Align.CENTRE)

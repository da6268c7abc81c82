"""Compiles strokes.txt into the TrueType files beside it: `python -m sheetgen.fonts.build`."""

import io
import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.misc.timeTools import timestampFromString
from fontTools.pens.ttGlyphPen import TTGlyphPointPen
from fontTools.ttLib.tables._g_l_y_f import flagOverlapSimple

from sheetgen.fonts import FONT_FILE, SIGNS_FILE
from sheetgen.fonts.outlines import Contour, Corner, centre_line, contours, dot

_STROKES = Path(__file__).with_name("strokes.txt")
_SIGNS = "⊥∥∠∼?"
_SLANT = 15
"""Degrees from the vertical."""
_GAP = 2
_PIVOT = 4
"""The height that slanting leaves in place: with it, the ink of a word stays about within the word's width."""
_DOT_RADIUS = 0.65
"""A dot only as wide as the line is lost in print."""
_UNITS, _EM = 100, 1400
"""Font units in the thickness of the line, and in the em."""


@dataclass(frozen=True)
class Letter:
    width: float
    strokes: tuple[tuple[Corner, ...], ...]


def _characters(field: str) -> str:
    return "".join(chr(int(part[2:], 16)) if part.startswith("U+") else part for part in field.split(","))


def _corner(word: str) -> Corner:
    place, _, rounding = word.partition("~")
    x, y = place.split(",")
    return Corner(complex(float(x), float(y)), float(rounding or 0))


def read_letters() -> dict[str, Letter]:
    letters: dict[str, Letter] = {}
    for line in _STROKES.read_text(encoding="utf-8").splitlines():
        if not line or line.startswith("//"):
            continue
        field, width, *words = line.split()
        strokes: list[tuple[Corner, ...]] = []
        for first, *rest in filter(None, map(str.split, " ".join(words).split(";"))):
            if first.startswith("@"):
                shift = _corner(rest[0]).at if rest else 0
                borrowed = letters[_characters(first[1:])].strokes
                strokes += (tuple(Corner(at + shift, rounding) for at, rounding in stroke) for stroke in borrowed)
            else:
                strokes.append(tuple(map(_corner, (first, *rest))))
        for character in _characters(field):
            if character in letters:
                raise ValueError(f"{character} is drawn twice")
            letters[character] = Letter(float(width), tuple(strokes))
    return letters


def _slanted(point: complex, slant: float = _SLANT) -> complex:
    """From the grid of centre lines to the glyph's own axes."""
    point += complex(_GAP / 2 + 0.5, 0.5)
    return point + (point.imag - _PIVOT) * math.tan(math.radians(slant))


def _outline(letter: Letter, slant: float) -> Iterator[Contour]:
    """The centre line is slanted before it is stroked, so the line is equally thick in every direction."""
    for stroke in letter.strokes:
        if len(stroke) == 1:
            yield dot(_slanted(stroke[0].at, slant), _DOT_RADIUS)
        else:
            yield from contours([tuple(_slanted(at, slant) for at in segment) for segment in centre_line(stroke)], 0.5)


def _in_units(length: float) -> int:
    # Rounding twice keeps the last bit of a sine from deciding a tie differently on another machine.
    return round(round(length * _UNITS, 5))


def _glyph(letter: Letter, slant: float) -> Any:
    pen = TTGlyphPointPen(None)
    for contour in _outline(letter, slant):
        pen.beginPath()
        for index, (point, on_curve) in enumerate(contour):
            kind = ("line" if contour[index - 1][1] else "qcurve") if on_curve else None
            pen.addPoint((_in_units(point.real), _in_units(point.imag)), kind)
        pen.endPath()
    glyph = pen.glyph()
    if letter.strokes:
        glyph.flags[0] |= flagOverlapSimple
    return glyph


def font_bytes() -> bytes:
    return compiled(read_letters(), "Sheetgen Type B", FONT_FILE.stem, _SLANT)


def signs_bytes() -> bytes:
    letters = read_letters()
    return compiled({sign: letters[sign] for sign in _SIGNS}, "Sheetgen Signs", SIGNS_FILE.stem, 0)


def compiled(letters: dict[str, Letter], family: str, stem: str, slant: float) -> bytes:
    style = "Italic" if slant else "Regular"
    names = {character: f"uni{ord(character):04X}" for character in sorted(letters)}
    drawn = {".notdef": letters["?"]} | {name: letters[character] for character, name in names.items()}
    glyphs = {name: _glyph(letter, slant) for name, letter in drawn.items()}
    ascent, descent = 13 * _UNITS, 4 * _UNITS
    builder = FontBuilder(_EM)
    date = timestampFromString("Thu Jan  1 00:00:00 2026")
    builder.updateHead(created=date, modified=date, macStyle=0b10 if slant else 0)
    builder.setupGlyphOrder(list(drawn))
    builder.setupCharacterMap({ord(character): name for character, name in names.items()})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(
        {name: (_in_units(letter.width + _GAP), glyphs[name].xMin) for name, letter in drawn.items()}
    )
    run = _in_units(10 * math.tan(math.radians(slant)))
    builder.setupHorizontalHeader(ascent=ascent, descent=-descent, caretSlopeRise=10 * _UNITS, caretSlopeRun=run)
    builder.setupNameTable(
        {
            "familyName": family,
            "styleName": style,
            "uniqueFontIdentifier": stem,
            "fullName": f"{family} {style}",
            "version": "Version 1.0",
            "psName": stem,
        },
        mac=False,
    )
    builder.setupOS2(
        sCapHeight=10 * _UNITS,
        sxHeight=7 * _UNITS,
        sTypoAscender=ascent,
        sTypoDescender=-descent,
        usWinAscent=ascent,
        usWinDescent=descent,
        fsType=0,  # May be embedded anywhere.
        fsSelection=1 if slant else 0x40,
        ulCodePageRange1=0b1101,  # Latin, Cyrillic and Greek.
    )
    builder.setupPost(keepGlyphNames=False, italicAngle=-slant)
    stream = io.BytesIO()
    builder.save(stream)
    return stream.getvalue()


if __name__ == "__main__":
    FONT_FILE.write_bytes(font_bytes())
    SIGNS_FILE.write_bytes(signs_bytes())

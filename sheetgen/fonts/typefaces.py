"""The fonts and their metrics. Sizes are capital heights, as in ЕСКД and DXF."""

import math
import struct
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from fontTools.ttLib import TTFont

from sheetgen.fonts import FONT_FILE, SIGNS_FILE

_LOWER_CASE = 0.7


class Glyph(NamedTuple):
    """Its advance and the bounds of its ink, in capital heights from the left end of its baseline."""

    advance: float
    left: float
    bottom: float
    right: float
    top: float


def numbered_font(path: Path) -> TTFont:
    """With its glyphs named `g0`, `g1` and so on, which spares the decoding of thousands of names."""
    font = TTFont(path, lazy=True)
    font.setGlyphOrder([f"g{index}" for index in range(font["maxp"].numGlyphs)])
    return font


class _Glyphs(dict[str, Glyph]):
    """Each is measured when it is first asked for: a set uses a hundred of a font's thousands."""

    def __init__(self, path: Path) -> None:
        with numbered_font(path) as font:
            self.names: dict[str, str] = {chr(code): name for code, name in font.getBestCmap().items()}
            self._outlines, self._starts = font.reader["glyf"], font["loca"].locations
            self._spacing, self._spaced = font.reader["hmtx"], font["hhea"].numberOfHMetrics
            em = font["head"].unitsPerEm
            stated = getattr(font.get("OS/2"), "sCapHeight", 0) or 0.7 * em
            angle = struct.unpack_from(">i", font.reader["post"], 4)[0] / 0x10000
        drawn = next((self._in_units(letter).top for letter in "HН" if letter in self.names), 0) or stated
        # Older drafting fonts state no capital height, or a wrong one.
        self._capital: float = stated if math.isclose(stated, drawn, rel_tol=0.01) else drawn
        self.em: float = em / self._capital
        self.lean = math.tan(math.radians(-angle))

    def _in_units(self, character: str) -> Glyph:
        """From the glyph's header, with no decoding of its outline."""
        index = int(self.names[character][1:])
        is_blank = self._starts[index] == self._starts[index + 1]
        ink = (0, 0, 0, 0) if is_blank else struct.unpack_from(">4h", self._outlines, self._starts[index] + 2)
        return Glyph(struct.unpack_from(">H", self._spacing, 4 * min(index, self._spaced - 1))[0], *ink)

    def __missing__(self, character: str) -> Glyph:
        own = self._in_units(character if character in self.names else "?")
        self[character] = Glyph(*(value / self._capital for value in own))
        return self[character]


_glyphs_of = cache(_Glyphs)


@dataclass(frozen=True)
class Font:
    path: Path

    @cached_property
    def _glyphs(self) -> _Glyphs:
        return _glyphs_of(self.path)

    @property
    def em(self) -> float:
        """The font size that makes capitals one unit high."""
        return self._glyphs.em

    @property
    def lean(self) -> float:
        """How far its stems go to the right for each unit they rise."""
        return self._glyphs.lean

    def has(self, character: str) -> bool:
        return character in self._glyphs.names

    def has_all(self, text: str) -> bool:
        return self._glyphs.names.keys() >= set(text)

    def glyph(self, character: str) -> Glyph:
        """A missing character measures as the question mark printed for it."""
        return self._glyphs[character]

    def width(self, text: str) -> float:
        """In capital heights."""
        glyphs = self._glyphs
        return sum([glyphs[character].advance for character in text])


class Slant(IntEnum):
    UPRIGHT = auto()
    ITALIC = auto()


@dataclass(frozen=True, eq=False)
class Typeface:
    """Each slant is a chain of fonts; a character is set in the first that has it."""

    upright: tuple[Font, ...]
    italic: tuple[Font, ...]
    least_size: float

    @cached_property
    def has_italic(self) -> bool:
        """Whether variables are set apart from other letters. On sheets, everything is slanted alike."""
        return self.italic != self.upright

    def chain(self, slant: Slant) -> tuple[Font, ...]:
        return self.italic if slant is Slant.ITALIC else self.upright

    def font_for(self, character: str, slant: Slant) -> Font:
        # The last font of a chain is one of ours, and has the question mark that stands for a missing character.
        for font in self.chain(slant):
            if font.has(character):
                break
        return font


_OFL = FONT_FILE.with_name("ofl")
_SANS_UPRIGHT = Font(_OFL / "FiraSansCondensed-Regular.ttf")
_SANS_ITALIC = Font(_OFL / "FiraSansCondensed-Italic.ttf")
_SERIF_UPRIGHT = Font(_OFL / "SourceSerif4.ttf")
_SERIF_ITALIC = Font(_OFL / "SourceSerif4-Italic.ttf")
_TYPE_B, _SIGNS = Font(FONT_FILE), Font(SIGNS_FILE)
_SHEET_CHAIN = (_TYPE_B, _SANS_ITALIC, _SERIF_ITALIC)

SHEET_FACE = Typeface(_SHEET_CHAIN, _SHEET_CHAIN, least_size=2.5)
NOTE_FACE = Typeface(
    (_SERIF_UPRIGHT, _SANS_UPRIGHT, _SIGNS, _TYPE_B), (_SERIF_ITALIC, _SANS_ITALIC, _TYPE_B), least_size=1.6
)


@lru_cache(maxsize=8192)
def ink_heights(text: str, font: Font = _TYPE_B) -> tuple[float, float]:
    """How far the text rises above its baseline, taken as no less than lower case does, and how far it falls below."""
    glyphs = [font.glyph(character) for character in text]
    return max([_LOWER_CASE, *(glyph.top for glyph in glyphs)]), max([0.0, *(-glyph.bottom for glyph in glyphs)])

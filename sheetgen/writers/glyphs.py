"""The outlines of letters, for pictures that must look the same on a machine without our fonts."""

import io
from functools import cache

from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont

from sheetgen.fonts.typefaces import Font, numbered_font

_opened = cache(numbered_font)


@cache
def outline(font: Font, character: str) -> str:
    """An SVG path in capital heights, with y upwards."""
    opened = _opened(font.path)
    glyphs, unit = opened["glyf"], font.em / opened["head"].unitsPerEm
    pen = SVGPathPen(None, lambda value: f"{value * unit:.3f}")
    glyph = glyphs[opened.getBestCmap()[ord(character)]]
    if glyph.isComposite():
        flat = type(glyph)()
        flat.coordinates, flat.endPtsOfContours, flat.flags = glyph.getCoordinates(glyphs)
        flat.numberOfContours = len(flat.endPtsOfContours)
        glyph = flat
    glyph.draw(pen, glyphs)
    return str(pen.getCommands())


def embeddable(font: Font, characters: str) -> bytes:
    """A WOFF file of just these characters."""
    # Imported here: only the SVG writer pays for it.
    from fontTools import subset

    options = subset.Options(layout_features=[], hinting=False, notdef_outline=True)
    options.drop_tables += ["GSUB", "GPOS", "GDEF", "BASE", "STAT", "fvar", "gvar", "avar", "HVAR", "MVAR", "kern"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=characters)
    stream = io.BytesIO()
    with TTFont(font.path, lazy=True, recalcTimestamp=False) as opened:
        subsetter.subset(opened)
        opened.flavor = "woff"
        opened.save(stream)
    return stream.getvalue()

"""A user's own font, taken only if it can be embedded in a PDF."""

import io
from dataclasses import replace
from pathlib import Path

from fontTools.ttLib import TTFont
from reportlab.pdfbase.ttfonts import TTFontFile

from sheetgen.base.errors import InputError
from sheetgen.fonts.typefaces import SHEET_FACE, Font, Typeface

MAX_FONT_MEGABYTES = 30


def own_typeface(path: Path, base: Typeface, key: str = "") -> Typeface:
    """`base`, which is SHEET_FACE or NOTE_FACE, with the user's TrueType file before its fonts.

    A face with an italic of its own keeps it, unless the italic of the user's font lies beside the file.
    `key` is where the variant names the file.
    """
    font = _checked(path, key)
    if not base.has_italic:
        return replace(base, upright=(font, *base.upright), italic=(font, *base.italic))
    stems = (f"{path.stem}i", f"{path.stem.removesuffix('-Regular')}-Italic")
    beside = [file for stem in stems if (file := path.with_stem(stem)).is_file()]
    italic = [font] if font.lean else [_checked(file, key) for file in beside[:1]]
    return replace(base, upright=(font, *base.upright), italic=(*italic, *base.italic))


def _checked(path: Path, key: str) -> Font:
    try:
        if not path.is_file():
            raise InputError("fonts.missing", key, path=path)
        if path.stat().st_size > MAX_FONT_MEGABYTES * 2**20:
            raise InputError("fonts.too_large", key, path=path, limit=MAX_FONT_MEGABYTES)
        content = path.read_bytes()
    except OSError as error:
        raise InputError("fonts.unreadable", key, path=path, cause=error.strerror) from None
    font = Font(path.resolve())
    try:
        fault = _fault(font, content)
    except Exception:  # The font libraries raise errors of every kind on a broken file.
        fault = "damaged"
    if fault:
        raise InputError(f"fonts.{fault}", key, path=path)
    return font


def _fault(font: Font, content: bytes) -> str:
    """Why the font cannot go into a PDF, as a phrase of fonts.toml; empty if it can."""
    if content[:4] in (b"OTTO", b"ttcf", b"wOFF", b"wOF2"):
        return "not_truetype"
    tables = TTFont(io.BytesIO(content))
    if "glyf" not in tables:
        return "not_truetype"
    # The licence bits: no embedding, no subsets, bitmaps only.
    rights = tables["OS/2"].fsType if "OS/2" in tables else 0
    if rights & 0xF == 0x2 or rights & 0x300:
        return "not_embeddable"
    names = tables.getBestCmap() or {}
    usual = [code for code in names if SHEET_FACE.upright[0].has(chr(code))]
    if not any(chr(code).isalpha() for code in usual):
        return "no_letters"
    for code in usual:
        tables["glyf"][names[code]].getCoordinates(tables["glyf"])
    TTFontFile(io.BytesIO(content)).makeSubset(usual[:255])
    return "" if font.em > 0 else "damaged"

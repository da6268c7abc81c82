"""The files and phrases that the page and the animation share."""

import tomllib

from sheetgen.base.resources import TEMPLATES
from sheetgen.base.words import Words, template_text
from sheetgen.fonts.typefaces import SHEET_FACE

_DRAFTING, _FALLBACK, *_ = SHEET_FACE.italic
FONTS = {
    "drafting": _DRAFTING.path,
    "plain": _FALLBACK.path.with_name("FiraSansCondensed-Regular.ttf"),
    "strong": _FALLBACK.path.with_name("FiraSansCondensed-SemiBold.ttf"),
}
"""By the family names that the style sheets use."""


def phrases(words: Words, *tables: str) -> dict[str, str]:
    """Those under the given tables of web.toml, as `table.key`."""
    known = tomllib.loads(template_text(TEMPLATES / "en" / "web.toml"))
    return {f"{table}.{key}": words(f"web.{table}.{key}") for table in tables for key in known[table]}

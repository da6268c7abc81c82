"""The page's live view as one HTML file that needs no server."""

import base64
import html
import json
import re
from functools import cache

from sheetgen.base.resources import STATIC
from sheetgen.base.words import Words
from sheetgen.catalogue.source.solution import BookletTask
from sheetgen.fonts.typefaces import Font
from sheetgen.live import shows
from sheetgen.live.assets import FONTS, phrases
from sheetgen.live.notes import source_notes
from sheetgen.topics.solving import Solution
from sheetgen.writers.glyphs import embeddable

_SCRIPTS = ("dom.js", "labels.js", "scene.js", "pane.js", "live.js", "notes.js", "alone.js")
"""Each after those that it imports."""
_ALWAYS = "0123456789.,−°×"


def animation_files(solution: Solution) -> dict[str, bytes]:
    """Empty if nothing in the variant moves."""
    words, task = Words(solution.variant.language), solution.topics.get("source")
    if not (moving := shows(solution, words)):
        return {}
    title = solution.variant.title or words(f"{next(iter(solution.topics))}.subject")
    data = {
        "title": title,
        "shows": moving,
        "source": source_notes(task, words) if isinstance(task, BookletTask) else None,
        "phrases": phrases(words, "live"),
    }
    # With no "<" in it, nothing that a user typed can end the element.
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    page = (STATIC / "alone.html").read_text(encoding="utf-8")
    parts = {
        "language": words.language,
        "title": html.escape(title),
        "style": _fonts("".join(sorted({*text, *_ALWAYS}))) + (STATIC / "live.css").read_text(encoding="utf-8"),
        "data": text,
        "script": _script(),
    }
    return {"animation.html": re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]], page).encode()}


@cache
def _script() -> str:
    """A browser loads no module from a file on disk, so the modules are joined into one."""
    sources = "\n".join((STATIC / name).read_text(encoding="utf-8") for name in _SCRIPTS)
    return re.sub(r"(?m)^import .*\n|^export ", "", sources)


def _fonts(characters: str) -> str:
    encoded = {name: base64.b64encode(embeddable(Font(path), characters)).decode() for name, path in FONTS.items()}
    return "".join(
        f"@font-face{{font-family:{name};src:url(data:font/woff;base64,{data})}}\n" for name, data in encoded.items()
    )

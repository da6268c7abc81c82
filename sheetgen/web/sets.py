"""The finished set: its pages to look at, and all its files in one archive."""

import hashlib
from dataclasses import replace

from sheetgen.api import documents_of, rendered, solve
from sheetgen.base.words import Words
from sheetgen.documents.output import folder_name
from sheetgen.documents.rendering import NOTE_LINE_WEIGHT
from sheetgen.documents.set import Documents
from sheetgen.live.scene import Json
from sheetgen.web.view import posted_variant
from sheetgen.writers.archive import zip_bytes
from sheetgen.writers.svg import svg_bytes

_KEPT = 4


class Previews:
    """The last few sets that were composed. Their pages are drawn as the browser asks for them."""

    def __init__(self) -> None:
        self._kept: dict[str, Documents] = {}

    def composed(self, text: str, words: Words) -> Json:
        key = hashlib.sha256(text.encode()).hexdigest()[:32]
        if (documents := self._kept.pop(key, None)) is None:
            solution = solve(posted_variant(text, ""))
            documents = documents_of(solution)
        self._kept = dict([*self._kept.items(), (key, documents)][-_KEPT:])
        sheets = [{"name": name, "size": [page.width, page.height]} for name, page in documents.sheets.items()]
        warnings = [warning.text(words.language) for warning in documents.warnings]
        return {"key": key, "sheets": sheets, "pages": len(documents.note_pages), "warnings": warnings}

    def picture(self, key: str, kind: str, index: int) -> bytes | None:
        if (documents := self._kept.get(key)) is None:
            return None
        pages, weight = (
            (documents.note_pages, NOTE_LINE_WEIGHT) if kind == "note" else ([*documents.sheets.values()], 1)
        )
        return svg_bytes(pages[index], weight=weight, outlined=True) if index < len(pages) else None


def archive(text: str, name: str) -> bytes:
    """What `sheetgen build --animate --print` writes for the text, and the text itself."""
    name = folder_name(name)
    solution = solve(posted_variant(text, name))
    variant = replace(solution.variant, style=replace(solution.variant.style, animate=True, print=True))
    files = {**rendered(replace(solution, variant=variant)).files, f"{name}.toml": text.encode()}
    return zip_bytes({f"{name}/{file}": data for file, data in files.items()})

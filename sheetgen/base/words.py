"""Phrases by language. `cam.title` is the key `title` in templates/<language>/cam.toml."""

import re
import tomllib
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from sheetgen.base.resources import TEMPLATES

LANGUAGES = ("ru", "uk", "en")
_PLACEHOLDER = re.compile(r"\{([a-z_]{2,})\}")


def template_text(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig")


@lru_cache(maxsize=512)
def _phrase_file(folder: Path, name: str, edition: int) -> dict[str, Any]:
    path = folder / f"{name}.toml"
    return tomllib.loads(template_text(path)) if path.is_file() else {}


@dataclass(frozen=True)
class Words:
    language: str
    roots: tuple[Path, ...] = (TEMPLATES,)
    edition: int = 0
    """Changes with the contents of a user's templates, so that nothing cached from older ones is used."""

    @property
    def decimal_mark(self) -> str:
        return "." if self.language == "en" else ","

    @cached_property
    def folders(self) -> list[Path]:
        """Template folders in the order they are searched."""
        languages = dict.fromkeys((self.language, *LANGUAGES))
        return [root / language for language in languages for root in self.roots]

    def __call__(self, phrase: str, /, **values: object) -> str:
        """The phrase with each `{name}` that is among `values` filled in; other braces are formula markup."""
        file, *keys = phrase.split(".")
        for folder in self.folders:
            found: Any = _phrase_file(folder, file, self.edition)
            for key in keys:
                found = found.get(key) if isinstance(found, dict) else None
            if isinstance(found, str):
                return _PLACEHOLDER.sub(lambda match: str(values.get(match[1], match[0])), found)
        raise KeyError(f"no phrase {phrase!r} in any language")


def rotation_word(sense: float) -> str:
    """The key in common.toml for a sense of rotation."""
    return "counter_clockwise" if sense > 0 else "clockwise"

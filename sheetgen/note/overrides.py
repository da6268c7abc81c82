"""A user's folder of templates, checked before use so that a slip in it is not silently ignored."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.base.resources import TEMPLATES
from sheetgen.base.words import LANGUAGES, Words, template_text
from sheetgen.variant.decoding import parse_tables
from sheetgen.variant.names import suggestion

_RETIRED = re.compile(
    r"web\.page\.absent|web\.(key|key_of|choice|part|section)\..*|\w+\.error\.(no_linkage|foreign_key|other_follower)"
)
"""Phrases that earlier releases had, and so a user's copy may hold."""


def overridden(language: str, folder: Path) -> Words:
    files = [
        path for code in LANGUAGES for path in sorted((folder / code).glob("*")) if path.suffix in (".toml", ".j2")
    ]
    if not files:
        raise InputError("overrides.empty", str(folder), languages=LANGUAGES)
    for path in files:
        shipped = TEMPLATES / path.parent.name / path.name
        try:
            if path.suffix == ".j2":
                template_text(path)
            elif not shipped.is_file():
                raise InputError(
                    "overrides.unknown", hint=suggestion(path.name, (p.name for p in shipped.parent.glob("*.toml")))
                )
            else:
                known = dict(_phrases(parse_tables(template_text(shipped))))
                for key, phrase in _phrases(parse_tables(template_text(path))):
                    if key not in known and not _RETIRED.fullmatch(f"{path.stem}.{key}"):
                        raise InputError("input.unknown_key", key, hint=suggestion(key, known))
                    if not isinstance(phrase, str):
                        raise InputError("overrides.not_text", key)
        except (UnicodeDecodeError, OSError):
            raise InputError("overrides.encoding", str(path)) from None
        except InputError as error:
            error.file = str(path)
            raise
    return Words(language, (folder.resolve(), TEMPLATES), hash(tuple((path, path.read_bytes()) for path in files)))


def _phrases(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in table.items():
        yield from _phrases(value, f"{prefix}{key}.") if isinstance(value, dict) else [(prefix + key, value)]

"""Names as people type them: Cyrillic look-alikes for Latin letters, and near misses."""

import re
from collections.abc import Collection, Iterable
from difflib import get_close_matches

from sheetgen.base.errors import Message

_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХУІасеорхуі’′", "ABCEHKMOPTXYIaceopxyi''")
CYRILLIC = re.compile("[\u0400-\u04ff]")


def suggestion(word: str, known: Iterable[str]) -> Message:
    """The nearest known word, or all of them when none is near."""
    by_lower = {skeleton(name).lower(): name for name in known}
    if close := get_close_matches(skeleton(word[:100]).lower(), by_lower, n=1):
        return Message("input.did_you_mean", name=by_lower[close[0]])
    return Message("input.choices", names=list(by_lower.values())[:40] or "—")


def skeleton(name: str) -> str:
    """The same for names that look the same."""
    return name.translate(_LOOK_ALIKES)


def matching(word: str, choices: Collection[str]) -> str | None:
    """The choice that `word` is, in any case and either alphabet."""
    alike = (choice for choice in choices if skeleton(choice).lower() == skeleton(word).lower())
    return word if word in choices else next(alike, None)


def latin(name: str) -> str:
    """`name` in Latin letters if it only looks Latin; a Cyrillic word stays as it is."""
    return name if CYRILLIC.search(folded := skeleton(name)) else folded

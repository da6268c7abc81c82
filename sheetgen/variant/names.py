"""Names as people type them: Cyrillic look-alikes for Latin letters, and near misses."""

import re
from collections.abc import Collection, Iterable
from difflib import get_close_matches

from sheetgen.base.errors import Message

_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХУІасеорхуі’′₀₁₂₃₄₅₆₇₈₉", "ABCEHKMOPTXYIaceopxyi''0123456789") | {
    ord("″"): "''",
    ord("‴"): "'''",
}
_GREEK = {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "η": "eta", "θ": "theta"}
_GREEK |= {"λ": "lambda", "ρ": "rho", "φ": "phi", "ϕ": "phi", "ψ": "psi", "ω": "omega", "_": ""}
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


def transliterated(name: str) -> str:
    """The same for `ω_1` as the sheets print it and for `omega1`."""
    return "".join(_GREEK.get(letter, letter) for letter in skeleton(name))


def alike(name: str, known: Collection[str]) -> str | None:
    """The one of `known` that looks like `name`, or else is printed as it is."""
    found = (other for form in (skeleton, transliterated) for other in known if form(other) == form(name))
    return name if name in known else next(found, None)


def matching(word: str, choices: Collection[str]) -> str | None:
    """The choice that `word` is, in any case and either alphabet."""
    same = (choice for choice in choices if skeleton(choice).lower() == skeleton(word).lower())
    return word if word in choices else next(same, None)


def latin(name: str) -> str:
    """`name` in Latin letters if it only looks Latin; a Cyrillic word stays as it is."""
    return name if CYRILLIC.search(folded := skeleton(name)) else folded

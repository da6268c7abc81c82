"""Numbers as people write them: `0,15`, `6 000`, `–2,5`, `1,2·10³`."""

import re

from sheetgen.base.errors import InputError

_BOTH_MARKS = r"[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+\.|(?:\.[0-9]{3})+,)[0-9]+"
_WHOLE = r"(?:[1-9][0-9]{0,2}(?:[ '’][0-9]{3})+(?![0-9])|[0-9]+)"
NUMBER = re.compile(rf"(?:{_BOTH_MARKS}|{_WHOLE}(?:,[0-9]+|\.[0-9]*)?|\.[0-9]+)(?:[eEеЕ][-+]?[0-9]+)?")
_THOUSANDS = re.compile(r"-?([1-9][0-9]{0,2}),([0-9]{3})(?![0-9,.]|[eEеЕ][-+]?[0-9])")
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒―", "-") | dict.fromkeys("·⋅∙•×", "*") | dict.fromkeys("º˚ᵒ∘", "°") | dict.fromkeys("÷⁄∕", "/")
)
_TYPED_DEGREE = re.compile(r"(?<=[0-9])(?<!\*10)(?<!\* 10)(?: ?⁰(?![⁰¹²³⁴⁵⁶⁷⁸⁹])|\^0(?![0-9.,])|\^[oо])")
"""A raised zero or a raised o in place of the sign that no keyboard has. Only in 2·10⁰ is it a power."""
_TYPED_CROSS = re.compile(r"(?<![\w.,])([0-9][0-9.,]*) ?[xх] ?(?=[0-9])")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def plain_signs(text: str) -> str:
    """Every dash as a minus, every dot or cross as `*`, raised digits as a power, and any run of blanks as a space."""
    text = _TYPED_CROSS.sub(r"\1*", " ".join(text.translate(_SIGNS).split()))
    text = _TYPED_DEGREE.sub("°", text)
    return re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda power: "^" + power[0].translate(_RAISED), text)


def doubtful_comma(text: str) -> dict[str, str] | None:
    """Both readings of a lone number such as `1,500`, whose comma may be decimal or may part the thousands."""
    text = plain_signs(text[:100])
    if (found := _THOUSANDS.match(text)) and len(text[found.end() :].split()) <= 1:
        return {"decimal": f"{found[1]}.{found[2]}", "whole": found[1] + found[2]}
    return None


def numeral_value(numeral: str, key: str) -> float:
    """The value of a match of `NUMBER`."""
    if readings := doubtful_comma(numeral):
        raise InputError("input.thousands", key, text=numeral, **readings)
    # Of several marks, only the last is decimal.
    digits = re.sub("[ '’]|[.,](?=.*[.,])", "", numeral)
    return float(re.sub("[еЕ]", "e", digits).replace(",", "."))

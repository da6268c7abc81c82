"""The table of data: what each value of the assignment is, its symbol, its size and its unit.

A key is named by the phrase `<section>.datum.<table>.<key>`, or else `data.<table>.<key>`, or else by its label.
A formula at the end of the phrase is its symbol, `{number}` is the number of its link or item, and an empty phrase
leaves the key out. The parts of a list have phrases `<key>_<part>`.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from sheetgen.base.errors import InputError
from sheetgen.base.words import Words
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.markup import literal
from sheetgen.formula.numbers import number, prefixed
from sheetgen.formula.symbols import given_symbol, name_markup
from sheetgen.variant.keys import Holds, Key
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

_DIGITS = 6
_NO_DATA = ("given", "style", "stamp", "note", "sheet", "place", "source", "near", "assembly")
_POINT = r"[A-Z][0-9]*"
_BY_NAME = (
    ("m", rf"l_?(?P<name>{_POINT}S[0-9]|S[0-9]{_POINT})", "to_centre"),
    ("m", rf"l_?(?P<name>{_POINT}{_POINT})", "length"),
    ("m", rf"x_?(?P<name>{_POINT})", "abscissa"),
    ("m", rf"y_?(?P<name>{_POINT})", "ordinate"),
    ("deg", r"angle_?(?P<name>S[0-9])", "to_centre_angle"),
    ("deg", rf"angle_?(?P<name>(?:{_POINT}){{3}})", "angle"),
)
"""For a value that no key names: its unit, the form of its name, and the phrase under `data.named`."""


@dataclass(frozen=True)
class Datum:
    """A row. `name` is text with formulas; a `value` that is not a quantity is such text too, and has no symbol."""

    name: str
    value: Quantity | str
    given: str = ""
    """The value under `[given]` whose row it replaces, if any. A datum with no name hides that row."""


def data_table(
    variant: Variant, words: Words, own: Mapping[str, Sequence[Datum] | None], names: Mapping[str, str]
) -> Table:
    """`own` has each topic's rows, or None for the usual ones; `names` are the user's, for values under `[given]`."""
    usual = {name: list(_section_rows(variant, words, name)) for name in variant.root if name not in _NO_DATA}
    rows: list[Datum] = []
    for topic, supplied in own.items():
        rows += usual.get(topic, []) if supplied is None else supplied
    stated = {row.given for row in rows} | {_mark(row) for row in rows}
    named = {row.given: row for found in reversed(usual.values()) for row in reversed(found)}
    given = [named.get(name) or _guessed(variant, words, name) for name in variant.given.values]
    rest = [row for row in given if row.given not in stated and _mark(row) not in stated]
    # What is left of `[given]` is mostly the linkage's, so it goes where the linkage's rows do.
    order = list(own)
    before = order[: order.index("linkage") + 1] if "linkage" in own else order
    place = sum(len(usual.get(topic, []) if (mine := own[topic]) is None else mine) for topic in before)
    rows[place:place] = rest
    once = {row.given or (row.name, _mark(row)): row for row in reversed(rows)}
    rows = [row for row in rows if once[row.given or (row.name, _mark(row))] is row and row.name]
    head = [words(f"data.head.{column}") for column in ("name", "symbol", "value", "unit")]
    return Table([head, *([literal(names.get(row.given, "")) or row.name, *_cells(row.value)] for row in rows)], 1)


def _mark(row: Datum) -> object:
    return row.value if isinstance(row.value, str) else (re.sub(r"[{}]", "", row.value.symbol), number(row.value.value))


def _cells(value: Quantity | str) -> list[str]:
    if isinstance(value, str):
        return ["–", value, "–"]
    size, unit = prefixed(value.value, value.unit)
    digits = value.digits
    # A value typed as 1/18 has no last digit of its own.
    if digits > 4 and float(f"{size:.{digits}g}") != float(f"{size:.12g}"):
        digits = 4
    return [
        f"${value.symbol}$" if value.symbol else "–",
        f"${number(size, digits)}$",
        rf"$\unit{{{unit}}}$" if unit else "–",
    ]


def _given(variant: Variant, name: str) -> Quantity:
    return Quantity(given_symbol(name), variant.given.values[name], variant.given.unit_of(name), _DIGITS)


def _guessed(variant: Variant, words: Words, name: str) -> Datum:
    value = _given(variant, name)
    for unit, form, phrase in _BY_NAME:
        if value.unit in (unit, "") and (match := re.fullmatch(form, name)):
            return Datum(words(f"data.named.{phrase}", name=f"${name_markup(match['name'])}$"), value, name)
    kind = _phrase(words, f"data.kind.{value.unit.rpartition('.')[2]}") if value.unit else None
    return Datum(kind or words("data.kind.other"), value, name)


def _phrase(words: Words, *phrases: str, **values: object) -> str | None:
    for phrase in phrases:
        with suppress(KeyError):
            return words(phrase, **values)
    return None


def _section_rows(variant: Variant, words: Words, top: str) -> Iterator[Datum]:
    for holder, key, declared, path, item in _numbers(variant.root, top, (), ""):
        *outer, name = path
        table = "_".join(outer)
        text = _phrase(words, f"{top}.datum.{table}.{name}", f"data.{table}.{name}", f"data.any.{name}", number=item)
        if text is None:
            text = _phrase(words, f"{top}.label.{table}.{name}", f"keys.label.any.{name}") if item == "" else None
        if not text:
            continue
        title, symbol = match.groups() if (match := re.fullmatch(r"(.*) \$([^$]*)\$", text)) else (text, "")
        raw = holder.raw(key)
        if isinstance(raw, str) and (given := raw.lstrip("-− ")) in variant.given.values:
            yield Datum(title, _given(variant, given), given)
            continue
        # A word such as "?" stands for what is to be found.
        with suppress(InputError):
            yield Datum(title, Quantity(symbol, holder.number(key), declared.unit, _DIGITS))


def _numbers(
    holder: Section, key: str, path: tuple[str, ...], item: str
) -> Iterator[tuple[Section, str, Key, tuple[str, ...], str]]:
    """Each number under `key`: where it is, its declaration, the path of its phrase, and the number of its item."""
    declared, raw = holder.key(key), holder.raw(key)
    if declared.is_any:
        item = literal(key)
    else:
        path = (*path, key)
    if declared.holds in (Holds.TABLE, Holds.TABLES):
        tables = holder.sections(key) if isinstance(raw, dict) or declared.holds is Holds.TABLES else []
        for place, table in enumerate(tables, 1):
            link = table.raw("link") if "link" in table else place if len(tables) > 1 else item
            for inner in table:
                yield from _numbers(table, inner, path, literal(link))
    elif declared.holds in (Holds.NUMBER, Holds.WHOLE) and not declared.is_any and len(path) > 1:
        if not isinstance(raw, list | dict):
            yield holder, key, declared, path, item
        elif isinstance(raw, list) and not any(isinstance(each, list | dict) for each in raw):
            items = holder.items(key)
            for index, part in zip(items, declared.parts or ["item"] * len(raw), strict=False):
                yield items, index, declared, (*path[:-1], f"{key}_{part}"), item if declared.parts else index

"""A variant's tables as sections, cards and rows of inputs, for static/form.js."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from sheetgen.base.units import Unit
from sheetgen.base.words import Words
from sheetgen.catalogue.keys import FILE, label
from sheetgen.catalogue.overrides import value_at
from sheetgen.formula.symbols import given_symbol, name_markup
from sheetgen.live.formulas import Spans, Typesetter
from sheetgen.live.scene import Json
from sheetgen.topics.linkage import keys as linkage
from sheetgen.topics.register import TOPICS
from sheetgen.variant.given import Given
from sheetgen.variant.keys import CHOSEN, OPTIONAL, Absent, Holds, Key
from sheetgen.variant.model import COMMON_KEYS
from sheetgen.web.composing import mentioned
from sheetgen.web.filetext import Path, Tables, is_table_list, written

_LINKAGE = [key.name for key in linkage.KEYS]
_ON_A_LINKAGE = [topic.name for topic in TOPICS if topic.needs]
STARTABLE = {key.name: key for key in FILE.keys if any(inner.start is not None for inner in key.keys)}
"""The sections that the page can add."""
_PLACED = (*(key.name for key in COMMON_KEYS), *_LINKAGE, *STARTABLE, "source")


def form_of(tables: Tables, given: Given | None, words: Words) -> list[Json]:
    """`given` knows the units of the named values, once the variant has been solved."""
    return list(_Form(tables, given, words).sections())


class _Form:
    def __init__(self, tables: Tables, given: Given | None, words: Words) -> None:
        self.tables, self.given, self.words, self.setter = tables, given, words, Typesetter(words)

    def sections(self) -> Iterator[Json]:
        tables, has_linkage = self.tables, bool(self.tables.keys() & {*_LINKAGE, "sizing"})
        used, values = mentioned(tables), self.given.values if self.given else {}
        named = [self.named(name, name in values) | {"removable": name not in used} for name in self.table(("given",))]
        yield self.section("given", [self.card(("given",), "", named)], ["given"])
        if has_linkage:
            yield self.section("scheme", list(self.scheme()), ["group", "point", "remove_group"])
            yield self.section("drive", [*self.drives(), self.plain("gravity")])
            yield self.section("load", [self.load(path) for path in self.each("load")], ["load"])
        for name in (*(name for name in tables if name not in _PLACED), *STARTABLE):
            if name in tables:
                yield self.section(name, list(self.anything((name,), "")), removable=True)
            elif has_linkage or name not in _ON_A_LINKAGE:
                yield self.section(name, [], ["section"], absent=True)
        yield self.section("stamp", [self.plain("title"), *self.cards(("stamp",), "")])
        yield self.section("style", [self.plain("language"), *self.cards(("style",), "")])
        for name in ("sheet", "place"):
            if name in tables:
                yield self.section(name, list(self.anything((name,), "")), removable=True)

    def section(self, name: str, cards: list[Json], actions: Sequence[str] = (), **marks: bool) -> Json:
        title = self.words("web.section.scheme") if name == "scheme" else self.label((name,))
        return {"name": name, "title": title, "cards": cards, "actions": actions, **marks}

    def plain(self, name: str) -> Json:
        return self.card((), "", [self.row((), self.key((name,)))])

    def card(self, path: Path, title: str, rows: list[Json], *, removable: bool = False) -> Json:
        return {"path": path, "title": title, "rows": rows, "removable": removable}

    def table(self, path: Path) -> Tables:
        return found if isinstance(found := value_at(self.tables, path), dict) else {}

    def each(self, key: str) -> list[Path]:
        """The `[[key]]` tables; a lone `[key]` counts as one."""
        if isinstance(found := self.tables.get(key), list):
            return [(key, str(number)) for number in range(1, len(found) + 1)]
        return [(key,)] if isinstance(found, dict) else []

    def key(self, path: Path) -> Key:
        """One that nothing declares is shown too, so that it can be removed."""
        outer, tables = FILE.at(path[:-1]), [self.table(path[:depth]) for depth in reversed(range(len(path)))]
        return replace((outer and outer.inner(path[-1], tables)) or Key("", default=OPTIONAL, rare=True), name=path[-1])

    def offered(self, path: Path) -> list[Key]:
        """The keys that apply to the table, and any others that it has."""
        table, tables = self.table(path), [self.table(path[:depth]) for depth in range(len(path), 0, -1)]
        usual = [key for key in self.key(path).keys if key.applies(tables) and not key.is_any]
        names = dict.fromkeys((*(key.name for key in usual if not key.rare or key.name in table), *table))
        return [self.key((*path, name)) for name in names]

    def cards(
        self, path: Path, title: str, keys: Sequence[Key] | None = None, skip: Sequence[str] = ()
    ) -> Iterator[Json]:
        """The table's card, and one for each table within it."""
        keys, table = (
            [key for key in (self.offered(path) if keys is None else keys) if key.name not in skip],
            self.table(path),
        )
        inner = [key for key in keys if _is_table(key, table.get(key.name))]
        if (rows := [self.row(path, key) for key in keys if key not in inner]) or not inner:
            yield self.card(path, title, rows)
        for key in inner:
            if key.name in table or (key.holds is Holds.TABLE and not any(own.is_any for own in key.keys)):
                own = (*path, key.name)
                yield from self.anything(own, f"{title} {self.label(own)}".strip())

    def anything(self, path: Path, title: str) -> Iterator[Json]:
        value = value_at(self.tables, path)
        if value is None or isinstance(value, dict):
            yield from self.cards(path, title)
        elif is_table_list(value):
            for number in range(1, len(value) + 1):
                yield from self.cards((*path, str(number)), f"{title} {number}".strip())
        else:
            yield self.card(path, title, [self.row(path[:-1], self.key(path))])

    def label(self, path: Path) -> str:
        declared = FILE.at(path)
        return label(self.words, path) if declared and not declared.is_any else path[-1]

    def named(self, name: str, is_read: bool) -> Json:
        is_bare = isinstance(self.tables["given"][name], int | float)
        unit = self.given.unit_of(name) if self.given and is_bare and is_read else Unit.NONE
        return self.row(("given",), Key(name, unit, rare=True), self.setter.formula(given_symbol(name)))

    def point(self, path: Path, name: str, *, removable: bool = True) -> Json:
        label: Spans = ["text", self.words("keys.label.any.point"), " ", self.setter.formula(name_markup(name))]
        return self.row(path, replace(self.key((*path, name)), rare=True), label) | {"removable": removable}

    def scheme(self) -> Iterator[Json]:
        words, links = self.words, self.table(("link",))
        names = [*self.table(("frame",)), *(name for link in links for name in self.table(("link", link, "points")))]
        names += [str(value_at(self.tables, (*path, "point"))) for path in self.each("slide")]
        if frame := [self.point(("frame",), n, removable=names.count(n) == 1) for n in self.table(("frame",))]:
            yield self.card(("frame",), words("web.card.frame"), frame)
        for link in links:
            own, points = ("link", link), self.table(("link", link, "points"))
            centre: dict[str, Any] = {"choices": tuple(points), "default": next(iter(points), "")}
            keys = [replace(key, **centre) if key.name == "centre" else key for key in self.offered(own)]
            card, *inner = self.cards(own, words("web.card.link", link=link), keys, ["points"])
            rows = [self.point((*own, "points"), name, removable=names.count(name) == 1) for name in points]
            yield from (card | {"rows": rows + card["rows"]}, *inner)
        for path in self.each("slide"):
            slide = self.table(path)
            phrase = "web.card.frame_slide" if slide.get("on") == 0 else "web.card.slide"
            title = words(phrase, link=slide.get("link", "?"), on=slide.get("on", "?"))
            yield from self.cards(path, title, skip=["link", "on", "point"])
        if near := [self.point(("near",), name) for name in self.table(("near",))]:
            yield self.card(("near",), words("web.card.near"), near)

    def drives(self) -> Iterator[Json]:
        paths = self.each("drive") or [("drive",)]
        for path in paths:
            table = self.table(path)
            slides = bool(table.keys() & linkage.SLIDER_KEYS)
            keys = [
                key for key in self.offered(path) if (key.name in linkage.SLIDER_KEYS) == slides or key.name in table
            ]
            title = self.words("web.card.link", link=table.get("link", 1)) if len(paths) > 1 else ""
            yield from self.cards(path, title, keys, ["link"])

    def load(self, path: Path) -> Json:
        """A load uses few of its keys, so only those that it has are shown, and the stroke that it acts on."""
        table, keys = self.table(path), []
        for key in self.offered(path):
            if key.name == "stroke" and (key.name in table or not table.keys() & {"indicator", "by_angle"}):
                keys.append(replace(key, choices=("", *key.choices), default=""))
            elif key.name in table:
                points = tuple(self.table(("link", str(table.get("link")), "points"))) if key.name == "point" else ()
                keys.append(replace(key, choices=key.choices or points, rare=True))
        card, *inner = self.cards(path, self.words("web.card.load", link=table.get("link", "?")), keys, ["link"])
        return card | {"rows": [row for part in (card, *inner) for row in part["rows"]], "removable": True}

    def row(self, within: Path, key: Key, label: Spans | None = None) -> Json:
        """`shape` tells an edit whether the inputs make one value, a list, either, or a table with these keys."""
        path = (*within, key.name)
        value = value_at(self.tables, path)
        shape, parts = _parts(key, value)
        unit = "" if isinstance(value, str) and key.name == "through" else key.unit
        return {
            "path": path,
            "label": self.label(path) if label is None else label,
            "unit": self.setter.formula(rf"\unit{{{unit}}}") if unit else "",
            "shape": shape,
            "optional": not key.rare,
            "removable": key.rare and not key.choices and not key.unit,
            "inputs": [self.input(path, key, caption, item) for caption, item in parts],
        }

    def input(self, path: Path, key: Key, caption: str, value: object) -> Json:
        words, usual = self.words, "" if isinstance(key.default, Absent) else key.default
        entry: Json = {"caption": "∠" if caption == "angle" else caption and label(words, path, part=caption)}
        if key.holds is Holds.FLAG or isinstance(value, bool):
            if value is None or isinstance(value, bool):
                return entry | {"checked": usual is True if value is None else value}
        elif key.choices and not isinstance(value, dict | list):
            chosen = str(usual if value is None else value)
            blank = label(words, path, "always") if "" in key.choices else "—"
            options = dict.fromkeys((*key.choices, chosen))
            labels = [[o, (o if o not in key.choices else label(words, path, o)) if o else blank] for o in options]
            return entry | {"value": chosen, "choices": labels}
        hint = usual if isinstance(usual, str) else f"{usual:g}".replace(".", words.decimal_mark)
        if key.holds is Holds.VECTOR and key.or_one:
            hint = "0"
        return entry | {"value": self.shown(value), "hint": words("web.auto") if key.default is CHOSEN else hint}

    def shown(self, value: object) -> str:
        if isinstance(value, float):
            return repr(value).replace(".", self.words.decimal_mark)
        if isinstance(value, datetime.date):
            return value.strftime("%d.%m.%Y")
        return "" if value is None else value if isinstance(value, str) else written(value)


def _is_table(key: Key, value: object) -> bool:
    """Whether it has a card of its own."""
    if value is None:
        return key.holds in (Holds.TABLE, Holds.TABLES)
    return (isinstance(value, dict) or is_table_list(value)) and not key.parts


def _parts(key: Key, value: Any) -> tuple[str | list[str], list[tuple[str, object]]]:
    if isinstance(value, dict) and value.keys() == {"r", "angle"}:
        return list(value), list(value.items())
    if key.holds is Holds.VECTOR and key.or_one:
        if isinstance(value, dict) or (isinstance(value, list) and len(value) != 2):
            return "one", [("", value)]
        return "list_or_first", list(zip(key.parts, value if isinstance(value, list) else [value, None], strict=True))
    if isinstance(value, list) and len(value) == len(key.parts) > 0:
        items = value
    elif key.parts and (value is None or (key.or_one and not isinstance(value, list))):
        items = [value] * len(key.parts)
    else:
        return "one", [("", value)]
    return "list_or_one" if key.or_one else "list", list(zip(key.parts, items, strict=True))

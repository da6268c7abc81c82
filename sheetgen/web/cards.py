"""A table of the file as cards of rows, made from its keys' declarations."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sheetgen.catalogue.keys import FILE, label
from sheetgen.catalogue.overrides import value_at
from sheetgen.formula.symbols import given_symbol, name_markup
from sheetgen.live.formulas import Spans
from sheetgen.live.scene import Json
from sheetgen.variant.keys import OPTIONAL, Holds, Key
from sheetgen.web.filetext import Path, Tables, is_table_list
from sheetgen.web.rows import CURVES, Rows


class Cards(Rows):
    def card(self, path: Path, title: str, rows: list[Json], **marks: object) -> Json:
        """One that is `folded` is offered by the card at its `parent`; `adds` are lists that it can lengthen."""
        return {"path": path, "title": title, "rows": rows, "removable": False, **marks}

    def plain(self, name: str) -> Json:
        return self.card((name,), "", [self.row((), self.key((name,)))])

    def table(self, path: Path) -> Tables:
        return found if isinstance(found := value_at(self.tables, path), dict) else {}

    def each(self, key: str) -> list[Path]:
        """The `[[key]]` tables; a lone `[key]` counts as one."""
        if isinstance(found := self.tables.get(key), list):
            return [(key, str(number)) for number in range(1, len(found) + 1)]
        return [(key,)] if isinstance(found, dict) else []

    def key(self, path: Path) -> Key:
        """One that nothing declares is shown too, so that it can be emptied."""
        outer, tables = FILE.at(path[:-1]), [self.table(path[:depth]) for depth in reversed(range(len(path)))]
        return replace((outer and outer.inner(path[-1], tables)) or Key("", default=OPTIONAL, rare=True), name=path[-1])

    def names_for(self, path: Path) -> list[str]:
        """Those that a table whose keys the user names could have."""
        links = {number: list(self.table(("link", number, "points"))) for number in self.table(("link",))}
        points = [*self.table(("frame",)), *(name for own in links.values() for name in own)]
        moving = [name for name in dict.fromkeys(points) if name not in self.table(("frame",))]
        names = {
            "masses": links.get(path[1], []) if path[0] == "link" and path[1:] else [],
            "pin": [name for name in dict.fromkeys(points) if points.count(name) > 1],
            "guide": [str(self.table(slide).get("link")) for slide in self.each("slide")],
            "names": list(self.table(("given",))),
            "near": moving,
            "assembly": list(links),
        }
        return names.get(path[-1], [])

    def offered(self, path: Path) -> list[Key]:
        """The keys that apply to the table, and any others that it has."""
        table, tables = self.table(path), [self.table(path[:depth]) for depth in range(len(path), 0, -1)]
        declared = self.key(path).keys
        free = self.names_for(path) if any(key.is_any for key in declared) else []
        usual = [key.name for key in declared if key.applies(tables) and not key.is_any]
        keys = [self.key((*path, name)) for name in dict.fromkeys((*usual, *table, *free))]
        return [replace(key, rare=self.is_rare(path, key) or key.name in free) for key in keys]

    def is_rare(self, path: Path, key: Key) -> bool:
        if path == ("planetary",) and key.name in ("scheme", "z", "planets"):
            return "stage" in self.table(path)
        if "law" in path:
            return key.name != "ratio" or "name" not in self.table(path)
        return key.rare or (
            key.many and key.holds is Holds.NUMBER and "indicator" not in path and key.default is OPTIONAL
        )

    def name_label(self, path: Path) -> Spans | None:
        """For a key that the user has named."""
        if not (declared := FILE.at(path)) or not declared.is_any:
            return None
        if path[-1].isdigit():
            return self.words("web.card.link", link=path[-1])
        if path[-2] in ("names", "given"):
            return self.setter.formula(given_symbol(path[-1]))
        if path[-2] == "scales":
            return ["text", path[-1]]
        return ["text", self.words("keys.label.any.point"), " ", self.setter.formula(name_markup(path[-1]))]

    def cards(
        self, path: Path, title: str, keys: Sequence[Key] | None = None, skip: Sequence[str] = (), **marks: object
    ) -> Iterator[Json]:
        """The table's card, and one for each table within it."""
        table, offered = self.table(path), self.offered(path) if keys is None else keys
        has_curve = any(isinstance(table.get(name), list) for name in CURVES) and "law" in path
        keys = [key for key in offered if key.name not in skip and not (key.name == "at" and has_curve)]
        inner = [key for key in keys if _is_table(key, table.get(key.name))]
        rows = [self.row(path, key, self.name_label((*path, key.name))) for key in keys if key not in inner]
        lists = [(*path, key.name) for key in inner if key.holds is Holds.TABLES]
        yield self.card(path, title, rows, adds=[[own, self.label(own)] for own in lists], **marks)
        for key in keys:
            own = (*path, key.name)
            if key in inner:
                yield from self.inner_cards(own, key, title)
            elif key.keys and key.choices:
                yield from self.own_tables(own, key)
            elif key.keys and table.get(key.name) is True:
                yield from self.cards(own, self.words("web.card.ranges"), folded=True, parent=path)

    def inner_cards(self, path: Path, key: Key, outer: str) -> Iterator[Json]:
        name = self.label(path)
        title = f"{outer}: {name[:1].lower() + name[1:] if name != path[-1] else name}" if outer else name
        if isinstance(value := value_at(self.tables, path), list):
            for number in range(1, len(value) + 1):
                yield from self.cards((*path, str(number)), f"{title} {number}", removable=True)
        elif value is not None:
            yield from self.cards(path, title, removable=True)
        elif key.holds is Holds.TABLE and self.offered(path):
            yield from self.cards(path, title, folded=True, parent=path[:-1])

    def own_tables(self, path: Path, key: Key) -> Iterator[Json]:
        """Those that stand in place of a choice."""
        if isinstance(value := value_at(self.tables, path), dict):
            yield from self.cards(path, self.label(path))
        for number, (item, part) in enumerate(
            zip(value, key.parts, strict=False) if isinstance(value, list) else (), 1
        ):
            if isinstance(item, dict):
                yield from self.cards((*path, str(number)), f"{self.label(path)}: {label(self.words, path, part=part)}")

    def anything(self, path: Path) -> Iterator[Json]:
        value = value_at(self.tables, path)
        if value is None or isinstance(value, dict):
            yield from self.cards(path, "")
        elif is_table_list(value):
            for number in range(1, len(value) + 1):
                yield from self.cards((*path, str(number)), str(number), removable=True)
        else:
            yield self.card(path, "", [self.row(path[:-1], self.key(path))])


def _is_table(key: Key, value: object) -> bool:
    """Whether it has a card of its own."""
    if value is None:
        return key.holds in (Holds.TABLE, Holds.TABLES)
    return (isinstance(value, dict) or is_table_list(value)) and not key.parts

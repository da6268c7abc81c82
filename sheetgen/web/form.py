"""A variant's tables as the sections of static/form.js."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sheetgen.base.units import Unit
from sheetgen.base.words import Words
from sheetgen.catalogue.overrides import value_at
from sheetgen.live.scene import Json
from sheetgen.topics.linkage import keys as linkage
from sheetgen.variant.given import Given
from sheetgen.variant.keys import Key
from sheetgen.variant.model import COMMON_KEYS
from sheetgen.web.cards import Cards
from sheetgen.web.composing import idle_names
from sheetgen.web.filetext import Path, Tables
from sheetgen.web.starts import SECTIONS, addable

_LINKAGE = [key.name for key in linkage.KEYS]
_PLACED = (*(key.name for key in COMMON_KEYS), *_LINKAGE, "source")
_MASS_KEYS = ("mass", "weight", "inertia", "centre")


def form_of(tables: Tables, given: Given | None, words: Words) -> list[Json]:
    """`given` knows the units of the named values, once the variant has been solved."""
    return list(_Form(tables, given, words).sections())


class _Form(Cards):
    def sections(self) -> Iterator[Json]:
        tables, idle = self.tables, idle_names(self.tables)
        values = self.given.values if self.given else {}
        named = [self.named(name, name in values) | {"removable": name in idle} for name in self.table(("given",))]
        yield self.section("given", [self.card(("given",), "", named)], ["given"])
        if tables.keys() & {*_LINKAGE, "sizing"}:
            actions = [] if "sizing" in tables else ["group", "point", "remove_group"]
            yield self.section("scheme", list(self.scheme()), actions)
            headings = [self.words(f"web.card.{name}") for name in ("link_column", "mass", "inertia", "centre")]
            yield self.section("masses", [self.masses(link) for link in self.links()], headings=headings)
            yield self.section("drive", [*self.drives(), self.plain("gravity")])
            yield self.section("load", [card for path in self.each("load") for card in self.load(path)], ["load"])
        for name in dict.fromkeys((*SECTIONS, *tables)):
            if name in tables and name not in _PLACED:
                yield self.section(name, list(self.anything((name,))), removable=True)
        topics = [
            [name, self.words("web.live.linkage") if name == "linkage" else self.label((name,))]
            for name in addable(tables)
        ]
        yield {"name": "topics", "cards": [], "topics": topics}
        yield self.section("stamp", [self.plain("title"), *self.cards(("stamp",), "")])
        yield self.section("note", list(self.cards(("note",), "")))
        own_sheets = self.card(("sheet",), "", [], adds=[[("sheet",), self.label(("sheet",))]])
        yield self.section("style", [self.plain("language"), *self.cards(("style",), ""), own_sheets])
        for name in ("sheet", "place"):
            if name in tables:
                yield self.section(name, list(self.anything((name,))), removable=True)

    def section(self, name: str, cards: list[Json], actions: Sequence[str] = (), **marks: object) -> Json:
        title = self.words(f"web.section.{name}") if name in ("scheme", "masses") else self.label((name,))
        return {"name": name, "title": title, "cards": cards, "actions": actions, **marks}

    def links(self) -> list[str]:
        """Those that sizing supplies may have masses too."""
        kind = value_at(self.tables, ("sizing", "kind"))
        sized = range(1, 6 if kind == "shaper" else 4) if kind else ()
        return sorted({*self.table(("link",)), *map(str, sized)}, key=lambda link: (len(link), link))

    def named(self, name: str, is_read: bool) -> Json:
        is_bare = isinstance(self.tables["given"][name], int | float)
        unit = self.given.unit_of(name) if self.given and is_bare and is_read else Unit.NONE
        return self.row(("given",), Key(name, unit), self.name_label(("given", name))) | {"optional": False}

    def point(self, path: Path, name: str, *, removable: bool) -> Iterator[Json]:
        own = (*path, name)
        if "from" not in self.table(own):
            yield self.row(path, self.key(own), self.name_label(own)) | {"removable": removable, "optional": False}
            return
        for key in linkage.TRIANGLE.keys:
            row = self.row(own, key, self.words(f"web.card.triangle_{key.name}", point=name))
            for box in row["inputs"]:
                box["caption"] = ""
                if "choices" in box:
                    box["choices"] = [[side, self.words(f"web.card.{side}")] for side in key.choices]
            yield row | {"optional": False}

    def scheme(self) -> Iterator[Json]:
        words, links = self.words, self.table(("link",))
        names = [*self.table(("frame",)), *(name for link in links for name in self.table(("link", link, "points")))]
        names += [str(value_at(self.tables, (*path, "point"))) for path in self.each("slide")]

        def points(path: Path) -> list[Json]:
            return [
                row for name in self.table(path) for row in self.point(path, name, removable=names.count(name) == 1)
            ]

        yield self.card(("frame",), words("web.card.frame"), points(("frame",)))
        for link in self.links():
            own = ("link", link)
            keys = [key for key in self.offered(own) if key.name == "weight" or key.name not in (*_MASS_KEYS, "points")]
            keys = [key for key in keys if key.name != "weight" or "weight" not in self.table(own)]
            card, *inner = self.cards(own, words("web.card.link", link=link), keys)
            yield from (card | {"rows": points((*own, "points")) + card["rows"]}, *inner)
        for path in self.each("slide"):
            slide = self.table(path)
            phrase = "web.card.frame_slide" if slide.get("on") == 0 else "web.card.slide"
            card, *_ = self.cards(path, words(phrase, link=slide.get("link", "?"), on=slide.get("on", "?")))
            yield card | {
                "rows": [row | {"folded": row["path"][-1] in ("link", "on", "point")} for row in card["rows"]]
            }
        for name in ("near", "assembly"):
            folded = name == "assembly" or name not in self.tables
            yield from self.cards((name,), words(f"web.card.{name}"), folded=folded, parent=("frame",))

    def masses(self, link: str) -> Json:
        own, table = ("link", link), self.table(("link", link))
        mass = self.row(own, self.key((*own, "weight" if "weight" in table else "mass")))
        inertia = self.row(own, self.key((*own, "inertia")))
        if table.get("inertia") == "rod":
            inertia["inputs"][0] |= {"value": "", "hint": "ml²/12"}
        points, centre = list(self.table((*own, "points"))), self.row(own, self.key((*own, "centre")))
        chosen = str(table.get("centre", ""))
        options = {"": points[0] if points else "—"} | {name: name for name in (*points[1:], chosen) if name}
        options["middle"] = self.words("web.card.middle")
        centre["inputs"] = [{"caption": "", "value": chosen, "choices": list(options.items())}]
        rows = [mass if "weight" in table else mass | {"unit": ""}, inertia | {"unit": ""}, centre]
        return self.card((*own, "mass"), link, rows)

    def drives(self) -> Iterator[Json]:
        paths = self.each("drive") or [("drive",)]
        for path in paths:
            table = self.table(path)
            slides = bool(table.keys() & linkage.SLIDER_KEYS)
            keys = [
                replace(key, rare=True) if key.name == "link" else key
                for key in self.offered(path)
                if (key.name in linkage.SLIDER_KEYS) == slides or key.name in (*table, "link")
            ]
            title = self.words("web.card.link", link=table.get("link", 1)) if len(paths) > 1 else ""
            yield from self.cards(path, title, keys, removable=len(paths) > 1)

    def load(self, path: Path) -> Iterator[Json]:
        """A load uses few of its keys, so only those that it has are shown at once, and the stroke that it acts on."""
        table, keys = self.table(path), []
        for key in self.offered(path):
            if key.name == "stroke":
                is_usual = not table.keys() & {"indicator", "by_angle"}
                keys.append(replace(key, choices=("", *key.choices), default="", rare=not is_usual))
            else:
                points = tuple(self.table(("link", str(table.get("link")), "points"))) if key.name == "point" else ()
                keys.append(replace(key, choices=key.choices or points, rare=True))
        card, *inner = self.cards(path, self.words("web.card.load", link=table.get("link", "?")), keys, removable=True)
        yield card | {"rows": [row | {"folded": True} if row["path"][-1] == "link" else row for row in card["rows"]]}
        yield from inner

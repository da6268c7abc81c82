"""Which figure goes on which sheet: by the user's `[[sheet]]`, or else by the set. Nothing is drawn here."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import cached_property
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.documents.desk import Desk, Loose, Report, UsualSheet
from sheetgen.documents.output import folder_name
from sheetgen.drafting.sheet import (
    Annotated,
    Cluster,
    Column,
    Composed,
    Either,
    Ladders,
    Panel,
    Row,
    Stack,
    changed,
    panels_of,
)
from sheetgen.formula.markup import literal
from sheetgen.variant.names import skeleton, suggestion
from sheetgen.variant.style import SETS

_LONGEST_NAME = 60
_MOST_TITLES = 2
_LINES: Mapping[str, type[Composed]] = {"row": Row, "column": Column, "stack": Stack, "annotated": Annotated}


@dataclass(frozen=True)
class PlannedSheet(UsualSheet):
    key: str = ""
    """Its place in the file, if it is the user's own."""

    @cached_property
    def panels(self) -> list[Panel]:
        return list(panels_of(list(map(cluster_of, self.parts))))

    @cached_property
    def figures(self) -> set[str]:
        return {panel.name for panel in self.panels}

    @cached_property
    def scales(self) -> set[str]:
        return {key for panel in self.panels for key in panel.scales}


@dataclass(frozen=True)
class Plan:
    figures: Mapping[str, Panel]
    """All that the variant can draw, as `topic.figure`."""
    ladders: Ladders
    sheets: Sequence[PlannedSheet]
    pins: Mapping[str, complex]
    warnings: tuple[Message, ...]

    def sheets_with(self, figure: str) -> dict[str, PlannedSheet]:
        """By file name."""
        return {f"{n}-{sheet.name}": sheet for n, sheet in enumerate(self.sheets, 1) if figure in sheet.figures}


def cluster_of(part: Cluster | Loose) -> Cluster:
    return part.cluster if isinstance(part, Loose) else part


def planned(desk: Desk, reports: Mapping[str, Report]) -> Plan:
    style = desk.variant.style
    usual = [_named(topic, sheet) for topic, report in reports.items() for sheet in report.sheets]
    figures = {panel.name: panel for sheet in usual for panel in sheet.panels}
    ladders = {key: ladder for sheet in usual for key, ladder in sheet.ladders.items()}
    assert len(figures) == sum(len(sheet.panels) for sheet in usual), "two figures of a topic share a name"
    assert len(ladders) == sum(len(sheet.ladders) for sheet in usual), "two sheets declare one scale"
    for name in sorted(style.scales.keys() - ladders.keys()):
        raise InputError("input.unknown_key", f"style.scales.{name}", hint=suggestion(name, sorted(ladders)))
    hidden = set(_known(style.hide, figures, "style.hide"))
    pins = {_one(name, figures): at for name, at in style.pins.items()}
    sheets = list(_own_sheets(desk, usual, figures) if style.sheets else _set_sheets(desk, usual, figures))
    sheets = [kept for sheet in sheets if (kept := _keeping(sheet, lambda name: name not in hidden)).parts]
    for name, target in style.sent.items():
        if (figure := _one(name, figures)) not in hidden:
            sheets = _sent(sheets, figures[figure], target)
    idle = [name for name in pins if not any(name in sheet.figures for sheet in sheets)]
    return Plan(figures, ladders, sheets, pins, (Message("input.idle_pin", names=idle),) if idle else ())


def _sent(sheets: Sequence[PlannedSheet], panel: Panel, target: str) -> list[PlannedSheet]:
    """With the figure last on the sheet named `target`, and on no other."""
    if target not in (names := [sheet.name for sheet in sheets]):
        raise InputError("input.bad_choice", f"place.{panel.name}.sheet", value=target, hint=suggestion(target, names))

    def after(sheet: PlannedSheet) -> PlannedSheet:
        if sheet.name != target:
            return _keeping(sheet, lambda name: name != panel.name)
        return sheet if panel.name in sheet.figures else replace(sheet, parts=[*sheet.parts, panel])

    return [sheet for sheet in map(after, sheets) if sheet.parts]


def _own_sheets(desk: Desk, usual: Sequence[PlannedSheet], figures: Mapping[str, Panel]) -> Iterator[PlannedSheet]:
    for own in desk.variant.style.sheets:
        names = _known(own.figures, figures, f"{own.key}.figures")
        sources = dict.fromkeys(sheet.title for name in names for sheet in usual if name in sheet.figures)
        title = literal(own.title).strip() or ". ".join(list(sources)[:_MOST_TITLES])
        name = folder_name(own.name[:_LONGEST_NAME])
        yield PlannedSheet(name, title, [figures[name] for name in names], {}, (own.paper,), key=own.key)


def _set_sheets(desk: Desk, usual: Sequence[PlannedSheet], figures: Mapping[str, Panel]) -> Iterator[PlannedSheet]:
    chosen = SETS[desk.variant.style.set]
    taken = set(_matching(chosen["leaves"], figures))
    for sheet in chosen["sheet"]:
        stated = sheet["figures"]
        if isinstance(stated, list) and not all(isinstance(entry, str) for entry in stated):
            stated = {"column": stated}
        parts = _composed(stated if isinstance(stated, dict) else {"free": stated}, usual, dict(figures))
        parts = list(parts[0]) if parts and isinstance(parts[0], list) else parts
        taken.update(panel.name for panel in panels_of(parts))
        first = [key for name in _matching(sheet.get("important", ()), figures) for key in figures[name].scales]
        ladders = {key: own.ladders[key] for key in first for own in usual if key in own.ladders}
        yield PlannedSheet(sheet["name"], desk.words(sheet["title"]), parts, ladders, (sheet.get("paper", "A1"),))
    yield from (_keeping(sheet, lambda name: name not in taken) for sheet in usual if not sheet.spare)


def _composed(entry: Any, usual: Sequence[PlannedSheet], left: dict[str, Panel], inner: str = "row") -> list[Cluster]:
    """What an entry of sets.toml stands for. Its figures are taken out of `left`; a bare list is an `inner`."""
    if isinstance(entry, str):
        return [left.pop(name) for name in _matching([entry], left)]
    ((kind, members),) = entry.items() if isinstance(entry, dict) else ((inner, entry),)
    cluster: Cluster
    if kind == "usual":
        parts = [cluster_of(part) for sheet in usual if sheet.name == members for part in sheet.parts]
        cluster = changed(parts[0] if len(parts) == 1 else parts, lambda panel: left.get(panel.name))
    elif kind == "either":
        cluster = Either(*(own for member in members for own in _composed(member, usual, dict(left), "column")))
    else:
        across = "column" if kind == "row" else "row"
        found = [own for member in members for own in _composed(member, usual, left, across)]
        cluster = found if kind == "free" else _LINES[kind](*found)
    for panel in panels_of(cluster):
        left.pop(panel.name, None)
    return [cluster] if cluster else []


def _spelt(name: str) -> str:
    return re.sub(r"[- ]", "_", skeleton(name).lower())


def _matching(patterns: Iterable[str], figures: Collection[str]) -> list[str]:
    """In the order of the patterns, each once. `*` stands for any letters, and a topic's name for all its figures."""
    spelt = [_spelt(pattern).replace("[", "[[]") for pattern in patterns]
    found = (
        name for pattern in spelt for name in figures if fnmatchcase(name, pattern) or name.startswith(f"{pattern}.")
    )
    return list(dict.fromkeys(found))


def _known(patterns: Sequence[str], figures: Collection[str], key: str) -> list[str]:
    for pattern in patterns:
        if not _matching([pattern], figures):
            raise _unknown(pattern, figures, key)
    return _matching(patterns, figures)


def _one(name: str, figures: Collection[str]) -> str:
    if _spelt(name) not in figures:
        raise _unknown(name, figures, f"place.{name}")
    return _spelt(name)


def _unknown(name: str, figures: Collection[str], key: str) -> InputError:
    """A name that lacks only its topic is the nearest of all."""
    whole = [figure for figure in figures if figure.partition(".")[2] == _spelt(name)]
    return InputError(
        "input.unknown_figure", key, name=name[:60], hint=suggestion(whole[0] if whole else name, figures)
    )


def _named(topic: str, sheet: UsualSheet) -> PlannedSheet:
    def renamed(panel: Panel) -> Panel:
        return replace(panel, name=f"{topic}.{_spelt(panel.name)}")

    return PlannedSheet(**{**vars(sheet), "parts": _mapped(sheet.parts, renamed)})


def _keeping(sheet: PlannedSheet, keeps: Callable[[str], bool]) -> PlannedSheet:
    return replace(sheet, parts=_mapped(sheet.parts, lambda panel: panel if keeps(panel.name) else None))


def _mapped(parts: Sequence[Cluster | Loose], change: Callable[[Panel], Panel | None]) -> list[Cluster | Loose]:
    """With each panel changed or dropped, and no cluster left empty."""
    return [
        Loose(own, part.larger and change(part.larger)) if isinstance(part, Loose) else own
        for part in parts
        if (own := changed(cluster_of(part), change))
    ]

"""The finished set: its pages to look at and to arrange, and all its files in one archive."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Generic, TypeVar

from sheetgen.api import documents_of, rendered, reports_of, solve
from sheetgen.base.words import Words
from sheetgen.catalogue.keys import label
from sheetgen.documents.arranging import Arranged, arranged, sharing_scales
from sheetgen.documents.desk import Desk
from sheetgen.documents.nudging import nudged
from sheetgen.documents.output import folder_name
from sheetgen.documents.plan import Plan, PlannedSheet, planned
from sheetgen.documents.rendering import NOTE_LINE_WEIGHT
from sheetgen.documents.set import framed, inscription_of, overflows
from sheetgen.drafting.shapes import Page
from sheetgen.drafting.sheet import Sheet
from sheetgen.formula.markup import plain
from sheetgen.live.scene import Json
from sheetgen.variant.style import SETS
from sheetgen.web.outlines import absent_figures, findings_on, outlines
from sheetgen.web.view import posted_variant
from sheetgen.writers.archive import zip_bytes
from sheetgen.writers.svg import svg_bytes

Kept = TypeVar("Kept")


class _Recent(Generic[Kept]):
    def __init__(self, most: int) -> None:
        self._most = most
        self._kept: dict[str, Kept] = {}

    def get(self, key: str) -> Kept | None:
        return self.put(key, self._kept[key]) if key in self._kept else None

    def put(self, key: str, value: Kept) -> Kept:
        self._kept.pop(key, None)
        self._kept = dict([*self._kept.items(), (key, value)][-self._most :])
        return value


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()[:32]


class Previews:
    """The last few sets. Only the sheets that a change reaches are laid out again, and drawn as the browser asks."""

    def __init__(self) -> None:
        self._layouts: _Recent[Arranged] = _Recent(30)
        self._pages: _Recent[Sequence[Page]] = _Recent(80)
        self._notes: _Recent[Sequence[Page]] = _Recent(3)
        self._findings: _Recent[list[Json]] = _Recent(80)

    def composed(self, text: str, words: Words, *, with_note: bool = True) -> Json:
        solution, key = solve(posted_variant(text, "")), _digest(text)
        desk, reports = reports_of(solution)
        plan, variant = planned(desk, reports), desk.variant
        drawn = self._laid_out(desk, plan)
        inscription = inscription_of(variant, desk.words, next(iter(reports)))
        pages = framed(plan, drawn, desk.scribe, inscription)
        self._pages.put(key, list(pages.values()))
        runs = [(own, sheet) for own, run in zip(plan.sheets, drawn.sheets, strict=True) for sheet in run]
        sheets = []
        for (name, page), (own, sheet) in zip(pages.items(), runs, strict=True):
            # A sheet that has not changed keeps its address, so the browser does not ask for it again.
            self._pages.put(picture := _digest(hash(page)), [page])
            findings = self._findings.get(said := picture + words.language)
            sheets.append(
                {
                    "name": name,
                    "planned": own.name,
                    "size": [page.width, page.height],
                    "picture": picture,
                    "figures": list(outlines(sheet, plan, drawn.scales, desk)),
                    "findings": self._findings.put(said, findings_on(page, words)) if findings is None else findings,
                }
            )
        answer: Json = {
            "key": key,
            "sheets": sheets,
            "targets": [[own.name, plain(own.title, desk.words)] for own in plan.sheets],
            "absent": list(absent_figures(plan, desk)),
            "set": "" if variant.style.sheets else variant.style.set,
            "sets": [[name, label(words, ("style", "set"), name)] for name in SETS],
            "warnings": [warning.text(words.language) for warning in (*plan.warnings, *overflows(plan, drawn))],
        }
        if with_note:
            answer["pages"] = len(self._notes.get(key) or self._notes.put(key, documents_of(solution).note_pages))
        return answer

    def _laid_out(self, desk: Desk, plan: Plan) -> Arranged:
        variant, style = desk.variant, desk.variant.style
        common = {key: value for key, value in variant.tables.items() if key not in ("place", "stamp", "note")}
        common["style"] = {
            key: value for key, value in common.get("style", {}).items() if key not in ("hide", "scales")
        }
        unlabelled = replace(desk, variant=replace(variant, style=replace(style, labels={})))
        runs: dict[int, list[Sheet]] = {}
        scales: dict[str, float] = {}
        for group in sharing_scales(plan.sheets):
            members = [plan.sheets[index] for index in group]
            key = _digest(common, list(_arrangement(members, plan, style.scales)))
            drawn = self._layouts.get(key) or self._layouts.put(
                key, arranged(unlabelled, replace(plan, sheets=members))
            )
            scales |= {name: drawn.scales[name] for own in members for name in own.scales}
            for index, run in zip(group, drawn.sheets, strict=True):
                runs[index] = [nudged(sheet, style.labels) for sheet in run]
        return Arranged([runs[index] for index in sorted(runs)], scales, {})

    def picture(self, key: str, kind: str, index: int) -> bytes | None:
        pages = (self._notes if kind == "note" else self._pages).get(key) or ()
        weight = NOTE_LINE_WEIGHT if kind == "note" else 1
        return svg_bytes(pages[index], weight=weight, outlined=True) if index < len(pages) else None


def _arrangement(sheets: Sequence[PlannedSheet], plan: Plan, scales: Mapping[str, float]) -> Iterator[object]:
    for sheet in sheets:
        yield sheet.name, [(panel.name, plan.pins.get(panel.name)) for panel in sheet.panels]
        yield [(name, scales.get(name)) for name in sorted(sheet.scales)]


def archive(text: str, name: str) -> tuple[bytes, str]:
    """What `sheetgen build --animate --print` writes for the text, and the text itself; and the project's title."""
    name = folder_name(name)
    solution = solve(posted_variant(text, name))
    variant = replace(solution.variant, style=replace(solution.variant.style, animate=True, print=True))
    made = rendered(replace(solution, variant=variant))
    files = {**made.files, f"{name}.toml": text.encode()}
    return zip_bytes({f"{name}/{file}": data for file, data in files.items()}), folder_name(made.title)

"""Where the figures, labels and faults of a sheet are, for static/arranger.js. Boxes are in paper millimetres."""

from collections.abc import Iterator
from fnmatch import fnmatchcase

from sheetgen.base.geometry import Rectangle, coordinates
from sheetgen.base.words import Words
from sheetgen.documents.desk import Desk
from sheetgen.documents.nudging import labels_of
from sheetgen.documents.plan import Plan
from sheetgen.drafting.inspector import inspect
from sheetgen.drafting.scales import next_lower, round_scale
from sheetgen.drafting.shapes import Page, bounds
from sheetgen.drafting.sheet import Panel, Scales, Sheet
from sheetgen.formula.markup import plain
from sheetgen.live.scene import Json

_WIDEST_LABEL = 45.0
"""Anything longer is a title or a line of text."""


def _box(area: Rectangle) -> list[float]:
    return [round(side, 1) for side in (area.left, area.bottom, area.right, area.top)]


def _title(panel: Panel, desk: Desk) -> str:
    return plain(panel.title or panel.label, desk.words) or panel.name


def outlines(sheet: Sheet, plan: Plan, scales: Scales, desk: Desk) -> Iterator[Json]:
    style, shapes_of = desk.variant.style, dict(sheet.figures)
    for name, shapes in sheet.figures:
        if not shapes or (panel := plan.figures.get(name)) is None:
            continue
        offsets, labels = style.labels.get(name, {}), []
        for text, _, label in labels_of(shapes) if panel.scales else ():
            area = Rectangle.around(label.corners)
            if area.width <= _WIDEST_LABEL:
                by = offsets.get(text, 0j) if label.anchor is None else area.centre - label.anchor
                labels.append({"text": text, "box": _box(area), "by": coordinates(by)})
        is_placed = name in plan.pins or name in style.sent or offsets or style.scales.keys() & set(panel.scales)
        yield {
            "name": name,
            "title": _title(panel, desk),
            "box": _box(bounds(shapes)),
            "whole": _box(bounds([*shapes, *shapes_of.get(f"{name}_aside", ())])),
            "labels": labels,
            "scales": [_steps(key, scales[key], desk) for key in panel.scales],
            "isPlaced": bool(is_placed),
        }


def _steps(key: str, scale: float, desk: Desk) -> Json:
    """The scale and the round ones next to it, as `[style.scales]` writes them."""
    if desk.classic:
        value, smaller, larger = 1 / scale, _next_higher(1 / scale), next_lower(1 / scale)
    else:
        value, smaller, larger = scale, next_lower(scale), _next_higher(scale)
    return {"name": key, "value": value, "smaller": smaller, "larger": larger}


def _next_higher(scale: float) -> float:
    return min(own for step in (1.15, 1.3, 1.5, 1.7, 2.1) if (own := round_scale(1.0, scale * step)) > scale * 1.001)


def absent_figures(plan: Plan, desk: Desk) -> Iterator[Json]:
    """Those on no sheet: hidden by the user, or left off by the set."""
    patterns = desk.variant.style.hide
    for name, panel in plan.figures.items():
        if not plan.sheets_with(name):
            hidden = any(fnmatchcase(name, own) or name.startswith(f"{own}.") for own in patterns)
            yield {"name": name, "title": _title(panel, desk), "isHidden": hidden}


def findings_on(page: Page, words: Words) -> list[Json]:
    return [
        {"at": coordinates(finding.at), "text": words(f"inspector.{finding.fault}", text=finding.text)}
        for finding in inspect(page)
    ]

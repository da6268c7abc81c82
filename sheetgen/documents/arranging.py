"""From planned sheets to placed figures and settled scales. Every sheet of a set is laid out here."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial

from sheetgen.base.errors import InputError
from sheetgen.documents.desk import Desk, Illustrations, Loose
from sheetgen.documents.nudging import nudged
from sheetgen.documents.plan import Plan, PlannedSheet, cluster_of
from sheetgen.drafting.easel import Easel
from sheetgen.drafting.frame import PAPER
from sheetgen.drafting.layout import Layout
from sheetgen.drafting.ordering import OrderSearch
from sheetgen.drafting.pins import PinnedRoom
from sheetgen.drafting.room import Room
from sheetgen.drafting.sheet import Cluster, Fixed, Ladders, Panel, Scales, Sheet, changed, panels_of
from sheetgen.note.strips import FIGURE_HEIGHT, WIDTH


@dataclass(frozen=True)
class Arranged:
    sheets: Sequence[Sequence[Sheet]]
    """For each planned sheet: itself, and those that it runs on to."""
    scales: Scales
    figures: Illustrations
    """Every figure, on a sheet or not, as the note shows it."""


def arranged(desk: Desk, plan: Plan) -> Arranged:
    # A figure that is on no sheet takes the middle of its ladder.
    scales = {key: ladder[len(ladder) // 2] for key, ladder in _with_own_scales(desk, plan.ladders).items()}
    easel, labels = Easel(desk.scribe), desk.variant.style.labels
    sheets: dict[int, list[Sheet]] = {}
    figures = {
        name: partial(easel.illustration, panel, scales, WIDTH, FIGURE_HEIGHT) for name, panel in plan.figures.items()
    }
    for group in sharing_scales(plan.sheets):
        members = [plan.sheets[index] for index in group]
        used = {key for sheet in members for key in sheet.scales}
        ranked = [*(key for sheet in members for key in sheet.ladders), *plan.ladders]
        layout = _layout(desk, members, {key: plan.ladders[key] for key in ranked if key in used}, plan.pins)
        scales |= layout.scales
        sheets |= {index: [nudged(own, labels) for own in layout.sheets(run)] for run, index in enumerate(group)}
        figures |= {name: partial(layout.illustration, name, WIDTH, FIGURE_HEIGHT) for name in layout.panels}
    return Arranged([sheets[index] for index in range(len(plan.sheets))], scales, figures)


def sharing_scales(sheets: Sequence[PlannedSheet]) -> list[list[int]]:
    """The note states one value for a scale, so sheets that share any are laid out together."""
    groups: list[list[int]] = []
    for index, sheet in enumerate(sheets):
        linked = [group for group in groups if any(sheet.scales & sheets[other].scales for other in group)]
        groups = [*(group for group in groups if group not in linked), [*(i for group in linked for i in group), index]]
    return groups


def _with_own_scales(desk: Desk, ladders: Ladders) -> dict[str, Sequence[float]]:
    """The ladders, with each scale that the user has set fixed at that value."""
    own = {key: 1 / value if desk.classic else value for key, value in desk.variant.style.scales.items()}
    return {key: Fixed((own[key],)) if key in own else ladder for key, ladder in ladders.items()}


def _layout(desk: Desk, sheets: Sequence[PlannedSheet], ladders: Ladders, pins: Mapping[str, complex]) -> Layout:
    def room(easel: Easel, sheet: PlannedSheet, paper: str) -> Room:
        """On `paper`, or on the user's if that is smaller."""
        size = PAPER[max(paper, desk.variant.style.paper)]
        return PinnedRoom(easel, size, pins) if pins.keys() & sheet.figures else Room(easel, size)

    rungs, sheet = _with_own_scales(desk, ladders), sheets[0]
    if len(sheets) > 1:
        easel = Easel(desk.scribe)
        return Layout([(room(easel, s, s.papers[-1]), list(map(cluster_of, s.parts))) for s in sheets], rungs)
    clusters = list(map(cluster_of, sheet.parts))
    if sheet.first and not pins.keys() & sheet.figures:
        clusters, ladders = _round_main_figures(
            room(Easel(desk.scribe), sheet, sheet.papers[-1]), sheet, ladders, rungs
        )
        rungs = _with_own_scales(desk, ladders)
    free = ladders.keys() - desk.variant.style.scales.keys()
    for paper in sheet.papers[:-1]:
        # A figure at a scale of the user's own may be too large for this paper, and still fit the next.
        with suppress(InputError):
            layout = Layout([(room(Easel(desk.scribe), sheet, paper), clusters)], rungs)
            if layout.sheet_count == 1 and all(layout.scales[key] >= ladders[key][0] for key in free):
                return layout
    return Layout([(room(Easel(desk.scribe), sheet, sheet.papers[-1]), clusters)], rungs)


def _round_main_figures(
    room: Room, sheet: PlannedSheet, ladders: Ladders, rungs: Ladders
) -> tuple[list[Cluster], Ladders]:
    """The order that leaves the main figures most room, and ladders that start from the scales reached in it.

    The first part stays first. What no order brings on to one sheet is spread over as few as will do.
    """
    parts = sheet.parts
    clusters = [_remembering(cluster_of(part)) for part in parts]
    larger = dict(_larger_tables(parts))
    earliest = {i: 1 if part.larger else 2 for i, part in enumerate(parts) if i and isinstance(part, Loose)}
    search = OrderSearch(room, len(parts), earliest, rungs)
    if not search.accepts(clusters, search.scales):
        return search.on_fewest_sheets(clusters), ladders
    for tops in sheet.first:
        search.enlarge(clusters, {key: top for key, top in tops.items() if key in rungs})
    search.enlarge(clusters, {key: ladder[-1] for key, ladder in rungs.items()})
    # All the tables or none, so that they match. The easel knows a panel by its name, so these are tried under others.
    trial = {index: replace(panel, name=f"{panel.name} larger") for index, panel in larger.items()}
    if larger and search.accepts([trial.get(i, each) for i, each in enumerate(clusters)], search.scales):
        clusters = [larger.get(index, each) for index, each in enumerate(clusters)]
    # A layout starts from the first rung; the others stay within its reach in case lettering finds no place.
    settled = {key: tuple(dict.fromkeys((search.scales[key], *ladder))) for key, ladder in ladders.items()}
    return [clusters[index] for index in search.orders[0]], settled


def _larger_tables(parts: Sequence[Cluster | Loose]) -> Iterator[tuple[int, Panel]]:
    for index, part in enumerate(parts):
        if isinstance(part, Loose) and part.larger:
            yield index, replace(part.larger, draw=cache(part.larger.draw))


def _remembering(cluster: Cluster) -> Cluster:
    """So that the search and the layout do not each draw it."""
    draws = {panel.name: cache(panel.draw) for panel in panels_of(cluster)}
    return changed(cluster, lambda panel: replace(panel, draw=draws[panel.name]))

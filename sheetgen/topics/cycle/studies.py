"""The plans and the forces at further positions: the linkage's own sheets, drawn again for each."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sheetgen.documents.desk import Desk, Loose, UsualSheet
from sheetgen.drafting.sheet import Cluster, Panel, changed, panels_of
from sheetgen.drafting.tables import Table
from sheetgen.topics.cycle.solution import CycleSolution
from sheetgen.topics.cycle.tables import force_columns, link_columns, output_columns, tabulated
from sheetgen.topics.linkage.report import report

_PLANS = ("mechanism", "velocity", "acceleration", "points", "links")
"""The figures of the sheet of kinematics that change with the position."""


def study_sheets(desk: Desk, solution: CycleSolution) -> Iterator[UsualSheet]:
    for number, study in solution.studies.items():
        for sheet in report(study, desk).sheets:
            if sheet.name in ("kinematics", "forces"):
                yield _for_position(desk, sheet, number)


def _for_position(desk: Desk, sheet: UsualSheet, number: int) -> UsualSheet:
    """Its figures and its scales get the number of the position."""

    def own(name: str) -> str:
        return f"at_{number}_{name}"

    def renamed(panel: Panel) -> Panel | None:
        if sheet.name == "kinematics" and not panel.name.startswith(_PLANS):
            return None
        return replace(panel, name=own(panel.name), scales=tuple(map(own, panel.scales)))

    clusters: list[Cluster] = [
        changed(part.cluster if isinstance(part, Loose) else part, renamed) for part in sheet.parts
    ]
    title = desk.words(f"cycle.sheet.{sheet.name}_at", name=number)
    ladders = {own(name): ladder for name, ladder in sheet.ladders.items()}
    parts = [cluster for cluster in clusters if any(panels_of(cluster))]
    return UsualSheet(f"{sheet.name}-at-{number}", title, parts, ladders, sheet.papers)


def study_table(desk: Desk, solution: CycleSolution) -> Table:
    turn, numbers = solution.turn, solution.wanted.studied
    sample = turn.at(turn.divisions(turn.span)[np.array(numbers)])
    columns = [
        *output_columns(sample),
        *link_columns(sample),
        *(force_columns(desk, sample) if solution.forces else ()),
    ]
    return tabulated(desk, numbers, columns).transposed()

"""The belt drive's sheet and its chapter of the note."""

from dataclasses import replace

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk, Report
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.tables import Table
from sheetgen.topics.belt.figures import draw_drive
from sheetgen.topics.belt.solution import BeltSolution
from sheetgen.topics.belt.steps import working
from sheetgen.topics.drives.graphs import PERCENT, Curve, Graph, Variable
from sheetgen.topics.drives.sheet import DriveSheet, table_of
from sheetgen.topics.drives.steps import MEGAPASCAL
from sheetgen.topics.drives.traction import load_steps
from sheetgen.topics.drives.traction_graphs import (
    BY_LOAD,
    EFFICIENCY,
    LOAD,
    PERCENT_EFFICIENCY,
    Characteristics,
    Reading,
)
from sheetgen.topics.drives.traction_steps import GIVEN, RESULTS

_GIVEN = ("distance", "area", "thickness", "density", "modulus", "groove")
_SETTINGS = {"stress": "initial", "force": "pretension", "grip_margin": "wanted"}
_RESULTS = ("length", "pretension", "tight", "slack", "stress", "traction", "creep")


def report(solution: BeltSolution, desk: Desk) -> Report:
    belt, work = solution.drive.belt, working(solution)
    sheet, graphs = (
        DriveSheet(desk, "belt", work),
        _graphs(solution, desk.words("drives.remark.regulated", margin=work["wanted"])),
    )
    remark = desk.words("belt.remark.drive")
    return sheet.report(
        given=(*GIVEN, *_GIVEN, _SETTINGS[belt.duty.set_by]),
        wanted=desk.words("belt.find"),
        drawings=[sheet.drawing("drive", lambda scale: draw_drive(desk.figure(), solution, work, scale), remark)],
        ladders={"belt_drive": round_scales(belt.distance + sum(belt.arms), 170, 420)},
        graphs=graphs,
        results=(*_RESULTS, *RESULTS),
        tables={"curve": _table(solution)},
        context={"belt": belt, "duty": belt.duty, "holds": solution.running.margin > 1 - 1e-9},
    )


def _graphs(solution: BeltSolution, regulated: str) -> list[Graph]:
    drive, duty = solution.drive, solution.drive.belt.duty
    curves, traction = Characteristics(solution.running, solution.under), (Variable("traction", "φ"), drive.traction)

    def tension(branch: int) -> Reading:
        return lambda state: drive.tensions(state)[branch]

    def margin(pulley: int) -> Reading:
        return lambda state: drive.margins(state.pull)[pulley]

    equal = drive.belt.wraps[0] == drive.belt.wraps[1]
    graphs = [
        curves.graph("slip", traction, Variable("slip", "ξ", PERCENT), {"": lambda state: 100 * state.creep}),
        curves.graph("efficiency", traction, EFFICIENCY, PERCENT_EFFICIENCY),
        curves.graph(
            "tensions", BY_LOAD, Variable("force", "F", Unit.NEWTON), {"$F_1$": tension(0), "$F_2$": tension(1)}
        ),
        curves.margins({"": margin(0)} if equal else {"$β_1$": margin(0), "$β_2$": margin(1)}),
    ]
    if (needed := solution.needed_pretension) is not None:
        loads = [0.0, max(solution.running.most_load, duty.moment)]
        line = Curve(loads, [drive.belt.pretension_for(moment, duty.wanted_margin) for moment in loads])
        y = Variable("pretension", "F_0", Unit.NEWTON)
        graphs.append(Graph("pretension", LOAD, y, [line], points=[(duty.moment, needed)], remark=regulated))
    moduli = drive.belt.modulus * np.linspace(0.3, 1.2, 46)
    worn = [
        replace(drive, belt=replace(drive.belt, modulus=modulus)).running(solution.running.pull) for modulus in moduli
    ]
    curve = Curve(moduli / 1e6, [100 * state.creep for state in worn])
    point = (drive.belt.modulus / 1e6, 100 * solution.running.creep)
    x, y = Variable("modulus", "E", MEGAPASCAL), Variable("ageing", "ξ", PERCENT)
    return [*graphs, Graph("ageing", x, y, [curve], points=[point])]


def _table(solution: BeltSolution) -> Table:
    rows = [solution.curve_point(solution.under(load)) for load in load_steps(solution.running)]
    columns = {
        "moment": ("M_2", Unit.MOMENT, 1),
        "traction": ("φ", "", 1),
        "tight": ("F_1", Unit.NEWTON, 1),
        "slack": ("F_2", Unit.NEWTON, 1),
        "slip": ("ξ", PERCENT, 100),
        "efficiency": ("η", PERCENT, 100),
        "grip_margin": ("β", "", 1),
    }
    return table_of(
        (symbol, unit, [times * row[name] for row in rows]) for name, (symbol, unit, times) in columns.items()
    )

"""The sheet of the law of motion, its chapter of the note, and its spreadsheet."""

import math
from functools import partial

import numpy as np

from sheetgen.documents.desk import Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.sheet import Panel
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.cycle.figures.grids import grid_figures
from sheetgen.topics.cycle.figures.loads import load_figures, load_tables
from sheetgen.topics.cycle.figures.plans import plan_panels, plan_reach
from sheetgen.topics.cycle.figures.positions import length_ladder, positions_plan
from sheetgen.topics.cycle.law_sheet import law_sheet
from sheetgen.topics.cycle.model import Model, masses_of
from sheetgen.topics.motion import steps
from sheetgen.topics.motion.figures import Law, plots
from sheetgen.topics.motion.solution import MotionSolution
from sheetgen.writers.spreadsheet import csv_bytes

_COLUMNS = (
    ("driving", "forces", "couples", "point_rates", "link_rates"),
    ("inertias", "moments", "works", "time"),
    ("speed", "acceleration", "speed_in_time"),
)


def _task(desk: Desk, law: Law) -> Panel:
    letters = law.model.letters
    given = [*steps.ends(law), steps.start_speed(law), *steps.motor_data(law), *masses_of(law.solution.turn)]
    wanted = desk.words(
        "motion.sheet.find", speed=letters.speed, acceleration=letters.acceleration, coordinate=letters.coordinate
    )
    return desk.task_panel("task", given, wanted)


def _results(desk: Desk, law: Law) -> Panel:
    values = steps.headline(law)
    listed = [values[name] for name in ("found", "fastest", "largest", "least") if values[name]]
    ending = "endless" if values["endless"] else "stops" if values["rest"] else "arrives"
    solution, letters, own = law.solution, law.model.letters, law.model.reference
    found = [
        Quantity(letters.speed, solution.at_given(law.speed), letters.units[1]),
        Quantity(letters.acceleration, solution.at_given(law.acceleration), letters.units[2]),
    ]
    if own.link != solution.turn.mechanism.drive.link:
        found += steps.at_given(law)
    here = "; ".join(f"${quantity}$" for quantity in found)
    lines = [
        "; ".join(f"${quantity}$" for quantity in listed) + ".",
        desk.words(f"motion.sheet.{ending}", **values),
        desk.words("motion.sheet.here", at=law.given, values=here),
    ]
    if own.sense < 0 and not own.sliding:
        lines.append(desk.words("cycle.law.clockwise", link=own.link))
    return desk.text_panel("results", desk.words("common.results"), "\n".join(lines), (150.0, 190.0, 250.0))


def _spreadsheet(solution: MotionSolution, decimal_mark: str) -> bytes:
    turn, run = solution.turn, solution.run
    gone, length, effort, inertia = ("m", "m", "N", "kg") if turn.sliding else ("deg", "rad", "N m", "kg m2")
    columns = {
        f"travelled [{gone}]": solution.sample.degrees,
        f"driving [{effort}]": run.driving,
        f"loads [{effort}]": run.reduced.moment,
        f"inertia [{inertia}]": run.inertia,
        "energy [J]": run.energy,
        f"speed [{length}/s]": run.speed,
        f"acceleration [{length}/s2]": run.acceleration,
        "t [s]": np.append(run.time[:-1], math.nan if run.endless else run.time[-1]),
    }
    table = np.round(np.array(list(columns.values())).T[run.at(np.arange(len(run.turned)), turn.listed)], 10).tolist()
    return csv_bytes(
        [list(columns), *([x if math.isfinite(x) else None for x in row] for row in table)], decimal_mark, digits=9
    )


def _positions(desk: Desk, solution: MotionSolution) -> UsualSheet:
    """For a set that asks for them: every position, and its velocity plan at the true speed."""
    turn, title = solution.turn, desk.words("cycle.sheet.positions")
    speeds = np.nan_to_num(solution.run.at(solution.run.speed, turn.drawn.turned))
    plan = Panel("positions", title, partial(positions_plan, desk, turn, ""), ("motion_positions",))
    ladders = {
        "motion_positions": length_ladder(desk, turn, 130, 440),
        "motion_plans": desk.ladder(plan_reach(turn, speeds), 33, 100),
    }
    return UsualSheet("positions", title, [plan, *plan_panels(desk, turn, "motion_plans", speeds)], ladders, spare=True)


def report(solution: MotionSolution, desk: Desk) -> Report:
    law = Law(solution, Model(desk, solution.sample, solution.link))
    graphs, others = plots(law), {"top": [_task(desk, law), _results(desk, law)], "end": []}
    composed, ladders = law_sheet(desk, law.model, graphs, law.abscissa, _COLUMNS, others, "motion")
    context = steps.motion_context(law) | {"graphs": {plot.name: plot.title for plot in graphs}}
    context["carries"] = any(law.model.carried_curves())
    figures = {**grid_figures(desk, graphs, law.abscissa), **load_figures(desk, solution.turn)}
    tables = {"values": steps.values_table(law)} | ({"rows": steps.rows_table(law)} if solution.rows else {})
    tables |= load_tables(desk, solution.turn)
    sheet = UsualSheet("motion", desk.words("cycle.law.title"), composed, ladders)
    files = {"motion.csv": _spreadsheet(solution, desk.words.decimal_mark)}
    return Report(
        [sheet, _positions(desk, solution)] if "cycle" not in desk.variant.root else [sheet],
        Chapter(context, figures, tables, data=steps.data(law)),
        files,
    )

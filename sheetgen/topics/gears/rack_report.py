"""The sheet and the chapter of a pinion with a rack."""

import math

from sheetgen.base.units import Unit
from sheetgen.documents.desk import LEAST_PAPER, Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.sheet import Panel, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import PI, call, worked
from sheetgen.note.data import Datum
from sheetgen.topics.gears.figures.cutting import draw_involute
from sheetgen.topics.gears.figures.rack_mesh import draw_rack_mesh
from sheetgen.topics.gears.quantities import Quantities, factor, size
from sheetgen.topics.gears.rack import RackSolution
from sheetgen.topics.gears.steps import Steps


def rack_report(solution: RackSolution, desk: Desk) -> Report:
    words, pair, v = desk.words, solution.stand_in, Quantities(solution.stand_in)
    own, steps, sine = v.wheels[0], Steps(pair, v), call("sin", v.angle)
    start, end = (size(f"ρ_{name}", roll, 4) for name, roll in zip("AB", solution.active, strict=True))
    distance = size("a_w", solution.pinion.radius + solution.shift * pair.design.module)
    active, ratio = size("g_α", end.value - start.value, 4), factor("ε_α", solution.contact_ratio)
    travel = size("L", math.tau * solution.pinion.radius)
    is_cut_short = start.value > solution.reached_roll + 1e-9
    reached = [] if is_cut_short else [worked(start, own.radius * sine - v.module * (v.addendum - own.shift) / sine)]
    context = {
        "rack": {
            "pinion": own,
            "is_given": solution.is_given,
            "least_shift": steps.least_shifts()[:2],
            "circles": [
                *steps.reference_circles()[::2],
                worked(own.tip, own.radius + v.module * (v.addendum + own.shift)),
                steps.root_circles()[0],
            ],
            "distance": worked(distance, own.radius + own.shift * v.module),
            "teeth": [*steps.pitches(), steps.thicknesses()[0], steps.tip_angles()[0], *steps.tip_thicknesses()[::2]],
            "start": start if is_cut_short else None,
            "contact": [
                *reached,
                worked(end, own.base * call("tan", own.tip_angle)),
                worked(active, end - start),
                worked(ratio, active / v.base_pitch),
            ],
            "travel": worked(travel, PI * v.module * own.teeth),
            "contact_ratio": ratio,
            "shortfalls": solution.shortfalls,
        }
    }
    given = {
        "teeth_1": own.teeth,
        "module": v.module,
        "angle": v.angle,
        "addendum": v.addendum,
        "clearance": v.clearance,
    }
    given |= {"shift_1": own.shift} if solution.is_given else {}
    listed = {
        name: getattr(own, name) for name in ("shift", "radius", "base", "tip", "root", "thickness", "tip_thickness")
    }
    listed |= {"pitch": v.pitch, "contact_ratio": ratio}
    rows = [[words(f"gears.table.{name}"), f"${value}$"] for name, value in listed.items()]
    table = Table([[words("gears.table.parameter"), words("gears.table.value")], *rows], left_columns=1)

    def mesh(scale: float) -> View:
        return View(
            [draw_rack_mesh(desk.scribe, solution, v, scale)], desk.scale_caption(("l", scale, Unit.MILLIMETRE))
        )

    def involute(scale: float) -> View:
        return View([draw_involute(desk.figure(), pair, v, scale)], desk.scale_caption(("l", scale, Unit.MILLIMETRE)))

    parts = [
        desk.task_panel("task", list(given.values()), words("gears.title.find")),
        Panel("mesh", words("gears.title.mesh"), mesh, ("gears_mesh",)),
        Panel("involute", words("gears.title.involute"), involute, ("gears_involute",)),
        desk.table_panel("pair", words("gears.title.pair"), table),
    ]
    ladders = {
        "gears_mesh": desk.ladder(v.module.value, 15, 55),
        "gears_involute": desk.ladder(own.base.value, 70, 160),
    }
    sheet = UsualSheet("gears", words("gears.title.sheet"), parts, ladders, LEAST_PAPER)
    data = [Datum(words(f"gears.row.{name}"), value) for name, value in given.items()]
    for_sets = [
        Panel("engagement", words("gears.title.mesh"), mesh, ("gears_mesh",)),
        desk.table_panel("parameters", words("gears.title.pair"), table),
    ]
    return Report(
        [sheet, UsualSheet("engagement", sheet.title, for_sets, {}, spare=True)],
        Chapter(context, tables={"pair": table}, states_warnings=True, data=data),
    )

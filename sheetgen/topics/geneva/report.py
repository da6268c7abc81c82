"""The Geneva drive's sheet and its chapter of the note."""

from dataclasses import replace

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk, Report
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.sheet import Panel, View
from sheetgen.drafting.tables import Table
from sheetgen.topics.drives.graphs import Curve, Graph, Variable
from sheetgen.topics.drives.sheet import DriveSheet, Series, table_of
from sheetgen.topics.geneva.figures import draw_drive, draw_position
from sheetgen.topics.geneva.mechanism import Reals
from sheetgen.topics.geneva.solution import DIVISIONS, GenevaSolution
from sheetgen.topics.geneva.steps import SHOWN, working
from sheetgen.topics.geneva.study_sheet import study_sheet

_LOAD = ("distance", "load", "inertia", "slot_friction", "journal_friction", "journal1", "journal2")
_RESULTS = (
    *("slots", "pins", "share", "moving", "resting", "speed", "crank", "offset", "max_omega", "exit_omega"),
    *("max_epsilon", "max_pressure", "max_moment", "max_power", "efficiency"),
)


def report(solution: GenevaSolution, desk: Desk) -> Report:
    brief, geneva, work = solution.brief, solution.brief.geneva, working(solution)
    sheet = DriveSheet(desk, "geneva", work)

    def position(scale: float, speed_scale: float) -> View:
        caption = desk.scale_caption(("l", scale, Unit.METRE), ("v", speed_scale, Unit.VELOCITY))
        return View([draw_position(desk.figure(), solution, scale, speed_scale)], caption)

    angles = f"${work['phi']}$; ${work['beta']}$"
    drawings = [
        sheet.drawing("drive", lambda scale: draw_drive(desk.figure(), solution, work, scale), angles),
        Panel("position", desk.words("geneva.title.position", number=SHOWN), position, ("geneva_position", "geneva_v")),
    ]
    ladders = {
        "geneva_drive": round_scales(geneva.distance + geneva.crank + geneva.mouth, 190 if brief.load else 140, 420),
        "geneva_position": round_scales(geneva.distance, 110 if brief.load else 80, 250),
        "geneva_v": round_scales(geneva.speed * geneva.crank, 30, 80),
    }
    tables = {"positions": table_of(_columns(solution))}
    if len(solution.rivals) > 1:
        tables["rivals"] = _rivals(solution)
    context = {
        "brief": brief,
        "is_radial": geneva.is_radial,
        "shown": SHOWN,
        "divisions": DIVISIONS,
        "has_rivals": "rivals" in tables,
        "study": bool(solution.study),
        "changes_wall": bool(brief.load and solution.sweep.forces.pressure.min() < 0),
    }
    counts = () if brief.is_chosen else ("slots", "pins")
    timing = (*counts, "moving", "resting") if brief.from_timing else (*counts, "speed")
    own = sheet.report(
        given=(*timing, *_LOAD),
        wanted=desk.words("geneva.find_loaded" if brief.load else "geneva.find"),
        drawings=drawings,
        ladders=ladders,
        graphs=_graphs(solution),
        results=[name for name in _RESULTS if name not in timing],
        tables=tables,
        context=context,
    )
    return replace(own, sheets=[*own.sheets, study_sheet(desk, solution, solution.study)]) if solution.study else own


def _graphs(solution: GenevaSolution) -> list[Graph]:
    sweep, marked = solution.sweep, solution.positions
    angles, divisions = np.degrees(sweep.motion.turned), np.degrees(marked.turned).tolist()
    turned = Variable("angle", "φ", Unit.DEGREE, ticks=divisions[2::2])

    def graph(y: Variable, fine: Reals, coarse: Reals) -> Graph:
        return Graph(y.name, turned, y, [Curve(angles, fine)], list(zip(divisions, coarse.tolist(), strict=True)))

    graphs = [
        graph(Variable("turn", "ψ", Unit.DEGREE), np.degrees(sweep.motion.cross_angle), np.degrees(marked.cross_angle)),
        graph(Variable("omega", "ω_2", Unit.OMEGA), sweep.motion.omega, marked.omega),
        graph(Variable("epsilon", "ε_2", Unit.EPSILON), sweep.motion.epsilon, marked.epsilon),
    ]
    if solution.brief.load:
        graphs += [
            graph(Variable("moment", "M_1", Unit.MOMENT), sweep.forces.moment, solution.position_forces.moment),
            graph(Variable("power", "P", Unit.WATT), sweep.forces.power, solution.position_forces.power),
        ]
    return graphs


def _columns(solution: GenevaSolution) -> list[Series]:
    motion = solution.positions
    columns: list[Series] = [
        ("i", "", range(DIVISIONS + 1)),
        ("φ", Unit.DEGREE, np.degrees(motion.turned)),
        ("ψ", Unit.DEGREE, np.degrees(motion.cross_angle)),
        ("ω_2", Unit.OMEGA, motion.omega),
        ("ε_2", Unit.EPSILON, motion.epsilon),
    ]
    if solution.brief.load:
        found = solution.position_forces
        columns += [
            ("N", Unit.NEWTON, found.pressure),
            ("M_1", Unit.MOMENT, found.moment),
            ("P", Unit.WATT, found.power),
        ]
    return columns


def _rivals(solution: GenevaSolution) -> Table:
    summaries = [rival.summary() for rival in solution.rivals]
    columns = {
        "slots": ("z", ""),
        "pins": ("k", ""),
        "offset": ("h", Unit.METRE),
        "max_omega": (r"ω_{2\,\max}", Unit.OMEGA),
        "max_epsilon": (r"\abs{ε_2}_{\max}", Unit.EPSILON),
        "max_power": (r"P_{\max}", Unit.WATT),
        "efficiency": ("η", ""),
    }
    known = [name for name in columns if summaries[0].get(name) is not None]
    return table_of((*columns[name], [summary[name] for summary in summaries]) for name in known)

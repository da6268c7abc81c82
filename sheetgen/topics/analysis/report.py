"""The analytical chapter of the note, with figures that a sheet may take too."""

from collections.abc import Iterator
from functools import partial

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Chapter, Context, Desk, Report, UsualSheet
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.sheet import Panel, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import Quantity, call, worked
from sheetgen.formula.numbers import headed, number_cells
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.analysis.figures import contour_figure
from sheetgen.topics.analysis.functions import plotted, spreadsheet, tabulated
from sheetgen.topics.analysis.points import Reached
from sheetgen.topics.analysis.solution import AnalysisSolution
from sheetgen.topics.analysis.steps import Contour, Stage
from sheetgen.topics.analysis.vectors import Factor, Variable, plain, total, value
from sheetgen.topics.linkage.steps.assignment import given_motion

Compared = tuple[Quantity, str, float]
"""A quantity, how it is worked, and what the plans give."""


def report(solution: AnalysisSolution, desk: Desk) -> Report:
    words, (steps, functions) = desk.words, tabulated(solution)
    graphs = list(plotted(solution, steps, functions))
    contours = [stage.contour for stage in solution.stages if stage.contour]

    def drawn(contour: Contour) -> View:
        return View([contour_figure(desk, contour)])

    panels = [
        Panel(_figure_name(own), words("analysis.title.contour", group=own.group.name), partial(drawn, own))
        for own in contours
    ]
    panels += [graph.panel(desk, "analysis") for graph in graphs]
    ladders = {key: ladder for graph in graphs for key, ladder in graph.ladders("analysis").items()}
    ladders["analysis_drive"] = round_scales(float(steps[-1] - steps[0]), 140, 260)
    compared = list(_true_motion(solution))
    head = [words(f"analysis.table.{key}") for key in ("quantity", "formulas", "plans")]
    table = Table([head, *([headed(q.symbol, q.unit), *number_cells((q.value, plan))] for q, _, plan in compared)])
    drive = solution.posture.mechanism.drive
    context = {
        "drive": given_motion(drive),
        "sliding": drive.sliding,
        "stages": [_stage(stage) for stage in solution.stages],
        "point": name_markup(solution.point),
        "graphs": {kind: [g.name for g in graphs if g.name.startswith(kind)] for kind in ("point", "links")},
        "whole_turn": solution.course.limits is None,
        "true_motion": [line for _, line, _ in compared],
    }
    return Report(
        [UsualSheet("analysis", words("analysis.subject"), panels, ladders, spare=True)],
        Chapter(context, tables={"comparison": table}),
        {"analysis.csv": spreadsheet(solution, steps, functions, words.decimal_mark)},
    )


def _figure_name(contour: Contour) -> str:
    return "contour_" + "_".join(map(str, sorted(contour.group.links)))


def _stage(stage: Stage) -> Context:
    def reached(each: Reached) -> Context:
        name, lines = name_markup(each.point.name), each.lines.by_order
        return {"name": name, "link": each.link, "auxiliary": each.is_auxiliary, "lines": lines}

    return {
        "fixed": [
            (
                name_markup(p.name),
                [
                    Quantity(f"{a}_{{{name_markup(p.name)}}}", x, Unit.METRE)
                    for a, x in zip("xy", (p.place.real, p.place.imag), strict=True)
                ],
            )
            for p in stage.fixed
        ],
        "guides": list(map(reached, stage.guides)),
        "points": list(map(reached, stage.points)),
        "contour": _contour(stage.contour) if stage.contour else None,
    }


def _contour(contour: Contour) -> Context:
    sums = [" + ".join(leg.vector.symbol for leg in side) or "0" for side in contour.sides]
    return {
        "group": contour.group.name,
        "kind": contour.group.kind,
        "figure": _figure_name(contour),
        "equation": " = ".join(sums),
        "unknowns": [
            {"symbol": side.symbols[0], "turns": side.turns, "vector": leg.vector.symbol}
            for side, leg in contour.unknowns
        ],
        "signed": any(value(leg.vector.length[0]) < 0 for _, leg in contour.unknowns),
        "ends": list(map(name_markup, contour.ends)),
        "projections": contour.projections,
        "lines": contour.lines.by_order,
    }


def _true_motion(solution: AnalysisSolution) -> Iterator[Compared]:
    motion, mechanism = solution.linkage.motion, solution.posture.mechanism
    _, speed, gain = given_motion(mechanism.drive)

    def rate(variable: Variable, order: int) -> Factor:
        if order == 1:
            return total([(variable[1], speed)])
        return total([(variable[2], speed**2), (variable[1], gain if gain.value else 0.0)])

    def compared(symbol: str, unit: str, formula: Factor, plan: float) -> Compared:
        result = Quantity(symbol, value(formula), unit)
        return result, worked(result, plain(formula)), plan

    for point in solution.points:
        link, index = mechanism.carriers[point.name][0], name_markup(point.name)
        place = motion.position(link, point.name)
        for order, letter, unit, plan in (
            (1, "v", Unit.VELOCITY, motion.velocity(link, place)),
            (2, "a", Unit.ACCELERATION, motion.acceleration(link, place)),
        ):
            parts = [plain(part) for axis in point.coordinates if (part := rate(axis, order))]
            size = call("abs", parts[0]) if len(parts) == 1 else call("sqrt", plain(total((p**2,) for p in parts)))
            yield compared(f"{letter}_{{{index}}}", unit, size, float(abs(plan[0])))
    for side in (side for side in solution.unknowns if side.turns):
        yield compared(f"ω_{{{side.link}}}", Unit.OMEGA, rate(side.unknown, 1), float(motion.omega(side.link)[0]))
        yield compared(f"ε_{{{side.link}}}", Unit.EPSILON, rate(side.unknown, 2), float(motion.epsilon(side.link)[0]))

"""The Cardan joint's sheet and its chapter of the note."""

from collections.abc import Callable

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk, Report
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.shapes import Pen
from sheetgen.drafting.sheet import Panel, View
from sheetgen.drafting.tables import Table
from sheetgen.topics.cardan.figures import draw_polar, draw_scheme
from sheetgen.topics.cardan.joints import Reals, Turning
from sheetgen.topics.cardan.solution import STEP, CardanSolution
from sheetgen.topics.cardan.steps import working
from sheetgen.topics.drives.graphs import PLAIN, Curve, Graph, Variable
from sheetgen.topics.drives.sheet import DriveSheet, table_of

_GIVEN = ("bend1", "bend2", "phase", "speed", "load", "inertia")
_RESULTS = (
    *("constant_ratio", "least_ratio", "most_ratio", "slowest", "fastest", "fluctuation", "swing", "steepest"),
    *("middle_fluctuation", "middle_steepest", "least_moment", "most_moment"),
)
_TURN = Variable("angle", "φ_1", Unit.DEGREE, ticks=(90, 180, 270, 360))


def report(solution: CardanSolution, desk: Desk) -> Report:
    cardan, work, words = solution.cardan, working(solution), desk.words

    def scheme() -> View:
        remark = words(f"cardan.remark.{'double' if cardan.is_double else 'single'}")
        return View([draw_scheme(desk.figure(), solution, work)], remark=remark)

    def polar(scale: float) -> View:
        return View([draw_polar(desk.figure(), solution, scale)], f"${desk.scale('ω', scale, Unit.OMEGA)}$")

    fastest = abs(solution.omega) * max(shaft.fastest for shaft in cardan.unevenness)
    return DriveSheet(desk, "cardan", work).report(
        given=_GIVEN,
        wanted=words("cardan.find_loaded" if solution.is_loaded else "cardan.find"),
        drawings=[
            Panel("scheme", words("cardan.title.scheme"), scheme),
            Panel("polar", words("cardan.title.polar"), polar, ("cardan_polar",)),
        ],
        ladders={"cardan_polar": round_scales(fastest, 30, 80)},
        graphs=_graphs(solution),
        results=_RESULTS,
        tables={"positions": _table(solution)},
        context={"is_double": cardan.is_double, "is_uniform": cardan.is_uniform, "step": STEP},
    )


def _graphs(solution: CardanSolution) -> list[Graph]:
    cardan, speed = solution.cardan, abs(solution.omega)
    fine, coarse = np.linspace(0, 360, 1441), np.arange(0.0, 361.0, 2 * STEP)
    shafts, marked = (cardan.shafts(np.radians(degrees)) for degrees in (fine, coarse))
    # With a uniform output, the ordinates go to the intermediate shaft's curve.
    shown = 0 if cardan.is_uniform else -1

    def graph(name: str, symbol: str, unit: str, values: Callable[[Turning, Reals], Reals], zero: float = 0.0) -> Graph:
        """`symbol` has # in place of the shaft's number."""
        curves = [
            Curve(
                fine,
                values(shaft, fine),
                f"${symbol.replace('#', str(number))}$" if cardan.is_double else "",
                Pen.MAIN if shaft is shafts[-1] else Pen.COMPONENT,
            )
            for number, shaft in enumerate(shafts, 2)
        ]
        y = Variable(
            name, symbol.replace("#", "i" if cardan.is_double else "2"), unit, zero, index="Δ" if name == "lead" else ""
        )
        ordinates = list(zip(coarse.tolist(), values(marked[shown], coarse).tolist(), strict=True))
        return Graph(name, _TURN, y, curves, ordinates)

    graphs = [
        graph("ratio", "u_{1#}", PLAIN, lambda shaft, _: 1 / shaft.first, 1.0),
        graph("lead", "φ_# - φ_1", Unit.DEGREE, lambda shaft, degrees: np.degrees(shaft.angle) - degrees),
        graph("epsilon", "ε_#", Unit.EPSILON, lambda shaft, _: speed**2 * shaft.second),
    ]
    if solution.is_loaded and not cardan.is_uniform:
        curve, ends = (solution.driving_moment(np.radians(degrees)) for degrees in (fine, coarse))
        ordinates = list(zip(coarse.tolist(), ends.tolist(), strict=True))
        graphs.append(Graph("moment", _TURN, Variable("moment", "M_1", Unit.MOMENT), [Curve(fine, curve)], ordinates))
    return graphs


def _table(solution: CardanSolution) -> Table:
    """Half a turn, which is the period."""
    rows, last = solution.rows(np.arange(0.0, 181.0, STEP)), len(solution.cardan.bends) + 1
    columns = {
        "angle": ("φ_1", Unit.DEGREE),
        "output_angle": (f"φ_{last}", Unit.DEGREE),
        "ratio": (f"u_{{1{last}}}", ""),
        "intermediate_omega": ("ω_2", Unit.OMEGA),
        "omega": (f"ω_{last}", Unit.OMEGA),
        "epsilon": (f"ε_{last}", Unit.EPSILON),
        "moment": ("M_1", Unit.MOMENT),
    }
    return table_of((*columns[name], [row[name] for row in rows]) for name in columns if name in rows[0])

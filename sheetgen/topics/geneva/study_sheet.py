"""The graphs of the sizes and the efficiency against the parameters, on a sheet of their own."""

import math
from collections.abc import Callable, Mapping, Sequence

from sheetgen.base.units import Unit
from sheetgen.documents.desk import LEAST_PAPER, Desk, UsualSheet
from sheetgen.drafting.sheet import Column, Row
from sheetgen.topics.drives.graphs import PERCENT, Curve, Graph, Variable
from sheetgen.topics.drives.sheet import shared_ladders
from sheetgen.topics.geneva.solution import GenevaSolution
from sheetgen.topics.geneva.study import Point, Study

Reading = Callable[[Point], float]
_CRANK: Mapping[str, Reading] = {"r_1": lambda p: 1e3 * p.geneva.crank, "h": lambda p: 1e3 * p.geneva.offset}
_SLOT: Mapping[str, Reading] = {
    r"r_{2\,\max}": lambda p: 1e3 * p.geneva.mouth,
    r"r_{2\,\min}": lambda p: 1e3 * p.geneva.bottom,
}
_EFFICIENCY: Mapping[str, Reading] = {"η": lambda p: math.nan if p.efficiency is None else 100 * p.efficiency}


def _graph(
    name: str,
    x: tuple[Variable, Reading],
    y: Variable,
    curves: Mapping[str, Reading],
    runs: Sequence[Sequence[Point]],
    own: Point,
) -> Graph:
    """A curve jumps where the number of slots changes, so it is drawn in pieces and named on the longest."""
    variable, along = x
    longest = max(runs, key=lambda run: along(run[-1]) - along(run[0]))
    shown = {symbol: reading for symbol, reading in curves.items() if any(reading(p) for run in runs for p in run)}
    lines = [
        Curve([*map(along, run)], [*map(reading, run)], f"${symbol}$" if run is longest and len(shown) > 1 else "")
        for symbol, reading in shown.items()
        for run in runs
    ]
    y = Variable(y.name, r",\;".join(shown), y.unit, index=y.index)
    return Graph(name, variable, y, lines, points=[(along(own), reading(own)) for reading in shown.values()])


def study_sheet(desk: Desk, solution: GenevaSolution, study: Study) -> UsualSheet:
    own, words = Point(solution.brief.geneva, solution.sweep.efficiency), desk.words
    size = Variable("size", "r", Unit.MILLIMETRE, index="r")
    subjects = [("crank", size, _CRANK), ("slot", size, _SLOT)]
    if own.efficiency is not None:
        subjects.append(("efficiency", Variable("efficiency", "η", PERCENT), _EFFICIENCY))
    by_share: tuple[Variable, Reading] = (Variable("share", "K"), lambda p: p.geneva.share)
    by_distance: tuple[Variable, Reading] = (
        Variable("distance", "L", Unit.MILLIMETRE),
        lambda p: 1e3 * p.geneva.distance,
    )
    rows = [
        [_graph(f"{name}_by_{x[0].name}", x, y, curves, runs, own) for name, y, curves in subjects]
        for x, runs in ((by_share, study.by_share), (by_distance, [study.by_distance]))
    ]
    parts = [Column(*(Row(*(graph.panel(desk, "geneva") for graph in row)) for row in rows))]
    ladders = shared_ladders((graph for row in rows for graph in row), "geneva", (50.0, 140.0))
    return UsualSheet("geneva-study", words("geneva.title.study"), parts, ladders, LEAST_PAPER[1:])

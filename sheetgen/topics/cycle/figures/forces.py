"""The balancing moment and the reactions against the crank angle."""

import math

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import arrow
from sheetgen.drafting.charts import Axis, Chart
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.shapes import Drawing, Pen
from sheetgen.drafting.sheet import View
from sheetgen.formula.numbers import headed
from sheetgen.topics.cycle.figures.graphs import finished_graph, legend, mark_given, plot, position_axis, value_axis
from sheetgen.topics.cycle.figures.numbering import number_places
from sheetgen.topics.cycle.naming import balancing_of, coordinate_of, notation_of
from sheetgen.topics.cycle.solution import CycleSolution
from sheetgen.topics.linkage.poses import Scalars

_PENS = (Pen.MAIN, Pen.DASHED, Pen.AXIS, Pen.THIN)
_CUT = math.radians(8)
"""An unbounded reaction is drawn no nearer than this to a change point."""


def moment_diagram(desk: Desk, solution: CycleSolution, per_degree: float, scale: float, *, captioned: bool) -> Drawing:
    assert solution.forces
    turn, moment = solution.turn, solution.forces.balancing
    symbol, unit = balancing_of(turn, notation_of(turn, classic=desk.classic))
    y = value_axis(headed(symbol, unit), scale, moment)
    chart = Chart(desk.figure(), position_axis(turn, turn.span, per_degree), y)
    plot(chart, turn, turn.fine.degrees, moment)
    if abs(solution.mean_moment) * scale > 1 and not turn.rocks:
        chart.level(solution.mean_moment, rf"${symbol.letter}_{{\word{{cycle.mean}}}}$")
    title = desk.words("cycle.sheet.force" if turn.sliding else "cycle.sheet.moment")
    caption = f"{title}, ${desk.scale(symbol.letter, scale, unit)}$"
    return finished_graph(chart, caption if captioned else "")


def reaction_curves(solution: CycleSolution) -> list[Scalars]:
    assert solution.forces
    turn = solution.turn
    near = np.abs(turn.course.change_point_offsets(turn.fine.angles)) < _CUT
    pairs = zip(solution.forces.sizes, solution.reaction_peaks, strict=True)
    return [size if peak else np.where(near, np.nan, size) for size, peak in pairs]


def reaction_sets(solution: CycleSolution) -> list[list[int]]:
    """The pairs that share a graph: as few graphs as there are kinds of line for."""
    count = len(solution.reaction_peaks)
    return [part.tolist() for part in np.array_split(np.arange(count), math.ceil(count / len(_PENS)))]


def reaction_diagram(
    desk: Desk, solution: CycleSolution, pairs: list[int], per_degree: float, scale: float, *, captioned: bool
) -> Drawing:
    """Curves that the eye could not part are drawn once, under all their names."""
    assert solution.forces
    turn, sizes = solution.turn, reaction_curves(solution)
    notation, reactions = notation_of(turn, classic=desk.classic), solution.forces.reactions
    symbols = {pair: notation.reaction(reactions[pair].on, reactions[pair].source) for pair in pairs}
    alike: dict[int, list[int]] = {}
    for pair in pairs:
        twin = next((other for other in alike if np.nanmax(np.abs(sizes[pair] - sizes[other])) * scale < 0.5), pair)
        alike.setdefault(twin, []).append(pair)
    y = value_axis(headed(symbols[pairs[0]].letter, Unit.NEWTON), scale, *(sizes[pair] for pair in pairs))
    chart = Chart(desk.figure(), position_axis(turn, turn.span, per_degree), y)
    for pair, pen in zip(alike, _PENS, strict=False):
        chart.curve(turn.fine.degrees.tolist(), sizes[pair].tolist(), pen)
    mark_given(chart, coordinate_of(turn), float(turn.given.degrees[0]), math.nan)
    names = ["$" + r",\;".join(str(symbols[pair]) for pair in same) + "$" for same in alike.values()]
    legend(chart, list(zip(names, _PENS, strict=False)))
    caption = f"{desk.words('cycle.sheet.reactions')}, ${desk.scale('F', scale, Unit.NEWTON)}$"
    return finished_graph(chart, caption if captioned else "")


def hodograph_points(solution: CycleSolution, pair: int) -> np.ndarray:
    assert solution.forces
    return np.where(np.isfinite(reaction_curves(solution)[pair]), solution.forces.reactions[pair].force, np.nan)


def hodograph(desk: Desk, solution: CycleSolution, pair: int, scale: float) -> View:
    """The path of the tip of a reaction in fixed axes, with its vector at the given position."""
    assert solution.forces
    turn, points, reaction = solution.turn, hodograph_points(solution, pair), solution.forces.reactions[pair]
    symbol, figure = notation_of(turn, classic=desk.classic).reaction(reaction.on, reaction.source), desk.figure()

    def axis(name: str, values: Scalars) -> Axis:
        return value_axis(headed(f"{symbol.letter}_{{{name}}}", Unit.NEWTON), scale, values, np.array([-8, 8]) / scale)

    chart = Chart(figure, axis("x", points.real), axis("y", points.imag))
    chart.curve(points.real.tolist(), points.imag.tolist())
    rows = np.append(turn.divisions(turn.span)[: None if turn.rocks else -1], turn.given.turned)
    *tips, given = (points[np.abs(turn.fine.turned - rows[:, None]).argmin(axis=1)] * scale).tolist()
    number_places(figure, [(str(number), tip) for number, tip in enumerate(tips) if math.isfinite(abs(tip))])
    if abs(given) > 8:
        figure.add(arrow(0j, given))
        figure.label_line(f"${symbol.vector}({coordinate_of(turn)}^{{*}})$", 0j, given)
    chart.axes()
    return View([finished(figure)], f"${desk.scale('F', scale, Unit.NEWTON)}$")

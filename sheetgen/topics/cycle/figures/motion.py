"""The diagrams of the output's displacement, velocity and acceleration, with differentiation by chords."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.charts import Chart
from sheetgen.drafting.scales import Scale, round_scale
from sheetgen.drafting.shapes import Drawing, Pen
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.numbers import headed
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.cycle.figures.graphs import extent, finished_graph, plot, position_axis, rays, value_axis
from sheetgen.topics.cycle.figures.grids import Curve, Plot
from sheetgen.topics.cycle.naming import coordinate_of, output_symbols
from sheetgen.topics.cycle.solution import CycleSolution
from sheetgen.topics.linkage.poses import Scalars

_FARTHEST_POLE = 0.36
"""As a share of the length of the graph."""
NAMES = ("displacement", "velocity", "acceleration")


@dataclass(frozen=True)
class MotionScales:
    per_degree: float
    time: Scale
    values: tuple[Scale, ...]

    @property
    def distances(self) -> list[Quantity]:
        """Of the two poles."""
        return [
            Quantity(f"H_{{{order}}}", derived.factor * self.time.factor / base.factor, Unit.MILLIMETRE)
            for order, (base, derived) in enumerate(pairwise(self.values), 1)
        ]


def curves(solution: CycleSolution) -> tuple[Scalars, ...]:
    """The degrees turned and the three curves, over one period of the motion."""
    turn = solution.turn
    within = turn.fine.turned <= turn.period + 1e-9
    return turn.fine.degrees[within], *(values[within] for values in turn.fine.output)


def motion_scales(desk: Desk, solution: CycleSolution, per_degree: float, displacement: float) -> MotionScales:
    """Each pole distance is chosen so that the next scale comes out round."""
    time, series = float(solution.turn.shown(per_degree)) * solution.turn.speed, curves(solution)[1:]
    factors, room = [displacement], min(max(1.8 * displacement * extent(series[0]), 70.0), 135.0)
    distance = _FARTHEST_POLE * per_degree * float(solution.turn.shown(solution.turn.period))
    for values in series[1:]:
        farthest = round_scale(1.0, distance * factors[-1] / time)
        factors.append(min(farthest, round_scale(extent(values), room)) if extent(values) > 1e-9 else farthest)
    named = zip(output_symbols(solution.turn), factors, strict=True)
    scales = tuple(desk.scale(symbol.letter, factor, unit) for (symbol, unit), factor in named)
    return MotionScales(per_degree, desk.scale("t", time, Unit.SECOND), scales)


def motion_diagram(
    desk: Desk, solution: CycleSolution, scales: MotionScales, order: int, *, captioned: bool
) -> Drawing:
    turn, (degrees, *series) = solution.turn, curves(solution)
    found = [solution.chords[order - 1].slopes] if order else []
    x = replace(position_axis(turn, turn.period, scales.per_degree), title=f"${coordinate_of(turn)}$, $t$")
    if (far := turn.far_extreme) and far.name.endswith("'"):
        x = replace(x, ticks=[*(x.ticks or ()), (math.degrees(far.turned), f"${far.name}$")])
    y = value_axis(headed(*output_symbols(turn)[order]), scales.values[order].factor, series[order], *found)
    chart = Chart(desk.figure(), x, replace(y, at_edge=bool(order)))
    plot(chart, turn, degrees, series[order])
    if order < 2:
        chords = solution.chords[order]
        chart.curve(turn.shown(chords.edges).tolist(), chords.values.tolist(), Pen.THIN)
    edges = turn.shown(solution.chords[0].edges)
    lines = rays(chart, scales.distances[order - 1].value, edges, found[0], str(order)) if order else []
    caption = f"{desk.words(f'cycle.sheet.{NAMES[order]}')}, ${scales.values[order]}$"
    return finished_graph(chart, caption if captioned else "", lines)


def point_plots(desk: Desk, solution: CycleSolution) -> list[Plot]:
    """The coordinates of a point, and the projections of its velocity and its acceleration."""
    if not (name := solution.wanted.point):
        return []
    motion, link, index = solution.turn.fine.motion, solution.turn.mechanism.carriers[name][0], name_markup(name)
    place = motion.position(link, name)
    series = (
        ("point_place", f"x_{{{index}}},\\;y_{{{index}}}", Unit.METRE, place, "{axis}_{{{index}}}"),
        ("point_velocity", f"v_{{{index}}}", Unit.VELOCITY, motion.velocity(link, place), "v_{{{index}{axis}}}"),
        (
            "point_acceleration",
            f"a_{{{index}}}",
            Unit.ACCELERATION,
            motion.acceleration(link, place),
            "a_{{{index}{axis}}}",
        ),
    )
    plots = []
    for own, symbol, unit, values, form in series:
        curves = [
            Curve(form.format(index=index, axis=a), v, main=True) for a, v in (("x", values.real), ("y", values.imag))
        ]
        plots.append(Plot(own, desk.words(f"cycle.sheet.{own}", name=index), symbol, unit, curves))
    return plots

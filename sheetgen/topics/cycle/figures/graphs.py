"""What all the graphs over the cycle share: the axis of positions, captions, and the pole with its rays."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.charts import Axis, Chart
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.gaps import behind
from sheetgen.drafting.lettering import NORMAL, SMALL, Align
from sheetgen.drafting.scales import Scale, round_scale, round_scales
from sheetgen.drafting.shapes import Arc, Drawing, Line, Pen, Shape, bounds, moved
from sheetgen.drafting.sheet import Cluster, Panel, View
from sheetgen.formula.numbers import NOISE
from sheetgen.topics.cycle.naming import coordinate_of
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.poses import Scalars

NOTE_LENGTH = 170.0
NOTE_HEIGHT = 72.0
"""A graph is redrawn to this size for the note, so that its numbers stay legible."""
GAP = 7.0
_NUMBER_ROOM = 9.0
_LEGEND_LINE = 17.0
_ONE_RAY = 0.7
"""Levels nearer than this on paper share their lines."""


def angle_ladder(turn: Turn, span: float) -> tuple[float, ...]:
    """Millimetres per degree, or per metre. A graph is long only if it has many positions: length flattens it."""
    degrees = float(turn.shown(span))
    longest = 360 if len(turn.divisions(span)) > 17 else 240
    if degrees > 1 and abs(math.remainder(degrees, 360)) < 1e-6:
        return tuple(length / round(degrees) for length in range(180, longest + 1, 60))
    return round_scales(degrees, 150, longest + 60)


def angle_scale(desk: Desk, turn: Turn, per_degree: float) -> Scale:
    if turn.sliding:
        return desk.scale("q", per_degree, Unit.METRE)
    return desk.scale("φ", math.degrees(per_degree), Unit.RADIAN)


def extent(*series: Scalars) -> float:
    """Of the values together with zero."""
    values = np.concatenate([[0.0], *series])
    return float(np.nanmax(values) - np.nanmin(values))


def note_scale(*series: Scalars) -> float:
    return round_scale(extent(*series), NOTE_HEIGHT)


def value_axis(title: str, scale: float, *series: Scalars, zero: float = 0.0) -> Axis:
    values = np.concatenate(series)
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    high = high if max(high, zero) - min(low, zero) > NOISE else zero + 15 / scale
    return Axis(title, scale, low, high, zero=zero).covering()


def position_axis(turn: Turn, span: float, scale: float) -> Axis:
    """In degrees turned, marked with the numbers of the positions: where they crowd, every second or third."""
    angles = turn.shown(turn.divisions(span)).tolist()
    step = math.ceil(_NUMBER_ROOM / (angles[1] * scale))
    ticks = [(angle, "" if number % step else f"${number}$") for number, angle in enumerate(angles)]
    return Axis(f"${coordinate_of(turn)}$", scale, 0.0, angles[-1], ticks, at_edge=True)


def plot(chart: Chart, turn: Turn, degrees: Scalars, values: Scalars, pen: Pen = Pen.MAIN) -> None:
    """The curve, with an ordinate at each position that runs down to its number, and the given position."""
    given = float(turn.given.degrees[0])
    given = given if turn.rocks else max(given, 0.0) % chart.x.high
    for angle, _ in chart.x.ticks or ():
        if (
            math.isfinite(value := float(np.interp(angle, degrees, values)))
            and abs(angle - given) * chart.x.scale > 0.5
        ):
            chart.figure.line(chart.point(angle, chart.y.ends[0]), chart.point(angle, max(value, chart.y.zero)))
    chart.curve(degrees.tolist(), values.tolist(), pen)
    mark_given(chart, coordinate_of(turn), given, float(np.interp(given, degrees, values)))


def mark_given(chart: Chart, symbol: str, at: float, value: float) -> None:
    """The position that the plans of velocities and forces are drawn for."""
    figure, (bottom, top) = chart.figure, chart.y.ends
    if chart.x.low - 1e-9 <= at <= chart.x.high + 1e-9:
        figure.line(chart.point(at, bottom), chart.point(at, top), Pen.DASHED)
        if math.isfinite(value):
            figure.add(dot_mark(chart.point(at, value), 1.2))
        places = [chart.point(at, top + share * (bottom - top)) for share in (0.06, 0.2, 0.9, 0.35, 0.75)]
        figure.label_near(f"${symbol}^{{*}}$", places, SMALL, towards=1)


def rays(chart: Chart, distance: float, edges: Scalars, levels: Scalars, index: str) -> list[Line]:
    """Draws a pole `distance` mm left of the origin, and a circle at the level of each interval.

    Returns the lines from the pole to each level and across to its circle, to be drawn once the numbers are placed.
    """
    figure, pole = chart.figure, chart.origin - distance
    reached: dict[float, float] = {0.0: 0.0}
    for middle, level in zip(((edges[:-1] + edges[1:]) / 2).tolist(), levels.tolist(), strict=True):
        figure.add(Arc(chart.point(middle, level), 0.9))
        reached[next((y for y in reached if abs(y - level) * chart.y.scale < _ONE_RAY), level)] = middle
    figure.add(dot_mark(pole))
    figure.add(figure.scribe.write(f"$P_{{{index}}}$", pole + complex(-2, -NORMAL / 2), NORMAL, Align.RIGHT))
    bottom = chart.point(0, chart.y.ends[0])
    figure.add(Dimensioner(figure.scribe).length(f"$H_{{{index}}}$", pole, bottom, bottom - 8j, 1))
    lines = [Line(pole, chart.point(0, level)) for level in reached]
    return lines + [Line(chart.point(0, y), chart.point(x, y) - 0.9, Pen.HATCH) for y, x in reached.items() if y]


def finished_graph(chart: Chart, caption: str = "", construction: Iterable[Line] = ()) -> Drawing:
    """With its axes, and the caption over its far end."""
    figure = chart.figure
    chart.axes()
    figure.place_labels()
    if caption:
        corner = chart.point(chart.x.ends[1], chart.y.ends[1])
        past_title = chart.origin.real + figure.scribe.box(chart.y.title, NORMAL).width + 5
        start = max(corner.real - figure.scribe.box(caption, NORMAL).width, past_title)
        places = (1j * (corner.imag + 15), 1j * (bounds(figure.shapes).top + 4))
        figure.choose([figure.scribe.write(caption, start + at, NORMAL)] for at in places)
    figure.add(*behind(figure.shapes, construction))
    return figure.finish()


def legend(chart: Chart, entries: Sequence[tuple[str, Pen]]) -> None:
    """In a row over the far end of the graph."""
    figure, corner = chart.figure, chart.point(chart.x.ends[1], chart.y.ends[1])
    widths = [_LEGEND_LINE + 2 + figure.scribe.box(text, SMALL).width + 5 for text, _ in entries]
    at = complex(max(corner.real + 5 - sum(widths), chart.origin.real + 5), corner.imag + 7)
    for (text, pen), width in zip(entries, widths, strict=True):
        figure.line(at, at + _LEGEND_LINE, pen)
        figure.add(figure.scribe.write(text, at + complex(_LEGEND_LINE + 2, -SMALL / 2), SMALL))
        at += width


def graph_panels(
    desk: Desk,
    name: str,
    title: str,
    scales: tuple[str, ...],
    graphs: Sequence[Callable[..., Drawing]],
    caption: Callable[..., str],
    together: Callable[..., Drawing] | None = None,
    remark: str = "",
) -> list[Panel]:
    """Graphs that belong on one another's ordinates: one figure on A1, and each apart on a smaller sheet."""

    def stacked(*values: float) -> Drawing:
        return one_under_another([graph(*values) for graph in graphs])

    def view(draw: Callable[..., Drawing], *values: float) -> View:
        return View([draw(*values)], caption(*values), remark)

    if desk.variant.style.paper == "A1":
        return [Panel(name, title, partial(view, together or stacked), scales)]
    return [Panel(f"{name}_{n}", title, partial(view, graph), scales) for n, graph in enumerate(graphs, 1)]


def on_paper(desk: Desk, composed: Cluster, in_order: Sequence[Cluster]) -> list[Cluster]:
    """A composition is for A1. On smaller paper its figures run on, in the order given, over several sheets."""
    return [composed] if desk.variant.style.paper == "A1" else list(in_order)


def shifts_down(drawings: Sequence[Drawing]) -> list[complex]:
    """What sets each under the one before, with their origins on one vertical."""
    shifts, top = [], 0.0
    for drawing in drawings:
        shifts.append(1j * (top - drawing.bounds.top))
        top -= drawing.bounds.height + GAP
    return shifts


def one_under_another(drawings: Sequence[Drawing]) -> Drawing:
    shapes: list[Shape] = []
    for drawing, shift in zip(drawings, shifts_down(drawings), strict=True):
        shapes += moved(drawing.shapes, shift)
    return Drawing.of(shapes)

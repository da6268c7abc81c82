"""Graphs on a grid, each with its curves named, to stand in columns over a common axis."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from sheetgen.base.geometry import Rectangle
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk, Illustrations
from sheetgen.drafting.charts import Axis, Chart, ruled_axis
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.gaps import behind
from sheetgen.drafting.lettering import NORMAL, SMALL, Align
from sheetgen.drafting.shapes import Drawing, Pen, bounds
from sheetgen.drafting.sheet import Panel, View
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.numbers import number
from sheetgen.topics.cycle.figures.graphs import NOTE_HEIGHT, NOTE_LENGTH, mark_given, position_axis
from sheetgen.topics.cycle.naming import coordinate_of
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.poses import Scalars

LENGTHS = (135.0, 150.0, 165.0, 180.0, 210.0, 240.0)
HEIGHTS = (60.0, 72.0, 80.0, 90.0, 100.0, 120.0)
"""The ladders of a graph's size, in millimetres."""
_UNSEEN = 0.8
"""A curve that keeps this near to the axis, or to another curve, is not drawn apart."""
_UNSCALED = ("", Unit.KILOGRAM, "cycle.rad_m")


@dataclass(frozen=True)
class Curve:
    symbol: str
    values: Scalars
    """NaN where it is not drawn."""
    main: bool = False


@dataclass(frozen=True)
class Abscissa:
    symbol: str
    unit: str
    values: Scalars
    given: float | None
    """At the given position."""
    turn: Turn | None = None
    """If the axis is marked with the numbers of its positions."""
    from_zero: bool = False

    @staticmethod
    def of(turn: Turn) -> "Abscissa":
        unit = Unit.METRE if turn.sliding else Unit.DEGREE
        return Abscissa(coordinate_of(turn), unit, turn.fine.degrees, float(turn.given.degrees[0]), turn)

    def axis(self, length: float) -> Axis:
        if self.turn:
            return position_axis(self.turn, self.turn.span, length / float(self.values[-1]))
        low, high = 0.0 if self.from_zero else float(self.values.min()), float(self.values.max())
        # The axis ends where the values do, if need be in a part of a cell.
        axis = ruled_axis(self.symbol, self.unit, low, high, 1.1 * length, 15.0, degrees=self.unit == Unit.DEGREE)
        if not 0.85 * length < (high - axis.low) * axis.scale < length + 1:
            fitting = length / (high - axis.low)
            digit = 10.0 ** (math.floor(math.log10(fitting)) - 1)
            axis = replace(axis, scale=digit * math.floor(fitting / digit + 1e-9))
        return replace(axis, high=high, ticks=[tick for tick in axis.ticks or () if (tick[0] - high) * axis.scale < 1])


@dataclass(frozen=True)
class Plot:
    name: str
    title: str
    symbol: str
    unit: str
    curves: Sequence[Curve]
    abscissa: Abscissa | None = None
    """If it is not the common one."""
    from_zero: bool = True
    levels: Sequence[Quantity] = ()
    """Dashed and named."""
    swing: str = ""
    """The name of a dimension from the least of the last curve to its greatest."""


def gridded(desk: Desk, plot: Plot, common: Abscissa, length: float, height: float, *, captioned: bool) -> Drawing:
    abscissa, figure = plot.abscissa or common, desk.figure()
    symbol = plot.curves[0].symbol if len(plot.curves) == 1 else plot.symbol
    values = np.concatenate([[0.0] * plot.from_zero, [q.value for q in plot.levels], *(c.values for c in plot.curves)])
    x, y = abscissa.axis(length), ruled_axis(symbol, plot.unit, np.nanmin(values), np.nanmax(values), height)
    chart, xs = Chart(figure, x, y), abscissa.values
    curves = _distinct(plot.curves, y.scale)
    for curve in curves:
        chart.curve(xs.tolist(), curve.values.tolist(), Pen.MAIN if curve.main else Pen.COMPONENT)
    for level in plot.levels:
        chart.level(level.value)
    if plot.swing:
        _swing(chart, plot.swing, xs, plot.curves[-1].values)
    lines = chart.grid()
    if abscissa.turn and not abscissa.turn.sliding:
        _degrees_row(chart)
    if captioned:
        _caption(desk, chart, plot, abscissa)
    if abscissa.given is not None:
        values = np.array([np.interp(abscissa.given, xs, curve.values) for curve in plot.curves if curve.main])
        mark_given(chart, abscissa.symbol, abscissa.given, max(values.tolist(), key=abs, default=math.nan))
        across = x.paper(abscissa.given)
        lines = [line for line in lines if max(abs(line.start.real - across), abs(line.end.real - across)) > 0.5]
    for level in plot.levels:
        figure.label_line(f"${level}$", chart.point(x.low, level.value), chart.point(x.high, level.value), SMALL)
    for curve in curves if len(plot.curves) > 1 else ():
        if curve.symbol:
            figure.label_part(f"${curve.symbol}$", _handles(chart, xs, curve, curves))
    figure.place_labels()
    drawing = Drawing.of([*behind(figure.shapes, lines), *figure.shapes])
    if not captioned:
        return drawing
    # All of one height, so that the graphs of neighbouring columns stand level.
    return replace(drawing, bounds=Rectangle.around([*drawing.bounds.corners, 1j * (height + 12)]))


def _distinct(curves: Sequence[Curve], scale: float) -> list[Curve]:
    """Curves that the eye could not part are drawn once, under all their names."""
    kept: list[Curve] = []
    for curve in curves:
        twin = next((c for c in kept if np.nanmax(np.abs(c.values - curve.values)) * scale < _UNSEEN), None)
        if twin and curve.symbol:
            kept = [c for c in kept if c is not twin]
            curve = Curve(rf"{twin.symbol},\;{curve.symbol}", curve.values, curve.main or twin.main)
        kept.append(curve)
    return kept


def _handles(chart: Chart, xs: Scalars, curve: Curve, curves: Sequence[Curve]) -> list[complex]:
    """Places for a leader: where the curve is farthest from the others, and not by the frame."""
    known = np.isfinite(curve.values)
    at = xs[0] + (xs[known][-1] - xs[0]) * np.linspace(0.07, 0.93, 23)
    own = np.interp(at, xs, curve.values)
    others = [np.interp(at, xs, other.values) for other in curves if other is not curve]
    room = np.nan_to_num(np.abs(np.array([*others, 0 * at]) - own), nan=np.inf).min(axis=0) * chart.y.scale
    inside = np.minimum(chart.y.high - own, 12 / chart.y.scale) * chart.y.scale
    order = np.argsort(-np.round(np.minimum(room, 8.0) + inside / 4, 1), kind="stable")[:10]
    return [chart.point(float(at[i]), float(own[i])) for i in order]


def _degrees_row(chart: Chart) -> None:
    """Under the numbers of the positions."""
    angles = [angle for angle, text in chart.x.ticks or () if text]
    step = next(n for n in (1, 2, 3, 4, 6, 12, 1000) if n * angles[1] * chart.x.scale >= 19)
    for angle in angles[::step]:
        at = chart.point(angle, chart.y.low) - 1j * (2 * SMALL + 5)
        chart.figure.add(chart.figure.scribe.write(f"${number(round(angle, 1))}°$", at, SMALL, Align.CENTRE))


def _swing(chart: Chart, symbol: str, xs: Scalars, values: Scalars) -> None:
    low, high = (chart.point(float(xs[i]), float(values[i])) for i in (values.argmin(), values.argmax()))
    if (high - low).imag > 1:
        dimensioner, across = Dimensioner(chart.figure.scribe), chart.x.high * chart.x.scale
        places = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9)
        chart.figure.choose(
            [dimensioner.length(f"${symbol}$", low, high, across * share + 0.37, 1j, at)]
            for at in (0.5, 0.2, 0.8)
            for share in places
        )


def _caption(desk: Desk, chart: Chart, plot: Plot, abscissa: Abscissa) -> None:
    """The title beside that of the axis, and the scales under the graph."""
    figure, corner = chart.figure, chart.point(chart.x.high, chart.y.high)
    box, own = figure.scribe.box(plot.title, NORMAL), figure.scribe.box(chart.y.title, NORMAL)
    start = corner.real - box.width
    rise = 4 + own.descent if start > own.width - 2 else own.height + 8
    figure.add(figure.scribe.write(plot.title, complex(max(start, -10), corner.imag + rise), NORMAL))
    scales = [desk.scale(plot.symbol.lstrip("Δ")[0], chart.y.scale, plot.unit)] * (plot.unit not in _UNSCALED)
    if abscissa.unit == Unit.DEGREE:
        scales.append(desk.scale("φ", math.degrees(chart.x.scale), Unit.RADIAN))
    elif abscissa.unit != Unit.RPM:
        scales.append(desk.scale(abscissa.symbol[0], chart.x.scale, abscissa.unit))
    # On the line of a long title of the axis, at its other end.
    at = -1j * (SMALL + NORMAL + 7) if not abscissa.turn else 1j * (bounds(figure.shapes).bottom - SMALL - 2.5)
    figure.add(figure.scribe.write("; ".join(f"${scale}$" for scale in scales), at, SMALL))


def grid_panels(desk: Desk, plots: Iterable[Plot], common: Abscissa, scales: tuple[str, str]) -> dict[str, Panel]:
    """Each as the figure `graph_NAME`. The two scales are the length and the height that a graph may have."""

    def view(plot: Plot, length: float, height: float) -> View:
        return View([gridded(desk, plot, common, length, height, captioned=True)])

    return {p.name: Panel(f"graph_{p.name}", "", partial(view, p), scales, label=p.title) for p in plots}


def grid_figures(desk: Desk, plots: Iterable[Plot], common: Abscissa) -> Illustrations:
    """For the note."""
    draw: Callable[..., Drawing] = partial(gridded, desk, length=NOTE_LENGTH, height=NOTE_HEIGHT, captioned=False)
    return {f"graph_{plot.name}": partial(draw, plot, common) for plot in plots}

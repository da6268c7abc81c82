"""A graph as data: its axes and curves give the panel, the scales and their captions."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.charts import Axis, Chart
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.shapes import Pen
from sheetgen.drafting.sheet import Panel, View
from sheetgen.formula.numbers import headed, number

PLAIN = "drives.one"
"""The unit of a pure number, for its scale."""
PERCENT = "drives.percent"
_WIDTHS, _HEIGHTS = (62.0, 210.0), (32.0, 100.0)
_NUMBER_PITCH = 7.5
_ALONG = (0.7, 0.8, 0.6, 0.9, 0.5, 0.3, 0.4, 0.2)


@dataclass(frozen=True)
class Variable:
    name: str
    """Of its scale: graphs with a variable of one name share the scale."""
    symbol: str
    unit: str = PLAIN
    zero: float = 0.0
    ticks: Sequence[float] | None = None
    index: str = ""
    """Under μ; the first letter of the symbol if empty."""

    def axis(self, scale: float, span: tuple[float, float]) -> Axis:
        ticks = None if self.ticks is None else [(value, f"${number(value)}$") for value in self.ticks]
        return Axis(headed(self.symbol, "" if self.unit == PLAIN else self.unit), scale, *span, ticks, self.zero)

    def span(self, values: Iterable[ArrayLike]) -> tuple[float, float]:
        joined = np.hstack([self.zero, *values])
        return float(np.nanmin(joined)), float(np.nanmax(joined))


@dataclass(frozen=True)
class Curve:
    xs: ArrayLike
    ys: ArrayLike
    label: str = ""
    pen: Pen = Pen.MAIN


@dataclass(frozen=True)
class Graph:
    name: str
    x: Variable
    y: Variable
    curves: Sequence[Curve]
    ordinates: Sequence[tuple[float, float]] = ()
    points: Sequence[tuple[float, float]] = ()
    """The working point on each curve."""
    levels: Sequence[tuple[float, str]] = ()
    remark: str = ""

    @property
    def spans(self) -> tuple[tuple[float, float], tuple[float, float]]:
        xs = [*(curve.xs for curve in self.curves), *(x for x, _ in self.points)]
        ys = [*(curve.ys for curve in self.curves), *(y for _, y in self.points), *(y for y, _ in self.levels)]
        return self.x.span(xs), self.y.span(ys)

    def ladders(self, topic: str, heights: tuple[float, float] = _HEIGHTS) -> dict[str, Sequence[float]]:
        return {
            f"{topic}_{variable.name}": round_scales(high - low, *room)
            for variable, (low, high), room in zip((self.x, self.y), self.spans, (_WIDTHS, heights), strict=True)
        }

    def panel(self, desk: Desk, topic: str) -> Panel:
        def view(along: float, upward: float) -> View:
            figure, (across, up) = desk.figure(), self.spans
            upright = self.y.axis(upward, up)
            chart = Chart(figure, self.x.axis(along, across), replace(upright, ticks=upright.marks(_NUMBER_PITCH)))
            self._plot(chart)
            chart.axes()
            scales = [(v.index or v.symbol[0], s, v.unit) for v, s in ((self.x, along), (self.y, upward))]
            return View([figure.finish()], desk.scale_caption(*scales), self.remark)

        return Panel(self.name, desk.words(f"{topic}.title.{self.name}"), view, tuple(self.ladders(topic)))

    def _plot(self, chart: Chart) -> None:
        for curve in self.curves:
            xs, ys = np.asarray(curve.xs, dtype=float), np.asarray(curve.ys, dtype=float)
            chart.curve(xs.tolist(), ys.tolist(), curve.pen)
            if curve.label:
                indices = [int(share * len(xs)) for share in _ALONG]
                chart.figure.label_part(curve.label, [chart.point(xs[i], ys[i]) for i in indices])
        for x, y in (*self.ordinates, *self.points):
            chart.ordinate(x, y)
        chart.figure.add(*(dot_mark(chart.point(x, y), 1.2) for x, y in self.points))
        for level, text in self.levels:
            chart.level(level, text)

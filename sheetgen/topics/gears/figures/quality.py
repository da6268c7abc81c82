"""The indicators against one shift, on a grid, with the allowed zone between its limits."""

import numpy as np

from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.charts import simplified
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.lettering import NORMAL, SMALL, Align, Scribe
from sheetgen.drafting.shapes import Drawing, Hatch, Pen, Polyline
from sheetgen.formula.numbers import number
from sheetgen.topics.gears.figures.blocking import limit_name
from sheetgen.topics.gears.figures.crowded import Crowded
from sheetgen.topics.gears.model import Values
from sheetgen.topics.gears.sweep import Sweep

_ROWS = 10
_SHAPE = 0.85
"""The grid's height over its width."""


class _Graph:
    def __init__(self, scribe: Scribe, sweep: Sweep, scale: float) -> None:
        self.figure, self.sweep, self.scale, self.ticks = Crowded(scribe), sweep, scale, sweep.ticks
        self.width = float(np.ptp(self.ticks)) * scale
        self.height = _SHAPE * self.width
        self.own = {symbol: float(value[0]) for symbol, value in sweep.curves(np.array([sweep.own])).items()}
        self.top = next((top for top in (2.0, 2.5) if self.own["ε_α"] < 0.9 * top), 5.0)
        sliding = max(value for symbol, value in self.own.items() if "λ" in symbol)
        self.sliding_top = next((top for top in (2.0, 5.0, 10.0) if 2.2 * sliding < top), 20.0)

    def x(self, shift: Values) -> Values:
        return (shift - self.ticks[0]) * self.scale

    def y(self, symbol: str, value: Values) -> Values:
        return 1j * self.height * np.nan_to_num(value, nan=-1.0) / (self.sliding_top if "λ" in symbol else self.top)

    def grid(self) -> None:
        figure, write, top = self.figure, self.figure.scribe.write, 1j * self.height
        figure.add(Polyline((0j, self.width + 0j, self.width + top, top), Pen.COMPONENT, closed=True))
        every = 1 if self.width / len(self.ticks) > 10.5 else 2
        for index, shift in enumerate(self.ticks.tolist()):
            if 0 < index < len(self.ticks) - 1:
                figure.line(self.x(shift) + 0j, self.x(shift) + top)
            if not index % every:
                figure.add(write(f"${number(shift)}$", self.x(shift) - 6j, SMALL, Align.CENTRE))
        for row in range(_ROWS + 1):
            level = top * row / _ROWS
            if 0 < row < _ROWS:
                figure.line(level, level + self.width)
            if not row % 2:
                figure.add(write(f"${number(self.top * row / _ROWS)}$", level - 2 - 1.5j, SMALL, Align.RIGHT))
                figure.add(write(f"${number(self.sliding_top * row / _ROWS)}$", level + self.width + 2 - 1.5j, SMALL))
        figure.add(write(r"$ε_α,\,s_a^*,\,θ$", top + 7j - 2, NORMAL, Align.RIGHT))
        figure.add(write(r"$\abs{λ}$", top + self.width + 2 + 7j, NORMAL))
        figure.add(write(f"${self.sweep.symbol}$", self.width + 8 - 8j, NORMAL))

    def curves(self) -> None:
        shifts = np.linspace(self.ticks[0], self.ticks[-1], 400)
        meshes = self.sweep.meshes(shifts)
        curves = {symbol: self.x(shifts) + self.y(symbol, own) for symbol, own in self.sweep.curves(shifts).items()}
        for symbol, points in curves.items():
            shown = np.flatnonzero(meshes & (points.imag >= 0) & (points.imag <= self.height))
            runs = [run for run in np.split(shown, np.flatnonzero(np.diff(shown) > 1) + 1) if len(run) > 3]
            self.figure.add(*(Polyline(simplified(points[run].tolist()), Pen.VECTOR) for run in runs))
            if runs:
                # Named where it stands well apart from the others.
                run = max(runs, key=len)
                places = run[:: max(len(run) // 14, 1)][1:-1]
                apart = np.min([abs(other - points)[places] for other in curves.values() if other is not points], 0)
                clear = places[np.argsort(-np.minimum(apart, 12), kind="stable")[:5]]
                self.figure.label_part(f"${symbol}$", points[clear].tolist())
            if 0 <= self.y(symbol, self.own[symbol]).imag <= self.height:
                self.figure.add(dot_mark(self.x(self.sweep.own) + self.y(symbol, self.own[symbol]), 1.1))

    def limits(self) -> None:
        figure, sweep, design, top = self.figure, self.sweep, self.sweep.pair.design, 1j * self.height
        for symbol, least in (("ε_α", design.least_contact_ratio), ("s_a^*", design.least_tip)):
            if 0 < least < self.top:
                level = self.y(symbol, least)
                figure.line(level, level + self.width, Pen.DASHED)
                figure.label_line(f"$[{symbol}] = {number(least)}$", level, level + self.width, SMALL)
        figure.line(self.x(sweep.own) - 9j, self.x(sweep.own) - 14j, Pen.COMPONENT)
        figure.line(self.x(sweep.own) + 0j, self.x(sweep.own) + top, Pen.DASHED)
        text = f"${sweep.symbol} = {number(sweep.own)}$"
        figure.add(figure.scribe.write(text, self.x(sweep.own) - 20j, NORMAL, Align.CENTRE))
        if not sweep.zone:
            return
        for end, side in zip(sweep.zone, (-1, 1), strict=True):
            foot = complex(self.x(end.shift))
            figure.line(foot, foot + top, Pen.COMPONENT)
            figure.line(foot + top, foot + top + 24j)
            figure.add(Hatch((foot, foot + 3 * side, foot + 3 * side + top, foot + top), spacing=2.0))
            name, align = limit_name(end.limit, design, figure.scribe.words), Align.RIGHT if side < 0 else Align.LEFT
            figure.add(figure.scribe.write(name, foot + top + 2 * side + 20j, SMALL, align))
        low, high = (self.x(end.shift) + top for end in sweep.zone)
        text, dimensioner = figure.scribe.words("gears.figure.zone"), Dimensioner(figure.scribe, 1 / self.scale)
        options = (dimensioner.length(text, low, high, top + 7j, at=at).parts for at in (0.5, 0.4))
        if abs(high - low) > 0.1:
            figure.choose(options)


def draw_quality(scribe: Scribe, sweep: Sweep, scale: float) -> Drawing:
    graph = _Graph(scribe, sweep, scale)
    graph.grid()
    graph.curves()
    graph.limits()
    return finished(graph.figure)

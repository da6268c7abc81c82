"""Graphs drawn to scale, as on a course sheet: axes with arrows, ticks, ordinates and curves."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from sheetgen.drafting.arrows import arrow
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL, SMALL, Align, lettering
from sheetgen.drafting.obstacles import distances
from sheetgen.drafting.shapes import Line, Pen, Polyline
from sheetgen.formula.numbers import number

_TICK = 1.2
_AXIS_END = 12.0
_CELLS = (10.0, 12.0, 15.0, 16.0, 20.0, 24.0, 25.0, 30.0, 40.0)
"""The sides that a cell of a grid may have."""
_BESIDE = [
    (complex(dx, dy), align)
    for dx, align in ((-2.2, Align.RIGHT), (2.2, Align.LEFT))
    for dy in (-SMALL / 2, 1.6, -SMALL - 1.6)
]
_BENEATH = [
    (complex(dx, dy), align)
    for rows in ((-SMALL - 2.2, 2.6), (-SMALL - 7.6, 8.0))
    for dx, align in ((0.0, Align.CENTRE), (0.9, Align.LEFT), (-0.9, Align.RIGHT))
    for dy in rows
]


@dataclass(frozen=True)
class Axis:
    title: str
    scale: float
    """Millimetres per unit."""
    low: float
    high: float
    ticks: Sequence[tuple[float, str]] | None = None
    """Values with their markup; round numbers when absent."""
    zero: float = 0.0
    """The value at which the other axis crosses."""
    at_edge: bool = False
    """Its numbers stand clear of the curves: under the whole graph, or on its right."""

    def paper(self, value: float) -> float:
        return (value - self.zero) * self.scale

    @property
    def ends(self) -> tuple[float, float]:
        """The values that the axis spans: it always reaches the crossing."""
        return min(self.low, self.zero), max(self.high, self.zero)

    def marks(self, spacing: float) -> Sequence[tuple[float, str]]:
        """Round values at least `spacing` mm apart; a short axis gets closer ones rather than a single number."""
        if self.ticks is not None:
            return self.ticks
        low, high = self.ends
        reach = max(high - self.zero, self.zero - low) * self.scale
        least = max(min(spacing, reach / 2.5), spacing / 2) / self.scale
        power = 10.0 ** math.floor(math.log10(least))
        step = next(power * k for k in (1, 2, 5, 10) if power * k >= least * (1 - 1e-9))
        indices = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
        return [(index * step, f"${number(index * step, 8)}$") for index in indices]

    def covering(self) -> "Axis":
        """Lengthened where need be, so that each side of the crossing that shows has a number."""
        marks, (low, high) = self.marks(12.0), self.ends
        if len(marks) < 2:
            return self
        step = marks[1][0] - marks[0][0]
        low, high = (
            self.zero + side * max(reach, step if reach * self.scale > 4 else 0.0)
            for side, reach in ((-1, self.zero - low), (1, high - self.zero))
        )
        indices = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
        return replace(self, low=low, high=high, ticks=[(i * step, f"${number(i * step, 8)}$") for i in indices])


def ruled_axis(
    symbol: str, unit: str, low: float, high: float, room: float, least_cell: float = 10.0, *, degrees: bool = False
) -> Axis:
    """For a grid: whole cells of a round value, as large as `room` mm allow. Long numbers lose a power of ten."""
    if high - low < 1e-9 * max(abs(high), 1.0):
        low, high = (low - abs(low) / 2, high + abs(high) / 2) if abs(high) > 1e-9 else (-1.0, 1.0)
    power, slack = math.floor(math.log10(high - low)), 4e-3 * (high - low)
    steps = [k * 10.0**p for p in (power - 1, power, power + 1) for k in (1, 2, 2.5, 5)]
    if degrees and high - low > 100:
        steps = [15, 30, 45, 60, 90, 180, 360, *steps[-5:]]
    options: list[tuple[float, float, float, float, float]] = []
    for step in steps:
        first, last = math.floor((low + slack) / step), math.ceil((high - slack) / step)
        for cell in (
            cell for cell in _CELLS if least_cell <= cell <= 2 * least_cell + 5 and cell * (last - first) <= room + 1e-6
        ):
            # The largest curve, unless a grid of about the usual mesh does nearly as well.
            options.append((cell / step * (1 - 0.12 * abs(math.log(cell / (least_cell + 4)))), step, cell, first, last))
    _, step, cell, start, end = max(options, default=(0, high - low, room, low / (high - low), high / (high - low)))
    values = [(start + index) * step for index in range(round(end - start) + 1)]
    size = math.log10(max(abs(values[0]), abs(values[-1])))
    shift = 3 * math.floor(size / 3) if size >= 4 or size < -2 else 0
    units = [f"10^{{{shift}}}"] * bool(shift) + [rf"\unit{{{unit}}}"] * bool(unit)
    title = f"${symbol}$" + (", $" + r"\;".join(units) + "$" if units else "")
    ticks = [(value, f"${number(value / 10.0**shift, 8)}$") for value in values]
    return Axis(title, cell / step, values[0], values[-1], ticks, zero=values[0])


@dataclass(frozen=True)
class Chart:
    """A graph in `figure`. Draw the curves first and the axes last, so that the numbers can avoid the lines."""

    figure: Figure
    x: Axis
    y: Axis
    origin: complex = 0j

    def point(self, x: float, y: float) -> complex:
        return self.origin + complex(self.x.paper(x), self.y.paper(y))

    def curve(self, xs: Iterable[float], ys: Iterable[float], pen: Pen = Pen.MAIN) -> tuple[complex, ...]:
        """Draws the curve and returns its corners on paper. A value that is not finite leaves a gap."""
        points = (self.point(x, y) for x, y in zip(xs, ys, strict=True))
        runs = [simplified(list(run)) for finite, run in groupby(points, cmath.isfinite) if finite]
        self.figure.add(*(Polyline(run, pen) for run in runs if len(run) > 1))
        return tuple(point for run in runs for point in run)

    def ordinate(self, x: float, y: float, pen: Pen = Pen.THIN) -> None:
        self.figure.line(self.point(x, self.y.zero), self.point(x, y), pen)

    def level(self, y: float, text: str = "", between: tuple[float, float] | None = None) -> None:
        """A dashed line for a limit or a mean, over the whole graph or `between` two values of x."""
        start, end = (self.point(x, y) for x in between or self.x.ends)
        self.figure.line(start, end, Pen.DASHED)
        if text:
            self.figure.label_line(text, start, end, SMALL)

    def axes(self) -> None:
        """Every tick is drawn; its number is left out where there is no free place for it."""
        figure, x, y = self.figure, self.x, self.y
        (left, right), (bottom, top) = x.ends, y.ends
        x_tip, y_tip = self.point(right, y.zero) + _AXIS_END, self.point(x.zero, top) + 1j * _AXIS_END
        figure.add(arrow(self.point(left, y.zero), x_tip, Pen.COMPONENT))
        figure.add(arrow(self.point(x.zero, bottom), y_tip, Pen.COMPONENT))
        figure.add(figure.scribe.write(x.title, x_tip + complex(2, -NORMAL / 2), NORMAL))
        title = figure.scribe.box(y.title, NORMAL)
        figure.add(lettering(title, y_tip + complex(-4, 2 + title.descent)))
        widest = max((figure.scribe.box(text, SMALL).width for _, text in x.marks(20.0)), default=0.0)
        across_at, up_at = right if y.at_edge else x.zero, bottom if x.at_edge else y.zero
        if y.at_edge:
            figure.line(self.point(right, bottom), self.point(right, top))
        if up_at != y.zero:
            figure.line(self.point(left, bottom), self.point(right, bottom))
        upright = [(self.point(across_at, value), text) for value, text in y.marks(12.0)]
        level = [(self.point(value, up_at), text) for value, text in x.marks(max(20.0, widest + 4))]
        for marks, across in ((upright, _TICK), (level, 1j * _TICK)):
            for at, _ in marks:
                figure.line(at - across, at + across)
        for at, text in upright:
            self._number(text, at, _BESIDE[3:] if y.at_edge else _BESIDE)
        for at, text in level:
            # One number serves both axes where they cross at the same value.
            if not any(abs(at - other) < 1e-6 and text.strip("$") == said.strip("$") for other, said in upright):
                self._number(text, at, _BENEATH[:6:2] if x.at_edge else _BENEATH)

    def grid(self) -> list[Line]:
        """In place of `axes`: a frame with the numbers outside it. Returns the lines of the grid, to be drawn last."""
        figure, x, y = self.figure, self.x, self.y
        (left, right), (bottom, top) = x.ends, y.ends
        corners = [self.point(*at) for at in ((left, bottom), (right, bottom), (right, top), (left, top))]
        figure.add(Polyline(tuple(corners), Pen.COMPONENT, closed=True))
        if bottom < 0 < top:
            figure.line(self.point(left, 0), self.point(right, 0), Pen.COMPONENT)
        write = figure.scribe.write
        figure.add(*(write(t, self.point(left, v) - 2 - 0.5j * SMALL, SMALL, Align.RIGHT) for v, t in y.marks(12.0)))
        beneath = [(self.point(value, bottom) - 1j * (SMALL + 3), text) for value, text in x.marks(20.0) if text]
        figure.add(*(write(text, at, SMALL, Align.CENTRE) for at, text in beneath))
        if figure.scribe.box(x.title, NORMAL).width < 8:
            figure.add(write(x.title, corners[1] + 3 + 1.5j, NORMAL))
        else:
            figure.add(write(x.title, corners[1] + 3 - 1j * (SMALL + NORMAL + 7), NORMAL, Align.RIGHT))
        title = figure.scribe.box(y.title, NORMAL)
        figure.add(lettering(title, corners[3] + complex(-10, 4 + title.descent)))
        upright = [
            (self.point(v, bottom), self.point(v, top)) for v, text in x.marks(20.0) if text and left < v < right
        ]
        level = [(self.point(left, v), self.point(right, v)) for v, _ in y.marks(12.0) if bottom < v < top and v]
        return [Line(start, end, Pen.GRID) for start, end in upright + level]

    def _number(self, text: str, at: complex, places: Sequence[tuple[complex, Align]]) -> None:
        for shift, align in places if text else ():
            written = self.figure.scribe.write(text, at + shift, SMALL, align)
            if not self.figure.obstacles.cost([written]):
                self.figure.add(written)
                return


def simplified(points: Sequence[complex], tolerance: float = 0.02) -> tuple[complex, ...]:
    """The fewest of `points` that keep the curve within `tolerance` mm (Douglas and Peucker)."""
    if len(points) < 3:
        return tuple(map(complex, points))
    curve = np.array(points, dtype=complex)
    keep, spans = {0, len(curve) - 1}, [(0, len(curve) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first > 1:
            error = distances(curve[first + 1 : last], curve[first : first + 1], curve[last : last + 1])[:, 0]
            if error.max() > tolerance:
                keep.add(worst := first + 1 + int(error.argmax()))
                spans += [(first, worst), (worst, last)]
    return tuple(complex(curve[index]) for index in sorted(keep))

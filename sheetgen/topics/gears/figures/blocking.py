"""The blocking contour, hatched on its forbidden side, with the pair's own point."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from sheetgen.base.geometry import unit
from sheetgen.base.words import Words
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.charts import Axis, Chart, simplified
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import SMALL
from sheetgen.drafting.shapes import Arc, Drawing, Line, Pen, Polyline
from sheetgen.formula.numbers import number
from sheetgen.topics.gears.contour import Contour, Path
from sheetgen.topics.gears.figures.placed import as_points
from sheetgen.topics.gears.limits import Kind, Limit
from sheetgen.topics.gears.model import Design
from sheetgen.topics.gears.quantities import Quantities
from sheetgen.topics.gears.shifts import Choice, Origin

_HATCH_PITCH, _HATCH_LENGTH = 2.5, 3.5
_SHORTEST_LINE = 6


def limit_name(limit: Limit, design: Design, words: Words) -> str:
    kind, wheel = limit
    formulas = {
        Kind.UNDERCUT: rf"$x_{wheel} = x_{{{wheel}\min}}$",
        Kind.THIN_TIP: f"$s_{{a{wheel}}}^* = {number(design.least_tip)}$",
        Kind.POINTED: f"$s_{{a{wheel}}} = 0$",
        Kind.LOW_CONTACT_RATIO: f"$ε_α = {number(design.least_contact_ratio)}$",
        Kind.BROKEN_CONTACT: "$ε_α = 1$",
        Kind.INTERFERENCE: f"$ρ_{{p{wheel}}} = ρ_{{l{wheel}}}$",
        Kind.NO_MESH: "$α_w = 0$",
        Kind.NO_BODY: f"$r_{{f{wheel}}} = 0$",
    }
    return formulas.get(kind) or words(f"gears.figure.{kind}")


def _along(points: Sequence[complex], pitch: float = 1.0) -> list[complex]:
    """Points at even steps along a path."""
    run = np.concatenate([[0.0], np.cumsum(np.abs(np.diff(points)))])
    return list(as_points(np.interp(np.arange(0, run[-1], pitch), run, points)))


def _hatching(border: Sequence[complex]) -> Iterator[Line]:
    points = _along(border, pitch=_HATCH_PITCH)
    for point, following in pairwise(points):
        yield Line(point, point + unit(following - point) * unit(0.6 - 1j) * _HATCH_LENGTH, Pen.HATCH)


def draw_contour(figure: Figure, contour: Contour, choice: Choice, values: Quantities, scale: float) -> Drawing:
    window, design = contour.window, choice.pair.design
    chart = Chart(
        figure,
        Axis("$x_1$", scale, window.left, window.right, _ticks(window.left, window.right, scale), window.left),
        Axis("$x_2$", scale, window.bottom, window.top, _ticks(window.bottom, window.top, scale), window.bottom),
    )

    def drawn(paths: Sequence[Path], pen: Pen, name: str = "") -> list[tuple[complex, ...]]:
        lines = [simplified([chart.point(point.real, point.imag) for point in path]) for path in paths]
        lines = [line for line in lines if pen is Pen.MAIN or len(_along(line)) > _SHORTEST_LINE]
        figure.add(*(Polyline(line, pen) for line in lines))
        for points in map(_along, lines if name else ()):
            shares = (0.04, 0.96, 0.12, 0.88, 0.3, 0.7, 0.5)
            figure.label_part(name, [points[int(share * len(points))] for share in shares], SMALL)
        return lines

    figure.line(chart.point(0, window.bottom), chart.point(0, window.top), Pen.AXIS)
    figure.line(chart.point(window.left, 0), chart.point(window.right, 0), Pen.AXIS)
    for limit, paths in contour.limits.items():
        drawn(paths, Pen.THIN, limit_name(limit, design, figure.scribe.words))
    drawn(contour.equal_sliding, Pen.DASHED, r"$λ_{1\max} = λ_{2\max}$")
    for border in drawn(contour.border, Pen.MAIN):
        figure.add(*_hatching(border))
    own = complex(*choice.pair.shifts)
    if choice.origin is Origin.FITTED:
        line = [own + step * complex(1, -design.sign) for step in np.linspace(-3, 3, 601)]
        drawn([[point for point in line if window.distance(point) == 0]], Pen.DASHED, f"${values.distance}$")
    point = chart.point(own.real, own.imag)
    figure.add(Arc(point, 2.2, Pen.MAIN), dot_mark(point, 1.0))
    chart.axes()
    figure.label_point("$K$", point, clearance=3.2)
    return figure.finish()


def _ticks(low: float, high: float, scale: float) -> list[tuple[float, str]]:
    step = 0.5 if scale >= 25 else 1.0
    return [(value, f"${number(value)}$") for value in np.arange(low, high + 0.01, 0.5).tolist() if value % step == 0]

"""Graphs against the cam's angle, and those of the parameter studies."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import arrow, dot_mark
from sheetgen.drafting.charts import Axis, Chart
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.lettering import SMALL, Align
from sheetgen.drafting.shapes import Drawing, Line, Pen, moved
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.cam.forces import Drive
from sheetgen.topics.cam.laws import Reals
from sheetgen.topics.cam.motion import Motion
from sheetgen.topics.cam.notation import Notation

_LONGEST_TAIL = 25.0
"""Degrees of the near dwell that a graph shows."""
_BETWEEN_GRAPHS = 28.0
_SHOCK_ARROW = 26.0
_STUDY_SIZE = 75 + 55j
MOTION_TITLES = (r"$s$, $\unit{mm}$", r"$s'$, $\unit{cam.mm_rad}$", r"$s''$, $\unit{cam.mm_rad2}$")


def shown_angle(motion: Motion) -> float:
    working = math.degrees(motion.working_angle)
    return min(working + min(_LONGEST_TAIL, working / 4), 360.0)


def _shown(motion: Motion) -> Reals:
    angles = motion.angles()
    return angles[np.degrees(angles) <= shown_angle(motion)]


def _numbered(notation: Notation, scale: float) -> Axis:
    """The cam's angle in degrees, marked at the positions. `scale` is millimetres per radian."""
    places = np.degrees(notation.solution.positions.angles).round(6).tolist()
    ticks = [(at, "") for at in places]
    return Axis("$φ$", math.radians(scale), 0.0, shown_angle(notation.solution.cam.motion), ticks)


def _fitted(title: str, scale: float, *values: Reals | Sequence[float]) -> Axis:
    joined = np.concatenate([[0.0], *values])
    # A level stretch of the curve must not lie on the edge of the grid.
    low, high, margin = float(joined.min()), float(joined.max()), 3.5 / scale
    return Axis(title, scale, low - margin * (low < -margin / 10), high + margin)


def _grid(notation: Notation, chart: Chart) -> list[Line]:
    """A line at each number of both axes, to be drawn last. The positions are numbered under its foot."""
    low, high, last = *chart.y.ends, chart.x.high
    # An end of the axis is left out where it would crowd a numbered level.
    marked = [value for value, _ in chart.y.marks(12.0)]
    levels = {
        y for y in (low, high, *marked) if y and (y in marked or min(abs(y - m) for m in marked) * chart.y.scale > 3)
    }
    places = [*np.degrees(notation.solution.positions.angles[1:]).tolist(), last]
    for index, at in enumerate([0.0, *places[:-1]]):
        foot = chart.point(at, low)
        options = [
            chart.figure.scribe.write(f"${index}$", foot - 1j * drop, SMALL, Align.CENTRE)
            for drop in (5.5, 10.5)[: 1 + bool(index)]
        ]
        chart.figure.add(*[option for option in options if not chart.figure.obstacles.cost([option])][:1])
    across = [Line(chart.point(0, y), chart.point(last, y), Pen.HATCH) for y in sorted(levels)]
    return across + [Line(chart.point(x, low), chart.point(x, high), Pen.HATCH) for x in places]


def motion_graphs(desk: Desk, notation: Notation, angle_scale: float, *scales: float) -> Drawing:
    """s and its two derivatives, one under another. `scales` are millimetres on paper per metre."""
    figure, motion = desk.figure(), notation.solution.cam.motion
    angles, last = _shown(motion), shown_angle(motion)
    x = _numbered(notation, angle_scale)
    # Closed at both ends, so that a jump at the start or the end of the turn is drawn too.
    curves = 1e3 * np.pad(motion.at(angles), ((0, 0), (1, 1)))
    xs = np.concatenate([[0.0], np.degrees(angles), [last]])
    jumps = [joint for joint in motion.joints if joint.velocity]
    charts, top = [], 0.0
    for order, (title, scale, curve) in enumerate(zip(MOTION_TITLES, scales, curves, strict=True)):
        room = [way * _SHOCK_ARROW * 1e3 / scale for way in (-1, 1) if order == 2 and jumps]
        y = _fitted(title, scale / 1e3, curve, room)
        if order == 2 and not curve.any():
            y = replace(y, ticks=[(0.0, "$0$")])
        chart = Chart(figure, x, y, 1j * (top - y.paper(y.high)))
        top = chart.point(0, y.low).imag - _BETWEEN_GRAPHS - 6
        chart.curve(xs, curve)
        charts.append(chart)
    for joint in jumps:
        foot = charts[2].point(math.degrees(joint.angle), 0)
        figure.add(arrow(foot, foot + 1j * math.copysign(_SHOCK_ARROW, joint.velocity), Pen.VECTOR))
    stroke = Dimensioner(desk.scribe, 1e3 / scales[0])
    crest = charts[0].point(math.degrees(motion.rise + motion.far_dwell), notation.stroke.value)
    foot = charts[0].point(math.degrees(motion.working_angle), 0)
    figure.add(stroke.length(notation.stroke.on_dimension, foot, crest, foot + 12, 1j))
    for chart in charts:
        chart.axes()
    grid = [line for chart in charts for line in _grid(notation, chart)]
    _phase_dimensions(figure, notation, charts[2], charts[2].point(0, charts[2].y.low).imag - 11)
    return finished(figure, grid)


def _phase_dimensions(figure: Figure, notation: Notation, chart: Chart, level: float) -> None:
    dimensioner = Dimensioner(figure.scribe, 1 / chart.x.scale)
    spans = notation.spans
    for span, end in zip(spans, accumulate(span.value for span in spans), strict=True):
        if span.value and end <= chart.x.high + 1e-6:
            ends = [complex(chart.point(at, 0).real, level) for at in (end - span.value, end)]
            figure.choose(
                (
                    [dimensioner.length(text, ends[0], ends[1], 1j * (level - 8 - drop), 1, at)]
                    for drop in (0, 9, 18)
                    for at in (0.5, 0.4)
                    for text in (f"${span}$", f"${span.measure}$")
                    if drop or figure.scribe.box(text, SMALL).width + 3 <= abs(ends[1] - ends[0])
                ),
                reluctance=40.0,
            )


def pressure_range(notation: Notation) -> tuple[Reals, list[tuple[Quantity, int, tuple[float, float]]]]:
    """The pressure angle in degrees, and each limit that it comes near: with its sign and where it holds."""
    cam, limits = notation.solution.cam, []
    for phase in cam.motion.phases:
        limit, values = notation.limit(phase), np.degrees(cam.at(phase.angles()).pressure_angle)
        signs = [sign for sign in (1, -1) if sign == phase.direction or (sign * values).max() > limit.value / 2]
        limits += [(limit, sign, (math.degrees(phase.start), math.degrees(phase.end))) for sign in signs]
    return np.degrees(cam.at(_shown(cam.motion)).pressure_angle), limits


def pressure_graph(desk: Desk, notation: Notation, angle_scale: float, scale: float) -> Drawing:
    values, limits = pressure_range(notation)
    y = _fitted(r"$θ$, $\unit{deg}$", scale, values, [sign * (limit.value + 3.5 / scale) for limit, sign, _ in limits])
    chart = Chart(desk.figure(), _numbered(notation, angle_scale), y)
    chart.curve(np.degrees(_shown(notation.solution.cam.motion)), values)
    for limit, sign, between in limits:
        chart.level(sign * limit.value, f"${limit}$", between)
    chart.axes()
    return finished(chart.figure, _grid(notation, chart))


def curvature_radii(notation: Notation) -> Reals:
    cam = notation.solution.cam
    return 1 / cam.at(_shown(cam.motion)).curvature


def curvature_graph(desk: Desk, notation: Notation, angle_scale: float, scale: float) -> Drawing:
    """What stands for the pressure angle under a flat face, where that is always zero."""
    values, limit = 1e3 * curvature_radii(notation), notation.allowed_curvature
    y = _fitted(r"$ρ$, $\unit{mm}$", scale / 1e3, values, [limit.value])
    chart = Chart(desk.figure(), _numbered(notation, angle_scale), y)
    chart.curve(np.degrees(_shown(notation.solution.cam.motion)), values)
    chart.level(limit.value, f"${limit}$")
    chart.axes()
    return finished(chart.figure, _grid(notation, chart))


def force_graphs(desk: Desk, drive: Drive, angle_scale: float, *scales: float) -> list[Drawing]:
    """The contact force, the moment and the power over the rise: in a column, and in a row."""
    rise = drive.cam.motion.phases[0]
    angles, graphs = rise.angles(), []
    x = Axis("$φ°$", math.radians(angle_scale), 0.0, math.degrees(rise.end))
    titles = (r"$R$, $\unit{N}$", r"$M$, $\unit{N_m}$", r"$N$, $\unit{W}$")
    # A cam with no speed has no scale of power.
    for title, function, scale in zip(titles, (drive.force, drive.moment, drive.power), scales, strict=False):
        values = function(angles)
        chart = Chart(desk.figure(), x, _fitted(title, scale, values))
        chart.curve(np.degrees(angles), values)
        chart.ordinate(math.degrees(rise.end), values[-1])
        if function == drive.power:
            chart.level(drive.mean_power, r"$N_{\word{cam.mean}}$")
        chart.axes()
        graphs.append(finished(chart.figure))
    pitch = max(graph.bounds.width for graph in graphs) + 5
    step = max(graph.bounds.top for graph in graphs) + 13
    return [
        Drawing.of(shape for index, graph in enumerate(graphs) for shape in moved(graph.shapes, index * shift))
        for shift in (-1j * step, pitch)
    ]


@dataclass(frozen=True)
class Series:
    label: str
    values: Sequence[float]


def study_graph(desk: Desk, titles: tuple[str, str], xs: Sequence[float], present: float, *series: Series) -> Drawing:
    """The axes start near the data and not at zero, as the changes are what matters. NaN leaves a gap."""

    def axis(title: str, values: Sequence[float], room: float, margin: float) -> Axis:
        low, high = float(np.nanmin(values)), float(np.nanmax(values))
        spread = max(high - low, 0.02 * max(abs(low), abs(high))) or 1.0
        low, high = low - margin * spread, max(high, low + spread)
        return Axis(title, room / (high - low), low, high, zero=low)

    ys = [value for one in series for value in one.values]
    x, y = axis(titles[0], xs, _STUDY_SIZE.real, 0.08), axis(titles[1], ys, _STUDY_SIZE.imag, 0.15)
    chart = Chart(desk.figure(), x, y)
    for one in series:
        chart.curve(xs, one.values)
        points = [chart.point(*pair) for pair in zip(xs, one.values, strict=True) if math.isfinite(pair[1])]
        chart.figure.add(*(dot_mark(point, 0.9) for point in points))
        if one.label:
            chart.figure.label_near(one.label, points[len(points) * 3 // 4 :: -1])
    if xs[0] <= present <= xs[-1]:
        chart.ordinate(present, y.high, Pen.DASHED)
    chart.axes()
    return finished(chart.figure)

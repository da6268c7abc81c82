"""The diagram of each varying load, against its stroke or the crank angle."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk, Illustrations
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.charts import Axis, Chart, ruled_axis, simplified
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import SMALL, outside
from sheetgen.drafting.scales import round_scale, round_scales
from sheetgen.drafting.shapes import Drawing, Line, Pen, Polyline, bounds
from sheetgen.drafting.sheet import Cluster, Panel, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.numbers import headed
from sheetgen.topics.cycle.figures.graphs import NOTE_HEIGHT, extent, finished_graph, value_axis
from sheetgen.topics.cycle.figures.numbering import number_places
from sheetgen.topics.cycle.naming import given_corners, load_symbols, notation_of
from sheetgen.topics.cycle.tables import tabulated
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.load_laws import ByAngle, ByIndicator, ByStroke, Variation, along, outline
from sheetgen.topics.linkage.load_model import Load, StrokeLaw
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.topics.linkage.strokes import Path, Stroke

MEGAPASCAL = "cycle.MPa"
_LEAST_ORDINATE = 4.0
_BY_GUIDE = (22.0, 50.0)
"""A diagram along a stroke: how far it stands from the guide, and its height."""


@dataclass(frozen=True)
class LoadGraph:
    name: str
    title: str
    abscissa: tuple[str, str]
    ordinate: tuple[str, str]
    """Each a symbol and a unit."""
    curves: Mapping[str, Scalars]
    """Rows of x and y, by label."""
    marks: tuple[tuple[str, float, float], ...]
    """The numbered positions at which the load acts."""
    given: tuple[float, float]
    variation: Variation

    @property
    def points(self) -> Scalars:
        return np.concatenate(list(self.curves.values()))


def load_graphs(desk: Desk, turn: Turn) -> list[LoadGraph]:
    symbols = load_symbols(turn, notation_of(turn, classic=desk.classic))
    listed = enumerate(zip(turn.mechanism.loads, turn.variations, symbols, strict=True), 1)
    return [
        _graph(desk, turn, f"load_{number}", load, variation, str(named[0]))
        for number, (load, variation, named) in listed
        if variation and named
    ]


def _graph(desk: Desk, turn: Turn, name: str, load: Load, variation: Variation, symbol: str) -> LoadGraph:
    words = desk.words
    sample = turn.at(np.append(turn.divisions(turn.span)[: None if turn.rocks else -1], turn.given.turned))
    title = words("cycle.sheet.load", symbol=symbol)
    ordinate: tuple[str, str] = (symbol, Unit.MOMENT if load.moment or load.resisting_moment else Unit.NEWTON)
    size = load.moment or load.size
    if isinstance(variation, ByAngle):
        abscissa, length = ("φ", Unit.DEGREE), 1.0
        curves, places = {"": variation.law.curve}, variation.turned(sample.angles)
    else:
        angular = variation.stroke.coordinate.path is Path.ANGLE
        abscissa = ("ψ", Unit.DEGREE) if angular else ("s", Unit.METRE)
        length = math.degrees(variation.stroke.length) if angular else variation.stroke.length
        places = variation.stroke.share(variation.way, variation.stroke.measured(sample.motion, sample.angles)[0])
    if isinstance(variation, ByStroke):
        curves = {"": tuple(_windowed(variation.law))}
    elif isinstance(variation, ByIndicator):
        title, size = words("cycle.sheet.indicator", link=load.link), variation.law.pressure / 1e6
        curves = {words(f"loads.stroke.{stroke}"): curve for stroke, curve in variation.law.curves.items()}
        ordinate = ("p", MEGAPASCAL)
    factors = variation.factor(sample.motion, sample.angles)
    marks = [(str(n), x * length, y * size) for n, (x, y) in enumerate(np.array([places, factors]).T.tolist())]
    scaled = {label: np.array(outline(curve)) * (length, size) for label, curve in curves.items()}
    return LoadGraph(name, title, abscissa, ordinate, scaled, tuple(marks[:-1]), marks[-1][1:], variation)


def _windowed(law: StrokeLaw) -> Iterator[tuple[float, float]]:
    start, end = law.run_in, 1 - law.run_out
    first, last = along(law.curve, np.array([start, end - 1e-8])).tolist()
    yield from ((0.0, 0.0), (start, 0.0), (start, first))
    yield from (corner for corner in outline(law.curve) if start < corner[0] < end)
    yield from ((end, last), (end, 0.0), (1.0, 0.0))


def _named_curves(graph: LoadGraph, up: float) -> dict[str, Scalars]:
    """Strokes whose curves run together, as intake and exhaust do along the axis, share a label."""
    xs = np.linspace(0.1, 0.8, 8) * graph.points[:, 0].max()
    named: dict[str, Scalars] = {}
    for label, curve in graph.curves.items():
        gaps = {name: np.abs(np.interp(xs, *curve.T) - np.interp(xs, *other.T)).max() for name, other in named.items()}
        if twin := next((name for name, gap in gaps.items() if gap * up < 1.5), None):
            del named[twin]
        named[f"{twin}, {label}" if twin else label] = curve
    return named


def along_strokes(figure: Figure, desk: Desk, turn: Turn, scale: float, *, gas_only: bool) -> list[Line]:
    """Beside each fixed guide, the diagram of the loads on its slider. Returns the lines that project on to them."""
    by_slider: dict[tuple[int, str], list[tuple[LoadGraph, Stroke, int]]] = {}
    for graph in load_graphs(desk, turn):
        own = graph.variation
        if isinstance(own, ByIndicator) or (isinstance(own, ByStroke) and not gas_only):
            coordinate = own.stroke.coordinate
            if coordinate.path is Path.LINE and coordinate.base == FRAME and own.stroke.length * scale > 18:
                by_slider.setdefault((coordinate.link, graph.ordinate[1]), []).append((graph, own.stroke, own.way))
    if gas_only and len(by_slider) > 1:
        return []  # They would take the room that so many positions need.
    middle = bounds(figure.shapes).centre
    # One diagram to a slider: gas and another force have different units.
    first = {link: graphs for (link, _), graphs in reversed(by_slider.items())}
    return [line for graphs in first.values() for line in _along_stroke(figure, turn, graphs, scale, middle)]


def _along_stroke(
    figure: Figure, turn: Turn, graphs: Sequence[tuple[LoadGraph, Stroke, int]], scale: float, middle: complex
) -> list[Line]:
    first, stroke, way = graphs[0]
    start, end = stroke.place(-way) * scale, stroke.place(way) * scale
    along = (end - start) / abs(end - start)
    outward = ((start - middle) / along).imag
    up = 1j * along * (math.copysign(1, outward) if abs(along.real) < 0.7 else math.copysign(1, along.real))
    values = np.concatenate([[0.0], *(graph.points[:, 1] for graph, *_ in graphs)])
    letter, unit = first.ordinate
    # A pressure a little below that behind the piston does not earn a row of the grid.
    low = values.min() if values.min() < -0.05 * values.max() else 0.0
    axis = ruled_axis(letter if len(graphs) == 1 else letter[0], unit, low, values.max(), _BY_GUIDE[1])
    # Clear of the whole slider, whose loaded point may lie off its guide.
    link, motion = stroke.coordinate.link, turn.given.motion
    arms = [
        motion.position(link, name) - motion.position(link, stroke.coordinate.point)
        for name in turn.mechanism.links[link].points
    ]
    base = up * (_BY_GUIDE[0] + scale * max(float((arm[0] / up).real) for arm in arms))

    def point(at: complex, value: float) -> complex:
        return at + base + up * axis.paper(value)

    corners = (point(start, axis.low), point(end, axis.low), point(end, axis.high), point(start, axis.high))
    figure.add(Polyline(corners, Pen.THIN, closed=True))
    lines = [Line(at + 6 * up, at + base, Pen.HATCH) for at in (start, end)]
    for graph, _, own_way in graphs:
        origin, heading = (start, along) if own_way == way else (end, -along)
        for curve in graph.curves.values():
            points = [point(origin + heading * s * scale, value) for s, value in curve.tolist()]
            figure.add(Polyline(simplified(points), Pen.MAIN))
        if len(graphs) > 1:
            shares = np.array([0.5, 0.3, 0.7]) * stroke.length
            places = zip(origin + heading * shares * scale, np.interp(shares, *graph.points.T), strict=True)
            figure.label_part(f"${graph.ordinate[0]}$", [point(complex(at), float(v)) for at, v in places], SMALL)
        if graph.given[1]:
            at = origin + heading * graph.given[0] * scale
            figure.add(dot_mark(point(at, graph.given[1]), 1.2))
            lines.append(Line(at + 6 * up, point(at, graph.given[1]), Pen.AXIS))
    # The numbers go at the end that is farther from the rest of the mechanism.
    side, out = (start, -along) if abs(start - middle) > abs(end - middle) else (end, along)
    for value, text in axis.ticks or ():
        figure.add(outside(figure.scribe.box(text, SMALL), point(side, value) + 2 * out, out))
        lines += [Line(point(start, value), point(end, value), Pen.GRID)] * (axis.low < value < axis.high)
    figure.label_near(axis.title, [point(side, axis.high) + 4 * up], towards=up)
    return lines


def _diagram(desk: Desk, graph: LoadGraph, across: float, up: float) -> View:
    xs, ys = graph.points.T
    x = Axis(headed(*graph.abscissa), across, 0.0, float(xs.max()), at_edge=True)
    chart = Chart(desk.figure(), x, value_axis(headed(*graph.ordinate), up, ys))
    for curve in graph.curves.values():
        chart.curve(curve[:, 0].tolist(), curve[:, 1].tolist(), Pen.MAIN)
    for label, curve in _named_curves(graph, up).items():
        if label:
            shares = x.high * np.array([0.35, 0.45, 0.25, 0.55, 0.15, 0.65, 0.75])
            places = map(chart.point, shares.tolist(), np.interp(shares, *curve.T).tolist())
            chart.figure.label_part(label, list(places), SMALL)
    marks = [mark for mark in graph.marks if abs(mark[2]) * up >= _LEAST_ORDINATE]
    for _, place, value in marks:
        chart.ordinate(place, value)
    if graph.given[1]:
        chart.ordinate(*graph.given, Pen.AXIS)
        marks.append((f"{graph.abscissa[0]}^{{*}}", *graph.given))
    number_places(chart.figure, [(name, chart.point(place, value)) for name, place, value in marks], 1j)
    axes = zip((graph.abscissa, graph.ordinate), (across, up), strict=True)
    return View([finished_graph(chart)], "; ".join(f"${desk.scale(s[0], factor, unit)}$" for (s, unit), factor in axes))


def load_panels(desk: Desk, turn: Turn) -> tuple[list[Cluster], dict[str, tuple[float, ...]]]:
    """The panels, kept together, and the ladders of their scales."""
    panels = []
    shared: dict[object, tuple[str, ...]] = {}
    ladders: dict[str, tuple[float, ...]] = {}
    for graph in load_graphs(desk, turn):
        xs, ys = graph.points.T
        own = {f"{graph.name}_travel": round_scales(extent(xs), 65, 190), graph.name: round_scales(extent(ys), 45, 105)}
        # Diagrams of one size, as of like cylinders, share their scales.
        names = shared.setdefault((graph.abscissa[1], graph.ordinate[1], *own.values()), tuple(own))
        ladders |= dict(zip(names, own.values(), strict=True))
        panels.append(Panel(graph.name, graph.title, partial(_diagram, desk, graph), names))
    return [panels] if panels else [], ladders


def load_tables(desk: Desk, turn: Turn) -> dict[str, Table]:
    """The ordinates that the file gives, as `ordinates_N`."""
    tables = {}
    for graph in load_graphs(desk, turn):
        number, own = int(graph.name.partition("_")[2]), graph.variation
        load, corners = turn.mechanism.loads[number - 1], given_corners(own)
        size = own.law.pressure / 1e6 if isinstance(own, ByIndicator) else load.moment or load.size
        if corners:
            places = sorted({x for curve in corners.values() for x, _ in curve})
            rows: list[tuple[float, list[float]]] = [(x, [y]) for x, y in corners.get("", ())]
            rows = rows or [(x, [dict(curve).get(x, math.nan) for curve in corners.values()]) for x in places]
            title = headed(*graph.ordinate)
            titles = [f"{title}, {desk.words(f'loads.stroke.{name}')}" if name else title for name in corners]
            columns = list(zip(titles, np.array([values for _, values in rows]).T * size, strict=True))
            head, *body = tabulated(desk, (f"{x:.6g}" for x, _ in rows), columns).rows
            first = headed(*graph.abscissa) if isinstance(own, ByAngle) else desk.words("motion.sheet.share")
            tables[f"ordinates_{number}"] = Table([[first, *head[1:]], *body])
    return tables


def load_figures(desk: Desk, turn: Turn) -> Illustrations:
    """For the note."""

    def draw(graph: LoadGraph) -> Drawing:
        xs, ys = graph.points.T
        return _diagram(desk, graph, round_scale(extent(xs), 140), round_scale(extent(ys), 1.5 * NOTE_HEIGHT)).forms[0]

    return {graph.name: partial(draw, graph) for graph in load_graphs(desk, turn)}

"""The diagram of each varying load, against its stroke or the crank angle."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk, Illustrations
from sheetgen.drafting.charts import Axis, Chart
from sheetgen.drafting.lettering import SMALL
from sheetgen.drafting.scales import round_scale, round_scales
from sheetgen.drafting.shapes import Drawing, Pen
from sheetgen.drafting.sheet import Cluster, Panel, View
from sheetgen.formula.numbers import headed
from sheetgen.topics.cycle.figures.graphs import NOTE_HEIGHT, extent, finished_graph, value_axis
from sheetgen.topics.cycle.figures.numbering import number_places
from sheetgen.topics.cycle.naming import load_symbols, notation_of
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.load_laws import ByAngle, ByIndicator, ByStroke, Variation, along
from sheetgen.topics.linkage.load_model import Load, StrokeLaw
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.topics.linkage.strokes import Path

MEGAPASCAL = "cycle.MPa"
_LEAST_ORDINATE = 4.0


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
    sample, words = turn.at(turn.divisions(turn.span)[: None if turn.rocks else -1]), desk.words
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
    scaled = {label: np.array(curve) * (length, size) for label, curve in curves.items()}
    return LoadGraph(name, title, abscissa, ordinate, scaled, tuple(marks))


def _windowed(law: StrokeLaw) -> Iterator[tuple[float, float]]:
    start, end = law.run_in, 1 - law.run_out
    first, last = along(law.curve, np.array([start, end - 1e-8])).tolist()
    yield from ((0.0, 0.0), (start, 0.0), (start, first))
    yield from (corner for corner in law.curve if start < corner[0] < end)
    yield from ((end, last), (end, 0.0), (1.0, 0.0))


def _diagram(desk: Desk, graph: LoadGraph, across: float, up: float) -> View:
    xs, ys = graph.points.T
    x = Axis(headed(*graph.abscissa), across, 0.0, float(xs.max()))
    chart = Chart(desk.figure(), x, value_axis(headed(*graph.ordinate), up, ys))
    for label, curve in graph.curves.items():
        chart.curve(curve[:, 0].tolist(), curve[:, 1].tolist(), Pen.MAIN)
        if label:
            shares = x.high * np.array([0.35, 0.45, 0.25, 0.55, 0.15, 0.65, 0.75])
            places = map(chart.point, shares.tolist(), np.interp(shares, *curve.T).tolist())
            chart.figure.label_part(label, list(places), SMALL)
    marks = [mark for mark in graph.marks if abs(mark[2]) * up >= _LEAST_ORDINATE]
    for _, place, value in marks:
        chart.ordinate(place, value)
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


def load_figures(desk: Desk, turn: Turn) -> Illustrations:
    """For the note."""

    def draw(graph: LoadGraph) -> Drawing:
        xs, ys = graph.points.T
        return _diagram(desk, graph, round_scale(extent(xs), 160), round_scale(extent(ys), 1.3 * NOTE_HEIGHT)).forms[0]

    return {graph.name: partial(draw, graph) for graph in load_graphs(desk, turn)}

"""The velocity and acceleration plans, and the sketches that settle senses."""

import cmath
from collections.abc import Callable, Sequence
from itertools import pairwise

from sheetgen.base.geometry import convex_hull, cross, dot, inside_convex, unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import dot_mark, turning_arrow
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import Align, column, row
from sheetgen.drafting.shapes import Drawing, Pen, Tag
from sheetgen.drafting.sheet import View
from sheetgen.drafting.symbols import HINGE_RADIUS, hinge
from sheetgen.formula.numbers import NOISE
from sheetgen.topics.linkage.figures.plotting import COINCIDENT, Plot
from sheetgen.topics.linkage.steps.constructions import MotionSteps, Similarity, Simultaneous
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.points import Order, Part, Point, Route

_OVERRUN = 7.0


def similar_figures(
    figure: Figure, steps: MotionSteps, place: Callable[[Point], complex], *, hatch: bool = True
) -> None:
    triangles: list[list[complex]] = []
    for step in steps.steps:
        for routes in step.plates if isinstance(step, Simultaneous) else ():
            for first, second in pairwise(routes):
                figure.line(place(first.target), place(second.target))
        if isinstance(step, Similarity):
            corners = [place(point) for point in (step.first, step.second, step.target)]
            if step.collinear:
                ends = convex_hull(corners, 0.05)
                figure.line(ends[0], ends[-1])
                continue
            for corner in corners[:2]:
                figure.line(corner, corners[2])
            if hatch and _area(corners) > 10:
                triangles.append(convex_hull(corners))
    # Hatching over hatching reads as a third figure, so a triangle within another is left plain.
    for triangle in triangles:
        middle = sum(triangle) / 3
        if not any(_area(other) > _area(triangle) and inside_convex(middle, other) for other in triangles):
            figure.hatch(triangle)


def _area(triangle: Sequence[complex]) -> float:
    return abs(cross(triangle[1] - triangle[0], triangle[-1] - triangle[0])) / 2


def vector_plan(desk: Desk, notation: Notation, steps: MotionSteps, order: Order, detail: str, scale: float) -> View:
    figure = desk.figure()
    plot = Plot(desk, figure)

    def draw(symbol: str, tail: complex, tip: complex, pen: Pen, tag: Tag | None = None) -> None:
        plot.vector(symbol, tail * scale, tip * scale, pen, tag)

    for point in steps.points:
        if not point.fixed:
            tag = Tag(f"{order.value}:{point.name}", scale) if point.name else None
            draw(point.symbol(order).vector, 0j, point.value(order), Pen.VECTOR, tag)
    stops = []
    for route in steps.routes:
        terms = route.terms(order)
        for term in terms:
            if term.symbol != route.target.symbol(order):
                draw(term.symbol.vector, term.tail, term.tip, Pen.COMPONENT)
            if term.stop and min(term.size, terms[-1].size) > NOISE:
                stops.append((term.stop, term.tip * scale))
        if not route.solved and route not in steps.inputs:
            # The line of the unknown direction runs on past the crossing, as it does in pencil.
            last = terms[-1]
            way = route.free_direction * (1 if dot(last.tip - last.tail, route.free_direction) >= 0 else -1)
            figure.line(last.tip * scale, last.tip * scale + way * _OVERRUN)
        if len(terms) > 1 and not route.guide and not route.base.fixed and min(term.size for term in terms) > NOISE:
            draw(route.whole(order).vector, terms[0].tail, terms[-1].tip, Pen.COMPONENT)
    for step in steps.special:
        end = step.target.value(order) * scale
        for leg in step.legs:
            for route, term in leg.known(order):
                if route is leg.onward:
                    draw(term.symbol.vector, term.tail, term.tip, Pen.COMPONENT)
                if term.size > NOISE:
                    stops.append((term.stop, term.tip * scale))
            start = leg.start(order) * scale
            if abs(end - start) > COINCIDENT:
                figure.line(start, end + unit(end - start) * _OVERRUN)
    similar_figures(figure, steps, lambda point: point.value(order) * scale)
    images = [(point.image(order), point.value(order) * scale) for point in steps.points]
    plot.points += [(notation.pole(order), 0j), *images, *stops]
    return plot.view(f"${desk.scale(order.value, scale, order.unit)}$", detail)


def sense_sketch(desk: Desk, gauge: Route, order: Order) -> Drawing | None:
    """The link with the relative vector carried to its end, and the arc that it implies; None if it is zero."""
    term = gauge.terms(order)[-1]
    letter, sense = ("ω", gauge.omega) if order is Order.VELOCITY else ("ε", gauge.epsilon)
    if abs(sense) < NOISE:
        return None
    figure, along = desk.figure(), unit(gauge.target.place - gauge.base.place)
    end, way = along * 34, unit(term.tip - term.tail)
    figure.line(along * HINGE_RADIUS, end, Pen.MAIN)
    figure.add(hinge(0j), dot_mark(end, 1.0), turning_arrow(0j, 18, cmath.phase(along), sense, length=18))
    figure.vector(end, end + way * 20)
    figure.label_point(f"${gauge.base}$", 0j, clearance=2.8, towards=-along)
    figure.label_point(f"${gauge.target}$", end, towards=along - way)
    figure.label_near(f"${term.symbol.vector}$", [end + way * 18], towards=along + way)
    tail = along * 18 * cmath.rect(1, -0.5 if sense > 0 else 0.5)
    figure.label_near(f"${letter}_{{{gauge.link}}}$", [tail], towards=-way)
    return figure.finish()


def coriolis_sketch(desk: Desk, route: Route) -> Drawing | None:
    """Zhukovsky's rule: the sliding velocity turned through 90° the way the guide turns."""
    term = route.terms(Order.ACCELERATION)[0]
    if term.part is not Part.CORIOLIS or term.size < NOISE:
        return None
    figure, sliding, turned = desk.figure(), unit(route.relative_velocity), unit(term.tip - term.tail)
    between = unit(sliding + turned)
    for way, symbol in ((sliding, route.terms(Order.VELOCITY)[0].symbol), (turned, term.symbol)):
        figure.vector(0j, way * 30)
        figure.label_near(f"${symbol.vector}$", [way * 29], towards=2 * way - between)
    figure.add(dot_mark(0j, 1.0), turning_arrow(0j, 15, cmath.phase(between), route.omega, length=22))
    figure.label_near(f"$ω_{{{route.link}}}$", [between * 15.5], towards=between)
    return figure.finish()


def grids(sketches: list[Drawing]) -> View:
    """The sketches in one, two, three or more columns."""
    counts = [count for count in (1, 2, 3, 4, 6) if count <= len(sketches)]
    rows = ([row(sketches[i : i + count], 10.0) for i in range(0, len(sketches), count)] for count in counts)
    return View([column(lines, 8.0, Align.CENTRE) for lines in rows])

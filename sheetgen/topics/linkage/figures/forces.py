"""Loaded schemes, force plans and Zhukovsky's lever."""

import cmath
from collections.abc import Sequence
from itertools import accumulate, count

from sheetgen.base.geometry import dot, unit
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import SHORTEST_ARROW, dot_mark
from sheetgen.drafting.details import CROWDED
from sheetgen.drafting.shapes import Pen, Tag
from sheetgen.drafting.sheet import View
from sheetgen.drafting.turning import turning
from sheetgen.topics.linkage.figures.marks import arm_dimensions, force_arrows
from sheetgen.topics.linkage.figures.mechanism import whole_scheme
from sheetgen.topics.linkage.figures.plans import similar_figures
from sheetgen.topics.linkage.figures.plotting import Plot, name_points, undrawn
from sheetgen.topics.linkage.figures.scheme import Scheme
from sheetgen.topics.linkage.figures.special import mark_special_point
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.steps.actions import Action, Arm, Couple, Force, ForcePolygon
from sheetgen.topics.linkage.steps.forces import FreeBody
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.working import Working

_LANE = 15.0


def _load(scheme: Scheme, actions: Sequence[Action], arms: Sequence[Arm] = ()) -> list[str]:
    """Returns the arms too short to dimension. Couples go last: they have the most places to choose from."""
    figure = scheme.figure
    forces = [action for action in actions if isinstance(action, Force)]
    for force in forces:
        # A guide's reaction may act beyond its block; a thin line leads there along the guide.
        if force.point and abs(force.at * scheme.scale - scheme.at(force.point)) > 1:
            figure.line(scheme.at(force.point), force.at * scheme.scale)
            figure.add(dot_mark(force.at * scheme.scale))
    force_arrows(figure, forces, scheme.scale)
    short = arm_dimensions(figure, arms, scheme.scale, 1000 / scheme.scale)
    for couple in actions:
        if isinstance(couple, Couple):
            link = scheme.posture.mechanism.links[couple.link]
            pivots = [name for name in link.points if FRAME in scheme.posture.mechanism.carriers[name]]
            centre, middle = scheme.at(pivots[0] if pivots else link.centre), scheme.middle(couple.link)
            slides = [slide for slide in scheme.blocks if slide.link == couple.link]
            if slides and not pivots and couple.cause is None:
                # The moment of a guide's reaction belongs at its block.
                centre = scheme.seat(slides[0])
            towards = cmath.phase(middle - centre if abs(middle - centre) > 1 else scheme.posture.axis(couple.link))
            arm = scheme.arm(couple.link, centre)
            turning(figure, f"${couple.symbol}$", centre, couple.value, (15, 20, 26), towards, Pen.VECTOR, arm)
    scheme.clear_pins()
    return short


def loaded_mechanism(desk: Desk, working: Working, scale: float) -> View:
    figure = desk.figure()
    scheme = whole_scheme(figure, working.notation, scale)
    balancing = working.forces.balancing
    _load(scheme, [*working.forces.acting, *([balancing] if balancing.size.number != "0" else [])])
    scheme.name_guides()
    scheme.label_points()
    scheme.number_links()
    return View([figure.finish()], f"${desk.scale('l', scale, Unit.METRE)}$")


def free_body(desk: Desk, working: Working, body: FreeBody, scale: float) -> View:
    figure = desk.figure()
    pairs = body.group.pairs if body.group else (working.posture.structure.pivot,)
    scheme = Scheme(figure, working.notation, scale, body.links, pairs, grounded=False)
    if body.triad:
        mark_special_point(scheme, body.triad)
    short = _load(scheme, [*body.shown, *body.known], body.arms)
    scheme.label_points()
    scheme.number_links()
    return View([figure.finish()], f"${desk.scale('l', scale, Unit.METRE)}$", undrawn(desk, short))


def force_plan(desk: Desk, polygon: ForcePolygon, scale: float) -> View:
    figure = desk.figure()
    corners = list(accumulate((side.value * scale for side in polygon.sides), initial=0j))
    parts = {index + step for index, _ in polygon.resultants for step in (0, 1)}
    vectors = [(side, corners[i], Pen.COMPONENT if i in parts else Pen.VECTOR) for i, side in enumerate(polygon.sides)]
    vectors += [(force, corners[index], Pen.VECTOR) for index, force in polygon.resultants]
    # A reaction with only one part is that part: one arrow bears both names.
    names = [force.symbol.vector for force, _, _ in vectors]
    repeated = set()
    for place, (index, force) in enumerate(polygon.resultants, len(polygon.sides)):
        for part in (index, index + 1):
            if abs(force.value - polygon.sides[part].value) * scale <= 1e-6 < abs(force.value) * scale:
                names[place] += f" = {names[part]}"
                repeated.add(part)
    plot = Plot(desk, figure)
    drawn: list[tuple[complex, complex]] = []
    for index, (force, tail, pen) in enumerate(vectors):
        if index in repeated:
            continue
        tip = tail + force.value * scale
        # A short side stays in its place, where a detail can show it.
        aside = _lane(tail, tip, drawn, sum(corners) / len(corners)) if abs(tip - tail) > CROWDED else 0j
        drawn += [(tail + aside, tip + aside)] if abs(tip - tail) > CROWDED else []
        for end in (tail, tip):
            figure.line(end, end + aside, Pen.DIMENSION)
        tag = Tag("F:{}:{}".format(*force.pair), scale) if force.pair else None
        plot.vector(names[index], tail + aside, tip + aside, pen, tag)
    return plot.view(f"${desk.scale('F', scale, Unit.NEWTON)}$")


def _lane(tail: complex, tip: complex, drawn: Sequence[tuple[complex, complex]], middle: complex) -> complex:
    """How far to move a side aside, as a draughtsman does, when it would lie on top of another."""
    along = unit(tip - tail)
    outward = 1j * along * (1 if dot(tail - middle, 1j * along) > -1e-6 else -1)

    def clear(shift: complex) -> bool:
        for other in drawn:
            start, end = sorted(((point - tail - shift) / along for point in other), key=lambda point: point.real)
            low, high = max(start.real, 0.0), min(end.real, abs(tip - tail))
            if high - low > 0.75 * SHORTEST_ARROW:
                slope = (end.imag - start.imag) / (end.real - start.real)
                gap = max(abs(start.imag + slope * (at - start.real)) for at in (low, high))
                if abs(slope) < 0.1 and gap < (0.8 * _LANE if shift else 2.5):
                    return False
        return True

    return next(
        shift for lane in count() for shift in (lane * _LANE * outward, -lane * _LANE * outward) if clear(shift)
    )


def lever_figure(desk: Desk, working: Working, scale: float) -> View:
    figure, lever, steps = desk.figure(), working.lever(scale), working.motion
    for route in steps.routes:
        if route.base.fixed or route.base in lever.places:
            figure.line(lever.places.get(route.base, 0j), lever.places[route.target], Pen.COMPONENT)
    for place in lever.places.values():
        figure.line(0j, place)
    similar_figures(figure, steps, lever.places.__getitem__, hatch=False)
    force_arrows(figure, lever.forces, 1.0)
    images = [(point.image(Order.VELOCITY), place) for point, place in lever.places.items()]
    name_points(figure, [(working.notation.velocity_pole, 0j), *images])
    short = arm_dimensions(figure, lever.arms, 1.0, 1.0)
    return View([figure.finish()], f"${desk.scale('v', scale, Unit.VELOCITY)}$", undrawn(desk, short))

"""For the chapter on forces."""

from collections.abc import Mapping
from itertools import starmap

from sheetgen.base.geometry import protractor
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Context, Desk
from sheetgen.drafting.arrows import SHORTEST_ARROW
from sheetgen.formula.calculation import Quantity, call, segment, worked
from sheetgen.formula.numbers import NOISE
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.context.motion import sense_of
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.sheets.force_scales import force_scales, spare_scale
from sheetgen.topics.linkage.steps.actions import Action, Equation, EquationSystem, Force, ForcePolygon, MomentEquation
from sheetgen.topics.linkage.steps.assignment import given_motion, inertia_of, mass_of
from sheetgen.topics.linkage.steps.forces import ForceSteps, FreeBody
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.working import Working

_READABLE = 5.0
"""A shorter segment, taken to 0.1 mm, would not give its force."""


def _computed(working: Working, load: Action) -> str:
    mechanism = working.posture.mechanism
    link = mechanism.links[load.link]
    if load.cause is Cause.WEIGHT:
        return worked(load.size, mass_of(link) * Quantity("g", mechanism.gravity))
    if isinstance(load, Force):
        centre = working.motion.named(load.point)
        acceleration = centre.symbol(Order.ACCELERATION).of(abs(centre.acceleration), Unit.ACCELERATION)
        return worked(load.size, mass_of(link) * acceleration)
    epsilon = Quantity(f"ε_{{{load.link}}}", abs(working.rotation(load.link)[1]))
    return worked(load.size, inertia_of(link) * epsilon)


def _given(working: Working, load: Action) -> Context:
    context: Context = {
        "size": load.size,
        "link": load.link,
        "resists": load.cause is Cause.RESISTANCE,
        "at_rest": not load.value,
        "is_force": isinstance(load, Force),
    }
    if isinstance(load, Force):
        moves = abs(working.motion.named(load.point).velocity) >= NOISE
        return context | {
            "along_guide": moves,
            "point": name_markup(load.point),
            "angle": protractor(load.value),
        }
    return context | {"sense": sense_of(load.value)}


def _moments(equation: MomentEquation, steps: ForceSteps) -> Context:
    subject = equation.subject
    return {
        "kind": equation.purpose,
        "links": equation.links,
        "centre": equation.centre,
        "equation": equation.markup,
        "solution": equation.worked(steps.noise),
        "unknown": equation.unknown,
        "zero": equation.unknown.number == "0",
        "alone": not equation.known,
        "arms": [arm.length for arm in equation.arms if arm.length != equation.unknown],
        "force": subject.symbol.vector if subject else "",
        "has_force": bool(subject and subject.value),
        "point": name_markup(subject.point) if subject else "",
        "far": bool(subject and subject.far),
        "block": steps.block,
        "offset": equation.offset,
        "edges": [worked(*edge) for edge in equation.edges],
        "edge_forces": [edge.symbol.vector for edge in subject.edges] if subject else [],
    }


def _polygon(desk: Desk, polygon: ForcePolygon, factor: float) -> Context:
    scale = desk.scale("F", factor, Unit.NEWTON)

    def drawn(force: Force) -> Quantity:
        return segment(f"[{force.symbol}]", abs(force.value) * factor)

    def is_seen(force: Force) -> bool:
        return abs(force.value) * factor >= SHORTEST_ARROW

    known = [side for side in polygon.sides if side not in polygon.unknown and side.value]
    resultants = [force for index, force in polygon.resultants if all(s.value for s in polygon.sides[index:][:2])]
    return {
        "kind": "plan",
        "name": polygon.name,
        "links": polygon.links,
        "equation": polygon.markup,
        "drawn": bool(polygon.reach),
        "opposite": bool(polygon.opposite),
        "scale": scale,
        "known": [drawn(side) for side in known if is_seen(side)],
        "small": [side.symbol.vector for side in known if not is_seen(side)],
        "unknown": [force.symbol.vector for force in polygon.unknown],
        "resultants": [force.symbol.vector for force in resultants],
        "found": [force.size for force in polygon.found],
        "lines": [
            worked(force.size, scale.from_paper(drawn(force))) if drawn(force).value >= _READABLE else str(force.size)
            for force in polygon.found
        ],
    }


def _body(desk: Desk, steps: ForceSteps, body: FreeBody, scales: Mapping[str, float]) -> Context:
    """`scales` are by the figures' names."""
    scale = desk.scale("l", scales[body.name], Unit.METRE)
    arms = dict.fromkeys(arm.length for each in body.moments for arm in each.arms if arm.length != each.unknown)

    def step(place: int, equation: Equation) -> Context:
        link = body.alone.get(place)
        alone: Context = {"figure": link.name if link else "", "link": equation.links[0]}
        if isinstance(equation, EquationSystem):
            found, count = [action.size for action in equation.found], 3 * len(equation.links)
            return alone | {"kind": "system", "equation": equation.markup, "count": count, "found": found}
        if isinstance(equation, MomentEquation):
            return alone | _moments(equation, steps)
        return alone | _polygon(desk, equation, scales.get(equation.name) or spare_scale(equation))

    passed_on = [action for action in body.known if action.cause is None and isinstance(action, Force)]
    return {
        "name": body.name,
        "group": body.group.name if body.group else "",
        "kind": body.group.kind if body.group else "",
        "scale": scale,
        "passed_on": [action.size for action in passed_on],
        "passed_edges": [edge.size for action in passed_on if action.far for edge in action.edges],
        "arms": [worked(arm, scale.from_paper(scale.segment(f"[{arm.symbol}]", arm.value))) for arm in arms],
        "equations": list(starmap(step, enumerate(body.equations))),
    }


def _comparison(first: Quantity, second: Quantity) -> str:
    share = abs(first.value - second.value) / first.value
    return worked(Quantity("Δ", round(100 * share, 6), Unit.PERCENT), call("abs", first - second) / first * 100)


def force_context(desk: Desk, working: Working, scales: Mapping[str, float]) -> Context:
    steps, notation, lever = working.forces, working.notation, working.lever(scales["lever"])
    balancing, omega = steps.balancing, working.posture.mechanism.drive.speed
    by_cause = {cause: [load for load in steps.loads if load.cause is cause] for cause in Cause}
    inertia = sorted(by_cause[Cause.INERTIA], key=lambda load: not isinstance(load, Force))
    by_figure = {name: scales[key] for name, key in force_scales(desk, working).of.items()}
    speed = Quantity(given_motion(working.posture.mechanism.drive)[1].symbol, abs(omega))
    return {
        "gravity": Quantity("g", working.posture.mechanism.gravity, Unit.ACCELERATION),
        "weights": [_computed(working, load) for load in by_cause[Cause.WEIGHT]],
        "inertia": [_computed(working, load) for load in inertia],
        "varying_links": sorted({load.link for load in working.posture.mechanism.loads if load.law}),
        "given": [_given(working, load) for load in steps.loads if load.cause in (Cause.GIVEN, Cause.RESISTANCE)],
        "has_plans": any(body.polygons for body in steps.bodies),
        "has_guides": any(each.places_guide for body in steps.bodies for each in body.moments),
        "example": {"symbol": notation.reaction(2, 1).vector, "on": 2, "source": 1},
        "bodies": [_body(desk, steps, body, by_figure) for body in steps.bodies],
        "balancing": balancing.size,
        "sense": sense_of(steps.effort),
        "forward": steps.effort > 0,
        "drives": steps.effort * omega > 0,
        "power": worked(Quantity("P", abs(steps.effort * omega), Unit.WATT), balancing.size * speed),
        "largest": max((reaction.force.size for reaction in steps.reactions), key=lambda size: size.value),
        "lever": {
            "scale": desk.scale("v", scales["lever"], Unit.VELOCITY),
            "pole": notation.velocity_pole,
            "pairs": [worked(pair.size, pair.formula) for pair in lever.pairs],
            "arms": [arm.length for arm in lever.arms],
            "force": lever.equation.unknown.symbol,
            "point": str(working.motion.crank.target),
            "equation": lever.equation.markup,
            "solution": lever.equation.worked(steps.noise),
            "moment": worked(lever.moment, lever.moment_formula) if lever.moment_formula else "",
            "comparison": _comparison(balancing.size, lever.moment) if steps.effort else "",
            "through_pole": [force.symbol.vector for force in lever.idle],
        },
    }

"""For the chapter on forces."""

from collections.abc import Mapping

from sheetgen.base.geometry import protractor
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Context, Desk
from sheetgen.formula.calculation import Quantity, call, worked
from sheetgen.formula.numbers import NOISE
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.context.motion import sense_of
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.steps.actions import Action, Equation, EquationSystem, Force, ForcePolygon, MomentEquation
from sheetgen.topics.linkage.steps.assignment import given_motion, inertia_of, mass_of
from sheetgen.topics.linkage.steps.forces import FreeBody
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.working import Working
from sheetgen.topics.linkage.tables import moment_difference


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


def _moments(equation: MomentEquation) -> Context:
    subject = equation.subject
    return {
        "kind": equation.purpose,
        "links": equation.links,
        "centre": equation.centre,
        "equation": equation.markup,
        "solution": worked(equation.unknown, equation.solution),
        "unknown": equation.unknown,
        "zero": equation.unknown.number == "0",
        "force": subject.symbol.vector if subject else "",
        "has_force": bool(subject and subject.value),
        "point": name_markup(subject.point) if subject else "",
    }


def _polygon(desk: Desk, polygon: ForcePolygon, scales: Mapping[str, float]) -> Context:
    scale = desk.scale("F", scales.get(polygon.name, 1.0), Unit.NEWTON)

    def segment(force: Force) -> Quantity:
        return scale.segment(f"[{force.symbol}]", abs(force.value))

    return {
        "kind": "plan",
        "name": polygon.name,
        "links": polygon.links,
        "equation": polygon.markup,
        "drawn": polygon.name in scales,
        "scale": scale,
        "known": [segment(side) for side in polygon.sides if side not in polygon.unknown and side.value],
        "unknown": [force.symbol.vector for force in polygon.unknown],
        "resultants": [force.symbol.vector for _, force in polygon.resultants],
        "lines": [worked(force.size, scale.from_paper(segment(force))) for force in polygon.found],
    }


def _equation(desk: Desk, equation: Equation, scales: Mapping[str, float]) -> Context:
    if isinstance(equation, EquationSystem):
        found = [action.size for action in equation.found]
        return {"kind": "system", "equation": equation.markup, "count": 3 * len(equation.links), "found": found}
    return _moments(equation) if isinstance(equation, MomentEquation) else _polygon(desk, equation, scales)


def _body(desk: Desk, body: FreeBody, scales: Mapping[str, float]) -> Context:
    scale = desk.scale("l", scales[body.name], Unit.METRE)
    sought = [equation.unknown for equation in body.equations if isinstance(equation, MomentEquation)]
    return {
        "name": body.name,
        "group": body.group.name if body.group else "",
        "kind": body.group.kind if body.group else "",
        "scale": scale,
        "passed_on": [action.size for action in body.known if action.cause is None],
        "arms": [
            worked(arm.length, scale.from_paper(scale.segment(f"[{arm.length.symbol}]", arm.length.value)))
            for arm in body.arms
            if arm.length not in sought
        ],
        "equations": [_equation(desk, equation, scales) for equation in body.equations],
    }


def force_context(desk: Desk, working: Working, scales: Mapping[str, float]) -> Context:
    steps, notation, lever = working.forces, working.notation, working.lever(scales["lever"])
    balancing, omega = steps.balancing, working.posture.mechanism.drive.speed
    by_cause = {cause: [load for load in steps.loads if load.cause is cause] for cause in Cause}
    inertia = sorted(by_cause[Cause.INERTIA], key=lambda load: not isinstance(load, Force))
    comparison = call("abs", balancing.size - lever.moment) / balancing.size * 100 if sense_of(steps.effort) else None
    speed = Quantity(given_motion(working.posture.mechanism.drive)[1].symbol, abs(omega))
    return {
        "gravity": Quantity("g", working.posture.mechanism.gravity, Unit.ACCELERATION),
        "weights": [_computed(working, load) for load in by_cause[Cause.WEIGHT]],
        "inertia": [_computed(working, load) for load in inertia],
        "varying_links": sorted({load.link for load in working.posture.mechanism.loads if load.law}),
        "given": [_given(working, load) for load in steps.loads if load.cause in (Cause.GIVEN, Cause.RESISTANCE)],
        "example": {"symbol": notation.reaction(2, 1).vector, "on": 2, "source": 1},
        "bodies": [_body(desk, body, scales) for body in steps.bodies],
        "balancing": balancing.size,
        "sense": sense_of(steps.effort),
        "forward": steps.effort > 0,
        "drives": steps.effort * omega > NOISE,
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
            "solution": worked(lever.equation.unknown, lever.equation.solution),
            "moment": worked(lever.moment, lever.moment_formula) if lever.moment_formula else "",
            "comparison": rf"Δ = {comparison.markup()}\;% = {moment_difference(working).number}\;%"
            if comparison
            else "",
        },
    }

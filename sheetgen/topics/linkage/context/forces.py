"""For the chapter on forces."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import starmap

from sheetgen.base.geometry import protractor
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Context, Desk
from sheetgen.drafting.arrows import SHORTEST_ARROW
from sheetgen.formula.calculation import Quantity, call, segment, worked
from sheetgen.formula.markup import literal
from sheetgen.formula.numbers import DIGITS, NOISE, cleaned, number, rounded
from sheetgen.formula.symbols import Symbol, name_markup
from sheetgen.topics.linkage.context.motion import sense_of
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.mass_reading import STANDARD_GRAVITY
from sheetgen.topics.linkage.sheets.force_scales import force_scales, spare_scale
from sheetgen.topics.linkage.steps.actions import (
    FLYWHEEL,
    Action,
    Couple,
    Equation,
    EquationSystem,
    Force,
    ForcePolygon,
    MomentEquation,
)
from sheetgen.topics.linkage.steps.assignment import given_motion, inertia_of, mass_of
from sheetgen.topics.linkage.steps.forces import ForceSteps, FreeBody
from sheetgen.topics.linkage.steps.masses import mass_context
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.readings import Reading, readings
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
    added = mechanism.flywheel if load.link == working.posture.structure.crank else 0.0
    own = replace(inertia_of(link), value=link.inertia - added)
    return worked(load.size, (Quantity(f"J_{{{FLYWHEEL}}}", added) if load.of_flywheel else own) * epsilon)


def _reading(reading: Reading) -> Context:
    gone, *whole = reading.place
    return {
        "kind": reading.kind,
        "gone": gone,
        "whole": whole[0] if whole else "",
        "part": f"{(gone / whole[0]).markup()} = {number(gone.value / whole[0].value, 3)}" if whole else "",
        "phase": reading.phase,
        "share": reading.share,
        "lines": list(starmap(worked, reading.lines)),
        "symbol": reading.action.symbol,
    }


def _given(working: Working, load: Action, read: Sequence[Reading]) -> Context:
    context: Context = {
        "size": load.size,
        "link": load.link,
        "read": next((_reading(reading) for reading in read if reading.action == load), None),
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
        plan = next((plan.name for plan in body.polygons if plan.links == equation.links), "")
        alone["plan"] = plan if link else ""
        alone["beside"] = next((part.name for part in body.alone.values() if part.links == equation.links), body.name)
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
        "plan": next((plan.name for plan in body.polygons if plan.links == body.whole.links), ""),
        "kind": body.group.kind if body.group else "",
        "scale": scale,
        "passed_on": [action.size for action in passed_on],
        "passed_edges": [edge.size for action in passed_on if action.far for edge in action.edges],
        "arms": [worked(arm, scale.from_paper(scale.segment(f"[{arm.symbol}]", arm.value))) for arm in arms],
        "equations": list(starmap(step, enumerate(body.equations))),
    }


def _comparison(first: Quantity, second: Quantity) -> str:
    """From the printed values, as a reader would find it."""
    first, second = (replace(each, value=rounded(each.value)) for each in (first, second))
    share = call("abs", first - second) / first * 100
    return rf"Δ = {share.markup()}\;% = {share.markup(DIGITS)}\;% = {number(share.evaluate(), 2)}\;%"


def _dynamics(steps: ForceSteps, driving: float | None, speed: float) -> Context | None:
    """The drive's moment or force as the law of motion has it, against the one found here."""
    if driving is None:
        return None
    resists = isinstance(steps.balancing, Couple) and driving * speed < 0
    symbol = Symbol(steps.balancing.symbol.letter, rf"\word{{flywheel.{'resisting' if resists else 'driving'}}}")
    size = symbol.of(abs(cleaned(driving, 1e9 * steps.noise)), steps.balancing.size.unit)
    agrees = abs(driving - steps.effort) <= 1e-3 * size.value + 1e3 * steps.noise
    comparison = _comparison(size, steps.balancing.size) if size.value else ""
    return {"size": size, "resists": resists, "comparison": comparison, "agrees": agrees}


def force_context(desk: Desk, working: Working, scales: Mapping[str, float]) -> Context:
    steps, notation, lever = working.forces, working.notation, working.lever(scales["lever"])
    mechanism, read = working.posture.mechanism, readings(working.solution, steps.acting)
    drive = mechanism.cylinder.drive if mechanism.cylinder else mechanism.drive
    balancing, omega = steps.balancing, drive.speed
    by_cause = {cause: [load for load in steps.loads if load.cause is cause] for cause in Cause}
    inertia = sorted(by_cause[Cause.INERTIA], key=lambda load: not isinstance(load, Force))
    sums = [worked(each.force.size, each.formula) for each in lever.sums]
    couples = [worked(pair.size, pair.formula) for pair in lever.pairs]
    factor = lever.equation.factor
    assert factor
    by_figure = {name: scales[key] for name, key in force_scales(desk, working).of.items()}
    speed = Quantity(given_motion(drive)[1].symbol, abs(omega))

    def is_given(weight: Action) -> bool:
        body = mechanism.links[weight.link].body
        return bool(body and body.by_weight and not body.carried and mechanism.gravity == STANDARD_GRAVITY)

    return {
        "gravity": Quantity("g", working.posture.mechanism.gravity, Unit.ACCELERATION),
        "weights": [_computed(working, load) for load in by_cause[Cause.WEIGHT]],
        "found_weights": [_computed(working, load) for load in by_cause[Cause.WEIGHT] if not is_given(load)],
        "given_weights": [load.size for load in by_cause[Cause.WEIGHT] if is_given(load)],
        "masses": mass_context(mechanism),
        "names": {link.number: name for link in mechanism.moving if (name := literal(link.name).strip())},
        "flywheel": Quantity(f"J_{{{FLYWHEEL}}}", mechanism.flywheel, Unit.INERTIA) if mechanism.flywheel else None,
        "is_force": isinstance(balancing, Force),
        "cylinder": mechanism.cylinder
        and {"rod": mechanism.cylinder.slide.link, "barrel": mechanism.cylinder.slide.on},
        "lever_first": steps.lever_first,
        "moves": bool(omega),
        "dynamics": _dynamics(steps, mechanism.driving, omega),
        "inertia": [_computed(working, load) for load in inertia],
        "varying_links": sorted({load.link for load in working.posture.mechanism.loads if load.law}),
        "given": [_given(working, load, read) for load in steps.loads if load.cause in (Cause.GIVEN, Cause.RESISTANCE)],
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
            "pairs": [*sums, *couples],
            "sums": sums,
            "couples": couples,
            "arms": [arm.length for arm in lever.arms if arm.length.symbol != factor.symbol],
            "arm": factor,
            "force": lever.equation.unknown.symbol,
            "point": str(working.motion.crank.target),
            "equation": lever.equation.markup,
            "solution": lever.equation.worked(steps.noise),
            "moment": worked(lever.moment, lever.moment_formula) if lever.moment_formula else "",
            "comparison": _comparison(balancing.size, lever.moment) if steps.effort and not steps.lever_first else "",
            "through_pole": [force.symbol.vector for force in lever.idle],
        },
    }

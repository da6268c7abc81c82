"""For the appendix of defence questions: the examples that its answers take from this mechanism."""

from sheetgen.base.geometry import protractor
from sheetgen.documents.desk import Context
from sheetgen.formula.calculation import worked
from sheetgen.formula.numbers import NOISE
from sheetgen.topics.linkage.context.motion import Plan, sense_of
from sheetgen.topics.linkage.context.transfer import output_motion
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.steps.actions import Action, Force
from sheetgen.topics.linkage.steps.constructions import Crossing, Similarity
from sheetgen.topics.linkage.steps.points import Order, Part
from sheetgen.topics.linkage.steps.working import Working


def _terms(plan: Plan, part: Part) -> list[Context]:
    """Each acceleration of that kind, with the arithmetic of its size and with its direction."""
    return [
        plan.route(route)
        | {
            "zero": term.size < NOISE,
            "size": term.symbol.of(term.size, Order.ACCELERATION.unit),
            "line": worked(term.symbol.of(term.size, Order.ACCELERATION.unit), plan.formula(route, term)),
            "angle": protractor(term.tip - term.tail),
            "sense": sense_of(route.omega),
        }
        for route in dict.fromkeys(plan.working.motion.routes)
        for term in route.terms(Order.ACCELERATION)
        if term.part is part
    ]


def _directed(action: Action) -> Context:
    if isinstance(action, Force):
        return {"size": action.size, "angle": protractor(action.value), "sense": ""}
    return {"size": action.size, "sense": sense_of(action.value)}


def _forces(working: Working) -> Context:
    steps = working.forces
    inertia = [load for load in steps.acting if load.cause is Cause.INERTIA]
    largest = max(steps.reactions, key=lambda reaction: abs(reaction.force.value))
    return {
        "applied": [str(load.symbol) for load in steps.acting if load.cause is not Cause.INERTIA],
        "reactions": [str(reaction.force.symbol) for reaction in steps.reactions],
        "inertia": {
            link: [_directed(load) for load in inertia if load.link == link]
            for link in sorted({load.link for load in inertia})
        },
        "largest": _directed(largest.force) if largest.force.size.number != "0" else None,
        "support": steps.reactions[0].force.size,
    }


def question_context(velocity: Plan, acceleration: Plan) -> Context:
    working = velocity.working
    steps, structure = working.motion.steps, working.posture.structure
    crossings = [step for step in steps if isinstance(step, Crossing) and len(step.routes) > 1]
    similar = [step for step in steps if isinstance(step, Similarity)]
    slides = sum(isinstance(pair, Slide) for pair in structure.pairs)
    return {
        "hinges": len(structure.pairs) - slides,
        "slides": slides,
        "loops": len(structure.pairs) - len(working.posture.mechanism.moving),
        "output": output_motion(working),
        "crossing": velocity.step(crossings[0]) if crossings else None,
        "similar": [velocity.step(step) for step in {step.collinear: step for step in similar[::-1]}.values()],
        "normal": next((term for term in _terms(acceleration, Part.NORMAL) if not term["zero"]), None),
        "coriolis": _terms(acceleration, Part.CORIOLIS),
        "forces": _forces(working) if working.solution.has_forces else None,
    }

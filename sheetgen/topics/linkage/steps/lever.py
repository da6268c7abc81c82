"""Zhukovsky's lever: the velocity plan turned through 90°, loaded, and balanced about its pole."""

import cmath
import math
from dataclasses import dataclass, replace

from sheetgen.base.geometry import cross, dot, unit
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Expression, Quantity, call, segment, signed_sum
from sheetgen.formula.symbols import Symbol
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.steps.actions import Arm, Arms, Couple, Force, MomentEquation
from sheetgen.topics.linkage.steps.balancer import sign_of
from sheetgen.topics.linkage.steps.constructions import MotionSteps
from sheetgen.topics.linkage.steps.forces import ForceSteps
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.points import Order, Point, Route

_LEVER = r"\word{linkage.lever}"
_MOST_ARMS = 7
"""More would make a knot at the pole, so each link's weight and inertia force are then added together."""


@dataclass(frozen=True)
class ForcePair:
    """The couples on links that turn as one, replaced by two forces at the ends of one of them."""

    size: Quantity
    formula: Expression


@dataclass(frozen=True)
class ForceSum:
    """A link's weight and inertia force, carried to the lever as one."""

    force: Force
    parts: tuple[Force, Force]

    @property
    def markup(self) -> str:
        return f"{self.force.symbol.vector} = " + " + ".join(part.symbol.vector for part in self.parts)

    @property
    def formula(self) -> Expression:
        first, second = (part.size for part in self.parts)
        degrees = math.degrees(abs(cmath.phase(self.parts[0].value / self.parts[1].value)))
        between = Quantity(f"γ_{{{self.force.link}}}", degrees, Unit.DEGREE)
        return call("sqrt", first**2 + second**2 + 2 * first * second * call("cos", between))


@dataclass(frozen=True)
class Lever:
    """In paper millimetres, with the pole at the origin."""

    places: dict[Point, complex]
    """Of the points that carry a force, and of those that lie at the pole."""
    forces: tuple[Force, ...]
    idle: tuple[Force, ...]
    """The loads whose lines pass through the pole."""
    sums: tuple[ForceSum, ...]
    pairs: tuple[ForcePair, ...]
    arms: tuple[Arm, ...]
    equation: MomentEquation
    moment: Quantity
    moment_formula: Expression | None
    """None for a driving slider or cylinder, whose balancing force is the result."""


def lever_speed(motion: MotionSteps) -> float:
    """The speed of the drive that the lever is drawn for. For one at rest any will do."""
    crank = motion.crank
    return (dot(crank.target.velocity, crank.along) if crank.guide else crank.omega) or 1.0


def _added_up(forces: list[Force]) -> tuple[list[Force], tuple[ForceSum, ...]]:
    weights, inertia = ({f.link: f for f in forces if f.cause is cause} for cause in (Cause.WEIGHT, Cause.INERTIA))
    sums = [
        ForceSum(replace(weight, symbol=Symbol("F", f"S{link}"), value=total), (weight, inertia[link]))
        for link, weight in weights.items()
        if link in inertia and abs(total := weight.value + inertia[link].value) > 0.01 * abs(weight.value)
    ]
    rest = [force for force in forces if not any(force in each.parts for each in sums)]
    return [*(each.force for each in sums), *rest], tuple(sums)


def zhukovsky_lever(motion: MotionSteps, forces: ForceSteps, notation: Notation, scale: float) -> Lever:
    """`scale` is millimetres per m/s."""
    moment = forces.by_lever
    places = {point: -1j * point.transfer * lever_speed(motion) * scale for point in motion.own_points}
    arms = Arms(1e-9 * max(map(abs, places.values())), Unit.MILLIMETRE, _LEVER)
    carried = [replace(f, at=places[motion.named(f.point)]) for f in forces.acting if isinstance(f, Force)]
    fixed = [force for force in carried if abs(force.at) <= arms.tolerance]
    carried = [force for force in carried if force not in fixed]
    arms.moments(carried, 0j)
    carried, sums = _added_up(carried) if len(arms.take()) > _MOST_ARMS else (carried, ())
    idle = (*fixed, *(force for force in carried if abs(cross(force.at, unit(force.value))) <= arms.tolerance))
    known = list(arms.moments(carried, 0j))

    def span(gauge: Route) -> Quantity:
        start = notation.velocity_pole if gauge.base.fixed else gauge.base.image(Order.VELOCITY)
        length = abs(places[gauge.target] - places.get(gauge.base, 0j))
        return segment(start + gauge.target.image(Order.VELOCITY), length)

    def couple_as_forces(symbol: Symbol, gauge: Route, total: float) -> float:
        """Adds the two forces to the lever, and returns their moment on it."""
        value = gauge.free_direction * total / gauge.length.value
        marks = ("", "") if gauge.base.fixed else ("'", "''")
        if total:
            carried.append(Force(symbol.marked(marks[0]), gauge.link, places[gauge.target], value))
        if total and not gauge.base.fixed:
            carried.append(Force(symbol.marked(marks[1]), gauge.link, places[gauge.base], -value))
        return cross(places[gauge.target] - places[gauge.base], value)

    def loaded() -> dict[Point, complex]:
        spots = [0j, places[motion.crank.target], *(force.at for force in carried)]
        return {point: at for point, at in places.items() if min(abs(at - spot) for spot in spots) <= arms.tolerance}

    pairs = []
    for gauge in dict.fromkeys(motion.gauges.values()):
        couples = [c for c in forces.acting if isinstance(c, Couple) and motion.gauges.get(c.link) == gauge]
        if abs(total := sum(couple.value for couple in couples)) > forces.noise * gauge.length.value:
            symbol = Symbol("F", f"M{gauge.link}")
            size = symbol.of(abs(total) / gauge.length.value, Unit.NEWTON)
            terms = sorted(((c.value * total, c.size) for c in couples), key=lambda term: term[0] < 0)
            pairs.append(ForcePair(size, signed_sum(terms) / gauge.length))
            known.append((couple_as_forces(symbol, gauge, total), size * span(gauge)))
    crank, symbol = motion.crank, notation.balancing("F")
    if piston := notation.posture.mechanism.cylinder:
        # The forces on the rod and on the barrel together have the moment of one, on the image of the sliding.
        rod, barrel = (
            replace(load, at=places[motion.named(load.point)])
            for load in forces.loads
            if isinstance(load, Force) and load.cause is Cause.DRIVE
        )
        rod, rate = replace(rod, symbol=symbol.marked(_LEVER)), piston.first * lever_speed(motion) * scale
        arm = segment(f"h^{{{_LEVER}}}_{{{symbol.letter}{symbol.lower}}}", abs(rate))
        carried += [rod, *([barrel] if abs(barrel.at) > arms.tolerance else [])] if moment else []
        if moment and abs(abs(cross(rod.at, unit(rod.value))) - arm.value) <= arms.tolerance:
            arms.own(replace(rod, symbol=symbol), 0j)
        size, sense = rod.symbol.of(abs(moment), Unit.NEWTON), sign_of(moment * rate)
        equation = MomentEquation("balancing", (), notation.velocity_pole, tuple(known), size, sense, arm)
        return Lever(loaded(), tuple(carried), idle, sums, tuple(pairs), arms.take(), equation, size, None)
    if crank.guide:
        force = Force(symbol.marked(_LEVER), crank.target.link, places[crank.target], moment * crank.along)
        carried += [force] if moment else []
        sense = -1.0 if cross(force.at, force.value) < 0 else 1.0
        equation = MomentEquation("balancing", (), notation.velocity_pole, tuple(known), force.size, sense, span(crank))
        return Lever(loaded(), tuple(carried), idle, sums, tuple(pairs), arms.take(), equation, force.size, None)
    sense = -1.0 if couple_as_forces(symbol, crank, moment) < 0 else 1.0
    unknown = symbol.of(abs(moment) / crank.length.value, Unit.NEWTON)
    equation = MomentEquation("balancing", (), notation.velocity_pole, tuple(known), unknown, sense, span(crank))
    result = notation.balancing("M").marked(_LEVER).of(abs(moment), Unit.MOMENT)
    return Lever(
        loaded(), tuple(carried), idle, sums, tuple(pairs), arms.take(), equation, result, unknown * crank.length
    )

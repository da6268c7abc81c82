"""What is worked for a mechanism with a passive link, a wedge or a wheel, in place of Assur groups and force plans."""

import cmath
import math
from collections.abc import Iterator
from typing import Any

from sheetgen.base.geometry import protractor
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Expression, Quantity, call, signed_sum, worked
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.higher_groups import NUMERALS
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.topics.linkage.steps.actions import Action, Force, named_loads
from sheetgen.topics.linkage.steps.masses import mass_context
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.structure import Single

_NOISE = 1e-9


def radius_of(wheel: Slide) -> Quantity:
    return Quantity(f"r_{{{wheel.link}}}", abs(wheel.radius), Unit.METRE)


def unusual_formulas(notation: Notation) -> dict[str, str]:
    """With the keys of `structure_formulas`."""
    structure = notation.posture.structure
    moving, lower = Quantity("n", len(structure.order) - 1), Quantity("p_1", len(structure.pairs))
    mobility, plane = Quantity("W", structure.mobility), 3 * moving - 2 * lower
    counted = Quantity("W_0" if structure.singles else "W", plane.evaluate())
    repeated = Quantity(r"q_{\word{mechanism.plane}}", len(structure.singles))
    chain = [" + ".join(rf"\text{{I}}\,({notation.link(FRAME)},\;{link})" for link in structure.inputs)]
    for group in structure.groups:
        links = "(" + r",\;".join(map(str, sorted(group.links))) + ")"
        chain.append(links if isinstance(group, Single) else rf"\text{{{NUMERALS[group.assur_class]}}}\,{links}")
    return {
        "counted": worked(counted, plane),
        "mobility": worked(mobility, counted + repeated) if structure.singles else "",
        "wedges": worked(mobility, 2 * moving - lower) if len(structure.translating) == len(structure.order) else "",
        "redundant": worked(Quantity("q", structure.redundant_constraints), mobility - 6 * moving + 5 * lower),
        "aligned": "",
        "chain": " → ".join(chain),
    }


def rolling(solution: LinkageSolution, wheel: Slide, order: int) -> str:
    """From the turning of a wheel that is the drive to the motion of its centre, and back for any other."""
    motion, centre = solution.motion, solution.motion.position(wheel.link, wheel.point)
    spin, rate = ((motion.omega, motion.velocity), (motion.epsilon, motion.acceleration))[order]
    turning = Quantity(f"{'ωε'[order]}_{{{wheel.link}}}", abs(spin(wheel.link)[0]), (Unit.OMEGA, Unit.EPSILON)[order])
    symbol, unit = f"{'va'[order]}_{{{name_markup(wheel.point)}}}", (Unit.VELOCITY, Unit.ACCELERATION)[order]
    running = Quantity(symbol, abs(rate(wheel.link, centre)[0]), unit)
    if (given := solution.mechanism.rolled) and given.link == wheel.link:
        return worked(running, turning * radius_of(wheel))
    return worked(turning, running / radius_of(wheel))


def unusual_context(solution: LinkageSolution, notation: Notation) -> dict[str, Any] | None:
    """For linkage-unusual.j2, from the solution as it is drawn."""
    structure, mechanism = solution.structure, solution.mechanism
    if not structure.is_unusual:
        return None
    wheels = {
        link: {
            "link": link,
            "centre": name_markup(wheel.point),
            "drives": bool(mechanism.rolled and mechanism.rolled.link == link),
            "lines": [rolling(solution, wheel, order) for order in (0, 1)],
        }
        for link, wheel in structure.wheels.items()
    }
    return {
        "passive": [single.links[0] for single in structure.singles if not single.is_wedge],
        "wedges": [single.links[0] for single in structure.singles if single.is_wedge],
        "wheels": wheels,
        "power": power_balance(solution, notation) if mechanism.is_loaded and not mechanism.further_drives else None,
    }


def power_balance(solution: LinkageSolution, notation: Notation) -> dict[str, Any]:
    motion, mechanism = solution.motion, solution.mechanism
    loads = [load for load in named_loads(solution.equilibrium.loads, notation) if abs(load.value) > _NOISE]
    terms: list[tuple[float, Expression]] = []
    angles: list[Quantity] = []
    for load in loads:
        if isinstance(load, Force):
            rate = complex(motion.links[load.link].first_at(motion.position(load.link, load.point))[0])
            if abs((load.value / rate).real if abs(rate) > _NOISE else 0) > _NOISE * abs(load.value):
                angles.append(Quantity(f"θ_{{{len(angles) + 1}}}", abs(_degrees(load.value / rate)), Unit.DEGREE))
                terms.append(
                    (-1, load.size * Quantity(f"v_{{q{name_markup(load.point)}}}", abs(rate)) * call("cos", angles[-1]))
                )
        elif abs(turn := float(motion.links[load.link].first.turn[0])) > _NOISE:
            own = (
                f"ω_{{q{load.link}}}"
                if mechanism.drive.sliding
                else f"u_{{{notation.links(load.link, mechanism.drive.link)}}}"
            )
            terms.append((-load.value, load.size * Quantity(own, turn)))
    letter, unit = ("F", Unit.NEWTON) if mechanism.drive.sliding else ("M", Unit.MOMENT)
    effort, found = signed_sum(terms), float(solution.equilibrium.balancing_moment[0])
    result = notation.balancing(letter).of(effort.evaluate() if mechanism.rolled else found, unit)
    lines = [worked(result, effort)]
    if mechanism.rolled:
        wheel = solution.structure.wheels[mechanism.drive.link]
        moment = result * radius_of(wheel)
        lines.append(
            worked(result := notation.balancing("M").of(found, Unit.MOMENT), -moment if wheel.radius > 0 else moment)
        )
    return {
        "masses": mass_context(mechanism),
        "given": [str(load.size) for load in loads if load.cause in (Cause.GIVEN, Cause.RESISTANCE)],
        "own": list(_body_loads(solution, loads)),
        "angles": list(map(str, angles)),
        "lines": lines,
        "result": result,
        "reactions": [
            (notation.reaction(r.on, r.source).of(abs(r.force[0]), Unit.NEWTON), protractor(complex(r.force[0])))
            for r in solution.equilibrium.reactions
            if abs(r.force[0]) > _NOISE * max(abs(load.value) for load in loads)
        ]
        if loads
        else [],
    }


def _degrees(vector: complex) -> float:
    return round(math.degrees(cmath.phase(vector)), 9)


def _body_loads(solution: LinkageSolution, loads: list[Action]) -> Iterator[str]:
    motion, mechanism = solution.motion, solution.mechanism
    for load in loads:
        link = mechanism.links[load.link]
        mass = Quantity(f"m_{{{link.number}}}", link.mass)
        if load.cause is Cause.WEIGHT:
            yield worked(load.size, mass * Quantity("g", mechanism.gravity))
        elif load.cause is Cause.INERTIA and isinstance(load, Force):
            gain = abs(motion.acceleration(link.number, motion.position(link.number, link.centre))[0])
            yield worked(load.size, mass * Quantity(f"a_{{{name_markup(link.centre)}}}", gain))
        elif load.cause is Cause.INERTIA:
            gain = abs(motion.epsilon(link.number)[0])
            yield worked(
                load.size, Quantity(f"J_{{S{link.number}}}", link.inertia) * Quantity(f"ε_{{{link.number}}}", gain)
            )

"""For the chapter on the flywheel."""

import math

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Context, Desk
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import PI, Quantity, call, worked
from sheetgen.formula.numbers import headed
from sheetgen.topics.cycle.figures.graphs import angle_scale
from sheetgen.topics.cycle.forces import forces_at
from sheetgen.topics.cycle.model import Model
from sheetgen.topics.cycle.naming import notation_of
from sheetgen.topics.cycle.steps import angle_scale_line, degrees, turn_context
from sheetgen.topics.cycle.tables import tabulated
from sheetgen.topics.flywheel.figures.diagrams import Diagrams
from sheetgen.topics.flywheel.naming import CONSTANT, DRAG, EXTREMES, ROUGH, SWING, VARIABLE, indexed, names_of
from sheetgen.topics.flywheel.running import fluctuation
from sheetgen.topics.flywheel.solution import FlywheelSolution
from sheetgen.topics.flywheel.wheel_steps import rim_context
from sheetgen.topics.linkage.steps.assignment import inertia_of

_SLOPE = r"J'_{\text{II}}"


def values_table(desk: Desk, solution: FlywheelSolution) -> Table:
    turn, steady, names = solution.turn, solution.steady, names_of(solution)
    at = solution.reduced_at(turn.at(turn.divisions(turn.span)))
    work, energy = (np.interp(at.turned, turn.fine.turned, v) for v in (solution.reduced.work, steady.asked.energy))
    columns = [
        (headed("φ", Unit.DEGREE), np.degrees(at.turned)),
        (headed(names.load_moment, Unit.MOMENT), at.moment),
        (headed(VARIABLE, Unit.INERTIA), at.inertia),
        (headed(names.load_work, Unit.JOULE), work),
        (headed("ΔT", Unit.JOULE), energy),
        (headed(names.omega, Unit.OMEGA), steady.speed(at)),
        (headed(names.epsilon, Unit.EPSILON), steady.acceleration(at)),
    ]
    return tabulated(desk, range(len(at.turned)), columns)


def _reduction(desk: Desk, solution: FlywheelSolution) -> Context:
    """Both sums written out at the given position."""
    turn, at, names = solution.turn, solution.at_drive, names_of(solution)
    drag = Quantity(DRAG, float(solution.drag_at(turn.given)[0]), Unit.MOMENT)
    moment = Quantity(names.load_moment, float(at.moment[0]), Unit.MOMENT)
    inertia = Quantity(VARIABLE, float(at.inertia[0]), Unit.INERTIA)
    sums = Model(desk, turn.given).worked_sums(moment, inertia, turn.mechanism.drive.link, [drag] * bool(drag.value))
    law = solution.brief.drag
    return sums | {
        "position": "$φ^{*}$",
        "drag": law and {"moment": Quantity("M_{ω0}", law[0], Unit.MOMENT), "exponent": Quantity("k", law[1])},
    }


def _work(desk: Desk, solution: FlywheelSolution, diagrams: Diagrams) -> Context:
    turn, names = solution.turn, names_of(solution)
    moment, work = desk.scale("M", diagrams.moment, Unit.MOMENT), desk.scale("A", diagrams.work, Unit.JOULE)
    product = moment.quantity * angle_scale(desk, turn, diagrams.per_degree).quantity
    distance = diagrams.pole_distance
    steady = Quantity(names.shaft_moment, solution.reduced.steady_moment, Unit.MOMENT)
    total = Quantity(names.load_work, -steady.value * turn.span, Unit.JOULE)
    return {
        "angle_scale": angle_scale_line(desk, turn, turn.span, diagrams.per_degree),
        "moment_scale": moment,
        "distance": distance,
        "scale": worked(work.quantity, product * distance if desk.classic else product / distance),
        "total": total,
        "steady": worked(steady, -total / (2 * turn.turns * PI)),
        "swing": Quantity(
            r"ΔT_{\text{max}} - ΔT_{\text{min}}", float(np.ptp(solution.steady.asked.energy)), Unit.JOULE
        ),
    }


def _mean(solution: FlywheelSolution) -> Quantity:
    return Quantity(indexed("ω", "mean"), solution.turn.speed, Unit.OMEGA)


def _crank_inertia(solution: FlywheelSolution) -> Quantity:
    """About its pivot: under the name that it has among the data, if that is where its centre is."""
    mechanism, value = solution.turn.mechanism, solution.reduced.crank_inertia
    given = inertia_of(mechanism.links[mechanism.drive.link])
    return given if math.isclose(given.value, value) else Quantity(indexed("J", "crank"), value, Unit.INERTIA)


def _own_inertia(solution: FlywheelSolution) -> Quantity:
    rotor = solution.brief.motor and solution.brief.motor.inertia
    return Quantity("J_{0}", solution.steady.own_inertia, Unit.INERTIA) if rotor else _crank_inertia(solution)


def _mertsalov(solution: FlywheelSolution) -> Context:
    """The approximate inertia, and the exact one from the same curve drawn for the two extreme speeds."""
    running, mean, delta = solution.steady.asked, _mean(solution), Quantity("δ", solution.delta)
    high, low = (
        Quantity(rf"ΔT_{{\text{{I}}\,{name}}}", float(value), Unit.JOULE)
        for name, value in zip(EXTREMES, (running.first_energy.max(), running.first_energy.min()), strict=True)
    )
    swing, rough = (
        Quantity(SWING, high.value - low.value, Unit.JOULE),
        Quantity(ROUGH, running.by_mertsalov, Unit.INERTIA),
    )
    cuts, lines = [], []
    for tangent, letter, name in zip(running.tangents, "ab", EXTREMES, strict=True):
        energy, inertia = (
            Quantity("ΔT", float(running.energy[tangent.index])),
            Quantity(VARIABLE, float(running.reduced.inertia[tangent.index])),
        )
        cuts.append(Quantity(f"ΔT_{{{letter}}}", tangent.intercept, Unit.JOULE))
        lines.append(worked(cuts[-1], energy - inertia * Quantity(f"ω_{{{name}}}", tangent.omega) ** 2 / 2))
    return {
        "lines": [worked(swing, high - low), worked(rough, swing / (delta * mean**2))],
        "angles": [degrees(float(running.reduced.turned[tangent.index])) for tangent in running.tangents],
        "cuts": lines,
        "exact": worked(Quantity(CONSTANT, running.needed, Unit.INERTIA), (cuts[0] - cuts[1]) / (delta * mean**2)),
        "gap": round(100 * abs(rough.value / running.needed - 1), 2) if running.needed > 0 else 0,
    }


def _reconciled(desk: Desk, solution: FlywheelSolution) -> str:
    """The balancing moment of the force analysis, which takes the speed as given, from the moment on the shaft."""
    turn, steady, at, names = solution.turn, solution.steady, solution.at_drive, names_of(solution)
    sense, variable = turn.course.sense, Quantity(VARIABLE, float(at.inertia[0]))
    omega, epsilon = (
        Quantity(names.omega, float(steady.speed(at)[0])),
        Quantity(names.epsilon, float(steady.acceleration(at)[0])),
    )
    total = (
        Quantity(names.shaft_moment, solution.shaft_moment) - (Quantity(CONSTANT, steady.constant) + variable) * epsilon
    )
    total -= (omega**2 - _mean(solution) ** 2) * Quantity(_SLOPE, float(at.inertia_slope[0])) / 2
    if solution.brief.drag:
        total -= Quantity(DRAG, float(solution.drag_at(turn.given)[0]))
    balancing, given = float(forces_at(turn.given).balancing[0]), turn.mechanism.drive.acceleration
    if given:
        total += (_crank_inertia(solution) + variable) * Quantity("ε_{0}", sense * given)
        balancing += (at.crank_inertia + variable.value) * given
    symbol = notation_of(turn, classic=desk.classic).balancing("M")
    return worked(symbol.of(balancing, Unit.MOMENT), total if sense > 0 else -total)


def _signed(solution: FlywheelSolution) -> list[Quantity]:
    """The crank's speed and acceleration at the given position, counter-clockwise positive."""
    link, (omega, epsilon) = solution.turn.mechanism.drive.link, solution.true_motion
    return [
        Quantity(f"ω_{{{link}}}", omega, Unit.OMEGA),
        Quantity(f"ε_{{{link}}}", epsilon, Unit.EPSILON),
    ]


def tangents_context(desk: Desk, solution: FlywheelSolution, diagrams: Diagrams) -> Context:
    running, mean, delta = solution.steady.asked, _mean(solution), Quantity("δ", solution.delta)
    energy, inertia = desk.scale("T", diagrams.energy, Unit.JOULE), desk.scale("J", diagrams.inertia, Unit.INERTIA)
    above, below = (inertia, energy) if desk.classic else (energy, inertia)
    speeds, slopes = [], []
    *angles, segment = diagrams.measures
    shares = (1 + delta / 2, 1 - delta / 2)
    for tangent, name, share, angle in zip(running.tangents, EXTREMES, shares, angles, strict=True):
        omega = Quantity(f"ω_{{{name}}}", tangent.omega, Unit.OMEGA)
        speeds.append(worked(omega, mean * share))
        slopes.append(worked(angle, call("arctan", above.quantity * omega**2 / (2 * below.quantity))))
    needed = Quantity(CONSTANT, running.needed, Unit.INERTIA)
    lever = (
        energy.quantity * segment / (delta * mean**2) if desk.classic else segment / (energy.quantity * delta * mean**2)
    )
    own = _own_inertia(solution)
    flywheel = Quantity(indexed("J", "flywheel"), solution.steady.flywheel, Unit.INERTIA)
    return {
        "scales": [energy, inertia],
        "speeds": speeds,
        "level": diagrams.level and Quantity("ψ", angles[0].value, Unit.DEGREE, 2),
        "slopes": slopes,
        "segment": segment,
        "needed": worked(needed, lever),
        "own": own,
        "flywheel": worked(flywheel, needed - own) if solution.rim else "",
    }


def _motor(solution: FlywheelSolution) -> Context | None:
    if not (motor := solution.brief.motor) or not solution.motor_ratio:
        return None
    power, rotor = (
        Quantity(indexed("P", "rated"), motor.power, Unit.WATT),
        Quantity(indexed("J", "motor"), motor.inertia),
    )
    rated, idle = Quantity(indexed("ω", "rated"), motor.rated, Unit.OMEGA), Quantity("ω_{0}", motor.idle, Unit.OMEGA)
    stiffness, ratio = Quantity("β", motor.stiffness, "flywheel.N_m_s"), Quantity("u", solution.motor_ratio)
    efficiency, steady = Quantity("η", solution.brief.efficiency), solution.steady
    crank = _crank_inertia(solution)
    return {
        "data": [power, rated, idle],
        "stiffness": worked(stiffness, power / (rated * (idle - rated))),
        "ratio": ratio,
        "line": [
            worked(Quantity("M_{0}", steady.stall, Unit.MOMENT), efficiency * ratio * stiffness * idle),
            worked(Quantity("c", steady.droop, "flywheel.N_m_s"), efficiency * ratio**2 * stiffness),
        ],
        "own": worked(_own_inertia(solution), crank + rotor * ratio**2) if motor.inertia else "",
        "plain": Quantity(indexed("J", "flywheel"), solution.plain.flywheel, Unit.INERTIA),
        "load": round(100 * solution.power / motor.power),
    }


def _motion(solution: FlywheelSolution) -> Context:
    steady, at, names = solution.steady, solution.at_drive, names_of(solution)
    omega = Quantity(names.omega, float(steady.speed(at)[0]), Unit.OMEGA)
    epsilon = Quantity(names.epsilon, float(steady.acceleration(at)[0]), Unit.EPSILON)
    constant, variable = Quantity(CONSTANT, steady.constant, Unit.INERTIA), Quantity(VARIABLE, float(at.inertia[0]))
    start = Quantity("T_{0}", steady.start_energy, Unit.JOULE)
    upper = steady.actual.tangents[0]
    gain = Quantity("ΔT", float(np.interp(at.turned[0], solution.reduced.turned, steady.actual.energy)))
    shaft = Quantity(names.shaft_moment, steady.stall - steady.droop * omega.value)
    surplus = shaft + Quantity(names.load_moment, float(at.moment[0]))
    slope = Quantity(_SLOPE, float(at.inertia_slope[0]))
    integrated = fluctuation(solution.integrated)
    ends = [
        Quantity(f"ω_{{{name}}}", float(value), Unit.OMEGA)
        for name, value in zip(EXTREMES, (solution.integrated.max(), solution.integrated.min()), strict=True)
    ]
    fastest, intercept = Quantity(r"ω_{\text{max}}", upper.omega), Quantity("ΔT_{a}", upper.intercept, Unit.JOULE)
    touched = Quantity("ΔT", float(steady.actual.energy[upper.index]))
    return {
        "constant": constant,
        "cut": worked(
            intercept, touched - Quantity(VARIABLE, float(solution.reduced.inertia[upper.index])) * fastest**2 / 2
        ),
        "start": worked(start, constant * fastest**2 / 2 - intercept),
        "lines": [
            worked(omega, call("sqrt", 2 * (start + gain) / (constant + variable))),
            worked(epsilon, (surplus - omega**2 * slope / 2) / (constant + variable)),
        ],
        "signed": _signed(solution),
        "shaft": Quantity(shaft.symbol, abs(shaft.value), Unit.MOMENT),
        "check": worked(Quantity("δ", integrated), 2 * (ends[0] - ends[1]) / (ends[0] + ends[1])),
        "gap": round(100 * abs(integrated - steady.actual.delta) / max(steady.actual.delta, 1e-6), 2),
    }


def headline(solution: FlywheelSolution) -> dict[str, Quantity]:
    return {
        "mean": _mean(solution),
        "delta": Quantity("δ", solution.delta),
        "actual": Quantity("δ", solution.steady.actual.delta),
        "inertia": Quantity(indexed("J", "flywheel"), solution.steady.flywheel, Unit.INERTIA),
        "power": Quantity("P", solution.power, Unit.WATT),
        "efficiency": Quantity("η", solution.brief.efficiency),
    }


def flywheel_context(desk: Desk, solution: FlywheelSolution, diagrams: Diagrams) -> Context:
    main, names = headline(solution), names_of(solution)
    shaft = Quantity(names.shaft_moment, solution.reduced.steady_moment)
    power = (-shaft if solution.is_engine else shaft) * main["mean"]
    if solution.brief.efficiency != 1:
        power = power * main["efficiency"] if solution.is_engine else power / main["efficiency"]
    return {
        **main,
        "turn": turn_context(desk, solution.turn),
        "alone": solution.alone,
        "engine": solution.is_engine,
        "true_motion": solution.brief.true_motion,
        "names": names,
        "reduction": _reduction(desk, solution),
        "work": _work(desk, solution, diagrams),
        "tangents": tangents_context(desk, solution, diagrams),
        "rim": rim_context(solution),
        "given_flywheel": solution.brief.inertia is not None,
        "by_mertsalov": solution.brief.mertsalov,
        "mertsalov": _mertsalov(solution),
        "reconciled": _reconciled(desk, solution) if solution.turn.mechanism.is_loaded else "",
        "given_epsilon": bool(solution.turn.mechanism.drive.acceleration),
        "motor": _motor(solution),
        "motion": _motion(solution),
        "power_line": worked(main["power"], power),
    }

"""For the chapter on the flywheel."""

import math

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Context, Desk
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import PI, Expression, Quantity, call, signed_sum, worked
from sheetgen.formula.numbers import headed
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.cycle.figures.graphs import angle_scale
from sheetgen.topics.cycle.naming import notation_of
from sheetgen.topics.cycle.steps import angle_scale_line, turn_context
from sheetgen.topics.cycle.tables import tabulated
from sheetgen.topics.flywheel.figures.diagrams import Diagrams
from sheetgen.topics.flywheel.naming import CONSTANT, EXTREMES, VARIABLE, indexed, names_of
from sheetgen.topics.flywheel.reduction import reduce
from sheetgen.topics.flywheel.rim import BORE_SHARE, WIDTH_SHARE, usual_diameter
from sheetgen.topics.flywheel.running import fluctuation
from sheetgen.topics.flywheel.solution import FlywheelSolution
from sheetgen.topics.linkage.loads import AppliedForce
from sheetgen.topics.linkage.poses import dots
from sheetgen.topics.linkage.steps.actions import named_loads
from sheetgen.topics.linkage.steps.assignment import inertia_of, mass_of


def values_table(desk: Desk, solution: FlywheelSolution) -> Table:
    turn, steady, names = solution.turn, solution.steady, names_of(solution)
    at = reduce(turn.at(turn.divisions(turn.span)))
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
    """Both sums written out at the position where the reduced moment is largest."""
    turn, names = solution.turn, names_of(solution)
    edges = turn.divisions(turn.span)[:-1]
    everywhere = reduce(turn.at(edges))
    index = int(np.argmax(np.abs(everywhere.moment) if everywhere.moment.any() else everywhere.inertia))
    sample = turn.at(edges[index : index + 1])
    motion, sense, crank = sample.motion, turn.course.sense, turn.course.structure.crank
    speed = Quantity(names.omega, turn.speed)

    def turning(link: int) -> Quantity:
        return Quantity(f"ω_{{{link}}}", abs(float(motion.omega(link)[0])))

    def moving(link: int, point: str) -> Quantity:
        velocity = motion.velocity(link, motion.position(link, point))
        return Quantity(f"v_{{{name_markup(point)}}}", float(abs(velocity[0])))

    powers: list[tuple[float, Expression]] = []
    loads = sample.external_loads
    for load, action in zip(loads, named_loads(loads, notation_of(turn, classic=desk.classic)), strict=True):
        if isinstance(load, AppliedForce):
            velocity = motion.velocity(load.link, motion.position(load.link, load.point))
            power, size = float(dots(load.value, velocity)[0]), moving(load.link, load.point)
            if abs(power) > 1e-9 * (whole := action.size.value * size.value) and size.value > 1e-9:
                angle = math.degrees(math.acos(min(max(power / whole, -1), 1)))
                cosine = call("cos", Quantity(f"α_{{{len(powers) + 1}}}", angle, Unit.DEGREE))
                powers.append((1, action.size * size * cosine))
        elif abs(power := float(load.value[0] * motion.links[load.link].first.turn[0]) * sense) > 1e-12:
            powers.append((power, action.size * turning(load.link)))
    energies: list[tuple[float, Expression]] = []
    for link in turn.mechanism.moving:
        if link.number != crank:
            if link.mass and link.centre not in turn.mechanism.links[0].points:
                energies.append((1, mass_of(link) * moving(link.number, link.centre) ** 2))
            if link.inertia and link.number not in turn.course.structure.translating:
                energies.append((1, inertia_of(link) * turning(link.number) ** 2))
    moment = Quantity(names.load_moment, float(everywhere.moment[index]), Unit.MOMENT)
    inertia = Quantity(VARIABLE, float(everywhere.inertia[index]), Unit.INERTIA)
    return {
        "position": index,
        "moment": worked(moment, 1 / speed * signed_sum(powers)) if powers else "",
        "inertia": worked(inertia, 1 / speed**2 * signed_sum(energies)) if energies else "",
    }


def _work(desk: Desk, solution: FlywheelSolution, diagrams: Diagrams) -> Context:
    turn, names = solution.turn, names_of(solution)
    moment, work = desk.scale("M", diagrams.moment, Unit.MOMENT), desk.scale("A", diagrams.work, Unit.JOULE)
    product = moment.quantity * angle_scale(desk, diagrams.per_degree).quantity
    distance = diagrams.pole_distance
    steady = Quantity(names.shaft_moment, solution.reduced.steady_moment, Unit.MOMENT)
    total = Quantity(names.load_work, -steady.value * turn.span, Unit.JOULE)
    return {
        "angle_scale": angle_scale_line(desk, turn.span, diagrams.per_degree),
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


def _tangents(desk: Desk, solution: FlywheelSolution, diagrams: Diagrams) -> Context:
    running, mean, delta = solution.steady.asked, _mean(solution), Quantity("δ", solution.brief.delta)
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
    own = Quantity("J_{0}", solution.steady.own_inertia, Unit.INERTIA)
    flywheel = Quantity(indexed("J", "flywheel"), solution.steady.flywheel, Unit.INERTIA)
    return {
        "scales": [energy, inertia],
        "speeds": speeds,
        "slopes": slopes,
        "segment": segment,
        "needed": worked(needed, lever),
        "own": own,
        "flywheel": worked(flywheel, needed - own) if solution.rim else "",
    }


def _rim(solution: FlywheelSolution) -> Context | None:
    if not (rim := solution.rim):
        return None
    brief, inertia = solution.brief, Quantity(indexed("J", "flywheel"), solution.steady.flywheel, Unit.INERTIA)
    ratio, on_shaft = Quantity(indexed("u", "flywheel"), brief.ratio), ""
    if brief.ratio != 1:
        reduced, inertia = inertia, Quantity(indexed("J'", "flywheel"), rim.inertia, Unit.INERTIA)
        on_shaft = worked(inertia, reduced / ratio**2)
    density = Quantity("ρ", rim.density, "flywheel.kg_m3")
    usual = Quantity("D", usual_diameter(rim.inertia, rim.density), Unit.METRE)
    share, slim = Quantity("k_{d}", BORE_SHARE), Quantity("k_{b}", WIDTH_SHARE)
    diameter, bore = Quantity("D", rim.diameter, Unit.METRE), Quantity("d", rim.bore, Unit.METRE)
    width, mass = Quantity("b", rim.width, Unit.METRE), Quantity("m", rim.mass, Unit.KILOGRAM)
    fastest = Quantity(r"ω_{\text{max}}", solution.steady.actual.tangents[0].omega)
    spin = fastest if brief.ratio == 1 else ratio * fastest
    return {
        "ratio": ratio,
        "on_shaft": on_shaft,
        "density": density,
        "shares": [share, slim],
        "usual": ""
        if brief.diameter
        else worked(usual, (32 * inertia / (PI * density * slim * (1 - share**4))) ** 0.2),
        "diameter": diameter,
        "sizes": [diameter, width, mass],
        "lines": [
            worked(bore, share * diameter),
            worked(width, 32 * inertia / (PI * density * (diameter**4 - bore**4))),
            worked(mass, density * width * (PI * (diameter**2 - bore**2) / 4)),
            worked(Quantity("v", solution.rim_speed, Unit.VELOCITY), spin * diameter / 2),
        ],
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
    crank = Quantity(indexed("J", "crank"), solution.reduced.crank_inertia)
    return {
        "data": [power, rated, idle],
        "stiffness": worked(stiffness, power / (rated * (idle - rated))),
        "ratio": ratio,
        "line": [
            worked(Quantity("M_{0}", steady.stall, Unit.MOMENT), efficiency * ratio * stiffness * idle),
            worked(Quantity("c", steady.droop, "flywheel.N_m_s"), efficiency * ratio**2 * stiffness),
        ],
        "own": worked(Quantity("J_{0}", steady.own_inertia, Unit.INERTIA), crank + rotor * ratio**2)
        if motor.inertia
        else "",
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
    slope = Quantity(r"J'_{\text{II}}", float(at.inertia_slope[0]))
    integrated = fluctuation(solution.integrated)
    ends = [
        Quantity(f"ω_{{{name}}}", float(value), Unit.OMEGA)
        for name, value in zip(EXTREMES, (solution.integrated.max(), solution.integrated.min()), strict=True)
    ]
    fastest, intercept = Quantity(r"ω_{\text{max}}", upper.omega), Quantity("ΔT_{a}", upper.intercept)
    signed = zip((names.omega, names.epsilon), solution.true_motion, (Unit.OMEGA, Unit.EPSILON), strict=True)
    return {
        "constant": constant,
        "start": worked(start, constant * fastest**2 / 2 - intercept),
        "lines": [
            worked(omega, call("sqrt", 2 * (start + gain) / (constant + variable))),
            worked(epsilon, (surplus - omega**2 * slope / 2) / (constant + variable)),
        ],
        "signed": [Quantity(*each) for each in signed],
        "shaft": Quantity(shaft.symbol, abs(shaft.value), Unit.MOMENT),
        "check": worked(Quantity("δ", integrated), 2 * (ends[0] - ends[1]) / (ends[0] + ends[1])),
        "gap": round(100 * abs(integrated - steady.actual.delta) / max(steady.actual.delta, 1e-6), 2),
    }


def headline(solution: FlywheelSolution) -> dict[str, Quantity]:
    return {
        "mean": _mean(solution),
        "delta": Quantity("δ", solution.brief.delta),
        "actual": Quantity("δ", solution.steady.actual.delta),
        "inertia": Quantity(indexed("J", "flywheel"), solution.steady.flywheel, Unit.INERTIA),
        "power": Quantity("P", solution.power, Unit.WATT),
        "efficiency": Quantity("η", solution.brief.efficiency),
    }


def flywheel_context(desk: Desk, solution: FlywheelSolution, diagrams: Diagrams) -> Context:
    main, names = headline(solution), names_of(solution)
    power = call("abs", Quantity(names.shaft_moment, solution.reduced.steady_moment)) * main["mean"]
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
        "tangents": _tangents(desk, solution, diagrams),
        "rim": _rim(solution),
        "motor": _motor(solution),
        "motion": _motion(solution),
        "power_line": worked(main["power"], power),
    }

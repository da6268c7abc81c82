"""The arithmetic of the Cardan joint's chapter."""

import math

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import QUARTER_TURN, Expression, Quantity, call
from sheetgen.topics.cardan.solution import CardanSolution
from sheetgen.topics.drives.steps import Working


def working(solution: CardanSolution) -> Working:
    work, cardan = Working(), solution.cardan
    work.state("speed", "ω_1", abs(solution.omega), Unit.OMEGA)
    for number, bend in enumerate(cardan.bends, 1):
        work.state(f"bend{number}", f"α_{number}" if cardan.is_double else "α", math.degrees(bend), Unit.DEGREE)
    if cardan.is_double:
        work.state("phase", "ψ", math.degrees(cardan.phase), Unit.DEGREE)
    _position(work, solution)
    work.begin("first")
    _extremes(work, solution, 2, work["bend1"])
    if cardan.is_double:
        _both_joints(work, solution)
    return work


def _ratio(bend: Quantity, angle: Quantity) -> Expression:
    return (1 - call("sin", bend) ** 2 * call("cos", angle) ** 2) / call("cos", bend)


def _slowing(omega: Quantity, bend: Quantity, angle: Quantity) -> Expression:
    """Minus the acceleration that one joint adds; `omega` is the speed of its driven shaft."""
    return omega**2 * call("sin", bend) * call("tan", bend) * call("sin", 2 * angle)


def _position(work: Working, solution: CardanSolution) -> None:
    cardan, at, speed = solution.cardan, np.radians([solution.position]), work["speed"]
    shafts, bend = cardan.shafts(at), work["bend1"]
    omegas = [speed.value * float(shaft.first[0]) for shaft in shafts]
    epsilons = [speed.value**2 * float(shaft.second[0]) for shaft in shafts]
    angle = work.state("position", "φ_1", solution.position, Unit.DEGREE)
    work.begin("position")
    sine, cosine, factor = call("sin", angle), call("cos", angle), call("cos", bend)
    lead = call("arctan", (1 - factor) * sine * cosine / (factor * cosine**2 + sine**2))
    turned = work.derive("turned", "φ_2", math.degrees(shafts[0].angle[0]), Unit.DEGREE, angle + lead)
    ratio = work.derive("ratio", "u_{12}", speed.value / omegas[0], "", _ratio(bend, angle))
    omega = work.derive("omega", "ω_2", omegas[0], Unit.OMEGA, speed / ratio)
    epsilon = work.derive("epsilon", "ε_2", epsilons[0], Unit.EPSILON, -_slowing(omega, bend, angle))
    if cardan.is_double:
        work.begin("second_position")
        yoke = work.derive("yoke", "θ", None, Unit.DEGREE, turned + QUARTER_TURN + work["phase"])
        second = work.derive("second_ratio", "u_{23}", omegas[0] / omegas[1], "", _ratio(work["bend2"], yoke))
        ratio = work.derive("ratio", "u_{13}", speed.value / omegas[1], "", ratio * second)
        omega = work.derive("omega", "ω_3", omegas[1], Unit.OMEGA, speed / ratio)
        epsilon = work.derive(
            "epsilon", "ε_3", epsilons[1], Unit.EPSILON, epsilon / second - _slowing(omega, work["bend2"], yoke)
        )
    if solution.is_loaded:
        work.begin("moment")
        load = work.state("load", f"M_{len(shafts) + 1}", solution.moment, Unit.MOMENT)
        inertia = work.state("inertia", "J", solution.inertia, Unit.INERTIA)
        work.derive("moment", "M_1", solution.driving_moment(at)[0], Unit.MOMENT, (load + inertia * epsilon) / ratio)
        work.state("least_moment", r"M_{1\,\min}", solution.moment_range[0], Unit.MOMENT)
        work.state("most_moment", r"M_{1\,\max}", solution.moment_range[1], Unit.MOMENT)


def _extremes(work: Working, solution: CardanSolution, shaft: int, bend: Quantity) -> None:
    """Of a shaft that turns as if through one joint bent by `bend`."""
    found, speed, factor = solution.cardan.unevenness[shaft - 2], work["speed"], call("cos", bend)
    fastest = work.derive("fastest", rf"ω_{{{shaft}\,\max}}", speed.value * found.fastest, Unit.OMEGA, speed / factor)
    slowest = work.derive("slowest", rf"ω_{{{shaft}\,\min}}", speed.value / found.fastest, Unit.OMEGA, speed * factor)
    work.derive("fluctuation", f"δ_{shaft}", found.fluctuation, "", (fastest - slowest) / speed)
    swing = call("arctan", (1 - factor) / (2 * call("sqrt", factor)))
    work.derive("swing", f"Δ_{shaft}", math.degrees(found.swing), Unit.DEGREE, swing)
    work.state("steepest", rf"ε_{{{shaft}\,\max}}", speed.value**2 * abs(found.steepest), Unit.EPSILON)
    work.state("least_ratio", r"u_{\min}", 1 / found.fastest)
    work.state("most_ratio", r"u_{\max}", found.fastest)


def _both_joints(work: Working, solution: CardanSolution) -> None:
    found = solution.cardan.unevenness[-1]
    work.values |= {f"middle_{name}": work[name] for name in ("fluctuation", "steepest")}
    if solution.cardan.is_uniform:
        work.state("constant_ratio", "u_{13}", 1.0)
        for name in ("fastest", "slowest", "fluctuation", "swing", "steepest", "least_ratio", "most_ratio"):
            del work.values[name]
        return
    work.begin("equivalent")
    first, second = (work.derive(f"cosine{n}", f"c_{n}", None, "", call("cos", work[f"bend{n}"])) for n in (1, 2))
    unequal = (first - second) ** 2 * call("cos", work["phase"]) ** 2
    unphased = (1 - first * second) ** 2 * call("sin", work["phase"]) ** 2
    excess = work.derive("excess", "d", found.excess, "", (unequal + unphased) / (first * second))
    angle = call("arccos", 2 / (2 + excess + call("sqrt", excess * (excess + 4))))
    bend = work.derive(
        "equivalent", r"α_{\word{cardan.equivalent}}", math.degrees(found.equivalent_bend), Unit.DEGREE, angle
    )
    work.begin("second")
    _extremes(work, solution, 3, bend)

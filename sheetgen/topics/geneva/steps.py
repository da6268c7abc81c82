"""The arithmetic of the Geneva drive's chapter."""

import math

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import HALF_TURN, PI, Expression, call, signed_sum
from sheetgen.topics.drives.steps import Working
from sheetgen.topics.geneva.mechanism import TIP, radial_share
from sheetgen.topics.geneva.solution import DIVISIONS, GenevaSolution
from sheetgen.topics.geneva.sweep import peak

SHOWN = DIVISIONS // 3
"""The position worked in full."""


def working(solution: GenevaSolution) -> Working:
    work = Working()
    _timing(work, solution)
    _sizes(work, solution)
    _motion(work, solution)
    if solution.brief.load:
        _forces(work, solution)
    return work


def _timing(work: Working, solution: GenevaSolution) -> None:
    geneva = solution.brief.geneva
    slots, pins = work.state("slots", "z", geneva.slots), work.state("pins", "k", geneva.pins)
    moving = work.state("moving", r"t_{\word{geneva.motion}}", geneva.share * geneva.cycle, Unit.SECOND)
    resting = work.state("resting", r"t_{\word{geneva.dwell}}", (1 - geneva.share) * geneva.cycle, Unit.SECOND)
    share, speed = work.state("share", "K", geneva.share), work.state("speed", "ω_1", geneva.speed, Unit.OMEGA)
    work.begin("share")
    if solution.brief.from_timing:
        work.show("share", moving / (moving + resting))
        work.begin("radial")
        work.derive("radial", "K_0", radial_share(geneva.slots, geneva.pins), "", pins * (slots - 2) / (2 * slots))
        work.begin("times")
        work.show("speed", 2 * PI / (pins * (moving + resting)))
    else:
        work.show("share", pins * (slots - 2) / (2 * slots))
        work.begin("times")
        work.show("moving", 2 * PI * share / (pins * speed))
        work.show("resting", 2 * PI * (1 - share) / (pins * speed))


def _sizes(work: Working, solution: GenevaSolution) -> None:
    geneva = solution.brief.geneva
    distance = work.state("distance", "L", geneva.distance, Unit.METRE, 6)
    work.begin("angles")
    phi = work.derive(
        "phi", "φ_1", math.degrees(geneva.crank_angle), Unit.DEGREE, HALF_TURN * work["share"] / work["pins"]
    )
    beta = work.derive("beta", "β_1", math.degrees(geneva.cross_angle), Unit.DEGREE, HALF_TURN / work["slots"])
    work.begin("triangle")
    sides: list[Expression] = [distance * call("sin", angle) for angle in (beta, phi)]
    if not geneva.is_radial:
        sides = [side / call("sin", phi + beta) for side in sides]
    crank = work.derive("crank", "r_1", geneva.crank, Unit.METRE, sides[0])
    work.derive("mouth", r"r_{2\,\max}", geneva.mouth, Unit.METRE, sides[1])
    work.derive("bottom", r"r_{2\,\min}", geneva.bottom, Unit.METRE, distance - crank)
    if not geneva.is_radial:
        work.begin("offset")
        work.derive("offset", "h", geneva.offset, Unit.METRE, distance * call("cos", phi) - crank)
    work.begin("lock")
    pin = work.state("pin", r"r_{\word{geneva.pin}}", solution.brief.pin_radius, Unit.METRE)
    work.derive("lock", r"R_{\word{geneva.lock}}", solution.lock_radius, Unit.METRE, crank - TIP * pin)


def _motion(work: Working, solution: GenevaSolution) -> None:
    motion, is_radial = solution.positions, solution.brief.geneva.is_radial
    crank, distance, speed = work["crank"], work["distance"], work["speed"]

    def angle(name: str, symbol: str, expression: Expression) -> Expression:
        return work.derive(f"at_{name}", symbol, math.degrees(getattr(motion, name)[SHOWN]), Unit.DEGREE, expression)

    work.begin("position")
    turned = work.state("turned", "φ", math.degrees(motion.turned[SHOWN]), Unit.DEGREE)
    alpha = angle("alpha", "α", work["phi"] - turned)
    run = distance - crank * call("cos", alpha)
    beta = angle("beta", "β", call("arctan", crank * call("sin", alpha) / run))
    reach = work.derive("reach", "r_2", motion.reach[SHOWN], Unit.METRE, run / call("cos", beta))
    if is_radial:
        gamma, arm = angle("gamma", "γ", alpha + beta), reach
    else:
        delta = angle("delta", "δ", call("arcsin", work["offset"] / reach))
        gamma = angle("gamma", "γ", alpha + beta + delta)
        arm = work.derive("arm", "s", None, Unit.METRE, reach * call("cos", delta))
    work.begin("velocity")
    omega = work.derive("omega", "ω_2", motion.omega[SHOWN], Unit.OMEGA, speed * crank * call("cos", gamma) / arm)
    along = speed * crank * call("sin", gamma)
    sliding = work.derive(
        "sliding", "v_r", motion.sliding[SHOWN], Unit.VELOCITY, along if is_radial else along - omega * work["offset"]
    )
    work.begin("acceleration")
    across = speed**2 * crank * call("sin", gamma) + 2 * omega * sliding
    across = across if is_radial else across + omega**2 * work["offset"]
    work.derive("epsilon", "ε_2", motion.epsilon[SHOWN], Unit.EPSILON, across / arm)
    work.state("max_omega", r"ω_{2\,\max}", peak(solution.sweep.motion.omega), Unit.OMEGA)
    work.state("max_epsilon", r"\abs{ε_2}_{\max}", peak(solution.sweep.motion.epsilon), Unit.EPSILON)
    work.state("entry_epsilon", "ε_2", motion.epsilon[0], Unit.EPSILON)
    if is_radial:
        work.begin("fastest")
        work.show("max_omega", speed * crank / work["bottom"])
    else:
        work.state("exit_omega", r"ω_{2\,\word{geneva.exit}}", solution.exit_omega, Unit.OMEGA)


def _forces(work: Working, solution: GenevaSolution) -> None:
    load, found, sweep = solution.brief.load, solution.position_forces, solution.sweep
    assert load is not None
    moment, inertia = (
        work.state("load", "M_2", load.moment, Unit.MOMENT),
        work.state("inertia", "J", load.inertia, Unit.INERTIA),
    )
    drag, crank, gamma = work.state("slot_friction", "f", load.slot_friction), work["crank"], work["at_gamma"]
    # In this position the pin is going in, which settles the sense of its friction.
    side = 1.0 if found.pressure[SHOWN] >= 0 else -1.0
    cross_arm: list[tuple[float, Expression]] = [(1, work.values.get("arm", work["reach"]))]
    crank_arm: list[tuple[float, Expression]] = [(1, crank * call("cos", gamma))]
    if load.slot_friction:
        crank_arm.append((side, drag * crank * call("sin", gamma)))
        if "offset" in work.values:
            cross_arm.append((side, drag * work["offset"]))
    if load.journal_friction:
        work.begin("circles")
        friction = work.state("journal_friction", r"f_{\word{drives.journal}}", load.journal_friction)
        for n, terms, sign in ((1, crank_arm, side), (2, cross_arm, -side)):
            journal = work.state(f"journal{n}", f"e_{n}", load.journals[n - 1], Unit.METRE)
            circle = friction * journal * call("sqrt", 1 + drag**2)
            terms.append((sign, work.derive(f"circle{n}", f"ρ_{n}", load.circles[n - 1], Unit.METRE, circle)))
    work.begin("pressure")
    needed = (inertia * work["epsilon"] + moment) / signed_sum(cross_arm)
    pressure = work.derive("pressure", "N", found.pressure[SHOWN], Unit.NEWTON, needed)
    work.begin("moment")
    driving = work.derive("moment", "M_1", found.moment[SHOWN], Unit.MOMENT, pressure * signed_sum(crank_arm))
    work.derive("power", "P", found.power[SHOWN], Unit.WATT, driving * work["speed"])
    work.state("max_pressure", r"\abs{N}_{\max}", peak(sweep.forces.pressure), Unit.NEWTON)
    work.state("max_moment", r"M_{1\,\max}", sweep.forces.moment.max(), Unit.MOMENT)
    work.state("max_power", r"P_{\max}", sweep.forces.power.max(), Unit.WATT)
    if sweep.efficiency is not None:
        work.begin("efficiency")
        useful = work.derive("useful", "A_2", None, Unit.JOULE, 2 * PI * moment / work["slots"])
        spent = work.state("work", "A_1", useful.value / sweep.efficiency, Unit.JOULE)
        work.derive("efficiency", "η", sweep.efficiency, "", useful / spent)
        work.derive(
            "mean_power", r"P_{\word{geneva.mean}}", None, Unit.WATT, spent / (work["moving"] + work["resting"])
        )

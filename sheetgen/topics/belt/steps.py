"""The arithmetic of the belt drive's chapter."""

import math

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import HALF_TURN, PI, Quantity, call
from sheetgen.topics.belt.solution import BeltSolution
from sheetgen.topics.drives.steps import MEGAPASCAL, Working
from sheetgen.topics.drives.traction_steps import moments, powers, state_duty


def working(solution: BeltSolution) -> Working:
    work = Working()
    state_duty(work, solution.drive.belt.duty, Unit.METRE)
    _geometry(work, solution)
    _tightening(work, solution)
    _tensions(work, solution)
    _grip(work, solution)
    return work


def _geometry(work: Working, solution: BeltSolution) -> None:
    belt = solution.drive.belt
    distance = work.state("distance", "L", belt.distance, Unit.METRE, 6)
    work.begin("arms")
    for n, arm in enumerate(belt.arms, 1):
        if belt.thickness:
            thickness = work.state("thickness", "h", belt.thickness, Unit.METRE)
            work.derive(f"arm{n}", f"R'_{n}", arm, Unit.METRE, work[f"radius{n}"] + thickness / 2)
        else:
            work.values[f"arm{n}"] = work[f"radius{n}"]
    first, second = work["arm1"], work["arm2"]
    work.begin("wraps")
    rise = second + first if belt.crossed else second - first
    slope = work.derive("slope", "γ", math.degrees(belt.slope), Unit.DEGREE, call("arcsin", rise / distance))
    angles = (HALF_TURN + 2 * slope if belt.crossed else HALF_TURN - 2 * slope, HALF_TURN + 2 * slope)
    for n, (wrap, angle) in enumerate(zip(belt.wraps, angles, strict=True), 1):
        work.derive(f"wrap{n}", f"α_{n}", wrap, Unit.RADIAN, PI * angle / HALF_TURN)
    length = 2 * distance * call("cos", slope) + first * work["wrap1"] + second * work["wrap2"]
    work.derive("length", r"L_{\word{belt.belt}}", belt.length, Unit.METRE, length)


def _tightening(work: Working, solution: BeltSolution) -> None:
    drive, belt, duty = solution.drive, solution.drive.belt, solution.drive.belt.duty
    area = work.state("area", "s", belt.area * 1e6, "drives.mm2")
    work.state("modulus", "E", belt.modulus / 1e6, MEGAPASCAL)
    work.begin("speed_of_belt")
    speed = work.derive("belt_speed", "v_1", belt.speed, Unit.VELOCITY, work["omega1"] * work["arm1"])
    work.state("centrifugal", "F_v", belt.centrifugal, Unit.NEWTON)
    if belt.density:
        density = work.state("density", "ρ", belt.density, Unit.DENSITY)
        work.begin("centrifugal")
        work.show("centrifugal", density * Quantity("s", belt.area) * speed**2)
    friction = work["friction"]
    if belt.groove is not None:
        work.begin("groove")
        groove = work.state("groove", "θ", math.degrees(belt.groove), Unit.DEGREE)
        friction = work.derive("wedged", "f'", belt.friction, "", friction / call("sin", groove / 2))
    work.values["holding"] = friction
    work.begin("euler")
    for n, (wrap, grip) in enumerate(zip(belt.wraps, belt.grips, strict=True), 1):
        ratio = work.derive(
            f"euler{n}", f"m_{n}", math.exp(belt.friction * wrap), "", call("exp", friction * work[f"wrap{n}"])
        )
        work.derive(f"grip{n}", f"k_{n}", grip, "", (ratio - 1) / (ratio + 1))
    work.values["grip"] = work["grip1" if belt.grips[0] <= belt.grips[1] else "grip2"]
    work.begin("pretension")
    pull = work.state("pull", "F_t", solution.running.pull, Unit.NEWTON)
    pretension = work.state("pretension", "F_0", drive.pretension, Unit.NEWTON)
    initial = work.state("initial", "σ_0", drive.pretension / belt.area / 1e6, MEGAPASCAL)
    if duty.set_by == "grip_margin":
        work.show("pretension", work["wanted"] * pull / (2 * work["grip"]) + work["centrifugal"])
    work.show(*(("pretension", initial * area) if duty.set_by == "stress" else ("initial", pretension / area)))
    work.begin("pressing")
    work.derive("pressing", "S", drive.pressing_tension, Unit.NEWTON, 2 * (pretension - work["centrifugal"]))


def _tensions(work: Working, solution: BeltSolution) -> None:
    drive, running, slope, pull = solution.drive, solution.running, work["slope"], work["pull"]
    reaction = call("sqrt", (work["pressing"] * call("cos", slope)) ** 2 + (pull * call("sin", slope)) ** 2)
    moments(work, running, (work["arm1"], work["arm2"]), reaction)
    work.begin("creep")
    pretension, (tight, slack) = work["pretension"], drive.tensions(running)
    stiffness = work.derive("stiffness", "C", drive.stiffness, Unit.NEWTON, work["modulus"] * work["area"] + pretension)
    creep = work.state("creep", "ξ", running.creep)
    moving = pull + work["centrifugal"] * creep * (1 - creep)
    difference = work.derive("difference", "ΔF", tight - slack, Unit.NEWTON, moving)
    work.show("creep", 2 * difference / (2 * stiffness + difference))
    work.begin("tensions")
    work.derive("tight", "F_1", tight, Unit.NEWTON, pretension + difference / 2)
    work.derive("slack", "F_2", slack, Unit.NEWTON, pretension - difference / 2)
    work.derive("traction", "φ", drive.traction(running), "", difference / (2 * pretension))
    work.derive("stress", "σ_1", solution.stress / 1e6, MEGAPASCAL, work["tight"] / work["area"])
    powers(work, running, work["arm2"] / (work["arm1"] * (1 - creep)))


def _grip(work: Working, solution: BeltSolution) -> None:
    drive, pull, pressing = solution.drive, work["pull"], work["pressing"]
    work.begin("margins")
    for n, margin in enumerate(drive.margins(pull.value), 1):
        work.derive(f"margin{n}", f"β_{n}", margin, "", work[f"grip{n}"] * pressing / pull)
    work.state("margin", "β", solution.running.margin)
    work.begin("linear")
    for n, margin in enumerate(drive.linear_margins(pull.value), 1):
        work.derive(f"linear{n}", f"β'_{n}", margin, "", work["holding"] * work[f"wrap{n}"] * pressing / (2 * pull))
    work.begin("creep_arc")
    arc = call("ln", (pressing + pull) / (pressing - pull)) / work["holding"]
    work.derive("creep_arc", r"α_{\word{belt.creep}}", drive.creep_arc(pull.value), Unit.RADIAN, arc)
    if (needed := solution.needed_pretension) is not None:
        work.state("needed", "F_0", needed, Unit.NEWTON)

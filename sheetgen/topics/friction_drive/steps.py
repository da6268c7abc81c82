"""The arithmetic of the friction drive's chapter. The contact is worked in millimetres and megapascals."""

import math

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import PI, Expression, Quantity, call
from sheetgen.topics.drives.steps import MEGAPASCAL, Working
from sheetgen.topics.drives.traction_steps import moments, powers, state_duty
from sheetgen.topics.friction_drive.mechanics import Wheels
from sheetgen.topics.friction_drive.solution import FrictionDriveSolution


def working(solution: FrictionDriveSolution) -> Working:
    work, drive, running = Working(), solution.drive, solution.running
    state_duty(work, drive.wheels.duty, Unit.MILLIMETRE)
    pull = work.state("pull", "F_t", running.pull, Unit.NEWTON)
    _wheels(work, solution)
    _contact(work, solution)
    arms = Quantity("l_1", drive.arms[0]), Quantity("l_2", drive.arms[1])
    across: list[Expression] = [work["force"]]
    if drive.wheels.shaft_angle:
        work.begin("thrust")
        for n in (1, 2):
            work.derive(f"axial{n}", f"F_{{a{n}}}", None, Unit.NEWTON, work["force"] * call("sin", work[f"cone{n}"]))
        across = [
            work.derive(f"radial{n}", f"F_{{r{n}}}", None, Unit.NEWTON, work["force"] * call("cos", work[f"cone{n}"]))
            for n in (1, 2)
        ]
    moments(work, running, arms, *(call("sqrt", force**2 + pull**2) for force in across))
    powers(work, running, work["arm2"] / work["arm1"])
    work.begin("margin")
    work.derive("margin", "β", running.margin, "", work["friction"] * work["force"] / pull)
    if needed := solution.regulated(drive.wheels.duty.moment):
        work.state("needed", "F", needed.force, Unit.NEWTON)
        work.state("steady", "η", needed.under(drive.wheels.duty.moment).efficiency)
    return work


def _wheels(work: Working, solution: FrictionDriveSolution) -> None:
    wheels, first, second = solution.drive.wheels, work["radius1"], work["radius2"]
    work.state("width", "b", 1e3 * wheels.width, Unit.MILLIMETRE)
    if solution.width_ratio is not None:
        work.begin("width")
        work.show("width", 2 * work.state("width_ratio", "ψ", solution.width_ratio) * first)
    if wheels.shaft_angle:
        first, second = _cones(work, wheels)
    work.begin("reduced")
    work.derive("radius", "R", 1e3 * wheels.reduced_radius, Unit.MILLIMETRE, first * second / (first + second))
    materials = list(dict.fromkeys(zip(wheels.moduli, wheels.poissons, strict=True)))
    yields: list[tuple[Quantity, Expression]] = []
    for n, (modulus, poisson) in enumerate(materials, 1):
        index = f"_{n}" if len(materials) == 2 else ""
        stated = work.state(f"modulus{n}", f"E{index}", modulus / 1e6, MEGAPASCAL)
        yields.append((stated, 1 - work.state(f"poisson{n}", f"ν{index}", poisson) ** 2))
    (stiff, lateral), (other, other_lateral) = yields[0], yields[-1]
    reduced = stiff / (2 * lateral) if len(yields) == 1 else stiff * other / (other * lateral + stiff * other_lateral)
    work.derive("modulus", "E^*", wheels.reduced_modulus / 1e6, MEGAPASCAL, reduced)


def _cones(work: Working, wheels: Wheels) -> list[Quantity]:
    """Returns the radii of curvature."""
    between = work.state("shaft_angle", "δ", math.degrees(wheels.shaft_angle), Unit.DEGREE, 6)
    work.begin("cones")
    slope = call("sin", between) / (work["radius2"] / work["radius1"] + call("cos", between))
    first = work.derive("cone1", "δ_1", math.degrees(wheels.cones[0]), Unit.DEGREE, call("arctan", slope))
    work.derive("cone2", "δ_2", math.degrees(wheels.cones[1]), Unit.DEGREE, between - first)
    work.begin("curvature")
    return [
        work.derive(
            f"curvature{n}", f"ρ_{n}", 1e3 * radius, Unit.MILLIMETRE, work[f"radius{n}"] / call("cos", work[f"cone{n}"])
        )
        for n, radius in enumerate(wheels.curvature_radii, 1)
    ]


def _contact(work: Working, solution: FrictionDriveSolution) -> None:
    drive, set_by = solution.drive, solution.drive.wheels.duty.set_by
    radius, modulus, width = work["radius"], work["modulus"], work["width"]
    force = work.state("force", "F", drive.force, Unit.NEWTON)
    line = work.state("line_load", "p", drive.line_load / 1e3, "drives.N_mm")
    stress = work.state("stress", "σ_0", drive.stress / 1e6, MEGAPASCAL)
    if set_by == "grip_margin":
        work.begin("force")
        work.show("force", work["wanted"] * work["pull"] / work["friction"])
    work.begin("pressing")
    if set_by == "stress":
        work.show("line_load", PI * stress**2 * radius / modulus)
        work.show("force", line * width)
    else:
        work.show("line_load", force / width)
        work.show("stress", call("sqrt", line * modulus / (PI * radius)))
    work.begin("contact")
    half = work.derive("half_width", "a", 1e3 * drive.half_width, Unit.MILLIMETRE, 2 * line / (PI * stress))
    for n, arm in enumerate(drive.arms, 1):
        flat = half * call("cos", work[f"cone{n}"]) if drive.wheels.shaft_angle else half
        work.derive(f"arm{n}", f"l_{n}", 1e3 * arm, Unit.MILLIMETRE, call("sqrt", work[f"radius{n}"] ** 2 - flat**2), 6)

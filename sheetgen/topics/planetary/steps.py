"""The worked arithmetic of a train, which the sheet and the note both print."""

import math
from collections.abc import Mapping
from functools import reduce
from operator import mul
from typing import Any

from sheetgen.base.units import Unit, rpm_of
from sheetgen.drafting.scales import Scale
from sheetgen.formula.calculation import HALF_TURN, PI, Expression, Quantity, call, worked
from sheetgen.formula.numbers import rounded
from sheetgen.topics.planetary import conditions
from sheetgen.topics.planetary.figures import primed
from sheetgen.topics.planetary.solution import TrainSolution
from sheetgen.topics.planetary.train import Placed, Wheel

READING = 1
"""Segments are read off the plan to this many decimals of a millimetre."""
LEAST_SEGMENT = 1.0


def ratio(source: str, output: str, value: float, held: str = "") -> Quantity:
    gap = r"\," if any(name.isdigit() and len(name) > 1 for name in (source, output)) else " "
    return Quantity(f"u_{{{source}{gap}{output}}}" + (f"^{{{held}}}" if held else ""), value)


def teeth(wheel: Wheel) -> Quantity:
    return Quantity(f"z_{{{wheel.name}}}", wheel.teeth)


def speed(name: str, omega: float) -> Quantity:
    return Quantity(f"ω_{{{name}}}", omega, Unit.OMEGA)


def overall_ratio(solution: TrainSolution) -> Quantity:
    return ratio(solution.stages[0].ends[0], solution.stages[-1].ends[1], solution.ratio)


def _mesh_ratio(driver: Wheel, driven: Wheel) -> Expression:
    quotient = teeth(driven) / teeth(driver)
    return quotient if driver.internal or driven.internal else -quotient


def _through(placed: Placed, backwards: bool = False) -> Expression:
    """The product of the ratios of the meshes, with the carrier held."""
    way = -1 if backwards else 1
    meshes = [mesh[::way] for mesh in placed.sized.stage.meshes[::way]]
    return reduce(mul, (_mesh_ratio(placed.wheels[i], placed.wheels[j]) for i, j in meshes))


def ratio_steps(placed: Placed) -> list[str]:
    stage, result = placed.sized.stage, ratio(*placed.ends, placed.sized.ratio)
    product = _through(placed, stage.first_fixed)
    if not stage.planetary:
        return [worked(result, product)]
    moving, fixed = (placed.wheels[i].name for i in stage.centrals)
    inverted = ratio(moving, fixed, product.evaluate(), placed.carrier)
    return [worked(inverted, product), worked(result, 1 / (1 - inverted) if stage.carrier_drives else 1 - inverted)]


def total_steps(solution: TrainSolution) -> list[str]:
    parts: list[Expression] = [ratio(*placed.ends, placed.sized.ratio) for placed in solution.stages]
    return [worked(overall_ratio(solution), reduce(mul, parts))] if len(parts) > 1 else []


def speed_steps(placed: Placed) -> list[str]:
    stage, wheels = placed.sized.stage, placed.wheels
    omega = {name: speed(name, value) for name, value in placed.speeds.items()}
    if not stage.planetary:
        steps = []
        for i, j in stage.meshes:
            driver = wheels[i - 1] if i and (i - 1, i) not in stage.meshes else wheels[i]
            onward = omega[driver.name] * teeth(wheels[i]) / teeth(wheels[j])
            steps.append(worked(omega[wheels[j].name], onward if stage.internal((i, j)) else -onward))
        return steps
    source, output = placed.ends
    fixed, planet = (wheels[0], wheels[1]) if stage.first_fixed else (wheels[-1], wheels[-2])
    rolling = teeth(fixed) / teeth(planet)
    return [
        worked(omega[output], omega[source] / ratio(source, output, placed.sized.ratio)),
        worked(omega[planet.name], omega[placed.carrier] * (1 - rolling if fixed.internal else 1 + rolling)),
    ]


def _centre_distance(placed: Placed, mesh: tuple[int, int]) -> tuple[Quantity, str]:
    first, second = (placed.wheels[i] for i in mesh)
    z1, z2 = teeth(first), teeth(second)
    total = z1 - z2 if first.internal else z2 - z1 if second.internal else z1 + z2
    symbol = "a" + ratio(first.name, second.name, 0).symbol[1:]
    distance = Quantity(symbol, placed.sized.stage.centre_distance(placed.sized.z, mesh), Unit.MILLIMETRE, 6)
    return distance, worked(distance, Quantity("m", first.module) * total / 2)


def _compared(step: str, holds: bool, signs: str, limit: object) -> str:
    return f"{step} {signs[0] if holds else signs[1]} {limit}"


def condition_steps(placed: Placed) -> dict[str, list[str]]:
    """By the names of `conditions.verdicts`; a condition that does not apply has no steps."""
    stage, z, wheels, holds = placed.sized.stage, placed.sized.z, placed.wheels, placed.sized.verdicts
    least = [conditions.least_teeth(stage, i) for i in range(len(z))]
    undercut = [_compared(str(teeth(w)), w.teeth >= n, "≥<", n) for w, n in zip(wheels, least, strict=True)]
    for (ring, pinion), excess in conditions.ring_differences(stage, z).items():
        step = f"{(teeth(wheels[ring]) - teeth(wheels[pinion])).markup()} = {excess}"
        undercut.append(_compared(step, excess >= conditions.LEAST_DIFFERENCE, "≥<", conditions.LEAST_DIFFERENCE))
    distances = [_centre_distance(placed, mesh) for mesh in stage.meshes]
    steps = {"no_undercut": [r";\quad ".join(undercut)], "coaxial": [step for _, step in distances]}
    if stage.planets > 1:
        count = Quantity("k", stage.planets)
        largest = max(wheels[1:-1], key=lambda wheel: wheel.module * (wheel.teeth + 2))
        tip = Quantity(f"d_{{a{largest.name}}}", largest.module * (largest.teeth + 2), Unit.MILLIMETRE)
        chord = 2 * distances[0][0] * call("sin", HALF_TURN / count)
        apart = worked(Quantity("l", chord.evaluate(), Unit.MILLIMETRE), chord)
        steps["neighbouring"] = [
            worked(tip, Quantity("m", largest.module) * (teeth(largest) + 2)),
            _compared(apart, holds["neighbouring"], ">≤", tip.symbol),
        ]
        quotient = Quantity("N", float(conditions.assembly_number(stage, z)) / stage.planets, digits=8)
        steps["assembly"] = [worked(quotient, _assembly(placed, count))]
    if conditions.may_jam(stage):
        moving, fixed = (wheels[i] for i in stage.centrals)
        excess = teeth(moving) - teeth(fixed)
        if moving.module != fixed.module:
            own, other = (Quantity(f"m_{{{wheel.name}}}", wheel.module) for wheel in (moving, fixed))
            excess = (own * teeth(moving) - other * teeth(fixed)) / max(own, other, key=lambda module: module.value)
        steps["no_jamming"] = [worked(Quantity("Δz", conditions.jamming_excess(stage, z)), excess)]
    return steps


def _assembly(placed: Placed, count: Quantity) -> Expression:
    z = [teeth(wheel) for wheel in placed.wheels]
    if len(z) == 3:
        return (z[0] + z[2]) / count
    divisor = Quantity("D", math.gcd(*placed.sized.z[1:3]))
    total = z[0] * z[2] - z[1] * z[3] if placed.sized.stage.sign > 0 else z[0] * z[2] + z[1] * z[3]
    return total / (count * divisor)


def deviation(found: Quantity, wanted: Quantity) -> str:
    found, wanted = (Quantity(u.symbol, rounded(u.value, 5), digits=5) for u in (found, wanted))
    error = call("abs", (found - wanted) / wanted) * 100
    return worked(Quantity("Δ", error.evaluate(), Unit.PERCENT), error)


def input_speed(solution: TrainSolution) -> str:
    name, omega = solution.stages[0].ends[0], solution.brief.omega
    if "rpm" not in solution.brief.section:
        return str(speed(name, omega))
    return worked(speed(name, omega), PI * Quantity(f"n_{{{name}}}", rpm_of(omega)) / 30)


def segment(name: str, omega: float, scale: float) -> Quantity:
    """The signed length on the plan of angular velocities, as a ruler gives it."""
    return Quantity(rf"[W\,{{{name}}}]", round(omega * scale, READING), Unit.MILLIMETRE)


def graphical_steps(solution: TrainSolution, scales: Mapping[str, Scale]) -> dict[str, Any]:
    first, last = solution.rays[0], solution.rays[-1]
    source, output, start = first.members[0], last.members[0], first.through[1]
    length, velocity, omega = scales["length"], scales["velocity"], scales["omega"]
    arm = Quantity(f"r_{{{source}}}", abs(start.height), Unit.METRE)
    known = Quantity(f"v_{{{start.name}}}", abs(start.velocity), Unit.VELOCITY)
    pole = Quantity("PW", omega.factor * length.factor / velocity.factor, Unit.MILLIMETRE)
    quotient = (
        velocity.quantity / (length.quantity * pole) if omega.reciprocal else pole * velocity.quantity / length.quantity
    )
    steps: dict[str, Any] = {
        "start": [
            worked(known, call("abs", speed(source, solution.brief.omega)) * arm),
            worked(velocity.segment(start.name + primed(start.name), known.value), velocity.to_paper(known)),
        ],
        "pole": pole,
        "omega_scale": worked(omega.quantity, quotient),
        "comparison": [],
    }
    above, below = segment(source, first.omega, omega.factor), segment(output, last.omega, omega.factor)
    if min(abs(above.value), abs(below.value)) >= LEAST_SEGMENT:
        exact = overall_ratio(solution)
        measured = Quantity(exact.symbol + r"^{\word{planetary.graphical}}", above.value / below.value)
        steps["comparison"] = [worked(measured, above / below), deviation(measured, exact)]
    return steps

"""The worked arithmetic of a train, which the sheet and the note both print."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import reduce
from operator import mul
from typing import Any

from sheetgen.base.units import Unit, rpm_of
from sheetgen.drafting.scales import Scale
from sheetgen.formula.calculation import HALF_TURN, PI, Expression, Quantity, call, worked
from sheetgen.formula.numbers import rounded
from sheetgen.topics.planetary import conditions
from sheetgen.topics.planetary.efficiency import basic_ratio, loses_forward
from sheetgen.topics.planetary.figures import primed
from sheetgen.topics.planetary.solution import TrainSolution
from sheetgen.topics.planetary.train import Placed, Wheel

READING = 1
"""Segments are read off the plan to this many decimals of a millimetre."""
LEAST_SEGMENT = 1.0


def length_unit(solution: TrainSolution) -> str:
    return Unit.MILLIMETRE if solution.brief.has_module else "planetary.module"


def ratio(source: str, output: str, value: float, held: str = "") -> Quantity:
    gap = r"\," if any(name.isdigit() and len(name) > 1 for name in (source, output)) else " "
    return Quantity(f"u_{{{source}{gap}{output}}}" + (f"^{{{held}}}" if held else ""), value)


def teeth(wheel: Wheel) -> Quantity:
    return Quantity(f"z_{{{wheel.name}}}", wheel.teeth)


def speed(name: str, omega: float, *, known: bool = True) -> Quantity:
    """In a train with no speed, the input's is the unit."""
    return Quantity(f"ω_{{{name}}}", omega, Unit.OMEGA if known else "")


def overall_ratio(solution: TrainSolution) -> Quantity:
    return ratio(*solution.ends, solution.ratio)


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
    if placed.sized.held_omega:
        first, second = (speed(name, placed.speeds[name]) for name in placed.ends)
        return [worked(inverted, product), worked(ratio(*placed.ends, placed.ratio), first / second)]
    return [worked(inverted, product), worked(result, 1 / (1 - inverted) if stage.carrier_drives else 1 - inverted)]


def crossed_steps(solution: TrainSolution) -> list[dict[str, Any]]:
    found, known = [], solution.brief.has_speed
    for end, number, omega in solution.crossed:
        names = str(number), str(number + 1)
        first, second = (Quantity(f"z_{{{name}}}", z) for name, z in zip(names, end.z, strict=True))
        own = ratio(*names, end.ratio)
        onward = worked(speed(names[1], omega / end.ratio, known=known), speed(names[0], omega) / own)
        steps = {"ratio": own, "ratio_step": worked(own, second / first), "speed_step": onward}
        found.append(
            {"scheme": end.scheme.value, "wheels": names, "teeth": (first, second), "leads": number == 1, **steps}
        )
    return found


def _part_ratios(solution: TrainSolution) -> list[Quantity]:
    ends = crossed_steps(solution)
    before, after = ([end["ratio"] for end in ends if end["leads"] == leads] for leads in (True, False))
    return [*before, *(ratio(*placed.ends, placed.ratio) for placed in solution.stages), *after]


def total_steps(solution: TrainSolution) -> list[str]:
    parts: list[Expression] = [*_part_ratios(solution)]
    return [worked(overall_ratio(solution), reduce(mul, parts))] if len(parts) > 1 else []


def efficiency_steps(solution: TrainSolution) -> list[str]:
    if not solution.efficiencies:
        return []
    lines, parts = [], []
    of_mesh = {id(placed): own.efficiency for own, placed in zip(solution.brief.stages, solution.stages, strict=True)}
    for part, named, value in zip(solution.parts, _part_ratios(solution), solution.efficiencies, strict=True):
        parts.append(result := Quantity("η" + named.symbol[1:], value))
        if not isinstance(part, Placed):
            lines.append(str(result))
            continue
        stage, mesh = part.sized.stage, Quantity("η_0", of_mesh[id(part)] or 1.0)
        formula = mesh ** len(stage.meshes) if len(stage.meshes) > 1 else mesh
        if stage.planetary:
            moving, fixed = (part.wheels[i].name for i in stage.centrals)
            basic = ratio(moving, fixed, basic_ratio(part.sized), part.carrier)
            moments = 1 - (basic * formula if loses_forward(part.sized) else basic / formula)
            formula = (1 - basic) / moments if stage.carrier_drives else moments / (1 - basic)
        lines.append(worked(result, formula))
    if len(parts) > 1 and min(solution.efficiencies) > 0:
        factors: list[Expression] = [*parts]
        lines.append(worked(Quantity("η", math.prod(solution.efficiencies)), reduce(mul, factors)))
    return lines


def shift_steps(placed: Placed, unit: str) -> list[str]:
    """For a stage that only shifts make coaxial."""
    stage, z = placed.sized.stage, placed.sized.z
    if placed.sized.verdicts.get("coaxial", True):
        return []
    mesh, angle, shift = conditions.aligning_shift(stage, z)
    own, rack = _centre_distance(placed, mesh, unit)[0], Quantity("α", conditions.RACK_ANGLE, Unit.DEGREE)
    wanted = Quantity("a_w", conditions.working_distance(stage, z), unit, 6)
    working = Quantity("α_w", math.degrees(angle), Unit.DEGREE, 5)
    gain = _tooth_sum(placed, mesh) * (call("inv", working) - call("inv", rack)) / (2 * call("tan", rack))
    total = Quantity("x_d" if stage.internal(mesh) else "x_Σ", shift)
    return [worked(working, call("arccos", own * call("cos", rack) / wanted)), worked(total, gain)]


def speed_steps(placed: Placed, *, known: bool) -> list[str]:
    stage, wheels = placed.sized.stage, placed.wheels
    omega = {name: speed(name, value, known=known) for name, value in placed.speeds.items()}
    if not stage.planetary:
        steps = []
        for i, j in stage.meshes:
            driver = wheels[i - 1] if i and (i - 1, i) not in stage.meshes else wheels[i]
            onward = omega[driver.name] * teeth(wheels[i]) / teeth(wheels[j])
            steps.append(worked(omega[wheels[j].name], onward if stage.internal((i, j)) else -onward))
        return steps
    source, output = placed.ends
    fixed, planet = (wheels[0], wheels[1]) if stage.first_fixed else (wheels[-1], wheels[-2])
    rolling, carrier = teeth(fixed) / teeth(planet), omega[placed.carrier]
    if placed.sized.held_omega:
        held, moving = omega[fixed.name], wheels[stage.centrals[0]].name
        basic = ratio(moving, fixed.name, basic_ratio(placed.sized), placed.carrier)
        found = (
            carrier + basic * (held - carrier) if stage.carrier_drives else (omega[moving] - basic * held) / (1 - basic)
        )
        rolled = (held - carrier) * rolling
        lines = [
            worked(omega[output], found),
            worked(omega[planet.name], carrier + rolled if fixed.internal else carrier - rolled),
        ]
        return lines[: 1 if stage.is_open else 2]
    return [
        worked(omega[output], omega[source] / ratio(source, output, placed.sized.ratio)),
        worked(omega[planet.name], omega[placed.carrier] * (1 - rolling if fixed.internal else 1 + rolling)),
    ][: 1 if stage.is_open else 2]


def _tooth_sum(placed: Placed, mesh: tuple[int, int]) -> Expression:
    first, second = (placed.wheels[i] for i in mesh)
    z1, z2 = teeth(first), teeth(second)
    return z1 - z2 if first.internal else z2 - z1 if second.internal else z1 + z2


def _in_modules(wheel: Wheel, count: Expression, unit: str) -> Expression:
    return Quantity("m", wheel.module) * count if unit == Unit.MILLIMETRE else count


def _centre_distance(placed: Placed, mesh: tuple[int, int], unit: str) -> tuple[Quantity, str]:
    first, second = (placed.wheels[i] for i in mesh)
    symbol = "a" + ratio(first.name, second.name, 0).symbol[1:]
    distance = Quantity(symbol, placed.sized.stage.centre_distance(placed.sized.z, mesh), unit, 6)
    return distance, worked(distance, _in_modules(first, _tooth_sum(placed, mesh), unit) / 2)


def _compared(step: str, holds: bool, signs: str, limit: object) -> str:
    return f"{step} {signs[0] if holds else signs[1]} {limit}"


def condition_steps(placed: Placed, unit: str) -> dict[str, list[str]]:
    """By the names of `conditions.verdicts`; a condition that does not apply has no steps."""
    stage, z, wheels, holds = placed.sized.stage, placed.sized.z, placed.wheels, placed.sized.verdicts
    least = [conditions.least_teeth(stage, i) for i in range(len(z))]
    undercut = [_compared(str(teeth(w)), w.teeth >= n, "≥<", n) for w, n in zip(wheels, least, strict=True)]
    for (ring, pinion), excess in conditions.ring_differences(stage, z).items():
        step = f"{(teeth(wheels[ring]) - teeth(wheels[pinion])).markup()} = {excess}"
        undercut.append(_compared(step, excess >= conditions.LEAST_DIFFERENCE, "≥<", conditions.LEAST_DIFFERENCE))
    distances = [_centre_distance(placed, mesh, unit) for mesh in stage.meshes]
    steps = {"no_undercut": [r";\quad ".join(undercut)], "coaxial": [step for _, step in distances]}
    if stage.planets > 1:
        count = Quantity("k", stage.planets)
        largest = max(wheels[1:-1], key=lambda wheel: wheel.module * (wheel.teeth + 2))
        tip = Quantity(f"d_{{a{largest.name}}}", largest.module * (largest.teeth + 2), unit)
        chord = 2 * distances[0][0] * call("sin", HALF_TURN / count)
        apart = worked(Quantity("l", chord.evaluate(), unit), chord)
        steps["neighbouring"] = [
            worked(tip, _in_modules(largest, teeth(largest) + 2, unit)),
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
    name, omega = solution.ends[0], solution.brief.omega
    if "rpm" not in solution.brief.section:
        return str(speed(name, omega, known=solution.brief.has_speed))
    return worked(speed(name, omega), PI * Quantity(f"n_{{{name}}}", rpm_of(omega)) / 30)


def segment(name: str, omega: float, scale: float) -> Quantity:
    """The signed length on the plan of angular velocities, as a ruler gives it."""
    return Quantity(rf"[W\,{{{name}}}]", round(omega * scale, READING), Unit.MILLIMETRE)


def graphical_steps(solution: TrainSolution, scales: Mapping[str, Scale]) -> dict[str, Any]:
    first, last = solution.rays[0], solution.rays[-1]
    source, output, start = first.members[0], last.members[0], first.through[1]
    length, velocity, omega = scales["length"], scales["velocity"], scales["omega"]
    if not solution.brief.has_module:
        length = replace(length, factor=1000 * length.factor)
    arm = Quantity(f"r_{{{source}}}", abs(start.height), Unit.METRE)
    known = Quantity(f"v_{{{start.name}}}", abs(start.velocity), Unit.VELOCITY)
    pole = Quantity("PW", omega.factor * length.factor / velocity.factor, Unit.MILLIMETRE)
    quotient = (
        velocity.quantity / (length.quantity * pole) if omega.reciprocal else pole * velocity.quantity / length.quantity
    )
    steps: dict[str, Any] = {
        "start": [
            worked(known, call("abs", speed(source, solution.speeds[source])) * arm),
            worked(velocity.segment(start.name + primed(start.name), known.value), velocity.to_paper(known)),
        ],
        "pole": pole,
        "omega_scale": worked(omega.quantity, quotient),
        "comparison": [],
        "first_segment": velocity.segment(start.name + primed(start.name), known.value),
    }
    above, below = segment(source, first.omega, omega.factor), segment(output, last.omega, omega.factor)
    if min(abs(above.value), abs(below.value)) >= LEAST_SEGMENT:
        exact = ratio(
            solution.stages[0].ends[0], solution.stages[-1].ends[1], math.prod(p.ratio for p in solution.stages)
        )
        measured = Quantity(exact.symbol + r"^{\word{planetary.graphical}}", above.value / below.value)
        steps["comparison"] = [worked(measured, above / below), deviation(measured, exact)]
    return steps


def tangent_steps(solution: TrainSolution, length: float, velocity: float) -> list[str]:
    """The ratio as the slopes of the input's and the output's lines give it."""
    slopes: list[Expression] = []
    for ray in (solution.rays[0], solution.rays[-1]):
        tilt = round(math.degrees(math.atan(ray.omega * velocity / length)), 1)
        slopes.append(call("tan", Quantity(f"ψ_{{{ray.members[0]}}}", tilt, Unit.DEGREE)))
        if not 0.5 <= abs(tilt) <= 89:
            return []
    graphical = slopes[0] / slopes[1]
    exact = ratio(solution.stages[0].ends[0], solution.stages[-1].ends[1], 0)
    return [worked(Quantity(exact.symbol + r"^{\word{planetary.graphical}}", graphical.evaluate()), graphical)]

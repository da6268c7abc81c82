"""The lever AB, swung between two positions by a cylinder that rocks about C. The piston D is at C when it is in."""

import cmath
import math

from sheetgen.base.errors import InputError
from sheetgen.base.geometry import cross, unit
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import QUARTER_TURN, Quantity, call
from sheetgen.topics.sizing.design import Design, Mark, Sign
from sheetgen.topics.sizing.steps import Derivation


def size(work: Derivation) -> Design:
    if work.one_of("swing", "lever_angles") == "swing":
        return _sized(work, work.between("swing", 0, 180))
    start, end = work.listed("lever_angles")
    if not 0.01 < abs(end.value - start.value) < 179.99:
        raise InputError("sizing.error.lever_angles", "sizing.lever_angles")
    work.because("lever_turn")
    swing = work.find("ψ", end - start if end.value > start.value else start - end, Unit.DEGREE)
    axis = cmath.rect(1, math.radians(start.value + end.value) / 2)
    return _sized(work, swing).placed(axis, mirrored=end.value < start.value)


def _sized(work: Derivation, swing: Quantity) -> Design:
    """The middle of the swing lies along x, and the piston going out turns the lever counter-clockwise."""
    if "stroke" not in work.data and "lever" not in work.data:
        work.one_of("stroke", "lever")
    on_chord = "stroke" not in work.data or "lever" not in work.data
    lever, stroke, rod, centres, pressure = (_on_chord if on_chord else _off_chord)(work, swing)
    opening = math.acos((lever.value**2 + centres.value**2 - rod.value**2) / (2 * lever.value * centres.value))
    half = math.radians(swing.value / 2)
    pivot, ends = cmath.rect(centres.value, -half - opening), [cmath.rect(lever.value, way * half) for way in (-1, 1)]
    first, second = ({"B": end, "D": end - rod.value * unit(end - pivot)} for end in ends)
    return Design(
        lengths={"lAB": lever, "lBD": rod, "lAC": centres, "H": stroke},
        traits={"stroke": stroke, "swing": swing, "max_pressure_angle": pressure},
        frame={"A": 0j, "C": pivot},
        links=("AB", "DB", "C"),
        extremes=(first, second),
        marks=(
            Mark(Sign.ARC, (0j, *ends)),
            Mark(Sign.LENGTH, (pivot, second["D"]), stroke),
            Mark(Sign.ANGLE, (0j, *ends), swing),
        ),
        piston_sense=1,
    )


def _on_chord(work: Derivation, swing: Quantity) -> tuple[Quantity, ...]:
    sine, cosine = call("sin", swing / 2), call("cos", swing / 2)
    work.because("cylinder_chord")
    if "lever" in work.data:
        lever = work.data["lever"]
        stroke = work.find("H", 2 * lever * sine)
    else:
        stroke = work.data["stroke"]
        lever = work.find("l_{AB}", stroke / (2 * sine))
    if work.one_of("rod", "rod_ratio", "centres") == "centres":
        centres = work.between("centres", math.hypot(1.5 * stroke.value, (lever * cosine).evaluate()))
        work.because("cylinder_centres")
        rod = work.find("l_{BD}", call("sqrt", centres**2 - (lever * cosine) ** 2) - stroke / 2)
    else:
        rod = _rod(work, stroke)
        work.because("cylinder_centres")
        centres = work.find("l_{AC}", call("sqrt", (rod + stroke / 2) ** 2 + (lever * cosine) ** 2))
    work.because("cylinder_half")
    return lever, stroke, rod, centres, work.find(r"ϑ_{\max}", swing / 2, Unit.DEGREE)


def _rod(work: Derivation, stroke: Quantity) -> Quantity:
    """A rod shorter than the stroke could not stay in its barrel."""
    if (key := work.one_of("rod", "rod_ratio")) == "rod":
        return work.between(key, stroke.value * (1 - 1e-6))
    work.because("cylinder_rod")
    return work.find("l_{BD}", work.between(key, 1 - 1e-6) * stroke)


def _off_chord(work: Derivation, swing: Quantity) -> tuple[Quantity, ...]:
    if "centres" in work.data:
        raise InputError("sizing.error.not_with", "sizing.centres", other="stroke, lever", keys=("rod", "rod_ratio"))
    lever = work.data["lever"]
    work.because("cylinder_span")
    chord = work.find("l_{B_1B_2}", 2 * lever * call("sin", swing / 2))
    if math.isclose(work.data["stroke"].value, chord.value, rel_tol=1e-6):
        work.steps.pop()
        work.data = {key: value for key, value in work.data.items() if key != "stroke"}
        return _on_chord(work, swing)
    stroke = work.between("stroke", 0, chord.value)
    rod = _rod(work, stroke)
    if 2 * rod.value + stroke.value <= chord.value * (1 + 1e-6):
        raise InputError("sizing.error.short_cylinder", "sizing.stroke", chord=chord.value)
    work.because("cylinder_circles")
    cosine = ((rod + stroke) ** 2 - rod**2 - chord**2) / (2 * rod * chord)
    slant = work.find("δ", call("arccos", cosine), Unit.DEGREE)
    forks = [_pivoted(work.fork(), lever, stroke, rod, swing, slant, side) for side in (1, -1)]
    if not (found := [fork for fork in forks if fork]):
        raise InputError("sizing.error.cylinder_locks", "sizing.stroke", chord=chord.value)
    fork, centres, pressure = min(found, key=lambda each: each[2].value)
    work.steps = fork.steps
    return lever, stroke, rod, centres, pressure


def _pivoted(
    work: Derivation, lever: Quantity, stroke: Quantity, rod: Quantity, swing: Quantity, slant: Quantity, side: int
) -> tuple[Derivation, Quantity, Quantity] | None:
    """With C on the side of the chord that A is on, or on the other. None if the lever passes a dead point."""
    start, end = (cmath.rect(lever.value, math.radians(way * swing.value / 2)) for way in (-1, 1))
    pivot = start - 1j * cmath.rect(rod.value, -side * math.radians(slant.value))
    if min(cross(pivot, start), cross(pivot, end)) < 1e-6 * lever.value * abs(pivot):
        return None
    work.because("cylinder_corner")
    corner = QUARTER_TURN + swing / 2
    first = work.find("μ_{1}", corner - slant if side > 0 else corner + slant, Unit.DEGREE)
    centres = work.find("l_{AC}", call("sqrt", lever**2 + rod**2 - 2 * lever * rod * call("cos", first)))
    work.because("cylinder_pressure")
    out = rod + stroke
    second = work.find("μ_{2}", call("arccos", (lever**2 + out**2 - centres**2) / (2 * lever * out)), Unit.DEGREE)
    worst = max(first, second, key=lambda angle: abs(angle.value - 90))
    pressure = work.find(r"ϑ_{\max}", worst - QUARTER_TURN if worst.value > 90 else QUARTER_TURN - worst, Unit.DEGREE)
    return work, centres, pressure

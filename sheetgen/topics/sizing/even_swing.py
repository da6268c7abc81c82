"""A crank-rocker with both pivots given, whose rocker swings evenly about a given direction."""

import cmath
import math
from dataclasses import replace

from sheetgen.base.errors import InputError
from sheetgen.base.geometry import unit
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Quantity, call
from sheetgen.topics.sizing import crank_rocker
from sheetgen.topics.sizing.design import Design, Mark, Sign
from sheetgen.topics.sizing.steps import Derivation


def size(work: Derivation) -> Design:
    work.only("pivot", "middle", "rocker", "swing", "stroke", "crank")
    (x, y), middle, rocker = work.listed("pivot"), work.needed("middle"), work.needed("rocker")
    pivot = complex(x.value, y.value)
    turn = math.degrees(cmath.phase(cmath.rect(1, math.radians(middle.value)) / unit(pivot)))
    if not pivot or not 0.01 < abs(turn) < 179.99:
        raise InputError("sizing.error.middle_in_line", "sizing.middle")
    work.because("pivot_line")
    centres = work.find("l_{AD}", call("sqrt", x**2 + y**2))
    mean = work.find("γ", call("arccos", (x * call("cos", middle) + y * call("sin", middle)) / centres), Unit.DEGREE)
    room, key = 2 * min(mean.value, 180 - mean.value), work.one_of("swing", "stroke", "crank")
    if key == "swing":
        swing = work.between(key, 0, room)
    elif key == "stroke":
        stroke = work.between(key, 0, 2 * rocker.value * math.sin(math.radians(room / 2)))
        work.because("swing_by_chord")
        swing = work.find("ψ", 2 * call("arcsin", stroke / (2 * rocker)), Unit.DEGREE)
    else:
        swing = _by_crank(work, centres, rocker, mean, room)
    work.because("even_angles")
    angles = work.find("γ_{1}", mean - swing / 2, Unit.DEGREE), work.find("γ_{2}", mean + swing / 2, Unit.DEGREE)
    return crank_rocker.between_angles(work, rocker, centres, angles, swing).placed(unit(pivot), mirrored=turn < 0)


def _by_crank(work: Derivation, centres: Quantity, rocker: Quantity, mean: Quantity, room: float) -> Quantity:
    """AC₁ − AC₂ = 2·AB is a quadratic in the cosine of half the swing."""
    far, near = (
        abs(centres.value + cmath.rect(rocker.value, math.radians(mean.value + w * room / 2))) for w in (-1, 1)
    )
    crank = work.between("crank", 0, (far - near) / 2)
    work.because("even_quadratic")
    lead = work.find("a", centres * rocker * call("sin", mean) / crank)
    area = "input.m2"
    linear = work.find("b", centres * rocker * call("cos", mean), area)
    rest = work.find("c", centres**2 + rocker**2 - crank**2 - lead**2, area)
    work.because("even_root")
    cosine = (call("sqrt", linear**2 - lead**2 * rest) - linear) / lead**2
    return work.find("ψ", 2 * call("arccos", cosine), Unit.DEGREE)


def about(design: Design, middle: float, *, turned: bool) -> Design:
    """With the line that the rocker swings about; and unless it is `turned` so already, turned to that direction."""
    pivot, way = design.frame["D"], cmath.rect(1, math.radians(middle))
    own = unit(sum(places["C"] - pivot for places in design.extremes))
    line = Mark(Sign.AXIS, (pivot, pivot + 1.12 * design.lengths["lCD"].value * own))
    design = replace(design, marks=(*design.marks, line))
    return design if turned else design.placed(way / own, mirrored=False)

"""Whitworth's mechanism: the crank AB turns the slotted link CD right round, which drives the ram E by a rod."""

import cmath
import math

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import call
from sheetgen.topics.sizing.design import Design, Mark, Sign
from sheetgen.topics.sizing.steps import Derivation

_SHOWN = math.radians(-40)
"""The slotted link's angle from CA in the position that is drawn whole."""


def size(work: Derivation) -> Design:
    work.needed("time_ratio")
    ratio, stroke = work.between("time_ratio", 1), work.stroke()
    overlap = work.overlap()
    key = work.one_of("crank", "centres")
    work.because("turning_slot")
    if key == "crank":
        crank = work.data[key]
        centres = work.find("l_{AC}", crank * call("sin", overlap / 2))
    else:
        centres = work.data[key]
        crank = work.find("l_{AB}", centres / call("sin", overlap / 2))
    work.because("turning_arm")
    arm = work.find("l_{CD}", stroke / 2)
    key = work.one_of("rod", "rod_ratio", "max_pressure_angle")
    work.because("turning_pressure")
    if key == "max_pressure_angle":
        pressure = work.between(key, 0, 90)
        rod = work.find("l_{DE}", arm / call("sin", pressure))
    else:
        datum = work.between(key, arm.value if key == "rod" else 1)
        rod = datum if key == "rod" else work.find("l_{DE}", datum * arm)
        pressure = work.find(r"ϑ_{\max}", call("arcsin", arm / rod), Unit.DEGREE)

    def position(angle: float) -> dict[str, complex]:
        along = cmath.rect(1, angle)
        reach = centres.value * along.real + math.sqrt(crank.value**2 - (centres.value * along.imag) ** 2)
        pin = arm.value * along
        return {"B": reach * along, "D": pin, "E": 1j * (pin.imag - math.sqrt(rod.value**2 - pin.real**2))}

    first, second, pivot = position(math.pi / 2), position(-math.pi / 2), complex(centres.value)
    return Design(
        lengths={"lAB": crank, "lAC": centres, "lCD": arm, "lDE": rod},
        traits={"stroke": stroke, "overlap": overlap, "time_ratio": ratio, "max_pressure_angle": pressure},
        frame={"A": pivot, "C": 0j},
        links=("AB", "B", "CD", "DE", "E"),
        extremes=(first, second),
        guide=-1j,
        marks=(
            Mark(Sign.ARC, (0j, *(arm.value * 1j**quarter for quarter in range(5)))),
            Mark(Sign.ANGLE, (first["B"], 0j, pivot), "θ/2"),
        ),
        between=position(_SHOWN),
    )

"""The rocking slotted lever CD, driven through the block B by the crank AB; and the shaper, with rod DE and ram E."""

import cmath
import math
from dataclasses import replace

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Quantity, call
from sheetgen.topics.sizing.design import Design
from sheetgen.topics.sizing.steps import Derivation


def size_lever(work: Derivation) -> Design:
    if work.one_of("time_ratio", "swing") == "time_ratio":
        ratio, swing = work.between("time_ratio", 1), work.overlap("ψ", "lever_swing")
    else:
        swing = work.between("swing", 0, 180)
        work.because("lever_swing")
        ratio = work.time_ratio(swing)
    sine = call("sin", swing / 2)
    if work.one_of("stroke", "mean_speed", "lever") == "lever":
        lever = work.data["lever"]
        work.because("lever_chord")
        stroke = work.find("H", 2 * lever * sine)
    else:
        stroke = work.stroke()
        work.because("lever_chord")
        lever = work.find("l_{CD}", stroke / (2 * sine))
    key = work.one_of("centres", "centres_ratio", "crank")
    work.because("lever_tangent")
    if key == "crank":
        crank = work.data[key]
        centres = work.find("l_{AC}", crank / sine)
    else:
        centres = work.data[key] if key == "centres" else work.find("l_{AC}", work.data[key] * lever)
        crank = work.find("l_{AB}", centres * sine)
    half = math.radians(swing.value / 2)
    first, second = (
        {"B": cmath.rect(centres.value * math.cos(half), angle), "D": cmath.rect(lever.value, angle)}
        for angle in (half, -half)
    )
    return Design(
        lengths={"lAB": crank, "lAC": centres, "lCD": lever},
        traits={"stroke": stroke, "swing": swing, "time_ratio": ratio},
        frame={"A": complex(centres.value), "C": 0j},
        links=("AB", "B", "CD"),
        extremes=(first, second),
    )


def size_shaper(work: Derivation) -> Design:
    design = size_lever(work)
    lever, swing = design.lengths["lCD"], design.traits["swing"]
    work.because("sag")
    sag = work.find("f", lever * (1 - call("cos", swing / 2)))
    height = work.find("h_{E}", lever - sag / 2)
    # A rod any shorter would come into line with the lever, and the ram would turn back before the lever does.
    steepest = 90 - swing.value / 2
    shortest = sag.value / 2 / math.sin(math.radians(steepest))
    key = work.one_of("rod", "rod_ratio", "max_pressure_angle")
    work.because("ram_pressure")
    if key == "max_pressure_angle":
        pressure = work.between(key, 0, steepest)
        rod = work.find("l_{DE}", sag / (2 * call("sin", pressure)))
    else:
        datum = work.between(key, shortest if key == "rod" else shortest / lever.value)
        rod = datum if key == "rod" else work.find("l_{DE}", datum * lever)
        pressure = work.find(r"ϑ_{\max}", call("arcsin", sag / (2 * rod)), Unit.DEGREE)
    reach = _reach(rod, sag)
    first, second = ({**places, "E": places["D"] + reach} for places in design.extremes)
    return replace(
        design,
        lengths={**design.lengths, "lDE": rod, "hE": height},
        traits={**design.traits, "max_pressure_angle": pressure},
        links=(*design.links, "DE", "E"),
        extremes=(first, second),
        guide=-1j,
    )


def _reach(rod: Quantity, sag: Quantity) -> complex:
    """From D to E, the same in both extreme positions."""
    return complex(sag.value / 2, -math.sqrt(rod.value**2 - sag.value**2 / 4))

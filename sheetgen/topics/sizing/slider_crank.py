"""The slider-crank: crank AB, rod BC, and slider C on a guide that passes A at the distance e."""

import math

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Quantity, call
from sheetgen.topics.sizing import triangle
from sheetgen.topics.sizing.design import Design, Mark, Sign
from sheetgen.topics.sizing.steps import Derivation
from sheetgen.topics.sizing.triangle import CRANK, ROD, Lengths

_ROD_KEYS = ("rod", "rod_ratio", "max_pressure_angle")
_NO_OFFSET = Quantity("e", 0.0, Unit.METRE)
_Sized = tuple[Lengths, Quantity]


def size(work: Derivation) -> Design:
    stroke, data = work.stroke(), work.data
    traits = {"stroke": stroke}
    if "time_ratio" in data and data["time_ratio"].value != 1:
        traits["time_ratio"] = work.between("time_ratio", 1, 3)
        traits["overlap"] = work.overlap()
        (crank, rod), offset = _by_time_ratio(work, stroke, traits["overlap"])
    elif (key := work.at_most_one_of("offset", "offset_ratio")) and data[key].value:
        if "time_ratio" in data:
            raise InputError("sizing.error.offset_and_even", f"sizing.{key}")
        (crank, rod), offset = _by_offset(work, stroke) if key == "offset" else _by_offset_ratio(work, stroke)
        work.because("time_ratio")
        traits["overlap"] = triangle.overlap_of(work, stroke, (crank, rod))
        traits["time_ratio"] = work.time_ratio(traits["overlap"])
    else:
        (crank, rod), offset = _central(work, stroke), _NO_OFFSET
        traits["time_ratio"] = Quantity("K", 1.0)
    if offset.value:
        work.because("check_stroke")
        work.find("H", call("sqrt", (rod + crank) ** 2 - offset**2) - call("sqrt", (rod - crank) ** 2 - offset**2))
    work.because("slider_pressure")
    sine = (crank + offset if offset.value else crank) / rod
    traits["max_pressure_angle"] = work.find(r"ϑ_{\max}", call("arcsin", sine), Unit.DEGREE)
    far, near = (
        complex(math.sqrt((rod.value + sign * crank.value) ** 2 - offset.value**2), offset.value) for sign in (1, -1)
    )
    # With no offset the extreme positions lie on one line, so that of the greatest pressure angle is drawn too.
    pin, slider = 1j * crank.value, complex(math.sqrt(rod.value**2 - crank.value**2))
    steepest = Mark(Sign.ANGLE, (slider, pin, 0j), traits["max_pressure_angle"])
    return Design(
        lengths={"lAB": crank, "lBC": rod} | ({"e": offset} if offset.value else {}),
        traits=traits,
        frame={"A": 0j},
        links=("AB", "BC", "C"),
        extremes=triangle.extremes(far, near, crank.value),
        guide=1,
        between=None if offset.value else {"B": pin, "C": slider},
        marks=() if offset.value else (steepest,),
        locus=triangle.locus(far, near) if "time_ratio" in data else None,
    )


def _central(work: Derivation, stroke: Quantity) -> Lengths:
    key = work.one_of(*_ROD_KEYS)
    work.because("central")
    crank = work.find(CRANK, stroke / 2)
    if key == "rod":
        return crank, work.between(key, crank.value)
    work.because(key)
    if key == "rod_ratio":
        return crank, work.find(ROD, work.between(key, 1) * crank)
    return crank, work.find(ROD, crank / call("sin", work.between(key, 0, 90)))


def _by_time_ratio(work: Derivation, stroke: Quantity, overlap: Quantity) -> _Sized:
    """Each upper limit is where the folded rod stands square to the guide."""
    keys = ("rod", "rod_ratio", "offset")
    for key in ("max_pressure_angle", "offset_ratio"):
        if key in work.data:
            raise InputError("sizing.error.not_with", f"sizing.{key}", other="time_ratio", keys=keys)
    key, angle = work.one_of(*keys), math.radians(overlap.value)
    if key == "offset":
        offset = work.between(key, 1e-6 * stroke.value, stroke.value / math.tan(angle))
        return triangle.by_height(work, stroke, overlap, offset), offset
    if key == "rod":
        rod = work.between(key, stroke.value / 2, stroke.value / 2 / math.tan(angle / 2))
        lengths = triangle.by_rod(work, stroke, overlap, rod)
    else:
        lengths = triangle.by_ratio(work, stroke, overlap, work.between(key, 1, math.tan(angle / 2) ** -2))
    return lengths, triangle.height_of(work, stroke, overlap, lengths)


def _by_offset(work: Derivation, stroke: Quantity) -> _Sized:
    if "max_pressure_angle" in work.data:
        keys = ("rod", "rod_ratio")
        raise InputError("sizing.error.not_with", "sizing.max_pressure_angle", other="offset", keys=keys)
    if work.one_of("rod", "rod_ratio") == "rod":
        rod = work.between("rod", stroke.value / 2)
        offset = work.between("offset", 0, rod.value - stroke.value**2 / (4 * rod.value))
        work.because("offset_rod")
        crank = work.find(CRANK, stroke / 2 * call("sqrt", 1 - 4 * offset**2 / (4 * rod**2 - stroke**2)))
        return (crank, rod), offset
    ratio = work.between("rod_ratio", 1)
    offset = work.between("offset", 0, stroke.value * (ratio.value**2 - 1) / (4 * ratio.value))
    work.because("offset_rod_ratio")
    root = call("sqrt", (ratio**2 - 1) ** 2 - (4 * ratio * offset / stroke) ** 2)
    crank = work.find(CRANK, stroke / (2 * ratio) * call("sqrt", (ratio**2 + 1 + root) / 2))
    return (crank, work.find(ROD, ratio * crank)), offset


def _by_offset_ratio(work: Derivation, stroke: Quantity) -> _Sized:
    share, keys = work.data["offset_ratio"], _ROD_KEYS[1:]
    if "rod" in work.data:
        raise InputError("sizing.error.not_with", "sizing.rod", other="offset_ratio", keys=keys)
    if (key := work.one_of(*keys)) == "rod_ratio":
        ratio = work.between(key, 1 + share.value)
    else:
        work.because("offset_pressure")
        ratio = work.find("λ", (1 + share) / call("sin", work.between(key, 0, 90)), Unit.NONE)
    work.because("offset_ratio")
    far, near = (call("sqrt", reach**2 - share**2) for reach in (ratio + 1, ratio - 1))
    crank = work.find(CRANK, stroke / (far - near))
    return (crank, work.find(ROD, ratio * crank)), work.find("e", share * crank)

"""The `[sizing]` table, checked."""

import cmath
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit, rpm_of
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.sizing import crank_rocker, cylinder, even_swing, four_bar, slider_crank, slotted_lever, whitworth
from sheetgen.topics.sizing.design import Design
from sheetgen.topics.sizing.lettering import Lettering, read_lettering
from sheetgen.topics.sizing.steps import Derivation
from sheetgen.variant.section import Section

_SYMBOLS = {
    "stroke": "H",
    "mean_speed": r"v_{\word{sizing.mean}}",
    "swing": "ψ",
    "time_ratio": "K",
    "crank": "l_{AB}",
    "rod": "l_{BC}",
    "rod_ratio": "λ",
    "rocker": "l_{CD}",
    "lever": "l_{CD}",
    "centres": "l_{AC}",
    "centres_ratio": "κ",
    "offset": "e",
    "offset_ratio": "ν",
    "max_pressure_angle": r"ϑ_{\max}",
}
_SMALLEST, _LARGEST = 1e-6, 1e4
"""Beyond these, differences of squares lose the digits that the lengths need."""
_DIGITS = 6


_OWN_SYMBOLS = {
    ("crank-rocker", "centres"): "l_{AD}",
    ("shaper", "rod"): "l_{DE}",
    ("whitworth", "rod"): "l_{DE}",
    ("cylinder", "lever"): "l_{AB}",
    ("cylinder", "rod"): "l_{BD}",
    ("four-bar", "centres"): "l_{AD}",
}
_LISTS = {
    "lever_angles": "φ_{1}^{(%s)}",
    "crank_angles": "φ_{1}^{(%s)}",
    "crank_turns": "Δφ_{%s}",
    "rocker_angles": "γ_{%s}",
    "rod_x": "x_{B_%s}",
    "rod_y": "y_{B_%s}",
    "rod_angles": "β_{%s}",
}
_LETTERS = {"slider-crank": "ABC", "shaper": "ABCDE", "whitworth": "ABCDE"}
_SET_BY = {
    "lever_angles": ("angle", "mirror"),
    "rod_x": ("angle", "mirror"),
    "pivot": ("angle", "mirror"),
    "middle": ("angle",),
}
"""Data that fix how the mechanism stands, and the keys that would say otherwise."""
METHODS: dict[str, Callable[[Derivation], Design]] = {
    "slider-crank": slider_crank.size,
    "crank-rocker": lambda work: even_swing.size(work) if "pivot" in work.data else crank_rocker.size(work),
    "slotted-lever": slotted_lever.size_lever,
    "shaper": slotted_lever.size_shaper,
    "whitworth": whitworth.size,
    "cylinder": cylinder.size,
    "four-bar": four_bar.size,
}


@dataclass(frozen=True)
class Brief:
    kind: str
    data: Mapping[str, Quantity]
    axis: complex
    mirrored: bool
    lettering: Lettering


def read_brief(root: Section) -> Brief:
    section = root.section("sizing")
    name, mirrored, data = section.choice("kind"), section.flag("mirror"), {}
    for key in (key for key in _SYMBOLS if key in section):
        value, symbol = section.number(key), _OWN_SYMBOLS.get((name, key), _SYMBOLS[key])
        if key == "time_ratio" and (value < 1 or 1 < value < 1.0001):
            raise InputError("sizing.error.time_ratio", section.place(key))
        if value and not _SMALLEST <= abs(value) <= _LARGEST:
            raise InputError("sizing.error.extreme", section.place(key), value=value)
        mirrored ^= value < 0
        data[key] = Quantity(symbol, abs(value), section.key(key).unit, _DIGITS)
    if "mean_speed" in data:
        data["rpm"] = _revolutions(root)
    for key in (key for key in _LISTS if key in section):
        for number, value in enumerate(section.numbers(key), 1):
            symbol = _LISTS[key] % (number + (key == "crank_turns"))
            data[key if number == 1 else f"{key}.{number}"] = Quantity(symbol, value, section.key(key).unit, _DIGITS)
    if "rocker_angles" in section and name == "crank-rocker":
        data["rocker_angles"], data["rocker_angles.2"] = _rocker_angles(section)
    if "pivot" in section:
        data["pivot"] = Quantity("x_{D}", section.vector("pivot").real, Unit.METRE, _DIGITS)
        data["pivot.2"] = Quantity("y_{D}", section.vector("pivot").imag, Unit.METRE, _DIGITS)
    if "middle" in section:
        data["middle"] = Quantity(r"γ_{\word{sizing.mean}}", section.number("middle"), Unit.DEGREE, _DIGITS)
    placing = [key for key in _SET_BY if key in section]
    for key in placing:
        for other in _SET_BY[key]:
            if other in section and (other == "angle" or mirrored):
                raise InputError("sizing.error.placed_by", section.place(other), other=key)
    axis = cmath.rect(1, 0.0 if placing else math.radians(section.number("angle")))
    # Rounded, so that an upright mechanism has its pivots exactly one above the other.
    return Brief(
        name,
        data,
        complex(round(axis.real, 15), round(axis.imag, 15)),
        mirrored,
        read_lettering(section, _LETTERS.get(name, "ABCD")),
    )


def _revolutions(root: Section) -> Quantity:
    if not (drives := root.sections("drive")) or abs(omega := drives[0].speed()) < _SMALLEST:
        raise InputError("sizing.error.no_speed", "sizing.mean_speed")
    return Quantity("n_{1}", rpm_of(abs(omega)), Unit.RPM, _DIGITS)


def _rocker_angles(section: Section) -> tuple[Quantity, Quantity]:
    low, high = sorted(section.numbers("rocker_angles"))
    if min(low, high - low, 180 - high) < 0.01:
        raise InputError("sizing.error.rocker_angles", section.place("rocker_angles"))
    first = Quantity("γ_{1}", low, Unit.DEGREE, _DIGITS)
    return first, replace(first, symbol="γ_{2}", value=high)

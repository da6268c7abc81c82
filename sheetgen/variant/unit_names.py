"""Units as people write them, in Russian, Ukrainian and Latin letters."""

from __future__ import annotations

import math
import re
from collections.abc import Container
from dataclasses import dataclass
from typing import NamedTuple

from sheetgen.base.units import Unit


class Dimension(NamedTuple):
    length: float = 0
    mass: float = 0
    time: float = 0
    angle: float = 0

    def times(self, other: Dimension, power: float = 1) -> Dimension:
        return Dimension(*(round(mine + power * theirs, 9) for mine, theirs in zip(self, other, strict=True)))


@dataclass(frozen=True)
class Measure:
    """A unit's size in SI, with angles in radians."""

    size: float
    dimension: Dimension

    def times(self, other: Measure, power: float = 1) -> Measure:
        return Measure(self.size * other.size**power, self.dimension.times(other.dimension, power))


ONE, LENGTH, MASS, TIME, ANGLE = Dimension(), Dimension(1), Dimension(0, 1), Dimension(0, 0, 1), Dimension(angle=1)
_FORCE, _WORK, _POWER, _PRESSURE = Dimension(1, 1, -2), Dimension(2, 1, -2), Dimension(2, 1, -3), Dimension(-1, 1, -2)
_TURNING = Dimension(time=-1, angle=1)

MEASURES = {
    Unit.NONE: Measure(1, ONE),
    Unit.METRE: Measure(1, LENGTH),
    Unit.MILLIMETRE: Measure(1e-3, LENGTH),
    Unit.DEGREE: Measure(math.pi / 180, ANGLE),
    Unit.RADIAN: Measure(1, ANGLE),
    Unit.SECOND: Measure(1, TIME),
    Unit.KILOGRAM: Measure(1, MASS),
    Unit.INERTIA: Measure(1, Dimension(2, 1)),
    Unit.NEWTON: Measure(1, _FORCE),
    Unit.MOMENT: Measure(1, _WORK),
    Unit.JOULE: Measure(1, _WORK),
    Unit.WATT: Measure(1, _POWER),
    Unit.PASCAL: Measure(1, _PRESSURE),
    Unit.VELOCITY: Measure(1, Dimension(1, 0, -1)),
    Unit.ACCELERATION: Measure(1, Dimension(1, 0, -2)),
    Unit.OMEGA: Measure(1, _TURNING),
    Unit.EPSILON: Measure(1, Dimension(time=-2, angle=1)),
    Unit.RPM: Measure(math.pi / 30, _TURNING),
    Unit.PERCENT: Measure(0.01, ONE),
    Unit.AREA: Measure(1, Dimension(2)),
    Unit.VOLUME: Measure(1, Dimension(3)),
    Unit.LINEAR_DENSITY: Measure(1, Dimension(-1, 1)),
    Unit.DENSITY: Measure(1, Dimension(-3, 1)),
    Unit.STIFFNESS: Measure(1, Dimension(0, 1, -2)),
}

_KGF = 9.80665
_SPELLINGS = (
    ("м m метр метра метров метри метрів", 1, LENGTH),
    ("дм dm", 0.1, LENGTH),
    ("см cm sm", 0.01, LENGTH),
    ("мм mm", 1e-3, LENGTH),
    ("мкм µm μm um", 1e-6, LENGTH),
    ("кг kg", 1, MASS),
    ("г g", 1e-3, MASS),
    ("т t", 1e3, MASS),
    ("с сек s sec", 1, TIME),
    ("мин хв min", 60, TIME),
    ("ч час год h", 3600, TIME),
    ("° град гр градус градуса градусов градуси градусів deg degree degrees grad", math.pi / 180, ANGLE),
    ("рад радиан радіан rad", 1, ANGLE),
    ("об обор ob rev r", math.tau, ANGLE),
    ("rpm", math.pi / 30, _TURNING),
    ("н n", 1, _FORCE),
    ("кн kn", 1e3, _FORCE),
    ("дан dan", 10, _FORCE),
    ("кгс kgf", _KGF, _FORCE),
    ("тс tf", 1e3 * _KGF, _FORCE),
    ("кгм", _KGF, _WORK),
    ("нмм nmm", 1e-3, _WORK),
    ("нм nm дж j", 1, _WORK),
    ("кнм knm кдж kj", 1e3, _WORK),
    ("вт w", 1, _POWER),
    ("квт kw", 1e3, _POWER),
    ("лс", 75 * _KGF, _POWER),
    ("па pa", 1, _PRESSURE),
    ("кпа kpa", 1e3, _PRESSURE),
    ("мпа mpa", 1e6, _PRESSURE),
    ("гпа gpa", 1e9, _PRESSURE),
    ("бар bar", 1e5, _PRESSURE),
    ("ат at", 1e4 * _KGF, _PRESSURE),
    ("атм atm", 101325, _PRESSURE),
    ("%", 0.01, ONE),
)
_KNOWN = {word: Measure(size, dimension) for words, size, dimension in _SPELLINGS for word in words.split()}
_BY_CASE = {
    **dict.fromkeys(("МН", "MN", "Мн"), Measure(1e6, _FORCE)),
    **dict.fromkeys(("мН", "mN"), Measure(1e-3, _FORCE)),
    **dict.fromkeys(("МНм", "MNm", "МДж", "MJ"), Measure(1e6, _WORK)),
    **dict.fromkeys(("МВт", "MW"), Measure(1e6, _POWER)),
}
"""Only the case tells mega from milli."""
_OLD_FORCES = {"кГ": _KNOWN["кгс"], "kG": _KNOWN["кгс"]}
"""Old books write the kilogram-force so. Where a mass is wanted, it is a kilogram typed with a capital."""
_OF_MASS = (Unit.KILOGRAM, Unit.INERTIA, Unit.DENSITY, Unit.LINEAR_DENSITY)
_AS_CYRILLIC = str.maketrans("acehkmopt", "асенкморт")
_FACTOR = re.compile(r"(\.? ?[*/] ?|\.| ?)([^\W\d_]+|[°%])(?:\^?(-?[1-3])(?![0-9.,])|\^\((-?[1-3])\))?(?!\w)")
_RECIPROCAL = re.compile(r" 1(?=/[^\W\d])")
_RUN_TOGETHER = re.compile(r"(?<![^\W\d])(кг|kg)([мm]\^?2)", re.IGNORECASE)


def parted(text: str) -> str:
    """`кгм2` is kg·m², and not the square of one unit; `л. с.` is one unit, and not two."""
    return _RUN_TOGETHER.sub(r"\1*\2", re.sub(r"(?<![^\W\d])[лк]\. ?с\b", "лс", text))


def read_unit(text: str, start: int, wanted: Unit, names: Container[str] = ()) -> tuple[Measure, int] | None:
    """The unit that follows a number ending at `start`, and where it ends. It does not run on into any of `names`."""
    measure, at, first = MEASURES[Unit.NONE], start, True
    if reciprocal := _RECIPROCAL.match(text, at):
        at = reciprocal.end()
    with_time = bool(re.match(r"[^+]*[* ](?:с|сек|s)\^?2", text[start:]))  # кГ·м·с² is a moment of inertia
    by_case = _BY_CASE if wanted in _OF_MASS and not with_time else _BY_CASE | _OLD_FORCES
    while factor := _FACTOR.match(text, at):
        sign, word = factor[1].strip()[-1:], factor[2].lower()
        known = by_case.get(factor[2]) or _KNOWN.get(word) or _KNOWN.get(word.translate(_AS_CYRILLIC))
        # "2m" is twice the given m, for all we know; "2 m" is a length.
        is_name = (factor[2] in names or factor[2] + (factor[3] or "") in names) and not (first and factor[1] == " ")
        if known is None or is_name or (first and sign and not reciprocal):
            break
        measure = measure.times(known, int(factor[3] or factor[4] or 1) * (-1 if sign == "/" else 1))
        at, first = factor.end(), False
    if first:
        return None
    if measure.dimension == Dimension(time=-1) and math.isclose(measure.size, 1 / 60):
        measure = MEASURES[Unit.RPM]  # мин⁻¹ counts turns, while с⁻¹ counts radians
    return measure, at + text.startswith(".", at)

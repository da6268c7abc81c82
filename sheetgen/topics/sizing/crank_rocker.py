"""The crank-rocker: crank AB, rod BC, and rocker CD, with the pivots A and D."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass

from sheetgen.base.errors import InputError, Message
from sheetgen.base.geometry import unit
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import HALF_TURN, Expression, Quantity, call
from sheetgen.topics.sizing import triangle
from sheetgen.topics.sizing.design import Design
from sheetgen.topics.sizing.steps import Derivation
from sheetgen.topics.sizing.triangle import CRANK, ROD, Lengths

_FOURTH_KEYS = ("centres", "crank", "rod", "rod_ratio")
_SIDES = (1, -1)
"""A lies on the same side of the chord C₁C₂ as D, or on the other."""
_TRIALS = 400
_LEAST_TRANSMISSION = 0.01


@dataclass(frozen=True)
class _Arc:
    """What is known of the rocker before the crank's pivot is placed."""

    rocker: Quantity
    swing: Quantity
    chord: Quantity
    apothem: Quantity
    overlap: Quantity

    def pivot(self, crank: float, rod: float, side: int) -> complex:
        """A, with D at the origin, the chord level above it, and C₁ on the right."""
        height = (rod**2 - crank**2) * math.sin(math.radians(self.overlap.value)) / self.chord.value
        return complex(-2 * rod * crank / self.chord.value, self.apothem.value - side * height)

    def ends(self, pivot: complex) -> list[complex]:
        """C₁ and C₂, with A at the origin and D on the x axis."""
        return [(complex(sign * self.chord.value / 2, self.apothem.value) - pivot) / unit(-pivot) for sign in (1, -1)]

    def transmission(self, crank: float, rod: float, side: int) -> float:
        """The least transmission angle; 0 unless one assembly passes through both ends of the swing."""
        pivot, rocker = self.pivot(crank, rod, side), self.rocker.value
        far, near = self.ends(pivot)
        if far.imag * near.imag <= 0 or crank >= abs(pivot):
            return 0.0
        cosines = ((rod**2 + rocker**2 - (abs(pivot) + sign * crank) ** 2) / (2 * rod * rocker) for sign in (1, -1))
        return math.degrees(math.acos(min(1.0, max(map(abs, cosines)))))


def size(work: Derivation) -> Design:
    if work.one_of("swing", "rocker_angles") == "rocker_angles":
        return _by_positions(work)
    swing = work.between("swing", 0, 180)
    key = work.one_of("rocker", "stroke")
    if "time_ratio" not in work.data:
        raise InputError("input.missing", "sizing.time_ratio")
    overlap = work.overlap()
    work.because("chord")
    if key == "rocker":
        rocker = work.data[key]
        chord = work.find("H", 2 * rocker * call("sin", swing / 2))
    else:
        chord = work.data[key]
        rocker = work.find("l_{CD}", chord / (2 * call("sin", swing / 2)))
    arc = _Arc(rocker, swing, chord, work.find("h", rocker * call("cos", swing / 2)), overlap)
    key = work.at_most_one_of(*_FOURTH_KEYS)
    if not overlap.value and key in ("", "crank"):
        raise InputError("sizing.error.even_rocker", "sizing", keys=[k for k in _FOURTH_KEYS if k != "crank"])
    found = [(side, fork, lengths) for side in _SIDES if (lengths := _lengths(fork := work.fork(), arc, key, side))]
    angles = [arc.transmission(crank.value, rod.value, side) for side, _, (crank, rod) in found]
    if max(angles, default=0.0) < _LEAST_TRANSMISSION:
        raise _impossible(arc, key)
    side, fork, lengths = found[angles.index(max(angles))]
    work.steps = fork.steps
    centres = work.data["centres"] if key == "centres" else _centres(work, arc, lengths, side)
    far, near = arc.ends(arc.pivot(lengths[0].value, lengths[1].value, side))
    if far.imag < 0:
        far, near = far.conjugate(), near.conjugate()
    traits = {"swing": swing, "stroke": chord, "overlap": overlap, "time_ratio": work.data["time_ratio"]}
    return _design(work, lengths, rocker, centres, (far, near), traits)


def _lengths(work: Derivation, arc: _Arc, key: str, side: int) -> Lengths | None:
    chord, overlap = arc.chord, arc.overlap
    if key == "centres":
        return _by_centres(work, arc, side)
    if key == "crank":
        return triangle.by_crank(work, chord, overlap, work.between(key, 0, chord.value / 2))
    if key == "rod":
        most = chord.value / 2 / math.sin(math.radians(overlap.value / 2)) if overlap.value else None
        return triangle.by_rod(work, chord, overlap, work.between(key, chord.value / 2, most))
    if key == "rod_ratio":
        return triangle.by_ratio(work, chord, overlap, work.between(key, 1))
    work.because("best_transmission")
    ratio = Quantity("λ", _best_ratio(arc, side))
    work.steps[-1].results.append((ratio, ratio))
    return triangle.by_ratio(work, chord, overlap, ratio)


def _by_centres(work: Derivation, arc: _Arc, side: int) -> Lengths | None:
    centres, chord, overlap = work.data["centres"], arc.chord, arc.overlap
    if not overlap.value:
        work.between("centres", arc.rocker.value)
        work.because("even_rocker")
        return work.find(CRANK, chord / 2), work.find(ROD, call("sqrt", centres**2 - arc.apothem**2))
    run = chord / call("tan", overlap)
    divisor = run - 2 * arc.apothem if side > 0 else run + 2 * arc.apothem
    if abs(divisor.evaluate()) < 1e-9 * chord.value:
        return None
    work.because("two_circles")
    height = work.find("e", (centres**2 - arc.rocker**2) / divisor)
    if not 1e-9 < 2 * height.value * math.tan(math.radians(overlap.value / 2)) / chord.value < 1 - 1e-9:
        return None
    return triangle.by_height(work, chord, overlap, height)


def _centres(work: Derivation, arc: _Arc, lengths: Lengths, side: int) -> Quantity:
    crank, rod = lengths
    across: Expression = arc.apothem
    if arc.overlap.value:
        height = triangle.height_of(work, arc.chord, arc.overlap, lengths)
        across = across - height if side > 0 else across + height
    work.because("centres")
    return work.find("l_{AD}", call("sqrt", (2 * crank * rod / arc.chord) ** 2 + across**2))


def _transmission_by_share(arc: _Arc, side: int) -> Callable[[float], float]:
    """Against crank/rod, which runs from 0 to 1 as A goes along its arc."""
    half = math.radians(arc.overlap.value / 2)

    def transmission(share: float) -> float:
        rod = arc.chord.value / 2 / math.hypot(math.sin(half), share * math.cos(half))
        return arc.transmission(share * rod, rod, side)

    return transmission


def _best_ratio(arc: _Arc, side: int) -> float:
    """Rod/crank, to four digits, so that the note's own figure gives the lengths."""
    transmission = _transmission_by_share(arc, side)
    best, step = 0.5, 1 / _TRIALS
    for _ in range(2):
        shares = (best + step * i for i in range(-_TRIALS // 2, _TRIALS // 2))
        best = max((share for share in shares if 1e-4 < share < 0.999), key=transmission)
        step *= 2 / _TRIALS
    return float(f"{1 / best:.4g}")


def _impossible(arc: _Arc, key: str) -> InputError:
    """With the value of `key` that gives the best mechanism, if any gives one."""
    angle, side, ratio = max(
        (_transmission_by_share(arc, side)(1 / ratio), side, ratio)
        for side in _SIDES
        for ratio in [_best_ratio(arc, side) if arc.overlap.value else 4.0]
    )
    if angle < _LEAST_TRANSMISSION:
        return InputError("sizing.error.no_rocker", "sizing.time_ratio", advice=Message("sizing.error.lower_ratio"))
    crank, rod = (q.value for q in triangle.by_ratio(Derivation({}), arc.chord, arc.overlap, Quantity("λ", ratio)))
    values = dict(zip(_FOURTH_KEYS, (abs(arc.pivot(crank, rod, side)), crank, rod, ratio), strict=True))
    if key == "centres" and math.isclose(values[key], arc.rocker.value, rel_tol=1e-7):
        return InputError("sizing.error.concentric", "sizing.centres")
    advice = Message("sizing.error.try_value", value=values[key])
    return InputError("sizing.error.no_rocker", f"sizing.{key}", advice=advice)


def _by_positions(work: Derivation) -> Design:
    keys = ("rocker", "centres")
    for key in ("time_ratio", "stroke", "crank", "rod", "rod_ratio"):
        if key in work.data:
            raise InputError("sizing.error.not_with", f"sizing.{key}", other="rocker_angles", keys=keys)
    rocker, centres = (work.data[work.one_of(key)] for key in keys)
    return between_angles(work, rocker, centres, (work.data["rocker_angles"], work.data["rocker_angles.2"]))


def between_angles(
    work: Derivation,
    rocker: Quantity,
    centres: Quantity,
    angles: tuple[Quantity, Quantity],
    swing: Quantity | None = None,
) -> Design:
    """The angles are the rocker's extreme ones, from AD produced."""
    work.because("two_positions")
    far, near = (
        work.find(f"l_{{AC_{i}}}", call("sqrt", centres**2 + rocker**2 + 2 * centres * rocker * call("cos", angle)))
        for i, angle in enumerate(angles, 1)
    )
    work.because("half_sum")
    lengths = work.find(CRANK, (far - near) / 2), work.find(ROD, (far + near) / 2)
    work.because("chord_and_ratio" if swing else "swing_and_ratio")
    swing = swing or work.find("ψ", angles[1] - angles[0], Unit.DEGREE)
    chord = work.find("H", 2 * rocker * call("sin", swing / 2))
    overlap = triangle.overlap_of(work, chord, lengths)
    traits = {"swing": swing, "stroke": chord, "overlap": overlap, "time_ratio": work.time_ratio(overlap)}
    first, second = (centres.value + cmath.rect(rocker.value, math.radians(angle.value)) for angle in angles)
    return _design(work, lengths, rocker, centres, (first, second), traits)


def _design(
    work: Derivation,
    lengths: Lengths,
    rocker: Quantity,
    centres: Quantity,
    ends: tuple[complex, complex],
    traits: dict[str, Quantity],
) -> Design:
    crank, rod = lengths
    work.because("transmission")
    least, most = (
        work.find(symbol, call("arccos", (rod**2 + rocker**2 - reach**2) / (2 * rod * rocker)), Unit.DEGREE)
        for symbol, reach in (("μ'", centres - crank), ("μ''", centres + crank))
    )
    work.because("least_transmission")
    worst = work.find(r"μ_{\min}", least if least.value + most.value <= 180 else HALF_TURN - most, Unit.DEGREE)
    return Design(
        lengths={"lAB": crank, "lBC": rod, "lCD": rocker, "lAD": centres},
        traits=traits | {"min_transmission_angle": worst},
        frame={"A": 0j, "D": complex(centres.value)},
        links=("AB", "BC", "DC"),
        extremes=triangle.extremes(*ends, crank.value),
        locus=triangle.locus(*ends) if "time_ratio" in work.data else None,
    )

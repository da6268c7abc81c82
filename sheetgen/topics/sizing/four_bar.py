"""The four-bar ABCD through three positions: of its rod, or of its crank and its rocker together."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from sheetgen.base.errors import InputError
from sheetgen.base.geometry import cross, unit
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import HALF_TURN, Expression, Quantity, call
from sheetgen.topics.sizing.design import Design, Mark, Sign
from sheetgen.topics.sizing.steps import Derivation

_Point = tuple[Quantity, Quantity]
_LONGEST = 1e3
"""Times the given sizes: beyond it, three points count as lying on one line."""


def size(work: Derivation) -> Design:
    key = work.one_of("crank_turns", "crank_angles", "rod_x")
    return {"crank_turns": _by_inversion, "crank_angles": _by_angles, "rod_x": _by_rod}[key](work)


def _place(point: _Point) -> complex:
    return complex(point[0].value, point[1].value)


def _distance(work: Derivation, symbol: str, first: _Point, second: _Point) -> Quantity:
    return work.find(symbol, call("sqrt", (second[0] - first[0]) ** 2 + (second[1] - first[1]) ** 2))


def _solved(
    work: Derivation, rows: Sequence[Sequence[Expression]], names: Sequence[str], unit: Unit, mark: str, key: str
) -> _Point:
    """Two equations a·x + b·y = c, for the second and the third position. `mark` tells two systems apart."""
    units = (unit, unit, "input.m2" if unit else unit)
    (a, b, c), (d, e, f) = (
        [work.find(f"{letter}{mark}_{{{i}}}", term, own) for letter, term, own in zip("abc", row, units, strict=True)]
        for i, row in enumerate(rows, 2)
    )
    determinant = a * e - d * b
    if abs(determinant.evaluate()) * _LONGEST <= max(abs(_place((a, b))), abs(_place((d, e))), 1e-9) ** 2:
        raise InputError("sizing.error.in_line", f"sizing.{key}")
    work.because("cramer")
    return work.find(names[0], (c * e - f * b) / determinant, unit), work.find(
        names[1], (a * f - d * c) / determinant, unit
    )


def _centre(work: Derivation, name: str, points: Sequence[_Point], mark: str, key: str) -> _Point:
    (x1, y1), *others = points
    rows = [(x - x1, y - y1, (x**2 + y**2 - x1**2 - y1**2) / 2) for x, y in others]
    return _solved(work, rows, (f"x_{{{name}}}", f"y_{{{name}}}"), Unit.METRE, mark, key)


def _bisectors(centre: complex, points: Sequence[complex]) -> list[Mark]:
    chords = pairwise(points)
    return [Mark(Sign.LINE, ends) for a, b in chords for ends in ((a, b), ((a + b) / 2, centre))]


def _by_rod(work: Derivation) -> Design:
    work.only("rod_x", "rod_y", "rod_angles", "rod")
    rod, pins = work.needed("rod"), list(zip(work.listed("rod_x"), work.listed("rod_y"), strict=True))
    work.because("rod_ends")
    ends = [
        (
            work.find(f"x_{{C_{i}}}", x + rod * call("cos", angle)),
            work.find(f"y_{{C_{i}}}", y + rod * call("sin", angle)),
        )
        for i, ((x, y), angle) in enumerate(zip(pins, work.listed("rod_angles"), strict=True), 1)
    ]
    work.because("crank_centre")
    first = _centre(work, "A", pins, "", "rod_x")
    work.because("rocker_centre")
    second = _centre(work, "D", ends, "'", "rod_angles")
    work.because("distances")
    crank, rocker = _distance(work, "l_{AB}", first, pins[0]), _distance(work, "l_{CD}", second, ends[0])
    centres = _distance(work, "l_{AD}", first, second)
    if centres.value < 1e-6 * rod.value:
        raise InputError("sizing.error.one_pivot", "sizing.rod_angles")
    frame, paths = {"A": _place(first), "D": _place(second)}, [list(map(_place, pins)), list(map(_place, ends))]
    marks = [mark for pivot, path in zip(frame.values(), paths, strict=True) for mark in _bisectors(pivot, path)]
    diagonals = [(second[0] - x) ** 2 + (second[1] - y) ** 2 for x, y in pins]
    return _design(work, (crank, rod, rocker, centres), frame, paths, marks, diagonals)


def _by_inversion(work: Derivation) -> Design:
    work.only("crank_turns", "rocker_angles", "rocker", "centres")
    rocker, centres, angles = work.needed("rocker"), work.needed("centres"), work.listed("rocker_angles")
    turns = work.listed("crank_turns")
    work.because("inversion")
    seen = [
        (
            work.find("x_{1}", centres + rocker * call("cos", angles[0])),
            work.find("y_{1}", rocker * call("sin", angles[0])),
        )
    ]
    for i, (angle, turn) in enumerate(zip(angles[1:], turns, strict=True), 2):
        x = work.find(f"x_{{{i}}}", centres * call("cos", turn) + rocker * call("cos", angle - turn))
        seen.append((x, work.find(f"y_{{{i}}}", rocker * call("sin", angle - turn) - centres * call("sin", turn))))
    work.because("pin_centre")
    pin = _centre(work, "B_1", seen, "", "crank_turns")
    work.because("distances")
    crank, rod = work.find("l_{AB}", call("sqrt", pin[0] ** 2 + pin[1] ** 2)), _distance(work, "l_{BC}", pin, seen[0])
    if crank.value < 1e-6 * centres.value:
        raise InputError("sizing.error.in_line", "sizing.rocker_angles")
    work.because("first_angle")
    opening = call("arccos", pin[0] / crank)
    start = work.find("φ_{1}^{(1)}", opening if pin[1].value >= 0 else -opening, Unit.DEGREE)
    diagonals = _diagonals(crank, centres, [start, *(start + turn for turn in turns)])
    pins = [_place(pin) * cmath.rect(1, math.radians(turn)) for turn in (0, *(turn.value for turn in turns))]
    ends, inverted = _ends(centres, rocker, angles), list(map(_place, seen))
    marks = [Mark(Sign.POINT, (place,), f"C'_{i}") for i, place in enumerate(inverted[1:], 2)]
    marks += [Mark(Sign.ARC, (0j, end, place)) for end, place in zip(ends[1:], inverted[1:], strict=True)]
    marks += _bisectors(pins[0], inverted)
    frame = {"A": 0j, "D": complex(centres.value)}
    return _design(work, (crank, rod, rocker, centres), frame, [pins, ends], marks, diagonals)


def _diagonals(crank: Quantity, centres: Quantity, angles: Sequence[Expression]) -> list[Expression]:
    return [crank**2 + centres**2 - 2 * crank * centres * call("cos", angle) for angle in angles]


def _ends(centres: Quantity, rocker: Quantity, angles: Sequence[Quantity]) -> list[complex]:
    return [centres.value + cmath.rect(rocker.value, math.radians(angle.value)) for angle in angles]


def _by_angles(work: Derivation) -> Design:
    work.only("crank_angles", "rocker_angles", "centres")
    centres, inputs, outputs = work.needed("centres"), work.listed("crank_angles"), work.listed("rocker_angles")
    terms = [(call("cos", g), call("cos", f), call("cos", f - g)) for f, g in zip(inputs, outputs, strict=True)]
    work.because("freudenstein")
    rows = [(a - terms[0][0], terms[0][1] - b, c - terms[0][2]) for a, b, c in terms[1:]]
    first, second = _solved(work, rows, ("p", "q"), Unit.NONE, "", "crank_angles")
    for ratio, key in ((first, "crank_angles"), (second, "rocker_angles")):
        if ratio.value < 1 / _LONGEST:
            raise InputError(
                f"sizing.error.{'backwards' if ratio.value < -1 / _LONGEST else 'in_line'}", f"sizing.{key}"
            )
    work.because("by_ratios")
    crank, rocker = work.find("l_{AB}", centres / first), work.find("l_{CD}", centres / second)
    run = centres + rocker * call("cos", outputs[0]) - crank * call("cos", inputs[0])
    rise = rocker * call("sin", outputs[0]) - crank * call("sin", inputs[0])
    rod = work.find("l_{BC}", call("sqrt", run**2 + rise**2))
    paths = [[cmath.rect(crank.value, math.radians(angle.value)) for angle in inputs], _ends(centres, rocker, outputs)]
    return _design(
        work,
        (crank, rod, rocker, centres),
        {"A": 0j, "D": complex(centres.value)},
        paths,
        [],
        _diagonals(crank, centres, inputs),
    )


def _design(
    work: Derivation,
    lengths: Sequence[Quantity],
    frame: dict[str, complex],
    paths: Sequence[Sequence[complex]],
    marks: Sequence[Mark],
    diagonals: Sequence[Expression],
) -> Design:
    """`diagonals` are the squares of BD."""
    crank, rod, rocker, centres = lengths
    key = "rod_angles" if "rod_angles" in work.data else "rocker_angles"
    positions = tuple({"B": pin, "C": end} for pin, end in zip(*paths, strict=True))
    sides = [cross(unit(frame["D"] - at["B"]), unit(at["C"] - at["B"])) for at in positions]
    if min(sides) < 1e-5 and max(sides) > -1e-5:
        raise InputError("sizing.error.two_assemblies", f"sizing.{key}")
    work.because("three_transmissions")
    angles = []
    for i, square in enumerate(diagonals, 1):
        reach = work.find(f"l_{{B_{i}D}}", call("sqrt", square))
        cosine = (rod**2 + rocker**2 - reach**2) / (2 * rod * rocker)
        angles.append(work.find(f"μ_{{{i}}}", call("arccos", cosine), Unit.DEGREE))
    worst = min(angles, key=lambda angle: min(angle.value, 180 - angle.value))
    work.because("least_of_three")
    least = work.find(r"μ_{\min}", worst if worst.value <= 90 else HALF_TURN - worst, Unit.DEGREE)
    # The crank cannot come into line with the pivots where the rod and the rocker do not span the gap.
    folds = abs(centres.value - crank.value) >= abs(rod.value - rocker.value)
    stretches = centres.value + crank.value <= rod.value + rocker.value
    work.because("turns_fully" if folds and stretches else "only_rocks")
    line = frame["D"] - frame["A"]
    apart = not folds and not stretches and len({cross(line, at["B"] - frame["A"]) > 0 for at in positions}) > 1
    if apart:
        raise InputError("sizing.error.two_assemblies", f"sizing.{key}")
    arcs = [Mark(Sign.ARC, (pivot, *path)) for pivot, path in zip(frame.values(), paths, strict=True)]
    return Design(
        lengths={"lAB": crank, "lBC": rod, "lCD": rocker, "lAD": centres},
        traits={"min_transmission_angle": least},
        frame=frame,
        links=("AB", "BC", "DC"),
        extremes=positions,
        marks=(*arcs, *marks),
    )

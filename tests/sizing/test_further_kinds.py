"""The kinds sized by positions, and an assignment's own letters. The linkage solver checks each mechanism."""

import cmath
import math
import random
import re

import numpy as np
import pytest

import sheetgen
from sheetgen.drafting.inspector import Fault, inspect
from sheetgen.drafting.shapes import Page
from sheetgen.note.blocks import Illustration
from sheetgen.topics.linkage.course import follow

from saved_sheets import redo_arithmetic
from support import documents_of, refusal, variant_of

CYLINDER = {"kind": "cylinder", "lever_angles": [20, 90]}
CYLINDERS = [
    CYLINDER | {"stroke": 0.4, "rod_ratio": 1.4},
    CYLINDER | {"lever": 0.3, "centres": 0.8},
    CYLINDER | {"lever": 0.4, "stroke": 0.42, "rod": 0.6},
    {"kind": "cylinder", "lever_angles": [150, 100], "lever": 0.5, "stroke": 0.36, "rod_ratio": 1.5},
    {"kind": "cylinder", "swing": 80, "stroke": 0.5, "rod": 0.7, "angle": 10, "mirror": True},
]
WHITWORTHS = [
    {"kind": "whitworth", "stroke": 0.3, "time_ratio": 1.8, "crank": 0.2, "rod_ratio": 3},
    {"kind": "whitworth", "stroke": 0.2, "time_ratio": 1.5, "centres": 0.06, "max_pressure_angle": 15, "mirror": True},
]
EVEN = {"kind": "crank-rocker", "pivot": [0.55, -0.2], "middle": 90, "rocker": 0.4}
EVENS = [
    EVEN | {"swing": 40},
    EVEN | {"crank": 0.12},
    EVEN | {"stroke": 0.3, "pivot": [0.6, 0.25], "middle": -80},
    {"kind": "crank-rocker", "rocker": 0.3, "swing": 45, "time_ratio": 1.2, "middle": 90, "mirror": True},
]
INVERSION = {
    "kind": "four-bar",
    "centres": 0.5,
    "rocker": 0.35,
    "rocker_angles": [85, 105, 130],
    "crank_turns": [45, 95],
}


def solved(sizing, **more):
    return sheetgen.solve(variant_of({"sizing": sizing} | more))


def course_of(solution):
    linkage = solution.topics["linkage"]
    return follow(linkage.mechanism, linkage.structure, linkage.branches)


def directions(degrees):
    return np.exp(1j * np.radians(degrees))


@pytest.mark.parametrize("sizing", CYLINDERS, ids=str)
def test_the_cylinder_swings_its_lever_between_the_given_angles(sizing):
    solution = solved(sizing, drive={"position": 0.1, "velocity": 1})
    course, results = course_of(solution), solution.results["sizing"]
    motion = course.motion(course.grid())
    lever, cylinder = motion.links[1].pose.axis, motion.links[2].pose.axis
    assert not solution.warnings and course.reach == pytest.approx((0, sizing.get("stroke", results["stroke"])))
    assert lever[[0, -1]] == pytest.approx(directions(sizing.get("lever_angles", [50, -30])))
    pressure = np.degrees(np.arcsin(np.abs((cylinder / lever).real)))
    assert pressure.max() == pytest.approx(results["max_pressure_angle"])
    pin, pivot = motion.position(1, "B")[0], motion.position(3, "C")[0]
    rod = abs(pin - pivot)
    found = {"lever": abs(pin), "centres": abs(pivot), "rod": rod, "rod_ratio": rod / course.reach[1]}
    assert all(found[key] == pytest.approx(sizing[key]) for key in found.keys() & sizing.keys())


def test_the_boom_of_the_forging_manipulator():
    """A student's project has a lever of 0.424 m and pivots 1.529 m apart for a quarter turn in 0.6 m."""
    lengths = solved({"kind": "cylinder", "swing": 90, "stroke": 0.6, "rod": 1.2}).results["sizing"]["lengths"]
    assert [lengths["lAB"], lengths["lAC"]] == pytest.approx([0.424, 1.529], abs=1e-3)


def test_the_pivot_of_the_pneumatic_lift():
    """A department's manual puts it at (0.5074, 0.05), and this lift starts from rest under a law of motion."""
    sizing = {"kind": "cylinder", "lever_angles": [65.185, 125.185], "lever": 0.2770298, "stroke": 0.25, "rod": 0.44}
    law = {"start": 0, "end": "H", "driving": 50}
    solution = solved(sizing, drive={"position": 0.1}, link={"1": {"inertia": 2}}, motion=law)
    assert solution.results["linkage"]["points"]["C"]["r"] == pytest.approx([0.5074, 0.05], abs=1e-4)
    # All the work of the force becomes the lever's kinetic energy.
    assert solution.results["linkage"]["links"]["1"]["omega"] == pytest.approx(math.sqrt(50 * 0.1))


@pytest.mark.parametrize("sizing", WHITWORTHS + EVENS, ids=str)
def test_the_cycle_has_the_stroke_and_the_time_ratio(sizing):
    solution = solved(sizing, drive={"angle": 50, "rpm": 60}, cycle={})
    cycle, results, course = solution.results["cycle"], solution.results["sizing"], course_of(solution)
    assert not solution.warnings
    assert cycle["time_ratio"] == pytest.approx(sizing.get("time_ratio", results["time_ratio"]))
    assert sorted(cycle["extremes"]) == pytest.approx(sorted(results["extreme_angles"]))
    if sizing["kind"] == "whitworth":
        assert cycle["stroke"] == pytest.approx(sizing["stroke"])
        assert course.motion(course.grid()).links[3].first.turn.min() > 0
        assert cycle["pressure_angles"][-1]["max"] == pytest.approx(results["max_pressure_angle"], rel=1e-4)
        return
    ends = course.motion(np.radians(cycle["extremes"]))
    axes = ends.links[3].pose.axis
    assert axes.sum() / abs(axes.sum()) == pytest.approx(directions(sizing["middle"]))
    found = {
        "swing": abs(np.angle(axes[0] / axes[1], deg=True)),
        "stroke": abs(np.diff(ends.position(3, "C"))[0]),
        "crank": abs(ends.position(1, "B")[0]),
        "pivot": [ends.position(3, "D")[0].real, ends.position(3, "D")[0].imag],
    }
    assert all(found[key] == pytest.approx(sizing[key]) for key in found.keys() & sizing.keys())


def three_positions(seed):
    """A known four-bar, and the three ways of asking for it."""
    pick = random.Random(seed)
    crank, rod, rocker, centres = (pick.uniform(*span) for span in ((0.1, 0.2), (0.45, 0.6), (0.35, 0.45), (0.5, 0.6)))
    side, angles = pick.choice([1, -1]), [pick.uniform(20, 60) + 55 * i for i in range(3)]
    pins = crank * directions(angles)
    gaps = centres - pins
    ends = pins + rod * gaps / abs(gaps) * np.exp(
        1j * side * np.arccos((rod**2 + abs(gaps) ** 2 - rocker**2) / (2 * rod * abs(gaps)))
    )
    shared = {"kind": "four-bar", "centres": centres, "rocker_angles": np.angle(ends - centres, deg=True).tolist()}
    turn, shift = cmath.rect(1, pick.uniform(-1, 1)), complex(pick.random(), pick.random())
    moved = pins * turn + shift
    by_rod = {"kind": "four-bar", "rod": rod, "rod_x": moved.real.tolist(), "rod_y": moved.imag.tolist()}
    asked = [
        (shared | {"rocker": rocker, "crank_turns": [angle - angles[0] for angle in angles[1:]]}, ends),
        (shared | {"crank_angles": angles}, ends),
        (by_rod | {"rod_angles": np.angle((ends - pins) * turn, deg=True).tolist()}, ends * turn + shift),
    ]
    return {"lAB": crank, "lBC": rod, "lCD": rocker, "lAD": centres}, asked


@pytest.mark.parametrize("seed", range(6))
def test_a_four_bar_is_found_again_from_three_of_its_positions(seed):
    lengths, asked = three_positions(seed)
    for sizing, ends in asked:
        solution = solved(sizing, drive={"angle": 0, "omega": 1})
        assert solution.results["sizing"]["lengths"] == pytest.approx(lengths)
        motion = course_of(solution).motion(np.radians(solution.results["sizing"]["extreme_angles"]))
        assert motion.position(3, "C") == pytest.approx(ends)


def test_the_assignments_letters_name_the_points_and_the_lengths():
    sizing = {"kind": "slider-crank", "stroke": 0.2, "rod_ratio": 4, "names": ["O", "A", "B"]}
    rod = {"points": {"S2": "lAB / 4"}}
    solution = solved(sizing, drive={"angle": 0, "omega": 1}, link={"2": rod})
    assert solution.results["sizing"]["lengths"] == pytest.approx({"lOA": 0.1, "lAB": 0.4})
    places = {name: point["r"][0] for name, point in solution.results["linkage"]["points"].items()}
    assert places == pytest.approx({"O": 0, "A": 0.1, "B": 0.5, "S2": 0.2})


@pytest.mark.parametrize("language", ["ru", "uk", "en"])
def test_the_note_keeps_none_of_the_usual_letters(language):
    sizing = {"kind": "crank-rocker", "rocker": 0.3, "swing": 45, "time_ratio": 1.2, "names": ["O1", "M", "N", "O2"]}
    blocks = documents_of(variant_of({"sizing": sizing, "language": language})).note.blocks
    formulas = re.findall(r"l_\{[^ ]*\}|[A-Z]_[12]", repr(blocks))
    assert any("O_{1}M" in formula for formula in formulas)
    assert [formula for formula in formulas if re.search("[A-D]", formula)] == []


FIGURES = [*CYLINDERS, *WHITWORTHS, *EVENS, INVERSION, *(sizing for sizing, _ in three_positions(1)[1])]


@pytest.mark.parametrize("index", range(len(FIGURES)))
def test_the_note_and_its_figure(index):
    documents = documents_of(variant_of({"sizing": FIGURES[index], "language": ("ru", "uk", "en")[index % 3]}))
    assert redo_arithmetic(documents.note) >= 3
    (drawing,) = next(block for block in documents.note.blocks if isinstance(block, Illustration)).drawings
    page = Page(841, 594, (("construction", drawing.placed(300 + 400j)),))
    assert [finding for finding in inspect(page) if finding.fault is not Fault.EMPTY_QUARTER] == []


@pytest.mark.parametrize(
    ("sizing", "said"),
    [
        (CYLINDERS[0] | {"names": ["O", "A", "B"]}, "give 4 different names"),
        (CYLINDERS[0] | {"lever_angles": [340, 40]}, "[-20, 40]"),
        (CYLINDERS[0] | {"angle": 5}, "sizing.angle: lever_angles already"),
        (CYLINDERS[0] | {"rod_ratio": 0.8}, "must be greater than 1"),
        (CYLINDERS[2] | {"stroke": 0.5}, f"must be less than {0.8 * math.sin(math.radians(35)):.4g}"),
        (CYLINDERS[2] | {"stroke": 0.05}, "dead point"),
        (WHITWORTHS[0] | {"time_ratio": 1}, "sizing.time_ratio"),
        (EVEN | {"swing": 150}, "must be less than 140"),
        (EVEN | {"swing": 40, "time_ratio": 1.2}, "cannot be given together with pivot"),
        (EVEN | {"swing": 40, "pivot": [0, 0.5]}, "line of the pivots"),
        (INVERSION | {"crank_turns": [0, 95], "rocker_angles": [85, 85, 130]}, "two of them coincide"),
        (INVERSION | {"rocker_angles": [85, -105, 130]}, "taken apart"),
        ({"kind": "four-bar", "rod": 1, "rod_x": [0, 1, 2], "rod_y": [0, 1, 2], "rod_angles": [0, 5, 9]}, "one line"),
    ],
)
def test_refusals(sizing, said):
    assert said in refusal({"sizing": sizing})


def test_a_link_that_points_the_other_way_is_mended_by_the_advice():
    lengths, (_, (sizing, _), _) = three_positions(0)
    assert "sizing.crank_angles" in (
        message := refusal({"sizing": sizing | {"crank_angles": [a - 180 for a in sizing["crank_angles"]]}})
    )
    assert "Add 180°" in message and solved(sizing).results["sizing"]["lengths"] == pytest.approx(lengths)


def test_the_table_of_data_has_no_length_that_is_found():
    note = documents_of(variant_of({"sizing": WHITWORTHS[0], "drive": {"angle": 50, "rpm": 60}})).note
    symbols = [row[1] for row in next(block for block in note.blocks if hasattr(block, "table")).table.rows]
    assert [symbol for symbol in symbols if symbol.startswith("$l_")] == ["$l_{AB}$"]

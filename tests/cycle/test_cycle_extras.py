"""A sliding drive's travel, a point's x and y, hodographs and further positions."""

import csv
import io
import math

import numpy as np
import pytest

import sheetgen
from sheetgen import api
from sheetgen.topics.cycle.figures.motion import point_plots
from sheetgen.topics.cycle.spreadsheet import spreadsheet

from machines import example, four_bar, results
from saved_sheets import redo_arithmetic
from support import findings, refusal, variant_of

# A ladder of 0.5 m whose foot is pushed along the floor.
LADDER = {
    "frame": {"O": [0, 0]},
    "link": {
        "1": {"points": {"A": 0}},
        "2": {"points": {"A": 0, "B": 0.5, "K": 0.2}},
        "3": {"points": {"B": 0}, "mass": 4},
    },
    "slide": [
        {"link": 1, "point": "A", "on": 0, "through": "O"},
        {"link": 3, "point": "B", "on": 0, "through": "O", "angle": 90},
    ],
    "drive": {"position": 0.3, "velocity": -2, "travel": [0.4, 0.1]},
    "near": {"B": [0, 0.4]},
    "cycle": {"positions": 6, "point": "K"},
}


def test_a_sliding_drive_is_studied_over_its_travel():
    solution = sheetgen.solve(variant_of(LADDER))
    found, x = solution.results["cycle"], np.linspace(0.4, 0.1, 7)
    y = np.sqrt(0.25 - x**2)
    for key, wanted in (("position", x), ("s", y - 0.3), ("v", 2 * x / y), ("a", -4 * 0.25 / y**3)):
        assert [row[key] for row in found["positions"]] == pytest.approx(wanted)
    x = np.linspace(0.4, 0.1, 3001)
    y = np.sqrt(0.25 - x**2)
    assert found["balancing_force"]["min"] == pytest.approx((-4 * (9.81 - 1 / y**3) * x / y).min(), rel=1e-5)
    cycle, desk = solution.topics["cycle"], api.reports_of(solution)[0]
    across, up = (curve.values for curve in point_plots(desk, cycle)[0].curves)
    assert (across / 0.3) ** 2 + (up / 0.2) ** 2 == pytest.approx(1)
    documents = api.documents_of(solution)
    assert not [each for each in findings(documents) if "cycle" in each[0]] and redo_arithmetic(documents.note) > 10


def test_a_cylinders_pressure_angle_follows_the_cosine_rule():
    found = results(example("lift") | {"cycle": {}})["cycle"]
    length, lever, frame = np.linspace(0.44, 0.69, 500), 0.2770298, math.hypot(0.5074307, 0.05)
    angles = np.abs(90 - np.degrees(np.arccos((length**2 + lever**2 - frame**2) / (2 * length * lever))))
    assert [group["max"] for group in found["pressure_angles"]] == pytest.approx([angles.max()])


@pytest.mark.parametrize("tables", [four_bar(0.1, 0.35, 0.25, 0.3), four_bar(0.3, 0.2, 0.25, 0.4), example("press")])
@pytest.mark.parametrize("count", [7, 12])
def test_no_peak_is_less_than_a_value_in_a_table(tables, count):
    solution = sheetgen.solve(variant_of(tables | {"cycle": {"positions": count}}))
    found = solution.results["cycle"]
    rows = list(csv.DictReader(io.StringIO(spreadsheet(solution.topics["cycle"].turn, ".").decode("utf-8-sig"))))

    def within(values, low, high):
        slack = 1e-8 * (high - low)
        return low - slack <= min(values) and max(values) <= high + slack

    assert all(within([row[key] for row in found["positions"]], *found[f"{key}_range"]) for key in "va")
    moment = found["balancing_moment"]
    assert within([float(row["balancing_moment [N m]"]) for row in rows], moment["min"], moment["max"])
    for reaction in found["reactions"]:
        name = f"F{reaction['on']}_{reaction['from']}"
        assert within([math.hypot(*(float(row[f"{name}.{a} [N]"]) for a in "xy")) for row in rows], 0, reaction["peak"])


def test_a_further_position_is_what_the_linkage_gives_there():
    tables = four_bar(0.1, 0.35, 0.25, 0.3) | {"cycle": {"plans_at": 7, "hodograph": "B", "output": "S2"}}
    solution = sheetgen.solve(variant_of(tables))
    found = solution.results["cycle"]
    angle = next(row["angle"] for row in found["positions"] if row["name"] == "7")
    there = results(four_bar(0.1, 0.35, 0.25, 0.3, angle))["linkage"]
    assert found["plans_at"]["7"]["balancing_moment"] == pytest.approx(there["balancing_moment"])
    documents = api.documents_of(solution)
    assert list(documents.sheets)[2:] == ["3-cycle", "4-cycle-more", "5-kinematics-at-7", "6-forces-at-7"]
    assert {"hodograph_1", "graph_point_place"} <= dict(documents.sheets["4-cycle-more"].groups).keys()
    assert not [each for each in findings(documents) if each[0][0] > "2"]


def test_a_pressure_angle_over_the_limit_that_the_file_sets_is_a_warning():
    tables = four_bar(0.1, 0.35, 0.25, 0.3)
    tables["link"]["2"]["inertia"] = 0.03
    assert (
        "10° is allowed"
        in sheetgen.solve(variant_of(tables | {"cycle": {"max_pressure_angle": 10}})).warnings[0].text()
    )
    assert not sheetgen.solve(variant_of(tables | {"cycle": {"max_pressure_angle": 80}})).warnings


@pytest.mark.parametrize(
    ("cycle", "words"),
    [({"plans_at": [12]}, "11"), ({"hodograph": "S2"}, "not a hinge"), ({"point": "A"}, "does not move")],
)
def test_refusals(cycle, words):
    assert words in refusal(four_bar(0.1, 0.35, 0.25, 0.3) | {"cycle": cycle})

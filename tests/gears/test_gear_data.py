"""Pairs as assignments and exercises give them, and advice that works."""

import math
import random
import re
import tomllib

import pytest

import sheetgen
from sheetgen.topics.gears.contour import blocking_contour

from saved_sheets import redo_arithmetic
from support import assert_subset, documents_of, findings, refusal, variant_of

HELICAL = {"z": [12, 60], "module": 3, "helix_angle": 30, "x": [0.09809, 0]}
UNEQUAL = {"z": [18, 72], "module": 4, "internal": True, "x": [0, 0], "addendum": [2.125, 0.875]}
RING = {"z": [20, 85], "module": 2, "internal": True, "x": [0, 0], "trim_ring": False}


def solve(gears):
    return sheetgen.solve(variant_of({"gears": gears}))


def results(gears):
    return solve(gears).results["gears"]


def followed(gears, text):
    changed = {key: value for key, value in gears.items() if f"Remove {key}." not in text}
    if "leave the shifts out" in text:
        changed.pop("x", None)
    settings = re.findall(r"\b[a-z_]+ = (?:\[[^]]*\]|-?\d+(?:\.\d+)?)", text)
    assert settings, text
    return changed | tomllib.loads("\n".join(settings))


def test_a_shift_that_is_too_large_is_to_be_reduced():
    gears = {"z": [40, 80], "module": 2, "x": [1.5, 1.5]}
    text = next(warning.text() for warning in solve(gears).warnings if "involute of wheel 1" in warning.text())
    assert "Reduce the shift of wheel 1" in text and not solve(followed(gears, text)).warnings


@pytest.mark.parametrize("seed", range(14))
def test_following_the_advice_removes_the_fault(seed):
    draw = random.Random(seed)
    first = draw.randint(8, 45)
    gears = {"z": [first, first + draw.randint(12, 60)], "module": draw.choice([2, 2, 3.3]), "internal": seed % 5 == 4}
    if seed % 3:
        gears["x"] = [round(draw.uniform(-0.6, 1.7), 2) for _ in range(2)]
    elif not gears["internal"]:
        gears |= {
            "centre_distance": gears["module"] * (sum(gears["z"]) / 2 + draw.uniform(0, 2)),
            "x": draw.uniform(-0.3, 1),
        }
    try:
        solve(gears)
    except sheetgen.InputError as error:
        gears = followed(gears, str(error))
    for warning in solve(gears).warnings:
        if "module" in warning.phrase and "centre_distance" in gears:
            continue
        changed = gears | {"trim_ring": False} if "trimmed" in warning.phrase else followed(gears, warning.text())
        left = [(other.phrase, other.values.get("wheel")) for other in solve(changed).warnings]
        assert (warning.phrase, warning.values.get("wheel")) not in left


@pytest.mark.parametrize("given", [0, 1])
def test_one_shift_is_chosen(given):
    def sliding(shift):
        solution = solve({"z": [12, 26], "module": 4, "x": [shift, 0.5][:: 1 if given else -1]})
        return solution.results["gears"], solution.warnings

    found, warnings = sliding("?")
    assert found["x"][given] == 0.5 and not warnings
    for step in (-0.03, 0.03):
        other, warnings = sliding(found["x"][1 - given] + step)
        assert warnings or min(other["root_sliding"]) < min(found["root_sliding"])


def test_the_wheels_shift_with_a_centre_distance():
    found = results({"z": [14, 30], "module": 4, "centre_distance": 91, "x": ["?", 0.3]})
    assert found["a_w"] == pytest.approx(91) and found["x"][1] == 0.3


def test_the_centre_distance_is_rounded_on_request():
    free, solution = results({"z": [13, 52], "module": 8}), solve({"z": [13, 52], "module": 8, "distance_step": 5})
    assert (
        270 < free["a_w"] < 272.5 and solution.results["gears"]["a_w"] == pytest.approx(270) and not solution.warnings
    )
    assert "already fixed" in refusal({"gears": {"z": [13, 52], "module": 8, "x": [0.5, 0], "distance_step": 5}})


def test_the_feeders_pair():
    """The student's own values."""
    found = results({"z": [10, 25], "module": 3, "x": [0.5, 0.5], "min_contact_ratio": 1.05, "min_tip_thickness": 0.4})
    assert_subset({"a_w": 55.085, "alpha_w": 26.415, "contact_ratio": 1.179, "s_a": [1.351, 2.116]}, found, 2e-3)


def test_the_manipulators_pair():
    """As lettered on the student's sheet."""
    found = results({"z": [13, 19], "module": 12, "pressure_angle": 18, "addendum": 1.25, "x": [1.1, 1]})
    assert [found["a_w"], found["contact_ratio"]] == pytest.approx([210.7, 1.147], rel=5e-4)


def test_a_helical_pair():
    wanted = {"alpha_w": 23.11263356, "a_w": 125.0000012, "r_b": [19.1611453, 95.8057265]}
    wanted |= {"r_a": [24.07695273, 106.9211215], "r_f": [17.32887969, 100.1730485], "s": [5.688747698, 5.441398093]}
    wanted |= {
        "s_a": [2.350679796, 2.809548352],
        "contact_ratio": 1.293910523,
        "overlap_ratio": 30 * 0.5 / (3 * math.pi),
    }
    assert_subset(wanted, results(HELICAL | {"width": 30}))
    pinion = solve(HELICAL).topics["gears"].pair.wheels[0]
    radius, angle = pinion.cut(pinion.fillet_end)
    assert [pinion.roll_at(radius), angle] == pytest.approx([pinion.limit_roll, pinion.half_angle(radius)])


def test_a_ring_with_standard_tips():
    solution = solve(RING)
    assert_subset({"r_a": [22, 83], "contact_ratio": 1.8805}, solution.results["gears"], 1e-4)
    assert "cut back" in solution.warnings[0].text()


def test_unequal_addenda():
    """Khurmi and Gupta, example 12.7, whose pinion could not in fact be made."""
    solution = solve(UNEQUAL)
    assert solution.results["gears"]["path_of_contact"] == pytest.approx(28.04, abs=0.1)
    assert any("come to a point" in warning.text() for warning in solution.warnings)


def test_a_far_island_is_not_part_of_the_contour():
    assert len(blocking_contour(solve({"z": [13, 52], "module": 8}).topics["gears"].pair).border) == 1


def test_the_allowed_zone_ends_where_warnings_begin():
    gears = {"z": [13, 19], "module": 5, "x": [0.5, 0.4]}
    for end, outward in zip(solve(gears).topics["gears"].sweep.zone, (-0.02, 0.02), strict=True):
        assert [bool(solve(gears | {"x": [end.shift + way * outward, 0.4]}).warnings) for way in (-1, 1)] == [
            False,
            True,
        ]


@pytest.mark.parametrize(
    ("language", "gears"),
    [
        ("ru", HELICAL | {"width": 30}),
        ("en", UNEQUAL),
        ("uk", {"z": [12, 26], "module": 3.3, "x": ["?", 0.5], "distance_step": 0.5}),
    ],
)
def test_documents(language, gears):
    sheet = [{"name": "gears", "figures": ["gears.engagement", "gears.quality", "gears.wheels", "gears.pair"]}]
    documents = documents_of(variant_of({"language": language, "gears": gears, "sheet": sheet}))
    assert len(documents.sheets) == 1 and findings(documents) == [] and redo_arithmetic(documents.note) >= 30


def test_a_rack_is_the_limit_of_a_large_wheel():
    def contact_ratio(teeth):
        return results({"z": [20, teeth], "module": 4, "x": [0.3, -0.3]})["contact_ratio"]

    found = results({"z": [20, "rack"], "module": 4, "x": 0.3})
    assert found["contact_ratio"] == pytest.approx(2 * contact_ratio(500) - contact_ratio(250), abs=1e-3)
    assert [found["a_w"], found["travel_per_turn"]] == pytest.approx([41.2, 80 * math.pi])
    poor = {"z": [11, "rack"], "module": 4, "x": 0}
    assert not solve(followed(poor, solve(poor).warnings[0].text())).warnings


def test_the_documents_of_a_rack():
    documents = documents_of(variant_of({"gears": {"z": [14, "рейка"], "module": 5}}))
    assert len(documents.sheets) == 1 and findings(documents) == [] and redo_arithmetic(documents.note) >= 12

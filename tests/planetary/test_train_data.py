"""Trains as assignments and exercises give them, and advice that works."""

import random
import re
import tomllib

import numpy as np
import pytest

import sheetgen

from saved_sheets import redo_arithmetic
from support import documents_of, findings, refusal, variant_of

SINGLE = {"scheme": "single_row", "z": [20, 34, 88]}
DAVID = {"rpm": 1000, "module": 2, "scheme": "external_external", "z": [100, 99, 100, 101], "input": "carrier"}
OPEN = {"rpm": 150, "module": 2, "scheme": "single_row", "z": [36, 45], "input": "carrier", "fixed": "first"}
COAXIAL = {"rpm": 100, "module": 2, "scheme": "stepped", "z": ["?", "?", 30, 60], "ratio": 10, "coaxial": True}
BARE = {"scheme": "external_internal", "ratio": 16.5, "tolerance": 0.05, "planets": 3}
CROSSED = [{"scheme": "bevel", "z": [20, 40]}, SINGLE, {"scheme": "worm", "z": [2, 50]}]


def solve(train):
    return sheetgen.solve(variant_of({"planetary": train}))


def results(train):
    return solve(train).results["planetary"]


def test_a_train_with_no_speed_or_module():
    bare, whole = results(BARE), results(BARE | {"rpm": 900, "module": 3})
    assert bare["stages"][0]["z"] == whole["stages"][0]["z"] and bare["ratio"] == pytest.approx(16.5, rel=0.05)
    assert bare["output_omega"] is bare["wheels"]["1"]["rpm"] is bare["wheels"]["1"]["diameter"] is None
    assert bare["carriers"]["H"]["relative_speed"] == pytest.approx(1 / bare["ratio"])


def test_the_least_teeth_are_the_departments():
    train = {"scheme": "single_row", "ratio": 4, "planets": 3, "z": [18, "?", "?"]}
    assert all(
        part in refusal({"planetary": train}) for part in ("least tooth", "20", "85", "min_teeth = [17, 18, 54]")
    )
    solution = solve(train | {"min_teeth": [17, 18, 54]})
    assert solution.results["planetary"]["stages"][0]["z"] == [18, 18, 54] and not solution.warnings
    assert min(results(BARE | {"min_teeth": 23})["stages"][0]["z"][:2]) >= 23


@pytest.mark.parametrize("seed", range(12))
def test_following_the_advice_finds_teeth(seed):
    draw = random.Random(seed)
    train = {"scheme": "single_row", "ratio": round(draw.uniform(2.7, 11), 2), "planets": draw.randint(4, 7)}
    train |= {"tolerance": draw.choice([0, 0.0005, 0.01]), "max_teeth": draw.choice([90, 120])}
    train |= {"z": [draw.randint(17, 24), "?", "?"]} if seed % 2 else {}
    try:
        solve(train)
    except sheetgen.InputError as error:
        settings = re.findall(r"\b[a-z_]+ = (?:\[[^]]*\]|\d+(?:\.\d+)?)", str(error))
        assert settings or re.search("another scheme|replace more", str(error))
        assert not settings or results(train | tomllib.loads("\n".join(settings)))["ratio"] > 1


def test_question_33_as_it_is_set():
    stage = results(COAXIAL)["stages"][0]
    assert stage["z"] == [15, 75, 30, 60] and stage["centre_distances"] == [90, 90] and stage["coaxial"]


def test_a_sun_and_a_planet():
    """Khurmi and Gupta, example 13.4: 270 rpm, and 510 with the sun at 300 rpm the other way."""
    assert results(OPEN)["wheels"]["2"]["rpm"] == pytest.approx(270)
    assert results(OPEN | {"fixed_rpm": -300})["wheels"]["2"]["rpm"] == pytest.approx(510)


def test_a_set_made_coaxial_by_shifts():
    solution = solve(DAVID)
    found = solution.results["planetary"]
    assert [found["ratio"], found["graphical_ratio"]] == pytest.approx([10000, 10000])
    assert "planetary.warning.coaxial" in [warning.phrase for warning in solution.warnings]
    pair = {"z": [100, 99], "module": 2, "x": [found["stages"][0]["shift_sum"] / 2] * 2}
    assert sheetgen.solve(variant_of({"gears": pair})).results["gears"]["a_w"] == pytest.approx(201)


@pytest.mark.parametrize("fixed", ["first", "last"])
@pytest.mark.parametrize("source", ["wheel", "carrier"])
def test_two_inputs_keep_both_meshes_rolling(source, fixed):
    train = {"scheme": "external_internal", "z": [20, 50, 25, 95], "input": source, "fixed": fixed}
    found = results(train | {"rpm": 600, "fixed_rpm": -70, "module": 2})
    sun, planet, _, ring = (found["wheels"][name]["rpm"] for name in "1234")
    carrier = found["carriers"]["H"]["rpm"]
    assert [20 * sun, 95 * ring] == pytest.approx([70 * carrier - 50 * planet, 70 * carrier + 25 * planet])
    held, other = (sun, ring) if fixed == "first" else (ring, sun)
    assert [held, carrier if source == "carrier" else other] == pytest.approx([-70, 600])
    assert found["mobility"] == 2 and found["graphical_ratio"] == pytest.approx(found["ratio"])


def test_bevel_and_worm_stages_count_in_the_ratio():
    found = results({"rpm": 2700, "stage": CROSSED})
    assert found["ratio"] == pytest.approx(2 * 5.4 * 25) and found["wheels"]["7"]["rpm"] == pytest.approx(10)
    assert "first or the last" in refusal({"planetary": {"stage": [SINGLE, CROSSED[0], SINGLE]}})


@pytest.mark.parametrize("source", ["wheel", "carrier"])
@pytest.mark.parametrize(
    ("scheme", "z"),
    [("single_row", [20, 34, 88]), ("external_external", [40, 20, 25, 35]), ("external_external", [25, 35, 40, 20])],
)
def test_efficiency_balances_moments_and_losses(scheme, z, source):
    """The moments sum to zero, and the power lost is the meshes' share of what enters the held train."""
    found = results({"omega": 1, "scheme": scheme, "z": z, "input": source, "mesh_efficiency": 0.97})
    speeds = np.array([found["wheels"]["1"]["omega"], 0, found["carriers"]["H"]["omega"]])
    driver, efficiencies = 0 if source == "wheel" else 2, []
    for entering in (0, 1):
        relative = speeds - speeds[2]
        losses = speeds - np.eye(3)[entering] * relative * (1 - 0.97**2)
        moments = np.linalg.solve([[1, 1, 1], np.eye(3)[driver], losses], [0, 1, 0])
        if moments[entering] * relative[entering] > 0:
            efficiencies.append(-(moments * speeds)[2 - driver])
    assert [found["efficiency"]] == pytest.approx(efficiencies)


@pytest.mark.parametrize(
    ("language", "train"),
    [
        ("ru", BARE),
        ("uk", DAVID),
        ("en", OPEN | {"fixed_rpm": -300}),
        ("ru", COAXIAL | {"mesh_efficiency": 0.98}),
        ("en", SINGLE | {"rpm": 500, "fixed_rpm": 60}),
        ("uk", {"module": 2, "stage": CROSSED, "mesh_efficiency": 0.96}),
    ],
)
def test_documents(language, train):
    documents = documents_of(variant_of({"language": language, "planetary": train}))
    assert len(documents.sheets) == 1 and findings(documents) == [] and redo_arithmetic(documents.note) >= 4


def test_beside_a_pair_the_wheels_are_numbered_on_and_the_results_stay():
    tables = {"planetary": BARE, "gears": {"z": [14, 30], "module": 4, "x": [0.4, 0]}}
    in_set, alone = (sheetgen.solve(variant_of(tables | {"style": {"set": name}})) for name in ("bmstu", "topics"))
    assert [wheel.name for wheel in in_set.topics["planetary"].wheels] == ["3", "4", "5", "6"]
    assert in_set.results["planetary"] == alone.results["planetary"]

"""The chain of a machine, with speeds and ratios worked by hand."""

import math

import pytest

import sheetgen
from sheetgen.catalogue.entries import entry_tables
from sheetgen.drafting.shapes import Text, primitives

from support import documents_of, refusal, variant_of

LINKAGE = {
    "frame": {"A": [0, 0]},
    "link": {"1": {"points": {"A": 0, "B": 0.1}}, "2": {"points": {"B": 0, "C": 0.4}}, "3": {"points": {"C": 0}}},
    "slide": [{"link": 3, "point": "C", "on": 0, "through": "A"}],
    "assembly": {"2": 1},
    "drive": {"angle": 30, "rpm": -32},
}
GEARS = {"gears": {"z": [20, 50], "module": 3}}
SEARCHED = {"scheme": "external_internal", "module": 2, "tolerance": 0.05}
FIVE_TO_ONE = {"scheme": "single_row", "module": 2, "z": [24, 36, 96]}
CAM = {"follower": "roller", "stroke": 0.01, "phases": [70, 10, 70], "law": "sine", "max_pressure_angle": 30}
WHOLE = ["motor", "planetary", "gears", "crank"]


def machine(chain=WHOLE, planetary=SEARCHED, more=None, **keys):
    train = {"planetary": planetary} if planetary else {}
    return LINKAGE | GEARS | train | {"machine": {"chain": chain, **keys}} | (more or {})


def solved(tables):
    return sheetgen.solve(variant_of(tables))


def speeds(solution):
    return [shaft["rpm"] for shaft in solution.results["machine"]["shafts"]]


def test_the_ratio_left_out_follows_and_the_crank_keeps_its_speed():
    solution = solved(machine(motor_rpm=1480))
    results = solution.results
    assert speeds(solution) == pytest.approx([1480, 80, 32])
    z = results["planetary"]["stages"][0]["z"]
    reached = 1 + z[1] * z[3] / (z[0] * z[2])
    wanted = {"wanted": 18.5, "ratio": reached, "error": reached / 18.5 - 1}
    assert results["machine"]["ratios"]["planetary"] == pytest.approx(wanted, abs=1e-12)
    assert abs(reached / 18.5 - 1) <= 0.05
    assert results["planetary"]["wheels"]["1"]["rpm"] == pytest.approx(1480)
    assert results["linkage"]["links"]["1"]["omega"] == pytest.approx(-32 * math.pi / 30)
    assert solution.warnings == ()


@pytest.mark.parametrize(("turns", "sign"), [({}, 1), ({"crank_turns": "clockwise"}, -1)])
def test_the_cranks_speed_follows(turns, sign):
    tables = machine(planetary=FIVE_TO_ONE, more={"drive": {"angle": 30}, "cam": CAM}, motor_rpm=1500, **turns)
    results = solved(tables).results
    assert results["linkage"]["links"]["1"]["omega"] == pytest.approx(sign * 4 * math.pi)
    assert results["cam"]["omega"] == pytest.approx(sign * 4 * math.pi)


def test_the_motors_speed_follows():
    assert speeds(solved(machine(planetary=FIVE_TO_ONE))) == pytest.approx([400, 80, 32])


def test_a_worm_stage_counts_in_the_reducers_ratio():
    stages = [{"scheme": "worm", "z": [2, 20]}, {"scheme": "single_row", "z": [24, 36, 96]}]
    assert speeds(solved(machine(planetary={"module": 2, "stage": stages}))) == pytest.approx([4000, 80, 32])


def test_an_engine_drives_its_load_or_its_cam():
    assert speeds(solved(machine(["crank", "gears", "load"], None))) == pytest.approx([32, 12.8])
    results = solved(machine(["crank", "gears", "cam"], None, {"cam": CAM})).results
    assert abs(results["cam"]["omega"]) == pytest.approx(12.8 * math.pi / 30)


def test_a_part_that_is_not_designed_has_its_ratio_given_or_found():
    chain = ["motor", "belt", "planetary", "gears", "crank"]
    found = solved(machine(chain, FIVE_TO_ONE, motor_rpm=1200)).results["machine"]["ratios"]["belt"]
    assert found["wanted"] == pytest.approx(3)
    assert speeds(solved(machine(chain, motor_rpm=1200, ratios={"belt": 2}))) == pytest.approx([1200, 600, 80, 32])


def test_sizing_by_the_mean_speed_takes_the_speed_that_follows():
    sizing = {"kind": "slider-crank", "mean_speed": 1.2, "rod_ratio": 4}
    tables = GEARS | {"sizing": sizing, "drive": {"angle": 30}}
    results = solved(tables | {"machine": {"chain": ["motor", "gears", "crank"], "motor_rpm": 300}}).results
    assert results["sizing"]["lengths"]["lAB"] == pytest.approx(30 * 1.2 / 120 / 2)


def test_a_chain_with_no_speed_is_designed_in_ratios():
    tables = GEARS | {"planetary": FIVE_TO_ONE, "machine": {"chain": ["motor", "planetary", "gears", "load"]}}
    documents = documents_of(variant_of(tables))
    assert solved(tables).results["machine"]["ratio"] == pytest.approx(12.5) and not documents.warnings


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        (machine(planetary=FIVE_TO_ONE, motor_rpm=1000), "80 rpm follows from machine.motor_rpm"),
        (machine(planetary=SEARCHED | {"ratio": 10}, motor_rpm=1000), "40 rpm follows from machine.motor_rpm"),
        (machine(planetary=SEARCHED | {"rpm": 900}, motor_rpm=1000), "planetary.rpm gives 900"),
        (machine(["crank", "gears", "cam"], None, {"cam": CAM | {"crank_ratio": 1}}), "cam.crank_ratio gives 32"),
    ],
)
def test_speeds_that_disagree_get_a_warning(tables, said):
    assert [said in warning.text("en") for warning in solved(tables).warnings] == [True]


def test_the_flywheel_is_on_a_shaft_of_the_chain():
    tables = entry_tables("slotter")
    (warning,) = solved(tables | {"flywheel": tables["flywheel"] | {"ratio": 5}}).warnings
    assert "18, 3, 1" in warning.text("en")


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        (
            machine(["motor", "belt", "planetary", "crank"], motor_rpm=1000),
            "several ratios are unknown: belt, planetary",
        ),
        (machine(), "both speeds"),
        (machine(["crank"]), "at least two"),
        (machine(["crank", "gears", "gears"]), "twice"),
        (machine(["gears", "motor"]), "motor can only come first"),
        (machine(["crank", "cam"]), "no [cam]"),
        (machine(["gears", "crank"], motor_rpm=100), "belongs to nothing"),
        (machine(motor_rpm=1000, ratios={"gears": 2}), "no section [gears]"),
        (machine(motor_rpm=1000, crank_turns="clockwise"), "sign of the speed"),
        (machine(motor_rpm=1000, more={"drive": {"angle": 0, "rpm": 0}}), "must turn"),
        (machine(motor_rpm=1000, more={"drive": {"link": 3, "position": 0.4, "velocity": 1}}), "no crank"),
        (machine(planetary=FIVE_TO_ONE | {"rpm": 400, "fixed_rpm": 10}), "no single ratio"),
        (machine(["motor", "reducer"]), "machine.chain"),
    ],
)
def test_refusals(tables, said):
    assert said in refusal(tables)


def test_the_cyclogram_has_the_strokes_and_the_phases_at_their_crank_angles():
    more = {"cycle": {}, "cam": CAM | {"start": 200, "crank_ratio": 2}}
    timing = solved(machine(["gears", "crank"], None, more)).topics["machine"].timing
    assert [(s.name, round(s.start), round(s.end)) for s in timing.strokes] == [("working", 0, 180), ("idle", 180, 360)]
    phases = timing.followers[0].phases(timing.span)
    assert [round(phase.start) for phase in phases] == [0, 20, 55, 60, 95, 200, 235, 240, 275]
    assert [phase.name for phase in phases[:3]] == ["near_dwell", "rise", "far_dwell"]


def test_the_description_is_printed_as_it_is_written():
    written = "# Not a heading, nor $a formula$ @here.\n" + "Long. " * 200
    pages = documents_of(variant_of(machine(["gears", "crank"], None, description=written))).note_pages
    text = " ".join(shape.text for page in pages for shape in primitives(page.shapes) if isinstance(shape, Text))
    assert "# Not a heading, nor $a formula$ @here." in text and text.count("Long.") == 200

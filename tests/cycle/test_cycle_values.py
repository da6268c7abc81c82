"""The cycle against published figures, closed formulas and the single-position solver."""

import csv
import io
import json
import math

import numpy as np
import pytest

import sheetgen
from sheetgen.topics.cycle.spreadsheet import spreadsheet

from machines import CRANK, ROD, example, four_bar, from_head, results, slider_crank, tables_of
from support import case, expected, published, refusal, variant_of


def columns(tables):
    text = spreadsheet(sheetgen.solve(variant_of(tables)).topics["cycle"].turn, ".")
    names, *rows = csv.reader(io.StringIO(text.decode("utf-8-sig")))
    values = np.array([[float(cell or "nan") for cell in row] for row in rows])
    return {name.split(" [")[0]: column for name, column in zip(names, values.T, strict=True)}


def test_published_shaper():
    source = published("shaper-H-K")
    given, printed, slack = source["inputs"], source["published"], source["abs_tolerance"]
    tables = {
        "frame": {"C": [0, 0], "A": [0, given["AC"]]},
        "link": {
            "1": {"points": {"A": 0, "B": printed["AB"]}},
            "2": {"points": {"B": 0}},
            "3": {"points": {"C": 0, "D": printed["CD"]}},
            "4": {"points": {"D": 0, "E": printed["DE"]}},
            "5": {"points": {"E": 0}},
        },
        "slide": [
            {"link": 2, "point": "B", "on": 3, "through": "C"},
            {"link": 5, "point": "E", "on": 0, "through": [0, printed["guide_y"]]},
        ],
        "drive": {"angle": 0, "omega": given["omega1"]},
        "near": {"D": [0.16, 0.57], "E": [0.32, 0.58]},
        "cycle": {},
    }
    found, table = results(tables)["cycle"], columns(tables)
    for key, name in (("xE", "E.r.x"), ("vE", "E.v.x"), ("aE", "E.a.x")):
        plot, values = f"plot_{key}_at0_min_max", table[name]
        at_zero = np.interp(0, table["angle"], values, period=360)
        assert [at_zero, values.min(), values.max()] == pytest.approx(printed[plot], abs=slack[plot])
    assert (found["stroke"], found["time_ratio"]) == pytest.approx((given["H"], given["K"]), rel=1e-4)
    key = "max_ram_pressure_angle_deg"
    assert found["pressure_angles"][1]["max"] == pytest.approx(printed[key], abs=slack[key])
    swing = results(tables | {"cycle": {"output": 3}})["cycle"]["stroke"]
    assert swing == pytest.approx(printed["swing_deg"], abs=slack["swing_deg"])


@pytest.mark.parametrize(("omega", "count"), [(10, 12), (-10, 8), (10, 7)])
def test_offset_slider_crank_starts_at_the_extreme_that_opens_its_slow_stroke(omega, count):
    offset = 0.1
    found = results(slider_crank(60, None, omega, offset) | {"cycle": {"positions": count}})["cycle"]
    far, near = math.degrees(math.asin(offset / (ROD + CRANK))), 180 + math.degrees(math.asin(offset / (ROD - CRANK)))
    assert found["extremes"] == pytest.approx([far, near] if omega > 0 else [near, far], abs=1e-8)
    stroke = math.sqrt((ROD + CRANK) ** 2 - offset**2) - math.sqrt((ROD - CRANK) ** 2 - offset**2)
    assert (found["stroke"], found["time_ratio"]) == pytest.approx(
        (stroke, (near - far) / (360 - near + far)), rel=1e-9
    )
    assert found["pressure_angles"][0]["max"] == pytest.approx(
        math.degrees(math.asin((CRANK + offset) / ROD)), abs=1e-4
    )
    (added,) = [position for position in found["positions"] if position["name"].endswith("'")]
    assert len(found["positions"]) == count + 1
    assert (added["name"], added["s"], added["v"]) == (
        f"{count // 2}'",
        pytest.approx(stroke),
        pytest.approx(0, abs=1e-9),
    )


def test_central_slider_crank_has_no_added_position():
    positions = results(slider_crank(60, None) | {"cycle": {}})["cycle"]["positions"]
    assert [p["s"] for p in positions] == pytest.approx([2 * CRANK * from_head(30 * k) for k in range(12)])


def test_chords_of_a_sine_fall_short_by_the_known_share():
    # The crank pin's x is a pure cosine. A chord over 2h has the slope of the tangent in its middle times sin(h)/h.
    yoke = slider_crank(60, None) | {"cycle": {"output": "C"}, "near": {}}
    yoke["link"] |= {"2": {"points": {"B": 0}}}
    yoke["slide"].append({"link": 2, "point": "B", "on": 3, "through": "C", "angle": 90})
    half = math.radians(15)
    assert results(yoke)["cycle"]["chord_error"] == pytest.approx([(1 - math.sin(half) / half) * math.cos(half)] * 2)


@pytest.mark.parametrize("name", ["shaper", "press", "engine"])
def test_every_row_is_what_the_force_sheet_gives_at_that_angle(name):
    tables = example(name)
    del tables["flywheel"]
    table, found = columns(tables), results(tables)
    single = {key: value for key, value in tables.items() if key not in ("cycle", "near")}
    single["assembly"] = {str(g["links"][0]): g["assembly"] for g in found["linkage"]["structure"]["groups"]}
    for row in range(17, len(table["angle"]), 61):
        alone = results(single | {"drive": tables["drive"] | {"angle": table["angle"][row]}})["linkage"]
        assert table["balancing_moment"][row] == pytest.approx(alone["balancing_moment"], rel=1e-5, abs=1e-3)
        for reaction in alone["reactions"]:
            force = [table[f"F{reaction['on']}_{reaction['from']}.{axis}"][row] for axis in "xy"]
            assert force == pytest.approx(reaction["force"], rel=1e-5, abs=1e-2)
    for reaction in found["cycle"]["reactions"]:
        sizes = np.hypot(*(table[f"F{reaction['on']}_{reaction['from']}.{axis}"] for axis in "xy"))
        assert sizes.max() * (1 - 1e-7) <= reaction["peak"] <= sizes.max() * 1.03


def test_the_peak_is_found_at_a_step_of_the_load():
    # The rod is most inclined where the load ends, a quarter of the way along the stroke.
    load = {"link": 3, "point": "C", "resisting_force": 1000, "stroke": "left", "run_out": 0.75}
    found = results(slider_crank(60, load) | {"cycle": {}})["cycle"]
    reach = ROD + CRANK / 2
    lean = math.acos((reach**2 + ROD**2 - CRANK**2) / (2 * reach * ROD))
    guide = next(reaction for reaction in found["reactions"] if (reaction["on"], reaction["from"]) == (3, 0))
    assert guide["peak"] == pytest.approx(1000 * math.tan(lean), rel=2e-5)
    assert found["balancing_moment"]["mean"] == pytest.approx(1000 * CRANK / 2 / math.tau, rel=2e-5)


@pytest.mark.parametrize("angle", [30, 50, 200])
def test_a_parallelogram_stays_one_through_its_change_points(angle):
    tables = four_bar(0.1, 0.3, 0.1, 0.3, angle, side=1 if angle < 180 else -1)
    solution, table = sheetgen.solve(variant_of(tables)), columns(tables)
    assert table["link3.omega"] == pytest.approx(10, abs=1e-6)
    assert table["link3.epsilon"] == pytest.approx(0, abs=1e-9)
    found = json.loads(solution.to_json())["cycle"]
    assert sorted((angle + 90) % 360 for angle in found["change_points"]) == pytest.approx([90, 270], abs=1e-4)
    assert [reaction["peak"] for reaction in found["reactions"]] == [None] * 4
    assert "change point" in solution.warnings[-1].text()
    # The coupler only translates, so the moment is the resistance and the coupler's weight.
    weight = 3 * 9.81 * 0.1 * np.cos(np.radians(table["angle"]))
    assert table["balancing_moment"] == pytest.approx(20 + weight, abs=1e-3)
    assert np.isnan(table["F2_1.x"]).sum() == 2


@pytest.mark.parametrize(
    ("lengths", "side", "turns"),
    [((0.1, 0.3, 0.1, 0.3), -1, 1), ((0.1, 0.3, 0.2, 0.4), 1, 2), ((0.1, 0.3, 0.3, 0.1), 1, 2)],
    ids=["crossed", "folding", "kite"],
)
def test_other_change_points_are_passed_with_no_jump(lengths, side, turns):
    tables = four_bar(*lengths, side=side)
    table = columns(tables)
    assert results(tables)["cycle"]["turns"] == turns
    step, angle, omega = np.diff(table["t"]), np.radians(table["link3.angle"]), table["link3.omega"]
    assert np.diff(angle) / step == pytest.approx((omega[1:] + omega[:-1]) / 2, abs=5e-3)
    assert np.diff(omega) / step == pytest.approx(
        (table["link3.epsilon"][1:] + table["link3.epsilon"][:-1]) / 2, abs=0.1
    )
    assert omega[-1] == pytest.approx(omega[0], abs=1e-6)


@pytest.mark.parametrize("omega", [10, -10])
def test_a_crank_that_only_rocks_is_studied_over_its_range(omega):
    solution = sheetgen.solve(variant_of(four_bar(0.3, 0.2, 0.25, 0.4, omega=omega)))
    found, limit = json.loads(solution.to_json())["cycle"], math.degrees(math.acos((0.09 + 0.16 - 0.45**2) / 0.24))
    assert found["crank_range"] == pytest.approx([-limit, limit], abs=1e-6)
    ends = [found["positions"][i]["angle"] for i in (0, -1)][:: 1 if omega > 0 else -1]
    assert ends == pytest.approx([363 - limit, limit - 3], abs=1e-6)
    assert found["time_ratio"] is None and "rocks" in solution.warnings[-1].text()


def test_a_gap_between_two_samples_still_stops_the_crank():
    found = results(four_bar(0.1, 0.3, 0.2, 0.4 + 1e-7, angle=50.25))["cycle"]
    assert found["crank_range"] == pytest.approx([-180, 180], abs=0.1) and not found["change_points"]


def test_an_output_that_goes_right_round_has_no_stroke():
    found = results(four_bar(0.3, 0.35, 0.3, 0.1, omega=-10))["cycle"]
    travel = [position["s"] for position in found["positions"]]
    assert (found["stroke"], found["time_ratio"], found["positions"][0]["angle"]) == (None, None, 50)
    assert travel == sorted(travel) and 300 < travel[-1] < 360


def test_a_group_of_class_three_is_followed_round():
    tables = tables_of(case("screen-class-three")) | {"cycle": {}, "flywheel": {"delta": 0.05}}
    found, table = results(tables), columns(tables)
    given = expected("screen-class-three")["linkage"]
    for name, value in (("S3.v.x", given["points"]["S3"]["v"][0]), ("balancing_moment", given["balancing_moment"])):
        between_rows = np.interp(70, table["angle"], table[name], period=360)
        assert between_rows == pytest.approx(value, rel=1e-3)
    assert found["flywheel"]["integrated_delta"] == pytest.approx(0.05, rel=1e-3)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"cycle": {"output": "Q"}}, ["cycle.output", "name"]),
        ({"cycle": {"output": "A"}}, ["cycle.output", "does not move"]),
        ({"cycle": {"output": 9}}, ["cycle.output", "no link 9"]),
        ({"cycle": {"positions": 2}}, ["cycle.positions", "from 3"]),
        ({"cycle": {"position": 8}}, ["cycle.position", "positions"]),
        ({"cycle": {}, "drive": {"angle": 60, "omega": 0}}, ["drive", "turns"]),
    ],
)
def test_refusals(change, words):
    message = refusal(slider_crank(60, None) | change)
    assert all(word in message for word in words), message


def test_a_cycle_needs_one_drive_and_a_flywheel_one_crank():
    assert "one drive" in refusal(example("two-drives") | {"cycle": {}})
    for name in ("driving-slider", "two-drives"):
        assert "one crank" in refusal(example(name) | {"flywheel": {"delta": 0.05}})


def test_a_cycle_needs_a_linkage():
    assert "needs a linkage" in refusal({"cycle": {}})


def test_a_slider_that_runs_to_infinity_is_refused():
    tangent = slider_crank(60, None, offset=0.2) | {"cycle": {}, "near": {}}
    tangent["link"] |= {"2": {"points": {"C": 0}}}
    tangent["slide"].append({"link": 2, "point": "C", "on": 1, "through": "A"})
    assert "cannot be followed" in refusal(tangent)


def test_a_load_on_the_return_leaves_the_slow_stroke_the_working_one():
    offset, load = 0.12, {"link": 3, "point": "C", "resisting_force": 500, "stroke": "return"}
    cycle = results(slider_crank(30, load, offset=offset) | {"cycle": {}})["cycle"]
    between = math.asin(offset / (ROD - CRANK)) - math.asin(offset / (ROD + CRANK))
    assert cycle["time_ratio"] == pytest.approx((math.pi + between) / (math.pi - between))

"""Passive links, wedges and rolling wheels."""

import cmath
import math

import pytest

import sheetgen

from saved_sheets import redo_arithmetic
from support import documents_of, example_tables, findings, refusal, variant_of


def solved(tables):
    return sheetgen.solve(variant_of(tables)).results["linkage"]


def vector(found, point, key):
    return complex(*found["points"][point][key])


ELLIPSOGRAPH = {
    "frame": {"O": [0, 0]},
    "link": {
        "1": {"points": {"O": 0, "A": 0.2}},
        "2": {"points": {"A": 0, "B": 0.2, "C": -0.2, "M": 0.08}},
        "3": {"points": {"B": 0}},
        "4": {"points": {"C": 0}},
    },
    "slide": [
        {"link": 3, "point": "B", "on": 0, "through": "O"},
        {"link": 4, "point": "C", "on": 0, "through": "O", "angle": 90},
    ],
    "drive": {"angle": 35, "omega": 5},
}
WEDGES = {
    "frame": {"O": [0, 0]},
    "link": {"1": {"points": {"A": 0}}, "2": {"points": {"B": 0}}},
    "slide": [
        {"link": 1, "point": "A", "on": 0, "through": "O", "angle": -90},
        {"link": 2, "point": "B", "on": 0, "through": "O"},
        {"link": 2, "point": "B", "on": 1, "through": "A", "angle": 20},
    ],
    "drive": {"link": 1, "position": 0.1, "velocity": 2.75},
}
CARRIAGE = {
    "frame": {"A": [0, 0]},
    "link": {
        "1": {"points": {"A": 0, "B": 0.1}},
        "2": {"points": {"B": 0, "C": 0.4}},
        "3": {"points": {"C": 0, "M": [0.03, 0.04]}, "mass": 6, "inertia": 0.02},
    },
    "slide": [{"link": 3, "point": "C", "on": 0, "through": [0, -0.08], "radius": 0.08}],
    "drive": {"angle": 50, "omega": 12, "epsilon": 40},
    "near": {"C": [0.45, 0]},
}


@pytest.mark.parametrize("angle", [60, 200, 359])
def test_the_coupling_rod(angle):
    tables = example_tables("coupling-rod")
    tables["drive"]["angle"] = angle
    solution = sheetgen.solve(variant_of(tables))
    found, arm = solution.results["linkage"], cmath.rect(0.12, math.radians(angle))
    assert (found["structure"]["mobility"], found["structure"]["redundant_constraints"]) == (1, 7)
    assert [found["links"][link]["omega"] for link in "1234"] == pytest.approx([10, 0, 10, 10], abs=1e-8)
    assert found["links"]["4"]["epsilon"] == pytest.approx(30)
    assert vector(found, "E", "a") == pytest.approx(arm * (30j - 100))
    assert found["balancing_moment"] == pytest.approx(50 + 20 * 9.81 * arm.real + 20 * 0.12**2 * 30)
    assert found["reactions"] is None and "indeterminate" in solution.warnings[-1].text()


def test_the_ellipsograph_needs_no_hint():
    solution = sheetgen.solve(variant_of(ELLIPSOGRAPH))
    found, angle = solution.results["linkage"], math.radians(35)
    assert not solution.warnings
    assert vector(found, "M", "r") == pytest.approx(complex(0.28 * math.cos(angle), 0.12 * math.sin(angle)))
    assert vector(found, "C", "v") == pytest.approx(0.4j * 5 * math.cos(angle))
    assert vector(found, "C", "a") == pytest.approx(-0.4j * 25 * math.sin(angle))


def test_a_link_that_fits_only_at_the_given_position_is_not_passive():
    tables = example_tables("coupling-rod")
    pin = 0.3 + cmath.rect(0.12, math.radians(60))
    tables["frame"]["F"], tables["link"]["4"]["points"]["E"] = [0.3, -0.1], abs(pin - (0.3 - 0.1j))
    assert "link 4 is over-constrained" in refusal(tables)


def test_the_textbooks_wedge_press():
    found = solved(WEDGES)
    assert abs(vector(found, "B", "v")) == pytest.approx(1.001, abs=5e-4)
    assert abs(found["slides"][2]["v"]) == pytest.approx(2.93, abs=5e-3)
    assert (found["structure"]["mobility"], found["structure"]["redundant_constraints"]) == (1, 4)


def test_the_forces_on_wedges():
    tables = WEDGES | {"load": [{"link": 2, "point": "B", "resisting_force": 1000}]}
    found, angle = solved(tables), math.radians(20)
    sizes = {(r["on"], r["from"]): math.hypot(*r["force"]) for r in found["reactions"]}
    assert found["balancing_force"] == pytest.approx(1000 * math.tan(angle))
    assert sizes == pytest.approx({(1, 0): 1000, (2, 0): 1000 * math.tan(angle), (2, 1): 1000 / math.cos(angle)})
    tables["slide"] = [*WEDGES["slide"][:2], WEDGES["slide"][2] | {"angle": 90}]
    assert "parallel" in refusal(tables)


def test_a_point_of_the_rim_runs_on_a_cycloid():
    found, turned = solved(example_tables("rolling-wheel")), math.radians(60)
    arm = cmath.rect(0.1, turned)
    assert vector(found, "B", "r") == pytest.approx(0.1 - 0.1 * turned + 0.1j + arm)
    assert vector(found, "B", "v") == pytest.approx(0.8 - 8j * arm)
    assert vector(found, "B", "a") == pytest.approx(-1.0 + (10j - 64) * arm)


@pytest.mark.parametrize("tables", [example_tables("rolling-wheel"), CARRIAGE], ids=["driving", "driven"])
def test_wheels_against_differences_and_power(tables):
    drive, step = tables["drive"], 1e-4
    found = solved(tables)
    before, after = (
        solved(tables | {"drive": drive | {"angle": drive["angle"] + math.degrees(way * step)}}) for way in (-1, 1)
    )
    for name in found["points"]:
        low, here, high = (vector(each, name, "r") for each in (before, found, after))
        assert vector(found, name, "v_q") == pytest.approx((high - low) / (2 * step), abs=1e-7)
        assert vector(found, name, "a_q") == pytest.approx((high - 2 * here + low) / step**2, abs=1e-6)
    assert found["balancing_moment"] == pytest.approx(found["lever_moment"])


def test_a_driven_wheel_is_a_slider_of_greater_mass():
    """Rolling adds J/R² to its mass, and the track holds it back by J·ε/R."""
    slider = CARRIAGE | {"slide": [{"link": 3, "point": "C", "on": 0, "through": "A"}]}
    slider["link"] = CARRIAGE["link"] | {"3": {"points": {"C": 0}, "mass": 6 + 0.02 / 0.08**2}}
    found = solved(CARRIAGE)
    assert found["balancing_moment"] == pytest.approx(solved(slider)["balancing_moment"])
    assert found["links"]["3"]["omega"] == pytest.approx(-vector(found, "C", "v").real / 0.08)
    assert found["reactions"][-1]["force"][0] == pytest.approx(0.02 * found["links"]["3"]["epsilon"] / 0.08)


def test_a_wheel_may_be_driven_by_its_centre():
    tables = example_tables("rolling-wheel")
    wanted = solved(tables)
    found = solved(tables | {"drive": {"position": -0.1 * math.radians(60), "velocity": 0.8, "acceleration": -1}})
    assert vector(found, "C", "a") == pytest.approx(vector(wanted, "C", "a"))
    assert found["balancing_force"] * 0.8 == pytest.approx(wanted["balancing_moment"] * -8)


def test_the_contact_is_the_wheels_instantaneous_centre():
    results = sheetgen.solve(variant_of(example_tables("rolling-wheel") | {"centres": {}})).results
    assert results["centres"]["links"]["1"]["centre"] == pytest.approx([0.1 - 0.1 * math.radians(60), 0])
    for link, own in results["centres"]["links"].items():
        assert own["omega"] == pytest.approx(results["linkage"]["links"][link]["omega"])


def test_whole_strokes():
    cycle = sheetgen.solve(variant_of(ELLIPSOGRAPH | {"cycle": {"output": "C"}})).results["cycle"]
    assert cycle["stroke"] == pytest.approx(0.8)
    tables = WEDGES | {"drive": WEDGES["drive"] | {"travel": [0.05, 0.2]}, "cycle": {}}
    cycle = sheetgen.solve(variant_of(tables)).results["cycle"]
    assert cycle["stroke"] == pytest.approx(0.15 * math.tan(math.radians(20)))


def test_refusals():
    off_centre = CARRIAGE | {"slide": [CARRIAGE["slide"][0] | {"point": "M"}]}
    assert "make the wheel the drive" in refusal(off_centre)
    assert "slide.1.side" in refusal(CARRIAGE | {"slide": [CARRIAGE["slide"][0] | {"side": "left"}]})
    assert "link 4 does not fit" in refusal(ELLIPSOGRAPH | {"near": {"B": [0, 0]}})
    assert "one position only" in refusal(example_tables("coupling-rod") | {"cycle": {}})
    assert "analysis: this is not worked" in refusal(ELLIPSOGRAPH | {"analysis": {}})
    assert "[structure]" in refusal({key: ELLIPSOGRAPH[key] for key in ("frame", "link", "slide")})


DRAWN = [
    *map(example_tables, ("coupling-rod", "wedge-press", "rolling-wheel")),
    ELLIPSOGRAPH | {"style": {"questions": True}},
    WEDGES,
    CARRIAGE | {"centres": {}},
]


@pytest.mark.parametrize("index", range(len(DRAWN)))
def test_the_sheet_and_the_note(index):
    documents = documents_of(variant_of(DRAWN[index] | {"language": ("ru", "uk", "en")[index % 3]}))
    assert findings(documents) == [] and redo_arithmetic(documents.note) >= 5

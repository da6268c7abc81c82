"""Balancing against a published example, the textbook's questions, and the products of inertia of the result."""

import math
import random

import numpy as np
import pytest

import sheetgen
from sheetgen.drafting.shapes import Line, primitives

from saved_sheets import redo_arithmetic
from support import assert_published, documents_of, example_tables, findings, published, refusal, variant_of

EXAMPLE = example_tables("rotor")
TWO_PLANES = [{"z": 0, "radius": 0.1}, {"z": 1, "radius": 0.1}]


def tables(masses, weights, **keys):
    rows = [dict(zip(("mass", "radius", "angle", "z"), mass, strict=False)) for mass in masses]
    return {"rotor": {"mass": rows, "counterweight": weights} | keys}


def solved(masses, weights, **keys):
    return sheetgen.solve(variant_of(tables(masses, weights, **keys))).results["rotor"]


def test_published_single_plane():
    example = published("single-plane")
    inputs = example["inputs"]
    masses = zip(inputs["masses"], inputs["radii"], inputs["angles_deg"], strict=True)
    (weight,) = solved(masses, {"radius": inputs["correction_radius"]})["counterweights"]
    assert_published(example, {"mass": weight["mass"], "angle_deg": weight["angle"]})


def test_textbook_questions():
    """§14.8, questions 1 and 6 to 10."""
    assert solved([(0.1, 0.1 + 0.02 / 2, 0)], {"mass": 1}, omega=100)["inertia_force"] == pytest.approx(110)
    assert solved([(1, 0.2, 0)], {"mass": 2.5})["counterweights"][0]["radius"] == pytest.approx(0.08)
    (third,) = solved([(10, 0.1, 0), (10, 0.1, 120)], {"mass": 5})["counterweights"]
    assert (third["radius"], third["angle"]) == pytest.approx((0.2, 240))
    assert solved([(20, 0.4, 0, 1)], {"mass": 1, "z": 1.5}, omega=10)["inertia_moment"] == pytest.approx(400)
    opposite = [(50, 0.25, 0, 1), (50, 0.25, 180, 2)]
    assert solved(opposite, {"mass": 1, "z": 0}, omega=10)["inertia_moment"] == pytest.approx(1250)
    overhung = solved([(20, 0.5, 0, -0.1), (20, 0.5, 180, 0.3)], TWO_PLANES, omega=5, bearings=[0, 0.2])
    assert overhung["bearing_forces"]["B"]["before"] == pytest.approx([-500, 0])


def test_axis_becomes_a_central_principal_axis():
    chance = random.Random(3)
    for _ in range(50):
        draw = chance.uniform
        masses = [(draw(0.1, 9), draw(0.01, 0.3), draw(-400, 400), draw(-1, 1)) for _ in range(chance.randint(1, 12))]
        weights = [{"z": draw(-1, 1), "radius": 0.1}, {"z": draw(-1, 1), "mass": 2}]
        found = solved(masses, weights, omega=30, bearings=[draw(-2, 0), draw(0.1, 2)])
        masses += [(w["mass"], w["radius"], w["angle"], w["z"]) for w in found["counterweights"]]
        mass, radius, angle, z = np.array(masses).T
        across = radius * np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
        assert [*across @ mass, *across @ (mass * z)] == pytest.approx([0] * 4, abs=1e-9)
        loads = found["bearing_forces"]
        assert math.hypot(*np.add(loads["A"]["before"], loads["B"]["before"])) == pytest.approx(found["inertia_force"])
        assert loads["A"]["after"] == loads["B"]["after"] == [0, 0]


def test_static_balancing_reports_the_couple_it_leaves():
    solution = sheetgen.solve(variant_of(tables([(2, 0.1, 0, 0.3)], {"z": 0, "radius": 0.1})))
    assert solution.results["rotor"]["residual_moment"] == pytest.approx(0.06)
    assert "0.06 kg·m²" in solution.warnings[0].text()


def test_polygons_measure_and_close():
    page = documents_of(variant_of(EXAMPLE)).sheets["1-rotor"]
    lines = {shape.tag.name: shape for shape in primitives(page.shapes) if isinstance(shape, Line) and shape.tag}
    vectors = {name: (line.end - line.start) / line.tag.scale for name, line in lines.items()}
    assert vectors["unbalances:1"] == pytest.approx(1.2 * 0.08 * complex(math.sqrt(3), 1) / 2)
    assert vectors["moments:1"] == pytest.approx(vectors["unbalances:1"] * (0.18 - 0.08))
    for polygon, last in (("static", "k"), ("moments", "k2"), ("unbalances", "k1"), ("check", "k1")):
        assert lines[f"{polygon}:{last}"].end == pytest.approx(lines[f"{polygon}:1"].start)


@pytest.mark.parametrize(
    ("source", "key", "said"),
    [
        (tables([], TWO_PLANES), "mass", "from 1 to 12"),
        (tables([(1, 0.1, 0)], []), "counterweight", "static"),
        (tables([(1, 0.1, 0)], TWO_PLANES), "mass.1.z", ""),
        (tables([(1, 0.1, 0, 0.2), (1, 0.1, 0)], {"z": 0, "mass": 1}), "mass.2.z", ""),
        (tables([(1, 0.1, 0, 0)], TWO_PLANES[:1] * 2), "counterweight.2.z", "coincide"),
        (tables([(1, 0.1, 0)], {"mass": 1, "radius": 1}), "counterweight", "radius, mass"),
        (tables([(-1, 0.1, 0)], {"mass": 1}), "mass.1.mass", "zero"),
        (tables([(1e-6, 1e-6, 0)], {"mass": 1}), "mass", "kilograms"),
        (tables([(1e9, 1e9, 180)], {"mass": 1}), "mass", "kilograms"),
        (tables([(1, 0.1, 0, 0)], TWO_PLANES, bearings=[1, 1]), "bearings", "coincide"),
    ],
)
def test_refusals(source, key, said):
    message = refusal(source)
    assert message.startswith(f"rotor.{key}: ") and said in message


@pytest.mark.parametrize(
    ("source", "language", "notation"),
    [
        (EXAMPLE, "ru", "bmstu"),
        (EXAMPLE, "uk", "classic"),
        (EXAMPLE, "en", "bmstu"),
        (tables([(12, 0.04, 0), (10, 0.05, 60), (18, 0.06, 130)], {"radius": 0.1}), "ru", "classic"),
        (tables([(1, 0.1, 90, 0.2), (1, 0.1, 270, 0.6)], {"z": 0, "mass": 1}, rpm=900), "uk", "bmstu"),
        (tables([(1, 0.1, 0, 0)], TWO_PLANES, omega=9, bearings=[0, 1]), "en", "classic"),
    ],
)
def test_documents(source, language, notation):
    documents = documents_of(variant_of(source | {"language": language, "style": {"notation": notation}}))
    (page,) = documents.sheets.values()
    assert page.width == (841 if "unbalances" in dict(page.groups) else 594)
    assert findings(documents) == []
    assert redo_arithmetic(documents.note) >= 8


def trial(amplitudes, **more):
    return {"amplitudes": list(amplitudes), "trial_mass": 0.04, "trial_radius": 0.07, "radius": 0.08} | more


def test_a_counterweight_found_on_the_machine_cancels_the_unbalance_that_was_planted():
    chance = random.Random(3)
    for degrees in (0, 90, 180, *(chance.uniform(0, 360) for _ in range(47))):
        hidden, gain = chance.uniform(5e-4, 9e-3) * np.exp(1j * math.radians(degrees)), chance.uniform(200, 3000)
        readings = [float(gain * abs(hidden + added)) for added in (0, 0.04 * 0.07, -0.04 * 0.07)]
        (found,) = sheetgen.solve(variant_of({"rotor": {"trial": [trial(readings)]}})).results["rotor"]["trials"]
        weight = found["counterweight"]
        left = [abs(hidden + weight["mass"] * 0.08 * np.exp(1j * math.radians(angle))) for angle in weight["angles"]]
        assert found["sensitivity"] == pytest.approx(gain) and min(left) < 1e-6 * abs(hidden)


def test_the_permitted_unbalance():
    # At 3000 rpm the grade 6.3 mm/s allows 6.3/314.16 mm: about 20 μm, or 1003 g·mm on a rotor of 50 kg.
    found = solved([(1, 0.1, 0, 0.5)], TWO_PLANES, rpm=3000, permitted={"mass": 50, "grade": 6.3})["permitted"]
    assert found == pytest.approx({"eccentricity": 20.05e-6, "unbalance": 1002.7e-6, "per_plane": 501.3e-6}, rel=3e-4)
    # The 3-4-5 triangle: the trial mass's 2800 g·mm swing the frame by 4 mm, so 0.5 mm are 350 g·mm.
    for allowed, warnings in ((35.1e-6, 0), (34.9e-6, 1)):
        keys = {"trial": [trial([3, 5, 5], residual=0.5)], "permitted": {"mass": 10, "eccentricity": allowed}}
        assert len(sheetgen.solve(variant_of({"rotor": keys})).warnings) == warnings


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"trial": [trial([1, 6, 2])]}, "from 2 to 4"),
        ({"trial": [trial([5, 6, 2])]}, "from 2 to 4"),
        ({"trial": [trial([4, 4, 4])]}, "did not change"),
        ({"trial": [trial([0, 4, 4])]}, "balanced already"),
        ({"trial": [trial([3, 5, 5])] * 3}, "one or two"),
        ({"trial": [trial([3, 5, 5])], "counterweight": TWO_PLANES}, "one or the other"),
        ({"trial": [trial([3, 5, 5])], "permitted": {"mass": 10, "grade": 6.3}}, "working speed"),
    ],
)
def test_refusals_on_the_machine(keys, said):
    assert said in refusal({"rotor": keys})


@pytest.mark.parametrize(
    ("source", "language"),
    [
        (example_tables("rotor-machine"), "ru"),
        ({"rotor": {"trial": [trial([3, 7, 1], residual=2)], "permitted": {"mass": 9, "eccentricity": 4e-5}}}, "uk"),
        ({"rotor": {"trial": [trial([3, 5, 5]), trial([8, 7.2, 9])]}}, "en"),
        ({"rotor": EXAMPLE["rotor"] | {"permitted": {"mass": 40, "grade": 6.3}}}, "uk"),
    ],
)
def test_documents_of_the_machine_and_of_the_permitted_unbalance(source, language):
    documents = documents_of(variant_of(source | {"language": language}))
    assert len(documents.sheets) == 1 and findings(documents) == [] and redo_arithmetic(documents.note) >= 5

"""Data as assignments give them: weights, rods, point masses, triangles, the angle turned, smooth tables."""

import copy
import math

import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator

import sheetgen
from sheetgen.topics.linkage.course import follow
from sheetgen.topics.linkage.load_laws import along, outline
from sheetgen.topics.linkage.load_model import Smooth
from sheetgen.topics.linkage.steps.masses import given_masses, mass_context
from sheetgen.topics.linkage.strokes import point_stroke

from random_linkages import random_linkage
from support import refusal, variant_of

ENGINE = {
    "frame": {"A": [0, 0]},
    "link": {
        "1": {"points": {"A": 0, "B": 0.1}},
        "2": {"points": {"B": 0, "C": 0.4, "S2": 0.15}, "mass": 5, "inertia": 0.1},
        "3": {"points": {"C": 0}, "mass": 10},
    },
    "slide": [{"link": 3, "point": "C", "on": 0, "through": "A"}],
    "drive": {"angle": 50, "omega": 100},
    "assembly": {"2": 1},
}


def engine(rod=None, **more):
    tables = copy.deepcopy(ENGINE) | more
    tables["link"]["2"] = rod or tables["link"]["2"] | {"centre": "S2"}
    return tables


def solved(tables):
    return sheetgen.solve(variant_of(tables))


def moment(tables):
    return solved(tables).results["linkage"]["balancing_moment"]


def test_a_forgotten_centre_is_warned_of_and_the_advice_mends_it():
    (warning,) = solved(ENGINE).warnings
    assert warning.text().endswith('[link.2]: centre = "S2"')
    assert not solved(engine()).warnings
    assert moment(engine()) == pytest.approx(667.1, abs=0.05)  # By an independent solver.
    assert moment(ENGINE) == moment(engine(ENGINE["link"]["2"] | {"centre": "B"}))


def test_a_bare_rod_gets_two_remarks_until_it_is_described():
    rod = {"points": {"B": 0, "C": 0.4}, "mass": 6}
    advice = [warning.text().rpartition(": ")[2] for warning in solved(engine(rod)).warnings]
    assert advice == ['centre = "middle"', 'inertia = "rod"']
    assert not solved(engine(rod | {"centre": "B", "inertia": 0})).warnings
    described = solved(engine(rod | {"centre": "middle", "inertia": "rod"}))
    by_numbers = {"points": {"B": 0, "C": 0.4, "S2": 0.2}, "mass": 6, "inertia": 0.08, "centre": "S2"}
    assert not described.warnings
    assert described.results["linkage"]["balancing_moment"] == pytest.approx(moment(engine(by_numbers)))


def test_a_point_or_a_given_name_wins_over_the_words():
    rod = {"points": {"B": 0, "C": 0.4, "middle": 0.15}, "mass": 5, "centre": "middle", "inertia": "rod"}
    assert moment(engine(rod, given={"rod": 0.1})) == pytest.approx(moment(engine()))


def test_a_weight_is_a_mass_whatever_the_gravity():
    rod = {"points": {"B": 0, "C": 0.4, "S2": 0.15}, "weight": 49.05, "inertia": 0.1, "centre": "S2"}
    assert moment(engine(rod, gravity=0)) == pytest.approx(moment(engine(gravity=0)))
    assert "mass, weight" in refusal(engine(rod | {"mass": 5}))


@pytest.mark.parametrize("masses", [{"K": 3}, {"K": 3, "C": 2}, {"B": 1, "C": 2}, {"S2": 4}])
def test_point_masses_act_as_their_own_weights_and_inertia_forces(masses):
    rod = engine()["link"]["2"]
    rod["points"]["K"] = [0.3, 0.12]
    points = solved(engine(rod)).results["linkage"]["points"]
    forces = {name: -mass * (complex(*points[name]["a"]) + 9.81j) for name, mass in masses.items()}
    loads = [{"link": 2, "point": name, "force": [force.real, force.imag]} for name, force in forces.items()]
    solution = solved(engine(rod | {"masses": masses}))
    found, wanted = solution.results["linkage"], solved(engine(rod, load=loads)).results["linkage"]
    assert found["balancing_moment"] == pytest.approx(wanted["balancing_moment"])
    for own, other in zip(found["reactions"], wanted["reactions"], strict=True):
        assert own["force"] == pytest.approx(other["force"])
    mechanism = solution.topics["linkage"].mechanism
    assert [quantity.value for quantity in given_masses(mechanism.links[2])] == [5, *masses.values(), 0.1]
    assert f"= {5 + sum(masses.values())}" in mass_context(mechanism)["combined"][0]["mass"]


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ({"points": {"C": 0}, "mass": 1, "centre": "middle"}, 'link.3.centre: "middle" is midway'),
        ({"points": {"C": 0}, "mass": 1, "inertia": "rod"}, 'link.3.inertia: "rod" needs the length'),
        ({"points": {"C": 0}, "masses": {"K": 1}}, "link.3.masses.K"),
    ],
)
def test_masses_that_make_no_sense(link, said):
    tables = engine()
    tables["link"]["3"] = link
    assert said in refusal(tables)


def with_corner(**triangle):
    return engine({"points": {"B": 0, "K": {"from": ["B", "C"], "lengths": [0.3, 0.5]} | triangle, "C": 0.4}})


@pytest.mark.parametrize(("side", "turn"), [("left", 1j), ("right", -1j)])
def test_a_triangle_by_its_sides(side, turn):
    places = {n: complex(*p["r"]) for n, p in solved(with_corner(side=side)).results["linkage"]["points"].items()}
    assert places["K"] - places["B"] == pytest.approx(0.75 * turn * (places["C"] - places["B"]))


def test_triangles_that_do_not_close():
    assert "make no triangle" in refusal(with_corner(side="left", lengths=[0.1, 0.2]))
    assert "points.K.side" in refusal(with_corner())
    assert "no point “A”" in refusal(with_corner(side="left", **{"from": ["A", "C"]}))
    assert "in terms of each other" in refusal(with_corner(side="left", **{"from": ["K", "C"]}))


@pytest.mark.parametrize("omega", [10, -10])
@pytest.mark.parametrize("side", [1, -1])
def test_the_angle_turned_counts_from_the_start_of_the_loaded_stroke(omega, side):
    tables = engine(
        drive={"turned": 70, "omega": omega},
        near={"C": [0.4 * side, 0]},
        load=[{"link": 3, "point": "C", "resisting_force": 100, "stroke": "right"}],
    )
    tables["slide"][0]["through"] = [0, 0.05]
    # The slider is farthest left with the links folded if it is on the right, and stretched if it is on the left.
    start = 180 + math.degrees(math.asin(0.05 / 0.3)) if side > 0 else 180 - math.degrees(math.asin(0.05 / 0.5))
    results = solved(tables | {"cycle": {}}).results
    assert results["linkage"]["links"]["1"]["angle"] == pytest.approx(start + math.copysign(70, omega))
    assert results["cycle"]["positions"][0]["angle"] == pytest.approx(start)
    assert side * results["linkage"]["points"]["C"]["r"][0] > 0


def test_the_angle_turned_needs_a_cycle():
    tables = engine(drive={"turned": 70, "omega": 1})
    assert "angle, turned" in refusal(tables | {"drive": {"turned": 70, "angle": 3, "omega": 1}})
    tables["link"]["1"]["points"]["B"] = 0.8
    assert "from -30° to 30°" in refusal(tables)


@pytest.mark.parametrize("seed", range(5))
def test_a_smooth_table_is_scipys_monotone_cubic_between_its_steps(seed):
    random = np.random.default_rng(seed)
    pieces = [(np.sort([low, *random.uniform(low, low + 0.5, 4), low + 0.5]), random.random(6)) for low in (0, 0.5)]
    curve = Smooth(row for piece in pieces for row in zip(*piece, strict=True))
    for corners, values in pieces:
        at = np.linspace(corners[0], corners[-1] - 1e-6, 50)
        assert along(curve, at) == pytest.approx(PchipInterpolator(corners, values)(at), abs=1e-6)
    assert set(curve) < set(outline(curve))


def test_smooth_changes_the_load():
    load = {"link": 1, "moment": 1, "by_angle": [[0, 0], [100, 8], [200, 10], [360, 0]]}
    gain = moment(engine(load=[load])) - moment(engine(load=[load | {"smooth": True}]))
    assert gain == pytest.approx(PchipInterpolator(*zip(*load["by_angle"], strict=True))(50) - 4)
    assert "load.1.smooth" in refusal(engine(load=[{"link": 1, "moment": 1, "smooth": True}]))


def peaucellier(output):
    bars = ["AB", "BC", "OC", "BD", "OD", "CP", "DP"]
    lengths = [0.1, 0.2, 0.35, 0.2, 0.35, 0.2, 0.2]
    links = {str(n): {"points": {a: 0, b: size}} for n, ((a, b), size) in enumerate(zip(bars, lengths, strict=True), 1)}
    near = {"C": [0.31, 0.17], "D": [0.31, -0.17], "P": [0.41, 0]}
    tables = {"frame": {"O": [0, 0], "A": [0.1, 0]}, "link": links, "near": near, "cycle": {"output": output}}
    return tables | {"drive": {"angle": 0, "omega": 10}}


def test_a_stroke_that_ends_where_a_later_group_folds():
    """At each limit OB = 0.15 and OP = 0.55, and C and D meet, so that the last group alone does not place P."""
    cycle = solved(peaucellier("P")).results["cycle"]
    assert cycle["stroke"] == pytest.approx(2 * 0.55 * math.sin(math.acos(0.75)), rel=1e-6)
    assert cycle["change_points"] == []


@pytest.mark.parametrize("output", ["C", "D", "2", "6", "7"])
def test_no_stroke_is_less_than_its_own_table(output):
    cycle = solved(peaucellier(output)).results["cycle"]
    travel = np.ptp([position["s"] for position in cycle["positions"]])
    assert travel <= cycle["stroke"] < 1.6 * travel


@pytest.mark.parametrize(("name", "shown"), [("master rod", "головний шатун"), ("тяга 2.1", "тяга 2.1")])
def test_a_usual_name_is_put_into_the_documents_language(name, shown):
    tables = engine(language="uk")
    tables["link"]["2"]["name"] = name
    assert solved(tables).topics["linkage"].mechanism.links[2].name == shown


def test_rows_of_a_unit_load_are_in_its_unit():
    load = {"link": 3, "point": "C", "stroke": "left", "resisting_force": 1, "by_stroke": [[0, "2 кН"], [1, "2 кН"]]}
    plain = {"link": 3, "point": "C", "resisting_force": 2000}
    assert moment(engine(load=[load])) == pytest.approx(moment(engine(load=[plain])))
    assert "load.1.by_stroke.1.2" in refusal(engine(load=[load | {"resisting_force": 500}]))


@pytest.mark.parametrize("kinds", [("RRR", "RRR"), ("RRR", "RRP"), ("RRP", "RPR")])
def test_strokes_of_rocking_linkages_against_a_dense_scan(kinds):
    linkages = (solved(random_linkage(kinds, seed)).topics["linkage"] for seed in range(20))
    course = next(c for own in linkages if (c := follow(own.mechanism, own.structure, own.branches)).limits)
    low, high = course.limits
    angles = low + (high - low) * (1 - np.cos(np.linspace(0, math.pi, 8001)[1:-1])) / 2
    motion = course.motion(angles)
    for name, links in course.mechanism.carriers.items():
        if 0 not in links:
            stroke = point_stroke(course, links[-1], name)
            scanned = np.ptp(stroke.measured(motion, angles)[0])
            assert scanned - 1e-7 <= stroke.length <= 1.005 * scanned + 1e-7

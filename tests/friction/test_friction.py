"""Friction against closed forms from the textbooks, and against equilibrium and energy on random linkages."""

import math
from collections import defaultdict
from dataclasses import replace

import pytest

import sheetgen
from sheetgen import api
from sheetgen.base.geometry import cross, dot
from sheetgen.note.blocks import Paragraph
from sheetgen.topics.linkage.loads import AppliedForce

from random_linkages import KIND_PAIRS, random_linkage
from saved_sheets import redo_arithmetic
from support import ROOT, case, documents_of, findings, refusal, tables_of, variant_of

CRANK, LOAD, OMEGA = 0.1, 1000.0, 10.0
USUAL = {"coefficient": 0.1, "pin_radius": 0.015, "block_length": 0.08}


def results_of(tables):
    return sheetgen.solve(variant_of(tables)).results["friction"]


def reaction(results, on, source):
    return next(entry for entry in results["reactions"] if (entry["on"], entry["from"]) == (on, source))


def slider_crank(angle, friction, rod=0.3, load=None):
    """Central and massless. Between 180° and 360° the rod pushes the slider, and between 0° and 180° it pulls."""
    return {
        "sizing": {"kind": "slider-crank", "stroke": 2 * CRANK, "rod": rod},
        "drive": {"angle": angle, "omega": OMEGA},
        "load": [{"link": 3, "point": "C"} | (load or {"resisting_force": LOAD})],
        "friction": {"block_length": 0.1} | friction,
    }


def yoke(angle, coefficient, length):
    """The pin pushes the yoke at the height h = r·sin(angle) above its guide; only that guide rubs."""
    return {
        "frame": {"A": [0, 0]},
        "link": {"1": {"points": {"A": 0, "B": CRANK}}, "2": {"points": {"B": 0}}, "3": {"points": {"C": 0}}},
        "slide": [
            {"link": 2, "point": "B", "on": 3, "through": [-0.25, 0], "angle": 90},
            {"link": 3, "point": "C", "on": 0, "through": "A"},
        ],
        "drive": {"angle": angle, "omega": OMEGA},
        "load": [{"link": 3, "point": "C", "resisting_force": LOAD}],
        "friction": {"coefficient": 0, "block_length": length, "guide": {"3": {"coefficient": coefficient}}},
    }


def lever(arm, omega):
    """A shaft in its bearing, with a weight hung at `arm` from the axis."""
    return {
        "frame": {"A": [0, 0]},
        "link": {"1": {"points": {"A": 0, "B": [arm, -0.1]}}},
        "drive": {"angle": 0, "omega": omega},
        "load": [{"link": 1, "point": "B", "force": [0, -LOAD]}],
        "friction": {"coefficient": 0.75, "pin_radius": 0.05},
    }


@pytest.mark.parametrize("angle", [40, 100, 250, 320])
def test_friction_angle_in_the_guide(angle):
    """The rod carries Q·cos φ / cos(β + φ), and η = 1 − f·tan β."""
    results = results_of(slider_crank(angle, {"coefficient": 0.2, "pin_coefficient": 0}))
    slope, friction = math.asin(abs(math.sin(math.radians(angle))) / 3), math.atan(0.2)
    assert math.hypot(*reaction(results, 3, 2)["force"]) == pytest.approx(
        LOAD * math.cos(friction) / math.cos(slope + friction)
    )
    assert results["efficiency"] == pytest.approx(1 - 0.2 * math.tan(slope))
    assert not reaction(results, 3, 0)["tilted"]


@pytest.mark.parametrize(("angle", "tilt"), [(300, -1), (240, 0)])
def test_friction_axis_of_the_rod(angle, tilt):
    """The force on a massless rod runs along a common tangent of its two friction circles: an outer one if its
    pins turn against each other, and an inner one, off the rod's axis by arcsin(2ρ/l), if they turn one way."""
    results = results_of(slider_crank(angle, {"coefficient": 0, "pin_coefficient": 0.75, "pin_radius": 0.02}))
    circle, crank = 0.02 * 0.6, math.radians(angle)
    slope = math.asin(-math.sin(crank) / 3)
    # In the fourth quarter the rod turns against the crank and the slider alike; in the third, against only one.
    line = slope - tilt * math.asin(2 * circle / 0.3)
    force = LOAD / math.cos(line)
    assert complex(*reaction(results, 3, 2)["force"]) == pytest.approx(force * complex(math.cos(line), math.sin(line)))
    assert results["balancing_moment"] == pytest.approx(force * (CRANK * math.sin(line - crank) + 2 * circle))


def test_a_tilted_block_rubs_on_two_edges():
    """Each edge takes F·h/l, so F = Q / (1 − 2·f·h/l)."""
    results = results_of(yoke(30, 0.15, 0.06))
    push = LOAD / (1 - 2 * 0.15 * 0.05 / 0.06)
    guide = reaction(results, 3, 0)
    assert guide["tilted"] and sorted(guide["edge_forces"]) == pytest.approx([-push * 5 / 6, push * 5 / 6])
    assert results["balancing_moment"] == pytest.approx(push * 0.05)
    assert results["efficiency"] == pytest.approx(0.75)


def test_edges_need_not_be_about_the_point():
    tables = yoke(30, 0.15, 1)
    tables["friction"]["guide"]["3"]["edges"] = [0.1, 0.04]
    assert results_of(tables)["efficiency"] == pytest.approx(0.75)


@pytest.mark.parametrize(
    ("tables", "share"),
    [
        (yoke(90, 0.25, 0.04), 0.04 / (2 * 0.25 * CRANK)),
        (slider_crank(90, {"coefficient": 0.9, "pin_coefficient": 0}, rod=0.125), 0.75 / 0.9),
    ],
    ids=["l < 2fh", "β + φ > 90°"],
)
def test_jamming_begins_where_the_closed_form_says(tables, share):
    solution = sheetgen.solve(variant_of(tables))
    results = solution.results["friction"]
    assert (results["regime"], results["self_locking"], results["jammed_links"]) == ("jammed", True, [2, 3])
    assert results["jamming_share"] == pytest.approx(share, abs=1e-5)
    assert "reactions" not in results and "links 2, 3 jam" in solution.warnings[-1].text()


def test_diverging_approximations_are_not_taken_for_jamming():
    """With the load driving, the rod carries Q/(cos β + f·sin β), however large f·tan β is."""
    tables = slider_crank(90, {"coefficient": 0.9, "pin_coefficient": 0}, rod=0.125, load={"force": [-LOAD, 0]})
    solution = sheetgen.solve(variant_of(tables))
    results = solution.results["friction"]
    assert not solution.topics["friction"].outcome.settled and results["regime"] == "driven"
    assert math.hypot(*reaction(results, 3, 2)["force"]) == pytest.approx(LOAD / (0.6 + 0.9 * 0.8))
    assert results["efficiency"] == pytest.approx(1 / (1 + 0.9 * 4 / 3))


@pytest.mark.parametrize(
    ("arm", "omega", "regime", "moment", "efficiency"),
    [
        (0.09, 1, "driving", 120, 0.75),
        (0.09, -1, "driven", 60, 2 / 3),
        (0.02, -1, "self_locking", -10, 0),
        (0, 1, "idle", 30, 0),
    ],
)
def test_a_load_inside_the_friction_circle_cannot_turn_a_shaft(arm, omega, regime, moment, efficiency):
    """ρ = r·sin φ = 0.03, and M = P·(arm ± ρ)."""
    solution = sheetgen.solve(variant_of(lever(arm, omega)))
    results = solution.results["friction"]
    assert (results["regime"], bool(solution.warnings)) == (regime, regime == "self_locking")
    assert (results["balancing_moment"], results["efficiency"]) == pytest.approx((moment, efficiency))


def assert_balanced(solution):
    """Every link is in equilibrium, every pair obeys Coulomb's law, and input = useful + friction power."""
    linkage, results = solution.topics["linkage"], solution.results["friction"]
    motion, plain, crank = linkage.motion, solution.results["linkage"], linkage.structure.crank
    forces, moments = defaultdict(complex), defaultdict(float, {crank: results["balancing_moment"]})
    for load in linkage.equilibrium.loads:
        if isinstance(load, AppliedForce):
            forces[load.link] += load.value[0]
            moments[load.link] += cross(motion.position(load.link, load.point)[0], load.value[0])
        else:
            moments[load.link] += load.value[0]
    lost = 0.0
    for pair, entry in zip(linkage.structure.pairs, results["reactions"], strict=True):
        at, force, power = motion.position(entry["on"], pair.point), complex(*entry["force"]), 0.0
        for sign, link in ((1, entry["on"]), (-1, entry["from"])):
            forces[link] += sign * force
            moments[link] += sign * (entry["moment"] + cross(at[0], force))
            power -= sign * (dot(force, motion.velocity(link, at)[0]) + entry["moment"] * motion.omega(link)[0])
        assert entry["power"] == pytest.approx(power, abs=1e-6) and entry["power"] >= 0
        lost += power
        if power > 1e-6 and "circle_radius" in entry:
            assert abs(entry["moment"]) == pytest.approx(abs(force) * 0.015 * 0.1 / math.sqrt(1.01))
        elif power > 1e-6:
            local = force / motion.links[entry["on"]].pose.axis[0]
            assert abs(local.real) == pytest.approx(0.1 * max(abs(local.imag), abs(entry["moment"]) / 0.04))
    largest = max(math.hypot(*entry["force"]) for entry in results["reactions"])
    assert all(abs(forces[link]) + abs(moments[link]) < 1e-9 * largest for link in linkage.structure.order[1:])
    omega = linkage.mechanism.drive.speed
    assert results["useful_power"] == pytest.approx(plain["lever_moment"] * omega, abs=1e-6)
    assert results["friction_power"] == pytest.approx(lost)
    assert results["input_power"] == pytest.approx(results["balancing_moment"] * omega)
    assert results["input_power"] == pytest.approx(results["useful_power"] + results["friction_power"], rel=1e-8)


@pytest.mark.parametrize("kinds", KIND_PAIRS, ids="-".join)
def test_input_power_is_useful_plus_friction_power(kinds):
    solutions = [sheetgen.solve(variant_of(random_linkage(kinds, seed) | {"friction": USUAL})) for seed in range(4)]
    running = [solution for solution in solutions if solution.results["friction"]["regime"] != "jammed"]
    assert running
    for solution in running:
        assert_balanced(solution)


def reference(name, **more):
    tables = tables_of(case(name))
    return {key: value for key, value in tables.items() if key != "cycle"} | {"friction": USUAL} | more


def test_without_friction_the_reactions_are_the_linkages():
    tables = reference("six-bar-slotted-coupler", friction={"coefficient": 0, "block_length": 0.1})
    results = sheetgen.solve(variant_of(tables)).results
    assert results["friction"]["efficiency"] == pytest.approx(1)
    for ours, theirs in zip(results["friction"]["reactions"], results["linkage"]["reactions"], strict=True):
        assert ours["force"] == pytest.approx(theirs["force"], abs=1e-6)


def test_friction_follows_the_flywheels_true_motion():
    tables = reference("shaper-flywheel", flywheel={"delta": 0.05, "true_motion": True})
    solution = sheetgen.solve(variant_of(tables))
    assert solution.topics["linkage"].mechanism.drive.acceleration
    assert_balanced(solution)


def test_a_class_three_group():
    assert_balanced(sheetgen.solve(variant_of(reference("screen-class-three"))))


@pytest.mark.parametrize("name", ["A", "R", "Pivot"])
def test_a_pin_may_have_its_own_radius(name):
    tables = lever(0.09, 1) | {"frame": {name: [0, 0]}, "link": {"1": {"points": {name: 0, "B": 0.09}}}}
    tables["friction"]["pin"] = {name: {"radius": "10 mm"}}
    assert results_of(tables)["balancing_moment"] == pytest.approx(LOAD * (0.09 + 0.006))


def test_the_example():
    documents = documents_of(ROOT / "variants" / "examples" / "pump-friction.toml")
    assert list(documents.sheets) == ["1-kinematics", "2-forces", "3-friction"]
    assert findings(documents) == []


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        (reference("shaper-offset-slot", language="uk", style={"notation": "classic"}), "перекошений"),
        (reference("compressor", language="en"), "lies on one face"),
        (yoke(90, 0.25, 0.04) | {"language": "en"}, "The mechanism jams"),
        (lever(0.02, -1), "Самоторможение"),
        (slider_crank(0, USUAL, load={"force": [-LOAD, 0]}) | {"language": "en"}, "no relative motion"),
    ],
    ids=["shaper", "compressor", "jammed", "self-locking", "dead centre"],
)
def test_sheet_and_note(tables, said):
    solution = sheetgen.solve(variant_of(tables))
    documents = api.documents_of(replace(solution, topics={"friction": solution.topics["friction"]}))
    assert len(documents.sheets) == 1 and findings(documents) == []
    assert redo_arithmetic(documents.note) >= 1
    assert said in " ".join(block.text for block in documents.note.blocks if isinstance(block, Paragraph))


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        ({"friction": USUAL}, "file has none"),
        (slider_crank(40, USUAL) | {"load": []}, "no masses and no loads"),
        (slider_crank(40, USUAL) | {"drive": {"angle": 40, "omega": 0}}, "at rest"),
        (slider_crank(40, {}), "friction.coefficient"),
        (slider_crank(40, {"coefficient": 0.1}), "friction.pin_radius"),
        (slider_crank(40, USUAL | {"coefficient": 10}), "neither per cent"),
        (slider_crank(40, USUAL | {"coefficient": -0.1}), "negative"),
        (slider_crank(40, USUAL | {"pin_radius": 20}), "metres"),
        (slider_crank(40, USUAL | {"pin": {"Z": {"radius": 0.01}}}), "friction.pin.Z"),
        (slider_crank(40, USUAL | {"guide": {"2": {"length": 0.1}}}), "friction.guide.2"),
        (slider_crank(40, USUAL | {"guide": {"3": {"edges": [0.1, 0.1]}}}), "no length"),
    ],
)
def test_refusals(tables, said):
    assert said in refusal(tables)

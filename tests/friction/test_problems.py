"""The single problems against the textbook's test 14.10, and against equations of equilibrium and of motion."""

import cmath
import math
import random

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import sheetgen

from saved_sheets import redo_arithmetic
from support import documents_of, example_tables, findings, refusal, variant_of


def found(name, **keys):
    return sheetgen.solve(variant_of({"friction": {name: keys}})).results["friction"][name]


def test_questions_on_a_block():
    fourth = found("block", weight=10, force=1.1, static_coefficient=0.11, coefficient=0.1)
    assert (fourth["state"], round(fourth["acceleration"], 1)) == ("accelerating", 0.1)
    assert found("block", weight=10, force=1.09, static_coefficient=0.11, coefficient=0.1)["state"] == "rest"
    assert [slope for slope in (8, 12, 14, 16) if found("block", coefficient=0.15, slope=slope)["self_locking"]] == [8]
    limit = found("block", coefficient=0.25)["locking_angle"]
    assert round(limit) == 76
    states = [found("block", coefficient=0.25, force=50, force_angle=more - limit)["state"] for more in (-1, 0, 1)]
    assert states == ["rest", "uniform", "accelerating"]
    assert round(found("block", coefficient=0.2, groove_angle=90)["reduced_coefficient"] / 0.2, 1) == 1.4


def test_questions_on_a_guide_a_disc_a_brake_and_a_winch():
    assert found("follower", coefficient=0.125, guide_length=0.5)["jamming_arm"] == 2
    assert round(found("follower", coefficient=0.3, guide_length=0.01, overhang=0.04)["jamming_angle"], 1) == 20.3
    assert round(found("rolling", arm=0.0001, velocity=2)["turns"]) == 487
    assert found("brake", weight=5000, arms=[0.2, 0.3], coefficient=0.2)["force"] == pytest.approx(10000)
    winch = found("winch", weight="20 kN", velocity=1.5, diameter=0.25, teeth=[20, 120], efficiency=0.75)
    assert round(winch["motor_moment"], 1) == 555.6
    assert winch["motor_moment"] * winch["motor_omega"] == pytest.approx(winch["power"]) == 20000 * 1.5 / 0.75


def test_a_block_in_a_groove_is_in_equilibrium():
    chance = random.Random(1)
    for _ in range(40):
        f, slope, pull, groove = (chance.uniform(*span) for span in ((0.05, 0.3), (1, 45), (-30, 40), (50, 170)))
        keys = {"weight": 100, "coefficient": f, "slope": slope, "force_angle": pull, "groove_angle": groove}
        block, along = found("block", **keys), cmath.rect(1, math.radians(slope))
        for name, sense in (("raising_force", 1), ("holding_force", -1)):
            # The unknowns are the force, and the pressure of each of the two faces.
            faces = 2 * along * (1j * math.sin(math.radians(groove / 2)) - sense * f)
            columns = np.array([along * cmath.rect(1, math.radians(pull)), faces])
            force, pressure = np.linalg.solve([columns.real, columns.imag], [0, 100])
            assert pressure > 0 and block[name] == pytest.approx(force)
        assert found("block", **keys, force=block["raising_force"])["state"] == "uniform"
        work = block["raising_force"] * math.cos(math.radians(pull))
        assert block["efficiency"] * work == pytest.approx(100 * along.imag)


def test_a_follower_is_in_equilibrium_until_it_jams():
    chance, outcomes = random.Random(2), set()
    for _ in range(40):
        f, a, b, angle = (chance.uniform(*span) for span in ((0.05, 0.3), (0, 0.2), (0.03, 0.1), (5, 60)))
        follower = found("follower", coefficient=f, overhang=a, guide_length=b, pressure_angle=angle, load=100)
        sin, cos = math.sin(math.radians(angle)), math.cos(math.radians(angle))
        solved = np.linalg.solve([[sin, -1, 1], [cos, -f, -f], [0, a, -a - b]], [0, 100, 0])
        outcomes.add(follower["jams"])
        assert follower["jams"] == (solved[0] < 0) == (a > follower["longest_overhang"])
        assert follower["jams"] or [follower["force"], *follower["reactions"]] == pytest.approx(solved)
    assert outcomes == {True, False}


@pytest.mark.parametrize(("body", "inertia"), [("disc", 1 / 2), ("ring", 1), ("ball", 2 / 5)])
def test_a_free_run_against_the_equations_of_motion(body, inertia):
    # The unknowns are the acceleration and the friction, for a unit mass of the radius 0.2.
    acceleration, _ = np.linalg.solve([[1, 1], [inertia * 0.2, -0.2]], [0, -9.81 * 0.002])
    run = solve_ivp(lambda _, state: [state[1], acceleration], (0, 500), [0, 3], events=lambda _, state: state[1])
    rolling = found("rolling", arm=0.002, radius=0.2, velocity=3, body=body)
    assert [rolling["time"], rolling["distance"]] == pytest.approx([run.t_events[0][0], run.y_events[0][0][0]])


@pytest.mark.parametrize("offset", [0.05, -0.05, 0.9])
def test_a_brakes_lever_is_in_equilibrium(offset):
    brake = found("brake", mass=100, coefficient=0.3, arms=[0.25, 0.6], radii=[0.2, 0.08], offset=offset)
    assert brake["friction_force"] * 0.2 == pytest.approx(981 * 0.08)
    acting = [
        (0.25 + 1j * offset, brake["friction_force"] * (1 + 1j / 0.3)),
        (0.85 + 1j * offset, -1j * brake["force"]),
    ]
    assert sum((at.conjugate() * force).imag for at, force in acting) == pytest.approx(0, abs=1e-9)
    assert brake["self_locking"] == (offset == 0.9)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"block": {"coefficient": 0.2, "static_coefficient": 0.1}}, "changed places"),
        ({"block": {"coefficient": 0.2, "weight": 10, "force": 50, "force_angle": 40}}, "lifts it"),
        ({"block": {"coefficient": 0.2}, "coefficient": 0.1}, "file of its own"),
        ({"follower": {"coefficient": 0.2, "guide_length": 0.1, "load": 5}}, "pressure_angle"),
        ({"rolling": {"arm": 0.05, "radius": 0.1, "weight": 5}}, "arm in metres"),
        ({"rolling": {"arm": 0.01}}, "nothing to find"),
        ({"rolling": {"arm": 0.02, "radius": 0.1, "coefficient": 0.1, "velocity": 1}}, "skids"),
        ({"brake": {"coefficient": 0.2, "arms": [1, 1]}}, "weight"),
        ({"winch": {"weight": 5, "diameter": 0.2, "ratio": 4, "efficiency": 75}}, "efficiency"),
    ],
)
def test_refusals(keys, said):
    assert said in refusal({"friction": keys})


BARE = {
    "block": {"coefficient": 0.25, "force": 50, "force_angle": -80},
    "follower": {"coefficient": 0.3, "guide_length": 0.01, "overhang": 0.04, "pressure_angle": 30, "load": 100},
    "rolling": {"arm": 0.0001, "velocity": 2},
    "brake": {"weight": 5000, "arms": [0.2, 0.3], "coefficient": 0.2},
    "winch": {"mass": 500, "diameter": 0.25, "ratio": 12, "efficiency": 0.8},
}


@pytest.mark.parametrize(
    ("keys", "language"),
    [
        (example_tables("friction-problems")["friction"], "ru"),
        pytest.param(example_tables("friction-problems")["friction"], "en", marks=pytest.mark.sweep),
        pytest.param(BARE, "uk", marks=pytest.mark.sweep),
        ({"block": {"weight": 80, "coefficient": 0.3, "slope": 50, "force": 10}}, "en"),
        (
            {
                "block": {"weight": 80, "coefficient": 0.3, "slope": 8},
                "follower": {"coefficient": 0.1, "guide_length": 1},
            },
            "ru",
        ),
    ],
)
def test_documents(keys, language):
    documents = documents_of(variant_of({"friction": keys, "language": language}))
    assert len(documents.sheets) == 1 and findings(documents) == [] and redo_arithmetic(documents.note) >= 5

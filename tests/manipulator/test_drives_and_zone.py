"""The drives against Lagrange's equations, and the working zone against closed forms."""

import math
import random

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import sheetgen

from saved_sheets import redo_arithmetic
from support import documents_of, example_tables, findings, refusal, variant_of


def solved(joints, **keys):
    return sheetgen.solve(variant_of({"manipulator": {"joint": joints} | keys})).results["manipulator"]


def poses(joints, coordinates):
    turn, origin = Rotation.identity(), np.zeros(3)
    for joint, q in zip(joints, coordinates, strict=True):
        angle, offset = (q, joint["offset"]) if joint["kind"] == "R" else (math.radians(joint["angle"]), q)
        turn = turn * Rotation.from_euler("z", angle)
        origin = origin + turn.apply([joint["length"], 0, offset])
        turn = turn * Rotation.from_euler("x", joint["twist"], degrees=True)
        yield turn, origin


def lagrangian(joints, gripper, payload, q, rate, step=1e-4):
    before, now, after = (list(poses(joints, q + side * step * rate)) for side in (-1, 0, 1))
    bodies = [(i, j["mass"], j["centre"], j["inertia"]) for i, j in enumerate(joints)] + [(-1, payload, gripper, 0)]
    total = 0.0
    for i, mass, centre, inertia in bodies:
        start, place, end = (pose[i][1] + pose[i][0].apply(centre) for pose in (before, now, after))
        omega = (before[i][0].inv() * after[i][0]).as_rotvec() / (2 * step)
        total += (
            mass * (np.sum(((end - start) / (2 * step)) ** 2) / 2 - 9.81 * place[2]) + np.sum(inertia * omega**2) / 2
        )
    return total


@pytest.mark.parametrize("kinds", ["RRR", "PRR", "RPRP", "RRPRR"])
def test_the_drives_obey_lagranges_equations(kinds):
    chance = random.Random(kinds)
    spans = {"angle": 180, "offset": 0.5, "length": 0.5, "twist": 120, "speed": 2, "acceleration": 3}
    joints = [
        {"kind": kind, "mass": chance.uniform(1, 9)}
        | {key: chance.uniform(-most, most) for key, most in spans.items()}
        | {"centre": [chance.uniform(-0.3, 0.3) for _ in "xyz"], "inertia": [chance.uniform(0.5, 1) for _ in "xyz"]}
        for kind in kinds
    ]
    q = np.array([math.radians(j["angle"]) if j["kind"] == "R" else j["offset"] for j in joints])
    rate, gain = (np.array([joint[key] for joint in joints]) for key in ("speed", "acceleration"))
    gripper, h = [0.1, 0.05, 0.2], 1e-3

    def energy(q, rate):
        return lagrangian(joints, gripper, 3, q, rate)

    for unit, drive in zip(np.eye(len(q)), solved(joints, gripper=gripper, payload=3)["drives"], strict=True):
        states = [(q + rate * t + gain * t**2 / 2, rate + gain * t) for t in (-h, h)]
        early, late = ((energy(at, speed + unit) - energy(at, speed - unit)) / 2 for at, speed in states)
        wanted = (late - early) / (2 * h) - (energy(q + h * unit, rate) - energy(q - h * unit, rate)) / (2 * h)
        assert drive["effort"] == pytest.approx(wanted, rel=1e-4, abs=2e-3)


def test_an_arm_at_rest_bears_its_weights():
    column, boom = solved(
        [{"kind": "P", "offset": 1, "twist": 90}, {"kind": "R", "length": 0.8, "mass": 10, "centre": [-0.4, 0, 0]}],
        payload=2,
    )["drives"]
    assert column["force"] == pytest.approx([0, 0, 12 * 9.81]) and column["effort"] == pytest.approx(12 * 9.81)
    assert boom["effort"] == pytest.approx(9.81 * (10 * 0.4 + 2 * 0.8))


def r(**keys):
    return {"kind": "R"} | keys


def p(low, high, **keys):
    return {"kind": "P", "offset": low, "limits": [low, high]} | keys


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("joints", "areas"),
    [
        ([r(length=0.5), r(length=0.3)], {"xy": math.pi * (0.8**2 - 0.2**2)}),
        # The area that two links sweep is l₁·l₂·Δφ₁·(cos φ₂min − cos φ₂max).
        (
            [r(length=0.5, limits=[0, 120]), r(length=0.4, angle=30, limits=[30, 120])],
            {"xy": 0.2 * math.tau / 3 * 1.366},
        ),
        ([r(limits=[-120, 120]), p(0.3, 0.9, twist=-90), p(0.4, 1)], {"xy": math.tau / 3 * (1 - 0.16), "rz": 0.36}),
        (
            [r(offset=0.5, twist=-90), r(angle=60, twist=90, limits=[30, 120]), p(0.4, 1)],
            {"xy": math.pi * (1 - 0.2**2), "rz": math.pi / 4 * (1 - 0.16)},
        ),
        ([p(0, 0.5, twist=-90), p(0.1, 0.9, angle=90, twist=90), p(0, 0.3)], {"xy": 0.8 * 0.3, "xz": 0.3 * 0.5}),
    ],
)
def test_the_zone_has_the_area_of_its_closed_form(joints, areas):
    found = {"".join(view["axes"]): view["area"] for view in solved(joints, zone=True)["zone"]}
    assert found == pytest.approx(areas, rel=2e-3)


@pytest.mark.parametrize(
    ("joints", "keys", "said"),
    [
        ([r(length=1), {"kind": "P"}], {"zone": True}, "endless"),
        ([r(length=1)], {"zone": True}, "no area"),
        ([r(length=1, mass=2)], {}, "no centre of mass"),
        ([r(length=1, centre=[0, 0, 0])], {}, "mass"),
    ],
)
def test_refusals(joints, keys, said):
    assert said in refusal({"manipulator": {"joint": joints} | keys})


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("keys", "language"),
    [
        (example_tables("manipulator-drives")["manipulator"], "ru"),
        (example_tables("manipulator")["manipulator"] | {"payload": 4}, "uk"),
        ({"joint": [r(length=0.5, speed=1), r(angle=40, length=0.3)], "zone": True}, "en"),
    ],
)
def test_documents(keys, language):
    documents = documents_of(variant_of({"manipulator": keys, "language": language}))
    assert len(documents.sheets) == 2 and findings(documents) == [] and redo_arithmetic(documents.note) >= 10


def test_the_zones_bounds_reach_its_sharp_tips():
    top, section = solved(example_tables("manipulator-drives")["manipulator"]["joint"], zone=True)["zone"]
    # The elbow straightens to within 10°, and the column turns through 135° each way.
    reach = math.sqrt(0.6**2 + 0.5**2 + 2 * 0.6 * 0.5 * math.cos(math.radians(10)))
    assert np.array(top["spans"]) == pytest.approx(reach * np.array([[-(0.5**0.5), 1], [-1, 1]]), abs=3e-4)
    assert np.array(section["spans"]) == pytest.approx(np.array([[0, reach], [0.1, 0.6 + reach]]), abs=3e-4)


def test_a_flat_arms_zone_and_drives_are_solved_and_drawn():
    joints = [r(length=0.5, speed=1, mass=3, centre=[-0.25, 0, 0], inertia=0.06), r(angle=40, length=0.3, speed=-2)]
    variant = variant_of({"manipulator": {"joint": joints, "zone": True, "payload": 2}})
    (ring,) = sheetgen.solve(variant).results["manipulator"]["zone"]
    assert ring["area"] == pytest.approx(math.pi * (0.8**2 - 0.2**2), rel=2e-3)
    documents = documents_of(variant)
    assert len(documents.sheets) == 2 and findings(documents) == [] and redo_arithmetic(documents.note) >= 10

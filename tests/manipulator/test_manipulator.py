"""Manipulators against the textbook, elementary rotations, numerical derivatives and closed-form inverses."""

import cmath
import math
import random

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import sheetgen

from saved_sheets import redo_arithmetic
from support import documents_of, example_tables, findings, refusal, variant_of

EXAMPLE = example_tables("manipulator")


def joint(kind, angle=0, offset=0, length=0, twist=0, **keys):
    return {"kind": kind, "angle": angle, "offset": offset, "length": length, "twist": twist} | keys


def tables(joints, **keys):
    return {"manipulator": {"joint": joints} | keys}


def solved(joints, **keys):
    return sheetgen.solve(variant_of(tables(joints, **keys))).results["manipulator"]


PLANAR = [joint("R", 30, length=0.5, speed=1), joint("R", 45, length=0.3, end=120)]
CARTESIAN = [joint("P", 0, 0.5, 0, -90, speed=0.1), joint("P", -90, 0.4, 0, -90, end=0.7), joint("P", 0, 0.3)]
SIX = [
    joint("R", 20, 0.66, 0, 90, end=80),
    joint("R", 35, 0, 0.43, 0, speed=0.3),
    joint("R", 10, 0.15, 0.02, 90, acceleration=0.4),
    joint("R", 30, 0.43, 0, -90),
    joint("R", 50, 0, 0, 90, speed=-0.5),
    joint("R", 10, 0.2),
]


def pose(joints, coordinates, gripper=(0, 0, 0)):
    """By a turn, two shifts and a twist for each joint."""
    point, turn = np.zeros(3), Rotation.identity()
    for own, coordinate in zip(joints, coordinates, strict=True):
        angle, offset = (coordinate, own["offset"]) if own["kind"] == "R" else (own["angle"], coordinate)
        turn = turn * Rotation.from_euler("z", angle, degrees=True)
        point = point + turn.apply([own["length"], 0, offset])
        turn = turn * Rotation.from_euler("x", own["twist"], degrees=True)
    return point + turn.apply(gripper), turn


def coordinate_at(own, time, duration=1):
    start = own["angle" if own["kind"] == "R" else "offset"]
    if "end" in own:
        return start + (own["end"] - start) * (time / duration - math.sin(math.tau * time / duration) / math.tau)
    covered = own.get("speed", 0) * time + own.get("acceleration", 0) * time**2 / 2
    return start + (math.degrees(covered) if own["kind"] == "R" else covered)


def derivatives(function, time, step=1e-4):
    before, now, after = (function(time + shift) for shift in (-step, 0, step))
    return now, (after - before) / (2 * step), (after - 2 * now + before) / step**2


def test_textbook_three_revolute_pairs():
    """§9.5.1. Its own last line has two slips; these are its three matrices multiplied out."""
    found = solved([joint("R", 90, 4, 2, 90), joint("R", 30, -1, 2), joint("R", -120, 2, 0, -90)], gripper=[0, 0, 1])
    assert found["gripper"]["r"] == pytest.approx([1, 3 + math.sqrt(3), 5])


def test_textbook_law_of_motion():
    """Equations (9.7), and their derivatives."""
    d10, d21, z21, z32, (x3, y3, z3) = 0.9, 0.3, 0.1, 0.2, (0.15, 0.05, 0.07)

    def printed(t):
        second, third = math.radians(20) + 0.7 * t, math.radians(50) - 1.1 * t
        reach = d21 + x3 * math.cos(third) - y3 * math.sin(third)
        x = -reach * math.sin(second) - (z32 + z3) * math.cos(second)
        y = d10 + reach * math.cos(second) - (z32 + z3) * math.sin(second)
        return np.array([x, y, 0.5 + 0.2 * t + z21 - x3 * math.sin(third) - y3 * math.cos(third)])

    joints = [
        joint("P", 90, 0.5, d10, speed=0.2),
        joint("R", 20, z21, d21, -90, speed=0.7),
        joint("R", 50, z32, speed=-1.1),
    ]
    found = solved(joints, gripper=[x3, y3, z3], time=0.6)["gripper"]
    assert np.array([found[key] for key in "rva"]) == pytest.approx(np.array(derivatives(printed, 0.6)), abs=1e-6)


@pytest.mark.parametrize(
    ("joints", "counts"),
    [
        (CARTESIAN, (3, 0, 0)),  # §9.4, figure 9.14
        (SIX, (6, 0, 3)),  # §9.4, the six revolute pairs of the Kuka KR 6/2
        ([joint("P", 0, 0.2, 0.1, 90), *SIX], (7, 1, 4)),  # (9.2): M = W - 6
        (PLANAR * 2, (4, 1, 2)),  # with the gripper held, a four-bar
    ],
)
def test_mobility_and_manoeuvrability(joints, counts):
    found = solved(joints)
    assert (found["mobility"], found["manoeuvrability"], found["centre_manoeuvrability"]) == counts


@pytest.mark.parametrize("seed", range(25))
def test_random_chains_agree_with_numerical_derivatives(seed):
    chance = random.Random(seed)
    draw, gripper = chance.uniform, [0.1, -0.2, 0.3]
    joints = [
        joint(chance.choice("RRP"), draw(-180, 180), draw(-1, 1), draw(0, 1), draw(-180, 180))
        | chance.choice([{"speed": draw(-1, 1), "acceleration": draw(-1, 1)}, {"end": draw(-1, 1)}])
        for _ in range(chance.randint(1, 8))
    ]
    found = solved(joints, gripper=gripper, duration=2, time=0.7)
    for time, state in ((0.7, found["gripper"]), (1.25, found["path"][5])):
        wanted = derivatives(lambda t: pose(joints, [coordinate_at(j, t, 2) for j in joints], gripper)[0], time)
        assert np.array([state[key] for key in "rva"]) == pytest.approx(np.array(wanted), abs=1e-4)


def test_two_links_have_the_two_elbows_of_the_cosine_rule():
    inverse = solved(PLANAR, target={"position": [0.4, 0.3, 0]})["inverse"]
    elbow = math.acos((0.5**2 - 0.5**2 - 0.3**2) / (2 * 0.5 * 0.3))
    wanted = [[cmath.phase((0.4 + 0.3j) / (0.5 + cmath.rect(0.3, e))), e] for e in (elbow, -elbow)]
    assert np.radians(inverse["solutions"]) == pytest.approx(np.array(wanted))
    assert inverse["isolated"]


def test_limits_leave_one_elbow():
    joints = [PLANAR[0], joint("R", -45, length=0.3, limits=[-170, 0])]
    (solution,) = solved(joints, target={"position": [0.4, 0.3, 0]})["inverse"]["solutions"]
    assert solution[1] < 0 and pose(joints, solution)[0] == pytest.approx([0.4, 0.3, 0])


@pytest.mark.parametrize(("joints", "point"), [(PLANAR, [0, 0.8, 0]), (PLANAR * 2, [0.5, 0.6, 0])])
def test_stretched_and_redundant_arms_give_one_solution(joints, point):
    inverse = solved(joints, target={"position": point})["inverse"]
    (solution,) = inverse["solutions"]
    assert pose(joints, solution)[0] == pytest.approx(point, abs=1e-7) and not inverse["isolated"]


def test_six_joints_reach_a_pose_in_eight_ways_and_move_as_asked():
    point, turn = pose(SIX, [50, 20, -15, 70, 40, -100])
    motion = {"velocity": [0.1, -0.2, 0.3], "acceleration": [0.5, 0, -0.4]}
    target = {"position": point.tolist(), "orientation": turn.as_euler("xyz", degrees=True).tolist()} | motion
    inverse = solved(SIX, target=target)["inverse"]
    assert len(inverse["solutions"]) == 8
    for solution in inverse["solutions"]:
        reached, turned = pose(SIX, solution)
        assert reached == pytest.approx(point) and (turned * turn.inv()).magnitude() < 1e-8

    def state(t):
        covered = np.array(inverse["speeds"]) * t + np.array(inverse["accelerations"]) * t**2 / 2
        reached, turned = pose(SIX, inverse["solutions"][0] + np.degrees(covered))
        return np.concatenate([reached, (turned * turn.inv()).as_rotvec()])

    for found, wanted in zip(derivatives(state, 0)[1:], motion.values(), strict=True):
        assert found == pytest.approx([*wanted, 0, 0, 0], abs=1e-5)


def test_motion_beyond_limits_is_reported():
    (warning,) = sheetgen.solve(variant_of(tables([joint("P", speed=1, limits=[0, 0.499])]))).warnings
    assert "Joint 1" in warning.text() and "0.5 s" in warning.text()


@pytest.mark.parametrize(
    ("source", "key", "said"),
    [
        (tables([]), "joint", "1 to 8"),
        (tables([joint("S")]), "joint.1.kind", "S"),
        (tables([joint("R", offset=1)]), "gripper", "cannot move"),
        (tables([joint("R", length=1, end=5, speed=1)]), "joint.1.end", "not both"),
        (tables([joint("R", length=1, speed=90)]), "joint.1", "10 turns"),
        (tables([joint("R", length=1, end=360)], duration=0.01), "joint.1", "faster"),
        (tables([joint("R", length=1, limits=[9, 1])]), "joint.1.limits", "lower"),
        (tables([joint("R", length=4000)]), "joint", "metres"),
        (tables(PLANAR, time=3), "time", "between 0 and 1 s"),
        (tables(PLANAR, target={"position": [1, 0, 0]}), "target.position", "by 0.2 m"),
        (tables(PLANAR, target={"position": [0.5, 0, 0], "orientation": [40, 0, 0]}), "target.orientation", "six"),
        (tables(PLANAR, target={"position": [0.5, 0, 0], "velocity": [0, 0, 1]}), "target.velocity", "cannot move"),
        (tables(PLANAR, target={"position": [0.8, 0, 0], "velocity": [1, 0, 0]}), "target.velocity", "singular"),
    ],
)
def test_refusals(source, key, said):
    message = refusal(source)
    assert message.startswith(f"manipulator.{key}: ") and said in message


@pytest.mark.parametrize(
    ("source", "language", "notation"),
    [
        (EXAMPLE, "ru", "bmstu"),
        (EXAMPLE, "uk", "classic"),
        (EXAMPLE, "en", "bmstu"),
        (tables(SIX, time=0.4, target={"position": [0.5, 0.3, 0.9], "orientation": [0, 90, 0]}), "uk", "bmstu"),
        (tables(CARTESIAN, time=0.3), "en", "classic"),
        (tables([joint("R", 30, length=0.5), joint("R", 45, length=0.3)]), "ru", "classic"),
    ],
)
def test_documents(source, language, notation):
    documents = documents_of(variant_of(source | {"language": language, "style": {"notation": notation}}))
    assert [(page.width, page.height) for page in documents.sheets.values()] == [
        (594, 420) if "path" in dict(documents.sheets["1-manipulator"].groups) else (420, 297)
    ]
    assert findings(documents) == []
    assert redo_arithmetic(documents.note) >= 8

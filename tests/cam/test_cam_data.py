"""Cams as assignments give them: tied to a crank, with no speed, with other laws, and in twos."""

import math
import random
import re
import tomllib

import numpy as np
import pytest

import sheetgen
from sheetgen.topics.cam.laws import UNEQUAL, unequal

from saved_sheets import redo_arithmetic
from support import documents_of, findings, refusal, variant_of

CAM = {"follower": "roller", "stroke": 0.03, "phases": [90, 30, 90], "law": "cosine", "max_pressure_angle": 30}
# The offset makes the strokes unequal: the dead centres are where the rod lies along the crank.
CRANK, ROD, OFFSET = 0.1, 0.3, 0.1
SKEW = math.degrees(math.asin(OFFSET / (ROD - CRANK)) - math.asin(OFFSET / (ROD + CRANK)))


def linkage(omega=10):
    return {
        "frame": {"A": [0, 0], "G": [0, OFFSET]},
        "link": {"1": {"points": {"A": 0, "B": CRANK}}, "2": {"points": {"B": 0, "C": ROD}}, "3": {"points": {"C": 0}}},
        "slide": [{"link": 3, "point": "C", "on": 0, "through": "G"}],
        "drive": {"angle": 40, "omega": omega},
        "near": {"C": [0.37, OFFSET]},
    }


def results(cam, **more):
    return sheetgen.solve(variant_of({"cam": cam, **more})).results["cam"]


@pytest.mark.parametrize(
    ("keys", "omega"),
    [
        ({}, -12),
        ({"crank_ratio": 0.5}, -6),
        ({"crank_ratio": -2}, 24),
        ({"omega": 3}, 3),
        ({"turns": "counter-clockwise"}, 12),
    ],
)
def test_the_cam_follows_the_crank(keys, omega):
    found = results(CAM | keys, **linkage(-12))
    assert found["omega"] == pytest.approx(omega)
    assert found["phases"]["rise"]["max_velocity"] == pytest.approx(0.03 * abs(omega))
    assert found["positions"]["3"]["pitch"][0] * omega > 0


@pytest.mark.parametrize(("keys", "side"), [({}, 1), ({"turns": "clockwise"}, -1)])
def test_a_cam_with_no_speed(keys, side):
    found = results(CAM | keys | {"load": {"force": 100}})
    assert found["omega"] is found["phases"]["rise"]["max_velocity"] is found["forces"]["mean_power"] is None
    assert found["prime_radius"] == results(CAM | {"omega": 7})["prime_radius"]
    assert found["positions"]["3"]["pitch"][0] * side > 0


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"crank_ratio": 2}, "no crank"),
        ({"rpm": -60, "turns": "counter-clockwise"}, "opposite"),
        ({"phases": [120, 120]}, "phases = [120, 0, 120]"),
        ({"phases": ["idle / 2", 0, 40]}, "turning crank"),
        ({"law": {"name": "linear", "ratio": 2}}, "unequal parts"),
        ({"law": "линейно убывающее ускорение"}, "cam.law"),
        ({"law": {"displacement": "k"}}, "start smoothly"),
        ({"law": {"displacement": [0, 0.8, 0.3, 1]}}, "one way"),
        ({"law": {"velocity": [1, 1, 0]}}, "begin and end at zero"),
        ({"load": {"force": 1, "overhang": 0.01, "guide_length": 0.02}}, "overhang = 0.03"),
        ({"second": CAM | {"roller": 0.2}}, "cam.second.roller"),
    ],
)
def test_refusals(keys, cause):
    assert cause in refusal({"cam": CAM | keys})


def test_phases_from_the_idle_stroke():
    found = results(CAM | {"phases": ["0.4 * idle", 10, "0.6 * idle - 10"], "crank_ratio": 0.5}, **linkage())
    idle = 2 * sum(found["phase_angles"][:3])
    assert idle == pytest.approx(180 - SKEW) and found["start"] == pytest.approx(180 + SKEW)
    assert found["phase_angles"][0] == pytest.approx(0.2 * idle)


@pytest.mark.parametrize("name", UNEQUAL)
@pytest.mark.parametrize("ratio", [0.4, 3])
def test_unequal_parts(name, ratio):
    shares = np.linspace(0, 1, 20001)
    travel, speed, acceleration = unequal(name, ratio).at(shares)
    assert [travel[0], travel[-1], speed[0], speed[-1]] == pytest.approx([0, 1, 0, 0], abs=1e-9)
    assert -acceleration.max() / acceleration.min() == pytest.approx(ratio, rel=1e-3)
    assert shares[speed.argmax()] == pytest.approx(1 / (1 + ratio), abs=1e-3)
    assert np.gradient(travel, shares) == pytest.approx(speed, abs=2e-3)


@pytest.mark.parametrize(
    ("law", "same", "tolerance"),
    [
        ("cycloidal", "sine", 0),
        ("Harmonic", "cosine", 0),
        ("Синусоидальный закон", "sine", 0),
        ("косинусоїдальний", "cosine", 0),
        ({"name": "параболический"}, "parabolic", 0),
        ({"velocity": [0, 5, 0]}, "parabolic", 1e-9),
        ({"displacement": "30 * sin(90 * k)^2"}, "cosine", 1e-6),
        ({"displacement": "1 - (10 * k^3 - 15 * k^4 + 6 * k^5)"}, "polynomial", 1e-6),
        ({"displacement": [math.sin(math.pi * i / 32) ** 2 for i in range(17)]}, "cosine", 5e-3),
    ],
)
def test_one_law_said_in_two_ways(law, same, tolerance):
    first, second = (results(CAM | {"law": each, "omega": 10}) for each in (law, same))
    assert first["prime_radius"] == pytest.approx(second["prime_radius"], rel=tolerance)
    first, second = (found["phases"]["return"] for found in (first, second))
    assert first["shock"] == second["shock"]
    assert first["max_acceleration"] == pytest.approx(second["max_acceleration"], rel=tolerance)


def test_real_assignments():
    """The first is Chernaya and Timofeev's appendix 6, worked independently; the others are students' projects."""
    laws = [{"name": "sine", "ratio": "1/3"}, {"name": "parabolic", "ratio": 0.4}]
    found = results(
        CAM | {"stroke": 0.08, "phases": [120, 30, 180], "law": laws, "max_pressure_angle": [30, 50], "offset": "auto"}
    )
    assert [found["prime_radius"], found["pressure_angle_return"]] == pytest.approx([0.047951, 49.338], rel=1e-3)
    laws = [{"name": "parabolic", "ratio": 2}, {"name": "parabolic", "ratio": 0.5}]
    feeder = CAM | {"stroke": 0.01, "phases": [165, 0, 165], "law": laws, "max_pressure_angle": 16}
    assert results(feeder)["prime_radius"] == pytest.approx(0.0209, rel=2e-3)
    assert results(feeder | {"radius_series": "Ra40"})["prime_radius"] == 0.021


def test_a_rounded_rocker_cam_keeps_its_limits():
    rocker = {"follower": "rocker", "arm": 0.13, "swing": 18, "phases": [70, 15, 70], "law": "cosine"}
    least, rounded = (results(rocker | {"max_pressure_angle": 38} | keys) for keys in ({}, {"radius_series": "Ra20"}))
    assert (
        round(1e3 * rounded["prime_radius"], 9) in (50, 56, 63, 71, 80, 90)
        and rounded["prime_radius"] > least["prime_radius"]
    )
    assert round(1e3 * rounded["centre_distance"], 9) % 1 == 0
    assert max(rounded["pressure_angle_rise"], rounded["pressure_angle_return"]) <= 38


def test_the_overhang_of_question_10_of_test_14_10():
    load = {"force": 100, "guide_friction": 0.3, "overhang": 0.12, "guide_length": 0.03}
    assert "20.3" in refusal({"cam": CAM | {"load": load}})
    assert results(CAM | {"load": load, "max_pressure_angle": 15})["forces"]["jam_angle"] == pytest.approx(
        20.3, abs=0.05
    )


@pytest.mark.parametrize("follower", ["knife", "flat"])
def test_a_tilting_follower_is_in_equilibrium(follower):
    """By its three equations, with friction at both ends of the guide."""
    load = {"force": 100, "guide_friction": 0.1, "contact_friction": 0.08, "overhang": 0.05, "guide_length": 0.04}
    solved = sheetgen.solve(variant_of({"cam": CAM | {"follower": follower, "offset": 0.004, "load": load}})).topics[
        "cam"
    ]
    angles = np.radians([10.0, 45, 80])
    pose = solved.cam.at(angles)
    forces = solved.drive.force(angles) * pose.normal * (1 + 0.08j)
    near = complex(0.004, solved.cam.height + 0.05)
    far = ((pose.contact - near).conj() * forces).imag / 0.04
    assert forces.imag - 0.1 * (abs(far) + abs(forces.real + far)) == pytest.approx(100)


def test_polar_coordinates():
    """A central knife edge has r = r₀ + s at the cam's own angle."""
    found = results(CAM | {"follower": "knife", "omega": -4})
    for place in found["positions"].values():
        assert place["profile_polar"] == pytest.approx([found["prime_radius"] + place["s"], place["angle"]], abs=1e-6)


@pytest.mark.parametrize("language", ["ru", "en"])
def test_two_cams_have_two_sheets_and_one_chapter(language):
    load = {"force": 100, "guide_friction": 0.1, "overhang": 0.05, "guide_length": 0.04}
    laws = [{"name": "sine", "ratio": 2}, {"displacement": "sin(90 * k)^2"}]
    second = {"follower": "flat", "stroke": 0.01, "phases": [80, 0, 80], "law": "cosine"}
    cam = CAM | {"law": laws, "load": load, "second": second} | ({"rpm": -90} if language == "ru" else {})
    variant = variant_of({"cam": cam, "language": language})
    documents, found = documents_of(variant), sheetgen.solve(variant).results["cam"]
    assert list(documents.sheets) == ["1-cam", "2-second-cam"] and "second-cam-profile.dxf" in documents.files
    assert findings(documents) == [] and redo_arithmetic(documents.note) >= 20
    assert found["second"]["omega"] == found["omega"] and found["second"]["stroke"] == 0.01


@pytest.mark.parametrize("seed", range(8))
def test_following_a_warnings_advice_removes_it(seed):
    draw = random.Random(seed)
    cam = CAM | {"phases": [150, 20, 150], "law": "sine", "max_pressure_angle": draw.uniform(12, 20)}
    cam["prime_radius"] = radius = draw.uniform(0.02, 0.03)
    cam |= {"roller": 0.6 * radius} if seed % 2 else {"follower": "flat", "min_curvature_radius": 0.04}
    warnings = sheetgen.solve(variant_of({"cam": cam})).warnings
    assert warnings
    for warning in warnings:
        changed = cam | tomllib.loads(re.findall(r"[a-z_]+ = \d+\.\d+", warning.text())[0])
        left = sheetgen.solve(variant_of({"cam": changed})).warnings
        assert warning.phrase not in [other.phrase for other in left]

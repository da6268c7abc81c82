"""Impossible designs are refused with a value that works; poor ones are solved with a warning."""

import re
import tomllib

import pytest

import sheetgen

from support import refusal, variant_of

BASE = {"stroke": 0.03, "phases": [70, 30, 60], "law": "sine", "omega": 10}
ROLLER = BASE | {"follower": "roller", "prime_radius": 0.04}
FLAT = BASE | {"follower": "flat"}
ROCKER = {"follower": "rocker", "arm": 0.12, "swing": 25, "phases": [90, 30, 90], "law": "sine", "omega": 10}


def solve(cam):
    return sheetgen.solve(variant_of({"cam": cam}))


def advised(text):
    """The settings that a message offers, as they would be read from a file."""
    return tomllib.loads("\n".join(re.findall(r"\b[a-z_]+ = (?:\[[^]]*\]|\d+(?:\.\d+)?)", text)))


@pytest.mark.parametrize(
    ("cam", "cause", "keys"),
    [
        (ROLLER | {"roller": 0.025}, "undercuts", {"roller", "prime_radius"}),
        (ROLLER | {"roller": 0.05, "phases": [150, 20, 150]}, "no room", {"roller", "prime_radius"}),
        (ROLLER | {"offset": -0.05}, "exceed the offset", {"prime_radius"}),
        (ROLLER | {"law": "linear", "roller": 0.01}, "sharp corner", {"blend"}),
        (FLAT | {"prime_radius": 0.03}, "not convex", {"prime_radius"}),
        (FLAT | {"prime_radius": 0.2, "law": "linear"}, "sharp corner", {"blend"}),
        (ROCKER | {"centre_distance": 0.2, "prime_radius": 0.05}, "must be between", {"prime_radius"}),
        (
            ROCKER | {"centre_distance": 0.11, "max_pressure_angle": 30},
            "no prime radius",
            {"max_pressure_angle", "centre_distance"},
        ),
        (ROCKER | {"swing": 70, "max_pressure_angle": 25}, "no prime radius", {"max_pressure_angle"}),
    ],
)
def test_each_value_offered_works_and_is_the_nearest(cam, cause, keys):
    text = refusal(variant_of({"cam": cam}))
    assert cause in text and advised(text).keys() == keys
    for key, value in advised(text).items():
        solve(cam | {key: value})
        with pytest.raises(sheetgen.InputError):
            solve(cam | {key: value * (1.02 if cam.get(key, 0) > value else 0.98)})


@pytest.mark.parametrize(("phases", "fitted"), [([150, 80, 150], [150, 60, 150]), ([300, 10, 100], [270, 0, 90])])
def test_phases_over_a_turn(phases, fitted):
    text = refusal(variant_of({"cam": ROLLER | {"phases": phases}}))
    assert "cam.phases" in text and advised(text) == {"phases": fitted}
    solve(ROLLER | {"phases": fitted})


def test_a_jam_is_refused_with_the_friction_that_runs():
    cam = ROLLER | {"load": {"force": 50, "guide_friction": 1.5}}
    text = refusal(variant_of({"cam": cam}))
    friction = advised(text)["guide_friction"]
    assert "jams" in text and solve(cam | {"load": {"force": 50, "guide_friction": friction}})
    assert "jams" in refusal(variant_of({"cam": cam | {"load": {"force": 50, "guide_friction": 1.03 * friction}}}))


@pytest.mark.parametrize(
    ("cam", "said"),
    [
        (ROLLER | {"stroke": 25}, "cam.stroke: a length from"),
        (ROLLER | {"omega": 0}, "cam.omega: the cam must turn"),
        (ROLLER | {"law": "sinus"}, "Did you mean “sine”"),
        (ROLLER | {"law": ["sine"]}, "cam.law: needs 2"),
        (ROLLER | {"law": {"acceleration": [1, 2]}}, "cam.law.acceleration: with this diagram"),
        (ROLLER | {"law": {"acceleration": [0, 0]}}, "with this diagram"),
        (ROLLER | {"law": {"acceleration": [1, -9, 0, 9]}}, "run backwards"),
        (ROLLER | {"law": {"acceleration": [1, 0, -1], "at": [0, 2, 1]}}, "cam.law.at: the abscissas"),
        (ROLLER | {"blend": 0.1}, "cam.blend"),
        (ROLLER | {"phases": [0, 30, 60]}, "at least 1°"),
        (ROLLER | {"phases": [70, 30, 60, 10]}, "left 200°"),
        (ROLLER | {"arm": 0.1}, "does not use this key"),
        (ROLLER | {"ofset": 0.1}, "Did you mean “offset”"),
        (ROLLER | {"offset": "auto"}, "cam.offset"),
        (ROLLER | {"max_pressure_angle": 90}, "cam.max_pressure_angle: an angle from"),
        (ROLLER | {"load": {"force": 5, "journal_friction": 0.1}}, "cam.load.cam_journal"),
        (ROLLER | {"load": {"force": 5, "journal_friction": 0.1, "roller_journal": 0.05}}, "less than the roller's"),
        (ROLLER | {"study": {"rise": [50, 350]}}, "cam.study.rise.2"),
        (ROLLER | {"study": {"height": [0.0001, 0.0002]}}, "no profile exists"),
        (BASE | {"follower": "knife"}, "give prime_radius"),
        (BASE | {"follower": "knife", "phases": [1, 0, 1], "max_pressure_angle": 5}, "prime radius comes to"),
        (
            {key: value for key, value in ROCKER.items() if key != "swing"} | {"stroke": 15, "max_pressure_angle": 40},
            "swing",
        ),
    ],
)
def test_bad_input_names_its_key_in_every_language(cam, said):
    with pytest.raises(sheetgen.InputError) as caught:
        solve(cam)
    assert said in str(caught.value)
    texts = {caught.value.text(language) for language in ("ru", "uk", "en")}
    assert len(texts) == 3 and not any("{" in text for text in texts)


def test_a_steep_cam_is_solved_and_told_the_radius_that_keeps_the_limit():
    cam = ROLLER | {"max_pressure_angle": [30, 70]}
    (warning,) = solve(cam).warnings
    assert "on the rise" in warning.text()
    mended = solve(cam | advised(warning.text()))
    assert not mended.warnings and mended.results["cam"]["pressure_angle_rise"] == pytest.approx(30, abs=0.02)


@pytest.mark.parametrize(
    ("cam", "phrase"),
    [
        (ROLLER | {"phases": [150, 20, 150], "roller": 0.03}, "large_roller"),
        (ROLLER | {"follower": "knife", "law": "linear"}, "hard_shock"),
        (FLAT | {"phases": [150, 20, 150], "prime_radius": 0.008}, "sharp"),
        (ROCKER | {"arm": 0.05, "centre_distance": 0.1, "prime_radius": 0.11, "roller": 0.005}, "pivot"),
    ],
)
def test_poor_designs_are_warned_of(cam, phrase):
    assert f"cam.warning.{phrase}" in [warning.phrase for warning in solve(cam).warnings]

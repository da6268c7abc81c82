"""Unsteady motion against closed formulas, real assignments and an integration in time."""

import math

import numpy as np
import pytest
from scipy.special import ellipk
from simulation import simulate

import sheetgen
from sheetgen import api

from machines import four_bar, results, slider_crank
from random_linkages import KIND_PAIRS, random_linkage
from saved_sheets import redo_arithmetic
from support import example_tables, findings, refusal, variant_of

MOTOR = {"idle_rpm": 1000, "breakdown_rpm": 800, "breakdown_moment": 40, "ratio": 10}


def arm(angle=30, **motion):
    """A point mass of 2 kg on a lever of 0.5 m."""
    link = {"points": {"A": 0, "B": 0.5}, "mass": 2, "centre": "B"}
    return {"frame": {"A": [0, 0]}, "link": {"1": link}, "drive": {"angle": angle}, "motion": motion}


def lift(**changes):
    tables = example_tables("lift")
    return tables | {"motion": tables["motion"] | changes}


def test_a_pendulum_swings_to_rest_in_its_half_period():
    found = results(arm(-60, start=-30, end=-150, driving=0))["motion"]
    assert found["time"] == pytest.approx(2 * math.sqrt(0.5 / 9.81) * ellipk(0.25), rel=1e-5)
    assert found["max_speed"] == pytest.approx(math.sqrt(9.81 / 0.5), rel=1e-6)
    assert (found["end_speed"], found["rest"]) == (0, None)


def test_a_pendulum_stops_short_of_a_higher_end():
    solution = sheetgen.solve(variant_of(arm(-60, start=-30, end=-170, driving=0)))
    assert solution.results["motion"]["rest"] == pytest.approx(-150, abs=1e-3)
    assert solution.results["motion"]["time"] == pytest.approx(2 * math.sqrt(0.5 / 9.81) * ellipk(0.25), rel=1e-4)
    assert "-150°" in solution.warnings[0].text()


def test_a_step_of_the_force_and_an_unknown_brake():
    # With J = 0.5 and no weight: 4 N·m over a quarter of the way, then a third of that against the motion.
    tables = arm(start=0, end=120, driving=[[0, 4], [0.25, 4], [0.25, "?"], [1, "?"]]) | {"gravity": 0}
    found, fastest = results(tables)["motion"], math.sqrt(2 * 4 * math.pi / 6 / 0.5)
    assert found["driving"] == pytest.approx([4, 4, -4 / 3, -4 / 3])
    assert (found["max_speed"], found["time"]) == pytest.approx((fastest, 2 * math.radians(120) / fastest))


def test_hold_is_the_static_moment_along_the_travel():
    up = results(arm(start=0, end=60, driving=[[0, "1,5 hold"], [1, "hold + 2"]]))["motion"]["driving"]
    assert up == pytest.approx([1.5 * 9.81, 9.81 / 2 + 2])
    assert results(arm(start=60, end=0, driving="0.5 * hold"))["motion"]["driving"] == pytest.approx([-9.81 / 4] * 2)


def test_a_motor_runs_up_as_kloss_has_it():
    # With no load, t = J·ω₀/(2·M_k) · ((1 − s²)/(2·s_k) + s_k·ln(1/s)).
    found = results(arm(start=0, end=12, angle=5, motor=MOTOR) | {"gravity": 0})["motion"]
    idle = 100 * math.pi / 30
    slip = 1 - found["end_speed"] / idle
    assert found["time"] == pytest.approx(0.5 * idle / 800 * ((1 - slip**2) / 0.4 - 0.2 * math.log(slip)), rel=1e-4)


def random_motion(kinds, seed, inputs):
    """A short travel from the position that the linkage was laid out in, which is clear of dead points."""
    tables, way = random_linkage(kinds, seed, inputs), (-1) ** seed
    key = "angle" if inputs == "R" else "position"
    start, length = tables["drive"][key], way * (8 if inputs == "R" else 0.02)
    tables["link"]["1"] |= {"inertia": 0.3, "mass": 5}
    tables["drive"] = {"link": 1, key: start}
    effort = 100 if inputs == "R" else 500
    rows = [[0, f"hold + {effort}"], [0.4, "hold"], [1, f"hold - {effort * (seed % 3) * 1.5}"]]
    return tables | {"motion": {"start": start, "end": start + length, "driving": rows, "speed": 0.05 * (seed % 2)}}


def agrees_with_the_simulation(tables):
    found, motion = results(tables), tables["motion"]
    unit = math.radians(1) if "angle" in tables["drive"] else 1.0
    own, shares = found["motion"], [row[0] for row in motion.get("driving", ())]

    def driving(share, speed):
        if shares:
            return np.interp(share, shares, own["driving"])
        slip = 1 - 10 * speed * 30 / math.pi / 1000
        return 10 * 2 * 40 * slip * 0.2 / (slip**2 + 0.04)

    time, place, speed = simulate(tables, motion["start"] * unit, motion["end"] * unit, motion["speed"], driving)
    assert own["time"] == pytest.approx(time, rel=3e-4)
    assert own["end_speed"] == pytest.approx(speed, rel=3e-4, abs=1e-6)
    last = motion["end"] if own["rest"] is None else own["rest"]
    assert last == pytest.approx(place / unit, abs=3e-4 * abs(motion["end"] - motion["start"]))
    balancing = found["linkage"]["balancing_moment" if unit != 1 else "balancing_force"]
    assert balancing * math.copysign(1, motion["end"] - motion["start"]) == pytest.approx(driving(0, motion["speed"]))


@pytest.mark.parametrize(
    ("kinds", "seed", "inputs"),
    [
        pytest.param(kinds, seed, "RRP"[seed % 3], marks=[pytest.mark.sweep] * bool(seed % 7))
        for seed, kinds in enumerate(KIND_PAIRS)
    ],
)
def test_random_linkages_agree_with_an_integration_in_time(kinds, seed, inputs):
    agrees_with_the_simulation(random_motion(kinds, seed, inputs))


def test_a_motor_on_a_four_bar_agrees_with_it():
    tables = four_bar(0.1, 0.35, 0.25, 0.3)
    del tables["cycle"]
    tables["link"]["1"]["inertia"] = 6
    motion = {"start": 50, "end": -310, "speed": 0, "motor": MOTOR}
    agrees_with_the_simulation(tables | {"drive": {"link": 1, "angle": 50}, "motion": motion})


def test_a_cylinder_agrees_with_it():
    tables = lift(start=0.2, speed=0.1, driving=[[0, 1500], [1, 300]])
    tables["link"]["1"] = {"points": {"A": 0, "B": 0.277, "K": [-0.17, -0.1]}, "mass": 100, "centre": "K"}
    agrees_with_the_simulation(tables)


def test_the_lift_has_the_values_of_its_manual_and_never_quite_arrives():
    found = results(lift())
    assert found["motion"]["driving"] == pytest.approx([378.731, 378.731, 944.086], rel=1e-5)
    assert found["motion"]["start_acceleration"] == pytest.approx(3.61, rel=1e-3)
    assert (found["motion"]["time"], found["motion"]["rest"]) == (None, None)
    assert found["linkage"]["balancing_force"] == pytest.approx(378.731, rel=1e-5)
    assert results(lift(reduced_to=2))["motion"] == found["motion"]


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (arm(start=0, end=60, driving=5), ["motion.driving", "cannot start", "9.81 N·m"]),
        (arm(start=0, end=60, driving="hold"), ["cannot start"]),
        (arm(start=0, end=60, driving="?"), ["cannot start", "first row"]),
        (arm(50, start=0, end=60, driving=0, speed=math.sqrt(9.81 / 0.5)), ["stalls at 30°", "50°"]),
        (arm(10, start=0, end=90, speed=3, motor=MOTOR | {"breakdown_moment": 0.1}), ["motion.motor", "stalls"]),
        (arm(100, start=0, end=60, driving=20), ["drive.angle", "not on the travel"]),
        (arm(start=0, end=60, driving=[[0, 20], [60, 5]]), ["motion.driving", "from 0 to 1"]),
        (arm(start=0, end=60, driving=[[0, 20], [1, "2 * ?"]]), ["motion.driving.2.2", "alone"]),
        (arm(start=0, end=60, driving=[[0, 20], [1, 20], [1, "?"]]), ["no part of the travel"]),
        (arm(start=0, end=60, driving=20, speed=-1), ["motion.speed", "no sign"]),
        (arm(start=0, end=1e6, driving=20), ["motion.end", "20 turns"]),
        (arm(start=0, end=60, motor=MOTOR | {"breakdown_rpm": 1200}), ["breakdown_rpm", "1000"]),
        (arm(start=0, end=60, driving=20) | {"flywheel": {"delta": 0.1}}, ["flywheel", "one of them"]),
        (lift(end=0.6), ["motion.end"]),
        (slider_crank(30, None) | {"motion": {"start": 0, "end": 90, "driving": 5}}, ["link.1", "no inertia"]),
        (
            four_bar(0.1, 0.35, 0.25, 0.3) | {"motion": {"start": 0, "end": 360, "driving": 50, "reduced_to": 3}},
            ["turns back"],
        ),
    ],
)
def test_refusals(tables, words):
    message = refusal(tables)
    assert all(word in message for word in words), message


def test_the_advice_for_a_stop_short_of_the_end_works():
    def warnings(last):
        return sheetgen.solve(variant_of(arm(start=0, end=60, driving=[[0, 30], [0.5, "?"], [1, last]]))).warnings

    assert "lower the last value" in warnings(8)[0].text() and not warnings(0)


@pytest.mark.parametrize(
    "tables",
    [
        lift() | {"language": "uk"},
        lift(reduced_to=2, driving=[[0, 900], [0.5, "?"], [1, 1500]])
        | {"language": "en", "drive": {"link": 2, "position": 0.1}},
        arm(start=90, end=-270, speed=1, motor=MOTOR) | {"style": {"notation": "classic"}},
    ],
    ids=["endless", "sliding-model", "motor"],
)
def test_documents(tables):
    documents = api.documents_of(sheetgen.solve(variant_of(tables)))
    assert list(documents.sheets)[-1] == "3-motion"
    assert not [finding for finding in findings(documents) if "motion" in finding[0]]
    assert redo_arithmetic(documents.note) > 8


def test_at_the_start_the_force_sheet_has_the_resistance_to_overcome():
    tables = slider_crank(20, {"link": 3, "point": "C", "resisting_force": 100})
    tables["link"]["1"]["inertia"] = 1
    found = results(tables | {"drive": {"angle": 20}, "motion": {"start": 20, "end": 200, "driving": 15}})["linkage"]
    assert found["links"]["1"]["omega"] == 0 and found["balancing_moment"] == pytest.approx(15)

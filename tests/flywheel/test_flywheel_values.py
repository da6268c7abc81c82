"""The flywheel against a reference solver, a textbook, closed formulas and a simulation in time."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import sheetgen

from machines import CRANK, ROD, by_angle, example, four_bar, results, shaft, slider_crank, tables_of
from support import assert_published, case, expected, published, refusal, variant_of

MOTOR = {"power": 3000, "rpm": 1420, "idle_rpm": 1500}
KHURMI = (by_angle(lambda phi: 5000 + 600 * math.sin(2 * phi)), by_angle(lambda phi: -5000 - 500 * math.sin(phi)))


@pytest.mark.parametrize("with_cycle", [True, False])
def test_reference_shaper(with_cycle):
    tables = {key: value for key, value in tables_of(case("shaper-flywheel")).items() if with_cycle or key != "cycle"}
    found = results(tables)["flywheel"]
    for key, value in expected("shaper-flywheel")["flywheel"].items():
        assert found[key] == pytest.approx(value, rel=1e-4)


def test_published_shaft_and_its_inverse():
    source = published("khurmi-flywheel")
    inertia, omega = source["inputs"]["J"], source["inputs"]["omega_mean"]
    solution = sheetgen.solve(variant_of(shaft(inertia, 0.1, *KHURMI, omega=omega)))
    found = solution.results["flywheel"]
    assert_published(source, found)
    assert (found["needed"], found["inertia"], found["driving_moment"]) == (False, 0, 0)
    assert "No flywheel is needed" in solution.warnings[0].text()
    delta = source["published"]["delta"]
    slack = source["abs_tolerance"]["delta"] / delta
    assert results(shaft(0, delta, *KHURMI, omega=omega))["flywheel"]["inertia"] == pytest.approx(inertia, rel=slack)


@pytest.mark.parametrize("name", ["shaper", "press", "engine"])
@pytest.mark.parametrize("delta", [0.005, 0.08, 0.15])
def test_the_integrated_motion_has_the_fluctuation_asked_for(name, delta):
    tables = example(name)
    tables["flywheel"]["delta"] = delta
    assert results(tables)["flywheel"]["integrated_delta"] == pytest.approx(delta, rel=1e-3)


def test_power_is_the_work_of_a_cycle_over_its_time():
    # The ram's stroke is the chord of the lever's swing, whose half has the sine lAB / lAC.
    work = 3500 * 0.9 * 2 * 0.62 * 0.12 / 0.36
    assert results(example("shaper"))["flywheel"]["power"] == pytest.approx(work * 72 / 60 / 0.85, rel=2e-5)


def test_an_engine_delivers_the_area_of_its_indicator_diagrams():
    tables = example("engine")
    strokes = tables["load"][0]["indicator"]
    area = {name: np.trapezoid(*np.array(rows).T[::-1]) for name, rows in strokes.items() if name != "intake"}
    mean = 4.5e6 * (area["expansion"] - area["exhaust"] + strokes["intake"] - area["compression"])
    power = 2 * mean * math.pi * 0.085**2 / 4 * 0.09 * 2000 / 120
    found = results(tables)["flywheel"]
    assert found["power"] == pytest.approx(power, rel=1e-4) and found["driving_moment"] < 0


@pytest.mark.parametrize(("motor", "drag"), [(None, 0), (MOTOR | {"inertia": 0.01}, 0), (None, 900)])
def test_a_simulation_in_time_runs_as_promised(motor, drag):
    """A slider-crank by its own formulas. With a motor it starts off its speed, and must settle to it."""
    mass, force, mean, delta = 40, 8000, 8.0, 0.04
    tables = slider_crank(0, {"link": 3, "point": "C", "resisting_force": force, "stroke": "left"}, mean)
    tables["link"]["3"]["mass"] = mass
    more = {"motor": motor} if motor else {"drag": {"moment": drag}} if drag else {}
    found = results(tables | {"flywheel": {"delta": delta, "efficiency": 0.9} | more})
    found = found["flywheel"]
    ratio = found["motor"]["ratio"] if motor else 0
    constant = found["inertia"] + 0.01 * ratio**2

    def rate(phi):
        return -CRANK * math.sin(phi) * (1 + CRANK * math.cos(phi) / math.sqrt(ROD**2 - (CRANK * math.sin(phi)) ** 2))

    def motion(_, state):
        phi, omega = state
        bend = (rate(phi + 1e-5) - rate(phi - 1e-5)) / 2e-5
        rpm = ratio * omega * 30 / math.pi
        drive = 0.9 * ratio * 3000 / (1420 * math.pi / 30) * (1500 - rpm) / 80 if motor else found["driving_moment"]
        moment = drive - drag * (omega / mean) ** 2 + force * min(rate(phi), 0) - mass * rate(phi) * bend * omega**2
        return omega, moment / (constant + mass * rate(phi) ** 2)

    period, start = math.tau / mean, 0.9 * mean if motor else found["omega"]
    times = np.linspace(4 * period, 5.1 * period, 3000)
    omega = solve_ivp(motion, (0, times[-1]), [0, start], t_eval=times, rtol=1e-9, atol=1e-9).y[1]
    assert (omega.max() + omega.min()) / 2 == pytest.approx(mean, rel=1e-4)
    assert np.ptp(omega) / mean == pytest.approx(delta, rel=1e-3)


def test_a_motor_damps_a_harmonic_load_as_linear_theory_says():
    # J ω dω/dφ + c (ω − mean) = −A sin φ has the amplitude A / √((J ω)² + c²).
    tables = shaft(0, 0.004, by_angle(lambda phi: -200 - 30 * math.sin(phi)))
    tables["flywheel"]["motor"] = MOTOR
    found = results(tables)["flywheel"]
    droop = found["motor"]["ratio"] ** 2 * 3000 / (1420 * 80 * (math.pi / 30) ** 2)
    assert found["inertia"] == pytest.approx(math.sqrt((30 / 0.02) ** 2 - droop**2) / 10, rel=1e-3)
    assert found["motor"]["inertia_at_constant_moment"] == pytest.approx(150, rel=1e-4)
    tables["flywheel"]["delta"] = 0.05
    tables["link"]["1"]["inertia"] = 1
    found = results(tables)["flywheel"]
    assert not found["needed"] and found["delta"] == pytest.approx(2 * 30 / math.hypot(10, droop) / 10, rel=1e-3)


@pytest.mark.parametrize("name", ["shaper", "engine"])
def test_with_the_true_motion_the_balancing_moment_is_the_steady_one(name):
    tables = example(name) | {"centres": {}}
    tables["flywheel"]["true_motion"] = True
    found = results(tables)
    crank, flywheel = found["linkage"]["links"]["1"], found["flywheel"]
    assert (crank["omega"], crank["epsilon"]) == (flywheel["omega"], flywheel["epsilon"])
    assert found["linkage"]["balancing_moment"] == pytest.approx(flywheel["driving_moment"], rel=1e-6)
    tables["flywheel"]["true_motion"] = False
    plain = results(tables)
    assert plain["linkage"]["links"]["1"]["epsilon"] == 0
    assert plain["cycle"] == found["cycle"] and plain["centres"] != found["centres"]


@pytest.mark.parametrize("more", [{}, {"diameter": 0.9, "ratio": 3, "density": 7850}, {"shape": "disc"}])
def test_the_rim_has_the_inertia(more):
    tables = example("shaper")
    tables["flywheel"] |= more
    found = results(tables)["flywheel"]
    rim, density = found["rim"], more.get("density", 7200)
    radii = np.linspace(rim["bore"] / 2, rim["diameter"] / 2, 2001)
    rings = density * rim["width"] * math.tau * radii
    assert np.trapezoid(rings, radii) == pytest.approx(rim["mass"])
    assert np.trapezoid(rings * radii**2, radii) * more.get("ratio", 1) ** 2 == pytest.approx(found["inertia"])


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"diameter": 0.3}, "wide"),
        ({"ratio": 60}, "cast iron"),
        ({"motor": MOTOR | {"power": 1500}}, "overloaded"),
    ],
)
def test_warnings(more, words):
    tables = example("shaper")
    tables["flywheel"] |= more
    assert any(words in warning.text() for warning in sheetgen.solve(variant_of(tables)).warnings)


@pytest.mark.parametrize(
    ("tables", "more", "words"),
    [
        (example("shaper"), {"delta": 5}, ["flywheel.delta", "0.05"]),
        (example("shaper"), {"density": 7.8}, ["flywheel.density", "g/cm³", "7850"]),
        (example("shaper"), {"inertia": 100}, ["delta", "inertia"]),
        (example("shaper"), {"efficiency": 85}, ["flywheel.efficiency", "0.85"]),
        (example("shaper"), {"motor": MOTOR | {"power": 3}}, ["flywheel.motor.power", "1562 W"]),
        (example("shaper"), {"motor": MOTOR | {"idle_rpm": 1000}}, ["flywheel.motor.idle_rpm", "1420"]),
        (example("engine"), {"motor": MOTOR}, ["flywheel.motor", "no motor"]),
        (four_bar(0.3, 0.2, 0.25, 0.4), {}, ["flywheel", "rocks"]),
        (slider_crank(60, None), {}, ["link.1.inertia", "no inertia"]),
        ({}, {}, ["flywheel", "needs a linkage"]),
    ],
)
def test_refusals(tables, more, words):
    message = refusal(tables | {"flywheel": {"delta": 0.05} | more})
    assert all(word in message for word in words), message


def test_a_given_flywheel_has_the_published_fluctuation():
    source = published("khurmi-flywheel")
    tables = shaft(0, 0.1, *KHURMI, omega=source["inputs"]["omega_mean"])
    found = results(tables | {"flywheel": {"inertia": source["inputs"]["J"] / 4, "ratio": 2}})["flywheel"]
    assert_published(source, found)
    assert found["inertia"] == source["inputs"]["J"]


@pytest.mark.parametrize("more", [{}, {"motor": MOTOR}, {"drag": {"moment": 100, "exponent": 1}}])
def test_the_flywheel_for_a_fluctuation_gives_it_back(more):
    inertia = results(example("shaper") | {"flywheel": {"delta": 0.07} | more})["flywheel"]["inertia"]
    found = results(example("shaper") | {"flywheel": {"inertia": inertia} | more})["flywheel"]
    assert found["delta"] == pytest.approx(0.07, rel=1e-5)


def test_a_flywheel_too_light_to_get_round_is_refused():
    assert "stops" in refusal(shaft(0, 0.1, *KHURMI) | {"flywheel": {"inertia": 1}})
    assert "does not fluctuate" in refusal(shaft(1, 0.1) | {"flywheel": {"inertia": 1}})


def test_a_cycle_of_three_turns():
    load = {"link": 1, "moment": 1, "by_angle": [[0, -90], [360, -90], [360, 0], [1080, 0]]}
    found = results(shaft(0, 0.05, load))["flywheel"]
    assert (found["driving_moment"], found["inertia"]) == pytest.approx((30, 60 * math.tau / (0.05 * 100)), rel=1e-4)


def test_mertsalovs_inertia_of_a_free_slider_and_the_exact_one():
    tables = slider_crank(0, None)
    tables["link"]["3"]["mass"] = 40
    phi = np.linspace(0, math.pi, 20001)
    largest = 40 * np.gradient(CRANK * np.cos(phi) + np.sqrt(ROD**2 - (CRANK * np.sin(phi)) ** 2), phi).min() ** 2
    found = results(tables | {"flywheel": {"delta": 0.1, "method": "mertsalov"}})["flywheel"]
    assert found["mertsalov_inertia"] == pytest.approx(largest / 2 / 0.1, rel=1e-4)
    assert found["inertia"] == pytest.approx(largest * 0.95**2 / 2 / 0.1, rel=1e-4)


def test_an_absurdly_stiff_motor_holds_the_speed_to_its_slip():
    tables = slider_crank(50, {"link": 3, "point": "C", "resisting_force": 2500}, 15)
    tables["link"]["2"]["mass"] = 4.5
    motor = {"power": 5e6, "rpm": 1499.9, "idle_rpm": 1500}
    found = results(tables | {"flywheel": {"delta": 0.05, "motor": motor}})["flywheel"]
    # The load's moment runs from 0 to a little over F·r; the motor gives P/ω at a slip of 1/15000.
    assert found["integrated_delta"] == pytest.approx(2500 * CRANK * 1.03 * 15 / 5e6 / 15000, rel=0.02)


def test_the_advice_for_a_fast_rim_works_and_the_key_suits_the_bore():
    tables = example("shaper")
    tables["flywheel"] |= {"ratio": 60, "material": "steel"}
    solution = sheetgen.solve(variant_of(tables))
    assert not solution.warnings and 35 < solution.results["flywheel"]["rim"]["speed"] < 100
    hub = results(example("shaper"))["flywheel"]["hub"]
    assert (hub["bore"], hub["key"]) == (0.1, [0.028, 0.016])  # 0.08 of 1.2 m, rounded up; the key for 95 to 110 mm.

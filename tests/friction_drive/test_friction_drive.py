"""The friction drive against the textbook's chapter 12, and against elasticity and a power balance."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import sheetgen

from support import refusal, variant_of

# Table 12.1.
STEEL = {
    "radii": [0.08, 0.24],
    "width_ratio": 0.3,
    "journals": [0.01, 0.02],
    "rpm": 800,
    "moment": 200,
    "modulus": 2e11,
    "poisson": 0.3,
    "stress": 600e6,
    "allowed_stress": 800e6,
    "friction": 0.1,
    "journal_friction": 0.1,
}
REGULATED = {"stress": None, "grip_margin": 1.5}
TEXTOLITE = {"modulus": 6e9, "friction": 0.3, "allowed_stress": 60e6, **REGULATED}


def tables(**changes):
    return {"friction_drive": {key: value for key, value in (STEEL | changes).items() if value is not None}}


def results(**changes):
    return sheetgen.solve(variant_of(tables(**changes))).results["friction_drive"]


@pytest.mark.parametrize("moment", [40, 200])
def test_textbook_algorithm(moment):
    """§12.4, which leaves the tangential force out of the journals' load."""
    line = 2 * math.pi * 600e6**2 * 0.08 * 0.24 * 0.91 / (2e11 * 0.32)
    half = 2 * math.sqrt(2 * line * 0.08 * 0.24 * 0.91 / (math.pi * 2e11 * 0.32))
    first, second, force = math.sqrt(0.08**2 - half**2), math.sqrt(0.24**2 - half**2), line * 0.048
    resisting = moment + 0.1 * force * 0.02
    driving = 0.1 * force * 0.01 + resisting * first / second
    found = results(moment=moment)
    assert [found[key] for key in ("line_load", "contact_half_width", "pressing_force", "ratio")] == pytest.approx(
        [line, half, force, -second / first]
    )
    assert found["efficiency"] == pytest.approx(moment * first / second / driving, rel=5e-4)
    assert found["grip_margin"] == pytest.approx(0.1 * second * force / resisting, rel=5e-4)
    assert 1 - found["arms"][0] / 0.08 < 1e-3


@pytest.mark.parametrize(("modulus", "ratio"), [(5e9, 3.0003), (3e9, 3.0005)])
def test_printed_ratios_of_soft_wheels(modulus, ratio):
    """§12.5 does not name the load; this is the middle of its range."""
    assert -results(**TEXTOLITE | {"modulus": modulus, "moment": 120})["ratio"] == pytest.approx(ratio, abs=5e-5)


def test_half_the_modulus_widens_the_contact():
    stiff, soft = (results(**REGULATED, modulus=modulus)["contact_half_width"] for modulus in (2e11, 1e11))
    assert soft / stiff == pytest.approx(1.4, abs=0.05)


@pytest.mark.parametrize("material", [REGULATED, TEXTOLITE])
def test_regulated_pressing_keeps_the_efficiency(material):
    light, heavy = (results(**material, moment=moment) for moment in (40, 200))
    assert (light["grip_margin"], heavy["grip_margin"]) == pytest.approx((1.5, 1.5))
    assert light["efficiency"] == pytest.approx(heavy["efficiency"], abs=1e-4)


def test_efficiency_is_best_at_the_least_margin():
    curve = results()["curve"]
    assert (np.diff([point["efficiency"] for point in curve]) > 0).all()
    assert curve[-1]["grip_margin"] == pytest.approx(1)


def test_pressure_closes_the_gap_between_unlike_wheels():
    """Flamant's displacements under the half-ellipse must make up the parabolic gap."""
    found = results(modulus=[2e11, 6e9], poisson=[0.3, 0.2], stress=None, force=9000, friction=0.3)
    half, yielding = found["contact_half_width"], 0.91 / 2e11 + 0.96 / 6e9

    def pressure(share):
        return found["stress"] * math.sqrt(1 - share**2)

    def sinking(at):
        return (
            -2 / math.pi * yielding * half * quad(lambda s: pressure(s) * math.log(abs(s - at)), -1, 1, points=[at])[0]
        )

    assert quad(pressure, -1, 1)[0] * half * 0.048 == pytest.approx(9000)
    assert sinking(0) - sinking(0.6) == pytest.approx((0.6 * half) ** 2 / 2 * (1 / 0.08 + 1 / 0.24), rel=1e-6)


@pytest.mark.parametrize("changes", [{}, TEXTOLITE, {"radii": [0.24, 0.08], "rpm": -300}])
def test_power_balance(changes):
    found = results(**changes)
    first, second = found["omega"]
    reaction = math.hypot(found["pressing_force"], found["tangential_force"])
    assert first * found["arms"][0] == pytest.approx(-second * found["arms"][1])
    lost = 0.1 * reaction * (0.01 * abs(first) + 0.02 * abs(second))
    assert found["moments"][0] * abs(first) == pytest.approx(200 * abs(second) + lost)


def test_warnings():
    (warning,) = sheetgen.solve(variant_of(tables(stress=900e6))).warnings
    assert "900 MPa" in warning.text()
    (warning,) = sheetgen.solve(variant_of(tables(moment=600))).warnings
    assert warning.phrase == "drives.warning.scant"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"moment": 1000}, "friction_drive.moment: the drive slips"),
        ({"modulus": 1e8}, "Hertz"),
        ({"modulus": 1e6, **REGULATED}, "Hertz"),
        ({"stress": 600}, "160 MPa"),
        ({"width": 0.05}, "exactly one"),
        ({"poisson": 0.7}, "friction_drive.poisson"),
        ({"friction": 0.01, "journal_friction": 0.2}, "bearing"),
        ({"stress": None, "grip_margin": 0.8}, "from 1 to 10"),
    ],
)
def test_refusals(changes, words):
    assert words in refusal(tables(**changes))


def cones(**changes):
    return variant_of({"friction_drive": STEEL | {"moment": 100} | changes})


@pytest.mark.parametrize(("degrees", "radii"), [(90, [0.08, 0.24]), (45, [0.2, 0.1]), (105, [0.1, 0.15])])
def test_cones_against_vectors_in_space(degrees, radii):
    found = sheetgen.solve(cones(shaft_angle=degrees, radii=radii)).results["friction_drive"]
    between, first = math.radians(degrees), math.radians(found["cone_angles"][0])
    axes = np.array([[1, 0, 0], [math.cos(between), math.sin(between), 0]])
    along = np.array([math.cos(first), math.sin(first), 0])
    normal, contact = np.cross([0, 0, 1], along), found["cone_distance"] * along
    assert np.linalg.norm(np.cross(axes, contact), axis=1) == pytest.approx(radii)
    # The surfaces have one velocity, but for the flattening.
    speeds = np.cross(axes * np.array(found["omega"])[:, None], contact)
    assert speeds[0] == pytest.approx(speeds[1], rel=1e-4)
    force = found["pressing_force"] * normal + [0, 0, found["tangential_force"]]
    assert found["axial_forces"] == pytest.approx(abs(axes @ force))
    assert found["shaft_loads"] == pytest.approx(np.linalg.norm(np.cross(axes, force), axis=1))
    lost = sum(
        0.1 * r * load * abs(w) for r, load, w in zip([0.01, 0.02], found["shaft_loads"], found["omega"], strict=True)
    )
    assert found["powers"][0] - found["powers"][1] == pytest.approx(lost)
    # The gap between the cones a step out of the plane of the axes is step²/(2R), with Hertz's reduced radius R.
    step, gap = 1e-4, 0.0
    for axis, cone, inward in zip(axes, np.radians(found["cone_angles"]), (-normal, normal), strict=True):

        def off_the_cone(depth, axis=axis, cone=cone, inward=inward):
            point = contact + depth * inward + [0, 0, step]
            return math.acos(point @ axis / np.linalg.norm(point)) - cone

        gap += brentq(off_the_cone, 0, 1e-5, xtol=1e-16)
    modulus = 2e11 / (2 * (1 - 0.3**2))
    assert math.sqrt(found["line_load"] * modulus / (math.pi * step**2 / (2 * gap))) == pytest.approx(600e6, rel=1e-4)


def test_cones_get_the_margin_that_is_asked_for():
    tables = {key: value for key, value in STEEL.items() if key != "stress"} | {"shaft_angle": 90, "grip_margin": 1.4}
    found = sheetgen.solve(variant_of({"friction_drive": tables})).results["friction_drive"]
    assert 0.1 * found["pressing_force"] / found["tangential_force"] == pytest.approx(1.4)


@pytest.mark.parametrize(
    ("changes", "key", "cause"),
    [({"shaft_angle": 130}, "shaft_angle", "flat"), ({"shaft_angle": 90, "width_ratio": 2}, "width_ratio", "apex")],
)
def test_impossible_cones_are_refused(changes, key, cause):
    with pytest.raises(sheetgen.InputError) as refused:
        sheetgen.solve(cones(**changes))
    assert (refused.value.key, refused.value.message.phrase) == (
        f"friction_drive.{key}",
        f"friction_drive.error.{cause}",
    )

"""The Geneva drive against the textbook's chapter 13, and against geometry and statics done afresh."""

import cmath
import math
from fractions import Fraction

import ezdxf
import numpy as np
import pytest
from scipy.optimize import brentq, fsolve

import sheetgen
from sheetgen.topics.geneva.outlines import cross_edges, lock_edges

from saved_sheets import audited
from support import ROOT, refusal, variant_of

# Table 13.4.
LOAD = {"moment": 40, "inertia": 3.4, "slot_friction": 0.3, "journals": 0.004, "journal_friction": 0.12}
# Table 13.2: by pins, from three slots up.
SHARES = {1: "1/6 1/4 3/10 1/3 5/14 3/8 7/18 2/5", 2: "1/3 1/2 3/5 2/3 5/7 3/4 7/9 4/5", 3: "1/2 3/4 9/10", 4: "2/3"}
TIMINGS = [(1, 3), (1, 2.5), (1, 7), (3, 2), (1, 1.2), (19, 1)]


def timed(moving, resting, **more):
    return {"geneva": {"motion_time": moving, "dwell_time": resting, "centre_distance": 0.6, **more}}


def solved(tables):
    return sheetgen.solve(variant_of(tables))


def results(moving, resting, **more):
    return solved(timed(moving, resting, **more)).results["geneva"]


def test_table_of_motion_coefficients():
    for pins, shares in SHARES.items():
        for slots, share in enumerate(map(Fraction, shares.split()), 3):
            section = {"slots": slots, "pins": pins, "rpm": 30, "centre_distance": 0.2}
            found = solved({"geneva": section}).results["geneva"]
            assert found["motion_coefficient"] == pytest.approx(float(share))
            assert found["motion_time"] + found["dwell_time"] == pytest.approx(2 / pins)


@pytest.mark.parametrize(("resting", "slots", "is_radial"), [(3, 4, True), (2, 6, True), (2.5, 5, False)])
def test_choices_of_the_worked_example(resting, slots, is_radial):
    solution = solved(timed(1, resting, **LOAD))
    found = solution.results["geneva"]
    assert (found["slots"], found["pins"]) == (slots, 1)
    assert (found["offset"] == 0) == (found["exit_omega"] == 0) == (not solution.warnings) == is_radial
    assert found["entry_epsilon"] > 0


def test_offset_by_the_textbook_formula():
    share = 1 / 3.5
    offset = 0.6 * math.sin(math.pi * share) * math.tan(math.pi * (3 / 10 - share))
    assert results(1, 2.5)["offset"] == pytest.approx(offset)


def test_more_slots_beat_more_pins():
    one, two = results(1, 2, **LOAD)["alternatives"][:2]
    assert [(drive["slots"], drive["pins"]) for drive in (one, two)] == [(6, 1), (3, 2)]
    assert one["max_power"] < two["max_power"] and one["efficiency"] > two["efficiency"]


def test_rounded_times_give_radial_slots():
    assert results(0.333, 0.667)["offset"] == 0


@pytest.mark.parametrize("slots", [3, 4, 6, 12, 24])
def test_peaks_by_the_closed_formulas(slots):
    found = solved({"geneva": {"slots": slots, "omega": 1, "centre_distance": 1}}).results["geneva"]
    crank = math.sin(math.pi / slots)
    quarter = (1 + crank**2) / (4 * crank)
    angle = math.acos(math.sqrt(quarter**2 + 2) - quarter)
    epsilon = crank * (1 - crank**2) * math.sin(angle) / (1 - 2 * crank * math.cos(angle) + crank**2) ** 2
    assert found["max_omega"] == pytest.approx(crank / (1 - crank))
    assert found["max_epsilon"] == pytest.approx(epsilon, rel=1e-5)
    assert found["entry_epsilon"] == pytest.approx(math.tan(math.pi / slots))


class Model:
    """The pin on its circle, held to a straight slot that is tangent to that circle at entry."""

    def __init__(self, found):
        self.radius, self.entry = found["crank_radius"], math.radians(found["crank_angle"]) / 2
        self.speed, self.inwards = abs(found["crank_omega"]), cmath.rect(1, self.entry - math.pi / 2)

    def pin(self, turned):
        return cmath.rect(self.radius, self.entry - turned)

    def in_slot(self, turned, angle):
        """Along and across the slot, from its mouth."""
        return ((self.pin(turned) - 0.6) * cmath.rect(1, -angle) - (self.pin(0) - 0.6)) / self.inwards

    def angle(self, turned, near):
        return brentq(lambda angle: self.in_slot(turned, angle).imag, near - 0.05, near + 0.05, xtol=1e-15)


@pytest.mark.parametrize(("moving", "resting"), TIMINGS)
def test_motion_by_numerical_derivatives(moving, resting):
    found, step = results(moving, resting), 1e-4
    model = Model(found)
    for row in found["positions"]:
        turned, near = math.radians(row["angle"]), math.radians(row["cross_angle"])
        before, now, after = (model.angle(turned + shift, near) for shift in (-step, 0, step))
        assert near == pytest.approx(now, abs=1e-9)
        assert row["omega"] == pytest.approx((after - before) / (2 * step) * model.speed, abs=1e-4 * found["max_omega"])
        epsilon = (after - 2 * now + before) / step**2 * model.speed**2
        assert row["epsilon"] == pytest.approx(epsilon, abs=1e-4 * found["max_epsilon"])
    assert now == pytest.approx(math.tau / found["slots"])
    assert model.in_slot(turned, now) == pytest.approx(0, abs=1e-9)
    assert turned / model.speed == pytest.approx(moving)
    assert math.tau / found["pins"] / model.speed == pytest.approx(moving + resting)


@pytest.mark.parametrize(("moving", "resting"), TIMINGS[:5])
def test_forces_by_power_balance(moving, resting):
    found = results(moving, resting, **LOAD)
    model = Model(found)
    for row in found["positions"][:6] + found["positions"][7:]:
        turned, near = math.radians(row["angle"]), math.radians(row["cross_angle"])
        before, after = (model.in_slot(t, model.angle(t, near)).real for t in (turned - 1e-6, turned + 1e-6))
        sliding, slot = (after - before) / 2e-6 * model.speed, model.inwards * cmath.rect(1, near)
        needed = 40 + 3.4 * row["epsilon"]

        def unbalanced(pressure, turned=turned, sliding=sliding, slot=slot, needed=needed):
            force = slot * complex(math.copysign(0.3 * pressure[0], sliding), -pressure[0])
            return ((model.pin(turned) - 0.6).conjugate() * force).imag - 0.12 * 0.004 * abs(force) - needed

        (pressure,) = fsolve(unbalanced, needed)
        lost = abs(pressure) * (0.3 * abs(sliding) + 0.12 * 0.004 * math.hypot(1, 0.3) * (model.speed + row["omega"]))
        assert row["pressure"] == pytest.approx(pressure, rel=1e-6)
        assert row["power"] == pytest.approx(needed * row["omega"] + lost, rel=1e-6)


@pytest.mark.parametrize(("moving", "resting"), TIMINGS)
def test_without_friction_only_the_impact_wastes_work(moving, resting):
    found = results(moving, resting, moment=40, inertia=3.4)
    useful = 40 * math.tau / found["slots"]
    assert found["efficiency"] == pytest.approx(useful / (useful + 3.4 * found["exit_omega"] ** 2 / 2), rel=1e-6)


def test_efficiency_by_the_sliding_path():
    """With no inertia and radial slots N = M/r, so the slot's friction does the work 2·f·M·ln(r_max/r_min)."""
    lost = 2 * 0.3 * math.log(math.sqrt(0.5) / (1 - math.sqrt(0.5)))
    found = results(1, 3, moment=40, slot_friction=0.3)
    assert found["efficiency"] == pytest.approx(math.pi / 2 / (math.pi / 2 + lost), rel=1e-6)


def sampled(edges):
    points = []
    for edge in edges:
        shares = np.linspace(0, 1, 40)
        if len(edge) == 2:
            points += list(edge[0] + (edge[1] - edge[0]) * shares)
        else:
            arc = ezdxf.math.ConstructionCircle.from_3p(*((p.real, p.imag) for p in edge))
            centre = complex(*arc.center)
            for start, end in (edge[:2], edge[1:]):
                points += list(
                    centre + (start - centre) * np.exp(1j * shares * cmath.phase((end - centre) / (start - centre)))
                )
    return np.array(points)


@pytest.mark.parametrize(("moving", "resting"), [*TIMINGS, (1, 5), (2, 3)])
def test_cross_clears_the_locking_disc(moving, resting):
    solution = solved(timed(moving, resting))
    drive, found = solution.topics["geneva"].brief.geneva, solution.results["geneva"]
    sizes = (drive, found["pin_radius"], found["lock_radius"])
    cross, disc = sampled(cross_edges(*sizes)), sampled(lock_edges(*sizes))
    motion = drive.motion(np.linspace(0, 2 * drive.crank_angle, 61))
    for turned, angle in zip(motion.turned, motion.cross_angle, strict=True):
        seen = (0.6 + cross * cmath.rect(1, angle)) * cmath.rect(1, turned)
        assert (abs(seen) > np.interp(np.angle(seen), np.angle(disc), abs(disc), period=math.tau) - 3e-4).all()


def test_saved_cross_can_be_measured(tmp_path):
    built = sheetgen.build(ROOT / "variants/examples/geneva.toml", tmp_path)
    space = audited(built.folder / "1-geneva.dxf").modelspace()
    arcs = [arc for arc in space.query("ARC") if arc.dxf.layer == "MAIN"]
    longest = max(arcs, key=lambda arc: (arc.dxf.end_angle - arc.dxf.start_angle) % 360)
    hollows = [complex(*arc.dxf.center.vec2) for arc in arcs if arc.dxf.radius == pytest.approx(longest.dxf.radius)]
    assert len(hollows) == 5 and (longest.dxf.end_angle - longest.dxf.start_angle) % 360 == pytest.approx(270)
    crank_axis = complex(*longest.dxf.center.vec2)
    distance = abs((sum(hollows) - crank_axis) / 4 - crank_axis)
    assert longest.dxf.radius / distance == pytest.approx(math.sqrt(0.5) - 1.6 * 0.024 / 0.6)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (timed(1, 3, rpm=10), "not both"),
        ({"geneva": {"centre_distance": 0.2}}, "motion_time"),
        ({"geneva": {"centre_distance": 0.2, "motion_time": 1}}, "geneva.dwell_time"),
        ({"geneva": {"slots": 6, "pins": 3, "rpm": 9, "centre_distance": 0.2}}, "at most 2 pins"),
        ({"geneva": {"slots": 6, "rpm": 0, "centre_distance": 0.2}}, "geneva.rpm"),
        ({"geneva": {"slots": 6, "rpm": 9, "centre_distance": 0.2, "clockwise": True}}, "geneva.clockwise"),
        (timed(1, 3, slots=2), "geneva.slots"),
        (timed(1, 1, slots=4, pins=1), "at most 0.25"),
        (timed(1, 9, slots=12), "at least 0.1667"),
        (timed(1, 100), "at least 0.05"),
        (timed(1, 3, centre_distance=600), "100 mm"),
        (timed(1, 3, pin_radius=0.2), "0.024 m will do"),
        (timed(1, 3, slot_friction=0.1), "Add moment"),
        (timed(1, 3, moment=1, journals=0.004), "geneva.journal_friction"),
        (timed(1, 3, moment=1, journals=0.3, journal_friction=0.1), "does not fit"),
        (timed(1, 18, moment=1, slot_friction=0.9), "jams"),
    ],
)
def test_refusals(tables, words):
    assert words in refusal(tables)


def test_the_study_follows_the_textbooks_algorithm_and_the_drives_solved_alone():
    study = solved(timed(1, 2.5, study=True, **LOAD)).results["geneva"]["study"]
    assert {point["slots"] for point in study["by_motion_coefficient"]} == set(range(3, 11))
    for point in (*study["by_motion_coefficient"], *study["by_centre_distance"]):
        # Steps 5, 8 and 10 of §13.5, with one pin.
        share, length, slots = point["motion_coefficient"], point["centre_distance"], point["slots"]
        offset = length * math.sin(math.pi * share) * math.tan(math.pi * ((slots - 2) / (2 * slots) - share))
        crank = length * math.cos(math.pi * share) - offset
        mouth = (length - crank * math.cos(math.pi * share)) / math.cos(math.pi / slots)
        found = [point["offset"], point["crank_radius"], *point["slot_radii"]]
        assert found == pytest.approx([offset, crank, length - crank, mouth], abs=1e-12)
    for point in (*study["by_motion_coefficient"][5::26], *study["by_centre_distance"][::6]):
        tables = timed(1, 1 / point["motion_coefficient"] - 1, pins=1, **LOAD)
        tables["geneva"]["centre_distance"] = point["centre_distance"]
        alone = solved(tables).results["geneva"]
        assert (point["slots"], point["efficiency"]) == pytest.approx((alone["slots"], alone["efficiency"]), rel=2e-4)

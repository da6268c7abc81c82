"""The wheels as saved for cutting, judged by plain polygon geometry that shares nothing with the solver."""

import io
import math
import random

import ezdxf
import numpy as np
import pytest
from scipy.spatial import cKDTree

import sheetgen
from sheetgen.topics.gears.contour import blocking_contour
from sheetgen.topics.gears.limits import hard_margins, least, soft_margins
from sheetgen.topics.gears.model import Design
from sheetgen.topics.gears.outlines import profile
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.report import wheel_files
from sheetgen.topics.gears.shifts import plane, steps
from sheetgen.writers.dxf import dxf_bytes

from saved_sheets import contour_points
from support import refusal, variant_of

TOLERANCE = 0.005
DESIGNS = [
    {"z": [18, 34], "module": 4, "x": [0, 0]},
    {"z": [12, 24], "module": 3, "x": [0.6, 0.36]},
    {"z": [10, 30], "module": 20, "x": [0, 0]},
    {"z": [17, 17], "module": 2, "x": [0, 0], "tip_radius": 0},
    {"z": [25, 14], "module": 5, "x": [1.1, 0.1]},
    {"z": [16, 24], "module": 3, "x": [0, 0.516], "internal": True},
    {"z": [20, 60], "module": 4, "x": [0, 0], "internal": True},
    {"z": [30, 31], "module": 2, "internal": True},
]


def random_design(seed):
    """The first of a seeded stream that is not refused; poor pairs are welcome."""
    rng = random.Random(seed)
    while True:
        first, internal = rng.randint(7, 30), rng.random() < 0.35
        keys = {"z": [first, first + rng.randint(1, 40)], "module": rng.choice([1, 2.5, 6, 12]), "internal": internal}
        keys |= {"pressure_angle": rng.choice([20, 20, 15, 25]), "addendum": rng.choice([1, 1, 0.8])}
        if rng.random() < 0.75:
            keys["x"] = [round(rng.uniform(-0.5, 1.1), 3) for _ in range(2)]
        try:
            sheetgen.solve(variant_of({"gears": keys}))
        except sheetgen.InputError:
            continue
        return keys


def saved(keys):
    solution = sheetgen.solve(variant_of({"gears": keys}))
    outlines = []
    for page in wheel_files(solution.topics["gears"]).values():
        outlines.append(contour_points(ezdxf.read(io.StringIO(dxf_bytes(page).decode()))))
    return solution.results["gears"], outlines


class Body:
    """A counter-clockwise outline with its material inside, or for a ring outside."""

    def __init__(self, points, step, is_ring=False):
        closed = np.append(points, points[0])
        run = np.append(0, np.cumsum(np.abs(np.diff(closed))))
        at = np.unique(np.round(np.concatenate([run[:-1], np.arange(0, run[-1] - 1e-3, step)]), 7))
        self.points = np.interp(at, run, closed)
        self.sides = np.roll(self.points, -1) - self.points
        self.normals = (1j if is_ring else -1j) * self.sides / np.abs(self.sides)
        self.tree, self.step = cKDTree(np.column_stack([self.points.real, self.points.imag])), step

    def gaps(self, points):
        """For the points near the outline: which they are, and their distances, negative in the material."""
        reach, nearest = self.tree.query(
            np.column_stack([points.real, points.imag]), distance_upper_bound=3 * self.step
        )
        near = np.flatnonzero(np.isfinite(reach))
        sides = (nearest[near, None] + np.arange(-2, 2)) % len(self.points)
        offsets = points[near, None] - self.points[sides]
        shares = np.clip((offsets / self.sides[sides]).real, 0, 1)
        offsets = offsets - shares * self.sides[sides]
        best = np.arange(len(near)), np.abs(offsets).argmin(axis=1)
        side, share, offset = sides[best], shares[best], offsets[best]
        # At a corner, both sides that meet there decide which way is out.
        neighbour = (side + (share == 1) - (share == 0).astype(int)) % len(self.points)
        outward = self.normals[side] + self.normals[neighbour]
        return near, np.abs(offset) * np.sign((offset * outward.conj()).real)


def turned_through_a_pitch(outlines, teeth, module, distance, internal, positions=24):
    """The deepest overlap, and the widest gap that ever opens between the driving flanks."""
    pinion, wheel = Body(outlines[0], module / 25), Body(outlines[1], module / 25, internal)
    drives = (pinion.normals * pinion.points.conj()).imag > 0.3 * np.abs(pinion.points)
    overlap = gap = 0.0
    for turn in np.linspace(0, math.tau / teeth[0], positions, endpoint=False):
        follows = turn * teeth[0] / teeth[1]
        centre, angle = (-distance, follows) if internal else (distance, math.pi + math.pi / teeth[1] - follows)
        near, on_wheel = wheel.gaps((pinion.points * np.exp(1j * turn) - centre) * np.exp(-1j * angle))
        _, on_pinion = pinion.gaps((wheel.points * np.exp(1j * angle) + centre) * np.exp(-1j * turn))
        overlap = max(overlap, -on_wheel.min(), -on_pinion.min())
        gap = max(gap, on_wheel[drives[near]].min())
    return overlap, gap


@pytest.mark.parametrize("design", [*DESIGNS, *range(16)], ids=str)
def test_saved_wheels_stay_in_contact_and_do_not_overlap(design):
    keys = random_design(design) if isinstance(design, int) else design
    found, outlines = saved(keys)
    exact = sheetgen.solve(variant_of({"gears": keys})).topics["gears"].outlines()
    overlap, gap = turned_through_a_pitch(outlines, found["z"], found["module"], found["a_w"], found["internal"])
    assert overlap < TOLERANCE and gap < TOLERANCE
    for points, own, tip, root in zip(outlines, exact, found["r_a"], found["r_f"], strict=True):
        assert [np.abs(own).min(), np.abs(own).max()] == pytest.approx(sorted([tip, root]), abs=1e-6)
        # The file holds arcs fitted to those points, which keep the manual's 0.001 mm.
        assert [np.abs(points).min(), np.abs(points).max()] == pytest.approx(sorted([tip, root]), abs=1e-3)
        # No spike or loop: the outline goes round once, and never doubles back.
        sides = np.roll(points, -1) - points
        turns = np.angle(np.roll(sides, -1) / sides)
        assert turns.sum() == pytest.approx(math.tau) and np.abs(turns).max() < math.radians(100)


def test_the_second_region_of_a_blocking_contour_holds_wheels_that_work():
    keys = {"z": [22, 45], "module": 5}
    design = sheetgen.solve(variant_of({"gears": keys})).topics["gears"].pair.design
    pairs = plane(design, steps(3), steps(3))
    sound = least((hard_margins(pairs) | soft_margins(pairs)).values()) >= 0
    points = (pairs.shifts[0] + 1j * pairs.shifts[1])[sound]
    (main,) = blocking_contour(Pair(design, (0.5, 0.5))).border
    middle = points[points.imag < np.imag(main).min() - 0.05].mean()
    (second,) = blocking_contour(Pair(design, (middle.real, middle.imag))).border
    assert np.imag(second).max() < np.imag(main).min()
    found, outlines = saved(keys | {"x": [round(middle.real, 3), round(middle.imag, 3)]})
    assert found["r_a"][1] < found["r_w"][1]
    assert max(turned_through_a_pitch(outlines, found["z"], 5, found["a_w"], False)) < TOLERANCE


@pytest.mark.parametrize(("teeth", "shifts", "internal"), [((30, 40), (-0.5, -0.5), False), ((30, 34), (0, 0), True)])
def test_pairs_refused_for_collision_do_overlap(teeth, shifts, internal):
    assert "cannot work" in refusal(
        variant_of({"gears": {"z": list(teeth), "module": 10, "x": list(shifts), "internal": internal}})
    )
    pair = Pair(Design(teeth, 10, internal), shifts)
    outlines = [profile(pair, index).outline() for index in range(2)]
    assert turned_through_a_pitch(outlines, teeth, 10, pair.centre_distance, internal)[0] > TOLERANCE


@pytest.mark.parametrize(("teeth", "shift"), [(9, 0.1), (12, 0), (17, 0), (30, -0.3), (24, 0.87), (30, 1.1)])
def test_the_outline_is_what_a_rolling_rack_leaves(teeth, shift):
    """Every point under the tip circle is touched by the rack in some position, and cut away in none."""
    module, alpha, rounding = 5, math.radians(20), 0.38
    found, (outline, _) = saved({"z": [teeth, 40], "module": module, "x": [shift, 0.2]})
    side = (np.angle(outline) > 0) & (np.angle(outline) < math.pi / teeth) & (np.abs(outline) < found["r_a"][0] - 1e-6)
    rolled = np.linspace(-1.2, 1.2, 12001)[:, None]
    on_rack = outline[side] / module * np.exp(1j * rolled) - complex(teeth / 2 + shift, 0) - 1j * teeth / 2 * rolled
    # The rack's tooth is a sharp one, smaller all round by the rounding, grown by that radius.
    depth = 1.25 - rounding
    corner = complex(-depth, math.pi / 4 - depth * math.tan(alpha) - rounding / math.cos(alpha))
    offset = on_rack.real + 1j * np.abs(on_rack.imag - math.pi / 2) - corner
    edges = [np.abs(offset - way * np.maximum((offset / way).real, 0)) for way in (-1j, np.exp(1j * alpha))]
    clearance = module * (np.minimum(*edges) - rounding).min(axis=0)
    assert side.sum() > 20 and np.abs(clearance).max() < 1e-4

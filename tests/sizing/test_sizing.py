"""Every sized mechanism is run through the linkage solver, and must do what its data asked."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

import sheetgen
from sheetgen.drafting.inspector import Fault, inspect
from sheetgen.drafting.shapes import Page
from sheetgen.note.blocks import Illustration
from sheetgen.topics.linkage.kinematics import move
from sheetgen.topics.linkage.positions import assemble

from saved_sheets import redo_arithmetic
from support import ROOT, assert_published, documents_of, findings, published, refusal, variant_of

DRIVE = {"angle": 50, "rpm": 120}
SLIDER, ROCKER = {"kind": "slider-crank", "stroke": 0.2}, {"kind": "crank-rocker", "rocker": 0.3, "swing": 45}
LEVER, SHAPER = {"kind": "slotted-lever", "time_ratio": 1.6}, {"kind": "shaper", "stroke": 0.4, "time_ratio": 1.5}
CASES = [
    SLIDER | {"rod": 0.35},
    SLIDER | {"rod_ratio": 4, "angle": 90},
    SLIDER | {"max_pressure_angle": 15, "time_ratio": 1},
    SLIDER | {"offset": 0.05, "rod": 0.35},
    SLIDER | {"offset": -0.06, "rod_ratio": 3.5},
    SLIDER | {"offset_ratio": 0.4, "rod_ratio": 3, "angle": -90},
    SLIDER | {"offset_ratio": 0.5, "max_pressure_angle": 25},
    SLIDER | {"time_ratio": 1.2, "offset": 0.08},
    SLIDER | {"time_ratio": 1.1, "rod": 0.3, "mirror": True},
    SLIDER | {"time_ratio": 1.15, "rod_ratio": 3, "angle": 200},
    {"kind": "slider-crank", "mean_speed": 0.9, "rod_ratio": 4},
    ROCKER | {"time_ratio": 1.2},
    ROCKER | {"time_ratio": 1.2, "centres": 0.35},
    ROCKER | {"time_ratio": 1.4, "centres": 0.27, "mirror": True},
    ROCKER | {"time_ratio": 1.1, "centres": 0.6},
    ROCKER | {"time_ratio": 1.25, "crank": 0.1, "angle": 30},
    ROCKER | {"time_ratio": 1.25, "rod": 0.28},
    ROCKER | {"time_ratio": 1, "centres": 0.5},
    ROCKER | {"time_ratio": 1, "rod": 0.4},
    {"kind": "crank-rocker", "stroke": 0.25, "swing": 70, "time_ratio": 1.15, "rod_ratio": 3},
    {"kind": "crank-rocker", "rocker": 0.3, "centres": 0.45, "rocker_angles": [130, 80]},
    LEVER | {"stroke": 0.4, "centres": 0.35},
    LEVER | {"lever": 0.7, "crank": 0.12, "angle": 0},
    {"kind": "slotted-lever", "swing": 50, "mean_speed": 1.5, "centres_ratio": 0.55},
    SHAPER | {"centres": 0.38, "rod_ratio": 0.3},
    SHAPER | {"crank": 0.1, "rod": 0.2, "mirror": True},
    SHAPER | {"centres_ratio": 0.6, "max_pressure_angle": 6, "angle": 180},
]


def solved(sizing, **more):
    return sheetgen.solve(variant_of({"sizing": sizing, "drive": DRIVE} | more))


def turned(linkage, angles):
    poses, closures = assemble(linkage.mechanism, linkage.structure, linkage.branches, np.atleast_1d(angles))
    assert all(closure.sound(linkage.mechanism.size).all() for closure in closures)
    drive = linkage.mechanism.drive
    return move(linkage.mechanism, linkage.structure, poses, drive.speed, drive.acceleration)


def measured(linkage, kind):
    """What a whole turn of the solver shows, with no use of the sizing's formulas."""
    last, sliding = max(linkage.mechanism.links), kind in ("slider-crank", "shaper")
    point = {"slotted-lever": "D", "shaper": "E"}.get(kind, "C")

    def rate(angles):
        motion = turned(linkage, angles)
        link = motion.links[last]
        return (link.first_at(motion.position(last, point)) / link.pose.axis).real if sliding else link.first.turn

    grid = np.linspace(0.001, math.tau + 0.001, 7201)
    changes = np.flatnonzero(np.diff(np.sign(rate(grid))))
    stops = np.array([brentq(lambda angle: rate(angle)[0], grid[i], grid[i + 1], xtol=1e-14) for i in changes])
    first, second = stops
    ends, whole = turned(linkage, stops), turned(linkage, grid)
    between = np.angle(whole.links[last - 1].pose.axis / whole.links[last].pose.axis)
    axes = ends.links[3].pose.axis
    return {
        "stroke": abs(np.subtract(*ends.position(last, point))),
        "time_ratio": max(second - first, math.tau - second + first) / min(second - first, math.tau - second + first),
        "swing": abs(np.angle(axes[1] / axes[0], deg=True)),
        "max_pressure_angle": np.degrees(np.arcsin(np.abs(np.sin(between)).max())),
        "min_transmission_angle": np.degrees(np.arcsin(np.abs(np.sin(between)).min())),
        "stops": np.exp(1j * stops),
    }


@pytest.mark.parametrize("sizing", CASES, ids=str)
def test_the_sized_mechanism_does_what_was_asked(sizing):
    solution = solved(sizing)
    linkage, results = solution.topics["linkage"], solution.results["sizing"]
    found = measured(linkage, sizing["kind"])
    assert not linkage.warnings
    for key in found.keys() & (sizing.keys() | results.keys()):
        tolerance = 1e-5 if key.endswith("angle") else 1e-9
        assert found[key] == pytest.approx(sizing.get(key, results[key]), rel=tolerance), key
        assert found[key] == pytest.approx(results[key], rel=tolerance), key
    for angle in results["extreme_angles"]:
        assert np.abs(found["stops"] - np.exp(1j * math.radians(angle))).min() < 1e-9
    spans = {
        n: abs(np.subtract(*link.points.values()))
        for n, link in linkage.mechanism.links.items()
        if len(link.points) == 2
    }
    rod, shaper = spans.get(4, spans.get(2)), sizing["kind"] == "shaper"
    offset = (
        linkage.mechanism.slides[0].through / linkage.mechanism.slides[0].direction if spans.keys() == {1, 2} else 0
    )
    checks = {
        "crank": lambda: spans[1],
        "rod": lambda: rod,
        "rocker": lambda: spans[3],
        "lever": lambda: spans[3],
        "centres": lambda: spans[0],
        "centres_ratio": lambda: spans[0] / spans[3],
        "rod_ratio": lambda: rod / spans[3 if shaper else 1],
        "offset": lambda: offset.imag,
        "offset_ratio": lambda: offset.imag / spans[1],
        "mean_speed": lambda: 2 * found["stroke"] * DRIVE["rpm"] / 60,
    }
    for key in checks.keys() & sizing.keys():
        assert checks[key]() == pytest.approx(sizing[key], rel=1e-9), key


def test_two_rocker_positions_are_reached():
    solution = solved(CASES[20])
    ends = turned(solution.topics["linkage"], np.radians(solution.results["sizing"]["extreme_angles"]))
    assert np.angle(ends.links[3].pose.axis, deg=True) == pytest.approx([80, 130])


def test_published_shaper():
    example = published("shaper-H-K")
    given = example["inputs"]
    sizing = {"kind": "shaper", "stroke": given["H"], "time_ratio": given["K"], "centres": given["AC"]}
    solution = solved(sizing | {"rod_ratio": given["DE_over_CD"]}, drive={"angle": 0, "omega": given["omega1"]})
    results, motion = solution.results["sizing"], turned(solution.topics["linkage"], np.linspace(0, math.tau, 1441))
    ram, lengths = motion.position(5, "E"), results["lengths"]
    curves = {"x": ram, "v": motion.velocity(5, ram), "a": motion.acceleration(5, ram)}
    found = {f"plot_{key}E_at0_min_max": [c.real[0], c.real.min(), c.real.max()] for key, c in curves.items()}
    found |= {name: lengths[f"l{name}"] for name in ("AB", "CD", "DE")}
    found |= {"swing_deg": results["swing"], "guide_y": ram.imag[0]}
    assert_published(example, found | {"max_ram_pressure_angle_deg": results["max_pressure_angle"]})


def test_a_free_pivot_goes_where_transmission_is_best():
    def angle(**more):
        return measured(solved(ROCKER | {"time_ratio": 1.2} | more).topics["linkage"], "crank-rocker")

    best = angle()["min_transmission_angle"]
    assert all(angle(rod_ratio=ratio)["min_transmission_angle"] < best + 1e-4 for ratio in (1.5, 2, 2.5, 3, 4, 6))


@pytest.mark.parametrize("index", range(len(CASES)))
def test_the_note_and_its_figure(index):
    sizing = CASES[index]
    if "mean_speed" in sizing:
        sizing = {key: value for key, value in sizing.items() if key != "mean_speed"} | {"stroke": 0.3}
    documents = documents_of(variant_of({"sizing": sizing, "language": ("ru", "uk", "en")[index % 3]}))
    assert not documents.sheets and not documents.warnings
    assert redo_arithmetic(documents.note) >= 2
    (drawing,) = next(block for block in documents.note.blocks if isinstance(block, Illustration)).drawings
    page = Page(841, 594, (("construction", drawing.placed(200 + 500j)),))
    assert [finding for finding in inspect(page) if finding.fault is not Fault.EMPTY_QUARTER] == []


def test_the_example_keeps_the_names_of_the_linkage_sheets():
    documents = documents_of(ROOT / "variants" / "examples" / "sized-shaper.toml")
    assert list(documents.sheets) == ["1-kinematics", "2-forces"]
    assert findings(documents) == []


def test_masses_points_and_further_groups_merge_over_the_sized_linkage():
    links = {"2": {"mass": 3, "inertia": 0.04, "points": {"S2": "lBC / 4"}, "centre": "S2"}}
    links |= {"4": {"points": {"B": 0, "D": "lBC"}}, "5": {"points": {"D": 0}}}
    slide = {"link": 5, "point": "D", "on": 0, "through": "A", "angle": 90}
    solution = solved(SLIDER | {"rod_ratio": 4}, link=links, slide=[slide], near={"D": [0, 0.4]})
    rod = solution.topics["linkage"].mechanism.links[2]
    assert (rod.mass, rod.points) == (3, pytest.approx({"B": 0, "C": 0.4, "S2": 0.1}))
    assert [group["kind"] for group in solution.results["linkage"]["structure"]["groups"]] == ["RRP", "RRP"]
    assert not solution.warnings


def test_a_linkage_of_the_users_own_gets_only_the_lengths():
    links = {"1": {"points": {"O": 0, "M": "lAB"}}, "2": {"points": {"M": 0, "N": "lBC"}}, "3": {"points": {"N": 0}}}
    slide = {"link": 3, "point": "N", "on": 0, "through": "O"}
    own = {"frame": {"O": [0, 0]}, "link": links, "slide": [slide], "near": {"N": [0.5, 0]}}
    solution = solved(SLIDER | {"rod_ratio": 4}, drive={"angle": 0, "omega": 1}, **own)
    points = solution.results["linkage"]["points"]
    assert set(points) == {"O", "M", "N"} and points["N"]["r"] == pytest.approx([0.5, 0])


@pytest.mark.parametrize(
    ("sizing", "more", "phrase"),
    [
        (SLIDER | {"rod_ratio": 4}, {"link": {"2": {"points": {"C": 0.5}}}}, "overridden"),
        (SLIDER | {"rod_ratio": 1.1}, {}, "steep"),
        (LEVER | {"lever": 0.4, "centres": 0.35}, {}, "short_lever"),
    ],
)
def test_warnings(sizing, more, phrase):
    assert [warning.phrase for warning in solved(sizing, **more).warnings] == [f"sizing.warning.{phrase}"]


@pytest.mark.parametrize(
    ("sizing", "said"),
    [
        ({"stroke": 1}, "sizing.kind"),
        (SLIDER, "exactly one of: rod, rod_ratio, max_pressure_angle"),
        (SLIDER | {"rod": 0.1}, "greater than 0.1"),
        (SLIDER | {"rod": 0.3, "swing": 20}, "does not use this key"),
        (SLIDER | {"rod": 0.3, "offset": 0.29}, "less than 0.2667"),
        (SLIDER | {"rod": 0.3, "time_ratio": 0.8}, "inverse ratio"),
        (SLIDER | {"rod": 0.3, "time_ratio": 3}, "less than 3"),
        (SLIDER | {"offset": 0.3, "time_ratio": 5 / 3}, "less than 0.2"),
        (SLIDER | {"offset": 0.03, "time_ratio": 1, "rod": 0.3}, "Remove the offset"),
        (SLIDER | {"offset": 0.03, "max_pressure_angle": 20}, "cannot be given together with offset"),
        ({"kind": "slider-crank", "mean_speed": 2, "rod_ratio": 4}, "[drive]"),
        (ROCKER, "sizing.time_ratio"),
        (ROCKER | {"time_ratio": 1}, "rod is not determined"),
        (ROCKER | {"time_ratio": 1.2, "crank": 0.1, "rod": 0.3}, "too many data"),
        (ROCKER | {"time_ratio": 1.2, "centres": 5}, "will do"),
        (ROCKER | {"time_ratio": 9}, "Lower time_ratio"),
        (ROCKER | {"time_ratio": 9 / 7, "centres": 0.3}, "always equals the rocker"),
        ({"kind": "crank-rocker", "rocker": 0.3, "centres": 0.4, "rocker_angles": [60, 200]}, "between 0° and 180°"),
        (LEVER | {"time_ratio": 1, "stroke": 0.3, "centres": 0.3}, "greater than 1"),
        (SHAPER | {"centres": 0.3, "rod": 0.01}, "sizing.rod"),
        (SHAPER | {"centres": 3e7, "rod": 0.2}, "metres"),
    ],
)
def test_refusals(sizing, said):
    assert said in refusal({"sizing": sizing})


def test_a_given_name_may_agree_with_a_found_length():
    solution = solved(SLIDER | {"rod_ratio": 4}, given={"lAB": "100 mm"})
    assert solution.topics["linkage"].mechanism.links[1].points["B"] == pytest.approx(0.1)


def test_a_given_name_cannot_hide_a_found_length():
    assert "given.lAB" in refusal({"sizing": SLIDER | {"rod_ratio": 4}, "given": {"lAB": 0.3}})

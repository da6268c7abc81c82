"""A cylinder as the drive, and the whole travel of a sliding drive."""

import cmath
import copy
import math
import re

import numpy as np
import pytest

import sheetgen
from sheetgen.topics.linkage.course import follow
from sheetgen.topics.linkage.steps.cylinder import cylinder_context
from sheetgen.topics.linkage.steps.working import notation_at

from random_linkages import random_linkage
from support import example_tables, refusal, variant_of


def solved(tables):
    return sheetgen.solve(variant_of(tables))


def boom(**drive):
    tables = example_tables("swinging-cylinder")
    return tables | {"drive": tables["drive"] | drive}


def course_of(tables):
    solution = solved(tables).topics["linkage"]
    return follow(solution.mechanism, solution.structure, solution.branches)


def arm_angle(position):
    """Of AB, by the cosine rule."""
    base = complex(0.25, -0.55)
    return cmath.phase(base) + np.arccos((0.8**2 + abs(base) ** 2 - (position + 0.55) ** 2) / (1.6 * abs(base)))


@pytest.mark.parametrize("seed", [0, 2, 3])
@pytest.mark.parametrize("kinds", [("RPR",), ("RRR", "RPR"), ("RPR", "RRP"), ("RPP", "RRR"), ("RRP", "RPR")])
def test_a_slide_drives_the_linkage_as_the_crank_drove_it(kinds, seed):
    tables = random_linkage(kinds, seed)
    tables["load"] = [load for load in tables.get("load", []) if "force" in load or "moment" in load]
    by_crank = solved(tables)
    wanted, mechanism = by_crank.results["linkage"], by_crank.topics["linkage"].mechanism
    grounded = {link for slide in mechanism.slides if 0 in slide.links for link in slide.links}
    slides = [s for s in mechanism.slides if [o.link for o in mechanism.slides].count(s.link) == 1]
    slide = next(slide for slide in slides if slide.link not in grounded)
    rates = wanted["slides"][mechanism.slides.index(slide)]
    posture = notation_at(by_crank.topics["linkage"].motion, classic=False).posture
    position = ((posture.point(slide.point) - posture.at(slide.on, slide.through)) / posture.along(slide)).real
    tables["drive"] = {"link": slide.link, "position": position, "velocity": rates["v"], "acceleration": rates["a"]}
    tables["near"] = {name: point["r"] for name, point in wanted["points"].items()}
    solution = solved(tables)
    found = solution.results["linkage"]
    for name, point in wanted["points"].items():
        for key in "rva":
            assert found["points"][name][key] == pytest.approx(point[key], rel=1e-6, abs=1e-6)
    power = wanted["balancing_moment"] * wanted["links"]["1"]["omega"]
    assert [found["balancing_force"], found["lever_force"]] == pytest.approx([power / rates["v"]] * 2, rel=1e-6)
    drawn = solution.topics["linkage"].as_drawn
    assert drawn.results()["points"].keys() == found["points"].keys()
    for name, point in drawn.results()["points"].items():
        assert point["a"] == pytest.approx(wanted["points"][name]["a"], rel=1e-6, abs=1e-6)
    assert len(cylinder_context(notation_at(drawn.motion, classic=False).posture)["motion"]) == 2


@pytest.mark.parametrize("through", ["D", [0.05, 0.04]])
def test_every_link_is_in_equilibrium_as_drawn(through):
    tables = boom()
    tables["slide"][0]["through"] = through
    drawn = solved(tables).topics["linkage"].as_drawn
    sums = {link: np.zeros(2, complex) for link in range(4)}

    def add(link, at, force, moment):
        sums[link] += [force, (at.conjugate() * force).imag + moment]

    for load in drawn.equilibrium.loads:
        at = drawn.motion.position(load.link, load.point)[0] if hasattr(load, "point") else None
        add(load.link, *((0j, 0j, load.value[0]) if at is None else (at, load.value[0], 0)))
    for reaction in drawn.equilibrium.reactions:
        at = drawn.motion.position(reaction.pair.links[0], reaction.pair.point)[0]
        add(reaction.on, at, reaction.force[0], reaction.moment[0])
        add(reaction.source, at, -reaction.force[0], -reaction.moment[0])
    assert drawn.cylinder_force > 1000
    assert np.abs([sums[link] for link in (1, 2, 3)]).max() < 1e-7


def test_the_travel_follows_the_cosine_rule():
    course = course_of(boom())
    assert course.reach == (0.1, 0.5)
    positions, step = course.grid(), 1e-4
    motion = course.motion(positions)
    before, here, after = (arm_angle(positions + shift) for shift in (-step, 0, step))
    assert np.angle(motion.position(1, "B")) == pytest.approx(here, abs=1e-11)
    assert motion.links[1].first.turn == pytest.approx((after - before) / (2 * step), rel=1e-6)
    assert motion.links[1].second.turn == pytest.approx((after - 2 * here + before) / step**2, abs=1e-5)


def test_with_no_travel_the_range_is_from_dead_point_to_dead_point():
    tables, base = boom(), math.hypot(0.25, 0.55)
    del tables["drive"]["travel"]
    assert course_of(tables).limits == pytest.approx((0.8 - base - 0.55, 0.8 + base - 0.55), abs=1e-8)


def test_a_dead_point_within_the_travel_is_named():
    message = refusal(boom(travel=[0.1, 0.9]))
    assert "drive.travel" in message and "at 0.8542 m" in message and "pivot" in message
    slider = example_tables("driving-slider")
    slider["drive"]["travel"] = [-0.2, 0.2]
    # The rod and the lever are in line where BD = 0.36 + 0.2.
    assert f"at {0.55 - math.sqrt(0.56**2 - 0.3**2):.4g} m group 2–3" in refusal(slider)


def test_positions_out_of_reach():
    assert "from 0.1 to 0.5 m" in refusal(boom(position=0.6))
    tables = boom(position=1.0)
    del tables["drive"]["travel"]
    assert "from -0.3542 to 0.8542 m" in refusal(tables)


def test_the_other_assembly_is_offered_and_can_be_picked():
    tables = boom()
    del tables["near"]
    first = solved(tables)
    name, x, y = re.search(r"(\w+) = \[(\S+), (\S+)\]", first.warnings[0].text()).groups()
    other = solved(tables | {"near": {name: [float(x), float(y)]}})
    assert not other.warnings and other.results == solved(tables | {"assembly": {"2": -1}}).results
    mirrored = 2 * math.atan2(-0.55, 0.25) - arm_angle(0.33)
    assert cmath.phase(complex(*other.results["linkage"]["points"]["B"]["r"])) == pytest.approx(mirrored)


def test_a_scissor_lift_has_the_textbook_force():
    """A level cylinder between the feet of a scissor holds a platform's weight with F = G / tan θ."""
    tables = {
        "frame": {"A": [0, 0]},
        "link": {
            "1": {"points": {"A": 0, "O": 0.5}},
            "2": {"points": {"B": 0, "O": 0.5, "T": 1}},
            "3": {"points": {"B": 0}},
            "4": {"points": {"B": 0}},
            "5": {"points": {"A": 0}},
        },
        "slide": [
            {"link": 3, "point": "B", "on": 0, "through": "A"},
            {"link": 4, "point": "B", "on": 5, "through": "A"},
        ],
        "drive": {"link": 4, "position": 0.8, "velocity": -0.1},
        "near": {"O": [0.4, 0.3], "B": [0.8, 0]},
        "load": [{"link": 2, "point": "T", "force": [0, -900]}],
    }
    assert solved(tables).results["linkage"]["balancing_force"] == pytest.approx(-900 / 0.75)


def test_a_load_by_stroke_follows_the_travel():
    tables = boom()
    plain = copy.deepcopy(tables)
    tables["load"] = [{"link": 1, "moment": -1000, "stroke": "counter_clockwise", "by_stroke": [[0, 0], [1, 1]]}]
    share = (arm_angle(0.33) - arm_angle(0.1)) / (arm_angle(0.5) - arm_angle(0.1))
    plain["load"] = [{"link": 1, "moment": -1000 * share}]
    forces = [solved(each).results["linkage"]["balancing_force"] for each in (tables, plain)]
    assert forces[0] == pytest.approx(forces[1])


def test_the_barrel_may_be_on_the_lever():
    tables = boom()
    tables["link"]["2"] = {"points": {"C": 0, "D": 0.55}}
    tables["link"]["3"] = {"points": {"B": 0}}
    tables["slide"][0]["through"] = "B"
    drawn = solved(tables).topics["linkage"].as_drawn
    assert cmath.phase(drawn.motion.position(1, "B")[0]) == pytest.approx(arm_angle(0.33))
    assert cylinder_context(notation_at(drawn.motion, classic=False).posture)["triangle"]


@pytest.mark.parametrize("factor", [1e-3, 1e3])
def test_a_cylinder_of_any_size_turns_its_lever_alike(factor):
    base = 0.25 - 0.55j
    tables = {
        "frame": {"A": [0, 0], "D": [base.real * factor, base.imag * factor]},
        "link": {
            "1": {"points": {"A": 0, "B": 0.8 * factor}},
            "2": {"points": {"C": 0, "B": 0.55 * factor}},
            "3": {"points": {"D": 0}},
        },
        "slide": boom()["slide"],
        "drive": {"link": 2, "position": 0.33 * factor, "velocity": factor, "travel": [0.1 * factor, 0.5 * factor]},
    }
    lever = solved(tables).results["linkage"]["links"]["1"]
    assert math.radians(lever["angle"]) == pytest.approx(arm_angle(0.33))
    assert lever["omega"] == pytest.approx((arm_angle(0.33001) - arm_angle(0.32999)) / 2e-5)


def test_a_cylinder_may_carry_a_larger_group():
    """The class III example, with a cylinder on its crank."""
    tables = example_tables("class-three")
    wanted = solved(tables).results["linkage"]
    crank = tables["link"]["1"]["points"]
    pivot, pin = (next(name for name in crank if (name in tables["frame"]) == fixed) for fixed in (True, False))
    place, velocity, acceleration = (complex(*wanted["points"][pin][key]) for key in "rva")
    along = 1j * (place - complex(*wanted["points"][pivot]["r"])) * cmath.rect(1, 0.3)
    along, length = along / abs(along), 0.5
    tables["frame"]["Z"] = [(place - length * along).real, (place - length * along).imag]
    tables["link"] |= {"8": {"points": {pin: 0}}, "9": {"points": {"Z": 0}}}
    tables["slide"] = [*tables.get("slide", []), {"link": 8, "point": pin, "on": 9, "through": "Z"}]
    rates = velocity / along, acceleration / along
    gain = rates[1].real + rates[0].imag ** 2 / length
    tables["drive"] = {"link": 8, "position": length, "velocity": rates[0].real, "acceleration": gain}
    tables["near"] = {name: point["r"] for name, point in wanted["points"].items()}
    found = solved(tables).results["linkage"]
    for name, point in wanted["points"].items():
        assert found["points"][name]["a"] == pytest.approx(point["a"], rel=1e-6, abs=1e-6)


def test_a_speed_that_the_law_of_motion_replaces_is_warned_of():
    tables = boom() | {"motion": {"start": 0.1, "end": 0.5, "driving": 9000}}
    del tables["drive"]["travel"]
    said = solved(tables).warnings[0].text()
    assert "drive.velocity" in said and "drive.acceleration" in said
    assert not solved(tables | {"drive": {"link": 2, "position": 0.33}}).warnings

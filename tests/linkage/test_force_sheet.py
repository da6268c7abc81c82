"""The force sheet and its chapter: what each figure shows must balance, and the text must say only what applies."""

import re

import pytest

import sheetgen
from sheetgen.base.geometry import cross
from sheetgen.documents.set import desk_for
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.shapes import Arrow, Line, Pen, Text, primitives
from sheetgen.formula.symbols import Symbol
from sheetgen.note.blocks import CaptionedTable, Formula, Paragraph
from sheetgen.topics.linkage.context.forces import force_context
from sheetgen.topics.linkage.figures.marks import force_arrows
from sheetgen.topics.linkage.sheets.force_scales import force_scales
from sheetgen.topics.linkage.steps.actions import Force, ForcePolygon, as_drawn
from sheetgen.topics.linkage.steps.working import work_through

from random_linkages import KIND_PAIRS, LARGER, random_linkage
from saved_sheets import redo_arithmetic
from support import DATA, case, documents_of, findings, tables_of, variant_of


def worked_through(source):
    solution = sheetgen.solve(variant_of(source) if isinstance(source, dict) else source)
    return desk_for(solution.variant), work_through(solution.topics["linkage"].as_drawn, classic=False)


def chapter(desk, working):
    """Every worked line in it is checked against the solver as it is written."""
    return force_context(desk, working, {key: rungs[0] for key, rungs in force_scales(desk, working).ladders.items()})


def check_figures(working):
    for body in working.forces.bodies:
        for figure in (body.whole, *body.alone.values()):
            actions = as_drawn(figure.actions)
            forces = [action for action in actions if isinstance(action, Force)]
            moments = [cross(a.at, a.value) if isinstance(a, Force) else a.value for a in actions]
            assert abs(sum(force.value for force in forces)) <= 1e-7 * sum(abs(force.value) for force in forces)
            assert abs(sum(moments)) <= 1e-7 * (sum(map(abs, moments)) + 1), figure.name
            for arm in figure.arms:
                index = re.search(r"_\{(.*)\}$", arm.length.symbol)[1]
                arms = [abs(cross(f.at - arm.centre, f.value)) / abs(f.value) for f in forces if named(f) == index]
                assert pytest.approx(arm.length.value) in arms, arm.length.symbol
        for plan in body.polygons:
            assert sum(bool(side.value) for side in plan.sides) > 2
            assert plan.links in [figure.links for figure in (body.whole, *body.alone.values())]


def named(force):
    return force.symbol.letter + force.symbol.lower


@pytest.mark.parametrize("kinds", [*KIND_PAIRS, *LARGER[:4]], ids=str)
def test_each_figure_balances_and_has_the_force_of_each_arm(kinds):
    desk, working = worked_through(random_linkage(kinds, 1))
    check_figures(working)
    symbols = {}
    for arm in (arm for body in working.forces.bodies for equation in body.moments for arm in equation.arms):
        assert symbols.setdefault(arm.length.symbol, arm.length.value) == pytest.approx(arm.length.value)
    assert chapter(desk, working)["bodies"]


@pytest.mark.parametrize("factor", [1e-6, 1e6, 1e10])
def test_no_check_depends_on_the_size_of_the_load(factor):
    tables = tables_of(DATA / "faults" / "crash-massless-rod-load.toml")
    tables["load"][0]["resisting_moment"] = 4 * factor
    across = chapter(*worked_through(tables))["bodies"][0]["equations"][:2]
    # A massless rod carries nothing across itself, and the rocker's moment acts on its length of 0.25 m.
    assert [step["unknown"].value for step in across] == [0, pytest.approx(16 * factor)]


def test_a_mechanism_typed_in_millimetres_is_worked():
    desk, working = worked_through(DATA / "faults" / "crash-massless-rod-mm.toml")
    assert chapter(desk, working)["bodies"][0]["equations"][0]["zero"]


def test_too_many_loads_are_refused_before_drawing():
    with pytest.raises(sheetgen.InputError, match="no more than 24 loads"):
        documents_of(DATA / "faults" / "two-hundred-loads.toml")


def slider_crank(**more):
    """The crank upright, r = 0.3 and l = 0.5, so the rod makes a 3-4-5 triangle."""
    links = {"1": {"points": {"A": 0, "B": 0.3}}, "2": {"points": {"B": 0, "C": 0.5}}}
    return {
        "frame": {"A": [0, 0]},
        "link": links | {"3": {"points": {"C": 0, "K": [0, 0.15]}}},
        "slide": [{"link": 3, "point": "C", "on": 0, "through": "A"}],
        "drive": {"angle": 90, "omega": 10},
        "near": {"C": [0.4, 0]},
        "load": [{"link": 3, "point": "K", "force": [-400, 0]}],
    } | more


def test_a_tilted_slider_bears_on_both_ends():
    """The guide carries 400·3/4 = 300 N, at 400·0.15/300 = 0.2 m from the pin; the block is taken as 0.05 m long."""
    _, working = worked_through(slider_crank())
    place = working.forces.bodies[0].equations[-1]
    assert (place.unknown.value, working.forces.block.value) == pytest.approx((0.2, 0.05))
    assert [size.value for size, _ in place.edges] == pytest.approx([1350, 1050])
    assert sum(edge.value for edge in place.subject.edges) == pytest.approx(300j)


def test_two_opposite_forces_get_no_plan():
    _, working = worked_through(slider_crank())
    (plan,) = (each for each in working.forces.bodies[-1].equations if isinstance(each, ForcePolygon))
    assert plan.markup.endswith(r"\vec{F}_{14} = -\vec{F}_{12}") and not working.forces.bodies[-1].polygons


def test_a_load_is_read_from_its_diagram():
    """The slider is 0.4 m short of its far end on a stroke of 0.6 m, so the ramp has risen to two thirds."""
    load = {"link": 3, "point": "C", "resisting_force": 900, "stroke": "left", "by_stroke": [[0, 0], [1, 1]]}
    (given,) = chapter(*worked_through(slider_crank(load=[load])))["given"]
    read = given["read"]
    assert [read[key].value for key in ("gone", "whole", "share")] == pytest.approx([0.4, 0.6, 2 / 3])
    assert read["lines"][0].endswith(r" 600\;\unit{N}")


def test_a_force_along_a_rod_stands_beside_it():
    figure = Figure(desk_for(variant_of(slider_crank())).scribe)
    figure.line(-60, 60, Pen.MAIN)
    force_arrows(figure, [Force(Symbol("F", "1"), 1, 0j, 5 + 0j)], 1.0)
    (shaft,) = (shape.parts[0] for shape in figure.shapes if isinstance(shape, Arrow))
    assert min(abs(shaft.start.imag), abs(shaft.end.imag)) >= 3 and shaft.end.real > shaft.start.real


def test_the_lever_has_only_points_that_carry_something():
    _, working = worked_through(case("random-RPR-PRP"))
    lever = working.lever(1.0)
    assert {"E", "C"}.isdisjoint(point.name for point in lever.places) and len(lever.arms) <= 7


def driven_by_cylinder(kinds, seed):
    """A random linkage in its own position, with a slide between two moving links as the drive."""
    tables = random_linkage(kinds, seed)
    posture = worked_through(tables)[1].posture
    slides = posture.mechanism.slides
    slide = next(s for s in slides if [s.link in o.links for o in slides].count(True) == 1 and 0 not in s.links)
    position = ((posture.point(slide.point) - posture.at(slide.on, slide.through)) / posture.along(slide)).real
    near = {name: [(at := posture.point(name)).real, at.imag] for name in posture.mechanism.carriers}
    return tables | {"drive": {"link": slide.link, "position": position, "velocity": 0.3}, "near": near}


@pytest.mark.parametrize("seed", [0, 2, 3])
@pytest.mark.parametrize("kinds", [("RPR",), ("RRR", "RPR"), ("RPR", "RRP"), ("RPP", "RRR")], ids=str)
def test_a_cylinder_is_solved_wherever_it_stands(kinds, seed):
    tables = driven_by_cylinder(kinds, seed)
    desk, working = worked_through(tables)
    check_figures(working)
    wanted = sheetgen.solve(variant_of(tables)).results["linkage"]["balancing_force"]
    assert working.lever(1.0).equation.solution.evaluate() == pytest.approx(abs(wanted))
    assert chapter(desk, working)["cylinder"]


def test_the_flywheel_s_moment_is_apart_and_the_dynamics_agrees():
    tables = tables_of(case("shaper-flywheel"))
    tables["flywheel"]["true_motion"] = True
    results = sheetgen.solve(variant_of(tables)).results["flywheel"]
    desk, working = worked_through(tables)
    (moment,) = (load for load in working.forces.acting if getattr(load, "of_flywheel", False))
    assert moment.value == pytest.approx(-results["inertia"] * results["epsilon"])
    check = chapter(desk, working)["dynamics"]
    assert check["agrees"] and check["size"].value == pytest.approx(abs(results["driving_moment"]))


@pytest.fixture(scope="module")
def homework():
    return documents_of(sheetgen.load("35В", {"language": "en"}))


def test_the_sheet_reads_in_the_order_of_the_solution(homework):
    names = [name for name, _ in homework.sheets["2-forces"].groups[1:] if not name.endswith("_aside")]
    assert names == [
        *("loaded", "force_task", "loads"),
        *("group_4_5", "forces_4_5", "link_4"),
        *("group_2_3", "forces_2_3", "link_3", "forces_3"),
        *("crank_1", "forces_1", "lever", "reactions", "moments"),
    ]
    assert findings(homework) == []


def test_the_bodies_share_a_scale_and_each_group_has_at_most_one_for_forces(homework):
    groups = dict(homework.sheets["2-forces"].groups)
    texts = {
        name: "".join(s.text for s in primitives(shapes) if isinstance(s, Text)) for name, shapes in groups.items()
    }
    assert len({found for text in texts.values() for found in re.findall(r"μl\W*(\d+)", text)}) == 1
    scales = [
        {s.tag.scale for s in primitives(groups[n]) if isinstance(s, Line) and s.tag}
        for n in ("forces_2_3", "forces_3")
    ]
    assert scales[0] == scales[1] and "9.994" in texts["force_task"]


def test_the_chapter_says_only_what_applies(homework):
    blocks = homework.note.blocks
    text = " ".join(
        b.markup if isinstance(b, Formula) else b.text for b in blocks if isinstance(b, Formula | Paragraph)
    )
    forces = text[text.index("d’Alembert") :]
    assert not re.search(r"measured on|both ends|h_\{\d", forces) and redo_arithmetic(homework.note) > 50
    assert min(map(float, re.findall(r"\] = ([\d.]+)\\;\\unit\{mm\}", forces))) >= 2
    (table,) = (b.table for b in blocks if isinstance(b, CaptionedTable) and b.caption.startswith("Reactions"))
    assert ["$F_{45}$", "$E$"] in [list(row[:2]) for row in table.rows] and not any("–" in row for row in table.rows)


def test_a_released_scale_name_still_sets_its_figure():
    style = {"style.scales.group_4_5": 200, "style.scales.forces_3": 0.2, "style.scales.forces_4": 1}
    scales = force_scales(*worked_through(sheetgen.load("35В", style)))
    assert [scales.of[name] for name in ("link_4", "link_3", "forces_3")] == ["group_4_5", "bodies", "forces_3"]
    assert "forces_4" in scales.ladders

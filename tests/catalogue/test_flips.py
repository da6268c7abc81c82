"""Each flip changes the mechanism as it says, and the user is told of it."""

from contextlib import suppress

import pytest

import sheetgen
from sheetgen.catalogue.entries import based_on_entry, entry_tables, task_files
from sheetgen.catalogue.flips import flip_choices, flipped
from sheetgen.catalogue.linkage import mechanism_of
from sheetgen.drafting.shapes import Text, primitives
from sheetgen.topics.linkage.solution import solve_mechanism

from support import documents_of, example_tables, variant_of


def linkage(tables):
    return sheetgen.solve(variant_of(tables)).results["linkage"]


def place(entry, what, name):
    return complex(*linkage(flipped(entry_tables(entry), what) if what else entry_tables(entry))["points"][name]["r"])


@pytest.mark.parametrize(("what", "rates"), [("rotation", (-16, -70)), ("Epsilon", (16, -70))])
def test_rotation(what, rates):
    crank = linkage(based_on_entry({"task": "12Б", "flip": what}))["links"]["1"]
    assert (crank["omega"], crank["epsilon"]) == rates


@pytest.mark.parametrize("what", ["assembly", "assembly:2", "assembly 3", "assembly3"])
def test_assembly_mirrors_the_slider_about_the_crank_pin(what):
    assert place("3А", what, "C") + place("3А", "", "C") == pytest.approx(2 * 0.05)


def test_assembly_picked_by_hints_changes_in_that_group_alone():
    tables = example_tables("six-bar")
    before, after = (linkage(t)["points"] for t in (tables, flipped(tables, "assembly:5")))
    assert after["C"] == before["C"]
    assert after["F"]["r"][0] + before["F"]["r"][0] == pytest.approx(2 * before["E"]["r"][0])


def test_guide_turns_by_a_right_angle():
    assert place("1А", "guide:3", "C").real == pytest.approx(0)
    assert place("3А", "guide:5", "E").imag == pytest.approx(0.3)
    pin, slider, block = (place("3Б", "guide:4", name) for name in "BCE")
    assert ((block - pin) / (slider - pin)).real == pytest.approx(0)


def test_side_mirrors_a_guide():
    assert place("12А", "side:5", "E").real == pytest.approx(-0.35)
    assert place("11А", "side:5", "E").imag == pytest.approx(-0.2)
    before, after = (place("10А", what, "E") for what in ("", "side:5"))
    assert after.imag / after.real == pytest.approx(-before.imag / before.real)


@pytest.mark.parametrize(("entry", "name", "start", "end"), [("33А", "D", "B", "C"), ("38А", "E", "D", "C")])
def test_point_crosses_the_axis_of_its_link(entry, name, start, end):
    origin = place(entry, "", start)
    before, after = ((place(entry, w, name) - origin) / (place(entry, "", end) - origin) for w in ("", f"point:{name}"))
    assert abs(before.imag) > 0.1 and after == pytest.approx(before.conjugate())


def test_point_may_be_typed_in_cyrillic():
    assert flipped(entry_tables("38А"), "point:\u0415") == flipped(entry_tables("38А"), "point:E")


def test_point_on_the_axis_crosses_the_hinge():
    assert place("12А", "point:D", "D") + place("12А", "", "D") == pytest.approx(2 * (0.15 - 0.1j))


@pytest.mark.parametrize("entry", ["12Б", "11В", "16А", "38Г", "49Д", "10А"])
def test_load_does_the_opposite_work(entry):
    tables = entry_tables(entry)
    turned = flipped(tables, ",".join(f"load:{load['link']}" for load in tables["load"]))
    with_load, against, without = (linkage(t)["balancing_moment"] for t in (tables, turned, tables | {"load": []}))
    assert abs(with_load - without) > 1 and against - without == pytest.approx(without - with_load)


@pytest.mark.parametrize("what", ["rotation", "assembly:2", "guide:5", "side:5", "point:D", "load:5"])
def test_two_flips_undo_each_other(what):
    tables = entry_tables("36А")
    twice = flipped(flipped(tables, what), what)
    assert linkage(twice)["balancing_moment"] == pytest.approx(linkage(tables)["balancing_moment"])
    assert tables == entry_tables("36А")


def test_sized_linkage_flips_its_rotation_and_not_its_shape():
    tables = example_tables("sized-shaper")
    assert linkage(flipped(tables, "rotation"))["links"]["1"]["omega"] == -linkage(tables)["links"]["1"]["omega"]
    assert {choice.partition(":")[0] for choice in flip_choices(tables)} == {"rotation", "load"}


@pytest.mark.parametrize(
    ("entry", "what", "said"),
    [
        ("3А", "load", "write one of: load:3, load:5"),
        ("3А", "assembly:5", "these can: rotation, epsilon, assembly:2, guide:3"),
        ("3А", "", "cannot be flipped"),
        ("3А", "point:C", "cannot be flipped"),
        ("1А", "side:3", "guide:3 turns it"),
        ("shaper", "load", "varies over the turn"),
    ],
)
def test_refusals(entry, what, said):
    with pytest.raises(sheetgen.InputError, match=said):
        flipped(entry_tables(entry), what)


def test_resistance_at_rest_has_no_direction():
    with pytest.raises(sheetgen.InputError, match="at rest"):
        based_on_entry({"task": "3А", "given": {"phi1": 0}, "flip": ["load:3"]})


def test_every_change_of_shape_that_an_assumption_offers_assembles_in_some_variant():
    def assembles(entry, what):
        try:
            return bool(solve_mechanism(mechanism_of(flipped(entry_tables(entry), what))))
        except sheetgen.InputError:
            return False

    for task in task_files():
        offered = {item.get("flip", "") for item in entry_tables(f"{task}А")["source"]["assumed"]}
        for what in (what for what in offered if what.startswith(("assembly", "guide", "side", "point"))):
            assert any(assembles(f"{task}{letter}", what) for letter in "АЕБ"), (task, what)


def test_changes_from_the_catalogue_are_named():
    own = {"task": "3А", "flip": ["rotation", "load:5"], "given": {"lAB": 0.09}, "link": {"4": {"mass": 2}}}
    warnings = sheetgen.solve(variant_of(based_on_entry(own))).warnings
    assert "F3 resists" in warnings[1].text() and "F5 resists" not in warnings[1].text()
    assert warnings[-1].text() == (
        "Changed here from the catalogue’s entry: lAB, the direction of rotation, "
        "the direction of the load on link 5, the links."
    )


def test_guide_whose_angle_has_a_unit_is_turned():
    tables = entry_tables("3А")
    for slide in tables["slide"]:
        slide["angle"] = f"{slide.get('angle', 0)}°"
    points = sheetgen.solve(variant_of(flipped(tables, "guide:5"))).results["linkage"]["points"]
    assert points["E"]["r"][1] == pytest.approx(0.3)


@pytest.mark.parametrize("name", ["two-drives", "driving-slider"])
def test_rotation_reverses_every_velocity_whatever_drives_the_linkage(name):
    tables = example_tables(name)
    before, after = (linkage(t)["points"] for t in (tables, flipped(tables, "rotation")))
    assert any(any(point["v"]) for point in before.values())
    for point in before:
        assert after[point]["v"] == pytest.approx([-part for part in before[point]["v"]])


def test_a_larger_group_takes_each_of_its_assemblies_in_turn():
    tables, seen = example_tables("class-three"), []
    while (number := linkage(tables)["structure"]["groups"][0]["assembly"]) not in seen:
        seen.append(number)
        tables = flipped(tables, "assembly:3")
    assert len(seen) > 1 and sorted(seen) == list(range(1, len(seen) + 1)) and number == seen[0]


@pytest.mark.parametrize("name", ["two-drives", "driving-slider", "class-four", "six-bar", "shaper", "engine"])
def test_every_flip_on_offer_changes_the_result_or_is_refused(name):
    tables = example_tables(name)
    for key in ("cycle", "flywheel", "cam", "gears"):
        tables.pop(key, None)
    for what in flip_choices(tables):
        with suppress(sheetgen.InputError):
            assert linkage(flipped(tables, what)) != linkage(tables), what


def test_the_sheet_states_the_speed_with_the_sign_it_was_solved_with():
    sheet = documents_of(sheetgen.load("12Б", {"flip": ["rotation"]})).sheets["1-kinematics"]
    task = "".join(shape.text for shape in primitives(dict(sheet.groups)["task"]) if isinstance(shape, Text))
    assert "ω1=−16" in task.replace(" ", "") and "ε1=−70" in task.replace(" ", "")

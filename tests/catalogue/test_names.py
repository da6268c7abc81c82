"""Names of entries, and files that start from an entry."""

import pytest

import sheetgen
from sheetgen.catalogue.entries import based_on_entry, entry_tables, expand

from support import variant_of


def refused(function, argument):
    with pytest.raises(sheetgen.InputError) as caught:
        function(argument)
    return str(caught.value)


def solved(tables):
    return sheetgen.solve(variant_of(based_on_entry(tables)))


@pytest.mark.parametrize("typed", ["12Б", "12б", "12-Б", "12.2", "12 б", "12–Б", "012Б", "12,2", " 12Б "])
def test_spellings_of_one_entry(typed):
    assert expand(typed) == ["12Б"]


@pytest.mark.parametrize(("typed", "meant"), [("12A", "12А"), ("12c", "12В"), ("12V", "12В"), ("12G", "12Г")])
def test_latin_letter_with_one_reading(typed, meant):
    assert expand(typed) == [meant]


@pytest.mark.parametrize(("typed", "readings"), [("12B", "12Б 12В"), ("12d", "12Г 12Д"), ("12E", "12Д 12Е")])
def test_latin_letter_with_two_readings_gets_a_question(typed, readings):
    assert "Do you mean {} or {}?".format(*readings.split()) in refused(expand, typed)


def test_names_of_several_entries():
    assert expand("7") == ["7А", "7Б", "7В", "7Г", "7Д", "7Е"]
    assert len(set(expand("booklet"))) == 408
    assert expand("ALL") == expand("booklet") + expand("machines")
    assert expand("Drawing press") == ["drawing-press"]


@pytest.mark.parametrize("typed", ["12.toml", "12Б.toml", "shaper.toml", "my/12", "", "1234"])
def test_a_file_is_no_entry(typed):
    assert expand(typed) is None


@pytest.mark.parametrize(("typed", "said"), [("69А", "1 to 68"), ("0", "1 to 68"), ("12Ж", "“Ж”"), ("12.7", "“7”")])
def test_no_such_task_or_variant(typed, said):
    assert said in refused(expand, typed)


@pytest.mark.parametrize("named", [{"task": 12, "variant": "б"}, {"task": "12", "variant": 2}, {"task": "12Б"}])
def test_file_names_an_entry(named):
    assert based_on_entry(named) == entry_tables("12Б")


@pytest.mark.parametrize(
    ("named", "said"),
    [
        ({"task": 12}, "task: task 12 has six variants"),
        ({"variant": "Б"}, "variant: a variant belongs"),
        ({"task": 12, "variant": "B"}, "variant: the Latin letter"),
        ({"task": 12, "variant": ""}, "variant: there is no variant"),
        ({"task": "12Б", "variant": "В"}, "variant: 12Б already names"),
        ({"task": 99, "variant": "Б"}, "task: there is no task 99"),
        ({"task": "all"}, "task: “all” is not"),
        ({"task": [1]}, "task: “[1]” is not"),
    ],
)
def test_file_names_an_entry_badly(named, said):
    assert refused(based_on_entry, named).startswith(said)


def test_file_overrides_key_by_key():
    own = {"given": {"lAB": 0.08}, "drive": {"rpm": 60}, "link": {"5": {"points": {"S5": False}, "centre": False}}}
    linkage = solved({"task": "12Б", **own}).results["linkage"]
    assert abs(complex(*linkage["points"]["B"]["v"])) == pytest.approx(0.08 * 6.283185307)
    assert linkage["links"]["1"]["epsilon"] == 70
    assert "S5" not in linkage["points"]


def test_slide_and_load_take_the_place_of_those_on_the_same_link():
    own = {"slide": {"link": 3, "through": [0, 0.02]}, "load": [{"link": 5, "force": [0, 7]}]}
    solution = solved({"task": "3А", **own})
    points = solution.results["linkage"]["points"]
    assert (points["C"]["r"][1], points["E"]["r"][0]) == pytest.approx((0.02, 0.3))
    loads = solution.topics["linkage"].mechanism.loads
    assert [(x.link, x.point, x.force, x.resisting_force) for x in loads] == [(5, "E", 7j, 0), (3, "C", 0, 6000)]
    assert solved({"task": "3А", "load": []}).topics["linkage"].mechanism.loads == ()


@pytest.mark.parametrize("link", ["2", "3"])
def test_assembly_is_overridden_by_either_link_of_its_group(link):
    assert solved({"task": "3А", "assembly": {link: -1}}).results["linkage"]["points"]["C"]["r"][0] < 0

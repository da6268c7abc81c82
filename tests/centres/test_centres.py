"""The construction uses positions alone, so the solver's velocities are an independent check of it."""

import math
from dataclasses import replace

import pytest

import sheetgen
from sheetgen import api
from sheetgen.drafting.shapes import Text, primitives

from random_linkages import KIND_PAIRS, random_linkage
from saved_sheets import redo_arithmetic
from support import ROOT, case, documents_of, findings, refusal, tables_of, variant_of


def with_centres(tables, **more):
    kept = {key: value for key, value in tables.items() if key not in ("cycle", "flywheel")}
    return variant_of(kept | {"centres": {}} | more)


def slider_crank(angle):
    return {"sizing": {"kind": "slider-crank", "stroke": 0.2, "rod": 0.3}, "drive": {"angle": angle, "omega": 10}}


def checked(tables):
    results = sheetgen.solve(with_centres(tables)).results
    centres, linkage = results["centres"], results["linkage"]
    assert centres["links"].keys() == linkage["links"].keys()
    for number, link in centres["links"].items():
        assert link["omega"] == pytest.approx(linkage["links"][number]["omega"], rel=1e-7, abs=1e-7)
    for name, point in centres["points"].items():
        assert point["v"] == pytest.approx(linkage["points"][name]["v"], rel=1e-7, abs=1e-7)
    return centres


def own_documents(tables, **more):
    """Without the linkage's sheets, which take most of the time."""
    solution = sheetgen.solve(with_centres(tables, **more))
    return api.documents_of(replace(solution, topics={"centres": solution.topics["centres"]}))


def lettering(documents):
    (sheet,) = documents.sheets.values()
    return " ".join(shape.text for shape in primitives(sheet.shapes) if isinstance(shape, Text))


def test_five_rods_as_published():
    """Problem 71 of the source: AP = 15 cm, BP = 12 cm, EP = 1.5 cm, and ω = 2, 3, 4, 1."""
    links = checked(tables_of(case("five-rods")))["links"]
    assert [abs(links[number]["omega"]) for number in "2345"] == pytest.approx([2, 3, 4, 1])
    assert math.dist(links["2"]["centre"], (0, 0.09)) == pytest.approx(0.15)
    assert math.dist(links["2"]["centre"], (0, 0)) == pytest.approx(0.12)
    assert math.dist(links["4"]["centre"], (0.06, 0.03)) == pytest.approx(0.015)


@pytest.mark.parametrize("kinds", KIND_PAIRS, ids="-".join)
def test_random_linkages(kinds):
    for seed in range(6):
        checked(random_linkage(kinds, seed))


@pytest.mark.parametrize("seed", range(5))
def test_long_chains(seed):
    checked(random_linkage(("RRR", "RPR", "RRP", "PRP", "RPP", "RRR"), seed))


@pytest.mark.parametrize(
    "name", ["compressor", "six-bar-slotted-coupler", "slotted-rocker-yoke", "shaper-offset-slot", "screen-class-three"]
)
def test_reference_cases(name):
    checked(tables_of(case(name)))


def test_a_rod_that_translates_has_its_centre_at_infinity():
    assert checked(slider_crank(90))["links"]["2"] == {"centre": None, "omega": 0}


def test_at_a_dead_centre_the_rod_turns_about_the_slider():
    assert checked(slider_crank(0))["links"]["2"]["centre"] == pytest.approx([0.4, 0])


def test_a_shaper_at_its_extreme_and_upright_positions():
    sizing = {"kind": "shaper", "stroke": 0.4, "swing": 60, "centres": 0.2, "rod": 0.2}
    for angle in (-30, 90, 210, 270):
        checked({"sizing": sizing, "drive": {"angle": angle, "omega": 5}})


def test_a_dyad_between_two_links_on_one_pivot_needs_relative_centres():
    """The perpendiculars at its hinges pass through the pivot whatever the speeds, so they settle nothing."""
    spans = {
        "1": ("A", "B", 0.2),
        "3": ("D", "C", 0.3),
        "5": ("A", "F", 0.3),
        "6": ("B", "G", 0.3),
        "7": ("F", "G", 0.25),
    }
    links = {number: {"points": {first: 0, second: length}} for number, (first, second, length) in spans.items()}
    links |= {"2": {"points": {"B": 0, "C": 0.4, "E": [0.2, 0.1]}}, "4": {"points": {"E": 0, "F": 0.35}}}
    tables = {"frame": {"A": [0, 0], "D": [0.4, 0]}, "link": links, "drive": {"angle": 70, "omega": 4}}
    assert checked(tables)["relative"]
    assert redo_arithmetic(own_documents(tables).note) >= 10


def test_the_example():
    documents = documents_of(ROOT / "variants" / "examples" / "five-rods-centres.toml")
    assert list(documents.sheets) == ["1-kinematics", "2-centres"]
    assert documents.sheets["2-centres"].width < 841
    assert findings(documents) == []


@pytest.mark.parametrize(("angle", "mark"), [(90, "∞"), (89.9, "Beyond the drawing")])
def test_centres_off_the_paper_are_marked(angle, mark):
    documents = own_documents(slider_crank(angle), language="en")
    assert mark in lettering(documents)
    assert findings(documents) == []


@pytest.mark.parametrize(
    ("name", "language", "notation"),
    [
        ("six-bar-slotted-coupler", "ru", "bmstu"),
        ("slotted-rocker-yoke", "uk", "classic"),
        ("shaper-offset-slot", "en", "bmstu"),
    ],
)
def test_sheet_and_note(name, language, notation):
    documents = own_documents(tables_of(case(name)), language=language, style={"notation": notation})
    assert len(documents.sheets) == 1 and findings(documents) == []
    assert redo_arithmetic(documents.note) >= 4


def test_the_centres_give_up_their_letter_to_the_users_points():
    tables = slider_crank(50) | {"link": {"2": {"points": {"P2": 0.1}}}}
    assert "Q" in lettering(own_documents(tables, language="en"))


def test_refusals():
    assert "file has none" in refusal({"centres": {}})
    assert "centres.scale" in refusal(slider_crank(30) | {"centres": {"scale": 1}})

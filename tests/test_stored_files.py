"""What users stored in format 1 must open in every later release. Never edit tests/data/format-1; only add to it."""

import pytest

import sheetgen
from sheetgen.documents import compose
from sheetgen.drafting.shapes import Text, primitives
from sheetgen.roster.reading import read_roster

from saved_sheets import redo_arithmetic
from support import DATA

STORED = DATA / "format-1"


@pytest.mark.parametrize("path", sorted((STORED / "variants").glob("*.toml")), ids=lambda path: path.stem)
def test_variant_solves(path):
    results = sheetgen.solve(path).results
    assert results and all(results.values())


def test_roster_opens():
    first, second = read_roster(STORED / "roster.csv").students
    cranks = [sheetgen.solve(sheetgen.load(s.source, s.overrides)).results["linkage"] for s in (first, second)]
    assert [crank["links"]["1"]["angle"] for crank in cranks] == pytest.approx([120, 75])
    assert [abs(complex(*crank["points"]["B"]["r"])) for crank in cranks] == pytest.approx([0.1, 0.1105])


@pytest.mark.parametrize("name", ["from-entry", "class-three"])
def test_copied_templates_still_fill(name):
    solution = sheetgen.solve(
        sheetgen.load(STORED / "variants" / f"{name}.toml", {"style.questions": True, "language": "ru"})
    )
    documents = compose(solution.variant, solution.topics, STORED / "templates")
    assert redo_arithmetic(documents.note) >= 20
    assert "Скорости" in {s.text for s in primitives(documents.sheets["1-kinematics"].shapes) if isinstance(s, Text)}


@pytest.mark.sweep
@pytest.mark.parametrize("path", sorted((STORED / "variants").glob("*.toml")), ids=lambda path: path.stem)
def test_copied_templates_of_the_other_topics_still_fill(path):
    solution = sheetgen.solve(sheetgen.load(path, {"language": "ru"}))
    documents = compose(solution.variant, solution.topics, STORED / "topic-templates")
    assert redo_arithmetic(documents.note) >= 3

"""What users stored in format 1 must open in every later release, and give the results that it gave.

Never edit tests/data/format-1; only add to it. tests/data/released has the results and phrase names of commit efdc3c6.
"""

import json

import pytest

import sheetgen
from sheetgen import api
from sheetgen.drafting.shapes import Text, primitives
from sheetgen.note.overrides import overridden
from sheetgen.teaching.roster.reading import read_roster

from saved_sheets import redo_arithmetic
from support import DATA, ROOT

STORED = DATA / "format-1"


def released(name):
    return json.loads((DATA / "released" / f"{name}.json").read_text(encoding="utf-8"))


def differences(frozen, found, path="results"):
    """A later release may add keys, but every frozen value stays."""
    if isinstance(frozen, dict) and isinstance(found, dict):
        for key, value in frozen.items():
            yield from differences(value, found.get(key, "absent"), f"{path}.{key}")
    elif isinstance(frozen, list) and isinstance(found, list) and len(frozen) == len(found):
        for index, pair in enumerate(zip(frozen, found, strict=True)):
            yield from differences(*pair, f"{path}.{index}")
    elif found != (pytest.approx(frozen, rel=1e-6, abs=1e-7) if isinstance(frozen, float) else frozen):
        yield path, frozen, found


FOLDERS = {"format-1": STORED / "variants", "examples": ROOT / "variants" / "examples", "machines": "", "booklet": ""}
RESULTS = {kind: released(kind) for kind in FOLDERS}


@pytest.mark.parametrize(("kind", "name"), [(kind, name) for kind, frozen in RESULTS.items() for name in frozen])
def test_results_are_those_of_the_release(kind, name):
    source = FOLDERS[kind] / f"{name}.toml" if FOLDERS[kind] else name
    assert list(differences(RESULTS[kind][name], json.loads(sheetgen.solve(source).to_json()))) == []


def test_every_stored_variant_has_frozen_results():
    assert {path.stem for path in (STORED / "variants").glob("*.toml")} == RESULTS["format-1"].keys()


def test_the_comparison_sees_a_changed_a_lost_and_a_surplus_value():
    found = differences({"a": 1.0, "b": {"c": "x"}, "d": [1.0]}, {"a": 1.00001, "b": {}, "d": [1.0, 2.0], "new": 0})
    assert [path for path, *_ in found] == ["results.a", "results.b.c", "results.d"]


def test_a_copy_of_every_released_phrase_is_accepted(tmp_path):
    (tmp_path / "ru").mkdir()
    for name, keys in released("phrases").items():
        (tmp_path / "ru" / f"{name}.toml").write_text("".join(f'{key} = "own"\n' for key in keys), encoding="utf-8")
    assert overridden("ru", tmp_path)("linkage.sheet.velocity") == "own"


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
    documents = api.documents_of(solution, STORED / "templates")
    assert redo_arithmetic(documents.note) >= 20
    assert "Скорости" in {s.text for s in primitives(documents.sheets["1-kinematics"].shapes) if isinstance(s, Text)}


@pytest.mark.sweep
@pytest.mark.parametrize("path", sorted((STORED / "variants").glob("*.toml")), ids=lambda path: path.stem)
def test_copied_templates_of_the_other_topics_still_fill(path):
    solution = sheetgen.solve(sheetgen.load(path, {"language": "ru"}))
    documents = api.documents_of(solution, STORED / "topic-templates")
    assert redo_arithmetic(documents.note) >= 3

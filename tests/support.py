"""What several test modules share: the reference data, and variants written as Python tables."""

import json
import tomllib
from pathlib import Path

import pytest

import sheetgen
from sheetgen import api
from sheetgen.catalogue.keys import read_variant
from sheetgen.drafting.inspector import inspect

ROOT = Path(__file__).parent.parent
DATA = Path(__file__).parent / "data"


def case(name):
    return DATA / "cases" / f"{name}.toml"


def tables_of(path):
    return tomllib.loads(path.read_text(encoding="utf-8"))


def example_tables(name):
    return tables_of(ROOT / "variants" / "examples" / f"{name}.toml")


def expected(name):
    return json.loads((DATA / "cases" / f"{name}.expected.json").read_text(encoding="utf-8"))


def published(identifier):
    examples = json.loads((DATA / "published-examples.json").read_text(encoding="utf-8"))
    return next(example for example in examples if example["id"] == identifier)


def assert_published(example, found):
    """Every value that the source prints, within the source's tolerance."""
    for key, value in example["published"].items():
        assert found[key] == pytest.approx(value, abs=example["abs_tolerance"][key], rel=0), key


def assert_subset(wanted, found, tolerance=1e-6, path=""):
    if isinstance(wanted, dict):
        for key, value in wanted.items():
            assert_subset(value, found[key], tolerance, f"{path}.{key}")
    else:
        assert found == pytest.approx(wanted, rel=tolerance, abs=tolerance), path


def variant_of(tables, name="variant"):
    return read_variant(tables, name)


def documents_of(source):
    """The sheets and the note as shapes and blocks, with nothing written."""
    solution = sheetgen.solve(source)
    return api.documents_of(solution)


def findings(documents):
    return [(name, finding) for name, page in documents.sheets.items() for finding in inspect(page)]


def refusal(source):
    """The message for a variant that must not solve."""
    with pytest.raises(sheetgen.InputError) as caught:
        sheetgen.solve(variant_of(source) if isinstance(source, dict) else source)
    return str(caught.value)

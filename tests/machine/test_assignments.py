"""Real assignments give their authors' results, and come out as the set that is handed in."""

import json

import numpy as np
import pytest

import sheetgen
from sheetgen.catalogue.entries import entry_tables
from sheetgen.documents.set import desk_for
from sheetgen.topics.cycle.model import Model

from support import DATA, documents_of, findings, variant_of

FOLDER = DATA / "assignments"
MACHINES = ["feeder", "forging-manipulator", "forging-press", "pneumatic-lift"]
EXAMPLES = ["shaper", "slotter", "drawing-press", "swinging-conveyor", "well-pump", "compressor", "v-engine", "screen"]
SHEETS = {
    "bmstu": ["1-motion", "2-forces", "3-gears", "4-cam"],
    "classic": ["1-kinematics", "2-forces", "3-flywheel", "4-gears", "5-cam"],
}


def assert_holds(wanted, found, tolerance, path=""):
    """A reaction is looked for by its links, and a vector's error is taken against its length."""
    if isinstance(wanted, dict):
        for key, value in wanted.items():
            assert_holds(value, found[key], tolerance, f"{path}.{key}")
    elif path.endswith("reactions"):
        for reaction in wanted:
            (own,) = [each for each in found if (each["on"], each["from"]) == (reaction["on"], reaction["from"])]
            assert complex(*own["force"]) == pytest.approx(complex(*reaction["force"]), rel=tolerance), reaction
    else:
        assert found == pytest.approx(wanted, rel=tolerance), path


def assert_as_published(name, source):
    wanted = json.loads((FOLDER / f"{name}.expected.json").read_text(encoding="utf-8"))
    del wanted["source"]
    tolerance = wanted.pop("tolerance")
    assert_holds(wanted, sheetgen.solve(source).results, tolerance)


@pytest.mark.parametrize("name", [*MACHINES, "cam-two-laws"])
def test_an_assignment_as_it_was_typed(name):
    assert_as_published(name, FOLDER / f"{name}.toml")


@pytest.mark.parametrize("name", MACHINES)
def test_its_entry_in_the_catalogue(name):
    assert_as_published(name, variant_of(entry_tables(name)))


def in_set(name, chosen, **more):
    return variant_of(entry_tables(name) | {"style": {"set": chosen}} | more)


def test_a_set_changes_no_result():
    results = [sheetgen.solve(in_set("pneumatic-lift", chosen)).results for chosen in ("topics", *SHEETS)]
    assert results[0] == results[1] == results[2]


@pytest.mark.parametrize("name", MACHINES[:2])
def test_a_whole_project_is_four_clean_sheets_and_a_note_of_the_usual_length(name):
    documents = documents_of(FOLDER / f"{name}.toml")
    assert list(documents.sheets) == SHEETS["bmstu"]
    assert {(page.width, page.height) for page in documents.sheets.values()} == {(841, 594)}
    assert findings(documents) == []
    assert 35 <= len(documents.note_pages) <= 60


@pytest.mark.sweep
@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.parametrize("chosen", SHEETS)
def test_a_named_machine_in_either_set(name, chosen):
    language = ("ru", "uk", "en")[EXAMPLES.index(name) % 3]
    documents = documents_of(in_set(name, chosen, language=language))
    assert list(documents.sheets) == SHEETS[chosen]
    assert findings(documents) == []


@pytest.mark.sweep
@pytest.mark.parametrize("name", MACHINES)
@pytest.mark.parametrize(("chosen", "language"), [("bmstu", "uk"), ("classic", "en")])
def test_a_real_machine_in_either_set(name, chosen, language):
    documents = documents_of(in_set(name, chosen, language=language))
    assert list(documents.sheets) == SHEETS[chosen][: None if name in MACHINES[:2] else -2]
    assert findings(documents) == []


def test_the_curves_of_a_carried_load_are_its_own_weight_and_inertia():
    """The lift's 100 kg hang 0.2 m from the lever's pivot, so its work is m·g times its rise."""
    solution = sheetgen.solve(FOLDER / "pneumatic-lift.toml")
    sample = solution.topics["motion"].turn.fine
    model = Model(desk_for(solution.variant), sample, 1)
    ((weight, inertia),) = model.carried_curves()
    rise = sample.motion.position(1, "K").imag
    assert inertia.values == pytest.approx(100 * 0.2**2)
    assert np.trapezoid(weight.values, model.reference.gone) == pytest.approx(-981 * (rise[-1] - rise[0]), rel=1e-4)

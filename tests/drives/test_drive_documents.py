"""The sheets and chapters of the Geneva drive, the Cardan joint, the belt and the friction drive."""

import pytest

from saved_sheets import redo_arithmetic
from support import documents_of, example_tables, findings, variant_of

BARE = {"journals": None, "journal_friction": None}
UNLOADED = {"moment": None, "inertia": None, "slot_friction": None, **BARE}
EXAMPLES = ["geneva", "geneva-offset", "cardan", "cardan-double", "belt", "friction-drive", "friction-cones"]
OTHERS = [
    (
        "geneva",
        "uk",
        {"motion_time": None, "dwell_time": None, "slots": 6, "pins": 2, "rpm": 40, "study": True, **UNLOADED},
    ),
    ("geneva-offset", "en", {"clockwise": False, "dwell_time": 1.2}),
    ("cardan-double", "uk", {"angle": [30, 15], "phase": 25, "layout": "W", "moment": 80, "rpm": -500}),
    ("cardan", "en", {"position": 270}),
    ("belt", "uk", {"crossed": True, "stress": None, "grip_margin": 1.3, "rpm": -500}),
    (
        "belt",
        "en",
        {"radii": [0.2, 0.08], "moment": 15, "groove_angle": 40, "density": None, "thickness": None, **BARE},
    ),
    ("friction-drive", "uk", {"stress": None, "grip_margin": 1.5, "modulus": [2e11, 6e9], "friction": 0.3}),
    ("friction-drive", "en", {"stress": None, "force": 8200, "width_ratio": None, "width": 0.03, **BARE}),
    pytest.param("friction-cones", "uk", {"shaft_angle": 60, "radii": [0.12, 0.07], **BARE}, marks=pytest.mark.sweep),
    pytest.param("friction-cones", "en", {"shaft_angle": 110}, marks=pytest.mark.sweep),
]


def example(name, changes, **top):
    tables = example_tables(name)
    topic = list(tables)[-1]
    tables[topic] = {key: value for key, value in (tables[topic] | changes).items() if value is not None}
    return variant_of(tables | top)


def check(documents):
    assert len([name for name in documents.sheets if not name.endswith("study")]) == 1
    assert findings(documents) == [] and documents.warnings == ()
    assert "task" in dict(next(iter(documents.sheets.values())).groups)
    assert redo_arithmetic(documents.note) >= 8


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples(name):
    check(documents_of(example(name, {})))


@pytest.mark.parametrize(("name", "language", "changes"), OTHERS)
def test_other_drives_languages_and_notation(name, language, changes):
    style = {"notation": "classic" if language == "uk" else "bmstu"}
    check(documents_of(example(name, changes, language=language, style=style)))

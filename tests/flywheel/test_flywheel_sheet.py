"""What the flywheel's sheet states."""

import pytest

import sheetgen
from sheetgen.drafting.shapes import Text, primitives

from machines import slider_crank
from saved_sheets import redo_arithmetic
from support import case, documents_of, expected, findings, variant_of


def test_flywheel_on_a_faster_shaft_states_both_inertias():
    reduced = expected("shaper-flywheel")["flywheel"]["inertia"]
    sheets = documents_of(sheetgen.load(case("shaper-flywheel"), {"flywheel.ratio": 10})).sheets
    shapes = dict(sheets["4-flywheel"].groups)["results"]
    printed = " ".join(shape.text for shape in primitives(shapes) if isinstance(shape, Text))
    assert all(f"{inertia:.4g}".replace(".", ",") in printed for inertia in (reduced, reduced / 100))


@pytest.mark.parametrize(
    "flywheel",
    [
        {"delta": 0.05, "method": "mertsalov", "shape": "disc", "true_motion": True},
        {"inertia": 30, "drag": {"moment": 40}},
    ],
    ids=["mertsalov", "given"],
)
def test_each_construction_is_clean_and_true_to_its_arithmetic(flywheel):
    tables = slider_crank(50, {"link": 3, "point": "C", "resisting_force": 2500, "stroke": "left"}, -10)
    tables["link"]["3"]["mass"] = 20
    tables["drive"]["epsilon"] = 3
    documents = documents_of(variant_of(tables | {"flywheel": flywheel}))
    assert list(documents.sheets)[2:] == ["3-flywheel"]
    assert not [finding for finding in findings(documents) if "flywheel" in finding[0]]
    assert ("graph_energy" if "method" in flywheel else "fluctuation") in dict(documents.sheets["3-flywheel"].groups)
    assert redo_arithmetic(documents.note) > 30

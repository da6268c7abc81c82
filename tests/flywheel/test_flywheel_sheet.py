"""What the flywheel's sheet states."""

import pytest

import sheetgen
from sheetgen import api
from sheetgen.drafting.shapes import Arc, Text, primitives
from sheetgen.drafting.sheet import panels_of

from machines import slider_crank
from saved_sheets import redo_arithmetic
from support import case, documents_of, example_tables, expected, findings, variant_of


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


def test_the_scheme_has_both_extreme_positions():
    reports = api.reports_of(sheetgen.solve(variant_of(example_tables("air-pump"))))[1]
    scheme = next(panel for panel in panels_of(reports["flywheel"].sheets[1].parts) if panel.name == "scheme")
    pins = [shape.centre for shape in scheme.draw(1000).forms[0].shapes if isinstance(shape, Arc) and shape.radius == 1]
    assert sorted(pin.real for pin in pins) == pytest.approx([-60, 60, 180, 300])

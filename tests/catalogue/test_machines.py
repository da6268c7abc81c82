"""The named machines are sound designs, and move as their descriptions say."""

import pytest

import sheetgen
from sheetgen.catalogue.entries import entry_tables, expand

from support import variant_of

PROJECTS = ["shaper", "slotter", "drawing-press", "swinging-conveyor", "well-pump", "compressor", "v-engine", "screen"]
UNREDUCED = ["compressor", "v-engine"]
REAL = ["feeder", "forging-manipulator", "forging-press", "pneumatic-lift"]
PLAIN = ["four-bar", "slider-crank", "slotted-lever", "scotch-yoke"]


def test_the_machines_are_these():
    assert expand("machines") == sorted(PROJECTS + PLAIN + REAL)


@pytest.mark.parametrize("name", PROJECTS + PLAIN)
def test_machine_solves_with_no_warning_and_uses_all_its_data(name):
    solution = sheetgen.solve(variant_of(entry_tables(name) | {"language": "en"}))
    results, given = solution.results, solution.variant.given
    assert solution.warnings == ()
    project = {"machine", "flywheel", "cam", "gears", *(["planetary"] if name not in UNREDUCED else [])}
    assert set(results) == {"linkage", "cycle", "source", *(project if name in PROJECTS else ())}
    assert results["linkage"]["lever_moment"] == pytest.approx(results["linkage"]["balancing_moment"])
    assert [key for key in given.values if not given.unit_of(key)] == []
    assert solution.variant.title.isascii() and solution.variant.title


@pytest.mark.parametrize(
    ("name", "point", "slow"),
    [("shaper", "E", 1), ("slotter", "E", -1j), ("drawing-press", "E", -1j), ("swinging-conveyor", "F", 1)],
)
def test_working_stroke_is_the_slow_one(name, point, slow):
    others = ("machine", "cycle", "flywheel", "cam", "gears", "planetary", "load")
    tables = {key: table for key, table in entry_tables(name).items() if key not in others}
    working = 0
    for angle in range(1, 360, 6):
        linkage = sheetgen.solve(variant_of(tables | {"given": tables["given"] | {"phi1": angle}})).results["linkage"]
        working += (complex(*linkage["points"][point]["v"]) / slow).real > 0
    assert working > 30

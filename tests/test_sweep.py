"""The whole catalogue and 200 random six-bars. Too slow for every run: CI asks for it with `-m sweep`."""

import pytest

import sheetgen
from sheetgen import api
from sheetgen.catalogue.entries import LETTERS, expand
from sheetgen.documents import rendering

from random_linkages import KIND_PAIRS, random_linkage
from saved_sheets import redo_arithmetic
from support import documents_of, findings, variant_of

pytestmark = pytest.mark.sweep


def is_written(entry):
    """Writing takes nearly half of a build and knows nothing of the position, so it is done once for each scheme."""
    return not entry[0].isdigit() or entry[-1] == LETTERS[int(entry[:-1]) % len(LETTERS)]


@pytest.mark.parametrize("entry", expand("all"))
def test_entry_comes_out_clean_and_checks_out(entry):
    solution = sheetgen.solve(entry)
    linkage, made = solution.results["linkage"], api.documents_of(solution)
    effort = "moment" if "lever_moment" in linkage else "force"
    assert linkage[f"lever_{effort}"] == pytest.approx(linkage[f"balancing_{effort}"], rel=1e-8, abs=1e-7)
    assert redo_arithmetic(made.note) >= 20
    assert findings(made) == []
    if entry[0].isdigit():
        assert list(made.sheets) == ["1-kinematics", "2-forces"]
    if is_written(entry):
        files = dict(rendering.render(made))
        assert all(files[name] for name in (*(f"{sheet}.dxf" for sheet in made.sheets), "note.pdf", "note.docx"))


@pytest.mark.parametrize("seeds", [range(4), range(4, 8)], ids=str)
def test_95_per_cent_of_random_six_bars_are_clean(seeds):
    faulty = []
    for kinds in KIND_PAIRS:
        for seed in seeds:
            made = documents_of(variant_of(random_linkage(kinds, seed)))
            assert redo_arithmetic(made.note) >= 20
            faulty += [(kinds, seed)] * bool(findings(made))
    assert len(faulty) <= 5, faulty

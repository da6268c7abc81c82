"""The whole catalogue and 200 random six-bars. Too slow for every run: CI asks for it with `-m sweep`."""

import json
import shutil

import pytest

import sheetgen
from sheetgen.catalogue.entries import expand
from sheetgen.documents import rendering

from random_linkages import KIND_PAIRS, random_linkage
from saved_sheets import redo_arithmetic
from support import documents_of, findings, variant_of

pytestmark = pytest.mark.sweep


@pytest.mark.parametrize("entry", expand("all"))
def test_entry_builds_clean_and_checks_out(entry, tmp_path, monkeypatch):
    composed, render = [], rendering.render
    monkeypatch.setattr(rendering, "render", lambda made: composed.append(made) or render(made))
    folder = sheetgen.build(entry, tmp_path).folder
    linkage = json.loads((folder / "results.json").read_text(encoding="utf-8"))["linkage"]
    assert all((folder / name).stat().st_size for name in ("1-kinematics.dxf", "note.pdf", "note.docx"))
    shutil.rmtree(folder)
    assert linkage["lever_moment"] == pytest.approx(linkage["balancing_moment"], rel=1e-8, abs=1e-7)
    assert redo_arithmetic(composed[0].note) >= 20
    assert findings(composed[0]) == []


@pytest.mark.parametrize("seeds", [range(4), range(4, 8)], ids=str)
def test_95_per_cent_of_random_six_bars_are_clean(seeds):
    faulty = []
    for kinds in KIND_PAIRS:
        for seed in seeds:
            made = documents_of(variant_of(random_linkage(kinds, seed)))
            assert redo_arithmetic(made.note) >= 20
            faulty += [(kinds, seed)] * bool(findings(made))
    assert len(faulty) <= 5, faulty

"""The sheet and the note."""

import math
import re

import pytest

import sheetgen
from sheetgen.topics.gears.contour import blocking_contour

from saved_sheets import (
    audited,
    contour_points,
    librecad_likeness,
    needs_librecad,
    plain_set,
    redo_arithmetic,
    shown_dimensions,
)
from support import ROOT, case, documents_of, expected, findings, variant_of

EXAMPLES = sorted(path for path in (ROOT / "variants" / "examples").glob("gears-*.toml") if path.stem != "gears-rack")
AWKWARD = [
    ("uk", {"z": [7, 30], "module": 10}),
    ("en", {"z": [90, 240], "module": 0.5, "x": [-0.4, 0.4]}),
    ("uk", {"z": [20, 60], "module": 4, "x": [0, 0], "internal": True}),
    ("ru", {"z": [16, 24], "module": 3, "centre_distance": 13.2, "x": 0, "internal": True}),
    ("en", {"z": [14, 14], "module": 40, "choose_for": "smoothness", "pressure_angle": 25}),
]
VERDICTS = {
    "undercut": "~. (подрезаны|підрізані|are undercut)",
    "thin_tip": "меньше рекомендуемой|менша за рекомендовану|under the recommended",
    "low_contact_ratio": "не достигнуто|не досягнуто|is not reached",
    "interference": "проходит ниже|проходить нижче|passes below",
    "ring_trimmed": "срезаем|зрізаємо|we cut them back",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return sheetgen.build(case("gears-shifted"), tmp_path_factory.mktemp("gears")).folder


@pytest.mark.parametrize("source", [*EXAMPLES, *AWKWARD], ids=lambda source: getattr(source, "stem", None))
def test_one_clean_sheet_and_a_note_that_adds_up(source):
    if isinstance(source, tuple):
        source = variant_of({"language": source[0], "gears": source[1]})
    documents = documents_of(source)
    assert list(documents.sheets) == ["1-gears"]
    assert findings(documents) == [] and documents.warnings == ()
    assert redo_arithmetic(documents.note) >= 35
    prose = " ".join(getattr(block, "text", "") for block in documents.note.blocks)
    solution = sheetgen.solve(source)
    for warning in solution.warnings:
        assert re.search(VERDICTS[warning.phrase.rpartition(".")[2]], prose)
    assert not re.search(r"x = \[|\.dxf|еребира", prose)


def test_dimensions_measure_what_they_state(folder):
    measured = {}
    for text, size in shown_dimensions(audited(folder / "1-gears.dxf")):
        name, stated = re.fullmatch(r"(.+?) ?= ?([\d,]+)°?", text).groups()
        measured[name] = size
        assert measured[name] == pytest.approx(float(stated.replace(",", ".")), rel=1e-3), name
    wanted = expected("gears-shifted")["gears"]
    for key in ("r", "r_b", "r_w", "r_a", "r_f"):
        assert [measured[f"{key.replace('_', '')}{number}"] for number in (1, 2)] == pytest.approx(wanted[key])
    assert [measured["aw"], measured["αw"]] == pytest.approx([wanted["a_w"], wanted["alpha_w"]])
    assert measured["p"] == pytest.approx(3 * math.pi)


def test_each_wheel_is_saved_as_one_contour(folder):
    for number in (1, 2):
        assert len(contour_points(audited(folder / f"gear-{number}.dxf"))) > 100


@needs_librecad
def test_librecad_shows_the_same_sheet(tmp_path):
    folder = plain_set(case("gears-shifted"), tmp_path)
    assert librecad_likeness(folder / "1-gears.dxf", tmp_path) > 0.9


def test_the_blocking_contour_parts_sound_pairs_from_poor_ones():
    def solution(shifts):
        return sheetgen.solve(variant_of({"gears": {"z": [14, 33], "module": 3, "x": [shifts.real, shifts.imag]}}))

    (border,) = blocking_contour(solution(0.4 + 0.2j).topics["gears"].pair).border
    assert border[0] == border[-1]
    verdicts = []
    for point, following in zip(border[5::20], border[6::20], strict=False):
        left = 0.02j * (following - point) / abs(following - point)
        try:
            is_poor = bool(solution(point - left).warnings)
        except sheetgen.InputError:
            is_poor = True
        verdicts.append(is_poor and not solution(point + left).warnings)
    assert len(verdicts) > 10 and all(verdicts)

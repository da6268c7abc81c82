"""The built files, measured the way a teacher would measure the paper."""

import json
import math

import pypdfium2
import pytest

import sheetgen

from random_linkages import KIND_PAIRS, LARGER, OTHER_DRIVES, random_linkage
from saved_sheets import (
    audited,
    ends,
    librecad_likeness,
    members,
    needs_librecad,
    pdf_text,
    plain_set,
    redo_arithmetic,
    shown_dimensions,
    straight_vectors,
    tagged_vectors,
)
from support import ROOT, case, documents_of, findings, variant_of

CASES = ["compressor", "five-rods", "shaper-offset-slot", "six-bar-slotted-coupler", "slotted-rocker-yoke"]


def source(name):
    return case(name) if isinstance(name, str) else variant_of(random_linkage(name, 0))


def check_vectors(documents, results):
    wanted = {f"{key}:{name}": complex(*point[key]) for name, point in results["points"].items() for key in "va"}
    for reaction in results["reactions"]:
        wanted[f"F:{reaction['on']}:{reaction['from']}"] = complex(*reaction["force"])
        wanted[f"F:{reaction['from']}:{reaction['on']}"] = -complex(*reaction["force"])
    drawn = set()
    for name, value in (vector for document in documents for vector in tagged_vectors(document)):
        assert value == pytest.approx(wanted[name], rel=1e-7, abs=1e-7), name
        kind, *parts = name.split(":")
        drawn |= {name, ":".join([kind, *parts[::-1]])}
    assert {name for name, value in wanted.items() if abs(value) > 1e-6} <= drawn


def check_polygons(documents):
    """Every tip is another vector's tail, and every tail another's tip. Returns the number of plans."""
    groups = [group for document in documents for name, group in document.groups if name.upper().startswith("FORCES_")]
    for group in map(members, groups):
        sides = list(straight_vectors(group))
        circles = [e for e in group if e.dxftype() == "CIRCLE"]
        if circles:
            # The larger circle is an enlarged detail, which repeats a part of the plan.
            detail = max(circles, key=lambda circle: circle.dxf.radius).dxf
            sides = [side for side in sides if abs(sum(side) / 2 - complex(*detail.center.vec2)) > detail.radius]
        # A side moved off another is tied to its true place by two equal thin lines.
        ties = [ends(e) for e in group if e.dxftype() == "LINE" and e.dxf.layer == "DIMENSION"]
        for index, (tail, tip) in enumerate(sides):
            at_tail, at_tip = ([b - a for a, b in ties if abs(b - end) < 1e-6] for end in (tail, tip))
            shift = next((first for first in at_tail if any(abs(first - second) < 1e-6 for second in at_tip)), 0)
            sides[index] = (tail - shift, tip - shift)
        assert len(sides) >= 3
        for tail, tip in sides:
            assert min(abs(tip - other) for other, _ in sides) < 1e-5
            assert min(abs(tail - other) for _, other in sides) < 1e-5
    return len(groups)


def check_scales(documents):
    for line in (line for document in documents for line in document.modelspace().query("LINE")):
        if line.has_xdata("SHEETGEN"):
            scale = line.get_xdata("SHEETGEN")[1].value
            assert round(scale / 10 ** math.floor(math.log10(scale) + 1e-9), 9) in (1, 1.5, 2, 2.5, 3, 4, 5)


@pytest.mark.parametrize(
    "name", [*CASES, *KIND_PAIRS], ids=lambda name: name if isinstance(name, str) else "-".join(name)
)
def test_built_set(name, tmp_path):
    folder = sheetgen.build(source(name), tmp_path).folder
    results = json.loads((folder / "results.json").read_text(encoding="utf-8"))["linkage"]
    documents = [audited(path) for path in sorted(folder.glob("*.dxf"))]
    check_vectors(documents, results)
    check_scales(documents)
    loaded = name != "five-rods"
    assert (folder / "2-forces.dxf").exists() == loaded
    # The compressor's weightless crank bears only two opposite forces, which need no plan.
    assert min(check_polygons(documents), 3) == (2 if name == "compressor" else 3 * loaded)
    for path in folder.glob("*.dxf"):
        assert path.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
        pdf = pypdfium2.PdfDocument(path.with_suffix(".pdf"))
        assert [round(side * 25.4 / 72) for side in pdf[0].get_size()] == [841, 594]
        pdf.close()
    text = pdf_text(folder / "note.pdf")
    assert "Жуковськ" in text or "Жуковск" in text or not loaded
    assert not any(sign in text for sign in "\\${}^@")


@pytest.mark.parametrize("name", [*CASES, *KIND_PAIRS[::3]], ids=str)
def test_note_arithmetic(name):
    assert redo_arithmetic(documents_of(source(name)).note) >= 20


@pytest.mark.parametrize("name", ["class-three", "class-four", "driving-slider", "two-drives"])
def test_harder_example(name, tmp_path):
    built = sheetgen.build(ROOT / "variants" / "examples" / f"{name}.toml", tmp_path)
    results = json.loads((built.folder / "results.json").read_text(encoding="utf-8"))["linkage"]
    documents = [audited(path) for path in sorted(built.folder.glob("*.dxf"))]
    check_vectors(documents, {"reactions": []} | results)
    assert check_polygons(documents) == {"two-drives": 0, "driving-slider": 3}.get(name, 2)
    assert not any(sign in pdf_text(built.folder / "note.pdf") for sign in "\\${}^@")
    assert not built.warnings


HARDER = [*((kinds, 0) for kinds in LARGER[1:5] + LARGER[7:]), *OTHER_DRIVES[2::2]]


@pytest.mark.parametrize("index", range(len(HARDER)))
def test_harder_note_arithmetic(index):
    tables = random_linkage(*HARDER[index]) | {"language": ("ru", "uk", "en")[index % 3]}
    assert redo_arithmetic(documents_of(variant_of(tables)).note) >= 15


def test_screen_sheets_are_clean():
    assert findings(documents_of(case("screen-class-three"))) == []


def test_frame_dimensions_show_true_sizes(tmp_path):
    document = audited(sheetgen.build(case("six-bar-slotted-coupler"), tmp_path).folder / "1-kinematics.dxf")
    measured = {text: size for text, size in shown_dimensions(document) if text.isdigit()}
    assert measured == pytest.approx({"350": 350, "270": 270, "420": 420})


def test_same_input_gives_same_bytes(tmp_path):
    first, second = (sheetgen.build(case("compressor"), tmp_path / run).files for run in "ab")
    assert [path.read_bytes() for path in first] == [path.read_bytes() for path in second]


@needs_librecad
def test_librecad_draws_what_the_pdf_shows(tmp_path):
    folder = plain_set(case("six-bar-slotted-coupler"), tmp_path)
    for name in ("1-kinematics", "2-forces"):
        assert librecad_likeness(folder / f"{name}.dxf", tmp_path) > 0.9

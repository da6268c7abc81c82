"""What a build saves: the profile is run against its follower, and the sheet is measured."""

import math
import re
import tomllib

import numpy as np
import pytest

import sheetgen
from sheetgen.topics.cam.report import cutting_files

from random_cams import FOLLOWERS, followed_travel, random_cam, wanted_travel
from saved_sheets import (
    audited,
    contour_points,
    librecad_likeness,
    needs_librecad,
    pdf_text,
    plain_set,
    redo_arithmetic,
    shown_dimensions,
)
from support import ROOT, case, documents_of, findings, variant_of

DEGREES = np.arange(0, 360, 1.0)


def example(follower):
    return ROOT / "variants" / "examples" / f"cam-{follower}.toml"


def csv_points(text):
    return np.loadtxt(text.splitlines(), delimiter=",", skiprows=1) @ [1, 1j]


@pytest.fixture(scope="module", params=FOLLOWERS)
def built(request, tmp_path_factory):
    return sheetgen.build(example(request.param), tmp_path_factory.mktemp("cam"))


def test_a_follower_on_the_saved_profile_reproduces_its_law(built):
    cam = tomllib.loads(example(built.solution.results["cam"]["follower"]).read_text(encoding="utf-8"))["cam"]
    listed = csv_points((built.folder / "cam-profile.csv").read_text())
    assert listed[0] == listed[-1]
    for points in (contour_points(audited(built.folder / "cam-profile.dxf")), listed[:-1]):
        assert np.abs(points - np.roll(points, 1)).min() > 1e-4
        followed = followed_travel(points, cam, built.solution.results["cam"], DEGREES)
        assert followed == pytest.approx(wanted_travel(cam, DEGREES), abs=0.002)


@pytest.mark.parametrize("seed", range(40))
def test_random_profiles_reproduce_their_laws(seed):
    tables = random_cam(seed)
    solution = sheetgen.solve(variant_of(tables))
    points = csv_points(cutting_files(solution.topics["cam"].cam)["cam-profile.csv"].decode())[:-1]
    degrees = DEGREES[::3] + seed / 17
    followed = followed_travel(points, tables["cam"], solution.results["cam"], degrees)
    assert followed == pytest.approx(wanted_travel(tables["cam"], degrees), abs=0.002)


def test_the_examples_take_one_clean_sheet(built):
    assert all(w.phrase.startswith("cam.") for w in built.warnings)
    assert [path.name for path in built.files if path.suffix == ".dxf"] == ["1-cam.dxf", "cam-profile.dxf"]
    note = "".join(pdf_text(built.folder / "note.pdf").split())
    is_linear = any(warning.phrase == "cam.warning.hard_shock" for warning in built.solution.warnings)
    assert ("этожёсткиеудары" in note) == is_linear and "cam-profile" not in note


def test_dimensions_state_what_they_measure(built):
    stated = []
    for text, measured in shown_dimensions(audited(built.folder / "1-cam.dxf")):
        if number := re.search(r"(?:^|= ?)([\d.,]+)°?$", text):
            stated.append(float(number[1].replace(",", ".")))
            assert measured == pytest.approx(stated[-1], rel=6e-4), text
    results = built.solution.results["cam"]
    for key in {"prime_radius", "top_radius", "stroke", "roller", "centre_distance"} & results.keys():
        assert any(math.isclose(value, 1e3 * results[key], rel_tol=6e-4) for value in stated), key


@needs_librecad
def test_librecad_draws_the_same_sheet(tmp_path):
    assert librecad_likeness(plain_set(example("roller"), tmp_path) / "1-cam.dxf", tmp_path) > 0.9


@pytest.mark.parametrize("source", [case("cam-sized"), *(variant_of(random_cam(seed)) for seed in (4, 6, 7, 17))])
def test_sheets_are_clean_and_the_note_adds_up(source):
    documents = documents_of(source)
    assert list(documents.sheets) == ["1-cam"] and not findings(documents)
    assert redo_arithmetic(documents.note) >= 15


def test_the_classic_notation_states_reciprocal_scales():
    tables = random_cam(1) | {"language": "en", "style": {"notation": "classic", "scales": {"cam_profile": 0.001}}}
    prose = " ".join(getattr(block, "text", "") for block in documents_of(variant_of(tables)).note.blocks)
    assert r"μ_{l} = 0.001\;\unit{m_per_mm}" in prose


def test_a_whole_course_project_has_four_sheets_and_one_note():
    tables = {}
    for name in ("compressor", "cam-sized", "gears-zero"):
        tables |= tomllib.loads(case(name).read_text(encoding="utf-8"))
    documents = documents_of(variant_of(tables))
    assert list(documents.sheets) == ["1-kinematics", "2-forces", "3-cam", "4-gears"]
    chapters = [block.text for block in documents.note.blocks if getattr(block, "level", 0) == 1]
    assert sum("кулачков" in title for title in chapters) == 1


@pytest.mark.parametrize("follower", ["knife", "roller"])
def test_a_limit_too_narrow_for_its_text_is_lettered_clear(follower):
    cam = {"follower": follower, "stroke": 0.04, "phases": [77, 9, 130], "law": "sine", "omega": 30}
    assert not findings(documents_of(variant_of({"cam": cam | {"max_pressure_angle": 8}})))

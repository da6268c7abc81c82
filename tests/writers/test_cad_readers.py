"""Both flavours of every kind of sheet, as other programs read them."""

import re
import tomllib
from functools import cache

import numpy as np
import pytest

import sheetgen
from sheetgen import api
from sheetgen.topics.register import TOPICS
from sheetgen.writers.dxf import dxf_bytes
from sheetgen.writers.pdf import pdf_bytes

from cad_readers import dxf_picture, gdal_features, ink_distances, needs_gdal, pdf_picture
from saved_sheets import audited, tagged_vectors
from support import ROOT

EXAMPLES = ROOT / "variants" / "examples"
FLAVOURS = ("autocad", "plain")


def one_for_each_topic():
    """An example with the topics that it is the first to show, taking those with the fewest topics first."""
    names = {topic.name for topic in TOPICS}
    tables = {path: names & tomllib.loads(path.read_text(encoding="utf-8")).keys() for path in EXAMPLES.glob("*.toml")}
    seen = set()
    yield pytest.param(EXAMPLES / "six-bar.toml", id="linkage")
    for path in sorted(tables, key=lambda path: (len(tables[path]), path.name)):
        if new := tables[path] - seen:
            seen |= new
            yield pytest.param(path, id="-".join(sorted(new)))


FURTHER_KINDS = [
    pytest.param(path, id=path.stem)
    for path in (
        *(EXAMPLES.with_name("machines") / f"{name}.toml" for name in ("feeder", "forging-manipulator")),
        *(EXAMPLES / f"{name}.toml" for name in ("friction-problems", "rotor-machine", "manipulator-drives")),
    )
]
"""A project's sheets, and those that a topic draws only for some of its keys."""


@cache
def sheets_of(example):
    return api.documents_of(sheetgen.solve(example)).sheets


def saved(page, cad, folder):
    (path := folder / f"{cad}.dxf").write_bytes(dxf_bytes(page, cad))
    return path


def check_gdal(path, document):
    """GDAL finds each measurable line where ezdxf does, and the words of the title block."""
    features = gdal_features(path)
    by_handle = {feature["properties"]["EntityHandle"]: feature["geometry"] for feature in features}
    assert {entity.dxf.handle for entity in document.modelspace().query("LINE LEADER LWPOLYLINE")} <= by_handle.keys()
    for line in document.modelspace().query("LINE"):
        ends = np.array(by_handle[line.dxf.handle]["coordinates"])[:, :2]
        assert ends == pytest.approx(np.array([line.dxf.start.vec2, line.dxf.end.vec2]), abs=1e-6)
    return " ".join(feature["properties"].get("Text") or "" for feature in features)


@needs_gdal
@pytest.mark.parametrize("cad", FLAVOURS)
def test_gdal_reads_a_sheet(cad, tmp_path):
    document = audited(path := saved(sheets_of(EXAMPLES / "rotor.toml")["1-rotor"], cad, tmp_path))
    assert list(tagged_vectors(document))
    words = check_gdal(path, document)
    assert "Разраб." in words and "Дано" in words and "ротора" in words


@needs_gdal
@pytest.mark.sweep
@pytest.mark.parametrize("example", [*one_for_each_topic(), *FURTHER_KINDS])
def test_both_flavours_show_what_the_pdf_shows(example, tmp_path):
    for name, page in sheets_of(example).items():
        if example.stem not in ("six-bar", "forging-manipulator") and re.search("kinematics|forces", name):
            continue
        for cad in FLAVOURS:
            document = audited(path := saved(page, cad, tmp_path))
            assert check_gdal(path, document)
            theirs = dxf_picture(document)
            ours = pdf_picture(pdf_bytes([page], ""), theirs.size)
            for distances in (ink_distances(theirs, ours), ink_distances(ours, theirs)):
                # The renderer draws TEXT upright, which alone moves the top of a title by a millimetre.
                # Nothing may be a letter's height from its place.
                assert np.quantile(distances, 0.98) < 1.3 and distances.max() < 5.0, (name, cad)

"""`sheetgen figures`, `style.hide`, `[[sheet]]`, `[place]`, and sets as data."""

import io
import re

import ezdxf
import pytest

import sheetgen
from sheetgen.cli import main
from sheetgen.drafting.easel import Easel
from sheetgen.drafting.shapes import Line, Text, bounds, primitives
from sheetgen.note.blocks import Formula, Illustration, Paragraph
from sheetgen.variant.style import SETS
from sheetgen.writers.dxf import dxf_bytes

from saved_sheets import redo_arithmetic
from support import case, documents_of, example_tables, findings, tables_of, variant_of

PLANS = ["linkage.velocity", "linkage.acceleration", "linkage.lever"]
CAM_AND_GEARS = {"cam": example_tables("cam-roller")["cam"], "gears": {"z": [14, 28], "module": 5}}


def drawn(base=None, **tables):
    return documents_of(variant_of((base or tables_of(case("compressor"))) | {"language": "ru"} | tables))


def groups(page):
    return {name: shapes for name, shapes in page.groups if name != "frame" and not name.endswith("_aside")}


def texts(shapes):
    return [shape.text for shape in primitives(shapes) if isinstance(shape, Text)]


def prose(documents):
    return " ".join(block.text for block in documents.note.blocks if isinstance(block, Paragraph))


def faults(documents):
    return [finding for _, finding in findings(documents) if finding.fault != "empty_quarter"]


def said(documents, phrase):
    return [warning.text() for warning in documents.warnings if warning.phrase == phrase]


def test_the_command_lists_name_title_sheet_and_scales(capsys):
    assert main(["figures", "shaper", "--language", "en", "--set", "style.hide=linkage.lever"]) == 0
    rows = {line.split()[0]: line for line in capsys.readouterr().out.splitlines()}
    assert all(re.fullmatch(r"[a-z_]+\.[a-z0-9_]+", name) for name in rows)
    assert {"linkage.mechanism", "linkage.task", "cam.task", "gears.task", *PLANS} <= rows.keys()
    assert re.split(r"\s{2,}", rows["linkage.velocity"])[1:] == ["Velocity diagram", "1-kinematics", "velocity"]
    assert re.split(r"\s{2,}", rows["linkage.lever"])[2:] == ["—", "lever"]


def test_both_plans_and_the_lever_alone_on_one_a2():
    documents = drawn(sheet=[{"name": "plans", "title": "Планы", "paper": "A2", "figures": PLANS}])
    ((name, page),) = documents.sheets.items()
    assert (name, page.width, page.height) == ("1-plans", 594, 420)
    assert list(groups(page)) == ["velocity", "acceleration", "lever"] and "Планы" in texts(dict(page.groups)["frame"])
    assert faults(documents) == [] and redo_arithmetic(documents.note) >= 20
    assert "построен на листе" not in prose(documents) and "взяты с листов" not in prose(documents)


@pytest.mark.parametrize("paper", ["A1", "A3"])
def test_the_note_quotes_the_scale_that_is_drawn(paper):
    documents = drawn(sheet={"paper": paper, "figures": ["linkage.velocity"]})
    (line,) = (
        s for s in primitives(documents.sheets["1-sheet"].shapes) if getattr(s, "tag", None) and s.tag.name == "v:A"
    )
    formulas = " ".join(block.markup for block in documents.note.blocks if isinstance(block, Formula))
    assert isinstance(line, Line) and abs(line.end - line.start) == pytest.approx(line.tag.scale * 4.00553, abs=0.01)
    assert re.search(
        rf"pa = μ_\{{v\}}[^=]* = {line.tag.scale:g}·4.006 [=≈] {abs(line.end - line.start):.1f}\\", formulas
    )


def test_the_note_names_the_sheet_that_has_the_mechanism():
    documents = drawn(sheet=[{"figures": PLANS}, {"title": "Схема $1", "figures": "linkage.mechanism"}])
    assert "Схема $1" in " ".join(texts(documents.sheets["2-sheet"].shapes))
    assert "на листе «Схема" in prose(documents)


def test_cam_and_gears_share_a_sheet_each_with_its_own_data():
    figures = ["cam.task", "cam.inversion", "cam.motion", "gears.task", "gears.mesh"]
    documents = drawn(CAM_AND_GEARS, sheet=[{"name": "common", "figures": figures}])
    ((name, page),) = documents.sheets.items()
    assert name == "1-common" and texts(page.shapes).count("Дано:") == 2 and faults(documents) == []
    names = {name for name, _ in ezdxf.read(io.StringIO(dxf_bytes(page).decode())).groups}
    assert names == {"FRAME", "CAM_TASK", "INVERSION", "MOTION", "GEARS_TASK", "MESH"}


def test_a_scale_has_one_value_on_every_sheet():
    sheets = [{"paper": "A3", "figures": ["linkage.velocity"]}, {"figures": ["linkage.velocity"]}]
    pages = drawn(sheet=sheets).sheets.values()
    scales = [s.tag.scale for page in pages for s in primitives(page.shapes) if getattr(s, "tag", None)]
    assert len(pages) == 2 and len(set(scales)) == 1


def test_a_hidden_figure_leaves_the_sheet_and_stays_in_the_note():
    usual, documents = drawn(), drawn(style={"hide": ["linkage.lever", "linkage.part_*", "linkage.task"]})
    names = [{name for page in each.sheets.values() for name in groups(page)} for each in (usual, documents)]
    assert names[0] - names[1] == {"lever", "task", "part_0", "part_1"}
    counts = [sum(isinstance(block, Illustration) for block in each.note.blocks) for each in (usual, documents)]
    assert counts[0] == counts[1] and redo_arithmetic(documents.note) >= 20


def test_a_topic_may_be_hidden_whole_or_lose_its_first_figure():
    documents = drawn(CAM_AND_GEARS, style={"hide": ["cam", "gears.task", "gears.mesh"]})
    assert list(documents.sheets) == ["1-gears"] and "на листе" not in prose(documents)
    assert drawn(CAM_AND_GEARS, style={"hide": "*"}).sheets == {}


@pytest.mark.parametrize("at", [(420, 300), (200, 430), (660, 430), (200, 150)])
def test_a_pinned_figure_has_its_middle_at_the_pin(at):
    sheet = {"figures": ["linkage.task", "linkage.mechanism", *PLANS, "linkage.points"]}
    documents = drawn(sheet=sheet, place={"linkage.velocity": {"at": list(at)}})
    (page,) = documents.sheets.values()
    assert bounds(groups(page)["velocity"]).centre == pytest.approx(complex(*at), abs=0.5)
    assert len(groups(page)) == 6 and faults(documents) == []


def test_pins_work_on_a_usual_sheet_and_from_an_override():
    changes = {"place.linkage.velocity.at": [650, 450], 'place."linkage.mechanism".at': ["20 см", 300]}
    documents = documents_of(sheetgen.load(case("compressor"), changes))
    found = groups(documents.sheets["1-kinematics"])
    assert [bounds(found[name]).centre for name in ("velocity", "mechanism")] == pytest.approx(
        [650 + 450j, 200 + 300j], abs=0.5
    )
    assert faults(documents) == []


def test_a_plan_that_does_not_fit_goes_on_with_a_warning():
    documents = drawn(
        sheet=[
            {
                "name": "all",
                "paper": "A3",
                "figures": ["linkage.mechanism", "linkage.loaded", "linkage.group_*", *PLANS],
            },
            {"name": "next", "figures": "linkage.points"},
        ]
    )
    assert list(documents.sheets)[:2] == ["1-all", "1-all-2"] and list(documents.sheets)[-1] == "2-next"
    (warning,) = said(documents, "input.sheet_overflows")
    assert "“all”" in warning and "linkage.lever" in warning and faults(documents) == []


def test_a_pin_on_no_sheet_is_reported():
    documents = drawn(sheet={"figures": "linkage.points"}, place={"linkage.lever": {"at": [300, 300]}})
    assert "linkage.lever" in said(documents, "input.idle_pin")[0]


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"style": {"hide": ["linkage.velosity"]}}, "style.hide.*“linkage.velocity”"),
        ({"style": {"scales": {"levr": 2}}}, "style.scales.levr.*“lever”"),
        ({"sheet": [{"figures": PLANS}, {"figures": ["lever"]}]}, "sheet.2.figures.*“linkage.lever”"),
        ({"sheet": {"name": "a"}}, "sheet.figures: name at least one"),
        ({"place": {"linkage.levers": {"at": [1, 2]}}}, "place.linkage.levers.*“linkage.lever”"),
        ({"place": {"linkage": {"lever": {"at": [1, 2]}}}}, "goes in quotes"),
    ],
)
def test_a_wrong_name_is_refused_before_anything_is_drawn(tables, message, monkeypatch):
    monkeypatch.setattr(Easel, "view", lambda *_: pytest.fail("a figure was drawn"))
    with pytest.raises(sheetgen.InputError, match=message):
        drawn(**tables)


@pytest.mark.parametrize("at", [[5, 5], [750, 30], [2000, 300]])
def test_a_pin_with_no_room_is_refused(at):
    with pytest.raises(sheetgen.InputError, match=r"place\.linkage\.lever\.at.*841 × 594"):
        drawn(sheet={"figures": PLANS}, place={"linkage.lever": {"at": at}})


def test_a_sheet_name_stays_a_file_name(tmp_path):
    tables = tables_of(case("five-rods")) | {"sheet": {"name": "../план: 2", "figures": "linkage.velocity"}}
    built = sheetgen.build(variant_of(tables), tmp_path)
    assert (built.folder / "1-_план_ 2.dxf").is_file() and {path.parent for path in built.files} == {built.folder}


def test_a_set_is_data(monkeypatch):
    sheets = [
        {"name": "absent", "title": "cam.sheet.title", "figures": ["cam"]},
        {"name": "plans", "title": "linkage.sheet.velocity", "figures": [*PLANS, "gears.mesh"]},
    ]
    monkeypatch.setitem(SETS, "topics", {"sheet": sheets, "leaves": ["linkage.moments"]})
    pages = drawn().sheets
    assert list(pages) == ["1-plans", "2-kinematics", "3-forces"]
    assert not {"lever", "moments"} & groups(pages["3-forces"]).keys()

"""`list`, `new` and `scheme`, and what `build` tells the user of an entry."""

import json
import re
import tomllib

import pytest
from PIL import Image

import sheetgen
from sheetgen.catalogue.commented import commented_entry
from sheetgen.catalogue.entries import entry_tables
from sheetgen.catalogue.flips import flipped
from sheetgen.catalogue.listing import listing
from sheetgen.cli import main
from sheetgen.drafting.shapes import Text, primitives
from sheetgen.note.blocks import ListItem, Paragraph
from sheetgen.schemes.assemblies import assemblies
from sheetgen.schemes.drawing import scheme_drawing

from support import ROOT, case, documents_of, findings, refusal, variant_of


@pytest.fixture
def run(capsys, monkeypatch):
    def run(*arguments, language="en"):
        monkeypatch.setenv("SHEETGEN_LANGUAGE", language)
        status = main(list(map(str, arguments)))
        printed = capsys.readouterr()
        return status, printed.out + printed.err

    return run


def test_list_shows_every_scheme_with_its_confidence(run):
    status, text = run("list")
    rows = dict(re.findall(r"(?m)^(\d+) +[RP]{3} [RP]{3} +(\w+)", text))
    assert status == 0 and list(rows) == [str(task) for task in range(1, 69)]
    assert [list(rows.values()).count(word) for word in ("stated", "likely", "guess")] == [1, 33, 34]
    assert re.search(r"(?m)^12 +RPR RPP +stated +Slotted lever with a yoke$", text)
    assert re.search(r"(?m)^shaper +RPR RRP +own data +Shaper$", text)
    assert "a language model inferred" in text


def test_list_shows_one_task_in_full(run):
    text = run("list", "66", language="ru")[1]
    assert all(said in text for said in ("lAB = 1,5", "66Е 220°", "языковой моделью", "напечатано 105"))
    assert run("list", "lathe")[0] == 2


def test_new_saves_a_file_that_solves_as_the_entry_and_overwrites_nothing(run, tmp_path):
    path = tmp_path / "мои задания" / "my.toml"
    assert run("new", "12.2", "-o", path, "--language", "uk")[0] == 0
    solution = sheetgen.solve(path)
    assert solution.results == sheetgen.solve(variant_of(entry_tables("12Б"))).results
    assert solution.variant.title == "Важільний механізм. Завдання 12, варіант Б"
    saved = path.read_bytes()
    status, text = run("new", "shaper", "-o", path)
    assert (status, path.read_bytes()) == (2, saved) and "already exists" in text
    assert "several variants" in run("new", "12")[1]


@pytest.mark.parametrize("language", ["ru", "uk"])
def test_new_translates_every_comment_and_nothing_else(language):
    for scheme in listing():
        text = commented_entry(scheme.entries[-1], language)
        assert tomllib.loads(text) == entry_tables(scheme.entries[-1])
        english = [comment for comment in re.findall("# (.*)", text) if not re.search("[а-я]", comment)]
        assert english in ([], ['flip = ["rotation"]']), scheme.name


def test_scheme_writes_a_picture_and_the_lines_that_pick_each_assembly(run, tmp_path):
    status, text = run("scheme", "3", "-o", tmp_path)
    assert status == 0 and "Assembly 2\n  [assembly]\n  2 = -1\n  --flip assembly:2\n" in text
    assert "Compare the scheme" in text
    with Image.open(tmp_path / "3А-scheme.png") as image:
        assert image.width > image.height and image.getextrema() == (0, 255)
    assert "no linkage" in run("scheme", case("gears-zero"), "-o", tmp_path)[1]


@pytest.mark.parametrize(("entry", "count"), [("3А", 2), ("49Б", 4), ("scotch-yoke", 1), ("screen", 2)])
def test_the_lines_and_the_option_under_an_assembly_pick_it(entry, count):
    others = ("machine", "cycle", "flywheel", "cam", "gears", "planetary")
    tables = {key: table for key, table in entry_tables(entry).items() if key not in others}
    choices = assemblies(variant_of(tables))
    assert [choice.current for choice in choices] == [True] + [False] * (count - 1)
    for choice in choices:
        picked = [tables | {"near": {}, "assembly": tomllib.loads("\n".join(choice.lines))}]
        picked += [flipped(tables, choice.option.removeprefix("--flip "))] if choice.option else []
        for changed in picked:
            points = sheetgen.solve(variant_of(changed)).results["linkage"]["points"]
            assert points == choice.solution.results()["points"]


def test_scheme_offers_the_assemblies_that_close_when_the_chosen_one_does_not():
    choices = assemblies(variant_of(flipped(entry_tables("35А"), "assembly:2")))
    assert {(choice.lines[0], choice.current) for choice in choices} == {("2 = 1", False)}


def test_scheme_names_its_points_and_links():
    drawing = scheme_drawing(variant_of(entry_tables("12Б")))
    assert set("ABCDE123456ωF") <= {shape.text for shape in primitives(drawing.shapes) if isinstance(shape, Text)}


def test_gallery_has_every_scheme():
    shown = re.findall(r"\]\((\S+\.png)\)", (ROOT / "docs" / "catalogue.md").read_text(encoding="utf-8"))
    assert all((ROOT / "docs" / path).is_file() for path in shown)
    assert sorted(path.rpartition("/")[2] for path in shown) == sorted(f"{scheme.name}.png" for scheme in listing())


@pytest.mark.parametrize(
    ("entry", "language", "origin", "assumption"),
    [
        ("7Б", "ru", ("языковой моделью", "Сверьте схему"), "напечатанное в задании 03"),
        ("64Е", "uk", ("мовна модель", "Звірте схему"), "не впливають: $x_{C}$, $y_{C}$"),
        ("12Г", "en", ("its text states", "Compare the scheme"), "load on link 5"),
    ],
)
def test_the_user_is_told_where_the_scheme_comes_from_and_the_note_what_is_assumed(entry, language, origin, assumption):
    documents = documents_of(variant_of(entry_tables(entry) | {"language": language}))
    note = " ".join(block.text for block in documents.note.blocks if isinstance(block, Paragraph | ListItem))
    assert assumption in note
    assert [(phrase in documents.read_first, phrase in note) for phrase in origin] == [(True, False)] * 2
    assert findings(documents) == []


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        ({"assumed": [{"say": "nothing"}]}, "source.assumed.1.say: the catalogue has no statement"),
        ({"assumed": [{"say": "zero"}]}, "source.assumed.1.names"),
        ({"task": 69}, "source.task"),
    ],
)
def test_damaged_source_table_is_refused(edit, said):
    tables = entry_tables("1А")
    assert said in refusal(tables | {"source": tables["source"] | edit})


def test_build_tells_of_the_scheme_and_takes_a_flip(run, tmp_path):
    status, text = run("build", "47.2", "--flip", "rotation", "-o", tmp_path)
    assert status == 0
    assert all(
        said in text for said in ("only a guess", "Compare the scheme", "printed as 05", "direction of rotation")
    )
    assert json.loads((tmp_path / "47Б" / "results.json").read_bytes())["linkage"]["links"]["1"]["omega"] == -10

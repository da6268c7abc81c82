"""The manual's links lead somewhere, and its tutorial and every example work."""

import re
import runpy
import shlex
import tomllib

import pytest

import sheetgen
from sheetgen.cli import main
from sheetgen.writers.spreadsheet import xlsx_bytes

from saved_sheets import audited, librecad_likeness, needs_librecad
from support import ROOT, documents_of, findings, variant_of

PAGES = [*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md")]
RUSSIAN = ROOT / "docs" / "ru"


def links(page):
    targets = re.findall(r"\]\((?!https?:)([^)#\s]*)(?:#([^)\s]*))?\)", page.read_text(encoding="utf-8"))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in targets]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)$", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_resolve_and_every_page_is_linked():
    found = [link for page in PAGES for link in links(page)]
    assert [
        (path, anchor) for path, anchor in found if not path.exists() or (anchor and anchor not in anchors(path))
    ] == []
    assert {page.resolve() for page in PAGES} <= {path for path, _ in found}


def test_tutorial_gives_two_clean_sheets():
    blocks = re.findall(
        r"```toml\n(.*?)```", (ROOT / "docs" / "own-mechanism.md").read_text(encoding="utf-8"), re.DOTALL
    )
    variant = variant_of(tomllib.loads("\n".join(blocks)))
    documents = documents_of(variant)
    assert list(documents.sheets) == ["1-kinematics", "2-forces"]
    assert findings(documents) == [] and not sheetgen.solve(variant).warnings


def blocks(page, language):
    return [
        text for kind, text in re.findall(r"(?ms)^```(\w*)\n(.*?)^```", page.read_text("utf-8")) if kind == language
    ]


def test_the_russian_tables_of_keys_are_those_that_the_declarations_give():
    made = runpy.run_path(str(ROOT / "docs" / "key_tables.py"))["russian_page"]()
    assert (RUSSIAN / "keys.md").read_text(encoding="utf-8") == made, "run docs/key_tables.py"


def test_the_russian_manual_quotes_real_messages():
    phrases = " ".join(path.read_text(encoding="utf-8") for path in (ROOT / "templates" / "ru").glob("*.toml"))
    cells = re.findall(r"(?m)^\| («.*?) \|", (RUSSIAN / "messages.md").read_text(encoding="utf-8"))
    quoted = [words for cell in cells for words in re.findall("«(.*?)»", cell)]
    assert len(quoted) > 15 and [words for words in quoted if words not in phrases] == []


@pytest.mark.parametrize("name", ["homework", "own-scheme", "sheets"])
def test_the_russian_manuals_files_come_out_clean(name, tmp_path):
    (text,) = blocks(RUSSIAN / f"{name}.md", "toml")
    (tmp_path / "my.toml").write_text(text, encoding="utf-8")
    assert not documents_of(tmp_path / "my.toml").warnings


def commands(page):
    """What follows three spaces is a remark. `serve` never ends, and the browser's tests run it."""
    lines = (line.split("   ")[0] for block in blocks(page, "") for line in block.splitlines())
    return [shlex.split(line)[1:] for line in lines if re.match("sheetgen (?!serve)", line)]


@pytest.mark.sweep
@pytest.mark.parametrize("page", list(filter(commands, PAGES)), ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_command_runs(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (own,) = blocks(RUSSIAN / "own-scheme.md", "toml")
    for name in {"my.toml", "variant.toml"} - {command[-1] for command in commands(page) if command[0] == "new"}:
        (tmp_path / name).write_text(own, encoding="utf-8")
    (tmp_path / "МТ-21.xlsx").write_bytes(xlsx_bytes([["ФИО", "Задание"], ["Студент 1", "12Б"]], "МТ-21"))
    (tmp_path / "my-wording" / "ru").mkdir(parents=True)
    (tmp_path / "my-wording" / "ru" / "cam.toml").write_text('subject = "Кулачок"', encoding="utf-8")
    for command in commands(page):
        redirected = command[-2:-1] == [">"]
        status = main(command[:-2] if redirected else command)
        printed = capsys.readouterr()
        # The numbers that are checked are a student's, and may be wrong.
        assert status in ((0, 3) if command[0] == "check" else (0,)), (command, printed.err)
        if redirected:
            filled = re.sub(r"(?m)^(vB *=).*", r"\1 1,6", printed.out)
            (tmp_path / command[-1]).write_text(filled, encoding="utf-8")


@needs_librecad
@pytest.mark.sweep
@pytest.mark.parametrize("example", sorted((ROOT / "variants" / "examples").glob("*.toml")), ids=lambda path: path.stem)
def test_example_builds_clean_and_opens_in_cad(example, tmp_path):
    built = sheetgen.build(sheetgen.load(example, {"style.cad": "plain"}), tmp_path)
    assert [warning.text() for warning in built.warnings[len(built.solution.warnings) :]] == []
    for sheet in sorted(built.folder.glob("[0-9]*.dxf")):
        audited(sheet)
        assert librecad_likeness(sheet, tmp_path) > 0.9, sheet.name

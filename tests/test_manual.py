"""The manual's links lead somewhere, and its tutorial and every example work."""

import re
import tomllib

import pytest

import sheetgen

from saved_sheets import audited, librecad_likeness, needs_librecad
from support import ROOT, documents_of, findings, variant_of

PAGES = [*ROOT.glob("README*.md"), *(ROOT / "docs").glob("*.md")]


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


@needs_librecad
@pytest.mark.sweep
@pytest.mark.parametrize("example", sorted((ROOT / "variants" / "examples").glob("*.toml")), ids=lambda path: path.stem)
def test_example_builds_clean_and_opens_in_cad(example, tmp_path):
    built = sheetgen.build(sheetgen.load(example, {"style.cad": "plain"}), tmp_path)
    assert [warning.text() for warning in built.warnings[len(built.solution.warnings) :]] == []
    for sheet in sorted(built.folder.glob("[0-9]*.dxf")):
        audited(sheet)
        assert librecad_likeness(sheet, tmp_path) > 0.9, sheet.name

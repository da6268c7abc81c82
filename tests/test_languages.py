"""Every text exists in Russian, Ukrainian and English, and the documents compose in each."""

import ast
import re
from functools import cache

import pytest
from jinja2 import Environment, nodes

from sheetgen.base.resources import TEMPLATES
from sheetgen.base.words import LANGUAGES
from sheetgen.drafting.shapes import Text, primitives

from saved_sheets import redo_arithmetic
from support import ROOT, case, documents_of, findings, tables_of, variant_of

FILES = sorted({path.name for path in TEMPLATES.glob("*/*") if path.suffix in (".toml", ".j2")})
PHRASE_FILES = [name for name in FILES if name.endswith(".toml")]
FOREIGN_LETTERS = {"ru": "[іїєґ]", "uk": "[ыэъё]", "en": "[\u0400-\u04ff]"}
# Assignments letter their variants in Cyrillic, so any language may quote a capital that stands alone.
VARIANT_LETTER = r"\b[А-Я]\b"


def flattened(table, prefix):
    for key, value in table.items():
        if isinstance(value, dict):
            yield from flattened(value, f"{prefix}.{key}")
        else:
            yield f"{prefix}.{key}", value


@cache
def phrases(language, name):
    path = TEMPLATES / language / name
    return dict(flattened(tables_of(path), path.stem)) if path.is_file() else {}


def foreign_words(text, language):
    return re.findall(rf"(?i)\w*{FOREIGN_LETTERS[language]}\w*", text)


def literals(node):
    if isinstance(node, ast.IfExp):
        return literals(node.body) + literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def named_phrases():
    for path in (ROOT / "sheetgen").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and node.args:
                called = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
                # The page's `edit.words(field)` reads a request, and names no phrase.
                if called in ("InputError", "Message", "words") and ast.unparse(node.func) != "edit.words":
                    yield from literals(node.args[0])
                yield from (text for k in node.keywords if k.arg == "refusal" for text in literals(k.value))
    for path in TEMPLATES.glob("*/*.j2"):
        yield from re.findall(r'words\("([\w.]+)"[,)]', path.read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", FILES)
def test_file_exists_in_every_language(name):
    assert [language for language in LANGUAGES if not (TEMPLATES / language / name).is_file()] == []


@pytest.mark.parametrize("name", PHRASE_FILES)
def test_phrases_have_the_same_keys_and_placeholders(name):
    ru, uk, en = (
        {key: set(re.findall(r"\{([a-z_]{2,})\}", text)) for key, text in phrases(language, name).items()}
        for language in ("ru", "uk", "en")
    )
    assert uk == ru
    assert en == ru


def outline(node):
    """The branches, loops, blocks and macros under `node`, nested as they are.

    A choice within a sentence (`a if b else c`) is left out: plurals and genders differ between the languages.
    """
    for child in node.iter_child_nodes():
        if isinstance(child, nodes.If | nodes.For | nodes.Block | nodes.Macro):
            heading = [repr(getattr(child, field, None)) for field in ("name", "target", "iter", "test")]
            yield heading, list(outline(child)), bool(getattr(child, "else_", None))
        else:
            yield from outline(child)


@pytest.mark.parametrize("name", [name for name in FILES if name.endswith(".j2")])
def test_templates_have_the_same_branches_and_loops(name):
    parse = Environment(line_statement_prefix="%").parse
    ru, uk, en = (list(outline(parse((TEMPLATES / code / name).read_text(encoding="utf-8")))) for code in LANGUAGES)
    assert ru and uk == ru and en == ru


def test_phrases_named_in_the_source_exist():
    named = set(named_phrases())
    assert {"input.no_topic", "cli.about", "linkage.warning.far_hint", "manipulator.error.time"} <= named
    for language in LANGUAGES:
        assert named - {key for name in PHRASE_FILES for key in phrases(language, name)} == set(), language


@pytest.mark.parametrize("language", LANGUAGES)
def test_templates_keep_to_their_alphabet(language):
    paths = [path for path in (TEMPLATES / language).iterdir() if path.name in FILES]
    texts = {path.name: re.sub(VARIANT_LETTER, "", path.read_text(encoding="utf-8")) for path in paths}
    assert {name: found for name, text in texts.items() if (found := foreign_words(text, language))} == {}


@pytest.mark.parametrize("notation", ["bmstu", "classic"])
@pytest.mark.parametrize("language", ["uk", "en"])
@pytest.mark.parametrize("name", ["compressor", "six-bar-slotted-coupler"])
def test_documents_compose(name, language, notation):
    tables = tables_of(case(name))
    tables.pop("title", None)
    documents = documents_of(variant_of(tables | {"language": language, "style": {"notation": notation}}))
    assert redo_arithmetic(documents.note) >= 20
    assert findings(documents) == []

    def printed(pages):
        runs = [shape.text for page in pages for shape in primitives(page.shapes) if isinstance(shape, Text)]
        return " ".join(runs)

    sheets, note = printed(documents.sheets.values()), printed(documents.note_pages)
    assert foreign_words(f"{sheets} {note}", language) == []
    mark = "." if language == "en" else ","
    assert set(re.findall(r"\d([.,])\d", sheets)) == {mark}
    # Sections, figures, tables and formulas are numbered 1.1 to 4.n in every language, as are standards.
    assert set(re.findall(r"\d([.,])\d", re.sub(r"\b[1-4]\.[1-9]\d{0,2}\b|\b\d\.\d{3}–", "", note))) == {mark}

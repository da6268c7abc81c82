"""What follows from the declaration of keys: labels, rivals, the form, the manual and the order of solving."""

import runpy
from dataclasses import replace

import pytest

import sheetgen
from sheetgen.base.resources import TEMPLATES
from sheetgen.base.words import LANGUAGES, Words
from sheetgen.catalogue.keys import FILE, label_phrases
from sheetgen.catalogue.overrides import resolved
from sheetgen.catalogue.register import ALL_TOPICS
from sheetgen.topics.cam.keys import LAW_NAMES
from sheetgen.topics.cam.laws import LAWS
from sheetgen.topics.solving import solving_order
from sheetgen.web.form import form_of

from support import ROOT, case, example_tables, refusal, tables_of, variant_of

EXAMPLES = sorted(path.stem for path in (ROOT / "variants" / "examples").glob("*.toml"))


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_key_choice_and_part_has_a_label(language):
    labels = {path.stem: tables_of(path) for path in (TEMPLATES / language).glob("*.toml")}

    def has(phrase):
        found = labels
        for part in phrase.split("."):
            found = found.get(part, {})
        return bool(found)

    keys = [(path, key) for path, key in FILE.walk() if not key.is_any]
    wanted = [label_phrases(path) for path, _ in keys]
    wanted += [label_phrases(path, value) for path, key in keys if key.name != "paper" for value in key.choices]
    wanted += [label_phrases(path, part=part) for path, key in keys for part in key.parts if len(part) > 1]
    assert len(keys) > 250 and [phrases[0] for phrases in wanted if not any(map(has, phrases))] == []


def test_declarations_agree_with_themselves():
    for path, table in [((), FILE), *FILE.walk()]:
        names = {key.name for key in table.keys}
        for key in table.keys:
            assert {*key.rivals, *key.overrules} <= names - {key.name}, (path, key.name)
            assert not key.choices or not isinstance(key.default, str) or key.default in key.choices, (path, key.name)
    assert tuple(LAWS) == LAW_NAMES


def test_the_manual_has_the_tables_that_the_declarations_give():
    made = runpy.run_path(str(ROOT / "docs" / "key_tables.py"))
    pages = {page: page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.md")}
    assert [page.name for page, text in pages.items() if made["refreshed"](text) != text] == [], (
        "run docs/key_tables.py"
    )
    listed = {name for text in pages.values() for names, _ in made["MARKED"].findall(text) for name in names.split()}
    assert {key.name for key in FILE.keys if key.keys or not key.refusal} - listed == {"source"}


@pytest.mark.parametrize("language", ["ru", "uk"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_the_form_shows_no_raw_key(name, language):
    sections = form_of(example_tables(name), None, Words(language))
    rows = [row for section in sections for card in section["cards"] for row in card["rows"]]
    assert (
        rows and [row["path"] for row in rows if row["label"] == row["path"][-1] and not row["label"].isdigit()] == []
    )


def test_the_form_offers_a_key_that_the_file_lacks_with_its_unit_and_default():
    sections = form_of(example_tables("press"), None, Words("en"))
    rows = {row["path"]: row for section in sections for card in section["cards"] for row in card["rows"]}
    density = rows["flywheel", "density"]
    assert density["inputs"][0]["hint"] == "7200" and "kg" in str(density["unit"])


def test_density_takes_its_unit():
    def mass(density):
        changes = {"flywheel.density": density, "flywheel.diameter": 1}
        return sheetgen.solve(sheetgen.load(case("shaper-flywheel"), changes)).results["flywheel"]["rim"]["width"]

    assert mass("7,8 г/см3") == pytest.approx(mass(7800)) == pytest.approx(mass(3900) / 2)


@pytest.mark.parametrize(
    ("name", "key", "value", "gone"),
    [
        ("belt", "belt.grip_margin", 1.6, {"stress", "force"}),
        ("friction-drive", "friction_drive.width", 0.05, {"width_ratio"}),
        ("differential", "differential.radius", 12, {"steering"}),
        ("differential", "differential.velocity", 5, {"omega", "rpm"}),
        ("cam-rocker", "cam.stroke", 0.02, {"swing"}),
        ("sized-shaper", "sizing.swing", 40, {"time_ratio"}),
    ],
)
def test_an_override_takes_the_place_of_its_rivals(name, key, value, gone):
    tables, section = example_tables(name), key.partition(".")[0]
    changed = resolved(tables, {key: value})
    assert tables[section].keys() & gone and not changed[section].keys() & gone
    assert section in sheetgen.solve(variant_of(changed)).results


def test_an_override_keeps_a_key_that_may_stand_beside_it():
    assert {"prime_radius", "max_pressure_angle"} <= sheetgen.load("shaper", {"cam.prime_radius": 0.2}).tables[
        "cam"
    ].keys()


def test_a_key_of_another_choice_is_refused_with_that_choice():
    said = refusal({"cam": example_tables("cam-flat")["cam"] | {"load": {"force": 10, "roller_journal": 0.01}}})
    assert said.startswith("cam.load.roller_journal") and 'follower = "flat"' in said


def order(tables, topics=ALL_TOPICS):
    return [topic.name for topic in solving_order(variant_of(tables), topics)]


def test_the_order_of_solving_follows_the_needs_and_that_of_chapters_does_not():
    tables = tables_of(case("shaper-flywheel")) | {"centres": {}, "cycle": {}}
    tables["flywheel"]["true_motion"] = True
    assert order(tables) == ["mechanism", "cycle", "flywheel", "linkage", "centres"]
    assert order(tables, ALL_TOPICS[::-1]) == ["mechanism", "cycle", "flywheel", "linkage", "centres"]
    assert list(sheetgen.solve(variant_of(tables)).results) == ["linkage", "centres", "cycle", "flywheel"]


def test_each_topic_is_solved_once(monkeypatch):
    tables, calls = tables_of(case("shaper-flywheel")) | {"centres": {}, "cycle": {}}, []
    tables["flywheel"]["true_motion"] = True
    for topic in ALL_TOPICS:
        module = topic.module("solution")
        monkeypatch.setattr(module, "solve", lambda *a, own=module.solve, n=topic.name: calls.append(n) or own(*a))
    results = sheetgen.solve(variant_of(tables)).results
    assert sorted(calls) == ["centres", "cycle", "flywheel", "linkage", "mechanism"]
    assert results["centres"]["links"]["1"]["omega"] == results["flywheel"]["omega"]


def test_needs_in_a_circle_are_caught():
    topics = [replace(topic, needs=("linkage",)) if topic.name == "mechanism" else topic for topic in ALL_TOPICS]
    with pytest.raises(AssertionError, match="circle"):
        order(tables_of(case("compressor")), topics)

"""Edits from the form: what they do to the variant, and how little they do to its text."""

import difflib
import itertools
import re
import tomllib

import pytest

import sheetgen
from sheetgen.api import variant_from_text
from sheetgen.base.words import Words
from sheetgen.catalogue.entries import entry_text
from sheetgen.web.filetext import rewritten, tables_of
from sheetgen.web.gallery import CRANK, starting_file
from sheetgen.web.posted import Posted
from sheetgen.web.view import view

from support import ROOT, assert_subset, case

EXAMPLES = ROOT / "variants" / "examples"
FILES = [*sorted(EXAMPLES.glob("*.toml")), ROOT / "variants" / "machines" / "compressor.toml"]
BARE_CRANK = starting_file(CRANK, Words("en"))["text"]
KINDS = ("RRR", "RRP", "RPR", "swinging", "PRP", "RPP")


def answer(text, *edits, language="en", whole=False):
    return view(text, list(map(Posted, edits)), Words(language), whole=whole)


def typed(key, *texts, shape="one", optional=False):
    return {"do": "set", "path": key.split("."), "texts": list(texts), "shape": shape, "optional": optional}


def group(kind, pin, slot="1", angle=0):
    return {"do": "group", "kind": kind, "pin": pin, "support": "+0", "on": "0", "slot": slot, "angle": angle}


def results(text):
    return sheetgen.solve(variant_from_text(text, "")).results


def changed_lines(old, new):
    return [line for line in difflib.ndiff(old.splitlines(), new.splitlines()) if line[0] in "+-"]


def leaves(value, path=()):
    if isinstance(value, dict) or (isinstance(value, list) and value and all(isinstance(v, dict) for v in value)):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    else:
        yield path


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_value_can_be_changed_and_no_comment_is_lost(path):
    text = path.read_text(encoding="utf-8")
    tables = tomllib.loads(text)
    assert rewritten(text, tables) == text
    for *within, key in list(leaves(tables)):
        holder = tables
        for part in within:
            holder = holder[part]
        holder[key], holder["added"] = 7, "new"
    changed = rewritten(text, tables)
    assert tomllib.loads(changed) == tables
    assert sorted(re.findall("#.*", changed)) == sorted(re.findall("#.*", text))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_the_form_gives_back_what_it_shows(path):
    """Sending each filled row unchanged, in the language with a decimal comma, changes no value."""
    text = path.read_text(encoding="utf-8")
    shown = answer(text, language="ru")
    assert "error" not in shown
    rows = [row for section in shown["form"] for card in section["cards"] for row in card["rows"]]
    own = {tuple(str(part + 1 if isinstance(part, int) else part) for part in leaf) for leaf in leaves(tables_of(text))}
    edits = [
        row
        | {
            "do": "set",
            "path": list(row["path"]),
            "texts": [str(box.get("value", box.get("checked"))) for box in row["inputs"]],
        }
        for row in rows
        if row["path"] in own and row["inputs"][0].get("value") != ""
    ]
    assert len(edits) >= 3
    assert tables_of(answer(text, *edits[-12:], language="ru")["text"]) == tables_of(text)


def test_a_loosely_typed_file_keeps_its_spelling():
    text = (
        "title = «Насос # 2»\n[Given]\nm = 4,5 мм   # модуль\nz1 = 20 # шестерня\n[Gears]\nZ = [z1; 40]\nmodule = m\n"
    )
    changed = answer(text, typed("given.z1", "22"), typed("gears.x", "0,125", "1,125", shape="list"), language="ru")[
        "text"
    ]
    assert changed_lines(text, changed) == ["- z1 = 20 # шестерня", "+ z1 = 22 # шестерня", "+ x = [0.125, 1.125]"]


def test_removing_a_load_leaves_the_later_one_as_it_was():
    text = (
        BARE_CRANK + "\n[[load]] # first\nlink = 1\nmoment = 'M'\n\n[[load]] # second\nlink = 1 # crank\nmoment = 5\n"
    )
    text = text.replace("[given]\n", "[given]\nM = 2\n")
    changed = answer(text, {"do": "remove", "path": ["load", "1"]})["text"]
    assert changed == BARE_CRANK + "\n[[load]] # second\nlink = 1 # crank\nmoment = 5\n"


def test_a_file_that_starts_from_an_entry_stays_short():
    text = '# mine\ntask = 12\nvariant = "Б"\n'
    changed = answer(text, typed("given.lAB", "0.12"))["text"]
    assert changed == text + "\n[given]\nlAB = 0.12\n"
    unloaded = answer(changed, {"do": "remove", "path": ["load", "1"]})["text"]
    assert unloaded.startswith("# mine\n")
    assert_subset(
        sheetgen.solve(sheetgen.load("12Б", {"lAB": 0.12, "F5": 0})).results["linkage"]["balancing_moment"],
        results(unloaded)["linkage"]["balancing_moment"],
    )


@pytest.mark.parametrize("text", [entry_text("12Б"), 'task = 12\nvariant = "Б"\n'], ids=["whole", "short"])
def test_confirming_a_scheme_drops_the_remarks_and_keeps_the_title(text):
    before, after = answer(text), answer(text, {"do": "remove", "path": ["source"]})
    assert before["source"]["confidence"] == "stated" and after["source"] is None
    assert after["title"] == before["title"] != ""
    assert after["shows"] == before["shows"]


@pytest.mark.parametrize("text", ["nan", "", "[]", "1 +", "{ a = 1 }", "12:00:00", "$"])
def test_a_bad_value_costs_one_line_and_can_be_typed_over(text):
    original = entry_text("12А")
    broken = answer(original, typed("given.lAB", text))
    assert broken["error"]["places"][0] == "given.lAB" and len(changed_lines(original, broken["text"])) == 2
    assert answer(broken["text"], typed("given.lAB", "0.1"))["text"] == original


def test_an_error_is_placed_at_the_given_value_behind_its_key():
    error = answer(entry_text("12А"), typed("given.m3", "-5"))["error"]
    assert (error["key"], error["places"][:2]) == ("link.3.mass", ["given.m3", "link.3.mass"])


@pytest.mark.parametrize("only", ["linkage", "cam", "gears"])
def test_a_show_that_comes_early_is_the_same_as_in_the_whole_answer(only):
    text = answer(entry_text("compressor"), typed("flywheel.true_motion", "true"))["text"]
    whole, early = answer(text, whole=True), view(text, [], Words("en"), whole=False, only=only)
    assert early["partial"] and early["shows"] == [show for show in whole["shows"] if show["name"] == only]


def test_a_slow_topic_is_left_to_the_second_answer():
    text = entry_text("12А") + "\n[flywheel]\ndelta = 7\n"
    assert answer(text)["partial"] and "error" not in answer(text)
    assert answer(text, whole=True)["error"]["key"] == "flywheel.delta"


@pytest.mark.parametrize(("first", "second"), list(itertools.product(KINDS, repeat=2)))
def test_any_two_groups_assemble_and_come_off_again(first, second):
    four_bar = answer(BARE_CRANK, group(first, "B"))
    six_bar = answer(four_bar["text"], group(second, "+3" if first != "swinging" else "+2", angle=90))
    assert not six_bar.keys() & {"error", "refused"}
    found = [found["kind"] for found in results(six_bar["text"])["linkage"]["structure"]["groups"]]
    assert found == [kind.replace("swinging", "RPR") for kind in (first, second)]
    if "PRP" not in (first, second):  # Its slot, turning with the crank, twice lies along its guide.
        assert -1 not in six_bar["shows"][0]["slider"]["frames"]
    assert answer(four_bar["text"], {"do": "remove_group"})["text"] == BARE_CRANK


@pytest.mark.parametrize("follower", ["knife", "flat", "rocker"])
def test_a_cam_survives_a_change_of_follower(follower):
    there = answer(BARE_CRANK, {"do": "section", "name": "cam"}, typed("cam.follower", follower))["text"]
    assert results(there)["cam"]["follower"] == follower
    assert results(answer(there, typed("cam.follower", "roller"))["text"])["cam"]["follower"] == "roller"


def test_a_larger_group_goes_through_its_assemblies():
    text, seen = case("screen-class-three").read_text(encoding="utf-8"), []
    while (branch := results(text)["linkage"]["structure"]["groups"][0]["assembly"]) not in seen:
        seen.append(branch)
        text = answer(text, {"do": "reassemble", "link": 2})["text"]
    assert len(seen) > 1 and sorted(seen) == list(range(1, len(seen) + 1))


@pytest.mark.parametrize("position", [150, 300])
def test_taking_the_sliders_position_keeps_the_assembly_that_hints_chose(position):
    text = (EXAMPLES / "six-bar.toml").read_text(encoding="utf-8")
    before, after = (
        results(t)["linkage"] for t in (text, answer(text, {"do": "take_position", "position": position})["text"])
    )
    assert after["links"]["1"]["angle"] == pytest.approx(position)
    assert after["structure"] == before["structure"]

"""The sketch's and the form's edits on the server: each keeps what it does not speak of."""

import cmath

import pytest

import sheetgen
from sheetgen.api import variant_from_text
from sheetgen.base.words import Words
from sheetgen.catalogue.entries import entry_text
from sheetgen.catalogue.keys import FILE
from sheetgen.web.filetext import tables_of
from sheetgen.web.gallery import cards, starting_file
from sheetgen.web.posted import Posted
from sheetgen.web.sets import Previews
from sheetgen.web.starts import SECTIONS
from sheetgen.web.view import view

from support import ROOT

ENGLISH = Words("en")
EXAMPLES = ROOT / "variants" / "examples"


def text_of(name):
    path = EXAMPLES / f"{name}.toml"
    if name in ("crank", "slider", "cylinder"):
        return starting_file(name, ENGLISH)["text"]
    return path.read_text(encoding="utf-8") if path.exists() else entry_text(name)


def answer(text, *edits, whole=False):
    return view(text, list(map(Posted, edits)), ENGLISH, whole=whole)


def edited(text, *edits, whole=False):
    found = answer(text, *edits, whole=whole)
    assert not found.get("error") and not found.get("refused"), found.get("error") or found["refused"]
    return found["text"]


def solved(text):
    return sheetgen.solve(variant_from_text(text, ""))


def places(text):
    return {point["name"]: complex(*point["at"]) for point in answer(text)["parts"]["sketch"]["points"]}


def move(point, place, **more):
    return {"do": "move", "point": point, "x": place.real, "y": place.imag, "reach": 0.001, **more}


def group(kind, pin, **more):
    return {"do": "group", "kind": kind, "pin": pin, "support": "+0", "on": "0", "angle": 0, **more}


def typed(key, *texts, shape="one"):
    return {"do": "set", "path": key.split("."), "texts": list(texts), "shape": shape, "optional": True}


@pytest.mark.parametrize("name", ["six-bar", "23А", "class-three", "driving-slider", "swinging-cylinder"])
def test_every_written_point_follows_the_pointer(name):
    text = text_of(name)
    before, shown = places(text), answer(text)["parts"]["sketch"]["points"]
    step = cmath.rect(0.03 * max(abs(a - b) for a in before.values() for b in before.values()), 1)
    for point in (point["name"] for point in shown if point["moves"]):
        after = places(edited(text, move(point, before[point] + step)))
        # A formula holds its point, and a cylinder's length holds the points of its boom.
        if not (name == "swinging-cylinder" and point in "BCK") and not (name == "six-bar" and point[0] == "S"):
            assert abs(after[point] - before[point] - step) < 0.3 * abs(step), point


def test_a_dragged_hinge_leaves_its_neighbours_and_what_was_typed():
    text = edited(text_of("crank"), group("RRR", "B", joint_name="C", support_name="D"))
    before = places(text)
    below = before["B"] + (before["D"] - before["B"]) * (0.6 - 0.5j)
    after = places(edited(text, move("C", below)))
    assert after == pytest.approx(before | {"C": below}, abs=0.002)
    held = edited(text, move("C", before["C"] + 0.03 + 0.03j, typed=["given.lBC"]))
    changed = {name for name, value in tables_of(held)["given"].items() if value != tables_of(text)["given"][name]}
    assert changed == {"lDC"}


def test_a_guide_is_shifted_and_turned():
    text, guide = text_of("23А"), {"do": "guide", "slide": 0, "reach": 0.01}
    assert places(edited(text, guide | {"x": 1, "y": 0.05}))["C"].imag == pytest.approx(0.05)
    block = places(text)["C"] + cmath.rect(1, 0.1745)
    turned = places(edited(text, guide | {"x": block.real, "y": block.imag, "turn": True}))["C"]
    assert cmath.phase(turned) == pytest.approx(0.1745, abs=1e-3)


@pytest.mark.parametrize(
    "name", ["23А", "six-bar", "class-three", "swinging-cylinder", "pump-friction", "sized-shaper"]
)
def test_new_letters_and_numbers_change_nothing_else(name):
    text = text_of(name)
    before, renamed = solved(text).results["linkage"], {"A": "O", "B": "C", "C": "B"}
    text = edited(text, {"do": "rename", "point": "A", "name": "O"}, {"do": "rename", "point": "B", "name": "C"})
    if "sizing" not in tables_of(text):
        text = edited(text, *({"do": "renumber", "link": link, "number": "3"} for link in (2, 1)))
    solution = solved(text)
    after = solution.results["linkage"]
    for old, point in before["points"].items():
        if not old.startswith("S"):
            assert after["points"][renamed.get(old, old)]["a"] == pytest.approx(point["a"], abs=1e-9)
    balancing = next(key for key in before if key.startswith("balancing"))
    assert after[balancing] == pytest.approx(before[balancing]) and solution.doubts == ()


def test_given_names_follow_the_letters_and_numbers():
    text = edited(
        text_of("23А"), {"do": "rename", "point": "H", "name": "D"}, {"do": "renumber", "link": 4, "number": "5"}
    )
    assert tables_of(text)["given"].items() >= {"lBD": 0.6, "lDS5": 0.4, "m5": 30, "F5": 500}.items()


def test_an_earlier_group_comes_out_and_its_values_wait_for_the_next():
    original = tables_of(text_of("23А"))
    text = edited(text_of("23А"), {"do": "remove_group", "link": 2, "drawn": []})
    tables = tables_of(text)
    assert tables["given"].items() >= original["given"].items() and tables["load"] == original["load"][:1]
    assert tables["link"]["4"] == original["link"]["4"] and list(tables["link"]) == ["1", "4", "5"]
    assert places(text)["H"] == pytest.approx(places(text_of("23А"))["H"], abs=0.01)
    again = tables_of(edited(text, group("RRP", "B")))
    assert again["link"]["2"]["points"]["C"] == "lBC" and again["given"]["lBC"] == 0.8
    assert (again["link"]["2"]["inertia"], again["link"]["3"]["mass"]) == ("J2", "m3")


def test_a_group_is_hung_on_a_point_that_is_there():
    attach = {"do": "attach", "point": "H", "link": 3, "onto": "C", "x": 0, "y": 0, "reach": 0, "drawn": []}
    tables = tables_of(edited(text_of("23А"), attach))
    assert list(tables["link"]["4"]["points"]) == ["C", "S4"] and tables["slide"][1]["through"] == "C"


@pytest.mark.parametrize(
    ("start", "pin"),
    [("crank", "B"), *(pytest.param(*own, marks=pytest.mark.sweep) for own in (("slider", "A"), ("cylinder", "+1")))],
)
@pytest.mark.parametrize("kind", ["RRR", "RRP", "RPR", "triad"])
def test_any_input_link_takes_any_group(start, pin, kind):
    shown = answer(edited(text_of(start), group(kind, pin)))
    assert solved(shown["text"]).results["linkage"]["structure"]["groups"][-1]["kind"] == kind.replace("triad", "III")
    assert start != "crank" or -1 not in shown["shows"][0]["slider"]["frames"]


@pytest.mark.parametrize("name", SECTIONS)
def test_any_topic_can_be_added_and_then_solves(name):
    text = "" if name == "sizing" else edited(text_of("crank"), group("RRP", "B"), typed("link.3.mass", "20"))
    text = edited(text, {"do": "section", "name": name}, whole=True)
    assert name in solved(text).results and solved(text).doubts == ()


def offered(text):
    rows = (row for section in answer(text)["form"] for card in section["cards"] for row in card["rows"])
    return {tuple(part for part in row["path"] if not part.isdigit()) for row in rows}


@pytest.mark.parametrize("name", SECTIONS)
def test_every_key_of_a_topic_is_in_the_form(name):
    text = "" if name == "sizing" else edited(text_of("crank"), group("RRP", "B"), typed("link.3.mass", "20"))
    text = answer(text, {"do": "section", "name": name})["text"]
    lists = [path for path, key in FILE.at([name]).walk((name,)) if key.holds.name == "TABLES" and len(path) == 2]
    found = offered(answer(text, *({"do": "item", "path": list(path)} for path in lists))["text"])
    declared = dict(FILE.at([name]).walk((name,)))
    for path, key in declared.items():
        within = [declared[path[:depth]] for depth in range(2, len(path) + 1)]
        # The rest come with a choice: of another follower, say, or of a law given as a table.
        if not key.keys and not any(
            own.when or own.is_any or (own.keys and "TABLE" not in own.holds.name) for own in within
        ):
            assert path in found


def test_a_cams_law_becomes_a_table_and_a_name_again():
    text = edited(text_of("cam-roller"), typed("cam.law", "own", "sine", shape="list_or_one"))
    curve = typed("cam.law.1.acceleration", "0", "2", "1", "2", "1", "-1", "3", "-1", shape="curve")
    law = tables_of(text := edited(text, curve))["cam"]["law"]
    assert law == [{"acceleration": [2, 2, -1, -1], "at": [0, 1, 1, 3]}, "sine"]
    assert tables_of(edited(text, typed("cam.law", "sine", "sine", shape="list_or_one")))["cam"]["law"] == "sine"


def test_a_box_that_shows_a_given_value_changes_that_value():
    tables = tables_of(edited(text_of("23А"), typed("link.2.mass", "31")))
    assert (tables["given"]["m2"], tables["link"]["2"]["mass"]) == (31, "m2")


def test_a_typed_angle_keeps_the_assembly():
    text = (ROOT / "tests" / "data" / "faults" / "angle-option-mirrors-assembly.toml").read_text(encoding="utf-8")
    text = edited(text, *(typed("drive.angle", angle) for angle in ("2", "20", "200")))
    assert places(text)["C"] == pytest.approx(-0.0997 + 0.1962j, abs=1e-4)


def test_an_assumption_that_an_edit_has_made_untrue_is_gone():
    def said(text):
        return " ".join(item["text"] for own in answer(text)["source"]["lists"] for item in own["items"])

    text = text_of("23А")
    load = {"do": "load", "link": "4", "point": "S4", "kind": "resisting_force", "size": "500"}
    changed = edited(text, {"do": "remove", "path": ["load", "1"]}, load, typed("link.5.mass", "3"))
    for words in ("resists the sliding", "taken as zero: m5"):
        assert words in said(text) and words not in said(changed)
    assert "F3 resists" in said(changed) and "counter-clockwise" not in said(edited(text, typed("given.omega1", "-20")))


def test_a_figure_is_sent_and_scaled_and_only_its_sheets_are_drawn_again():
    def arrange(what, **more):
        return {"do": "arrange", "what": what, "figure": "linkage.velocity", **more}

    previews, text = Previews(), text_of("slider-crank")
    before = previews.composed(text, ENGLISH, with_note=False)["sheets"]
    (scale,) = next(own["scales"] for own in before[0]["figures"] if own["name"] == "linkage.velocity")
    text = edited(text, arrange("scale", scale=scale["name"], value=scale["smaller"]))
    after = previews.composed(text, ENGLISH, with_note=False)["sheets"]
    assert before[0]["picture"] != after[0]["picture"] and before[-1]["picture"] == after[-1]["picture"]
    sent = previews.composed(edited(text, arrange("send", sheet="forces")), ENGLISH, with_note=False)["sheets"]
    assert [own["planned"] for own in sent if "linkage.velocity" in [f["name"] for f in own["figures"]]] == ["forces"]
    assert edited(text, arrange("reset", scales=[scale["name"]])) == text_of("slider-crank")


def test_the_gallerys_titles_are_in_the_pages_language():
    assert [card["title"] for card in cards(ENGLISH) if any("а" <= letter <= "я" for letter in card["title"])] == []

"""What the note says: its assignment, its measured lengths, and the answers to the defence questions."""

import math
import re

import pytest

import sheetgen
from sheetgen.base.words import LANGUAGES
from sheetgen.note.blocks import CaptionedTable, Formula, Heading, ListItem, Paragraph

from machines import CRANK, ROD, example, four_bar, slider_crank
from saved_sheets import redo_arithmetic
from support import case, documents_of, tables_of, variant_of


def driven(tables, **drive):
    return tables | {"drive": drive}


def text_of(blocks):
    kept = [block for block in blocks if isinstance(block, Formula | Paragraph | ListItem)]
    return " ".join(block.markup if isinstance(block, Formula) else block.text for block in kept)


def answers(tables, language="en"):
    documents = documents_of(variant_of(tables | {"language": language, "style": {"questions": True}}))
    assert redo_arithmetic(documents.note)
    found = {}
    for block in documents.note.blocks:
        if isinstance(block, Heading) and (numbered := re.match(r"(\d+)\. .*\?$", block.text)):
            found[int(numbered[1])] = []
        elif found:
            found[max(found)].append(block)
    return {number: text_of(blocks) for number, blocks in found.items()}


def value(symbol, text):
    """The result of the first formula that starts with `symbol`."""
    return float(re.search(re.escape(symbol) + r" = (?:[^$]*? = )??(-?[\d.]+)\\[,;]\\unit", text)[1])


FOUR_BAR = {key: table for key, table in four_bar(0.1, 0.3, 0.25, 0.3).items() if key != "cycle"}
SLOTTED_LEVER = {
    "frame": {"A": [0, 0], "C": [0, -0.3]},
    "link": {"1": {"points": {"A": 0, "B": 0.1}}, "2": {"points": {"B": 0}}, "3": {"points": {"C": 0, "D": 0.5}}},
    "slide": [{"link": 2, "point": "B", "on": 3, "through": "C"}],
    "drive": {"angle": 0, "omega": 10},
    "near": {"D": [0.15, 0.2]},
}
# Each with what its English answers must say, by the number of the question.
SCHEMES = {
    "hinges only": (FOUR_BAR, {2: "4 revolute and 0 prismatic", 19: "no prismatic pairs"}),
    "crank at rest": (
        driven(tables_of(case("six-bar-slotted-coupler")), angle=30, omega=0, epsilon=5),
        {18: "no link is turning", 20: "one of the factors is zero", 23: "group~4–5, group~2–3, then link~1"},
    ),
    "dead centre": (driven(tables_of(case("compressor")), angle=0, omega=9), {10: "link~3 is zero", 19: "no rotating"}),
    "class three": (example("class-three"), {9: "class~III", 25: "12 equations"}),
    "class four": (example("class-four"), {9: "class~IV"}),
    "driving slider": (example("driving-slider"), {11: "values of~$s_{1}$", 28: r"$F_{\word{linkage.balancing}} ="}),
    "two drives": (example("two-drives"), {9: "two degrees", 17: "partial derivative", 20: "no force analysis"}),
    "crank alone": (
        {"frame": {"A": [0, 0]}, "link": {"1": {"points": {"A": 0}, "inertia": 2}}, "drive": {"angle": 9, "omega": 5}},
        {3: "chain is open", 6: "$q = 0$", 8: "no groups", 27: "all zero", 29: "has none"},
    ),
}


@pytest.mark.parametrize("name", SCHEMES)
def test_answers_fit_the_scheme(name):
    tables, wanted = SCHEMES[name]
    found = answers(tables)
    assert list(found) == list(range(1, 30))
    assert [(number, words) for number, words in wanted.items() if words not in found[number]] == []


@pytest.mark.parametrize("name", ["dead centre", "two drives"])
def test_every_language_answers_with_the_same_formulas(name):
    ru, uk, en = (
        {number: sorted(text.split("$")[1::2]) for number, text in answers(SCHEMES[name][0], language).items()}
        for language in LANGUAGES
    )
    assert ru == uk == en


def test_transfer_functions_of_a_slider_crank():
    """With the crank upright, ds/dφ = −r and d²s/dφ² = r²/√(l² − r²)."""
    found = answers(slider_crank(90, None))
    assert value("v_{qC}", found[11]) == pytest.approx(-CRANK, rel=1e-3)
    assert value("a_{qC}", found[11]) == pytest.approx(CRANK**2 / math.sqrt(ROD**2 - CRANK**2), rel=1e-3)
    assert value("a_{C}", found[17]) == pytest.approx(100 * CRANK**2 / math.sqrt(ROD**2 - CRANK**2), rel=1e-3)


def test_coriolis_of_a_slotted_lever():
    """The pin moves up at 1 m/s, so the lever turns at 1 rad/s, and its own point slides towards C at 3/√10 m/s."""
    answer = answers(SLOTTED_LEVER)[20]
    assert value(r"a^{\word{linkage.coriolis}}_{B_{3}B}", answer) == pytest.approx(6 / math.sqrt(10), rel=1e-3)
    assert f"counter-clockwise gives a direction at~${360 - math.degrees(math.atan(1 / 3)):.1f}°$" in answer


def test_note_states_a_distance_before_it_is_used_and_has_no_appendix_unasked():
    text = text_of(documents_of(variant_of(SLOTTED_LEVER | {"language": "en"})).note.blocks)
    assert text.index("l_{CB_{3}}") == text.index("$l_{CB_{3}} = 0.3162") + 1
    assert not re.search("Measur|measured on", text)
    assert "d’Alembert" not in text


def test_assignment_gives_each_value_once():
    table = next(block.table for block in documents_of("12Б").note.blocks if isinstance(block, CaptionedTable))
    symbols = ("φ_{1}", "ω_{1}", "ε_{1}", "x_{C}", "y_{C}", "l_{AB}", "m_{3}")
    assert {symbol: [row[1] for row in table.rows].count(f"${symbol}$") for symbol in symbols} == dict.fromkeys(
        symbols, 1
    )
    assert len({row[1] for row in table.rows}) == len(table.rows)


@pytest.mark.parametrize(("language", "kind"), [("ru", "(ВВП)"), ("uk", "(ООП)"), ("en", "(RRP)")])
def test_refusal_names_the_kind_of_group_as_the_note_does(language, kind):
    with pytest.raises(sheetgen.InputError) as caught:
        sheetgen.solve(variant_of(slider_crank(90, None, offset=2)))
    assert kind in caught.value.text(language)


def test_the_conclusions_greatest_acceleration_is_the_greatest_in_the_table():
    blocks = documents_of(sheetgen.load("40А")).note.blocks
    (table,) = (block.table for block in blocks if isinstance(block, CaptionedTable) and block.number == "3.1")
    greatest = max(float(row[2].strip("$")) for row in table.rows[1:])
    stated = re.search(r"наибольшее ускорение\W+\$a_\S+ = ([\d.]+)", text_of(blocks))
    assert float(stated[1]) == greatest

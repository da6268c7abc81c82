"""What the note holds and in what order, and how it prints numbers."""

import re
import shutil

import pytest
from note_faults import note_faults

import sheetgen
from sheetgen import api
from sheetgen.base.errors import InputError
from sheetgen.base.words import LANGUAGES, Words
from sheetgen.catalogue.entries import entry_tables, machine_files
from sheetgen.documents.note import format_of
from sheetgen.documents.rendering import render
from sheetgen.drafting.shapes import Arc, Drawing, Text, primitives
from sheetgen.formula.calculation import Quantity, segment, worked
from sheetgen.formula.markup import plain
from sheetgen.formula.numbers import even_cells, measure, number
from sheetgen.note.blocks import CaptionedTable, Formula, Heading, Illustration, Paragraph, Source, in_lines
from sheetgen.note.data import Datum, data_table
from sheetgen.note.parsing import Part, parse_note
from sheetgen.note.strips import Format
from sheetgen.variant.note import NoteSettings

from support import ROOT, documents_of, example_tables, refusal, variant_of

RU = Words("ru")
FIGURES = {"a": lambda: Drawing.of([Arc(0j, 9.0)])}


def printed(pages):
    runs = (
        shape.text
        for page in pages
        for shape in primitives(dict(page.groups).get("text", page.shapes))
        if isinstance(shape, Text)
    )
    return " ".join(" ".join(runs).split())


def rows_of(tables, own, names=None):
    solution = sheetgen.solve(variant_of(tables))
    table = data_table(solution.variant, RU, own, names or {})
    return [tuple(plain(cell, RU) for cell in row) for row in table.rows[1:]]


def test_a_step_is_equal_only_if_its_printed_numbers_give_its_result():
    scale = Quantity("μ", 0.5)
    assert worked(Quantity("F", 276.2), segment("ab", 138.1) / scale).endswith(r"\frac{138.1}{0.5} = 276.2")
    assert worked(Quantity("F", 276.06), segment("ab", 138.03) / scale).endswith(r"\frac{138}{0.5} ≈ 276.1")


def test_a_quantity_keeps_its_digits_unless_the_result_would_be_lost():
    large, other = Quantity("a", 159.94), Quantity("b", 159.81)
    assert "159.9·2" in worked(Quantity("c", 319.88), large * 2)
    assert worked(Quantity("c", 0.13), large - other).endswith("159.94 - 159.81 = 0.13")
    assert [segment("h", size).number for size in (2.325, 11.813, 320.94, 1234.56)] == [
        "2.3",
        "11.8",
        "320.9",
        "1234.6",
    ]


@pytest.mark.parametrize("size", [1e-9, 1.0, 1e9])
def test_a_false_step_is_refused_at_any_size(size):
    with pytest.raises(ArithmeticError):
        worked(Quantity("c", 2.01 * size), Quantity("a", size) * 2)
    assert worked(Quantity("c", 1e-13 * size), Quantity("a", 0.0) * 2, among=size).endswith("= 0")


def test_large_pressures_and_powers_take_prefixes():
    assert [plain(f"${measure(*each)}$", RU) for each in ((4.2e6, "Pa"), (190_800, "W"), (950, "W"))] == [
        *("4,2МПа", "190,8кВт", "950Вт")
    ]
    step = worked(Quantity("P", 30_000, "W"), Quantity("p", 2e6, "Pa") * Quantity("Q", 0.015))
    assert step.endswith(r"2·10^{6}·0.015 = 30·10^{3}\;\unit{W} = 30\;\unit{kW}")


def test_a_column_has_one_decimal_place():
    assert even_cells([0.12, 0.11052, -0.055234, 1e-12]) == ["$0.1200$", "$0.1105$", "$-0.0552$", "$0$"]


def test_the_table_of_data_names_each_given_value_once():
    tables = entry_tables("35В")
    rows = rows_of(tables, {"linkage": None}, {"M5": "Момент $трения"})
    assert len(rows) == len(tables["given"])
    assert {("Масса звена 2", "m2", "20", "кг"), ("Ордината точки D", "yD", "−0,1", "м")} <= set(rows)
    assert ("Момент $трения", "M5", "10", "Н·м") in rows
    own = [Datum("Кривошип", Quantity("l_{AB}", 0.12, "m")), Datum("Материал", "сталь")]
    rows = rows_of(tables, {"linkage": own})
    assert [row[0] for row in rows if row[1] == "lAB"] == ["Кривошип"] and ("Материал", "–", "сталь", "–") in rows


def test_a_topic_that_supplies_no_rows_gets_those_of_its_keys():
    rows = rows_of({"gears": {"z": [13, "n"], "module": "0,8 см"}, "given": {"n": 52}}, {"gears": None})
    assert [row[1:] for row in rows] == [("z1", "13", "–"), ("n", "52", "–"), ("m", "8", "мм")]


def test_appendices_sources_and_references():
    blocks = parse_note(
        [
            Part("one", "# Раз\n\nСм. @long, @two:short @[gost_9563].\n\n!appendix table long Д\n| а |", {}, {}),
            Part("two", "# Два\n\nВ разделе @one:chapter @[gost_6636, gost_9563].", {}, {}),
            Part("two", "#* Итог\n\n!table short К\n| б |", {}, {}, "summary"),
            Part("", "!sources", {}, {}, "sources"),
        ],
        own_sources=["Своя книга"],
    )
    assert [b.text for b in blocks if isinstance(b, Paragraph)] == ["См. А.1, 2.1~[1].", "В разделе 1~[1,~2]."]
    order = [(type(b), b.number) for b in blocks if not isinstance(b, Paragraph)]
    assert order == [
        *((Heading, "1"), (Heading, "2"), (CaptionedTable, "2.1"), (Heading, "")),
        *((Source, "1"), (Source, "2"), (Source, "3"), (Heading, "А"), (CaptionedTable, "А.1")),
    ]
    assert [b.text[:9] for b in blocks if isinstance(b, Source)] == ["ГОСТ 9563", "ГОСТ 6636", "Своя книг"]
    with pytest.raises(InputError, match="no_such"):
        parse_note([Part("one", "Текст @[no_such].", {}, {})])


def test_a_figure_follows_the_sentence_that_first_mentions_it():
    text = "# Глава\n\nДо.\n\nНа рисунке~@a\n$$ x = 1,\nгде всё ясно.\n\nПосле.\n\nЕщё.\n\n!figure a: Вид"
    kinds = [type(block) for block in parse_note([Part("", text, FIGURES, {})])]
    assert kinds == [Heading, Paragraph, Paragraph, Formula, Paragraph, Illustration, Paragraph, Paragraph]


def test_every_line_of_formulas_has_a_number():
    text = "# Глава\n$$ a = 1;\n$$ b = 2;\n$$ c = 3;\n$$ @last d = 4.\n\nСм. (@last)."
    *_, one, two, three, words = in_lines(parse_note([Part("", text, {}, {})], number_all=True, fits_line=bool))
    assert (one.markup, one.number, two.number, three.number) == (r"a = 1;\quad b = 2;", "1.1", "1.2", "1.3")
    assert words.text == "См. (1.3)."


def test_the_scheme_s_origin_goes_to_the_user_and_its_assumptions_to_the_note():
    documents = documents_of(variant_of(entry_tables("35В") | {"language": "uk"}))
    text = printed(documents.note_pages)
    assert list(note_faults(documents)) == [] and not re.search("здогад|посібника", text)
    assert all(words in text for words in ("до домашнього завдання", "Прийняті припущення", "ковзає вздовж лінії"))
    assert text.count("отримано розрахунком") == 1 and not documents.note.front
    told = render(documents)["read-first.txt"].decode("utf-8-sig")
    assert "мовн" in told and 'notation = "classic"' in told and "\r\n" in told


def test_a_project_has_its_parts_in_order():
    own = {"kind": "project", "department": "РК-2", "town": "Москва", "year": 2026, "sources": ["Книга $1 @[x]"]}
    documents = documents_of(variant_of(example_tables("belt") | {"note": own}))
    note, pages = documents.note, documents.note_pages
    chapters = [b.text for b in (*note.front, *note.blocks) if isinstance(b, Heading) and b.level == 1]
    assert chapters[:3] == ["Реферат", "Введение", "Задание и исходные данные"]
    assert chapters[4:6] == ["Заключение", "Список использованных источников"]
    assert all(words in printed(pages[:1]) for words in ("к курсовому проекту", "Кафедра РК-2", "Москва, 2026"))
    figures = len(set(re.findall(r"Рисунок (\S+) –", printed(pages))))
    assert f"{len(pages)} с., {figures} рис." in printed(pages[1:2]) and "Содержание" in printed(pages[2:3])
    assert "Книга $1 @[x]" in printed(pages) and not documents.read_first


def test_a_bad_setting_is_refused():
    assert "note.font_size" in refusal(example_tables("belt") | {"note": {"font_size": 140}})


def test_a_half_is_rounded_up_however_it_was_reached():
    assert {number(0.13125 + error) for error in (-1e-12, 0, 1e-12)} == {"0.1313"} and number(-2.5, 1) == "-3"


@pytest.mark.sweep
@pytest.mark.parametrize("chosen", ["bmstu", "classic"])
@pytest.mark.parametrize("name", machine_files())
def test_a_project_s_note_can_be_handed_in(name, chosen):
    language = LANGUAGES[(len(name) + len(chosen)) % 3]
    documents = documents_of(sheetgen.load(name, {"style.set": chosen, "language": language}))
    assert list(note_faults(documents)) == [] and len(documents.note_pages) <= 60
    # A bare linkage, with no law of motion, is not a whole project, and its note is not padded.
    assert len(documents.note_pages) >= 35 or not entry_tables(name).keys() & {"flywheel", "motion"}


def test_the_format_suits_the_length_unless_the_user_has_set_it():
    project, own = NoteSettings("project"), NoteSettings("project", font_size=11, spacing=1.3)
    chosen = [format_of(project, pages) for pages in (34, 35, 60, 61)]
    assert [(form.points, form.spacing) for form in chosen] == [(14, 1.5), (12, 1.15), (12, 1.15), (12, 1)]
    assert {format_of(own, pages) for pages in (20, 70)} == {Format(11, 1.3)}
    assert format_of(NoteSettings(), 20) == Format(13, 1.15)


def test_a_project_opens_with_a_copy_of_the_released_note_template(tmp_path):
    (tmp_path / "ru").mkdir()
    shutil.copy(next((ROOT / "tests/data/format-1").rglob("ru/note.j2")), tmp_path / "ru")
    solution = sheetgen.solve(variant_of(example_tables("belt") | {"note": {"kind": "project"}}))
    headings = [(b.number, b.text) for b in api.documents_of(solution, tmp_path).note.blocks if isinstance(b, Heading)]
    assert headings[:3] == [("", "Введение"), ("", "Задание"), ("", "Исходные данные")]

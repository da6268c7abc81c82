"""The pages of the PDF note, with hard cases planted."""

import io
from dataclasses import replace
from itertools import pairwise

import pypdf
import pypdfium2
import pytest

from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Drawing, Lettering, Line, Text, bounds, primitives
from sheetgen.fonts.typefaces import NOTE_FACE, SHEET_FACE
from sheetgen.formula.layout import Setter
from sheetgen.formula.wrapping import wrap
from sheetgen.note.blocks import Formula, Heading, Illustration, ListItem, Paragraph
from sheetgen.note.fitting import figure_rows
from sheetgen.note.strips import Format
from sheetgen.writers.pdf import pdf_bytes

from planted_notes import COVER, LONG_FORMULA, LONG_TABLE, WIDE_TABLE, WORDS, pages_of
from support import case, documents_of

FILLER = Paragraph("Строка.")


def content(page):
    return dict(page.groups)["text"]


def texts(shapes):
    return [shape.text for shape in primitives(shapes) if isinstance(shape, Text)]


def lines(page):
    return [" ".join(texts([shape])) for shape in content(page) if isinstance(shape, Lettering)]


def page_with(pages, words):
    (number,) = (number for number, page in enumerate(pages[2:], 2) if any(words in line for line in lines(page)))
    return number


def assert_within_margins(pages):
    """ГОСТ 2.105: 3 mm from the frame at the sides, and 10 above and below."""
    for page in pages[2:]:
        extent = bounds(content(page))
        assert extent.left >= 23 and extent.right <= 202 and extent.bottom >= 29.9 and extent.top <= 282.1


def figure(number, height):
    return Illustration(number, "Вид", (Drawing.of([Line(0j, complex(100, height)), label()]),))


def label():
    return Scribe(WORDS, SHEET_FACE).write("A", 10j, 5.0)


def test_thirty_columns_are_cut_into_parts_with_no_number_broken():
    pages = pages_of([WIDE_TABLE])
    assert_within_margins(pages)
    printed = [text for page in pages[2:] for text in texts(content(page))]
    assert all(printed.count(f"{row}{column:02},25") == 1 for row in (1, 2, 3) for column in range(29))
    assert printed.count("ряд2") == 1 + printed.count("Продолжение таблицы 1") > 1


def test_sixty_rows_repeat_their_heading_and_no_figure_parts_them():
    pages = pages_of([*[FILLER] * 25, figure("1", 300), LONG_TABLE])
    assert_within_margins(pages)
    first, last = page_with(pages, "строка0к"), page_with(pages, "строка59к")
    assert last > first and page_with(pages, "Рисунок 1") >= last
    for page in pages[first + 1 : last + 1]:
        assert lines(page)[:2] == ["Продолжение таблицы 2", "Шапка"]


@pytest.mark.parametrize("before", range(33, 42))
def test_nothing_is_stranded_at_the_foot_of_a_page(before):
    pages = pages_of([*[FILLER] * before, Heading(2, "1.1", "Заголовок"), Paragraph("Отсюда"), LONG_FORMULA])
    assert_within_margins(pages)
    (number,) = {page_with(pages, words) for words in ("Заголовок", "Отсюда", "1000,5", "1017,5", "(9.9)")}
    broken = [line for line in lines(pages[number]) if ",5" in line]
    assert len(broken) >= 3 and broken[-1].endswith("= 7")
    assert all(upper[-1] == lower[0] == "+" for upper, lower in pairwise(broken))


def test_text_fills_the_room_that_a_figure_cannot_use():
    pages = pages_of([*[FILLER] * 20, figure("1", 300), figure("2", 300), *[FILLER] * 70])
    assert_within_margins(pages)
    assert page_with(pages, "Рисунок 1") < page_with(pages, "Рисунок 2")
    assert all(bounds(content(page)).bottom < 45 for page in pages[2:-1])


@pytest.mark.parametrize("before", range(26, 42))
@pytest.mark.parametrize(
    "sentence",
    [
        [Paragraph("Начало" + " длинной мысли" * 40 + " конец.")],
        [Paragraph("Начало"), LONG_FORMULA, Paragraph("где" + " длинная мысль" * 12 + " конец.")],
        [Paragraph("Начало"), LONG_FORMULA, LONG_FORMULA, Paragraph("и конец.")],
        [Paragraph("Начало:"), *[ListItem("пункт;")] * 8, ListItem("конец.")],
    ],
)
def test_a_waiting_figure_does_not_part_a_sentence(before, sentence):
    pages = pages_of([*[FILLER] * before, figure("1", 300), *sentence, FILLER])
    assert_within_margins(pages)
    printed = " ".join(line for page in pages[2:] for line in lines(page))
    assert not printed.index("Начало") < printed.index("Рисунок 1") < printed.index("конец")
    assert page_with(pages, "Рисунок 1") <= page_with(pages, "конец") + 1


def test_a_figure_is_lettered_like_the_text_and_shrinks_only_while_legible():
    (row,) = figure_rows(figure("1", 150).drawings, 175, 200, 3.0)
    points = [5.0 * factor * 13 / 3 for factor in (row.factor, row.least)]
    assert 13 <= points[0] <= 14 and 9.5 <= points[1] <= 10


@pytest.mark.parametrize("before", range(0, 42, 3))
def test_a_figure_stays_in_its_section(before):
    blocks = [*[FILLER] * before, figure("1", 220), FILLER, Heading(2, "1.2", "Дальше"), *[FILLER] * 30]
    pages = pages_of(blocks)
    assert_within_margins(pages)
    printed = " ".join(line for page in pages[2:] for line in lines(page))
    assert printed.index("Рисунок 1") < printed.index("Дальше") and printed.count("Строка") == before + 31


def test_a_figure_gives_way_rather_than_leave_a_page_nearly_empty():
    assert len(pages_of([*[FILLER] * 20, figure("1", 220)])) == 3


def test_size_spacing_and_indent_are_settings():
    text = Paragraph("Слово " * 60 + "конец.")
    start, following = (
        next(primitives([line])) for line in content(pages_of([text], form=Format(14, 1.5, 12.5))[2])[:2]
    )
    assert start.at.real - following.at.real == pytest.approx(12.5)
    # In Word, a line of Times New Roman is 1.15 of its size, and its capitals are 0.662 of it.
    assert start.at.imag - following.at.imag == pytest.approx(14 * 1.15 * 1.5 * 25.4 / 72, abs=0.05)
    assert start.size == pytest.approx(14 * 0.662 * 25.4 / 72, rel=0.02)


def test_the_contents_lead_to_their_pages():
    pages = pages_of([Heading(1, "1", "Глава"), *[FILLER] * 50, Heading(2, "1.1", "Дальше"), FILLER])
    links = pypdf.PdfReader(io.BytesIO(pdf_bytes(pages, "")))
    targets = [links.get_page_number(link.get_object()["/Dest"][0].get_object()) for link in links.pages[1]["/Annots"]]
    assert targets == [2, 3]


def test_no_line_of_a_formula_is_a_scrap():
    terms = " + ".join(f"{1000 + term}.5·{term}" for term in range(8))
    broken = lines(pages_of([Formula(rf"M = \frac{{1}}{{ω_1}}\,({terms}) = 7", "")])[2])
    assert len(broken) == 2 and all(",5" in line for line in broken)


def test_no_break_spaces_stretch_like_the_others():
    setter = Setter(NOTE_FACE, 3.0)
    first, _ = wrap(["один два\xa0три четыре длинноеслово"], setter, 55.0, justify=True)
    gaps = [b.at.real - a.at.real - setter.text(a.text).width for a, b in pairwise(first.items)]
    assert first.width == pytest.approx(55.0) and gaps == pytest.approx([gaps[0]] * 3)


def test_no_line_ends_with_a_short_word_or_starts_with_a_dash():
    blocks = [Paragraph("я" * n + " точка в плане и с ней $B$ — это шарнир — и у него" * 6 + ".") for n in range(2, 30)]
    printed = [line.split() for page in pages_of(blocks)[2:] for line in lines(page)]
    assert len(printed) > 100
    assert not [line for line in printed if line[0] == "—" or line[-1] in ("в", "и", "с", "у")]


@pytest.mark.parametrize("repeats", [1, 12, 80])
def test_long_names_stay_apart_on_the_title_page(repeats):
    name = "Константинопольский-Преображенский " * repeats
    cover = replace(COVER, institution=name, title=name, code="Ш" * 9 * repeats, signatures=(name,) * 3)
    areas = [bounds([shape]) for shape in pages_of([FILLER], cover)[0].shapes if isinstance(shape, Lettering)]
    assert all(area.left >= 23 and area.right <= 202 and area.bottom >= 14 and area.top <= 282 for area in areas)
    assert all(upper.bottom > lower.top for upper, lower in pairwise(areas))


def test_bookmarks_lead_to_their_headings():
    pages = pages_of([Heading(1, "1", "Угол $φ_1$"), *[FILLER] * 50, Heading(2, "1.1", "Дальше"), FILLER])
    with pypdfium2.PdfDocument(pdf_bytes(pages, "")) as pdf:
        found = [(mark.level, mark.get_title(), mark.get_dest().get_index()) for mark in pdf.get_toc()]
    assert found == [(0, "Содержание", 1), (0, "1 Угол φ1", 2), (1, "1.1 Дальше", 3)]


@pytest.mark.parametrize("name", ["compressor", "slotted-rocker-yoke"])
def test_only_the_last_page_of_a_chapter_is_half_empty(name):
    pages = documents_of(case(name)).note_pages
    assert_within_margins(pages)
    for page, following in pairwise(pages[2:]):
        assert bounds(content(page)).bottom < 156 or any(level == 0 for level, *_ in following.bookmarks)


def test_only_numbered_chapters_may_run_on():
    blocks = [block for number in ("", "1", "2", "3", "") for block in (Heading(1, number, "Глава"), FILLER)]
    pages = pages_of(blocks, form=Format(chapters_run_on=True))
    assert [len(page.bookmarks) for page in pages[2:]] == [1, 3, 1] and len(pages_of(blocks)) == 7

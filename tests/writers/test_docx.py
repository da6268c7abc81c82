"""note.docx: its XML, and the pages that LibreOffice makes of it."""

import re

import pypdfium2
import pytest
from office import needs_libreoffice, run_macro

from sheetgen.drafting.shapes import Arc, Drawing
from sheetgen.drafting.tables import Table
from sheetgen.note.blocks import CaptionedTable, Formula, Heading, Illustration, ListItem, Paragraph
from sheetgen.note.parsing import Part, parse_note

from planted_notes import LONG_FORMULA, LONG_TABLE, WIDE_TABLE, docx_of, page_texts, words_in, xml_parts

CIRCLE = Drawing.of([Arc(0j, 30.0)])
EVERY_NODE = (
    r"\known{\vec{a}_B^n}{B→A} + \partly{\vec{a}'}{⊥AB} = \under{Σ}{2} \sqrt{\frac{-1.5}{\abs{x^2}}}·[y_1]\;\unit{m_s2}"
)
BLOCKS = [
    Heading(1, "", "Задание"),
    Paragraph("Скорость $v_B = 2$ известна:"),
    ListItem("пункт."),
    Heading(1, "1", "Глава"),
    Formula(EVERY_NODE, "1.1"),
    LONG_FORMULA,
    Illustration("1.1", "Один", (CIRCLE,)),
    Illustration("1.2", "Два", (CIRCLE, CIRCLE)),
    Heading(1, "2", "Таблицы"),
    Heading(2, "2.1", "Раздел"),
    WIDE_TABLE,
    LONG_TABLE,
    CaptionedTable("3", "С рисунком", Table([["Вид"], [Drawing.of([Arc(0j, 3.0)])]])),
]
# The sequences of ECMA-376, cut down to the elements that a note could use.
SCHEMA_ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr tabs spacing ind jc outlineLvl rPr sectPr",
    "rPr": "nor sty rStyle rFonts b i noProof vanish w sz szCs lang",
    "tblPr": "tblStyle tblpPr tblW jc tblInd tblBorders tblLayout tblCellMar",
    "tcPr": "tcW gridSpan vMerge tcBorders textDirection vAlign",
    "tbl": "tblPr tblGrid tr",
    "style": "name basedOn next qFormat pPr rPr tblPr",
    "lvl": "start numFmt pStyle suff lvlText lvlJc pPr",
    "numbering": "abstractNum num",
    "settings": "updateFields compat mathPr",
    "rad": "radPr deg e",
    "sSubSup": "sSubSupPr e sub sup",
    "anchor": "simplePos positionH positionV extent effectExtent wrapNone docPr cNvGraphicFramePr graphic",
}


@pytest.fixture(scope="module")
def parts():
    return xml_parts(docx_of(BLOCKS))


def styled(parts, style):
    return [p for p in parts["word/document.xml"].iter("p") if p.find("pPr/pStyle").get("val") == style]


def shape(element):
    """An equation as nested names and text, without its formatting."""
    if element.tag == "r":
        return words_in(element).strip("\u200b\xa0")
    inner = "".join(shape(child) for child in element if not child.tag.endswith("Pr"))
    position = element.find("barPr/pos")
    name = element.tag if position is None else position.get("val")
    return inner if name in ("e", "oMath") else f"{name}({inner})"


def test_elements_come_in_the_order_of_the_schema(parts):
    for element in (element for root in parts.values() for element in root.iter() if element.tag in SCHEMA_ORDER):
        ranks = [SCHEMA_ORDER[element.tag].split().index(child.tag) for child in element]
        assert ranks == sorted(ranks), element.tag


def test_every_reference_leads_somewhere(parts):
    elements = [element for name, root in parts.items() if not name.endswith(".svg") for element in root.iter()]

    def values(attribute, *tags):
        return [element.get(attribute) for element in elements if element.tag in tags]

    assert set(values("val", "pStyle", "tblStyle", "basedOn", "next")) <= set(values("styleId", "style"))
    assert set(values("anchor", "hyperlink")) <= set(values("name", "bookmarkStart"))
    assert len(set(values("id", "docPr"))) == len(values("id", "docPr"))
    targets = {link.get("Id"): link.get("Target") for link in parts["word/_rels/document.xml.rels"]}
    assert [targets[link][-4:] for link in values("embed", "blip", "svgBlip")] == [".png", ".svg"] * 4
    assert all(f"word/{targets[link]}" in parts for link in values("id", "headerReference", "footerReference"))
    kinds = values("fldCharType", "fldChar")
    assert kinds.count("begin") == kinds.count("separate") == kinds.count("end")
    assert all(cell[-1].tag == "p" for cell in elements if cell.tag == "tc")


def test_every_kind_of_node_is_a_native_equation(parts):
    assert shape(next(parts["word/document.xml"].iter("oMathPara"))[0]) == (
        "limLow(d(bot(bot(sSubSup(top(a)sub(B)sup(n)))))lim(B→A))+limLow(d(bot(top(a)′))lim(⊥AB))=limLow(Σlim(2))"
        "rad(deg()f(num(−1,5)den(d(sSup(xsup(2))))))⋅d(sSub(ysub(1)))sSup(м/сsup(2))"
    )


def test_headings_have_styles_and_the_contents_are_filled_in(parts):
    assert [words_in(p) for p in styled(parts, "Heading1")] == ["Задание", "Глава", "Таблицы"]
    entries = [words_in(p) for style in ("TOC1", "TOC2") for p in styled(parts, style)]
    assert entries == ["Задание3", "1 Глава4", "2 Таблицы5", "2.1 Раздел5"]
    fields = {code.text.split()[0] for root in parts.values() for code in root.iter("instrText")}
    assert fields == {"TOC", "PAGEREF", "PAGE", "NUMPAGES", "SEQ", "STYLEREF", "REF"}


def test_ruled_tables_repeat_their_heading_row(parts):
    ruled = [table for table in parts["word/document.xml"].iter("tbl") if table.find("tblPr/tblStyle") is not None]
    assert len(ruled) > 3
    for table in ruled:
        first, *rest = (row.find("trPr/tblHeader") is not None for row in table.findall("tr"))
        assert first and not any(rest)


REFERRING = """
# Первая

Начало первой.

!figure one: Прежний

# Вторая

Начало второй.

Ссылки: рисунок~@two, таблица~@rows, формула~(@sum), раздел~@last, таблица~@long, приложение~@appendix @[gost_16532].

!figure two: Сдвинутый

!table rows Сдвинутая
| а | б |

$$ @sum a = b

!appendix table long Длинная
| в | г |

## @last Последний

#* Источники

!sources
"""
EDITS = """
doc = Opened("note.docx") : Printed(doc, "note.pdf") : doc.close(True)
doc = Opened("edited.docx") : Updated(doc) : Printed(doc, "unedited.pdf")
Caption(doc, After(doc, "Начало второй."), "Рисунок", "2", "Вставленный")
Caption(doc, After(doc, "Начало второй."), "Таблица", "2", "Вставленная")
cursor = After(doc, "Начало второй.") : cursor.ParaStyleName = "Heading 2"
doc.Text.insertString(cursor, "Новый", False)
cursor = After(doc, "Содержание") : cursor.BreakType = com.sun.star.style.BreakType.PAGE_BEFORE
doc.Text.insertString(cursor, "Лишняя страница", False)
For Each name In doc.TextTables.ElementNames
    table = doc.TextTables.getByName(name)
    For Each cell In table.CellNames
        If table.getCellByName(cell).String = "Пров." Then table.getCellByName("B" & Mid(cell, 2)).String = "Петров"
    Next
Next
Updated(doc) : Printed(doc, "edited.pdf") : doc.close(True)
"""


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    folder = tmp_path_factory.mktemp("office")
    sections = [block for n in range(2, 45) for block in (Heading(2, f"2.{n}", "Параграф"), Paragraph("Текст."))]
    (folder / "note.docx").write_bytes(docx_of([*BLOCKS, *sections]))
    figures = dict.fromkeys(("one", "two"), lambda: CIRCLE)
    (folder / "edited.docx").write_bytes(docx_of(parse_note([Part("topic", REFERRING, figures, {})])))
    run_macro(folder, EDITS)
    return folder


def flowing(pdf):
    return re.sub(r"\s+", " ", " ".join(page_texts(pdf)))


def within(pdf, page, *millimetres):
    with pypdfium2.PdfDocument(pdf) as document:
        return document[page].get_textpage().get_text_bounded(*(side * 72 / 25.4 for side in millimetres)).strip()


@needs_libreoffice
def test_added_captions_renumber_the_rest_and_their_references(office):
    before, after = flowing(office / "unedited.pdf"), flowing(office / "edited.pdf")
    references = "рисунок 2.{0}, таблица 2.{0}, формула (2.1), раздел 2.{0}, таблица А.1, приложение А [1]."
    for text, count in ((before, 1), (after, 2)):
        assert references.format(count) in text
        assert f"Рисунок 2.{count} – Сдвинутый" in text and f"Таблица 2.{count} – Сдвинутая" in text
        assert "Рисунок 1.1 – Прежний" in text and "Таблица А.1 – Длинная" in text and "1. ГОСТ 16532" in text
    assert "Рисунок 2.1 – Вставленный" in after and "Таблица 2.1 – Вставленная" in after
    assert re.search(r"1 Первая\.+4 2 Вторая\.+5 2\.1 Новый\.+5 2\.2 Последний", after)


@needs_libreoffice
def test_an_added_page_leaves_the_title_blocks_whole(office):
    pdf = office / "edited.pdf"
    pages = page_texts(pdf)
    assert len(pages) == len(page_texts(office / "unedited.pdf")) + 1 and "Лишняя страница" in pages[2]
    cells = [within(pdf, 1, 20, 25, 37, 30), within(pdf, 1, 37, 25, 60, 30), within(pdf, 1, 37, 20, 60, 25)]
    assert cells == ["Разраб.", "Иванов", "Петров"] and within(pdf, 1, 185, 20, 205, 25) == str(len(pages))
    assert "Перв. примен." in within(pdf, 1, 8, 232, 20, 292)
    for index in range(2, len(pages)):
        assert "Разраб." not in pages[index] and within(pdf, index, 195, 5, 205, 13) == str(index + 1)
        assert within(pdf, index, 85, 5, 195, 20) == "ТММ.01" and "подл." in within(pdf, index, 8, 5, 20, 30)


@needs_libreoffice
def test_libreoffice_sets_the_note(office):
    pages = page_texts(office / "note.pdf")
    whole = re.sub(r"\s+", " ", " ".join(pages))
    assert "¿" not in whole, "LibreOffice's mark for a formula that it cannot read"
    assert all(words in whole for words in ("1 Глава", "2.1 Раздел", "(9.2)", "1017,5", "328,25", "строка59к"))
    assert "Разраб." in pages[1] and "Разраб." not in pages[2]
    assert all("Шапка" in page for page in pages if "строка" in page)
    with pypdfium2.PdfDocument(office / "note.pdf") as pdf:

        def cell(page, *millimetres):
            return pdf[page].get_textpage().get_text_bounded(*(side * 72 / 25.4 for side in millimetres)).strip()

        assert (cell(1, 170, 20, 185, 25), cell(1, 185, 20, 205, 25)) == ("2", str(len(pages)))
        assert "Параграф" in pages[2] and "Параграф" not in cell(1, 20, 5, 205, 52)
        for index in range(2, len(pages)):
            assert cell(index, 195, 5, 205, 13) == str(index + 1)
            assert not cell(index, 202, 21, 210, 297) and not cell(index, 20, 21, 23, 297)

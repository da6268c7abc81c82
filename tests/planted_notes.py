"""Notes made of blocks that a test supplies, and readers of what the writers make of them."""

import io
import zipfile
from xml.etree import ElementTree

import pypdfium2

from sheetgen.base.words import Words
from sheetgen.drafting.frame import Inscription
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.tables import Table
from sheetgen.fonts.typefaces import NOTE_FACE, SHEET_FACE
from sheetgen.note.blocks import CaptionedTable, Formula, Note, TitlePage
from sheetgen.note.pages import set_note
from sheetgen.writers.docx import docx_bytes

WORDS = Words("ru")
INSCRIPTION = Inscription("Механизм", "Записка", code="ТММ.01", student="Иванов", margin_boxes=True)
COVER = TitlePage("Университет", "ЗАПИСКА", "по дисциплине", "Механизм", "ТММ.01", ("Студент: Иванов",), "2026")
WIDE_TABLE = CaptionedTable(
    "1", "Широкая", Table([[f"ряд{row}", *(f"${row + 1}{column:02}.25$" for column in range(29))] for row in range(3)])
)
LONG_TABLE = CaptionedTable(
    "2", "Длинная", Table([["Шапка", "Ещё"], *([f"строка{row}к", "1"] for row in range(60))], 1)
)
LONG_FORMULA = Formula("F = " + " + ".join(f"{1000 + term}.5·{term}" for term in range(18)) + " = 7", "9.9")


def typeset(blocks, cover=COVER, form=None):
    return set_note(Note(cover, tuple(blocks)), Scribe(WORDS, NOTE_FACE), Scribe(WORDS, SHEET_FACE), INSCRIPTION, form)


def pages_of(blocks, cover=COVER, form=None):
    return typeset(blocks, cover, form).pages


def docx_of(blocks, cover=COVER):
    return docx_bytes(Note(cover, tuple(blocks)), typeset(blocks, cover), INSCRIPTION)


def xml_parts(docx):
    """Every XML part by name, with the namespaces dropped from tags and attributes."""
    with zipfile.ZipFile(io.BytesIO(docx)) as archive:
        parts = {n: ElementTree.fromstring(archive.read(n)) for n in archive.namelist() if not n.endswith(".png")}
    for element in (element for root in parts.values() for element in root.iter()):
        element.tag = element.tag.rpartition("}")[2]
        element.attrib = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
    return parts


def words_in(element):
    return "".join(text.text or "" for text in element.iter("t"))


def page_texts(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [page.get_textpage().get_text_range() for page in document]

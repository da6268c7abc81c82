"""Whatever a user types is printed, in every format, and never obeyed."""

import io
import re
from dataclasses import replace
from xml.etree import ElementTree

import ezdxf
import pytest
from ezdxf.tools.text import plain_mtext

from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.frame import drawing_frame
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Page
from sheetgen.fonts.typefaces import SHEET_FACE
from sheetgen.formula.markup import literal
from sheetgen.note.blocks import Heading, Note, Paragraph
from sheetgen.writers.docx import docx_bytes
from sheetgen.writers.dxf import dxf_bytes
from sheetgen.writers.pdf import pdf_bytes
from sheetgen.writers.svg import svg_bytes

from planted_notes import COVER, INSCRIPTION, WORDS, page_texts, typeset, words_in, xml_parts
from saved_sheets import members, texts_in

pytestmark = pytest.mark.parametrize(
    "text",
    [
        "5%%d %%%c",
        "a^2 ^J ^^b",
        r"%<\AcVar Date>%",
        r"a\Pb \U+0041 \M+1 \\",
        r"{\fArial;x} }{",
        '</w:t><w:p> &amp; ]]> "',
        "</text><script>1</script>",
        "a\n0\nEOF\r\x00b",
        "$x_1$ (a) ) Tj",
    ],
)


def solid(text):
    return re.sub(r"[\s\x00]", "", text)


def page_of(text):
    return Page(400, 50, (("text", (Scribe(WORDS, SHEET_FACE).write(literal(text), 10 + 10j),)),))


def test_plain_dxf(text):
    entities = ezdxf.read(io.StringIO(dxf_bytes(page_of(text), "plain").decode())).modelspace().query("TEXT")
    assert solid("".join(entity.plain_text() for entity in entities)) == solid(text)
    assert not any(re.search(r"%[%<]|\\.|\^[^ ]", entity.dxf.text) for entity in entities)


def test_mtext_and_attributes(text):
    scribe, typed = Scribe(WORDS, SHEET_FACE), literal(text)
    frame = drawing_frame(scribe, 420, 297, replace(INSCRIPTION, name=typed, code=typed))
    size = Dimensioner(scribe).length(typed, 50 + 50j, 250 + 50j, 60j)
    page = Page(420, 297, (*page_of(text).groups, ("size", (size,)), ("frame", tuple(frame))))
    document = ezdxf.read(io.StringIO(dxf_bytes(page).decode()))
    shown = {name: solid("".join(texts_in(members(group)))) for name, group in document.groups}
    assert shown["TEXT"] == shown["SIZE"] == solid(text) and shown["FRAME"].count(solid(text)) == 3
    assert solid(plain_mtext(document.modelspace().query("DIMENSION")[0].dxf.text)) == solid(text)
    for entity in document.query("MTEXT DIMENSION"):
        assert not re.search(r"%[%<]|\\[UM]\+|<>", entity.dxf.text)
    assert not any(re.search(r"%[%<]|\\.|\^[^ ]", entity.dxf.text) for entity in document.query("ATTRIB"))


def test_pdf(text):
    assert solid(page_texts(pdf_bytes([page_of(text)], text))[0]) == solid(text)


def test_svg(text):
    root = ElementTree.fromstring(svg_bytes(page_of(text), text))
    assert solid("".join(element.text for element in root.findall(".//{*}text"))) == solid(text)
    assert solid(root.find("{*}title").text) == solid(text)


def test_docx(text):
    typed = literal(text)
    note = Note(replace(COVER, title=typed), (Heading(1, "1", typed), Paragraph(typed)))
    inscription = replace(INSCRIPTION, name=typed, code=typed)
    parts = xml_parts(docx_bytes(note, typeset(note.blocks, note.title_page), inscription))
    paragraphs = [solid(words_in(paragraph)) for paragraph in parts["word/document.xml"].findall("body/p")]
    assert paragraphs.count(solid(text)) == 3
    assert any(solid(text) in solid(words_in(root)) for name, root in parts.items() if "footer" in name)
    assert solid(parts["docProps/core.xml"].find("title").text) == solid(text)

"""From the set of documents to the bytes of each file."""

from sheetgen.documents.set import Documents
from sheetgen.formula.markup import reveal
from sheetgen.writers.docx import docx_bytes
from sheetgen.writers.dxf import dxf_bytes
from sheetgen.writers.pdf import pdf_bytes
from sheetgen.writers.png import png_bytes
from sheetgen.writers.svg import svg_bytes
from sheetgen.writers.tiles import tiled_pdf_bytes

NOTE_LINE_WEIGHT = 0.62
"""Figures in the note are reduced, and their lines with them."""


def render(documents: Documents) -> dict[str, bytes]:
    title, author = reveal(documents.inscription.name), reveal(documents.inscription.student)
    language = documents.typeset.prose.words.language
    files: dict[str, bytes] = {}
    if documents.read_first:
        # As Notepad expects it, in any version of Windows.
        files["read-first.txt"] = documents.read_first.replace("\n", "\r\n").encode("utf-8-sig", "replace")
    for name, page in documents.sheets.items():
        pdf = pdf_bytes([page], title, author, language=language)
        files[f"{name}.dxf"] = dxf_bytes(page, documents.style.cad)
        files |= {f"{name}.pdf": pdf, f"{name}.png": png_bytes(pdf)}
        if documents.style.svg:
            files[f"{name}.svg"] = svg_bytes(page, title)
        if documents.style.tiles:
            files[f"{name}-A4.pdf"] = tiled_pdf_bytes(page, documents.typeset.prose.words, title, author)
    files["note.pdf"] = pdf_bytes(documents.note_pages, title, author, NOTE_LINE_WEIGHT, language=language)
    files["note.docx"] = docx_bytes(documents.note, documents.typeset, documents.inscription, NOTE_LINE_WEIGHT)
    for name, file in documents.files.items():
        files[name] = file if isinstance(file, bytes) else dxf_bytes(file)
    return files

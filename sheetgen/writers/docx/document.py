"""The whole document: title page, contents and body, in their frames."""

from collections.abc import Iterator
from dataclasses import replace

from sheetgen.drafting.frame import PAPER, Inscription
from sheetgen.drafting.lettering import Align
from sheetgen.formula.markup import reveal
from sheetgen.note.blocks import Heading, Note
from sheetgen.note.cover import cover_lines
from sheetgen.note.pages import CONTENTS_LEVELS, LEFT, TOP, SetNote, text_bottom
from sheetgen.note.strips import WIDTH, heading_line
from sheetgen.writers.docx import styles
from sheetgen.writers.docx.body import Body, bookmark
from sheetgen.writers.docx.frame import FOOTER_EDGE, footer, header
from sheetgen.writers.docx.markup import TAB, field, field_ends, font_size, paragraph, twips
from sheetgen.writers.docx.numbers import Numbers
from sheetgen.writers.docx.package import Package
from sheetgen.writers.docx.pictures import Pictures

_PAPER_WIDTH, _PAPER_HEIGHT = PAPER["A4"]
_PRINTER_EDGE = 7.0
_LEAST_BOTTOM = 20.0
"""Less than any footer's height, so that the title block stays on the frame."""
_COVER_ROOM = 7.0
"""Below the text of the title page, for lines that Word sets taller than we do."""


def docx_bytes(note: Note, typeset: SetNote, inscription: Inscription, weight: float = 1.0) -> bytes:
    """`typeset` is the note as set for PDF: the contents show its page numbers until Word works out its own.

    `weight` scales the thickness of lines in figures.
    """
    package, note = Package(), replace(note, blocks=tuple(typeset.blocks))
    package.part("styles", styles.styles(typeset.prose.words.language, typeset.format))
    package.part("numbering", styles.numbering(typeset.format))
    package.part("settings", styles.settings())
    body = Body(Pictures(package, weight), typeset, Numbers(note.blocks, typeset.prose.words))
    stamp, numbered = typeset.stamp, replace(inscription, sheet=2, sheets=len(typeset.pages))
    cover = _section(package, {"default": (header(package), paragraph("Gap"))})
    frames = {
        kind: (
            header(package, stamp if numbered.margin_boxes else None, first=first),
            footer(stamp, numbered, first=first),
        )
        for kind, first in (("default", False), ("first", True))
    }
    new_page = "<w:pageBreakBefore/>" if note.front else ""
    content = (
        *_title_page(note, body),
        paragraph("Gap", "", cover),
        *(
            paragraph("TOCHeading", body.inline(b.text)) if isinstance(b, Heading) else body.block(b, 0)
            for b in note.front
        ),
        paragraph("TOCHeading", body.inline(body.scribe.words("common.note.contents")), new_page),
        *_contents(note, typeset, body),
        *(body.block(block, index) for index, block in enumerate(note.blocks)),
        _section(package, frames),
    )
    body.pictures.finish()
    return package.closed("".join(content), reveal(inscription.name), reveal(inscription.student))


def _section(package: Package, frames: dict[str, tuple[str, str]]) -> str:
    """`frames` has the header and the footer for each kind of page. A tall footer pushes the text up."""
    references = [
        f'<w:{part}Reference w:type="{kind}" r:id="{package.part(part, content)}"/>'
        for kind, parts in frames.items()
        for part, content in zip(("header", "footer"), parts, strict=True)
    ]
    margins = {
        "top": _PAPER_HEIGHT - TOP,
        "right": _PAPER_WIDTH - LEFT - WIDTH,
        "bottom": _LEAST_BOTTOM if "first" in frames else text_bottom(-_COVER_ROOM),
        "left": LEFT,
    } | {"header": _PRINTER_EDGE, "footer": FOOTER_EDGE, "gutter": 0.0}
    sides = " ".join(f'w:{side}="{twips(margin)}"' for side, margin in margins.items())
    return (
        f'<w:sectPr>{"".join(references)}<w:pgSz w:w="{twips(_PAPER_WIDTH)}" w:h="{twips(_PAPER_HEIGHT)}"/>'
        f"<w:pgMar {sides}/>{'<w:titlePg/>' if 'first' in frames else ''}</w:sectPr>"
    )


def _title_page(note: Note, body: Body) -> Iterator[str]:
    for line in cover_lines(note.title_page, body.scribe):
        indents = f'<w:ind w:left="{twips(line.left)}" w:right="{twips(WIDTH - line.left - line.width)}"/>'
        alignment = '<w:jc w:val="left"/>' if line.align is Align.LEFT else ""
        yield paragraph(
            "Title" if line.text and line.text == note.title_page.title else "Cover",
            body.inline(line.text, font_size(line.size), line.size),
            styles.spacing(max(0.0, line.space_before - 0.9 * line.size), 0, 1) + indents + alignment,
        )


def _contents(note: Note, typeset: SetNote, body: Body) -> Iterator[str]:
    headings = [(index, block) for index, block in enumerate(note.blocks) if isinstance(block, Heading)]
    paged = zip(headings, typeset.heading_pages, strict=True)
    entries = [(i, h, n) for (i, h), n in paged if h.level <= CONTENTS_LEVELS]
    opening, closing = field_ends(rf'TOC \o "1-{CONTENTS_LEVELS}" \h \z')
    for index, heading, number in entries:
        title = body.inline(heading_line(heading, body.scribe.words))
        page = field(rf"PAGEREF {bookmark(index)} \h", str(number))
        link = f'<w:hyperlink w:anchor="{bookmark(index)}">{title}{TAB}{page}</w:hyperlink>'
        before, after = opening if index == entries[0][0] else "", closing if index == entries[-1][0] else ""
        yield paragraph(f"TOC{heading.level}", before + link + after)

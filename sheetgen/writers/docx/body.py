"""The note's blocks as paragraphs and tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.tables import Cell
from sheetgen.formula.layout import Setter
from sheetgen.formula.markup import parse, parse_text
from sheetgen.formula.wrapping import formula_lines, tied
from sheetgen.note.blocks import Block, CaptionedTable, Formula, Heading, Illustration, ListItem, Paragraph
from sheetgen.note.fitting import TablePart, figure_rows, table_parts
from sheetgen.note.strips import (
    FIGURE_HEIGHT,
    INDENT,
    NUMBER_WIDTH,
    SIZE,
    WIDTH,
    leads_in,
    row_keeps_with_next,
    runs_on,
)
from sheetgen.writers.docx.equations import bare_number, equation
from sheetgen.writers.docx.markup import font_size, paragraph, run, twips
from sheetgen.writers.docx.pictures import Pictures
from sheetgen.writers.docx.styles import spacing, unnumbered

_KEEP = "<w:keepNext/>"
_FLUSH = '<w:ind w:firstLine="0"/>'
_MATH_ROOM = 0.85
"""Word sets formulas wider than we do, so they are broken as if the column were this much of itself."""
_DOUBLE_RULE = '<w:tcBorders><w:bottom w:val="double" w:sz="4" w:space="0" w:color="000000"/></w:tcBorders>'


def bookmark(index: int) -> str:
    return f"_Toc{100000 + index}"


@dataclass(frozen=True)
class Body:
    pictures: Pictures
    scribe: Scribe

    def block(self, block: Block, index: int) -> str:
        match block:
            case Heading(level, number, text):
                start = f'<w:bookmarkStart w:id="{index}" w:name="{bookmark(index)}"/>'
                content = f'{start}{self.inline(text)}<w:bookmarkEnd w:id="{index}"/>'
                return paragraph(f"Heading{level}", content, "" if number else unnumbered(level))
            case Paragraph(text) | ListItem(text):
                style = "BodyText" if isinstance(block, Paragraph) else "ListBullet"
                flush = _FLUSH if isinstance(block, Paragraph) and runs_on(text) else ""
                return paragraph(style, self.inline(text), (_KEEP if leads_in(text) else "") + flush)
            case Formula():
                return self._formula(block)
            case CaptionedTable():
                parts = table_parts(block.table, self.scribe, WIDTH)
                return "".join(self._table(block, part, first=part is parts[0]) for part in parts)
            case Illustration():
                return self._illustration(block)

    def inline(self, text: str, letters: str = "", size: float = SIZE, width: float = WIDTH - INDENT) -> str:
        setter, content = Setter(self.scribe.face, size), []
        for piece in tied(parse_text(text, self.scribe.words)):
            if isinstance(piece, str):
                content.append(run(piece, letters))
            elif number := bare_number(piece):
                content.append(run(number, letters))
            else:
                content.append(run(" ").join(equation(line, letters) for line in formula_lines(piece, setter, width)))
        return "".join(content)

    def _formula(self, formula: Formula) -> str:
        width = WIDTH - (2 * NUMBER_WIDTH if formula.number else 0.0)
        tree = parse(formula.markup, self.scribe.words)
        lines = formula_lines(tree, Setter(self.scribe.face, SIZE), _MATH_ROOM * width)
        shown = "".join(
            paragraph("Formula", f"<m:oMathPara>{equation(line)}</m:oMathPara>", "" if line is lines[-1] else _KEEP)
            for line in lines
        )
        if not formula.number:
            return shown
        # With text in its paragraph, Word would set the formula small, as one in a sentence; hence the table.
        cells = (paragraph("Formula"), shown, paragraph("FormulaNumber", run(f"({formula.number})")))
        return _grid([NUMBER_WIDTH, width, NUMBER_WIDTH], [cells]) + paragraph("Gap")

    def _table(self, block: CaptionedTable, part: TablePart, *, first: bool) -> str:
        phrase = "common.note.table" if first else "common.note.table_continued"
        caption = self.scribe.words(phrase, number=block.number, caption=block.caption)
        count = len(part.table.rows) - 1
        rows = []
        for index, cells in enumerate(part.table.rows, -1):
            keep = _KEEP if index < 0 or (index < count - 1 and row_keeps_with_next(index, count)) else ""
            left = part.table.left_columns if index >= 0 else 0
            rows.append(
                [
                    self._cell(cell, part.size, width, keep + ('<w:jc w:val="left"/>' if column < left else ""))
                    for column, (cell, width) in enumerate(zip(cells, part.widths, strict=True))
                ]
            )
        table = _grid(part.widths, rows, ruled=True)
        return paragraph("TableCaption", self.inline(caption)) + table + paragraph("Gap", "", spacing(0, 3.5, 1))

    def _cell(self, cell: Cell, size: float, width: float, layout: str) -> str:
        letters = font_size(size)
        if isinstance(cell, Drawing):
            content = self.pictures.run(cell, 1.0)
        else:
            content = "<w:r><w:br/></w:r>".join(self.inline(line, letters, size, width) for line in cell.split("\n"))
        # Alone in its paragraph, a formula would be centred whatever the column's alignment.
        anchor = run("\u200b", letters) if content.startswith("<m:") else ""
        return paragraph("TableText", anchor + content, f"{layout}<w:rPr>{letters}</w:rPr>")

    def _illustration(self, block: Illustration) -> str:
        words = self.scribe.words
        caption = words("common.note.figure", number=block.number, caption=block.caption)
        description = "".join(piece for piece in parse_text(caption, words) if isinstance(piece, str))
        letters, index, content = words("common.note.letters"), 0, []
        for drawings, factor in figure_rows(block.drawings, WIDTH - 2, FIGURE_HEIGHT):
            pictures = [paragraph("Figure", self.pictures.run(drawing, factor, description)) for drawing in drawings]
            if len(block.drawings) == 1:
                content += pictures
                continue
            widths = [drawing.bounds.width * factor for drawing in drawings]
            labels = [paragraph("Figure", run(f"{letters[(index + i) % len(letters)]})")) for i in range(len(drawings))]
            gap = (WIDTH - sum(widths)) / len(widths)
            content += [_grid([width + gap for width in widths], [pictures, labels]), paragraph("Gap", "", _KEEP)]
            index += len(drawings)
        return "".join(content) + paragraph("Caption", self.inline(caption))


def _grid(widths: Sequence[float], rows: Iterable[Sequence[str]], *, ruled: bool = False) -> str:
    """A ruled table repeats its first row on every page; one with no rules only holds things side by side."""
    content = []
    for index, cells in enumerate(rows):
        heading = ruled and index == 0
        content.append(f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' if heading else ''}</w:trPr>")
        content += [
            f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/>{_DOUBLE_RULE if heading else ""}'
            f'<w:vAlign w:val="center"/></w:tcPr>{cell}</w:tc>'
            for cell, width in zip(cells, widths, strict=True)
        ]
        content.append("</w:tr>")
    style, margin = ('<w:tblStyle w:val="TableGrid"/>', twips(1)) if ruled else ("", 0)
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr>{style}<w:tblW w:w="{sum(map(twips, widths))}" w:type="dxa"/><w:jc w:val="center"/>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar><w:left w:w="{margin}" w:type="dxa"/>'
        f'<w:right w:w="{margin}" w:type="dxa"/></w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{''.join(content)}</w:tbl>"
    )

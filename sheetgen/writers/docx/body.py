"""The note's blocks as paragraphs and tables."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.tables import Cell
from sheetgen.formula.layout import Setter
from sheetgen.formula.markup import parse, parse_text
from sheetgen.formula.tree import Atom, Role, Row
from sheetgen.formula.wrapping import formula_lines, tied
from sheetgen.note.blocks import (
    LINK,
    PAGE_COUNT,
    Block,
    CaptionedTable,
    Formula,
    Heading,
    Illustration,
    ListItem,
    Paragraph,
    Source,
    link,
)
from sheetgen.note.fitting import TablePart, figure_rows, table_parts
from sheetgen.note.pages import SetNote
from sheetgen.note.strips import (
    NUMBER_WIDTH,
    SIZE,
    TALLEST_FIGURE,
    WIDTH,
    leads_in,
    row_keeps_with_next,
    runs_on,
)
from sheetgen.writers.docx.equations import bare_number, equation
from sheetgen.writers.docx.markup import field, font_size, paragraph, run, twips
from sheetgen.writers.docx.numbers import Numbers, bookmarked
from sheetgen.writers.docx.pictures import Pictures
from sheetgen.writers.docx.styles import spacing, unnumbered

_KEEP = "<w:keepNext/>"
_FLUSH = '<w:ind w:firstLine="0"/>'
_BREAK = "<w:r><w:br/></w:r>"
_OWN = "\x04"
"""Keeps the place of a number in a phrase."""
_STOPS = re.compile(r"[.,;:]")
_MATH_ROOM = 0.85
"""Word sets formulas wider than we do, so they are broken as if the column were this much of itself."""
_DOUBLE_RULE = 'w:val="double" w:sz="4" w:space="0" w:color="000000"'


def bookmark(index: int) -> str:
    return f"_Toc{100000 + index}"


@dataclass(frozen=True)
class Body:
    pictures: Pictures
    typeset: SetNote
    numbers: Numbers

    @property
    def scribe(self) -> Scribe:
        return self.typeset.prose

    def block(self, block: Block, index: int) -> str:
        match block:
            case Heading():
                return self._heading(block, index)
            case Paragraph(text, linked) | ListItem(text, linked):
                style = "BodyText" if isinstance(block, Paragraph) else "ListBullet"
                flush = _FLUSH if isinstance(block, Paragraph) and runs_on(text) else ""
                return paragraph(style, self.inline(linked or text), (_KEEP if leads_in(text) else "") + flush)
            case Source():
                return paragraph("BodyText", self.numbers.own(block) + run(".\xa0") + self.inline(block.text))
            case Formula():
                return self._formula(block)
            case CaptionedTable():
                parts = table_parts(block.table, self.scribe, WIDTH, self.typeset.format.size)
                return "".join(self._table(block, part, first=part is parts[0]) for part in parts)
            case Illustration():
                return self._illustration(block)

    def _heading(self, heading: Heading, index: int) -> str:
        content = self.inline(heading.text)
        if heading.appendix:
            before, _, after = self.scribe.words("note.appendix", letter=_OWN).partition(_OWN)
            letter = self.numbers.marked("heading", heading.number, run(heading.number))
            # The contents show a line break as nothing, so a space stands before it.
            content = self.inline(before) + letter + self.inline(f"{after} ") + _BREAK + content
        elif heading.number:
            content = self.numbers.marked("heading", heading.number, content)
        restart = self.numbers.restart() if heading.level == 1 and heading.number else ""
        layout = "" if heading.number and not heading.appendix else unnumbered(heading.level, self.typeset.format)
        if heading.level == 1 and not self.typeset.format.starts_page(heading):
            layout = '<w:pageBreakBefore w:val="0"/>' + spacing(9, 3, self.typeset.format.spacing)
        return paragraph(f"Heading{heading.level}", bookmarked(bookmark(index), index, content) + restart, layout)

    def inline(self, text: str, letters: str = "", size: float = 0.0, width: float = 0.0) -> str:
        form = self.typeset.format
        setter, content = Setter(self.scribe.face, size or form.size), []
        pieces = list(tied(parse_text(text, self.scribe.words)))
        for index, piece in enumerate(pieces):
            if isinstance(piece, str):
                content.append(self._text(piece, letters))
            elif number := bare_number(piece):
                content.append(run(number, letters))
            else:
                # A line may break after an equation, so the stop that follows one is set inside it.
                after = pieces[index + 1] if index + 1 < len(pieces) else ""
                if isinstance(after, str) and (stops := _STOPS.match(after)):
                    piece, pieces[index + 1] = Row((*piece.items, Atom(stops[0], Role.SIGN))), after[stops.end() :]
                lines = formula_lines(piece, setter, width or WIDTH - form.indent)
                content.append(run(" ").join(equation(line, letters) for line in lines))
        return "".join(content)

    def _text(self, text: str, letters: str) -> str:
        first, *rest = LINK.split(text)
        content = [self._words(first, letters)]
        for kind, number, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            content += [self.numbers.reference(kind, number, letters), self._words(after, letters)]
        return "".join(content)

    def _words(self, text: str, letters: str) -> str:
        count = field("NUMPAGES", str(len(self.typeset.pages)), letters) if PAGE_COUNT in text else ""
        return count.join(
            _BREAK.join(run(line, letters) if line else "" for line in part.split("\n"))
            for part in text.split(PAGE_COUNT)
        )

    def _caption(self, phrase: str, block: CaptionedTable | Illustration) -> str:
        before, *after = self.scribe.words(phrase, number=_OWN, caption=block.caption).split(_OWN, 1)
        return self.inline(before) + "".join(self.numbers.own(block) + self.inline(text) for text in after)

    def _formula(self, formula: Formula) -> str:
        size = self.typeset.format.size
        number = NUMBER_WIDTH * size / SIZE if formula.number else 0.0
        setter = Setter(self.scribe.face, size)
        lines = formula_lines(parse(formula.markup, self.scribe.words), setter, _MATH_ROOM * (WIDTH - number))
        shown = "".join(
            paragraph("Formula", f"<m:oMathPara>{equation(line)}</m:oMathPara>", "" if line is lines[-1] else _KEEP)
            for line in lines
        )
        if not formula.number:
            return shown
        # With text in its paragraph, Word would set the formula small, as one in a sentence; hence the table.
        cells = [shown, paragraph("FormulaNumber", run("(") + self.numbers.own(formula) + run(")"))]
        widths = [WIDTH - number, number]
        if max(setter.node(line).width for line in lines) < _MATH_ROOM * (WIDTH - 2 * number):
            cells, widths = [paragraph("Formula"), *cells], [number, WIDTH - 2 * number, number]
        return _grid(widths, [cells]) + paragraph("Gap")

    def _table(self, block: CaptionedTable, part: TablePart, *, first: bool) -> str:
        again = self.scribe.words("common.note.table_continued", number=link("captionedtable", block.number))
        caption = self._caption("common.note.table", block) if first else self.inline(again)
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
        table = _grid(part.widths, rows, ruled=True, folded=part.folded)
        return paragraph("TableCaption", caption) + table + paragraph("Gap", "", spacing(0, 3.5, 1))

    def _cell(self, cell: Cell, size: float, width: float, layout: str) -> str:
        letters = font_size(size)
        if isinstance(cell, Drawing):
            content = self.pictures.run(cell, 1.0)
        else:
            content = _BREAK.join(self.inline(line, letters, size, width) for line in cell.split("\n"))
        # Alone in its paragraph, a formula would be centred whatever the column's alignment.
        anchor = run("\u200b", letters) if content.startswith("<m:") else ""
        return paragraph("TableText", anchor + content, f"{layout}<w:rPr>{letters}</w:rPr>")

    def _illustration(self, block: Illustration) -> str:
        words = self.scribe.words
        caption = words("common.note.figure", number=block.number, caption=block.caption)
        description = "".join(piece for piece in parse_text(caption, words) if isinstance(piece, str))
        letters, index, content = words("common.note.letters"), 0, []
        for row in figure_rows(block.drawings, WIDTH - 2, TALLEST_FIGURE, self.typeset.format.size):
            drawings, factor = row.drawings, row.factor_at(self.typeset.squeezes.get(block.number, 0.0))
            pictures = [paragraph("Figure", self.pictures.run(drawing, factor, description)) for drawing in drawings]
            if len(block.drawings) == 1:
                content += pictures
                continue
            widths = [drawing.bounds.width * factor for drawing in drawings]
            labels = [paragraph("Figure", run(f"{letters[(index + i) % len(letters)]})")) for i in range(len(drawings))]
            gap = (WIDTH - sum(widths)) / len(widths)
            content += [_grid([width + gap for width in widths], [pictures, labels]), paragraph("Gap", "", _KEEP)]
            index += len(drawings)
        return "".join(content) + paragraph("Caption", self._caption("common.note.figure", block))


def _grid(widths: Sequence[float], rows: Iterable[Sequence[str]], *, ruled: bool = False, folded: bool = False) -> str:
    """A ruled table repeats its first row on every page; one with no rules only holds things side by side."""
    content = []
    for index, cells in enumerate(rows):
        heading = ruled and index == 0
        content.append(f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' if heading else ''}</w:trPr>")
        for column, (cell, width) in enumerate(zip(cells, widths, strict=True), 1):
            doubled = {"bottom": heading, "right": folded and 2 * column == len(widths)}
            rules = "".join(f"<w:{side} {_DOUBLE_RULE}/>" for side, wanted in doubled.items() if wanted)
            borders = f"<w:tcBorders>{rules}</w:tcBorders>" if rules else ""
            content.append(
                f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/>{borders}<w:vAlign w:val="center"/></w:tcPr>'
                f"{cell}</w:tc>"
            )
        content.append("</w:tr>")
    style, margin = ('<w:tblStyle w:val="TableGrid"/>', twips(1)) if ruled else ("", 0)
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr>{style}<w:tblW w:w="{sum(map(twips, widths))}" w:type="dxa"/><w:jc w:val="center"/>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar><w:left w:w="{margin}" w:type="dxa"/>'
        f'<w:right w:w="{margin}" w:type="dxa"/></w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{''.join(content)}</w:tbl>"
    )

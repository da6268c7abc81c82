"""Numbers of figures, tables, formulas and sources as fields, and the references to them."""

from collections.abc import Sequence

from sheetgen.base.words import Words
from sheetgen.note.blocks import Block, CaptionedTable, Formula, Heading, Illustration, Source
from sheetgen.writers.docx.markup import field, run

_SEQUENCES = {CaptionedTable: "table", Illustration: "figure", Formula: "formula", Source: "source"}


def bookmarked(name: str, identifier: int, content: str) -> str:
    return f'<w:bookmarkStart w:id="{identifier}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{identifier}"/>'


class Numbers:
    def __init__(self, blocks: Sequence[Block], words: Words) -> None:
        self._words = words
        targets = ((type(block).__name__.lower(), getattr(block, "number", "")) for block in blocks)
        self._places = {target: place for place, target in enumerate(targets, 1_000_000)}
        self._marked: set[int] = set()

    def marked(self, kind: str, number: str, content: str) -> str:
        """`content` as what references to that block show. Only the first time does it get the bookmark."""
        if (place := self._places[kind, number]) in self._marked:
            return content
        self._marked.add(place)
        return bookmarked(f"_Ref{place}", place, content)

    def own(self, block: CaptionedTable | Illustration | Formula | Source) -> str:
        """As Word's own captions have it: the chapter's number, and a count that starts anew in each chapter."""
        chapter, _, count = block.number.rpartition(".")
        name = self._words(f"note.sequence.{_SEQUENCES[type(block)]}")
        prefix = field(r"STYLEREF 1 \s", chapter) if chapter.isdigit() else run(chapter)
        counted = field(rf"SEQ {name} \* ARABIC" + (r" \s 1" if chapter else ""), count)
        return self.marked(
            type(block).__name__.lower(), block.number, prefix + run(".") + counted if chapter else counted
        )

    def restart(self) -> str:
        """For a chapter's heading. LibreOffice does not read `\\s`, and so the counts are also set to 0 unseen."""
        names = (self._words(f"note.sequence.{kind}") for kind in ("table", "figure", "formula"))
        return "".join(field(rf"SEQ {name} \h \r 0", "", "<w:vanish/>") for name in names)

    def reference(self, kind: str, number: str, letters: str = "") -> str:
        if not number or (kind, number) not in self._places:
            return run(number, letters)
        # The number of a heading is that of its paragraph, unless it is an appendix's letter.
        switch = r" \r" if kind == Heading.__name__.lower() and number[0].isdigit() else ""
        return field(rf"REF _Ref{self._places[kind, number]}{switch} \h", number, letters)

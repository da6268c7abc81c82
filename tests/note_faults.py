"""What a teacher would mark in a whole note."""

import re

from sheetgen.drafting.shapes import Text, bounds, primitives
from sheetgen.note.blocks import LINK, CaptionedTable, Illustration

NOT_FOR_PAPER = re.compile(
    r"(?i)\w*(?:каталог|catalogue|языков\w+ модел|мовн\w+ модел|language model|програм|\bprogram"
    r"|файл|\bfile\b|\.csv|\.dxf|измер(?:ив|яем|ен[аоы]?\b|енн)|вимір(?:явши|юємо|ян))\w*"
)


def note_faults(documents):
    blocks, pages = documents.note.blocks, documents.note_pages[1:]
    bodies = [dict(page.groups)["text"] for page in pages]
    texts = [" ".join(shape.text for shape in primitives(body) if isinstance(shape, Text)) for body in bodies]
    for number, (text, body, following) in enumerate(zip(texts, bodies, [*pages[1:], None], strict=True), 2):
        yield from (f"p.{number}: «{word}»" for word in NOT_FOR_PAPER.findall(text))
        ends_chapter = following is None or any(level == 0 for level, *_ in following.bookmarks)
        if not ends_chapter and bounds(body).bottom > 156:
            yield f"p.{number} is half empty"
    mentioned = {target for block in blocks for target in LINK.findall(getattr(block, "linked", ""))}
    for block in blocks:
        if isinstance(block, Illustration | CaptionedTable):
            kind, place = type(block).__name__.lower(), _place(block.number)
            # «2.3–2.5» mentions 2.4.
            ranges = re.findall(
                rf"\x01{kind} (\S+?)\x02–\x01{kind} (\S+?)\x02", "".join(getattr(b, "linked", "") for b in blocks)
            )
            if (kind, block.number) not in mentioned and not any(_place(a) < place < _place(b) for a, b in ranges):
                yield f"{kind} {block.number} is not mentioned"


def _place(number):
    chapter, _, count = number.rpartition(".")
    return chapter, int(count)

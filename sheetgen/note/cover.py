"""The layout of the title page, alike in every format of the note."""

from dataclasses import dataclass

from sheetgen.drafting.lettering import Align, Scribe
from sheetgen.note.blocks import TitlePage
from sheetgen.note.strips import SIZE, WIDTH

_HEIGHT = 266.0
_SIGNATURE_WIDTH = 100.0


@dataclass(frozen=True)
class CoverLine:
    """A paragraph, wrapped to `width` from `left` in the text column."""

    text: str
    size: float
    space_before: float
    left: float
    width: float
    align: Align


def cover_lines(page: TitlePage, scribe: Scribe) -> list[CoverLine]:
    """Long names take up the blank space first; only then is the lettering made smaller."""
    centred = (10.0, WIDTH - 20, Align.CENTRE)
    aside = (WIDTH - _SIGNATURE_WIDTH, _SIGNATURE_WIDTH, Align.LEFT)
    # Text, size, least space above, share of the space that is left, place.
    wanted = [
        (page.institution, SIZE, 5.0, 0, centred),
        (page.department, SIZE, 6.0, 0, centred),
        (page.document, 5.0, 10.0, 7, centred),
        (page.kind, 3.6, 7.0, 0, centred),
        (page.subject, SIZE, 5.0, 0, centred),
        (page.lead_in, SIZE, 8.0, 0.7, centred),
        (page.title, 4.2, 6.0, 0, centred),
        (page.code, 3.5, 7.0, 0, centred),
        *((text, SIZE, 6.0, 0 if i else 5, aside) for i, text in enumerate(page.signatures)),
        (page.date, SIZE, 8.0, 5, centred),
    ]
    for shrink in (0.9**step for step in range(40)):
        spare = _HEIGHT - sum(
            above * shrink + scribe.paragraph(text, size * shrink, place[1]).bounds.height
            for text, size, above, _, place in wanted
        )
        if spare >= 0:
            break
    unit = spare / sum(share for *_, share, _ in wanted)
    return [
        CoverLine(text, size * shrink, above * shrink + share * unit, *place)
        for text, size, above, share, place in wanted
    ]

"""What the two sheets share."""

from collections.abc import Callable, Iterable, Sequence

from sheetgen.documents.desk import Desk
from sheetgen.drafting.lettering import NORMAL, column, row
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Roomy, View
from sheetgen.topics.linkage.steps.working import Working


def equation_block(desk: Desk, lines: Sequence[str], numerical: Iterable[str] = ()) -> Callable[[], View]:
    """One under another; the long ones may be wrapped. `numerical` names the groups that no construction solves."""
    texts = [*(f"${line}$" for line in lines), *(desk.words("linkage.sheet.numerical", links=n) for n in numerical)]

    def view() -> View:
        forms = []
        for width in (165.0, 300.0):
            blocks = [desk.scribe.paragraph(text, NORMAL, width) for text in texts]
            forms += [in_columns(blocks, count) for count in (1, 2, 3) if count == 1 or len(blocks) >= 2 * count]
        return View(list({(form.bounds.width, form.bounds.height): form for form in forms}.values()))

    return view


def in_columns(blocks: Sequence[Drawing], count: int, gap: float = 4.5) -> Drawing:
    """Read down each column in turn."""
    each = -(-len(blocks) // count)
    return row([column(blocks[start : start + each], gap) for start in range(0, len(blocks), each or 1)], 12.0)


def whole_scales(working: Working, least: float, most: float, link: float) -> Roomy:
    """For the whole mechanism: from `least` mm, or somewhat more to make its shortest link `link` mm."""
    posture = working.posture
    extent = posture.extent(posture.structure.order)
    needed = link * extent / posture.shortest_link(posture.structure.order[1:])
    return Roomy(round_scales(extent, min(max(least, needed), 1.6 * least), most))


def whole_span(working: Working) -> complex:
    return working.posture.span(working.posture.structure.order[1:])

"""On the first sheet of a mechanism with a passive link, a wedge or a wheel: what stands in place of the groups."""

from sheetgen.documents.desk import Desk
from sheetgen.drafting.sheet import Panel
from sheetgen.drafting.tables import Table
from sheetgen.formula.numbers import number
from sheetgen.topics.linkage.steps.unusual import unusual_context, unusual_formulas
from sheetgen.topics.linkage.steps.working import Working

_WIDTHS = (125.0, 170.0, 230.0)


def unusual_panels(desk: Desk, working: Working) -> list[Panel]:
    words, lines = desk.words, unusual_formulas(working.notation)
    context = unusual_context(working.solution, working.notation)
    assert context
    keys = ("counted", "mobility", "wedges", "redundant", "chain")
    text = "\n".join(f"{words(f'mechanism.line.{key}')}\n${lines[key]}$" for key in keys if lines[key])
    panels = [desk.text_panel("structure", words("linkage.sheet.structure_title"), text, _WIDTHS)]
    if power := context["power"]:
        text = "\n".join(f"${line}$" for line in (*power["own"], *power["given"], *power["lines"]))
        panels.append(desk.text_panel("power", words("mechanism.line.power"), text, _WIDTHS))
        if power["reactions"]:
            rows = [[words(f"linkage.table.{key}") for key in ("reaction", "size", "angle")]]
            rows += [
                [f"${size.symbol}$", f"${size.number}$", f"${number(angle)}$"] for size, angle in power["reactions"]
            ]
            panels.append(desk.table_panel("reactions", words("linkage.sheet.reactions"), Table(rows), size=5.0))
    return panels

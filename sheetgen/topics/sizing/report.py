"""The sizing's chapter. Its figure is on no sheet unless one names it, so that later sheets keep their numbers."""

from sheetgen.base.geometry import bearing, cross
from sheetgen.base.units import Unit
from sheetgen.base.words import rotation_word
from sheetgen.documents.desk import Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.sheet import Panel, View
from sheetgen.formula.calculation import Quantity, worked
from sheetgen.topics.sizing.figures import construction
from sheetgen.topics.sizing.solution import SizingSolution

_RATIOS = {
    "rod_ratio": "l_{BC}/l_{AB}",
    "offset_ratio": "e/l_{AB}",
    "centres_ratio": "l_{AC}/l_{CD}",
}


def report(solution: SizingSolution, desk: Desk) -> Report:
    design, brief = solution.design, solution.brief
    ratios = _RATIOS | ({"rod_ratio": "l_{DE}/l_{CD}"} if brief.kind == "shaper" else {})
    stated = {quantity.symbol for quantity in brief.data.values()}
    first, second = design.cranks
    slow = rotation_word(cross(second, first))
    context = {
        "kind": brief.kind,
        "data": [
            (key.partition(".")[0], f"{q.symbol} = {ratios[key]} = {q.measure}" if key in ratios else str(q))
            for key, q in brief.data.items()
        ],
        "steps": [(step.why, [worked(*result) for result in step.results]) for step in solution.steps],
        "found": [length for length in design.lengths.values() if length.symbol not in stated],
        "lengths": list(design.lengths.values()),
        "traits": design.traits,
        "has_locus": design.locus is not None,
        "extremes": [Quantity(f"φ_{{1}}^{{({i})}}", bearing(c), Unit.DEGREE) for i, c in enumerate(design.cranks, 1)],
        "slow": slow if design.traits["time_ratio"].value > 1 + 1e-6 else "",
    }
    title = desk.words("sizing.figure")
    figure = Panel("construction", title, lambda: View([construction(desk, design)]))
    return Report([UsualSheet("sizing", title, [figure], {}, spare=True)], Chapter(context))

"""The meshing sheet, the chapter of the note, and each wheel as a contour to cut."""

import math

from sheetgen.documents.desk import Chapter, Desk, Report
from sheetgen.drafting.shapes import Page, Pen, Polyline
from sheetgen.topics.gears import tables
from sheetgen.topics.gears.contour import blocking_contour
from sheetgen.topics.gears.figures.blocking import limit_name
from sheetgen.topics.gears.figures.cutting import DIVISION, DIVISIONS
from sheetgen.topics.gears.figures.placed import as_points
from sheetgen.topics.gears.limits import Kind, soft_margins, tip_passing
from sheetgen.topics.gears.outlines import Points, ring_fillet_radius
from sheetgen.topics.gears.quantities import Quantities, angle, size
from sheetgen.topics.gears.sheet import meshing_sheet
from sheetgen.topics.gears.shifts import MOST_SLIDING, STEP
from sheetgen.topics.gears.solution import GearSolution
from sheetgen.topics.gears.steps import Steps

_AT_LIMIT = 0.012
"""A margin that one step of the search would use up."""


def report(solution: GearSolution, desk: Desk) -> Report:
    pair, choice, words = solution.pair, solution.choice, desk.words
    values, contour = Quantities(pair), blocking_contour(pair)
    sheet = meshing_sheet(desk, choice, values, contour)
    margins = soft_margins(pair)
    context = {
        "q": values,
        "steps": Steps(pair, values),
        "design": pair.design,
        "choice": choice,
        "search": {"step": STEP, "sliding": MOST_SLIDING},
        "has_contour": bool(contour.border),
        "at_limits": [limit_name(key, pair.design, words) for key, left in margins.items() if 0 <= left < _AT_LIMIT],
        "at_search_edge": any(math.isclose(abs(shift), choice.searched) for shift in pair.shifts),
        "broken": {kind.value: [key.wheel for key in solution.broken if key.kind is kind] for kind in Kind},
        "is_inside": min(margins.values()) >= 0 and not pair.ring_trim,
        "is_sound": not solution.warnings,
        "is_cut_short": bool(max(abs(a - b) for a, b in zip(pair.active, pair.tip_crossings, strict=True)) > 1e-9),
        "divisions": DIVISIONS,
        "division": angle("Δφ", DIVISION),
        "division_arc": size("Δl", DIVISION * pair.wheels[0].base_radius, 4),
    }
    if pair.design.internal:
        context["ring_fillet"] = size("ρ_{f2}", ring_fillet_radius(pair), 3)
        context["tip_gap"] = size("δ", tip_passing(pair) * pair.wheels[1].tip_radius, 3)
    listed = {
        "wheels": tables.wheel_table(words, values),
        "pair": tables.pair_table(words, values),
        "stations": tables.line_table(words, pair, values),
    }
    return Report([sheet], Chapter(context, tables=listed), wheel_files(solution))


def wheel_files(solution: GearSolution) -> dict[str, Page]:
    return {f"gear-{number}.dxf": _contour_page(points) for number, points in enumerate(solution.outlines(), 1)}


def _contour_page(points: Points) -> Page:
    """At 1:1, with the wheel's axis at the origin."""
    side = 2 * float(abs(points).max()) + 20
    return Page(side, side, (("wheel", (Polyline(as_points(points), Pen.MAIN, closed=True),)),))

"""The meshing sheet, the chapter of the note, and each wheel as a contour to cut."""

import math
from dataclasses import replace

from sheetgen.base.words import Words
from sheetgen.documents.desk import Chapter, Desk, Report
from sheetgen.drafting.shapes import Page, Pen, Polyline
from sheetgen.note.data import Datum
from sheetgen.topics.gears import tables
from sheetgen.topics.gears.advice import standard_module
from sheetgen.topics.gears.contour import blocking_contour
from sheetgen.topics.gears.figures.blocking import limit_name
from sheetgen.topics.gears.figures.cutting import DIVISIONS, division
from sheetgen.topics.gears.figures.placed import as_points
from sheetgen.topics.gears.limits import Kind, soft_margins, tip_passing
from sheetgen.topics.gears.model import Rack
from sheetgen.topics.gears.outlines import Points, profile, ring_fillet_radius
from sheetgen.topics.gears.quantities import Quantities, angle, factor, size
from sheetgen.topics.gears.rack import RackSolution
from sheetgen.topics.gears.rack_report import rack_report
from sheetgen.topics.gears.sheet import sheets
from sheetgen.topics.gears.shifts import MOST_SLIDING, STEP, Origin
from sheetgen.topics.gears.solution import GearSolution
from sheetgen.topics.gears.steps import Steps

_AT_LIMIT = 0.012
"""A margin that one step of the search would use up."""


def report(solution: GearSolution | RackSolution, desk: Desk) -> Report:
    if isinstance(solution, RackSolution):
        outline = profile(solution.stand_in, 0).outline()
        return replace(rack_report(solution, desk), files={"gear-1.dxf": _contour_page(outline)})
    pair, choice, words = solution.pair, solution.choice, desk.words
    values, contour = Quantities(pair), blocking_contour(pair)
    sweep, basis = solution.sweep, choice.unrounded or choice
    first, second = map(abs, basis.pair.root_sliding)
    margins = soft_margins(basis.pair)
    on_line = basis.origin is Origin.FITTED or solution.brief.shifts != (None, None)
    context = {
        "rack": None,
        "q": values,
        "steps": Steps(pair, values),
        "design": pair.design,
        "choice": choice,
        "search": {"step": STEP, "sliding": MOST_SLIDING},
        "has_contour": bool(contour.border),
        "at_limits": [limit_name(key, pair.design, words) for key, left in margins.items() if 0 <= left < _AT_LIMIT],
        "at_search_edge": any(math.isclose(abs(shift), basis.searched) for shift in basis.pair.shifts),
        "broken": {kind.value: [key.wheel for key in solution.broken if key.kind is kind] for kind in Kind},
        "is_inside": min(soft_margins(pair).values()) >= 0 and not pair.ring_trim,
        "is_sound": not solution.warnings,
        "is_cut_short": bool(max(abs(a - b) for a, b in zip(pair.active, pair.tip_crossings, strict=True)) > 1e-9),
        "basis": basis,
        "unrounded": Quantities(basis.pair) if choice.unrounded else None,
        "given_shifts": [shift is not None for shift in solution.brief.shifts],
        "is_balanced": abs(first - second) < (0.015 if on_line else 0.05) * max(first, second),
        "sweep": sweep,
        "zone": [(round(end.shift, 2) + 0.0, limit_name(end.limit, pair.design, words)) for end in sweep.zone or ()],
        "is_standard_rack": replace(pair.design.rack, helix=0.0) == Rack() and not pair.design.addenda,
        "standard_module": size("m", standard_module(pair.design.module)),
        "divisions": DIVISIONS,
        "division": angle("Δφ", division(pair)),
        "division_arc": size("Δl", division(pair) * pair.wheels[0].base_radius, 4),
    }
    if pair.design.internal:
        context["ring_fillet"] = size("ρ_{f2}", ring_fillet_radius(pair), 3)
        context["tip_gap"] = size("δ", tip_passing(pair) * pair.wheels[1].tip_radius, 3)
    listed = {
        "wheels": tables.wheel_table(words, values),
        "pair": tables.pair_table(words, values),
        "sweep": tables.sweep_table(sweep),
        "stations": tables.line_table(words, pair, values),
    }
    chapter = Chapter(context, tables=listed, states_warnings=True, data=_data(solution, values, words))
    return Report(sheets(desk, solution, values, contour), chapter, wheel_files(solution))


def _data(solution: GearSolution, values: Quantities, words: Words) -> list[Datum]:
    design, brief = solution.pair.design, solution.brief
    rows = [(f"teeth_{wheel.number}", wheel.teeth) for wheel in values.wheels] + [("module", values.module)]
    rows += [(name, value) for name, value in (("helix", values.helix), ("width", values.width)) if value.value]
    rows += [
        ("angle", values.angle),
        *(("addendum", value) for value in values.addenda),
        ("clearance", values.clearance),
    ]
    rows += [(f"shift_{w.number}", w.shift) for w, x in zip(values.wheels, brief.shifts, strict=True) if x is not None]
    rows += [("distance", values.distance)] if brief.centre_distance else []
    rows += [
        ("least_contact_ratio", factor("[ε_α]", design.least_contact_ratio)),
        ("least_tip", factor("[s_a^*]", design.least_tip)),
    ]
    return [Datum(words(f"gears.row.{name}"), value) for name, value in rows]


def wheel_files(solution: GearSolution) -> dict[str, Page]:
    return {f"gear-{number}.dxf": _contour_page(points) for number, points in enumerate(solution.outlines(), 1)}


def _contour_page(points: Points) -> Page:
    """At 1:1, with the wheel's axis at the origin."""
    side = 2 * float(abs(points).max()) + 20
    return Page(side, side, (("wheel", (Polyline(as_points(points), Pen.MAIN, closed=True),)),))

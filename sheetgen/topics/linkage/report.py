"""The linkage's sheets and its chapters of the note."""

from sheetgen.desk import Desk, Report
from sheetgen.topics.linkage import tables
from sheetgen.topics.linkage.narrative.forces import force_context
from sheetgen.topics.linkage.narrative.motion import Plan, motion_context
from sheetgen.topics.linkage.narrative.questions import question_context
from sheetgen.topics.linkage.narrative.structure import structure_context
from sheetgen.topics.linkage.narrative.transfer import transfer_functions
from sheetgen.topics.linkage.sheets.forces import forces_sheet
from sheetgen.topics.linkage.sheets.kinematics import kinematics_sheet
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.working import work_through


def report(solution: LinkageSolution, desk: Desk) -> Report:
    working = work_through(solution, classic=desk.classic)
    first = kinematics_sheet(desk, working)
    sheets, figures = list(first.sheets), dict(first.figures)
    velocity, acceleration = (Plan.on(desk, working, order, first.scales) for order in Order)
    context = structure_context(desk, working, first.scales) | motion_context(velocity, acceleration)
    context["transfer_functions"] = transfer_functions(velocity)
    context["examples"] = question_context(velocity, acceleration) if desk.variant.style.questions else None
    results = {"points": tables.point_table(desk, working), "links": tables.link_table(desk, working)}
    context["forces"] = None
    if solution.has_forces:
        second = forces_sheet(desk, working)
        sheets += second.sheets
        figures |= second.figures
        context["forces"] = force_context(desk, working, second.scales)
        results |= {"reactions": tables.reaction_table(desk, working), "moments": tables.moment_table(desk, working)}
    return Report(sheets, context | {"figures": list(figures)}, figures, results)

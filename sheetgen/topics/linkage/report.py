"""The linkage's sheets and its chapters of the note."""

from functools import partial

from sheetgen.documents.desk import Chapter, Desk, Report
from sheetgen.drafting.sheet import Scales
from sheetgen.topics.linkage import tables
from sheetgen.topics.linkage.context.data import note_data
from sheetgen.topics.linkage.context.forces import force_context
from sheetgen.topics.linkage.context.motion import Plan, motion_context
from sheetgen.topics.linkage.context.questions import question_context
from sheetgen.topics.linkage.context.structure import structure_context
from sheetgen.topics.linkage.context.transfer import output_motion, transfer_functions
from sheetgen.topics.linkage.sheets.force_tables import guide_table, moment_table, reaction_table
from sheetgen.topics.linkage.sheets.forces import forces_sheets
from sheetgen.topics.linkage.sheets.kinematics import data_sheet, kinematics_sheet
from sheetgen.topics.linkage.sheets.structure import note_schemes
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.unusual import unusual_context
from sheetgen.topics.linkage.steps.working import Working, work_through


def report(solution: LinkageSolution, desk: Desk) -> Report:
    solution = solution.as_drawn
    working = work_through(solution, classic=desk.classic)
    sheets = [kinematics_sheet(desk, working), *(forces_sheets(desk, working) if solution.has_forces else [])]
    return Report([*sheets, data_sheet(desk, working)], partial(_chapter, solution, desk, working))


def _chapter(solution: LinkageSolution, desk: Desk, working: Working, scales: Scales) -> Chapter:
    velocity, acceleration = (Plan.on(desk, working, order, scales) for order in Order)
    context = structure_context(desk, working, scales) | motion_context(velocity, acceleration)
    context["output"] = output_motion(working)
    context["transfer_functions"] = transfer_functions(velocity)
    context["unusual"] = unusual_context(solution, working.notation)
    asks = desk.variant.style.questions and not context["unusual"]
    context["examples"] = question_context(velocity, acceleration) if asks else None
    context["forces"] = force_context(desk, working, scales) if solution.has_forces else None
    results = {"points": tables.point_table(desk, working), "links": tables.link_table(desk, working)}
    if solution.has_forces:
        results |= {"reactions": reaction_table(desk, working), "moments": moment_table(desk, working)}
        results |= {"guides": guides} if (guides := guide_table(desk, working)) else {}
    return Chapter(context, note_schemes(desk, working), results, data=note_data(desk, working))

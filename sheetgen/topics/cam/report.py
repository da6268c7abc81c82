"""The cam's sheet, its chapter of the note, and its profile to cut."""

from dataclasses import replace
from functools import partial

from sheetgen.base.words import Words, rotation_word
from sheetgen.documents.desk import Chapter, Desk, Report
from sheetgen.drafting.shapes import Page, Pen, Polyline
from sheetgen.drafting.sheet import Scales
from sheetgen.note.data import Datum
from sheetgen.topics.cam import steps, tables
from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.mechanism import Cam
from sheetgen.topics.cam.notation import Notation, indexed, length
from sheetgen.topics.cam.sheet import MOTION_SCALES, cam_sheet, scale_of, second_sheet
from sheetgen.topics.cam.solution import CamSolution
from sheetgen.topics.cam.study_report import study_report


def cutting_files(cam: Cam, name: str = "cam") -> dict[str, Page | bytes]:
    """In millimetres about the cam's centre. The table repeats its first point, to close the contour."""
    points = ((1e3 * cam.contour()).round(5) + 0j).tolist()
    side = 2 * max(map(abs, points)) + 20
    rows = [f"{point.real:.5f},{point.imag:.5f}\n" for point in (*points, points[0])]
    return {
        f"{name}-profile.dxf": Page(side, side, (("profile", (Polyline(tuple(points), Pen.MAIN, closed=True),)),)),
        f"{name}-profile.csv": "".join(["x_mm,y_mm\n", *rows]).encode(),
    }


def report(solution: CamSolution, desk: Desk) -> Report:
    notation = Notation(solution)
    sheet = cam_sheet(desk, notation)
    sheets, files = [sheet], cutting_files(solution.cam)
    if solution.second:
        sheets.append(second_sheet(desk, Notation(solution.second)))
        files |= cutting_files(solution.second.cam, "second-cam")
    return Report(sheets, partial(_chapter, desk, notation, list(sheet.ladders)), files)


def _second_context(notation: Notation) -> dict[str, object]:
    solution, kind = notation.solution, notation.solution.cam.follower.kind
    return {
        "kind": str(kind),
        "sense": rotation_word(solution.brief.sense),
        "cam": notation,
        "laws": [law.name for law in solution.cam.motion.laws],
        "pressure": [] if kind is Kind.FLAT else steps.pressure_steps(notation),
    }


def _chapter(desk: Desk, notation: Notation, names: list[str], factors: Scales) -> Chapter:
    solution = notation.solution
    words, brief, kind = desk.words, solution.brief, solution.cam.follower.kind
    scales = {name: scale_of(desk, name, factors[name]) for name in names}
    studies = {study.parameter: study_report(desk, kind, study) for study in solution.studies}
    context = {
        "kind": str(kind),
        "rolls": kind.rolls,
        "sense": rotation_word(brief.sense),
        "together": brief.sense * brief.follower.turn > 0,
        "cam": notation,
        "divisions": brief.divisions,
        "radius_given": brief.prime_radius is not None,
        "placement_given": brief.placement is not None,
        "roller_given": brief.roller is not None,
        "limits_given": brief.limits_given,
        "reaches_pivot": any(warning.phrase == "cam.warning.pivot" for warning in solution.warnings),
        "series": brief.radius_series,
        "second": _second_context(Notation(solution.second)) if solution.second else None,
        "scales": scales,
        "motion_scales": [scales[name] for name in MOTION_SCALES],
        "motion": steps.motion_steps(notation),
        "size": steps.size_steps(notation),
        "pressure": None if kind is Kind.FLAT else steps.pressure_steps(notation),
        "roller": steps.roller_steps(notation) if kind.rolls else None,
        "face": length(indexed("r", "face"), solution.face_reach),
        "profile": steps.profile_steps(notation),
        "forces": steps.force_steps(notation, solution.drive) if solution.drive else None,
        "studies": [study.context for study in studies.values()],
    }
    figures = {name: draw for study in studies.values() for name, draw in study.figures.items()}
    listed = {f"study_{name}": study.table for name, study in studies.items()}
    listed["motion_values"] = tables.motion_table(words, notation)
    listed["profile_values"] = tables.profile_table(words, notation)
    listed["cam_results"] = tables.result_table(words, notation)
    if solution.second:
        listed["second_values"] = tables.position_table(words, Notation(solution.second))
        listed["second_results"] = tables.result_table(words, Notation(solution.second))
    if solution.drive:
        listed["force_values"] = tables.force_table(words, notation)
    data = _data(words, notation)
    if solution.second:
        data += [
            replace(row, name=words("cam.row.second", name=row.name)) for row in _data(words, Notation(solution.second))
        ]
    return Chapter(context, figures, listed, not (solution.second and solution.second.warnings), data)


def _data(words: Words, notation: Notation) -> list[Datum]:
    derived = "omega" if notation.solution.brief.timing.follows_crank else ""
    return [
        Datum(words(f"cam.row.{name}"), value)
        for name, value in notation.data.items()
        if value.value and name != derived
    ]

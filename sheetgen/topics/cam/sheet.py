"""What goes on the cam sheet, in reading order, and the scales that each figure may take."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk, Loose, UsualSheet
from sheetgen.drafting.close_scales import close_scales
from sheetgen.drafting.scales import Scale, round_scales
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Cluster, Panel, View
from sheetgen.topics.cam import tables
from sheetgen.topics.cam.figures import centres, graphs
from sheetgen.topics.cam.figures.inversion import inversion, profile_reach
from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.notation import Notation

_SCALES = {
    "cam_profile": ("l", Unit.METRE),
    "cam_centre": ("s", Unit.METRE),
    "cam_angle": ("φ", Unit.RADIAN),
    "cam_travel": ("s", Unit.METRE),
    "cam_velocity": ("s'", "cam.m_rad"),
    "cam_acceleration": ("s''", "cam.m_rad2"),
    "cam_pressure": ("θ", Unit.DEGREE),
    "cam_curvature": ("ρ", Unit.METRE),
    "cam_rise": ("φ", Unit.RADIAN),
    "cam_force": ("R", Unit.NEWTON),
    "cam_moment": ("M", Unit.MOMENT),
    "cam_power": ("N", Unit.WATT),
}
MOTION_SCALES = ("cam_angle", "cam_travel", "cam_velocity", "cam_acceleration")


def scale_of(desk: Desk, name: str, factor: float) -> Scale:
    index, unit = _SCALES[name]
    return desk.scale(index, factor, unit)


def _panel(
    desk: Desk, name: str, draw: Callable[..., Drawing | Sequence[Drawing]], scales: tuple[str, ...], remark: str = ""
) -> Panel:
    def view(*factors: float) -> View:
        drawn = draw(*factors)
        caption = "; ".join(f"${{{scale_of(desk, *pair)}}}$" for pair in zip(scales, factors, strict=True))
        return View([drawn] if isinstance(drawn, Drawing) else drawn, caption, remark)

    return Panel(name, desk.words(f"cam.sheet.{name}"), view, scales)


def _task(desk: Desk, notation: Notation) -> Panel:
    words, brief = desk.words, notation.solution.brief
    laws = {phase.name: words(f"cam.law.{phase.law.name}") for phase in brief.motion.phases}
    phrase = "cam.sheet.one_law" if laws["rise"] == laws["return"] else "cam.sheet.cam"
    cam = words(phrase, follower=words(f"cam.follower.{brief.follower.kind}"), **laws)
    return desk.task_panel(
        "task", notation.given, words("cam.sheet.find_loaded" if brief.load else "cam.sheet.find", cam=cam)
    )


def cam_sheet(desk: Desk, notation: Notation) -> UsualSheet:
    words, solution, motion = desk.words, notation.solution, notation.solution.cam.motion
    spreads = np.ptp(np.pad(motion.at(motion.angles()), ((0, 0), (0, 1))), axis=1)
    ladders = {
        # No sheet holds its top, which keeps the cam ahead of the graphs as the scales rise.
        "cam_profile": close_scales(2 * profile_reach(notation), 110, 800, reciprocal=desk.classic),
        "cam_angle": desk.ladder(math.radians(graphs.shown_angle(motion)), 125, 240),
        "cam_centre": close_scales(centres.diagram_extent(notation), 115, 330, reciprocal=desk.classic),
        "cam_travel": desk.ladder(spreads[0], 35, 100),
        "cam_velocity": desk.ladder(spreads[1], 40, 120),
        "cam_acceleration": desk.ladder(spreads[2] or spreads[1], 40, 120),
    }
    if solution.cam.follower.kind is Kind.FLAT:
        sizing = _panel(desk, "convexity", lambda k: centres.convexity_diagram(desk, notation, k), ("cam_centre",))
        check_scales = ("cam_angle", "cam_curvature")
        check = _panel(desk, "curvature", lambda *k: graphs.curvature_graph(desk, notation, *k), check_scales)
        highest = max(graphs.curvature_radii(notation).max(), solution.brief.least_curvature_radius)
        ladders["cam_curvature"] = round_scales(highest, 40, 110)
    else:
        sizing = _panel(desk, "centres", lambda k: centres.centre_diagram(desk, notation, k), ("cam_centre",))
        check_scales = ("cam_angle", "cam_pressure")
        check = _panel(desk, "pressure", lambda *k: graphs.pressure_graph(desk, notation, *k), check_scales)
        values, limits = graphs.pressure_range(notation)
        spread = np.ptp([*values, *(sign * limit.value for limit, sign, _ in limits)])
        ladders["cam_pressure"] = desk.ladder(float(spread), 40, 125)
    remark = words("cam.sheet.infinite") if motion.has_corner else ""
    by_position = tables.position_table(words, notation)
    parts: list[Cluster | Loose] = [
        _task(desk, notation),
        _panel(desk, "motion", lambda *k: graphs.motion_graphs(desk, notation, *k), MOTION_SCALES, remark),
        check,
        Loose(sizing),
        _panel(desk, "inversion", lambda k: inversion(desk, notation, k), ("cam_profile",)),
    ]
    if drive := solution.drive:
        rise, functions = motion.phases[0], {"cam_force": drive.force, "cam_moment": drive.moment}
        if drive.omega:
            functions["cam_power"] = drive.power
        ladders["cam_rise"] = round_scales(rise.span, 50, 130)
        ladders |= {name: round_scales(rise.peak(function).value, 22, 60) for name, function in functions.items()}
        scales = ("cam_rise", *functions)
        parts.append(Loose(_panel(desk, "forces", lambda *k: graphs.force_graphs(desk, drive, *k), scales)))
    parts.append(desk.loose_table("positions", words("cam.sheet.positions"), by_position, by_position.transposed()))
    parts.append(desk.loose_table("results", words("common.results"), tables.result_table(words, notation)))
    first = [{"cam_profile": math.inf}, {"cam_centre": 140 / centres.diagram_extent(notation)}]
    return UsualSheet("cam", words("cam.sheet.title"), parts, ladders, first=first)


def second_sheet(desk: Desk, notation: Notation) -> UsualSheet:
    """The same figures and scales, with `second_` before their names."""
    sheet = cam_sheet(desk, notation)

    def renamed(cluster: Cluster) -> Panel:
        assert isinstance(cluster, Panel)
        return replace(cluster, name=f"second_{cluster.name}", scales=tuple(f"second_{key}" for key in cluster.scales))

    parts = [
        Loose(renamed(part.cluster), part.larger and renamed(part.larger)) if isinstance(part, Loose) else renamed(part)
        for part in sheet.parts
    ]
    ladders = {f"second_{key}": ladder for key, ladder in sheet.ladders.items()}
    first = [{f"second_{key}": most for key, most in scales.items()} for scales in sheet.first]
    return replace(
        sheet, name="second-cam", title=desk.words("cam.sheet.second"), parts=parts, ladders=ladders, first=first
    )

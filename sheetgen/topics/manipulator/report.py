"""The sheet of a manipulator, and its chapter of the note."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.base.words import Words
from sheetgen.documents.desk import Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.lettering import SMALL
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.sheet import Column, Either, Panel, Row, View
from sheetgen.formula.calculation import Quantity, worked
from sheetgen.formula.numbers import number
from sheetgen.note.data import Datum
from sheetgen.topics.manipulator import steps, tables
from sheetgen.topics.manipulator.drive_report import (
    drive_context,
    drive_sheet,
    drive_tables,
    limit_table,
    zone_area,
    zone_name,
    zone_table,
)
from sheetgen.topics.manipulator.figures import charts, scheme
from sheetgen.topics.manipulator.figures.projection import best_projection, scheme_extent
from sheetgen.topics.manipulator.solution import ManipulatorSolution

_WIDTHS = (110.0, 160.0)


def report(arm: ManipulatorSolution, desk: Desk) -> Report:
    words, view, curves, context = desk.words, best_projection(arm), charts.curves(arm), _context(arm)
    listed = {"joints": tables.joint_table(arm, words), "gripper": tables.gripper_table(arm, words)}
    if arm.inverse:
        listed["inverse"] = tables.inverse_table(arm, arm.inverse, words)

    def table_panel(name: str) -> Panel:
        return desk.table_panel(name, words(f"manipulator.sheet.{name}"), listed[name], listed[name].transposed())

    def arm_view(scale: float) -> View:
        remark = words("manipulator.sheet.directions") if arm.moves else ""
        return View([scheme.scheme(desk, arm, view, scale)], f"${desk.scale('l', scale, Unit.METRE)}$", remark)

    def path_view(scale: float) -> View:
        return View([charts.path_view(desk, arm, scale)], f"${desk.scale('l', scale, Unit.METRE)}$")

    def chart(name: str, across: float, up: float) -> View:
        caption = desk.scale_caption(("t", across, Unit.SECOND), (curves[name][0], up, curves[name][1]))
        return View([charts.time_chart(desk, arm, name, across, up)], caption)

    structure = words("manipulator.sheet.structure", mobility=context["mobility"], agility=context["manoeuvrability"])
    task = desk.task_panel("task", context["data"], words("manipulator.sheet.find"))
    analysis = desk.text_panel("structure", words("manipulator.sheet.analysis"), structure, _WIDTHS, SMALL)
    drawn = Panel("scheme", words("manipulator.sheet.scheme"), arm_view, ("manipulator_length",))
    ladders = {"manipulator_length": round_scales(scheme_extent(arm, view), 120, 280)}
    graphs, efforts, effort_ladders = [], [], {"manipulator_drive_time": round_scales(arm.brief.duration, 80, 200)}
    if arm.moves:
        graphs.append(Panel("path", words("manipulator.sheet.path"), path_view, ("manipulator_path",)))
        reach = max(np.ptp(charts.span({"": arm.path.position[:, axis]})) for axis in charts.plane_of(arm))
        ladders["manipulator_path"] = round_scales(float(reach), 50, 110)
        ladders["manipulator_time"] = round_scales(arm.brief.duration, 60, 130)
    for name, (_, _, named) in curves.items():
        title, own, height = (
            words(f"manipulator.sheet.{name}"),
            f"manipulator_{name}",
            float(np.ptp(charts.span(named))),
        )
        if name in ("moments", "forces"):
            efforts.append(Panel(name, title, partial(chart, name), ("manipulator_drive_time", own)))
            effort_ladders[own] = round_scales(height, 45, 120)
        else:
            graphs.append(Panel(name, title, partial(chart, name), ("manipulator_time", own)))
            ladders[own] = round_scales(height, 30, 75)
    joints, *found = map(table_panel, listed)
    grid = Column(Row(*graphs[:2]), Row(*graphs[2:]))
    parts = [
        Either(
            Row(Column(task, drawn), Column(Row(joints, analysis), grid, Row(*found))),
            Column(Row(task, joints, analysis), Row(drawn, grid, Column(*found))),
            Row(Column(task, joints, analysis, drawn), Column(grid, Row(*found))),
        )
    ]
    sheets = [
        UsualSheet(
            "manipulator", words("manipulator.sheet.title"), parts, ladders, ("A2",) if arm.moves else ("A3", "A2")
        )
    ]
    listed |= {"motion": tables.path_table(arm, words), "matrix": tables.matrix_table(arm.frames[-1])}
    context |= {"charts": [panel.name for panel in graphs[1:]], "efforts": [panel.name for panel in efforts]}
    context |= {"zone": {zone_name(own): zone_area(own) for own in arm.zone}, "drives": None}
    if arm.zone:
        listed |= {"limits": limit_table(arm, words), "zone": zone_table(arm.zone, words)}
    if arm.dynamics:
        listed |= drive_tables(arm, *arm.dynamics, words)
        context["drives"] = drive_context(arm, *arm.dynamics)
    if shown := [
        name for name in ("limits", "zone", "links", "reactions", "drives") if name in listed and listed[name].rows[1:]
    ]:
        panels = [desk.table_panel(name, words(f"manipulator.sheet.{name}"), listed[name]) for name in shown]
        sheets.append(drive_sheet(desk, arm, panels, efforts, effort_ladders if efforts else {}))
    return Report(sheets, Chapter(context, tables=listed, data=_data(arm, words)))


def _data(arm: ManipulatorSolution, words: Words) -> list[Datum]:
    """The joints and the links have tables of their own."""
    brief = arm.brief
    rows: list[tuple[str, Quantity]] = [
        ("gripper", Quantity(f"{axis}_{{C{len(arm.chain.joints)}}}", value, Unit.METRE, 6))
        for axis, value in zip("xyz", arm.chain.gripper, strict=True)
    ]
    rows += [
        ("duration", Quantity("T", brief.duration, Unit.SECOND, 6)),
        ("time", Quantity("t", brief.time, Unit.SECOND, 6)),
    ]
    for body in (body for body in brief.bodies if body.is_payload):
        rows.append(("payload", Quantity(r"m_{\word{manipulator.payload}}", body.mass, Unit.KILOGRAM, 6)))
    for index, joint in enumerate(arm.chain.joints, 1):
        for end, limit in zip(("least", "most"), joint.limits or (), strict=False):
            own = steps.joint_state(joint, index, (limit, 0.0, 0.0))[0]
            symbol = own.symbol[:-1] + (r"\,\min}" if end == "least" else r"\,\max}")
            rows.append((end, Quantity(symbol, own.value, own.unit, 6)))
    return [Datum(words(f"manipulator.given.{name}"), value) for name, value in rows]


def _triple(symbol: str, values: Sequence[float], unit: str) -> str:
    return f"{symbol} = (" + r";\;".join(number(value, 6) for value in values) + rf")\;\unit{{{unit}}}"


def _target(arm: ManipulatorSolution) -> list[str]:
    if not (target := arm.brief.target):
        return []
    vectors = (
        (r"\vec{r}_{C'}", target.position, Unit.METRE),
        (r"(α;\;β;\;γ)", target.orientation, Unit.DEGREE),
        (r"\vec{v}_{C'}", target.velocity, Unit.VELOCITY),
        (r"\vec{a}_{C'}", target.acceleration, Unit.ACCELERATION),
    )
    return [_triple(symbol, values, unit) for symbol, values, unit in vectors if values]


def _inverse_context(arm: ManipulatorSolution) -> dict[str, Any] | None:
    if not arm.inverse or not arm.brief.target:
        return None
    reached = arm.chain.centre(arm.chain.frames(arm.inverse.solutions[:1])[-1])[0]
    return {
        "target": _target(arm),
        "oriented": bool(arm.brief.target.orientation),
        "count": len(arm.inverse.solutions),
        "isolated": arm.inverse.isolated,
        "limited": any(joint.limits for joint in arm.chain.joints),
        "reached": _triple(r"\vec{r}_C", reached.round(8).tolist(), Unit.METRE),
        "speeds": tables.rates(arm, arm.inverse.speeds, 1),
        "accelerations": tables.rates(arm, arm.inverse.accelerations, 2),
    }


def _context(arm: ManipulatorSolution) -> dict[str, Any]:
    brief, count, freedoms = arm.brief, len(arm.chain.joints), arm.chain.freedoms(6)
    time = Quantity("t", brief.time, Unit.SECOND)
    centre = _triple(rf"\vec{{r}}_{{C{count}}}", arm.chain.gripper, Unit.METRE)
    return {
        "data": [centre, Quantity("T", brief.duration, Unit.SECOND), time, *_target(arm)],
        "time": time,
        "phase": Quantity("ψ", 360 * brief.time / brief.duration, Unit.DEGREE),
        "cycloidal": any(law.travel is not None for law in brief.laws),
        "count": count,
        "mobility": f"W = 6n - 5p_1 = 6·{count} - 5·{count} = {count}",
        "formula": steps.structure_formula(arm.chain.joints),
        "freedoms": freedoms,
        "manoeuvrability": f"M = W - λ = {count} - {freedoms} = {count - freedoms}",
        "centre_manoeuvrability": count - arm.chain.freedoms(3),
        "laws": [step for index in range(1, count + 1) for step in steps.law_steps(arm, index)],
        "transforms": [(index, steps.transform_steps(arm, index)) for index in range(count, 0, -1)],
        "position": steps.components(arm.relative[0], 0)[0],
        "sizes": [size for size, _ in steps.magnitudes(arm)],
        "size_steps": [worked(*pair) for pair in steps.magnitudes(arm)],
        "moves": arm.moves,
        "inverse": _inverse_context(arm),
    }

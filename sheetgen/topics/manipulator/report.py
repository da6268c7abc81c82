"""The sheet of a manipulator, and its chapter of the note."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.lettering import SMALL
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.sheet import Cluster, Panel, View
from sheetgen.formula.calculation import Quantity, worked
from sheetgen.formula.numbers import number
from sheetgen.topics.manipulator import steps, tables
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
    clusters: list[Cluster] = [
        desk.task_panel("task", context["data"], words("manipulator.sheet.find")),
        table_panel("joints"),
        desk.text_panel("structure", words("manipulator.sheet.analysis"), structure, _WIDTHS, SMALL),
        Panel("scheme", words("manipulator.sheet.scheme"), arm_view, ("manipulator_length",)),
    ]
    ladders = {"manipulator_length": round_scales(scheme_extent(arm, view), 120, 280)}
    if arm.moves:
        clusters.append(Panel("path", words("manipulator.sheet.path"), path_view, ("manipulator_path",)))
        reach = max(np.ptp(charts.span({"": arm.path.position[:, axis]})) for axis in charts.plane_of(arm))
        ladders["manipulator_path"] = round_scales(float(reach), 50, 110)
        ladders["manipulator_time"] = round_scales(arm.brief.duration, 60, 130)
    for name, (_, _, named) in curves.items():
        scales = ("manipulator_time", f"manipulator_{name}")
        clusters.append(Panel(name, words(f"manipulator.sheet.{name}"), partial(chart, name), scales))
        ladders[scales[1]] = round_scales(float(np.ptp(charts.span(named))), 30, 75)
    clusters += [table_panel(name) for name in list(listed)[1:]]
    sheet = UsualSheet("manipulator", words("manipulator.sheet.title"), clusters, ladders, ("A2",))
    more = {"motion": tables.path_table(arm, words), "matrix": tables.matrix_table(arm.frames[-1])}
    return Report([sheet], Chapter(context | {"charts": list(curves)}, tables=listed | more))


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

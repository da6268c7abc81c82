"""The meshing sheet: its figures, their order and their scales."""

import math

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk, Loose, UsualSheet
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.sheet import Cluster, Panel, View
from sheetgen.formula.numbers import number
from sheetgen.topics.gears.contour import Contour
from sheetgen.topics.gears.figures.blocking import draw_contour
from sheetgen.topics.gears.figures.cutting import draw_cutting, draw_involute
from sheetgen.topics.gears.figures.diagrams import Diagram, pressure_diagram, sliding_diagram
from sheetgen.topics.gears.figures.mesh import draw_mesh
from sheetgen.topics.gears.quantities import Quantities
from sheetgen.topics.gears.shifts import Choice, Origin
from sheetgen.topics.gears.tables import pair_table, wheel_table


def meshing_sheet(desk: Desk, choice: Choice, values: Quantities, contour: Contour) -> UsualSheet:
    words, pair = desk.words, choice.pair

    def length_scale(scale: float) -> str:
        ratio = f"{number(scale)}:1" if scale >= 1 else f"1:{number(1 / scale)}"
        return f"${desk.scale('l', scale, Unit.MILLIMETRE)}$ (${ratio}$)"

    def mesh(scale: float) -> View:
        return View([draw_mesh(desk.figure(), pair, values, scale)], length_scale(scale), words("gears.remark.mesh"))

    def cutting(scale: float) -> View:
        return View([draw_cutting(desk.figure(), pair, values, scale)], length_scale(scale))

    def involute(scale: float) -> View:
        return View([draw_involute(desk.figure(), pair, values, scale)], length_scale(scale))

    def blocking(scale: float) -> View:
        first, second = (wheel.shift for wheel in values.wheels)
        remark = words(f"gears.remark.{'contour' if contour.border else 'no_contour'}", first=first, second=second)
        caption = f"${desk.scale('x', scale, 'gears.one')}$"
        return View([draw_contour(desk.figure(), contour, choice, values, scale)], caption, remark)

    def diagram(name: str, graph: Diagram, symbol: str) -> Panel:
        def view(along: float, upward: float) -> View:
            caption = f"${desk.scale('ρ', along, Unit.MILLIMETRE)}$; ${desk.scale(symbol, upward, 'gears.one')}$"
            return View([graph.draw(desk.figure(), along, upward)], caption)

        return Panel(name, words(f"gears.title.{name}"), view, ("gears_line", f"gears_{name}"))

    sliding, pressure = sliding_diagram(pair), pressure_diagram(pair)
    drawings = {"mesh": mesh, "cutting": cutting, "involute": involute, "contour": blocking}
    panels = {
        name: Panel(name, words(f"gears.title.{name}"), draw, (f"gears_{name}",)) for name, draw in drawings.items()
    }
    given = [*(wheel.teeth for wheel in values.wheels), values.module, values.angle, values.addendum, values.clearance]
    if choice.origin is Origin.FITTED:
        given.append(values.distance)
    if choice.origin is Origin.GIVEN:
        given += [wheel.shift for wheel in values.wheels]
    wanted = words("gears.title.find" if choice.origin is Origin.GIVEN else "gears.title.find_shifts")
    parts: list[Cluster | Loose] = [
        desk.task_panel("task", given, wanted),
        panels["mesh"],
        Loose(panels["cutting"]),
        Loose(panels["involute"]),
        [diagram("sliding", sliding, "λ"), diagram("pressure", pressure, "θ")],
        Loose(panels["contour"]),
        desk.loose_table("wheels", words("gears.title.wheels"), wheel_table(words, values)),
        desk.loose_table("pair", words("gears.title.pair"), pair_table(words, values)),
    ]
    module = pair.design.module
    ladders = {
        "gears_mesh": round_scales(module, 6, 40),
        "gears_cutting": round_scales(module, 10, 25),
        "gears_contour": round_scales(max(contour.window.width, contour.window.height), 120, 270),
        "gears_line": round_scales(_extent(sliding.span), 70, 200),
        "gears_sliding": round_scales(_extent(sliding.range), 45, 120),
        "gears_pressure": round_scales(_extent(pressure.range), 30, 80),
        "gears_involute": round_scales(pair.wheels[0].base_radius, 50, 120),
    }
    return UsualSheet("gears", words("gears.title.sheet"), parts, ladders, first=[{"gears_mesh": math.inf}])


def _extent(ends: tuple[float, float]) -> float:
    return ends[1] - ends[0]

"""The meshing sheet: its figures, their order and their scales."""

import math

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk, Loose, UsualSheet
from sheetgen.drafting.close_scales import close_scales
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.sheet import Cluster, Panel, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.numbers import number
from sheetgen.topics.gears.contour import Contour
from sheetgen.topics.gears.figures.blocking import draw_contour
from sheetgen.topics.gears.figures.cutting import draw_cutting, draw_involute
from sheetgen.topics.gears.figures.diagrams import Diagram, pressure_diagram, sliding_diagram
from sheetgen.topics.gears.figures.engagement import draw_engagement
from sheetgen.topics.gears.figures.mesh import draw_mesh
from sheetgen.topics.gears.figures.quality import draw_quality
from sheetgen.topics.gears.quantities import Quantities
from sheetgen.topics.gears.shifts import Origin
from sheetgen.topics.gears.solution import GearSolution
from sheetgen.topics.gears.tables import pair_table, wheel_table


def sheets(desk: Desk, solution: GearSolution, values: Quantities, contour: Contour) -> list[UsualSheet]:
    """The usual sheet, and the figures that only a set's sheets take."""
    words, pair, choice, sweep = desk.words, solution.pair, solution.choice, solution.sweep

    def length_scale(scale: float) -> str:
        ratio = f"{number(scale)}:1" if scale >= 1 else f"1:{number(1 / scale)}"
        return f"${desk.scale('l', scale, Unit.MILLIMETRE)}$ (${ratio}$)"

    def mesh(scale: float) -> View:
        return View([draw_mesh(desk.scribe, pair, values, scale)], length_scale(scale), words("gears.remark.mesh"))

    def cutting(scale: float) -> View:
        return View([draw_cutting(desk.scribe, pair, values, scale)], length_scale(scale))

    def involute(scale: float) -> View:
        return View([draw_involute(desk.figure(), pair, values, scale)], length_scale(scale))

    def engagement(scale: float) -> View:
        data = [*given, *(w.shift for w in values.wheels), values.distance, values.base_pitch, values.contact_ratio]
        remark = "; ".join(dict.fromkeys(f"${quantity}$" for quantity in data)) + f". {words('gears.remark.mesh')}"
        return View([draw_engagement(desk.scribe, pair, values, scale)], length_scale(scale), remark)

    def quality(scale: float) -> View:
        held = values.distance if sweep.keeps_distance else values.wheels[1 - sweep.index].shift
        return View([draw_quality(desk.scribe, sweep, scale)], f"${held}$")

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
    drawings |= {"engagement": engagement, "quality": quality}
    panels = {
        name: Panel(name, words(f"gears.title.{name}"), draw, (f"gears_{name}",)) for name, draw in drawings.items()
    }
    given = [*(wheel.teeth for wheel in values.wheels), values.module, values.angle, *values.addenda, values.clearance]
    given += [values.helix] if values.helix.value else []
    given += [values.distance] if solution.brief.centre_distance else []
    given += [w.shift for w, shift in zip(values.wheels, solution.brief.shifts, strict=True) if shift is not None]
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
        "gears_mesh": close_scales(module, 6, 50, reciprocal=desk.classic),
        "gears_cutting": desk.ladder(module, 12, 25),
        "gears_contour": round_scales(max(contour.window.width, contour.window.height), 120, 270),
        "gears_line": round_scales(_extent(sliding.span), 70, 200),
        "gears_sliding": round_scales(_extent(sliding.range), 45, 120),
        "gears_pressure": round_scales(_extent(pressure.range), 30, 80),
        "gears_involute": desk.ladder(pair.wheels[0].base_radius, 70, 130),
    }
    spare = {
        "gears_engagement": close_scales(module, 8, 40, reciprocal=desk.classic),
        "gears_quality": tuple(width / float(np.ptp(sweep.ticks)) for width in (130, 150, 170, 190, 210)),
    }
    rows = wheel_table(words, values).rows[1:]
    flat = Table([[words("gears.table.wheel"), "1", "2"], *(row[1:] for row in rows)]).transposed()
    more = [panels["engagement"], panels["quality"], desk.table_panel("sizes", words("gears.title.wheels"), flat)]
    if "planetary" not in desk.variant.root:
        # It takes the corner that a train would have.
        more.append(desk.table_panel("parameters", words("gears.title.pair"), pair_table(words, values), size=NORMAL))
    title = words("gears.title.sheet")
    return [
        UsualSheet("gears", title, parts, ladders, first=[{"gears_mesh": math.inf}]),
        UsualSheet("engagement", title, more, spare, spare=True),
    ]


def _extent(ends: tuple[float, float]) -> float:
    return ends[1] - ends[0]

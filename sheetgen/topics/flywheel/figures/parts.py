"""The flywheel in section, and the motor's characteristic."""

import math

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.charts import Axis, Chart
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.lettering import SMALL, Align, column, row
from sheetgen.drafting.scales import round_scale
from sheetgen.drafting.shapes import Arc, Drawing, Hatch, Pen, Polyline
from sheetgen.drafting.sheet import View
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.numbers import headed, number
from sheetgen.topics.cycle.figures.graphs import finished_graph
from sheetgen.topics.flywheel.naming import indexed
from sheetgen.topics.flywheel.rim import Hub, Rim
from sheetgen.topics.flywheel.solution import FlywheelSolution

_HOLE = 34.0
"""The most that the bore takes on its own view."""


def _mm(size: float) -> str:
    return number(1000 * size, 5)


def rim_section(desk: Desk, solution: FlywheelSolution, scale: float) -> View:
    """The section, and beside it or under it the bore with its keyway."""
    rim = solution.rim
    assert rim
    section, words = _section(desk, rim, scale), desk.words
    material = words(f"flywheel.material.{solution.brief.material or 'other'}")
    remark = words("flywheel.sheet.material", material=material, density=Quantity("ρ", rim.density, "flywheel.kg_m3"))
    forms = [section]
    if rim.hub:
        hole = _hole(desk, rim.hub)
        remark += (
            f"\n{words('flywheel.sheet.hole')}: ${desk.scale('l', round_scale(rim.hub.shaft, _HOLE), Unit.METRE)}$"
        )
        forms = [row([section, hole], 6.0), column([section, hole], 6.0, Align.CENTRE)]
    return View(forms, f"${desk.scale('l', scale, Unit.METRE)}$", remark)


def _section(desk: Desk, rim: Rim, scale: float) -> Drawing:
    figure, hub, dimensioner = desk.figure(), rim.hub, Dimensioner(desk.scribe, 1000 / scale)
    sizes = (rim.diameter, rim.bore, rim.drawn_width, rim.web, rim.hub_length)
    radius, inner, half, web, length = (size * scale / 2 for size in sizes)
    shaft, boss = (hub.shaft * scale / 2, hub.diameter * scale / 2) if hub else (inner, inner)
    steps = [(length, boss), (web, boss), *([] if rim.disc else [(web, inner), (half, inner)])] if hub else []
    # The keyway is in the upper half.
    for side, start in ((1, shaft + (hub.groove * scale if hub else 0.0)), (-1, shaft)):
        quarter = list(dict.fromkeys([(length, start), *steps, (half, radius)]))
        outline = tuple([complex(x, side * y) for x, y in quarter] + [complex(-x, side * y) for x, y in quarter[::-1]])
        figure.add(Polyline(outline, Pen.MAIN, closed=True), Hatch(outline))
    for side in (1, -1):
        figure.line(complex(side * length, -boss), complex(side * length, boss), Pen.MAIN)
        for way in (1, -1) if hub and not rim.disc else ():
            figure.line(complex(side * half, way * boss), complex(side * half, way * inner), Pen.MAIN)
    figure.line(complex(-length, shaft), complex(length, shaft), Pen.MAIN)
    figure.line(-length - 4, length + 4, Pen.AXIS)
    diameters = [(rim.bore, half, inner, length + 12)] * (not rim.disc) + [(rim.diameter, half, radius, length + 21)]
    if hub and (not rim.disc or length > half):
        diameters.append((hub.diameter, -length, boss, -length - 11))
    for size, x, y, through in diameters:
        figure.add(dimensioner.length(f"⌀${_mm(size)}$", complex(x, -y), complex(x, y), through))
    widths = [(rim.drawn_width, half, radius, radius + 9)] + [(rim.hub_length, length, -boss, -radius - 12)] * (
        length > half
    )
    for size, x, y, through in widths:
        figure.add(dimensioner.length(f"${_mm(size)}$", complex(-x, y), complex(x, y), 1j * through))
    if hub and not rim.disc:
        middle = 1j * (boss + inner) / 2
        across = dimensioner.length(f"${_mm(rim.web)}$", middle - web, middle + web, middle)
        if figure.obstacles.cost([across.parts[-1]]):
            figure.label_part(f"$s = {_mm(rim.web)}$", [middle], SMALL)
        else:
            figure.add(across)
    return finished(figure)


def _hole(desk: Desk, hub: Hub) -> Drawing:
    figure, scale = desk.figure(), round_scale(hub.shaft, _HOLE)
    radius, half, dimensioner = hub.shaft * scale / 2, hub.key[0] * scale / 2, Dimensioner(desk.scribe, 1000 / scale)
    opening, top = math.asin(half / radius), radius + hub.groove * scale
    foot = radius * math.cos(opening)
    figure.add(Arc(0j, radius, Pen.MAIN, math.pi / 2 + opening, 2.5 * math.pi - opening))
    figure.add(Polyline((complex(half, foot), complex(half, top), complex(-half, top), complex(-half, foot)), Pen.MAIN))
    figure.line(-radius - 3, radius + 3, Pen.AXIS)
    figure.line(-1j * (radius + 3), 1j * (top + 3), Pen.AXIS)
    figure.add(
        dimensioner.length(f"${_mm(hub.key[0])}$", complex(-half, top), complex(half, top), 1j * (top + 8), at=0.0),
        dimensioner.length(f"${_mm(hub.shaft + hub.groove)}$", -1j * radius, complex(half, top), radius + 12, 1j),
        dimensioner.length(f"⌀${_mm(hub.shaft)}$H7", -radius, radius, -1j * (radius + 12)),
    )
    title = desk.words("flywheel.sheet.hole")
    return column([desk.scribe.paragraph(title, SMALL, 1e3, Align.CENTRE), finished(figure)], 3.0, Align.CENTRE)


def characteristic(desk: Desk, solution: FlywheelSolution) -> View:
    """The working branch, with the part that the motor runs on in the main line."""
    motor, ratio = solution.brief.motor, solution.motor_ratio
    assert motor and ratio
    used = [tangent.omega * ratio for tangent in solution.steady.actual.tangents]
    low, high = min(*used, motor.rated), max(*used, motor.idle)

    def torque(omega: float) -> float:
        return motor.stiffness * (motor.idle - omega)

    step = 10.0 ** math.floor(math.log10(high - low))
    x = Axis(
        headed(indexed("ω", "motor"), Unit.OMEGA),
        round_scale(high - low + 1.2 * step, 130),
        low,
        high,
        zero=step * math.floor(low / step - 0.2),
    )
    y = Axis(
        headed(indexed("M", "motor"), Unit.MOMENT),
        round_scale(torque(low) - torque(high), 80),
        torque(high),
        torque(low),
    )
    chart = Chart(desk.figure(), x, y)
    chart.curve([low, high], map(torque, (low, high)), Pen.THIN)
    chart.curve(used, map(torque, used))
    for omega in used:
        chart.ordinate(omega, torque(omega), Pen.DASHED)
    chart.figure.label_part(desk.words("flywheel.sheet.rated"), [chart.point(motor.rated, torque(motor.rated))], 3.5)
    return View([finished_graph(chart)])

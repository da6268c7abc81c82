"""The flywheel in section, and the motor's characteristic."""

import math

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.charts import Axis, Chart
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.scales import round_scale
from sheetgen.drafting.shapes import Hatch, Pen, Polyline
from sheetgen.drafting.sheet import View
from sheetgen.formula.numbers import headed, number
from sheetgen.topics.cycle.figures.graphs import finished_graph
from sheetgen.topics.flywheel.naming import indexed
from sheetgen.topics.flywheel.rim import BORE_SHARE, Rim
from sheetgen.topics.flywheel.solution import FlywheelSolution

_SHAFT, _HUB = 0.1, 0.2
"""Diameters, as shares of the rim's. They are only sketched: the calculation counts the rim alone."""


def rim_section(desk: Desk, rim: Rim, scale: float) -> View:
    figure, radius, half = desk.figure(), rim.diameter * scale / 2, rim.width * scale / 2
    bore, web = BORE_SHARE * radius, min(half / 4, radius / 20)
    quarter = [(half, _SHAFT * radius), (half, _HUB * radius), (web, _HUB * radius), (web, bore), (half, bore)]
    quarter.append((half, radius))
    upper = [complex(x, y) for x, y in quarter] + [complex(-x, y) for x, y in reversed(quarter)]
    for outline in (tuple(upper), tuple(point.conjugate() for point in upper)):
        figure.add(Polyline(outline, Pen.MAIN, closed=True), Hatch(outline))
    for side in (half, -half):
        for low, high in ((-_SHAFT * radius, _SHAFT * radius), (_HUB * radius, bore), (-bore, -_HUB * radius)):
            figure.line(complex(side, low), complex(side, high), Pen.MAIN)
    figure.line(-half - 5, half + 5, Pen.AXIS)
    dimensioner = Dimensioner(figure.scribe, 1000 / scale)
    for size, reach, gap in ((rim.bore, bore, 14), (rim.diameter, radius, 24)):
        ends = complex(half, -reach), complex(half, reach)
        figure.add(dimensioner.length(f"⌀${number(1000 * size)}$", *ends, half + gap))
    ends = complex(-half, radius), complex(half, radius)
    figure.add(dimensioner.length(f"${number(1000 * rim.width, 3)}$", *ends, 1j * (radius + 10)))
    return View([figure.finish()], f"${desk.scale('l', scale, Unit.METRE)}$")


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

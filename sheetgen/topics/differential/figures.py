"""The driving axle, the plan of the turn, and the wheel speeds against the steering angle."""

import cmath
import math

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting import shaft_symbols
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.charts import Axis, Chart
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.shapes import Drawing, Pen, Polyline
from sheetgen.drafting.symbols import block_corners
from sheetgen.formula.numbers import headed
from sheetgen.topics.differential.solution import DifferentialSolution

_FARTHEST_CENTRE = 4.0
"""In wheelbases or tracks: with a farther centre on it, the plan would leave the car too small to read."""
_SIDE, _PLANET, _CASE, _CROWN = 15.0, 22.0, complex(30, 38), 64.0
_AXLE, _TYRE, _FACE = 82.0, complex(16, 76), 7.0


def _small_end(back: complex) -> complex:
    return back * (1 - _FACE / abs(back))


def _bevel(figure: Figure, way: complex, distance: float, radius: float, name: str, bore: float = 0.0) -> None:
    """A frustum whose apex is at the origin and whose back is `distance` along `way`."""
    back = complex(distance, radius)
    front = _small_end(back)
    half = (complex(distance, bore), back, front, complex(front.real, bore))
    for points in (half, tuple(point.conjugate() for point in half)):
        figure.add(Polyline(tuple(way * point for point in points), Pen.MAIN))
    figure.label_part(f"${name}$", [way * complex(distance, radius * share) for share in (0.75, -0.75, 0.55, -0.55)])


def axle(desk: Desk, car: DifferentialSolution) -> Drawing:
    """From above, not to scale. Wheels 5 and 7 are on the inside of the turn."""
    figure, gap = desk.figure(), shaft_symbols.BEARING_GAP
    _bevel(figure, 1j, _CROWN, _CASE.real, "1")
    figure.line(1j * _CROWN, 1j * (_CROWN + 30), Pen.MAIN)
    figure.add(*shaft_symbols.fixed_bearing(1j * (_CROWN + 16), along=1j))
    _bevel(figure, -1, _CASE.real, _CROWN, "2", gap)
    for name, way in (("3", 1j), ("4", -1j)):
        _bevel(figure, way, _PLANET, _SIDE, name)
        figure.line(way * _PLANET, way * (_CASE.imag + 7), Pen.MAIN)
        wall = way * _CASE.imag
        figure.add(*shaft_symbols.sleeve(wall, 8.0, 1j))
        figure.line(wall - gap, wall - _small_end(complex(_CASE.real, _CROWN)).real, Pen.MAIN)
        figure.add(Polyline((wall + gap, wall + _CASE.real, way * gap + _CASE.real), Pen.MAIN))
    inside = -1 if car.left else 1
    for gear, wheel, side in (("5", "7", inside), ("6", "8", -inside)):
        _bevel(figure, side, _SIDE, _PLANET, gear)
        figure.line(side * _SIDE, side * (_AXLE - _TYRE.real / 2), Pen.MAIN)
        figure.add(*shaft_symbols.sleeve(side * _CASE.real), *shaft_symbols.fixed_bearing(side * 56))
        figure.add(Polyline(block_corners(side * _AXLE, 1, _TYRE.real, _TYRE.imag), Pen.MAIN, closed=True))
        figure.label_part(f"${wheel}$", [complex(side * _AXLE, y) for y in (33, -33)])
    return figure.finish()


def shown_radius(car: DifferentialSolution) -> float | None:
    """The inner radius, if the centre of the turn is near enough to be drawn."""
    radius = car.inner_radius
    return radius if radius and radius <= _FARTHEST_CENTRE * max(car.base, car.track) else None


def turn(desk: Desk, car: DifferentialSolution, length: float, velocity: float) -> Drawing:
    """The inner rear wheel is at the origin, and the car heads up the sheet."""
    figure, side = desk.figure(), 1 if car.left else -1
    dimensioner, outer, front = (
        Dimensioner(figure.scribe, 1 / length, NORMAL),
        side * car.track * length,
        1j * car.base * length,
    )
    tyre = min(2 * car.wheel_radius * length, 0.4 * front.imag)
    for start, end in ((0j, outer), (front, front + outer), (outer / 2, front + outer / 2)):
        figure.line(start, end, Pen.MAIN)
    wheels = ((0j, 0.0, "7"), (outer, 0.0, "8"), (front, car.steering, "9"), (front + outer, car.outer_steering, "10"))
    for centre, steering, name in wheels:
        heading = 1j * cmath.rect(1, side * math.radians(steering))
        corners = block_corners(centre, heading, tyre, 0.3 * tyre)
        figure.add(Polyline(corners, Pen.MAIN, closed=True))
        figure.label_part(f"${name}$", corners)
    tips = []
    for foot, omega, name in zip((0j, outer), car.wheels(car.steering), "78", strict=True):
        tips.append(foot + 1j * omega * car.wheel_radius * velocity)
        figure.vector(foot, tips[-1], rf"$\vec{{v}}_{name}$")
    below = -1j * (tyre / 2 + 12)
    figure.add(dimensioner.length("$d$", 0j, outer, below))
    figure.add(dimensioner.length("$L$", outer, outer + front, outer + side * (tyre / 2 + 14)))
    radius = shown_radius(car)
    figure.line(tips[1], -side * radius * length if radius else tips[0])
    if radius:
        centre = complex(-side * radius * length)
        for end in (0j, front, front + outer):
            figure.line(centre, end, Pen.AXIS)
        figure.add(dot_mark(centre), dimensioner.length("$ρ$", centre, 0j, below))
        figure.label_point("$C$", centre, towards=-side)
    if car.steering:
        reach, turned = tyre / 2 + 20, math.pi / 2 + side * math.radians(car.steering)
        sides = sorted((math.pi / 2, turned))
        for angle in sides:
            figure.line(front, front + cmath.rect(reach + 2, angle))
        figure.add(dimensioner.angle("$β$", front, sides[0], sides[1], reach))
    return figure.finish()


def widest_steering(car: DifferentialSolution) -> float:
    return max(40.0, 10.0 * math.ceil(car.steering / 10))


def speed_chart(desk: Desk, car: DifferentialSolution, across: float, up: float) -> Drawing:
    figure, angles = desk.figure(), np.linspace(0, widest_steering(car), 41).tolist()
    speeds = list(zip(*map(car.wheels, angles), strict=True))
    x, y = Axis(headed("β", Unit.DEGREE), across, 0, angles[-1]), Axis(headed("ω", Unit.OMEGA), up, 0, speeds[1][-1])
    chart = Chart(figure, x, y)
    for name, values, now in zip("78", speeds, car.wheels(car.steering), strict=True):
        chart.curve(angles, values)
        figure.add(dot_mark(chart.point(car.steering, now), 1.1))
        places = [chart.point(angles[i], values[i]) for i in (36, 30, 24)]
        figure.label_near(f"$ω_{name}$", places, towards=1j if name == "8" else -1j)
    chart.level(car.case)
    figure.label_near("$ω_2$", [chart.point(angles[-1], car.case)], towards=1)
    chart.ordinate(car.steering, car.wheels(car.steering)[1])
    chart.axes()
    return figure.finish()

"""The rotor from the side and from the end, and the polygons."""

import cmath
import math
from itertools import product

from sheetgen.base.geometry import unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting import shaft_symbols
from sheetgen.drafting.arrows import SHORTEST_ARROW, arrow, disc, dot_mark
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.shapes import Arc, Drawing, Fill, Pen, Tag
from sheetgen.drafting.sheet import View
from sheetgen.drafting.symbols import HINGE_RADIUS, hinge
from sheetgen.formula.numbers import number
from sheetgen.topics.rotor.machine import PLANE_NAMES
from sheetgen.topics.rotor.solution import Mass, RotorSolution
from sheetgen.topics.rotor.steps import Polygon, data

_BALL, _RIM, _STEP = 4.0, 16.0, 8.0


def stations(rotor: RotorSolution) -> list[float]:
    return sorted({*(mass.z for mass in rotor.balanced), *rotor.bearings})


def _present(rotor: RotorSolution) -> list[Mass]:
    return [mass for mass in rotor.balanced if mass.unbalance]


def outer_radius(rotor: RotorSolution) -> float:
    return max(mass.radius for mass in _present(rotor))


def _ball(figure: Figure, rotor: RotorSolution, mass: Mass, at: complex, towards: complex) -> None:
    """Counterweights are black."""
    figure.add(Arc(at, _BALL, Pen.MAIN))
    if mass in rotor.counterweights:
        figure.add(Fill(disc(at, _BALL)))
    figure.label_point(f"$m_{{{mass.name}}}$", at, clearance=_BALL + 1.5, towards=towards)


def side_view(desk: Desk, rotor: RotorSolution, length: float, radial: float) -> Drawing:
    """The masses are at their heights e·sin φ."""
    figure, places = desk.figure(), stations(rotor)
    half = outer_radius(rotor) * radial + _RIM
    supports = [z * length for z in rotor.bearings] or [places[0] * length - 35, places[-1] * length + 35]
    left, right = min(places[0] * length, *supports) - 14, max(places[-1] * length, *supports) + 14
    figure.line(left, right, Pen.MAIN)
    figure.add(arrow(right, right + 18, Pen.THIN))
    figure.label_near("$z$", [right + 18], towards=1j)
    for name, x in zip("AB", supports, strict=True):
        figure.add(*shaft_symbols.fixed_bearing(x))
        figure.label_near(f"${name}$", [x + 6j], towards=1j)
    for name, weight in zip(PLANE_NAMES, rotor.counterweights, strict=False):
        top = complex(weight.z * length, half + 8)
        figure.line(top.conjugate(), top, Pen.AXIS)
        figure.label_near(name, [top], towards=1j)
    lowest = dict.fromkeys(places, 0.0)
    for mass in _present(rotor):
        foot, height = mass.z * length, mass.radius * radial * math.sin(math.radians(mass.angle))
        lowest[mass.z] = min(lowest[mass.z], height)
        if abs(height) > _BALL:
            figure.line(foot, complex(foot, height - math.copysign(_BALL, height)), Pen.MAIN)
        _ball(figure, rotor, mass, complex(foot, height), complex(1, math.copysign(1, height)))
    # Every distance is from the leftmost station, on a line of its own: a chain would crowd where planes are close.
    dimensioner = Dimensioner(figure.scribe, 1000 / length)
    for rank, z in enumerate(places[1:]):
        ends = (complex(place * length, lowest[place] - _BALL - 1) for place in (places[0], z))
        through = -1j * (half + 16 + _STEP * rank)
        figure.add(dimensioner.length(f"${number(1000 * (z - places[0]))}$", next(ends), next(ends), through, 1))
    return figure.finish()


def end_view(desk: Desk, rotor: RotorSolution, radial: float) -> Drawing:
    figure, masses = desk.figure(), sorted(_present(rotor), key=lambda mass: mass.angle)
    half = outer_radius(rotor) * radial + _RIM
    figure.add(Arc(0j, half, Pen.COMPONENT), hinge(0j))
    for name, way in (("x", 1 + 0j), ("y", 1j)):
        figure.line(-way * (half + 5), way * half, Pen.AXIS)
        figure.add(arrow(way * half, way * (half + 16), Pen.THIN))
        figure.label_near(f"${name}$", [way * (half + 16)], towards=1 + 1j)
    for mass in masses:
        way, reach = cmath.rect(1, math.radians(mass.angle)), mass.radius * radial
        if reach > HINGE_RADIUS + _BALL:
            figure.line(way * HINGE_RADIUS, way * (reach - _BALL), Pen.MAIN)
            figure.label_line(f"$e_{{{mass.name}}}$", way * reach / 3, way * (reach - _BALL), optional=True)
        _ball(figure, rotor, mass, way * reach, way)
        rim = way * (half + 4)
        figure.line(way * (reach + _BALL), rim)
        figure.label_near(f"${data(mass)['φ']}$", [rim], towards=way)
    # One arc shows how all the angles are measured.
    if first := next((mass for mass in masses if mass.angle), None):
        arcs = product((half - 8, half - 11, 0.5 * half), (0.5, 0.3, 0.7, 0.15, 0.85))
        text, angle = f"${data(first)['φ'].symbol}$", math.radians(first.angle)
        figure.choose([Dimensioner(figure.scribe).angle(text, 0j, 0.0, angle, radius, at)] for radius, at in arcs)
    return figure.finish()


def polygon_view(desk: Desk, polygon: Polygon, scale: float) -> View:
    figure, tail, short = desk.figure(), 0j, []
    corners = [tail := tail + vector * scale for _, vector in polygon.sides]
    for index, ((symbol, vector), tip) in enumerate(zip(polygon.sides, corners, strict=True)):
        start = tip - vector * scale
        if abs(tip - start) < SHORTEST_ARROW:
            short.append(f"${symbol.vector}$")
        else:
            pen = Pen.VECTOR if index == len(corners) - 1 else Pen.COMPONENT
            figure.vector(start, tip, f"${symbol.vector}$", pen, Tag(f"{polygon.name}:{symbol.lower}", scale))
    figure.add(dot_mark(0j))
    figure.label_point("$O$", 0j, NORMAL, towards=-unit(sum(corners, 0j)))
    remark = (
        desk.words("rotor.sheet.too_short" if short[1:] else "rotor.sheet.one_too_short", names=", ".join(short))
        if short
        else ""
    )
    caption = rf"${polygon.equation}$" + "\n" + f"${desk.scale(polygon.letter, scale, polygon.unit)}$"
    return View([figure.finish()], caption, remark)

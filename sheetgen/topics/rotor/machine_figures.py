"""Shitikov's machine, the triangle of amplitudes, and the disc with the places for the counterweight."""

import cmath
import math

from sheetgen.base.geometry import Rectangle, unit
from sheetgen.drafting.arrows import arrow, disc, dot_mark, turning_arrow
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.shaft_symbols import BEARING_GAP, sleeve
from sheetgen.drafting.shapes import Arc, Drawing, Fill, Pen, Polyline, Tag
from sheetgen.drafting.symbols import HINGE_RADIUS, ground, hinge, support
from sheetgen.formula.numbers import number
from sheetgen.topics.rotor.machine import Plane

_RIM, _PLACE, _WEIGHT = 58.0, 44.0, 4.0


def machine_scheme(figure: Figure) -> Drawing:
    """Set to measure the right-hand disc: the axis that the frame swings about lies in the other one's plane."""
    axis = 40j
    figure.line(-35, -HINGE_RADIUS, Pen.MAIN)
    figure.line(HINGE_RADIUS, 165, Pen.MAIN)
    figure.add(hinge(0j), *support(0j))
    figure.label_point("$O$", 0j, clearance=3.5, towards=-1 + 1j)
    for x in (-25, 135):
        figure.line(x, x + axis - 1j * BEARING_GAP, Pen.MAIN)
        figure.add(*sleeve(x + axis))
    for left, right in ((-35, -2.5), (2.5, 20), (90, 107.5), (112.5, 145)):
        figure.line(left + axis, right + axis, Pen.MAIN)
    for left, right, half in ((-2.5, 2.5, 26), (20, 90, 16), (107.5, 112.5, 26)):
        figure.add(Polyline(Rectangle(left, axis.imag - half, right, axis.imag + half).corners, Pen.MAIN, closed=True))
    for start, end in ((4j, axis + 33j), (110 + axis - 33j, 110 + axis + 33j), (20 + axis, 90 + axis)):
        figure.line(start, end, Pen.AXIS)
    coils = [complex(150 + 5 * (-1) ** turn, -7 - 3 * turn) for turn in range(7)]
    figure.add(Polyline((150, 150 - 5.5j, *coils, 150 - 26.5j, 150 - 32j), Pen.MAIN), ground(140 - 32j, 160 - 32j, -1j))
    figure.line(140 - 32j, 160 - 32j, Pen.MAIN)
    dial = 160 + 24j
    figure.line(160, dial - 8j, Pen.MAIN)
    figure.add(Arc(dial, 8.0, Pen.MAIN), arrow(dial - 3 - 4j, dial + 3.6 + 4.8j, Pen.THIN))
    for sense in (1, -1):
        figure.add(turning_arrow(0j, 175, 0.035 * sense, sense, length=12.3))
    places: tuple[list[complex], ...] = (
        [55, 70],
        [coils[4], coils[2]],
        [dial + 8j],
        [55 + axis + 10j],
        [1 + axis + 20j],
        [111 + axis + 20j],
    )
    for text, own in zip(("1", "2", "3", "4", "5", "6"), places, strict=True):
        figure.label_part(text, own)
    return finished(figure)


def triangle(figure: Figure, plane: Plane, scale: float) -> Drawing:
    """The trial mass's own amplitude lies level, towards its first place."""
    own, trial = cmath.rect(plane.amplitudes[0] * scale, math.radians(plane.angle)), plane.trial_amplitude * scale
    first, second = own + trial, own - trial
    figure.vector(0j, own, r"$\vec{A}$", tag=Tag(f"amplitude_{plane.name}:own", scale))
    figure.vector(own, first, r"$\vec{A}_G$", tag=Tag(f"amplitude_{plane.name}:trial", scale))
    figure.vector(own, second, r"$-\vec{A}_G$", Pen.COMPONENT)
    for index, tip in enumerate((first, second), 1):
        figure.vector(0j, tip, rf"$\vec{{A}}_{index}$", Pen.COMPONENT)
    points = {"O": 0j, "C": own, "E": first, "F": second}
    if 1 < plane.angle < 179:
        points["B"] = first / 2
        figure.line(first / 2, own, Pen.DASHED)
        reach = min(max(abs(own), 30.0), 70.0)
        figure.line(0j, reach, Pen.AXIS)
        draw = Dimensioner(figure.scribe).angle
        text, angle = "$α$", math.radians(plane.angle)
        figure.choose(
            [draw(text, 0j, 0, angle, share * reach, at)] for share in (0.45, 0.7, 0.3, 0.9) for at in (0.5, 0.2, 0.8)
        )
    for name, point in points.items():
        figure.add(dot_mark(point))
        figure.label_point(f"${name}$", point, towards=unit(point - own / 2))
    return finished(figure)


def disc_view(figure: Figure, plane: Plane) -> Drawing:
    """Not to scale. The first place to try is black."""
    figure.add(Arc(0j, _RIM, Pen.MAIN), dot_mark(0j))
    figure.line(-_RIM - 8, _RIM + 8, Pen.AXIS)
    figure.line(-1j * (_RIM + 5), 1j * (_RIM + 5), Pen.AXIS)
    for index, way in enumerate((1 + 0j, -1 + 0j), 1):
        figure.add(Arc(way * _PLACE * 0.6, _WEIGHT, Pen.THIN))
        figure.label_point(f"$G_{index}$", way * _PLACE * 0.6, clearance=_WEIGHT + 1.5, towards=-1j)
    draw = Dimensioner(figure.scribe).angle
    for index, place in enumerate(plane.places):
        way = cmath.rect(1, math.radians(place))
        figure.add(Arc(way * _PLACE, _WEIGHT, Pen.MAIN), *([] if index else [Fill(disc(way * _PLACE, _WEIGHT))]))
        figure.line(0j, way * (_PLACE - _WEIGHT))
        figure.line(way * (_PLACE + _WEIGHT), way * (_RIM + 12))
        figure.label_point("$K" + "'" * (index + 1) + "$", way * _PLACE, clearance=_WEIGHT + 1.5, towards=1j * way)
        # The second place mirrors the first, and a narrow angle has room for only one text.
        if place and (not index or place < 345):
            start, end = (math.radians(place), math.tau) if index else (0.0, math.radians(place))
            text = f"${number(math.degrees(end - start))}°$"
            figure.choose([draw(text, 0j, start, end, _RIM + 8, at)] for at in (0.4, 0.25, 0.7))
    return finished(figure)

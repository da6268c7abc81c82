"""The diagram that sizes the cam: its tangents bound the shaded region of allowed centres."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from sheetgen.base.geometry import Rectangle, dot, edges, lesser_angle, unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import arrow, dot_mark, turning_arrow
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.lettering import SMALL
from sheetgen.drafting.shapes import Drawing, Hatch, Line, Pen, Polyline
from sheetgen.drafting.symbols import HINGE_RADIUS, hinge
from sheetgen.topics.cam.figures.marks import closed_curve
from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.laws import Reals
from sheetgen.topics.cam.model import Points
from sheetgen.topics.cam.notation import Notation
from sheetgen.topics.cam.sizing import all_bounds, hollowness, nearest_centre, transfer_curve, wedge_sides

_DEPTH = 32.0
"""How much of the region is shown, in millimetres on paper."""
_SAMPLES = 500
_NUMBER_ROOM = 5.0


def _centre(notation: Notation) -> complex:
    """The cam's centre in the axes of the follower's path, in which the diagram is drawn."""
    shift, rotation = notation.solution.cam.seat
    return -shift / rotation


def _diagram(notation: Notation, angles: Reals) -> Points:
    brief = notation.solution.brief
    if brief.follower.kind is Kind.FLAT:
        travel, _, acceleration = brief.motion.at(angles)
        points: Points = acceleration + 1j * travel
        return points
    return transfer_curve(brief, angles)[0]


def diagram_extent(notation: Notation) -> float:
    cam = notation.solution.cam
    points = _diagram(notation, cam.motion.angles(60)).tolist()
    area = Rectangle.around([*points, _centre(notation), cam.follower.pivot])
    return max(area.width, area.height)


def _curve(figure: Figure, notation: Notation, scale: float) -> None:
    """The diagram with the segment of each numbered position."""
    cam, angles = notation.solution.cam, notation.solution.positions.angles
    figure.add(closed_curve(scale * _diagram(notation, cam.motion.angles()), Pen.MAIN))
    tracers = scale * cam.follower.path(cam.motion.at(angles)[0])[0]
    groups: dict[complex, list[str]] = {}
    for index, (tracer, point) in enumerate(zip(tracers.tolist(), scale * _diagram(notation, angles), strict=True)):
        figure.line(tracer, point)
        figure.add(dot_mark(point, 0.9))
        near = next((other for other in groups if abs(other - point) < _NUMBER_ROOM), complex(point))
        groups.setdefault(near, []).append(str(index))
    middle = complex(tracers.mean())
    for point, numbers in groups.items():
        figure.label_near(", ".join(numbers), [point], SMALL, point - middle)


def _shaded(figure: Figure, region: Sequence[complex], angle: float) -> Drawing:
    """The finished figure, with the region hatched and named."""
    if not region:
        return finished(figure)
    middle = sum(region) / len(region)
    places = [0.2 * middle + 0.8 * corner for corner in sorted(region, key=lambda corner: corner.imag)[:3]]
    figure.label_part(figure.scribe.words("cam.sheet.region"), places, SMALL)
    return finished(figure, [Line(*stroke, Pen.HATCH) for stroke in Hatch(tuple(region), angle, 2.5).strokes()])


def centre_diagram(desk: Desk, notation: Notation, scale: float) -> Drawing:
    figure, brief, cam = desk.figure(), notation.solution.brief, notation.solution.cam
    dimensioner, centre = Dimensioner(desk.scribe, 1e3 / scale), scale * _centre(notation)
    _curve(figure, notation, scale)
    _follower_path(figure, notation, scale)
    apex = nearest_centre(brief)
    # A region that is far from the chosen centre would shrink the diagram to nothing.
    near = apex is not None and abs(apex) < 2 * diagram_extent(notation)
    area = Rectangle.around([centre, scale * apex] if apex is not None and near else [centre])
    window = Rectangle(area.left - 2 * _DEPTH, area.bottom - _DEPTH, area.right + 2 * _DEPTH, area.top + 2 * _DEPTH)
    in_metres = Rectangle.around(corner / scale for corner in window.corners)
    region = [scale * corner for corner in all_bounds(brief, _SAMPLES).carved(in_metres, 0.03 / scale)]
    # Only the sides of the region are drawn: it goes on beyond the window.
    inner = window.grown(-1e-6)
    for start, end in edges(region) if region else ():
        if not inner.distance((start + end) / 2):
            figure.line(start, end, Pen.COMPONENT)
    angles = _tangents(figure, notation, scale, region)
    figure.add(hinge(centre), dot_mark(0j, 0.9))
    figure.label_point("$O$", centre, clearance=3.0, towards=-1)
    for text, vertex, heading, down in angles:
        sides = lesser_angle(-heading, down)
        figure.choose(
            [
                *(Line(vertex, vertex + way * (radius + 1), Pen.DIMENSION) for way in (-heading, down)),
                dimensioner.angle(text, vertex, *sides, radius, past=past),
            ]
            for past in (0, -1, 1)
            for radius in (30, 40, 22, 52, 64)
        )
    _sizes(figure, dimensioner, notation, centre, scale)
    ways = [step * math.pi / 4 for step in (0, 4, -1, 5, 1, 3)]
    way = ways[figure.choose([turning_arrow(centre, 15.0, way, cam.sense, length=14)] for way in ways)]
    figure.label_near(f"${notation.omega_symbol}$", [centre + cmath.rect(15.0, way)])
    return _shaded(figure, region, math.radians(12))


def _follower_path(figure: Figure, notation: Notation, scale: float) -> None:
    follower, stroke = notation.solution.cam.follower, notation.solution.cam.motion.stroke
    path, heading = follower.path(np.linspace(0, stroke, 40))
    points = (scale * path).tolist()
    tip = points[-1] + 16 * complex(heading[-1])
    figure.add(Polyline(tuple(points), Pen.COMPONENT), arrow(points[-1], tip, Pen.COMPONENT))
    figure.label_near("$s$", [tip], towards=1 + 1j)
    if follower.arm:
        pivot = scale * follower.pivot
        figure.add(hinge(pivot))
        figure.line(pivot + unit(-pivot) * HINGE_RADIUS, 0j, Pen.VECTOR)
        figure.line(pivot + unit(points[-1] - pivot) * HINGE_RADIUS, points[-1])
        figure.label_point("$C$", pivot, clearance=3.0, towards=pivot)


def _tangents(
    figure: Figure, notation: Notation, scale: float, region: Sequence[complex]
) -> list[tuple[str, complex, complex, complex]]:
    """Of each family of lines, the one nearest the centre. Returns each angle's text, vertex and sides."""
    brief, centre, angles = notation.solution.brief, _centre(notation), []
    phases = {phase.direction: phase for phase in brief.motion.phases}
    for (direction, sign), side in wedge_sides(brief, _SAMPLES).items():
        index = int(side.excess(np.array([centre]))[0].argmax())
        point, normal = scale * complex(side.points[index]), complex(side.normals[index])
        heading = complex(side.headings[index])
        bounding = sum(abs(dot(corner - point, normal)) < 0.1 for corner in region) > 1
        if sign != direction and not bounding:
            continue
        down = 1j * normal * math.copysign(1, -dot(1j * normal, heading))
        reach = max(dot(scale * centre - point, down), 25.0) + _DEPTH / 2
        reach = max([reach, *(dot(c - point, down) for c in region if abs(dot(c - point, normal)) < 0.1)])
        figure.line(point - 10 * down, point + reach * down, Pen.COMPONENT)
        if sign == direction:
            angles.append((f"${notation.limit(phases[direction])}$", point, heading, down))
    return angles


def _sizes(figure: Figure, dimensioner: Dimensioner, notation: Notation, centre: complex, scale: float) -> None:
    cam = notation.solution.cam
    named = [(notation.prime_radius, 0j, centre)]
    figure.line(centre + unit(-centre) * HINGE_RADIUS, 0j)
    if cam.follower.arm:
        pivot = scale * cam.follower.pivot
        named += [(notation.placement, centre, pivot), (notation.arm, 0j, pivot)]
        figure.line(centre + unit(pivot - centre) * HINGE_RADIUS, pivot + unit(centre - pivot) * HINGE_RADIUS)
        sides = lesser_angle(-pivot, centre - pivot)
        figure.choose(
            [dimensioner.angle(text, pivot, *sides, share * abs(pivot))]
            for text in (notation.arm_angle.on_dimension, f"${notation.arm_angle.symbol}$")
            for share in (0.3, 0.22, 0.4, 0.5, 0.6)
        )
    else:
        figure.line(0j, 1j * (centre.imag - 8), Pen.AXIS)
        if cam.placement:
            figure.choose(
                [dimensioner.length(notation.offset.on_dimension, centre, 1j * centre.imag, centre - 1j * drop, 1, at)]
                for drop in (_DEPTH + 9, _DEPTH + 17, 18)
                for at in (0.5, 0.4)
            )
    for size, start, end in named:
        figure.label_line(size.on_dimension, start, end, SMALL)


def convexity_diagram(desk: Desk, notation: Notation, scale: float) -> Drawing:
    """s against d²s/dφ²: a centre below the 45° tangent gives a convex cam, the lower the flatter."""
    figure, brief, cam = desk.figure(), notation.solution.brief, notation.solution.cam
    dimensioner, hollow = Dimensioner(desk.scribe, 1e3 / scale), hollowness(cam.motion)
    _curve(figure, notation, scale)
    _follower_path(figure, notation, scale)
    sideways = scale * _diagram(notation, cam.motion.angles(60)).real
    tip = complex(max(sideways.max(), 0) + 20)
    figure.add(arrow(complex(min(sideways.min(), 0) - 5), tip, Pen.COMPONENT))
    figure.label_near("$s''$", [tip], towards=1)
    touch = scale * complex(_diagram(notation, np.array([hollow.angle]))[0])
    crossing, centre = -1j * scale * hollow.value, -1j * scale * cam.prime_radius
    first = crossing - 1j * scale * brief.least_curvature_radius
    bottom = min(centre.imag, first.imag) - _DEPTH
    ends = sorted((touch, crossing), key=lambda point: point.real)
    figure.line(ends[0] + 14 * (-1 + 1j), ends[1] + 8 * (1 - 1j), Pen.COMPONENT)
    figure.line(0j, 1j * (bottom - 5), Pen.AXIS)
    figure.line(first - 14, first + 14, Pen.COMPONENT)
    figure.add(hinge(centre))
    sides = (math.pi / 2, 3 * math.pi / 4)
    figure.choose([dimensioner.angle("$45°$", crossing, *sides, r, at)] for r in (18, 26, 12, 36) for at in (0.5, 0.7))
    for size, start, end in ((notation.allowed_curvature, crossing, first), (notation.prime_radius, 0j, centre)):
        figure.choose(
            [dimensioner.length(size.on_dimension, start, end, complex(shift), 1j, at)]
            for shift in (24, 36, -24, 48, -40, 62)
            for at in (0.5, 0.8)
        )
    figure.label_point("$O$", centre, clearance=3.0, towards=-1 - 1j)
    region = Rectangle(-14, bottom, 14, first.imag).corners
    return _shaded(figure, region, math.pi / 4)

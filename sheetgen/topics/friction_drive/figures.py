"""The wheels to scale in two views, with the forces on them."""

import cmath
import math

from sheetgen.base.geometry import Rectangle, dot, unit
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.shaft_symbols import fixed_bearing
from sheetgen.drafting.shapes import Arc, Drawing, Pen, Polyline
from sheetgen.drafting.symbols import HINGE_RADIUS, hinge
from sheetgen.topics.drives.draughting import Marks, around
from sheetgen.topics.friction_drive.solution import FrictionDriveSolution

_FORCE = 24.0


def draw_drive(figure: Figure, solution: FrictionDriveSolution, scale: float) -> Drawing:
    wheels, marks = solution.drive.wheels, Marks(figure, scale)
    radii, sense = [radius * scale for radius in wheels.duty.radii], math.copysign(1, wheels.duty.omega)
    centres, contact = (0j, complex(sum(radii))), complex(radii[0])
    marks.axis(-radii[0] - 5, centres[1] + radii[1] + 5)
    figure.add(*(Arc(centre, radius, Pen.MAIN) for centre, radius in zip(centres, radii, strict=True)))
    marks.pivot("O_1", 0j)
    # The driven wheel's axle slides along the line of centres.
    figure.add(hinge(centres[1]))
    figure.add(*fixed_bearing(centres[1]))
    figure.label_point("$O_2$", centres[1], clearance=6.0, towards=-1 + 1j)
    pushed = centres[1] + HINGE_RADIUS + 6
    figure.vector(pushed + _FORCE, pushed, r"$\vec{F}$")
    for way, name in ((1j * sense, r"$\vec{F}_t$"), (-1j * sense, r"$-\vec{F}_t$")):
        figure.vector(contact, contact + way * _FORCE)
        figure.label_near(name, [contact + way * _FORCE], towards=way + (1 if way == 1j * sense else -1))
    _plan(marks, radii, wheels.width * scale, -max(*radii, _FORCE) - 34 - wheels.width * scale / 2)
    for index, (centre, radius, back) in enumerate(zip(centres, radii, (math.pi, 0), strict=True)):
        n, up = index + 1, 2 * index - 1
        marks.radius(f"R_{n}", centre, radius, around(back - up * 0.9, 7, 0.3))
        outer = [max(radius, 15) + gap for gap in (6, 14)]
        marks.turning(f"ω_{n}", centre, outer, back + up * 0.9, -up * sense)
        marks.turning(f"M_{n}", centre, outer, back - up * 0.3, sense)
        figure.label_part(str(n), [centre + cmath.rect(radius, angle) for angle in around(math.pi / 2, 5)])
    return marks.finish()


def _plan(marks: Marks, radii: list[float], width: float, level: float) -> None:
    """The view from above, under the front view."""
    figure, low, high = marks.figure, level - width / 2, level + width / 2
    for centre, radius in zip((0.0, sum(radii)), radii, strict=True):
        figure.add(Polyline(Rectangle(centre - radius, low, centre + radius, high).corners, Pen.MAIN, closed=True))
        marks.axis(complex(centre, low), complex(centre, high))
        for face, way in ((complex(centre, low), -1j), (complex(centre, high), 1j)):
            figure.line(face, face + 17 * way, Pen.MAIN)
            figure.add(*fixed_bearing(face + 10 * way, along=way))
    right = radii[0] + 2 * radii[1]
    marks.length("b", complex(right, low), complex(right, high), [complex(right + 10, level)])
    marks.length("O_1O_2", 1j * (low - 17), complex(sum(radii), low - 17), [1j * (low - 25)])


def draw_cones(figure: Figure, solution: FrictionDriveSolution, scale: float) -> Drawing:
    """In the plane of the axes, with the apex at the origin and the driving shaft to its left."""
    wheels, marks = solution.drive.wheels, Marks(figure, scale)
    middle, half = wheels.cone_distance * scale, wheels.width * scale / 2
    axes, along = (-1 + 0j, -cmath.rect(1, wheels.shaft_angle)), -cmath.rect(1, wheels.cones[0])
    contact, inner, outer = (along * reach for reach in (middle, middle - half, middle + half))
    for n, axis in enumerate(axes, 1):
        near, far = (axis * dot(point, axis) for point in (inner, outer))
        figure.add(Polyline((inner, outer, 2 * far - outer, 2 * near - inner), Pen.MAIN, closed=True))
        figure.line(far, far + 44 * axis, Pen.MAIN)
        figure.add(*fixed_bearing(far + 16 * axis, along=axis), *fixed_bearing(far + 33 * axis, along=axis))
        marks.axis(-6 * axis, far)
        figure.line(0j, 2 * near - inner)
        figure.label_part(str(n), [2 * far - outer + (outer - far) * share for share in (0.3, 0.5, 0.15)])
    figure.line(0j, inner)
    figure.label_point("$O$", 0j, towards=1 + 1j)
    figure.vector(contact, contact + 1j * along * _FORCE)
    figure.label_near(r"$\vec{F}$", [contact + 1j * along * _FORCE], towards=1j * along)
    for n, axis in enumerate(axes, 1):
        centre, face = (axis * dot(point, axis) for point in (contact, outer))
        mirrored = 2 * centre - contact
        marks.length(f"R_{n}", centre, mirrored, [face + axis * gap for gap in (7, 24, 52)])
        marks.angle(f"δ_{n}", 0j, axis, along, [(middle - half) * share for share in (0.7, 0.5, 0.35)])
    back, edge = (2 * axes[0] * dot(point, axes[0]) - point for point in (inner, outer))
    marks.length("b", back, edge, [back - 1j * unit(back) * gap for gap in (9, 16)])
    return marks.finish()

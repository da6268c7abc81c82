"""The wheels to scale in two views, with the forces on them."""

import cmath
import math

from sheetgen.base.geometry import Rectangle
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

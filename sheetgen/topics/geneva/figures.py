"""The drive as the pin enters, and the scheme of the position that the note works out."""

import cmath
import math
from collections.abc import Iterable, Sequence

from sheetgen.base.geometry import circumcentre, cross, foot, unit
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.shapes import Arc, Drawing, Line, Pen, Shape
from sheetgen.drafting.symbols import HINGE_RADIUS
from sheetgen.topics.drives.draughting import Marks, around
from sheetgen.topics.drives.steps import Working
from sheetgen.topics.geneva.outlines import Edge, cross_edges, lock_edges, pin_centres, slot_edges
from sheetgen.topics.geneva.solution import GenevaSolution
from sheetgen.topics.geneva.steps import SHOWN


def _shape(points: Sequence[complex], pen: Pen) -> Shape:
    if len(points) == 2:
        return Line(points[0], points[1], pen)
    start, middle, end = points if cross(points[1] - points[0], points[2] - points[1]) > 0 else points[::-1]
    centre = circumcentre(start, middle, end)
    first = cmath.phase(start - centre)
    return Arc(centre, abs(start - centre), pen, first, first + (cmath.phase(end - centre) - first) % math.tau)


class _Plan(Marks):
    def __init__(self, figure: Figure, solution: GenevaSolution, scale: float) -> None:
        super().__init__(figure, scale)
        self.up = 1 if solution.brief.clockwise else -1
        """The side of the line of centres on which the pin enters; also the sense in which the cross turns."""
        self.axle = complex(solution.brief.geneva.distance * scale)

    def at(self, point: complex) -> complex:
        return complex(point.real, self.up * point.imag) * self.scale

    def contour(self, edges: Iterable[Edge], centre: complex, turn: complex = 1, pen: Pen = Pen.MAIN) -> None:
        self.figure.add(*(_shape([centre + self.at(point * turn) for point in edge], pen) for edge in edges))

    def pivots(self) -> None:
        self.pivot("O_1", 0j)
        self.pivot("O_2", self.axle)


def draw_drive(figure: Figure, solution: GenevaSolution, work: Working, scale: float) -> Drawing:
    geneva, pin, lock = solution.brief.geneva, solution.brief.pin_radius, solution.lock_radius
    plan = _Plan(figure, solution, scale)
    axle, up, crank = plan.axle, plan.up, geneva.crank * scale
    edges, step = cross_edges(geneva, pin, lock), cmath.rect(1, 2 * geneva.cross_angle)
    tips = scale * max(abs(point) for edge in edges for point in edge)
    plan.contour(edges, axle)
    plan.contour(lock_edges(geneva, pin, lock), 0j)
    pins = [plan.at(centre) for centre in pin_centres(geneva)]
    for centre in pins:
        figure.add(Arc(centre, pin * scale, Pen.MAIN))
        figure.line(unit(centre) * HINGE_RADIUS, centre - unit(centre) * pin * scale, Pen.MAIN)
    figure.add(Arc(0j, crank, Pen.AXIS))
    plan.axis(-crank - 5, axle + tips + 5)
    slots = [[axle + plan.at(end * step**index) for end in geneva.slot] for index in range(geneva.slots)]
    for outer, inner in slots:
        beyond = unit(inner - outer) * (pin * scale + 2)
        plan.axis(outer - beyond, inner + beyond)
    figure.line(axle, pins[0])
    plan.pivots()
    low = max(crank + pin * scale, tips)
    plan.length("L", 0j, axle, [-1j * (low + gap) for gap in (10, 16)])
    if not geneva.is_radial:
        outer, inner = slots[geneva.slots // 2]
        way = unit(outer - inner)
        base = foot(axle, outer, way)
        figure.line(base, inner)
        plan.length("h", axle, base, [axle + way * (tips + gap) for gap in (8, 14, 20)])
    plan.angle("φ_1", 0j, 1, pins[0], [crank * share for share in (0.3, 0.45, 0.6, 0.2, 1.1, 0.75)])
    plan.angle("β_1", axle, -1, pins[0] - axle, [tips * share for share in (0.6, 0.5, 0.7, 0.4, 0.8, 0.3)])
    plan.radius("r_1", 0j, crank, around(up * 2.5, 9, 0.25))
    locking = [up * (geneva.crank_angle + math.tau * (i + 0.5) / geneva.pins) for i in range(geneva.pins)]
    spread = (math.pi / geneva.pins - geneva.crank_angle) / 3.2
    plan.radius(work["lock"].symbol, 0j, lock * scale, [a for middle in locking for a in around(middle, 7, spread)])
    plan.radius(work["pin"].symbol, pins[0], pin * scale, around(up * HINGE_RADIUS, 5, 0.4))
    for name, end in (("mouth", 0), ("bottom", 1)):
        radius = getattr(geneva, name) * scale
        ways = sorted((cmath.phase(slot[end] - axle) for slot in slots), key=abs)
        span = min(0.5, max(geneva.cross_angle, 0.3))
        if name == "mouth":
            figure.add(Arc(axle, radius, Pen.AXIS, -math.pi / 2 - span, math.pi / 2 + span))
        else:
            figure.add(Arc(axle, radius, Pen.AXIS))
        angles = [way + geneva.cross_angle * shift for way in ways[:3] for shift in (0.5, -0.5, 1, -1)]
        plan.radius(work[name].symbol, axle, radius, [angle for angle in angles if abs(angle) < math.pi / 2])
    plan.turning("ω_1", 0j, [crank + pin * scale + 5], 2.4, -up)
    plan.turning("ω_2", axle, [tips + 6, tips + 12], 1.2, up)
    figure.label_point("$A$", pins[0], clearance=pin * scale + 1.5, towards=up * 1j)
    figure.label_part("1", [cmath.rect(lock * scale, a) for middle in locking for a in around(middle, 5, spread)])
    hollows = [axle + plan.at((lock - geneva.distance) * step**index) for index in range(1, geneva.slots)]
    figure.label_part("2", sorted(hollows, key=lambda point: -point.real))
    return plan.finish()


def draw_position(figure: Figure, solution: GenevaSolution, scale: float, speed_scale: float) -> Drawing:
    """The triangle O₁AO₂, the slot, and the triangle of the pin's velocities."""
    geneva, motion, plan = solution.brief.geneva, solution.positions, _Plan(figure, solution, scale)
    axle, centre = plan.axle, cmath.rect(geneva.crank, motion.alpha[SHOWN])
    pin, turn, radius = plan.at(centre), cmath.rect(1, motion.cross_angle[SHOWN]), solution.brief.pin_radius
    plan.contour(slot_edges(geneva, radius), axle, turn, Pen.THIN)
    figure.add(Arc(pin, radius * scale, Pen.MAIN))
    figure.line(unit(pin) * HINGE_RADIUS, pin, Pen.MAIN)
    figure.line(axle, pin)
    plan.axis(-8, axle + 8)
    plan.pivots()
    whole = plan.at(-1j * centre * geneva.speed) / scale * speed_scale
    carried = plan.at(1j * (centre - geneva.distance) * motion.omega[SHOWN]) / scale * speed_scale
    figure.vector(pin, pin + whole, r"$\vec{v}_A$")
    figure.vector(pin, pin + carried, r"$\vec{v}_e$", Pen.COMPONENT)
    figure.vector(pin + carried, pin + whole, r"$\vec{v}_r$", Pen.COMPONENT)
    plan.angle("α", 0j, 1, pin, [abs(pin) * share for share in (0.4, 0.5, 0.3, 0.6)])
    plan.angle("β", axle, -1, pin - axle, [abs(pin - axle) * share for share in (0.3, 0.4, 0.2, 0.5, 0.6)])
    figure.label_line("$r_1$", 0j, pin)
    figure.label_line("$r_2$", axle, pin)
    figure.label_point("$A$", pin, clearance=radius * scale + 1.5, towards=plan.up * 1j)
    return plan.finish()

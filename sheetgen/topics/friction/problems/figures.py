"""A sketch of each problem with its forces. Angles are true; lengths and forces are not to scale."""

import cmath
import math
from collections.abc import Callable, Mapping

from sheetgen.base.geometry import Rectangle, unit
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.shaft_symbols import fixed_bearing, wheel
from sheetgen.drafting.shapes import Arc, Pen, Polyline
from sheetgen.drafting.symbols import HINGE_RADIUS, block_corners, ground, hinge, support
from sheetgen.drafting.turning import turning
from sheetgen.topics.drives.draughting import Marks
from sheetgen.topics.friction.problems.solution import Problem


def _way(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


def _force(
    figure: Figure, symbol: str, tail: complex, tip: complex, pen: Pen = Pen.VECTOR, at_tail: bool = False
) -> None:
    letter, _, index = symbol.partition("_")
    figure.vector(tail, tip, pen=pen)
    end, other = (tail, tip) if at_tail else (tip, tail)
    figure.label_near(rf"$\vec{{{letter}}}" + (f"_{index}$" if index else "$"), [end], towards=unit(end - other))


def _surface(figure: Figure, start: complex, end: complex, side: complex) -> None:
    figure.line(start, end, Pen.MAIN)
    figure.add(ground(start, end, side))


def _length(figure: Figure, symbol: str, first: complex, second: complex, through: complex, way: complex) -> None:
    figure.add(Dimensioner(figure.scribe).length(f"${symbol}$", first, second, through, way))


def _box(figure: Figure, area: Rectangle) -> None:
    figure.add(Polyline(area.corners, Pen.MAIN, closed=True))


def _block(figure: Figure, problem: Problem) -> None:
    """As it goes up the slope, unless what is given makes it tend downwards."""
    given, found, marks = problem.given, problem.found, Marks(figure, 1.0)
    along = _way(given["slope"])
    normal, centre, foot = 1j * along, 8j * along, -95 * along
    _surface(figure, foot, 60 * along, -normal)
    figure.add(Polyline(block_corners(centre, along, 36, 16), Pen.MAIN, closed=True), dot_mark(centre))
    if "weight" in given:
        _force(figure, "G", centre, centre - 42j)
    pull = along * _way(given["force_angle"])
    if given["force_angle"] < 0:
        _force(figure, "P", centre - 55 * pull, centre, at_tail=True)
    else:
        _force(figure, "P", centre, centre + 55 * pull)
    sense = -1 if "force" in given and found["shifting_force"] < 0 else 1
    leaning = normal * _way(sense * found["friction_angle"])
    # The reaction is drawn beside the centre, to keep it clear of the weight.
    contact = -sense * 9 * along
    _force(figure, "N", contact, contact + 52 * normal, Pen.COMPONENT)
    _force(figure, "T", contact + 2.5 * normal, contact + 2.5 * normal - sense * 34 * along)
    figure.line(contact, contact + 66 * leaning, Pen.DASHED)
    marks.angle("φ", contact, normal, leaning, (42, 36))
    if given["slope"]:
        figure.line(foot, foot + 48)
        marks.angle("α", foot, 1, along, (40, 32))
    if given["force_angle"]:
        side = math.copysign(1, given["force_angle"])
        figure.line(centre, centre + side * 48 * along, Pen.AXIS)
        marks.angle("β", centre, side * along, side * pull, (42, 34))
    if "groove_angle" in given:
        _groove(figure, 120 - 12j, given["groove_angle"])


def _groove(figure: Figure, bottom: complex, angle: float) -> None:
    """The section across the guide, with the pressure of each face."""
    right, left = _way(90 - angle / 2), _way(90 + angle / 2)
    figure.add(
        Polyline(
            (bottom + 26 * left, bottom + 26 * left + 12j, bottom + 26 * right + 12j, bottom + 26 * right), Pen.MAIN
        )
    )
    for face, inward in ((right, 1j * right), (left, -1j * left)):
        _surface(figure, bottom, bottom + 34 * face, -inward)
        _force(figure, "N_1", bottom + 17 * face - 22 * inward, bottom + 17 * face, at_tail=True)
    Marks(figure, 1.0).angle("γ", bottom, right, left, (20, 14))


def _follower(figure: Figure, problem: Problem) -> None:
    share = problem.given["overhang"] / (problem.given["overhang"] + problem.given["guide_length"])
    near, far = 90j * (min(max(share, 0.3), 0.7) if share else 0.0), 90j
    figure.line(0j, far + 14j, Pen.MAIN)
    for side in (1, -1):
        _surface(figure, near + 2.2 * side, far + 2.2 * side, side)
    push = _way(90 - problem.given.get("pressure_angle", problem.found["jamming_angle"]))
    _force(figure, "F", -40 * push, 0j, at_tail=True)
    _force(figure, "Q", far + 38j, far + 14j, at_tail=True)
    figure.line(0j, -40j, Pen.AXIS)
    Marks(figure, 1.0).angle("θ", 0j, -1j, -push, (30, 24))
    for index, (edge, side) in enumerate(((near, 1), (far, -1)), 1):
        _force(figure, f"N_{index}", edge + 32 * side, edge + 2.2 * side, at_tail=True)
        _force(figure, f"T_{index}", edge + 9 * side, edge + 9 * side - 17j, Pen.COMPONENT)
    if share:
        _length(figure, "a", 0j, near + 32, 52, 1j)
    _length(figure, "b", near + 32, far + 2.2, 52, 1j)


def _rolling(figure: Figure, problem: Problem) -> None:
    radius, arm = 38.0, 10.0
    centre = 1j * radius
    _surface(figure, -55, 60, -1j)
    figure.add(Arc(centre, radius, Pen.MAIN), dot_mark(centre))
    _force(figure, "G", centre, centre - 25j)
    _force(figure, "N", arm, arm + 25j)
    _force(figure, "T", 1.5j, 1.5j - 36)
    pulled = "force" in problem.found or "velocity" not in problem.given
    _force(figure, "P" if pulled else "v", centre, centre + 56, Pen.VECTOR if pulled else Pen.COMPONENT)
    _length(figure, "k", 0j, arm, -12j, 1)
    figure.add(Dimensioner(figure.scribe).radius("$r$", centre, radius, 2.5))
    turning(figure, "$ω$", centre, -1, (radius + 6,), 1.2)


def _brake(figure: Figure, problem: Problem) -> None:
    """The load turns the pulley clockwise, so the pulley drags the lever away from its pivot."""
    given, radius = problem.given, 28.0
    drum = radius * min(max(given.get("drum", 1.0) / given.get("pulley", 1.0), 0.35), 1.4)
    top, offset = 1j * radius, given.get("offset", 0.0)
    pivot, end = top - 62 + 1j * (math.copysign(13, -offset) if offset else 0), top + 85
    figure.add(Arc(0j, radius, Pen.MAIN), *([Arc(0j, drum, Pen.COMPONENT)] if drum != radius else []))
    for centre in (0j, pivot):
        figure.add(hinge(centre), *support(centre, -1 if centre else -1j))
    bend = [complex(pivot.real + 16, pivot.imag), complex(pivot.real + 16, radius)] if offset else []
    figure.add(Polyline((pivot + HINGE_RADIUS, *bend, end), Pen.MAIN))
    figure.line(drum, drum - 46j, Pen.COMPONENT)
    _box(figure, Rectangle(drum - 7, -58, drum + 7, -46))
    _force(figure, "G", drum - 58j, drum - 80j)
    _force(figure, "P", end + 26j, end, at_tail=True)
    _force(figure, "N", top, top + 26j)
    _force(figure, "T", top + 2.5j, top + 30 + 2.5j)
    level = top + 40j
    _length(figure, "a", pivot + 1j * HINGE_RADIUS, top + 26j, level, 1)
    _length(figure, "b", top + 26j, end + 26j, level, 1)
    if offset:
        _length(figure, "c", pivot - 11, bend[1], pivot - 20, 1j)
    if "drum" in given:
        draw = Dimensioner(figure.scribe).radius
        figure.add(
            draw("$R$", 0j, radius, 3.6, -12, shelf=True),
            draw("$r$", 0j, drum, 0.45, -max(radius - drum, 0) - 14, shelf=True),
        )


def _winch(figure: Figure, problem: Problem) -> None:
    motor, drum, mesh = 44j, 0j, 62.0
    _box(figure, Rectangle(0, motor.imag - 10, 30, motor.imag + 10))
    figure.add(figure.scribe.write("$M$", 12 + motor - 2.5j, 5.0))
    figure.line(30 + motor, mesh + motor + 22, Pen.MAIN)
    figure.add(*wheel(mesh + motor, 12), *wheel(mesh + drum, 32))
    for left, right in ((mesh - 22, 84), (134, 156)):
        figure.line(left, right, Pen.MAIN)
    figure.line(84, 134, Pen.AXIS)
    _box(figure, Rectangle(84, -17, 134, 17))
    for at in (mesh - 15 + motor, mesh + 15 + motor, mesh - 15, 148):
        figure.add(*fixed_bearing(at))
    figure.line(102 - 17j, 102 - 42j, Pen.COMPONENT)
    _box(figure, Rectangle(95, -54, 109, -42))
    _force(figure, "G", 102 - 54j, 102 - 76j)
    _force(figure, "v", 116 - 54j, 116 - 32j, Pen.COMPONENT)
    figure.add(Dimensioner(figure.scribe).length("$d$", 124 - 17j, 124 + 17j, 124, at=0.72))
    figure.label_part("1", [mesh + motor + 8j])
    figure.label_part("2", [mesh - 22j, mesh + 20j])


SKETCHES: Mapping[str, Callable[[Figure, Problem], None]] = {
    "block": _block,
    "follower": _follower,
    "rolling": _rolling,
    "brake": _brake,
    "winch": _winch,
}

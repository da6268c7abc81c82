"""Straight and curved arrows, and dots."""

import cmath
import math

from sheetgen.base.geometry import unit
from sheetgen.drafting.shapes import Arc, Arrow, Fill, Line, Pen, Shape, Tag

SHORTEST_ARROW = 2.0
"""A shorter vector gets no head, and its figure says that it is too short to draw."""


def head_length(pen: Pen) -> float:
    return 6.0 if pen.weight > 0.5 else 4.0


def arrowhead(tip: complex, direction: complex, length: float, pen: Pen) -> Fill:
    half_width = max(0.17 * length, 0.9 * pen.weight, min(0.65, 0.3 * length))
    back = tip - direction * length
    return Fill((tip, back + 1j * direction * half_width, back - 1j * direction * half_width), pen)


def arrow(tail: complex, tip: complex, pen: Pen = Pen.VECTOR, tag: Tag | None = None) -> Arrow:
    line, length = Line(tail, tip, pen, tag), abs(tip - tail)
    if length < SHORTEST_ARROW:
        return Arrow((line,))
    return Arrow((line, arrowhead(tip, unit(tip - tail), min(head_length(pen), 0.7 * length), pen)))


def arc_head(centre: complex, radius: float, angle: float, sense: float, length: float, pen: Pen) -> Fill:
    """A head with its tip on the circle at `angle`, lying along the chord behind it."""
    tip = centre + cmath.rect(radius, angle)
    back = centre + cmath.rect(radius, angle - math.copysign(length / radius, sense))
    return arrowhead(tip, unit(tip - back), length, pen)


def turning_arrow(
    centre: complex,
    radius: float,
    middle: float,
    sense: float,
    pen: Pen = Pen.COMPONENT,
    length: float = 20.0,
    head: float = 5.0,
) -> Arrow:
    """An arc about the direction `middle`; counter-clockwise when `sense` is positive."""
    half = min(length / radius / 2, 2.2)
    point = arc_head(centre, radius, middle + math.copysign(half, sense), sense, head, pen)
    return Arrow((Arc(centre, radius, pen, middle - half, middle + half), point))


def dot_mark(centre: complex, radius: float = 0.8, pen: Pen = Pen.THIN) -> Shape:
    return Fill(disc(centre, radius), pen)


def disc(centre: complex, radius: float) -> tuple[complex, ...]:
    return tuple(centre + cmath.rect(radius, i * math.tau / 12) for i in range(12))

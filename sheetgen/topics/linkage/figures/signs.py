"""The signs of ГОСТ 2.770 for the pairs that replace a hinge or a slide in a self-aligning mechanism."""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sheetgen.base.geometry import unit
from sheetgen.drafting.arrows import disc
from sheetgen.drafting.shapes import Arc, Line, Pen, Polyline, Shape
from sheetgen.drafting.symbols import HINGE_RADIUS, block_corners, hinge
from sheetgen.topics.linkage.figures.blocks import Block

Ways = Mapping[int, Sequence[complex]]
"""For each link that is drawn, the far ends of its lines that leave the pair, from the pair's centre."""
_SOCKET = 3.5
_SLEEVE = 6.4 + 3.8j
_PIN = 6.0
_KNEE = 11.0
_AXES = tuple(cmath.rect(1, math.radians(angle)) for angle in (45, 135, 30, 150, 60, 120, 90, 0))
"""The axis of a hinge leaves the sheet, so it is shown obliquely, as in an axonometric view."""


@dataclass
class Sign:
    shapes: list[Shape] = field(default_factory=list)
    covers: dict[int, Sequence[complex]] = field(default_factory=dict)
    """For each link, the area at whose edge its lines stop."""


def hinge_sign(centre: complex, pairs: Sequence[tuple[str, int, int]], ways: Ways) -> Sign:
    """For the pairs on one pin. Each is its kind, the link that has the ball or the pin, and the link round that."""
    sign, ball = Sign(), centre
    sleeves = [(inner, outer) for kind, inner, outer in pairs if kind == "cylindrical"]
    if sleeves:
        axis = _sleeve(sign, centre, *sleeves[0], ways)
        # A further pair on the same pin sits at the pin's free end.
        free = -axis if any((way / axis).real > 0 for way in ways.get(sleeves[0][0], ())) else axis
        ball = centre + free * (_PIN + HINGE_RADIUS)
    rest = [pair for pair in pairs if pair[1:] not in sleeves[:1]]
    if rest:
        sign.shapes.append(hinge(ball))
    for rank, (kind, inner, outer) in enumerate(rest):
        radius = _SOCKET + 1.5 * rank if kind == "spherical" else HINGE_RADIUS
        own, through = ways.get(outer, ()), ways.get(inner, ())
        if sleeves:
            outer = inner if outer in sleeves[0] else outer
            own, through = ways.get(outer, ()), [centre - ball]
            for way in own:
                knee = centre + unit(way) * min(1.6 * _KNEE, 0.6 * abs(way))
                sign.shapes.append(Line(knee, ball + unit(knee - ball) * radius, Pen.MAIN))
                sign.covers[outer] = disc(centre, abs(knee - centre) + 0.2)
        else:
            sign.covers[outer] = disc(centre, radius)
        if kind == "spherical":
            sign.shapes.append(_socket(ball, radius, through, own))
    return sign


def _socket(centre: complex, radius: float, through: Sequence[complex], own: Sequence[complex]) -> Arc:
    """Open towards the rods of the link that has the ball, and closed where those of its own link meet it."""
    opening = unit(sum(map(unit, through))) if through else -unit(sum(map(unit, own))) if own else 1j
    least = max((abs(cmath.phase(way / opening)) + 0.45 for way in through), default=0.0)
    most = min((abs(cmath.phase(way / opening)) - 0.1 for way in own), default=math.pi)
    gap = max(min(max(1.15, least), most), 0.3)
    return Arc(centre, radius, Pen.VECTOR, cmath.phase(opening) + gap, cmath.phase(opening) + math.tau - gap)


def _sleeve(sign: Sign, centre: complex, inner: int, outer: int, ways: Ways) -> complex:
    """A pin through a sleeve. Returns their axis."""

    def clearance(axis: complex) -> float:
        off = {link: [abs((unit(way) / axis).imag) for way in ways.get(link, ())] for link in (inner, outer)}
        return round(2 * min([0.7, *off[outer]]) + min([0.5, *off[inner]]), 2)

    axis = max(_AXES, key=clearance)
    corners = block_corners(centre, axis, _SLEEVE.real, _SLEEVE.imag)
    sign.shapes += [Line(*corners[:2], Pen.VECTOR), Line(*corners[2:], Pen.VECTOR)]
    sign.shapes.append(Line(centre - axis * _PIN, centre + axis * _PIN, Pen.VECTOR))
    sign.covers[outer] = corners
    reach = min([_KNEE, *(0.6 * abs(way) for way in ways.get(inner, ()))])
    sign.covers[inner] = disc(centre, reach + 0.2)
    for way in ways.get(inner, ()):
        end = centre + math.copysign(_PIN, (way / axis).real) * axis
        sign.shapes.append(Line(centre + unit(way) * reach, end, Pen.MAIN))
    return axis


def bush(block: Block, pen: Pen) -> list[Polyline]:
    """A block that may also turn about its guide: a cylinder, with one end face in sight."""
    half, along = block.size / 2, block.along
    bulge = 0.4 * half.imag

    def rim(end: float, sense: int) -> tuple[complex, ...]:
        turns = (math.pi * (step / 8 - 0.5) for step in range(9))
        middle = end * (half.real - bulge)
        return tuple(
            block.centre + along * complex(middle + sense * bulge * math.cos(a), half.imag * math.sin(a)) for a in turns
        )

    outline = (*rim(1, 1), *rim(-1, -1)[::-1])
    return [Polyline(outline, pen, closed=True), Polyline(rim(1, -1), pen)]

"""The signs of ГОСТ 2.770 for the pairs that replace a hinge or a slide in a self-aligning mechanism."""

import cmath
import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from sheetgen.base.geometry import outside_parts, unit
from sheetgen.drafting.arrows import disc
from sheetgen.drafting.shapes import Arc, Line, Pen, Polyline, Shape
from sheetgen.drafting.symbols import HINGE_RADIUS, block_corners, hinge
from sheetgen.topics.linkage.figures.blocks import Block

Ways = Mapping[int, Sequence[complex]]
"""For each link that is drawn, the far ends of its lines that leave the pair, from the pair's centre."""
_SOCKET = 3.5
_SLEEVE = 6.4 + 3.8j
_KNEE = 11.0
_AXES = tuple(cmath.rect(1, math.radians(angle)) for angle in (45, 135, 30, 150, 60, 120, 90, 0))
"""The axis of a hinge leaves the sheet, so it is shown obliquely, as in an axonometric view."""


@dataclass
class Sign:
    shapes: list[Shape] = field(default_factory=list)
    covers: dict[int, Sequence[complex]] = field(default_factory=dict)
    """For each link, the area at whose edge its lines stop."""
    ports: dict[int, complex] = field(default_factory=dict)
    """For a link that is to be drawn straight to the end of its pin: that end."""


@dataclass(frozen=True)
class Joint:
    """What meets at a hinge."""

    centre: complex
    ways: Ways
    blocks: Mapping[int, Sequence[complex]]
    """The outline of each link's block, if the hinge is inside it."""
    plain: Collection[int]
    """The links with nothing else on those lines, which may therefore be turned a little."""


def hinge_sign(joint: Joint, pairs: Sequence[tuple[str, int, int]]) -> Sign:
    """For the pairs on one pin. Each is its kind, the link that has the ball or the pin, and the link round that."""
    centre, ways = joint.centre, joint.ways
    sign, ball = Sign(), centre
    sleeves = [(inner, outer) for kind, inner, outer in pairs if kind == "cylindrical"]
    if sleeves:
        axis = _sleeve(sign, joint, *sleeves[0])
        # A further pair on the same pin sits at the pin's free end.
        free = -axis if any((way / axis).real > 0 for way in ways.get(sleeves[0][0], ())) else axis
        ball = centre + free + unit(free) * HINGE_RADIUS
    rest = [pair for pair in pairs if pair[1:] not in sleeves[:1]]
    if rest:
        sign.shapes.append(hinge(ball))
    for rank, (kind, inner, outer) in enumerate(rest):
        radius = _SOCKET + 1.5 * rank if kind == "spherical" else HINGE_RADIUS
        own, through = ways.get(outer, ()), ways.get(inner, ())
        if sleeves:
            outer = inner if outer in sleeves[0] else outer
            own, through = ways.get(outer, ()), [centre - ball]
            if own and outer in joint.plain:
                sign.ports[outer] = ball + unit(centre + sum(own) / len(own) - ball) * radius
            for way in () if outer in joint.plain else own:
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


def _sleeve(sign: Sign, joint: Joint, inner: int, outer: int) -> complex:
    """A pin through a sleeve, or through the bore of a block. Returns the way from its middle to one end."""
    centre, ways, block = joint.centre, joint.ways, joint.blocks.get(outer)

    def clearance(axis: complex) -> float:
        off = {link: [abs((unit(way) / axis).imag) for way in ways.get(link, ())] for link in (inner, outer)}
        off[outer] += [abs((unit(block[1] - block[0]) / axis).imag)] if block else []
        return round(2 * min([0.8, *off[outer]]) - max([0, *(abs(sine - 0.72) for sine in off[inner])]), 2)

    axis = max(_AXES, key=clearance)
    corners = block_corners(centre, axis, 40.0 if block else _SLEEVE.real, _SLEEVE.imag)
    walls = [(corners[side], corners[side + 1]) for side in (0, 2)]
    if block:
        walls = [(parts[0][1], parts[-1][0]) for wall in walls if (parts := outside_parts(*wall, [block]))]
    pin = axis * (abs(walls[0][1] - walls[0][0]) / 2 + 3)
    sign.shapes += [Line(start, end, Pen.VECTOR) for start, end in (*walls, (centre - pin, centre + pin))]
    sign.covers[outer] = block or corners
    own = ways.get(inner, ())
    if own and inner in joint.plain:
        sign.ports[inner] = centre + math.copysign(1, (sum(map(unit, own)) / axis).real) * pin
        return pin
    reach = min([_KNEE, *(0.6 * abs(way) for way in own)])
    sign.covers[inner] = disc(centre, reach + 0.2)
    for way in own:
        sign.shapes.append(
            Line(centre + unit(way) * reach, centre + math.copysign(1, (way / axis).real) * pin, Pen.MAIN)
        )
    return pin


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

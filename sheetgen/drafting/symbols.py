"""Symbols of kinematic schemes by ГОСТ 2.770."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from sheetgen.base.geometry import cross, edges, unit
from sheetgen.drafting.shapes import Arc, Fill, Hatch, Line, Pen, Shape, as_symbol

HINGE_RADIUS = 1.9
_HATCH_DEPTH = 2.8


def hinge(centre: complex) -> Arc:
    return Arc(centre, HINGE_RADIUS, Pen.VECTOR)


def ground(start: complex, end: complex, side: complex) -> Hatch:
    """The hatching of a fixed surface, on the side of the line that `side` points to."""
    along = unit(end - start)
    depth = 1j * along * math.copysign(_HATCH_DEPTH, cross(along, side))
    return Hatch((start, end, end + depth, start + depth), (cmath.phase(along) + math.pi / 4) % math.pi, 1.5)


def support(centre: complex, down: complex = -1j, height: float = 8.0) -> list[Shape]:
    """The stand of a fixed hinge; the hinge itself is not included."""
    base, across = centre + height * down, 1j * down
    feet = (base - 3.8 * across, base + 3.8 * across)
    legs = [Line(centre + unit(leg - centre) * HINGE_RADIUS, leg, Pen.VECTOR) for leg in feet]
    left, right = base - 5.8 * across, base + 5.8 * across
    return as_symbol("support", centre, [*legs, Line(left, right, Pen.VECTOR), ground(left, right, down)])


def support_outline(centre: complex, down: complex, height: float) -> tuple[complex, ...]:
    """The room that a stand takes, counter-clockwise."""
    base = [height + corner for corner in (-0.4 - 6.2j, 3.2 - 6.2j, 3.2 + 6.2j, -0.4 + 6.2j)]
    return tuple(centre + down * corner for corner in (1.0, *base))


def block_corners(centre: complex, along: complex, length: float = 16.0, width: float = 9.0) -> tuple[complex, ...]:
    """Counter-clockwise."""
    signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return tuple(centre + along * complex(x * length, y * width) / 2 for x, y in signs)


def band(start: complex, end: complex) -> tuple[complex, ...]:
    """The strip that hatching leaves clear along a line."""
    return block_corners((start + end) / 2, unit(end - start), abs(end - start), 2.4)


def rigid_corner(corner: complex, first: complex, second: complex, clear: float = 0.0) -> Fill:
    """The filled corner of two rods that leave it in the given directions, `clear` of a hinge there."""
    start, sweep = unit(first), cmath.phase(second / first)
    rim = [start * cmath.rect(1, sweep * step / 4) for step in range(5)]
    outer = [corner + way * (3.5 + clear) for way in (rim if clear else rim[::4])]
    return Fill((*outer, *([corner + way * clear for way in rim[::-1]] if clear else [corner])), Pen.MAIN)


def hatched(polygon: Sequence[complex]) -> Hatch:
    """At the angle least parallel to the edges, with a spacing to suit the size."""
    sides = [end - start for start, end in edges(polygon)]
    angles = [math.radians(degrees) for degrees in (45, 135, 60, 120, 30, 150)]
    angle = max(angles, key=lambda a: min(0.35, *(abs(cross(unit(side), cmath.rect(1, a))) for side in sides)))
    return Hatch(tuple(polygon), angle, min(max(max(map(abs, sides)) / 25, 2.5), 5.0))


def _left_of(polygon: Sequence[complex], start: complex, end: complex) -> list[complex]:
    """The part of a convex polygon to the left of a line; empty if there is next to none."""
    along, kept = unit(end - start), []
    if not any(cross(along, point - start) > 1e-6 for point in polygon):
        return []
    for a, b in edges(polygon):
        before, after = cross(along, a - start), cross(along, b - start)
        if before >= 0:
            kept.append(a)
        if before * after < 0:
            kept.append(a + (b - a) * before / (before - after))
    return kept


def overlap(first: Sequence[complex], second: Sequence[complex]) -> bool:
    """Of two counter-clockwise convex polygons."""
    return all(
        any(cross(end - start, point - start) > 1e-6 for point in other)
        for own, other in ((first, second), (second, first))
        for start, end in edges(own)
        # A cut through a corner leaves an edge of no length, which parts nothing from anything.
        if abs(end - start) > 1e-5
    )


def uncovered(hatch: Hatch, covers: Iterable[Sequence[complex]]) -> list[Hatch]:
    """A convex hatch in pieces that leave out `covers`, which are convex and counter-clockwise."""
    points = hatch.points
    pieces: list[Sequence[complex]] = [points if sum(cross(*side) for side in edges(points)) > 0 else points[::-1]]
    outline = pieces[0]
    for cover in (cover for cover in covers if overlap(outline, cover)):
        whole, pieces = pieces, []
        for piece in whole:
            if not overlap(piece, cover):
                pieces.append(piece)
                continue
            rest = piece
            for start, end in edges(cover):
                if beyond := _left_of(rest, end, start):
                    pieces.append(beyond)
                rest = _left_of(rest, start, end)
    return [replace(hatch, points=tuple(piece)) for piece in pieces]


def mass_centre(centre: complex, radius: float = 1.7) -> list[Shape]:
    """A circle with two opposite quarters filled."""
    quarters = [
        Fill((centre, *(centre + cmath.rect(radius, start + i * math.pi / 8) for i in range(5))))
        for start in (0.0, math.pi)
    ]
    return as_symbol("mass_centre", centre, [Arc(centre, radius), *quarters])

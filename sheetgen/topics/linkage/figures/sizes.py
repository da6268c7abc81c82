"""The dimensions of the frame and of the guides on the mechanism plan."""

import cmath
import math
from collections.abc import Iterator, Sequence

from sheetgen.base.geometry import Rectangle, bearing, cross, dot, foot, lesser_angle, unit
from sheetgen.drafting.arrows import arrow
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL, outside
from sheetgen.drafting.obstacles import strokes_and_boxes
from sheetgen.drafting.shapes import Dimension, Line, Pen, Shape, bounds
from sheetgen.drafting.symbols import HINGE_RADIUS
from sheetgen.formula.numbers import number
from sheetgen.topics.linkage.figures.scheme import Scheme
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.steps.guides import Slant, guide_offset, slants


def angle_options(
    dimensioner: Dimensioner, text: str, vertex: complex, start: float, end: float, radius: float
) -> Iterator[list[Shape]]:
    """An angle with its sides, and its text in each place to try: on the arc, or past either end of a narrow one."""
    ways = [cmath.rect(1, angle) for angle in (start, end)]
    sides = [Line(vertex + way * HINGE_RADIUS, vertex + way * (radius + 1), Pen.DIMENSION) for way in ways]
    arc = (end - start) * radius
    for at in (0.5, 0.25, 0.75) if arc > 20 or end - start > 0.6 else (0.5, 1 + 6 / arc, -6 / arc):
        yield [*sides, dimensioner.angle(text, vertex, start, end, radius, at)]


def frame_dimensions(scheme: Scheme, pivot: complex) -> None:
    """From the origin of the frame's coordinates, or else from `pivot`, to each fixed pivot and guide."""
    figure, posture = scheme.figure, scheme.posture
    dimensioner, outline = Dimensioner(figure.scribe, 1000 / scheme.scale), list(figure.shapes)
    fixed = [name for name in posture.mechanism.links[FRAME].points if name in scheme.hinges]
    fixed += [slide.point for slide in posture.mechanism.slides if slide.link == FRAME]
    pivot = 0j if any(not scheme.at(name) for name in fixed) else pivot
    wanted = [(scheme.at(name), direction) for name in fixed for direction in (1 + 0j, 1j)]
    for slide in posture.mechanism.slides:
        if slide.on == FRAME:
            wanted.append((scheme.at(slide.point), 1j * posture.along(slide)))
    done: list[complex] = [0j]
    drawn: list[tuple[complex, complex]] = []
    for place, direction in sorted(wanted, key=lambda item: abs(dot(item[0] - pivot, item[1]))):
        span = direction * dot(place - pivot, direction)
        if all(abs(span - other) > 1e-6 for other in done):
            done.append(span)
            text = f"${number(abs(span) * dimensioner.factor)}$"
            options = list(dimension_lines(dimensioner, text, pivot, place, direction, outline))
            # Long extension lines cut the figure up, even where they touch nothing.
            reaches = [abs(d.points[2] - pivot) + abs(d.points[3] - place) for (d,) in options]
            penalties = [
                0.2 * (reach - min(reaches))
                + 20.0 * _links_crossed(scheme, d)
                + 40.0 * _too_close(d.points[2], direction, drawn)
                for reach, (d,) in zip(reaches, options, strict=True)
            ]
            drawn.append((options[figure.choose(options, penalties=penalties)][0].points[2], direction))


def _links_crossed(scheme: Scheme, dimension: Dimension) -> int:
    """By its extension lines, away from the points that they start at."""
    first, second, *ends = dimension.points
    lines = [(start + unit(end - start) * 3, end) for start, end in zip((first, second), ends, strict=True)]
    rods = [rod for skeleton in scheme.skeletons.values() for rod in skeleton.lines]
    return sum(
        cross(b - a, c - a) * cross(b - a, d - a) < -1e-6 and cross(d - c, a - c) * cross(d - c, b - c) < -1e-6
        for a, b in lines
        for c, d in rods
    )


def _too_close(through: complex, direction: complex, lines: list[tuple[complex, complex]]) -> bool:
    """ГОСТ 2.307 keeps parallel dimension lines 7 mm apart."""
    return any(abs(cross(way, direction)) < 1e-6 and 0.1 < abs(cross(way, through - at)) < 7 for at, way in lines)


def dimension_lines(
    dimensioner: Dimensioner, text: str, first: complex, second: complex, direction: complex, body: Sequence[Shape]
) -> Iterator[list[Dimension]]:
    """Clear of `body` on either side of it, the nearest first."""
    across = 1j * direction
    ends, span = [dot(point, across) for point in (first, second)], sorted(dot(p, direction) for p in (first, second))
    # Only what stands between the extension lines, or near them, is in the way.
    strokes = strokes_and_boxes(body)
    points = [
        start + (end - start) * step / 8
        for start, end in strokes[0]
        for step in range(9 if abs(end - start) > 8 else 1)
    ]
    points += [corner for box in strokes[1] for corner in box.corners]
    near = [dot(point, across) for point in points if span[0] - 14 < dot(point, direction) < span[1] + 14] + ends
    levels = [edge + side * gap for gap in (10, 18, 26, 34) for edge, side in ((min(near), -1), (max(near), 1))]
    for level in sorted(levels, key=lambda level: abs(level - sum(ends) / 2)):
        yield [dimensioner.length(text, first, second, level * across, direction)]


def guide_dimensions(scheme: Scheme) -> None:
    """The angles of all the guides, and the offsets of the moving ones, as «Дано» has them."""
    figure, posture = scheme.figure, scheme.posture
    dimensioner = Dimensioner(figure.scribe, 1000 / scheme.scale)
    for slant in slants(scheme.notation):
        if slant.link == FRAME and not slant.at:
            _guide_angle(scheme, slant.slide, dimensioner)
        else:
            _slant(scheme, slant, dimensioner)
    for slide in posture.mechanism.slides:
        if slide.on != FRAME and (offset := guide_offset(scheme.notation, slide)):
            first, along = scheme.at(next(iter(posture.mechanism.links[slide.on].points))), posture.along(slide)
            root, text = foot(first, scheme.at(slide.point), along), f"${offset.symbol}$"
            throughs = (first + along * side * gap for gap in (10, 18, 28, 40) for side in (1, -1))
            figure.choose([dimensioner.length(text, first, root, through)] for through in throughs)


def _slant(scheme: Scheme, slant: Slant, dimensioner: Dimensioner) -> None:
    """At its own point, from which a line runs parallel to the guide."""
    vertex, along, base = scheme.at(slant.at), scheme.posture.along(slant.slide), unit(slant.base)
    if slant.size.symbol[0] == "∠":
        text, radii = f"${slant.size.measure}$", [14.0, 20, 27, 36]
        sides = [(base, unit(scheme.at(slant.slide.point) - vertex))]
    elif slant.link == FRAME:
        block = scheme.at(slant.slide.point)
        reach, along = abs(block - vertex), unit(block - vertex or along)
        text, radii = f"${slant.size.measure}$", [share * max(reach, 40) for share in (0.6, 0.5, 0.7, 0.4, 0.8)]
        if slant.size.symbol == "γ":
            text, sides = f"${slant.size}$", [(base, along)]
        else:
            sides = [(math.copysign(1, along.real) * base, along)]
    else:
        along = along if dot(along, base) > 0 else -along
        text, radii, sides = f"${slant.size.symbol}$", [18, 24, 31, 40], [(base, along), (-base, -along)]
    ends = [lesser_angle(*pair) for pair in sides]
    scheme.figure.choose(
        (option for r in radii for pair in ends for option in angle_options(dimensioner, text, vertex, *pair, r)), 0.5
    )


def axes(figure: Figure) -> None:
    """The directions that the frame's coordinates are counted in, in a free corner."""
    area, size = bounds(figure.shapes), 13.0
    corners = [complex(x, y) for y in (area.bottom, area.top - 20) for x in (area.left, area.right - 20)]
    corners.append(complex(area.left - 26, area.bottom))
    at = next(
        (c for c in corners if figure.obstacles.is_clear(Rectangle.around([c, c + 19 + 19j]).grown(2))), corners[-1]
    )
    for letter, way in (("x", 1 + 0j), ("y", 1j)):
        figure.add(*arrow(at, at + size * way, Pen.THIN).parts)
        figure.add(outside(figure.scribe.box(f"${letter}$", NORMAL), at + (size + 1.2) * way, way))


def _guide_angle(scheme: Scheme, slide: Slide, dimensioner: Dimensioner) -> None:
    """The acute angle between an inclined guide and the horizontal, somewhere along the guide."""
    slope = (bearing(scheme.posture.along(slide)) + 90) % 180 - 90
    if min(abs(slope), 90 - abs(slope)) < 1e-6:
        return
    block, text, radius = scheme.at(slide.point), f"${number(abs(slope))}°$", 22.0

    def options() -> Iterator[list[Shape]]:
        for start in (14, 28, 42, 60):
            for turn in (0.0, math.pi):
                along, (low, high) = (
                    cmath.rect(1, turn + math.radians(slope)),
                    sorted((turn, turn + math.radians(slope))),
                )
                lead = Line(block + along * 11, block + along * (start + HINGE_RADIUS), Pen.DIMENSION)
                corner = Line(
                    block + along * start, block + along * start + cmath.rect(HINGE_RADIUS, turn), Pen.DIMENSION
                )
                yield from (
                    [lead, corner, *drawn]
                    for drawn in angle_options(dimensioner, text, corner.start, low, high, radius)
                )

    scheme.figure.choose(options(), 0.5)

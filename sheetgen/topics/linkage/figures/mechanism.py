"""The mechanism plan with its dimensions, and the schemes of the structural analysis."""

import cmath
import math
from collections.abc import Iterator

from sheetgen.base.geometry import Rectangle, bearing, cross, dot, unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import arrow
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL, outside
from sheetgen.drafting.shapes import Arc, Dimension, Drawing, Line, Pen, Shape, bounds
from sheetgen.drafting.symbols import HINGE_RADIUS
from sheetgen.drafting.turning import turning
from sheetgen.formula.numbers import number
from sheetgen.topics.linkage.figures.scheme import Detail, Scheme
from sheetgen.topics.linkage.model import FRAME, Drive
from sheetgen.topics.linkage.pairs import Hinge, Slide
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.working import Working


def whole_scheme(figure: Figure, notation: Notation, scale: float, detail: Detail = Detail.ALL) -> Scheme:
    structure = notation.posture.structure
    return Scheme(figure, notation, scale, structure.order, structure.pairs, detail)


def mechanism_plan(desk: Desk, working: Working, scale: float) -> Drawing:
    figure, posture = desk.figure(), working.posture
    scheme = whole_scheme(figure, working.notation, scale)
    scheme.name_guides()
    inputs = list(zip(posture.mechanism.drives, posture.structure.inputs.values(), strict=True))
    origins = [
        _mark_slider(scheme, drive, pair) if isinstance(pair, Slide) else _mark_crank(scheme, drive, pair)
        for drive, pair in inputs
    ]
    _frame_dimensions(scheme, origins[0])
    # The arcs come after the dimensions: they have more places to choose from.
    for drive, pair in inputs:
        if isinstance(pair, Hinge):
            _mark_turning(scheme, drive, scheme.at(pair.point))
    scheme.clear_pins()
    scheme.label_points()
    scheme.number_links()
    return figure.finish()


def _crank_arm(scheme: Scheme, drive: Drive, pivot: complex) -> complex:
    """From the pivot to the farthest pin."""
    names = scheme.posture.mechanism.links[drive.link].points
    return max((scheme.at(name) - pivot for name in names if name in scheme.hinges), key=abs)


def _mark_crank(scheme: Scheme, drive: Drive, hinge: Hinge) -> complex:
    """Its circle and angle. Returns its pivot."""
    pivot = scheme.at(hinge.point)
    radius, start = cmath.polar(_crank_arm(scheme, drive, pivot))
    if radius > 8:
        gap = HINGE_RADIUS / radius
        scheme.figure.add(Arc(pivot, radius, Pen.AXIS, start + gap, start + math.tau - gap))
    _crank_angle(scheme, drive, pivot, radius)
    return pivot


def _mark_turning(scheme: Scheme, drive: Drive, pivot: complex) -> None:
    figure, arm = scheme.figure, _crank_arm(scheme, drive, pivot)
    radius = abs(arm)
    crank = bearing(arm if radius > 8 else scheme.posture.axis(drive.link))
    for letter, value in (("ω", drive.speed), ("ε", drive.acceleration)):
        if value:
            radii = [r for r in (0.45 * radius, 0.7 * radius) if r > 14] + [max(radius, 12) + r for r in (7, 14)]
            turning(
                figure,
                f"${letter}_{{{drive.link}}}$",
                pivot,
                value,
                radii,
                math.radians(crank) + (1.7 if letter == "ε" else 0),
                link=scheme.arm(drive.link, pivot),
            )


def _mark_slider(scheme: Scheme, drive: Drive, slide: Slide) -> complex:
    """Its position, velocity and acceleration. Returns the point that the position is counted from."""
    figure, along = scheme.figure, scheme.posture.along(slide)
    zero = scheme.posture.mechanism.guide_line(slide, FRAME)[0] * scheme.scale
    place, block = zero + along * drive.coordinate * scheme.scale, scheme.at(slide.point)
    if abs(place - zero) > 1:
        dimensioner = Dimensioner(figure.scribe, 1000 / scheme.scale, size=5.0)
        figure.line(zero - 3j * along, zero + 3j * along)
        figure.line(zero, place - unit(place - zero) * min(HINGE_RADIUS, abs(place - zero)), Pen.AXIS)
        figure.choose(_dimension_lines(dimensioner, f"$s_{{{drive.link}}}$", zero, place, along, bounds(figure.shapes)))
    for letter, value in (("v", drive.speed), ("a", drive.acceleration)):
        if value:
            way, box = (
                math.copysign(1, value) * along,
                figure.scribe.box(rf"$\vec{{{letter}}}_{{{drive.link}}}$", NORMAL),
            )
            sides = [
                (block + side * gap + shift * way, side)
                for gap in (12, 24, 36)
                for shift in (0, 14, -14)
                for side in (1j * along, -1j * along)
            ]
            figure.choose(
                [arrow(at - 9 * way, at + 9 * way), outside(box, at + 1.6 * side, side)] for at, side in sides
            )
    return zero


def _crank_angle(scheme: Scheme, drive: Drive, pivot: complex, crank: float) -> None:
    """Counted the way it is given: a negative angle runs clockwise."""
    figure, axis = scheme.figure, scheme.posture.axis(drive.link)
    angle, dimensioner = math.radians(bearing(axis)), Dimensioner(figure.scribe, size=5.0)
    if angle < 1e-6:
        return
    radii = [r for r in (0.55 * crank, 0.75 * crank, 0.38 * crank) if r > 14] + [
        max(crank, 10) + r for r in (6, 14, 24, 36)
    ]
    text, ends = f"$φ_{{{drive.link}}}$", (angle - math.tau, 0.0) if drive.coordinate < 0 else (0.0, angle)
    figure.choose((option for r in radii for option in _angles(dimensioner, text, pivot, *ends, r)), 1.0)


def _angles(
    dimensioner: Dimensioner, text: str, vertex: complex, start: float, end: float, radius: float
) -> Iterator[list[Shape]]:
    """An angle with its sides, and its text in each place to try: on the arc, or past either end of a narrow one."""
    ways = [cmath.rect(1, angle) for angle in (start, end)]
    sides = [Line(vertex + way * HINGE_RADIUS, vertex + way * (radius + 1), Pen.DIMENSION) for way in ways]
    arc = (end - start) * radius
    for at in (0.5, 0.25, 0.75) if arc > 20 or end - start > 0.6 else (0.5, 1 + 6 / arc, -6 / arc):
        yield [*sides, dimensioner.angle(text, vertex, start, end, radius, at)]


def _frame_dimensions(scheme: Scheme, pivot: complex) -> None:
    """From the crank's pivot to each other fixed pivot and fixed guide, in true millimetres."""
    figure, posture = scheme.figure, scheme.posture
    dimensioner, outline = Dimensioner(figure.scribe, 1000 / scheme.scale), bounds(figure.shapes)
    fixed = [name for name in posture.mechanism.links[FRAME].points if name in scheme.hinges]
    fixed += [slide.point for slide in posture.mechanism.slides if slide.link == FRAME]
    wanted = [(scheme.at(name), direction) for name in fixed for direction in (1 + 0j, 1j)]
    for slide in posture.mechanism.slides:
        if slide.on == FRAME:
            wanted.append((scheme.at(slide.point), 1j * posture.along(slide)))
            _guide_angle(scheme, slide, dimensioner)
    done: list[complex] = [0j]
    drawn: list[tuple[complex, complex]] = []
    for place, direction in sorted(wanted, key=lambda item: abs(dot(item[0] - pivot, item[1]))):
        span = direction * dot(place - pivot, direction)
        if all(abs(span - other) > 1e-6 for other in done):
            done.append(span)
            text = f"${number(abs(span) * dimensioner.factor)}$"
            options = list(_dimension_lines(dimensioner, text, pivot, place, direction, outline))
            # Long extension lines cut the figure up, even where they touch nothing.
            reaches = [abs(d.points[2] - pivot) + abs(d.points[3] - place) for (d,) in options]
            penalties = [
                0.06 * (reach - min(reaches)) + 40.0 * _too_close(d.points[2], direction, drawn)
                for reach, (d,) in zip(reaches, options, strict=True)
            ]
            drawn.append((options[figure.choose(options, penalties=penalties)][0].points[2], direction))


def _too_close(through: complex, direction: complex, lines: list[tuple[complex, complex]]) -> bool:
    """ГОСТ 2.307 keeps parallel dimension lines 7 mm apart."""
    return any(abs(cross(way, direction)) < 1e-6 and 0.1 < abs(cross(way, through - at)) < 7 for at, way in lines)


def _dimension_lines(
    dimensioner: Dimensioner, text: str, first: complex, second: complex, direction: complex, outline: Rectangle
) -> Iterator[list[Dimension]]:
    across = 1j * direction
    ends = [dot(point, across) for point in (first, second)]
    corners = [dot(corner, across) for corner in outline.corners]
    levels = [
        level + side * gap for gap in (0, 8, 16) for level, side in ((min(corners) - 9, -1), (max(corners) + 9, 1))
    ]
    levels += [level for gap in (22, 32, 44) for level in (min(ends) - gap, max(ends) + gap)]
    inside = min(corners), max(corners)
    for level in sorted(levels, key=lambda level: (inside[0] < level < inside[1], abs(level - sum(ends) / 2))):
        yield [dimensioner.length(text, first, second, level * across, direction)]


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
                    [lead, corner, *drawn] for drawn in _angles(dimensioner, text, corner.start, low, high, radius)
                )

    scheme.figure.choose(options(), 0.5)

"""The mechanism plan with its dimensions."""

import cmath
import math

from sheetgen.base.geometry import bearing, edges, gathered, nearest_on_segment, unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import arrow, dot_mark
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL, outside
from sheetgen.drafting.shapes import Arc, Drawing, Pen
from sheetgen.drafting.symbols import HINGE_RADIUS
from sheetgen.drafting.turning import turning
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.figures.scheme import Detail, Scheme
from sheetgen.topics.linkage.figures.sizes import (
    angle_options,
    axes,
    dimension_lines,
    frame_dimensions,
    guide_dimensions,
)
from sheetgen.topics.linkage.model import FRAME, Drive
from sheetgen.topics.linkage.pairs import Hinge, Slide
from sheetgen.topics.linkage.steps.assignment import frame_sizes
from sheetgen.topics.linkage.steps.constructions import MotionSteps, Similarity
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.working import Working


def whole_scheme(figure: Figure, notation: Notation, scale: float, detail: Detail = Detail.ALL) -> Scheme:
    structure = notation.posture.structure
    return Scheme(figure, notation, scale, structure.order, structure.pairs, detail)


def mechanism_plan(desk: Desk, working: Working, scale: float) -> Drawing:
    figure, posture = desk.figure(), working.posture
    scheme = whole_scheme(figure, working.notation, scale)
    scheme.name_guides()
    _similar_triangles(scheme, working.motion)
    inputs = list(zip(posture.mechanism.drives, posture.structure.inputs.values(), strict=True))
    if rolled := posture.mechanism.rolled:
        inputs[0] = rolled, Hinge(posture.structure.pivot.point, (rolled.link, rolled.link))
    origins = [
        _mark_slider(scheme, drive, pair) if isinstance(pair, Slide) else _mark_crank(scheme, drive, pair)
        for drive, pair in inputs
    ]
    guide_dimensions(scheme)
    frame_dimensions(scheme, origins[0])
    # The arcs come after the dimensions: they have more places to choose from.
    for drive, pair in inputs:
        if isinstance(pair, Hinge):
            _mark_turning(scheme, drive, scheme.at(pair.point))
    scheme.clear_pins()
    _name_points(scheme, working.motion)
    scheme.number_links()
    figure.place_labels()
    scheme.clear_lettering()
    if has_coordinates(working.notation):
        axes(figure)
    return figure.finish()


def has_coordinates(notation: Notation) -> bool:
    return any(size.symbol[0] in "xy" and size.value for size in frame_sizes(notation))


def _name_points(scheme: Scheme, steps: MotionSteps) -> None:
    """With the points of guides that the plans use, beside the names that they coincide with."""
    named = [(name_markup(name), scheme.at(name)) for name in scheme.names]
    beneath = [(str(point), point.place * scheme.scale) for point in steps.own_points if not point.name]
    for place, symbols in gathered([*named, *beneath], 0.5).items():
        if all(abs(place - at) > 0.5 for _, at in named):
            scheme.figure.add(dot_mark(place, 1.0))
        scheme.label_at("$" + r",\;".join(dict.fromkeys(symbols)) + "$", place)


def _similar_triangles(scheme: Scheme, steps: MotionSteps) -> None:
    """The sides of those that the plans copy, wherever no link already runs along them."""
    drawn = [line for skeleton in scheme.skeletons.values() for line in skeleton.lines]
    for step in steps.steps:
        if isinstance(step, Similarity):
            corners = [point.place * scheme.scale for point in (step.first, step.second, step.target)]
            # A sliver round a point of the link itself would only thicken the link.
            if step.target.name and not step.collinear and abs(step.ratio.imag) < 0.12:
                continue
            for start, end in edges(corners):
                samples = [start + (end - start) * share for share in (0.25, 0.5, 0.75)]
                if not all(any(abs(nearest_on_segment(at, *line) - at) < 0.3 for line in drawn) for at in samples):
                    scheme.thin_line(start, end)
                    drawn.append((start, end))


def _crank_arm(scheme: Scheme, drive: Drive, pivot: complex) -> complex:
    """From the pivot to the farthest pin."""
    names = scheme.posture.mechanism.links[drive.link].points
    return max((scheme.at(name) - pivot for name in names if name in scheme.hinges), key=abs, default=0j)


def _mark_crank(scheme: Scheme, drive: Drive, hinge: Hinge) -> complex:
    """Its circle and angle. Returns its pivot."""
    pivot = scheme.at(hinge.point)
    radius, start = cmath.polar(_crank_arm(scheme, drive, pivot))
    if radius > 8 and drive != scheme.mechanism.rolled:
        gap = HINGE_RADIUS / radius
        # A lever that only swings has a short arc to each side.
        swings = scheme.mechanism.cylinder or (drive.travel and abs(drive.travel[1] - drive.travel[0]) < math.pi)
        arcs = [(-0.35, -gap), (gap, 0.35)] if swings else [(gap, math.tau - gap)]
        scheme.figure.add(
            *(Arc(pivot, radius, Pen.AXIS, start + low, start + high) for low, high in arcs if low < high)
        )
    _crank_angle(scheme, drive, pivot, radius)
    return pivot


def _mark_turning(scheme: Scheme, drive: Drive, pivot: complex) -> None:
    figure, arm = scheme.figure, _crank_arm(scheme, drive, pivot)
    radius = abs(arm)
    crank = bearing(arm if radius > 8 else scheme.posture.axis(drive.link))
    for letter, value in (("ω", drive.speed), ("ε", drive.acceleration)):
        if value:
            radii = [max(radius, 12) + r for r in (8, 16)] + [r for r in (0.45 * radius, 0.7 * radius) if r > 14]
            turning(
                figure,
                f"${letter}_{{{drive.link}}}$",
                pivot,
                value,
                radii,
                math.radians(crank),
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
        figure.choose(dimension_lines(dimensioner, f"$s_{{{drive.link}}}$", zero, place, along, figure.shapes))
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
    figure.choose((option for r in radii for option in angle_options(dimensioner, text, pivot, *ends, r)), 1.0)

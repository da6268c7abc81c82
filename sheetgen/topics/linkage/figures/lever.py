"""Zhukovsky's lever, and the scales that suit it."""

from itertools import combinations
from statistics import median

from sheetgen.base.geometry import Rectangle, Segment, convex_hull, edges, gathered, nearest_on_segment
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.scales import fine_scales
from sheetgen.drafting.shapes import Pen
from sheetgen.drafting.sheet import View
from sheetgen.topics.linkage.figures.forces import unseen
from sheetgen.topics.linkage.figures.marks import arm_dimensions, force_arrows
from sheetgen.topics.linkage.figures.plotting import name_points
from sheetgen.topics.linkage.steps.lever import Lever
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.working import Working

_ROOM = 38.0
"""Between neighbouring points, for the forces and their names."""


def lever_span(working: Working) -> complex:
    return Rectangle.around([0j, *working.lever(1.0).places.values()]).diagonal


def lever_scales(desk: Desk, working: Working) -> tuple[float, ...]:
    """The closer its points stand, the larger it is drawn."""
    span = lever_span(working)
    extent = max(span.real, span.imag)
    spots = list(gathered((("", at) for at in (0j, *working.lever(1.0).places.values())), 0.01 * extent))
    gaps = [min(abs(spot - other) for other in spots if other != spot) for spot in spots] if spots[1:] else [extent]
    wanted = min(max(_ROOM * extent / median(gaps), 150), 360 if working.lever(1.0).sums else 270) if extent else 150
    return fine_scales(extent, 0.4 * wanted, wanted, reciprocal=desk.classic)


def _members(working: Working, lever: Lever) -> list[Segment]:
    """The image of each link, and a ray from the pole to each point that is not just carried by one."""
    mechanism, lines, imaged = working.posture.mechanism, [], set()
    for link in mechanism.moving:
        own = [at for point, at in lever.places.items() if point.name in link.points or point.link == link.number]
        hull = convex_hull(own, 0.05) if own else []
        if hull[1:]:
            lines += edges(hull)[: 1 if len(hull) == 2 else None]
            imaged.add(link.number)
    for point, at in lever.places.items():
        carried = point.name and mechanism.is_centre(point.name) and point.link in imaged
        lines += [] if carried else [(0j, at)]
    lines.sort(key=lambda line: -abs(line[1] - line[0]))
    covered = {
        later
        for (_, line), (later, other) in combinations(enumerate(lines), 2)
        if all(abs(nearest_on_segment(end, *line) - end) < 0.05 for end in other)
    }
    return [line for index, line in enumerate(lines) if index not in covered]


def lever_figure(desk: Desk, working: Working, scale: float) -> View:
    figure, lever = desk.figure(), working.lever(scale)
    for line in _members(working, lever):
        figure.line(*line, Pen.MAIN)
    force_arrows(figure, lever.forces, 1.0)
    images = [(point.image(Order.VELOCITY), place) for point, place in lever.places.items() if not point.fixed]
    name_points(figure, [(working.notation.velocity_pole, 0j), *images])
    short = arm_dimensions(figure, lever.arms, 1.0, 1.0)
    return View([figure.finish()], f"${desk.scale('v', scale, Unit.VELOCITY)}$", unseen(desk, "arm", short))

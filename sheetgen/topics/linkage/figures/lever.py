"""Zhukovsky's lever, and the scales that suit it."""

from collections.abc import Callable
from itertools import combinations
from statistics import median

from sheetgen.base.geometry import Rectangle, Segment, convex_hull, edges, gathered, nearest_on_segment
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.details import Detail, Stroke
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.gaps import with_clear_lettering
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
_NEAR = 18.0
_ENLARGEMENTS = (2.5, 4, 5, 10, 20)


def lever_span(working: Working) -> complex:
    return Rectangle.around([0j, *working.lever(1.0).places.values()]).diagonal


def lever_scales(desk: Desk, working: Working) -> tuple[float, ...]:
    """The closer its points stand, the larger it is drawn."""
    span = lever_span(working)
    extent = max(span.real, span.imag)
    spots = list(gathered((("", at) for at in (0j, *working.lever(1.0).places.values())), 0.01 * extent))
    gaps = [min(abs(spot - other) for other in spots if other != spot) for spot in spots] if spots[1:] else [extent]
    wanted = min(max(_ROOM * extent / median(gaps), 150), 360 if working.lever(1.0).sums else 270) if extent else 150
    return desk.ladder(extent, min(0.55 * wanted, 100), wanted)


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


def _near_pole(lever: Lever, letter: str) -> Detail | None:
    """Round the loaded points that stand too near the pole for their forces and arms."""
    near = [force.at for force in lever.forces if abs(force.at) < _NEAR]
    if len(near) < 3:
        return None
    reach = max(map(abs, near))
    factor = max(factor for factor in _ENLARGEMENTS if factor * reach <= 2.5 * _NEAR)
    return Detail(
        0j,
        min(max(1.25 * reach, 30 / factor), min((abs(f.at) for f in lever.forces if f.at not in near), default=1e3)),
        factor,
        letter,
    )


def lever_figure(desk: Desk, working: Working, letter: str, scale: float) -> View:
    """`letter` is for the enlarged detail of the pole, if it needs one."""
    figure, lever = desk.figure(), working.lever(scale)
    members, detail = _members(working, lever), _near_pole(lever, letter)
    images = [(point.image(Order.VELOCITY), place) for point, place in lever.places.items() if not point.fixed]

    def loaded(own: Figure, factor: float, holds: Callable[[complex], bool]) -> list[str]:
        force_arrows(own, [force for force in lever.forces if holds(force.at)], factor)
        name_points(own, [(working.notation.velocity_pole, 0j), *((n, at * factor) for n, at in images if holds(at))])
        return arm_dimensions(own, [arm for arm in lever.arms if holds(arm.through)], factor, 1 / factor)

    for line in members:
        figure.line(*line, Pen.MAIN)
    caption = f"${desk.scale('v', scale, Unit.VELOCITY)}$"
    if detail is None:
        short = loaded(figure, 1.0, lambda _: True)
        return View([with_clear_lettering(figure)], caption, unseen(desk, "arm", short))
    enlarged = desk.figure()
    detail.draw(enlarged, [Stroke(*line, Pen.MAIN) for line in members])
    detail.mark(figure)
    short = loaded(figure, 1.0, lambda at: not detail.holds(at)) + loaded(enlarged, detail.factor, detail.holds)
    return View(detail.beside(with_clear_lettering(figure), enlarged), caption, unseen(desk, "arm", short))

"""Arrows that show a direction rather than a size: forces on a scheme, and their lever arms."""

from collections.abc import Iterable, Sequence

from sheetgen.base.geometry import dot, unit
from sheetgen.drafting.arrows import arrow
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import SMALL
from sheetgen.drafting.obstacles import LINE_ON_TEXT
from sheetgen.drafting.shapes import Dimension
from sheetgen.topics.linkage.steps.actions import Arm, Force

_FORCE_LENGTH = 24.0
_NEXT_FORCE = 16.0
_SHORTEST_ARM = 0.8
_TEXT_AT = (0.5, 0.25, 0.75, 0.1, 0.9)
_TWO_HEADS = 25.0
"""The cost of opposite forces on one ray, which look like one arrow with two heads."""


def force_arrows(figure: Figure, forces: Iterable[Force], scale: float) -> None:
    """Each force from its point or up to it, whichever is clearer. Forces along one ray follow one another."""
    rays: list[tuple[complex, complex]] = []
    directions: list[complex] = []
    names = []
    listed = list(forces)
    for force in listed:
        at, direction = force.at * scale, unit(force.value)
        options, penalties = [], []
        for sense in (1, -1):
            way = sense * direction
            earlier = [other for other, ray in zip(directions, rays, strict=True) if _same_ray(at, way, *ray)]
            length = _FORCE_LENGTH + _NEXT_FORCE * len(earlier)
            follows = earlier and all(abs(other - direction) < 0.06 for other in earlier)
            start = length - _NEXT_FORCE if follows else 1.9
            # An arrow that ended on another loaded point would seem to act there.
            length += 8.0 * any(abs(at + way * length - other.at * scale) < 4 for other in listed)
            ends = (at + way * start, at + way * length)
            options.append((way, arrow(ends[sense < 0], ends[sense > 0]), ends[1]))
            penalties.append(_TWO_HEADS * any(dot(other, direction) < 0 for other in earlier))
        way, _, end = options[figure.choose(([drawn] for _, drawn, _ in options), 6.0, penalties)]
        rays.append((at, way))
        directions.append(direction)
        names.append((f"${force.symbol.vector}$", end))
    for index, ((at, way), (text, end)) in enumerate(zip(rays, names, strict=True)):
        if any(_same_ray(at, way, *later) for later in rays[index + 1 :]):
            # Beyond its end lies another force, so it is named from the side.
            figure.label_line(text, end - 14 * way, end)
        else:
            figure.label_end(text, end - _NEXT_FORCE * way, end)


def _same_ray(at: complex, way: complex, other_at: complex, other_way: complex) -> bool:
    return abs(at - other_at) < 1 and dot(way, other_way) > 0.985


def arm_dimensions(figure: Figure, arms: Iterable[Arm], scale: float, factor: float) -> list[str]:
    """Returns the symbols of the arms too short to dimension."""
    dimensioner, short = Dimensioner(figure.scribe, factor), []
    for arm in sorted(arms, key=lambda arm: arm.length.value):
        if arm.length.value * scale < _SHORTEST_ARM:
            short.append(arm.length.symbol)
            continue
        centre, through, text = arm.centre * scale, arm.through * scale, f"${arm.length.symbol}$"
        reach = dot(through - centre, arm.direction)
        shifts = [0.0, reach / 2, reach / 4, 3 * reach / 4]
        shifts += [shift for gap in (12, 20, 30, 40, 50, 62) for shift in (min(reach, 0) - gap, max(reach, 0) + gap)]
        across = 1j * arm.direction
        lines = [centre + arm.direction * shift for shift in shifts]
        cost, _, shapes = figure.best(
            ([dimensioner.length(text, centre, through, line, across, at)] for line in lines for at in _TEXT_AT), 0.25
        )
        if cost < LINE_ON_TEXT or not figure.obstacles.spoils_text(shapes):
            figure.add(*shapes)
        else:
            _on_shelf(figure, text, [dimensioner.length(text, centre, through, line, across) for line in lines])
    return short


def _on_shelf(figure: Figure, text: str, options: Sequence[Dimension]) -> None:
    """One of the dimensions without its lettering, which goes on a leader to the dimension line."""
    start, end = options[figure.choose(option.parts[:-1] for option in options)].points[2:]
    figure.label_part(text, [start + (end - start) * at for at in _TEXT_AT[:3]], SMALL)

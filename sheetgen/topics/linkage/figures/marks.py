"""Arrows that show a direction rather than a size: forces on a scheme, and their lever arms."""

from collections.abc import Collection, Iterable, Sequence

from sheetgen.base.geometry import dot, nearest_on_segment, unit
from sheetgen.drafting.arrows import arrow
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.gaps import behind
from sheetgen.drafting.lettering import SMALL
from sheetgen.drafting.obstacles import LINE_ON_TEXT, lies_along
from sheetgen.drafting.scales import round_scale
from sheetgen.drafting.shapes import Dimension, Line, Pen, Shape, Tag
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.steps.actions import Arm, Force

_FORCE_LENGTH = 24.0
_NEXT_FORCE = 16.0
_SHORTEST_ARM = 0.8
_TEXT_AT = (0.5, 0.25, 0.75, 0.1, 0.9)
_TWO_HEADS = 40.0
"""The cost of opposite forces on one ray, which look like one arrow with two heads."""
_HIDDEN = 60.0
_BESIDE = 26.0
_SQUEEZED = 9.0
_WAYS = [(0.0, more, sense) for more in (0.0, -7.0, 9.0) for sense in (1, -1)]
_WAYS += [(shift, 0.0, sense) for sense in (1, -1) for shift in (4.0, -4.0)]
"""To draw a force: how far beside its line, how much longer than usual, and whether from its point or up to it."""


def force_arrows(
    figure: Figure, forces: Iterable[Force], scale: float, pen: Pen = Pen.VECTOR, measured: Collection[Force] = ()
) -> None:
    """Each force from its point or up to it, whichever is clearer. Forces along one ray follow one another.

    One that would be hidden by a rod either way stands beside it. The `measured` ones are to scale, and tagged.
    """
    rays: list[tuple[complex, complex]] = []
    placed: list[tuple[complex, float]] = []
    names: list[tuple[str, complex]] = []
    # The given loads matter most, so they choose first.
    listed = sorted(forces, key=lambda force: force.cause not in (Cause.GIVEN, Cause.RESISTANCE))
    rods = [(line.start, line.end) for line in figure.shapes if isinstance(line, Line) and line.pen is Pen.MAIN]
    for force in listed:
        point, direction, tag = force.at * scale, unit(force.value), _tag(force, measured)
        options, penalties = [], []
        near = [line for line in (*rods, *figure.shafts) if abs(nearest_on_segment(point, *line) - point) < 45]
        for shift, more, sense in _WAYS:
            at, way = point + 1j * shift * direction, sense * direction
            earlier = [other for other, ray in zip(placed, rays, strict=True) if _same_ray(at, way, *ray)]
            taken = max((reach for _, reach in earlier), default=0.0)
            start = taken if earlier and all(abs(other - direction) < 0.06 for other, _ in earlier) else 1.9
            length = (taken + _NEXT_FORCE if earlier else _FORCE_LENGTH) + more
            length = start + abs(force.value) * tag.scale if tag else length
            ends = (at + way * start, at + way * length)
            tie: list[Shape] = [Line(point + unit(at - point) * 1.9, at), Line(at, ends[0])] if shift else []
            options.append(([arrow(ends[sense < 0], ends[sense > 0], pen, tag), *tie], at, way, length))
            penalties.append(
                6.0 * (sense < 0)
                + 4.0 * bool(more)
                + _BESIDE * bool(shift)
                + _TWO_HEADS * any(dot(other, direction) < 0 for other, _ in earlier)
                # An arrow that ended on another loaded point would seem to act there.
                + 14.0 * any(abs(ends[1] - other.at * scale) < 5 for other in listed)
                + 8.0 * any(abs(ends[1] - end) < 9 for _, end in names if not earlier)
                + _HIDDEN * any(lies_along(ends, rod) for rod in near if rod in rods)
                + _SQUEEZED * sum(lies_along((at + way * 9, ends[1]), line, 4.0) for line in near if not earlier)
            )
        _, at, way, length = options[figure.choose((option[0] for option in options), 0.1, penalties)]
        rays.append((at, way))
        placed.append((direction, length))
        names.append((f"${force.symbol.vector}$", at + way * length))
    for index, ((at, way), (text, end)) in enumerate(zip(rays, names, strict=True)):
        if any(_same_ray(at, way, *later) for later in rays[index + 1 :]):
            # Beyond its end lies another force, so it is named from the side.
            figure.label_line(text, end - 14 * way, end)
        else:
            figure.label_end(text, end - _NEXT_FORCE * way, end)


def _tag(force: Force, measured: Collection[Force]) -> Tag | None:
    if force.pair and any(other.pair in (force.pair, force.pair[::-1]) for other in measured):
        return Tag("F:{}:{}".format(*force.pair), round_scale(abs(force.value), 38))
    return None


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
    _, index, parts = figure.best(option.parts[:-1] for option in options)
    lines = [part for part in parts if isinstance(part, Line)]
    figure.add(*behind(figure.shapes, lines), *(part for part in parts if not isinstance(part, Line)))
    start, end = options[index].points[2:]
    figure.label_part(text, [start + (end - start) * at for at in _TEXT_AT[:3]], SMALL)

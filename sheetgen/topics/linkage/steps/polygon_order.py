"""The order in which a force plan's known vectors are laid off."""

from collections.abc import Collection, Sequence
from itertools import accumulate, combinations, pairwise

from sheetgen.base.geometry import Rectangle, Segment, bearing, cross, dot, unit

_CLOSE = 0.03
"""Of the longest side: sides nearer than this lie on each other."""


def clearest_order(sides: Sequence[complex], pinned: Collection[int]) -> list[int]:
    """The places of the sides. The free ones change order if that keeps them from crossing or hiding others."""
    free, longest = [index for index in range(len(sides)) if index not in pinned], max(map(abs, sides))

    def with_order(order: Sequence[int]) -> list[int]:
        moved = dict(zip(free, order, strict=True))
        return [moved.get(index, index) for index in range(len(sides))]

    def cost(order: Sequence[int]) -> float:
        corners = list(accumulate((sides[index] / longest for index in with_order(order)), initial=0j))
        lines = [(start, end) for start, end in pairwise(corners) if abs(end - start) > 0.005]
        sharp = sum(
            dot(unit(b - a), unit(d - c)) < -0.96 for (a, b), (c, d) in zip(lines, lines[1:] + lines, strict=False)
        )
        size = Rectangle.around(corners).diagonal
        return sum(_clash(*pair) for pair in combinations(lines, 2)) + 0.6 * sharp + round(0.3 * abs(size), 1)

    if len(free) < 2 or not longest:
        return with_order(free)
    round_about = sorted(free, key=lambda index: bearing(sides[index]))
    turns = [way[i:] + way[:i] for way in (round_about, round_about[::-1]) for i in range(len(free))]
    return with_order(min([free, *turns], key=cost))


def _clash(first: Segment, second: Segment) -> float:
    (start, end), other = sorted((first, second), key=lambda line: -abs(line[1] - line[0]))
    length = abs(end - start)
    low, high = sorted(((point - start) / (end - start) * length for point in other), key=lambda point: point.real)
    shared = min(high.real, length) - max(low.real, 0.0)
    if shared > 0.5 * abs(high - low) and max(abs(low.imag), abs(high.imag)) < min(_CLOSE, 0.4 * abs(high - low)):
        return 3.0
    meets = low.imag * high.imag < -1e-9 and 1e-6 < cross(low, high) / (high.imag - low.imag) < length - 1e-6
    return float(meets)

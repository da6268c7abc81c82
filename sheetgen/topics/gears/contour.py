"""The blocking contour: the limits of a pair as lines in the plane of shifts, x1 + i·x2."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from sheetgen.base.geometry import Rectangle
from sheetgen.topics.gears.limits import Kind, Limit, hard_margins, least, soft_margins
from sheetgen.topics.gears.model import Values
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.shifts import WIDE_SHIFT, plane, steps

Path = list[complex]
_GRID = 181
_NEAR = 0.25
"""A limit is drawn for as long as the others are broken by no more than this."""
_OVERRUN = 30
"""And for no more than this many cells of the grid from the region."""


@dataclass(frozen=True)
class Contour:
    window: Rectangle
    border: list[Path]
    """Round the allowed shifts, which lie to the left of each path."""
    limits: dict[Limit, list[Path]]
    equal_sliding: list[Path]


def blocking_contour(pair: Pair) -> Contour:
    window = _window(pair)
    first, second = np.linspace(window.left, window.right, _GRID), np.linspace(window.bottom, window.top, _GRID)
    pairs, points = plane(pair.design, first, second), first[:, None] + 1j * second[None, :]
    soft, hard = soft_margins(pairs), hard_margins(pairs)
    margins = {limit: np.broadcast_to(margin, points.shape) for limit, margin in (soft | hard).items()}
    worst, meshes = least(margins.values()), margins[Limit(Kind.NO_MESH)] > 0
    main = _region(points, worst > 0, pair)
    worst = np.where(main, worst, -np.abs(worst))
    near, bounding = meshes & (worst > -_NEAR), _grown(_grown(main))
    for _ in range(_OVERRUN):
        main = _grown(main)
    near &= main
    if worst.max() <= 0:
        # With no region to bound, the limits are shown across the shifts that work at all.
        possible = np.broadcast_to(least(hard.values()), points.shape)
        near, bounding = meshes & (possible > -_NEAR / 2), possible > 0

    def bounds_region(path: Path) -> bool:
        return bool(
            bounding[np.searchsorted(first[:-1], np.real(path)), np.searchsorted(second[:-1], np.imag(path))].any()
        )

    limits = {limit: list(filter(bounds_region, zero_lines(points, margin, near))) for limit, margin in margins.items()}
    unity = Limit(Kind.BROKEN_CONTACT)
    longest = sorted(zero_lines(points, margins[unity], near), key=len)[-1:]
    limits[unity] = [path for path in longest if len(path) > _OVERRUN or worst.max() <= 0]
    equal = zero_lines(points, np.subtract(*pairs.root_sliding), near & (pairs.contact_ratio > 1))
    border = zero_lines(points, worst, np.ones_like(near))
    return Contour(
        window, border, {limit: paths for limit, paths in limits.items() if paths}, sorted(equal, key=len)[-1:]
    )


def _grown(cells: Values) -> Values:
    padded = np.pad(cells, 1)
    rows = padded[:-2] | padded[1:-1] | padded[2:]
    return rows[:, :-2] | rows[:, 1:-1] | rows[:, 2:]


def _region(points: Values, allowed: Values, pair: Pair) -> Values:
    """The connected part that holds the pair's point, or is nearest it. A far island is of no use to this design."""
    distances = np.where(allowed, np.abs(points - complex(*pair.shifts)), np.inf)
    region = allowed & (distances == distances.min())
    while ((wider := _grown(region) & allowed) != region).any():
        region = wider
    return region


def _window(pair: Pair) -> Rectangle:
    """Holds the origin, the pair's own point and the allowed region, and ends on halves."""
    values = steps(WIDE_SHIFT - 0.5, 0.05)
    pairs = plane(pair.design, values, values)
    possible = least(hard_margins(pairs).values()) >= 0
    sound = possible & (least(soft_margins(pairs).values()) >= 0)
    points = values[:, None] + 1j * values[None, :]
    allowed = points[_region(points, sound if sound.any() else possible, pair)]
    area = Rectangle.around([0j, complex(*pair.shifts), *allowed]).grown(0.3)
    low, high = np.floor([2 * area.left, 2 * area.bottom]) / 2, np.ceil([2 * area.right, 2 * area.top]) / 2
    return Rectangle(*map(float, (*low, *high)))


def zero_lines(points: Values, values: Values, usable: Values) -> list[Path]:
    """Where `values` change sign on a grid, by marching squares; positive values lie to the left."""
    positive = values > 0
    offsets = ((0, 0), (1, 0), (1, 1), (0, 1))

    def count(grid: Values) -> Values:
        return sum(grid[i : grid.shape[0] - 1 + i, j : grid.shape[1] - 1 + j].astype(int) for i, j in offsets)

    following: dict[complex, list[complex]] = defaultdict(list)
    for row, column in np.argwhere((count(positive) % 4 > 0) & (count(usable) == 4)):
        corners = [(row + i, column + j) for i, j in offsets]
        crossings: dict[bool, list[complex]] = {True: [], False: []}
        for a, b in zip(corners, corners[1:] + corners[:1], strict=True):
            if positive[a] != positive[b]:
                inside, outside = (a, b) if positive[a] else (b, a)
                share = values[inside] / (values[inside] - values[outside])
                crossings[a == inside].append(complex(points[inside] + share * (points[outside] - points[inside])))
        for start, end in zip(crossings[True], crossings[False], strict=True):
            following[start].append(end)
    ends = {end for listed in following.values() for end in listed}
    paths = []
    for start in sorted(following, key=lambda point: point in ends):
        path = [start]
        while following[path[-1]]:
            path.append(following[path[-1]].pop())
        # A sharp corner leaves specks a cell or two across.
        if len(path) > 9:
            paths.append(path)
    return paths

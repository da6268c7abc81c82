"""Plane geometry with points and vectors as complex numbers."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

Segment = tuple[complex, complex]


def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real


def unit(vector: complex) -> complex:
    """The direction of `vector`; +x for the zero vector."""
    return vector / abs(vector) if vector else 1 + 0j


def bearing(vector: complex) -> float:
    """Degrees from +x, from 0 up to but not including 360."""
    degrees = math.degrees(math.atan2(vector.imag, vector.real)) % 360
    return 0.0 if degrees > 360 - 1e-9 else degrees


def protractor(vector: complex) -> float:
    """Its bearing to a tenth of a degree."""
    return round(bearing(vector), 1) % 360


def lesser_angle(first: complex, second: complex) -> tuple[float, float]:
    """Between two directions: its start and its end counter-clockwise, in radians."""
    sweep = cmath.phase(second / first)
    start = cmath.phase(first if sweep > 0 else second)
    return start, start + abs(sweep)


def coordinates(vector: complex) -> list[float]:
    """`[x, y]` for a file, with no negative zero."""
    return [vector.real + 0.0, vector.imag + 0.0]


def gathered(points: Iterable[tuple[str, complex]], tolerance: float) -> dict[complex, list[str]]:
    """The names at each place. A point within `tolerance` of an earlier one counts as being at its place."""
    places: dict[complex, list[str]] = {}
    for name, point in points:
        places.setdefault(next((place for place in places if abs(place - point) < tolerance), point), []).append(name)
    return places


def foot(point: complex, through: complex, direction: complex) -> complex:
    """The foot of the perpendicular from `point` to a line with a unit `direction`."""
    return through + direction * dot(point - through, direction)


def nearest_on_segment(point: complex, start: complex, end: complex) -> complex:
    direction = unit(end - start)
    return start + direction * min(max(dot(point - start, direction), 0.0), abs(end - start))


def circumcentre(first: complex, second: complex, third: complex) -> complex:
    """The points must not lie on one line."""
    a, b = second - first, third - first
    return first + 1j * (abs(b) ** 2 * a - abs(a) ** 2 * b) / (2 * cross(a, b))


def edges(polygon: Sequence[complex]) -> list[Segment]:
    return list(zip(polygon, [*polygon[1:], polygon[0]], strict=True))


def convex_hull(points: Iterable[complex], tolerance: float = 1e-9) -> list[complex]:
    """Counter-clockwise. Points within `tolerance` of a line give its two ends, and one point itself."""
    ordered = sorted(set(points), key=lambda point: (point.real, point.imag))
    ends = max(((a, b) for a in ordered for b in ordered), key=lambda pair: abs(pair[1] - pair[0]))
    if all(abs(cross(unit(ends[1] - ends[0]), point - ends[0])) <= tolerance for point in ordered):
        return list(dict.fromkeys(ends))
    hull: list[complex] = []
    for sweep in (ordered, ordered[::-1]):
        half: list[complex] = []
        for point in sweep:
            while len(half) > 1 and cross(unit(half[-1] - half[-2]), point - half[-2]) <= 1e-9:
                half.pop()
            half.append(point)
        hull += half[:-1]
    return hull


def inside_convex(point: complex, polygon: Sequence[complex], margin: float = 0.0) -> bool:
    return all(cross(unit(end - start), point - start) >= -margin for start, end in edges(polygon))


def outside_parts(start: complex, end: complex, polygons: Iterable[Sequence[complex]]) -> list[Segment]:
    """What is left of a segment when counter-clockwise convex polygons hide it."""
    spans = [(0.0, 1.0)]
    for polygon in polygons:
        enter, leave = 0.0, 1.0
        for corner, following in edges(polygon):
            side = following - corner
            depth, rate = cross(side, start - corner), cross(side, end - start)
            if abs(rate) < 1e-9:
                leave = leave if depth > 1e-6 else 0.0
            elif rate > 0:
                enter = max(enter, -depth / rate)
            else:
                leave = min(leave, -depth / rate)
        if enter < leave:
            cut = [part for low, high in spans for part in ((low, min(high, enter)), (max(low, leave), high))]
            spans = [(low, high) for low, high in cut if high - low > 1e-6]
    return [(start + low * (end - start), start + high * (end - start)) for low, high in spans]


@dataclass(frozen=True)
class Rectangle:
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Iterable[complex]) -> Rectangle:
        listed = list(points) or [0j]
        xs, ys = [point.real for point in listed], [point.imag for point in listed]
        return Rectangle(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def diagonal(self) -> complex:
        """Its width and height, as one vector."""
        return complex(self.right - self.left, self.top - self.bottom)

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[complex, ...]:
        """Counter-clockwise from the lower left."""
        low, high = complex(self.left, self.bottom), complex(self.right, self.top)
        return low, complex(self.right, self.bottom), high, complex(self.left, self.top)

    def grown(self, by: float) -> Rectangle:
        return Rectangle(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def meets(self, other: Rectangle) -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def distance(self, point: complex) -> float:
        """Zero for a point inside."""
        x, y = point.real, point.imag
        return math.hypot(max(self.left - x, 0, x - self.right), max(self.bottom - y, 0, y - self.top))

"""From a centre line to the outline that a round pen leaves along it."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

_TINY = 1e-6
_LONGEST_TURN = math.pi / 4 + _TINY
"""A parabola over this turn stays within 0.4% of the radius from the arc."""


class Corner(NamedTuple):
    at: complex
    rounding: float = 0.0
    """How far before and after the corner its arc meets the straight lines."""


Segment = tuple[complex, ...]
"""The ends of a line, or the ends of a parabola with its control point between them."""
Contour = list[tuple[complex, bool]]
"""TrueType points, each with whether it is on the curve."""


def _unit(vector: complex) -> complex:
    return vector / abs(vector)


def _arc(start: complex, centre: complex, turn: float) -> Iterator[Segment]:
    count = math.ceil(abs(turn) / _LONGEST_TURN)
    half = cmath.rect(1, turn / count / 2)
    for index in range(count):
        radius = (start - centre) * half ** (2 * index)
        yield centre + radius, centre + radius * half / half.real, centre + radius * half**2


def centre_line(corners: Sequence[Corner]) -> list[Segment]:
    for first, second in pairwise(corners):
        if first.rounding + second.rounding > abs(second.at - first.at) + _TINY:
            raise ValueError(f"the arcs at {first.at} and {second.at} overlap")
    segments: list[Segment] = []
    pen = corners[0].at
    for before, (at, rounding), after in zip(corners, corners[1:], corners[2:], strict=False):
        inward, outward = _unit(at - before.at), _unit(after.at - at)
        start = at - rounding * inward
        if abs(start - pen) > _TINY:
            segments.append((pen, start))
        if rounding:
            turn = cmath.phase(outward / inward)
            segments += _arc(start, start + 1j * inward * rounding / math.tan(turn / 2), turn)
        pen = at + rounding * outward
    if abs(corners[-1].at - pen) > _TINY:
        segments.append((pen, corners[-1].at))
    return segments


def _headings(segment: Segment) -> tuple[complex, complex]:
    return _unit(segment[1] - segment[0]), _unit(segment[-1] - segment[-2])


def _points(arc: Iterable[Segment]) -> Contour:
    return [point for start, control, _ in arc for point in ((start, True), (control, False))]


def _left_side(segments: Sequence[Segment], radius: float) -> Contour:
    """Along the left of a smooth line and round its far end, short of the point where the way back starts."""
    points: Contour = []
    for segment in segments:
        first, last = _headings(segment)
        points.append((segment[0] + 1j * radius * first, True))
        if len(segment) == 3:
            mitre = (first + last) / (1 + (last / first).real)
            points.append((segment[1] + 1j * radius * mitre, False))
    end = segments[-1][-1]
    return points + _points(_arc(end + 1j * radius * last, end, -math.pi))


def contours(segments: Sequence[Segment], radius: float) -> Iterator[Contour]:
    """One for each smooth stretch. All run clockwise, so where they overlap the non-zero rule fills them."""
    stretches = [[segments[0]]]
    for before, segment in pairwise(segments):
        if abs(_headings(before)[1] - _headings(segment)[0]) > 1e-3:
            stretches.append([])
        stretches[-1].append(segment)
    for stretch in stretches:
        yield _left_side(stretch, radius) + _left_side([part[::-1] for part in reversed(stretch)], radius)


def dot(centre: complex, radius: float) -> Contour:
    return _points(_arc(centre + radius, centre, -math.tau))

"""A contour to cut: one closed polyline whose curves are arcs, and a mark on its axis."""

import cmath
import math
from collections.abc import Iterator, Sequence

from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.layouts.base import BaseLayout

from sheetgen.base.geometry import cross
from sheetgen.drafting.shapes import Pen, Polyline
from sheetgen.writers.dxf.document import xy

_TOLERANCE = 5e-5
"""Millimetres by which an arc may miss a point that it replaces."""
_SAGITTA = 0.02
"""A side that an arc would leave by more than this is a true side, and no chord of a curve."""


def write_contour(layout: BaseLayout, contour: Polyline) -> list[DXFGraphic]:
    vertices = [(*xy(point), bulge) for point, bulge in _arcs([*contour.points, contour.points[0]])]
    outline = layout.add_lwpolyline(vertices, "xyb", close=True, dxfattribs={"layer": contour.pen.name})
    reach = min(5.0, min(map(abs, contour.points)) / 3)
    return [outline, *(layout.add_line(xy(-way), xy(way), {"layer": Pen.AXIS.name}) for way in (reach, 1j * reach))]


def _arcs(points: Sequence[complex]) -> Iterator[tuple[complex, float]]:
    """Each vertex with the bulge of the arc that leaves it. An arc is lengthened by doubling steps, then by halving."""
    start = 0
    while start < len(points) - 1:
        end, bulge, step, growing = start + 1, 0.0, 2, True
        while step:
            found = _bulge(points[start : end + step + 1]) if end + step < len(points) else None
            if found is None:
                growing = False
            else:
                end, bulge = end + step, found
            # Any three points lie on a circle, so they prove nothing.
            step = step * 2 if growing else step // 2 if end > start + 1 else 0
        yield points[start], bulge
        start = end


def _bulge(points: Sequence[complex]) -> float | None:
    """Of the arc from the first point to the last, if it follows them all and is at most a half turn."""
    first, middle, last = points[0], points[len(points) // 2], points[-1]
    a, b = middle - first, last - first
    if abs(cross(a, b)) < 1e-12:
        return None
    centre = first + 1j * (a * abs(b) ** 2 - b * abs(a) ** 2) / (2 * cross(a, b))
    radius, half_sweep = abs(first - centre), cmath.phase((last - middle) / a)
    if abs(half_sweep) > math.pi / 2:
        return None
    longest, before = math.sqrt(8 * radius * _SAGITTA), first
    for point in points[1:]:
        goes_on = cross(before - centre, point - centre) * half_sweep > 0
        if abs(abs(point - centre) - radius) > _TOLERANCE or abs(point - before) > longest or not goes_on:
            return None
        before = point
    return math.tan(half_sweep / 2)

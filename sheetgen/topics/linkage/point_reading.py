"""The points of the frame or of a link, checked."""

import math
import re

from sheetgen.base.errors import InputError
from sheetgen.topics.linkage.keys import TRIANGLE
from sheetgen.topics.linkage.model import Link
from sheetgen.variant.given import Given
from sheetgen.variant.names import latin, suggestion
from sheetgen.variant.section import Section

_POINT_NAME = re.compile(r"[^\W\d_][\w']{0,11}\*?")


def read_points(number: int, section: Section, given: Given, most: int) -> Link:
    if not section:
        raise InputError("linkage.error.no_points", section.path)
    if len(section) > most:
        raise InputError("linkage.error.too_many", section.path, most=most)
    points: dict[str, complex] = {}
    waiting: dict[str, Section] = {}
    for name in section:
        if not _POINT_NAME.fullmatch(name):
            raise InputError("linkage.error.point_name", section.place(name))
        if isinstance(raw := section.raw(name), dict) and any(key.name in raw for key in TRIANGLE.keys):
            waiting[name] = Section(raw, section.place(name), given, TRIANGLE).checked()
        else:
            points[name] = section.vector(name)
    sides = {name: _sides(triangle, section) for name, triangle in waiting.items()}
    while waiting:
        ready = next((name for name in waiting if points.keys() >= set(sides[name][:2])), None)
        if ready is None:
            raise InputError("mechanism.error.triangle_circle", section.path, points=list(waiting))
        first, second, near, far = sides[ready]
        points[ready] = _corner(waiting.pop(ready), points[first], points[second], near, far)
    return Link(number, {name: points[name] for name in section}, sides=sides)


def _sides(triangle: Section, points: Section) -> tuple[str, str, float, float]:
    triangle.raw("from")
    first, second = map(latin, triangle.texts("from"))
    for name in (first, second):
        if name not in points:
            hint = suggestion(name, list(points))
            raise InputError("mechanism.error.triangle_corner", triangle.place("from"), name=name, hint=hint)
    near, far = triangle.numbers("lengths")
    return first, second, near, far


def _corner(triangle: Section, first: complex, second: complex, near: float, far: float) -> complex:
    base, slack = abs(second - first), 1e-9 * (near + far)
    if base <= slack or not abs(near - far) - slack <= base <= near + far + slack:
        raise InputError("mechanism.error.no_triangle", triangle.place("lengths"), near=near, far=far, base=base)
    along = (base**2 + near**2 - far**2) / (2 * base)
    is_flat = min(base - abs(near - far), near + far - base) <= slack
    if is_flat and "side" not in triangle:
        return first + (second - first) / base * along
    height = 0.0 if is_flat else math.sqrt(near**2 - along**2)
    return first + (second - first) / base * complex(along, height if triangle.choice("side") == "left" else -height)

"""DIMENSION entities: what they measure, and the text that CAD writes when it draws one anew."""

import cmath
import math
import re
from typing import Any

from ezdxf import const
from ezdxf.entities.dimension import Dimension as Entity
from ezdxf.layouts.base import BaseLayout

from sheetgen.base.geometry import cross, dot, unit
from sheetgen.drafting.shapes import Dimension, Measured, Pen, bounds
from sheetgen.writers.dxf.document import DIMENSION_STYLE, xy

Overrides = dict[str, float | str]
_STATED = re.compile(r"(?:^|(?<==)|(?<== ))([R⌀Ø]?)(\d+)(?:([.,])(\d+))?(°(?:(\d+)')?)?(?=$| [^=]*$|[A-Za-z]+\d+$)")
"""The size that ends a text, but for a unit or a fit: its sign, whole part, separator, decimals, degree, minutes."""


def is_convex(angle: Dimension) -> bool:
    """Only such an angle lies between two lines."""
    vertex, first, second, _ = angle.points
    return cross(unit(first - vertex), unit(second - vertex)) > 1e-6


def add_dimension(layout: BaseLayout, dimension: Dimension, block: str, text: str, overrides: Overrides) -> Entity:
    """`block` holds our own lines and lettering, so that until it is edited it looks as it does in the PDF."""
    points = dimension.points
    attributes: dict[str, Any] = {"layer": Pen.DIMENSION.name, "dimstyle": DIMENSION_STYLE, "geometry": block}
    match dimension.kind:
        case Measured.LENGTH:
            kind, defining = const.DIM_LINEAR, {"": points[3], "2": points[0], "3": points[1]}
            attributes["angle"] = math.degrees(cmath.phase(points[3] - points[2]))
        case Measured.RADIUS:
            kind, defining = const.DIM_RADIUS, {"": points[0], "4": points[1]}
        case Measured.DIAMETER:
            kind, defining = const.DIM_DIAMETER, {"": points[0], "4": points[1]}
        case Measured.ANGLE if is_convex(dimension):
            vertex, first, second, on_arc = points
            kind, defining = const.DIM_ANGULAR, {"2": vertex, "3": first, "4": vertex, "": second, "5": on_arc}
        case Measured.ANGLE:
            vertex, first, second, on_arc = points
            kind, defining = const.DIM_ANGULAR_3P, {"": on_arc, "2": first, "3": second, "4": vertex}
    attributes |= {f"defpoint{number}": xy(point) for number, point in defining.items()} | {
        "text_midpoint": xy(bounds(dimension.parts[-1:]).centre),
        "dimtype": kind | const.DIM_BLOCK_EXCLUSIVE | const.DIM_USER_LOCATION_OVERRIDE,
        "text": text,
    }
    entity = layout.new_entity("DIMENSION", attributes)
    assert isinstance(entity, Entity)
    # With DIMLFAC, CAD measures the true size rather than the paper's.
    if overrides := ({"dimlfac": dimension.factor} if dimension.factor != 1 else {}) | overrides:
        entity.set_xdata("ACAD", [(1000, "DSTYLE"), (1002, "{"), *_codes(overrides), (1002, "}")])
    return entity


_CODES = {"dimpost": 3, "dimtih": 73, "dimtoh": 74, "dimzin": 78, "dimazin": 79, "dimtxt": 140, "dimlfac": 144}
_CODES |= {"dimadec": 179, "dimdec": 271, "dimaunit": 275, "dimdsep": 278}


def _codes(overrides: Overrides) -> list[tuple[int, float | str]]:
    tags: list[tuple[int, float | str]] = []
    for name, value in overrides.items():
        code = _CODES[name]
        tags += [(1070, code), (1000 if code == 3 else 1040 if 140 <= code < 150 else 1070, value)]
    return tags


def _measurement(dimension: Dimension) -> float:
    first, second, *rest = dimension.points
    match dimension.kind:
        case Measured.LENGTH:
            return abs(dot(second - first, unit(rest[1] - rest[0]))) * dimension.factor
        case Measured.ANGLE:
            return math.degrees(cmath.phase((rest[0] - first) / (second - first))) % 360
    return abs(second - first) * dimension.factor


def measuring(dimension: Dimension, text: str) -> tuple[str, Overrides]:
    """The MTEXT with `<>` for the size that it states, and the settings that make CAD write the same digits there.

    A text that states no size, or not the one that its points measure, stays as it is.
    """
    is_angle = dimension.kind is Measured.ANGLE
    overrides: Overrides = {"dimtih": 1, "dimtoh": 1} if is_angle else {}
    if not (found := _STATED.search(text)) or (not found[5] if is_angle else found[6]):
        return text, overrides
    sign, whole, separator, decimals, _, minutes = found.groups("")
    stated = float(f"{whole}.{decimals}") + int(minutes or 0) / 60
    # A whole number of five digits or more is rounded to four.
    slack = 1 / 60 if minutes else max(10.0 ** -len(decimals), 1e-3 * stated * (len(whole) > 4))
    measured = _measurement(dimension)
    units = (1,) if is_angle else (1, 1e3, 1e-3)
    ratio = next((ratio for ratio in units if abs(measured * ratio - stated) <= 0.51 * slack), None)
    if ratio is None:
        return text, overrides
    if ratio != 1:
        overrides["dimlfac"] = dimension.factor * ratio
    # A size that is round today shows its tenths once it has been stretched.
    is_round = abs(measured * ratio - stated) < 0.05
    places, keeps_zeros = len(decimals) or int(is_round), decimals.endswith("0")
    if minutes:
        overrides |= {"dimaunit": 1, "dimadec": 2}
    elif is_angle:
        overrides |= {"dimadec": places, "dimazin": 0 if keeps_zeros else 2}
    else:
        overrides |= {"dimdec": places, "dimzin": 0 if keeps_zeros else 8}
    if separator == ".":
        overrides["dimdsep"] = ord(".")
    before, after = text[: found.start()], text[found.end() :]
    if found[5] and not is_angle:
        # A length along a graph's axis of angles: CAD writes no degree sign of its own.
        after = f"°{after}"
    if dimension.kind in (Measured.LENGTH, Measured.ANGLE):
        before += sign
    elif not sign:
        # A prefix takes the place of the R or ⌀ that CAD would write.
        before, overrides["dimpost"] = before.removesuffix(" "), " <>"
    return f"{before}<>{after}", overrides

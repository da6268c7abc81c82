"""The given data as a student lists them under «Дано»."""

import cmath
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from sheetgen.base.geometry import bearing, cross
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.model import FRAME, Drive, Link, Mechanism
from sheetgen.topics.linkage.steps.actions import Action
from sheetgen.topics.linkage.steps.notation import Notation

DYNAMIC_UNITS = (Unit.KILOGRAM, Unit.INERTIA, Unit.NEWTON, Unit.MOMENT, Unit.PASCAL)


def _identity(quantity: Quantity) -> tuple[str, str]:
    """l_AB and l_BA, or J_2 and J_S2, are one."""
    letters = re.sub(r"\\word\{.*?\}|[_{}]", "", quantity.symbol)
    letters = letters.replace("S", "") if letters.startswith("J") else letters
    return "".join(sorted(letters)), f"{abs(quantity.value):.6g}"


def merged(given: Sequence[Quantity], derived: Sequence[Quantity]) -> list[Quantity]:
    """The user's named values, then whatever else the file holds."""
    named = set(map(_identity, given))
    return [*given, *(quantity for quantity in derived if _identity(quantity) not in named)]


def signed_as_used(given: Sequence[Quantity], notation: Notation) -> list[Quantity]:
    """A named rate or coordinate that the file uses with a minus, as after a flip, takes that sign."""
    used = {_identity(q): q.value for q in (*drive_data(notation.posture.mechanism), *frame_sizes(notation))}
    return [replace(q, value=math.copysign(q.value, used.get(_identity(q), q.value))) for q in given]


def given_motion(drive: Drive) -> list[Quantity]:
    if drive.sliding:
        given = (
            ("s", drive.coordinate, Unit.METRE),
            ("v", drive.speed, Unit.VELOCITY),
            ("a", drive.acceleration, Unit.ACCELERATION),
        )
    else:
        given = (
            ("φ", math.degrees(drive.coordinate), Unit.DEGREE),
            ("ω", drive.speed, Unit.OMEGA),
            ("ε", drive.acceleration, Unit.EPSILON),
        )
    return [Quantity(f"{letter}_{{{drive.link}}}", value, unit) for letter, value, unit in given]


def drive_data(mechanism: Mechanism) -> list[Quantity]:
    return [quantity for drive in mechanism.drives for quantity in given_motion(drive)]


def link_sizes(link: Link) -> Iterator[Quantity]:
    """Each point's distance from the first, and its angle from the second if it is off that line."""
    (first, origin), *others = link.points.items()
    others = [(name, place) for name, place in others if place != origin]
    for name, place in others:
        yield Quantity(f"l_{{{name_markup(first)}{name_markup(name)}}}", abs(place - origin), Unit.METRE)
        angle = math.degrees(cmath.phase((place - origin) / (others[0][1] - origin)))
        if abs(angle) > 1e-6:
            yield Quantity("∠" + "".join(map(name_markup, (others[0][0], first, name))), abs(angle), Unit.DEGREE)


def frame_sizes(notation: Notation) -> Iterator[Quantity]:
    posture = notation.posture
    for name, place in posture.mechanism.links[FRAME].points.items():
        for axis, value in (("x", place.real), ("y", place.imag)) if place else ():
            yield Quantity(f"{axis}_{{{name_markup(name)}}}", value, Unit.METRE)
    for slide in posture.mechanism.slides:
        index, points = name_markup(slide.point), list(posture.mechanism.links[slide.on].points.values())
        level, plumb = abs(slide.direction.imag) < 1e-9, abs(slide.direction.real) < 1e-9
        if slide.on == FRAME and (level or plumb):
            axis, value = ("y", slide.through.imag) if level else ("x", slide.through.real)
            yield Quantity(f"{axis}_{{{index}}}", value, Unit.METRE)
            continue
        if not level:
            yield Quantity(f"α_{{{notation.links(*slide.links)}}}", bearing(slide.direction), Unit.DEGREE)
        if not any(posture.same(cross(slide.direction, place - slide.through), 0) for place in points):
            offset = abs(cross(slide.direction, points[0] - slide.through))
            yield Quantity(f"e_{{{notation.links(*slide.links)}}}", offset, Unit.METRE)


def kinematic_data(notation: Notation) -> list[Quantity]:
    mechanism = notation.posture.mechanism
    sizes = [size for link in mechanism.moving for size in link_sizes(link)]
    return [*drive_data(mechanism), *sizes, *frame_sizes(notation)]


def mass_of(link: Link) -> Quantity:
    return Quantity(f"m_{{{link.number}}}", link.mass, Unit.KILOGRAM)


def inertia_of(link: Link) -> Quantity:
    return Quantity(f"J_{{S{link.number}}}", link.inertia, Unit.INERTIA)


def dynamic_data(mechanism: Mechanism, loads: Sequence[Action]) -> list[Quantity]:
    masses = [mass_of(link) for link in mechanism.moving if link.mass]
    inertias = [inertia_of(link) for link in mechanism.moving if link.inertia]
    given = [load for load in loads if load.cause in (Cause.GIVEN, Cause.RESISTANCE)]
    return [*masses, *inertias, *(replace(load.size, value=load.rated or load.size.value) for load in given)]

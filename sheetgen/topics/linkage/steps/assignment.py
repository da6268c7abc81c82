"""The given data as a student lists them under «Дано»."""

import cmath
import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.model import FRAME, Drive, Link, Mechanism
from sheetgen.topics.linkage.steps.actions import Action
from sheetgen.topics.linkage.steps.cylinder import piston_motion
from sheetgen.topics.linkage.steps.guides import guide_offset, slants
from sheetgen.topics.linkage.steps.masses import given_masses
from sheetgen.topics.linkage.steps.notation import Notation

DYNAMIC_UNITS = (Unit.KILOGRAM, Unit.INERTIA, Unit.NEWTON, Unit.MOMENT, Unit.PASCAL)


def _letters(quantity: Quantity) -> str:
    letters = re.sub(r"\\word\{.*?\}|[_{}]", "", quantity.symbol)
    return letters.replace("S", "") if letters.startswith("J") else letters


def _identity(quantity: Quantity) -> tuple[str, str]:
    """l_AB and l_BA, or J_2 and J_S2, are one."""
    return "".join(sorted(_letters(quantity))), f"{abs(quantity.value):.6g}"


def stands_for(named: Quantity, own: Quantity) -> bool:
    """Whether the user's value is that one, under its own name or a shorter one: ∠S3 for ∠CDS3."""
    short, full = _letters(named), _letters(own)
    same = math.isclose(abs(named.value), abs(own.value), rel_tol=1e-6) and named.unit in (own.unit, Unit.NONE)
    return same and short[:1] == full[:1] and Counter(short) <= Counter(full)


def merged(given: Sequence[Quantity], derived: Sequence[Quantity]) -> list[Quantity]:
    """The user's named values, then whatever else the file holds."""
    named = set(map(_identity, given))
    return [*given, *(quantity for quantity in derived if _identity(quantity) not in named)]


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
    if mechanism.cylinder:
        return piston_motion(mechanism.cylinder)
    drives = mechanism.rolled or mechanism.drive, *mechanism.further_drives
    return [quantity for drive in drives for quantity in given_motion(drive)]


def link_sizes(link: Link) -> Iterator[Quantity]:
    """Each point's distance from the first, and its angle from the second if it is off that line."""
    (first, origin), *others = link.points.items()
    others = [(name, place) for name, place in others if place != origin and name not in link.found]
    for name, place in others:
        if name in link.sides:
            *ends, near, far = link.sides[name]
            for end, side in zip(ends, (near, far), strict=True):
                yield Quantity(f"l_{{{name_markup(end)}{name_markup(name)}}}", side, Unit.METRE)
            continue
        yield Quantity(f"l_{{{name_markup(first)}{name_markup(name)}}}", abs(place - origin), Unit.METRE)
        angle = math.degrees(cmath.phase((place - origin) / (others[0][1] - origin)))
        if abs(angle) > 1e-6:
            yield Quantity("∠" + "".join(map(name_markup, (others[0][0], first, name))), abs(angle), Unit.DEGREE)


def frame_sizes(notation: Notation) -> Iterator[Quantity]:
    """Those of the guides too."""
    mechanism = notation.posture.mechanism
    for name, place in mechanism.links[FRAME].points.items():
        for axis, value in (("x", place.real), ("y", place.imag)) if place else ():
            yield Quantity(f"{axis}_{{{name_markup(name)}}}", value, Unit.METRE)
    angles = list(slants(notation))
    for slide in mechanism.slides:
        level, plumb = abs(slide.direction.imag) < 1e-9, abs(slide.direction.real) < 1e-9
        if slide.on == FRAME and (level or plumb):
            axis, value = ("y", slide.through.imag) if level else ("x", slide.through.real)
            yield Quantity(f"{axis}_{{{name_markup(slide.point)}}}", value, Unit.METRE)
        elif offset := guide_offset(notation, slide):
            yield offset
        if slide.radius:
            yield Quantity(f"r_{{{slide.link}}}", abs(slide.radius), Unit.METRE)
        yield from (slant.size for slant in angles if slant.slide == slide)


def kinematic_data(notation: Notation) -> list[Quantity]:
    mechanism = notation.posture.mechanism
    sizes = [size for link in mechanism.moving for size in link_sizes(link)]
    return [*drive_data(mechanism), *sizes, *frame_sizes(notation)]


def mass_of(link: Link) -> Quantity:
    return Quantity(f"m_{{{link.number}}}", link.mass, Unit.KILOGRAM)


def inertia_of(link: Link) -> Quantity:
    return Quantity(f"J_{{S{link.number}}}", link.inertia, Unit.INERTIA)


def dynamic_data(mechanism: Mechanism, loads: Sequence[Action]) -> list[Quantity]:
    masses = sorted((q for link in mechanism.moving for q in given_masses(link)), key=lambda q: q.unit == Unit.INERTIA)
    given = [load for load in loads if load.cause in (Cause.GIVEN, Cause.RESISTANCE)]
    return [*masses, *(replace(load.size, value=load.rated or load.size.value) for load in given)]

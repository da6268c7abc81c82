"""The given data as a student lists them under «Дано»."""

import cmath
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from sheetgen.base.geometry import cross
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.model import FRAME, Drive, Link, Mechanism
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.posture import Posture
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


@dataclass(frozen=True)
class Slant:
    """The acute angle that the guide of `slide` makes with the direction `base`, at the point `at` of `link`."""

    size: Quantity
    slide: Slide
    link: int
    at: str
    base: complex


def _acute(first: complex, second: complex) -> float:
    return abs((math.degrees(cmath.phase(second / first)) + 90) % 180 - 90)


def _own_line(posture: Posture, link: int, start: str) -> complex:
    """From `start` to the link's next point; zero if it has no other."""
    arms = (posture.point(name) - posture.point(start) for name in posture.mechanism.links[link].points)
    return next((arm for arm in arms if not posture.same(arm, 0)), 0j)


def slants(notation: Notation) -> Iterator[Slant]:
    """α is to the horizontal or to a line of the guide's own link, β to a line of the block, γ to another guide."""
    posture, links = notation.posture, notation.posture.mechanism.links
    slides = posture.mechanism.slides
    inclined: list[Slide] = []
    for slide in slides:
        along, index = posture.along(slide), notation.links(*slide.links)
        first = next(iter(links[slide.on].points), "")
        found = []
        if slide.on != FRAME:
            others = [other for other in slides if slide.on in other.links and other != slide]
            others = [other for other in others if other.link == slide.on or slides.index(other) < slides.index(slide)]
            base = _own_line(posture, slide.on, first) or (posture.along(others[0]) if others else along)
            found.append((f"α_{{{index}}}", slide.on, first, base))
        elif 1e-6 < _acute(1, along) < 90 - 1e-6:
            pivot = guide_pivot(posture, slide)
            twin = next((other for other in inclined if pivot and guide_pivot(posture, other) == pivot), None)
            if twin and not posture.same(posture.point(slide.point), posture.point(pivot)):
                arms = [posture.point(each.point) - posture.point(pivot) for each in (twin, slide)]
                between = abs(math.degrees(cmath.phase(arms[1] / (arms[0] or 1))))
                yield Slant(Quantity("γ", between, Unit.DEGREE), slide, FRAME, pivot, arms[0])
            else:
                found.append((f"α_{{{index}}}", FRAME, pivot, 1 + 0j))
            inclined = [] if twin else [*inclined, slide]
        arm = _own_line(posture, slide.link, slide.point) if slide.link != FRAME else 0j
        if arm and _acute(arm, along) < 90 - 1e-6:
            found.append((f"β_{{{index}}}", slide.link, slide.point, arm))
        for symbol, link, at, base in found:
            if (angle := _acute(base, along)) > 1e-6:
                yield Slant(Quantity(symbol, angle, Unit.DEGREE), slide, link, at, base)


def guide_pivot(posture: Posture, slide: Slide) -> str:
    """The first point of the guide's own link that lies on the guide, if any does."""
    origin, along = posture.point(slide.point), posture.along(slide)
    names = posture.mechanism.links[slide.on].points
    return next((name for name in names if posture.same(cross(along, posture.point(name) - origin), 0)), "")


def guide_offset(notation: Notation, slide: Slide) -> Quantity | None:
    """From the first point of the guide's own link, unless the guide passes through one of its points."""
    points = list(notation.posture.mechanism.links[slide.on].points.values())
    if guide_pivot(notation.posture, slide) or not points:
        return None
    offset = abs(cross(slide.direction, points[0] - slide.through))
    return Quantity(f"e_{{{notation.links(*slide.links)}}}", offset, Unit.METRE)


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
    masses = [mass_of(link) for link in mechanism.moving if link.mass]
    inertias = [inertia_of(link) for link in mechanism.moving if link.inertia]
    given = [load for load in loads if load.cause in (Cause.GIVEN, Cause.RESISTANCE)]
    return [*masses, *inertias, *(replace(load.size, value=load.rated or load.size.value) for load in given)]

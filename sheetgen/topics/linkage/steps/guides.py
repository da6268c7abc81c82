"""The angles and offsets that fix each guide on its link."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass

from sheetgen.base.geometry import cross
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.steps.notation import Notation


@dataclass(frozen=True)
class Slant:
    """The angle that the guide of `slide` makes with the direction `base`, at the point `at` of `link`."""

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
            through = guide_pivot(posture, slide)
            first = through or first
            own, ray = _own_line(posture, slide.on, first), posture.point(slide.point) - posture.point(first)
            if own and through and not posture.same(ray, 0) and _acute(own, ray) > 1e-6:
                second = next(n for n in links[slide.on].points if posture.point(n) - posture.point(first) == own)
                symbol = "∠" + "".join(map(name_markup, (second, first, slide.point)))
                size = Quantity(symbol, abs(math.degrees(cmath.phase(ray / own))), Unit.DEGREE)
                yield Slant(size, slide, slide.on, first, own)
            else:
                # The angle of an input link is that of its axis, whether or not a point marks it.
                axis = posture.axis(slide.on) if slide.on in posture.structure.inputs else along
                base = own or (posture.along(others[0]) if others else axis)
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
        is_block = not slide.radius and slide.link not in (s.links[0] for s in posture.structure.singles if s.is_wedge)
        if arm and is_block and _acute(arm, along) < 90 - 1e-6:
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

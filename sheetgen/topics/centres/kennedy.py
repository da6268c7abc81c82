"""Centres by Kennedy's theorem: the three centres of any three links lie on one line.

Points and lines are homogeneous triples, so a centre at infinity and parallel lines need no cases of their own.
Only the positions of the links enter.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from sheetgen.base.geometry import Rectangle, unit
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.posture import Posture

Triple = tuple[float, float, float]
_COINCIDENT = 1e-8
_INFINITE = 1e-10
_CLEAN_CROSSING = 1e-3
"""Lines that cross at less than this are used only when there are no others."""


@dataclass(frozen=True, eq=False)
class Centre:
    """The point at which two links have one velocity."""

    links: tuple[int, int]
    """In rising order, so an absolute centre has the frame first."""
    triple: Triple
    place: complex | None
    """None at infinity."""
    pin: str = ""
    slide: Slide | None = None
    lines: tuple[tuple[Centre, Centre], ...] = ()
    """The two lines that cross in it; or one pair of centres that coincide, and it with them."""

    @property
    def direction(self) -> complex:
        """In which a centre at infinity lies."""
        return unit(complex(*self.triple[:2]))

    @cached_property
    def history(self) -> tuple[Centre, ...]:
        """What has to be constructed for it, in order, with itself last."""
        earlier = [centre for line in self.lines for end in line for centre in end.history]
        return (*dict.fromkeys(earlier), self) if self.lines else ()

    def coincides(self, other: Centre) -> bool:
        return math.hypot(*_cross(self.triple, other.triple)) < _COINCIDENT


def _cross(a: Triple, b: Triple) -> Triple:
    """The line through two points, or the point on two lines."""
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _normalised(triple: Triple) -> Triple:
    length = math.hypot(*triple)
    return triple[0] / length, triple[1] / length, triple[2] / length


def _key(first: int, second: int) -> tuple[int, int]:
    return min(first, second), max(first, second)


class Centres:
    """Those known so far. The pairs give the first of them."""

    def __init__(self, posture: Posture) -> None:
        mechanism = posture.mechanism
        self.links = posture.structure.order
        self._origin = Rectangle.around(map(posture.point, mechanism.carriers)).centre
        self._size = posture.extent(self.links)
        self._known: dict[tuple[int, int], Centre] = {}
        for name, carriers in mechanism.carriers.items():
            place = posture.point(name)
            local = (place - self._origin) / self._size
            for links in combinations(carriers, 2):
                self._known[links] = Centre(links, _normalised((local.real, local.imag, 1.0)), place, pin=name)
        for slide in mechanism.slides:
            links, normal = _key(*slide.links), 1j * posture.along(slide)
            self._known[links] = Centre(links, (normal.real, normal.imag, 0.0), None, slide=slide)
            if slide.radius:
                contact = posture.point(slide.point) - normal * slide.radius
                local = (contact - self._origin) / self._size
                self._known[links] = Centre(links, _normalised((local.real, local.imag, 1.0)), contact)

    def get(self, first: int, second: int) -> Centre | None:
        return self._known.get(_key(first, second))

    def absolute(self, link: int) -> Centre | None:
        """The link's centre about the frame, constructed now if the known centres allow."""
        if centre := self.get(FRAME, link) or self._constructed(FRAME, link):
            self._known[centre.links] = centre
        return centre

    def widen(self) -> bool:
        """Add every centre that is one construction away, and say whether there was any."""
        missing = [links for links in combinations(sorted(self.links), 2) if links not in self._known]
        found = {links: centre for links in missing if (centre := self._constructed(*links))}
        self._known |= found
        return bool(found)

    def _constructed(self, first: int, second: int) -> Centre | None:
        """In the way that takes the fewest constructions."""
        options = list(self._options(_key(first, second)))
        return (
            min(options, key=lambda option: (option[0] < _CLEAN_CROSSING, len(option[1].history)))[1]
            if options
            else None
        )

    def _options(self, links: tuple[int, int]) -> Iterator[tuple[float, Centre]]:
        lines: list[tuple[tuple[Centre, Centre], Triple]] = []
        for third in self.links:
            start, end = self.get(links[0], third), self.get(third, links[1])
            if start and end and start.coincides(end):
                yield 1.0, Centre(links, start.triple, start.place, lines=((start, end),))
            elif start and end:
                lines.append(((start, end), _normalised(_cross(start.triple, end.triple))))
        for (first, first_line), (second, second_line) in combinations(lines, 2):
            meeting = _cross(first_line, second_line)
            if (sharpness := math.hypot(*meeting)) >= _COINCIDENT:
                x, y, w = _normalised(meeting)
                place = self._origin + self._size * complex(x, y) / w if abs(w) > _INFINITE else None
                yield sharpness, Centre(links, (x, y, 0.0 if place is None else w), place, lines=(first, second))

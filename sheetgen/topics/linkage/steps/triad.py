"""A class III group as a base link on three leads, and Assur's special point of the base link."""

from dataclasses import dataclass

from sheetgen.base.geometry import cross, unit
from sheetgen.formula.symbols import Symbol
from sheetgen.topics.linkage.higher_groups import HigherGroup
from sheetgen.topics.linkage.pairs import Hinge, Pair, Slide
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.structure import Group

_NEAREST, _FARTHEST = 0.03, 3.0
"""From the special point to the leads, in sizes of the group: outside these limits it cannot be drawn to any use."""


@dataclass(frozen=True)
class Lead:
    """Whatever the lead does, the base link's point at `place` has a known velocity along `direction`."""

    link: int
    outer: Pair
    inner: Pair
    point: str
    place: complex
    direction: complex


@dataclass(frozen=True)
class Triad:
    link: int
    leads: tuple[Lead, ...]
    """The lines of the first two cross at `place`."""
    place: complex
    letter: str

    @property
    def links(self) -> tuple[int, ...]:
        return tuple(sorted([self.link, *(lead.link for lead in self.leads)]))

    @property
    def name(self) -> str:
        return str(Symbol(self.letter, str(self.link)))


def triad_of(posture: Posture, group: Group | None) -> Triad | None:
    """None unless the group is a triad with a special point fit to draw. The nearest of the three is taken."""
    if not isinstance(group, HigherGroup) or len(group.links) != 4 or len(group.inner) != 3:
        return None
    base = next((link for link in group.links if all(link in pair.links for pair in group.inner)), None)
    leads = [lead for pair, link in group.outer if (lead := _lead(posture, group, pair, link))]
    if base is None or len(leads) != 3:
        return None
    taken = {name[0].upper() for name in posture.mechanism.carriers}
    letter = next((letter for letter in "QWTZXY" if letter not in taken), "Q")
    extent, found = posture.extent(group.links), []
    for turn in range(3):
        (first, second), third = leads[:turn] + leads[turn + 1 :], leads[turn]
        if abs(sine := cross(first.direction, second.direction)) > 1e-3:
            place = first.place + first.direction * cross(second.place - first.place, second.direction) / sine
            distances = [abs(place - lead.place) / extent for lead in leads]
            if min(distances) > _NEAREST and max(distances) < _FARTHEST:
                cramped = min(distances) < 4 * _NEAREST
                found.append(((cramped, max(distances)), Triad(base, (first, second, third), place, letter)))
    return min(found, key=lambda option: option[0])[1] if found else None


def _lead(posture: Posture, group: HigherGroup, outer: Pair, link: int) -> Lead | None:
    """None for a lead with two slides, whose line is at infinity."""
    inner = next(pair for pair in group.inner if link in pair.links)
    hinges = [pair.point for pair in (inner, outer) if isinstance(pair, Hinge)]
    if not hinges:
        return None
    place, slides = posture.point(hinges[0]), [pair for pair in (inner, outer) if isinstance(pair, Slide)]
    direction = 1j * posture.along(slides[0]) if slides else unit(place - posture.point(hinges[1]))
    return Lead(link, outer, inner, hinges[0], place, direction)

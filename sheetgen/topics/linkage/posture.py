"""The mechanism at one position, in plain numbers: what the figures and the worked steps look at."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from sheetgen.base.geometry import Rectangle
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.pairs import Hinge, Pair, Slide
from sheetgen.topics.linkage.poses import Poses
from sheetgen.topics.linkage.structure import Structure


@dataclass(frozen=True)
class Posture:
    mechanism: Mechanism
    structure: Structure
    poses: Poses
    index: int = 0
    """Which of the positions in `poses`."""

    def axis(self, link: int) -> complex:
        return complex(self.poses[link].axis[self.index])

    def at(self, link: int, local: complex) -> complex:
        return complex(self.poses[link].origin[self.index]) + self.axis(link) * local

    def point(self, name: str) -> complex:
        link = self.mechanism.carriers[name][0]
        return self.at(link, self.mechanism.links[link].points[name])

    def along(self, slide: Slide) -> complex:
        return self.axis(slide.on) * slide.direction if slide.radius or slide.inward != 1 else self.axis(slide.link)

    def same(self, first: complex, second: complex) -> bool:
        return abs(first - second) <= 1e-7 * self.mechanism.size

    def pairs_of(self, link: int) -> list[Pair]:
        return [pair for pair in self.structure.pairs if link in pair.links]

    def shortest_link(self, links: Iterable[int]) -> float:
        """The least span of a link's hinges, in metres; infinite if none of `links` has two apart."""
        hinges = ([self.point(p.point) for p in self.pairs_of(link) if isinstance(p, Hinge)] for link in links)
        spans = (max((abs(a - b) for a in places for b in places), default=0.0) for places in hinges)
        return min((span for span in spans if not self.same(span, 0)), default=math.inf)

    def span(self, links: Iterable[int], also: Iterable[complex] = ()) -> complex:
        """The width and height of the box round the links and any further places, in metres."""
        listed = list(links)
        names = [name for link in listed for name in self.mechanism.links[link].points]
        names += [slide.point for slide in self.mechanism.slides if slide.on in listed]
        return Rectangle.around([*map(self.point, names), *also]).diagonal

    def extent(self, links: Iterable[int], also: Iterable[complex] = ()) -> float:
        """The longer side of that box, but no less than a quarter of the whole mechanism's."""
        own, whole = self.span(links, also), self.span(self.mechanism.links)
        return max(own.real, own.imag, 0.25 * max(whole.real, whole.imag, self.mechanism.size))

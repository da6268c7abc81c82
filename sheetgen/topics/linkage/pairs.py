"""The lower pairs that join the links."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Hinge:
    point: str
    links: tuple[int, int]


@dataclass(frozen=True)
class Slide:
    """`point` of `link` runs along a guide fixed in `on`. The x axis of `link` stays along the guide."""

    link: int
    point: str
    on: int
    through: complex
    direction: complex
    inward: complex = 1 + 0j
    """The guide's direction in the axes of `link`. It is off the x axis only on a wedge, which has a second slide."""
    radius: float = 0.0
    """Of a wheel that rolls, with `point` as its centre: positive if its track is on the right of the guide.

    Its x axis is then along the guide only while the centre is at `through`.
    """

    @property
    def links(self) -> tuple[int, int]:
        return self.link, self.on


Pair = Hinge | Slide


def mate(pair: Pair, link: int) -> int:
    """The other link of the pair."""
    return pair.links[1] if pair.links[0] == link else pair.links[0]


def joined(start: Iterable[int], pairs: Iterable[Pair]) -> set[int]:
    """The links of `start`, and all that `pairs` lead to from them."""
    found, listed = set(start), list(pairs)
    while more := {link for pair in listed if found.intersection(pair.links) for link in pair.links} - found:
        found |= more
    return found

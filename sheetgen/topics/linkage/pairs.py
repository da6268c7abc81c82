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

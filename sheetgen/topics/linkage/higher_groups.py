"""Assur groups of four links or more: what they are, and how one is found among the links left over."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, islice

from sheetgen.base.errors import InputError
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.pairs import Hinge, Pair, Slide, joined, mate

MOST_LINKS = 8
NUMERALS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII")
_MOST_TRIED = 20_000


@dataclass(frozen=True)
class HigherGroup:
    links: tuple[int, ...]
    pairs: tuple[Pair, ...]

    @property
    def outer(self) -> list[tuple[Pair, int]]:
        """Each pair with an earlier link, and the group's own link in it."""
        return [(p, link) for p in self.pairs for link in p.links if mate(p, link) not in self.links]

    @property
    def inner(self) -> list[Pair]:
        return [pair for pair in self.pairs if set(pair.links) <= set(self.links)]

    @property
    def bases(self) -> tuple[int, ...]:
        return tuple(mate(pair, link) for pair, link in self.outer)

    @property
    def name(self) -> str:
        return "–".join(map(str, self.links))

    @property
    def assur_class(self) -> int:
        """Artobolevsky's: the pairs in the largest contour of inner pairs, a three-pair link being one."""
        return max(3, *map(self._contour, self.inner))

    @property
    def kind(self) -> str:
        return NUMERALS[self.assur_class]

    @property
    def has_branches(self) -> bool:
        """It has no mirror image to change to: its assemblies are numbered, and kept by continuation."""
        return False

    def receiver(self, pair: Pair) -> int:
        """The link that the pair's reaction is said to act on: the group's own, or of two the one with fewer pairs."""
        own = [link for link in self.links if link in pair.links]
        return min(own, key=lambda link: sum(link in other.links for other in self.pairs))

    def _contour(self, pair: Pair) -> int:
        """The pairs in the shortest closed contour through `pair`; 0 if there is none."""
        reached, others = {pair.links[0]}, [other for other in self.inner if other != pair]
        for count in range(2, len(self.links) + 1):
            reached |= {link for other in others if reached.intersection(other.links) for link in other.links}
            if pair.links[1] in reached:
                return count
        return 0


def find_higher_group(mechanism: Mechanism, known: Sequence[int]) -> HigherGroup | None:
    """The smallest chain that has no mobility on the known links, and no part that is over-constrained."""
    outer = {link: mechanism.attachments(link, known) for link in sorted(mechanism.links) if link not in known}
    pins = {name: links for name, links in mechanism.carriers.items() if len(links) > 1 and outer.keys() >= set(links)}

    def inner(links: Sequence[int]) -> list[Pair]:
        sharing = {name: [link for link in carriers if link in links] for name, carriers in pins.items()}
        hinges: list[Pair] = [Hinge(name, (link, own[0])) for name, own in sharing.items() for link in own[1:]]
        return hinges + [slide for slide in mechanism.slides if set(slide.links) <= set(links)]

    def mobility(links: Sequence[int]) -> int:
        return 3 * len(links) - 2 * (len(inner(links)) + sum(len(outer[link]) for link in links))

    joints = [*pins.values(), *(slide.links for slide in mechanism.slides)]
    neighbours = {link: {other for j in joints if link in j for other in j if other in outer} for link in outer}
    for links in islice(_chains([link for link in outer if outer[link]], neighbours), _MOST_TRIED):
        if len(links) < 4 or mobility(links):
            continue
        parts = [part for count in range(1, len(links)) for part in combinations(links, count)]
        if all(mobility(part) > 0 and 2 * len(inner(part)) <= 3 * (len(part) - 1) for part in parts):
            group = HigherGroup(links, (*(pair for link in links for pair in outer[link]), *inner(links)))
            _check_slides(group)
            return group if len(group.outer) > 1 else None
    return None


def _chains(starts: Sequence[int], neighbours: dict[int, set[int]]) -> Iterator[tuple[int, ...]]:
    """Connected sets of links, the smaller first."""
    level: list[tuple[int, ...]] = [(link,) for link in starts]
    for _ in range(MOST_LINKS - 1):
        grown: set[tuple[int, ...]] = set()
        for chain in level:
            for link in sorted(set().union(*(neighbours[own] for own in chain)) - set(chain)):
                if (longer := tuple(sorted((*chain, link)))) not in grown:
                    grown.add(longer)
                    yield longer
        level = sorted(grown)


def _check_slides(group: HigherGroup) -> None:
    """A contour of slides alone, closed in itself or through earlier links, fixes one turning twice."""
    slides = [pair for pair in group.pairs if isinstance(pair, Slide)]
    for index, slide in enumerate(slides):
        first, second = (joined([link], slides[:index]) for link in slide.links)
        if first == second or (first - set(group.links) and second - set(group.links)):
            raise InputError("linkage.error.slide_contour", "slide", group=group.name)

"""A chain of links and pairs, read and counted."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from string import ascii_uppercase

from sheetgen.base.errors import InputError
from sheetgen.topics.structure.keys import FREEDOMS
from sheetgen.variant.section import Section

FRAME = 0
MAX_PAIRS = 30
HIGHER = ("cam", "flat_cam", "gear", "point")
_IN_PLANE = ("revolute", "prismatic", *HIGHER)
_NAME = re.compile(r"[^\W\d_][0-9]{0,2}'{0,2}")


@dataclass(frozen=True)
class Joint:
    """A pair; or, with more than two links, the pairs on one pin."""

    name: str
    kind: str
    links: tuple[int, ...]
    at: complex | None = None

    @property
    def count(self) -> int:
        return len(self.links) - 1


@dataclass(frozen=True)
class Chain:
    joints: tuple[Joint, ...]

    @property
    def moving(self) -> list[int]:
        return sorted({link for joint in self.joints for link in joint.links} - {FRAME})

    @property
    def pairs(self) -> int:
        return sum(joint.count for joint in self.joints)

    @property
    def contours(self) -> int:
        return self.pairs - len(self.moving)

    @property
    def detached(self) -> list[int]:
        """The links that no pairs lead to from the frame."""
        reached = {FRAME}
        while more := {n for joint in self.joints if reached.intersection(joint.links) for n in joint.links} - reached:
            reached |= more
        return [link for link in self.moving if link not in reached]

    def of(self, link: int) -> list[Joint]:
        return [joint for joint in self.joints if link in joint.links]

    def counts(self, *, in_plane: bool = False) -> Counter[int]:
        """How many pairs have each number of freedoms."""
        found: Counter[int] = Counter()
        for joint in self.joints:
            found[min(FREEDOMS[joint.kind], 2) if in_plane else FREEDOMS[joint.kind]] += joint.count
        return found

    def mobility(self, family: int, *, in_plane: bool = False) -> int:
        """Dobrovolsky's formula, which is Somov and Malyshev's for family 0 and Chebyshev's in the plane."""
        room, counts = 6 - family, self.counts(in_plane=in_plane)
        return room * len(self.moving) - sum(max(room - freedoms, 0) * pairs for freedoms, pairs in counts.items())

    def without(self, links: Sequence[int]) -> "Chain":
        kept = (replace(joint, links=tuple(n for n in joint.links if n not in links)) for joint in self.joints)
        return Chain(tuple(joint for joint in kept if joint.count > 0))

    @property
    def can_be_plane(self) -> bool:
        return all(joint.kind in _IN_PLANE for joint in self.joints)

    def idlers(self) -> list[int]:
        """The links that can spin with no effect: a roller on a moving link, and a rod between two balls."""
        found = []
        for link in self.moving:
            own = self.of(link)
            kinds = sorted(joint.kind for joint in own)
            is_carried = all(FRAME not in joint.links for joint in own if joint.kind == "revolute")
            if kinds == ["spherical"] * 2 or (kinds == ["cam", "revolute"] and is_carried):
                found.append(link)
        return found


def read_chain(section: Section) -> Chain:
    tables = section.sections("pair")
    if not 1 <= len(tables) <= MAX_PAIRS:
        raise InputError("structure.error.pairs", section.place("pair"), most=MAX_PAIRS)
    names = _free_names({table.text("name", "") for table in tables})
    joints: list[Joint] = []
    for table in tables:
        joints.append(_joint(table, table.text("name") if "name" in table else next(names), joints))
        if ("at" in table) != ("at" in tables[0]):
            raise InputError("structure.error.some_places", table.place("at"))
    chain = Chain(tuple(joints))
    if chain.detached:
        raise InputError("structure.error.detached", section.place("pair"), links=chain.detached)
    return chain


def _free_names(taken: set[str]) -> Iterator[str]:
    names = (f"{letter}{lap or ''}" for lap in count() for letter in ascii_uppercase if letter not in "IJW")
    return (name for name in names if name not in taken)


def _joint(table: Section, name: str, earlier: Sequence[Joint]) -> Joint:
    table.raw("links")
    kind, links = table.choice("kind"), tuple(map(int, table.numbers("links")))
    if len(set(links)) < max(len(links), 2) or (len(links) > 2 and kind != "revolute"):
        raise InputError("structure.error.links", table.place("links"))
    if not _NAME.fullmatch(name) or name in (joint.name for joint in earlier):
        raise InputError("structure.error.name", table.place("name"))
    for other in earlier:
        if len(shared := sorted(set(links) & set(other.links))) > 1:
            first, second, *_ = shared
            raise InputError("structure.error.twice", table.place("links"), first=first, second=second, pair=other.name)
    return Joint(name, kind, links, table.vector("at") if "at" in table else None)

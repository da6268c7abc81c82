"""A linkage at the file's position, for the edits that are made by pointing at it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sheetgen.base.errors import InputError
from sheetgen.catalogue.flips import has_choice
from sheetgen.catalogue.linkage import mechanism_of
from sheetgen.catalogue.overrides import value_at
from sheetgen.topics.linkage.mechanism import assembled
from sheetgen.topics.linkage.model import FRAME, Mechanism
from sheetgen.topics.linkage.pairs import Hinge
from sheetgen.topics.linkage.positions import assemble
from sheetgen.topics.linkage.structure import Group, Structure
from sheetgen.web.filetext import Path, Tables


@dataclass(frozen=True)
class Posed:
    mechanism: Mechanism
    structure: Structure
    branches: tuple[int, ...]

    @staticmethod
    def of(tables: Tables) -> "Posed":
        if "sizing" in tables:
            raise InputError("web.error.sized")
        own = assembled(mechanism_of(tables))
        return Posed(own.mechanism, own.structure, own.assembly.branches)

    @cached_property
    def _poses(self) -> dict[int, tuple[complex, complex]]:
        poses = assemble(self.mechanism, self.structure, self.branches, np.array([self.mechanism.drive.coordinate]))[0]
        return {link: (complex(pose.origin[0]), complex(pose.axis[0])) for link, pose in poses.items()}

    def axis(self, link: int) -> complex:
        return self._poses[link][1]

    def world(self, link: int, local: complex) -> complex:
        return self._poses[link][0] + self.axis(link) * local

    def local(self, link: int, place: complex) -> complex:
        return (place - self._poses[link][0]) / self.axis(link)

    @cached_property
    def places(self) -> dict[str, complex]:
        links = self.mechanism.links
        return {n: self.world(own[0], links[own[0]].points[n]) for n, own in self.mechanism.carriers.items()}

    @property
    def digits(self) -> int:
        """To which a drawn size is rounded."""
        return 2 - math.floor(math.log10(1.5 * self.mechanism.size))

    def carriers(self, point: str) -> list[int]:
        """In the order of attachment, so the first is the one that places it."""
        if point not in self.mechanism.carriers:
            raise InputError("web.error.changed")
        order = [FRAME, *self.structure.order]
        return sorted(self.mechanism.carriers[point], key=order.index)

    def group_of(self, link: int) -> Group | None:
        return next((group for group in self.structure.groups if link in group.links), None)

    def anchors(self, link: int) -> list[str]:
        """The hinges that place the link: those of its own group, or a crank's pivot."""
        pairs = group.pairs if (group := self.group_of(link)) else list(self.structure.inputs.values())
        hinges = (pair.point for pair in pairs if isinstance(pair, Hinge))
        return [name for name in dict.fromkeys(hinges) if link != FRAME and name in self.mechanism.links[link].points]

    def carried(self, point: str) -> list[int]:
        """The links that hang on the point and take no part in placing it."""
        owner, *others = self.carriers(point)
        group = self.group_of(owner)
        return [link for link in others if self.group_of(link) not in (group, None)]

    def hosts(self, point: str) -> list[int]:
        """The other links that what hangs on the point could hang on."""
        later, carriers = set(self.carried(point)), self.carriers(point)
        for group in self.structure.groups:
            if later & {*group.links, *group.bases}:
                later |= set(group.links)
        return [link for link in self.mechanism.links if later and link not in later and link not in carriers]


def points_path(link: int) -> Path:
    return ("frame",) if link == FRAME else ("link", str(link), "points")


def is_written(tables: Tables, link: int, point: str) -> bool:
    """False for a point that the program adds, such as the middle of a rod."""
    return value_at(tables, (*points_path(link), point)) is not None


def settle(tables: Tables, places: Mapping[str, complex], kept: Mapping[int, int]) -> None:
    """Writes down the assembly that is nearest to `places`; a group that they say nothing of takes that of `kept`."""
    mechanism = mechanism_of({key: value for key, value in tables.items() if key not in ("near", "assembly")})
    hints = {name: place for name, place in places.items() if name in mechanism.carriers}
    own = assembled(replace(mechanism, near=hints, assembly={n: b for n, b in kept.items() if n in mechanism.links}))
    posed = Posed(own.mechanism, own.structure, own.assembly.branches)
    picks: Tables = {}
    near: Tables = {}
    for group, branch in zip(own.structure.groups, posed.branches, strict=True):
        if len(group.links) > 2:
            # The numbers of its assemblies change with its sizes.
            inner = [pair.point for pair in group.pairs if set(pair.links) <= set(group.links)]
            near |= {name: rounded(posed.places[name], posed.digits + 1) for name in inner}
        elif has_choice(group):
            picks[str(min(group.links))] = branch
    for key, value in (("assembly", picks), ("near", near)):
        if value:
            tables[key] = value
        else:
            tables.pop(key, None)


def dyad_branches(posed: Posed) -> dict[int, int]:
    found = zip(posed.structure.groups, posed.branches, strict=True)
    return {min(group.links): branch for group, branch in found if len(group.links) == 2}


def larger_places(posed: Posed) -> dict[str, complex]:
    links = [link for group in posed.structure.groups if len(group.links) > 2 for link in group.links]
    return {
        name: posed.places[name] for link in links for name in posed.anchors(link) if posed.carriers(name)[0] in links
    }


def number(value: float, digits: int) -> float | int:
    own = round(value, digits)
    return int(own) if own == int(own) else own


def rounded(place: complex, digits: int) -> list[float | int]:
    return [number(place.real, digits), number(place.imag, digits)]

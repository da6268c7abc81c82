"""Mobility and redundant constraints; and in the plane, the replacing mechanism and its Assur groups."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.base.units import Unit
from sheetgen.topics.linkage.model import Drive, Link, Mechanism
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.structure import Structure, assur_structure
from sheetgen.topics.structure.chain import FRAME, HIGHER, Chain, Joint, read_chain
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

PLANE, WEDGES = 3, 4
"""Families."""


@dataclass(frozen=True)
class Replacement:
    """The link that stands for a higher pair."""

    joint: Joint
    link: int
    ends: tuple[str, ...]


@dataclass(frozen=True)
class StructureSolution:
    chain: Chain
    family: int
    is_plane: bool
    """Whether the links move in parallel planes and the pairs are counted so."""
    passive: tuple[int, ...]
    local: tuple[int, ...]
    drives: tuple[int, ...]
    mobility: int
    """The true one, local freedoms included."""
    replacing: Chain | None = None
    """Of lower pairs alone, with no passive link or local freedom."""
    replacements: tuple[Replacement, ...] = ()
    groups: Structure | None = None
    warnings: tuple[Message, ...] = ()

    @property
    def counted(self) -> int:
        """What its family's formula gives for the whole chain."""
        return self.chain.mobility(self.family, in_plane=self.is_plane)

    @property
    def redundant(self) -> int:
        return self.mobility - self.chain.mobility(0)

    def results(self) -> dict[str, Any]:
        chain, groups = self.chain, self.groups.groups if self.groups else ()
        return {
            "links": len(chain.moving),
            "pairs": [chain.counts()[freedoms] for freedoms in range(1, 6)],
            "contours": chain.contours,
            "family": self.family,
            "by_formula": {
                "plane": chain.mobility(PLANE, in_plane=True) if chain.can_be_plane else None,
                "family": self.counted,
                "space": chain.mobility(0),
            },
            "passive": list(self.passive),
            "local": list(self.local),
            "drives": list(self.drives),
            "mobility": self.mobility,
            "main_mobility": self.mobility - len(self.local),
            "redundant_constraints": self.redundant,
            "replacing_links": {each.joint.name: each.link for each in self.replacements},
            "groups": [
                {
                    "links": sorted(group.links),
                    "kind": group.kind,
                    "class": group.assur_class,
                    "order": len(group.outer),
                }
                for group in groups
            ],
            "class": max((group.assur_class for group in groups), default=1) if self.groups else None,
        }


def solve(variant: Variant, solved: Mapping[str, Any]) -> StructureSolution:
    section = variant.root.section("structure")
    chain = read_chain(section)
    passive, drives = (_links(section, key, chain.moving) for key in ("passive", "drives"))
    working = chain.without(passive)
    if len(working.moving) + len(passive) < len(chain.moving) or not working.joints or set(drives) & set(passive):
        raise InputError("structure.error.not_passive", section.place("passive"))
    if passive and (working.detached or working.mobility(0) <= chain.mobility(0)):
        raise InputError("structure.error.not_passive", section.place("passive"))
    family = _family(section, chain)
    is_plane = family == PLANE and chain.can_be_plane and not section.flag("spherical")
    idle = [link for link in working.idlers() if link not in drives]
    local = _links(section, "local", working.moving) if "local" in section else tuple(idle)
    main = working.mobility(family, in_plane=is_plane) - len(local)
    if not is_plane and not family:
        # The formula for space counts redundant constraints against the mobility, so it is only a lower bound.
        main = max(main, len(drives) or 1)
    if drives and len(drives) != main:
        phrase = "structure.error.drives" if main > 0 else "structure.error.rigid"
        raise InputError(phrase, section.place("drives"), mobility=main, count=len(drives))
    solution = StructureSolution(chain, family, is_plane, passive, local, drives, max(main, 0) + len(local))
    if main < 1:
        return replace(solution, warnings=(Message("structure.warning.rigid", mobility=main),))
    grounded = [n for n in working.moving if any(FRAME in j.links and j.kind not in HIGHER for j in working.of(n))]
    solution = replace(solution, drives=drives or tuple(n for n in grounded if n not in local)[:main])
    if not is_plane:
        return solution
    replacing, replacements = _replaced(_welded(working, local, section), max(chain.moving))
    solution = replace(solution, replacing=replacing, replacements=replacements)
    if len(solution.drives) < main or not set(solution.drives) <= set(grounded):
        return replace(solution, warnings=(Message("structure.warning.no_primary", mobility=main),))
    return replace(solution, groups=_groups(replacing, solution.drives))


def _links(section: Section, key: str, known: Sequence[int]) -> tuple[int, ...]:
    links = tuple(dict.fromkeys(map(int, section.numbers(key)))) if key in section else ()
    for link in links:
        if link not in known:
            raise InputError("linkage.error.unknown_link", section.place(key), link=link, links=[FRAME, *known])
    return links


def _family(section: Section, chain: Chain) -> int:
    if "family" in section:
        return section.integer("family")
    if all(joint.kind == "prismatic" for joint in chain.joints) and chain.contours:
        return WEDGES
    return PLANE if chain.can_be_plane or section.flag("spherical") else 0


def _welded(chain: Chain, rollers: Sequence[int], section: Section) -> Chain:
    """Each roller is fixed to the link that carries it."""
    for roller in rollers:
        pins = [joint for joint in chain.of(roller) if joint.kind not in HIGHER]
        if len(pins) != 1 or pins[0].kind != "revolute":
            raise InputError("structure.error.no_roller", section.place("local"), link=roller)
        carrier = next(link for link in pins[0].links if link != roller)
        moved = (
            replace(joint, links=tuple(dict.fromkeys(carrier if link == roller else link for link in joint.links)))
            for joint in chain.joints
        )
        chain = Chain(tuple(joint for joint in moved if joint.count))
    return chain


def _replaced(chain: Chain, last: int) -> tuple[Chain, tuple[Replacement, ...]]:
    """Each higher pair becomes a link with a hinge at each centre of curvature, or a slide on a flat face."""
    joints: list[Joint] = []
    replacements: list[Replacement] = []
    for joint in chain.joints:
        if joint.kind not in HIGHER:
            joints.append(joint)
            continue
        link, ends = last + len(replacements) + 1, tuple(_primed(joint.name, chain))
        joints.append(Joint(ends[0], "revolute", (joint.links[0], link)))
        joints.append(Joint(ends[1], "prismatic" if joint.kind == "flat_cam" else "revolute", (link, joint.links[1])))
        replacements.append(Replacement(joint, link, ends))
    return Chain(tuple(joints)), tuple(replacements)


def _primed(name: str, chain: Chain) -> Iterator[str]:
    free = (name + "'" * primes for primes in range(1, 6) if all(name + "'" * primes != j.name for j in chain.joints))
    yield from (next(free), next(free))


def _groups(chain: Chain, drives: Sequence[int]) -> Structure:
    hinges = [joint for joint in chain.joints if joint.kind == "revolute"]
    links = {n: Link(n, {joint.name: 0j for joint in hinges if n in joint.links}) for n in (FRAME, *chain.moving)}
    slides = tuple(Slide(j.links[0], j.name, j.links[1], 0j, 1 + 0j) for j in chain.joints if j.kind == "prismatic")
    sliders = {link for slide in slides if FRAME in slide.links for link in slide.links}
    first, *further = (Drive(link, 0, 0, unit=Unit.METRE if link in sliders else Unit.RADIAN) for link in drives)
    try:
        structure = assur_structure(Mechanism(links, slides, first, further_drives=tuple(further)))
        if structure.singles:
            raise structure.singles[0].refusal
    except InputError as error:
        cause = error.message.values.get("causes", error.message)
        raise InputError("structure.error.no_groups", "structure.pair", causes=cause) from None
    return structure

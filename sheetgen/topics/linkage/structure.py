"""From bodies and pairs to the crank and its Assur groups."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.linkage.higher_groups import MOST_LINKS, HigherGroup, find_higher_group
from sheetgen.topics.linkage.model import FRAME, Drive, Mechanism
from sheetgen.topics.linkage.pairs import Hinge, Pair, Slide, joined, mate
from sheetgen.topics.linkage.poses import Scalars

KINDS = ("RRR", "RRP", "RPR", "PRP", "RPP")


@dataclass(frozen=True)
class Dyad:
    """Two links and three pairs, in the order of `kind`: the first link's outer pair, the inner, the second's outer.

    In RPR the first link is the one that slides, and the second carries the guide.
    """

    links: tuple[int, int]
    pairs: tuple[Pair, Pair, Pair]

    @cached_property
    def kind(self) -> str:
        return "".join("R" if isinstance(pair, Hinge) else "P" for pair in self.pairs)

    @property
    def bases(self) -> tuple[int, int]:
        """The earlier links that it is attached to."""
        return mate(self.pairs[0], self.links[0]), mate(self.pairs[2], self.links[1])

    @property
    def outer(self) -> list[tuple[Pair, int]]:
        """Each pair with an earlier link, and the group's own link in it."""
        return list(zip(self.pairs[::2], self.links, strict=True))

    @property
    def assur_class(self) -> int:
        return 2

    @property
    def name(self) -> str:
        return "–".join(map(str, sorted(self.links)))

    @property
    def has_branches(self) -> bool:
        return self.kind.count("R") > 1


@dataclass(frozen=True)
class Single(HigherGroup):
    """One link on two pairs: a passive link or a wedge. It has a constraint too many, which must repeat others."""

    refusal: InputError = field(compare=False)
    """For when it does not."""
    is_wedge: bool = False
    """It closes a loop of slides, and takes up the motion that its bases have against each other."""

    @property
    def assur_class(self) -> int:
        return 1

    @property
    def kind(self) -> str:
        return "wedge" if self.is_wedge else "passive"


Group = Dyad | HigherGroup


@dataclass(frozen=True, eq=False)
class Reach:
    """A cylinder's position against the initial link's coordinate on one assembly, from dead point to dead point."""

    branch: int
    """Of the cylinder's group."""
    positions: Scalars
    """Rising."""
    coordinates: Scalars
    transmissions: Scalars
    """As `Closure.transmission`, from the cylinder to the initial link."""


@dataclass(frozen=True)
class Cylinder:
    """A drive between two moving links. The groups are those of the initial link that it moves."""

    slide: Slide
    group: int
    """The index of the group that has the slide. Its assembly is +1 if the position grows with the coordinate."""
    reach: Reach | None = None
    """Known once the assembly is chosen."""


@dataclass(frozen=True)
class Structure:
    crank: int
    """The input link, which may be a slider. With a cylinder, it is the link taken as the initial one."""
    pivot: Pair
    """Its pair with the frame."""
    groups: tuple[Group, ...]
    """In the order of attachment."""
    further_inputs: tuple[tuple[int, Pair], ...] = ()
    cylinder: Cylinder | None = None

    @property
    def inputs(self) -> dict[int, Pair]:
        """Each input link's pair with the frame, in the order of `Mechanism.drives`."""
        return {self.crank: self.pivot, **dict(self.further_inputs)}

    @property
    def order(self) -> list[int]:
        """Every link, in the order of attachment."""
        return [FRAME, *self.inputs, *(link for group in self.groups for link in sorted(group.links))]

    @property
    def pairs(self) -> list[Pair]:
        return [*self.inputs.values(), *(pair for group in self.groups for pair in group.pairs)]

    @property
    def mobility(self) -> int:
        """Chebyshev's formula, with the constraints that repeat others left out."""
        return 3 * (len(self.order) - 1) - 2 * len(self.pairs) + len(self.singles)

    @property
    def singles(self) -> list[Single]:
        return [group for group in self.groups if isinstance(group, Single)]

    @property
    def wheels(self) -> dict[int, Slide]:
        return {pair.link: pair for pair in self.pairs if isinstance(pair, Slide) and pair.radius}

    @property
    def is_determinate(self) -> bool:
        """Whether statics gives the forces in the pairs. On a wedge it gives those, but not where they act."""
        return all(single.is_wedge for single in self.singles)

    @property
    def is_unusual(self) -> bool:
        """Whether it is more than Assur groups of hinges and slides."""
        return bool(self.singles or self.wheels)

    @property
    def redundant_constraints(self) -> int:
        """Reshetov's formula."""
        return self.mobility - 6 * (len(self.order) - 1) + 5 * len(self.pairs)

    @property
    def translating(self) -> set[int]:
        """The links that never turn: the frame, and those joined to it through slides alone."""
        return joined([FRAME], (pair for pair in self.pairs if isinstance(pair, Slide) and not pair.radius))


def find_structure(mechanism: Mechanism) -> Structure:
    if mechanism.driven_slide:
        return cylinder_structures(mechanism, mechanism.driven_slide)[0]
    return assur_structure(mechanism)


def assur_structure(mechanism: Mechanism) -> Structure:
    """Of links and pairs alone, with every drive on the frame."""
    known, inputs = [FRAME], []
    for drive in mechanism.drives:
        inputs.append((drive.link, _support(mechanism, drive, known)))
        known.append(drive.link)
    return _built_on(mechanism, inputs)


def cylinder_structures(mechanism: Mechanism, slide: Slide) -> list[Structure]:
    """One for each link on the frame that can serve as the initial one; those nearest to the cylinder first."""
    if mechanism.further_drives:
        raise InputError("mechanism.error.cylinder_not_alone", "drive")
    found, refusal = [], None
    for link in sorted(set(mechanism.links) - {FRAME}):
        if len(pairs := mechanism.attachments(link, [FRAME])) != 1:
            continue
        try:
            structure = _built_on(mechanism, [(link, pairs[0])])
        except InputError as error:
            refusal = refusal or error
            continue
        index = next(i for i, group in enumerate(structure.groups) if slide in group.pairs)
        if all(isinstance(group, Dyad) for group in structure.groups[: index + 1]) and not structure.is_unusual:
            own = structure.groups[index]
            rank = link in slide.links, set(own.bases) != {FRAME, link}, index
            found.append((rank, replace(structure, cylinder=Cylinder(slide, index))))
    if not found:
        raise refusal or InputError("mechanism.error.no_lever", f"{mechanism.drive.key}.link")
    return [structure for _, structure in sorted(found, key=lambda pair: pair[0])]


def _built_on(mechanism: Mechanism, inputs: list[tuple[int, Pair]]) -> Structure:
    known, groups = [FRAME, *(link for link, _ in inputs)], []
    while len(known) < len(mechanism.links):
        group = next(_dyads(mechanism, known), None) or find_higher_group(mechanism, known)
        group = group or _single(mechanism, known)
        _check_wheels(mechanism, group)
        groups.append(group)
        known += sorted(group.links)
    return Structure(*inputs[0], tuple(groups), tuple(inputs[1:]))


def _single(mechanism: Mechanism, known: list[int]) -> Single:
    for link in sorted(set(mechanism.links) - set(known)):
        if len(pairs := mechanism.attachments(link, known)) == 2:
            bases = [mate(pair, link) for pair in pairs]
            slides = [slide for slide in mechanism.slides if set(slide.links) <= set(known) and not slide.radius]
            is_wedge = all(isinstance(pair, Slide) for pair in pairs) and bases[1] in joined(bases[:1], slides)
            if bases[0] != bases[1]:
                return Single((link,), tuple(pairs), _diagnosis(mechanism, known), is_wedge)
    raise _diagnosis(mechanism, known)


def _check_wheels(mechanism: Mechanism, group: Group) -> None:
    for pair in group.pairs:
        if isinstance(pair, Slide) and pair.radius:
            points, inner = mechanism.links[pair.link].points, group.pairs[1]
            if not isinstance(group, Dyad) or not isinstance(inner, Hinge) or points[inner.point] != points[pair.point]:
                raise InputError("mechanism.error.wheel_off_centre", f"link.{pair.link}", centre=pair.point)


def _support(mechanism: Mechanism, drive: Drive, known: list[int]) -> Pair:
    pairs = mechanism.attachments(drive.link, known)
    rolls = any(isinstance(pair, Slide) and pair.radius for pair in pairs)
    if len(pairs) == 1 and FRAME in pairs[0].links and (rolls or isinstance(pairs[0], Slide) == drive.sliding):
        return pairs[0]
    phrase = f"linkage.error.{'slider' if drive.sliding else 'crank'}_{'held' if len(pairs) > 1 else 'loose'}"
    if len(pairs) == 1 and FRAME in pairs[0].links and not drive.sliding:
        phrase = "linkage.error.crank_slides"
    raise InputError(phrase, f"{drive.key}.link", link=drive.link, pairs=[_described(pair) for pair in pairs])


def _between(mechanism: Mechanism, first: int, second: int, known: Collection[int]) -> list[Pair]:
    shared = [name for name in mechanism.links[first].points if name in mechanism.links[second].points]
    free = [name for name in shared if not any(link in known for link in mechanism.carriers[name])]
    hinges: list[Pair] = [Hinge(name, (second, first)) for name in free]
    return hinges + [slide for slide in mechanism.slides if set(slide.links) == {first, second}]


def _dyads(mechanism: Mechanism, known: list[int]) -> Iterator[Dyad]:
    outer = {link: mechanism.attachments(link, known) for link in sorted(mechanism.links) if link not in known}
    for first, second in combinations([link for link, pairs in outer.items() if len(pairs) == 1], 2):
        inner = _between(mechanism, first, second, known)
        if len(inner) != 1:
            continue
        group = Dyad((first, second), (outer[first][0], inner[0], outer[second][0]))
        if group.kind == "PPP":
            raise InputError("linkage.error.three_slides", "slide", group=group.name)
        guide_first = group.kind == "RPR" and inner[0].links[0] == second
        yield Dyad((second, first), group.pairs[::-1]) if group.kind not in KINDS or guide_first else group


def _described(pair: Pair) -> Message:
    if isinstance(pair, Hinge):
        return Message("linkage.error.hinge", point=pair.point, link=pair.links[1])
    return Message("linkage.error.slide", link=pair.link, on=pair.on)


def _diagnosis(mechanism: Mechanism, known: list[int]) -> InputError:
    """Why the links that are left form no group."""
    left = sorted(set(mechanism.links) - set(known))
    pairs = sum(len(links) - 1 for links in mechanism.carriers.values()) + len(mechanism.slides)
    moving = len(mechanism.links) - 1
    causes: list[Message] = []
    outer = {link: mechanism.attachments(link, known) for link in left}
    for link in left:
        shared = [name for name in mechanism.links[link].points if len(mechanism.carriers[name]) > 1]
        joints = len(shared) + sum(link in slide.links for slide in mechanism.slides)
        if len(outer[link]) > 1:
            causes.append(Message("linkage.error.link_held", link=link, pairs=list(map(_described, outer[link]))))
        elif joints < 2:
            alone = [name for name in mechanism.links[link].points if name not in shared]
            causes.append(Message("linkage.error.link_loose", link=link, count=joints, points=alone or "—"))
    for first, second in combinations(left, 2):
        if len(_between(mechanism, first, second, known)) > 1:
            causes.append(Message("linkage.error.links_welded", first=first, second=second))
    mobility = 3 * moving - 2 * pairs
    driven = len(mechanism.drives)
    if mobility == driven and not causes:
        return InputError("linkage.error.higher_class", "link", links=left, most=MOST_LINKS)
    general = Message("linkage.error.chain_loose" if mobility > driven else "linkage.error.chain_held", links=left)
    phrase = "uneven_mobility" if mobility == driven else "mobility" if driven == 1 else "mobility_two"
    values = {"moving": moving, "pairs": pairs, "mobility": mobility, "causes": causes or general}
    if (mobility, driven) == (2, 1):
        return InputError("linkage.error.second_drive", "link", refusal=Message("linkage.error.mobility", **values))
    return InputError(f"linkage.error.{phrase}", "link", **values)

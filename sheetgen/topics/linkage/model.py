"""A linkage as the file describes it: bodies and pairs. Points are complex numbers in their link's own axes."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit
from sheetgen.topics.linkage.load_model import Load
from sheetgen.topics.linkage.pairs import Hinge, Pair, Slide, mate

FRAME = 0


@dataclass(frozen=True)
class Body:
    """A link's own mass and what it carries, as the file gives them."""

    mass: float
    inertia: float
    centre: str
    by_weight: bool = False
    middle: tuple[str, ...] = ()
    """The two points that the centre is midway between, if it was given so."""
    rod: tuple[str, ...] = ()
    """The two ends, if the inertia is that of a uniform rod."""
    carried: Mapping[str, float] = field(default_factory=dict)
    """Point masses."""


@dataclass(frozen=True)
class Link:
    number: int
    points: Mapping[str, complex]
    mass: float = 0.0
    """This and the next two are of the link together with its point masses."""
    inertia: float = 0.0
    centre: str = ""
    name: str = ""
    """The user's word for it."""
    body: Body | None = None
    sides: Mapping[str, tuple[str, str, float, float]] = field(default_factory=dict)
    """For each point given as a triangle: the two other corners, and its distances from them."""
    found: tuple[str, ...] = ()
    """The centres of mass among `points` that were worked out, not given."""


@dataclass(frozen=True)
class Drive:
    """The link that the mechanism's coordinate belongs to: a crank's angle, or a slider's travel."""

    link: int
    coordinate: float
    speed: float
    acceleration: float = 0.0
    unit: Unit = Unit.RADIAN
    """Of the coordinate; the speed and the acceleration are that per second and per second squared."""
    key: str = "drive"
    """Its place in the file."""
    travel: tuple[float, float] | None = None
    """The coordinate at the start and at the end of its motion, if the file limits it."""
    timed: bool = True
    """False until a law of motion supplies the speed; `speed` is then only its sense, ±1."""
    turned: float | None = None
    """Degrees from position 0 of the cycle, if the angle was given so."""

    @property
    def sliding(self) -> bool:
        return self.unit is Unit.METRE


@dataclass(frozen=True)
class Piston:
    """A driving cylinder at one position."""

    slide: Slide
    drive: Drive
    first: float
    """This and the next are the derivatives of its position by the initial link's coordinate."""
    second: float


@dataclass(frozen=True)
class Mechanism:
    links: Mapping[int, Link]
    """The frame included."""
    slides: tuple[Slide, ...]
    drive: Drive
    loads: tuple[Load, ...] = ()
    gravity: float = 9.81
    near: Mapping[str, complex] = field(default_factory=dict)
    assembly: Mapping[int, int] = field(default_factory=dict)
    """The branch of the group that a link belongs to: +1 or −1 for a dyad, from 1 up for a larger group."""

    further_drives: tuple[Drive, ...] = ()
    """For a mobility above 1. They keep their positions when the first drive is moved."""
    cylinder: Piston | None = None
    """Only in a mechanism as it is drawn, where `drive` is the initial link that this cylinder moves."""
    rolled: Drive | None = None
    """Only as it is drawn: the given turning of a wheel whose centre `drive` moves."""
    driving: float | None = None
    """The drive's moment or force at the given position by the law of motion, signed as the balancing one."""
    flywheel: float = 0.0
    """The part of the crank's inertia that the law of motion added: the flywheel and the rotor."""

    @property
    def drives(self) -> tuple[Drive, ...]:
        return self.drive, *self.further_drives

    @property
    def moving(self) -> list[Link]:
        return [link for number, link in sorted(self.links.items()) if number != FRAME]

    @property
    def is_loaded(self) -> bool:
        return bool(self.loads) or any(link.mass or link.inertia for link in self.moving)

    @cached_property
    def carriers(self) -> dict[str, list[int]]:
        """The links that have each point, in rising order."""
        found: dict[str, list[int]] = {}
        for number, link in sorted(self.links.items()):
            for name in link.points:
                found.setdefault(name, []).append(number)
        return found

    @cached_property
    def size(self) -> float:
        """A typical length, against which "zero" is judged."""
        spans = [
            abs(p - next(iter(link.points.values()))) for link in self.links.values() for p in link.points.values()
        ]
        return max(spans, default=0.0) or max((abs(slide.through) for slide in self.slides), default=0.0) or 1.0

    @cached_property
    def memo(self) -> dict[object, Any]:
        """Numerical searches already made for this mechanism."""
        return {}

    def require_one_crank(self, key: str) -> None:
        """For the section or the key that asks for it."""
        if self.further_drives or self.drive.sliding:
            raise InputError("linkage.error.needs_crank", key)

    def require_one_drive(self, key: str) -> None:
        if self.further_drives:
            raise InputError("mechanism.error.needs_one_drive", key)

    @cached_property
    def driven_slide(self) -> Slide | None:
        """The pair of a drive that acts between two moving links."""
        own = [slide for slide in self.slides if self.drive.link in slide.links]
        if not self.drive.sliding or any(FRAME in slide.links for slide in own):
            return None
        return min(own, key=lambda slide: slide.link != self.drive.link, default=None)

    def is_centre(self, name: str) -> bool:
        """Whether the point is drawn as a centre of mass: it is named as one, or serves as one, and is no hinge."""
        first, *others = (self.links[link] for link in self.carriers[name])
        serves = first.centre == name and bool(first.mass or first.inertia)
        return not others and (serves or bool(re.fullmatch("S[0-9]+", name)))

    def attachments(self, link: int, known: Sequence[int]) -> list[Pair]:
        """The pairs of `link` with known links. A shared pin belongs to the link attached first."""
        pairs: list[Pair] = []
        for name in self.links[link].points:
            if owners := [other for other in self.carriers[name] if other in known]:
                pairs.append(Hinge(name, (link, min(owners, key=known.index))))
        return pairs + [s for s in self.slides if link in s.links and mate(s, link) in known]

    def guide_line(self, slide: Slide, link: int) -> tuple[complex, complex]:
        """A point and the direction of the slide's line, in the axes of either of its links."""
        if link == slide.link:
            return self.links[link].points[slide.point], slide.inward
        return slide.through, slide.direction

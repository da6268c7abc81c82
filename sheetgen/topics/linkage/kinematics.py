"""Velocities and accelerations, as exact derivatives with respect to the crank angle.

A link's motion is a twist: its angular rate, and the velocity of its point at the origin. Each pair adds a
known twist times one unknown rate, and the three pairs of a dyad must close the loop between two known links.
So every kind of dyad is the same three linear equations, solved by Cramer's rule.
A larger group has three such equations for each pair, solved together.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from sheetgen.topics.linkage.higher_groups import HigherGroup
from sheetgen.topics.linkage.model import FRAME, Mechanism
from sheetgen.topics.linkage.pairs import Hinge, Pair, Slide
from sheetgen.topics.linkage.poses import Pose, Poses, Scalars, Vectors, crosses, dots
from sheetgen.topics.linkage.structure import Dyad, Structure
from sheetgen.topics.linkage.uniform import is_uniform, is_zero, minus, plus, times, uniform


@dataclass(frozen=True)
class Twist:
    turn: Scalars
    shift: Vectors
    _latest: list[Vectors] = field(default_factory=list, init=False, repr=False, compare=False)

    def at(self, point: Vectors) -> Vectors:
        """Shared, so not to be changed in place: a point's velocity is asked for again with its acceleration."""
        if not self._latest or self._latest[0] is not point:
            self._latest[:] = point, plus(self.shift, self.turned(point))
        return self._latest[1]

    def turned(self, vector: Vectors) -> Vectors:
        """How a vector fixed in the link changes."""
        if is_uniform(self.turn):
            return 1j * self.turn.item(0) * vector
        change = self.turn * vector
        change *= 1j
        return change


@dataclass(frozen=True)
class Freedom:
    """What a pair allows: turning about `place` (`turn` is 1), or sliding along `place` (`turn` is 0)."""

    turn: float
    place: Vectors
    shift: Vectors
    run: complex = 0j
    """How fast `place` moves along the track of a wheel, for a unit rate."""

    def added(self, twist: Twist, rate: Scalars) -> Twist:
        return Twist(plus(twist.turn, rate) if self.turn else twist.turn, plus(twist.shift, rate * self.shift))

    def rate(self, before: Twist, after: Twist) -> Scalars:
        """The inverse of `added`."""
        return after.turn - before.turn if self.turn else dots(after.shift - before.shift, self.shift)

    def drift(self, carrier: Twist) -> Vectors:
        """How `shift` changes as either link of the pair carries it along."""
        return -1j * carrier.at(self.place) if self.turn else carrier.turned(self.place)


def freedom(mechanism: Mechanism, poses: Poses, pair: Pair) -> Freedom:
    if isinstance(pair, Hinge):
        link = pair.links[1]
        centre = poses[link].at(mechanism.links[link].points[pair.point])
        return Freedom(1.0, centre, times(-1j, centre))
    if pair.radius:
        contact = contact_point(mechanism, poses, pair)
        return Freedom(1.0, contact, -1j * contact, -pair.radius * pair.direction)
    along = times(pair.direction, poses[pair.on].axis)
    return Freedom(0.0, along, along)


def contact_point(mechanism: Mechanism, poses: Poses, wheel: Slide) -> Vectors:
    centre = poses[wheel.link].at(mechanism.links[wheel.link].points[wheel.point])
    return centre - 1j * wheel.direction * wheel.radius


class Loop:
    """The three freedoms of a dyad, and the first and last rows of the inverse of their matrix."""

    def __init__(self, freedoms: Sequence[Freedom]) -> None:
        self.freedoms = freedoms
        near, inner, far = freedoms
        self._rows = first, _ = _reciprocal(inner, far), _reciprocal(inner, near)
        determinant = (first.shift * near.shift).imag
        self._scale = 1 / (determinant - first.turn if near.turn else determinant)

    @property
    def duals(self) -> list[Twist]:
        """For each outer freedom, the wrench that does unit work on it and none on the other two."""
        scales = -self._scale, self._scale
        return [Twist(row.turn * k, row.shift.conjugate() * k) for row, k in zip(self._rows, scales, strict=True)]

    def rates(self, turn: Scalars, shift: Vectors) -> list[Scalars]:
        """Of the two outer pairs, when the far base has this twist against the near one."""
        if is_zero(turn):
            return [(row.shift * shift).imag * self._scale for row in self._rows]
        return [((row.shift * shift).imag - row.turn * turn) * self._scale for row in self._rows]


def _reciprocal(a: Freedom, b: Freedom) -> Twist:
    """The cross product of two freedoms: as a wrench, it does no work on either.

    Its vector is kept conjugate, so that a cross product with it is the imaginary part of one multiplication.
    """
    if a.turn and b.turn:
        mirrored = (a.shift - b.shift).conjugate()
        return Twist((mirrored * b.shift).imag, mirrored)
    return Twist(crosses(a.shift, b.shift), (b.turn * a.shift - a.turn * b.shift).conjugate())


class Network:
    """A larger group's equations: in each pair, first link's twist − second link's twist − rate · freedom is known.

    The unknowns are the links' twists and then the pairs' rates. The transposed system gives the reactions.
    """

    def __init__(self, group: HigherGroup, freedoms: Sequence[Freedom]) -> None:
        self.group, self.freedoms, self.width = group, freedoms, 3 * len(group.links)
        matrix = np.zeros((len(freedoms[0].shift), 3 * len(freedoms), self.width + len(freedoms)))
        for index, (pair, free) in enumerate(zip(group.pairs, freedoms, strict=True)):
            rows = matrix[:, 3 * index : 3 * index + 3]
            for sign, link in zip((1, -1), pair.links, strict=True):
                if link in group.links:
                    column = 3 * group.links.index(link)
                    rows[:, :, column : column + 3] = sign * np.eye(3)
            rows[:, :, self.width + index] = -triples([(np.full(len(matrix), free.turn), free.shift)])
        # One link on two pairs has an equation too many, which agrees with the rest.
        self.inverse = np.linalg.inv(matrix) if len(group.links) > 1 else np.linalg.pinv(matrix)

    def twists(self, bases: Mapping[int, Twist], drifts: Sequence[Vectors | float]) -> tuple[dict[int, Twist], Scalars]:
        """The twists of the group's links, and a row of rates for each pair."""
        sides = []
        for pair, drift in zip(self.group.pairs, drifts, strict=True):
            turn, shift = np.zeros(len(self.inverse)), np.zeros(len(self.inverse), complex) + drift
            for sign, link in zip((1, -1), pair.links, strict=True):
                if link in bases:
                    turn, shift = turn - sign * bases[link].turn, shift - sign * bases[link].shift
            sides.append((turn, shift))
        found = np.einsum("nij,nj->in", self.inverse, triples(sides))
        own = {n: Twist(found[3 * k], found[3 * k + 1] + 1j * found[3 * k + 2]) for k, n in enumerate(self.group.links)}
        return own, found[self.width :]


def triples(parts: Sequence[tuple[Scalars, Vectors]]) -> Scalars:
    """Twists or wrenches side by side, a row for each position."""
    return np.column_stack([column for scalar, vector in parts for column in (scalar, vector.real, vector.imag)])


@dataclass(frozen=True)
class LinkMotion:
    """`first` and `second` are the derivatives by the crank angle: the transfer functions."""

    pose: Pose
    first: Twist
    second: Twist

    def first_at(self, point: Vectors) -> Vectors:
        return self.first.at(point)

    def second_at(self, point: Vectors) -> Vectors:
        centripetal = self.first.turned(self.first.at(point))
        whole = centripetal if is_zero(self.second.turn) else centripetal + self.second.turned(point)
        return plus(self.second.shift, whole)


class _Standstill(LinkMotion):
    """The frame's motion, which needs no arithmetic."""

    def first_at(self, point: Vectors) -> Vectors:
        return self.first.shift if np.shape(point) == self.first.shift.shape else self.first.at(point)

    second_at = first_at


@dataclass(frozen=True)
class Motion:
    """The mechanism at N positions, with the crank's speed and acceleration at each.

    With two drives there is no one angle to differentiate by: time takes its place, at a "speed" of 1.
    """

    mechanism: Mechanism
    structure: Structure
    links: Mapping[int, LinkMotion]
    loops: tuple[Loop | Network, ...]
    crank_omega: Scalars | float
    crank_epsilon: Scalars | float

    def position(self, link: int, name: str) -> Vectors:
        return self.links[link].pose.at(self.mechanism.links[link].points[name])

    def along(self, slide: Slide) -> Vectors:
        return times(slide.direction, self.links[slide.on].pose.axis)

    def velocity(self, link: int, point: Vectors) -> Vectors:
        return times(self.crank_omega, self.links[link].first_at(point))

    def acceleration(self, link: int, point: Vectors) -> Vectors:
        motion = self.links[link]
        steady = times(self.crank_omega**2, motion.second_at(point))
        if not np.count_nonzero(self.crank_epsilon):
            return steady
        return plus(steady, times(self.crank_epsilon, motion.first_at(point)))

    def omega(self, link: int) -> Scalars:
        return self.crank_omega * self.links[link].first.turn

    def epsilon(self, link: int) -> Scalars:
        motion = self.links[link]
        return self.crank_omega**2 * motion.second.turn + self.crank_epsilon * motion.first.turn


def move(
    mechanism: Mechanism, structure: Structure, poses: Poses, omega: Scalars | float, epsilon: Scalars | float
) -> Motion:
    """`poses` must be sound (see `Closure.sound`) at every position."""
    count = len(poses[FRAME].axis)
    rest = Twist(uniform(0.0, count), uniform(0j, count))
    links: dict[int, LinkMotion] = {FRAME: _Standstill(poses[FRAME], rest, rest)}
    rates: list[tuple[Scalars | float, Scalars | float]] = [(1.0, 0.0)]
    if mechanism.further_drives:
        rates = [(omega, epsilon), *((drive.speed, drive.acceleration) for drive in mechanism.further_drives)]
        omega, epsilon = 1.0, 0.0
    for (link, pair), drive, own in zip(structure.inputs.items(), mechanism.drives, rates, strict=True):
        free = freedom(mechanism, poses, pair)
        if isinstance(pair, Slide) and pair.radius and drive.sliding:
            own = -own[0] / pair.radius, -own[1] / pair.radius
        first, second = (Twist(times(rate, uniform(free.turn, count)), times(rate, free.shift)) for rate in own)
        if free.run:
            second = Twist(second.turn, second.shift - 1j * free.run * own[0] ** 2)
        links[link] = LinkMotion(poses[link], first, second)
    loops: list[Loop | Network] = []
    for group in structure.groups:
        freedoms = [freedom(mechanism, poses, pair) for pair in group.pairs]
        if isinstance(group, Dyad):
            loops.append(loop := Loop(freedoms))
            links.update(_dyad_motion(group, loop, links, poses))
        else:
            loops.append(network := Network(group, freedoms))
            links.update(_network_motion(network, links, poses))
    motion = Motion(mechanism, structure, links, tuple(loops), omega, epsilon)
    return _by_position(motion, structure.cylinder.slide) if structure.cylinder else motion


def slide_rates(motion: Motion, slide: Slide) -> tuple[Scalars, Scalars]:
    """The two derivatives of how far the slide's point is along its guide."""
    block, guide, point = motion.links[slide.link], motion.links[slide.on], motion.position(slide.link, slide.point)
    first, second = block.first_at(point) - guide.first_at(point), block.second_at(point) - guide.second_at(point)
    return dots(first, motion.along(slide)), dots(second, motion.along(slide))


def _by_position(motion: Motion, slide: Slide) -> Motion:
    """From derivatives by the initial link's coordinate to those by a cylinder's position."""
    first, second = slide_rates(motion, slide)
    rate, bend = 1 / first, -second / first**3
    links = dict(motion.links)
    for number in links.keys() - {FRAME}:
        a, b = links[number].first, links[number].second
        twists = (
            Twist(a.turn * rate, a.shift * rate),
            Twist(b.turn * rate**2 + a.turn * bend, b.shift * rate**2 + a.shift * bend),
        )
        links[number] = LinkMotion(links[number].pose, *twists)
    return replace(motion, links=links)


def _dyad_motion(group: Dyad, loop: Loop, links: Mapping[int, LinkMotion], poses: Poses) -> dict[int, LinkMotion]:
    start, end = (links[base] for base in group.bases)
    near, inner, far = loop.freedoms

    def spanned(start: Twist, end: Twist, gap: Vectors) -> tuple[list[Scalars], Twist, Twist]:
        rates = loop.rates(minus(end.turn, start.turn), gap)
        first, second = near.added(start, rates[0]), far.added(end, rates[1])
        if not inner.turn:
            # Links joined by a slide turn as one; copying keeps a zero exactly zero.
            turn = second.turn
            first = Twist(turn, start.shift + (turn - start.turn) * near.shift)
        return rates, first, second

    def drifted(base: LinkMotion, free: Freedom, rate: Scalars) -> Twist:
        if free.run:
            return Twist(base.second.turn, times(-1j * free.run, rate**2))
        if isinstance(base, _Standstill):
            return base.second
        return Twist(base.second.turn, plus(base.second.shift, rate * free.drift(base.first)))

    rates, first, second = spanned(start.first, end.first, minus(end.first.shift, start.first.shift))
    near_base, far_base = drifted(start, near, rates[0]), drifted(end, far, rates[1])
    gap = minus(far_base.shift, near_base.shift) - inner.rate(first, second) * inner.drift(first)
    _, first_rate, second_rate = spanned(near_base, far_base, gap)
    a, b = group.links
    return {a: LinkMotion(poses[a], first, first_rate), b: LinkMotion(poses[b], second, second_rate)}


def _network_motion(network: Network, links: Mapping[int, LinkMotion], poses: Poses) -> dict[int, LinkMotion]:
    group = network.group
    bases = {base: links[base].first for base in group.bases}
    first, rates = network.twists(bases, [0.0] * len(group.pairs))
    drifts = [
        rate * free.drift((bases | first)[pair.links[0]])
        for pair, free, rate in zip(group.pairs, network.freedoms, rates, strict=True)
    ]
    second, _ = network.twists({base: links[base].second for base in group.bases}, drifts)
    return {link: LinkMotion(poses[link], first[link], second[link]) for link in group.links}

"""Reactions group by group, the balancing moment, and the same moment by Zhukovsky's lever."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from sheetgen.topics.linkage.kinematics import Freedom, Motion, Network, triples
from sheetgen.topics.linkage.loads import Applied, AppliedForce, AppliedMoment, Cause
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Pair, Slide
from sheetgen.topics.linkage.poses import Scalars, Vectors, crosses, dots
from sheetgen.topics.linkage.uniform import plus, uniform


@dataclass(frozen=True)
class Wrench:
    force: Vectors
    moment: Scalars
    """About the origin."""

    def __add__(self, other: "Wrench") -> "Wrench":
        return Wrench(self.force + other.force, self.moment + other.moment)

    def __sub__(self, other: "Wrench") -> "Wrench":
        return Wrench(self.force - other.force, self.moment - other.moment)

    def __neg__(self) -> "Wrench":
        return Wrench(-self.force, -self.moment)

    def about(self, point: Vectors) -> Scalars:
        return self.moment - crosses(point, self.force)

    def work(self, freedom: Freedom) -> Scalars:
        return self.moment * freedom.turn + dots(self.force, freedom.shift)


@dataclass(frozen=True)
class Reaction:
    """What link `source` exerts on link `on`. For a slide, `moment` is about the slide's point."""

    pair: Pair
    on: int
    source: int
    force: Vectors
    moment: Scalars


@dataclass(frozen=True)
class Equilibrium:
    loads: tuple[Applied, ...]
    reactions: tuple[Reaction, ...]
    """In the order of `Structure.pairs`, each on the first link that its pair names; none with a passive link."""
    balancing_moment: Scalars
    """For a driving slider, this and the next are the force along its guide, through the slide's point.

    For a cylinder they are the force between its two links, positive towards a greater position.
    """
    lever_moment: Scalars


def balance(motion: Motion, loads: Sequence[Applied]) -> Equilibrium:
    found = _by_groups(motion, loads)
    if not (cylinder := motion.structure.cylinder):
        return found
    # The cylinder's force is the one that leaves the initial link with nothing to balance.
    of_unit = _by_groups(motion, cylinder_forces(motion, cylinder.slide, np.ones(len(found.lever_moment))))
    force = -found.balancing_moment / of_unit.balancing_moment
    whole = _by_groups(motion, [*loads, *cylinder_forces(motion, cylinder.slide, force)])
    return Equilibrium(tuple(loads), whole.reactions, force, found.lever_moment)


def cylinder_forces(motion: Motion, slide: Slide, force: Scalars) -> list[Applied]:
    """On the rod at the slide's point, and back on the barrel at its point nearest to the axis.

    If that point is off the axis, a couple goes with it.
    """
    points, push = motion.mechanism.links[slide.on].points, force * motion.links[slide.link].pose.axis
    offsets = {name: ((place - slide.through) / slide.direction).imag for name, place in points.items()}
    noise = 1e-9 * motion.mechanism.size
    name = min(offsets, key=lambda name: max(abs(offsets[name]), noise))
    couple = [AppliedMoment(Cause.DRIVE, slide.on, -force * offsets[name])] if abs(offsets[name]) > noise else []
    on_rod = AppliedForce(Cause.DRIVE, slide.link, slide.point, push)
    return [*couple, on_rod, AppliedForce(Cause.DRIVE, slide.on, name, -push)]


def _by_groups(motion: Motion, loads: Sequence[Applied]) -> Equilibrium:
    structure = motion.structure
    count = len(motion.links[FRAME].pose.axis)
    nothing = Wrench(uniform(0j, count), uniform(0.0, count))
    acting, resultants = dict.fromkeys(motion.links, nothing), _resultants(loads)
    by_lever = lever_moment(motion, resultants)
    for load in resultants:
        if isinstance(load, AppliedForce):
            own = Wrench(load.value, crosses(motion.position(load.link, load.point), load.value))
            acting[load.link] = own if acting[load.link] is nothing else acting[load.link] + own
        else:
            acting[load.link] = Wrench(acting[load.link].force, acting[load.link].moment + load.value)
    reactions: list[Reaction] = []
    for group, loop in zip(structure.groups[::-1], motion.loops[::-1], strict=True):
        if isinstance(loop, Network):
            reactions[:0] = _network_reactions(motion, loop, acting)
            continue
        first, second = group.links
        # No reaction works on its own pair's freedom. That fixes the inner one, and the other two follow.
        near_work, far_work = acting[first].work(loop.freedoms[0]), -acting[second].work(loop.freedoms[2])
        near, far = loop.duals
        inner = Wrench(
            -1j * (near_work * near.shift + far_work * far.shift), near_work * near.turn + far_work * far.turn
        )
        on_first, on_second = inner - acting.pop(first), -(inner + acting.pop(second))
        for base, wrench in zip(group.bases, (on_first, on_second), strict=True):
            if base != FRAME:
                acting[base] -= wrench
        wrenches = ((first, on_first), (second, inner), (second, on_second))
        reactions[:0] = [_reaction(motion, pair, *on) for pair, on in zip(group.pairs, wrenches, strict=True)]
    crank, pair = acting[structure.crank], structure.pivot
    if isinstance(pair, Slide) and pair.radius:
        centre = motion.position(pair.link, pair.point)
        balancing = -crank.about(centre - 1j * pair.direction * pair.radius)
        if motion.mechanism.drive.sliding:
            balancing /= -pair.radius
            crank += Wrench(push := balancing * motion.along(pair), crosses(centre, push))
    elif isinstance(pair, Slide):
        along = motion.along(pair)
        balancing = -dots(crank.force, along)
        crank += Wrench(balancing * along, crosses(motion.position(pair.link, pair.point), balancing * along))
    else:
        balancing = -crank.about(motion.position(FRAME, pair.point))
    reactions.insert(0, _reaction(motion, pair, structure.crank, -crank))
    return Equilibrium(tuple(loads), tuple(reactions if structure.is_determinate else ()), balancing, by_lever)


def _resultants(loads: Sequence[Applied]) -> list[Applied]:
    """The same loads, with the forces at each point, such as a weight and an inertia force, added together."""
    forces: dict[tuple[int, str], AppliedForce] = {}
    for load in loads:
        if isinstance(load, AppliedForce):
            earlier = forces.get(place := (load.link, load.point))
            forces[place] = replace(load, value=plus(load.value, earlier.value)) if earlier else load
    return [*forces.values(), *(load for load in loads if not isinstance(load, AppliedForce))]


def _network_reactions(motion: Motion, network: Network, acting: dict[int, Wrench]) -> list[Reaction]:
    """Also passes the outer reactions on to the earlier links in `acting`."""
    group = network.group
    loads = triples([(acting[link].moment, acting[link].force) for link in group.links])
    found = -np.einsum("nij,ni->jn", network.inverse[:, : network.width], loads)
    reactions = []
    for pair, (moment, x, y) in zip(group.pairs, found.reshape(len(group.pairs), 3, -1), strict=True):
        wrench = Wrench(x + 1j * y, moment)
        acting[pair.links[0]] += wrench
        acting[pair.links[1]] -= wrench
        reactions.append(_reaction(motion, pair, pair.links[0], wrench))
    return reactions


def _reaction(motion: Motion, pair: Pair, on: int, wrench: Wrench) -> Reaction:
    wrench = wrench if on == pair.links[0] else -wrench
    sliding = isinstance(pair, Slide) and not pair.radius
    moment = wrench.about(motion.position(pair.links[0], pair.point)) if sliding else uniform(0.0, len(wrench.moment))
    return Reaction(pair, *pair.links, wrench.force, moment)


def lever_moment(motion: Motion, loads: Sequence[Applied]) -> Scalars:
    """The loads carried to the turned velocity plan, and their moments about its pole. No reaction enters."""
    total = np.zeros(len(motion.links[FRAME].pose.axis))
    for load in loads:
        link = motion.links[load.link]
        if isinstance(load, AppliedForce):
            # The moment of a force about the pole of the turned plan is its power on the plan itself.
            total += dots(link.first_at(motion.position(load.link, load.point)), load.value)
        else:
            total += load.value * link.first.turn
    return -total

"""Reactions, the balancing moment and pressure angles over the cycle."""

from dataclasses import dataclass

import numpy as np

from sheetgen.topics.cycle.turn import Sample, Turn
from sheetgen.topics.linkage.kinematics import Motion, freedom
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge, Slide
from sheetgen.topics.linkage.poses import Scalars, crosses, dots
from sheetgen.topics.linkage.statics import Reaction, balance
from sheetgen.topics.linkage.structure import Structure


@dataclass(frozen=True)
class Peak:
    value: float
    turned: float

    @staticmethod
    def of(values: Scalars, turned: Scalars, sign: int = 1) -> "Peak":
        """The greatest, or with `sign` −1 the least; of several that differ only by rounding, the first."""
        ranked = np.nan_to_num(sign * values, nan=-np.inf)
        index = int(np.argmax(ranked >= ranked.max() - 1e-10 * abs(ranked.max()) - 1e-12))
        return Peak(float(values[ranked.argmax()]) + 0.0, float(turned[index]))


@dataclass(frozen=True)
class Forces:
    reactions: tuple[Reaction, ...]
    known: np.ndarray
    """False at a change point, where statics does not determine the reactions."""
    balancing: Scalars

    @property
    def sizes(self) -> list[Scalars]:
        """NaN where they are not known."""
        return [np.where(self.known, np.abs(reaction.force), np.nan) for reaction in self.reactions]


def forces_at(sample: Sample) -> Forces:
    equilibrium = balance(sample.motion, sample.loads)
    # The lever uses no reaction, so it holds at a change point too.
    return Forces(equilibrium.reactions, ~sample.turn.course.at_change_point(sample.angles), equilibrium.lever_moment)


def unbounded_reactions(turn: Turn) -> list[bool]:
    """For each pair, whether its reaction grows without limit towards a change point."""
    growing = np.zeros(len(turn.course.structure.pairs), dtype=bool)
    for point in turn.course.change_points:
        for lap in range(turn.turns // turn.course.turns):
            offsets = lap * turn.period + np.array([-0.005, 0.005, -0.02, 0.02])
            sizes = np.array(forces_at(turn.at(turn.turned_to(point.angle) + offsets)).sizes)
            growing |= (sizes[:, :2] > 1.2 * sizes[:, 2:] + 1e-6).any(axis=1)
    return list(map(bool, growing))


def pressure_angles(motion: Motion) -> dict[tuple[int, ...], Scalars]:
    """In degrees, for each two-link group: between the force on its driven link and the velocity of that point.

    The force is the one that the other link would pass on if it carried no load of its own.
    """
    poses = {number: link.pose for number, link in motion.links.items()}
    angles = {}
    for group in motion.structure.groups:
        if len(group.links) == 2 and set(group.bases) != {FRAME}:
            near, inner, far = (freedom(motion.mechanism, poses, pair) for pair in group.pairs)
            at = inner.place if inner.turn else near.place
            force = at - near.place if near.turn and inner.turn else 1j * (near if inner.turn else inner).place
            way = 1j * (at - far.place) if far.turn else far.place
            sine, cosine = np.abs(crosses(force, way)), np.abs(dots(force, way))
            angles[tuple(sorted(group.links))] = np.degrees(np.arctan2(sine * (sine > 1e-9 * cosine), cosine))
    if slide := motion.mechanism.driven_slide:
        angles[tuple(sorted(slide.links))] = _cylinder_pressure(motion, slide)
    return angles


def _cylinder_pressure(motion: Motion, slide: Slide) -> Scalars:
    """Between the line of its two pins and the velocity of the one against the link that carries the other."""
    outer = [p for link in slide.links for p in motion.structure.pairs if link in p.links and isinstance(p, Hinge)]
    bases = [next(link for link in pair.links if link not in slide.links) for pair in (outer[0], outer[-1])]
    near, far = (motion.position(base, pair.point) for base, pair in zip(bases, (outer[0], outer[-1]), strict=True))
    way = motion.links[bases[0]].first_at(near) - motion.links[bases[1]].first_at(near)
    if bases[0] == FRAME:
        way = motion.links[bases[1]].first_at(far)
    return np.degrees(np.arctan2(np.abs(crosses(far - near, way)), np.abs(dots(far - near, way))))


def usual_pressure_limit(structure: Structure, links: tuple[int, ...]) -> float:
    """Less for a driven link that slides than for one that turns."""
    group = next(group for group in structure.groups if tuple(sorted(group.links)) == links)
    return 30.0 if isinstance(group.pairs[-1], Slide) else 45.0

"""The closure equations of a group of four links or more, and the search for all their solutions.

The links hang from the known ones on a tree of pairs that takes in every slide. A hinge of the tree gives one unknown,
the angle of the link beyond it, and a slide gives its travel in mechanism sizes. Each hinge left out must close.
"""

import math
from dataclasses import dataclass

import numpy as np

from sheetgen.geometry import bearing
from sheetgen.topics.linkage.higher_groups import HigherGroup
from sheetgen.topics.linkage.model import Hinge, Mechanism, Pair, Slide, joined, mate
from sheetgen.topics.linkage.poses import Closure, Pose, Poses, Scalars, Vectors

CLOSED = 1e-12
"""The largest gap of a closed hinge, in mechanism sizes."""
_STARTS = {4: 400, 6: 1500, 8: 5000}
_SEARCH_STEPS = 70
_PATIENCE = 10
_FAR_FROM_CLOSED = 1e-3
"""A start is given up if its gap is over this, and has not halved in `_PATIENCE` steps."""
_DISTINCT = 1e-5


@dataclass(frozen=True)
class _Hung:
    """A link's pose, and its derivatives by each unknown."""

    pose: Pose
    shifts: Vectors
    turns: Scalars

    def at(self, local: complex) -> tuple[Vectors, Vectors]:
        if not local:
            return self.pose.origin, self.shifts
        arm = self.pose.axis * local
        return self.pose.origin + arm, self.shifts + 1j * arm[:, None] * self.turns


class Contours:
    def __init__(self, mechanism: Mechanism, group: HigherGroup) -> None:
        self.mechanism, self.group = mechanism, group
        self.tree: list[tuple[Pair, int]] = []
        self.cut = sorted(group.pairs, key=lambda pair: isinstance(pair, Hinge))
        while len(self.tree) < len(group.links):
            reached = joined(group.bases, (pair for pair, _ in self.tree))
            self.tree.append(next((p, n) for p in self.cut for n in p.links if set(p.links) - reached == {n}))
            self.cut.remove(self.tree[-1][0])
        self.turning = np.array([isinstance(pair, Hinge) for pair, _ in self.tree])

    def _hang(self, bases: Poses, unknowns: Scalars) -> dict[int, _Hung]:
        links, size, own = self.mechanism.links, self.mechanism.size, np.eye(len(self.tree))
        hung = {base: _Hung(bases[base], np.zeros_like(own[:1], complex), 0 * own[0]) for base in self.group.bases}
        for index, (pair, link) in enumerate(self.tree):
            holder = mate(pair, link)
            if isinstance(pair, Slide):
                (through, direction), (local, inward) = (self.mechanism.guide_line(pair, n) for n in (holder, link))
                along, turns = hung[holder].pose.axis * direction, hung[holder].turns
                place, shifts = hung[holder].at(through)
                place = place + size * along * unknowns[:, index]
                shifts = shifts + size * along[:, None] * (own[index] + 1j * unknowns[:, index, None] * turns)
                axis = np.broadcast_to(along / inward, place.shape)
            else:
                place, shifts = hung[holder].at(links[holder].points[pair.point])
                local, axis, turns = links[link].points[pair.point], np.exp(1j * unknowns[:, index]), own[index]
            hung[link] = _Hung(Pose(place - axis * local, axis), shifts - (1j * local * turns) * axis[:, None], turns)
        return hung

    def equations(self, bases: Poses, unknowns: Scalars) -> tuple[Scalars, Scalars]:
        """The gaps along x and y in mechanism sizes, and their Jacobian, for each row of `unknowns`."""
        return self._gaps(self._hang(bases, unknowns), *unknowns.shape)

    def _gaps(self, hung: dict[int, _Hung], count: int, width: int) -> tuple[Scalars, Scalars]:
        rows = np.empty((count, len(self.cut), width + 1), complex)
        for index, pair in enumerate(self.cut):
            first, second = (hung[link].at(self.mechanism.links[link].points[pair.point]) for link in pair.links)
            rows[:, index, 0], rows[:, index, 1:] = first[0] - second[0], first[1] - second[1]
        real = np.concatenate([rows.real, rows.imag], axis=1) / self.mechanism.size
        return real[:, :, 0], real[:, :, 1:]

    def correction(self, bases: Poses, unknowns: Scalars, damping: float = 0.0) -> tuple[Scalars, Scalars]:
        """Newton's step, damped in proportion to the gap, and the gap that it starts from."""
        gaps, jacobian = self.equations(bases, unknowns)
        gap, transposed = np.linalg.norm(gaps, axis=1), jacobian.transpose(0, 2, 1)
        normal = transposed @ jacobian
        ridge = damping * gap + 1e-15 * (1 + np.trace(normal, axis1=1, axis2=2))
        normal += ridge[:, None, None] * np.eye(len(self.tree))
        return -np.linalg.solve(normal, transposed @ gaps[:, :, None])[:, :, 0].astype(float), gap

    def closure(self, bases: Poses, unknowns: Scalars) -> Closure:
        hung = self._hang(bases, unknowns)
        gaps, jacobian = self._gaps(hung, *unknowns.shape)
        columns = jacobian / np.maximum(np.linalg.norm(jacobian, axis=1, keepdims=True), 1e-3)
        # For a dyad this measure would be the sine of the transmission angle, when that is small.
        least = np.minimum(math.sqrt(2) * np.linalg.svd(columns, compute_uv=False)[:, -1], 1.0)
        poses = tuple(hung[link].pose for link in self.group.links)
        return Closure(poses, np.linalg.norm(gaps, axis=1) * self.mechanism.size, least)

    def apartness(self, first: Scalars, second: Scalars) -> Scalars:
        """How far apart two sets of unknowns are, whole turns aside."""
        change = first - second
        return np.asarray(np.abs(np.where(self.turning, (change + math.pi) % math.tau - math.pi, change)).max(axis=-1))

    def assemblies(self, bases: Poses) -> list[Scalars]:
        """Every solution at one position, by the rising angles of the links; if none, the nearest miss alone."""
        key = (self.group, *(part.tobytes() for n in self.group.bases for part in (bases[n].origin, bases[n].axis)))
        if key not in self.mechanism.memo:
            self.mechanism.memo[key] = sorted(self._search(bases), key=lambda found: self._rank(bases, found))
        return list(self.mechanism.memo[key])

    def _search(self, bases: Poses) -> list[Scalars]:
        width = len(self.tree)
        # Multiples of the roots of primes spread the starts evenly, and the same way on every machine.
        spread = np.outer(np.arange(1, _STARTS[width] + 1), np.sqrt([2, 3, 5, 7, 11, 13, 17, 19][:width])) % 1
        unknowns = (spread - 0.5) * math.tau
        gaps, active = np.ones(len(unknowns)), np.arange(len(unknowns))
        to_beat, improved = np.full(len(unknowns), np.inf), np.zeros(len(unknowns), int)
        for count in range(_SEARCH_STEPS):
            step, gaps[active] = self.correction(bases, unknowns[active], 0.02 if count < _SEARCH_STEPS / 2 else 0.0)
            reach = np.abs(step / np.where(self.turning, 1, 1 + np.abs(unknowns[active]))).max(axis=1)
            unknowns[active] += step / np.maximum(reach / 0.7, 1)[:, None]
            better = active[gaps[active] < np.maximum(to_beat[active], _FAR_FROM_CLOSED)]
            to_beat[better], improved[better] = gaps[better] / 2, count
            if not len(active := active[(gaps[active] > CLOSED / 100) & (count - improved[active] < _PATIENCE)]):
                break
        left = unknowns[gaps < CLOSED]
        found: list[Scalars] = []
        # A group that can move with its bases held has no end of solutions; a few show that it is at a dead point.
        while len(left) and len(found) < 3**width:
            found.append(left[:1])
            left = left[self.apartness(left, left[0]) > _DISTINCT]
        if found:
            return found
        for _ in range(_SEARCH_STEPS):
            step, gaps = self.correction(bases, unknowns, 1.0)
            unknowns = unknowns + step
        return [unknowns[[np.argmin(gaps)]]]

    def _rank(self, bases: Poses, unknowns: Scalars) -> list[float]:
        hung = self._hang(bases, unknowns)
        angles = [round(bearing(complex(hung[link].pose.axis[0])), 6) % 360 for link in self.group.links]
        return [*angles, *unknowns[0, ~self.turning]]

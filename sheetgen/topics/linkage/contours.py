"""The closure equations of a group of four links or more, and the search for all their solutions.

The links hang from the known ones on a tree of pairs that takes in every slide. A hinge of the tree gives one unknown,
the angle of the link beyond it, and a slide gives its travel in mechanism sizes. Each hinge left out must close.

Every point is a sum of a few terms with constant coefficients: for an angle its unit vector, for a travel that times
the unit vector which its guide turns with, and then each base's origin and axis. So are the gaps and their derivatives.
"""

import math

import numpy as np

from sheetgen.base.geometry import bearing
from sheetgen.topics.linkage.higher_groups import HigherGroup
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.pairs import Hinge, Pair, Slide, joined, mate
from sheetgen.topics.linkage.poses import Closure, Pose, Poses, Scalars, Vectors

CLOSED = 1e-12
"""The largest gap of a closed hinge, in mechanism sizes."""
_STARTS = {4: 400, 6: 1500, 8: 5000}
_SEARCH_STEPS = 70
_PATIENCE = 10
_FAR_FROM_CLOSED = 1e-3
"""A start is given up if its gap is over this, and has not halved in `_PATIENCE` steps."""
_DISTINCT = 1e-5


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
        self._directions: dict[int, int] = {}
        """For each slide's term, the term that it points along."""
        self._hung = self._hang()
        self._matrix = self._coefficients()

    def _hang(self) -> dict[int, Pose]:
        """Each link's pose with a row for each term, not for each position: the coefficients of that term."""
        links, width = self.mechanism.links, len(self.tree)
        term = np.eye(width + 2 * len(self.group.bases), dtype=complex)
        hung = {base: Pose(*term[width + 2 * k : width + 2 * k + 2]) for k, base in enumerate(self.group.bases)}
        for index, (pair, link) in enumerate(self.tree):
            holder = hung[number := mate(pair, link)]
            if isinstance(pair, Slide):
                (through, direction), (local, inward) = (self.mechanism.guide_line(pair, n) for n in (number, link))
                self._directions[index] = turns_with = int(np.flatnonzero(holder.axis)[0])
                along = holder.axis * direction
                place = holder.at(through) + self.mechanism.size * along[turns_with] * term[index]
                axis = along / inward
            else:
                place = holder.at(links[number].points[pair.point])
                local, axis = links[link].points[pair.point], term[index]
            hung[link] = Pose(place - axis * local, axis)
        return hung

    def _coefficients(self) -> Scalars:
        """From the terms' real and imaginary parts to those of each cut hinge's gap, with its derivatives after it."""
        links = self.mechanism.links
        ends = [[self._hung[n].at(links[n].points[pair.point]) for n in pair.links] for pair in self.cut]
        gaps = np.column_stack([first - second for first, second in ends]) / self.mechanism.size
        rows = np.zeros((*gaps.shape, 1 + len(self.tree)), complex)
        rows[:, :, 0] = gaps
        for index in range(len(self.tree)):
            if index in self._directions:
                rows[self._directions[index], :, 1 + index] = gaps[index]
            else:
                turned = [index, *(slide for slide, along in self._directions.items() if along == index)]
                rows[turned, :, 1 + index] = 1j * gaps[turned]
        by_part = np.stack([rows, 1j * rows], axis=1)
        return np.concatenate([by_part.real, by_part.imag], axis=2).reshape(2 * len(gaps), -1)

    def _terms(self, bases: Poses, unknowns: Scalars) -> Vectors:
        count, width = unknowns.shape
        terms = np.empty((count, width + 2 * len(self.group.bases)), complex)
        terms.real[:, :width], terms.imag[:, :width] = np.cos(unknowns), np.sin(unknowns)
        for k, base in enumerate(self.group.bases):
            terms[:, width + 2 * k], terms[:, width + 2 * k + 1] = bases[base].origin, bases[base].axis
        for slide, along in self._directions.items():
            terms[:, slide] = unknowns[:, slide] * terms[:, along]
        return terms

    def _poses(self, terms: Vectors) -> tuple[Pose, ...]:
        return tuple(Pose(terms @ self._hung[n].origin, terms @ self._hung[n].axis) for n in self.group.links)

    def equations(self, bases: Poses, unknowns: Scalars) -> tuple[Scalars, Scalars]:
        """The gaps along x and y in mechanism sizes, and their Jacobian, for each row of `unknowns`."""
        return self._gaps(self._terms(bases, unknowns))

    def _gaps(self, terms: Vectors) -> tuple[Scalars, Scalars]:
        rows = (terms.view(np.float64) @ self._matrix).reshape(len(terms), 2 * len(self.cut), 1 + len(self.tree))
        return rows[:, :, 0], rows[:, :, 1:]

    def correction(self, bases: Poses, unknowns: Scalars, damping: float = 0.0) -> tuple[Scalars, Scalars]:
        """Newton's step, damped in proportion to the gap, and the gap that it starts from."""
        gaps, jacobian = self.equations(bases, unknowns)
        gap, transposed = np.linalg.norm(gaps, axis=1), jacobian.transpose(0, 2, 1)
        normal = transposed @ jacobian
        ridge = damping * gap + 1e-15 * (1 + np.trace(normal, axis1=1, axis2=2))
        normal += ridge[:, None, None] * np.eye(len(self.tree))
        return -np.linalg.solve(normal, transposed @ gaps[:, :, None])[:, :, 0].astype(float), gap

    def closure(self, bases: Poses, unknowns: Scalars) -> Closure:
        terms = self._terms(bases, unknowns)
        gaps, jacobian = self._gaps(terms)
        columns = jacobian / np.maximum(np.linalg.norm(jacobian, axis=1, keepdims=True), 1e-3)
        # For a dyad this measure would be the sine of the transmission angle, when that is small.
        least = np.minimum(math.sqrt(2) * np.linalg.svd(columns, compute_uv=False)[:, -1], 1.0)
        return Closure(self._poses(terms), np.linalg.norm(gaps, axis=1) * self.mechanism.size, least)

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
        angles = [round(bearing(complex(pose.axis[0])), 6) % 360 for pose in self._poses(self._terms(bases, unknowns))]
        return [*angles, *unknowns[0, ~self.turning]]

"""The balance of every link, with friction that depends on the reactions being sought.

By hand, one solves without friction, works out the friction from those reactions, and solves again. That may
diverge although the mechanism runs, so it cannot prove self-locking. The exact answer comes from Newton's method,
group by group, as the coefficients are raised from zero: the mechanism jams where that solution ends.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from sheetgen.base.geometry import cross
from sheetgen.topics.friction.contacts import Contact, Effort, Loaded, Unknowns
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.topics.linkage.structure import Structure

_LONGEST_STEP, _SHORTEST_STEP = 1 / 16, 1e-6
_NEWTON_STEPS = 40
_TOLERANCE = 1e-13


@dataclass(frozen=True)
class State:
    pairs: tuple[Loaded, ...]
    balancing: float
    """What the drive must apply."""


@dataclass(frozen=True)
class Jam:
    links: tuple[int, ...]
    """The group that no effort of the drive can move."""
    share: float
    """The share of the given coefficients at which that begins."""


class Balance:
    """Three equations for each moving link; two unknowns for each pair, and last the drive's effort."""

    def __init__(
        self,
        structure: Structure,
        contacts: Sequence[Contact],
        loads: Iterable[tuple[int, Effort]],
        drive: Effort,
        size: float,
    ) -> None:
        self._contacts, self._size = contacts, size
        self._row = {link: 3 * index for index, link in enumerate(structure.order[1:])}
        self._origin = drive.at
        columns = [self._between(contact, unit) for contact in contacts for unit in contact.supports]
        self._matrix = np.column_stack([*columns, self._on(structure.crank, drive)])
        self._loads = sum((self._on(link, load) for link, load in loads), np.zeros(len(self._matrix)))
        self._blocks: list[tuple[tuple[int, ...], list[int]]] = []
        for links, pairs in [((structure.crank,), [structure.pivot]), *((g.links, g.pairs) for g in structure.groups)]:
            own = [2 * index + k for index, contact in enumerate(contacts) if contact.pair in pairs for k in (0, 1)]
            self._blocks.insert(0, (tuple(sorted(links)), own if self._blocks else [*own, len(columns)]))

    def _on(self, link: int, effort: Effort) -> Scalars:
        column = np.zeros(3 * len(self._row))
        if link in self._row:
            moment = effort.couple + cross(effort.at - self._origin, effort.force)
            column[self._row[link] : self._row[link] + 3] = effort.force.real, effort.force.imag, moment / self._size
        return column

    def _between(self, contact: Contact, effort: Effort) -> Scalars:
        first, second = contact.pair.links
        return self._on(first, effort) - self._on(second, effort)

    def _drags(self, share: float) -> Scalars:
        return np.column_stack([self._between(contact, contact.drag(share)) for contact in self._contacts])

    def _unknowns(self, values: Scalars) -> list[tuple[Contact, Unknowns]]:
        return [(c, (float(values[2 * i]), float(values[2 * i + 1]))) for i, c in enumerate(self._contacts)]

    def _pressures(self, values: Scalars) -> Scalars:
        return np.array([contact.pressure(unknowns) for contact, unknowns in self._unknowns(values)])

    def _state(self, values: Scalars, pressures: Scalars) -> State:
        values = np.where(np.abs(values) > 1e-13 * np.abs(values).max(), values, 0.0)
        pairs = zip(self._unknowns(values), pressures.tolist(), strict=True)
        return State(tuple(Loaded(*pair, pressure) for pair, pressure in pairs), float(values[-1]))

    def _solved(self, drags: Scalars, pressures: Scalars) -> Scalars:
        return np.asarray(np.linalg.solve(self._matrix, -self._loads - drags @ pressures), dtype=float)

    def approximations(self) -> Iterator[State]:
        """The first has no friction, and each later one takes it from the one before."""
        drags, pressures = self._drags(1.0), np.zeros(len(self._contacts))
        while True:
            values = self._solved(drags, pressures)
            yield self._state(values, pressures)
            pressures = self._pressures(values)

    def exact(self) -> State | Jam:
        values = self._solved(self._drags(0.0), np.zeros(len(self._contacts)))
        share, step = 0.0, _LONGEST_STEP
        while share < 1:
            trial, target = values.copy(), min(1.0, share + step)
            drags = self._drags(target)
            stuck = next((links for links, own in self._blocks if not self._settle(trial, drags, links, own)), None)
            if stuck is None:
                values, share, step = trial, target, min(2 * step, _LONGEST_STEP)
            elif (step := step / 4) < _SHORTEST_STEP / 4:
                return Jam(stuck, share)
        return self._state(values, self._pressures(values))

    def _settle(self, values: Scalars, drags: Scalars, links: tuple[int, ...], own: list[int]) -> bool:
        """Improve one group's unknowns in place, those of the later groups being final."""
        rows = [self._row[link] + k for link in links for k in range(3)]
        plain, rubbing = self._matrix[rows], drags[rows]
        orientation = np.linalg.det(plain[:, own])
        jacobian = plain[:, own]
        for _ in range(_NEWTON_STEPS):
            residual = plain @ values + rubbing @ self._pressures(values) + self._loads[rows]
            if np.abs(residual).max() <= _TOLERANCE * np.abs(values).max():
                # Past a change of sign lies a balance that the mechanism cannot reach.
                return bool(np.linalg.det(jacobian) / orientation > 0)
            jacobian = plain.copy()
            for index, (contact, unknowns) in enumerate(self._unknowns(values)):
                jacobian[:, 2 * index : 2 * index + 2] += np.outer(rubbing[:, index], contact.gradient(unknowns))
            jacobian = jacobian[:, own]
            if abs(np.linalg.det(jacobian) / orientation) < 1e-9:
                return False
            values[own] -= np.linalg.solve(jacobian, residual)
        return False

"""The linkage's forces with friction, its losses and its efficiency, at the drive's angle."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from functools import cached_property
from itertools import islice
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.base.geometry import dot
from sheetgen.topics.friction.contacts import Contact, Effort, Loaded, Pin
from sheetgen.topics.friction.equilibrium import Balance, Jam, State
from sheetgen.topics.friction.problems.solution import SOLVERS, Problems, solve_problems
from sheetgen.topics.friction.reading import read_contacts
from sheetgen.topics.linkage.kinematics import Motion
from sheetgen.topics.linkage.loads import Applied, AppliedForce
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.variant.model import Variant

SETTLED = 1e-3
"""Approximations end once every reaction is within this share of the exact one."""
_MOST_APPROXIMATIONS = 6


class Regime(StrEnum):
    DRIVING = auto()
    """The drive works against the loads."""
    DRIVEN = auto()
    """The loads work, and the drive takes what friction leaves."""
    IDLE = auto()
    """The loads do no work."""
    SELF_LOCKING = auto()
    """The loads work, but friction takes it all: they cannot move the mechanism unaided."""
    JAMMED = auto()
    """No effort of the drive can move the mechanism."""


@dataclass(frozen=True)
class Running:
    """A mechanism that has a balance. Powers are in watts."""

    state: State
    approximations: Sequence[State]
    settled: bool
    """Whether the last of them agrees with `state`."""
    input_power: float
    load_powers: Sequence[float]
    """What each load takes from the mechanism, weights and inertia included."""

    @property
    def useful_power(self) -> float:
        total = math.fsum(self.load_powers)
        return total if abs(total) > 1e-9 * max(map(abs, self.load_powers), default=0.0) + 1e-10 else 0.0

    @property
    def friction_power(self) -> float:
        return math.fsum(pair.loss for pair in self.state.pairs)

    @property
    def regime(self) -> Regime:
        if self.useful_power >= 0:
            return Regime.DRIVING if self.useful_power else Regime.IDLE
        return Regime.DRIVEN if self.input_power < 0 else Regime.SELF_LOCKING

    @property
    def efficiency(self) -> float:
        if self.regime is Regime.DRIVING:
            return self.useful_power / self.input_power
        return self.input_power / self.useful_power if self.regime is Regime.DRIVEN else 0.0


@dataclass(frozen=True)
class FrictionSolution:
    linkage: LinkageSolution
    contacts: Sequence[Contact]
    outcome: Running | Jam

    @property
    def regime(self) -> Regime:
        return Regime.JAMMED if isinstance(self.outcome, Jam) else self.outcome.regime

    @cached_property
    def warnings(self) -> tuple[Message, ...]:
        outcome = self.outcome
        if isinstance(outcome, Jam):
            return (Message("friction.warning.jammed", links=outcome.links, percent=100 * outcome.share),)
        if outcome.regime is Regime.SELF_LOCKING:
            return (Message("friction.warning.self_locking", given=-outcome.useful_power, lost=outcome.friction_power),)
        return ()

    def results(self) -> dict[str, Any]:
        outcome = self.outcome
        verdict = {"regime": self.regime.value, "self_locking": self.regime in (Regime.JAMMED, Regime.SELF_LOCKING)}
        if isinstance(outcome, Jam):
            return verdict | {"efficiency": 0.0, "jammed_links": list(outcome.links), "jamming_share": outcome.share}
        return verdict | {
            "efficiency": outcome.efficiency,
            "balancing_moment": outcome.state.balancing,
            "input_power": outcome.input_power,
            "useful_power": outcome.useful_power,
            "friction_power": outcome.friction_power,
            "reactions": [_reaction(pair) for pair in outcome.state.pairs],
        }


def _reaction(loaded: Loaded) -> dict[str, Any]:
    contact, force = loaded.contact, loaded.force
    on, source = contact.pair.links
    entry = {"on": on, "from": source, "force": [force.real + 0.0, force.imag + 0.0], "moment": loaded.moment + 0.0}
    if isinstance(contact, Pin):
        return entry | {"power": loaded.loss, "circle_radius": contact.circle()}
    return entry | {"power": loaded.loss, "edge_forces": list(loaded.unknowns), "tilted": loaded.tilted}


def solve(variant: Variant, solved: Mapping[str, Any]) -> FrictionSolution | Problems:
    if any(name in variant.root.section("friction") for name in SOLVERS):
        return solve_problems(variant.root.section("friction"))
    if "linkage" not in solved:
        raise InputError("input.no_linkage", "friction")
    linkage: LinkageSolution = solved["linkage"]
    linkage.mechanism.require_one_crank("friction")
    motion, mechanism, structure = linkage.motion, linkage.mechanism, linkage.structure
    if not mechanism.is_loaded:
        raise InputError("friction.error.no_loads", "friction")
    if not mechanism.drive.speed:
        raise InputError("friction.error.at_rest", "drive")
    contacts = read_contacts(variant.root.section("friction"), motion)
    loads = [(load.link, _effort(motion, load)) for load in linkage.equilibrium.loads]
    drive = Effort(complex(motion.position(FRAME, structure.pivot.point)[0]), couple=1.0)
    balance = Balance(structure, contacts, loads, drive, mechanism.size)
    if isinstance(state := balance.exact(), Jam):
        return FrictionSolution(linkage, contacts, state)
    approximations: list[State] = []
    for approximation in islice(balance.approximations(), _MOST_APPROXIMATIONS):
        approximations.append(approximation)
        if settled := _agree(approximation, state, mechanism.size):
            break
    supplied = state.balancing * _power(motion, structure.crank, drive)
    powers = [-_power(motion, link, effort) for link, effort in loads]
    return FrictionSolution(linkage, contacts, Running(state, approximations, settled, supplied, powers))


def _effort(motion: Motion, load: Applied) -> Effort:
    if isinstance(load, AppliedForce):
        return Effort(complex(motion.position(load.link, load.point)[0]), complex(load.value[0]))
    return Effort(0j, couple=float(load.value[0]))


def _power(motion: Motion, link: int, effort: Effort) -> float:
    velocity = motion.velocity(link, motion.links[FRAME].pose.at(effort.at))
    return dot(effort.force, complex(velocity[0])) + effort.couple * float(motion.omega(link)[0])


def _agree(approximation: State, exact: State, size: float) -> bool:
    found, wanted = (
        [*(pair.force for pair in state.pairs), state.balancing / size] for state in (approximation, exact)
    )
    noise = 1e-9 * max(map(abs, wanted))
    return all(abs(a - b) <= SETTLED * abs(b) + noise for a, b in zip(found, wanted, strict=True))

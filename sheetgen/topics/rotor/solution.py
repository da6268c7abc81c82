"""The counterweights of a rotor. An unbalance is a complex number in a plane across the axis z."""

import cmath
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.base.geometry import bearing, coordinates
from sheetgen.topics.rotor.keys import MOST_MASSES
from sheetgen.topics.rotor.machine import MachineSolution, solve_machine
from sheetgen.topics.rotor.permitted import Permitted, read_permitted
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

UNBALANCES = (1e-7, 1e4)
LEAST_SPAN, FARTHEST = 1e-4, 50.0
_NOISE = 1e-13


@dataclass(frozen=True)
class Mass:
    name: str
    mass: float
    radius: float
    angle: float
    z: float

    @property
    def unbalance(self) -> complex:
        return cmath.rect(self.mass * self.radius, math.radians(self.angle))


def vector_sum(terms: Iterable[complex]) -> complex:
    """With a component that is only rounding noise made zero, so that a balanced rotor is seen to be so."""
    listed = list(terms)
    total, least = sum(listed, 0j), _NOISE * sum(map(abs, listed))
    return complex(*(part if abs(part) > least else 0.0 for part in (total.real, total.imag)))


def resultant(masses: Iterable[Mass]) -> complex:
    return vector_sum(mass.unbalance for mass in masses)


def moment(masses: Iterable[Mass], about: float) -> complex:
    """Turned by a right angle, as the course does, to lie along the unbalances."""
    return vector_sum((mass.z - about) * mass.unbalance for mass in masses)


@dataclass(frozen=True)
class RotorSolution:
    masses: tuple[Mass, ...]
    counterweights: tuple[Mass, ...]
    radius_given: tuple[bool, ...]
    """For each counterweight; otherwise its mass was given."""
    omega: float | None
    bearings: tuple[float, ...]
    permitted: Permitted | None = None

    @property
    def balanced(self) -> tuple[Mass, ...]:
        return (*self.masses, *self.counterweights)

    @property
    def plane(self) -> float:
        """Moments are taken about the first counterweight's plane."""
        return self.counterweights[0].z

    @property
    def residual_moment(self) -> float:
        return abs(moment(self.balanced, self.plane))

    def bearing_forces(self, masses: Iterable[Mass]) -> list[complex]:
        """What the turning masses press the two bearings with."""
        listed, (first, second), spin = list(masses), self.bearings, (self.omega or 0.0) ** 2
        return [spin * moment(listed, other) / (own - other) for own, other in ((first, second), (second, first))]

    @property
    def warnings(self) -> tuple[Message, ...]:
        return (Message("rotor.warning.couple", moment=self.residual_moment),) if self.residual_moment else ()

    def results(self) -> dict[str, Any]:
        unbalance, couple = resultant(self.masses), moment(self.masses, self.plane)
        results: dict[str, Any] = {
            "unbalance": coordinates(unbalance),
            "moment": coordinates(couple),
            "counterweights": [
                {"mass": m.mass, "radius": m.radius, "angle": m.angle, "z": m.z, "unbalance": m.mass * m.radius}
                for m in self.counterweights
            ],
            "residual_unbalance": abs(resultant(self.balanced)),
            "residual_moment": self.residual_moment,
        }
        if self.omega is not None:
            results |= {"inertia_force": self.omega**2 * abs(unbalance), "inertia_moment": self.omega**2 * abs(couple)}
        if self.omega is not None and self.bearings:
            before, after = self.bearing_forces(self.masses), self.bearing_forces(self.balanced)
            results["bearing_forces"] = {
                n: {"before": coordinates(before[i]), "after": coordinates(after[i])} for i, n in enumerate("AB")
            }
        if self.permitted:
            results["permitted"] = self.permitted.results(len(self.counterweights))
        return results


def solve(variant: Variant, solved: Mapping[str, Any]) -> RotorSolution | MachineSolution:
    section = variant.root.section("rotor")
    omega = section.speed() if "omega" in section or "rpm" in section else None
    permitted = read_permitted(section, omega)
    if "trial" in section:
        return solve_machine(section, permitted)
    tables, weights = section.sections("mass"), section.sections("counterweight")
    if not 1 <= len(tables) <= MOST_MASSES:
        raise InputError("rotor.error.masses", section.place("mass"), most=MOST_MASSES)
    if len(weights) not in (1, 2):
        raise InputError("rotor.error.counterweights", section.place("counterweight"))
    # A flat disc needs no z at all; once planes differ, a forgotten one must not pass as zero.
    flat = len(weights) == 1 and "bearings" not in section and not any("z" in table for table in tables)
    planes = [table.number("z", default=0.0 if flat else None) for table in weights]
    masses = tuple(_mass(table, str(i), planes[0] if flat else None) for i, table in enumerate(tables, 1))
    if not UNBALANCES[0] <= max(abs(mass.unbalance) for mass in masses) <= UNBALANCES[1]:
        raise InputError("rotor.error.size", section.place("mass"), least=UNBALANCES[0], most=UNBALANCES[1])
    if max(abs(z) for z in (*planes, *(mass.z for mass in masses))) > FARTHEST:
        raise InputError("rotor.error.length", section.path, most=FARTHEST)
    needed, names = [-resultant(masses)], ["k"]
    if len(planes) == 2:
        if abs(span := planes[1] - planes[0]) < LEAST_SPAN:
            raise InputError("rotor.error.one_plane", weights[1].place("z"))
        second = -moment(masses, planes[0]) / span
        needed, names = [-vector_sum([*(mass.unbalance for mass in masses), second]), second], ["k1", "k2"]
    bearings = section.numbers("bearings") if "bearings" in section else ()
    if bearings and abs(bearings[1] - bearings[0]) < LEAST_SPAN:
        raise InputError("rotor.error.one_bearing", section.place("bearings"))
    return RotorSolution(
        masses,
        tuple(map(_counterweight, weights, names, needed, planes)),
        tuple("radius" in table for table in weights),
        omega,
        bearings,
        permitted,
    )


def _mass(table: Section, name: str, plane: float | None) -> Mass:
    return Mass(
        name,
        table.number("mass"),
        table.number("radius"),
        table.number("angle") % 360,
        table.number("z", default=plane),
    )


def _counterweight(table: Section, name: str, unbalance: complex, z: float) -> Mass:
    angle = bearing(unbalance) if unbalance else 0.0
    if table.which("radius") == "radius":
        radius = table.number("radius")
        return Mass(name, abs(unbalance) / radius, radius, angle, z)
    mass = table.number("mass")
    return Mass(name, mass, abs(unbalance) / mass, angle, z)

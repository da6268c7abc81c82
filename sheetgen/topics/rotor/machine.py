"""Balancing on Shitikov's machine, whose frame swings at resonance in proportion to the unbalance in one plane."""

import math
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.rotor.permitted import Permitted
from sheetgen.variant.section import Section

PLANE_NAMES = ("I", "II")
_NOISE = 1e-9


@dataclass(frozen=True)
class Plane:
    name: str
    amplitudes: tuple[float, ...]
    """With no trial mass, with it, and with it moved to the opposite side."""
    trial_mass: float
    trial_radius: float
    radius_given: bool
    setting: float
    """The counterweight's radius, or else its mass."""
    residual_amplitude: float | None

    @property
    def trial_amplitude(self) -> float:
        """What the trial mass alone would cause: a side of the parallelogram whose diagonals are the two trials."""
        own, first, second = self.amplitudes
        return math.sqrt(max((first**2 + second**2) / 2 - own**2, 0.0))

    @property
    def sensitivity(self) -> float:
        return self.trial_amplitude / (self.trial_mass * self.trial_radius)

    @property
    def unbalance(self) -> float:
        return self.amplitudes[0] / self.sensitivity

    @property
    def angle(self) -> float:
        """Degrees between the unbalance and the trial mass's first place. The trials cannot tell on which side."""
        own, first, second = self.amplitudes
        return math.degrees(math.acos(max(-1.0, min(1.0, (first**2 - second**2) / (4 * own * self.trial_amplitude)))))

    @property
    def counterweight(self) -> tuple[float, float]:
        """Its mass and its radius."""
        other = self.unbalance / self.setting
        return (other, self.setting) if self.radius_given else (self.setting, other)

    @property
    def places(self) -> list[float]:
        """The angles to try for the counterweight, from the trial mass's first place."""
        return sorted({round((180 + side * self.angle) % 360, 9) for side in (-1, 1)})

    @property
    def residual(self) -> float | None:
        return None if self.residual_amplitude is None else self.residual_amplitude / self.sensitivity


@dataclass(frozen=True)
class MachineSolution:
    planes: tuple[Plane, ...]
    permitted: Permitted | None

    def is_within(self, unbalance: float) -> bool:
        return self.permitted is None or unbalance <= self.permitted.unbalance / len(self.planes) * (1 + _NOISE)

    @property
    def warnings(self) -> tuple[Message, ...]:
        return tuple(
            Message("rotor.warning.residual", plane=plane.name, unbalance=1e6 * plane.residual)
            for plane in self.planes
            if plane.residual and not self.is_within(plane.residual)
        )

    def results(self) -> dict[str, Any]:
        planes = [
            {
                "trial_amplitude": plane.trial_amplitude,
                "sensitivity": plane.sensitivity,
                "unbalance": plane.unbalance,
                "angle": plane.angle,
                "counterweight": dict(zip(("mass", "radius"), plane.counterweight, strict=True))
                | {"angles": plane.places},
                "residual_unbalance": plane.residual,
            }
            for plane in self.planes
        ]
        return {"trials": planes} | ({"permitted": self.permitted.results(len(planes))} if self.permitted else {})


def solve_machine(rotor: Section, permitted: Permitted | None) -> MachineSolution:
    if other := next((key for key in ("mass", "counterweight", "bearings") if key in rotor), None):
        raise InputError("rotor.error.both", rotor.place(other))
    if len(tables := rotor.sections("trial")) not in (1, 2):
        raise InputError("rotor.error.trials", rotor.place("trial"))
    return MachineSolution(tuple(map(_plane, tables, PLANE_NAMES)), permitted)


def _plane(table: Section, name: str) -> Plane:
    known = table.which("radius")
    trial = table.number("trial_mass"), table.number("trial_radius")
    plane = Plane(
        name, table.numbers("amplitudes"), *trial, known == "radius", table.number(known), table.optional("residual")
    )
    own, first, second = plane.amplitudes
    if not own:
        raise InputError("rotor.error.no_swing", table.place("amplitudes"))
    least, most = abs(first - second) / 2, (first + second) / 2
    if not least * (1 - _NOISE) <= own <= most * (1 + _NOISE):
        raise InputError("rotor.error.triangle", table.place("amplitudes"), least=least, most=most)
    if plane.trial_amplitude < 1e-3 * own:
        raise InputError("rotor.error.no_effect", table.place("amplitudes"))
    return plane

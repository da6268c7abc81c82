"""The cam's quantities under the symbols that the sheet and the note share. Lengths are millimetres."""

import math
from dataclasses import dataclass

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.motion import Phase
from sheetgen.topics.cam.solution import CamSolution

PHASE_NAMES = ("rise", "far", "return", "near")
_GIVEN_DIGITS = 6


def indexed(letter: str, word: str) -> str:
    return rf"{letter}_{{\word{{cam.{word}}}}}"


def length(symbol: str, metres: float, digits: int = 4) -> Quantity:
    return Quantity(symbol, 1e3 * metres, Unit.MILLIMETRE, digits)


def angle(symbol: str, radians: float, digits: int = 4) -> Quantity:
    return Quantity(symbol, math.degrees(radians), Unit.DEGREE, digits)


@dataclass(frozen=True)
class Notation:
    solution: CamSolution

    @property
    def stroke(self) -> Quantity:
        return length("h", self.solution.cam.motion.stroke)

    @property
    def spans(self) -> list[Quantity]:
        spans = zip(PHASE_NAMES, self.solution.cam.motion.spans, strict=True)
        digits = 4 if self.solution.brief.timing.strokes else _GIVEN_DIGITS
        return [angle(indexed("φ", name), span, digits) for name, span in spans]

    @property
    def omega(self) -> Quantity:
        return Quantity(self.omega_symbol, self.solution.brief.omega, Unit.OMEGA)

    @property
    def omega_symbol(self) -> str:
        """In a machine, link 1 is the crank."""
        return indexed("ω", "cam") if self.solution.brief.timing.crank_ratio else "ω_1"

    @property
    def prime_radius(self) -> Quantity:
        return length("r_0", self.solution.cam.prime_radius)

    @property
    def top_radius(self) -> Quantity:
        return length(r"r_{\max}", self.solution.cam.top_radius)

    @property
    def base_radius(self) -> Quantity:
        return length(indexed("r", "base"), self.solution.cam.prime_radius - self.solution.cam.roller)

    @property
    def height(self) -> Quantity:
        cam = self.solution.cam
        return self.prime_radius if cam.follower.kind is Kind.FLAT else length("y_0", cam.height)

    @property
    def placement(self) -> Quantity:
        return length("a" if self.solution.cam.follower.arm else "e", self.solution.cam.placement)

    @property
    def offset(self) -> Quantity:
        """Without its sign, for a dimension."""
        return length("e" if self.solution.cam.placement > 0 else r"\abs{e}", abs(self.solution.cam.placement))

    @property
    def arm(self) -> Quantity:
        return length("l", self.solution.cam.follower.arm)

    @property
    def swing(self) -> Quantity:
        return angle(r"ψ_{\max}", self.solution.cam.motion.stroke / self.solution.cam.follower.arm)

    @property
    def arm_angle(self) -> Quantity:
        return angle("ψ_0", self.solution.cam.arm_angle)

    @property
    def roller(self) -> Quantity:
        return length(indexed("r", "roller"), self.solution.cam.roller)

    @property
    def sharpest(self) -> Quantity:
        return length(r"ρ_{\min}", self.solution.cam.sharpest.value)

    @property
    def allowed_curvature(self) -> Quantity:
        return length("[ρ]", self.solution.brief.least_curvature_radius)

    def limit(self, phase: Phase) -> Quantity:
        return angle(f"[{indexed('θ', phase.name)}]", self.solution.brief.limits[phase.direction < 0])

    def steepest(self, phase: Phase) -> Quantity:
        return angle(rf"θ_{{\word{{cam.{phase.name}}}\,\max}}", self.solution.cam.steepest(phase).value)

    @property
    def example(self) -> int:
        """The numbered position worked in full: the steepest of the rise, or for a flat face the fastest."""
        pose, inner = self.solution.positions, slice(1, self.solution.brief.divisions)
        flat = self.solution.cam.follower.kind is Kind.FLAT
        return 1 + int(np.abs(pose.velocity if flat else pose.pressure_angle)[inner].argmax())

    @property
    def loads(self) -> dict[str, Quantity]:
        """By the name of the field in `Load`."""
        if not (load := self.solution.brief.load):
            return {}
        return {
            "force": Quantity("P", load.force, Unit.NEWTON),
            "moment": Quantity("M_2", load.moment, Unit.MOMENT),
            "guide_friction": Quantity("μ", load.guide_friction),
            "contact_friction": Quantity(indexed("f", "contact"), load.contact_friction),
            "journal_friction": Quantity("f", load.journal_friction),
            "cam_journal": length("e_1", load.cam_journal),
            "rocker_journal": length("e_2", load.rocker_journal),
            "roller_journal": length("e_3", load.roller_journal),
            "overhang": length("a_0", load.overhang),
            "guide_length": length("b", load.guide_length),
        }

    @property
    def data(self) -> dict[str, Quantity]:
        """What the assignment gives, by the names of its rows."""
        brief, kind = self.solution.brief, self.solution.cam.follower.kind
        listed = {"swing": self.swing, "arm": self.arm} if kind is Kind.ROCKER else {"stroke": self.stroke}
        listed |= dict(zip(PHASE_NAMES[:3], self.spans, strict=False))
        listed |= {"omega": self.omega} if brief.omega else {}
        if brief.placement is not None:
            listed["centre_distance" if kind is Kind.ROCKER else "offset"] = self.placement
        listed |= {"prime_radius": self.prime_radius} if brief.prime_radius else {}
        listed |= {"roller": self.roller} if brief.roller else {}
        if kind is Kind.FLAT:
            listed["curvature"] = self.allowed_curvature
        elif brief.limits_given:
            listed |= {f"limit_{phase.name}": self.limit(phase) for phase in brief.motion.phases}
        derived = "force" if brief.load and brief.load.moment else ""
        return listed | {name: value for name, value in self.loads.items() if value.value and name != derived}

    @property
    def given(self) -> list[Quantity]:
        return list(self.data.values())

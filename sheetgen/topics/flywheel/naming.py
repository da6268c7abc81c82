"""The symbols of the flywheel's quantities."""

from dataclasses import dataclass

from sheetgen.topics.cycle.model import REDUCED, letters_of
from sheetgen.topics.cycle.reduction import reference
from sheetgen.topics.flywheel.solution import FlywheelSolution


def indexed(letter: str, word: str) -> str:
    return rf"{letter}_{{\word{{flywheel.{word}}}}}"


VARIABLE, CONSTANT = r"J_{\text{II}}", r"J_{\text{I}}"
FIRST_ENERGY, SECOND_ENERGY = r"ΔT_{\text{I}}", r"T_{\text{II}}"
SWING = r"ΔT_{\text{I}\,\word{flywheel.swing}}"
ROUGH = r"J_{\text{I}}^{*}"
"""By Mertsalov's method."""
DRAG = "M_{ω}"
EXTREMES = (r"\text{max}", r"\text{min}")


@dataclass(frozen=True)
class Names:
    """In a driven machine the given loads resist and the shaft drives; in an engine it is the other way round."""

    load_moment: str
    load_work: str
    shaft_moment: str
    shaft_work: str
    omega: str
    epsilon: str


def names_of(solution: FlywheelSolution) -> Names:
    load, shaft = ("driving", "resisting") if solution.is_engine else ("resisting", "driving")
    letters = letters_of(reference(solution.turn.given))
    return Names(
        indexed("M", load) + REDUCED,
        indexed("A", load),
        indexed("M", shaft) + REDUCED,
        indexed("A", shaft),
        letters.speed,
        letters.acceleration,
    )

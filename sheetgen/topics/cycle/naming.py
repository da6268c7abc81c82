"""The symbols of the cycle's quantities."""

from sheetgen.base.units import Unit
from sheetgen.base.words import rotation_word
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.symbols import Symbol, name_markup
from sheetgen.topics.cycle.turn import Sample, Turn
from sheetgen.topics.linkage.load_laws import ByIndicator, Variation
from sheetgen.topics.linkage.load_model import Curve
from sheetgen.topics.linkage.steps.actions import named_loads
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.working import notation_at
from sheetgen.topics.linkage.strokes import Path


def notation_of(turn: Turn, *, classic: bool, index: int = 0, sample: Sample | None = None) -> Notation:
    return notation_at((sample or turn.drawn).motion, classic=classic, index=index)


def coordinate_of(turn: Turn) -> str:
    """How far the drive has gone from position 0."""
    return "q" if turn.sliding else "φ"


def given_position(turn: Turn) -> Quantity:
    unit = Unit.METRE if turn.sliding else Unit.DEGREE
    return Quantity(f"{coordinate_of(turn)}^{{*}}", round(float(turn.given.degrees[0]), 6), unit)


def drive_speed(turn: Turn) -> Quantity:
    """Signed, as on the other sheets."""
    drive = turn.mechanism.drive
    return Quantity(
        f"{'v' if turn.sliding else 'ω'}_{{{drive.link}}}", drive.speed, Unit.VELOCITY if turn.sliding else Unit.OMEGA
    )


def balancing_of(turn: Turn, notation: Notation) -> tuple[Symbol, Unit]:
    return (notation.balancing("F"), Unit.NEWTON) if turn.sliding else (notation.balancing("M"), Unit.MOMENT)


def output_symbols(turn: Turn) -> list[tuple[Symbol, Unit]]:
    """Of its displacement, velocity and acceleration."""
    coordinate = turn.output.coordinate
    if coordinate.path is Path.ANGLE:
        units = (Unit.RADIAN, Unit.OMEGA, Unit.EPSILON)
        return [(Symbol(letter, str(coordinate.link)), unit) for letter, unit in zip("ψωε", units, strict=True)]
    index = name_markup(coordinate.point)
    if coordinate.path is Path.PROJECTION:
        index += "x" if coordinate.direction.real else "y"
    tangential = "τ" if coordinate.path is Path.ARC else ""
    return [
        (Symbol("s", index), Unit.METRE),
        (Symbol("v", index), Unit.VELOCITY),
        (Symbol("a", index, tangential), Unit.ACCELERATION),
    ]


def positive_sense(turn: Turn) -> str:
    """For an output that is an angle, the word in common.toml for its positive direction."""
    if turn.output.coordinate.path is not Path.ANGLE:
        return ""
    return rotation_word(turn.way)


def load_symbols(turn: Turn, notation: Notation) -> list[list[Symbol]]:
    """For what each `[[load]]` exerts."""
    given = turn.drawn.given
    symbols = (action.symbol for action in named_loads([each for listed in given for each in listed], notation))
    return [[next(symbols) for _ in listed] for listed in given]


def given_corners(variation: Variation) -> dict[str, Curve]:
    """By the name of the stroke, if it has one. Empty where a table would say nothing, or be too long to read."""
    curves = dict(variation.law.curves) if isinstance(variation, ByIndicator) else {"": variation.law.curve}
    corners = [corner for curve in curves.values() for corner in curve]
    return curves if len({y for _, y in corners}) > 1 and len({x for x, _ in corners}) <= 40 else {}

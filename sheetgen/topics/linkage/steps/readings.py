"""The loads that are read from their diagrams at the position studied."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import PI, Expression, Quantity
from sheetgen.formula.symbols import Symbol
from sheetgen.topics.linkage.course import follow
from sheetgen.topics.linkage.load_laws import ByAngle, ByIndicator, Variation, variations
from sheetgen.topics.linkage.load_model import Load
from sheetgen.topics.linkage.loads import given_loads
from sheetgen.topics.linkage.solution import LinkageSolution, solve_mechanism
from sheetgen.topics.linkage.steps.actions import Action
from sheetgen.topics.linkage.strokes import Path

_MAX = r"\text{max}"


@dataclass(frozen=True)
class Reading:
    action: Action
    kind: str
    """`indicator`, `stroke` or `angle`."""
    place: tuple[Quantity, ...]
    """On the diagram's axis: the angle turned; or the way gone, and the whole stroke."""
    phase: str
    """The piston's stroke, or the one that the load acts on."""
    share: Quantity
    """The diagram's ordinate over its greatest."""
    data: tuple[Quantity, ...]
    lines: tuple[tuple[Quantity, Expression], ...]


def readings(solution: LinkageSolution, actions: Sequence[Action]) -> list[Reading]:
    """Of those among `actions` that come from a diagram."""
    if not any(load.law for load in solution.mechanism.loads):
        return []
    if piston := solution.mechanism.cylinder:
        solution = solve_mechanism(replace(solution.mechanism, drive=piston.drive, cylinder=None))
    return list(_readings(solution, list(actions)))


def _readings(solution: LinkageSolution, waiting: list[Action]) -> Iterator[Reading]:
    mechanism, at = solution.mechanism, np.array([solution.mechanism.drive.coordinate])
    laws = variations(follow(mechanism, solution.structure, solution.branches))
    for load, variation in zip(mechanism.loads, laws, strict=True):
        for applied in given_loads(solution.motion, at, load, variation) if variation else ():
            value = complex(applied.value[0])
            own = (each for each in waiting if (each.link, each.cause) == (applied.link, applied.cause))
            action = next((each for each in own if value and abs(each.value - value) <= 1e-7 * abs(value)), None)
            if action and variation:
                waiting.remove(action)
                yield _reading(solution, load, variation, action)


def _reading(solution: LinkageSolution, load: Load, variation: Variation, action: Action) -> Reading:
    at, size, symbol = np.array([solution.mechanism.drive.coordinate]), action.size, action.symbol
    if isinstance(variation, ByAngle):
        kind, phase = "angle", ""
        place: tuple[Quantity, ...] = (Quantity("φ", max(float(variation.turned(at)[0]), 0.0), Unit.DEGREE),)
    else:
        stroke = variation.stroke
        gone = float(stroke.share(variation.way, stroke.measured(solution.motion, at)[0])[0]) * stroke.length
        turns = stroke.coordinate.path is Path.ANGLE
        names, unit, factor = ("ψΨ", Unit.DEGREE, 180 / math.pi) if turns else ("sH", Unit.METRE, 1.0)
        ways = zip(names, (gone, stroke.length), strict=True)
        place = tuple(Quantity(f"{name}_{{{load.link}}}", value * factor, unit) for name, value in ways)
    if isinstance(variation, ByIndicator):
        law = variation.law
        laps, within = divmod(stroke.course.sense * (float(at[0]) - variation.start) + 1e-9, math.tau)
        phase = list(law.curves)[2 * int(laps % law.turns) + (within >= stroke.duration(variation.way))]
        share = Quantity(f"k_{{{load.link}}}", float(variation.factor(solution.motion, at)[0]))
        peak, bore = Quantity(f"p_{{{_MAX}}}", law.pressure, Unit.PASCAL), Quantity("d", law.bore, Unit.METRE)
        pressure = Quantity(f"p_{{{load.link}}}", abs(share.value) * law.pressure, Unit.PASCAL)
        share = replace(share, value=abs(share.value))
        lines = (pressure, share * peak), (size, pressure * (PI * bore**2 / 4))
        return Reading(action, "indicator", place, phase, share, (peak, bore), lines)
    if not isinstance(variation, ByAngle):
        kind, phase = "stroke", variation.law.stroke
    greatest = load.size * max(abs(factor) for _, factor in variation.law.curve)
    peak = Symbol(symbol.letter, rf"{symbol.lower}\,{_MAX}", symbol.upper).of(greatest, size.unit)
    share = Quantity(f"k_{{{load.link}}}", size.value / greatest)
    return Reading(action, kind, place, phase, share, (peak,), ((size, share * peak),))

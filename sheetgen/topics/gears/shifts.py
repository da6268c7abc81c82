"""Settling the shifts: checking given ones, fitting them to a centre distance, or choosing them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum, auto

import numpy as np

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.gears.keys import LARGEST_SHIFT, MOST_TEETH
from sheetgen.topics.gears.limits import Limit, assembled, fault, hard_margins, least, soft_margins
from sheetgen.topics.gears.model import Aim, Brief, Design, Values
from sheetgen.topics.gears.pair import Pair, shift_sum_for

STEP = 0.01
USUAL_SHIFT, WIDE_SHIFT = 1.0, 3.0
MOST_SLIDING = 5.0
"""Sliding has no bound near a base circle, so no aim is followed far beyond this."""
_DISTANCE_TOLERANCE = 0.005
_TRIALS = 40


class Origin(StrEnum):
    GIVEN = auto()
    FITTED = auto()
    CHOSEN = auto()


@dataclass(frozen=True)
class Choice:
    pair: Pair
    origin: Origin
    aim: Aim | None = None
    """None when nothing was left to choose."""
    searched: float = 0.0
    """The largest shift that was considered."""
    is_compromise: bool = False
    """No shifts meet every recommendation, and these break them least."""


def settle(brief: Brief) -> Choice:
    design, distance = brief.design, brief.centre_distance
    if len(brief.shifts) == 2:
        return _given(design, (brief.shifts[0], brief.shifts[1]), distance)
    if distance is not None:
        return _fitted(brief, distance)
    if choice := _chosen(design, brief.aim):
        return choice
    raise InputError("gears.error.no_shifts", "gears.z", remedy=_other_teeth(design))


def steps(most: float, step: float = STEP) -> Values:
    count = round(most / step)
    return np.round(np.arange(-count, count + 1) * step, 2)


def plane(design: Design, first: Values, second: Values) -> Pair:
    """Every x1 of `first` (rows) with every x2 of `second` (columns)."""
    return Pair(design, (first[:, None], second[None, :]))


def _working(pairs: Pair, allowed: Values, cost: Values, trials: int = _TRIALS) -> Iterator[Pair]:
    """The allowed pairs that pass the exact checks, cheapest first."""
    first, second, cost = (np.broadcast_to(values, allowed.shape)[allowed] for values in (*pairs.shifts, cost))
    for index in np.argsort(np.round(cost, 9), kind="stable")[:trials]:
        pair = assembled(pairs.design, (float(first[index]) + 0.0, float(second[index]) + 0.0))
        if not fault(pair):
            yield pair


def _cost(pairs: Pair, aim: Aim) -> Values:
    sliding = np.maximum(*(np.abs(value) for value in pairs.root_sliding))
    main = {Aim.WEAR: sliding, Aim.STRENGTH: -pairs.working_angle, Aim.SMOOTHNESS: -pairs.contact_ratio}[aim]
    # Along a line of equal working angle, sliding settles the tie.
    return main + 1e-5 * sliding + np.maximum(sliding - MOST_SLIDING, 0)


def _best(pairs: Pair, aim: Aim) -> Pair | None:
    inside = least((hard_margins(pairs) | soft_margins(pairs)).values()) >= 0
    return next(_working(pairs, inside, _cost(pairs, aim)), None)


def _least_bad(pairs: Pair) -> Pair | None:
    possible = least(hard_margins(pairs).values()) >= 0
    return next(_working(pairs, possible, -least(soft_margins(pairs).values())), None)


def _chosen(design: Design, aim: Aim) -> Choice | None:
    for most in (USUAL_SHIFT, WIDE_SHIFT):
        pairs = plane(design, steps(most), steps(most))
        if pair := _best(pairs, aim):
            return Choice(pair, Origin.CHOSEN, aim, most)
    pair = _least_bad(pairs)
    return Choice(pair, Origin.CHOSEN, aim, WIDE_SHIFT, is_compromise=True) if pair else None


def _splits(design: Design, total: float) -> Pair:
    first = steps(WIDE_SHIFT)
    second = total - design.sign * first
    usable = np.abs(second) <= LARGEST_SHIFT
    return Pair(design, (first[usable], second[usable]))


def _split(design: Design, distance: float, aim: Aim) -> Choice | None:
    if (total := shift_sum_for(design, distance)) is None:
        return None
    pairs = _splits(design, total)
    if pair := _best(pairs, aim):
        return Choice(pair, Origin.FITTED, aim, WIDE_SHIFT)
    pair = _least_bad(pairs)
    return Choice(pair, Origin.FITTED, aim, WIDE_SHIFT, is_compromise=True) if pair else None


def _fitted(brief: Brief, distance: float) -> Choice:
    design = brief.design
    choice = _split(design, distance, brief.aim)
    if choice is None:
        remedy = _other_distance(design, distance)
        raise InputError("gears.error.distance", "gears.centre_distance", value=distance, remedy=remedy)
    if not brief.shifts:
        return choice
    total, (first,) = choice.pair.shift_sum, brief.shifts
    pair = assembled(design, (first, total - design.sign * first))
    if limit := fault(pair):
        nearest = _nearest(_splits(design, total), pair) or choice.pair
        raise _refusal(pair, limit, Message("gears.remedy.pinion_shift", first=_typed(nearest.shifts[0])))
    return Choice(pair, Origin.FITTED)


def _given(design: Design, shifts: tuple[float, float], distance: float | None) -> Choice:
    pair = assembled(design, shifts)
    if limit := fault(pair):
        nearest = _nearest(plane(design, steps(WIDE_SHIFT), steps(WIDE_SHIFT)), pair)
        if nearest is None:
            raise _refusal(pair, limit, _other_teeth(design), "gears.z")
        first, second = map(_typed, nearest.shifts)
        raise _refusal(pair, limit, Message("gears.remedy.shifts", first=first, second=second))
    if distance is not None and abs(pair.centre_distance - distance) > _DISTANCE_TOLERANCE:
        found = _typed(round(pair.centre_distance, 3))
        raise InputError("gears.error.distance_and_shifts", "gears.centre_distance", found=found)
    return Choice(pair, Origin.GIVEN)


def _typed(value: float) -> str:
    """As it is written in a variant file, in any language."""
    return f"{value:.10g}"


def _refusal(pair: Pair, limit: Limit, remedy: Message, key: str = "gears.x") -> InputError:
    cause = Message(f"gears.cause.{limit.kind}", wheel=limit.wheel, ratio=max(float(pair.contact_ratio), 0.0))
    return InputError("gears.error.impossible", key, cause=cause, remedy=remedy)


def _nearest(pairs: Pair, wanted: Pair) -> Pair | None:
    """Formulas cannot tell whether a tip that passes the end of the involute jams, so such pairs are only tried."""
    distance = np.hypot(pairs.shifts[0] - wanted.shifts[0], pairs.shifts[1] - wanted.shifts[1])
    possible = least(hard_margins(pairs).values()) >= 0
    overrun = np.maximum(pairs.active[0] - pairs.tip_crossings[0], pairs.tip_crossings[1] - pairs.active[1])
    sure = next(_working(pairs, possible & (overrun <= 0), distance), None)
    return next(_working(pairs, possible, distance, 10 * _TRIALS), sure)


def _coarse_plane(design: Design) -> Pair:
    return plane(design, steps(WIDE_SHIFT, 0.05), steps(WIDE_SHIFT, 0.05))


def _other_teeth(design: Design) -> Message:
    """Teeth are added to the ring, to the smaller wheel, or to both, until some shifts work."""
    first, second = design.teeth
    for more in (*range(1, 13), 16, 20, 30, 50):
        alone = (first, second + more) if design.internal or second < first else (first + more, second)
        both = (first + more, second + (2 if design.internal else 1) * more)
        for teeth in (alone, both):
            if max(teeth) <= MOST_TEETH and _least_bad(_coarse_plane(replace(design, teeth=teeth))):
                return Message("gears.remedy.teeth", first=teeth[0], second=teeth[1])
    return Message("gears.remedy.rack")


def _other_distance(design: Design, distance: float) -> Message:
    pairs = _coarse_plane(design)
    reached = pairs.centre_distance[least(hard_margins(pairs).values()) >= 0]
    if reached.size:
        step = 10.0 ** math.floor(math.log10(design.module / 10))
        low, high = math.floor(reached.min() / step) - 5, math.ceil(reached.max() / step) + 5
        start = min(max(distance, low * step), high * step)
        for value in sorted((round(k * step, 6) for k in range(max(low, 1), high + 1)), key=lambda a: abs(a - start)):
            if _split(design, value, Aim.WEAR):
                return Message("gears.remedy.distance", distance=_typed(value))
    return _other_teeth(design)

"""Settling the shifts: checking given ones, fitting them to a centre distance, or choosing them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum, auto

import numpy as np

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.gears.keys import LARGEST_SHIFT, MOST_TEETH
from sheetgen.topics.gears.limits import Limit, assembled, fault, hard_margins, least, slack, soft_margins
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
    unrounded: "Choice | None" = None
    """What was chosen before the centre distance was rounded."""


def settle(brief: Brief) -> Choice:
    design, distance, (first, second) = brief.design, brief.centre_distance, brief.shifts
    if first is not None and second is not None:
        return _given(design, (first, second), distance)
    if distance is not None:
        return _fitted(brief, distance)
    if choice := _chosen(brief):
        return _rounded(brief, choice) if brief.distance_step else choice
    if (first, second) != (None, None) and (choice := _chosen(replace(brief, shifts=(None, None)))):
        first, second = choice.pair.shifts
        remedy = Message("gears.remedy.take", first=typed(first), second=typed(second))
        raise InputError("gears.error.no_other_shift", "gears.x", remedy=remedy)
    raise InputError("gears.error.no_shifts", "gears.z", remedy=other_teeth(design))


def steps(most: float, step: float = STEP) -> Values:
    count = round(most / step)
    return np.round(np.arange(-count, count + 1) * step, 2)


def plane(design: Design, first: Values, second: Values) -> Pair:
    """Every x1 of `first` (rows) with every x2 of `second` (columns)."""
    return Pair(design, (first[:, None], second[None, :]))


def working(pairs: Pair, allowed: Values, cost: Values, trials: int = _TRIALS) -> Iterator[Pair]:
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
    return next(working(pairs, inside, _cost(pairs, aim)), None)


def _least_bad(pairs: Pair) -> Pair | None:
    possible = least(hard_margins(pairs).values()) >= 0
    return next(working(pairs, possible, -least(soft_margins(pairs).values())), None)


def _chosen(brief: Brief) -> Choice | None:
    for most in (USUAL_SHIFT, WIDE_SHIFT):
        pairs = plane(brief.design, *(steps(most) if shift is None else np.array([shift]) for shift in brief.shifts))
        if pair := _best(pairs, brief.aim):
            return Choice(pair, Origin.CHOSEN, brief.aim, most)
    pair = _least_bad(pairs)
    return Choice(pair, Origin.CHOSEN, brief.aim, WIDE_SHIFT, is_compromise=True) if pair else None


def _rounded(brief: Brief, found: Choice) -> Choice:
    """At the nearest multiple of the step that leaves the pair no worse."""
    step, exact = brief.distance_step, float(found.pair.centre_distance)
    multiples = (round((round(exact / step) + more) * step, 9) for more in range(-3, 4))
    for distance in sorted((value for value in multiples if value > 0), key=lambda value: abs(value - exact)):
        try:
            choice = _fitted(brief, distance, advises=False)
        except InputError:
            continue
        if found.is_compromise or least(slack(choice.pair).values()) >= 0:
            return replace(choice, unrounded=found)
    raise InputError("gears.error.distance_step", "gears.distance_step", value=exact)


def splits(design: Design, total: float) -> Pair:
    first = steps(WIDE_SHIFT)
    second = total - design.sign * first
    usable = np.abs(second) <= LARGEST_SHIFT
    return Pair(design, (first[usable], second[usable]))


def _split(design: Design, distance: float, aim: Aim) -> Choice | None:
    if (total := shift_sum_for(design, distance)) is None:
        return None
    pairs = splits(design, total)
    if pair := _best(pairs, aim):
        return Choice(pair, Origin.FITTED, aim, WIDE_SHIFT)
    pair = _least_bad(pairs)
    return Choice(pair, Origin.FITTED, aim, WIDE_SHIFT, is_compromise=True) if pair else None


def _fitted(brief: Brief, distance: float, *, advises: bool = True) -> Choice:
    design, (first, second) = brief.design, brief.shifts
    choice = _split(design, distance, brief.aim)
    if choice is None:
        remedy = _other_distance(design, distance) if advises else ""
        raise InputError("gears.error.distance", "gears.centre_distance", value=distance, remedy=remedy)
    total = choice.pair.shift_sum
    if first is not None:
        pair = assembled(design, (first, total - design.sign * first))
    elif second is not None:
        pair = assembled(design, (design.sign * (total - second), second))
    else:
        return choice
    if limit := fault(pair):
        other = nearest(splits(design, total), pair) or choice.pair
        raise _refusal(pair, limit, Message("gears.remedy.pinion_shift", first=typed(other.shifts[0])))
    return Choice(pair, Origin.FITTED)


def _given(design: Design, shifts: tuple[float, float], distance: float | None) -> Choice:
    pair = assembled(design, shifts)
    if limit := fault(pair):
        other = nearest(plane(design, steps(WIDE_SHIFT), steps(WIDE_SHIFT)), pair)
        if other is None:
            raise _refusal(pair, limit, other_teeth(design), "gears.z")
        first, second = map(typed, other.shifts)
        raise _refusal(pair, limit, Message("gears.remedy.shifts", first=first, second=second))
    if distance is not None and abs(pair.centre_distance - distance) > _DISTANCE_TOLERANCE:
        found = typed(round(pair.centre_distance, 3))
        raise InputError("gears.error.distance_and_shifts", "gears.centre_distance", found=found)
    return Choice(pair, Origin.GIVEN)


def typed(value: float) -> str:
    """As it is written in a variant file, in any language."""
    return f"{value:.10g}"


def _refusal(pair: Pair, limit: Limit, remedy: Message, key: str = "gears.x") -> InputError:
    cause = Message(f"gears.cause.{limit.kind}", wheel=limit.wheel, ratio=max(float(pair.contact_ratio), 0.0))
    return InputError("gears.error.impossible", key, cause=cause, remedy=remedy)


def nearest(pairs: Pair, wanted: Pair) -> Pair | None:
    """Formulas cannot tell whether a tip that passes the end of the involute jams, so such pairs are only tried."""
    distance = np.hypot(pairs.shifts[0] - wanted.shifts[0], pairs.shifts[1] - wanted.shifts[1])
    possible = least(hard_margins(pairs).values()) >= 0
    overrun = np.maximum(pairs.active[0] - pairs.tip_crossings[0], pairs.tip_crossings[1] - pairs.active[1])
    sure = next(working(pairs, possible & (overrun <= 0), distance), None)
    return next(working(pairs, possible, distance, 10 * _TRIALS), sure)


def _coarse_plane(design: Design) -> Pair:
    return plane(design, steps(WIDE_SHIFT, 0.05), steps(WIDE_SHIFT, 0.05))


def other_teeth(design: Design, *, sound: bool = False) -> Message:
    """Teeth are added to the ring, to the smaller wheel, or to both, until some shifts work, or are `sound`."""
    first, second = design.teeth
    for more in (*range(1, 13), 16, 20, 30, 50):
        alone = (first, second + more) if design.internal or second < first else (first + more, second)
        both = (first + more, second + (2 if design.internal else 1) * more)
        for teeth in (alone, both):
            pairs = _coarse_plane(replace(design, teeth=teeth))
            if max(teeth) <= MOST_TEETH and (_best(pairs, Aim.WEAR) if sound else _least_bad(pairs)):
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
                return Message("gears.remedy.distance", distance=typed(value))
    return other_teeth(design)

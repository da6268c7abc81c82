"""What is poor about a pair, each time with a change that has been tried and removes it."""

import math
from collections.abc import Iterator

import numpy as np

from sheetgen.base.errors import Message
from sheetgen.topics.gears.limits import Kind, Limit, hard_margins, least, slack
from sheetgen.topics.gears.model import Brief
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.shifts import WIDE_SHIFT, other_teeth, plane, splits, steps, typed, working

_FIRST_SERIES = (
    0.1,
    0.12,
    0.15,
    0.2,
    0.25,
    0.3,
    0.4,
    0.5,
    0.6,
    0.8,
    1,
    1.25,
    1.5,
    2,
    2.5,
    3,
    4,
    5,
    6,
    8,
    10,
    12,
    16,
    20,
)
_SECOND_SERIES = (
    0.11,
    0.14,
    0.18,
    0.22,
    0.28,
    0.35,
    0.45,
    0.55,
    0.7,
    0.9,
    1.125,
    1.375,
    1.75,
    2.25,
    2.75,
    3.5,
    4.5,
    5.5,
)
_MODULES = (*_FIRST_SERIES, 25, 32, 40, 50, 60, 80, 100, *_SECOND_SERIES, 7, 9, 11, 14, 18, 22, 28, 36, 45, 55, 70, 90)
"""Of ГОСТ 9563."""


def standard_module(module: float) -> float:
    return float(min(_MODULES, key=lambda standard: abs(standard - module)))


def module_flaws(module: float) -> Iterator[Message]:
    if not math.isclose(module, standard := standard_module(module)):
        yield Message("gears.warning.module", value=module, standard=typed(standard))


def broken(pair: Pair) -> list[Limit]:
    """The recommendations that the pair does not meet."""
    return [limit for limit, margin in slack(pair).items() if margin < 0]


def flaws(brief: Brief, pair: Pair) -> Iterator[Message]:
    design = pair.design
    for limit in broken(pair):
        wheel = pair.wheels[limit.wheel - 1]
        value, lowest = {
            Kind.UNDERCUT: (wheel.shift, math.ceil(100 * wheel.least_shift) / 100),
            Kind.THIN_TIP: (wheel.tip_thickness / design.face_module, design.least_tip),
            Kind.LOW_CONTACT_RATIO: (pair.contact_ratio, design.least_contact_ratio),
        }.get(limit.kind, (0.0, 0.0))
        name = str(limit.kind)
        if limit.kind is Kind.THIN_TIP and value < 0:
            name = "pointed"
        elif limit.kind is Kind.INTERFERENCE and design.keeps_tips:
            name = "kept_tips"
        values = {"wheel": limit.wheel, "value": float(value), "least": lowest}
        yield Message(f"gears.warning.{name}", remedy=_remedy(brief, pair, limit), **values)
    if pair.ring_trim:
        yield Message("gears.warning.ring_trimmed", value=pair.ring_trim)
    yield from module_flaws(design.module)


def _nearest_clear(pairs: Pair, present: Pair, limits: list[Limit]) -> Pair | None:
    margins = slack(pairs)
    # A hair inside, so that the shifts still hold when they are typed.
    allowed = least([*hard_margins(pairs).values(), *(margins[limit] - 1e-6 for limit in limits)]) >= 0
    distance = np.hypot(pairs.shifts[0] - present.shifts[0], pairs.shifts[1] - present.shifts[1])
    return next((pair for pair in working(pairs, allowed, distance) if not set(broken(pair)) & set(limits)), None)


def _remedy(brief: Brief, pair: Pair, limit: Limit) -> Message:
    """For choice, one that leaves no warning at all and moves only the shift of the wheel at fault."""
    design, shifts, index = pair.design, steps(WIDE_SHIFT), max(limit.wheel - 1, 0)
    own = plane(design, *(shifts if i == index else np.array([pair.shifts[i]]) for i in range(2)))
    fitted = splits(design, pair.shift_sum) if brief.centre_distance else None
    drop = Message("gears.remedy.drop", key="centre_distance" if fitted else "distance_step")
    for limits in (list(slack(pair)), [limit]):
        if fitted and (found := _nearest_clear(fitted, pair, limits)):
            return Message("gears.remedy.same_distance", first=typed(found.shifts[0]))
        for pairs in (own, plane(design, shifts, shifts)):
            if found := _nearest_clear(pairs, pair, limits):
                first, second = map(typed, found.shifts)
                way = "take" if pairs is not own else "raise" if found.shifts[index] > pair.shifts[index] else "lower"
                remedy = Message(f"gears.remedy.{way}", wheel=index + 1, first=first, second=second)
                return Message("gears.remedy.both", one=drop, other=remedy) if fitted or brief.distance_step else remedy
        if limits != [limit] and (teeth := other_teeth(design, sound=True)).phrase == "gears.remedy.teeth":
            return Message("gears.remedy.both", one=drop, other=teeth) if fitted else teeth
    if limit.kind is Kind.LOW_CONTACT_RATIO:
        return Message("gears.remedy.contact_ratio", value=typed(math.floor(100 * pair.contact_ratio) / 100))
    return Message("gears.remedy.rack")

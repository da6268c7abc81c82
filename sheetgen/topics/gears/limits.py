"""What makes a pair poor, and what makes it impossible."""

import math
from collections.abc import Iterable
from dataclasses import replace
from enum import StrEnum, auto
from functools import reduce
from typing import NamedTuple

import numpy as np

from sheetgen.topics.gears.model import Design, Values
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.wheel import Wheel

JAM = 0.001
"""Teeth that would overlap by more than this many millimetres jam."""
SLIGHT_UNDERCUT = 0.01
"""In shift. It admits the 17 teeth of the textbooks, for which the exact least shift is 0.006."""
_TRIM_STEP = 0.01


class Kind(StrEnum):
    NO_MESH = auto()
    NO_BODY = auto()
    POINTED = auto()
    CLOSED_SPACE = auto()
    CUT_THROUGH = auto()
    BROKEN_CONTACT = auto()
    JAMMED = auto()
    TIPS_COLLIDE = auto()
    UNDERCUT = auto()
    THIN_TIP = auto()
    LOW_CONTACT_RATIO = auto()
    INTERFERENCE = auto()


class Limit(NamedTuple):
    kind: Kind
    wheel: int = 0
    """1 or 2; 0 for the pair as a whole."""


Margins = dict[Limit, Values]
"""Each is negative where its limit is broken. Lengths are in modules, so that they can be compared."""


def least(margins: Iterable[Values]) -> Values:
    return reduce(np.minimum, margins)


def hard_margins(pair: Pair) -> Margins:
    """The conditions without which there is no gear, as far as formulas can tell; `fault` completes them."""
    module = pair.design.module
    margins = {Limit(Kind.NO_MESH): 100 * (pair.working_involute - 1e-5)}
    for number, wheel in enumerate(pair.wheels, 1):
        margins[Limit(Kind.NO_BODY, number)] = wheel.root_radius / module - 0.1
        if pair.design.addenda:
            continue  # Exercises give addenda that no tooth could reach; a thin tip's warning says so.
        margins[Limit(Kind.POINTED, number)] = wheel.tip_thickness / module
        if wheel.is_ring:
            margins[Limit(Kind.CLOSED_SPACE, number)] = wheel.half_angle(wheel.root_radius) * wheel.teeth
    margins[Limit(Kind.BROKEN_CONTACT)] = pair.contact_ratio - 1
    if pair.design.internal:
        margins[Limit(Kind.TIPS_COLLIDE)] = tip_passing(pair) * pair.wheels[1].tip_radius / module
    return margins


def soft_margins(pair: Pair) -> Margins:
    """The conditions of a good gear. With the hard ones, they bound the blocking contour."""
    design = pair.design
    margins = {Limit(Kind.LOW_CONTACT_RATIO): pair.contact_ratio - design.least_contact_ratio}
    for number, (wheel, reached) in enumerate(zip(pair.wheels, reached_rolls(pair), strict=True), 1):
        margins[Limit(Kind.THIN_TIP, number)] = wheel.tip_thickness / design.face_module - design.least_tip
        if not wheel.is_ring:
            margins[Limit(Kind.UNDERCUT, number)] = wheel.shift - wheel.least_shift
            margins[Limit(Kind.INTERFERENCE, number)] = (reached - wheel.limit_roll) / design.module
    return margins


def slack(pair: Pair) -> Margins:
    """The soft margins, as far as they bring a warning."""
    margins = soft_margins(pair).items()
    return {limit: margin + (SLIGHT_UNDERCUT if limit.kind is Kind.UNDERCUT else 1e-9) for limit, margin in margins}


def reached_rolls(pair: Pair) -> tuple[Values, Values]:
    """On each flank, the roll nearest the root that the mate's tip comes to."""
    return pair.tip_crossings[0], pair.mate_roll(pair.tip_crossings[1])


def tip_passing(pair: Pair) -> Values:
    """The angle by which a ring's tip is ahead of the pinion's when that leaves the mesh across the tip circle."""
    (pinion, ring), distance = pair.wheels, pair.centre_distance
    inner, outer = np.maximum(pinion.tip_radius, 1e-9), np.maximum(ring.tip_radius, 1e-9)
    cosine = (outer**2 - inner**2 - distance**2) / (2 * distance * inner)
    on_pinion = np.arccos(np.clip(cosine, -1, 1))
    on_ring = np.angle(distance + inner * np.exp(1j * on_pinion))
    lead = (on_pinion - pinion.half_angle(inner)) / pair.ratio + ring.half_angle(outer) - on_ring
    # Under −1, the tip circles do not cross: the teeth are in each other's way all round.
    return np.where(cosine < -1, np.minimum(lead, 0) + cosine + 1, lead)[()]


def _fillet(wheel: Wheel) -> tuple[Values, Values]:
    return wheel.cut(np.linspace(0, wheel.fillet_end, 400))


def fillet_overlap(pair: Pair, index: int) -> float:
    """How deep the corner of the mate's tip would go into the fillet of an external wheel."""
    wheel, mate = pair.wheels[index], pair.wheels[1 - index]
    radii, angles = _fillet(wheel)
    distance, side = pair.centre_distance, -1 if mate.is_ring else 1
    # The corner is at each radius twice, once on either side of the line of centres.
    cosines = side * (radii**2 + distance**2 - mate.tip_radius**2) / (2 * radii * distance)
    radii, angles, cosines = (values[np.abs(cosines) <= 1] for values in (radii, angles, cosines))
    bearing = np.arccos(cosines) * np.array([[1], [-1]])
    on_mate = side * np.angle(distance - side * radii * np.exp(-1j * bearing))
    corner = mate.half_angle(mate.tip_radius)
    space = corner if mate.is_ring else mate.pitch_angle / 2 - corner
    found = bearing - (on_mate - space) * mate.teeth / wheel.teeth
    depth = radii * (angles - found)
    # Measured along the normal: near the root the fillet runs almost along the arc.
    slope = radii * np.gradient(angles) / np.maximum(np.gradient(radii), 1e-12) if len(radii) > 1 else 0.0
    return float(np.max(depth / np.hypot(1, slope), initial=0.0))


def fault(pair: Pair) -> Limit | None:
    """Why one pair cannot work, if it cannot."""
    for limit, margin in hard_margins(pair).items():
        if margin < 0:
            return limit
    for index, wheel in enumerate(pair.wheels):
        if not wheel.is_ring and _fillet(wheel)[1].min() <= 0:
            return Limit(Kind.CUT_THROUGH, index + 1)
        if not wheel.is_ring and not pair.design.keeps_tips and fillet_overlap(pair, index) > JAM:
            return Limit(Kind.JAMMED, index + 1)
    return None


def assembled(design: Design, shifts: tuple[float, float]) -> Pair:
    """The pair, with the tips of a ring cut back if they would run into the pinion's fillets, as is the practice."""
    pair = Pair(design, shifts)
    pinion, ring = pair.wheels
    if not ring.is_ring or design.keeps_tips or pinion.root_radius <= 0:
        return pair
    clear = ring.radius_at(pair.mate_roll(pinion.first_roll))
    passes = pinion.limit_roll < 0 <= pair.tip_crossings[0] and fillet_overlap(pair, 0) <= JAM
    if passes or ring.tip_radius >= clear:
        return pair
    step = _TRIM_STEP * design.module
    return replace(pair, ring_trim=step * math.ceil((clear - ring.tip_radius) / step))

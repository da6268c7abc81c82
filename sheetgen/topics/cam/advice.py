"""What is wrong or poor about a cam, with the nearest settings that would mend it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.cam.feasibility import advised_roller, can_follow, radius_range, sized
from sheetgen.topics.cam.keys import LARGEST, STEEPEST, Kind
from sheetgen.topics.cam.laws import blended
from sheetgen.topics.cam.mechanism import Cam
from sheetgen.topics.cam.model import Brief
from sheetgen.topics.cam.nearest import nearest_working, rounded_towards
from sheetgen.topics.cam.sizing import hollowness, least_size

_ANGLE_SLACK = math.radians(0.005)
_LEAST_BLEND = 0.001


def _works(brief: Brief) -> bool:
    cam = sized(brief)
    return cam is not None and cam.prime_radius <= LARGEST and can_follow(cam, brief.roller)


def _remedy(key: str, changed: Callable[[float], Brief], failing: float, farthest: float) -> list[Message]:
    value = nearest_working(lambda trial: _works(changed(trial)), failing, farthest)
    return [] if value is None else [_setting(key, value)]


def _setting(key: str, value: float) -> Message:
    """As it is typed in the file: with a point in every language."""
    return Message("cam.error.setting", key=key, value=np.format_float_positional(value, trim="-"))


def _advice(remedies: list[Message]) -> Message:
    return Message("cam.error.try", settings=remedies) if remedies else Message("cam.error.soften")


def no_size(brief: Brief) -> InputError:
    def opened(degrees: float) -> Brief:
        return replace(brief, limits=(math.radians(degrees),) * 2)

    remedies = _remedy("max_pressure_angle", opened, math.degrees(min(brief.limits)), STEEPEST)
    if brief.placement and (free := least_size(replace(brief, placement=None))):
        # Just beyond the best distance too: at that one, a single point of the region may be all there is.
        for farthest in (free[1], 1.1 * free[1], 0.9 * free[1]):
            if moved := _remedy("centre_distance", lambda a: replace(brief, placement=a), brief.placement, farthest):
                remedies += moved
                break
    return InputError("cam.error.no_size", "cam.max_pressure_angle", advice=_advice(remedies))


def out_of_reach(cam: Cam) -> InputError:
    low, high = radius_range(cam)
    nearest = rounded_towards(low, 1) if cam.prime_radius < (low + high) / 2 else rounded_towards(high, -1)
    advice = _advice([_setting("prime_radius", nearest)])
    if cam.follower.arm:
        return InputError("cam.error.rocker_reach", "cam.prime_radius", least=low, most=high, advice=advice)
    return InputError("cam.error.offset_reach", "cam.prime_radius", offset=low, advice=advice)


def cornered(brief: Brief) -> InputError:
    def rounded(blend: float) -> Brief:
        rise, fall = (blended(blend) if law.name == "linear" else law for law in brief.motion.laws)
        return replace(brief, motion=replace(brief.motion, laws=(rise, fall)))

    # With the roller or the size still to be chosen any blend works, but a tiny one gives an absurd cam.
    free = brief.prime_radius is None if brief.follower.kind is Kind.FLAT else brief.roller is None
    usual = [_setting("blend", 0.1)] if free and _works(rounded(0.1)) else []
    advice = _advice(usual or _remedy("blend", rounded, _LEAST_BLEND, 0.5))
    return InputError("cam.error.corner", "cam.law", advice=advice)


def undercut(brief: Brief, cam: Cam) -> InputError:
    angle = round(math.degrees(cam.sharpest.angle), 1)
    if brief.follower.kind is Kind.FLAT:
        advice = _advice([_setting("prime_radius", rounded_towards(hollowness(brief.motion).value, 1))])
        return InputError("cam.error.hollow", "cam.prime_radius", angle=angle, radius=cam.sharpest.value, advice=advice)

    def enlarged(radius: float) -> Brief:
        return replace(brief, prime_radius=radius, placement=cam.placement)

    farthest = min(radius_range(cam)[1], 4 * (cam.top_radius + (brief.roller or 0.0)))
    remedies = [_setting("roller", rounded_towards(cam.largest_roller, -1))]
    remedies += _remedy("prime_radius", enlarged, cam.prime_radius, farthest)
    phrase = "undercut" if cam.sharpest.value < cam.prime_radius * (1 - 1e-9) else "no_room"
    values = {"roller": brief.roller, "angle": angle, "radius": cam.sharpest.value, "prime": cam.prime_radius}
    return InputError(f"cam.error.{phrase}", "cam.roller", advice=_advice(remedies), **values)


def flaws(brief: Brief, cam: Cam) -> Iterator[Message]:
    """What makes a possible design a poor one. Lengths are said in millimetres, as on the sheet."""
    for phase, limit in zip(brief.motion.phases, brief.limits, strict=True):
        name = Message(f"cam.phase.{phase.name}")
        if (steepest := cam.steepest(phase).value) > limit + _ANGLE_SLACK:
            least = least_size(replace(brief, placement=cam.placement))
            advice = _advice([_setting("prime_radius", rounded_towards(least[0], 1, 4))] if least else [])
            angles = {"angle": math.degrees(steepest), "limit": math.degrees(limit)}
            yield Message("cam.warning.steep", phase=name, advice=advice, **angles)
        if phase.law.name == "linear":
            yield Message("cam.warning.hard_shock", phase=name)
        if abs(phase.law.balance - 1) > 1e-3:
            yield Message("cam.warning.unbalanced", phase=name, factor=phase.law.balance)
    if cam.roller > (advised := advised_roller(cam) if cam.roller else 0.0) * (1 + 1e-6):
        advice = _advice([_setting("roller", rounded_towards(advised, -1))])
        yield Message("cam.warning.large_roller", roller=1e3 * cam.roller, most=1e3 * advised, advice=advice)
    if brief.follower.kind is Kind.FLAT and cam.sharpest.value < brief.least_curvature_radius * (1 - 1e-6):
        least_radius = 1e3 * brief.least_curvature_radius
        enough = brief.least_curvature_radius + hollowness(brief.motion).value
        advice = _advice([_setting("prime_radius", rounded_towards(enough, 1))])
        yield Message("cam.warning.sharp", radius=1e3 * cam.sharpest.value, least=least_radius, advice=advice)
    if brief.follower.arm and cam.top_radius - cam.roller >= cam.placement:
        yield Message("cam.warning.pivot", radius=1e3 * (cam.top_radius - cam.roller), distance=1e3 * cam.placement)

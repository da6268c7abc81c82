"""The cam at a given size, and whether its follower can follow it."""

import math
from dataclasses import replace

from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.mechanism import Cam
from sheetgen.topics.cam.model import Brief
from sheetgen.topics.cam.nearest import preferred
from sheetgen.topics.cam.sizing import least_size

CURVATURE_SHARE, RADIUS_SHARE = 0.7, 0.4
"""A roller should be within these shares of the least radius of curvature and of the prime radius."""


def sized(brief: Brief) -> Cam | None:
    """The cam at the given size or else at the least one, with no roller yet."""
    if brief.prime_radius is not None:
        radius, placement = brief.prime_radius, brief.placement or 0.0
    elif (least := least_size(brief)) is None:
        return None
    else:
        radius, placement = least
        if step := brief.radius_step:
            radius = round(math.ceil(radius / step - 1e-9) * step, 12)
        elif brief.radius_series:
            radius, placement = _preferred_size(brief, radius, placement)
    return Cam(brief.follower, brief.motion, brief.sense, radius, placement)


def _preferred_size(brief: Brief, radius: float, placement: float) -> tuple[float, float]:
    """An offset or a centre distance that was found becomes whole millimetres, where the limits allow it."""
    wholes = [math.floor(1e3 * placement) / 1e3, math.ceil(1e3 * placement) / 1e3] if brief.placement is None else []
    for least in sorted(size for whole in wholes if (size := least_size(replace(brief, placement=whole)))):
        cam = Cam(
            brief.follower, brief.motion, brief.sense, preferred(least[0], brief.radius_series, upward=True), least[1]
        )
        limits = zip(brief.motion.phases, brief.limits, strict=True)
        if assembles(cam) and all(cam.steepest(phase).value <= limit + 1e-9 for phase, limit in limits):
            return cam.prime_radius, cam.placement
    return preferred(radius, brief.radius_series, upward=True), placement


def radius_range(cam: Cam) -> tuple[float, float]:
    """Between these prime radii the follower reaches the cam, and moves away from its centre all through the rise."""
    if arm := cam.follower.arm:
        last = max(math.pi - cam.motion.stroke / arm, 0.0)
        return abs(cam.placement - arm), math.hypot(cam.placement - arm * math.cos(last), arm * math.sin(last))
    return 0.0 if cam.follower.kind is Kind.FLAT else abs(cam.placement), math.inf


def assembles(cam: Cam) -> bool:
    low, high = radius_range(cam)
    return low * (1 + 1e-9) < cam.prime_radius < high * (1 - 1e-9)


def can_follow(cam: Cam, roller: float | None) -> bool:
    """Whether a profile exists that gives this follower its law. A roller of None may be as small as it must."""
    if not assembles(cam):
        return False
    if cam.follower.kind is Kind.KNIFE:
        return True
    return cam.sharpest.value > 0 and (not roller or roller < cam.largest_roller)


def advised_roller(cam: Cam) -> float:
    return min(CURVATURE_SHARE * cam.largest_roller, RADIUS_SHARE * cam.prime_radius)

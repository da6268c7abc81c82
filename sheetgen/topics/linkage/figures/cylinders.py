"""Which sliding pairs are a piston in its cylinder."""

import math
from dataclasses import dataclass
from itertools import permutations, product

from sheetgen.base.geometry import dot
from sheetgen.topics.linkage.load_model import COMPASS, Indicator
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.posture import Posture

PISTON = 13 + 12j


@dataclass(frozen=True)
class Bore:
    up: complex
    """Towards the head."""
    travel: float
    """No less than the piston may yet rise, in metres."""


def engine_bore(posture: Posture, slide: Slide) -> Bore | None:
    """For a fixed guide with gas pressure on its slider."""
    laws = [load.law for load in posture.mechanism.loads if isinstance(load.law, Indicator)]
    law = next((law for law in laws if law.guide == slide and slide.on == FRAME), None)
    if law is None:
        return None
    pivot = posture.structure.pivot.point
    along, arm = posture.along(slide), posture.point(slide.point) - posture.point(pivot)
    up = math.copysign(1, dot(along, COMPASS.get(law.head, arm))) * along
    crank = abs(posture.span([posture.structure.crank]))
    left = _farthest(posture, pivot, slide.point) - abs(arm) if dot(up, arm) > 0 else math.inf
    return Bore(up, min(left, 2 * crank))


def _farthest(posture: Posture, start: str, end: str) -> float:
    """With the shortest chain of links between the two points pulled straight."""
    reach = {start: 0.0}
    for _, link in product(posture.mechanism.moving, repeat=2):
        for known, name in permutations(link.points, 2):
            length = reach.get(known, math.inf) + abs(link.points[name] - link.points[known])
            reach[name] = min(reach.get(name, math.inf), length)
    return reach.get(end, math.inf)

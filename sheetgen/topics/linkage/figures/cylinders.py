"""Which sliding pairs are a piston in its cylinder."""

import math
from dataclasses import dataclass
from itertools import permutations, product

from sheetgen.base.geometry import dot
from sheetgen.drafting.symbols import block_corners
from sheetgen.topics.linkage.figures.blocks import Block
from sheetgen.topics.linkage.load_model import COMPASS, Indicator
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge, Slide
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


@dataclass(frozen=True)
class Ram:
    """A driving cylinder on paper."""

    barrel: Block
    piston: complex
    out: complex
    """The way the rod leaves the barrel."""

    @property
    def mouth(self) -> complex:
        return self.barrel.centre + self.out * self.barrel.size.real / 2

    @property
    def head(self) -> tuple[complex, ...]:
        """The outline of the piston."""
        return block_corners(self.piston, self.out, 3.0, self.barrel.size.imag)


def driving_ram(posture: Posture, slide: Slide, scale: float, gap: float = 6.0) -> Ram | None:
    """For the slide between two moving links that drives the mechanism. The barrel starts `gap` from its hinge."""
    mechanism = posture.mechanism
    drive = mechanism.cylinder.drive if mechanism.cylinder else mechanism.drive
    if not drive.sliding or drive.link != slide.link or FRAME in slide.links:
        return None
    origin, along = posture.point(slide.point) * scale, posture.along(slide)

    def reach(link: int) -> float:
        """Of its first hinge, along the axis."""
        pins = [posture.point(pair.point) * scale for pair in posture.pairs_of(link) if isinstance(pair, Hinge)]
        return dot(pins[0] - origin, along) if pins else 0.0

    sense = math.copysign(1, reach(slide.link) - reach(slide.on))
    eye, foot = sense * reach(slide.link), sense * reach(slide.on)
    # A slide that is given at one of the hinges says nothing of where the piston is.
    piston = (eye + foot) / 2 if min(abs(eye), abs(foot)) < 1e-6 else 0.0
    travel = [sense * (end - drive.coordinate) * scale for end in drive.travel or ()]
    back = min(foot + gap, piston - 4) if foot < piston else piston + min([-6.0, *travel]) - 3
    front = max(min(piston + max([0.3 * (eye - piston), *travel]) + 4, eye - 7), piston + 4)
    out = sense * along
    return Ram(
        Block(origin + out * (back + front) / 2, along, False, complex(front - back, 10)), origin + out * piston, out
    )

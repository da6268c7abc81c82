"""The loads that the file gives."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from sheetgen.topics.linkage.pairs import Slide

COMPASS = {"right": 1 + 0j, "left": -1 + 0j, "up": 1j, "down": -1j}
TURNINGS = {"counter_clockwise": 1, "clockwise": -1}
PISTON_STROKES = ("expansion", "exhaust", "intake", "compression")
"""In their order in a four-stroke cycle. The first and the third lead away from the cylinder head."""

Curve = tuple[tuple[float, float], ...]
"""The corners of a broken line, by rising abscissa. Two with one abscissa make a step."""


class Smooth(Curve):
    """The same rows, joined between the steps by a smooth curve that overshoots none of them."""


@dataclass(frozen=True)
class StrokeLaw:
    """The load acts on one stroke. Distances are shares of that stroke, from its start."""

    stroke: str
    curve: Curve
    run_in: float
    run_out: float


@dataclass(frozen=True)
class AngleLaw:
    curve: Curve
    """Against the degrees that the crank has turned through from `start`, over one whole period."""
    start: float
    """Radians."""

    @property
    def turns(self) -> int:
        return round((self.curve[-1][0] - self.curve[0][0]) / 360)


@dataclass(frozen=True)
class Indicator:
    """Gas on a piston. Each curve is the share of `pressure` against the share of the stroke from the head."""

    bore: float
    pressure: float
    curves: Mapping[str, Curve]
    """In the order they follow each other, from the head."""
    guide: Slide
    head: str
    """A key of `COMPASS`; empty for the end farther from the crank."""
    start: float | None
    """Radians: the cycle begins at the head dead centre nearest to this crank angle."""

    @property
    def turns(self) -> int:
        return len(self.curves) // 2

    @property
    def force(self) -> float:
        return self.pressure * math.pi * self.bore**2 / 4


@dataclass(frozen=True)
class Load:
    link: int
    point: str
    force: complex = 0j
    moment: float = 0.0
    resisting_force: float = 0.0
    resisting_moment: float = 0.0
    guide: Slide | None = None
    """If set, the resisting force acts along this guide, against the sliding."""
    law: StrokeLaw | AngleLaw | Indicator | None = None
    """How the sizes above are multiplied as the crank turns."""
    key: str = "load"
    """Its place in the file."""

    @property
    def turns(self) -> int:
        """After how many turns of the crank it repeats."""
        return self.law.turns if isinstance(self.law, AngleLaw | Indicator) else 1

    @property
    def size(self) -> float:
        """Of a load that varies by stroke or by angle, which is one force or one moment."""
        return abs(self.force) + abs(self.moment) + self.resisting_force + self.resisting_moment

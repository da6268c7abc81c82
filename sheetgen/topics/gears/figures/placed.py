"""A wheel as it lies on the paper."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from sheetgen.drafting.shapes import Arc, Hatch, Pen, Polyline
from sheetgen.topics.gears.model import Values
from sheetgen.topics.gears.outlines import profile
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.wheel import Wheel

PAPER_ERROR = 0.01
_BAND = 2.4


def as_points(points: Values) -> tuple[complex, ...]:
    return tuple(map(complex, points))


@dataclass(frozen=True)
class PlacedWheel:
    pair: Pair
    index: int
    scale: float
    centre: complex
    phase: float
    """The direction of its own x axis."""
    facing: float
    """The direction of the pole. An `offset` is an angle counter-clockwise from it."""

    @property
    def wheel(self) -> Wheel:
        return self.pair.wheels[self.index]

    def paper(self, own: Values) -> Values:
        return self.centre + own * cmath.rect(self.scale, self.phase)

    def at(self, radius: float, offset: float) -> complex:
        return self.centre + cmath.rect(radius * self.scale, self.facing + offset)

    def offset(self, point: complex) -> float:
        return math.remainder(cmath.phase(point - self.centre) - self.facing, math.tau)

    def arc(self, radius: float, first: float, second: float, pen: Pen = Pen.THIN) -> Arc:
        start, end = sorted((self.facing + first, self.facing + second))
        return Arc(self.centre, float(radius * self.scale), pen, start, end)

    def teeth(self, count: int) -> Polyline:
        """The `count` pitches nearest the pole."""
        nearest = math.remainder(self.facing - self.phase, math.tau) / self.wheel.pitch_angle
        first = round(nearest - (count - 1) / 2)
        return self.sector(first, first + count - 1)

    def sector(self, first: int, last: int) -> Polyline:
        points = profile(self.pair, self.index, PAPER_ERROR / self.scale).sector(first, last)
        return Polyline(as_points(self.paper(points)), Pen.MAIN)

    def tooth(self, number: int) -> float:
        """The offset of the middle of a tooth, counted counter-clockwise from the one nearest the pole."""
        pitch = self.wheel.pitch_angle
        return math.remainder(self.phase - self.facing + pitch / 2 * self.wheel.is_ring, pitch) + number * pitch

    def band(self, first: float, second: float) -> tuple[Hatch, Polyline]:
        """A hatched strip inside the flank that is in contact, between two rolls."""
        wheel, rolls = self.wheel, np.linspace(first, second, 24)
        normals = 1j * np.exp(1j * (wheel.base_half_angle - rolls / wheel.base_radius))
        depth = min(_BAND / self.scale, 0.15 * wheel.module) * (1 if wheel.is_ring else -1)
        flank, inner = as_points(self.paper(wheel.flank(rolls))), self.paper(wheel.flank(rolls) + depth * normals)
        edge = (flank[-1], *as_points(inner[::-1]), flank[0])
        return Hatch((*flank, *edge[1:-1]), 0.0, 1.0), Polyline(edge)

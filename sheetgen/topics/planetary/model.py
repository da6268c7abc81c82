"""One stage of a train. Its formulas take tooth numbers or arrays of them, so a search and a check share them."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from itertools import pairwise
from typing import Any

Teeth = Sequence[Any]
"""For each wheel, a whole number or an array of them."""


class Scheme(StrEnum):
    ORDINARY = auto()
    STEPPED = auto()
    SINGLE_ROW = auto()
    EXTERNAL_INTERNAL = auto()
    EXTERNAL_EXTERNAL = auto()
    INTERNAL_INTERNAL = auto()
    SUN_PLANET = auto()
    BEVEL = auto()
    WORM = auto()


PLANETARY_RINGS = {
    Scheme.SINGLE_ROW: (False, False, True),
    Scheme.EXTERNAL_INTERNAL: (False, False, False, True),
    Scheme.EXTERNAL_EXTERNAL: (False, False, False, False),
    Scheme.INTERNAL_INTERNAL: (True, False, False, True),
    Scheme.SUN_PLANET: (False, False),
}
CROSSED = (Scheme.BEVEL, Scheme.WORM)
"""Their shafts are at right angles, so they stand only at the ends of a train."""
USUAL_LEAST = (17, 20, 85)
"""Teeth of an external wheel, of the pinion of an internal mesh, and of a ring."""


def rows_of(scheme: Scheme, count: int) -> list[range]:
    """The wheels that lie in each plane, by their place in the stage."""
    if scheme in (Scheme.ORDINARY, Scheme.SINGLE_ROW, Scheme.SUN_PLANET):
        return [range(count)]
    return [range(first, first + 2) for first in range(0, count, 2)]


@dataclass(frozen=True)
class Stage:
    """A stage without its tooth numbers. Wheels are counted from 0; a planetary stage has its planets in the middle."""

    scheme: Scheme
    rings: tuple[bool, ...]
    """Which wheels have internal teeth."""
    modules: tuple[float, ...]
    """Of each wheel, in millimetres."""
    planets: int = 1
    carrier_drives: bool = False
    first_fixed: bool = False
    least: tuple[int, ...] = USUAL_LEAST
    in_line: bool = False
    """Two pairs on fixed axes whose input and output shafts are in line."""

    @property
    def is_open(self) -> bool:
        """A sun and a planet alone: the planet is the output."""
        return self.scheme is Scheme.SUN_PLANET

    @property
    def aligned(self) -> bool:
        """Whether its two meshes must have one centre distance."""
        return self.in_line or (self.planetary and not self.is_open)

    @property
    def planetary(self) -> bool:
        return self.scheme in PLANETARY_RINGS

    @property
    def rows(self) -> list[range]:
        return rows_of(self.scheme, len(self.rings))

    @property
    def meshes(self) -> list[tuple[int, int]]:
        return [mesh for row in self.rows for mesh in pairwise(row)]

    @property
    def centrals(self) -> tuple[int, int]:
        """The central wheel that turns, and the fixed one."""
        last = len(self.rings) - 1
        return (last, 0) if self.first_fixed else (0, last)

    @property
    def reversible(self) -> bool:
        """Whether the tooth numbers decide which way the output turns."""
        return self.planetary and self.sign > 0

    @property
    def sign(self) -> int:
        """Of the ratio from the first wheel to the last when all axes are fixed."""
        return -1 if sum(not self.internal(mesh) for mesh in self.meshes) % 2 else 1

    def internal(self, mesh: tuple[int, int]) -> bool:
        return self.rings[mesh[0]] or self.rings[mesh[1]]

    def products(self, z: Teeth) -> tuple[Any, Any]:
        """The signed numerator and the denominator of that ratio. Idlers cancel, and are left out."""
        driven, driving = self.sign, 1
        for row in self.rows:
            driven, driving = driven * z[row[-1]], driving * z[row[0]]
        return driven, driving

    def fraction(self, z: Teeth) -> tuple[Any, Any]:
        """The ratio from input to output as two whole numbers; by Willis for a planetary stage."""
        above, below = self.products(z)
        if not self.planetary:
            return above, below
        if self.first_fixed:
            above, below = below, above
        return (below, below - above) if self.carrier_drives else (below - above, below)

    def ratio(self, z: Teeth) -> Any:
        above, below = self.fraction(z)
        return above / below

    def centre_distance(self, z: Teeth, mesh: tuple[int, int]) -> Any:
        """In millimetres; not positive when a ring is no larger than its pinion."""
        i, j = mesh
        return self.modules[i] * ((-z[i] if self.rings[j] else z[i]) + (-z[j] if self.rings[i] else z[j])) / 2


@dataclass(frozen=True)
class Crossed:
    """A bevel pair, or a worm and its wheel. The sense of rotation is a matter of where it is seen from."""

    scheme: Scheme
    z: tuple[int, int]
    efficiency: float | None

    @property
    def ratio(self) -> float:
        return self.z[1] / self.z[0]

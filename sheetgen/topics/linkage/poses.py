"""Where a link is, and how well a group closes, at any number of positions at once."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from sheetgen.topics.linkage.uniform import is_uniform, uniform

Vectors = NDArray[np.complex128]
Scalars = NDArray[np.float64]

DEAD_POINT = 1e-5
"""The sine of the transmission angle below which a group has no determinate motion."""
_TOUCHING = 1e-11
"""A shortfall below this share of the mechanism's size is rounding."""


def dots(a: Vectors, b: Vectors) -> Scalars:
    return a.real * b.real + a.imag * b.imag


def crosses(a: Vectors, b: Vectors) -> Scalars:
    return a.real * b.imag - a.imag * b.real


@dataclass(frozen=True)
class Pose:
    origin: Vectors
    axis: Vectors
    _places: dict[complex, Vectors] = field(default_factory=dict, init=False, repr=False, compare=False)

    def at(self, local: complex) -> Vectors:
        """Worked out once for each point and shared, so not to be changed in place."""
        if not local:
            return self.origin
        if local not in self._places:
            if is_uniform(self.axis) and is_uniform(self.origin):
                self._places[local] = uniform(self.origin.item(0) + self.axis.item(0) * local, len(self.axis))
            else:
                self._places[local] = self.origin + self.axis * local
        return self._places[local]


@dataclass(frozen=True)
class Closure:
    """A group put together. Where it cannot be, the poses are finite and meaningless."""

    poses: tuple[Pose, ...]
    shortfall: Scalars
    """By how many metres the links fail to meet; not positive where they do."""
    transmission: Scalars
    """The sine of the transmission angle, or for a larger group its like: 0 at a dead point."""

    def apart(self, size: float) -> NDArray[np.bool_]:
        return self.shortfall > _TOUCHING * size

    def sound(self, size: float) -> NDArray[np.bool_]:
        return (self.shortfall <= _TOUCHING * size) & (self.transmission >= DEAD_POINT)

    def on_branch(self, branch: int) -> "Closure":
        """Of a dyad closed at one position on the branches +1 and −1 together."""
        row = slice(1) if branch > 0 else slice(-1, None)
        poses = tuple(Pose(pose.origin[row], pose.axis[row]) for pose in self.poses)
        return Closure(poses, self.shortfall[row], self.transmission[row])


Poses = Mapping[int, Pose]

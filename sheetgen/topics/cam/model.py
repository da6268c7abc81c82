"""What the assignment says about a cam. Lengths are metres and angles radians."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.laws import Reals
from sheetgen.topics.cam.motion import Motion

Points = NDArray[np.complex128]


@dataclass(frozen=True)
class Follower:
    kind: Kind
    arm: float = 0.0
    turn: int = 0
    """1 for a rocker that turns counter-clockwise on the rise, −1 for clockwise, 0 for a translating follower."""

    @property
    def pivot(self) -> complex:
        """Of a rocker, in the axes of `path`."""
        return complex(-self.turn * self.arm)

    def path(self, travel: Reals) -> tuple[Points, Points]:
        """The tracing point and its direction of rise, in axes where it starts at the origin, heading along +y."""
        if not self.turn:
            return (1j * travel).astype(complex), np.full(len(travel), 1j)
        turned = np.exp(1j * self.turn * travel / self.arm)
        return self.pivot * (1 - turned), 1j * turned


@dataclass(frozen=True)
class Load:
    """A steady force against the rise, and the friction in each pair. Journals are given by their radii."""

    force: float
    moment: float = 0.0
    """On a rocker, where the file gives that and `force` follows from it."""
    guide_friction: float = 0.0
    contact_friction: float = 0.0
    journal_friction: float = 0.0
    cam_journal: float = 0.0
    roller_journal: float = 0.0
    rocker_journal: float = 0.0
    overhang: float = 0.0
    """From the tracing point in its lowest position to the guide."""
    guide_length: float = 0.0
    """Zero if the stem's tilt in its guide is left out."""


@dataclass(frozen=True)
class Timing:
    omega: float
    """Zero for a cam that is designed without a speed."""
    sense: int
    crank_ratio: float
    """Zero where no crank turns."""
    follows_crank: bool
    start: float
    """The crank's turn from position 0 when the rise begins."""
    strokes: Mapping[str, float]
    """The cam's turn during each stroke of the linkage that its phases are taken from."""


@dataclass(frozen=True)
class Brief:
    """A size that is None is for the program to choose."""

    follower: Follower
    motion: Motion
    timing: Timing
    placement: float | None
    """The offset of a translating follower, or the distance from the cam's centre to a rocker's pivot."""
    prime_radius: float | None
    radius_step: float
    radius_series: str
    roller: float | None
    limits: tuple[float, float]
    """The pressure angles allowed on the rise and on the return."""
    limits_given: bool
    least_curvature_radius: float
    """What a cam for a flat face is sized to keep."""
    divisions: int
    load: Load | None
    studies: Mapping[str, tuple[float, float] | None]

    @property
    def sense(self) -> int:
        return self.timing.sense

    @property
    def omega(self) -> float:
        return self.timing.omega

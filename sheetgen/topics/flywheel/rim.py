"""The flywheel as a ring of rectangular section: a rim on a web, or a solid disc. Sizes are metres.

The hub and the web are not counted, which errs on the safe side.
"""

import math
from dataclasses import dataclass

BORE_SHARE = 0.8
WIDTH_SHARE = 0.2
"""A rim's inner diameter and the usual width, as shares of the outer diameter."""
DENSITIES = {"cast_iron": 7200.0, "steel": 7850.0}
SAFE_SPEEDS = {"cast_iron": 35.0, "steel": 100.0, "": 35.0}
"""At the outer diameter, m/s."""
SHEAR = 20e6
"""Allowed in a shaft that is sized by torsion alone, Pa."""
HUB_SHARE = 1.7
_LEAST_SHAFT = 0.08
"""As a share of the outer diameter: the shaft also carries the wheel's weight."""
_SIZES = (10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 71, 80, 90, 100)
_KEYS = (
    *((8, 2, 2, 1.0), (10, 3, 3, 1.4), (12, 4, 4, 1.8), (17, 5, 5, 2.3), (22, 6, 6, 2.8), (30, 8, 7, 3.3)),
    *((38, 10, 8, 3.3), (44, 12, 8, 3.3), (50, 14, 9, 3.8), (58, 16, 10, 4.3), (65, 18, 11, 4.4), (75, 20, 12, 4.9)),
    *((85, 22, 14, 5.4), (95, 25, 14, 5.4), (110, 28, 16, 6.4), (130, 32, 18, 7.4), (150, 36, 20, 8.4)),
    *((170, 40, 22, 9.4), (200, 45, 25, 10.4), (230, 50, 28, 11.4), (260, 56, 32, 12.4), (290, 63, 32, 12.4)),
    *((330, 70, 36, 14.4), (380, 80, 40, 15.4), (440, 90, 45, 17.4), (500, 100, 50, 19.5)),
)
"""Parallel keys of ГОСТ 23360, mm: the largest shaft, the key's width and height, and the groove's depth in the hub."""


def material_of(density: float) -> str:
    return "cast_iron" if 6800 <= density < 7600 else "steel" if 7600 <= density <= 8100 else ""


def normal_size(least: float) -> float:
    """The next of the series Ra20."""
    power = 10.0 ** (math.floor(math.log10(least)) - 1)
    return round(next(size * power for size in _SIZES if size * power >= least * (1 - 1e-9)), 9)


@dataclass(frozen=True)
class Hub:
    torque: float
    """The greatest that passes through it."""
    shaft: float
    diameter: float
    key: tuple[float, float]
    groove: float


def shaft_by_torsion(torque: float) -> float:
    return float((torque / (0.2 * SHEAR)) ** (1 / 3))


def _hub(torque: float, outer: float) -> Hub | None:
    """None if no standard key suits the shaft, or the wheel is too small for it."""
    shaft = normal_size(max(shaft_by_torsion(torque), min(_LEAST_SHAFT * outer, 0.5), 0.007))
    key = next((row for row in _KEYS if 1000 * shaft <= row[0] + 1e-9), None)
    if not key or (diameter := normal_size(HUB_SHARE * shaft)) > 0.7 * outer:
        return None
    return Hub(torque, shaft, diameter, (key[1] / 1000, key[2] / 1000), key[3] / 1000)


@dataclass(frozen=True)
class Rim:
    inertia: float
    density: float
    diameter: float
    disc: bool
    hub: Hub | None

    @property
    def bore(self) -> float:
        """The inner diameter of the ring that is counted."""
        return BORE_SHARE * self.diameter if not self.disc else self.hub.shaft if self.hub else 0.0

    @property
    def width(self) -> float:
        return 32 * self.inertia / (math.pi * self.density * (self.diameter**4 - self.bore**4))

    @property
    def drawn_width(self) -> float:
        """Rounded up to a millimetre, or if it is narrow, to a tenth of one."""
        step = 1e-3 if self.width > 0.01 else 1e-4
        return math.ceil(self.width / step - 1e-9) * step

    @property
    def web(self) -> float:
        return self.drawn_width if self.disc else min(normal_size(min(self.width / 4, self.diameter / 20)), self.width)

    @property
    def hub_length(self) -> float:
        return max(self.drawn_width, normal_size(1.2 * self.hub.shaft) if self.hub else 0.0)

    @property
    def mass(self) -> float:
        return 8 * self.inertia / (self.diameter**2 + self.bore**2)


def usual_diameter(inertia: float, density: float, *, disc: bool) -> float:
    return float((32 * inertia / (math.pi * density * WIDTH_SHARE * (1 if disc else 1 - BORE_SHARE**4))) ** 0.2)


def rim_for(inertia: float, density: float, diameter: float | None, torque: float, *, disc: bool) -> Rim:
    """With no diameter given, that of the usual proportions, to two digits."""
    outer = diameter or float(f"{usual_diameter(inertia, density, disc=disc):.2g}")
    return Rim(inertia, density, outer, disc, _hub(torque, outer))

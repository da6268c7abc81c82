"""Two wheels pressed together, by Hertz. A cone is taken as the cylinder that has its curvature at mid-width."""

import math
from dataclasses import dataclass

from sheetgen.topics.drives.reading import Pair
from sheetgen.topics.drives.traction import Duty, Running, Shafts, pull_in_proportion

WIDEST_CONTACT = 0.3
"""The half-width, in radii of the smaller wheel, beyond which Hertz's formulas do not hold."""


@dataclass(frozen=True)
class Wheels:
    duty: Duty
    width: float
    moduli: Pair
    poissons: Pair
    shaft_angle: float = 0.0
    """Radians; zero for cylinders."""

    @property
    def cones(self) -> Pair:
        """Half the angle at each apex. With one apex for both, they roll without sliding all along the contact."""
        first = math.atan2(
            math.sin(self.shaft_angle), self.duty.radii[1] / self.duty.radii[0] + math.cos(self.shaft_angle)
        )
        return first, self.shaft_angle - first

    @property
    def cosines(self) -> Pair:
        return math.cos(self.cones[0]), math.cos(self.cones[1])

    @property
    def curvature_radii(self) -> Pair:
        return self.duty.radii[0] / self.cosines[0], self.duty.radii[1] / self.cosines[1]

    @property
    def cone_distance(self) -> float:
        """From the apex to the middle of the contact."""
        return self.duty.radii[0] / math.sin(self.cones[0])

    @property
    def reduced_radius(self) -> float:
        return 1 / sum(1 / radius for radius in self.curvature_radii)

    @property
    def reduced_modulus(self) -> float:
        return 1 / sum((1 - poisson**2) / modulus for modulus, poisson in zip(self.moduli, self.poissons, strict=True))

    def force_at(self, stress: float) -> float:
        return math.pi * stress**2 * self.reduced_radius * self.width / self.reduced_modulus

    def force_for(self, load: float, margin: float) -> float:
        """Pressing shortens the driven wheel's arm a little, which asks for a little more pressing."""
        per_pull, force = margin / self.duty.friction, 0.0
        for _ in range(60):
            arm = Pressed(self, force).arms[1]
            force, before = (
                per_pull * pull_in_proportion(self.duty, load, arm, math.hypot(per_pull * self.cosines[1], 1)),
                force,
            )
            if force == before or Pressed(self, force).is_crushed:
                break
        return force


@dataclass(frozen=True)
class Pressed:
    wheels: Wheels
    force: float

    @property
    def line_load(self) -> float:
        return self.force / self.wheels.width

    @property
    def half_width(self) -> float:
        return 2 * math.sqrt(self.line_load * self.wheels.reduced_radius / (math.pi * self.wheels.reduced_modulus))

    @property
    def stress(self) -> float:
        return math.sqrt(self.line_load * self.wheels.reduced_modulus / (math.pi * self.wheels.reduced_radius))

    @property
    def is_crushed(self) -> bool:
        return self.half_width > WIDEST_CONTACT * min(self.wheels.duty.radii)

    @property
    def arms(self) -> Pair:
        """From each axis to the flat of contact."""
        wheels = zip(self.wheels.duty.radii, self.wheels.cosines, strict=True)
        first, second = (math.sqrt(radius**2 - (self.half_width * cosine) ** 2) for radius, cosine in wheels)
        return first, second

    @property
    def shafts(self) -> Shafts:
        return Shafts(self.wheels.duty, self.arms, self.force, 1.0, self.wheels.cosines)

    @property
    def most_pull(self) -> float:
        return self.wheels.duty.friction * self.force

    def under(self, load: float) -> Running:
        return Running(self.shafts, self.shafts.pull(load), self.most_pull)

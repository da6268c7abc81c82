"""The stages joined into one mechanism: wheels placed along the line of centres, links, and their speeds.

Heights are in metres above the input shaft. Speeds come from the ratios; `triangles` finds them again by construction.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from sheetgen.topics.planetary.conditions import working_distance
from sheetgen.topics.planetary.sizing import Sized

_LETTERS = "ABCDEFGKLMNQ"


@dataclass(frozen=True)
class Wheel:
    number: int
    teeth: int
    module: float
    internal: bool
    centre: float
    omega: float
    spread: float = 1.0
    """Its working radius over its reference one, where shifts make a stage coaxial."""

    @property
    def name(self) -> str:
        return str(self.number)

    @property
    def radius(self) -> float:
        return self.module * self.teeth * self.spread / 2000


@dataclass(frozen=True)
class PitchPoint:
    letter: str
    height: float


@dataclass(frozen=True)
class Placed:
    """A stage in the train."""

    sized: Sized
    wheels: tuple[Wheel, ...]
    points: tuple[PitchPoint, ...]
    """One for each mesh."""
    carrier: str
    """Its name as markup; empty when the axes are fixed."""
    carrier_omega: float

    @property
    def ratio(self) -> float:
        """The input's speed over the output's. With two inputs it is not the teeth alone that settle it."""
        source, output = (self.speeds[name] for name in self.ends)
        return source / output if self.sized.held_omega else self.sized.ratio

    @property
    def planets(self) -> tuple[Wheel, ...]:
        return (self.wheels[1:] if self.sized.stage.is_open else self.wheels[1:-1]) if self.carrier else ()

    @property
    def ends(self) -> tuple[str, str]:
        """The names of the input and the output."""
        stage = self.sized.stage
        if not stage.planetary:
            return self.wheels[0].name, self.wheels[-1].name
        central = self.wheels[stage.centrals[0]].name
        return (self.carrier, central) if stage.carrier_drives else (central, self.carrier)

    @property
    def speeds(self) -> dict[str, float]:
        speeds = {wheel.name: wheel.omega for wheel in self.wheels}
        return speeds | {self.carrier: self.carrier_omega} if self.carrier else speeds


def place(stages: Sequence[Sized], omega: float, skipped: int = 0) -> list[Placed]:
    """Each planetary stage turns the line of centres over, which keeps the velocity triangles of stages apart."""
    placed: list[Placed] = []
    carriers = [index for index, sized in enumerate(stages) if sized.stage.planetary]
    axis, way, letters = 0.0, 1.0, iter(_LETTERS)
    for index, sized in enumerate(stages):
        stage, first = sized.stage, 1 + skipped + sum(len(earlier.wheels) for earlier in placed)
        carrier, carrier_omega = "", 0.0
        output = output_speed(sized, omega)
        if stage.planetary:
            carrier = f"H_{carriers.index(index) + 1}" if len(carriers) > 1 else "H"
            carrier_omega = omega if stage.carrier_drives else output
            start = sized.held_omega if stage.first_fixed else output if stage.carrier_drives else omega
            centres, heights = _epicyclic_heights(sized, axis, way)
            way = -way
        else:
            start = omega
            centres, heights = _fixed_heights(sized, axis, way)
        speeds = [carrier_omega + relative for relative in _relative_speeds(sized, start - carrier_omega)]
        if stage.planetary:
            speeds[stage.centrals[1]] = sized.held_omega
        wheels = tuple(
            Wheel(first + i, teeth, stage.modules[i], stage.rings[i], centres[i], speeds[i], _spread(sized, i))
            for i, teeth in enumerate(sized.z)
        )
        points = tuple(PitchPoint(next(letters), height) for height in heights)
        placed.append(Placed(sized, wheels, points, carrier, carrier_omega))
        axis, omega = centres[-1], output
    return placed


def output_speed(sized: Sized, omega: float) -> float:
    """Seen from the wheel that is otherwise held, the stage has its usual ratio."""
    return sized.held_omega + (omega - sized.held_omega) / sized.ratio


def _spread(sized: Sized, wheel: int) -> float:
    stage = sized.stage
    if not stage.aligned:
        return 1.0
    own = stage.centre_distance(sized.z, next(mesh for mesh in stage.meshes if wheel in mesh))
    return float(working_distance(stage, sized.z) / own)


def _radii(sized: Sized) -> list[float]:
    return [sized.stage.modules[i] * teeth * _spread(sized, i) / 2000 for i, teeth in enumerate(sized.z)]


def _relative_speeds(sized: Sized, first: float) -> list[float]:
    """With the carrier, if there is one, held still."""
    stage, z, speeds = sized.stage, sized.z, [first]
    for wheel in range(1, len(z)):
        mesh = (wheel - 1, wheel)
        step = (1 if stage.internal(mesh) else -1) * z[wheel - 1] / z[wheel] if mesh in stage.meshes else 1
        speeds.append(speeds[-1] * step)
    return speeds


def _epicyclic_heights(sized: Sized, axis: float, way: float) -> tuple[list[float], list[float]]:
    stage, radii = sized.stage, _radii(sized)
    planet = axis + way * working_distance(stage, sized.z) / 1000
    if stage.is_open:
        return [axis, planet], [axis + way * radii[0]]
    return [axis, *[planet] * (len(radii) - 2), axis], [axis + way * radii[0], axis + way * radii[-1]]


def _fixed_heights(sized: Sized, axis: float, way: float) -> tuple[list[float], list[float]]:
    stage, radii = sized.stage, _radii(sized)
    centres: list[float] = []
    heights = []
    for row in stage.rows:
        centres.append(centres[-1] if centres else axis)
        side = way
        if stage.in_line and row[0]:
            # Back to the input's axis; a pinion inside a ring has the ring's centre on its far side.
            side = math.copysign(1, axis - centres[-1]) * (-1 if stage.rings[row[1]] else 1)
        for wheel in row[1:]:
            heights.append(centres[-1] + side * radii[wheel - 1])
            side = -side if stage.internal((wheel - 1, wheel)) else side
            centres.append(heights[-1] + side * radii[wheel])
    return [*centres[:-1], axis if stage.in_line else centres[-1]], heights

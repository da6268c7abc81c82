"""The graphical method: each link's velocities lie on a straight line, drawn through two points already known.

A velocity is positive to the right, so a link turning counter-clockwise has negative ones above its axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sheetgen.topics.planetary.train import PitchPoint, Placed


@dataclass(frozen=True)
class Mark:
    """A point of the line of centres, and its velocity."""

    name: str
    height: float
    velocity: float = 0.0


@dataclass(frozen=True)
class Ray:
    """The line of one link."""

    members: tuple[str, ...]
    """The wheels and carriers that the link holds."""
    through: tuple[Mark, Mark]
    gives: tuple[Mark, ...] = ()
    rolls: bool = False
    """Whether it is a planet, which turns about its contact with the fixed wheel."""

    @property
    def omega(self) -> float:
        first, second = self.through
        return (first.velocity - second.velocity) / (second.height - first.height)

    @property
    def marks(self) -> tuple[Mark, ...]:
        return (*self.through, *self.gives)

    def extended(self, name: str, height: float) -> "Ray":
        known = self.through[0]
        return replace(
            self, gives=(*self.gives, Mark(name, height, known.velocity - self.omega * (height - known.height)))
        )


def construct(stages: Sequence[Placed], omega: float) -> list[Ray]:
    """A ray for each moving link, from the input to the output."""
    rays: list[Ray] = []

    def drive(member: str, axis: Mark, name: str, height: float) -> Mark:
        """The velocity of a point of `member`, which is on the latest link."""
        if not rays:
            rays.append(Ray((member,), (axis, Mark(name, height, -omega * (height - axis.height)))))
            return rays[0].through[1]
        members = tuple(dict.fromkeys((*rays[-1].members, member)))
        rays[-1] = replace(rays[-1].extended(name, height), members=members)
        return rays[-1].gives[-1]

    for placed in stages:
        stage, wheels = placed.sized.stage, placed.wheels
        source, output = placed.ends
        axis = rays[-1].through[0] if rays else Mark(f"O_{{{source}}}", wheels[0].centre)
        if not stage.planetary:
            for (i, j), point in zip(stage.meshes, placed.points, strict=True):
                contact = drive(wheels[i].name, axis, point.letter, point.height)
                rays.append(Ray((wheels[j].name,), (Mark(f"O_{{{wheels[j].name}}}", wheels[j].centre), contact)))
            continue
        moving, fixed = placed.points[:: -1 if stage.first_fixed else 1] * (2 if stage.is_open else 1)
        pin = PitchPoint(f"O_{{{wheels[1].name}}}", wheels[1].centre)
        known, sought = (pin, moving) if stage.carrier_drives else (moving, pin)
        held = Mark(fixed.letter, fixed.height, -placed.sized.held_omega * (fixed.height - axis.height) + 0.0)
        through = (held, drive(source, axis, known.letter, known.height))
        if held.velocity:
            rays.append(Ray((wheels[stage.centrals[1]].name,), (axis, held)))
        planet = Ray(tuple(wheel.name for wheel in placed.planets), through, rolls=True)
        if stage.is_open:
            rays.append(planet)
            continue
        rays.append(planet.extended(sought.letter, sought.height))
        rays.append(Ray((output,), (axis, rays[-1].gives[0])))
    return rays


def marks_of(rays: Sequence[Ray]) -> list[Mark]:
    return list(dict.fromkeys(mark for ray in rays for mark in ray.marks))

"""The linkage solved at the drive's angle."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from sheetgen.base.errors import Message
from sheetgen.base.geometry import bearing, coordinates
from sheetgen.base.units import Unit
from sheetgen.topics.linkage.kinematics import Motion, contact_point, move, slide_rates
from sheetgen.topics.linkage.loads import applied_loads
from sheetgen.topics.linkage.mechanism import Assembled, assembled
from sheetgen.topics.linkage.model import FRAME, Drive, Mechanism, Piston
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.poses import Vectors, dots
from sheetgen.topics.linkage.positions import assemble, slide_position
from sheetgen.topics.linkage.statics import Equilibrium, Reaction, balance, cylinder_forces
from sheetgen.topics.linkage.structure import Structure
from sheetgen.variant.model import Variant


@dataclass(frozen=True)
class LinkageSolution:
    """Every array in it has one element."""

    motion: Motion
    equilibrium: Equilibrium
    branches: tuple[int, ...]
    warnings: tuple[Message, ...]
    cylinder_force: float | None = None
    """Only in a solution as it is drawn."""

    @property
    def mechanism(self) -> Mechanism:
        return self.motion.mechanism

    @property
    def structure(self) -> Structure:
        return self.motion.structure

    @property
    def has_forces(self) -> bool:
        """Whether they are worked group by group."""
        return self.mechanism.is_loaded and not self.mechanism.further_drives and not self.structure.is_unusual

    @cached_property
    def as_drawn(self) -> "LinkageSolution":
        """The same motion and forces as the course works them: from the initial link, with a cylinder as a load."""
        if not (cylinder := self.structure.cylinder):
            return self._on_contacts() if self.structure.wheels else self
        assert cylinder.reach
        structure, drive = replace(self.structure, cylinder=None), self.mechanism.drive
        poses = {number: link.pose for number, link in self.motion.links.items()}
        rates = slide_rates(move(self.mechanism, structure, poses, 1.0, 0.0), cylinder.slide)
        piston = Piston(cylinder.slide, drive, float(rates[0][0]), float(rates[1][0]))
        speed = drive.speed / piston.first
        acceleration = (drive.acceleration - piston.second * speed**2) / piston.first
        if isinstance(pivot := structure.pivot, Slide):
            at = float(slide_position(self.mechanism, pivot, poses)[0]) * (-1 if pivot.link == FRAME else 1)
            lever = Drive(structure.crank, at, speed, acceleration, Unit.METRE)
        else:
            angle = math.radians(bearing(complex(poses[structure.crank].axis[0])))
            lever = Drive(structure.crank, angle, speed, acceleration)
        motion = move(replace(self.mechanism, drive=lever, cylinder=piston), structure, poses, speed, acceleration)
        force = self.equilibrium.balancing_moment
        loads = (*self.equilibrium.loads, *cylinder_forces(motion, cylinder.slide, force))
        branches = (*self.branches[: cylinder.group], cylinder.reach.branch, *self.branches[cylinder.group + 1 :])
        equilibrium = Equilibrium(loads, self.equilibrium.reactions, np.zeros(1), np.zeros(1))
        return LinkageSolution(motion, equilibrium, branches, self.warnings, float(force[0]))

    def _on_contacts(self) -> "LinkageSolution":
        """Each wheel gets its point of contact, and a wheel that is the drive is driven by its centre."""
        mechanism, poses = self.mechanism, {number: link.pose for number, link in self.motion.links.items()}
        links, drive = dict(mechanism.links), mechanism.drive
        for number, wheel in self.structure.wheels.items():
            local = complex(((contact_point(mechanism, poses, wheel) - poses[number].origin) / poses[number].axis)[0])
            if all(abs(place - local) > 1e-7 * mechanism.size for place in links[number].points.values()):
                taken = {name for link in links.values() for name in link.points}
                name = next(name for letter in "KLMNQRTUVZ" if (name := f"{letter}{number}") not in taken)
                own = links[number]
                links[number] = replace(own, points={**own.points, name: local}, found=(*own.found, name))
        mechanism = replace(mechanism, links=links)
        if (rolling := self.structure.wheels.get(drive.link)) and not drive.sliding:
            rates = (-rolling.radius * rate for rate in (drive.speed, drive.acceleration))
            position, speed, acceleration = float(slide_position(mechanism, rolling, poses)[0]), *rates
            own_drive = Drive(drive.link, position, speed, acceleration, Unit.METRE, drive.key)
            mechanism = replace(mechanism, drive=own_drive, rolled=drive)
        motion = move(mechanism, self.structure, poses, mechanism.drive.speed, mechanism.drive.acceleration)
        return replace(self, motion=motion)

    def results(self) -> dict[str, Any]:
        mechanism, structure, equilibrium = self.mechanism, self.structure, self.equilibrium
        groups = [
            {"links": sorted(group.links), "kind": group.kind, "class": group.assur_class, "assembly": branch}
            for group, branch in zip(structure.groups, self.branches, strict=True)
        ]
        found: dict[str, Any] = {
            "structure": {
                "mobility": structure.mobility,
                "redundant_constraints": structure.redundant_constraints,
                "groups": groups,
            },
            "points": {name: self._point(links[0], name) for name, links in mechanism.carriers.items()},
            "links": {str(link.number): self._link(link.number) for link in mechanism.moving},
            "slides": [self._slide(slide) for slide in mechanism.slides],
        }
        if mechanism.further_drives:
            # Transfer functions and the force analysis belong to one drive.
            for table in (found["points"], found["links"]):
                table |= {name: {k: v for k, v in row.items() if not k.endswith("_q")} for name, row in table.items()}
            return found
        effort = "force" if mechanism.drive.sliding else "moment"
        return found | {
            "reactions": list(map(self._reaction, equilibrium.reactions)) if structure.is_determinate else None,
            f"balancing_{effort}": float(equilibrium.balancing_moment[0]) + 0.0,
            f"lever_{effort}": float(equilibrium.lever_moment[0]) + 0.0,
        }

    def _point(self, link: int, name: str) -> dict[str, list[float]]:
        motion, place = self.motion, self.motion.position(link, name)
        return {
            "r": _pair(place),
            "v": _pair(motion.velocity(link, place)),
            "a": _pair(motion.acceleration(link, place)),
            "v_q": _pair(motion.links[link].first_at(place)),
            "a_q": _pair(motion.links[link].second_at(place)),
        }

    def _link(self, number: int) -> dict[str, float]:
        link = self.motion.links[number]
        rates = {
            "omega": self.motion.omega(number),
            "epsilon": self.motion.epsilon(number),
            "omega_q": link.first.turn,
            "epsilon_q": link.second.turn,
        }
        return {"angle": bearing(complex(link.pose.axis[0]))} | {key: float(r[0]) + 0.0 for key, r in rates.items()}

    def _slide(self, slide: Slide) -> dict[str, Any]:
        """The motion of the slide's point relative to the guide, positive in the guide's direction."""
        motion = self.motion
        point, along = motion.position(slide.link, slide.point), motion.along(slide)
        velocity = motion.velocity(slide.link, point) - motion.velocity(slide.on, point)
        acceleration = motion.acceleration(slide.link, point) - motion.acceleration(slide.on, point)
        return {
            "link": slide.link,
            "on": slide.on,
            "v": float(dots(velocity, along)[0]) + 0.0,
            "a": float(dots(acceleration, along)[0]) + 0.0,
            "coriolis": _pair(2j * motion.omega(slide.on) * velocity),
        }

    def _reaction(self, reaction: Reaction) -> dict[str, Any]:
        entry: dict[str, Any] = {"on": reaction.on, "from": reaction.source, "force": _pair(reaction.force)}
        if isinstance(reaction.pair, Slide) and self.structure.singles:
            entry |= {"moment": None, "offset": None}
        elif isinstance(reaction.pair, Slide) and not reaction.pair.radius:
            entry["moment"] = float(reaction.moment[0]) + 0.0
            normal = float(dots(reaction.force, 1j * self.motion.links[reaction.on].pose.axis)[0])
            # With no force to speak of, the reaction is a pure couple and has no line of action.
            acts = abs(normal) > 1e-9 * max(1.0, abs(entry["moment"]) / self.mechanism.size)
            entry["offset"] = entry["moment"] / normal + 0.0 if acts else None
        return entry


def _pair(vectors: Vectors) -> list[float]:
    return coordinates(complex(vectors[0]))


def solve(variant: Variant, solved: Mapping[str, Any]) -> LinkageSolution:
    """A topic that finds the law of motion gives the mechanism with the drive's true speed and acceleration."""
    own: Assembled = solved["mechanism"]
    laws = [law for name, law in solved.items() if name != "mechanism"]
    return _at_position(replace(own, mechanism=laws[0].truly_moving) if laws else own)


def solve_mechanism(mechanism: Mechanism) -> LinkageSolution:
    return _at_position(assembled(mechanism))


def _at_position(own: Assembled) -> LinkageSolution:
    mechanism, structure, assembly, drive = own.mechanism, own.structure, own.assembly, own.mechanism.drive
    poses, _ = assemble(mechanism, structure, assembly.branches, np.array([drive.coordinate]))
    motion = move(mechanism, structure, poses, drive.speed, drive.acceleration)
    if mechanism.further_drives:
        unused = [Message("linkage.warning.no_forces")] if mechanism.is_loaded else []
        return LinkageSolution(motion, balance(motion, []), assembly.branches, (*assembly.notices, *unused))
    passive = [single.links[0] for single in structure.singles if not single.is_wedge]
    doubts = [Message("mechanism.warning.indeterminate", links=passive)] if passive and mechanism.is_loaded else []
    equilibrium = balance(motion, applied_loads(motion))
    return LinkageSolution(motion, equilibrium, assembly.branches, (*assembly.notices, *doubts))

"""The forces and moments that the drives must supply for the given motion, by d'Alembert's principle."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sheetgen.topics.manipulator.chain import Array, Chain, Motion, Vector

GRAVITY = np.array([0.0, 0.0, -9.81])


@dataclass(frozen=True)
class Body:
    """A link, or the load in the gripper. Its centre and principal moments of inertia are in the frame of `link`."""

    link: int
    mass: float
    centre: Vector
    inertia: Vector
    is_payload: bool = False


@dataclass(frozen=True)
class Loaded:
    """In the base's axes, with a row for each instant."""

    body: Body
    centre: Motion
    omega: Array
    epsilon: Array
    force: Array
    """Its weight and its force of inertia."""
    couple: Array


@dataclass(frozen=True)
class Passed:
    """What a link gets from the one before it, drive included. The moment is about the origin of that one's frame."""

    axis: Array
    force: Array
    moment: Array
    effort: Array
    """The part along the axis that the drive supplies: a moment or a force."""
    power: Array


@dataclass(frozen=True)
class Dynamics:
    bodies: Sequence[Loaded]
    joints: Sequence[Passed]


def solve_dynamics(chain: Chain, bodies: Sequence[Body], joints: Motion) -> Dynamics:
    frames = chain.frames(joints.position)
    omegas, epsilons = [np.zeros((len(joints.position), 3))], [np.zeros((len(joints.position), 3))]
    for index, joint in enumerate(chain.joints):
        axis = frames[index][:, :3, 2] * joint.revolute
        own = axis * joints.velocity[:, index, None]
        epsilons.append(epsilons[-1] + axis * joints.acceleration[:, index, None] + np.cross(omegas[-1], own))
        omegas.append(omegas[-1] + own)
    loaded = []
    for body in bodies:
        centre = Chain(chain.joints[: body.link], body.centre).carry(joints)[0]
        turn, omega, epsilon = frames[body.link][:, :3, :3], omegas[body.link], epsilons[body.link]
        tensor = (turn * body.inertia) @ turn.transpose(0, 2, 1)
        couple = -np.einsum("nij,nj->ni", tensor, epsilon) - np.cross(omega, np.einsum("nij,nj->ni", tensor, omega))
        loaded.append(Loaded(body, centre, omega, epsilon, body.mass * (GRAVITY - centre.acceleration), couple))
    passed = []
    for index, joint in enumerate(chain.joints):
        axis, origin = frames[index][:, :3, 2], frames[index][:, :3, 3]
        force, moment = 0 * axis, 0 * axis
        for held in (each for each in loaded if each.body.link > index):
            force = force - held.force
            moment = moment - held.couple - np.cross(held.centre.position - origin, held.force)
        effort = np.sum(axis * (moment if joint.revolute else force), axis=1)
        passed.append(Passed(axis, force, moment, effort, effort * joints.velocity[:, index]))
    return Dynamics(loaded, passed)

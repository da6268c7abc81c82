"""sheetgen's side of the rows that solve a whole turn."""

import math
from collections.abc import Iterable

import numpy as np

from benchmarks.measuring import NotMeasured
from sheetgen.topics.linkage.assembly import choose_assembly
from sheetgen.topics.linkage.kinematics import Motion, move
from sheetgen.topics.linkage.loads import applied_loads
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.poses import Vectors
from sheetgen.topics.linkage.positions import assemble
from sheetgen.topics.linkage.statics import Equilibrium, balance
from sheetgen.topics.linkage.structure import find_structure

POSITIONS = 3600


def turn(mechanism: Mechanism, positions: int = POSITIONS) -> Motion:
    """From the bare model: finds the groups, picks their assemblies, and checks that they close at every position."""
    structure, drive = find_structure(mechanism), mechanism.drive
    angles = drive.coordinate + np.arange(positions) * (math.tau / positions)
    poses, closures = assemble(mechanism, structure, choose_assembly(mechanism, structure).branches, angles)
    if not all(closure.sound(mechanism.size).all() for closure in closures):
        raise NotMeasured("the crank cannot make a whole turn")
    return move(mechanism, structure, poses, drive.speed, drive.acceleration)


def point_motions(motion: Motion, names: Iterable[str]) -> dict[str, tuple[Vectors, Vectors, Vectors]]:
    """The place, velocity and acceleration of each named point."""
    found = {}
    for name in names:
        link = motion.mechanism.carriers[name][0]
        place = motion.position(link, name)
        found[name] = place, motion.velocity(link, place), motion.acceleration(link, place)
    return found


def forces(motion: Motion) -> Equilibrium:
    return balance(motion, applied_loads(motion))

"""Everything that acts on the links apart from the reactions: weights, inertia, and the given loads."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from sheetgen.topics.linkage.assembly import choose_assembly
from sheetgen.topics.linkage.course import follow
from sheetgen.topics.linkage.kinematics import Motion
from sheetgen.topics.linkage.load_laws import ByIndicator, Variation, variations
from sheetgen.topics.linkage.load_model import Load
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide, mate
from sheetgen.topics.linkage.poses import Scalars, Vectors, dots
from sheetgen.topics.linkage.positions import slide_position
from sheetgen.topics.linkage.uniform import times, uniform

AT_REST = 1e-9
"""A transfer function below this share of the mechanism's size, or of 1 for a turning, is a standstill."""


class Cause(Enum):
    WEIGHT = auto()
    INERTIA = auto()
    GIVEN = auto()
    RESISTANCE = auto()
    DRIVE = auto()
    """A cylinder's force on its rod or its barrel."""


@dataclass(frozen=True)
class AppliedForce:
    cause: Cause
    link: int
    point: str
    value: Vectors
    rated: float = 0.0
    """The size of a resistance, which acts only while there is motion."""


@dataclass(frozen=True)
class AppliedMoment:
    cause: Cause
    link: int
    value: Scalars
    rated: float = 0.0


Applied = AppliedForce | AppliedMoment


def applied_loads(motion: Motion) -> list[Applied]:
    """Every load at any positions of the mechanism. A varying load that is idle at all of them is left out.

    The crank is taken to pass through the positions in order, starting within half a turn of the drive's angle.
    """
    mechanism, structure = motion.mechanism, motion.structure
    varying: Sequence[Variation | None] = [None] * len(mechanism.loads)
    angles = np.zeros(0)  # Only a varying load reads them.
    if any(load.law for load in mechanism.loads):
        varying = variations(follow(mechanism, structure, choose_assembly(mechanism, structure).branches))
        angles = _coordinates(motion)
    loads = body_loads(motion)
    for load, variation in zip(mechanism.loads, varying, strict=True):
        given = given_loads(motion, angles, load, variation)
        loads += [applied for applied in given if not variation or applied.rated or applied.value.any()]
    return loads


def _coordinates(motion: Motion) -> Scalars:
    mechanism, structure = motion.mechanism, motion.structure
    if isinstance(slide := mechanism.driven_slide or structure.pivot, Slide):
        travel = slide_position(mechanism, slide, {number: link.pose for number, link in motion.links.items()})
        if not mechanism.drive.sliding:
            return np.asarray(np.angle(slide.direction) - travel / slide.radius)
        return -travel if slide.link == FRAME else travel
    angles = np.unwrap(np.angle(motion.links[structure.crank].pose.axis))
    return np.asarray(angles + math.tau * round((mechanism.drive.coordinate - angles[0]) / math.tau))


def body_loads(motion: Motion) -> list[Applied]:
    """Weights and inertia."""
    mechanism = motion.mechanism
    loads: list[Applied] = []
    for link in mechanism.moving:
        number, centre = link.number, motion.position(link.number, link.centre)
        if link.mass and mechanism.gravity:
            weight = uniform(-1j * link.mass * mechanism.gravity, len(centre))
            loads.append(AppliedForce(Cause.WEIGHT, number, link.centre, weight))
        if link.mass:
            loads.append(
                AppliedForce(Cause.INERTIA, number, link.centre, times(-link.mass, motion.acceleration(number, centre)))
            )
        if link.inertia:
            loads.append(AppliedMoment(Cause.INERTIA, number, -link.inertia * motion.epsilon(number)))
    return loads


def given_loads(motion: Motion, angles: Scalars, load: Load, variation: Variation | None) -> Iterator[Applied]:
    """What one `[[load]]` exerts. `angles` are the crank's in `motion`, whole turns included."""
    point = motion.position(load.link, load.point)
    factor = variation.factor(motion, angles) if variation else uniform(1.0, len(point))
    peak = float(factor.max())
    if force := variation.force if isinstance(variation, ByIndicator) else load.force:
        yield AppliedForce(Cause.GIVEN, load.link, load.point, times(complex(force), factor))
    if load.moment:
        yield AppliedMoment(Cause.GIVEN, load.link, times(load.moment, factor))
    if size := load.resisting_force:
        value = -size * factor * _heading(motion, load, point)
        yield AppliedForce(Cause.RESISTANCE, load.link, load.point, value, size * peak)
    if size := load.resisting_moment:
        turn = motion.links[load.link].first.turn
        sense = np.sign(motion.omega(load.link)) * (np.abs(turn) > AT_REST)
        yield AppliedMoment(Cause.RESISTANCE, load.link, -size * factor * sense, size * peak)


def _heading(motion: Motion, load: Load, point: Vectors) -> Vectors:
    """The direction of the motion that the load resists; zero at rest."""
    rate = motion.links[load.link].first_at(point)
    if load.guide:
        along = motion.along(load.guide)
        rate = along * dots(rate - motion.links[mate(load.guide, load.link)].first_at(point), along)
    speed = np.abs(rate)
    moving = speed > AT_REST * motion.mechanism.size
    heading: Vectors = rate * (np.sign(motion.crank_omega) * moving / np.where(moving, speed, 1.0))
    return heading

"""The linkage worked by hand: everything that the sheets and the note are drawn from."""

from dataclasses import dataclass
from functools import cached_property

from sheetgen.topics.linkage.kinematics import Motion
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.topics.linkage.steps.constructions import MotionSteps
from sheetgen.topics.linkage.steps.forces import ForceSteps, force_steps
from sheetgen.topics.linkage.steps.lever import Lever, zhukovsky_lever
from sheetgen.topics.linkage.steps.motion import motion_steps
from sheetgen.topics.linkage.steps.notation import Notation


@dataclass(frozen=True)
class Working:
    solution: LinkageSolution
    notation: Notation
    motion: MotionSteps

    @cached_property
    def forces(self) -> ForceSteps:
        return force_steps(self.solution, self.notation)

    @property
    def posture(self) -> Posture:
        return self.notation.posture

    def lever(self, scale: float) -> Lever:
        return zhukovsky_lever(self.motion, self.forces, self.notation, scale)

    def rotation(self, link: int) -> tuple[float, float, float]:
        """ω, ε, and the ratio of ω to the crank's."""
        motion = self.solution.motion
        return float(motion.omega(link)[0]), float(motion.epsilon(link)[0]), float(motion.links[link].first.turn[0])


def notation_at(motion: Motion, *, classic: bool, index: int = 0) -> Notation:
    poses = {number: link.pose for number, link in motion.links.items()}
    return Notation(Posture(motion.mechanism, motion.structure, poses, index), classic)


def work_through(solution: LinkageSolution, *, classic: bool) -> Working:
    notation = notation_at(solution.motion, classic=classic)
    return Working(solution, notation, motion_steps(solution.motion, notation))

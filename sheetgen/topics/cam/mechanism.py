"""A cam of known size with its follower, at any angle of its turn.

The cam's centre is the origin. A translating follower rises along +y, and a rocker's pivot is on +y.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.laws import Reals
from sheetgen.topics.cam.model import Follower, Points
from sheetgen.topics.cam.motion import Motion, Peak, Phase

CONTOUR_TOLERANCE = 5e-7
"""How far a chord of the contour may stray from the profile, measured along the follower's path."""
_MOST_HALVINGS = 9


@dataclass(frozen=True)
class Pose:
    """The mechanism at several angles. Points are in the fixed axes; times `inversion`, in the cam's own."""

    angles: Reals
    travel: Reals
    velocity: Reals
    """ds/dφ."""
    acceleration: Reals
    """d²s/dφ²."""
    tracer: Points
    """The roller's centre, the knife's edge, or where the stem meets the flat face."""
    heading: Points
    """The direction in which the tracer rises."""
    contact: Points
    normal: Points
    """Out of the cam."""
    pressure_angle: Reals
    """Signed so that a central follower has it positive on the rise and negative on the return."""
    curvature: Reals
    """Of the pitch curve, or of the profile under a flat face; positive where convex."""
    inversion: Points

    @property
    def pitch(self) -> Points:
        return self.tracer * self.inversion

    @property
    def profile(self) -> Points:
        return self.contact * self.inversion


@dataclass(frozen=True)
class Cam:
    follower: Follower
    motion: Motion
    sense: int
    """1 for a cam that turns counter-clockwise, −1 for clockwise."""
    prime_radius: float
    placement: float
    """The offset, or a rocker's centre distance."""
    roller: float = 0.0

    @property
    def height(self) -> float:
        """How far the lowest position of a translating follower is above the cam's centre."""
        if self.follower.kind is Kind.FLAT:
            return self.prime_radius
        return math.sqrt(self.prime_radius**2 - self.placement**2)

    @property
    def pivot(self) -> complex:
        return 1j * self.placement

    @property
    def arm_angle(self) -> float:
        """Between a rocker in its lowest position and the line of centres."""
        distance, arm = self.placement, self.follower.arm
        return math.acos(min(max((distance**2 + arm**2 - self.prime_radius**2) / (2 * distance * arm), -1), 1))

    @property
    def seat(self) -> tuple[complex, complex]:
        """The shift and the turn that take the axes of `Follower.path` to the fixed ones."""
        if not (turn := self.follower.turn):
            return complex(self.sense * self.placement, self.height), 1
        rotation = -1j * turn * cmath.rect(1, turn * self.arm_angle)
        return self.pivot - rotation * self.follower.pivot, rotation

    def at(self, angles: Reals) -> Pose:
        travel, velocity, acceleration = self.motion.at(angles)
        (shift, rotation), (local, direction) = self.seat, self.follower.path(travel)
        tracer, heading, quarter = shift + rotation * local, rotation * direction, 1j * self.sense
        if self.follower.kind is Kind.FLAT:
            normal, contact = heading, self.sense * velocity + 1j * tracer.imag
            radius = tracer.imag + acceleration
            curvature = 1 / np.where(radius == 0, 1e-30, radius)
        else:
            # The first two derivatives of the pitch curve, turned back to the fixed axes.
            bend = self.follower.turn / self.follower.arm if self.follower.turn else 0.0
            first = velocity * heading - quarter * tracer
            second = (acceleration + 1j * bend * velocity**2 - 2 * quarter * velocity) * heading - tracer
            normal = quarter * first / np.abs(first)
            contact = tracer - self.roller * normal
            curvature = -self.sense * (first.conj() * second).imag / np.abs(first) ** 3
        pressure_angle = self.sense * np.angle(normal / heading)
        inversion = np.exp(-quarter * angles)
        return Pose(
            angles,
            travel,
            velocity,
            acceleration,
            tracer,
            heading,
            contact,
            normal,
            pressure_angle,
            curvature,
            inversion,
        )

    def polar(self, points: Points) -> tuple[Reals, Reals]:
        """Of points in the cam's axes: the radius, and the angle from the first of them against the cam's sense."""
        return np.abs(points), (-self.sense * np.angle(points / points[0]) + 1e-9) % math.tau - 1e-9

    def at_one(self, angle: float) -> Pose:
        return self.at(np.array([angle]))

    def steepest(self, phase: Phase) -> Peak:
        """The greatest size of the pressure angle."""
        return phase.peak(lambda angles: np.abs(self.at(angles).pressure_angle))

    @cached_property
    def sharpest(self) -> Peak:
        """The least radius of curvature: of the convex part of the pitch curve, or anywhere under a flat face."""
        motion = self.motion
        if motion.has_corner:
            return Peak(0.0, next(joint.angle for joint in motion.joints if joint.velocity < 0))

        def sharpness(angles: Reals) -> Reals:
            curvature = self.at(angles).curvature
            return -1 / curvature if self.follower.kind is Kind.FLAT else curvature

        dwells = [phase.end + span / 2 for phase, span in zip(motion.phases, motion.spans[1::2], strict=True) if span]
        peaks = [phase.peak(sharpness) for phase in motion.phases]
        angle = max(peaks + [Peak(float(sharpness(np.array([a]))[0]), a) for a in dwells]).angle
        return Peak(1 / float(self.at_one(angle).curvature[0]), angle)

    @cached_property
    def largest_roller(self) -> float:
        """Any larger one undercuts the profile, meets its far side, or leaves no cam round the centre."""
        pose = self.at(self.motion.angles(120))
        chords = pose.pitch[:, None] - pose.pitch[None, :]
        depths = (chords * (pose.normal * pose.inversion).conj()[:, None]).real
        # The radius of the circle that touches the pitch curve from inside at one point and passes through another.
        apart = depths > 1e-3 * self.prime_radius
        fitting = np.abs(chords[apart]) ** 2 / (2 * depths[apart])
        return min(self.sharpest.value, self.prime_radius, float(fitting.min(initial=math.inf)))

    @property
    def top_radius(self) -> float:
        """The greatest radius of the pitch curve; under a flat face, of the profile."""
        pose = self.at_one(self.motion.rise)
        return float(pose.tracer[0].imag if self.follower.kind is Kind.FLAT else abs(pose.tracer[0]))

    def contour(self, tolerance: float = CONTOUR_TOLERANCE) -> Points:
        """The working profile in the cam's axes, from the start of the rise; the last point joins the first."""
        angles = self.motion.angles(60)
        angles = angles[np.diff(angles, append=math.tau) > 1e-9]
        for _ in range(_MOST_HALVINGS):
            middles = angles + np.diff(angles, append=math.tau) / 2
            points, halfway = self.at(angles).profile, self.at(middles)
            chords = np.roll(points, -1) - points
            sag = np.abs((chords.conj() * (halfway.profile - points)).imag)
            coarse = sag > tolerance * np.abs(chords) * np.cos(halfway.pressure_angle)
            if not coarse.any():
                break
            angles = np.sort(np.append(angles, middles[coarse]))
        return self.at(angles).profile

"""The contact force, the driving moment, power and efficiency on the rise, at a steady speed.

The follower's inertia is neglected, and so is the small force that turns a roller in the follower's own balance.
"""

import math
from dataclasses import dataclass

import numpy as np

from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.laws import Reals
from sheetgen.topics.cam.mechanism import Cam, Pose
from sheetgen.topics.cam.model import Load
from sheetgen.topics.cam.motion import Peak


@dataclass(frozen=True)
class Drive:
    cam: Cam
    load: Load
    omega: float

    @property
    def drag(self) -> float:
        """The force along the profile for a unit of force across it."""
        if self.cam.roller:
            return self.load.journal_friction * self.load.roller_journal / self.cam.roller
        return self.load.contact_friction

    def useful_share(self, angles: Reals) -> Reals:
        """How much of the contact force is left to overcome the load; the follower jams where it reaches zero."""
        load, arm, pose = self.load, self.cam.follower.arm, self.cam.at(angles)
        angle = pose.pressure_angle
        along = np.cos(angle) - load.contact_friction * np.sin(angle)
        across = np.sin(angle) + load.contact_friction * np.cos(angle)
        pressed = np.abs(across)
        if load.guide_length:
            # The stem tilts, and bears on both ends of its guide.
            aside = pose.velocity - self.cam.placement if self.cam.follower.kind is Kind.FLAT else 0.0
            far = (across * (load.overhang - pose.travel) - along * aside) / load.guide_length
            pressed = np.abs(far) + np.abs(across + far)
        lost = load.journal_friction * load.rocker_journal / arm if arm else load.guide_friction * pressed
        share: Reals = along - lost
        return share

    @property
    def jam_angle(self) -> float:
        """The pressure angle at which a translating follower would jam in its lowest position."""
        load = self.load
        tilt = 1 + 2 * load.overhang / load.guide_length if load.guide_length else 1.0
        return math.pi / 2 - math.atan(load.guide_friction * tilt) - math.atan(load.contact_friction)

    @property
    def worst(self) -> Peak:
        """The least useful share."""
        peak = self.cam.motion.phases[0].peak(lambda angles: -self.useful_share(angles))
        return Peak(-peak.value, peak.angle)

    @property
    def jams(self) -> bool:
        return self.worst.value <= 1e-6

    def force(self, angles: Reals) -> Reals:
        return self.load.force / self.useful_share(angles)

    def arms(self, pose: Pose) -> tuple[Reals, Reals]:
        """About the cam's centre: of the contact force, and of the force along the profile."""
        resolved = pose.contact.conj() * pose.normal
        return self.cam.sense * resolved.imag, resolved.real

    def moment(self, angles: Reals) -> Reals:
        load, (normal, tangential) = self.load, self.arms(self.cam.at(angles))
        journal = load.journal_friction * load.cam_journal * float(np.hypot(1, load.contact_friction))
        return self.force(angles) * (normal + self.drag * tangential + journal)

    def power(self, angles: Reals) -> Reals:
        return self.moment(angles) * abs(self.omega)

    @property
    def work(self) -> float:
        angles = self.cam.motion.phases[0].angles(4000)
        return float(np.trapezoid(self.moment(angles), angles))

    @property
    def mean_power(self) -> float:
        """Over the rise."""
        return self.work * abs(self.omega) / self.cam.motion.rise

    @property
    def efficiency(self) -> float:
        return min(self.load.force * self.cam.motion.stroke / self.work, 1.0)

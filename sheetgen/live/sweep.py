"""The worked steps of one position carried over all of them: the same points and routes, with arrays for numbers."""

from dataclasses import replace
from typing import Any

import numpy as np

from sheetgen.topics.linkage.kinematics import Motion
from sheetgen.topics.linkage.poses import Vectors, crosses
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.steps.constructions import Leg, MotionSteps
from sheetgen.topics.linkage.steps.points import Point, Route
from sheetgen.topics.linkage.steps.triad import Triad


class Sweep:
    """`steps` must be those of a position where no points meet by chance."""

    def __init__(self, motion: Motion, posture: Posture, steps: MotionSteps) -> None:
        self.motion, self.posture, self.steps = motion, posture, steps
        self._points: dict[Point, Point] = {}

    def point(self, point: Point) -> Point:
        if point not in self._points:
            place = self._place(point)
            arrays: dict[str, Any] = {
                "place": place,
                "velocity": self.motion.velocity(point.link, place),
                "acceleration": self.motion.acceleration(point.link, place),
            }
            self._points[point] = replace(point, **arrays)
        return self._points[point]

    def route(self, route: Route) -> Route:
        arrays: dict[str, Any] = {"omega": self.motion.omega(route.link), "epsilon": self.motion.epsilon(route.link)}
        return replace(route, base=self.point(route.base), target=self.point(route.target), **arrays)

    def leg(self, leg: Leg) -> Leg:
        return Leg(self.route(leg.lead), self.route(leg.onward))

    def free_direction(self, route: Route) -> Vectors:
        if route.along:
            return self._turned(route.along, route.link)
        # Not fixed in the link: the point under a block moves along an offset slot.
        arm = np.subtract(self.point(route.target).place, self.point(route.base).place)
        return np.asarray(1j * np.exp(1j * np.angle(arm)))

    def _turned(self, vector: complex, link: int) -> Vectors:
        return self.motion.links[link].pose.axis * (vector / self.posture.axis(link))

    def _named(self, name: str) -> Vectors:
        return self.motion.position(self.motion.mechanism.carriers[name][0], name)

    def _place(self, point: Point) -> Vectors:
        for step in self.steps.special:
            if step.target == point:
                return self._special(step.triad)
        posture = self.posture
        if point.name:
            return self._named(point.name)
        # An auxiliary point stays under its pin, and one with no pin is a mark on its link.
        for name in posture.mechanism.carriers:
            if posture.same(posture.point(name), point.place):
                return self._named(name)
        origin = self.motion.links[point.link].pose.origin
        return origin + self._turned(point.place - posture.at(point.link, 0), point.link)

    def _special(self, triad: Triad) -> Vectors:
        (start, along), (other, across) = (
            (self._named(lead.point), self._turned(lead.direction, lead.link)) for lead in triad.leads[:2]
        )
        sine = crosses(along, across)
        sine[abs(sine) < 1e-9] = 1e-9
        return start + along * (crosses(other - start, across) / sine)

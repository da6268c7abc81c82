"""The points found so far, and the ways from them to further ones."""

import re
from dataclasses import replace

import numpy as np

from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.kinematics import Motion
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge, Pair, Slide
from sheetgen.topics.linkage.steps.constructions import Crossing, Equality, Similarity, Step
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.points import Point, Route


class Finder:
    def __init__(self, motion: Motion, notation: Notation) -> None:
        self.motion, self.notation, self.posture = motion, notation, notation.posture
        self.mechanism, self.structure = motion.mechanism, motion.structure
        self.still = {FRAME}
        self.found: dict[str, Point] = {}
        self.on_link: dict[int, list[Point]] = {link: [] for link in self.mechanism.links}
        self.gauges: dict[int, Route] = {}
        self.steps: list[Step] = []

    def scalar(self, values: np.ndarray) -> complex:
        return complex(values[self.posture.index])

    def point(self, name: str, link: int, place: complex | None = None) -> Point:
        """The named point of `link`; or, given a place, the point of `link` that lies under that name."""
        match = re.fullmatch(r"(.*?)([0-9]*)", name)
        assert match
        letter, index = name_markup(match[1]).replace("'", "′"), match[2]
        if place is not None:
            index = f"{index},{link}" if index else str(link)
            index = f"({index})" if match[1] + index in self.mechanism.carriers else index
        where = self.posture.point(name) if place is None else place
        at, motion = np.full(len(self.motion.links[link].pose.axis), where), self.motion
        rates = motion.velocity(link, at), motion.acceleration(link, at), motion.links[link].first_at(at)
        velocity, acceleration, transfer = map(self.scalar, rates)
        own = name if place is None else ""
        return Point(own, letter, index, link, where, velocity, acceleration, transfer, link in self.still)

    def under(self, pin: Point, link: int) -> Point:
        """The point of `link` that a named point of another link lies on."""
        names = [n for n in self.mechanism.links[link].points if self.posture.same(self.posture.point(n), pin.place)]
        return self.point(names[0], link) if names else self.point(pin.name, link, pin.place)

    def route(
        self, base: Point, target: Point, link: int, slide: Slide | None = None, *, solved: bool = False
    ) -> Route:
        omega, epsilon = self.scalar(self.motion.omega(link)).real, self.scalar(self.motion.epsilon(link)).real
        if slide is None:
            route = Route(base, target, link, omega, epsilon, solved)
            self.gauges.setdefault(link, route)
            return route
        guide, along = self.notation.guides[slide].name, self.posture.along(slide)
        return Route(base, target, link, omega, epsilon, False, guide, along, link in self.gauges)

    def known(self, link: int) -> list[Point]:
        names = self.mechanism.links[link].points
        return [point for point in self.found.values() if point.name in names or point in self.on_link[link]]

    def record(self, point: Point, link: int) -> None:
        self.found[point.key] = point
        self.on_link[link].append(point)

    def derive(self, target: Point, link: int) -> Point:
        """A further point of a link whose motion is known."""
        known = self.known(link)
        twin = next((point for point in known if self.posture.same(point.place, target.place)), None)
        if twin and not target.name:
            return twin
        gauge = self.gauges.get(link)
        turns = isinstance(self.structure.inputs.get(link), Hinge) or link in self.structure.wheels
        if link in self.still:
            if not target.name:
                return target
        elif twin or (gauge is None and not turns):
            self.equate(Equality(target, twin or known[0], translation=twin is None))
        elif gauge and gauge.link == link:
            self.steps.append(Similarity(target, gauge.base, gauge.target))
        elif second := next((p for p in known if not self.posture.same(p.place, known[0].place)), None):
            self.steps.append(Similarity(target, known[0], second))
        else:
            self.steps.append(Crossing(target, (self.route(known[0], target, link, solved=True),)))
        self.record(target, link)
        return target

    def equate(self, step: Equality) -> None:
        last = self.steps[-1] if self.steps else None
        if (
            isinstance(last, Equality)
            and last.translation
            and step.translation
            and last.target.link == step.target.link
        ):
            self.steps[-1] = replace(last, others=(*last.others, step.target))
        else:
            self.steps.append(step)

    def finish(self, link: int) -> None:
        """The named points that are left, hinges first."""
        names = sorted(self.mechanism.links[link].points, key=lambda name: len(self.mechanism.carriers[name]) == 1)
        for name in names:
            if name not in self.found:
                self.derive(self.point(name, link), link)

    def arrive(self, pair: Pair, base: int, link: int, name: str, target: Point) -> Route:
        """The route to `target`, which is at the point `name`, across the outer pair of `link`."""
        if isinstance(pair, Hinge):
            return self.route(self.found[pair.point], target, link)
        if base in self.gauges:
            self.gauges[link] = self.gauges[base]
        return self.route(self.derive(self.point(name, base, target.place), base), target, base, pair)

"""The order in which a student finds each point's velocity and acceleration.

Every dyad comes down to one point reached by two routes, each a turning or a sliding from a known point.
The other points of a link then follow by similarity, or from its known rotation.
"""

from sheetgen.topics.linkage.kinematics import Motion
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge, Slide
from sheetgen.topics.linkage.steps.constructions import Crossing, MotionSteps, Stage
from sheetgen.topics.linkage.steps.finder import Finder
from sheetgen.topics.linkage.steps.higher_motion import by_special_point, simultaneously
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.points import Point, Route
from sheetgen.topics.linkage.steps.triad import triad_of
from sheetgen.topics.linkage.structure import Dyad, Single


def motion_steps(motion: Motion, notation: Notation) -> MotionSteps:
    return _Planner(motion, notation).plan()


class _Planner(Finder):
    def plan(self) -> MotionSteps:
        self.finish(FRAME)
        stages, inputs = [], []
        for link, pair in self.structure.inputs.items():
            self.steps = []
            inputs.append(self.push(link, pair) if isinstance(pair, Slide) else self.turn(link, pair))
            stages.append(Stage(None, (link,), tuple(self.steps)))
        for group in self.structure.groups:
            self.steps = []
            if self.still.issuperset(group.bases):
                self.still.update(group.links)
            elif isinstance(group, Dyad):
                self.solve(group)
            elif isinstance(group, Single):
                self.attach(group)
            elif triad := triad_of(self.posture, group):
                by_special_point(self, triad)
            else:
                simultaneously(self, group)
            for link in group.links:
                self.finish(link)
            if self.steps or not isinstance(group, Single):
                stages.append(Stage(group, tuple(sorted(group.links)), tuple(self.steps)))
        return MotionSteps(tuple(stages), tuple(self.found.values()), self.gauges, tuple(inputs))

    def turn(self, crank: int, pivot: Hinge) -> Route:
        self.finish(crank)
        if crank not in self.gauges:
            self.derive(self.crank_marker(crank, self.posture.point(pivot.point)), crank)
        return self.gauges[crank]

    def push(self, slider: int, slide: Slide) -> Route:
        name = slide.point if slide.link == slider else next(iter(self.mechanism.links[slider].points))
        target = self.point(name, slider)
        route = self.route(self.point(name, FRAME, target.place), target, FRAME, slide)
        self.steps.append(Crossing(target, (route,)))
        self.record(target, slider)
        self.finish(slider)
        return route

    def crank_marker(self, crank: int, pivot: complex) -> Point:
        """A crank that is only a slot has no pin; the point under its first block stands in for one."""
        for group in self.structure.groups:
            for base, (pair, _) in zip(group.bases, group.outer, strict=True):
                name = group.pairs[0 if group.kind == "RPP" else 1].point if isinstance(group, Dyad) else pair.point
                if base == crank and isinstance(pair, Slide) and not self.posture.same(self.posture.point(name), pivot):
                    return self.point(name, crank, self.posture.point(name))
        return self.point("U", crank, pivot + self.posture.axis(crank) * self.mechanism.size / 2)

    def attach(self, single: Single) -> None:
        """A wedge's point is reached along both its guides. A passive link's are known, and only show its turning."""
        (link,), pins = single.links, [self.found[pair.point] for pair in single.pairs if isinstance(pair, Hinge)]
        if len(pins) == 2:
            first, second = sorted(pins, key=lambda pin: not pin.fixed)
            self.route(first, second, link)
        elif pins:
            base = single.bases[isinstance(single.pairs[1], Slide)]
            if base in self.gauges:
                self.gauges[link] = self.gauges[base]
        else:
            name = next(iter(self.mechanism.links[link].points))
            target, pairs = self.point(name, link), zip(single.pairs, single.bases, strict=True)
            self.steps.append(Crossing(target, tuple(self.arrive(p, base, link, name, target) for p, base in pairs)))
            self.record(target, link)

    def solve(self, group: Dyad) -> None:
        (first, second), (near, inner, far) = group.links, group.pairs
        if isinstance(inner, Hinge):
            target = self.point(inner.point, first)
            routes = tuple(
                self.arrive(pair, base, link, inner.point, target)
                for pair, base, link in zip((near, far), group.bases, group.links, strict=True)
            )
        else:
            pin = self.found[near.point]
            target = self.under(pin, second)
            outer = self.arrive(far, group.bases[1], second, near.point, target)
            if second in self.gauges:
                self.gauges[first] = self.gauges[second]
            routes = (self.route(pin, target, second, inner), outer)
        self.steps.append(Crossing(target, routes))
        self.record(target, target.link)

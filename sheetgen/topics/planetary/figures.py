"""The scheme in two views with the velocity triangles in projection, and the plan of angular velocities."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass

from sheetgen.base.geometry import gathered, lesser_angle
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import dot_mark, turning_arrow
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.shapes import Arc, Drawing, Hatch, Pen, Tag
from sheetgen.drafting.symbols import HINGE_RADIUS, hinge, support
from sheetgen.formula.numbers import number
from sheetgen.topics.planetary.side_view import draw_side_view
from sheetgen.topics.planetary.solution import TrainSolution
from sheetgen.topics.planetary.train import Placed, Wheel
from sheetgen.topics.planetary.triangles import Ray, marks_of

_GAP = 22.0
_SAME_PLACE = 0.5
_PLAIN = str.maketrans("", "", "_{}")


def link_name(ray: Ray) -> str:
    return r",\,".join(ray.members)


def extent(solution: TrainSolution) -> tuple[float, float, float]:
    """The lowest and highest points of the end view, and its half-width, in metres."""
    circles = [(wheel.centre, wheel.radius) for wheel in solution.wheels]
    for placed in solution.stages:
        if placed.carrier:
            axis = placed.wheels[0].centre
            circles += [(axis, abs(planet.centre - axis) + planet.radius) for planet in placed.planets]
    return min(c - r for c, r in circles), max(c + r for c, r in circles), max(r for _, r in circles)


def _name_points(figure: Figure, points: Iterable[tuple[str, complex]], towards: complex) -> None:
    """Points that coincide share one label."""
    for at, names in gathered(points, _SAME_PLACE).items():
        figure.label_point("$" + r",\,".join(names) + "$", at, clearance=2.6, towards=towards)


@dataclass(frozen=True)
class Drawings:
    """Scales are millimetres per SI unit."""

    desk: Desk
    solution: TrainSolution
    length: float

    def scheme(self, velocity: float | None = None) -> Drawing:
        """Both views, and given their scale the triangles too."""
        figure, (_, _, half) = self.desk.figure(), extent(self.solution)
        middle = (
            draw_side_view(figure, self.solution.stages, self.length, self.solution.crossed) + _GAP + half * self.length
        )
        self._end_view(figure, middle)
        if velocity:
            marks = marks_of(self.solution.rays)
            base = middle + half * self.length + _GAP - min(mark.velocity for mark in marks) * velocity
            for mark in marks:
                level = 1j * mark.height * self.length
                figure.line(middle + level + HINGE_RADIUS, base + min(mark.velocity, 0) * velocity + level)
            self._triangles(figure, base, velocity)
        return figure.finish()

    def compact(self, velocity: float) -> Drawing:
        """For a corner of a sheet: the triangles stand on the end view itself."""
        figure, (_, _, half) = self.desk.figure(), extent(self.solution)
        leftward = -min(mark.velocity for mark in marks_of(self.solution.rays)) * velocity + 8
        middle = draw_side_view(figure, self.solution.stages, self.length, self.solution.crossed, compact=True) + max(
            half * self.length + 6, leftward
        )
        self._end_view(figure, middle, named=False)
        self._triangles(figure, middle, velocity, own_axis=False)
        dimensioner = Dimensioner(figure.scribe)
        for ray in (self.solution.rays[0], self.solution.rays[-1]):
            start, end = (complex(middle + m.velocity * velocity, m.height * self.length) for m in ray.through)
            sides, text = lesser_angle(1j * (end - start).imag, end - start), f"$ψ_{{{ray.members[0]}}}$"
            if not ray.through[0].velocity:
                figure.choose(
                    [dimensioner.angle(text, start, *sides, share * abs(end - start), at, past=past)]
                    for past in (0, 1, -1)
                    for share in (0.55, 0.4, 0.7, 0.85)
                    for at in (0.5, 0.8)
                )
        return finished(figure)

    def triangles(self, velocity: float) -> Drawing:
        self._triangles(figure := self.desk.figure(), 0.0, velocity)
        return figure.finish()

    def _end_view(self, figure: Figure, x: float, *, named: bool = True) -> None:
        pivots, fixed_pivots, heights = set(), set(), []
        for placed in self.solution.stages:
            fixed = placed.wheels[placed.sized.stage.centrals[1]] if placed.carrier else None
            for wheel in placed.wheels:
                centres = self._centres(placed, wheel, x)
                radius = wheel.radius * self.length
                figure.add(*(Arc(centre, radius, Pen.AXIS) for centre in centres))
                rim = [centres[0] + cmath.rect(radius, math.radians(a)) for a in (140, 165, 115, 200, 230, 40, 320)]
                if named:
                    figure.label_part(f"${wheel.name}$", rim)
                pivots |= set(centres)
                heights += [centre.imag + side * radius for centre in centres for side in (1, -1)]
                if wheel not in placed.planets:
                    fixed_pivots.add(complex(x, round(centres[0].imag, 6)))
                if wheel is fixed and not wheel.omega:
                    figure.add(_held(centres[0], radius, wheel.internal))
            if placed.carrier:
                hub, pins = (
                    complex(x, placed.wheels[0].centre * self.length),
                    self._centres(placed, placed.wheels[1], x),
                )
                for pin in pins:
                    clear = (pin - hub) / abs(pin - hub) * HINGE_RADIUS
                    figure.line(hub + clear, pin - clear, Pen.MAIN)
                if named:
                    figure.label_part(
                        f"${placed.carrier}$", [hub + (p - hub) * s for p in pins[::-1] for s in (0.75, 0.5)]
                    )
        figure.line(complex(x, min(heights) - 5), complex(x, max(heights) + 5), Pen.AXIS)
        figure.add(*map(hinge, _foremost(pivots)))
        for pivot in _foremost(fixed_pivots):
            figure.add(*support(pivot))
        points = [(mark.name, complex(x, mark.height * self.length)) for mark in marks_of(self.solution.rays)]
        figure.add(*(dot_mark(at) for _, at in points if all(abs(at - pivot) > HINGE_RADIUS for pivot in pivots)))
        _name_points(figure, points if named else [], -1 + 1j)
        source = self.solution.stages[0].ends[0]
        omega = self.solution.speeds[source]
        radius = min(max(0.65 * self.solution.wheels[0].radius * self.length, 15.0), 25.0)
        ways = [math.radians(degrees) for degrees in (170, 10, 145, 35, 215, 325)]
        way = ways[figure.choose([turning_arrow(complex(x), radius, way, omega)] for way in ways)]
        places = [x + cmath.rect(radius, way + turn) for turn in (0, 0.4, -0.4)]
        figure.label_near(f"$ω_{{{source}}}$", places, towards=cmath.rect(1, way))

    def _centres(self, placed: Placed, wheel: Wheel, x: float) -> list[complex]:
        """Of every copy of the wheel; the first is on the line of centres."""
        if wheel not in placed.planets:
            return [complex(x, wheel.centre * self.length)]
        axis, count = placed.wheels[0].centre, placed.sized.stage.planets
        turns = (cmath.rect(1, math.tau * i / count) for i in range(count))
        return [x + 1j * self.length * (axis + (wheel.centre - axis) * turn) for turn in turns]

    def _triangles(self, figure: Figure, base: float, velocity: float, *, own_axis: bool = True) -> None:
        marks = marks_of(self.solution.rays)
        feet = {mark: complex(base, mark.height * self.length) for mark in marks}
        tips = {mark: feet[mark] + mark.velocity * velocity for mark in marks}
        heights = [foot.imag for foot in feet.values()]
        if own_axis:
            figure.line(complex(base, min(heights) - 12), complex(base, max(heights) + 12))
        for ray in self.solution.rays:
            ordered = sorted(ray.marks, key=lambda mark: mark.height)
            start, end = tips[ordered[0]], tips[ordered[-1]]
            figure.line(start, end, Pen.COMPONENT)
            figure.label_part(f"${link_name(ray)}$", [start + (end - start) * s for s in (0.55, 0.4, 0.7, 0.25, 0.85)])
        moving = [mark for mark in marks if abs(tips[mark] - feet[mark]) > _SAME_PLACE]
        for mark in moving:
            tag = Tag(f"v:{mark.name.translate(_PLAIN)}", velocity) if own_axis and self.solution.is_to_scale else None
            figure.vector(feet[mark], tips[mark], tag=tag)
        figure.add(*(dot_mark(foot) for foot in feet.values()))
        names = [(mark.name, feet[mark]) for mark in marks] + [(primed(mark.name), tips[mark]) for mark in moving]
        _name_points(figure, names, 1j)

    def omega_plan(self, velocity: float, omega: float, *, dimensioned: bool = True) -> Drawing:
        """The pole is above the line, which puts counter-clockwise speeds to the right."""
        figure, pole = self.desk.figure(), 1j * omega * self.length / velocity
        rays = sorted(self.solution.rays, key=lambda ray: ray.omega)
        ends = [ray.omega * omega for ray in rays]
        left, right = min(0.0, ends[0]) - 12, max(0.0, ends[-1]) + 12
        figure.line(left, right, Pen.MAIN)
        figure.line(pole, 0j)
        for end in dict.fromkeys(ends):
            figure.line(pole, end, Pen.COMPONENT)
        figure.add(*(dot_mark(at) for at in (pole, 0j, *ends)))
        if dimensioned:
            side = left + 4 if -left < right else right - 4
            figure.add(Dimensioner(figure.scribe).length(f"${number(pole.imag)}$", 0j, pole, side, 1j))
        figure.label_point("$P$", pole, towards=1j)
        _name_points(
            figure, [("W", 0j), *((link_name(ray), end + 0j) for ray, end in zip(rays, ends, strict=True))], -1j
        )
        return figure.finish()


def primed(name: str) -> str:
    return f"{name[0]}'{name[1:]}"


def _foremost(pivots: Iterable[complex]) -> list[complex]:
    """Of axes that nearly coincide in the end view, one hides the others."""
    shown: list[complex] = []
    for pivot in sorted(pivots, key=lambda point: (round(point.real, 6), point.imag)):
        if all(abs(pivot - other) >= 2 * HINGE_RADIUS for other in shown):
            shown.append(pivot)
    return shown


def _held(centre: complex, radius: float, outside: bool) -> Hatch:
    """Hatching along a short arc of a fixed wheel, on the side away from its teeth."""
    ways = [cmath.rect(1, math.radians(180) + step * min(3 / radius, 0.15)) for step in range(-4, 5)]
    other = radius + 4 if outside else max(radius - 4, radius / 2)
    return Hatch((*(centre + radius * way for way in ways), *(centre + other * way for way in ways[::-1])), spacing=1.5)

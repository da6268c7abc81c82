"""From the reduced moment to Wittenbauer's diagram and the crank's speed, each projected from the one before."""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.charts import Axis, Chart
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.gaps import behind
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.scales import round_scale
from sheetgen.drafting.shapes import Drawing, Line, Pen, Shape, bounds, moved
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.numbers import headed, number
from sheetgen.topics.cycle.figures import graphs
from sheetgen.topics.cycle.figures.graphs import extent, finished_graph, plot, value_axis
from sheetgen.topics.cycle.figures.numbering import number_places
from sheetgen.topics.cycle.model import REDUCED
from sheetgen.topics.flywheel.naming import EXTREMES, VARIABLE, indexed, names_of
from sheetgen.topics.flywheel.running import Tangent
from sheetgen.topics.flywheel.solution import FlywheelSolution
from sheetgen.topics.linkage.poses import Scalars

_NEAREST_POLE = 30.0
LEAST_SLOPE = 3.0
"""Degrees. A flatter tangent cannot be set out with a protractor."""
_NEAR_AXIS = 3.0
"""A projecting line nearer than this would only thicken the axis."""


def moment_extent(solution: FlywheelSolution) -> float:
    return extent(solution.reduced.moment, solution.steady.asked.drive)


def energy_extent(solution: FlywheelSolution) -> float:
    """The tangents' intercepts included; for a machine that runs evenly, the swing that δ would allow."""
    running = solution.steady.asked
    own = extent(running.energy, np.array([tangent.intercept for tangent in running.tangents]))
    return own if own > 1e-9 else running.delta * solution.steady.constant * running.mean**2


def inertia_extent(solution: FlywheelSolution) -> float:
    """With no variable inertia, that which would lay the tangents at 45°."""
    own = extent(solution.reduced.inertia)
    return own if own > 1e-9 else 2 * energy_extent(solution) / solution.turn.speed**2


@dataclass(frozen=True)
class Diagrams:
    """Scales are millimetres per unit. `height` is the most that the work may take."""

    desk: Desk
    solution: FlywheelSolution
    per_degree: float
    moment: float
    energy: float
    inertia: float
    height: float = 135.0
    captioned: bool = True

    @property
    def work(self) -> float:
        """Round, which settles the pole distance."""
        largest = round_scale(1.0, self.moment * math.degrees(self.per_degree) / _NEAREST_POLE)
        size = extent(self.solution.reduced.work, -self.solution.steady.asked.drive_work)
        return min(largest, round_scale(size, self.height)) if size > 1e-9 else largest

    @property
    def pole_distance(self) -> Quantity:
        return Quantity("H_{A}", self.moment * math.degrees(self.per_degree) / self.work, Unit.MILLIMETRE)

    @property
    def speed(self) -> float:
        return round_scale(self.solution.steady.actual.delta * self.solution.turn.speed, 55.0)

    @property
    def _degrees(self) -> Scalars:
        return self.solution.turn.fine.degrees

    @property
    def _edges(self) -> Scalars:
        turn = self.solution.turn
        return np.degrees(turn.divisions(turn.span))

    def _at_positions(self, values: Scalars) -> Scalars:
        return np.asarray(np.interp(self._edges, self._degrees, values))

    def _chart(self, y: Axis) -> Chart:
        turn = self.solution.turn
        return Chart(self.desk.figure(), graphs.position_axis(turn, turn.span, self.per_degree), y)

    def _caption(self, name: str, index: str, factor: float, unit: str) -> str:
        title = self.desk.words(f"flywheel.sheet.{name}")
        return f"{title}, ${self.desk.scale(index, factor, unit)}$" if self.captioned else ""

    def moments(self) -> Drawing:
        reduced, drive, names = self.solution.reduced, self.solution.steady.asked.drive, names_of(self.solution)
        y = value_axis(headed("M" + REDUCED, Unit.MOMENT), self.moment, reduced.moment, drive)
        chart = self._chart(replace(y, at_edge=True))
        plot(chart, self.solution.turn, self._degrees, reduced.moment)
        chart.curve(self._degrees.tolist(), drive.tolist(), Pen.VECTOR)
        means = np.diff(self._at_positions(reduced.work)) / np.radians(np.diff(self._edges))
        lines = graphs.rays(chart, self.pole_distance.value, self._edges, means, "A")
        self._name(chart, names.load_moment, reduced.moment)
        self._name(chart, names.shaft_moment, drive)
        return finished_graph(chart, self._caption("moments", "M", self.moment, Unit.MOMENT), lines)

    def works(self) -> Drawing:
        work, drive = self.solution.reduced.work, -self.solution.steady.asked.drive_work
        chart, names = self._chart(value_axis(headed("A", Unit.JOULE), self.work, work, drive)), names_of(self.solution)
        plot(chart, self.solution.turn, self._degrees, work)
        chart.curve(self._edges.tolist(), self._at_positions(work).tolist(), Pen.THIN)
        chart.curve(self._degrees.tolist(), drive.tolist(), Pen.DASHED)
        self._name(chart, names.load_work, work)
        self._name(chart, f"-{names.shaft_work}", drive)
        return finished_graph(chart, self._caption("works", "A", self.work, Unit.JOULE))

    def _name(self, chart: Chart, symbol: str, values: Scalars) -> None:
        """On a leader from between two ordinates, where the curve is far from the axis."""
        middles = (self._edges[:-1] + 0.3 * np.diff(self._edges))[1:-1]
        heights = np.interp(middles, self._degrees, values)
        order = np.argsort(-np.round(np.abs(heights) * chart.y.scale), kind="stable")[:8]
        chart.figure.label_part(f"${symbol}$", [chart.point(middles[i], heights[i]) for i in order])

    def energies(self) -> Drawing:
        energy = self.solution.steady.asked.energy
        chart = self._chart(value_axis(headed("ΔT", Unit.JOULE), self.energy, energy))
        plot(chart, self.solution.turn, self._degrees, energy)
        return finished_graph(chart, self._caption("energy", "T", self.energy, Unit.JOULE))

    def speeds(self) -> Drawing:
        solution = self.solution
        omega, mean = solution.steady.speed(solution.reduced), solution.turn.speed
        y = value_axis(headed(names_of(solution).omega, Unit.OMEGA), self.speed, omega, zero=mean)
        marks = {indexed("ω", "mean"): mean}
        if np.ptp(omega) * self.speed > 10:
            marks |= {f"ω_{{{name}}}": float(v) for name, v in zip(EXTREMES, (omega.max(), omega.min()), strict=True)}
        digits = max(4, 2 - math.floor(math.log10(max(solution.steady.actual.delta, 1e-6))))
        ticks = [(value, f"${name} = {number(value, digits)}$") for name, value in marks.items()]
        chart = self._chart(replace(y, ticks=ticks))
        plot(chart, self.solution.turn, self._degrees, omega)
        for value, _ in ticks[1:]:
            chart.level(value)
        return finished_graph(chart, self._caption("speed", "ω", self.speed, Unit.OMEGA))

    def _inertia_axis(self) -> Axis:
        return value_axis(headed(VARIABLE, Unit.INERTIA), self.inertia, self.solution.reduced.inertia)

    def inertias(self) -> Drawing:
        chart = self._chart(self._inertia_axis())
        plot(chart, self.solution.turn, self._degrees, self.solution.reduced.inertia)
        return finished_graph(chart, self._caption("inertia", "J", self.inertia, Unit.INERTIA))

    def upright_inertias(self) -> Drawing:
        """With the angle upwards, so that its inertias project down on Wittenbauer's diagram."""
        turn, inertia = self.solution.turn, self.solution.reduced.inertia
        chart = Chart(
            self.desk.figure(),
            self._inertia_axis(),
            replace(graphs.position_axis(turn, turn.span, self.per_degree), at_edge=False),
        )
        for value, angle in zip(self._at_positions(inertia).tolist(), self._edges.tolist(), strict=True):
            chart.figure.line(chart.point(0, angle), chart.point(value, angle))
        chart.curve(inertia.tolist(), self._degrees.tolist())
        given = float(turn.given.degrees[0])
        here = chart.point(float(np.interp(given, self._degrees, inertia)), given)
        chart.figure.line(chart.point(0, given), here, Pen.AXIS)
        number_places(chart.figure, [("φ^{*}", here)], 1)
        return finished_graph(chart, self._caption("inertia", "J", self.inertia, Unit.INERTIA))

    def slope(self, omega: float) -> float:
        """Of a tangent on paper, in radians."""
        return math.atan(self.energy / self.inertia * omega**2 / 2)

    @property
    def level(self) -> bool:
        """Whether the tangents are practically level: J_II·ω²/2 is then small beside ΔT at any scale."""
        return math.degrees(self.slope(self.solution.steady.asked.tangents[0].omega)) < LEAST_SLOPE

    @property
    def measures(self) -> list[Quantity]:
        """What a protractor and a ruler give: the angles of the two tangents, and the segment between them."""
        upper, lower = self.solution.steady.asked.tangents
        angles = [
            Quantity(f"ψ_{{{name}}}", math.degrees(self.slope(tangent.omega)), Unit.DEGREE)
            for tangent, name in zip((upper, lower), EXTREMES, strict=True)
        ]
        return [*angles, self.desk.scale("T", self.energy, Unit.JOULE).segment("ab", upper.intercept - lower.intercept)]

    def _tangent_line(self, tangent: Tangent) -> tuple[complex, complex]:
        """From the ΔT axis to a little past the point that it touches."""
        start, way = 1j * tangent.intercept * self.energy, cmath.rect(1, self.slope(tangent.omega))
        reach = float(self.solution.reduced.inertia[tangent.index]) * self.inertia / way.real
        return start, start + way * max(reach + 15, 45)

    def wittenbauer(self, *, titled: bool = True) -> Drawing:
        running, inertia, figure = self.solution.steady.asked, self.solution.reduced.inertia, self.desk.figure()
        lines = [self._tangent_line(tangent) for tangent in running.tangents]
        # The axes run past the ends of the tangents, which keeps their titles clear.
        ends = np.array(lines).ravel()
        x = value_axis(headed(VARIABLE, Unit.INERTIA), self.inertia, inertia, ends.real / self.inertia)
        y = value_axis(headed("ΔT", Unit.JOULE), self.energy, running.energy, ends.imag / self.energy)
        chart = Chart(figure, x, y)
        chart.curve(inertia.tolist(), running.energy.tolist())
        for (start, end), letter in zip(lines, "ab", strict=True):
            figure.line(start, end, Pen.COMPONENT)
            figure.add(dot_mark(start, 0.9))
            figure.label_point(f"${letter}$", start, towards=-1)
        for (start, end), tangent, name in zip(lines, running.tangents, EXTREMES, strict=True):
            if not self.level:
                self._slope_angle(chart, start, end, self.slope(tangent.omega), f"$ψ_{{{name}}}$")
        points = map(chart.point, self._at_positions(inertia).tolist(), self._at_positions(running.energy).tolist())
        given = float(self.solution.turn.given.degrees[0])
        here = chart.point(*(float(np.interp(given, self._degrees, values)) for values in (inertia, running.energy)))
        number_places(figure, [*[(str(index), point) for index, point in enumerate(points)][:-1], ("φ^{*}", here)])
        if not self.captioned:
            return finished_graph(chart)
        drawing = finished_graph(chart, self.desk.words("flywheel.sheet.wittenbauer") if titled else "")
        text = "; ".join(f"${quantity}$" for quantity in self.measures[2 if self.level else 0 :])
        text = self.desk.words("flywheel.sheet.level", segment=text) if self.level else text
        return Drawing.of([*drawing.shapes, figure.scribe.write(text, 1j * (drawing.bounds.bottom - 9), NORMAL)])

    def _slope_angle(self, chart: Chart, start: complex, end: complex, slope: float, text: str) -> None:
        dimensioner = Dimensioner(chart.figure.scribe)

        def options(vertex: complex, turn: float) -> list[Shape]:
            radius = 26.0
            sides = [vertex + cmath.rect(radius + 1, turn + angle) for angle in (0, slope)]
            arc = dimensioner.angle(text, vertex, turn, turn + slope, radius)
            return [*(Line(vertex, side, Pen.DIMENSION) for side in sides), arc]

        beyond = cmath.rect(1, slope)
        places = [(start, 0.0), (end - 14 * beyond, 0.0), (start, math.pi), ((start + end) / 2, 0.0), (end, 0.0)]
        chart.figure.choose(options(*place) for place in places)

    def whole(self) -> Drawing:
        left = [self.moments(), self.works(), self.energies(), self.speeds()]
        shifts = graphs.shifts_down(left)
        shapes = [shape for drawing, shift in zip(left, shifts, strict=True) for shape in moved(drawing.shapes, shift)]
        loop, upright = self.wittenbauer(), self.upright_inertias()
        origin = shifts[2] + bounds(shapes).right + graphs.GAP - min(loop.bounds.left, upright.bounds.left)
        above = origin + 1j * (loop.bounds.top + graphs.GAP - upright.bounds.bottom)
        shapes += [*moved(loop.shapes, origin), *moved(upright.shapes, above)]
        # A few positions show how the diagram is built; all of them would hide it.
        values = map(self._at_positions, (self.solution.reduced.inertia, self.solution.steady.asked.energy))
        lines = []
        for angle, inertia, energy in np.array([self._edges, *values]).T[1 : -1 : len(self._edges) // 3].tolist():
            if abs(energy) * self.energy < _NEAR_AXIS:
                continue
            point = origin + complex(inertia * self.inertia, energy * self.energy)
            lines.append(Line(shifts[2] + complex(angle * self.per_degree, energy * self.energy), point, Pen.HATCH))
            lines.append(Line(above + complex(inertia * self.inertia, angle * self.per_degree), point, Pen.HATCH))
        return Drawing.of([*shapes, *behind(shapes, lines)])

"""The scheme of the joints, and the polar diagram of speeds."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from sheetgen.base.geometry import cross, unit
from sheetgen.drafting.arrows import arrowhead
from sheetgen.drafting.charts import simplified
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import SMALL, outside
from sheetgen.drafting.shaft_symbols import fixed_bearing
from sheetgen.drafting.shapes import Arc, Arrow, Drawing, Line, Pen, Polyline
from sheetgen.drafting.symbols import HINGE_RADIUS, hinge
from sheetgen.topics.cardan.solution import CardanSolution
from sheetgen.topics.drives.draughting import Marks
from sheetgen.topics.drives.steps import Working

_DEPTHS = tuple(cmath.rect(0.55, math.radians(degrees)) for degrees in (232, 128, 200))
"""How a unit vector out of the plane of the shafts may be drawn, the usual way first."""
_OPEN_ENOUGH = 0.3
_ARM, _YOKE, _SHAFT, _BETWEEN = 19.0, 24.0, 78.0, 100.0
_LEAST_RAY = 24.0
"""Leaves room for the angles at the ends of neighbouring rays."""


def _across(way: complex, angle: float, depth: complex) -> complex:
    """On paper, the unit vector square to a shaft, turned from the plane of the shafts by the right-hand rule."""
    return 1j * way * math.cos(angle) + depth * math.sin(angle)


def _yoke(figure: Figure, centre: complex, back: complex, arm: complex) -> None:
    """A bow from the shaft to two hinges, and the bar of the cross between them."""
    bow = [centre + _ARM * arm * math.cos(t) + _YOKE * back * math.sin(t) for t in np.linspace(0, math.pi, 121)]
    ends = bow[0], bow[-1]
    figure.add(Polyline(simplified([p for p in bow if min(abs(p - end) for end in ends) >= HINGE_RADIUS]), Pen.MAIN))
    figure.add(
        *map(hinge, ends), Line(ends[0] - unit(arm) * HINGE_RADIUS, ends[1] + unit(arm) * HINGE_RADIUS, Pen.MAIN)
    )


def _spin(figure: Figure, text: str, at: complex, way: complex, sense: float) -> None:
    """An arrow round the near side of a shaft."""
    ring = [at - way * complex(4.5 * math.cos(t), 10 * sense * math.sin(t)) for t in np.linspace(-2.5, 1.0, 40)]
    head = arrowhead(ring[-1], unit(ring[-1] - ring[-6]), 4.0, Pen.COMPONENT)
    figure.add(Arrow((Polyline(tuple(ring), Pen.COMPONENT), head)))
    figure.label_near(text, [at + 11j * way, at - 11j * way], towards=1j * way)


def draw_scheme(figure: Figure, solution: CardanSolution, work: Working) -> Drawing:
    """At φ₁ = 0, in oblique projection: the plane of the shafts is the plane of the paper."""
    cardan, marks, sense = solution.cardan, Marks(figure, 1e3), math.copysign(1, solution.omega)
    ways, centres = [1 + 0j, cmath.rect(1, -cardan.bends[0])], [0j]
    yokes = [(0.0, math.pi / 2)]
    if cardan.is_double:
        ways.append(ways[1] * cmath.rect(1, cardan.bends[1] * (1 if solution.is_parallel else -1)))
        centres.append(_BETWEEN * ways[1])
        near = math.pi / 2 + sense * cardan.phase
        # The bars of a cross are square to each other.
        yokes.append((near, math.atan2(-math.cos(near) * math.cos(cardan.bends[1]), math.sin(near))))
    planes = [
        plane
        for shafts, angles in zip(pairwise(ways), yokes, strict=True)
        for plane in zip(shafts, angles, strict=True)
    ]
    # No yoke should be seen edge on.
    depth = max(_DEPTHS, key=lambda d: min(_OPEN_ENOUGH, *(abs(cross(way, _across(way, a, d))) for way, a in planes)))
    arms = [_across(way, angle, depth) for way, angle in planes]
    for index, (centre, (before, after)) in enumerate(zip(centres, pairwise(ways), strict=True)):
        _yoke(figure, centre, -before, arms[2 * index])
        _yoke(figure, centre, after, arms[2 * index + 1])
        marks.axis(centre - _YOKE * before, centre + 48 * before)
        marks.axis(centre, centre + _YOKE * after)
    starts = [-_SHAFT + 0j, *(centre + _YOKE * way for centre, way in zip(centres, ways[1:], strict=True))]
    ends = [
        *(centre - _YOKE * way for centre, way in zip(centres, ways, strict=False)),
        centres[-1] + _SHAFT * ways[-1],
    ]
    for number, (start, end) in enumerate(zip(starts, ends, strict=True), 1):
        figure.line(start, end, Pen.MAIN)
        figure.label_part(
            str(number), [start + (end - start) * share for share in ((0.85, 0.95) if number == 1 else (0.2, 0.3, 0.1))]
        )
    for number, tip, way, inwards in ((1, starts[0], ways[0], 1), (len(ways), ends[-1], ways[-1], -1)):
        figure.add(*fixed_bearing(tip + 22 * inwards * way, along=way))
        _spin(figure, f"$ω_{number}$", tip + 6 * inwards * way, way, sense)
    for index, (centre, (before, after)) in enumerate(zip(centres, pairwise(ways), strict=True)):
        if cardan.bends[index]:
            marks.angle(work[f"bend{index + 1}"].symbol, centre, before, after, (40, 44, 36))
        bars = arms[2 * index : 2 * index + 2]
        figure.label_part(str(len(ways) + index + 1), [centre + s * _ARM * bar for bar in bars for s in (0.55, -0.55)])
    return marks.finish()


def draw_polar(figure: Figure, solution: CardanSolution, scale: float) -> Drawing:
    """Each speed laid off along the direction φ₁."""
    marks, angles, radius = Marks(figure, 1e3), np.radians(np.arange(0, 360, 0.25)), abs(solution.omega) * scale
    curves = [radius * shaft.first * np.exp(1j * angles) for shaft in solution.cardan.shafts(angles)]
    reach = np.max([np.full(len(angles), radius), *map(np.abs, curves)], axis=0)
    for degrees in range(0, 360, 30):
        way, length = cmath.rect(1, math.radians(degrees)), max(float(reach[4 * degrees]) + 3, _LEAST_RAY)
        figure.line(0j, way * length)
        figure.add(outside(figure.scribe.box(f"${degrees}°$", SMALL), way * (length + 1.5), way))

    def name(text: str, points: Sequence[complex], first: int) -> None:
        figure.label_part(text, [complex(points[4 * ((first + 90 * i) % 360)]) for i in range(4)])

    is_uniform = solution.cardan.is_uniform
    figure.add(Arc(0j, radius, Pen.MAIN if is_uniform else Pen.DASHED))
    name("$ω_1 = ω_3$" if is_uniform else "$ω_1$", (radius * np.exp(1j * angles)).tolist(), 75)
    for number, curve in enumerate(curves[:1] if is_uniform else curves, 2):
        pen = Pen.MAIN if number == len(curves) + 1 else Pen.COMPONENT
        figure.add(Polyline(simplified([*curve.tolist(), complex(curve[0])])[:-1], pen, closed=True))
        name(f"$ω_{number}$", curve.tolist(), 15 + 90 * (number - 2))
    return marks.finish()

"""The position and transfer functions over the drive's whole course: their graphs, and their columns of CSV."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.topics.analysis.points import point_symbols, units_of
from sheetgen.topics.analysis.solution import AnalysisSolution
from sheetgen.topics.analysis.vectors import AXES, Variable, value
from sheetgen.topics.drives import graphs
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.writers.spreadsheet import csv_bytes

_STEPS = 360
_CSV_UNITS = {Unit.NONE: "1", "analysis.per_m": "1/m", "analysis.per_m2": "1/m2"}


@dataclass(frozen=True)
class Function:
    """A coordinate of a point, or the angle of a link. Its lists are by order."""

    owner: str
    symbols: Sequence[str]
    columns: Sequence[str]
    angular: bool
    values: Sequence[Scalars]
    given: Variable
    """At the drive's own position."""


def tabulated(solution: AnalysisSolution) -> tuple[Scalars, list[Function]]:
    """The drive's coordinate as the file gives it, and the functions of it."""
    course, mechanism = solution.course, solution.posture.mechanism
    drive = mechanism.drive
    whole = np.radians(np.arange(360 * course.turns + 1.0))
    steps = np.linspace(*course.reach, _STEPS + 1) if course.limits else whole
    # The drive's own position comes last, to tie each angle to the one that the formulas gave.
    own = drive.coordinate if course.limits else drive.coordinate % steps[-1]
    motion, functions = course.motion(np.append(steps, own)), []
    for point in solution.points:
        link = mechanism.carriers[point.name][0]
        place, moving = motion.position(link, point.name), motion.links[link]
        vectors = (place, moving.first_at(place), moving.second_at(place))
        for axis in AXES:
            values = [(vector.imag if axis else vector.real)[:-1] for vector in vectors]
            columns = [f"{point.name}.{name}.{'xy'[axis]}" for name in ("r", "v_q", "a_q")]
            functions.append(
                Function(point.name, point_symbols(point.name, axis), columns, False, values, point.coordinates[axis])
            )
    nearest = int(np.abs(steps - own).argmin())
    for side in (side for side in solution.unknowns if side.turns):
        moving = motion.links[side.link]
        angles = np.unwrap(np.angle(moving.pose.axis[:-1] / moving.pose.axis[-1]))
        angles = np.degrees(angles - math.tau * round(angles[nearest] / math.tau)) + value(side.unknown[0])
        columns = [f"link{side.link}.{name}" for name in ("angle", "omega_q", "epsilon_q")]
        values = [angles, moving.first.turn[:-1], moving.second.turn[:-1]]
        functions.append(Function("", side.symbols, columns, True, values, side.unknown))
    return steps if drive.sliding else np.degrees(steps), functions


def spreadsheet(solution: AnalysisSolution, steps: Scalars, functions: Sequence[Function], decimal_mark: str) -> bytes:
    sliding = solution.posture.mechanism.drive.sliding
    names = ["position [m]" if sliding else "angle [deg]"]
    for function in functions:
        units = units_of(sliding=sliding, angular=function.angular)
        names += [f"{name} [{_CSV_UNITS.get(unit, unit)}]" for name, unit in zip(function.columns, units, strict=True)]
    table = np.round(np.array([steps, *(column for function in functions for column in function.values)]).T, 10)
    rows = ([x if math.isfinite(x) else None for x in row] for row in table.tolist())
    return csv_bytes([names, *rows], decimal_mark, digits=9)


def plotted(solution: AnalysisSolution, steps: Scalars, functions: Sequence[Function]) -> Iterator[graphs.Graph]:
    """Three graphs for the chosen point and three for the turning links. What stays constant is left out."""
    drive, rocks = solution.posture.mechanism.drive, solution.course.limits is not None
    now = drive.coordinate if drive.sliding else math.degrees(drive.coordinate)
    across = graphs.Variable(
        "drive",
        f"{'s' if drive.sliding else 'φ'}_{{{drive.link}}}",
        Unit.METRE if drive.sliding else Unit.DEGREE,
        zero=float(steps[0]),
        ticks=None if rocks else np.linspace(0, steps[-1], 7).tolist(),
    )
    now = now if rocks else now % steps[-1]
    for kind, owner, letters in (("point", solution.point, ("x, y", "v_q", "a_q")), ("links", "", ("φ", "ω_q", "ε_q"))):
        own = [each for each in functions if each.owner == owner and each.angular == (kind == "links")]
        own = [each for each in own if np.ptp(each.values[0]) > 1e-7 * np.abs(each.values[0]).max()]
        for order, unit in enumerate(units_of(sliding=drive.sliding, angular=kind == "links") if own else ()):
            if max(np.abs(each.values[order]).max() for each in own) < 1e-9:
                continue
            single = own[0].symbols[order] if len(own) == 1 else letters[order]
            upward = graphs.Variable(f"{kind}_{order}", single, unit or graphs.PLAIN, index=single[0])
            curves = [graphs.Curve(steps, e.values[order], f"${e.symbols[order]}$" * (len(own) > 1)) for e in own]
            points = [(now, value(each.given[order])) for each in own if steps[0] <= now <= steps[-1]]
            yield graphs.Graph(f"{kind}_{order}", across, upward, curves, points=points)

"""The gripper's path on a coordinate plane, and its motion against time."""

from collections.abc import Mapping

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.charts import Axis, Chart
from sheetgen.drafting.shapes import Drawing, Pen
from sheetgen.formula.numbers import headed
from sheetgen.topics.manipulator.chain import Array
from sheetgen.topics.manipulator.figures.scheme import draw_path
from sheetgen.topics.manipulator.solution import ManipulatorSolution
from sheetgen.topics.manipulator.steps import effort_of


def curves(arm: ManipulatorSolution) -> dict[str, tuple[str, Unit, Mapping[str, Array]]]:
    """By chart: its letter, its unit and its named curves. A chart that is zero throughout is left out."""
    path = arm.path
    charts: dict[str, tuple[str, Unit, Mapping[str, Array]]] = {
        "position": ("r", Unit.METRE, {f"{axis}_C": path.position[:, i] for i, axis in enumerate("xyz")}),
        "velocity": ("v", Unit.VELOCITY, {"v_C": np.linalg.norm(path.velocity, axis=1)}),
        "acceleration": ("a", Unit.ACCELERATION, {"a_C": np.linalg.norm(path.acceleration, axis=1)}),
    }
    for name, letter, unit in (("moments", "M", Unit.MOMENT), ("forces", "F", Unit.NEWTON)) if arm.dynamics else ():
        drives = zip(arm.chain.joints, arm.dynamics[1].joints if arm.dynamics else (), strict=True)
        efforts = [(effort_of(joint, number), passed.effort) for number, (joint, passed) in enumerate(drives, 1)]
        charts[name] = (letter, unit, {q.symbol: own for q, own in efforts if q.unit == unit and abs(own).max() > 1e-8})
    return {name: chart for name, chart in charts.items() if arm.moves and np.ptp(span(chart[2])) > 1e-8}


def span(named: Mapping[str, Array]) -> tuple[float, float]:
    values = np.concatenate([[0.0], *named.values()])
    return float(values.min()), float(values.max())


def time_chart(desk: Desk, arm: ManipulatorSolution, name: str, across: float, up: float) -> Drawing:
    figure, (letter, unit, named) = desk.figure(), curves(arm)[name]
    title = headed(r",\;".join(named) if len(named) < 4 else letter, unit)
    chart = Chart(figure, Axis(headed("t", Unit.SECOND), across, 0, arm.brief.duration), Axis(title, up, *span(named)))
    for symbol, values in named.items():
        chart.curve(arm.times.tolist(), values.tolist())
        figure.add(dot_mark(chart.point(arm.brief.time, float(np.interp(arm.brief.time, arm.times, values))), 1.1))
        if len(named) > 1:
            indices = (round(share * (len(values) - 1)) for share in (0.9, 0.75, 0.6, 0.25))
            figure.label_part(f"${symbol}$", [chart.point(arm.times[i], values[i]) for i in indices])
    chart.axes()
    return figure.finish()


def plane_of(arm: ManipulatorSolution) -> tuple[int, int]:
    """The two axes along which the path is longest."""
    first, second = sorted(np.argsort(-np.ptp(arm.path.position, axis=0).round(9), kind="stable")[:2].tolist())
    return first, second


def path_view(desk: Desk, arm: ManipulatorSolution, scale: float) -> Drawing:
    figure, plane = desk.figure(), plane_of(arm)
    xs, ys = (arm.path.position[:, axis].tolist() for axis in plane)
    x, y = (
        Axis(headed(f"{'xyz'[axis]}_0", Unit.METRE), scale, min(v), max(v))
        for axis, v in zip(plane, (xs, ys), strict=True)
    )
    chart = Chart(figure, x, y)
    draw_path(figure, list(map(chart.point, xs, ys)), Pen.MAIN)
    chart.axes()
    return figure.finish()

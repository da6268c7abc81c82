"""A view of the working zone, hatched, with the gripper's path in it."""

from sheetgen.base.units import Unit
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.charts import Axis, Chart, simplified
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.shapes import Drawing, Hatch, Line, Pen, Polyline
from sheetgen.formula.numbers import headed
from sheetgen.topics.manipulator.solution import ManipulatorSolution
from sheetgen.topics.manipulator.zone import ZoneView, seen


def zone_extent(view: ZoneView) -> float:
    return max(max(high, 0) - min(low, 0) for low, high in view.spans.values())


def zone_drawing(figure: Figure, arm: ManipulatorSolution, view: ZoneView, scale: float) -> Drawing:
    x, y = (
        Axis(headed(axis if axis == "ρ" else f"{axis}_0", Unit.METRE), scale, span[0], span[1])
        for axis, span in view.spans.items()
    )
    outlines = [simplified([point * scale for point in (*own, own[0])]) for own in view.outlines]
    figure.add(*(Polyline(outline[:-1], Pen.MAIN, closed=True) for outline in outlines))
    if arm.moves:
        figure.add(Polyline(simplified((seen(arm.path.position, view.axes) * scale).tolist()), Pen.DASHED))
    grip = complex(seen(arm.relative[0].position, view.axes)[0]) * scale
    figure.add(dot_mark(grip, 1.1))
    figure.label_point("$C$", grip)
    Chart(figure, x, y).axes()
    # Going out to each outline and back by the same way makes one polygon of them all.
    joined = tuple(point for outline in outlines for point in (*outline, outlines[0][0]))
    return finished(
        figure,
        (Line(*ends, Pen.HATCH) for ends in Hatch(joined, spacing=4.0).strokes() if abs(ends[1] - ends[0]) > 0.1),
    )

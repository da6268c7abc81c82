"""The sheet of instantaneous centres and its chapter of the note."""

from collections.abc import Sequence
from functools import partial

from sheetgen.base.units import Unit
from sheetgen.documents.desk import LEAST_PAPER, Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.lettering import NORMAL, column
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Column, Either, Panel, Row, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.numbers import number
from sheetgen.topics.centres.figures import centres_figure, window
from sheetgen.topics.centres.solution import CentresSolution
from sheetgen.topics.centres.steps import LinkStep, Names, link_steps
from sheetgen.topics.linkage.steps.assignment import kinematic_data
from sheetgen.topics.linkage.steps.notation import Notation

_LINES_IN_A_BLOCK = 16
_ROOM_FOR_A_LINK = 24.0
"""With fewer millimetres of the mechanism's extent for each link, the labels crowd."""


def report(solution: CentresSolution, desk: Desk) -> Report:
    words, names = desk.words, Names(Notation(solution.posture, desk.classic))
    steps, table = link_steps(solution, names), _table(desk, solution, names)
    draw = partial(centres_figure, desk, solution, names)
    task = desk.task_panel("task", kinematic_data(names.notation), words("centres.sheet.find"))
    figure = Panel("centres", words("centres.sheet.figure"), draw, ("centres", "centres_velocity"))
    worked = _arithmetic(desk, steps)
    omegas = desk.table_panel("omegas", words("centres.sheet.table"), table, table.transposed())
    clusters = [
        Either(
            Row(Column(task, figure), Column(*worked, omegas)),
            Row(task, figure, Column(*worked, omegas)),
            Column(Row(task, figure), Row(*worked, omegas)),
        )
    ]
    box, own = window(solution), solution.posture.extent(solution.rates)
    extent = max(box.width, box.height, own)
    least = min(max(_ROOM_FOR_A_LINK * len(steps) * extent / own, 120), 380)
    fastest = max(map(abs, solution.velocities.values()), default=0.0)
    ladders = {
        "centres": round_scales(extent, least, 520),
        "centres_velocity": round_scales(fastest, 28, 60),
    }
    sheet = UsualSheet("centres", words("centres.sheet.title"), clusters, ladders, LEAST_PAPER)
    context = {
        "steps": steps,
        "letter": names.letter,
        "omegas": [
            Quantity(f"ω_{{{link}}}", rate.omega, Unit.OMEGA)
            for link, rate in sorted(solution.rates.items())
            if rate.joint
        ],
    }
    return Report([sheet], Chapter(context, tables={"omegas": table}))


def _arithmetic(desk: Desk, steps: Sequence[LinkStep]) -> list[Panel]:
    lines = [line for step in steps for line in (*step.motion, *step.points)]
    count = -(-len(lines) // _LINES_IN_A_BLOCK)

    def block(index: int) -> View:
        own = lines[index * len(lines) // count : (index + 1) * len(lines) // count]

        def wrapped(width: float) -> Drawing:
            return column((desk.scribe.paragraph(f"${line}$", NORMAL, width) for line in own), 3.5)

        return View([wrapped(width) for width in (130.0, 200.0)])

    title = desk.words("centres.sheet.speeds")
    return [Panel(f"speeds_{i + 1}", "" if i else title, partial(block, i), label=title) for i in range(count)]


def _table(desk: Desk, solution: CentresSolution, names: Names) -> Table:
    """The centres, and ω from them beside ω from the velocity plan."""
    rows = [[desk.words(f"centres.table.{key}") for key in ("link", "centre", "x", "y", "by_centres", "by_plan")]]
    for link, rate in sorted(solution.rates.items()):
        place, by_plan = rate.centre.place, float(solution.linkage.motion.omega(link)[0])
        coordinates = ["∞"] * 2 if place is None else [number(place.real), number(place.imag)]
        cells = (names.symbol(rate.centre), *coordinates, number(rate.omega), number(by_plan))
        rows.append([str(link), *(f"${cell}$" for cell in cells)])
    return Table(rows)

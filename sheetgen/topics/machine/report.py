"""The machine's figures, which a set of sheets may take, and its part of the assignment in the note."""

from collections.abc import Callable

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Chapter, Context, Desk, Report, UsualSheet
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Panel, View
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.markup import literal
from sheetgen.topics.machine.figures.cyclogram import cyclogram
from sheetgen.topics.machine.figures.diagram import block_diagram
from sheetgen.topics.machine.figures.scheme import drive_scheme
from sheetgen.topics.machine.keys import GEARINGS
from sheetgen.topics.machine.solution import MachineSolution
from sheetgen.topics.machine.steps import SHAFTS, work_through
from sheetgen.topics.machine.timing import PHASES, Follower, Timing


def report(machine: MachineSolution, desk: Desk) -> Report:
    chain, timing, words = machine.chain, machine.timing, desk.words

    def panel(name: str, draw: Callable[[], Drawing]) -> Panel:
        return Panel(name, words(f"machine.sheet.{name}"), lambda: View([draw()]))

    panels = []
    if chain.members or machine.mechanism:
        panels.append(panel("diagram", lambda: block_diagram(desk, machine)))
    if chain.members:
        panels.append(panel("scheme", lambda: drive_scheme(desk, machine)))
    if timing:
        panels.append(panel("cyclogram", lambda: cyclogram(desk, timing)))
    shaft = machine.flywheel_shaft
    context = {
        "description": _description(machine, desk),
        "members": chain.members,
        "gearings": GEARINGS,
        "working": work_through(machine, words),
        "flywheel_shaft": "" if shaft is None else SHAFTS[shaft],
        "followers": [_follower(timing, follower) for follower in timing.followers] if timing else [],
    }
    sheet = UsualSheet("machine", words("machine.sheet.title"), panels, {}, spare=True)
    return Report([sheet], Chapter(context))


def _description(machine: MachineSolution, desk: Desk) -> list[str]:
    """The user's; a machine of the catalogue has one in each language."""
    root = desk.variant.root
    if machine.description or "source" not in root or "machine" not in root.section("source"):
        return [literal(line) for line in machine.description]
    try:
        return desk.words(f"machine.described.{root.section('source').text('machine')}").split("\n")
    except KeyError:
        return []


def _follower(timing: Timing, follower: Follower) -> Context:
    angles = zip(PHASES, follower.angles, strict=True)
    return {
        "start": Quantity("φ_1", follower.start, Unit.DEGREE),
        "turn": None if abs(follower.ratio - 1) < 1e-9 else Quantity("", 360 * follower.ratio, Unit.DEGREE),
        "phases": [(name, Quantity("", angle, Unit.DEGREE)) for name, angle in angles if angle > 1e-6],
        "within": timing.holding(follower),
    }

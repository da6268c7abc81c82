"""The tables of results, the same on the sheets and in the note."""

import math

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import turning_arrow
from sheetgen.drafting.lettering import row
from sheetgen.drafting.shapes import Drawing, Pen
from sheetgen.drafting.tables import Cell, Table
from sheetgen.formula.numbers import headed, number
from sheetgen.topics.linkage.steps.working import Working

NOT_APPLICABLE = "–"
PER_METRE = "linkage.rad_per_m"


def _figure(value: float) -> str:
    return f"${number(value)}$"


def _turning(desk: Desk, value: float, size: float | None) -> Cell:
    """On a sheet (lettering of `size`), the size and an arc for the sense; in the note, a signed number."""
    if size is None or number(value) == "0":
        return _figure(value)
    arc = turning_arrow(0j, 0.62 * size, math.pi / 2, value, Pen.THIN, length=20, head=2.6)
    return row([desk.scribe.paragraph(_figure(abs(value)), size, 1e6), Drawing.of([arc])], 2.0)


def point_table(desk: Desk, working: Working) -> Table:
    mechanism = working.posture.mechanism
    heading = [desk.words("linkage.table.point"), headed("v", Unit.VELOCITY), headed("a", Unit.ACCELERATION)]
    heading.append("$v_q$" if mechanism.drive.sliding else headed("v_q", Unit.METRE))
    rows = [
        [f"${point}$", *(_figure(abs(value)) for value in (point.velocity, point.acceleration, point.transfer))]
        for point in working.motion.points
        if not point.fixed
    ]
    return Table([cells[:3] if mechanism.further_drives else cells for cells in (heading, *rows)])


def link_table(desk: Desk, working: Working, size: float | None = None) -> Table:
    mechanism = working.posture.mechanism
    transfer = headed("ω_q", PER_METRE) if mechanism.drive.sliding else f"$u_{{i{mechanism.drive.link}}}$"
    rows: list[list[Cell]] = [
        [desk.words("linkage.table.link"), headed("ω", Unit.OMEGA), headed("ε", Unit.EPSILON), transfer]
    ]
    for link in mechanism.moving:
        omega, epsilon, ratio = working.rotation(link.number)
        rows.append([str(link.number), _turning(desk, omega, size), _turning(desk, epsilon, size), _figure(ratio)])
    return Table([cells[:3] if mechanism.further_drives else cells for cells in rows])

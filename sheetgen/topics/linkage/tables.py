"""The tables of results, the same on the sheets and in the note."""

import math
from collections.abc import Iterator

from sheetgen.base.geometry import protractor
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import turning_arrow
from sheetgen.drafting.lettering import row
from sheetgen.drafting.shapes import Drawing, Pen
from sheetgen.drafting.tables import Cell, Table
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.numbers import headed, number
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.steps.actions import Couple, Force
from sheetgen.topics.linkage.steps.working import Working

NOT_APPLICABLE = "–"
PER_METRE = "linkage.rad_per_m"


def _figure(value: float) -> str:
    return f"${number(value)}$"


def _direction(vector: complex) -> str:
    return f"${number(protractor(vector))}$" if number(abs(vector)) != "0" else NOT_APPLICABLE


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


def load_table(desk: Desk, working: Working, size: float | None = None) -> Table:
    notation = working.notation
    inertia = notation.inertia_force("i"), notation.inertia_moment("i")
    heading = [headed("G_i", Unit.NEWTON), headed(inertia[0], Unit.NEWTON), headed(inertia[1], Unit.MOMENT)]
    rows: list[list[Cell]] = [[desk.words("linkage.table.link"), *heading]]
    for link in working.posture.mechanism.moving:
        own = {(type(load), load.cause): load.value for load in working.forces.loads if load.link == link.number}
        forces = [_figure(abs(own.get((Force, cause), 0.0))) for cause in (Cause.WEIGHT, Cause.INERTIA)]
        rows.append([str(link.number), *forces, _turning(desk, own.get((Couple, Cause.INERTIA), 0.0).real, size)])
    return Table(rows)


def reaction_table(desk: Desk, working: Working) -> Table:
    words, reactions = desk.words, working.forces.reactions
    sliding = any(isinstance(reaction.pair, Slide) for reaction in reactions)
    rows = [[words(f"linkage.table.{key}") for key in ("reaction", "pair", "size", "angle", "moment", "offset")]]
    for reaction in reactions:
        force, place = reaction.force, f"${name_markup(reaction.pair.point)}$"
        guide = [NOT_APPLICABLE] * 2
        if isinstance(reaction.pair, Slide):
            place = words("linkage.table.guide", name=working.notation.guides[reaction.pair].name)
            guide = [
                _figure(reaction.moment),
                NOT_APPLICABLE if reaction.offset is None else _figure(abs(reaction.offset)),
            ]
        rows.append([f"${force.symbol}$", place, _figure(abs(force.value)), _direction(force.value), *guide])
    return Table([cells if sliding else cells[:4] for cells in rows])


def moment_difference(working: Working) -> Quantity:
    """In per cent, to the digits that a teacher would look at."""
    by_plans, by_lever = working.forces.effort, float(working.solution.equilibrium.lever_moment[0])
    share = abs(by_plans - by_lever) / abs(by_plans) if number(by_plans) != "0" else 0.0
    return Quantity("Δ", round(100 * share, 3), Unit.PERCENT)


def moment_table(desk: Desk, working: Working, size: float | None = None) -> Table:
    balancing = working.forces.balancing
    size = size if isinstance(balancing, Couple) else None

    def rows() -> Iterator[list[Cell]]:
        yield [desk.words("linkage.table.method"), headed(str(balancing.symbol), balancing.size.unit)]
        yield [desk.words("linkage.table.by_plans"), _turning(desk, working.forces.effort, size)]
        lever = float(working.solution.equilibrium.lever_moment[0])
        yield [desk.words("linkage.table.by_lever"), _turning(desk, lever, size)]
        yield [desk.words("linkage.table.difference"), rf"${moment_difference(working).number}\;%$"]

    return Table(list(rows()), left_columns=1)

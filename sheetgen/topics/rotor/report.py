"""The sheet of a rotor, and its chapter of the note."""

from collections.abc import Sequence
from functools import partial

from sheetgen.base.units import Unit, rpm_of
from sheetgen.documents.desk import LEAST_PAPER, Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.sheet import Cluster, Column, Either, Panel, Row, Scales, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.numbers import headed, number, number_cells
from sheetgen.note.data import Datum
from sheetgen.topics.rotor import figures, steps
from sheetgen.topics.rotor.machine import MachineSolution
from sheetgen.topics.rotor.machine_report import machine_report
from sheetgen.topics.rotor.solution import Mass, RotorSolution, resultant


def report(rotor: RotorSolution | MachineSolution, desk: Desk) -> Report:
    if isinstance(rotor, MachineSolution):
        return machine_report(rotor, desk)
    words, polygons, places = desk.words, steps.polygons(rotor), figures.stations(rotor)
    norm, norm_data = steps.permitted_working(words, rotor.permitted, len(rotor.counterweights))
    given = list(dict.fromkeys(datum.value for datum in (*_given(desk, rotor), *norm_data)))
    tables = {
        "masses": _mass_table(desk, rotor, rotor.masses),
        "counterweights": _mass_table(desk, rotor, rotor.counterweights),
    }
    if rotor.omega is not None and rotor.bearings:
        tables["bearings"] = _bearing_table(desk, rotor)

    def table_panel(name: str) -> Panel:
        return desk.table_panel(
            name, words(f"rotor.sheet.{name}"), tables[name], tables[name].transposed(), size=NORMAL
        )

    def side(length: float, radial: float) -> View:
        scales = [("z", length, Unit.METRE)] * (len(places) > 1) + [("e", radial, Unit.METRE)]
        return View([figures.side_view(desk, rotor, length, radial)], desk.scale_caption(*scales))

    def end(radial: float) -> View:
        return View([figures.end_view(desk, rotor, radial)], f"${desk.scale('e', radial, Unit.METRE)}$")

    data = Column(desk.task_panel("task", given, words("rotor.sheet.find")), table_panel("masses"))
    views = (
        Panel("side", words("rotor.sheet.side"), side, ("rotor_length", "rotor_radius")),
        Panel("end", words("rotor.sheet.end"), end, ("rotor_radius",)),
    )
    plans = [
        Panel(name, words(f"rotor.polygon.{name}"), partial(figures.polygon_view, desk, polygon), (f"rotor_{name}",))
        for name, polygon in polygons.items()
    ]
    found = [table_panel(name) for name in list(tables)[1:]]
    if norm.steps:
        lines = "\n".join(f"${step}$" for step in norm.steps["permitted"])
        found.append(desk.text_panel("permitted", words("rotor.sheet.permitted"), lines, (190.0, 230.0)))
    top = Row(data, *views)
    clusters: list[Cluster] = [Either(Column(top, Row(*plans), Row(*found)), Column(top, Row(*plans, Column(*found))))]
    most = 200 if len(polygons) > 1 else 320
    ladders = {f"rotor_{name}": round_scales(polygon.reach, 80, most) for name, polygon in polygons.items()}
    ladders["rotor_length"] = round_scales(places[-1] - places[0], 110, 330)
    ladders["rotor_radius"] = round_scales(figures.outer_radius(rotor), 30, most / 2.5)
    sheet = UsualSheet(
        "rotor", words("rotor.sheet.title"), clusters, ladders, ("A1",) if plans[1:] else LEAST_PAPER[1:]
    )
    return Report([sheet], partial(_chapter, rotor, desk, tables))


def _chapter(rotor: RotorSolution, desk: Desk, tables: dict[str, Table], factors: Scales) -> Chapter:
    polygons, given = steps.polygons(rotor), _given(desk, rotor)
    norm, norm_data = steps.permitted_working(desk.words, rotor.permitted, len(rotor.counterweights))
    scales = {name: desk.scale(p.letter, factors[f"rotor_{name}"], p.unit) for name, p in polygons.items()}
    context = {
        "data": [datum.value for datum in given],
        "permitted": norm.context,
        "tolerances": steps.tolerance_steps(rotor, norm),
        "weights": [
            steps.data(weight) | {"needed": bool(weight.unbalance), "steps": steps.counterweight_steps(rotor, i)}
            for i, weight in enumerate(rotor.counterweights)
        ],
        "flat": len({mass.z for mass in rotor.balanced}) == 1,
        "unbalance": Quantity("D", abs(resultant(rotor.masses)), steps.UNBALANCE),
        "unbalance_steps": steps.unbalance_steps(rotor),
        "resultant_steps": steps.resultant_steps(rotor),
        "moment_steps": steps.moment_steps(rotor),
        "main_moment_steps": steps.main_moment_steps(rotor),
        "residual_moment": rotor.residual_moment,
        "force_steps": steps.force_steps(rotor),
        "bearing_steps": steps.bearing_steps(rotor),
        "polygons": {
            name: {"equation": polygon.equation, "scale": scales[name], "closing": polygon.closing(scales[name])}
            for name, polygon in polygons.items()
        },
    }
    return Chapter(context, tables=tables, data=[*given, *norm_data])


def _given(desk: Desk, rotor: RotorSolution) -> list[Datum]:
    given: list[tuple[str, Quantity]] = []
    for weight, by_radius in zip(rotor.counterweights, rotor.radius_given, strict=True):
        own = steps.data(weight)
        given += [("radius", own["e"]) if by_radius else ("mass", own["m"]), ("plane", own["z"])]
    given += [("bearing", Quantity(f"z_{name}", z, Unit.METRE)) for name, z in zip("AB", rotor.bearings, strict=False)]
    if rotor.omega is not None:
        given.append(("rpm", Quantity("n", rpm_of(rotor.omega), Unit.RPM, 6)))
    return [Datum(desk.words(f"rotor.given.{name}"), value) for name, value in given]


def _mass_table(desk: Desk, rotor: RotorSolution, masses: Sequence[Mass]) -> Table:
    heading = [desk.words("rotor.sheet.mass")]
    heading += [headed(letter, value.unit) for letter, value in steps.data(masses[0]).items()]
    rows = [[f"${mass.name}$", *(f"${value.number}$" for value in steps.data(mass).values())] for mass in masses]
    if len(rotor.counterweights) == 2:
        heading.append(headed("M", steps.MOMENT))
        for row, mass in zip(rows, masses, strict=True):
            row.append(f"${number(abs(mass.unbalance) * (mass.z - rotor.plane))}$")
    return Table([heading, *rows])


def _bearing_table(desk: Desk, rotor: RotorSolution) -> Table:
    heading = [desk.words(f"rotor.sheet.{key}") for key in ("bearing", "before", "after")]
    rows = zip("AB", rotor.bearing_forces(rotor.masses), rotor.bearing_forces(rotor.balanced), strict=True)
    return Table([heading, *([f"${name}$", *number_cells((abs(old), abs(new)))] for name, old, new in rows)])

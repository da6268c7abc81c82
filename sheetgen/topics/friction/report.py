"""The friction sheet and its chapter of the note."""

from collections.abc import Iterator, Sequence
from functools import partial

from sheetgen.base.units import Unit
from sheetgen.documents.desk import LEAST_PAPER, Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.sheet import Cluster, Column, Either, Panel, Row
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.numbers import headed, number, number_cells
from sheetgen.topics.friction.contacts import Pin
from sheetgen.topics.friction.equilibrium import Jam, State
from sheetgen.topics.friction.figures import pair_view, scheme_view
from sheetgen.topics.friction.problems.report import problems_report
from sheetgen.topics.friction.problems.solution import Problems
from sheetgen.topics.friction.solution import SETTLED, FrictionSolution, Running
from sheetgen.topics.friction.steps import PairTerms, coefficients, geometry_lines, pair_context, power_steps
from sheetgen.topics.linkage.figures.forces import force_plan
from sheetgen.topics.linkage.steps.actions import Action, Couple, Force, ForcePolygon, named_loads
from sheetgen.topics.linkage.steps.assignment import drive_data, dynamic_data
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.working import notation_at

_TEXT_WIDTHS = (170.0, 230.0, 320.0)
_NONE = "–"


def report(solution: FrictionSolution | Problems, desk: Desk) -> Report:
    if isinstance(solution, Problems):
        return problems_report(solution, desk)
    words, outcome, linkage = desk.words, solution.outcome, solution.linkage
    notation = notation_at(linkage.motion, classic=desk.classic)
    pairs = [PairTerms(contact, notation) for contact in solution.contacts]
    loads = named_loads(linkage.equilibrium.loads, notation)
    acting = [load for load in loads if load.size.number != "0"]
    tables = {"pairs": _pair_table(desk, pairs)}
    context: dict[str, object] = {"regime": solution.regime.value, "geometry": geometry_lines(pairs)}
    polygons: list[ForcePolygon] = []
    if isinstance(outcome, Jam):
        jam = {
            "links": ", ".join(map(str, outcome.links)),
            "share": Quantity("", 100 * outcome.share, Unit.PERCENT).measure,
        }
        verdict = words("friction.verdict.jammed", **jam)
    else:
        power = power_steps(outcome, linkage.motion, notation, pairs, loads)
        polygons = list(_polygons(notation, outcome.state, acting))
        if power.balancing.number != "0":
            symbol = notation.balancing("M").marked(r"\word{friction.friction}")
            acting.append(Couple(symbol, linkage.structure.crank, power.balancing.value))
        tables["approximations"] = _approximation_table(desk, pairs, outcome, power.frictionless)
        tables["losses"] = _loss_table(desk, pairs, outcome)
        lines = (power.totals["useful"], power.lost, power.supplied, power.check, power.efficiency)
        verdict = "\n".join([*(f"${line}$" for line in lines), words(f"friction.verdict.{solution.regime}")])
        context |= {
            "power": power,
            "reactions": [pair_context(*pair) for pair in zip(pairs, outcome.state.pairs, strict=True)],
            "settled": outcome.settled,
            "last": len(outcome.approximations) - 1,
            "tolerance": Quantity("", 100 * SETTLED, Unit.PERCENT).measure,
        }
    reactions = [None] * len(pairs) if isinstance(outcome, Jam) else outcome.state.pairs
    enlarged = [
        Panel(f"pair_{index + 1}", _pair_name(desk, terms), partial(pair_view, desk, terms, reactions[index]))
        for index, terms in enumerate(pairs)
        if terms.contact.coefficient
    ]
    heading = words("friction.sheet.jam" if isinstance(outcome, Jam) else "friction.sheet.power")
    given = [*drive_data(linkage.mechanism), *dynamic_data(linkage.mechanism, loads), *coefficients(pairs)]
    head = Row(
        desk.task_panel("task", given, words("friction.sheet.find")),
        Panel("scheme", words("friction.sheet.scheme"), partial(scheme_view, desk, notation, acting), ("friction",)),
    )
    plans = [Panel(p.name, _plan_title(desk, p), partial(force_plan, desk, p), (p.name,)) for p in polygons]
    data, *found = (desk.table_panel(name, words(f"friction.sheet.{name}"), table) for name, table in tables.items())
    balance = desk.text_panel("verdict", heading, verdict, _TEXT_WIDTHS)
    details = Column(*(Row(*enlarged[start : start + 5]) for start in range(0, len(enlarged), 5)))
    clusters: list[Cluster] = [
        Either(
            Column(Row(*head, data), details, Row(*plans, Column(*found), balance)),
            Column(head, Row(details, data), Row(*plans, Column(*found), balance)),
            Row(Column(head, details, Row(*plans)), Column(data, *found, balance)),
        )
    ]
    ladders = {"friction": round_scales(notation.posture.extent(linkage.structure.order), 100, 320)}
    ladders |= {polygon.name: round_scales(polygon.reach, 80, 200) for polygon in polygons}
    sheet = UsualSheet("friction", words("friction.sheet.title"), clusters, ladders, LEAST_PAPER)
    context |= {
        "verdict": verdict.rpartition("\n")[2],
        "details": [(panel.name, panel.title) for panel in enlarged],
        "plan_titles": {panel.name: panel.title for panel in plans},
        "plans": [polygon.name for polygon in polygons],
    }
    return Report([sheet], Chapter(context, tables=tables))


def _pair_name(desk: Desk, terms: PairTerms) -> str:
    phrase = "friction.sheet.pin" if isinstance(terms.contact, Pin) else "friction.sheet.guide"
    return desk.words(phrase, point=terms.point, links=terms.links)


def _plan_title(desk: Desk, polygon: ForcePolygon) -> str:
    return desk.words("linkage.sheet.group_plan", links="–".join(map(str, polygon.links)))


def _polygons(notation: Notation, state: State, loads: Sequence[Action]) -> Iterator[ForcePolygon]:
    """Each group's closed plan of the forces from outside it, the last attached first."""
    groups = notation.posture.structure.groups
    for index, group in reversed(list(enumerate(groups, 1))):
        reactions = [
            Force(notation.reaction(on, source), on, pair.contact.at, sign * pair.force)
            for pair in state.pairs
            for sign, (on, source) in ((1, pair.contact.pair.links), (-1, pair.contact.pair.links[::-1]))
            if on in group.links and source not in group.links
        ]
        own = [load for load in loads if isinstance(load, Force) and load.link in group.links]
        sides = (reactions[0], *own, *reactions[1:])
        polygon = ForcePolygon(f"friction_plan_{index}", tuple(sorted(group.links)), sides, ())
        if number(polygon.reach) != "0":
            yield polygon


def _heading(desk: Desk, *keys: str) -> list[str]:
    return [desk.words(f"friction.table.{key}") for key in keys]


def _pair_table(desk: Desk, pairs: Sequence[PairTerms]) -> Table:
    rows = [_heading(desk, "pair", "coefficient", "angle", "size", "circle", "slip")]
    for terms in pairs:
        circle = number_cells([1000 * terms.circle.value]) if isinstance(terms.contact, Pin) else [_NONE]
        sizes = number_cells([terms.coefficient.value, terms.angle.value, 1000 * terms.size.value])
        rows.append([_pair_name(desk, terms), *sizes, *circle, f"${terms.slip}$"])
    return Table(rows, left_columns=1)


def _approximation_table(desk: Desk, pairs: Sequence[PairTerms], running: Running, balancing: Quantity) -> Table:
    states = [*running.approximations, running.state]
    first, last = _heading(desk, "approximation", "exact")
    rows = [[first, *map(str, range(len(states) - 1)), last]]
    for index, terms in enumerate(pairs):
        rows.append([headed(terms.reaction, Unit.NEWTON), *number_cells(abs(s.pairs[index].force) for s in states)])
    name = headed(balancing.symbol, balancing.unit)
    return Table([*rows, [name, *number_cells(state.balancing for state in states)]])


def _loss_table(desk: Desk, pairs: Sequence[PairTerms], running: Running) -> Table:
    rows = [_heading(desk, "pair", "friction", "loss", "share")]
    for terms, loaded in zip(pairs, running.state.pairs, strict=True):
        share = (
            number_cells([round(100 * loaded.loss / running.friction_power, 1)]) if running.friction_power else [_NONE]
        )
        rows.append([_pair_name(desk, terms), f"${terms.friction(loaded)}$", *number_cells([loaded.loss]), *share])
    return Table(rows, left_columns=1)

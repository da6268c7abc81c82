"""The first sheet: structure, and the plans of the mechanism, its velocities and its accelerations."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from sheetgen.base.units import Unit
from sheetgen.documents.desk import LEAST_PAPER, Desk, UsualSheet
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Annotated, Cluster, Column, Either, Panel, Row, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.symbols import Symbol
from sheetgen.topics.linkage import tables
from sheetgen.topics.linkage.context.data import drivings, sheet_data
from sheetgen.topics.linkage.context.motion import Plan
from sheetgen.topics.linkage.context.transfer import transfer_formulas
from sheetgen.topics.linkage.figures import mechanism, plans, special
from sheetgen.topics.linkage.sheets.panels import equation_block, in_columns, whole_span
from sheetgen.topics.linkage.sheets.structure import as_shown, structure_ladder, structure_panels
from sheetgen.topics.linkage.sheets.unusual import unusual_panels
from sheetgen.topics.linkage.steps.constructions import Crossing, Equality, Simultaneous, SpecialPoint, Step
from sheetgen.topics.linkage.steps.cylinder import cylinder_context
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.unusual import rolling
from sheetgen.topics.linkage.steps.working import Working

_CROWDED = 23
"""An acceleration plan with more vectors needs room more than the sheet needs its usual look."""


def _to_scale(desk: Desk, draw: Callable[[float], Drawing]) -> Callable[[float], View]:
    return lambda scale: View([draw(scale)], f"${desk.scale('l', scale, Unit.METRE)}$")


def _step_lines(step: Step, order: Order) -> list[str]:
    target = step.target
    if isinstance(step, Equality | SpecialPoint | Simultaneous):
        return step.equations(order)
    if isinstance(step, Crossing):
        route = step.routes[0]
        speed = rf"{target.symbol(order)} = ω_{{{route.link}}}\,{route.length.symbol}"
        return step.equations(order) or [speed]
    first, second, third = (point.image(order) for point in (step.first, step.second, target))
    if step.collinear:
        return [
            rf"\frac{{{first}{third}}}{{{first}{second}}} = \frac{{{step.first}{target}}}{{{step.first}{step.second}}}"
        ]
    return [rf"Δ{first}{second}{third}\;∼\;Δ{step.first}{step.second}{target}"]


def _special_points(desk: Desk, working: Working) -> list[Panel]:
    return [
        Panel(
            f"special_{step.triad.link}",
            desk.words("linkage.sheet.special"),
            _to_scale(desk, partial(special.special_point_scheme, desk, working.notation, step.triad)),
            (f"special_{step.triad.link}",),
        )
        for step in working.motion.special
    ]


def _plan(desk: Desk, working: Working, order: Order) -> Cluster:
    name, steps, words = order.name.lower(), working.motion, desk.words
    draw = partial(plans.vector_plan, desk, working.notation, steps, order, "I" if order is Order.VELOCITY else "II")
    lines = [*_opening(desk, working, order), *(line for step in steps.steps for line in _step_lines(step, order))]
    numerical = [
        s.group.name for s in steps.stages if s.group and any(isinstance(step, Simultaneous) for step in s.steps)
    ]
    own = [gauge for link, gauge in steps.gauges.items() if gauge.link == link and not gauge.solved]
    sketches = {f"{name}_senses": [plans.sense_sketch(desk, gauge, order) for gauge in own]}
    if order is Order.ACCELERATION:
        sketches["coriolis"] = [plans.coriolis_sketch(desk, route) for route in steps.routes]
    return Annotated(
        Panel(
            name,
            words(f"linkage.sheet.{name}"),
            draw,
            (name,),
            lambda: replace(equation_block(desk, lines, numerical)(), caption=words(f"linkage.sheet.{name}_equations")),
            steps.span(order),
        ),
        *(
            Panel(key, words(f"linkage.sheet.{key}"), partial(plans.grids, drawn))
            for key, found in sketches.items()
            if (drawn := [sketch for sketch in found if sketch])
        ),
    )


def _task(desk: Desk, working: Working) -> Panel:
    steps = working.motion
    points = [point for point in steps.points if point.name and not point.fixed]
    known = () if working.posture.mechanism.cylinder else working.posture.structure.inputs
    links = [link for link in sorted(steps.gauges) if link not in known]
    sought = [[point.symbol(order) for point in points] for order in Order]
    sought += [[Symbol(letter, str(link)) for link in links] for letter in "ωε"]
    listed = "; ".join(["$W$, $q$", *(", ".join(f"${symbol}$" for symbol in symbols) for symbols in sought if symbols)])
    wanted = desk.words("linkage.sheet.find_motion", symbols=listed) if len(steps.inputs) == 1 else f"{listed}."
    return desk.task_panel("task", sheet_data(desk, working), wanted, found_elsewhere(desk, working))


def found_elsewhere(desk: Desk, working: Working) -> str:
    return "\n".join(
        desk.words(f"linkage.sheet.from_{own.source}", values="; ".join(f"${size}$" for size in own.found))
        for own in drivings(desk, working)
        if own.source
    )


def data_sheet(desk: Desk, working: Working) -> UsualSheet:
    """For a set that shows the plans with no structure, and so has no use for «Определить»."""
    title, listing = desk.words("linkage.sheet.data"), "; ".join(f"${size}$" for size in sheet_data(desk, working))
    text = f"{listing}.\n{found_elsewhere(desk, working)}".strip()
    return UsualSheet("data", title, [desk.text_panel("data", title, text, (125.0, 160.0, 210.0))], {}, spare=True)


def _opening(desk: Desk, working: Working, order: Order) -> list[str]:
    """The motion of the initial link, where it has to be worked out first."""
    if cylinder := cylinder_context(working.posture):
        second, piston, place = order is Order.ACCELERATION, cylinder["position"].symbol, cylinder["place"].symbol
        slope = rf"\frac{{d^2{piston}}}{{d{place}^2}}" if second else rf"\frac{{d{piston}}}{{d{place}}}"
        symbol, formula, *_, result = re.split(" [=≈] ", cylinder["motion"][second])
        return [cylinder["rates"][second].replace(" = ", f" = {slope} = ", 1), f"{symbol} = {formula} = {result}"]
    lines = [own.from_rpm for own in drivings(desk, working) if own.from_rpm and order is Order.VELOCITY]
    wheels = working.posture.structure.wheels.values()
    return [*lines, *(rolling(working.solution, wheel, order is Order.ACCELERATION) for wheel in wheels)]


def _results(desk: Desk, working: Working) -> list[Cluster]:
    """The transfer functions have their formulas, and so no column in the tables."""
    plan = Plan(working, Order.VELOCITY, desk.scale("v", 1.0, Unit.VELOCITY))
    lines = [
        f"{size.symbol} = {f.markup()} = {size.measure}" if f else str(size) for size, f in transfer_formulas(plan)
    ]

    def transfer() -> View:
        blocks = [desk.scribe.paragraph(f"${line}$", NORMAL, 1e6) for line in lines]
        return View([in_columns(blocks, count, 2.5) for count in (1, 2, 3, 4)])

    def table(name: str, whole: Table) -> Panel:
        own = Table([cells[:3] for cells in whole.rows])
        return desk.table_panel(name, desk.words(f"linkage.sheet.{name}"), own, own.transposed(), size=NORMAL)

    return [
        *([Panel("transfer", desk.words("linkage.sheet.transfer"), transfer)] if lines else []),
        table("points", tables.point_table(desk, working)),
        table("links", tables.link_table(desk, working, NORMAL)),
    ]


def kinematics_sheet(desk: Desk, working: Working) -> UsualSheet:
    words, posture, steps = desk.words, working.posture, working.motion
    plan = _to_scale(desk, partial(mechanism.mechanism_plan, desk, working))
    scheme = Panel("mechanism", words("linkage.sheet.mechanism"), plan, ("length",), span=whole_span(working))
    shown, first = as_shown(working), [scheme, _task(desk, working)]
    top: list[Cluster]
    if posture.structure.is_unusual:
        top = [first, unusual_panels(desk, working)]
    else:
        opening, groups, aligned = structure_panels(desk, shown)
        top = [[*first, *opening], groups, aligned]
    velocity: Cluster = [*_special_points(desk, working), _plan(desk, working, Order.VELOCITY)]
    acceleration, results = _plan(desk, working, Order.ACCELERATION), _results(desk, working)
    composition: Cluster = Column(Row(*top), Row(velocity, acceleration, results))
    vectors = len(steps.points) + sum(len(route.terms(Order.ACCELERATION)) for route in steps.routes)
    if vectors > _CROWDED:
        # Two columns, so that the acceleration plan may have most of the sheet's height.
        composition = Either(composition, Row([*top, velocity], [acceleration, results]))
    extent = posture.extent(posture.structure.order)
    # The shortest link should be long enough to carry its number and its arrows.
    least = min(max(100.0, 14 * extent / posture.shortest_link(posture.structure.order[1:])), 150.0)
    ladders: dict[str, Sequence[float]] = {
        # A special point doubles the vectors round its link, and no detail makes up for a small plan.
        "acceleration": desk.ladder(steps.reach(Order.ACCELERATION), 110 if steps.special else 80, 330),
        "length": desk.ladder(extent, least, 220 if vectors > _CROWDED else 300),
        "velocity": desk.ladder(steps.reach(Order.VELOCITY), 80, 230),
        "structure": structure_ladder(shown),
    }
    for triad in (step.triad for step in steps.special):
        ladders[f"special_{triad.link}"] = desk.ladder(posture.extent(triad.links, [triad.place]), 100, 200)
    papers = LEAST_PAPER[1:] if posture.structure.is_unusual else ("A1",)
    return UsualSheet("kinematics", words("linkage.sheet.kinematics"), [composition], ladders, papers)

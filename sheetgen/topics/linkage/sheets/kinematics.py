"""The first sheet: structure, and the plans of the mechanism, its velocities and its accelerations."""

from collections.abc import Callable, Sequence
from functools import partial

from sheetgen.base.geometry import Rectangle
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk, UsualSheet
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Cluster, Panel, Roomy, View
from sheetgen.formula.symbols import Symbol
from sheetgen.topics.linkage import tables
from sheetgen.topics.linkage.figures import mechanism, plans, special
from sheetgen.topics.linkage.sheets.panels import equation_block, whole_scales, whole_span
from sheetgen.topics.linkage.steps.assignment import (
    DYNAMIC_UNITS,
    kinematic_data,
    merged,
    signed_as_used,
)
from sheetgen.topics.linkage.steps.constraints import structure_formulas
from sheetgen.topics.linkage.steps.constructions import Crossing, Equality, Simultaneous, SpecialPoint, Step
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.working import Working
from sheetgen.topics.linkage.structure import Group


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


def _part_span(working: Working, part: Group | int) -> complex:
    pairs = () if isinstance(part, int) else part.pairs
    return Rectangle.around(working.posture.point(pair.point) for pair in pairs).diagonal


def _structure(desk: Desk, working: Working) -> list[Cluster]:
    words, notation, formulas = desk.words, working.notation, structure_formulas(working.notation)
    pieces: list[Group | int] = [*working.posture.structure.inputs, *working.posture.structure.groups]
    parts = [
        Panel(
            f"part_{number}",
            words("linkage.sheet.primary") if isinstance(part, int) else words("linkage.sheet.group", links=part.name),
            _to_scale(desk, partial(mechanism.structure_part, desk, notation, part)),
            ("structure",),
            span=_part_span(working, part),
        )
        for number, part in enumerate(pieces)
    ]
    aligned = _to_scale(desk, partial(mechanism.self_aligning_scheme, desk, notation))
    text = words("linkage.sheet.structure", **formulas)
    return [
        parts,
        [
            Panel(
                "self_aligning",
                words("linkage.sheet.self_aligning"),
                aligned,
                ("structure",),
                span=whole_span(working),
            ),
            desk.text_panel("structure", words("linkage.sheet.structure_title"), text, (150.0, 200.0, 260.0)),
        ],
    ]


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


def _plan(desk: Desk, working: Working, order: Order) -> list[Cluster]:
    name, steps, words = order.name.lower(), working.motion, desk.words
    draw = partial(plans.vector_plan, desk, working.notation, steps, order)
    lines = [line for step in steps.steps for line in _step_lines(step, order)]
    numerical = [
        s.group.name for s in steps.stages if s.group and any(isinstance(step, Simultaneous) for step in s.steps)
    ]
    own = [gauge for link, gauge in steps.gauges.items() if gauge.link == link and not gauge.solved]
    sketches = {f"{name}_senses": [plans.sense_sketch(desk, gauge, order) for gauge in own]}
    if order is Order.ACCELERATION:
        sketches["coriolis"] = [plans.coriolis_sketch(desk, route) for route in steps.routes]
    return [
        Panel(
            name,
            words(f"linkage.sheet.{name}"),
            draw,
            (name,),
            equation_block(desk, lines, numerical),
            steps.span(order),
        ),
        *(
            Panel(key, words(f"linkage.sheet.{key}"), partial(plans.grids, drawn))
            for key, found in sketches.items()
            if (drawn := [sketch for sketch in found if sketch])
        ),
    ]


def kinematics_sheet(desk: Desk, working: Working) -> UsualSheet:
    words, posture, steps = desk.words, working.posture, working.motion
    named = signed_as_used([q for q in desk.given if q.unit not in DYNAMIC_UNITS], working.notation)
    given = merged(named, kinematic_data(working.notation))
    points = [point for point in steps.points if point.name and not point.fixed]
    links = [link for link in sorted(steps.gauges) if link not in posture.structure.inputs]
    sought = [[point.symbol(order) for point in points] for order in Order]
    sought += [[Symbol(letter, str(link)) for link in links] for letter in "ωε"]
    wanted = ["$W$, $q$", *(", ".join(f"${symbol}$" for symbol in symbols) for symbols in sought if symbols)]
    listed = "; ".join(wanted)
    plan = _to_scale(desk, partial(mechanism.mechanism_plan, desk, working.notation))
    by_point, by_link = tables.point_table(desk, working), tables.link_table(desk, working, NORMAL)
    clusters: list[Cluster] = [
        desk.task_panel(
            "task",
            given,
            words("linkage.sheet.find_motion", symbols=listed) if len(steps.inputs) == 1 else f"{listed}.",
        ),
        Panel("mechanism", words("linkage.sheet.mechanism"), plan, ("length",), span=whole_span(working)),
        *_structure(desk, working),
        *_special_points(desk, working),
        _plan(desk, working, Order.VELOCITY),
        _plan(desk, working, Order.ACCELERATION),
        desk.table_panel("points", words("linkage.sheet.points"), by_point, by_point.transposed(), size=NORMAL),
        desk.table_panel("links", words("linkage.sheet.links"), by_link, by_link.transposed(), size=NORMAL),
    ]
    ladders: dict[str, Sequence[float]] = {
        "acceleration": Roomy(round_scales(steps.reach(Order.ACCELERATION), 80, 300)),
        "velocity": Roomy(round_scales(steps.reach(Order.VELOCITY), 80, 260)),
        "length": whole_scales(working, 110, 320, 14),
        "structure": whole_scales(working, 55, 125, 8),
    }
    for triad in (step.triad for step in steps.special):
        ladders[f"special_{triad.link}"] = round_scales(posture.extent(triad.links, [triad.place]), 110, 220)
    return UsualSheet("kinematics", words("linkage.sheet.kinematics"), clusters, ladders)

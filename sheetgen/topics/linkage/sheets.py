"""What goes on the two linkage sheets, in reading order, and the scales that each figure may take."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from sheetgen.desk import Composed, Desk
from sheetgen.drafting.lettering import NORMAL, column
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Cluster, Panel, Roomy, View
from sheetgen.formula.symbols import Symbol
from sheetgen.geometry import Rectangle
from sheetgen.topics.linkage import tables
from sheetgen.topics.linkage.figures import forces, mechanism, plans, special
from sheetgen.topics.linkage.steps.actions import EquationSystem, MomentEquation
from sheetgen.topics.linkage.steps.assignment import (
    DYNAMIC_UNITS,
    drive_data,
    dynamic_data,
    kinematic_data,
    merged,
    signed_as_used,
)
from sheetgen.topics.linkage.steps.constraints import structure_formulas
from sheetgen.topics.linkage.steps.constructions import Crossing, Equality, Simultaneous, SpecialPoint, Step
from sheetgen.topics.linkage.steps.forces import FreeBody
from sheetgen.topics.linkage.steps.lever import lever_speed
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.working import Working
from sheetgen.topics.linkage.structure import Group
from sheetgen.units import Unit


def _equations(desk: Desk, lines: Sequence[str], numerical: Iterable[str] = ()) -> Callable[[], View]:
    """One under another; the long ones may be wrapped. `numerical` names the groups that no construction solves."""
    texts = [*(f"${line}$" for line in lines), *(desk.words("linkage.sheet.numerical", links=n) for n in numerical)]

    def block(width: float) -> Drawing:
        return column((desk.scribe.paragraph(text, NORMAL, width) for text in texts), 4.5)

    return lambda: View([block(width) for width in (165.0, 210.0, 300.0)])


def _solved(equation: MomentEquation) -> str:
    return f"{equation.markup};$ ${equation.unknown}"


def _to_scale(desk: Desk, draw: Callable[[float], Drawing]) -> Callable[[float], View]:
    return lambda scale: View([draw(scale)], f"${desk.scale('l', scale, Unit.METRE)}$")


def _step_lines(step: Step, order: Order) -> list[str]:
    target = step.target
    if isinstance(step, Equality):
        return [" = ".join(symbol.vector for symbol in step.chain(order))]
    if isinstance(step, SpecialPoint | Simultaneous):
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


def _whole_scales(working: Working, least: float, most: float, link: float) -> Roomy:
    """For the whole mechanism: from `least` mm, or somewhat more to make its shortest link `link` mm."""
    posture = working.posture
    extent = posture.extent(posture.structure.order)
    needed = link * extent / posture.shortest_link(posture.structure.order[1:])
    return Roomy(round_scales(extent, min(max(least, needed), 1.6 * least), most))


def _whole_span(working: Working) -> complex:
    return working.posture.span(working.posture.structure.order[1:])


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
                span=_whole_span(working),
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
            name, words(f"linkage.sheet.{name}"), draw, (name,), _equations(desk, lines, numerical), steps.span(order)
        ),
        *(
            Panel(key, words(f"linkage.sheet.{key}"), partial(plans.grids, drawn))
            for key, found in sketches.items()
            if (drawn := [sketch for sketch in found if sketch])
        ),
    ]


def kinematics_sheet(desk: Desk, working: Working) -> Composed:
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
        Panel("mechanism", words("linkage.sheet.mechanism"), plan, ("length",), span=_whole_span(working)),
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
        "length": _whole_scales(working, 110, 320, 14),
        "structure": _whole_scales(working, 55, 125, 8),
    }
    for triad in (step.triad for step in steps.special):
        ladders[f"special_{triad.link}"] = round_scales(posture.extent(triad.links, [triad.place]), 110, 220)
    return desk.compose("kinematics", words("linkage.sheet.kinematics"), clusters, ladders)


def _body(desk: Desk, working: Working, body: FreeBody) -> list[Cluster]:
    words = desk.words
    title = words("linkage.sheet.group", links=body.group.name) if body.group else words("linkage.sheet.crank")
    lines = [
        _solved(equation) if isinstance(equation, MomentEquation) else equation.markup for equation in body.equations
    ]
    numerical = [body.group.name for equation in body.equations if body.group and isinstance(equation, EquationSystem)]
    panels: list[Cluster] = [
        Panel(
            body.name,
            title,
            partial(forces.free_body, desk, working, body),
            (body.name,),
            _equations(desk, lines, numerical),
            working.posture.span(body.links),
        ),
    ]
    for polygon in body.polygons:
        if polygon.reach:
            phrase = "linkage.sheet.group_plan" if len(polygon.links) > 1 else "linkage.sheet.link_plan"
            title = words(phrase, links="–".join(map(str, polygon.links)))
            panels.append(Panel(polygon.name, title, partial(forces.force_plan, desk, polygon), (polygon.name,)))
    return panels


def _body_scales(working: Working, body: FreeBody) -> tuple[float, ...]:
    """More links need more room for their forces and arms."""
    extent = working.posture.extent(body.links, [body.triad.place] if body.triad else [])
    return round_scales(extent, 45, 190) if len(body.links) == 2 else round_scales(extent, 130, 320)


def forces_sheet(desk: Desk, working: Working) -> Composed:
    words, posture, steps = desk.words, working.posture, working.forces
    derived = [*drive_data(posture.mechanism), *dynamic_data(posture.mechanism, steps.loads)]
    given = merged([quantity for quantity in desk.given if quantity.unit in DYNAMIC_UNITS], derived)
    reactions = ", ".join(f"${reaction.force.symbol}$" for reaction in steps.reactions)
    lever = working.lever(1.0)
    lever_lines = [f"{pair.size.symbol} = {pair.formula.markup()} = {pair.size.measure}" for pair in lever.pairs]
    lever_lines += [_solved(lever.equation)]
    if lever.moment_formula:
        lever_lines += [f"{lever.moment.symbol} = {lever.moment_formula.markup()} = {lever.moment.measure}"]
    own = "linkage.slider" if posture.mechanism.drive.sliding else "linkage.sheet"
    loads, by_pair = tables.load_table(desk, working, NORMAL), tables.reaction_table(desk, working)
    loaded = partial(forces.loaded_mechanism, desk, working)
    clusters: list[Cluster] = [
        desk.task_panel(
            "force_task",
            given,
            words(f"{own}.find_forces", symbols=reactions, moment=steps.balancing.symbol),
        ),
        Panel("loaded", words("linkage.sheet.loaded"), loaded, ("loaded",), span=_whole_span(working)),
        desk.table_panel("loads", words("linkage.sheet.loads"), loads, loads.transposed(), size=NORMAL),
        *(_body(desk, working, body) for body in steps.bodies),
        Panel(
            "lever",
            words("linkage.sheet.lever"),
            partial(forces.lever_figure, desk, working),
            ("lever",),
            _equations(desk, lever_lines),
            Rectangle.around([0j, *lever.places.values()]).diagonal,
        ),
        desk.table_panel("reactions", words("linkage.sheet.reactions"), by_pair, by_pair.transposed()),
        desk.table_panel("moments", words(f"{own}.moments"), tables.moment_table(desk, working, 3.5)),
    ]
    rays = sorted(abs(p.transfer * lever_speed(working.motion)) for p in working.motion.own_points if not p.fixed)
    # One very fast point must not squeeze all the others into a knot.
    speeds = max(0.6 * rays[-1], min(rays[-1], 2 * rays[len(rays) // 2]))
    polygons = [polygon for body in steps.bodies for polygon in body.polygons if polygon.reach]
    ladders: dict[str, Sequence[float]] = {"lever": Roomy(round_scales(speeds, 90, 220))}
    ladders |= {body.name: _body_scales(working, body) for body in steps.bodies if body.group}
    ladders["loaded"] = _whole_scales(working, 80, 240, 11)
    ladders[steps.bodies[-1].name] = round_scales(posture.extent(steps.bodies[-1].links), 30, 110)
    ladders |= {polygon.name: round_scales(polygon.reach, 80, 180) for polygon in polygons}
    return desk.compose("forces", words("linkage.sheet.forces"), clusters, ladders)

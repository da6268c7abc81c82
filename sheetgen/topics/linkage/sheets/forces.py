"""The second sheet: the loads, each group with its force plans, and Zhukovsky's lever."""

from collections.abc import Sequence
from functools import partial

from sheetgen.base.geometry import Rectangle
from sheetgen.documents.desk import Desk, UsualSheet
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.sheet import Cluster, Panel, Roomy
from sheetgen.topics.linkage import tables
from sheetgen.topics.linkage.figures import forces
from sheetgen.topics.linkage.sheets.panels import equation_block, whole_scales, whole_span
from sheetgen.topics.linkage.steps.actions import EquationSystem, MomentEquation
from sheetgen.topics.linkage.steps.assignment import (
    DYNAMIC_UNITS,
    drive_data,
    dynamic_data,
    merged,
)
from sheetgen.topics.linkage.steps.forces import FreeBody
from sheetgen.topics.linkage.steps.lever import lever_speed
from sheetgen.topics.linkage.steps.working import Working


def _solved(equation: MomentEquation) -> str:
    return f"{equation.markup};$ ${equation.unknown}"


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
            equation_block(desk, lines, numerical),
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


def forces_sheet(desk: Desk, working: Working) -> UsualSheet:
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
        Panel("loaded", words("linkage.sheet.loaded"), loaded, ("loaded",), span=whole_span(working)),
        desk.table_panel("loads", words("linkage.sheet.loads"), loads, loads.transposed(), size=NORMAL),
        *(_body(desk, working, body) for body in steps.bodies),
        Panel(
            "lever",
            words("linkage.sheet.lever"),
            partial(forces.lever_figure, desk, working),
            ("lever",),
            equation_block(desk, lever_lines),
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
    ladders["loaded"] = whole_scales(working, 80, 240, 11)
    ladders[steps.bodies[-1].name] = round_scales(posture.extent(steps.bodies[-1].links), 30, 110)
    ladders |= {polygon.name: round_scales(polygon.reach, 80, 180) for polygon in polygons}
    return UsualSheet("forces", words("linkage.sheet.forces"), clusters, ladders)

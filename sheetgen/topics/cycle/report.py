"""The cycle's sheet, its chapter of the note, and its spreadsheet."""

from collections.abc import Callable
from functools import partial

from sheetgen.base.units import Unit
from sheetgen.documents.desk import LEAST_PAPER, Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.scales import round_scale, round_scales
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Cluster, Column, Either, Panel, Row, Scales, Stack
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.cycle import tables
from sheetgen.topics.cycle.figures import forces, graphs, grids, motion, positions
from sheetgen.topics.cycle.figures.loads import load_figures, load_panels, load_tables
from sheetgen.topics.cycle.figures.plans import plan_panels, plan_reach
from sheetgen.topics.cycle.law_sheet import law_sheet
from sheetgen.topics.cycle.model import Model
from sheetgen.topics.cycle.naming import drive_speed, notation_of, output_symbols, positive_sense
from sheetgen.topics.cycle.solution import CycleSolution
from sheetgen.topics.cycle.spreadsheet import spreadsheet
from sheetgen.topics.cycle.steps import cycle_context, measures
from sheetgen.topics.cycle.studies import study_sheets, study_table

_MOTION_SCALES = ("diagram_angle", "diagram_travel")


def _task(desk: Desk, solution: CycleSolution) -> Panel:
    turn, words = solution.turn, desk.words
    given = [drive_speed(turn)]
    symbols = ", ".join(f"${symbol}$" for symbol, _ in output_symbols(turn))
    loaded = "cycle.sheet.find_sliding" if turn.sliding else "cycle.sheet.find_loaded"
    wanted = words(loaded if solution.forces else "cycle.sheet.find", symbols=symbols)
    lengths = [quantity for quantity in desk.given if quantity.unit == Unit.METRE]
    return desk.task_panel("task", [*lengths, *given], wanted)


def _motion_panels(desk: Desk, solution: CycleSolution) -> list[Panel]:
    def diagram(order: int, *values: float) -> Drawing:
        return motion.motion_diagram(
            desk, solution, motion.motion_scales(desk, solution, *values), order, captioned=True
        )

    def caption(*values: float) -> str:
        scales = motion.motion_scales(desk, solution, *values)
        quantities = (graphs.angle_scale(desk, solution.turn, scales.per_degree), scales.time, *scales.distances)
        return "; ".join(f"${quantity}$" for quantity in quantities)

    title, remark = desk.words("cycle.sheet.diagrams"), desk.words("cycle.sheet.chords")
    if sense := positive_sense(solution.turn):
        remark += "\n" + desk.words("cycle.sheet.positive", sense=desk.words(f"common.{sense}"))
    diagrams = [partial(diagram, order) for order in range(3)]
    return graphs.graph_panels(desk, "diagrams", title, _MOTION_SCALES, diagrams, caption, remark=remark)


def _force_panels(desk: Desk, solution: CycleSolution) -> list[Panel]:
    def moment(per_degree: float, scale: float, _: float) -> Drawing:
        return forces.moment_diagram(desk, solution, per_degree, scale, captioned=True)

    def reactions(pairs: list[int], per_degree: float, _: float, scale: float) -> Drawing:
        return forces.reaction_diagram(desk, solution, pairs, per_degree, scale, captioned=True)

    return graphs.graph_panels(
        desk,
        "force_diagrams",
        desk.words("cycle.sheet.forces"),
        ("force_angle", "balancing_moment", "reactions"),
        [moment, *(partial(reactions, pairs) for pairs in forces.reaction_sets(solution))],
        lambda per_degree, *_: f"${graphs.angle_scale(desk, solution.turn, per_degree)}$",
    )


def _note_figures(desk: Desk, solution: CycleSolution) -> dict[str, Callable[[], Drawing]]:
    turn = solution.turn
    per_degree = graphs.NOTE_LENGTH / float(turn.shown(turn.period))
    displacement = round_scale(graphs.extent(motion.curves(solution)[1]), graphs.NOTE_HEIGHT)
    scales = motion.motion_scales(desk, solution, per_degree, displacement)
    figures: dict[str, Callable[[], Drawing]] = {
        name: partial(motion.motion_diagram, desk, solution, scales, order, captioned=False)
        for order, name in enumerate(motion.NAMES)
    }
    if solution.forces:
        per_degree = graphs.NOTE_LENGTH / float(turn.shown(turn.span))
        moment, force = (
            graphs.note_scale(solution.forces.balancing),
            graphs.note_scale(*forces.reaction_curves(solution)),
        )
        reactions = partial(
            forces.reaction_diagram, desk, solution, per_degree=per_degree, scale=force, captioned=False
        )
        figures["moment"] = partial(forces.moment_diagram, desk, solution, per_degree, moment, captioned=False)
        figures["reactions"] = lambda: graphs.one_under_another(list(map(reactions, forces.reaction_sets(solution))))
    return figures


def _hodographs(desk: Desk, solution: CycleSolution) -> tuple[list[Panel], dict[str, tuple[float, ...]]]:
    panels, ladders, notation = [], {}, notation_of(solution.turn, classic=desk.classic)
    for number, pair in enumerate(solution.wanted.hodographs, 1):
        assert solution.forces
        name, reaction, points = (
            f"hodograph_{number}",
            solution.forces.reactions[pair],
            forces.hodograph_points(solution, pair),
        )
        title = desk.words("cycle.sheet.hodograph", symbol=notation.reaction(reaction.on, reaction.source))
        panels.append(Panel(name, title, partial(forces.hodograph, desk, solution, pair), (name,)))
        ladders[name] = desk.ladder(max(graphs.extent(points.real), graphs.extent(points.imag)), 80, 220)
    return panels, ladders


def _spare_graphs(desk: Desk, solution: CycleSolution) -> UsualSheet:
    """What a set's sheet of the law of motion can show of a machine whose speed is simply given."""
    turn, model = solution.turn, Model(desk, solution.turn.fine)
    plots = [*model.load_plots(), *model.transfer_plots()]
    for name, (symbol, unit), values in zip(motion.NAMES, output_symbols(turn), turn.fine.output, strict=True):
        curve = grids.Curve(str(symbol), values, main=True)
        plots.append(grids.Plot(f"output_{name}", desk.words(f"cycle.sheet.{name}"), str(symbol), unit, [curve]))
    names, none = [[plot.name for plot in plots]], dict.fromkeys(("top", "end"), ())
    parts, ladders = law_sheet(desk, model, plots, grids.Abscissa.of(turn), names, none, "cycle")
    return UsualSheet("graphs", desk.words("cycle.sheet.diagrams"), parts, ladders, spare=True)


def report(solution: CycleSolution, desk: Desk) -> Report:
    turn, words = solution.turn, desk.words
    plans, table = plan_panels(desk, turn, "plans"), tables.sheet_table(desk, turn)
    plan = partial(positions.positions_plan, desk, turn, measures(solution))
    task, scheme = _task(desk, solution), Panel("positions", words("cycle.sheet.positions"), plan, ("positions",))
    diagrams, listed = (
        _motion_panels(desk, solution),
        tables.table_panels(desk, "values", words("cycle.sheet.values"), table),
    )
    further: list[Cluster] = []
    reach = plan_reach(turn)
    travel = graphs.extent(motion.curves(solution)[1])
    ladders = {
        "positions": positions.length_ladder(desk, turn, 105, 440),
        "plans": desk.ladder(reach, 25, 100),
        "diagram_travel": round_scales(travel, 32, 110),
        "diagram_angle": graphs.angle_ladder(turn, turn.period),
    }
    # The loads are where the flywheel's diagrams begin, so its sheet has them if there is one.
    if "flywheel" not in desk.variant.root:
        loads, load_ladders = load_panels(desk, turn)
        further += loads
        ladders |= load_ladders
    if solution.forces:
        peaks = tables.peak_table(desk, solution)
        further += _force_panels(desk, solution)
        listed.append(desk.table_panel("peaks", words("cycle.sheet.peaks"), peaks, peaks.transposed()))
        ladders |= {
            "force_angle": graphs.angle_ladder(turn, turn.span),
            "balancing_moment": desk.ladder(graphs.extent(solution.forces.balancing), 30, 90),
            "reactions": desk.ladder(graphs.extent(*forces.reaction_curves(solution)), 28, 80),
        }
    hodographs, own = _hodographs(desk, solution)
    more: list[Cluster] = [*hodographs]
    if plots := motion.point_plots(desk, solution):
        sizes = ("point_graph_length", "point_graph_height")
        more.append(Stack(*grids.grid_panels(desk, plots, grids.Abscissa.of(turn), sizes).values()))
        own |= dict(zip(sizes, ((*grids.LENGTHS, 300.0, 360.0), grids.HEIGHTS), strict=True))
    composed = Either(
        Row(Column(task, scheme, listed), Column(plans, [*diagrams, *further])),
        Column(Row(Column(task, scheme), plans), [*diagrams, *further, *listed]),
        Row(Column(task, scheme, plans), [*diagrams, *further, *listed]),
        [task, scheme, *plans, *diagrams, *further, *listed],
        [task, *listed, scheme, *diagrams, *further, *plans],
    )
    sheets = [
        UsualSheet(
            "cycle",
            words("cycle.sheet.title"),
            graphs.on_paper(desk, composed, [task, scheme, *plans, *diagrams, *further, *listed]),
            ladders,
        )
    ]
    if not {"flywheel", "motion"} & set(desk.variant.root):
        sheets.append(_spare_graphs(desk, solution))
    if more:
        sheets.append(UsualSheet("cycle-more", words("cycle.sheet.more"), more, own, LEAST_PAPER))
    return Report(
        [*sheets, *study_sheets(desk, solution)],
        partial(_chapter, desk, solution, plans),
        {"cycle.csv": spreadsheet(turn, words.decimal_mark)},
    )


def _chapter(desk: Desk, solution: CycleSolution, plans: list[Panel], scales: Scales) -> Chapter:
    of_motion = motion.motion_scales(desk, solution, *(scales[name] for name in _MOTION_SCALES))
    listed = tables.note_tables(desk, solution)
    context = cycle_context(desk, solution, scales, of_motion)
    context["plans"] = [panel.name for panel in plans]
    for kind in ("speed", "output", "link", "force"):
        context[f"{kind}_tables"] = [name for name in listed if name.startswith(kind)]
    plots, wanted = motion.point_plots(desk, solution), solution.wanted
    context |= {"point": name_markup(wanted.point), "studied": wanted.studied}
    context["hodographs"] = [(panel.name, panel.title) for panel in _hodographs(desk, solution)[0]]
    if wanted.studied:
        listed["studies"] = study_table(desk, solution)
    listed |= load_tables(desk, solution.turn)
    figures = {**_note_figures(desk, solution), **load_figures(desk, solution.turn)}
    return Chapter(context, {**figures, **grids.grid_figures(desk, plots, grids.Abscissa.of(solution.turn))}, listed)

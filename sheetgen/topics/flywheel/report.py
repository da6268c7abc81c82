"""The flywheel's sheet and its chapter of the note."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.scales import round_scale, round_scales
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Column, Either, Lesser, Panel, Row, Scales, View
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.cycle.figures import graphs, grids
from sheetgen.topics.cycle.figures.loads import load_figures, load_panels, load_tables
from sheetgen.topics.cycle.law_sheet import law_sheet
from sheetgen.topics.cycle.model import Model, masses_of
from sheetgen.topics.cycle.naming import given_position
from sheetgen.topics.cycle.tables import table_panels
from sheetgen.topics.flywheel.figures.diagrams import Diagrams, energy_extent, inertia_extent, moment_extent
from sheetgen.topics.flywheel.figures.parts import characteristic, rim_section
from sheetgen.topics.flywheel.figures.plots import fluctuation_plot, steady_plots
from sheetgen.topics.flywheel.naming import CONSTANT, ROUGH, SWING, indexed, names_of
from sheetgen.topics.flywheel.solution import FlywheelSolution
from sheetgen.topics.flywheel.steps import flywheel_context, headline, tangents_context, values_table
from sheetgen.topics.flywheel.wheel_steps import mass_of_wheel

_SCALES = ("flywheel_angle", "reduced_moment", "energy", "reduced_inertia")
_LOOP_SCALES = ("loop_energy", "loop_inertia")
_COLUMNS = (
    ("forces", "couples", "point_rates", "link_rates"),
    ("moments", "works", "energy"),
    ("inertias", "speed", "acceleration"),
)


def _on_sheet(desk: Desk, solution: FlywheelSolution, *scales: float) -> Diagrams:
    per_degree, moment, energy, inertia = scales
    height = min(160.0, 0.65 * per_degree * math.degrees(solution.turn.span))
    return Diagrams(desk, solution, per_degree, moment, energy, inertia, height)


def _diagram_panels(desk: Desk, solution: FlywheelSolution) -> list[Panel]:
    def drawn(draw: Callable[[Diagrams], Drawing]) -> Callable[..., Drawing]:
        return lambda *scales: draw(_on_sheet(desk, solution, *scales))

    def caption(*scales: float) -> str:
        diagrams = _on_sheet(desk, solution, *scales)
        return f"${graphs.angle_scale(desk, solution.turn, diagrams.per_degree)}$; ${diagrams.pole_distance}$"

    parts = (
        Diagrams.moments,
        Diagrams.works,
        Diagrams.energies,
        Diagrams.inertias,
        Diagrams.wittenbauer,
        Diagrams.speeds,
    )
    title = desk.words("flywheel.sheet.diagrams")
    return graphs.graph_panels(
        desk, "diagrams", title, _SCALES, list(map(drawn, parts)), caption, drawn(Diagrams.whole)
    )


def _note_figures(on_sheet: Diagrams) -> dict[str, Callable[[], Drawing]]:
    solution = on_sheet.solution
    small = replace(
        on_sheet,
        per_degree=graphs.NOTE_LENGTH / math.degrees(solution.turn.span),
        moment=round_scale(moment_extent(solution), graphs.NOTE_HEIGHT),
        energy=round_scale(energy_extent(solution), graphs.NOTE_HEIGHT),
        inertia=round_scale(inertia_extent(solution), graphs.NOTE_HEIGHT),
        height=graphs.NOTE_HEIGHT,
        captioned=False,
    )
    return {
        "works": lambda: graphs.one_under_another([small.moments(), small.works()]),
        "energy": lambda: graphs.one_under_another([small.energies(), small.inertias()]),
        # At the sheet's own scales, so that its tangents have the angles that the text gives.
        "wittenbauer": replace(on_sheet, captioned=False).wittenbauer,
        "speed": small.speeds,
    }


def _task(desk: Desk, solution: FlywheelSolution) -> Panel:
    values = headline(solution)
    own = solution.brief.inertia is not None
    given = [
        values["mean"],
        values["inertia" if own else "delta"],
        *[values["efficiency"]] * (solution.brief.efficiency != 1),
    ]
    given += masses_of(solution.turn)
    phrase = "flywheel.sheet.find_delta" if own else "flywheel.sheet.find"
    wanted = desk.words(phrase, inertia=values["inertia"].symbol, speed=names_of(solution).omega)
    return desk.task_panel("task", given, wanted)


def _results(desk: Desk, solution: FlywheelSolution) -> Panel:
    values: dict[str, object] = {**headline(solution)}
    if solution.rim:
        values["mass"] = mass_of_wheel(solution.rim)
    phrases = ["found" if solution.rim else "not_needed" if solution.brief.delta else "without"]
    if solution.rim and solution.brief.ratio != 1:
        values["ratio"] = Quantity(indexed("u", "flywheel"), solution.brief.ratio)
        values["own"] = Quantity(indexed("J'", "flywheel"), solution.rim.inertia, Unit.INERTIA)
        phrases = ["geared"]
    if solution.brief.mertsalov:
        running = solution.steady.asked
        values["swing"] = Quantity(SWING, float(np.ptp(running.first_energy)), Unit.JOULE)
        values["rough"] = Quantity(ROUGH, running.by_mertsalov, Unit.INERTIA)
        values["exact"] = Quantity(CONSTANT, running.needed, Unit.INERTIA)
        phrases.insert(0, "mertsalov")
    if solution.brief.inertia:
        phrases.append("gives")
    if solution.power:
        phrases.append("output" if solution.is_engine else "power")
    text = "\n".join(desk.words(f"flywheel.sheet.{phrase}", **values) for phrase in phrases)
    turn, names, (omega, epsilon) = solution.turn, names_of(solution), solution.true_motion
    own = (
        Quantity(names.omega, abs(omega), Unit.OMEGA),
        Quantity(names.epsilon, turn.course.sense * epsilon + 0.0, Unit.EPSILON),
    )
    text += "\n" + desk.words(
        "motion.sheet.here", at=given_position(turn), values="; ".join(f"${each}$" for each in own)
    )
    if turn.course.sense < 0:
        text += "\n" + desk.words("cycle.law.clockwise", link=turn.mechanism.drive.link)
    return desk.text_panel("results", desk.words("common.results"), text, (130.0, 170.0, 240.0))


def _fluctuation(desk: Desk, solution: FlywheelSolution, *, captioned: bool) -> Drawing:
    return grids.gridded(
        desk,
        *fluctuation_plot(desk, solution),
        135.0 if captioned else graphs.NOTE_LENGTH,
        graphs.NOTE_HEIGHT,
        captioned=captioned,
    )


def _loop(desk: Desk, solution: FlywheelSolution) -> Panel:
    """Wittenbauer's diagram by itself, to go with the gridded graphs."""

    def draw(energy: float, inertia: float) -> View:
        drawing = Diagrams(desk, solution, 1.0, 1.0, energy, inertia).wittenbauer(titled=False)
        return View([drawing], desk.scale_caption(("T", energy, Unit.JOULE), ("J", inertia, Unit.INERTIA)))

    return Panel("loop", desk.words("flywheel.sheet.wittenbauer"), draw, _LOOP_SCALES)


def report(solution: FlywheelSolution, desk: Desk) -> Report:
    words, table = desk.words, values_table(desk, solution)
    ladders = {
        "flywheel_angle": graphs.angle_ladder(solution.turn, solution.turn.span),
        "energy": round_scales(energy_extent(solution), 55, 230),
        "reduced_inertia": round_scales(inertia_extent(solution), 55, 190),
        "reduced_moment": round_scales(moment_extent(solution), 45, 140),
    }
    loads, load_ladders = load_panels(desk, solution.turn)
    plots, common = steady_plots(desk, solution), grids.Abscissa.of(solution.turn)
    task, results, extras = _task(desk, solution), _results(desk, solution), []
    if solution.brief.motor:
        extras.append(Panel("motor", words("flywheel.sheet.motor"), partial(characteristic, desk, solution)))
    if solution.brief.inertia is not None:
        extras.append(
            Panel(
                "fluctuation",
                "",
                lambda: View([_fluctuation(desk, solution, captioned=True)]),
                label=words("flywheel.sheet.fluctuation"),
            )
        )
    if rim := solution.rim:
        extras.append(Panel("rim", words("flywheel.sheet.rim"), partial(rim_section, desk, solution), ("rim",)))
        ladders["rim"] = Lesser(round_scales(max(rim.diameter, rim.width), 60, 180))
    # The figures that both constructions have belong to the sheet of the one that is chosen.
    mertsalov = solution.brief.mertsalov
    others = {"top": [task], "end": [*extras, results]} if mertsalov else {"top": [], "end": [_loop(desk, solution)]}
    law, law_ladders = law_sheet(desk, Model(desk, solution.turn.fine), plots, common, _COLUMNS, others, "flywheel")
    diagrams = _diagram_panels(desk, solution)
    tables = table_panels(desk, "values", words("flywheel.sheet.values"), table)
    data, found = (loads, []) if mertsalov else ([task, *loads], [*extras, results])
    composed = Either(
        Column(Row(Column(*data), diagrams, Column(*found)), tables),
        Row([*data, *found], Column(diagrams, tables)),
        Row(data, diagrams, [*found, *tables]),
        Row([*data, *found, *tables], diagrams),
    )
    title, rim_ladder = words("flywheel.sheet.title"), {"rim": ladders.pop("rim")} if rim and mertsalov else {}
    if not mertsalov:
        sizes = energy_extent(solution), inertia_extent(solution)
        law_ladders |= {
            name: Lesser(desk.ladder(size, 60, 150)) for name, size in zip(_LOOP_SCALES, sizes, strict=True)
        }
    names = ("wittenbauer", "flywheel") if mertsalov else ("flywheel", "gridded")
    sheets = [
        UsualSheet(
            names[0],
            title,
            graphs.on_paper(desk, composed, [*data, *tables, *diagrams, *found]),
            ladders | load_ladders,
            spare=mertsalov,
        ),
        UsualSheet(names[1], title, law, law_ladders | rim_ladder, spare=not mertsalov),
    ]

    def chapter(scales: Scales) -> Chapter:
        diagrams = _on_sheet(desk, solution, *(scales[name] for name in _SCALES))
        figures = {
            **_note_figures(diagrams),
            **load_figures(desk, solution.turn),
            **grids.grid_figures(desk, plots, common),
        }
        figures["fluctuation"] = partial(_fluctuation, desk, solution, captioned=False)
        context = flywheel_context(desk, solution, diagrams) | {"graphs": {plot.name: plot.title for plot in plots}}
        if not mertsalov:
            loop = Diagrams(desk, solution, 1.0, 1.0, scales[_LOOP_SCALES[0]], scales[_LOOP_SCALES[1]], captioned=False)
            context["loop_tangents"], figures["loop"] = tangents_context(desk, solution, loop), loop.wittenbauer
        return Chapter(context, figures, {"values": table, **load_tables(desk, solution.turn)})

    return Report(sheets, chapter)

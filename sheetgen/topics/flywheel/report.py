"""The flywheel's sheet and its chapter of the note."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Chapter, Desk, Loose, Report, UsualSheet
from sheetgen.drafting.scales import round_scale, round_scales
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Cluster, Panel, Scales
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.cycle.figures import graphs
from sheetgen.topics.cycle.figures.loads import load_figures, load_panels
from sheetgen.topics.cycle.tables import table_panels
from sheetgen.topics.flywheel.figures.diagrams import Diagrams, energy_extent, inertia_extent, moment_extent
from sheetgen.topics.flywheel.figures.parts import characteristic, rim_section
from sheetgen.topics.flywheel.naming import indexed, names_of
from sheetgen.topics.flywheel.solution import FlywheelSolution
from sheetgen.topics.flywheel.steps import flywheel_context, headline, values_table

_SCALES = ("flywheel_angle", "reduced_moment", "energy", "reduced_inertia")


def _on_sheet(desk: Desk, solution: FlywheelSolution, *scales: float) -> Diagrams:
    per_degree, moment, energy, inertia = scales
    height = min(160.0, 0.65 * per_degree * math.degrees(solution.turn.span))
    return Diagrams(desk, solution, per_degree, moment, energy, inertia, height)


def _diagram_panels(desk: Desk, solution: FlywheelSolution) -> list[Panel]:
    def drawn(draw: Callable[[Diagrams], Drawing]) -> Callable[..., Drawing]:
        return lambda *scales: draw(_on_sheet(desk, solution, *scales))

    def caption(*scales: float) -> str:
        diagrams = _on_sheet(desk, solution, *scales)
        return f"${graphs.angle_scale(desk, diagrams.per_degree)}$; ${diagrams.pole_distance}$"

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
    given = [values["mean"], values["delta"], *([values["efficiency"]] if solution.brief.efficiency != 1 else [])]
    speed = names_of(solution).omega
    return desk.task_panel(
        "task", given, desk.words("flywheel.sheet.find", inertia=values["inertia"].symbol, speed=speed)
    )


def _results(desk: Desk, solution: FlywheelSolution) -> Panel:
    values: dict[str, object] = {**headline(solution)}
    if solution.rim:
        values["mass"] = Quantity("m", solution.rim.mass, Unit.KILOGRAM)
    phrases = ["found" if solution.rim else "not_needed"]
    if solution.rim and solution.brief.ratio != 1:
        values["ratio"] = Quantity(indexed("u", "flywheel"), solution.brief.ratio)
        values["own"] = Quantity(indexed("J'", "flywheel"), solution.rim.inertia, Unit.INERTIA)
        phrases = ["geared"]
    if solution.power:
        phrases.append("output" if solution.is_engine else "power")
    text = "\n".join(desk.words(f"flywheel.sheet.{phrase}", **values) for phrase in phrases)
    return desk.text_panel("results", desk.words("common.results"), text, (130.0, 170.0, 240.0))


def report(solution: FlywheelSolution, desk: Desk) -> Report:
    words, table = desk.words, values_table(desk, solution)
    ladders = {
        "flywheel_angle": graphs.angle_ladder(solution.turn, solution.turn.span),
        "energy": round_scales(energy_extent(solution), 55, 230),
        "reduced_inertia": round_scales(inertia_extent(solution), 55, 190),
        "reduced_moment": round_scales(moment_extent(solution), 45, 140),
    }
    loads, load_ladders = load_panels(desk, solution.turn)
    parts: list[Cluster | Loose] = [_task(desk, solution), *loads, *_diagram_panels(desk, solution)]
    if solution.brief.motor:
        parts.append(Loose(Panel("motor", words("flywheel.sheet.motor"), partial(characteristic, desk, solution))))
    if rim := solution.rim:
        parts.append(Loose(Panel("rim", words("flywheel.sheet.rim"), partial(rim_section, desk, rim), ("rim",))))
        ladders["rim"] = round_scales(max(rim.diameter, rim.width), 70, 180)
    parts += [*table_panels(desk, "values", words("flywheel.sheet.values"), table), Loose(_results(desk, solution))]
    loop = max(graphs.extent(solution.steady.asked.energy), energy_extent(solution) / 2)
    first = [{"energy": 150 / loop}, dict.fromkeys(_SCALES, math.inf)]

    def chapter(scales: Scales) -> Chapter:
        diagrams = _on_sheet(desk, solution, *(scales[name] for name in _SCALES))
        figures = {**_note_figures(diagrams), **load_figures(desk, solution.turn)}
        return Chapter(flywheel_context(desk, solution, diagrams), figures, {"values": table})

    return Report(
        [UsualSheet("flywheel", words("flywheel.sheet.title"), parts, ladders | load_ladders, first=first)], chapter
    )

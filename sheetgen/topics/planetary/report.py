"""The sheet of a gear train, and its chapter of the note."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from sheetgen.base.units import Unit, rpm_of
from sheetgen.documents.desk import Chapter, Desk, Illustrations, Report, UsualSheet
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.scales import Scale, round_scales
from sheetgen.drafting.sheet import Cluster, Panel, Scales, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.numbers import headed, number_cells
from sheetgen.topics.planetary import steps
from sheetgen.topics.planetary.figures import Drawings, extent, link_name, primed
from sheetgen.topics.planetary.solution import TrainSolution
from sheetgen.topics.planetary.train import Placed
from sheetgen.topics.planetary.triangles import marks_of

_WIDTHS = (170.0, 210.0, 270.0, 350.0)
_SCALES = {"length": ("l", Unit.METRE), "velocity": ("v", Unit.VELOCITY), "omega": ("ω", Unit.OMEGA)}
_KEYS = tuple(f"planetary_{name}" for name in _SCALES)


def report(solution: TrainSolution, desk: Desk) -> Report:
    low, high, half = extent(solution)
    fastest = max(abs(mark.velocity) for mark in marks_of(solution.rays))
    ladders = (
        round_scales(max(high - low, 2 * half), 120, 420),
        round_scales(fastest, 80, 220),
        round_scales(max(abs(ray.omega) for ray in solution.rays), 100, 420),
    )
    given, wheels = _given(solution), _wheel_table(solution, desk)
    clusters = _clusters(solution, desk, given, wheels)
    sheet = UsualSheet(
        "planetary", desk.words("planetary.sheet.title"), clusters, dict(zip(_KEYS, ladders, strict=True))
    )
    return Report([sheet], partial(_chapter, solution, desk, fastest))


def _chapter(solution: TrainSolution, desk: Desk, fastest: float, factors: Scales) -> Chapter:
    low, high, half = extent(solution)
    length, velocity, omega = (factors[key] for key in _KEYS)
    scales = _scales(desk, length, velocity, omega)
    # The note has the parts of the sheet's main figure apart, all reduced alike so that parallel lines stay so.
    less = min(1.0, 230 / ((high - low) * length), 130 / (fastest * velocity))
    reduced = Drawings(desk, solution, length * less)
    widest = max(abs(ray.omega) for ray in solution.rays)
    figures: Illustrations = {
        "scheme": Drawings(desk, solution, min(length, 220 / (high - low), 70 / half)).scheme,
        "triangles": partial(reduced.triangles, velocity * less),
        "omega_plan": partial(reduced.omega_plan, velocity * less, min(omega, 170 / widest), dimensioned=False),
    }
    tables = {"wheels": _wheel_table(solution, desk), "speeds": _speed_table(solution, desk, omega)}
    return Chapter(_context(solution, scales) | {"data": _given(solution)}, figures, tables)


def _scales(desk: Desk, *factors: float) -> dict[str, Scale]:
    return {
        name: desk.scale(i, factor, unit) for (name, (i, unit)), factor in zip(_SCALES.items(), factors, strict=False)
    }


def _lines(lines: Sequence[str]) -> str:
    return "\n".join(f"${line}$" for line in lines)


def _checks(placed: Placed, desk: Desk) -> Iterator[str]:
    for name, lines in steps.condition_steps(placed).items():
        line = f"{desk.words(f'planetary.condition.{name}')}: " + "; ".join(f"${step}$" for step in lines)
        if name == "assembly" and len(placed.wheels) == 4:
            first, second = (steps.teeth(wheel).symbol for wheel in placed.wheels[1:3])
            line += ", " + desk.words("planetary.sheet.divisor", first=first, second=second)
        yield line


def _clusters(solution: TrainSolution, desk: Desk, given: Sequence[Quantity], wheels: Table) -> list[Cluster]:
    words = desk.words

    def scheme(length: float, velocity: float) -> View:
        caption = r"$" + r";\quad ".join(map(str, _scales(desk, length, velocity).values())) + "$"
        return View([Drawings(desk, solution, length).scheme(velocity)], caption)

    def plan(length: float, velocity: float, omega: float) -> View:
        drawing = Drawings(desk, solution, length).omega_plan(velocity, omega)
        return View([drawing], f"${_scales(desk, length, velocity, omega)['omega']}$")

    def speeds(omega: float) -> View:
        table = _speed_table(solution, desk, omega)
        return desk.table_panel("", "", table, table.transposed(), size=NORMAL).draw()

    def comparison(*factors: float) -> View:
        compared = steps.graphical_steps(solution, _scales(desk, *factors))["comparison"]
        ratios = [step for placed in solution.stages for step in steps.ratio_steps(placed)]
        text = _lines([*ratios, *steps.total_steps(solution), *compared])
        text += "" if compared else "\n" + words("planetary.sheet.too_short")
        return desk.text_panel("", "", text, _WIDTHS).draw()

    checks = [line for placed in solution.stages if placed.carrier for line in _checks(placed, desk)]
    return [
        desk.task_panel("task", given, words("planetary.sheet.find")),
        desk.table_panel("wheels", words("planetary.sheet.wheels"), wheels, wheels.transposed(), size=NORMAL),
        *(
            [desk.text_panel("checks", words("planetary.sheet.conditions"), "\n".join(checks), _WIDTHS[1:])]
            if checks
            else []
        ),
        Panel("scheme", words("planetary.sheet.scheme"), scheme, _KEYS[:2]),
        Panel("omega_plan", words("planetary.sheet.omega_plan"), plan, _KEYS),
        Panel("ratios", words("planetary.sheet.ratios"), comparison, _KEYS),
        Panel("speeds", words("planetary.sheet.speeds"), speeds, _KEYS[2:]),
    ]


def _asked(found: Quantity, ratio: float) -> Quantity:
    """A positive ratio asked of a train that reverses is its size."""
    return Quantity(rf"\abs{{{found.symbol}}}" if ratio > 0 > found.value else found.symbol, ratio, digits=6)


def _given(solution: TrainSolution) -> list[Quantity]:
    brief, source = solution.brief, solution.stages[0].ends[0]
    rpm = Quantity(f"n_{{{source}}}", rpm_of(brief.omega), Unit.RPM, 6)
    given = [rpm if "rpm" in brief.section else steps.speed(source, brief.omega)]
    if brief.ratio:
        given.append(_asked(steps.overall_ratio(solution), brief.ratio))
    modules = {wheel.module for wheel in solution.wheels}
    if len(modules) == 1:
        given.append(Quantity("m", solution.wheels[0].module, Unit.MILLIMETRE))
    for own, placed in zip(brief.stages, solution.stages, strict=True):
        if own.ratio:
            given.append(_asked(steps.ratio(*placed.ends, placed.sized.ratio), own.ratio))
        if len(modules) > 1:
            firsts = (placed.wheels[row[0]] for row in own.stage.rows)
            given += [Quantity(f"m_{{{wheel.name}}}", wheel.module, Unit.MILLIMETRE) for wheel in firsts]
        given += [steps.teeth(wheel) for wheel, teeth in zip(placed.wheels, own.teeth, strict=True) if teeth]
        if own.planets_given:
            given.append(Quantity("k" + placed.carrier[1:], own.stage.planets))
    return given


def _wheel_table(solution: TrainSolution, desk: Desk) -> Table:
    heading = [desk.words("planetary.sheet.wheel"), "$z$", headed("m", Unit.MILLIMETRE), headed("d", Unit.MILLIMETRE)]
    values = [(wheel.number, wheel.teeth, wheel.module, wheel.module * wheel.teeth) for wheel in solution.wheels]
    return Table([heading, *(number_cells(row, 6) for row in values)])


def _speed_table(solution: TrainSolution, desk: Desk, scale: float) -> Table:
    rows = [[desk.words(f"planetary.sheet.{key}") for key in ("link", "segment", "by_plan", "by_formula", "rpm")]]
    for ray in solution.rays:
        read, exact = steps.segment("", ray.omega, scale).value, solution.speeds[ray.members[0]]
        values = (read, read / scale, exact, rpm_of(exact))
        rows.append([f"${link_name(ray)}$", *number_cells(values)])
    return Table(rows)


def _stage_context(placed: Placed) -> dict[str, Any]:
    sized, stage = placed.sized, placed.sized.stage
    found, wanted = steps.ratio(*placed.ends, sized.ratio), Quantity("u", sized.wanted or 0.0)
    moving, fixed = (placed.wheels[i].name for i in stage.centrals)
    return {
        "scheme": stage.scheme.value,
        "wheels": [wheel.name for wheel in placed.wheels],
        "rings": [wheel.name for wheel in placed.wheels if wheel.internal],
        "carrier": placed.carrier,
        "carrier_drives": stage.carrier_drives,
        "moving": moving,
        "fixed": fixed,
        "planets": stage.planets,
        "divisor": math.gcd(*sized.z[1:3]) if len(sized.z) == 4 else None,
        "found": [steps.teeth(placed.wheels[i]) for i in sized.found],
        "wanted": wanted if sized.wanted else None,
        "deviation": steps.deviation(found, wanted) if sized.wanted else "",
        "conditions": steps.condition_steps(placed),
        "holds": sized.verdicts,
        "ratio_steps": steps.ratio_steps(placed),
        "speed_steps": steps.speed_steps(placed),
    }


def _context(solution: TrainSolution, scales: Mapping[str, Scale]) -> dict[str, Any]:
    rays = [
        {
            "link": link_name(ray),
            "still": ray.through[0].name,
            "tip": primed(ray.through[1].name),
            "gives": [mark.name for mark in ray.gives],
            "rolls": ray.rolls,
        }
        for ray in solution.rays
    ]
    links, meshes, output = len(rays), solution.meshes, solution.stages[-1].ends[1]
    return {
        "stages": [_stage_context(placed) for placed in solution.stages],
        "rays": rays,
        "meshes": meshes,
        "mobility": f"W = 3n - 2p_1 - p_2 = 3·{links} - 2·{links} - {meshes} = {links - meshes}",
        "percent": 100 * solution.brief.tolerance,
        "most_teeth": solution.brief.most_teeth,
        "ratio": steps.overall_ratio(solution),
        "total_steps": steps.total_steps(solution),
        "input_speed": steps.input_speed(solution),
        "output_speed": steps.speed(output, solution.brief.omega / solution.ratio),
        "scales": scales,
        "graphical": steps.graphical_steps(solution, scales),
    }

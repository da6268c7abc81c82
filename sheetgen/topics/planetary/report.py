"""The sheet of a gear train, and its chapter of the note."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from sheetgen.base.units import Unit, rpm_of
from sheetgen.documents.desk import Chapter, Desk, Illustrations, Report, UsualSheet
from sheetgen.drafting.lettering import NORMAL, SMALL, column
from sheetgen.drafting.scales import Scale
from sheetgen.drafting.sheet import Cluster, Panel, Scales, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.numbers import headed, number_cells
from sheetgen.note.data import Datum
from sheetgen.topics.planetary import steps
from sheetgen.topics.planetary.figures import Drawings, extent, link_name, primed
from sheetgen.topics.planetary.solution import TrainSolution
from sheetgen.topics.planetary.train import Placed
from sheetgen.topics.planetary.triangles import marks_of

_WIDTHS = (170.0, 210.0, 270.0, 350.0)
_SCALES = {"length": ("l", Unit.METRE), "velocity": ("v", Unit.VELOCITY), "omega": ("ω", Unit.OMEGA)}
_ROWS = {"n": "speed", "ω": "omega", "u": "ratio", "m": "module", "z": "teeth", "k": "planets", "η": "efficiency"}
"""By the letter of a given value."""
_KEYS = tuple(f"planetary_{name}" for name in _SCALES)


def report(solution: TrainSolution, desk: Desk) -> Report:
    low, high, half = extent(solution)
    fastest = max(abs(mark.velocity) for mark in marks_of(solution.rays))
    # In a set, beside a pair, the train has only a corner of a sheet.
    small = desk.variant.style.set != "topics" and "gears" in desk.variant.root
    ladders = (
        desk.ladder(max(high - low, 2 * half), 100, 190 if small else 420),
        desk.ladder(fastest, *((55, 100) if small else (80, 220))),
        desk.ladder(max(abs(ray.omega) for ray in solution.rays), 100, 220 if small else 420),
    )
    given, wheels = _given(solution), _wheel_table(solution, desk)
    clusters = _clusters(solution, desk, given, wheels)
    sheet = UsualSheet(
        "planetary", desk.words("planetary.sheet.title"), clusters, dict(zip(_KEYS, ladders, strict=True))
    )
    corner = UsualSheet("train", sheet.title, [_corner(solution, desk)], {}, spare=True)
    return Report([sheet, corner], partial(_chapter, solution, desk, fastest))


def _chapter(solution: TrainSolution, desk: Desk, fastest: float, factors: Scales) -> Chapter:
    low, high, half = extent(solution)
    length, velocity, omega = (factors[key] for key in _KEYS)
    scales = _scales(solution, desk, length, velocity, omega)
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
    unmet = dict.fromkeys(name for p in solution.stages for name, holds in p.sized.verdicts.items() if not holds)
    more = {"data": _given(solution), "unmet": [desk.words(f"planetary.condition.{name}") for name in unmet]}
    return Chapter(_context(solution, scales) | more, figures, tables, True, _data(solution, desk))


def _scales(solution: TrainSolution, desk: Desk, *factors: float) -> dict[str, Scale]:
    scales = {name: desk.scale(i, k, unit) for (name, (i, unit)), k in zip(_SCALES.items(), factors, strict=False)}
    if not solution.brief.has_module:
        scales["length"] = desk.scale("l", factors[0] / 1000, "planetary.module")
    if not solution.brief.has_speed and "omega" in scales:
        scales["omega"] = desk.scale("ω", factors[2], "planetary.one")
    return scales


def _caption(solution: TrainSolution, desk: Desk, length: float, velocity: float) -> str:
    scales = list(_scales(solution, desk, length, velocity).values())
    return "$" + r";\quad ".join(map(str, scales[: 2 if solution.is_to_scale else 1])) + "$"


def _corner(solution: TrainSolution, desk: Desk) -> Panel:
    """The whole design in one figure, for the sheet of a set. With no gear pair beside it, it is drawn in full."""

    alone = "gears" not in desk.variant.root

    def view(length: float, velocity: float, omega: float = 0.0) -> View:
        numbers = [
            *map(steps.teeth, solution.wheels),
            *(Quantity("k", p.sized.stage.planets) for p in solution.stages if p.carrier),
        ]
        ratios = [step for placed in solution.stages for step in steps.ratio_steps(placed)]
        lines = [
            *ratios,
            *steps.total_steps(solution),
            *([] if alone else steps.tangent_steps(solution, length, velocity)),
        ]
        text = "; ".join(f"${number}$" for number in numbers) + "\n" + _lines(lines)
        drawings = Drawings(desk, solution, length)
        drawing = drawings.scheme(velocity) if alone else drawings.compact(velocity)
        plan = [drawings.omega_plan(velocity, omega)] if alone else []
        both = column(
            [drawing, *plan, desk.scribe.paragraph(text, NORMAL if alone else SMALL, max(drawing.bounds.width, 150.0))],
            6.0,
        )
        more = f"; ${_scales(solution, desk, length, velocity, omega)['omega']}$" if alone else ""
        return View([both], _caption(solution, desk, length, velocity) + more)

    name = "planetary" if any(placed.carrier for placed in solution.stages) else "fixed_axes"
    return Panel("train", desk.words(f"planetary.sheet.{name}"), view, _KEYS[: 3 if alone else 2])


def _data(solution: TrainSolution, desk: Desk) -> list[Datum]:
    letters = [(given.symbol.removeprefix(r"\abs{")[0], given) for given in _given(solution)]
    # In a machine, the speed and the ratio are worked out with its chain.
    derived = "nωu" if "planetary" in desk.variant.root.section("machine").texts("chain") else ""
    letters = [(letter, given) for letter, given in letters if letter not in derived]
    return [Datum(desk.words(f"planetary.row.{_ROWS[letter]}"), given) for letter, given in letters]


def _lines(lines: Sequence[str]) -> str:
    return "\n".join(f"${line}$" for line in lines)


def _checks(placed: Placed, desk: Desk, unit: str) -> Iterator[str]:
    for name, lines in steps.condition_steps(placed, unit).items():
        line = f"{desk.words(f'planetary.condition.{name}')}: " + "; ".join(f"${step}$" for step in lines)
        if name == "assembly" and len(placed.wheels) == 4:
            first, second = (steps.teeth(wheel).symbol for wheel in placed.wheels[1:3])
            line += ", " + desk.words("planetary.sheet.divisor", first=first, second=second)
        yield line


def _clusters(solution: TrainSolution, desk: Desk, given: Sequence[Quantity], wheels: Table) -> list[Cluster]:
    words = desk.words

    def scheme(length: float, velocity: float) -> View:
        caption = _caption(solution, desk, length, velocity)
        return View([Drawings(desk, solution, length).scheme(velocity)], caption)

    def plan(length: float, velocity: float, omega: float) -> View:
        drawing = Drawings(desk, solution, length).omega_plan(velocity, omega)
        return View([drawing], f"${_scales(solution, desk, length, velocity, omega)['omega']}$")

    def speeds(omega: float) -> View:
        table = _speed_table(solution, desk, omega)
        return desk.table_panel("", "", table, table.transposed(), size=NORMAL).draw()

    def comparison(*factors: float) -> View:
        compared = steps.graphical_steps(solution, _scales(solution, desk, *factors))["comparison"]
        ratios = [step for placed in solution.stages for step in steps.ratio_steps(placed)]
        ratios += [end["ratio_step"] for end in steps.crossed_steps(solution)]
        text = _lines([*ratios, *steps.total_steps(solution), *compared])
        text += "" if compared else "\n" + words("planetary.sheet.too_short")
        return desk.text_panel("", "", text, _WIDTHS).draw()

    checks = [
        line
        for placed in solution.stages
        if placed.sized.stage.aligned
        for line in _checks(placed, desk, steps.length_unit(solution))
    ]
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
    brief, source = solution.brief, solution.ends[0]
    rpm = Quantity(f"n_{{{source}}}", rpm_of(brief.omega), Unit.RPM, 6)
    given = [rpm if "rpm" in brief.section else steps.speed(source, brief.omega)] if brief.has_speed else []
    given += [z for end in steps.crossed_steps(solution) for z in end["teeth"]]
    if brief.ratio:
        given.append(_asked(steps.overall_ratio(solution), brief.ratio))
    modules = {wheel.module for wheel in solution.wheels}
    if len(modules) == 1 and brief.has_module:
        given.append(Quantity("m", solution.wheels[0].module, Unit.MILLIMETRE))
    for own, placed in zip(brief.stages, solution.stages, strict=True):
        if own.ratio:
            given.append(_asked(steps.ratio(*placed.ends, placed.sized.ratio), own.ratio))
        if len(modules) > 1:
            firsts = (placed.wheels[row[0]] for row in own.stage.rows)
            given += [Quantity(f"m_{{{wheel.name}}}", wheel.module, Unit.MILLIMETRE) for wheel in firsts]
        given += [steps.teeth(wheel) for wheel, teeth in zip(placed.wheels, own.teeth, strict=True) if teeth]
        if own.held_omega:
            held = placed.wheels[own.stage.centrals[1]]
            in_rpm = Quantity(f"n_{{{held.name}}}", rpm_of(held.omega), Unit.RPM, 6)
            given.append(in_rpm if "fixed_rpm" in own.section else steps.speed(held.name, held.omega))
        if own.efficiency and (mesh := Quantity("η_0", own.efficiency)) not in given:
            given.append(mesh)
        if "planets" in own.section:
            given.append(Quantity("k" + placed.carrier[1:], own.stage.planets))
    return given


def _wheel_table(solution: TrainSolution, desk: Desk) -> Table:
    heading = [desk.words("planetary.sheet.wheel"), "$z$", headed("m", Unit.MILLIMETRE), headed("d", Unit.MILLIMETRE)]
    values = [(wheel.number, wheel.teeth, wheel.module, wheel.module * wheel.teeth) for wheel in solution.wheels]
    rows = [heading, *(number_cells(row, 6) for row in values)]
    return Table(rows if solution.brief.has_module else [row[:2] for row in rows])


def _speed_table(solution: TrainSolution, desk: Desk, scale: float) -> Table:
    rows = [[desk.words(f"planetary.sheet.{key}") for key in ("link", "segment", "by_plan", "by_formula", "rpm")]]
    for ray in solution.rays:
        read, exact = steps.segment("", ray.omega, scale).value, solution.speeds[ray.members[0]]
        values = (read, read / scale, exact, rpm_of(exact))
        rows.append([f"${link_name(ray)}$", *number_cells(values)])
    if not solution.brief.has_speed:
        rows = [
            [*rows[0][:2], *(desk.words(f"planetary.sheet.relative_{way}") for way in ("plan", "formula"))],
            *(row[:4] for row in rows[1:]),
        ]
    return Table(rows)


def _stage_context(solution: TrainSolution, placed: Placed) -> dict[str, Any]:
    sized, stage, unit = placed.sized, placed.sized.stage, steps.length_unit(solution)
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
        "conditions": steps.condition_steps(placed, unit),
        "shifts": steps.shift_steps(placed, unit),
        "least": stage.least,
        "aligned": stage.aligned,
        "two_inputs": bool(sized.held_omega),
        "holds": sized.verdicts,
        "ratio_steps": steps.ratio_steps(placed),
        "speed_steps": steps.speed_steps(placed, known=solution.brief.has_speed),
    }


def _context(solution: TrainSolution, scales: Mapping[str, Scale]) -> dict[str, Any]:
    rays = [
        {
            "link": link_name(ray),
            "still": ray.through[0].name,
            "tip": primed(ray.through[1].name),
            "gives": [mark.name for mark in ray.gives],
            "rolls": ray.rolls,
            "other_tip": primed(ray.through[0].name) if ray.through[0].velocity else "",
        }
        for ray in solution.rays
    ]
    links, meshes, output = len(rays), solution.meshes, solution.ends[1]
    return {
        "stages": [_stage_context(solution, placed) for placed in solution.stages],
        "rays": rays,
        "meshes": meshes,
        "mobility": f"W = 3n - 2p_1 - p_2 = 3·{links} - 2·{links} - {meshes} = {links - meshes}",
        "percent": 100 * solution.brief.tolerance,
        "most_teeth": solution.brief.most_teeth,
        "ratio": steps.overall_ratio(solution),
        "total_steps": steps.total_steps(solution),
        "input_speed": steps.input_speed(solution),
        "output_speed": steps.speed(output, solution.brief.omega / solution.ratio, known=solution.brief.has_speed),
        "has_speed": solution.brief.has_speed,
        "has_module": solution.brief.has_module,
        "crossed": steps.crossed_steps(solution),
        "efficiency_steps": steps.efficiency_steps(solution),
        "efficiency": Quantity("η", math.prod(max(each, 0.0) for each in solution.efficiencies)),
        "missed": any(warning.phrase == "planetary.warning.ratio" for warning in solution.warnings),
        "scales": scales,
        "graphical": steps.graphical_steps(solution, scales),
    }

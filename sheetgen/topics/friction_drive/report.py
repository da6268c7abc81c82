"""The friction drive's sheet and its chapter of the note."""

from dataclasses import replace

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk, Report
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.tables import Table
from sheetgen.topics.drives.graphs import PERCENT, Curve, Graph, Variable
from sheetgen.topics.drives.sheet import DriveSheet, table_of
from sheetgen.topics.drives.steps import MEGAPASCAL
from sheetgen.topics.drives.traction import load_steps
from sheetgen.topics.drives.traction_graphs import BY_LOAD, EFFICIENCY, LOAD, PERCENT_EFFICIENCY, Characteristics
from sheetgen.topics.drives.traction_steps import GIVEN, RESULTS
from sheetgen.topics.friction_drive.figures import draw_cones, draw_drive
from sheetgen.topics.friction_drive.mechanics import Pressed
from sheetgen.topics.friction_drive.solution import FrictionDriveSolution
from sheetgen.topics.friction_drive.steps import working

_MATERIALS = ("modulus1", "modulus2", "poisson1", "poisson2")
_SETTINGS = {"stress": "stress", "force": "force", "grip_margin": "wanted"}
_RESULTS = ("cone1", "cone2", "width", "force", "axial1", "axial2", "line_load", "stress", "half_width")


def report(solution: FrictionDriveSolution, desk: Desk) -> Report:
    duty, work = solution.drive.wheels.duty, working(solution)
    sheet, remark = DriveSheet(desk, "friction_drive", work), desk.words("friction_drive.remark.drive")
    regulated = _regulated(solution, desk.words("drives.remark.regulated", margin=work["wanted"]))
    size = max(2 * sum(duty.radii), 2 * max(duty.radii) + solution.drive.wheels.width)
    draw = draw_drive
    if solution.drive.wheels.shaft_angle:
        draw, remark, size = draw_cones, desk.words("friction_drive.remark.cones"), 2.2 * max(duty.radii)
        size = max(size, 1.3 * solution.drive.wheels.cone_distance)
    return sheet.report(
        given=(
            *GIVEN,
            "shaft_angle",
            "width" if solution.width_ratio is None else "width_ratio",
            *_MATERIALS,
            _SETTINGS[duty.set_by],
        ),
        wanted=desk.words("friction_drive.find"),
        drawings=[sheet.drawing("drive", lambda scale: draw(desk.figure(), solution, scale), remark)],
        ladders={"friction_drive_drive": round_scales(size, 110, 300)},
        graphs=[_pressure(solution), *_under_load(solution), *regulated, _softening(solution)],
        results=(*_RESULTS, *RESULTS),
        tables={"curve": _table(solution)},
        context={"duty": duty, "holds": solution.running.margin > 1 - 1e-9},
    )


def _pressure(solution: FrictionDriveSolution) -> Graph:
    """Hertz's half-ellipse across the flat."""
    half, peak = 1e3 * solution.drive.half_width, solution.drive.stress / 1e6
    angles = np.linspace(0, np.pi, 181)
    ordinates = [(half * share, peak * (1 - share**2) ** 0.5) for share in np.linspace(-0.8, 0.8, 9).tolist()]
    x, y = Variable("across", "x", Unit.MILLIMETRE, -1.25 * half), Variable("pressure", "σ", MEGAPASCAL)
    return Graph("pressure", x, y, [Curve(half * np.cos(angles), peak * np.sin(angles))], ordinates)


def _under_load(solution: FrictionDriveSolution) -> list[Graph]:
    curves = Characteristics(solution.running, solution.drive.under)
    by_margin = (Variable("reserve", "β"), lambda state: state.margin)
    return [
        curves.graph("efficiency", BY_LOAD, EFFICIENCY, PERCENT_EFFICIENCY),
        curves.margins({"": lambda state: state.margin}),
        curves.graph("trade", by_margin, EFFICIENCY, PERCENT_EFFICIENCY, curves.gripping),
    ]


def _regulated(solution: FrictionDriveSolution, remark: str) -> list[Graph]:
    duty = solution.drive.wheels.duty
    if (working_point := solution.regulated(duty.moment)) is None:
        return []
    loads = (max(solution.running.most_load, duty.moment) * np.linspace(0, 1, 80) ** 2).tolist()
    states = {load: pressed for load in loads if (pressed := solution.regulated(load))}
    force = Graph(
        "force",
        LOAD,
        Variable("force", "F", Unit.NEWTON),
        [Curve(list(states), [pressed.force for pressed in states.values()])],
        points=[(duty.moment, working_point.force)],
        remark=remark,
    )
    stress = replace(
        force,
        name="stress",
        y=Variable("stress", "σ_0", MEGAPASCAL),
        curves=[Curve(list(states), [pressed.stress / 1e6 for pressed in states.values()])],
        points=[(duty.moment, working_point.stress / 1e6)],
        levels=[] if duty.allowed_stress is None else [(duty.allowed_stress / 1e6, "$[σ]$")],
    )
    return [force, stress]


def _softening(solution: FrictionDriveSolution) -> Graph:
    """The flat of contact under the same force, for softer and stiffer materials."""
    drive, wheels = solution.drive, solution.drive.wheels
    others = [
        Pressed(replace(wheels, moduli=(wheels.moduli[0] * share, wheels.moduli[1] * share)), drive.force)
        for share in np.linspace(0.3, 1.2, 46).tolist()
    ]
    points = [(pressed.wheels.reduced_modulus / 1e6, 1e3 * pressed.half_width) for pressed in (drive, *others)]
    x, y = Variable("modulus", "E^*", MEGAPASCAL), Variable("flat", "a", Unit.MILLIMETRE)
    return Graph("flat", x, y, [Curve(*np.array(points[1:]).T)], points=points[:1])


def _table(solution: FrictionDriveSolution) -> Table:
    states = [solution.drive.under(load) for load in load_steps(solution.running)]
    return table_of(
        [
            ("M_2", Unit.MOMENT, [state.load for state in states]),
            ("F_t", Unit.NEWTON, [state.pull for state in states]),
            ("M_1", Unit.MOMENT, [state.driving_moment for state in states]),
            ("η", PERCENT, [100 * state.efficiency for state in states]),
            ("β", "", [state.margin for state in states]),
        ]
    )

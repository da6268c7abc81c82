"""The sheet of a differential, and its chapter of the note."""

from sheetgen.base.units import Unit, rpm_of
from sheetgen.documents.desk import Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.sheet import Panel, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.numbers import headed, number
from sheetgen.topics.differential import figures
from sheetgen.topics.differential.solution import DifferentialSolution
from sheetgen.topics.differential.steps import work_through


def report(car: DifferentialSolution, desk: Desk) -> Report:
    words, working, table = desk.words, work_through(car), _speed_table(car, desk)

    def turn(length: float, velocity: float) -> View:
        caption = desk.scale_caption(("l", length, Unit.METRE), ("v", velocity, Unit.VELOCITY))
        remark = "; ".join(f"${quantity}$" for quantity in working.bend)
        if car.steering and not figures.shown_radius(car):
            remark += "\n" + words("differential.sheet.far_centre")
        return View([figures.turn(desk, car, length, velocity)], caption, remark)

    def chart(across: float, up: float) -> View:
        caption = desk.scale_caption(("β", across, Unit.DEGREE), ("ω", up, Unit.OMEGA))
        return View([figures.speed_chart(desk, car, across, up)], caption)

    panels = [
        desk.task_panel("task", working.given, words("differential.sheet.find")),
        Panel("axle", words("differential.sheet.axle"), lambda: View([figures.axle(desk, car)])),
        Panel("turn", words("differential.sheet.turn"), turn, ("differential_length", "differential_velocity")),
        Panel("chart", words("differential.sheet.chart"), chart, ("differential_angle", "differential_omega")),
        desk.table_panel("speeds", words("differential.sheet.speeds"), table, table.transposed(), size=NORMAL),
    ]
    widest = figures.widest_steering(car)
    ladders = {
        "differential_length": round_scales(max(car.base, car.track), 45, 130),
        "differential_omega": round_scales(car.wheels(widest)[1], 55, 130),
        "differential_angle": round_scales(widest, 80, 200),
        "differential_velocity": round_scales(working.outer.value * car.wheel_radius, 22, 45),
    }
    sheet = UsualSheet("differential", words("differential.sheet.title"), panels, ladders, ("A2",))
    return Report([sheet], Chapter({"working": working, "left": car.left}, tables={"speeds": table}))


def _speed_table(car: DifferentialSolution, desk: Desk) -> Table:
    inner, outer = car.wheels(car.steering)
    rows = [
        [
            desk.words("differential.sheet.link"),
            headed("ω", Unit.OMEGA),
            headed("n", Unit.RPM),
            headed("v", Unit.VELOCITY),
        ]
    ]
    for name, omega in (("1", car.pinion), ("2", car.case), ("5, 7", inner), ("6, 8", outer)):
        if omega is not None:
            velocity = f"${number(omega * car.wheel_radius)}$" if "," in name else "–"
            rows.append([name, f"${number(omega)}$", f"${number(rpm_of(omega))}$", velocity])
    return Table(rows)

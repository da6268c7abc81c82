"""The sheet and the chapter of a rotor balanced on the machine. They are worked in grams and millimetres."""

from functools import partial

from sheetgen.base.units import Unit
from sheetgen.documents.desk import LEAST_PAPER, Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.sheet import Column, Either, Panel, Row, View
from sheetgen.formula.calculation import HALF_TURN, call
from sheetgen.note.data import Datum
from sheetgen.topics.drives.sheet import task_lines
from sheetgen.topics.drives.steps import Working
from sheetgen.topics.rotor import machine_figures as figures
from sheetgen.topics.rotor.machine import MachineSolution, Plane
from sheetgen.topics.rotor.steps import FINE_UNBALANCE, GRAM, permitted_working

_GIVEN = ("own", "first", "second", "trial_mass", "trial_radius", "known", "left")


def _working(plane: Plane) -> Working:
    work, mm = Working(), Unit.MILLIMETRE
    own, first, second = (
        work.state(name, symbol, value, mm, 6)
        for name, symbol, value in zip(_GIVEN, ("A", "A_1", "A_2"), plane.amplitudes, strict=False)
    )
    mass = work.state("trial_mass", "m_G", 1e3 * plane.trial_mass, GRAM, 6)
    radius = work.state("trial_radius", "r_G", 1e3 * plane.trial_radius, mm, 6)
    work.begin("triangle")
    trial = work.derive("trial", "A_G", plane.trial_amplitude, mm, call("sqrt", (first**2 + second**2) / 2 - own**2))
    cosine = (first**2 - second**2) / (4 * own * trial)
    if abs(cosine.evaluate()) < 1 - 1e-9:
        angle = work.derive("angle", "α", plane.angle, Unit.DEGREE, call("arccos", cosine))
    else:
        angle = work.state("angle", "α", round(plane.angle), Unit.DEGREE)
    work.begin("unbalance")
    gain = work.derive("gain", "μ", 1e-6 * plane.sensitivity, "rotor.per_g_mm", trial / (mass * radius))
    unbalance = work.derive("unbalance", "D", 1e6 * plane.unbalance, FINE_UNBALANCE, own / gain)
    work.begin("counterweight")
    sizes = (
        work.state("mass", "m_K", 1e3 * plane.counterweight[0], GRAM),
        work.state("radius", "r_K", 1e3 * plane.counterweight[1], mm),
    )
    work.values["known"] = sizes[plane.radius_given]
    work.show("mass" if plane.radius_given else "radius", unbalance / work["known"])
    work.derive("place", "φ_K", None, Unit.DEGREE, HALF_TURN - angle)
    if plane.residual is not None and plane.residual_amplitude is not None:
        work.begin("residual")
        left = work.state("left", r"A_{\word{rotor.residual}}", plane.residual_amplitude, mm, 6)
        work.derive("residual", r"D_{\word{rotor.residual}}", 1e6 * plane.residual, FINE_UNBALANCE, left / gain)
    return work


def machine_report(solution: MachineSolution, desk: Desk) -> Report:
    words, works = desk.words, [_working(plane) for plane in solution.planes]
    norm, data = permitted_working(words, solution.permitted, len(works))

    def triangle(plane: Plane, scale: float) -> View:
        return View([figures.triangle(desk.figure(), plane, scale)], f"${desk.scale('A', scale, Unit.MILLIMETRE)}$")

    def disc(plane: Plane) -> View:
        return View([figures.disc_view(desk.figure(), plane)], remark=words("rotor.machine.disc_remark"))

    rows, own_data, planes, stated = [], list[Datum](), [], list[str]()
    for number, (plane, work) in enumerate(zip(solution.planes, works, strict=True), 1):
        title = partial(words, plane=plane.name)
        given = {name: work[name] for name in _GIVEN if name in work.values}
        for name, value in given.items():
            phrase = name if name != "known" else "radius" if plane.radius_given else "mass"
            own_data.append(
                Datum(words("rotor.machine.in_plane", what=words(f"rotor.given.{phrase}"), plane=plane.name), value)
            )
        stated += [f"{words('rotor.machine.plane', plane=plane.name)}: " + "; ".join(f"${q}$" for q in given.values())]
        lines = [f"${step}$" for steps in work.steps.values() for step in steps]
        rows.append(
            Row(
                Panel(
                    f"triangle_{number}",
                    title("rotor.machine.triangle"),
                    partial(triangle, plane),
                    (f"rotor_amplitude_{number}",),
                ),
                desk.text_panel(f"working_{number}", title("rotor.machine.working"), "\n".join(lines), (190.0, 230.0)),
                Panel(f"disc_{number}", title("rotor.machine.disc"), partial(disc, plane)),
            )
        )
        verdicts = {
            "needed": not solution.is_within(plane.unbalance),
            "holds": solution.is_within(plane.residual or 0.0),
        }
        planes.append({**work.context, **verdicts, "name": plane.name, "number": number, "sides": len(plane.places)})
    stated += ["; ".join(f"${datum.value}$" for datum in data)] if data else []
    scheme = Panel(
        "machine",
        words("rotor.machine.scheme"),
        lambda: View([figures.machine_scheme(desk.figure())], remark=words("rotor.machine.parts")),
    )
    head = [task_lines(desk, stated, words("rotor.sheet.find")), scheme]
    if norm.steps:
        lines = [f"${step}$" for step in norm.steps["permitted"]]
        head.append(desk.text_panel("permitted", words("rotor.sheet.permitted"), "\n".join(lines), (190.0, 230.0)))
    ladders = {
        f"rotor_amplitude_{number}": desk.ladder(max(plane.amplitudes), 95, 230)
        for number, plane in enumerate(solution.planes, 1)
    }
    parts = [Either(Column(Row(*head), *rows), Row(Column(*head), Column(*rows)))]
    sheet = UsualSheet("rotor", words("rotor.machine.title"), parts, ladders, LEAST_PAPER[1:])
    return Report([sheet], Chapter({"planes": planes, "permitted": norm.context}, data=[*own_data, *data]))

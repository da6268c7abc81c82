"""For the chapter on unsteady motion, and the results on its sheet."""

import math

import numpy as np

from sheetgen.base.units import Unit, rpm_of
from sheetgen.base.words import rotation_word
from sheetgen.documents.desk import Context
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import Quantity, call, worked
from sheetgen.formula.numbers import headed
from sheetgen.note.data import Datum
from sheetgen.topics.cycle.model import Model
from sheetgen.topics.cycle.steps import place, turn_context
from sheetgen.topics.cycle.tables import tabulated
from sheetgen.topics.motion.figures import DRIVING, NEARLY, RESISTING, Law


def _coordinate(law: Law, index: str, value: float) -> Quantity:
    """The drive's, as the assignment counts it."""
    drive = law.solution.turn.mechanism.drive
    symbol = f"{'s' if drive.sliding else 'φ'}_{{{drive.link}{index}}}"
    return Quantity(symbol, value, Unit.METRE) if drive.sliding else Quantity(symbol, math.degrees(value), Unit.DEGREE)


def ends(law: Law) -> list[Quantity]:
    first, last = law.solution.sample.angles[[0, -1]].tolist()
    return [_coordinate(law, r"\word{motion.start}", first), _coordinate(law, r"\word{motion.end}", last)]


def start_speed(law: Law) -> Quantity:
    turn = law.solution.turn
    symbol = rf"{'v' if turn.sliding else 'ω'}_{{{turn.mechanism.drive.link}\word{{motion.start}}}}"
    return Quantity(
        symbol,
        turn.course.sense * float(law.solution.run.speed[0]) + 0.0,
        Unit.VELOCITY if turn.sliding else Unit.OMEGA,
    )


def motor_data(law: Law) -> list[Quantity]:
    if not (motor := law.solution.motor):
        return []
    return [
        Quantity("n_{0}", rpm_of(motor.idle), Unit.RPM),
        Quantity(r"n_{\word{motion.breakdown}}", rpm_of(motor.idle * (1 - motor.slip)), Unit.RPM),
        Quantity(r"M_{\word{motion.breakdown}}", motor.moment, Unit.MOMENT),
        Quantity("u", motor.ratio),
    ]


def data(law: Law) -> list[Datum]:
    names = ("start", "end", "speed", "idle", "breakdown", "moment", "ratio")
    values = [*ends(law), start_speed(law), *motor_data(law)]
    return [
        Datum(law.model.desk.words(f"motion.data.{name}"), value) for name, value in zip(names, values, strict=False)
    ]


def at_given(law: Law) -> list[Quantity]:
    """The drive's speed and acceleration, signed as on the other sheets."""
    drive, found = law.solution.turn.mechanism.drive, law.solution.results()
    kinds = (
        (("v", Unit.VELOCITY), ("a", Unit.ACCELERATION)) if drive.sliding else (("ω", Unit.OMEGA), ("ε", Unit.EPSILON))
    )
    values = found["speed"], found["acceleration"]
    return [
        Quantity(f"{letter}_{{{drive.link}}}", value, unit) for (letter, unit), value in zip(kinds, values, strict=True)
    ]


def headline(law: Law) -> Context:
    solution, run = law.solution, law.solution.run
    timed = float(np.interp(NEARLY * run.turned[-1], run.turned, run.time)) if run.endless else solution.time or 0.0
    symbol, unit, *_ = law.drive_symbols
    return {
        "fastest": law.peak(1),
        "slowest": law.peak(1, "min"),
        "largest": law.peak(2),
        "least": law.peak(2, "min"),
        "endless": run.endless,
        "time": Quantity(r"t_{99}" if run.endless else r"t_{\word{motion.whole}}", timed, Unit.SECOND),
        "rest": None if solution.rest is None else _coordinate(law, "", solution.rest),
        "short": place(solution.turn, float(run.turned[-1] - run.turned[run.last])),
        "found": Quantity(symbol + "'", solution.unknown.value, unit) if solution.unknown else None,
        "end_speed": Quantity(law.model.letters.speed, float(law.speed[run.last]), law.model.letters.units[1]),
    }


def rows_table(law: Law) -> Table:
    solution, (symbol, unit, coordinate, length) = law.solution, law.drive_symbols
    rows, words = solution.rows, law.model.desk.words
    columns = [
        (headed(coordinate, length), solution.turn.shown(np.array([row.share for row in rows]) * solution.turn.span))
    ]
    if any(row.holding is not None for row in rows):
        held = np.array([math.nan if row.holding is None else row.holding for row in rows])
        columns.append((headed(rf"{symbol[0]}_{{\word{{motion.holding}}}}", unit), held))
        with np.errstate(divide="ignore", invalid="ignore"):
            columns.append((rf"${symbol}/{symbol[0]}_{{\word{{motion.holding}}}}$", np.array(solution.values) / held))
    columns.append((headed(symbol, unit), np.array(solution.values)))
    head, *body = tabulated(law.model.desk, (f"{row.share:g}" for row in rows), columns).rows
    return Table([[words("motion.sheet.share"), *head[1:]], *body])


def values_table(law: Law) -> Table:
    """At equal steps of the drive, as far as it goes."""
    model, turn, run = law.model, law.solution.turn, law.solution.run
    letters, steps = model.letters, turn.divisions(turn.span)
    place_unit, speed_unit, rate_unit, effort_unit, inertia_unit = letters.units
    columns = [
        (headed(letters.coordinate, place_unit), model.reference.shown),
        (headed(model.effort("Σ"), effort_unit), law.driving + law.loads),
        (headed(model.inertia("Σ"), inertia_unit), law.inertia),
        (headed("A_{Σ}", Unit.JOULE), law.work),
        (headed(letters.speed, speed_unit), law.speed),
        (headed(letters.acceleration, rate_unit), law.acceleration),
        (headed("t", Unit.SECOND), law.time),
    ]
    return tabulated(model.desk, range(len(steps)), [(title, run.at(values, steps)) for title, values in columns])


def _unknown(law: Law) -> Context | None:
    if not (unknown := law.solution.unknown):
        return None
    symbol, unit, coordinate, _ = law.drive_symbols
    known = Quantity("A'", unknown.known_work, Unit.JOULE)
    reach = Quantity(f"{coordinate}'", unknown.reach, Unit.METRE if law.solution.turn.sliding else Unit.RADIAN)
    needed = Quantity("T_{0}", unknown.start_energy) + known if unknown.start_energy else known
    return {
        "known": known,
        "reach": reach,
        "line": worked(Quantity(symbol + "'", unknown.value, unit), -needed / reach),
    }


def _motor(law: Law) -> Context | None:
    if not (motor := law.solution.motor):
        return None
    idle, breakdown, greatest, ratio = motor_data(law)
    critical, omega = (
        Quantity(r"s_{\word{motion.breakdown}}", motor.slip),
        law.solution.at_given(law.solution.run.speed),
    )
    turning = Quantity("n", rpm_of(omega * motor.ratio), Unit.RPM)
    slip = Quantity("s", 1 - turning.value / idle.value)
    moment = Quantity(law.drive_symbols[0], float(motor.on_crank(omega)), Unit.MOMENT)
    return {
        "critical": worked(critical, 1 - breakdown / idle),
        "turning": turning,
        "lines": [
            worked(slip, 1 - turning / idle),
            worked(moment, 2 * ratio * greatest * slip * critical / (slip**2 + critical**2)),
        ],
        "past_breakdown": bool(0 < law.solution.run.speed.min() * motor.ratio < motor.idle * (1 - motor.slip)),
    }


def _given_position(law: Law) -> Context:
    """From the loads to the acceleration."""
    solution, letters, at = law.solution, law.model.letters, law.solution.at_given
    _, speed_unit, rate_unit, effort_unit, inertia_unit = letters.units
    model, (symbol, unit, coordinate, _) = Model(law.model.desk, solution.turn.given, solution.link), law.drive_symbols
    own = float(np.sum([curve.values[0] for curve in model.effort_curves()]))
    loads = Quantity(model.effort(RESISTING), own, effort_unit)
    inertia = Quantity(model.inertia("Σ"), at(law.inertia), inertia_unit)
    force, driving = (
        Quantity(symbol, at(solution.run.driving), unit),
        Quantity(model.effort(DRIVING), at(law.driving), effort_unit),
    )
    ratio = Quantity(
        f"{coordinate}_{{q}}",
        1 / at(law.rate),
        ""
        if solution.turn.sliding == model.reference.sliding
        else "cycle.rad_m"
        if model.reference.sliding
        else Unit.METRE,
    )
    total = Quantity(model.effort("Σ"), driving.value + at(law.loads), effort_unit)
    start, work = (
        Quantity("T_{0}", float(solution.run.energy[0]), Unit.JOULE),
        Quantity("A_{Σ}", at(law.work), Unit.JOULE),
    )
    speed = Quantity(letters.speed, at(law.speed), speed_unit)
    slope = Quantity(f"{letters.inertia}'", at(law.inertia_slope))
    other = solution.link != solution.turn.mechanism.drive.link
    first = (
        Quantity(f"{letters.inertia}_{{0}}", float(law.inertia[0]))
        * Quantity(letters.speed[0] + "_{0}", float(law.speed[0])) ** 2
        / 2
    )
    return model.worked_sums(loads, inertia) | {
        "force": force,
        "ratio": ratio if other else None,
        "driving": worked(driving, force * ratio) if other else str(driving),
        "total": worked(total, driving + Quantity(loads.symbol, at(law.loads))),
        "start": worked(start, first) if start.value else "",
        "work": work,
        "lines": [
            worked(speed, call("sqrt", 2 * (start + work if start.value else work) / inertia)),
            worked(
                Quantity(letters.acceleration, at(law.acceleration), rate_unit),
                (total - speed**2 * slope / 2) / inertia,
            ),
        ],
        "signed": at_given(law),
    }


def motion_context(law: Law) -> Context:
    solution, model = law.solution, law.model
    symbol, _, coordinate, _ = law.drive_symbols
    return headline(law) | {
        "turn": turn_context(model.desk, solution.turn),
        "cylinder": bool(solution.turn.mechanism.driven_slide),
        "ends": ends(law),
        "start_speed": start_speed(law),
        "link": solution.link,
        "sliding": model.reference.sliding,
        "sense": rotation_word(model.reference.sense),
        "letters": model.letters,
        "symbols": {
            "loads": model.effort(RESISTING),
            "driving": model.effort(DRIVING),
            "total": model.effort("Σ"),
            "inertia": model.inertia("Σ"),
        },
        "force": symbol,
        "gone": coordinate,
        "position": law.given,
        "held": any(row.holding is not None for row in solution.rows),
        "unknown": _unknown(law),
        "motor": _motor(law),
        "here": _given_position(law),
    }

"""The gridded graphs of steady motion: from the loads to Mertsalov's construction and the crank's acceleration."""

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.cycle.figures.grids import Abscissa, Curve, Plot
from sheetgen.topics.cycle.model import REDUCED, Model
from sheetgen.topics.flywheel.naming import DRAG, FIRST_ENERGY, SECOND_ENERGY, SWING, VARIABLE, indexed, names_of
from sheetgen.topics.flywheel.solution import FlywheelSolution


def steady_plots(desk: Desk, solution: FlywheelSolution) -> list[Plot]:
    model, words, names = Model(desk, solution.turn.fine), desk.words, names_of(solution)
    steady, reduced, running = solution.steady, solution.reduced, solution.steady.asked
    parts = model.effort_curves() + [Curve(DRAG, -solution.drag)] * bool(solution.brief.drag)
    moments = [
        *parts,
        Curve(names.shaft_moment, running.drive),
        Curve(model.effort("Σ"), reduced.moment + running.drive, main=True),
    ]
    inertias = [*model.inertia_curves(solution.turn.mechanism.drive.link), Curve(VARIABLE, reduced.inertia, main=True)]
    works = [
        Curve(names.load_work, reduced.work),
        Curve(names.shaft_work, running.drive_work),
        Curve("A_{Σ}", running.energy, main=True),
    ]
    energies, swing = [Curve("ΔT", running.energy, main=True)], ""
    if solution.brief.mertsalov:
        second = Curve(SECOND_ENERGY, running.energy - running.first_energy)
        energies, swing = (
            [Curve("ΔT", running.energy), second, Curve(FIRST_ENERGY, running.first_energy, main=True)],
            SWING,
        )
    speed, mean = (
        Curve(names.omega, steady.speed(reduced), main=True),
        Quantity(indexed("ω", "mean"), running.mean, Unit.OMEGA),
    )
    return [
        *model.load_plots(),
        *model.transfer_plots(),
        Plot("moments", words("cycle.law.moments"), "M" + REDUCED, Unit.MOMENT, moments),
        Plot("works", words("cycle.law.works"), "A", Unit.JOULE, works),
        Plot("energy", words("flywheel.sheet.kinetic"), "ΔT", Unit.JOULE, energies, swing=swing),
        Plot("inertias", words("cycle.law.inertias"), "J" + REDUCED, Unit.INERTIA, inertias),
        Plot("speed", words("cycle.law.omega"), names.omega, Unit.OMEGA, [speed], from_zero=False, levels=[mean]),
        Plot(
            "acceleration",
            words("cycle.law.epsilon"),
            names.epsilon,
            Unit.EPSILON,
            [Curve(names.epsilon, steady.acceleration(reduced), main=True)],
        ),
    ]


def fluctuation_plot(desk: Desk, solution: FlywheelSolution) -> tuple[Plot, Abscissa]:
    """δ against the flywheel, up to about four times the δ that the machine has."""
    steady, symbol = solution.steady, indexed("J", "flywheel")
    whole = steady.constant + float(solution.reduced.inertia.mean())
    least = max(whole / 4 - (whole - steady.flywheel), 0.0)
    start = whole - steady.flywheel + least
    flywheels = np.geomspace(start, start + steady.flywheel - least + 1.5 * whole, 33) - start + least
    deltas = np.array([solution.fluctuation_with(float(flywheel)) for flywheel in flywheels])
    plot = Plot(
        "fluctuation",
        desk.words("flywheel.sheet.fluctuation"),
        "δ",
        "",
        [Curve("δ", deltas, main=True)],
        levels=[Quantity("δ", steady.actual.delta)],
    )
    return plot, Abscissa(symbol, Unit.INERTIA, flywheels, steady.flywheel, from_zero=True)

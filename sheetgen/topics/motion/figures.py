"""The graphs of unsteady motion, for the link that the machine is reduced to."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheetgen.base.units import Unit, rpm_of
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.cycle.figures.grids import Abscissa, Curve, Plot
from sheetgen.topics.cycle.model import REDUCED, Model
from sheetgen.topics.cycle.turn import running_integral
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.topics.motion.solution import MotionSolution

DRIVING, RESISTING = r"\word{flywheel.driving}", r"\word{flywheel.resisting}"
NEARLY = 0.99
"""The share of the travel that an endless motion is timed to."""
_PLOTTED = 0.999


@dataclass(frozen=True)
class Law:
    """The solution as the model's link has it, at the points of the solution's sample."""

    solution: MotionSolution
    model: Model

    @property
    def rate(self) -> Scalars:
        return self.model.reference.rate

    @property
    def driving(self) -> Scalars:
        return self.solution.run.driving / self.rate

    @property
    def loads(self) -> Scalars:
        return self.solution.run.reduced.moment / self.rate

    @property
    def inertia(self) -> Scalars:
        return self.solution.run.inertia / self.rate**2

    @property
    def inertia_slope(self) -> Scalars:
        run = self.solution.run
        return (run.reduced.inertia_slope - 2 * run.inertia * self.model.reference.bend / self.rate) / self.rate**3

    @cached_property
    def work(self) -> Scalars:
        """Of all the forces; past a stop, that which they would do."""
        run = self.solution.run
        return np.where(np.isnan(run.energy), running_integral(run.surplus, run.turned), run.energy - run.energy[0])

    @property
    def speed(self) -> Scalars:
        return self.solution.run.speed * self.rate

    @property
    def acceleration(self) -> Scalars:
        run = self.solution.run
        return run.acceleration * self.rate + run.speed**2 * self.model.reference.bend

    @cached_property
    def time(self) -> Scalars:
        """NaN where it is too long to plot."""
        run = self.solution.run
        return np.where(run.endless & (run.turned > _PLOTTED * run.turned[-1]), np.nan, run.time)

    @property
    def drive_symbols(self) -> tuple[str, Unit, str, Unit]:
        """The drive's own force with its unit, and its coordinate from the start with its unit."""
        drive = self.solution.turn.mechanism.drive
        own = self.solution.link == drive.link
        if drive.sliding:
            return f"F_{{{DRIVING}}}", Unit.NEWTON, "q" if own else "s", Unit.METRE
        return f"M_{{{DRIVING}}}", Unit.MOMENT, "φ" if own else "ψ", Unit.DEGREE

    @property
    def given(self) -> Quantity:
        letters = self.model.letters
        gone = self.solution.at_given(self.model.reference.shown)
        return Quantity(f"{letters.coordinate}^{{*}}", round(gone, 9), letters.units[0])

    @property
    def abscissa(self) -> Abscissa:
        letters = self.model.letters
        return Abscissa(letters.coordinate, letters.units[0], self.model.reference.shown, self.given.value)

    def peak(self, order: int, name: str = "max") -> Quantity:
        """Of the speed (1) or the acceleration (2)."""
        letters = self.model.letters
        letter, _, index = (letters.speed, letters.acceleration)[order - 1].partition("_")
        values = (self.speed, self.acceleration)[order - 1]
        value = float(np.nanmax(values) if name == "max" else np.nanmin(values))
        return Quantity(rf"{letter}_{{{index.strip('{}')}\,\text{{{name}}}}}", value, letters.units[order])


def plots(law: Law) -> list[Plot]:
    model, run, words = law.model, law.solution.run, law.model.desk.words
    letters, sliding = model.letters, model.reference.sliding
    _, speed_unit, rate_unit, effort_unit, inertia_unit = letters.units
    carried = list(model.carried_curves())
    efforts = [
        *model.effort_curves(),
        *(weight for weight, _ in carried if weight.values.any()),
        Curve(model.effort(DRIVING), law.driving),
        Curve(model.effort("Σ"), law.driving + law.loads, main=True),
    ]
    inertias = [
        *model.inertia_curves(),
        *(own for _, own in carried),
        Curve(model.inertia("Σ"), law.inertia, main=True),
    ]
    if (
        model.reference.link == law.solution.turn.mechanism.drive.link
        and run.reduced.crank_inertia > 2 * run.reduced.inertia.max() > 0
    ):
        # Beside a flywheel the other links would not be seen.
        rest = Curve(
            f"{model.inertia('Σ')} - {model.inertia(str(model.reference.link))}", run.reduced.inertia, main=True
        )
        inertias = [*model.inertia_curves(model.reference.link), rest]
    speed, known = Curve(letters.speed, law.speed, main=True), np.isfinite(law.time)
    given = law.solution.at_given(law.time)
    in_time = Abscissa("t", Unit.SECOND, law.time[known], given if np.isfinite(given) else None)
    titles = ["cycle.sheet.velocity", "cycle.sheet.acceleration", "cycle.law.forces", "cycle.law.masses"]
    titles = list(
        map(
            words,
            titles if sliding else ["cycle.law.omega", "cycle.law.epsilon", "cycle.law.moments", "cycle.law.inertias"],
        )
    )
    whole = [Quantity(r"t_{\word{motion.whole}}", float(run.time[run.last]), Unit.SECOND)] * (not run.endless)
    return [
        _drive_plot(law),
        *model.load_plots(),
        *model.transfer_plots(),
        Plot("inertias", titles[3], letters.inertia + REDUCED, inertia_unit, inertias),
        Plot("moments", titles[2], letters.effort + REDUCED, effort_unit, efforts),
        Plot("works", words("motion.sheet.work"), "A_{Σ}", Unit.JOULE, [Curve("A_{Σ}", law.work, main=True)]),
        Plot("speed", titles[0], letters.speed, speed_unit, [speed], levels=[law.peak(1)]),
        Plot(
            "acceleration",
            titles[1],
            letters.acceleration,
            rate_unit,
            [Curve(letters.acceleration, law.acceleration, main=True)],
        ),
        Plot("time", words("motion.sheet.time"), "t", Unit.SECOND, [Curve("t", law.time, main=True)], levels=whole),
        Plot(
            "speed_in_time",
            words("motion.sheet.speed_in_time"),
            letters.speed,
            speed_unit,
            [Curve(letters.speed, law.speed[known], main=True)],
            in_time,
        ),
    ]


def _drive_plot(law: Law) -> Plot:
    """The driving force against the drive's own travel; or the motor's characteristic, with the part in use."""
    solution, words = law.solution, law.model.desk.words
    if not (motor := solution.motor):
        symbol, unit, coordinate, length = law.drive_symbols
        gone = Abscissa(coordinate, length, solution.sample.degrees, float(solution.turn.given.degrees[0]))
        title = words("motion.sheet.force" if solution.turn.sliding else "motion.sheet.moment")
        return Plot("driving", title, symbol, unit, [Curve(symbol, solution.run.driving, main=True)], gone)
    used, symbol = solution.run.speed * motor.ratio, r"M_{\word{flywheel.motor}}"
    speeds = np.union1d(np.linspace(0, max(motor.idle, used.max()), 400), [used.min(), used.max()])
    torque = motor.torque(speeds)
    curves = [
        Curve("", torque),
        Curve("", np.where((speeds >= used.min()) & (speeds <= used.max()), torque, np.nan), main=True),
    ]
    rpm = Abscissa("n", Unit.RPM, speeds * rpm_of(1.0), rpm_of(solution.at_given(used)))
    return Plot("driving", words("flywheel.sheet.motor"), symbol, Unit.MOMENT, curves, rpm)

"""The steps that the belt and the friction drive have in common."""

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Expression, Quantity
from sheetgen.topics.drives.steps import MEGAPASCAL, Working
from sheetgen.topics.drives.traction import Duty, Running

GIVEN = ("radius1", "radius2", "omega1", "load", "friction", "journal1", "journal2", "journal_friction", "allowed")
RESULTS = (
    "pull",
    "reaction",
    "reaction1",
    "reaction2",
    "driving",
    "omega2",
    "ratio",
    "power1",
    "power2",
    "efficiency",
    "margin",
    "most_load",
)


def state_duty(work: Working, duty: Duty, length_unit: str) -> None:
    factor = 1e3 if length_unit == Unit.MILLIMETRE else 1.0
    for number, (radius, journal) in enumerate(zip(duty.radii, duty.journals, strict=True), 1):
        work.state(f"radius{number}", f"R_{number}", radius * factor, length_unit, 6)
        if duty.journal_friction:
            work.state(f"journal{number}", f"r_{number}", journal * factor, length_unit, 6)
    if duty.journal_friction:
        work.state("journal_friction", r"f_{\word{drives.journal}}", duty.journal_friction)
    if duty.allowed_stress is not None:
        work.state("allowed", "[σ]", duty.allowed_stress / 1e6, MEGAPASCAL)
    work.state("omega1", "ω_1", abs(duty.omega), Unit.OMEGA)
    work.state("load", "M_2", duty.moment, Unit.MOMENT, 6)
    work.state("friction", "f", duty.friction)
    work.state("wanted", "β", duty.wanted_margin)


def moments(work: Working, running: Running, arms: tuple[Quantity, Quantity], *reactions: Expression) -> None:
    """`reactions` are in terms of the stated `pull`: one load for both shafts, or the driving one's and the other's."""
    shafts, pull = running.shafts, work["pull"]
    names = ("reaction1", "reaction2") if len(reactions) == 2 else ("reaction", "reaction")
    for shaft, name in enumerate(names):
        work.state(
            name, f"Q_{shaft + 1}" if len(reactions) == 2 else "Q", shafts.reaction(running.pull, shaft), Unit.NEWTON
        )

    def show_reactions() -> None:
        for name, reaction in zip(names, reactions, strict=False):
            work.show(name, reaction)

    work.begin("pull")
    if shafts.duty.journal_friction:
        show_reactions()
        first, second = (
            work.derive(
                f"idle{n}",
                f"M_{{0{n}}}",
                moment,
                Unit.MOMENT,
                work["journal_friction"]
                * work[names[n - 1]]
                * Quantity(f"r_{n}", shafts.duty.journals[n - 1], digits=6),
            )
            for n, moment in enumerate(shafts.journal_moments(running.pull), 1)
        )
        work.show("pull", (work["load"] + second) / arms[1])
        driving = pull * arms[0] + first
    else:
        work.show("pull", work["load"] / arms[1])
        show_reactions()
        driving = pull * arms[0]
    work.begin("driving")
    work.derive("driving", "M_1", running.driving_moment, Unit.MOMENT, driving)
    work.state("most_load", r"M_{2\,\max}", running.most_load, Unit.MOMENT)


def powers(work: Working, running: Running, ratio: Expression) -> None:
    work.begin("speed")
    work.derive("ratio", "u", running.ratio, "", ratio, 5)
    omega = work.derive("omega2", "ω_2", running.speeds[1], Unit.OMEGA, work["omega1"] / work["ratio"])
    work.begin("power")
    spent = work.derive("power1", "P_1", running.powers[0], Unit.WATT, work["driving"] * work["omega1"])
    useful = work.derive("power2", "P_2", running.powers[1], Unit.WATT, work["load"] * omega)
    work.derive("efficiency", "η", running.efficiency, "", useful / spent)

"""Two wheels on journals, one turning the other by friction: directly, or through a belt."""

import math
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.drives.reading import Pair, read_journals, read_pair, read_speed
from sheetgen.variant.section import Section

USUAL_MARGIN = 1.5
SCANT_MARGIN = 1.2
LEAST_MARGIN = 0.95
"""No coefficient of friction is known to 5 %, so a margin down to this is on the verge and not yet a refusal."""


@dataclass(frozen=True)
class Duty:
    topic: str
    radii: Pair
    omega: float
    """Of the driving wheel, signed."""
    moment: float
    """The load on the driven wheel."""
    friction: float
    journals: Pair
    journal_friction: float
    allowed_stress: float | None
    set_by: str
    """Which key says how hard the drive is tightened: `stress`, `force` or `grip_margin`."""
    setting: float

    @property
    def wanted_margin(self) -> float:
        return self.setting if self.set_by == "grip_margin" else USUAL_MARGIN


def read_duty(section: Section) -> Duty:
    radii = read_pair(section, "radii")
    set_by = section.which("stress")
    return Duty(
        topic=section.path,
        radii=radii,
        omega=read_speed(section),
        moment=section.number("moment"),
        friction=section.number("friction"),
        journals=read_journals(section, radii),
        journal_friction=section.number("journal_friction"),
        allowed_stress=section.optional("allowed_stress"),
        set_by=set_by,
        setting=section.number(set_by),
    )


@dataclass(frozen=True)
class Shafts:
    """The statics of both wheels, as functions of the `pull`: the tangential force that passes between them."""

    duty: Duty
    arms: Pair
    """Of the pull about each axis."""
    pressing: float
    """The load on each shaft along the line of centres."""
    sideways: float
    """The share of the pull that loads a shaft across that line."""

    radial: Pair = (1.0, 1.0)
    """The share of the pressing that acts across each shaft: on a cone, the rest is thrust."""

    def reaction(self, pull: float, shaft: int = 1) -> float:
        """Across the driving shaft (0) or the driven one."""
        return math.hypot(self.pressing * self.radial[shaft], self.sideways * pull)

    def journal_moments(self, pull: float) -> Pair:
        first, second = (self.duty.journal_friction * self.duty.journals[i] * self.reaction(pull, i) for i in (0, 1))
        return first, second

    def driving_moment(self, pull: float) -> float:
        return pull * self.arms[0] + self.journal_moments(pull)[0]

    def load(self, pull: float) -> float:
        return pull * self.arms[1] - self.journal_moments(pull)[1]

    def pull(self, load: float) -> float:
        """The inverse of `load`: the greater root of a quadratic."""
        circle, arm = self.duty.journal_friction * self.duty.journals[1], self.arms[1]
        leading = arm**2 - (circle * self.sideways) ** 2
        across = self.pressing * self.radial[1]
        return (load * arm + circle * math.sqrt(leading * across**2 + (load * self.sideways) ** 2)) / leading


def pull_in_proportion(duty: Duty, load: float, arm: float, reaction_per_pull: float) -> float:
    """The pull when the drive is tightened in step with it. Refuses where tightening adds more loss than grip."""
    useful = arm - duty.journal_friction * duty.journals[1] * reaction_per_pull
    if useful <= 0:
        raise InputError("drives.error.journals_lock", f"{duty.topic}.journal_friction")
    return load / useful


@dataclass(frozen=True)
class Running:
    """Steady running under one load."""

    shafts: Shafts
    pull: float
    most_pull: float
    """At which the drive slips bodily."""
    creep: float = 0.0
    """The share of the driving rim's speed that the driven rim loses."""

    @property
    def load(self) -> float:
        return self.shafts.load(self.pull)

    @property
    def most_load(self) -> float:
        return self.shafts.load(self.most_pull)

    @property
    def driving_moment(self) -> float:
        return self.shafts.driving_moment(self.pull)

    @property
    def margin(self) -> float:
        return self.most_pull / self.pull

    @property
    def ratio(self) -> float:
        return self.shafts.arms[1] / self.shafts.arms[0] / (1 - self.creep)

    @property
    def speeds(self) -> Pair:
        return abs(self.shafts.duty.omega), abs(self.shafts.duty.omega) / self.ratio

    @property
    def powers(self) -> Pair:
        return self.driving_moment * self.speeds[0], self.load * self.speeds[1]

    @property
    def efficiency(self) -> float:
        return self.powers[1] / self.powers[0]

    def results(self, reverses: bool) -> dict[str, Any]:
        omega, sense = self.shafts.duty.omega, -1 if reverses else 1
        return {
            "omega": [omega, sense * omega / self.ratio],
            "ratio": sense * self.ratio,
            "tangential_force": self.pull,
            "shaft_load": self.shafts.reaction(self.pull),
            "moments": [self.driving_moment, self.load],
            "journal_moments": list(self.shafts.journal_moments(self.pull)),
            "powers": list(self.powers),
            "efficiency": self.efficiency,
            "grip_margin": self.margin,
            "max_moment": self.most_load,
        }

    def curve_point(self) -> dict[str, float]:
        return {"moment": self.load, "efficiency": self.efficiency, "grip_margin": self.margin}


def load_steps(running: Running, count: int = 10) -> list[float]:
    """Equal steps up to the load at which the drive slips."""
    return [running.most_load * step / count for step in range(1, count + 1)]


def require_grip(shafts: Shafts, most_pull: float, slack_at: float = math.inf) -> None:
    """`slack_at` is the pull at which a belt's slack branch hangs loose."""
    most, duty = shafts.load(most_pull), shafts.duty
    if most <= 0:
        raise InputError("drives.error.journals_lock", f"{duty.topic}.journal_friction")
    pull = shafts.pull(duty.moment)
    if (margin := most_pull / pull) < LEAST_MARGIN or pull >= slack_at:
        raise InputError("drives.error.slips", f"{duty.topic}.moment", margin=margin, most=most, key=duty.set_by)


def cautions(running: Running, stress: float) -> tuple[Message, ...]:
    topic, allowed = running.shafts.duty.topic, running.shafts.duty.allowed_stress
    drive, found = Message(f"{topic}.subject"), []
    margin = round(running.margin, 9)
    if margin < SCANT_MARGIN:
        phrase = "drives.warning.verge" if margin < 1 else "drives.warning.scant"
        found.append(Message(phrase, drive=drive, margin=margin, most=running.most_load, usual=SCANT_MARGIN))
    if allowed is not None and stress > allowed * (1 + 1e-9):
        found.append(Message(f"{topic}.warning.stress", stress=stress / 1e6, allowed=allowed / 1e6))
    return tuple(found)

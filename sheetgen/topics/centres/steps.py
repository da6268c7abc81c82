"""The construction and its arithmetic, link by link, as the sheet and the note show them."""

import math
import re
from dataclasses import dataclass, field
from functools import cached_property

from sheetgen.base.geometry import dot
from sheetgen.base.units import Unit
from sheetgen.base.words import rotation_word
from sheetgen.formula.calculation import Expression, Quantity, call, worked
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.centres.kennedy import Centre
from sheetgen.topics.centres.rates import Rate
from sheetgen.topics.centres.solution import CentresSolution
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.steps.notation import Notation


@dataclass(frozen=True)
class Names:
    notation: Notation

    @cached_property
    def letter(self) -> str:
        """P, unless the user's points have taken it."""
        names = self.notation.posture.mechanism.carriers
        return next((c for c in "PQZ" if not any(re.fullmatch(rf"{c}_?[0-9]+", name) for name in names)), "Ω")

    def symbol(self, centre: Centre) -> str:
        """P₂ is the centre of link 2 about the frame, and P₂₄ that of links 2 and 4."""
        comma = "," if max(self.notation.posture.mechanism.links) > 9 else ""
        return f"{self.letter}_{{{comma.join(str(link) for link in centre.links if link != FRAME)}}}"

    def spoken(self, centre: Centre) -> str:
        return name_markup(centre.pin) if centre.pin else self.symbol(centre)

    def line(self, ends: tuple[Centre, Centre]) -> dict[str, str]:
        """The kind of a construction line, a key under `[line]` in centres.toml, and what fills its phrase."""
        first, second = sorted(ends, key=lambda end: (end.place is None, end.slide is not None))
        through = {"point": self.spoken(first)}
        if second.slide:
            return through | {"kind": "normal", "guide": self.notation.guides[second.slide].name}
        return through | {"kind": "towards" if second.place is None else "through", "other": self.spoken(second)}


@dataclass(frozen=True)
class Located:
    symbol: str
    links: tuple[int, int]
    lines: list[dict[str, str]]
    """Only one, if the other is the line at infinity."""
    same_as: str
    """Set instead of `lines` where it coincides with two known centres."""
    infinite: bool
    by_velocities: bool
    """Whether both lines are perpendiculars to the velocities of the link's own hinges."""


@dataclass
class LinkStep:
    link: int
    kind: str
    """`driving`, `turning`, `together`, `translating` or `projected`."""
    centre: str
    given_by: str
    """`pin` or `slide`; empty where the centre is constructed."""
    located: list[Located]
    neighbour: int = 0
    joint: str = ""
    sense: str = ""
    distances: dict[str, Quantity] = field(default_factory=dict)
    motion: list[str] = field(default_factory=list)
    points: list[str] = field(default_factory=list)


def link_steps(solution: CentresSolution, names: Names) -> list[LinkStep]:
    working = _Working(solution, names)
    return [working.step(rate) for rate in solution.rates.values()]


class _Working:
    def __init__(self, solution: CentresSolution, names: Names) -> None:
        self.rates, self.posture, self.names = solution.rates, solution.posture, names
        self.located: set[Centre] = set()
        self.measured: set[str] = set()
        self.done = set(self.posture.mechanism.links[FRAME].points)

    def step(self, rate: Rate) -> LinkStep:
        centre, joint = rate.centre, rate.joint
        fresh = dict.fromkeys(c for c in (*centre.history, *(joint.history if joint else ())) if c not in self.located)
        self.located.update(fresh)
        given_by = "pin" if centre.pin else "slide" if centre.slide else "" if centre.lines else "wheel"
        step = LinkStep(rate.link, "driving", self.names.spoken(centre), given_by, [self._located(c) for c in fresh])
        if _omega(rate).number != "0":
            step.sense = rotation_word(rate.omega)
        if joint:
            step.neighbour, step.joint = rate.neighbour, self.names.spoken(joint)
            self._transfer(step, rate, joint)
        for name in self.posture.mechanism.links[rate.link].points:
            if name not in self.done:
                self.done.add(name)
                speed, formula = self._speed(step, rate, name_markup(name), self.posture.point(name))
                step.points.append(worked(speed, formula))
        return step

    def _located(self, centre: Centre) -> Located:
        names, crossed = self.names, len(centre.lines) == 2
        return Located(
            names.symbol(centre),
            centre.links,
            [names.line(line) for line in centre.lines if crossed and any(end.place is not None for end in line)],
            "" if crossed else names.spoken(min(centre.lines[0], key=lambda end: not end.pin)),
            centre.place is None,
            FRAME in centre.links and crossed and all(end.pin for _, end in centre.lines),
        )

    def _distance(self, step: LinkStep, rate: Rate, point: str, place: complex) -> Quantity:
        assert rate.centre.place is not None
        distance = Quantity(point + self.names.spoken(rate.centre), abs(place - rate.centre.place), Unit.METRE)
        if distance.symbol not in self.measured:
            self.measured.add(distance.symbol)
            step.distances[distance.symbol] = distance
        return distance

    def _translation(self, rate: Rate) -> Quantity:
        return Quantity(f"v_{{{rate.link}}}", abs(rate.translation), Unit.VELOCITY)

    def _speed(self, step: LinkStep, rate: Rate, point: str, place: complex) -> tuple[Quantity, Expression]:
        speed = Quantity(f"v_{{{point}}}", abs(rate.velocity(place)), Unit.VELOCITY)
        if rate.centre.place is None:
            return speed, self._translation(rate)
        return speed, _omega(rate) * self._distance(step, rate, point, place)

    def _transfer(self, step: LinkStep, rate: Rate, joint: Centre) -> None:
        known, turns = self.rates[rate.neighbour], rate.centre.place is not None
        if joint.place is None and turns:
            step.kind = "together"
            step.motion.append(worked(_omega(rate), _omega(known)))
        elif joint.place is None:
            step.kind = "projected"
            before, after = (_inclination(own, joint) for own in (known, rate))
            step.distances = {angle.symbol: angle for angle in (before, after)}
            formula = self._translation(known) * call("cos", before) / call("cos", after)
            step.motion.append(worked(self._translation(rate), formula))
        else:
            step.kind = "turning" if turns else "translating"
            speed = Quantity(f"v_{{{step.joint}}}", abs(known.velocity(joint.place)), Unit.VELOCITY)
            if not joint.pin:
                step.motion.append(worked(*self._speed(step, known, step.joint, joint.place)))
            if turns:
                step.motion.append(worked(_omega(rate), speed / self._distance(step, rate, step.joint, joint.place)))
            else:
                step.motion.append(worked(self._translation(rate), speed))


def _omega(rate: Rate) -> Quantity:
    return Quantity(f"ω_{{{rate.link}}}", abs(rate.omega), Unit.OMEGA)


def _inclination(rate: Rate, joint: Centre) -> Quantity:
    """Of a translating link's path to the normal of the sliding."""
    path = rate.translation / abs(rate.translation) if rate.translation else 1j * rate.centre.direction
    cosine = min(1.0, abs(dot(path, joint.direction)))
    return Quantity(f"α_{{{rate.link}}}", math.degrees(math.acos(cosine)), Unit.DEGREE)

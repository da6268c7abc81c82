"""The one-link dynamic model in symbols, graphs and worked sums: what steady and unsteady motion share."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Context, Desk
from sheetgen.formula.calculation import Expression, Quantity, call, signed_sum, worked
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.cycle.figures.grids import Curve, Plot
from sheetgen.topics.cycle.naming import load_symbols, notation_of
from sheetgen.topics.cycle.reduction import Reference, inertia_parts, moment_parts, reference
from sheetgen.topics.cycle.turn import Sample, Turn
from sheetgen.topics.linkage.load_laws import ByIndicator
from sheetgen.topics.linkage.loads import AppliedForce, Cause
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.poses import Scalars, crosses, dots
from sheetgen.topics.linkage.steps.actions import named_loads
from sheetgen.topics.linkage.steps.assignment import inertia_of, mass_of

REDUCED = r"^{\word{flywheel.reduced}}"
_MOST_CURVES, _MOST_CARRIED = 5, 2


@dataclass(frozen=True)
class Letters:
    """Of the model. Its motion is positive, so a link that goes the negative way does not lend it its number."""

    coordinate: str
    speed: str
    acceleration: str
    effort: str
    inertia: str
    units: tuple[Unit, Unit, Unit, Unit, Unit]
    """Of each of those."""


def letters_of(own: Reference) -> Letters:
    if own.sliding:
        units = (Unit.METRE, Unit.VELOCITY, Unit.ACCELERATION, Unit.NEWTON, Unit.KILOGRAM)
        return Letters("q", "v", "a", "F", "m", units)
    index = f"_{{{own.link}}}" if own.sense > 0 else ""
    return Letters(
        "φ", "ω" + index, "ε" + index, "M", "J", (Unit.DEGREE, Unit.OMEGA, Unit.EPSILON, Unit.MOMENT, Unit.INERTIA)
    )


@dataclass(frozen=True)
class Model:
    """The machine at the points of a sample, reduced to `link`."""

    desk: Desk
    sample: Sample
    link: int | None = None

    @cached_property
    def reference(self) -> Reference:
        return reference(self.sample, self.link)

    @cached_property
    def letters(self) -> Letters:
        return letters_of(self.reference)

    def effort(self, index: str) -> str:
        return f"{self.letters.effort}_{{{index}}}{REDUCED}"

    def inertia(self, index: str) -> str:
        return f"{self.letters.inertia}_{{{index}}}{REDUCED}"

    def point_rate(self, link: int, point: str) -> np.ndarray:
        motion = self.sample.motion
        first = motion.links[link].first_at(motion.position(link, point))
        return first * self.sample.turn.course.sense / self.reference.rate

    def link_rate(self, link: int) -> Scalars:
        return self.sample.motion.links[link].first.turn * self.sample.turn.course.sense / self.reference.rate

    @property
    def _rate_units(self) -> tuple[str, str]:
        return ("", "cycle.rad_m") if self.reference.sliding else (Unit.METRE, "")

    def effort_curves(self) -> list[Curve]:
        """Each load and weight; if there are many, the weights together, and then the loads too."""
        loads, notation = self.sample.external_loads, notation_of(self.sample.turn, classic=self.desk.classic)
        named = zip(loads, named_loads(loads, notation), moment_parts(self.sample), strict=True)
        parts = [
            (load.cause is Cause.WEIGHT, action.symbol, part / self.reference.rate) for load, action, part in named
        ]
        largest = max((np.abs(values).max() for *_, values in parts), default=0.0)
        parts = [part for part in parts if np.abs(part[2]).max() > 1e-9 * largest]
        weights, given = (
            [Curve(self.effort(s.letter + s.lower + s.upper), values) for heavy, s, values in parts if heavy is wanted]
            for wanted in (True, False)
        )
        for curves, letter in ((weights, "G"), (given, "F")):
            if len(weights) + len(given) > _MOST_CURVES - 1 and len(curves) > 1:
                curves[:] = [Curve(self.effort(letter), np.sum([curve.values for curve in curves], axis=0))]
        return given + weights

    def inertia_curves(self, without: int | None = None) -> list[Curve]:
        parts = {link: values / self.reference.rate**2 for link, (values, _) in inertia_parts(self.sample).items()}
        largest = sorted((n for n in parts if n != without and parts[n].max() > 0), key=lambda n: -parts[n].max())
        return [Curve(self.inertia(str(link)), parts[link]) for link in sorted(largest[:_MOST_CURVES])]

    def carried_curves(self) -> Iterator[tuple[Curve, Curve]]:
        """For each point mass, its shares of its link's weight and inertia, which the link's own curves include."""
        mechanism = self.sample.turn.mechanism
        carried = [(link.number, *each) for link in mechanism.moving if link.body for each in link.body.carried.items()]
        for link, point, mass in carried[:_MOST_CARRIED]:
            rate, index = self.point_rate(link, point), f"{link}({name_markup(point)})"
            weight = Curve(self.effort(f"G{index}"), -mass * mechanism.gravity * rate.imag)
            yield weight, Curve(self.inertia(index), mass * dots(rate, rate))

    def _point_curves(self) -> Iterator[Curve]:
        """Of the points that are loaded, then of the centres of mass: along a straight path, or else by x and y."""
        mechanism = self.sample.turn.mechanism
        places = [(load.link, load.point) for load in mechanism.loads if not (load.moment or load.resisting_moment)]
        places += [(link.number, link.centre) for link in sorted(mechanism.moving, key=lambda k: -k.mass) if link.mass]
        seen: list[np.ndarray] = []
        for link, point in places:
            rate, name = self.point_rate(link, point), "q" + name_markup(point)
            longest = rate[np.abs(rate).argmax()]
            if abs(longest) < 1e-9 * mechanism.size or any(np.allclose(rate, other) for other in seen):
                continue
            seen.append(rate)
            along = np.full_like(rate, longest / abs(longest) * (1 if longest.real + 1e-6 * longest.imag > 0 else -1))
            if np.abs(crosses(rate, along)).max() < 1e-7 * abs(longest):
                yield Curve(f"v_{{{name}}}", dots(rate, along), main=True)
            else:
                yield from (Curve(f"v_{{{name}y}}", rate.imag), Curve(f"v_{{{name}x}}", rate.real))

    def transfer_plots(self) -> list[Plot]:
        words, links = self.desk.words, self.sample.turn.mechanism.moving
        own = None if self.reference.sliding else self.reference.link
        turning = [Curve(f"ω_{{q{k.number}}}", self.link_rate(k.number), main=True) for k in links if k.number != own]
        distinct: list[Curve] = []
        for curve in turning:
            if np.abs(curve.values).max() > 1e-7 and not any(np.allclose(curve.values, c.values) for c in distinct):
                distinct.append(curve)
        # Where there are too many, those along x go first: weights do no work along it.
        points = sorted(self._point_curves(), key=lambda curve: not curve.main and curve.symbol.endswith("x}"))
        points = points[: _MOST_CURVES - (self.sample.turn.turns > 1)]
        plots = [
            Plot("point_rates", words("cycle.law.point_rates"), "v_{q}", self._rate_units[0], points),
            Plot("link_rates", words("cycle.law.link_rates"), "ω_{q}", self._rate_units[1], distinct[:_MOST_CURVES]),
        ]
        return [plot for plot in plots if plot.curves]

    def load_plots(self) -> list[Plot]:
        """The loads that vary, forces apart from moments. Gas is positive when it pushes from the head."""
        sample, turn = self.sample, self.sample.turn
        curves: dict[bool, list[Curve]] = {True: [], False: []}
        symbols = load_symbols(turn, notation_of(turn, classic=self.desk.classic))
        for load, variation, listed, named in zip(
            turn.mechanism.loads, turn.variations, sample.given, symbols, strict=True
        ):
            if variation and named:
                size = variation.law.force if isinstance(variation, ByIndicator) else load.moment or load.size
                values = size * variation.factor(sample.motion, sample.angles)
                values = np.append(values[:-1], values[-2])  # The last point begins the next cycle.
                curves[isinstance(listed[0], AppliedForce)].append(Curve(str(named[0]), values, main=True))
        kinds = ((True, "forces", "F", Unit.NEWTON), (False, "couples", "M", Unit.MOMENT))
        title = self.desk.words("cycle.law.loads")
        return [
            Plot(name, title, letter, unit, curves[kind][:_MOST_CURVES])
            for kind, name, letter, unit in kinds
            if curves[kind]
        ]

    def worked_sums(
        self, effort: Quantity, inertia: Quantity, without: int | None = None, less: Sequence[Quantity] = ()
    ) -> Context:
        """At the sample's one position: the transfer functions, and both sums. `less` are further resistances."""
        rates: dict[str, Quantity] = {}

        def of_link(link: int) -> Quantity:
            found = Quantity(f"ω_{{q{link}}}", float(self.link_rate(link)[0]), self._rate_units[1])
            return rates.setdefault(found.symbol, found)

        def of_point(link: int, point: str) -> Quantity:
            found = Quantity(f"v_{{q{name_markup(point)}}}", abs(self.point_rate(link, point)[0]), self._rate_units[0])
            return rates.setdefault(found.symbol, found)

        turn, loads = self.sample.turn, self.sample.external_loads
        notation = notation_of(turn, classic=self.desk.classic, sample=self.sample)
        powers: list[tuple[float, Expression]] = []
        for load, action in zip(loads, named_loads(loads, notation), strict=True):
            if isinstance(load, AppliedForce):
                rate = self.point_rate(load.link, load.point)
                power, whole = float(dots(load.value, rate)[0]), action.size.value * abs(rate[0])
                if abs(power) > 1e-9 * whole and abs(rate[0]) > 1e-9 * turn.mechanism.size:
                    angle = math.degrees(math.acos(min(max(power / whole, -1), 1)))
                    cosine = call(
                        "cos", Quantity(f"α_{{{action.symbol.letter}{action.symbol.lower}}}", angle, Unit.DEGREE)
                    )
                    powers.append((1, action.size * of_point(load.link, load.point) * cosine))
            elif abs(load.value[0] * self.link_rate(load.link)[0]) > 1e-12:
                powers.append((float(load.value[0]), action.size * of_link(load.link)))
        powers += [(-1, each) for each in less]
        energies: list[tuple[float, Expression]] = []
        for link in turn.mechanism.moving:
            if link.number != without:
                if link.mass and link.centre not in turn.mechanism.links[FRAME].points:
                    energies.append((1, mass_of(link) * of_point(link.number, link.centre) ** 2))
                if link.inertia and link.number not in turn.course.structure.translating:
                    energies.append((1, inertia_of(link) * of_link(link.number) ** 2))
        return {
            "moment": worked(effort, signed_sum(powers)) if powers else "",
            "inertia": worked(inertia, signed_sum(energies)) if energies else "",
            "rates": list(rates.values()),
        }


def masses_of(turn: Turn) -> list[Quantity]:
    """For «Дано»."""
    links = turn.mechanism.moving
    return [*(mass_of(link) for link in links if link.mass), *(inertia_of(link) for link in links if link.inertia)]

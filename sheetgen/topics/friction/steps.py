"""The arithmetic of friction as the sheet and the note show it: pair by pair, and then the balance of power."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sheetgen.base.geometry import dot, unit
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Expression, Quantity, call, signed_sum, worked
from sheetgen.formula.symbols import Symbol, name_markup
from sheetgen.topics.friction.contacts import Contact, Guide, Loaded, Pin
from sheetgen.topics.friction.solution import Regime, Running
from sheetgen.topics.linkage.kinematics import Motion
from sheetgen.topics.linkage.steps.actions import Action, Couple
from sheetgen.topics.linkage.steps.notation import Notation

_FRICTION = r"\word{friction.friction}"


@dataclass(frozen=True)
class PairTerms:
    """The quantities of one pair that do not depend on its reaction."""

    contact: Contact
    notation: Notation

    @cached_property
    def index(self) -> str:
        return self.notation.links(*self.contact.pair.links)

    @property
    def point(self) -> str:
        return name_markup(self.contact.pair.point)

    @property
    def links(self) -> str:
        return "–".join(map(self.notation.link, self.contact.pair.links))

    @property
    def reaction(self) -> Symbol:
        return self.notation.reaction(*self.contact.pair.links)

    @property
    def coefficient(self) -> Quantity:
        return Quantity("f", self.contact.coefficient)

    @property
    def angle(self) -> Quantity:
        return Quantity(f"φ_{{{_FRICTION}}}", math.degrees(math.atan(self.contact.coefficient)), Unit.DEGREE)

    @property
    def size(self) -> Quantity:
        if isinstance(self.contact, Pin):
            return Quantity("r", self.contact.radius, Unit.METRE)
        return Quantity("l", self.contact.edges[1] - self.contact.edges[0], Unit.METRE)

    @property
    def circle(self) -> Quantity:
        assert isinstance(self.contact, Pin)
        return Quantity("ρ", self.contact.circle(), Unit.METRE)

    @property
    def slip(self) -> Quantity:
        letter, measure = ("ω", Unit.OMEGA) if isinstance(self.contact, Pin) else ("v", Unit.VELOCITY)
        return Symbol(letter, self.index).of(abs(self.contact.slip), measure)

    def friction(self, loaded: Loaded) -> Quantity:
        letter, measure = ("M", Unit.MOMENT) if isinstance(self.contact, Pin) else ("F", Unit.NEWTON)
        return Symbol(letter, _FRICTION + self.index).of(loaded.friction, measure)

    def loss(self, loaded: Loaded) -> Quantity:
        return Symbol("P", self.index).of(loaded.loss, Unit.WATT)


def coefficients(pairs: Sequence[PairTerms]) -> list[Quantity]:
    """One for all the pairs, or each pair's own."""
    if len({pair.coefficient for pair in pairs}) == 1:
        return [pairs[0].coefficient]
    return [Symbol("f", pair.index).of(pair.contact.coefficient, Unit.NONE) for pair in pairs]


def geometry_lines(pairs: Sequence[PairTerms]) -> list[str]:
    """Each different friction angle and friction circle."""
    angles = [worked(pair.angle, call("arctan", pair.coefficient)) for pair in pairs if pair.contact.coefficient]
    pins = [pair for pair in pairs if isinstance(pair.contact, Pin) and pair.contact.coefficient]
    return list(dict.fromkeys([*angles, *(worked(pin.circle, pin.size * call("sin", pin.angle)) for pin in pins)]))


def pair_context(terms: PairTerms, loaded: Loaded) -> dict[str, object]:
    contact, friction = loaded.contact, terms.friction(loaded)
    reaction = terms.reaction.of(abs(loaded.force), Unit.NEWTON)
    context: dict[str, object] = {"terms": terms, "reaction": reaction, "rubs": terms.loss(loaded).number != "0"}
    context |= {"is_pin": isinstance(contact, Pin), "slips": bool(contact.slip), "tilted": loaded.tilted}
    if isinstance(contact, Guide):
        normal = Symbol("N", terms.index).of(sum(loaded.unknowns), Unit.NEWTON)
        moment = Symbol("M", terms.index).of(loaded.moment, Unit.MOMENT)
        low, high = (Quantity(f"s{m}", edge, Unit.METRE) for m, edge in zip(("'", "''"), contact.edges, strict=True))
        first, second = (Quantity(f"N{m}", n, Unit.NEWTON) for m, n in zip(("'", "''"), loaded.unknowns, strict=True))
        edges = [worked(first, (normal * high - moment) / terms.size), worked(second, normal - first)]
        context |= {"normal": normal, "moment": moment, "ends": (low, high), "edges": edges}
        pressure = call("abs", first) + call("abs", second) if loaded.tilted else call("abs", normal)
        formula = terms.coefficient * pressure
    else:
        formula = reaction * terms.circle
    lines = [worked(friction, formula), worked(terms.loss(loaded), friction * terms.slip)] if contact.slip else []
    return context | {"lines": lines}


@dataclass(frozen=True)
class PowerSteps:
    balancing: Quantity
    frictionless: Quantity
    loads: list[str]
    """The power that each load takes."""
    useful: str
    lost: str
    supplied: str
    check: str
    efficiency: str
    totals: dict[str, Quantity]


def power_steps(
    running: Running, motion: Motion, notation: Notation, pairs: Sequence[PairTerms], loads: Sequence[Action]
) -> PowerSteps:
    useful, lost, supplied = (
        Quantity(rf"P_{{\word{{friction.{word}}}}}", value, Unit.WATT)
        for word, value in (
            ("useful", running.useful_power),
            ("friction", running.friction_power),
            ("input", running.input_power),
        )
    )
    shares = [
        (share, _load_power(motion, load))
        for load, power in zip(loads, running.load_powers, strict=True)
        if (share := Quantity(f"P({load.symbol})", power, Unit.WATT)).number != "0"
    ]
    losses = [terms.loss(loaded) for terms, loaded in zip(pairs, running.state.pairs, strict=True) if loaded.loss]
    symbol, drive = notation.balancing("M"), motion.mechanism.drive
    balancing = symbol.marked(_FRICTION).of(running.state.balancing, Unit.MOMENT)
    efficiency = Quantity("η", running.efficiency)
    ratios = {Regime.DRIVING: useful / supplied, Regime.DRIVEN: supplied / useful}
    total = Quantity(f"{useful.symbol} + {lost.symbol}", useful.value + lost.value, Unit.WATT)
    return PowerSteps(
        balancing=balancing,
        frictionless=symbol.of(running.approximations[0].balancing, Unit.MOMENT),
        loads=[worked(*share) for share in shares],
        useful=worked(useful, signed_sum((1, share) for share, _ in shares)),
        lost=worked(lost, signed_sum((1, loss) for loss in losses)),
        supplied=worked(supplied, balancing * Quantity(f"ω_{{{drive.link}}}", drive.speed, Unit.OMEGA)),
        check=worked(total, useful + lost),
        efficiency=worked(efficiency, ratios[running.regime]) if running.regime in ratios else str(efficiency),
        totals={"useful": useful, "lost": lost, "supplied": supplied, "efficiency": efficiency},
    )


def _load_power(motion: Motion, load: Action) -> Expression:
    if isinstance(load, Couple):
        omega = float(motion.omega(load.link)[0])
        return signed_sum([(-load.value * omega, load.size * Quantity(f"ω_{{{load.link}}}", abs(omega), Unit.OMEGA))])
    velocity = complex(motion.velocity(load.link, motion.position(load.link, load.point))[0])
    angle = math.degrees(math.acos(max(-1.0, min(1.0, dot(unit(load.value), unit(velocity))))))
    speed = Quantity(f"v_{{{name_markup(load.point)}}}", abs(velocity), Unit.VELOCITY)
    return -(load.size * speed * call("cos", Quantity("α", angle, Unit.DEGREE)))

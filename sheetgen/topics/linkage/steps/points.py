"""The vocabulary of the velocity and acceleration plans: points, and the vectors from one to another."""

from dataclasses import dataclass
from enum import Enum, auto

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.symbols import Symbol


class Order(Enum):
    VELOCITY = "v"
    ACCELERATION = "a"

    @property
    def unit(self) -> Unit:
        return Unit.VELOCITY if self is Order.VELOCITY else Unit.ACCELERATION


@dataclass(frozen=True)
class Point:
    """A point of one link. `name` is empty for an auxiliary one, such as the point of a guide under its block."""

    name: str
    letter: str
    index: str
    link: int
    place: complex
    velocity: complex
    acceleration: complex
    transfer: complex
    """The velocity for a crank speed of 1 rad/s."""
    fixed: bool

    def __str__(self) -> str:
        return str(Symbol(self.letter, self.index))

    @property
    def key(self) -> str:
        """Its name, or for an auxiliary point something that no name can be."""
        return self.name or f" {self}"

    def image(self, order: Order) -> str:
        """Its letter on a plan."""
        return str(Symbol(self.letter.lower(), self.index, "'" if order is Order.ACCELERATION else ""))

    def value(self, order: Order) -> complex:
        return self.velocity if order is Order.VELOCITY else self.acceleration

    def symbol(self, order: Order) -> Symbol:
        return Symbol(order.value, str(self))


def distance(first: Point, second: Point) -> Quantity:
    return Quantity(f"l_{{{first}{second}}}", abs(second.place - first.place), Unit.METRE)


class Part(Enum):
    TURNING = auto()
    NORMAL = auto()
    TANGENTIAL = auto()
    CORIOLIS = auto()
    SLIDING = auto()


@dataclass(frozen=True)
class Term:
    """One vector of an equation, where the plan has it."""

    part: Part
    symbol: Symbol
    tail: complex
    tip: complex
    known: bool
    direction: str
    """Such as ⊥BC or C→B."""
    stop: str = ""
    """The name of its tip, if that is an intermediate point."""

    @property
    def size(self) -> float:
        return abs(self.tip - self.tail)

    @property
    def underlined(self) -> str:
        return rf"\{'known' if self.known else 'partly'}{{{self.symbol.vector}}}{{{self.direction}}}"


@dataclass(frozen=True)
class Route:
    """How `target` moves relative to `base`: by turning with `link`, or by sliding along a guide of `link`."""

    base: Point
    target: Point
    link: int
    omega: float
    epsilon: float
    solved: bool = False
    """Whether ω and ε are known beforehand, so that every term is."""
    guide: str = ""
    along: complex = 0j
    guide_turns: bool = False

    @property
    def index(self) -> str:
        return str(self.target) if self.base.fixed else f"{self.target}{self.base}"

    @property
    def length(self) -> Quantity:
        return distance(self.base, self.target)

    @property
    def relative_velocity(self) -> complex:
        return self.target.velocity - self.base.velocity

    @property
    def free_direction(self) -> complex:
        """Of the last term, the one that a plan finds."""
        return self.along or 1j * (self.target.place - self.base.place) / self.length.value

    def whole(self, order: Order) -> Symbol:
        """Of the whole relative vector."""
        return Symbol(order.value, self.index)

    def terms(self, order: Order) -> list[Term]:
        symbol, tail, tip = self.whole(order), self.base.value(order), self.target.value(order)
        free = f"∥{self.guide}" if self.guide else f"⊥{self.base}{self.target}"
        if order is Order.VELOCITY or (self.guide and self.base.fixed and not self.guide_turns):
            return [Term(Part.SLIDING if self.guide else Part.TURNING, symbol, tail, tip, self.solved, free)]
        if not self.guide:
            stop = tail - self.omega**2 * (self.target.place - self.base.place)
            inward = f"{self.target}→{self.base}"
            return [
                Term(Part.NORMAL, symbol.marked("n"), tail, stop, True, inward, f"n_{{{self.index}}}"),
                Term(Part.TANGENTIAL, symbol.marked("τ"), stop, tip, self.solved, free),
            ]
        stop = tail + 2j * self.omega * self.relative_velocity
        sliding = Term(Part.SLIDING, symbol.marked("r"), stop, tip, False, free)
        coriolis = symbol.marked(r"\word{linkage.coriolis}")
        first = Term(Part.CORIOLIS, coriolis, tail, stop, True, f"⊥{self.guide}", f"k_{{{self.index}}}")
        return [first, sliding] if self.guide_turns else [sliding]

    def opening(self, order: Order) -> list[str]:
        """The known vector that its side of an equation starts with, unless that is zero."""
        return [] if self.base.fixed else [rf"\known{{{self.base.symbol(order).vector}}}{{}}"]

    def side(self, order: Order) -> str:
        """Its side of a vector equation."""
        return " + ".join([*self.opening(order), *(term.underlined for term in self.terms(order))])

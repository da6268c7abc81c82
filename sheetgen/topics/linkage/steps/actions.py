"""The vocabulary of the force analysis: named forces and couples, and the kinds of equation."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import accumulate

from sheetgen.base.geometry import Rectangle, cross, foot, unit
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Expression, Quantity, segment, signed_sum, worked
from sheetgen.formula.symbols import Symbol
from sheetgen.topics.linkage.loads import Applied, AppliedForce, Cause
from sheetgen.topics.linkage.steps.notation import Notation

FLYWHEEL = r"\word{flywheel.flywheel}"


@dataclass(frozen=True)
class Force:
    symbol: Symbol
    link: int
    at: complex
    value: complex
    point: str = ""
    cause: Cause | None = None
    """None for a reaction."""
    pair: tuple[int, int] | None = None
    """For a whole reaction: the link it acts on, and the link it comes from."""
    direction: str = ""
    """What is known of it before it is found, such as ⊥BC."""
    rated: float = 0.0
    edges: tuple["Force", ...] = ()
    """For a guide's reaction that acts beyond its block: the two opposite forces at the block's ends."""
    far: bool = False
    """Whether its line of action is off the drawing, or it has none, so that its edges stand in for it."""

    @property
    def size(self) -> Quantity:
        return self.symbol.of(abs(self.value), Unit.NEWTON)


@dataclass(frozen=True)
class Couple:
    symbol: Symbol
    link: int
    value: float
    cause: Cause | None = None
    rated: float = 0.0
    of_flywheel: bool = False

    @property
    def size(self) -> Quantity:
        return self.symbol.of(abs(self.value), Unit.MOMENT)


Action = Force | Couple


def as_drawn(actions: Iterable[Action]) -> list[Action]:
    return [part for each in actions for part in (each.edges if isinstance(each, Force) and each.far else [each])]


def named_loads(loads: Iterable[Applied], notation: Notation) -> list[Action]:
    index = notation.posture.index
    seen: Counter[Symbol] = Counter()
    actions: list[Action] = []
    for load in loads:
        pushes = isinstance(load, AppliedForce)
        if load.cause is Cause.INERTIA:
            symbol = notation.inertia_force(load.link) if pushes else notation.inertia_moment(load.link)
        elif load.cause is Cause.DRIVE:
            on_rod = (piston := notation.posture.mechanism.cylinder) and load.link == piston.slide.link
            symbol = notation.balancing("F" if pushes else "M").marked("" if on_rod else "'")
        else:
            letter = "G" if load.cause is Cause.WEIGHT else "F" if pushes else "M"
            resisting = r"\word{linkage.resistance}" if load.cause is Cause.RESISTANCE else ""
            symbol = Symbol(letter, f"{load.link}{resisting}")
        seen[symbol] += 1
        symbol = symbol.marked(f"({seen[symbol]})") if seen[symbol] > 1 else symbol
        if isinstance(load, AppliedForce):
            at = notation.posture.point(load.point)
            actions.append(
                Force(symbol, load.link, at, complex(load.value[index]), load.point, load.cause, rated=load.rated)
            )
        else:
            actions.append(Couple(symbol, load.link, float(load.value[index]), load.cause, load.rated))
    return actions


def flywheel_apart(loads: Iterable[Action], notation: Notation) -> Iterator[Action]:
    """The crank's inertia moment as its own and the flywheel's."""
    mechanism = notation.posture.mechanism
    crank = mechanism.links[notation.posture.structure.crank]
    for load in loads:
        if mechanism.flywheel and isinstance(load, Couple) and (load.link, load.cause) == (crank.number, Cause.INERTIA):
            share = mechanism.flywheel / crank.inertia
            yield from [replace(load, value=load.value * (1 - share))] if share < 1 - 1e-12 else []
            yield replace(load, symbol=notation.inertia_moment(FLYWHEEL), value=load.value * share, of_flywheel=True)
        else:
            yield load


@dataclass(frozen=True)
class Arm:
    """The perpendicular from `centre` to the line of action through `through`."""

    length: Quantity
    centre: complex
    through: complex
    direction: complex


@dataclass
class Arms:
    """Names each lever arm by its force. Forces on one line share an arm; one about another point gets a prime."""

    tolerance: float
    unit: str
    mark: str = ""
    """An upper index for them all."""
    _centres: dict[Symbol, list[complex]] = field(default_factory=dict)
    _current: list[Arm] = field(default_factory=list)

    def of(self, force: Force, centre: complex) -> Quantity | None:
        """None when the line of action passes through `centre`."""
        end = foot(centre, force.at, unit(force.value))
        if abs(end - centre) <= self.tolerance:
            return None
        for arm in self._current:
            if abs(arm.centre - centre) + abs(foot(centre, arm.through, arm.direction) - end) <= self.tolerance:
                return arm.length
        return self.own(force, centre)

    def own(self, force: Force, centre: complex) -> Quantity:
        """Under the force's own name, even if it is zero."""
        symbol = force.symbol
        name = Symbol("h", symbol.letter + symbol.lower, symbol.upper + self.mark)
        centres = self._centres.setdefault(name, [])
        centres += [] if centre in centres else [centre]
        length = abs(foot(centre, force.at, unit(force.value)) - centre)
        name = name.marked(name.upper + "'" * centres.index(centre))
        size = name.of(length if length > self.tolerance else 0.0, self.unit)
        size = segment(size.symbol, size.value) if self.unit == Unit.MILLIMETRE else size
        if size.value and not force.far:
            self._current.append(Arm(size, centre, force.at, unit(force.value)))
        return size

    def take(self) -> tuple[Arm, ...]:
        """The arms of the equation in hand."""
        taken, self._current = tuple(self._current), []
        return taken

    def moments(self, actions: Iterable[Action], centre: complex) -> tuple[tuple[float, Expression], ...]:
        """The moment of each action that has one: its sense, and its size as an expression."""
        terms: list[tuple[float, Expression]] = []
        for action in as_drawn(actions):
            if isinstance(action, Couple):
                terms.append((action.value, action.size))
            elif arm := self.of(action, centre):
                terms.append((cross(action.at - centre, action.value), action.size * arm))
        return tuple(terms)


@dataclass(frozen=True)
class MomentEquation:
    """ΣM = 0, counter-clockwise positive, with one unknown: a force, an arm or a couple."""

    purpose: str
    """`tangential`, `arm`, `couple`, `balancing`, `lead_couple`, `normal` or `special`.

    Or `projection`, which is ΣF = 0 along the guide that `centre` names.
    """
    links: tuple[int, ...]
    centre: str
    known: tuple[tuple[float, Expression], ...]
    unknown: Quantity
    sense: float
    factor: Quantity | None = None
    """What the unknown is multiplied by."""
    subject: Force | None = None
    arms: tuple[Arm, ...] = ()
    edges: tuple[tuple[Quantity, Expression], ...] = ()
    """The forces at the ends of a block that tilts, each with its formula."""
    offset: Quantity | None = None
    """From the middle of that block to the line of action, where the unknown arm is another length."""

    @property
    def places_guide(self) -> bool:
        """Whether it finds a guide's reaction to act at a distance from `centre`."""
        return self.purpose == "arm" and bool(self.unknown.value)

    @property
    def markup(self) -> str:
        own: Expression = self.unknown
        if self.factor is not None:
            own = self.factor * own if self.purpose == "arm" else own * self.factor
        total = signed_sum([(self.sense if self.known else 1, own), *self.known])
        letter = "F" if self.purpose == "projection" else "M"
        return rf"{_sigma(self.links)}{letter}_{{{self.centre}}} = {total.markup()} = 0"

    @property
    def solution(self) -> Expression:
        # Positive terms go first, as one would write it by hand.
        terms = sorted(((-self.sense * sense, term) for sense, term in self.known), key=lambda pair: pair[0] < 0)
        return signed_sum(terms) / self.factor if self.factor is not None and terms else signed_sum(terms)

    def worked(self, noise: float) -> str:
        """The solution in numbers. Forces under `noise` were left out of it."""
        force = self.factor.value if self.purpose == "arm" and self.factor else 1.0
        return worked(self.unknown, self.solution, among=1e9 * noise / force) if self.known else str(self.unknown)


@dataclass(frozen=True)
class ForcePolygon:
    """ΣF = 0, solved by a plan. `sides` are in the order they are drawn, tip to tail."""

    name: str
    links: tuple[int, ...]
    sides: tuple[Force, ...]
    unknown: tuple[Force, ...]
    resultants: tuple[tuple[int, Force], ...] = ()
    """Each with the index of the first of its two components among the sides."""

    @property
    def markup(self) -> str:
        if self.opposite:
            sought, known = (side.symbol.vector for side in self.opposite)
            return rf"{_sigma(self.links)}\vec{{F}} = 0,\;\;{sought} = -{known}"
        terms = [
            rf"\known{{{side.symbol.vector}}}{{}}"
            if side not in self.unknown
            else rf"\partly{{{side.symbol.vector}}}{{{side.direction}}}"
            if side.direction
            else side.symbol.vector
            for side in self.sides
        ]
        return rf"{_sigma(self.links)}\vec{{F}} = {' + '.join(terms)} = 0"

    @property
    def opposite(self) -> tuple[Force, ...]:
        """The force sought and the known one, if there are only these two. They need no plan."""
        acting = [side for side in self.sides if side.value]
        return tuple(sorted(acting, key=lambda side: side not in self.unknown)) if len(acting) == 2 else ()

    @property
    def is_drawn(self) -> bool:
        return bool(self.reach) and not self.opposite

    @property
    def found(self) -> list[Force]:
        return [*self.unknown, *(force for _, force in self.resultants)]

    @property
    def extent(self) -> float:
        """The longer side of the box round it."""
        box = Rectangle.around(accumulate((side.value for side in self.sides), initial=0j))
        return max(box.width, box.height)

    @property
    def reach(self) -> float:
        return max(abs(force.value) for force in (*self.sides, *self.found))


@dataclass(frozen=True)
class EquationSystem:
    """Three equations for each link, solved together by numbers."""

    links: tuple[int, ...]
    found: tuple[Action, ...]

    @property
    def markup(self) -> str:
        sums = (rf"\under{{Σ}}{{i}}\,{term} = 0" for term in ("F_x", "F_y", "M"))
        return r",\;\;".join([*sums, "i = " + r",\;".join(map(str, self.links))])


Equation = MomentEquation | ForcePolygon | EquationSystem


def _sigma(links: tuple[int, ...]) -> str:
    return rf"\under{{Σ}}{{{'–'.join(map(str, links))}}}\," if links else "Σ"

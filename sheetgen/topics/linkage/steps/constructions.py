"""The constructions that the velocity and acceleration plans are made of."""

from dataclasses import dataclass, replace

from sheetgen.base.geometry import Rectangle
from sheetgen.formula.symbols import Symbol
from sheetgen.topics.linkage.steps.points import Order, Point, Route, Term
from sheetgen.topics.linkage.steps.triad import Triad
from sheetgen.topics.linkage.structure import Group


@dataclass(frozen=True)
class Crossing:
    """`target` lies where the unknown directions of its routes cross. With one route, nothing is unknown."""

    target: Point
    routes: tuple[Route, ...]

    def equations(self, order: Order) -> list[str]:
        whole = self.target.symbol(order).vector
        if len(self.routes) == 1:
            route = self.routes[0]
            if route.guide:
                return [rf"{whole}\;∥{route.guide}"]
            return [] if order is Order.VELOCITY and route.base.fixed else [f"{whole} = {route.side(order)}"]
        first, second = sorted(self.routes, key=lambda route: not route.base.fixed)
        if first.base.fixed:
            return [f"{first.side(order)} = {second.side(order)}"]
        return [f"{whole} = {route.side(order)}" for route in self.routes]


@dataclass(frozen=True)
class Similarity:
    target: Point
    first: Point
    second: Point

    @property
    def ratio(self) -> complex:
        return (self.target.place - self.first.place) / (self.second.place - self.first.place)

    @property
    def collinear(self) -> bool:
        return abs(self.ratio.imag) < 1e-6


@dataclass(frozen=True)
class Equality:
    """`target` moves as `source` does: they coincide, or their link only translates."""

    target: Point
    source: Point
    translation: bool
    others: tuple[Point, ...] = ()
    """Further points of the translating link."""

    def chain(self, order: Order) -> list[Symbol]:
        return [point.symbol(order) for point in (self.target, *self.others, self.source)]

    def equations(self, order: Order) -> list[str]:
        return [" = ".join(symbol.vector for symbol in self.chain(order))]


@dataclass(frozen=True)
class Leg:
    """The way to a special point: across a lead, then on along its line. The two unknown vectors are parallel."""

    lead: Route
    onward: Route

    def known(self, order: Order) -> list[tuple[Route, Term]]:
        """Laid tip to tail, ahead of the unknown ones."""
        laid, tail = [], self.lead.base.value(order)
        for route in (self.lead, self.onward):
            for term in route.terms(order)[:-1]:
                laid.append((route, replace(term, tail=tail, tip=tail + term.tip - term.tail)))
                tail = laid[-1][1].tip
        return laid

    def start(self, order: Order) -> complex:
        """Where the line of the unknown direction begins."""
        known = self.known(order)
        return known[-1][1].tip if known else self.lead.base.value(order)

    def side(self, order: Order) -> str:
        terms = [*(term for _, term in self.known(order)), self.lead.terms(order)[-1], self.onward.terms(order)[-1]]
        return " + ".join([*self.lead.opening(order), *(term.underlined for term in terms)])


@dataclass(frozen=True)
class SpecialPoint:
    """Assur's special point, where the lines of two leads cross."""

    target: Point
    legs: tuple[Leg, ...]
    triad: Triad

    def equations(self, order: Order) -> list[str]:
        return [f"{self.target.symbol(order).vector} = {leg.side(order)}" for leg in self.legs]


@dataclass(frozen=True)
class Simultaneous:
    """The points of a group whose equations are solved together, by numbers, and not by a construction."""

    targets: tuple[Point, ...]
    routes: tuple[Route, ...]
    alike: tuple[tuple[Point, Point], ...]
    """Points that coincide on one link, or belong to a link that only translates."""

    @property
    def target(self) -> Point:
        return self.targets[0]

    @property
    def plates(self) -> list[list[Route]]:
        """For each link with several turning routes, those routes: they have one ω and one ε."""
        turning = [route for route in self.routes if not route.guide]
        by_link = {route.link: [other for other in turning if other.link == route.link] for route in turning}
        return [routes for routes in by_link.values() if len(routes) > 1]

    def equations(self, order: Order) -> list[str]:
        lines = []
        for route in self.routes:
            whole, terms = route.target.symbol(order), route.terms(order)
            opening = [route.base.symbol(order).vector] if route.base in self.targets else route.opening(order)
            side = " + ".join([*opening, *(term.underlined for term in terms)])
            lines.append(whole.vector + (rf"\;{terms[0].direction}" if terms[0].symbol == whole else f" = {side}"))
        for turns in self.plates:
            lines.append(" = ".join(rf"\frac{{{r.terms(order)[-1].symbol}}}{{{r.length.symbol}}}" for r in turns))
        return lines + [" = ".join(point.symbol(order).vector for point in points) for points in self.alike]


Step = Crossing | Similarity | Equality | SpecialPoint | Simultaneous


@dataclass(frozen=True)
class Stage:
    """An input link (no group), or one group."""

    group: Group | None
    links: tuple[int, ...]
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class MotionSteps:
    stages: tuple[Stage, ...]
    points: tuple[Point, ...]
    """Everything that has a letter on the plans."""
    gauges: dict[int, Route]
    """For each link that turns, the turning route that shows its ω and ε: its own, or that of a link it slides on."""
    inputs: tuple[Route, ...]
    """The given motion of each input link."""

    @property
    def steps(self) -> list[Step]:
        return [step for stage in self.stages for step in stage.steps]

    @property
    def routes(self) -> list[Route]:
        return [route for step in self.steps if isinstance(step, Crossing | Simultaneous) for route in step.routes]

    @property
    def special(self) -> list[SpecialPoint]:
        return [step for step in self.steps if isinstance(step, SpecialPoint)]

    @property
    def crank(self) -> Route:
        return self.inputs[0]

    @property
    def own_points(self) -> list[Point]:
        """All but the special points, which lie off their links."""
        return [point for point in self.points if all(point != step.target for step in self.special)]

    def named(self, name: str) -> Point:
        return next(point for point in self.points if point.name == name)

    def span(self, order: Order) -> complex:
        """The width and height of the plan."""
        tips = [term.tip for route in self.routes for term in route.terms(order)]
        return Rectangle.around([0j, *tips, *(point.value(order) for point in self.points)]).diagonal

    def reach(self, order: Order) -> float:
        """The longest vector of the plan."""
        terms = [term.size for route in self.routes for term in route.terms(order)]
        return max([*terms, *(abs(point.value(order)) for point in self.points)])

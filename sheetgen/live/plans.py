"""A velocity or acceleration plan as the moves of a pencil, with the equation and the numbers of each."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sheetgen.formula.symbols import Symbol
from sheetgen.live.formulas import Typesetter
from sheetgen.live.scene import Json, Scene, Show, box_of
from sheetgen.live.sweep import Sweep
from sheetgen.topics.linkage.steps.constructions import Crossing, Equality, Similarity, Simultaneous, SpecialPoint
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.points import Order, Part, Point, Route, Term, distance

_USUAL = 90
"""The percentile of the plan's sizes that the view makes room for: near a dead point it grows without bound."""


@dataclass
class _Block:
    """Equations, and the vectors that they bring in."""

    move: int
    equations: list[str]
    sizes: dict[Symbol, Any] = field(default_factory=dict)


def plan_pane(show: Show, sweep: Sweep, notation: Notation, order: Order) -> Json:
    return _Plan(show, sweep, order, notation.pole(order)).drawn()


class _Plan:
    def __init__(self, show: Show, sweep: Sweep, order: Order, pole: str) -> None:
        self.show, self.sweep, self.order, self.pole = show, sweep, order, pole
        self.scene = Scene(show)
        self.moves: list[str] = []
        self.blocks: list[_Block] = []
        self.symbols: dict[Symbol, None] = {}
        self.labels: list[tuple[ArrayLike, str, Json]] = []

    def drawn(self) -> Json:
        fixed = [point.image(self.order) for point in self.sweep.steps.points if point.fixed]
        self.move("pole", point=self.pole)
        self.mark(r",\;".join([self.pole, *fixed]), np.zeros(len(self.sweep.motion.omega(0))))
        for step in self.sweep.steps.steps:
            match step:
                case Crossing():
                    self.crossing(step)
                case Similarity():
                    self.similarity(step)
                case Equality():
                    self.equality(step)
                case SpecialPoint():
                    self.special(step)
                case Simultaneous():
                    self.simultaneous(step)
        names = {markup: str(symbol) for symbol in self.symbols for markup in (str(symbol), symbol.vector)}
        setter = Typesetter(self.show.words, tuple(names.items()))
        self.scene.items.sort(key=lambda item: item["kind"] not in ("line", "segment"))
        places = np.array([place for place, *_ in self.labels])
        reach = np.abs(places).max(axis=0)
        return self.scene.pane(
            self.show.words(f"web.live.{self.order.name.lower()}"),
            box_of(places[:, reach <= 1.5 * np.percentile(reach, _USUAL)]),
            unit=self.show.unit(self.order.unit),
            moves=[setter.text(move) for move in self.moves],
            blocks=[*(self.block(block, setter) for block in self.blocks), *self.rotations(setter)],
        )

    def block(self, block: _Block, setter: Typesetter) -> Json:
        readings = [
            self.show.reading(setter.formula(str(symbol)), size, self.order.unit, vector=str(symbol))
            for symbol, size in block.sizes.items()
        ]
        return {"move": block.move, "equations": list(map(setter.formula, block.equations)), "readings": readings}

    def rotations(self, setter: Typesetter) -> list[Json]:
        motion, drives = self.sweep.motion, self.sweep.motion.structure.inputs
        is_speed = self.order is Order.VELOCITY
        letter, rate, unit = ("ω", motion.omega, "rad_s") if is_speed else ("ε", motion.epsilon, "rad_s2")
        readings = []
        for link, gauge in sorted(self.sweep.steps.gauges.items()):
            symbol, turning = f"{letter}_{{{link}}}", gauge.terms(self.order)[-1].symbol
            if gauge.link != link:
                symbol += f" = {letter}_{{{gauge.link}}}"
            elif link not in drives:
                symbol += f" = {turning}/{gauge.length.symbol}"
            elif motion.structure.cylinder:
                symbol += " = v/s'" if is_speed else f" = (a - s''ω_{{{link}}}^2)/s'"
            readings.append(self.show.reading(setter.formula(symbol), rate(link), unit, turns=True))
        return [{"move": len(self.moves) - 1, "equations": [], "readings": readings}] if readings else []

    def move(self, kind: str, **formulas: str) -> None:
        self.scene.shared = {"move": len(self.moves)}
        self.moves.append(self.show.words(f"web.move.{kind}", **{key: f"${text}$" for key, text in formulas.items()}))

    def begin(self, equations: Sequence[str]) -> None:
        self.blocks.append(_Block(len(self.moves), list(equations)))

    def image(self, point: Point) -> str:
        return self.pole if point.fixed else point.image(self.order)

    def mark(self, name: str, place: ArrayLike, tone: str = "") -> None:
        """Points that coincide all the way round share a label."""
        tolerance = 1e-9 * (1 + np.abs(place))
        for other, names, label in self.labels:
            if "until" not in label and (np.abs(np.subtract(place, other)) <= tolerance).all():
                name = names if name in names.split(r",\;") else rf"{names},\;{name}"
                label["until"] = self.scene.shared["move"]
                tone = tone and label["tone"]
        self.scene.add("dot", tone, at=place)
        self.scene.label(name, tone, at=place)
        self.labels.append((place, name, self.scene.items[-1]))

    def vector(self, symbol: Symbol, tail: ArrayLike, tip: ArrayLike, tone: str, point: Point) -> None:
        """`point` is where it acts on the mechanism."""
        if symbol not in self.symbols:
            self.symbols[symbol] = None
            self.blocks[-1].sizes[symbol] = np.abs(np.subtract(tip, tail))
            text, acts = self.show.typesetter.formula(symbol.vector), self.show.track(point.place)
            self.scene.add("arrow", tone, at=tail, to=tip, vector=str(symbol), text=text, acts=acts)

    def term(self, term: Term, route: Route) -> None:
        is_whole = term.symbol == route.target.symbol(self.order)
        self.vector(term.symbol, term.tail, term.tip, "whole" if is_whole else term.part.name.lower(), route.target)

    def found(self, point: Point) -> None:
        swept = self.sweep.point(point)
        self.vector(point.symbol(self.order), 0, swept.value(self.order), "whole", swept)
        self.mark(point.image(self.order), swept.value(self.order))

    def lay_off(self, start: str, term: Term, route: Route) -> str:
        """A known vector. Returns the name of its tip."""
        link, length = route.link, f"l_{{{route.base}{route.target}}}"
        size = {
            Part.TURNING: f" = ω_{{{link}}}{length}",
            Part.NORMAL: f" = ω_{{{link}}}^2{length}",
            Part.TANGENTIAL: f" = ε_{{{link}}}{length}",
            Part.CORIOLIS: f" = 2ω_{{{link}}}{route.terms(Order.VELOCITY)[0].symbol}",
        }.get(term.part, "")
        self.move("known", start=start, vector=f"{term.symbol}{size}", direction=term.direction)
        self.term(term, route)
        if term.stop:
            self.mark(term.stop, term.tip, "minor")
        return term.stop

    def line(self, start: str, place: ArrayLike, route: Route, target: Point) -> None:
        """The line that the route's last, unknown vector lies along."""
        last, end = route.terms(self.order)[-1], self.sweep.point(target).value(self.order)
        self.move("line", start=start, vector=last.symbol.vector, direction=last.direction)
        self.scene.add("line", at=place, to=end, way=self.sweep.free_direction(route))

    def crossing(self, step: Crossing) -> None:
        self.begin(step.equations(self.order))
        routes = [self.sweep.route(route) for route in step.routes]
        for own, route in zip(step.routes, routes, strict=True):
            start, (*known, last) = self.image(route.base), route.terms(self.order)
            for term in known:
                start = self.lay_off(start, term, route)
            if len(routes) == 1:
                self.lay_off(start, last, route)
            else:
                self.line(start, last.tail, own, step.target)
        if (whole := step.target.symbol(self.order)) not in self.symbols:
            self.move("crossing" if len(routes) > 1 else "closing", point=self.image(step.target), vector=whole.vector)
        for route in routes:
            self.term(route.terms(self.order)[-1], route)
        self.found(step.target)

    def similarity(self, step: Similarity) -> None:
        corners = (step.first, step.second, step.target)
        first, second, target = map(self.image, corners)
        lengths = (distance(step.first, point).symbol for point in (step.target, step.second))
        ratio = rf"\frac{{{first}{target}}}{{{first}{second}}} = \frac" + "".join(f"{{{side}}}" for side in lengths)
        self.begin([ratio if step.collinear else rf"Δ{first}{second}{target}\;∼\;Δ{''.join(map(str, corners))}"])
        self.move("divide" if step.collinear else "triangle", point=target, side=first + second)
        places = [self.sweep.point(point).value(self.order) for point in corners]
        for place in places[:2]:
            self.scene.add("segment", "thin", at=place, to=places[2])
        self.found(step.target)

    def equality(self, step: Equality) -> None:
        points = (step.target, *step.others)
        self.begin(step.equations(self.order))
        names = r",\;".join(map(self.image, points))
        self.move("translation" if step.translation else "same", point=names, other=self.image(step.source))
        for point in points:
            self.found(point)

    def special(self, step: SpecialPoint) -> None:
        self.begin(step.equations(self.order))
        for own in step.legs:
            leg, start = self.sweep.leg(own), self.image(own.lead.base)
            for route, term in leg.known(self.order):
                start = self.lay_off(start, term, route)
            self.line(start, leg.start(self.order), own.lead, step.target)
        self.move("crossing", point=self.image(step.target), vector=step.target.symbol(self.order).vector)
        self.found(step.target)

    def simultaneous(self, step: Simultaneous) -> None:
        self.begin(step.equations(self.order))
        self.move("together", point=r",\;".join(map(self.image, step.targets)))
        for point in step.targets:
            self.found(point)
        for route in map(self.sweep.route, step.routes):
            for term in route.terms(self.order):
                self.term(term, route)
                if term.stop:
                    self.mark(term.stop, term.tip, "minor")

"""For the sections on the velocity and acceleration plans."""

from collections.abc import Mapping
from dataclasses import dataclass

from sheetgen.base.geometry import cross
from sheetgen.base.units import Unit
from sheetgen.base.words import rotation_word
from sheetgen.documents.desk import Context, Desk
from sheetgen.drafting.scales import Scale
from sheetgen.formula.calculation import Expression, Quantity, worked
from sheetgen.formula.numbers import NOISE, measure
from sheetgen.formula.symbols import Symbol, name_markup
from sheetgen.topics.linkage.steps.assignment import link_sizes, merged
from sheetgen.topics.linkage.steps.constructions import (
    Crossing,
    Equality,
    Leg,
    Similarity,
    Simultaneous,
    SpecialPoint,
    Step,
)
from sheetgen.topics.linkage.steps.points import Order, Part, Point, Route, Term, distance
from sheetgen.topics.linkage.steps.working import Working

_MEASURABLE = 10.0
"""To 0.1 mm, a shorter segment has too few digits to work anything out from."""
_VISIBLE = 0.5


def sense_of(value: float) -> str:
    """A key under `common`; empty for zero."""
    return "" if abs(value) < NOISE else rotation_word(value)


def _omega(route: Route) -> Quantity:
    return Quantity(f"ω_{{{route.link}}}", abs(route.omega), Unit.OMEGA)


def _epsilon(route: Route) -> Quantity:
    return Quantity(f"ε_{{{route.link}}}", abs(route.epsilon), Unit.EPSILON)


def _speed(route: Route) -> Quantity:
    return route.terms(Order.VELOCITY)[0].symbol.of(abs(route.relative_velocity), Unit.VELOCITY)


def _needed_lengths(working: Working) -> dict[Step, list[Quantity]]:
    """The distances that each step is the first to need, and that the assignment does not give."""
    known = [size for link in working.posture.mechanism.moving for size in link_sizes(link)]
    found: dict[Step, list[Quantity]] = {}
    for step in working.motion.steps:
        needed = []
        if isinstance(step, Similarity):
            needed = [distance(step.first, step.second), distance(step.first, step.target)]
            needed += [] if step.collinear else [distance(step.second, step.target)]
        elif isinstance(step, SpecialPoint):
            needed = [leg.onward.length for leg in step.legs]
        elif not isinstance(step, Equality):
            needed = [route.length for route in step.routes if not route.guide]
        found[step] = merged(known, list(dict.fromkeys(needed)))[len(known) :]
        known += found[step]
    return found


@dataclass(frozen=True)
class Plan:
    working: Working
    order: Order
    scale: Scale

    @classmethod
    def on(cls, desk: Desk, working: Working, order: Order, scales: Mapping[str, float]) -> "Plan":
        return cls(working, order, desk.scale(order.value, scales[order.name.lower()], order.unit))

    @property
    def pole(self) -> str:
        return self.working.notation.pole(self.order)

    def image(self, point: Point) -> str:
        return self.pole if point.fixed else point.image(self.order)

    def segment(self, first: Point, second: Point) -> Quantity:
        size = abs(second.value(self.order) - first.value(self.order))
        return self.scale.segment(self.image(first) + self.image(second), size)

    def ray(self, point: Point) -> Quantity:
        return self.scale.segment(self.pole + self.image(point), abs(point.value(self.order)))

    def absolute(self, point: Point) -> str:
        size = point.symbol(self.order).of(abs(point.value(self.order)), self.order.unit)
        return self.read_off(size, self.ray(point))

    def read_off(self, size: Quantity, segment: Quantity) -> str:
        return worked(size, self.scale.from_paper(segment)) if segment.value >= _MEASURABLE else str(size)

    def formula(self, route: Route, term: Term) -> Expression:
        if term.part is Part.NORMAL:
            return _omega(route) ** 2 * route.length
        if term.part is Part.CORIOLIS:
            return 2 * _omega(route) * _speed(route)
        return (_omega(route) if term.part is Part.TURNING else _epsilon(route)) * route.length

    def term(self, route: Route, term: Term, start: str, end: str) -> Context:
        size, segment = term.symbol.of(term.size, self.order.unit), self.scale.segment(start + end, term.size)
        if term.known:
            lines = [worked(size, self.formula(route, term))]
            lines += [worked(segment, self.scale.to_paper(size))] if segment.value >= _VISIBLE else []
        else:
            lines = [self.read_off(size, segment)]
        return {
            "part": term.part.name.lower(),
            "vector": term.symbol.vector,
            "size": size,
            "known": term.known,
            "zero": term.size < NOISE,
            "unseen": segment.value < _VISIBLE,
            "start": start,
            "end": end,
            "segment": segment,
            "lines": lines,
        }

    def route(self, route: Route) -> Context:
        terms = route.terms(self.order)
        # A part that is zero adds no point to the plan, so its neighbour spans the whole way.
        stops = [
            self.image(route.base if term.size < NOISE else route.target)
            if min(t.size for t in terms) < NOISE
            else term.stop
            for term in terms[:-1]
        ]
        names = [self.image(route.base), *stops, self.image(route.target)]
        whole = route.whole(self.order).of(abs(terms[-1].tip - terms[0].tail), self.order.unit)
        summed = len(terms) > 1 and not route.guide and not route.base.fixed and whole.value >= NOISE
        return {
            "whole": self.read_off(whole, self.segment(route.base, route.target)) if summed else "",
            "base": str(route.base),
            "target": str(route.target),
            "repeated": any(route == leg.lead for step in self.working.motion.special for leg in step.legs),
            "fixed": route.base.fixed and not route.guide_turns,
            "link": route.link,
            "guide": route.guide,
            "guide_turns": route.guide_turns,
            "line": f"{route.base}{route.target}",
            "speed": route.terms(Order.VELOCITY)[0].symbol.vector,
            "terms": [self.term(route, term, *names[i : i + 2]) for i, term in enumerate(terms)],
        }

    def step(self, step: Step) -> Context:
        target = step.target
        context: Context = {
            "point": str(target),
            "image": self.image(target),
            "link": target.link,
            "under": "" if target.name else target.letter,
            "absolute": self.absolute(target),
            "on_wheel": target.link in self.working.posture.structure.wheels,
            "rolls": self.finds_rolling(step),
        }
        if isinstance(step, Equality):
            size = measure(abs(target.value(self.order)), self.order.unit)
            return context | {
                "kind": "translation" if step.translation else "twin",
                "source": str(step.source),
                "line": " = ".join([*map(str, step.chain(self.order)), size]),
            }
        if isinstance(step, Similarity):
            return context | self.similarity(step)
        if isinstance(step, SpecialPoint):
            legs = list(map(self.leg, step.legs))
            return context | {"kind": "special", "equations": step.equations(self.order), "legs": legs}
        if isinstance(step, Simultaneous):
            return context | self.simultaneous(step)
        if step.routes[0].guide and len(step.routes) == 1:
            return context | {"kind": "given", "routes": [self.route(step.routes[0])]}
        direct = any(t.symbol == target.symbol(self.order) for route in step.routes for t in route.terms(self.order))
        return context | {
            "kind": "crossing" if len(step.routes) > 1 else "rotation",
            "equations": step.equations(self.order),
            "routes": [self.route(route) for route in step.routes],
            "absolute": "" if direct else context["absolute"],
            "segments": self.segments(step),
        }

    def finds_rolling(self, step: Step) -> bool:
        """Whether it is the first to need the turning of a wheel that is not given."""
        link, posture = step.target.link, self.working.posture
        is_given = posture.mechanism.rolled and posture.mechanism.rolled.link == link
        is_first = isinstance(step, Crossing) and step.routes == (self.working.motion.gauges.get(link),)
        return link in posture.structure.wheels and is_first and not is_given

    def segments(self, step: Crossing) -> list[Quantity]:
        """Those that the crossing of two lines settles, and that can be seen."""
        found = [self.ray(step.target)]
        for route in step.routes:
            terms = route.terms(self.order)
            start = terms[0].stop if len(terms) > 1 and terms[0].size >= NOISE else self.image(route.base)
            found.insert(-1, self.scale.segment(start + self.image(route.target), terms[-1].size))
            if len(terms) > 1 and not route.guide:
                found.append(self.segment(route.base, route.target))
        return [segment for segment in {own.symbol: own for own in found}.values() if segment.value >= _VISIBLE]

    def leg(self, leg: Leg) -> Context:
        start, routes = self.image(leg.lead.base), []
        for route, term in leg.known(self.order):
            routes.append(self.route(route) | {"terms": [self.term(route, term, start, term.stop)]})
            start = term.stop if term.size >= NOISE else start
        return {
            "lead": self.route(leg.lead),
            "line": f"{leg.onward.base}{leg.onward.target}",
            "known": routes,
            "start": start,
        }

    def simultaneous(self, step: Simultaneous) -> Context:
        sizes = {route.terms(self.order)[-1].symbol: route.terms(self.order)[-1].size for route in step.routes}
        sizes |= {point.symbol(self.order): abs(point.value(self.order)) for point in step.targets}
        return {
            "kind": "simultaneous",
            "equations": step.equations(self.order),
            "routes": [self.route(route) for route in step.routes],
            "found": [symbol.of(size, self.order.unit) for symbol, size in sizes.items()],
            "rays": [self.ray(point) for point in step.targets],
        }

    def similarity(self, step: Similarity) -> Context:
        first, second, target = step.first, step.second, step.target
        base, length = self.segment(first, second), distance(first, second)
        ends = (first,) if step.collinear else (first, second)
        along = step.ratio.real
        return {
            "kind": "proportion" if step.collinear else "similarity",
            "ends": [str(first), str(second)],
            "images": [self.image(first), self.image(second)],
            "beyond": "" if 0 <= along <= 1 else self.image(first if along < 0 else second),
            "sense": rotation_word(cross(second.place - first.place, target.place - first.place)),
            "lines": [
                worked(self.segment(end, target), base * (distance(end, target) / length))
                for end in ends
                if base.value >= _VISIBLE
            ],
        }

    def rotations(self) -> list[Context]:
        steps, turning = self.working.motion, self.order is Order.VELOCITY
        found: list[Context] = []
        still = []
        for link in self.working.posture.mechanism.moving:
            gauge = steps.gauges.get(link.number)
            if gauge is None:
                still.append(link.number)
            elif gauge.link != link.number:
                size = _omega(gauge) if turning else _epsilon(gauge)
                line = f"{Symbol(size.symbol[0], str(link.number))} = {size}"
                found.append({"link": link.number, "kind": "follows", "leader": gauge.link, "line": line})
            elif not gauge.solved:
                term = gauge.terms(self.order)[-1]
                size = _omega(gauge) if turning else _epsilon(gauge)
                found.append(
                    {
                        "link": link.number,
                        "kind": "measured",
                        "line": worked(size, term.symbol.of(term.size, self.order.unit) / gauge.length),
                        "vector": term.symbol.vector,
                        "point": str(gauge.target),
                        "base": str(gauge.base),
                        "sense": sense_of(gauge.omega if turning else gauge.epsilon),
                        "turning": abs(gauge.omega) >= NOISE,
                        "speeds_up": gauge.omega * gauge.epsilon > 0,
                    }
                )
        found.sort(key=lambda entry: entry["kind"] != "measured")
        zeros = " = ".join([*(f"{'ω' if turning else 'ε'}_{{{link}}}" for link in still), "0"])
        return [*found, {"kind": "translates", "links": still, "line": zeros}] if still else found

    def turnings(self) -> dict[Step, Context]:
        """The links whose ω or ε each step settles, and whether it is the first that needs each sketch."""
        steps, waiting = self.working.motion, [entry for entry in self.rotations() if entry["kind"] != "translates"]
        found: dict[Step, Context] = {}
        seen: list[Route] = []
        sketched: set[str] = set()
        for stage in steps.stages:
            first = next((step for step in stage.steps if isinstance(step, Crossing | SpecialPoint)), None)
            for step in stage.steps:
                routes = step.routes if isinstance(step, Crossing | Simultaneous) else ()
                seen += routes
                settled = [link for link in stage.links if routes and steps.gauges.get(link) in seen]
                own = [entry for entry in waiting if entry["link"] in settled]
                waiting = [entry for entry in waiting if entry not in own]
                legs = step.legs if isinstance(step, SpecialPoint) else ()
                terms = [term for route in (*routes, *(leg.lead for leg in legs)) for term in route.terms(self.order)]
                needs = {"senses"} if any(entry.get("sense") for entry in own) else set()
                needs |= {"coriolis" for term in terms if term.part is Part.CORIOLIS and term.size >= NOISE}
                found[step] = {
                    "rotations": own,
                    "sketches": needs - sketched,
                    "opens": step is first and len(stage.links) > 1,
                }
                sketched |= needs
        return found

    def context(self) -> Context:
        steps = self.working.motion
        terms = [term for term in steps.crank.terms(self.order) if term.size >= NOISE]
        definition = segment = None
        if terms:
            size = terms[0].symbol.of(terms[0].size, self.order.unit)
            tip = terms[0].stop if len(terms) > 1 else self.image(steps.crank.target)
            segment = self.scale.segment(self.pole + tip, size.value)
            definition = worked(self.scale.quantity, self.scale.definition(segment, size))
        lengths, turnings = _needed_lengths(self.working), self.turnings()
        return {
            "pole": self.pole,
            "special": bool(steps.special),
            "scale": self.scale,
            "scale_segment": segment,
            "scale_definition": definition,
            "first_segment": worked(segment, self.scale.to_paper(size)) if segment else "",
            "stages": [
                {
                    "group": stage.group.name if stage.group else "",
                    "steps": [self.step(step) | {"lengths": lengths[step], **turnings[step]} for step in stage.steps],
                }
                for stage in steps.stages
            ],
            "rotations": self.rotations(),
        }


def _name_at(working: Working, point: Point) -> str:
    posture = working.posture
    return next((name for name in posture.mechanism.carriers if posture.same(posture.point(name), point.place)), "")


def motion_context(velocity: Plan, acceleration: Plan) -> Context:
    working = velocity.working
    moving = [point for point in working.motion.points if not point.fixed] or [working.motion.crank.target]
    peaks = {order: max(moving, key=lambda point: round(abs(point.value(order)), 9)) for order in Order}
    drive = working.posture.mechanism.drive
    rotations = [working.rotation(link.number) for link in working.posture.mechanism.moving]
    return {
        "distances": [length for own in _needed_lengths(working).values() for length in own],
        "beneath": [
            {"name": str(point), "link": point.link, "under": name_markup(under)}
            for point in working.motion.own_points
            if not point.name and (under := _name_at(working, point))
        ],
        "turning_guides": any(route.guide_turns for route in working.motion.routes),
        "opposed": any(ratio < -NOISE for _, _, ratio in rotations),
        "clockwise": any(min(omega, epsilon) < -NOISE for omega, epsilon, _ in rotations),
        "omega_sense": sense_of(drive.speed),
        "velocity": velocity.context(),
        "acceleration": acceleration.context(),
        "peaks": [point.symbol(order).of(abs(point.value(order)), order.unit) for order, point in peaks.items()],
    }

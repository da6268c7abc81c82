"""The equations that find the reactions of each group, in the order that solves its kind."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from sheetgen.formula.calculation import Quantity
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.pairs import Pair, Slide, mate
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.topics.linkage.statics import lever_moment
from sheetgen.topics.linkage.steps.actions import Action, Arm, Couple, Equation, Force, ForcePolygon, MomentEquation
from sheetgen.topics.linkage.steps.balancer import Balancer, PairReaction
from sheetgen.topics.linkage.steps.cylinder_forces import cylinder_group, with_initial_link
from sheetgen.topics.linkage.steps.higher_forces import about_special_point, all_together
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.triad import Triad, triad_of
from sheetgen.topics.linkage.structure import Dyad, Group

_FEW_ACTIONS = 6
"""A link with more has no room for the forces at its block's ends beside their resultant."""


@dataclass(frozen=True)
class Isolated:
    """Links as one figure shows them, cut free and with all that acts on them."""

    name: str
    links: tuple[int, ...]
    pairs: tuple[Pair, ...]
    actions: tuple[Action, ...]
    arms: tuple[Arm, ...]
    edges: tuple[Force, ...] = ()
    """The forces at the ends of its block, where they are shown beside their resultant."""


@dataclass(frozen=True)
class FreeBody:
    """A group or the crank, with the equations that find its reactions."""

    group: Group | None
    whole: Isolated
    alone: dict[int, Isolated]
    """By the place of the first equation that needs each: links drawn on their own."""
    known: tuple[Action, ...]
    equations: tuple[Equation, ...]
    triad: Triad | None

    @property
    def name(self) -> str:
        return self.whole.name

    @property
    def moments(self) -> list[MomentEquation]:
        return [equation for equation in self.equations if isinstance(equation, MomentEquation)]

    @property
    def polygons(self) -> list[ForcePolygon]:
        """Those that need a plan."""
        return [equation for equation in self.equations if isinstance(equation, ForcePolygon) and equation.is_drawn]


@dataclass(frozen=True)
class ForceSteps:
    loads: tuple[Action, ...]
    """All of them, those that are zero at this position included."""
    acting: tuple[Action, ...]
    bodies: tuple[FreeBody, ...]
    reactions: tuple[PairReaction, ...]
    """In the order of `Structure.pairs`, each on the link that its equations found it for."""
    balancing: Action
    effort: float
    """The balancing moment or force, positive the way the drive's position grows."""
    by_lever: float
    """The same by Zhukovsky's lever."""
    noise: float
    """A force smaller than this is rounding noise."""
    block: Quantity
    """The length taken for a block that tilts."""

    @property
    def lever_first(self) -> bool:
        """Whether a cylinder's force must be known, from the lever, before the groups can be solved."""
        return self.balancing.cause is Cause.DRIVE and self.bodies[-1].group is None

    @cached_property
    def off_plans(self) -> list[Force]:
        """The reactions that no plan draws under their own names."""
        drawn = {force.pair for force in self._on_plans}
        forces = (reaction.force for reaction in self.reactions)
        return [f for f in forces if f.value and f.pair and f.pair not in drawn and f.pair[::-1] not in drawn]

    @cached_property
    def without_plan(self) -> list[Force]:
        """Those of them that no reaction on a plan is equal or opposite to either."""
        values = [sign * force.value for force in self._on_plans for sign in (1, -1)]
        return [f for f in self.off_plans if all(abs(f.value - value) >= 1e-9 * abs(value) for value in values)]

    @property
    def _on_plans(self) -> list[Force]:
        return [f for body in self.bodies for plan in body.polygons for f in (*plan.sides, *plan.found) if f.pair]


def force_steps(solution: LinkageSolution, notation: Notation) -> ForceSteps:
    return _Planner(solution.equilibrium, notation).plan(solution)


class _Planner(Balancer):
    def plan(self, solution: LinkageSolution) -> ForceSteps:
        structure, piston, last = self.posture.structure, self.posture.mechanism.cylinder, cylinder_group(self.posture)
        acting = tuple(load for load in self.known if load.cause is not Cause.DRIVE)
        self.known = list(acting) if last else self.known
        bodies = []
        for group in (group for group in reversed(structure.groups) if group is not last):
            bodies.append(self.body(group, group.links, group.pairs, self.equations(group)))
            self.known += filter(self.matters, (self.reaction(pair, mate(pair, link)) for pair, link in group.outer))
        sliding = isinstance(structure.pivot, Slide)
        efforts = [
            float(each[self.index]) for each in (self.equilibrium.balancing_moment, self.equilibrium.lever_moment)
        ]
        if piston:
            loads = [load for load in self.equilibrium.loads if load.cause is not Cause.DRIVE]
            efforts = [solution.cylinder_force or 0.0, float(lever_moment(solution.motion, loads)[0]) / piston.first]
        noise = self.noise * (1 if sliding or piston else self.size)
        effort, by_lever = efforts if abs(efforts[0]) > noise else (0.0, 0.0)
        if last:
            bodies.append(self.body(last, last.links, last.pairs, with_initial_link(self, last, self.thrust(effort))))
        else:
            balancing, equations = (self.slider if sliding else self.crank)(0.0 if piston else effort)
            bodies.append(self.body(None, (structure.crank,), (structure.pivot,), equations))
        balancing = self.thrust(effort) if piston else balancing
        reactions = tuple(self.summary(r.pair, self.receivers.get(r.pair, r.on)) for r in self.equilibrium.reactions)
        return ForceSteps(
            tuple(self.loads), acting, tuple(bodies), reactions, balancing, effort, by_lever, self.noise, self.block
        )

    def thrust(self, effort: float) -> Force:
        """Of a cylinder, on its rod."""
        piston = self.posture.mechanism.cylinder
        assert piston
        slide, way = piston.slide, f"∥{self.notation.guides[piston.slide].name}"
        at, value = self.posture.point(slide.point), effort * self.posture.along(slide)
        return Force(self.notation.balancing("F"), slide.link, at, value, slide.point, Cause.DRIVE, direction=way)

    def equations(self, group: Group) -> list[Equation]:
        if isinstance(group, Dyad):
            return list(getattr(self, group.kind.lower())(group))
        triad = triad_of(self.posture, group)
        return about_special_point(self, triad) if triad else all_together(self, group)

    def body(
        self, group: Group | None, links: tuple[int, ...], pairs: Sequence[Pair], equations: list[Equation]
    ) -> FreeBody:
        shown, self.shown = tuple(filter(self.matters, self.shown)), []
        own: dict[int, list[int]] = {}
        for place, equation in enumerate(equations):
            if group and _needs_its_link(equation):
                own.setdefault(equation.links[0], []).append(place)
        for place, equation in enumerate(equations) if len(links) > 2 else ():
            # A larger group has arms enough of its own, so those of its leads go on the leads.
            if len(equation.links) == 1 and equation.links[0] in own and place not in own[equation.links[0]]:
                own[equation.links[0]].append(place)

        def arms(places: Iterable[int]) -> tuple[Arm, ...]:
            moments = (each for place in places if isinstance(each := equations[place], MomentEquation))
            return tuple({arm.length: arm for each in moments for arm in each.arms}.values())

        alone = {}
        for link, places in own.items():
            joints = tuple(p for p in self.posture.pairs_of(link) if p in pairs or p == self.posture.structure.pivot)
            reactions = (part for p in joints for part in self.resolved.get((p, link), [self.reaction(p, link)]))
            if actions := (*filter(self.matters, reactions), *self.on(link)):
                edges = _edges(equations, link) if len(actions) <= _FEW_ACTIONS else ()
                alone[places[0]] = Isolated(f"link_{link}", (link,), joints, actions, arms(places), edges)
        name = "_".join(map(str, ["group" if group else "crank", *sorted(links)]))
        # A cylinder's force is internal to the group that it is found from.
        known = tuple(a for a in self.on(*links) if a.cause is not Cause.DRIVE or not self.resolved)
        rest = [place for place in range(len(equations)) if not any(place in places for places in own.values())]
        whole = Isolated(
            name,
            tuple(sorted(links)),
            tuple(pairs),
            (*shown, *known),
            arms(rest),
            () if group else _edges(equations, links[0]),
        )
        return FreeBody(group, whole, alone, known, tuple(equations), triad_of(self.posture, group))

    def closing(self, group: Dyad, start: list[Force], end: list[Force]) -> ForcePolygon:
        """The group's plan. `start` and `end` are its outer reactions: whole, or split with the unknown first."""
        sides = (*start, *self.forces(*group.links), *end[::-1])
        parts = ((0, start, 0), (len(sides) - 2, end, 1))
        resultants = tuple((i, self.whole(group.pairs[2 * s], group.links[s])) for i, forces, s in parts if forces[1:])
        return self.polygon(group.links, sides, (start[0], end[0]), resultants)

    def inner(self, group: Dyad, side: int = 1) -> ForcePolygon:
        """The plan of one link alone, closed by the reaction in the inner hinge."""
        link = group.links[side]
        inner = self.whole(group.pairs[1], link)
        return self.polygon((link,), (self.whole(group.pairs[2 * side], link), *self.forces(link), inner), (inner,))

    def rrr(self, group: Dyad) -> list[Equation]:
        joint = group.pairs[1].point
        first, second = (
            self.split(p, link, joint, (link,)) for p, link in zip(group.pairs[::2], group.links, strict=True)
        )
        return [first[2], second[2], self.closing(group, list(first[:2]), list(second[:2])), self.inner(group)]

    def rrp(self, group: Dyad) -> list[Equation]:
        (rod, block), (near, inner, far) = group.links, group.pairs
        normal, tangential, equation = self.split(near, rod, inner.point, (rod,))
        plan = self.closing(group, [normal, tangential], [self.whole(far, block, shown=True)])
        return [equation, plan, self.inner(group), self.locate(far, block, inner.point, (block,))]

    def prp(self, group: Dyad) -> list[Equation]:
        outer = list(zip(group.pairs[::2], group.links, strict=True))
        first, second = ([self.whole(pair, link, shown=True)] for pair, link in outer)
        places = [self.locate(pair, link, group.pairs[1].point, (link,)) for pair, link in outer[::-1]]
        # A link with no load has two opposite forces, and spares a second plan.
        return [self.closing(group, first, second), self.inner(group, int(bool(self.forces(group.links[0])))), *places]

    def rpr(self, group: Dyad) -> list[Equation]:
        (block, bar), (near, inner, far) = group.links, group.pairs
        normal, tangential, equation = self.split(near, block, far.point, group.links)
        pin, guide = self.whole(near, block), self.whole(inner, block)
        own = self.polygon((block,), (normal, tangential, *self.forces(block), guide), (normal, guide), ((0, pin),))
        pivot = self.whole(far, bar, shown=True)
        plan = self.polygon(group.links, (pin, *self.forces(block, bar), pivot), (pivot,))
        return [equation, own, self.locate(inner, block, near.point, (block,)), plan]

    def rpp(self, group: Dyad) -> list[Equation]:
        (block, yoke), (near, inner, far) = group.links, group.pairs
        guide, pin = self.whole(far, yoke, shown=True), self.whole(near, block, shown=True)
        if self.forces(block):
            slot = self.whole(inner, yoke)
            own = self.polygon((yoke,), (slot, *self.forces(yoke), guide), (slot, guide))
            plans = [own, self.polygon(group.links, (guide, *self.forces(yoke, block), pin), (pin,))]
        else:
            # The block only passes the slot's reaction on to its pin, which settles that force's direction.
            slot = self.whole(inner, block)
            plans = [self.closing(group, [replace(pin, direction=slot.direction)], [guide])]
            plans.append(self.polygon((block,), (pin, slot), (slot,)))
        places = self.locate(inner, block, near.point, (block,)), self.locate(far, yoke, near.point, group.links)
        return [*plans, *places]

    def slider(self, effort: float) -> tuple[Action, list[Equation]]:
        link, slide = self.posture.structure.crank, self.posture.structure.pivot
        assert isinstance(slide, Slide)
        at, value = self.posture.point(slide.point), effort * self.posture.along(slide)
        way = f"∥{self.notation.guides[slide].name}"
        balancing = Force(self.notation.balancing("F"), link, at, value, slide.point, direction=way)
        support = self.whole(slide, link, shown=True)
        self.shown.append(balancing)
        plan = self.polygon((link,), (support, *self.forces(link), balancing), (support, balancing))
        return balancing, [plan, self.locate(slide, link, slide.point, (link,))]

    def crank(self, effort: float) -> tuple[Action, list[Equation]]:
        link, pivot = self.posture.structure.crank, self.posture.structure.pivot
        balancing = Couple(self.notation.balancing("M"), link, effort)
        known = self.arms.moments(self.on(link), self.posture.point(pivot.point))
        support = self.whole(pivot, link, shown=True)
        self.shown.append(balancing)
        moment = self.moment("balancing", (link,), pivot.point, known, balancing.size, effort)
        return balancing, [moment, self.polygon((link,), (*self.forces(link), support), (support,))]


def _edges(equations: Sequence[Equation], link: int) -> tuple[Force, ...]:
    found = (each.subject for each in equations if isinstance(each, MomentEquation) and each.edges)
    return tuple(edge for force in found if force and force.link == link and not force.far for edge in force.edges)


def _needs_its_link(equation: Equation) -> bool:
    """Whether it is about one link of a group, and has a force in it that the group's figure does not show."""
    if isinstance(equation, MomentEquation):
        placing = equation.purpose in ("arm", "couple") and bool(equation.known)
        return len(equation.links) == 1 and (placing or equation.purpose == "normal")
    return len(equation.links) == 1

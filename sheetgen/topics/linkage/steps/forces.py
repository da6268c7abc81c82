"""The equations that find the reactions of each group, in the order that solves its kind."""

from dataclasses import dataclass

from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.pairs import Slide, mate
from sheetgen.topics.linkage.statics import Equilibrium
from sheetgen.topics.linkage.steps.actions import Action, Arm, Couple, Equation, Force, ForcePolygon, MomentEquation
from sheetgen.topics.linkage.steps.balancer import Balancer, PairReaction, sign_of
from sheetgen.topics.linkage.steps.higher_forces import about_special_point, all_together
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.triad import Triad, triad_of
from sheetgen.topics.linkage.structure import Dyad, Group


@dataclass(frozen=True)
class FreeBody:
    """A group or the crank, taken out with all that acts on it."""

    name: str
    group: Group | None
    links: tuple[int, ...]
    known: tuple[Action, ...]
    shown: tuple[Action, ...]
    """The unknowns that its drawing shows."""
    equations: tuple[Equation, ...]
    arms: tuple[Arm, ...]
    triad: Triad | None

    @property
    def polygons(self) -> list[ForcePolygon]:
        return [equation for equation in self.equations if isinstance(equation, ForcePolygon)]


@dataclass(frozen=True)
class ForceSteps:
    loads: tuple[Action, ...]
    """All of them, those that are zero at this position included."""
    acting: tuple[Action, ...]
    bodies: tuple[FreeBody, ...]
    reactions: tuple[PairReaction, ...]
    balancing: Action
    effort: float
    """The balancing moment or force, positive the way the drive's position grows."""
    arms_used: int


def force_steps(equilibrium: Equilibrium, notation: Notation) -> ForceSteps:
    return _Planner(equilibrium, notation).plan()


class _Planner(Balancer):
    def plan(self) -> ForceSteps:
        structure, acting = self.posture.structure, tuple(self.known)
        bodies = []
        for group in reversed(structure.groups):
            bodies.append(self.body(group, group.links, self.equations(group)))
            for pair, link in group.outer:
                self.known += filter(self.matters, self.reaction(pair, mate(pair, link)))
        moment = float(self.equilibrium.balancing_moment[self.index])
        balancing, equations = self.slider(moment) if isinstance(structure.pivot, Slide) else self.crank(moment)
        bodies.append(self.body(None, (structure.crank,), equations))
        # Each is named as the solver gives it, so that every chapter and results.json agree.
        reactions = tuple(self.summary(found.pair, found.on) for found in self.equilibrium.reactions)
        return ForceSteps(tuple(self.loads), acting, tuple(bodies), reactions, balancing, moment, self.arms.count)

    def equations(self, group: Group) -> list[Equation]:
        if isinstance(group, Dyad):
            return list(getattr(self, group.kind.lower())(group))
        triad = triad_of(self.posture, group)
        return about_special_point(self, triad) if triad else all_together(self, group)

    def body(self, group: Group | None, links: tuple[int, ...], equations: list[Equation]) -> FreeBody:
        shown, self.shown = tuple(filter(self.matters, self.shown)), []
        name = "_".join(map(str, ["group" if group else "crank", *sorted(links)]))
        return FreeBody(
            name,
            group,
            tuple(sorted(links)),
            tuple(self.on(*links)),
            shown,
            tuple(equations),
            self.arms.take(),
            triad_of(self.posture, group),
        )

    def closing(self, group: Dyad, start: list[Force], end: list[Force]) -> ForcePolygon:
        """The group's plan. `start` and `end` are its outer reactions: whole, or split with the unknown first."""
        sides = (*start, *self.forces(*group.links), *end[::-1])
        parts = ((0, start, 0), (len(sides) - 2, end, 1))
        resultants = tuple((i, self.whole(group.pairs[2 * s], group.links[s])) for i, forces, s in parts if forces[1:])
        return self.polygon(group.links, sides, (start[0], end[0]), resultants)

    def inner(self, group: Dyad) -> ForcePolygon:
        """The plan of the second link alone, closed by the reaction in the inner hinge."""
        link = group.links[1]
        inner = self.whole(group.pairs[1], link)
        return self.polygon((link,), (self.whole(group.pairs[2], link), *self.forces(link), inner), (inner,))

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
        places = [self.locate(pair, link, group.pairs[1].point, (link,)) for pair, link in outer]
        return [self.closing(group, first, second), self.inner(group), *places]

    def rpr(self, group: Dyad) -> list[Equation]:
        (block, bar), (near, inner, far) = group.links, group.pairs
        normal, tangential, equation = self.split(near, block, far.point, group.links)
        pin, guide = self.whole(near, block), self.whole(inner, block)
        own = self.polygon((block,), (normal, tangential, *self.forces(block), guide), (normal, guide), ((0, pin),))
        pivot = self.whole(far, bar, shown=True)
        plan = self.polygon(group.links, (pin, *self.forces(block, bar), pivot), (pivot,))
        return [equation, own, plan, self.locate(inner, block, near.point, (block,))]

    def rpp(self, group: Dyad) -> list[Equation]:
        (block, yoke), (near, inner, far) = group.links, group.pairs
        slot, guide, pin = (
            self.whole(inner, yoke),
            self.whole(far, yoke, shown=True),
            self.whole(near, block, shown=True),
        )
        own = self.polygon((yoke,), (slot, *self.forces(yoke), guide), (slot, guide))
        plan = self.polygon(group.links, (guide, *self.forces(yoke, block), pin), (pin,))
        return [
            own,
            plan,
            self.locate(inner, block, near.point, (block,)),
            self.locate(far, yoke, near.point, group.links),
        ]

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
        known = tuple(self.arms.moments(self.on(link), self.posture.point(pivot.point)))
        support = self.whole(pivot, link, shown=True)
        self.shown.append(balancing)
        moment = MomentEquation(
            "balancing", (link,), name_markup(pivot.point), known, balancing.size, sign_of(balancing.value)
        )
        return balancing, [moment, self.polygon((link,), (*self.forces(link), support), (support,))]

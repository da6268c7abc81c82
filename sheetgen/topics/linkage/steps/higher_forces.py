"""The equations for the reactions of a group of four links or more."""

import cmath
import math
from dataclasses import dataclass, replace

from sheetgen.base.geometry import cross, dot
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Expression, Quantity, call
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.higher_groups import HigherGroup
from sheetgen.topics.linkage.pairs import Slide, mate
from sheetgen.topics.linkage.steps.actions import Action, Couple, Equation, EquationSystem, Force, MomentEquation
from sheetgen.topics.linkage.steps.balancer import Balancer, sign_of
from sheetgen.topics.linkage.steps.triad import Lead, Triad


@dataclass(frozen=True)
class _Outer:
    """A lead's outer reaction: the force along the lead's line, and the rest, which the lead's own balance gives."""

    normal: Force
    rest: Action | None
    equation: MomentEquation

    @property
    def forces(self) -> list[Force]:
        return [self.normal, self.rest] if isinstance(self.rest, Force) else [self.normal]


def about_special_point(balancer: Balancer, triad: Triad) -> list[Equation]:
    """Two of the three normal reactions pass through the special point, so moments about it give the third."""
    links = triad.links
    first, second, third = outers = [_outer(balancer, lead) for lead in triad.leads]
    rests = [outer.rest for outer in outers if outer.rest and balancer.matters(outer.rest)]
    known = balancer.arms.moments([*balancer.on(*links), *rests], triad.place)
    normal = third.normal
    arm = balancer.arms.own(replace(normal, value=triad.leads[2].direction), triad.place)
    sense = sign_of(cross(normal.at - triad.place, normal.value))
    moments = MomentEquation("special", links, triad.name, known, normal.size, sense, arm, normal, balancer.arms.take())
    sides = (*first.forces, *balancer.forces(*links), *third.forces, *second.forces[::-1])
    resultants = tuple(
        (min(map(sides.index, outer.forces)), balancer.whole(lead.outer, lead.link))
        for outer, lead in zip(outers, triad.leads, strict=True)
        if len(outer.forces) > 1
    )
    equations: list[Equation] = [*(outer.equation for outer in outers), moments]
    equations.append(balancer.polygon(links, sides, (first.normal, second.normal), resultants))
    for lead in triad.leads:
        outer, inner = (balancer.whole(pair, lead.link) for pair in (lead.outer, lead.inner))
        equations.append(balancer.polygon((lead.link,), (outer, *balancer.forces(lead.link), inner), (inner,)))
        if isinstance(lead.inner, Slide):
            equations.append(balancer.locate(lead.inner, lead.link, lead.point, (lead.link,)))
    return equations


def _outer(balancer: Balancer, lead: Lead) -> _Outer:
    if isinstance(lead.outer, Slide):
        return _on_guide(balancer, lead)
    if isinstance(lead.inner, Slide):
        outer = _on_pin(balancer, lead, balancer.notation.guides[lead.inner].name)
    else:
        outer = _Outer(*balancer.split(lead.outer, lead.link, lead.point, (lead.link,)))
    if outer.rest and balancer.matters(outer.rest):
        return outer
    whole = replace(balancer.whole(lead.outer, lead.link), direction=outer.normal.direction)
    balancer.shown[balancer.shown.index(outer.normal)] = whole
    return _Outer(whole, None, outer.equation)


def _on_guide(balancer: Balancer, lead: Lead) -> _Outer:
    """The guide's reaction is carried to the lead's hinge, with a couple."""
    found, link, centre = balancer.summary(lead.outer, lead.link), lead.link, name_markup(lead.point)
    force = replace(found.force, at=lead.place, point=lead.point)
    symbol = balancer.notation.reaction_moment(link, mate(lead.outer, link))
    symbol = symbol if balancer.posture.same(found.force.at, lead.place) else symbol.marked(centre)
    couple = Couple(symbol, link, found.moment + cross(found.force.at - lead.place, force.value))
    balancer.shown += [force, couple]
    known = balancer.arms.moments(balancer.on(link), lead.place)
    balancer.receivers[lead.outer] = link
    equation = balancer.moment("lead_couple", (link,), lead.point, known, couple.size, couple.value, None, force)
    return _Outer(force, couple, equation)


def _on_pin(balancer: Balancer, lead: Lead, guide: str) -> _Outer:
    """Along its guide the lead is held by its hinge alone."""
    whole, along = balancer.whole(lead.outer, lead.link), 1j * lead.direction
    normal, tangential = balancer.components(whole, lead.direction, f"⊥{guide}", f"∥{guide}")
    balancer.shown += [normal, tangential]
    known: list[tuple[float, Expression]] = []
    for force in balancer.forces(lead.link):
        if abs(share := dot(force.value, along)) > balancer.noise:
            degrees = math.degrees(abs(cmath.phase(force.value / along * sign_of(share))))
            known.append((share, force.size * call("cos", Quantity(f"α_{{{force.symbol}}}", degrees, Unit.DEGREE))))
    sense = sign_of(dot(tangential.value, along))
    equation = MomentEquation("projection", (lead.link,), guide, tuple(known), tangential.size, sense, None, whole)
    return _Outer(normal, tangential, equation)


def all_together(balancer: Balancer, group: HigherGroup) -> list[Equation]:
    """The reactions come from the whole system; the closed plan of each link then checks them."""
    found: list[Action] = []
    for pair in group.pairs:
        link = group.receiver(pair)
        reaction, balancer.receivers[pair] = balancer.summary(pair, link), link
        found.append(reaction.force)
        if isinstance(pair, Slide):
            found.append(Couple(balancer.notation.reaction_moment(link, mate(pair, link)), link, reaction.moment))
    for pair, link in group.outer:
        balancer.whole(pair, link, shown=True)
    equations: list[Equation] = [EquationSystem(group.links, tuple(found))]
    for link in group.links:
        reactions = [balancer.whole(pair, link) for pair in group.pairs if link in pair.links]
        equations.append(balancer.polygon((link,), (reactions[0], *balancer.forces(link), *reactions[1:]), ()))
    return equations

"""The equations for a driving cylinder that acts between the frame and the initial link."""

from dataclasses import replace

from sheetgen.base.geometry import cross, unit
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.steps.actions import Equation, Force
from sheetgen.topics.linkage.steps.balancer import Balancer
from sheetgen.topics.linkage.structure import Dyad


def cylinder_group(posture: Posture) -> Dyad | None:
    """None for a cylinder placed otherwise: its force then comes from the lever, ahead of the reactions."""
    piston, structure = posture.mechanism.cylinder, posture.structure
    for group in structure.groups if piston and isinstance(structure.pivot, Hinge) else ():
        swings = isinstance(group, Dyad) and group.kind == "RPR" and piston and group.pairs[1] == piston.slide
        if swings and isinstance(group, Dyad) and set(group.bases) == {FRAME, structure.crank}:
            return group
    return None


def with_initial_link(balancer: Balancer, group: Dyad, thrust: Force) -> list[Equation]:
    """The group gives its reaction across the line of its hinges, and the initial link the part along it."""
    posture = balancer.posture
    lever, pivot, rod = posture.structure.crank, posture.structure.pivot, group.links[0]
    (near, pushing), (far, hinged) = group.outer if group.bases[0] == lever else group.outer[::-1]
    *own, across = balancer.split(near, pushing, far.point, group.links)
    pin, centre = balancer.whole(near, lever), posture.point(pivot.point)
    along = unit(posture.point(far.point) - pin.at)
    normal, tangential = balancer.resolved[near, lever] = balancer.components(pin, along, *(p.direction for p in own))
    known = balancer.arms.moments([*balancer.on(lever), *filter(balancer.matters, [tangential])], centre)
    arm, sense = balancer.arms.own(replace(normal, value=along), centre), cross(pin.at - centre, normal.value)
    moments = balancer.moment("normal", (lever,), pivot.point, known, normal.size, sense, arm, pin)
    support, anchor = balancer.whole(pivot, lever), balancer.whole(far, hinged, shown=True)
    guide = balancer.whole(group.pairs[1], rod)
    plans = [
        balancer.polygon((lever,), (normal, tangential, *balancer.forces(lever), support), (support,), ((0, pin),)),
        balancer.polygon(
            group.links, (balancer.whole(near, pushing), *balancer.forces(*group.links), anchor), (anchor,)
        ),
        balancer.polygon(
            (rod,), (guide, balancer.whole(group.pairs[0], rod), *balancer.forces(rod), thrust), (guide, thrust)
        ),
    ]
    balancer.known += filter(balancer.matters, [thrust])
    return [across, moments, *plans, balancer.locate(group.pairs[1], rod, group.pairs[0].point, (rod,))]

"""Which scale each figure of the force sheet is drawn to, and the values that each scale may take."""

from collections.abc import Sequence
from dataclasses import dataclass

from sheetgen.base.geometry import gathered
from sheetgen.documents.desk import Desk
from sheetgen.drafting.inspector import LEAST_PLAN
from sheetgen.drafting.scales import round_scales
from sheetgen.drafting.sheet import Lesser
from sheetgen.topics.linkage.figures.lever import lever_scales
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.steps.actions import ForcePolygon
from sheetgen.topics.linkage.steps.working import Working

BODIES, FORCES = "bodies", "forces"
_LONGEST = 170.0
"""No plan is made larger than this for the sake of a smaller plan at the same scale."""
_LEAST_OF_LINK = 55.0
_LEAST_LINK, _PER_LOAD = 14.0, 8.0
"""Millimetres: of the shortest link, and of the scheme's extent for each load on it."""
_LEAST_SHARE = 0.15
"""A link's plan smaller than this beside its group's would be a blot at their scale, and gets its own."""
_NEAR, _MOST_NEAR = 0.13, 5
"""A mechanism is crowded if more points than this have another within this share of its extent."""


@dataclass(frozen=True)
class ForceScales:
    of: dict[str, str]
    """By the figure's name."""
    ladders: dict[str, Sequence[float]]
    crowded: bool
    """Whether the mechanism needs more room than the usual composition gives it. Its scheme then has its own scale."""


def force_scales(desk: Desk, working: Working) -> ForceScales:
    """One for all the bodies; one for all the plans, or else at most one for each group's.

    A user may also set a figure's own, by the figure's name. That of a group carries over to its links.
    """
    own, bodies, posture = desk.variant.style.scales, working.forces.bodies, working.posture
    crowded = _is_crowded(posture) and desk.variant.style.set != "bmstu"
    of = {"loaded": "loaded" if "loaded" in own or (crowded and BODIES not in own) else BODIES, "lever": "lever"}
    for body in bodies:
        shared = body.name if body.name in own else BODIES
        of |= {part.name: part.name if part.name in own else shared for part in (body.whole, *body.alone.values())}
    extent = posture.extent(posture.structure.order)
    shortest = posture.shortest_link(posture.structure.order[1:])
    needed = max(_LEAST_LINK * extent / shortest, _PER_LOAD * len(working.forces.acting))
    lengths = desk.ladder(extent, min(max(65.0, needed), 130.0), 290)
    ladders: dict[str, Sequence[float]] = {key: lengths for key in of.values() if key != "lever"}
    ladders["lever"] = Lesser(lever_scales(desk, working))
    runs: list[list[list[ForcePolygon]]] = []
    for plans in (body.polygons for body in bodies if body.polygons):
        run = next((run for run in runs if FORCES in own or _alike(desk, [*run, plans])), [])
        runs += [] if run else [run]
        run.append(plans)
    for run in runs:
        shared = FORCES if len(runs) == 1 else _name(run[0])
        for plans in run:
            group = _name(plans) if _name(plans) in own else shared
            least = 0.0 if group in own else _LEAST_SHARE * max(plan.reach for plan in plans)
            of |= {plan.name: plan.name if plan.name in own or plan.reach < least else group for plan in plans}
        for key in dict.fromkeys(of[plan.name] for plans in run for plan in plans):
            ladders[key] = Lesser(desk.ladder(*_least([[p for p in plans if of[p.name] == key] for plans in run]), 190))
    # A file may set a scale that this position has no figure for.
    idle = [each.name for body in bodies for each in body.equations if isinstance(each, ForcePolygon)]
    idle += [f"{kind}_{link.number}" for kind in ("forces", "link") for link in posture.mechanism.moving]
    ladders |= {key: (1.0,) for key in (BODIES, FORCES, *idle) if key in own and key not in ladders}
    return ForceScales(of, ladders, crowded)


def spare_scale(polygon: ForcePolygon) -> float:
    """For the plan of two opposite forces, which is drawn only where a user's sheet or template names it."""
    return round_scales(polygon.reach, LEAST_PLAN, 200)[0]


def _is_crowded(posture: Posture) -> bool:
    names = {name for link in posture.mechanism.moving for name in link.points}
    extent = posture.extent(posture.structure.order)
    spots = list(gathered(((name, posture.point(name)) for name in sorted(names)), 1e-6 * extent))
    return sum(any(0 < abs(spot - other) < _NEAR * extent for other in spots) for spot in spots) > _MOST_NEAR


def _name(plans: Sequence[ForcePolygon]) -> str:
    return max(plans, key=lambda plan: len(plan.links)).name


def _alike(desk: Desk, groups: Sequence[Sequence[ForcePolygon]]) -> bool:
    longest, least = _least(groups)
    widest = max(longest, *(plan.extent for plans in groups for plan in plans))
    return widest * desk.ladder(longest, least, least)[0] <= _LONGEST


def _least(groups: Sequence[Sequence[ForcePolygon]]) -> tuple[float, float]:
    """The longest force of the plans, and its length once each group's are large enough to measure."""
    largest = [max(plans, key=lambda plan: plan.reach) for plans in groups if plans]
    longest = max(plan.reach for plan in largest)
    needed = ((LEAST_PLAN if plan.links[1:] else _LEAST_OF_LINK) * longest / plan.reach for plan in largest)
    return longest, max(LEAST_PLAN, *needed)

"""The forces known so far, and the equations that any group's reactions are found from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sheetgen.base.geometry import cross, dot, unit
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Expression, Quantity
from sheetgen.formula.symbols import Symbol, name_markup
from sheetgen.topics.linkage.pairs import Pair, Slide, mate
from sheetgen.topics.linkage.statics import Equilibrium
from sheetgen.topics.linkage.steps.actions import (
    Action,
    Arms,
    Couple,
    Force,
    ForcePolygon,
    MomentEquation,
    flywheel_apart,
    named_loads,
)
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.polygon_order import clearest_order

_FARTHEST_LINE_OF_ACTION = 0.75
"""Of the mechanism's extent. A guide's reaction farther off is drawn only as the forces at the block's ends."""
_NOISE = 1e-10
_BLOCK = 0.12
"""The length taken for a block, as a share of the mechanism's extent: about what its symbol covers on a sheet."""


@dataclass(frozen=True)
class PairReaction:
    pair: Pair
    force: Force
    moment: float
    """About the slide's point."""
    offset: float | None
    """From the slide's point to the line of action, along the guide; None for a hinge or a pure couple."""


class Balancer:
    def __init__(self, equilibrium: Equilibrium, notation: Notation) -> None:
        self.equilibrium, self.notation, self.posture = equilibrium, notation, notation.posture
        self.size, self.index = self.posture.mechanism.size, self.posture.index
        self.loads = list(flywheel_apart(named_loads(equilibrium.loads, notation), notation))
        sizes = [abs(reaction.force[self.index]) for reaction in equilibrium.reactions]
        sizes += [abs(load.value) / (self.size if isinstance(load, Couple) else 1) for load in self.loads]
        self.noise = _NOISE * float(max(sizes))
        self.arms = Arms(1e-9 * self.size, Unit.METRE)
        self.known: list[Action] = [load for load in self.loads if self.matters(load)]
        self.shown: list[Action] = []
        self.resolved: dict[tuple[Pair, int], Sequence[Force]] = {}
        """The reactions that a link drawn alone shows by their parts."""
        self.receivers: dict[Pair, int] = {}
        """The link on which each pair's reaction was found first."""
        self.extent = self.posture.extent(self.posture.structure.order)
        self.block = Quantity("l_{UW}", float(f"{_BLOCK * self.extent:.0e}"), Unit.METRE)

    def matters(self, action: Action) -> bool:
        if isinstance(action, Couple):
            return abs(action.value) > self.noise * self.size
        return abs(action.value) > self.noise or bool(action.edges)

    def on(self, *links: int) -> list[Action]:
        return [action for link in links for action in self.known if action.link == link]

    def forces(self, *links: int) -> list[Force]:
        return [action for action in self.on(*links) if isinstance(action, Force) and action.value]

    def summary(self, pair: Pair, link: int) -> PairReaction:
        reaction = next(reaction for reaction in self.equilibrium.reactions if reaction.pair == pair)
        sign, source = 1 if reaction.on == link else -1, mate(pair, link)
        value, moment = sign * complex(reaction.force[self.index]), sign * float(reaction.moment[self.index])
        value, moment = value * (abs(value) > self.noise), moment * (abs(moment) > self.noise * self.size)
        symbol, at = self.notation.reaction(link, source), self.posture.point(pair.point)
        force = Force(symbol, link, at, value, pair.point, pair=(link, source))
        if not isinstance(pair, Slide):
            return PairReaction(pair, force, 0.0, None)
        offset = moment / cross(self.posture.along(pair), value) if value else None
        return PairReaction(pair, replace(force, direction=f"⊥{self.notation.guides[pair].name}"), moment, offset)

    def reaction(self, pair: Pair, link: int) -> Force:
        """What the pair exerts on `link`, on its line of action."""
        found = self.summary(pair, link)
        if not isinstance(pair, Slide) or not found.moment:
            return found.force
        force, along, length = found.force, self.posture.along(pair), self.block.value
        placed = replace(force, at=force.at + (found.offset or 0.0) * along)
        if found.offset is not None and abs(found.offset) <= length / 2:
            return placed
        couple = 1j * along * found.moment / length
        ends = [(force.at + side * along * length / 2, force.value / 2 + side * couple) for side in (1, -1)]
        ends = ends[::-1] if (found.offset or 0.0) < 0 else ends
        edges = tuple(
            replace(force, symbol=force.symbol.marked(mark), at=at, value=value, pair=None)
            for mark, (at, value) in zip("UW", ends, strict=True)
        )
        far = found.offset is None or abs(found.offset) > _FARTHEST_LINE_OF_ACTION * self.extent
        return replace(placed, edges=edges, far=far)

    def whole(self, pair: Pair, link: int, *, shown: bool = False) -> Force:
        self.receivers.setdefault(pair, link)
        force = self.reaction(pair, link)
        self.shown += [force] if shown else []
        return force

    def components(self, whole: Force, along: complex, *directions: str) -> tuple[Force, Force]:
        """The normal part, which lies `along`, and the tangential."""
        parts = []
        for mark, axis, way in zip("nτ", (along, 1j * along), directions, strict=True):
            size = dot(whole.value, axis)
            value = axis * size if abs(size) > self.noise else 0j
            parts.append(replace(whole, symbol=whole.symbol.marked(mark), value=value, pair=None, direction=way))
        return parts[0], parts[1]

    def split(self, pair: Pair, link: int, centre: str, links: tuple[int, ...]) -> tuple[Force, Force, MomentEquation]:
        """A hinge's reaction along and across the line to `centre`, and the equation that finds the part across."""
        whole, about = self.whole(pair, link), self.posture.point(centre)
        along, line = unit(about - whole.at), name_markup(pair.point) + name_markup(centre)
        normal, tangential = self.components(whole, along, f"∥{line}", f"⊥{line}")
        self.shown += [normal, tangential]
        arm = Quantity(f"l_{{{line}}}", abs(about - whole.at), Unit.METRE)
        known, sense = self.arms.moments(self.on(*links), about), cross(whole.at - about, tangential.value)
        return normal, tangential, self.moment("tangential", links, centre, known, tangential.size, sense, arm, whole)

    def moment(
        self,
        purpose: str,
        links: tuple[int, ...],
        centre: str,
        known: tuple[tuple[float, Expression], ...],
        unknown: Quantity,
        sense: float,
        factor: Quantity | None = None,
        subject: Force | None = None,
    ) -> MomentEquation:
        """With the arms named since the last equation."""
        numbers, name = tuple(sorted(links)), name_markup(centre)
        return MomentEquation(purpose, numbers, name, known, unknown, sign_of(sense), factor, subject, self.arms.take())

    def locate(self, pair: Pair, link: int, centre: str, links: tuple[int, ...]) -> MomentEquation:
        """The equation that finds where a guide's reaction acts, and the forces at the ends of a block that tilts."""
        force, found, about = self.reaction(pair, link), self.summary(pair, link), self.posture.point(centre)
        known = self.arms.moments(self.on(*links), about)
        if force.edges and not force.value:
            return self.moment("couple", links, centre, known, force.edges[0].size, found.moment, self.block, force)
        if not force.value:
            force = replace(force, at=about)
        arm, sense = self.arms.own(force, about), cross(force.at - about, force.value)
        equation = self.moment("arm", links, centre, known, arm, sense if arm.value else 1, force.size, force)
        if not force.edges:
            return equation
        offset = Symbol("b", force.symbol.lower).of(abs(found.offset or 0.0), Unit.METRE)
        same = self.posture.same(offset.value, arm.value)
        share = (arm if same else offset) / self.block
        formulas = force.size * (share + 0.5), force.size * (share - 0.5)
        edges = tuple((edge.size, formula) for edge, formula in zip(force.edges, formulas, strict=True))
        return replace(equation, edges=edges, offset=None if same else offset)

    def polygon(
        self,
        links: tuple[int, ...],
        sides: tuple[Force, ...],
        unknown: tuple[Force, ...],
        resultants: tuple[tuple[int, Force], ...] = (),
    ) -> ForcePolygon:
        numbers = tuple(sorted(links))
        parts = {index + step for index, _ in resultants for step in (0, 1)}
        pinned = parts | {index for index, side in enumerate(sides) if side in unknown}
        ordered = tuple(sides[index] for index in clearest_order([side.value for side in sides], pinned))
        return ForcePolygon("_".join(map(str, ["forces", *numbers])), numbers, ordered, unknown, resultants)


def sign_of(value: float) -> float:
    return -1.0 if value < 0 else 1.0

"""The forces known so far, and the equations that any group's reactions are found from."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from sheetgen.base.geometry import bearing, cross, dot, edges, unit
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.pairs import Pair, Slide, mate
from sheetgen.topics.linkage.statics import Equilibrium
from sheetgen.topics.linkage.steps.actions import Action, Arms, Couple, Force, ForcePolygon, MomentEquation, named_loads
from sheetgen.topics.linkage.steps.notation import Notation

_FARTHEST_LINE_OF_ACTION = 0.6
"""In mechanism sizes. A guide's reaction that acts farther off is shown as a force at the block and a couple."""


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
        self.loads = named_loads(equilibrium.loads, notation)
        sizes = [abs(reaction.force[self.index]) for reaction in equilibrium.reactions]
        self.noise = 1e-10 * max([1.0, *sizes, *(abs(load.value) for load in self.loads)])
        self.arms = Arms(1e-9 * self.size, Unit.METRE)
        self.known: list[Action] = [load for load in self.loads if self.matters(load)]
        self.shown: list[Action] = []

    def matters(self, action: Action) -> bool:
        return abs(action.value) > self.noise * (self.size if isinstance(action, Couple) else 1)

    def on(self, *links: int) -> list[Action]:
        return [action for link in links for action in self.known if action.link == link]

    def forces(self, *links: int) -> list[Force]:
        return [action for action in self.on(*links) if isinstance(action, Force)]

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

    def reaction(self, pair: Pair, link: int) -> tuple[Force] | tuple[Force, Couple]:
        """What the pair exerts on `link`: a force on its line of action, or one at the block with a couple."""
        found = self.summary(pair, link)
        if not isinstance(pair, Slide):
            return (found.force,)
        if found.offset is not None and abs(found.offset) <= _FARTHEST_LINE_OF_ACTION * self.size:
            return (replace(found.force, at=found.force.at + found.offset * self.posture.along(pair)),)
        return found.force, Couple(self.notation.reaction_moment(link, mate(pair, link)), link, found.moment)

    def whole(self, pair: Pair, link: int, *, shown: bool = False) -> Force:
        self.shown += self.reaction(pair, link) if shown else ()
        return self.reaction(pair, link)[0]

    def components(self, whole: Force, along: complex, *directions: str) -> tuple[Force, Force]:
        """The normal part, which lies `along`, and the tangential."""
        normal, tangential = (
            replace(
                whole, symbol=whole.symbol.marked(mark), value=axis * dot(whole.value, axis), pair=None, direction=way
            )
            for mark, axis, way in zip("nτ", (along, 1j * along), directions, strict=True)
        )
        self.shown += [normal, tangential]
        return normal, tangential

    def split(self, pair: Pair, link: int, centre: str, links: tuple[int, ...]) -> tuple[Force, Force, MomentEquation]:
        """A hinge's reaction along and across the line to `centre`, and the equation that finds the part across."""
        whole, about = self.whole(pair, link), self.posture.point(centre)
        along, line = unit(about - whole.at), name_markup(pair.point) + name_markup(centre)
        normal, tangential = self.components(whole, along, f"∥{line}", f"⊥{line}")
        arm = Quantity(f"l_{{{line}}}", abs(about - whole.at), Unit.METRE)
        known, sense = tuple(self.arms.moments(self.on(*links), about)), cross(whole.at - about, tangential.value)
        equation = MomentEquation(
            "tangential", tuple(sorted(links)), name_markup(centre), known, tangential.size, sign_of(sense), arm, whole
        )
        return normal, tangential, equation

    def locate(self, pair: Pair, link: int, centre: str, links: tuple[int, ...]) -> MomentEquation:
        """The equation that finds where a guide's reaction acts."""
        force, *couple = self.reaction(pair, link)
        about, numbers = self.posture.point(centre), tuple(sorted(links))
        if couple:
            known = self.arms.moments([*self.on(*links), *filter(self.matters, [force])], about)
            size, sense = couple[0].size, sign_of(couple[0].value)
            return MomentEquation("couple", numbers, name_markup(centre), tuple(known), size, sense, None, force)
        known = self.arms.moments(self.on(*links), about)
        arm, sense = self.arms.of(force, about) or self.arms.fresh(0.0), sign_of(cross(force.at - about, force.value))
        return MomentEquation("arm", numbers, name_markup(centre), tuple(known), arm, sense, force.size, force)

    def polygon(
        self,
        links: tuple[int, ...],
        sides: tuple[Force, ...],
        unknown: tuple[Force, ...],
        resultants: tuple[tuple[int, Force], ...] = (),
    ) -> ForcePolygon:
        numbers = tuple(sorted(links))
        parts = {index + step for index, _ in resultants for step in (0, 1)}
        ordered = _untangled(sides, parts | {index for index, side in enumerate(sides) if side in unknown})
        return ForcePolygon("_".join(map(str, ["forces", *numbers])), numbers, ordered, unknown, resultants)


def _untangled(sides: tuple[Force, ...], pinned: Collection[int]) -> tuple[Force, ...]:
    """The free sides in another order, if that keeps one from running back over the last."""
    free = [index for index in range(len(sides)) if index not in pinned]

    def with_order(order: Sequence[int]) -> tuple[Force, ...]:
        moved = dict(zip(free, order, strict=True))
        return tuple(sides[moved.get(index, index)] for index in range(len(sides)))

    def doubled(order: Sequence[int]) -> int:
        values = [side.value for side in with_order(order) if abs(side.value) > 0.01 * longest]
        return sum(dot(unit(a), unit(b)) < -0.98 for a, b in edges(values)) if values else 0

    longest = max(abs(side.value) for side in sides)
    round_about = sorted(free, key=lambda index: bearing(sides[index].value))
    turns = [way[i:] + way[:i] for way in (round_about, round_about[::-1]) for i in range(len(free))]
    return with_order(min([free, *turns], key=doubled))


def sign_of(value: float) -> float:
    return -1.0 if value < 0 else 1.0

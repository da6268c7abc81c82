"""A linkage's answers: positions, velocities and accelerations from the crank outwards, then forces back to it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from sheetgen.base.errors import Message
from sheetgen.base.geometry import bearing
from sheetgen.base.units import Unit
from sheetgen.teaching.checking.answer import Answer, Kind
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.solution import LinkageSolution

STAGES = ("position", "velocity", "acceleration", "inertia", "reaction", "moment")
_NOISE = 1e-9


def linkage_answers(solution: LinkageSolution) -> list[Answer]:
    structure, parts = solution.structure, []
    placed = set(solution.mechanism.links[FRAME].points)
    for links in (*([link] for link in structure.inputs), *(sorted(group.links) for group in structure.groups)):
        parts.append(_Part(solution, links, frozenset(placed)))
        placed |= {name for link in links for name in solution.mechanism.links[link].points}
    stages = [(_Part.positions, parts), (_Part.velocities, parts), (_Part.accelerations, parts)]
    if solution.has_forces:
        stages += [(_Part.inertia, parts), (_Part.reactions, parts[::-1]), (_Part.moment, parts[:1])]
    answers = []
    for rank, (stage, order) in enumerate(stages):
        for part in order:
            is_force = STAGES[rank] == "moment" and solution.mechanism.drive.sliding
            step = Message(f"check.step.{'force' if is_force else STAGES[rank]}", part=part.name)
            answers += [replace(answer, step=step, rank=rank) for answer in stage(part)]
    return answers


def _answer(
    letters: str, indices: Sequence[object], value: float, unit: Unit, kind: Kind = Kind.SIZE, **flags: bool
) -> Answer:
    """Named by the first of the `letters` and `indices`, and known by any other pair of them too."""
    name, *aliases = (f"{letter}{index}" for letter in letters.split() for index in indices)
    value = value if abs(value) > _NOISE else 0.0
    return Answer(name, value, unit, Message("linkage.subject"), 0, kind, tuple(aliases), **flags)


@dataclass(frozen=True)
class _Chord:
    """Two points of a turning link."""

    link: int
    indices: tuple[str, ...]
    length: float
    joins_hinges: bool
    """Whether the group's vector equation is written along it."""
    pivoted: bool
    """Whether it starts at a fixed point, so that its relative motion is the absolute one."""


@dataclass(frozen=True)
class _Part:
    """The crank, or a group."""

    solution: LinkageSolution
    links: Sequence[int]
    earlier_points: frozenset[str]

    @property
    def is_crank(self) -> bool:
        return self.links[0] in self.solution.structure.inputs

    @property
    def name(self) -> Message:
        return Message("check.crank" if self.is_crank else "check.group", links="–".join(map(str, self.links)))

    @property
    def turning(self) -> list[int]:
        return [link for link in self.links if link not in self.solution.structure.translating]

    def is_hinge(self, point: str) -> bool:
        """One of this part's own; the crank's pin counts too."""
        carriers = [n for n in self.solution.mechanism.carriers[point] if self.is_crank or n in self.links]
        return point in self.earlier_points or len(carriers) > 1

    def points(self) -> list[tuple[str, int]]:
        """Those that it is the first to place. Hinges come first: the others follow from them by similarity."""
        links = self.solution.mechanism.links
        points = {name: link for link in self.links for name in links[link].points if name not in self.earlier_points}
        return sorted(points.items(), key=lambda point: not self.is_hinge(point[0]))

    def chords(self) -> Iterator[_Chord]:
        mechanism, motion = self.solution.mechanism, self.solution.motion
        for link in self.turning:
            places = {name: complex(motion.position(link, name)[0]) for name in mechanism.links[link].points}
            under_blocks = {
                f"{slide.point}{link}": complex(motion.position(slide.link, slide.point)[0])
                for slide, _ in self.guides()
                if slide.on == link
            }
            hinges = {name for name in places if self.is_hinge(name)} | under_blocks.keys()
            places = under_blocks | places
            for base, tip in combinations(sorted(places, key=lambda name: name not in self.earlier_points), 2):
                pivoted = base in mechanism.links[FRAME].points
                indices = (tip + base, base + tip, *([tip] if pivoted else []))  # The sheets leave a fixed point out.
                if (length := abs(places[tip] - places[base])) > _NOISE:
                    yield _Chord(link, indices, length, {base, tip} <= hinges, pivoted)

    def guides(self) -> Iterator[tuple[Slide, tuple[str, ...]]]:
        """The slides on moving guides that this part closes, and the indices of their relative motion."""
        order = self.solution.structure.order
        for slide in self.solution.mechanism.slides:
            if FRAME not in slide.links and max(slide.links, key=order.index) in self.links:
                block, guide = (f"{slide.point}{link}" for link in slide.links)
                yield slide, (guide + block, block + guide, guide + slide.point, slide.point + guide)

    def rate(self, letter: str, link: int, carrier: int, name: str) -> complex:
        """The velocity ("v") or acceleration of the point of `link` that is under the point `name` of `carrier`."""
        motion = self.solution.motion
        rate = motion.velocity if letter == "v" else motion.acceleration
        return complex(rate(link, motion.position(carrier, name))[0])

    def sliding(self, letter: str, slide: Slide) -> complex:
        """The block's rate less the guide's: along the guide, and across it."""
        block, guide = (self.rate(letter, link, slide.link, slide.point) for link in slide.links)
        return (block - guide) / complex(self.solution.motion.links[slide.link].pose.axis[0])

    def omega(self, link: int) -> float:
        return float(self.solution.motion.omega(link)[0])

    def epsilon(self, link: int) -> float:
        return float(self.solution.motion.epsilon(link)[0])

    def absolute(self, letter: str, unit: Unit) -> Iterator[Answer]:
        carriers = self.solution.mechanism.carriers
        for slide, _ in self.guides():
            if (name := f"{slide.point}{slide.on}") not in carriers:
                yield _answer(letter, [name], abs(self.rate(letter, slide.on, slide.link, slide.point)), unit)
        for name, link in self.points():
            indices = [name, *(f"{name}{carrier}" for carrier in carriers[name])]
            yield _answer(letter, indices, abs(self.rate(letter, link, link, name)), unit, main=True)

    def ordered(self, plan: list[Answer], of_links: list[Answer], further: list[Answer]) -> list[Answer]:
        """The crank's rate is given, and its plan follows from it; a group's rates follow from its plan."""
        return [*of_links, *plan, *further] if self.is_crank else [*plan, *of_links, *further]

    def positions(self) -> list[Answer]:
        motion, places, angles = self.solution.motion, [], []
        for name, link in self.points():
            place = complex(motion.position(link, name)[0])
            for axis, value in (("x", place.real), ("y", place.imag)):
                places.append(_answer(axis, [name], value, Unit.METRE, Kind.SIGNED, on_form=False))
        for link in self.turning:
            angle = bearing(complex(motion.links[link].pose.axis[0]))
            angles.append(_answer("phi fi", [link], angle, Unit.DEGREE, Kind.DIRECTION, main=True))
        return self.ordered(places, angles, [])

    def velocities(self) -> list[Answer]:
        plan: list[Answer] = []
        further: list[Answer] = []
        for chord in self.chords():
            speed = abs(self.omega(chord.link)) * chord.length
            shown = chord.joins_hinges and not chord.pivoted
            (plan if shown else further).append(_answer("v", chord.indices, speed, Unit.VELOCITY, on_form=shown))
        plan += [_answer("v vr", names, abs(self.sliding("v", slide)), Unit.VELOCITY) for slide, names in self.guides()]
        plan += self.absolute("v", Unit.VELOCITY)
        omegas = [_answer("omega w", [link], self.omega(link), Unit.OMEGA, main=True) for link in self.turning]
        return self.ordered(plan, omegas, further)

    def accelerations(self) -> list[Answer]:
        """First the terms that velocities give, then those that are read off the plan."""
        known: list[Answer] = []
        read: list[Answer] = []
        further: list[Answer] = []
        unit = Unit.ACCELERATION
        for chord in self.chords():
            relative = complex(self.omega(chord.link) ** 2, abs(self.epsilon(chord.link))) * chord.length
            shown = chord.joins_hinges
            (known if shown else further).append(_answer("an", chord.indices, relative.real, unit, on_form=shown))
            (read if shown else further).append(_answer("at", chord.indices, relative.imag, unit, on_form=shown))
            further.append(_answer("a", chord.indices, abs(relative), unit, on_form=False))
        for slide, indices in self.guides():
            relative, turns = self.sliding("a", slide), slide.on not in self.solution.structure.translating
            known.append(_answer("ak aк ac", indices, abs(relative.imag), unit, on_form=turns))
            read.append(_answer("ar", indices, abs(relative.real), unit))
        epsilons = [_answer("epsilon eps e", [n], self.epsilon(n), Unit.EPSILON, main=True) for n in self.turning]
        return self.ordered([*known, *read, *self.absolute("a", unit)], epsilons, further)

    def inertia(self) -> list[Answer]:
        mechanism, answers = self.solution.mechanism, []
        for number in self.links:
            link = mechanism.links[number]
            if link.mass:
                force = link.mass * abs(self.rate("a", number, number, link.centre))
                answers.append(_answer("G", [number], link.mass * mechanism.gravity, Unit.NEWTON, on_form=False))
                answers.append(_answer("Fi Φ Ф Fи Fин Fін Pi Pи", [number], force, Unit.NEWTON))
            if link.inertia:
                moment = -link.inertia * self.epsilon(number)
                answers.append(_answer("Mi MΦ MФ Mи Mин Mін", [number], moment, Unit.MOMENT))
        return answers

    def reactions(self) -> list[Answer]:
        order, answers = self.solution.structure.order, []
        for reaction in self.solution.equilibrium.reactions:
            low, high = sorted((reaction.on, reaction.source))
            if max(low, high, key=order.index) in self.links:
                # In one of the two notations the frame has the number after the last link's.
                pairs = [(high, low), *([(high, max(order) + 1)] if low == FRAME else [])]
                indices = [
                    ("," if max(pair) > 9 else "").join(map(str, way)) for pair in pairs for way in (pair, pair[::-1])
                ]
                answers.append(_answer("F R", indices, abs(complex(reaction.force[0])), Unit.NEWTON, main=True))
        return answers

    def moment(self) -> list[Answer]:
        moment = float(self.solution.equilibrium.balancing_moment[0])
        if self.solution.mechanism.drive.sliding:
            return [_answer("Fb Fур Fу Fзр balancing_force", [""], moment, Unit.NEWTON, main=True)]
        return [_answer("Mb Mур Mу Mзр balancing_moment", [""], moment, Unit.MOMENT, main=True)]

"""How this mechanism's links, points, guides and forces are written, in either notation."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from sheetgen.base.geometry import cross
from sheetgen.formula.symbols import Symbol, name_markup
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.steps.points import Order


@dataclass(frozen=True)
class Guide:
    name: str
    """`CD` where two points lie on it, otherwise `x–x`."""
    axis_letter: str = ""
    """Set when it is named by a letter, which the mechanism plan must then show."""


@dataclass(frozen=True)
class Notation:
    posture: Posture
    classic: bool

    def link(self, number: int) -> str:
        last = max(self.posture.mechanism.links) + 1
        return str(last if number == FRAME and not self.classic else number)

    def links(self, *numbers: int) -> str:
        """As an index: `21`, or `12,1` once a number has two digits."""
        names = [self.link(number) for number in numbers]
        return ("," if any(len(name) > 1 for name in names) else "").join(names)

    @property
    def velocity_pole(self) -> str:
        return "p_{v}" if self._has_point_p else "p"

    @property
    def acceleration_pole(self) -> str:
        return "π" if self.classic else "p_{a}" if self._has_point_p else "p'"

    def pole(self, order: Order) -> str:
        return self.velocity_pole if order is Order.VELOCITY else self.acceleration_pole

    @property
    def _has_point_p(self) -> bool:
        return bool({"P", "p"} & self.posture.mechanism.carriers.keys())

    def reaction(self, on: int, source: int) -> Symbol:
        return Symbol("R", self.links(source, on)) if self.classic else Symbol("F", self.links(on, source))

    def reaction_moment(self, on: int, source: int) -> Symbol:
        return Symbol("M", self.reaction(on, source).lower)

    def inertia_force(self, link: int | str) -> Symbol:
        return Symbol("F", rf"\word{{linkage.inertia}}{link}") if self.classic else Symbol("Φ", str(link))

    def inertia_moment(self, link: int | str) -> Symbol:
        return Symbol("M", rf"\word{{linkage.inertia}}{link}" if self.classic else f"Φ{link}")

    def balancing(self, letter: str) -> Symbol:
        return Symbol(letter, r"\word{linkage.balancing}")

    @cached_property
    def guides(self) -> dict[Slide, Guide]:
        posture = self.posture
        taken: Counter[str] = Counter()
        guides = {}
        for slide in posture.mechanism.slides:
            along, origin = posture.along(slide), posture.point(slide.point)
            on_line = [
                name
                for name in posture.mechanism.links[slide.on].points
                if posture.same(cross(along, posture.point(name) - origin), 0)
                and not posture.same(posture.point(name), origin)
            ]
            if on_line and FRAME not in slide.links:
                guides[slide] = Guide(name_markup(on_line[0]) + name_markup(slide.point))
                continue
            letter = "x" if abs(along.imag) < 1e-9 else "y" if abs(along.real) < 1e-9 else "u"
            letter = letter if FRAME in slide.links else "t"
            taken[letter] += 1
            letter += f"_{{{taken[letter]}}}" if taken[letter] > 1 else ""
            guides[slide] = Guide(f"{letter}–{letter}", letter)
        return guides

"""The rubbing pairs at one position. Each has two unknowns, which act on the first link that the pair names."""

import math
from dataclasses import dataclass

from sheetgen.topics.linkage.pairs import Hinge, Slide

Unknowns = tuple[float, float]


@dataclass(frozen=True)
class Effort:
    """A force through a point, and a couple."""

    at: complex
    force: complex = 0j
    couple: float = 0.0


def _sign(value: float) -> int:
    return (value > 0) - (value < 0)


@dataclass(frozen=True)
class Pin:
    """The unknowns are the reaction's x and y. Friction moves its line off the axis, to touch the friction circle."""

    pair: Hinge
    at: complex
    coefficient: float
    radius: float
    slip: float
    """The first link's ω relative to the second."""

    def circle(self, share: float = 1.0) -> float:
        """The radius of the friction circle, at `share` of the coefficient."""
        return self.radius * math.sin(math.atan(share * self.coefficient))

    @property
    def supports(self) -> tuple[Effort, Effort]:
        """What a unit of each unknown exerts without friction."""
        return Effort(self.at, 1), Effort(self.at, 1j)

    def drag(self, share: float = 1.0) -> Effort:
        """What friction adds for each newton of `pressure`."""
        return Effort(self.at, couple=-_sign(self.slip) * self.circle(share))

    @staticmethod
    def pressure(unknowns: Unknowns) -> float:
        return math.hypot(*unknowns)

    @staticmethod
    def gradient(unknowns: Unknowns) -> Unknowns:
        size = math.hypot(*unknowns) or 1.0
        return unknowns[0] / size, unknowns[1] / size


@dataclass(frozen=True)
class Guide:
    """The unknowns are the normal forces at the two ends of the block, positive to the left of the guide.

    With one sign, the block lies on a face. With two, it is tilted, and rubs on two opposite edges.
    """

    pair: Slide
    at: complex
    coefficient: float
    edges: tuple[float, float]
    """From the slide's point, along the guide."""
    along: complex
    slip: float
    """The block's velocity along the guide, relative to it."""

    @property
    def supports(self) -> tuple[Effort, Effort]:
        first, second = (Effort(self.at + edge * self.along, 1j * self.along) for edge in self.edges)
        return first, second

    def drag(self, share: float = 1.0) -> Effort:
        return Effort(self.at, -_sign(self.slip) * share * self.coefficient * self.along)

    @staticmethod
    def pressure(unknowns: Unknowns) -> float:
        return abs(unknowns[0]) + abs(unknowns[1])

    @staticmethod
    def gradient(unknowns: Unknowns) -> Unknowns:
        return _sign(unknowns[0]), _sign(unknowns[1])


Contact = Pin | Guide


@dataclass(frozen=True)
class Loaded:
    """A pair with its reaction."""

    contact: Contact
    unknowns: Unknowns
    rubbing: float
    """The pressure that its friction was worked out from: its own, once the approximations have settled."""

    @property
    def force(self) -> complex:
        normal = sum(unit.force * size for unit, size in zip(self.contact.supports, self.unknowns, strict=True))
        return normal + self.contact.drag().force * self.rubbing

    @property
    def moment(self) -> float:
        """About the pair's point."""
        if isinstance(self.contact, Pin):
            return self.contact.drag().couple * self.rubbing
        return sum(edge * size for edge, size in zip(self.contact.edges, self.unknowns, strict=True))

    @property
    def friction(self) -> float:
        """The size of the friction moment in a pin, or of the friction force in a guide."""
        drag = self.contact.drag()
        return (abs(drag.force) + abs(drag.couple)) * self.rubbing

    @property
    def loss(self) -> float:
        return self.friction * abs(self.contact.slip)

    @property
    def tilted(self) -> bool:
        first, second = self.unknowns
        return isinstance(self.contact, Guide) and first * second < -1e-9 * (first**2 + second**2)

"""From the driving link outwards, each link's motion from its centre and a neighbour whose motion is known."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from sheetgen.base.errors import InputError
from sheetgen.base.geometry import cross, dot
from sheetgen.topics.centres.kennedy import Centre, Centres
from sheetgen.topics.linkage.model import FRAME


@dataclass(frozen=True)
class Rate:
    """A link turns about its centre at `omega`, or with the centre at infinity moves at `translation`."""

    link: int
    centre: Centre
    omega: float = 0.0
    translation: complex = 0j
    joint: Centre | None = None
    """Its centre with the neighbour that it was found from; None for the driving link."""

    @property
    def neighbour(self) -> int:
        assert self.joint
        return sum(self.joint.links) - self.link

    def velocity(self, point: complex) -> complex:
        return self.translation if self.centre.place is None else 1j * self.omega * (point - self.centre.place)


def find_rates(centres: Centres, driving: Rate) -> dict[int, Rate]:
    """In the order found."""
    rates = {driving.link: driving}
    while waiting := [link for link in centres.links if link != FRAME and link not in rates]:
        if rate := next((found for link in waiting if (found := _easiest(centres, link, rates))), None):
            rates[rate.link] = rate
        elif not centres.widen():
            raise InputError("centres.error.indeterminate", "centres", links=waiting)
    return rates


def _easiest(centres: Centres, link: int, rates: Mapping[int, Rate]) -> Rate | None:
    def effort(rate: Rate) -> tuple[int, bool]:
        assert rate.joint
        return len(rate.joint.history), rate.joint.place is None and rate.centre.place is None

    return min(_ways(centres, link, rates), key=effort, default=None)


def _ways(centres: Centres, link: int, rates: Mapping[int, Rate]) -> Iterator[Rate]:
    if not (centre := centres.absolute(link)):
        return
    for known in rates.values():
        joint = centres.get(link, known.link)
        if not joint or joint.coincides(centre):
            continue
        if joint.place is not None and centre.place is not None:
            arm = joint.place - centre.place
            yield Rate(link, centre, cross(arm, known.velocity(joint.place)) / abs(arm) ** 2, joint=joint)
        elif joint.place is not None:
            yield Rate(link, centre, translation=known.velocity(joint.place), joint=joint)
        elif centre.place is not None:
            yield Rate(link, centre, known.omega, joint=joint)
        else:
            # Neither link turns, and their velocities differ only along the direction of sliding.
            path = 1j * centre.direction
            speed = dot(known.translation, joint.direction) / dot(path, joint.direction)
            yield Rate(link, centre, translation=speed * path, joint=joint)

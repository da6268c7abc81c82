"""The linkage's velocities found a second time, by instantaneous centres."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import Message
from sheetgen.base.geometry import coordinates
from sheetgen.topics.centres.kennedy import Centre, Centres
from sheetgen.topics.centres.rates import Rate, find_rates
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.variant.model import Variant


@dataclass(frozen=True)
class CentresSolution:
    linkage: LinkageSolution
    posture: Posture
    rates: Mapping[int, Rate]
    """In the order found."""
    warnings: tuple[Message, ...] = ()

    @property
    def constructed(self) -> list[Centre]:
        """Every centre that no pair gives, in the order of construction."""
        used = [centre for rate in self.rates.values() for centre in (rate.centre, rate.joint) if centre]
        return list(dict.fromkeys(earlier for centre in used for earlier in centre.history))

    @property
    def velocities(self) -> dict[str, complex]:
        """Of the named points that are not on the frame."""
        return {
            name: self.rates[links[0]].velocity(self.posture.point(name))
            for name, links in self.posture.mechanism.carriers.items()
            if FRAME not in links
        }

    def results(self) -> dict[str, Any]:
        relative = [centre for centre in self.constructed if FRAME not in centre.links]
        return {
            "links": {
                str(link): {"centre": _xy(rate.centre.place), "omega": rate.omega + 0.0}
                for link, rate in sorted(self.rates.items())
            },
            "points": {name: {"v": _xy(velocity)} for name, velocity in self.velocities.items()},
            "relative": [{"links": list(centre.links), "centre": _xy(centre.place)} for centre in relative],
        }


def _xy(vector: complex | None) -> list[float] | None:
    return None if vector is None else coordinates(vector)


def solve(variant: Variant, solved: Mapping[str, Any]) -> CentresSolution:
    variant.root.section("centres")
    linkage: LinkageSolution = solved["linkage"]
    linkage.mechanism.require_one_crank("centres")
    motion, structure = linkage.motion, linkage.structure
    posture = Posture(motion.mechanism, structure, {number: link.pose for number, link in motion.links.items()})
    centres = Centres(posture)
    pivot = centres.get(FRAME, structure.crank)
    assert pivot
    return CentresSolution(
        linkage, posture, find_rates(centres, Rate(structure.crank, pivot, motion.mechanism.drive.speed))
    )

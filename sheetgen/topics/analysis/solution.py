"""The linkage solved by its contours at the drive's position, and the course along which its graphs are drawn."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.analysis.equations import Side
from sheetgen.topics.analysis.steps import Derivation, Stage
from sheetgen.topics.analysis.vectors import Point, Variable, value
from sheetgen.topics.linkage.course import Course, follow
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.topics.linkage.structure import Dyad
from sheetgen.variant.model import Variant
from sheetgen.variant.names import suggestion
from sheetgen.variant.section import Section


@dataclass(frozen=True)
class AnalysisSolution:
    linkage: LinkageSolution
    posture: Posture
    stages: tuple[Stage, ...]
    point: str
    """The one whose graphs are drawn."""
    warnings: tuple[Message, ...] = ()

    @property
    def points(self) -> list[Point]:
        """The moving ones that the file names."""
        return [each.point for stage in self.stages for each in stage.points if not each.is_auxiliary]

    @property
    def unknowns(self) -> list[Side]:
        return [side for stage in self.stages if stage.contour for side, _ in stage.contour.unknowns]

    @cached_property
    def course(self) -> Course:
        return follow(self.linkage.mechanism, self.linkage.structure, self.linkage.branches)

    def results(self) -> dict[str, Any]:
        def listed(names: tuple[str, ...], variable: Variable) -> dict[str, float]:
            return {name: value(factor) + 0.0 for name, factor in zip(names, variable, strict=True)}

        return {
            "points": {
                point.name: {
                    name: [value(axis[order]) + 0.0 for axis in point.coordinates]
                    for order, name in enumerate(("r", "v_q", "a_q"))
                }
                for point in self.points
            },
            "links": {
                str(side.link): listed(
                    ("angle", "omega_q", "epsilon_q") if side.turns else ("s", "v_q", "a_q"), side.unknown
                )
                for side in self.unknowns
            },
        }


def solve(variant: Variant, solved: Mapping[str, Any]) -> AnalysisSolution:
    linkage: LinkageSolution = solved["linkage"]
    mechanism, structure = linkage.mechanism, linkage.structure
    if mechanism.further_drives or structure.cylinder:
        raise InputError("analysis.error.drive", "analysis")
    for group in structure.groups:
        if not isinstance(group, Dyad):
            raise InputError("analysis.error.higher_group", "analysis", group=group.name)
    posture = Posture(mechanism, structure, {link: own.pose for link, own in linkage.motion.links.items()})
    stages = tuple(Derivation(posture).stages)
    return AnalysisSolution(linkage, posture, stages, _point(variant.root.section("analysis"), stages))


def _point(section: Section, stages: tuple[Stage, ...]) -> str:
    named = [[each.point.name for each in stage.points if not each.is_auxiliary] for stage in stages]
    names = [name for own in named for name in own]
    if "point" not in section:
        return next((own[0] for own in reversed(named) if own), "")
    if (name := section.text("point")) not in names:
        raise InputError("analysis.error.point", section.place("point"), hint=suggestion(name, names))
    return name

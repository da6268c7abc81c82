"""Everything that moves, worked out for a whole turn in advance. The browser only draws it."""

from sheetgen.base.words import Words
from sheetgen.live.cam import cam_show
from sheetgen.live.gears import gear_show
from sheetgen.live.linkage import linkage_show
from sheetgen.live.scene import Json
from sheetgen.topics.cam.solution import CamSolution
from sheetgen.topics.gears.solution import GearSolution
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.topics.solving import Solution


def shows(solution: Solution, words: Words) -> list[Json]:
    """One for each topic that can move."""
    found, variant = [], solution.variant
    for solved in solution.topics.values():
        if isinstance(solved, LinkageSolution):
            found.append(linkage_show(solved, words, classic=variant.style.notation == "classic"))
        elif isinstance(solved, CamSolution):
            found.append(cam_show(solved, words))
        elif isinstance(solved, GearSolution):
            found.append(gear_show(solved, words))
    return found

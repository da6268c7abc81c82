"""The linkage and its two plans."""

from sheetgen.base.words import Words
from sheetgen.live.mechanism import mechanism_pane
from sheetgen.live.plans import plan_pane
from sheetgen.live.scene import Json, Show
from sheetgen.live.sweep import Sweep
from sheetgen.live.travel import travel_of
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.topics.linkage.steps.motion import motion_steps
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.working import notation_at


def linkage_show(solution: LinkageSolution, words: Words, *, classic: bool) -> Json:
    show, travel, drive = Show("linkage", words), travel_of(solution), solution.mechanism.drive
    notation = notation_at(travel.motion, classic=classic, index=len(travel.angles) - 1)
    steps = motion_steps(travel.motion, notation)
    sweep = Sweep(travel.motion, notation.posture, steps)
    panes = [
        mechanism_pane(show, travel, notation, sweep),
        *(plan_pane(show, sweep, notation, order) for order in Order),
    ]
    name = "web.live.position" if drive.sliding else "web.live.crank_angle"
    return show.finish(
        panes,
        positions=travel.positions.tolist(),
        frames=travel.frames,
        own=travel.own,
        sense=travel.course.sense,
        wraps=not drive.sliding and drive.link not in solution.structure.wheels,
        unit=f" {words('common.unit.m')}" if drive.sliding else "°",
        name=words("mechanism.live.piston" if solution.structure.cylinder else name),
    )

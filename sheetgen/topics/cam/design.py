"""From the brief to a cam that can be made: its size and its roller."""

from dataclasses import replace

from sheetgen.base.errors import InputError
from sheetgen.topics.cam.advice import cornered, no_size, out_of_reach, undercut
from sheetgen.topics.cam.feasibility import advised_roller, assembles, can_follow, sized
from sheetgen.topics.cam.keys import LARGEST
from sheetgen.topics.cam.mechanism import Cam
from sheetgen.topics.cam.model import Brief
from sheetgen.topics.cam.nearest import preferred


def design(brief: Brief) -> Cam:
    if (cam := sized(brief)) is None:
        raise no_size(brief)
    if cam.prime_radius > LARGEST:
        raise InputError("cam.error.huge", "cam.phases", radius=cam.prime_radius)
    if not assembles(cam):
        raise out_of_reach(cam)
    if not can_follow(cam, brief.roller):
        raise cornered(brief) if brief.motion.has_corner else undercut(brief, cam)
    if not brief.follower.kind.rolls:
        return cam
    return replace(cam, roller=brief.roller or preferred(advised_roller(cam), "Ra20", upward=False))

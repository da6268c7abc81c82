"""The cam turning under its follower, beside the follower's diagrams."""

import numpy as np

from sheetgen.base.geometry import Rectangle
from sheetgen.base.words import Words
from sheetgen.live.scene import Json, Scene, Show, box_of
from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.mechanism import Pose
from sheetgen.topics.cam.solution import CamSolution

_ROW = 1.45
"""From one diagram to the next, in heights of a diagram."""


def cam_show(solution: CamSolution, words: Words) -> Json:
    show, pose = Show("cam", words), solution.cam.at(np.radians(np.arange(360.0)))
    return show.finish(
        [_mechanism(show, solution, pose), _diagrams(show, solution, pose)], name=words("web.live.cam_angle")
    )


def _mechanism(show: Show, solution: CamSolution, pose: Pose) -> Json:
    cam, scene, turn = solution.cam, Scene(show), 1 / pose.inversion
    contour, kind = cam.contour(2e-4 * cam.prime_radius), cam.follower.kind
    scene.path(contour, "link plate input", closed=True, way=turn)
    scene.circle(0, cam.prime_radius, "trace")
    if kind.rolls:
        scene.path(pose.pitch, "axis", closed=True, way=turn)
    scene.add("support", at=0)
    scene.add("turn", "drive", at=0, to=cam.sense, way=1j)
    scene.add("hinge", at=0)
    if kind is Kind.ROCKER:
        end = np.array([cam.pivot])
        scene.add("support", at=end, way=-1)
    else:
        end = pose.tracer + 1j * (1.3 * cam.motion.stroke + 0.9 * cam.prime_radius)
        scene.add("block", "link fixed", at=end[0] - 0.2j * cam.prime_radius, way=1j)
    if kind.rolls:
        scene.circle(pose.tracer, cam.roller, "link plate group-0")
    scene.add("segment", "link group-0", at=pose.tracer, to=end)
    if kind is Kind.FLAT:
        half = 1.1 * solution.face_reach
        scene.add("segment", "link group-0", at=pose.tracer - half, to=pose.tracer + half)
    elif kind is Kind.KNIFE:
        edge = cam.prime_radius * np.array([0, 0.05 + 0.2j, -0.05 + 0.2j])
        scene.path(edge, "link plate group-0", closed=True, at=pose.tracer)
    pushed = pose.tracer if kind.rolls else pose.contact
    scene.add("segment", "load", at=pose.contact, to=pushed)
    scene.add("force", "fixed", at=pushed, way=pose.heading)
    scene.add("force", "load", at=pushed, way=pose.normal)
    for place in (pose.tracer,) * kind.rolls + (end,) * (kind is Kind.ROCKER):
        scene.add("hinge", at=place)
    scene.add("dot", "load", at=pose.contact)
    reach = float(np.abs(pose.pitch if kind.rolls else contour).max())
    box = box_of(reach * np.array([1 + 1j, -1 - 1j]), end, pose.tracer + 1j * cam.roller)
    return scene.pane(show.words("web.live.cam"), box, unit=show.unit("m"), remark=show.words("web.live.cam_remark"))


def _diagrams(show: Show, solution: CamSolution, pose: Pose) -> Json:
    scene, motion, degrees, readings = Scene(show), solution.cam.motion, np.degrees(pose.angles), []
    rows = (
        ("s", 1000 * pose.travel, "mm"),
        ("ds/dφ", 1000 * pose.velocity, "mm"),
        ("d^2s/dφ^2", 1000 * pose.acceleration, "mm"),
        ("ϑ", np.degrees(pose.pressure_angle), "deg"),
    )
    bottom = 1 - _ROW * (len(rows) - 1) - 1.1
    joints = sorted({0.0, *np.degrees(np.cumsum(motion.spans)).round(6).tolist()})
    for angle, gap in zip(joints, np.diff(joints, prepend=-360), strict=True):
        foot = angle + 1j * (bottom - 0.2 * (gap < 35))  # Lower, where two numbers would touch.
        scene.add("segment", "trace", at=foot, to=angle + 1j)
        scene.label(f"{angle:.4g}°", "minor", at=foot, way=-1j)
    scene.add("segment", "thin", at=degrees + 1j * bottom, to=degrees + 1j)
    for row, (symbol, values, unit) in enumerate(rows):
        low, high = min(values.min(), 0), max(values.max(), 0)
        span = high - low if high - low > 1e-9 else 1.0
        axis = -row * _ROW - low / span
        curve = degrees + 1j * (axis + values / span)
        scene.add("segment", "thin", at=1j * axis, to=360 + 1j * axis)
        scene.path(curve, "curve group-0")
        scene.add("dot", "load", at=curve)
        scene.label(symbol, at=1j * (0.5 - row * _ROW), way=-1)
        readings.append(show.reading(show.typesetter.formula(symbol), values, unit))
    blocks = [{"equations": [], "readings": readings}]
    return scene.pane(
        show.words("web.live.diagrams"), Rectangle(-50, bottom - 0.1, 385, 1), stretch=True, blocks=blocks
    )

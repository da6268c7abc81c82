"""The pair in mesh: whole, and close up at the line of action."""

import math

import numpy as np

from sheetgen.base.words import Words
from sheetgen.live.scene import Json, Scene, Show, box_of
from sheetgen.topics.gears.solution import GearSolution

_CORNERS = np.array([1 + 1j, -1 - 1j])
_PER_DEGREE = 4
"""Frames: close up, the teeth cross the view in a few degrees."""


def gear_show(solution: GearSolution, words: Words) -> Json:
    show, pair, module = Show("gears", words), solution.pair, solution.pair.design.module
    degrees = np.arange(360 * _PER_DEGREE) / _PER_DEGREE
    turn, (begin, end) = np.radians(degrees), map(float, pair.active)
    first = begin + (turn - pair.turn_at(begin)) * pair.wheels[0].base_radius % pair.base_pitch
    rolls = [first + pair.base_pitch * tooth for tooth in range(math.ceil(pair.contact_ratio))]
    origin, along = pair.on_line(0), pair.on_line(1) - pair.on_line(0)
    outlines, pole = solution.outlines(module / 500), pair.on_line(float(pair.pole_roll))
    rims = [float(max(wheel.tip_radius, wheel.root_radius + 2.5 * module * wheel.is_ring)) for wheel in pair.wheels]
    whole, close = Scene(show), Scene(show)
    for scene in (whole, close):
        for index in (1, 0):
            wheel, centre, tone = pair.wheels[index], pair.centres[index], ("input", "group-0")[index]
            if wheel.is_ring:
                scene.circle(centre, rims[index], f"tooth plate {tone}")
            fill, axis = "hole" if wheel.is_ring else "plate", np.exp(1j * pair.phases(turn)[index])
            scene.path(outlines[index], f"tooth {fill} {tone}", closed=True, at=centre, way=axis)
        for wheel, centre in zip(pair.wheels, pair.centres, strict=True):
            scene.circle(centre, float(wheel.working_radius), "axis")
        scene.add("segment", "thin", at=origin, to=pair.on_line(float(pair.design.sign * pair.line_length)))
        scene.add("segment", "curve load", at=pair.on_line(begin), to=pair.on_line(end))
    for number, centre in enumerate(pair.centres, 1):
        whole.add("hinge", at=centre)
        whole.label(f"O_{number}", at=centre, clear=10)
    for wheel, centre in zip(pair.wheels, pair.centres, strict=True):
        close.circle(centre, float(wheel.base_radius), "trace")
    for roll in rolls:
        # A pair of teeth that is out of contact has its mark under that of the first.
        close.add("hinge", "load", at=origin + along * np.where(roll <= end, roll, first))
    close.add("dot", at=pole)
    close.label("P", at=pole, clear=8)
    setter = show.typesetter
    sizes = [
        show.reading(setter.formula("a_w"), pair.centre_distance, "mm"),
        show.reading(setter.formula("α_w"), math.degrees(pair.working_angle), "deg"),
        *(show.reading(setter.formula(f"x_{n}"), wheel.shift, "") for n, wheel in enumerate(pair.wheels, 1)),
    ]
    contact = [
        show.reading(setter.formula("ε_α"), pair.contact_ratio, ""),
        show.reading(words("web.live.in_contact"), sum(roll <= end for roll in rolls), ""),
    ]
    box = box_of(*(centre + rim * _CORNERS for centre, rim in zip(pair.centres, rims, strict=True)))
    detail = box_of(pole + 3 * module * _CORNERS, pair.on_line(begin), pair.on_line(end))
    panes = [
        scene.pane(words(f"web.live.{title}"), view, unit=show.unit("mm"), blocks=[{"equations": [], "readings": said}])
        for scene, title, view, said in ((whole, "gears", box, sizes), (close, "mesh", detail, contact))
    ]
    frames = list(range(len(degrees)))
    return show.finish(panes, positions=degrees.tolist(), frames=frames, sense=1, name=words("web.live.pinion_angle"))

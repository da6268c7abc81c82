"""A wheel that rolls on the frame, and a pair of wedges."""

import cmath
import math
from collections.abc import Mapping, Sequence

from sheetgen.base.geometry import Rectangle, dot, edges, outside_parts, unit
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.shapes import Arc, Pen
from sheetgen.drafting.symbols import HINGE_RADIUS, ground
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.steps.notation import Notation

_FACE = 32.0
"""Millimetres of the wedges' common face on each side of its point."""
_MARGIN = 14.0


def wedge_bodies(posture: Posture, scale: float) -> dict[int, list[complex]]:
    """The outlines of two wedges on the frame: each a box along its guide, cut off by the common face.

    Empty for any other mechanism, or if their points are not on opposite sides of the face.
    """
    mechanism = posture.mechanism
    faces = [slide for slide in mechanism.slides if FRAME not in slide.links]
    if len(mechanism.links) != 3 or len(mechanism.slides) != 3 or len(faces) != 1:
        return {}
    middle, along = posture.point(faces[0].point) * scale, posture.along(faces[0])
    guides = {n: posture.along(s) for s in mechanism.slides if FRAME in s.links for n in s.links if n != FRAME}
    places = {n: [posture.point(name) * scale - middle for name in mechanism.links[n].points] for n in guides}
    first, second = sorted(guides, key=lambda link: link != mechanism.drive.link)
    heights = [(place / along).imag * (1 if link == first else -1) for link in guides for place in places[link]]
    # With every point on the face, the driving wedge is the one behind it.
    side = max(heights, key=abs) if max(map(abs, heights)) > 0.1 else -(guides[first] / along).imag
    if any(height * side < 0 and abs(height) > 0.1 for height in heights):
        return {}
    bodies = {}
    for link, normal in ((first, 1j * along * unit(side)), (second, -1j * along * unit(side))):
        inside = [(place + _MARGIN * normal) / guides[link] for place in (*places[link], 0j)]
        box = Rectangle.around([*inside, *(way * _FACE * along / guides[link] for way in (1, -1))]).grown(5)
        corners = [corner * guides[link] for corner in box.corners]
        body = []
        for start, end in edges(corners):
            before, after = dot(start, normal), dot(end, normal)
            body += [start] * (before >= 0) + [start + (end - start) * before / (before - after or 1)] * (
                before * after < 0
            )
        bodies[link] = [middle + corner for corner in body]
    return bodies


def draw_wedge_guides(figure: Figure, notation: Notation, bodies: Mapping[int, Sequence[complex]]) -> None:
    """The frame along the longest side that is parallel to each fixed guide, and the letter of every guide."""
    for slide, guide in notation.guides.items():
        along, body = notation.posture.along(slide), bodies[max(slide.links)]
        sides = [(start, end) for start, end in edges(body) if abs((unit(end - start) / along).imag) < 1e-6]
        start, end = max(sides, key=lambda side: abs(side[1] - side[0]))
        beyond = 10 * unit(end - start)
        if FRAME in slide.links:
            # The frame stops short of the other wedge.
            others = [other for link, other in bodies.items() if link not in slide.links]
            start, end = max(outside_parts(start - beyond, end + beyond, others), key=lambda p: abs(p[1] - p[0]))
            figure.line(start, end, Pen.VECTOR)
            figure.add(ground(start, end, -1j * beyond))
        else:
            start, end = start - beyond, end + beyond
            figure.line(start, end, Pen.THIN)
        for place, way in ((start, -beyond), (end, beyond)) if guide.axis_letter else ():
            figure.label_near(f"${guide.axis_letter}$", [place], towards=way)


def draw_wheel(
    figure: Figure, centre: complex, wheel: Slide, scale: float, pins: Sequence[Sequence[complex]], letter: str
) -> None:
    """Its rim, which stops at hinges; its track; and the path of its centre, which the equations call `letter`."""
    radius, along = abs(wheel.radius) * scale, wheel.direction
    places = [sum(pin) / len(pin) - centre for pin in pins]
    stops = sorted(cmath.phase(place) for place in places if abs(abs(place) - radius) < 1)
    gap = HINGE_RADIUS / radius
    for start, end in zip(stops, [*stops[1:], *(stop + math.tau for stop in stops[:1])], strict=True):
        figure.add(Arc(centre, radius, Pen.MAIN, start + gap, end - gap))
    if not stops:
        figure.add(Arc(centre, radius, Pen.MAIN))
    contact, reach = centre - 1j * along * wheel.radius * scale, along * (radius + 8)
    figure.line(contact - reach, contact + reach, Pen.VECTOR)
    figure.add(ground(contact - reach, contact + reach, contact - centre))
    for part in outside_parts(centre - reach, centre + reach, pins):
        figure.line(*part, Pen.AXIS)
    for way in (reach, -reach):
        figure.label_near(f"${letter}$", [centre + way], towards=way)

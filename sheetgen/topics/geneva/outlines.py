"""The contours of the cross and of the locking disc as the pin enters, in the axes of `mechanism`."""

import cmath
import math

from sheetgen.base.geometry import unit
from sheetgen.topics.geneva.mechanism import Geneva

Edge = tuple[complex, ...]
"""Two ends of a line, or an end, the middle and the other end of an arc."""
_CLEARANCE = 0.75
"""The recess of the disc leaves this share of the room between the crank's axis and the tips of the cross."""


def slot_edges(geneva: Geneva, pin: float) -> list[Edge]:
    """Of the slot being entered, from the cross's axis, in the order of a counter-clockwise walk round the cross."""
    outer, inner = geneva.slot
    inwards = unit(inner - outer) * pin
    side = 1j * inwards
    return [(outer + side, inner + side), (inner + side, inner + inwards, inner - side), (inner - side, outer - side)]


def cross_edges(geneva: Geneva, pin: float, lock: float) -> list[Edge]:
    """From the cross's axis. The tips of an arm point at the crank's axis while the arm is locked."""
    slot, step, crank_axis = slot_edges(geneva, pin), cmath.rect(1, 2 * geneva.cross_angle), -geneva.distance
    corners = slot[-1][-1], slot[0][0] * step
    first, second = (crank_axis + lock * unit(corner - crank_axis) for corner in corners)
    pitch = [*slot, (corners[0], first), (first, crank_axis + lock, second), (second, corners[1])]
    return [tuple(point * step**index for point in edge) for index in range(geneva.slots) for edge in pitch]


def pin_centres(geneva: Geneva) -> list[complex]:
    return [cmath.rect(geneva.crank, geneva.crank_angle + math.tau * i / geneva.pins) for i in range(geneva.pins)]


def lock_edges(geneva: Geneva, pin: float, lock: float) -> list[Edge]:
    """A recess spans the crank's working angle behind each pin; the arcs between them hold the cross."""
    tips = max(abs(point) for edge in cross_edges(geneva, pin, lock) for point in edge)
    half, pitch = geneva.crank_angle, math.tau / geneva.pins
    floor = _CLEARANCE * min(geneva.distance - tips, lock * math.cos(half))
    start, end, middle, following = (cmath.rect(lock, angle) for angle in (-half, half, pitch / 2, pitch - half))
    edges = [(start, floor, end), (end, middle, following)]
    return [tuple(point * unit(centre) for point in edge) for centre in pin_centres(geneva) for edge in edges]

"""Dimensions by ГОСТ 2.307. `factor` turns paper millimetres into the true size that the text states."""

import cmath
import math
from dataclasses import dataclass
from itertools import pairwise

from sheetgen.base.geometry import dot, foot, unit
from sheetgen.drafting.arrows import arc_head, arrowhead
from sheetgen.drafting.lettering import SMALL, Scribe, lettering, outside
from sheetgen.drafting.shapes import Arc, Dimension, Lettering, Line, Measured, Pen, Shape, Text
from sheetgen.formula.layout import Box

_HEAD = 3.5
_OVERSHOOT = 2.0
_WORD_GAP = 0.25
_PEN = Pen.DIMENSION


def _readable(direction: complex) -> complex:
    """The sense of a line in which text on it reads from the bottom or the right of the sheet."""
    backwards = direction.real < -1e-6 or (abs(direction.real) <= 1e-6 and direction.imag < 0)
    return -direction if backwards else direction


def _above(box: Box, middle: complex, direction: complex) -> Lettering:
    along = _readable(direction)
    return lettering(box, middle + along * complex(-box.width / 2, 0.9 + box.descent), cmath.phase(along))


def _dimension(
    parts: list[Shape], text: Lettering, kind: Measured, points: tuple[complex, ...], factor: float
) -> Dimension:
    return Dimension((*parts, text), kind, points, _plain(text), factor)


def _plain(text: Lettering) -> str:
    """The runs as one string, with a space wherever the lettering has a gap."""
    runs = [part for part in text.parts if isinstance(part, Text)]
    plain = runs[0].text if runs else ""
    for before, run in pairwise(runs):
        gap = dot(run.at - before.corners[1], cmath.rect(1, run.angle))
        plain += f" {run.text}" if gap > _WORD_GAP * run.size else run.text
    return plain


@dataclass(frozen=True)
class Dimensioner:
    scribe: Scribe
    factor: float = 1.0
    size: float = SMALL

    def length(
        self,
        text: str,
        first: complex,
        second: complex,
        through: complex,
        direction: complex = 0j,
        at: float = 0.5,
    ) -> Dimension:
        """Between two points, along `direction` (by default, along them), on the line that passes `through`.

        The text stands at the share `at` of the line; where it has no room, beyond the end nearer to that.
        """
        along = unit(direction or second - first)
        start, end = foot(first, through, along), foot(second, through, along)
        along = along if dot(end - start, along) >= 0 else -along
        box, span = self.scribe.box(text, self.size), abs(end - start)
        parts: list[Shape] = [
            Line(point, target + unit(target - point) * _OVERSHOOT, _PEN)
            for point, target in ((first, start), (second, end))
            if abs(target - point) > 0.5
        ]
        inward = span < 2 * _HEAD + 2
        before = after = _HEAD + _OVERSHOOT if inward else 0.0
        middle = start + along * min(max(span * at, box.width / 2 + 1), span - box.width / 2 - 1)
        if span < box.width + 3:
            lead = (_HEAD if inward else 0.0) + 2.0
            if at >= 0.5:
                middle, after = end + along * (lead + box.width / 2), lead + box.width
            else:
                middle, before = start - along * (lead + box.width / 2), lead + box.width
        outward = -along if inward else along
        parts.append(Line(start - along * before, end + along * after, _PEN))
        parts += [arrowhead(start, -outward, _HEAD, _PEN), arrowhead(end, outward, _HEAD, _PEN)]
        points = (first, second, start, end)
        return _dimension(parts, _above(box, middle, along), Measured.LENGTH, points, self.factor)

    def radius(
        self,
        text: str,
        centre: complex,
        radius: float,
        angle: float,
        reach: float | None = None,
        *,
        at: float | None = None,
        shelf: bool = False,
    ) -> Dimension:
        """An arrow to the circle from inside, `reach` long (by default, from the centre).

        A negative `reach` puts the arrow and the text outside the circle, as does a circle too small to hold them.
        The text stands at the share `at` from the tail to the tip, or with `shelf` on a level shelf at the tail.
        """
        direction = cmath.rect(1, angle)
        tip, box = centre + direction * radius, self.scribe.box(text, self.size)
        least = 2 * _HEAD if shelf else box.width + _HEAD + 2
        if reach is None:
            reach = -least if shelf else radius
        inside = reach > 0 and radius >= least
        length = min(max(reach, least), radius) if inside else max(-reach, least)
        pointing = direction if inside else -direction
        tail = tip - pointing * length
        parts: list[Shape] = [Line(tail, tip, _PEN), arrowhead(tip, pointing, _HEAD, _PEN)]
        if shelf:
            end = tail - math.copysign(box.width + 2, pointing.real)
            parts.append(Line(tail, end, _PEN))
            label = _above(box, (tail + end) / 2, 1)
        else:
            share = at if at is not None else 0.5 if inside and length == radius else 0.0
            along = min(max(share * length, box.width / 2 + 0.5), length - _HEAD - 1 - box.width / 2)
            label = _above(box, tail + pointing * along, direction)
        return _dimension(parts, label, Measured.RADIUS, (centre, tip), self.factor)

    def diameter(self, text: str, centre: complex, radius: float, angle: float) -> Dimension:
        """Through the centre, with the text on the side of `angle`: outside the circle if it has no room within."""
        direction, box = cmath.rect(1, angle), self.scribe.box(text, self.size)
        near, far = centre + direction * radius, centre - direction * radius
        inward = radius < _HEAD + 2.5
        outward, lead = (-direction, _HEAD + _OVERSHOOT) if inward else (direction, 0.0)
        middle, beyond = centre + direction * (radius - _HEAD) / 2, lead
        if radius < box.width + 2 * _HEAD:
            start = max(lead, 3.0)
            middle, beyond = near + direction * (start + box.width / 2), start + box.width
        parts: list[Shape] = [Line(far - direction * lead, near + direction * beyond, _PEN)]
        parts += [arrowhead(near, outward, _HEAD, _PEN), arrowhead(far, -outward, _HEAD, _PEN)]
        return _dimension(parts, _above(box, middle, direction), Measured.DIAMETER, (far, near), self.factor)

    def angle(
        self, text: str, vertex: complex, start: float, end: float, radius: float, at: float = 0.5, *, past: int = 0
    ) -> Dimension:
        """Counter-clockwise from `start` to `end`, with level text outside the arc at the share `at`.

        For an angle too narrow for its text, `past` puts that beyond the arc's end (1) or its start (-1).
        The sides of the angle are the caller's to draw.
        """
        inward = (end - start) * radius < 2 * _HEAD + 2
        extra, sense = ((_HEAD + _OVERSHOOT) / radius, -1) if inward else (0.0, 1)
        parts: list[Shape] = [Arc(vertex, radius, _PEN, start - extra, end + extra)]
        parts += [arc_head(vertex, radius, a, s, _HEAD, _PEN) for a, s in ((start, -sense), (end, sense))]
        box = self.scribe.box(text, self.size)
        if not past:
            outward = cmath.rect(1, start + (end - start) * at)
            label = outside(box, vertex + outward * (radius + 1.3), outward)
        else:
            outward = cmath.rect(1, end + extra if past > 0 else start - extra)
            label = outside(box, vertex + outward * complex(radius, 1.5 * past), 1j * past * outward)
        on_arc = (vertex + cmath.rect(radius, a) for a in (start, end, (start + end) / 2))
        return _dimension(parts, label, Measured.ANGLE, (vertex, *on_arc), 1.0)

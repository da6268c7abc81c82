"""The profile by inversion: the cam stands still and the follower goes round it the other way."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, product

import numpy as np

from sheetgen.base.geometry import lesser_angle, unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import dot_mark, turning_arrow
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.lettering import NORMAL, SMALL
from sheetgen.drafting.shapes import Arc, Drawing, Line, Pen, Polyline, Shape
from sheetgen.drafting.symbols import HINGE_RADIUS, ground, hinge, support
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.cam.figures.marks import closed_curve
from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.notation import Notation

_RING = 16.0
"""From the ends of the follower's positions to the arcs of the phase angles."""
_FACE_OVERHANG = 6.0
_ROLLER_ARC = math.radians(80)


def profile_reach(notation: Notation) -> float:
    """The radius that holds every position of the follower."""
    cam = notation.solution.cam
    contacts = np.abs(cam.at(cam.motion.angles(60)).contact)
    return max(float(contacts.max()), cam.top_radius + cam.roller, 1.02 * abs(cam.placement))


class _Inversion:
    def __init__(self, desk: Desk, notation: Notation, scale: float) -> None:
        self.figure, self.notation, self.scale = desk.figure(), notation, scale
        self.cam, self.pose = notation.solution.cam, notation.solution.positions
        self.kind = self.cam.follower.kind
        self.dimensioner = Dimensioner(desk.scribe, 1e3 / scale)
        self.roller = scale * self.cam.roller
        self.start = scale * complex(self.pose.tracer[0])
        self.rim = scale * profile_reach(notation) + 4.0
        # Where the follower's line ends in position 0: at the rim, or at a rocker's pivot.
        self.end = complex(self.start.real, math.sqrt(self.rim**2 - self.start.real**2))
        if self.kind is Kind.ROCKER:
            self.end = scale * self.cam.pivot

    def curves(self) -> None:
        figure, cam, scale = self.figure, self.cam, self.scale
        figure.add(closed_curve(scale * cam.contour(0.01 / scale), Pen.MAIN), hinge(0j), *support(0j))
        figure.add(Arc(0j, scale * cam.prime_radius), Arc(0j, scale * cam.top_radius))
        if self.kind.rolls:
            figure.add(closed_curve(scale * cam.at(cam.motion.angles()).pitch, Pen.AXIS))
            figure.add(Arc(0j, scale * (cam.prime_radius - cam.roller)))
        if scale * abs(cam.placement) > HINGE_RADIUS:
            figure.add(Arc(0j, scale * abs(cam.placement), Pen.AXIS if cam.follower.arm else Pen.THIN))

    def positions(self) -> None:
        figure, pose, scale = self.figure, self.pose, self.scale
        ends = (self.end * pose.inversion).tolist()
        crowded = min(abs(ends[1] - ends[0]), abs(ends[-1] - ends[-2])) < 11
        for index, (turn, end) in enumerate(zip(pose.inversion.tolist(), ends, strict=True)):
            tracer, contact = scale * complex(pose.pitch[index]), scale * complex(pose.profile[index])
            if self.kind is Kind.ROCKER:
                if index:
                    figure.line(tracer, end)
                    figure.add(dot_mark(end, 0.9))
            else:
                foot = self.start.real * turn
                figure.line(foot if abs(foot) > HINGE_RADIUS else foot + 1j * turn * HINGE_RADIUS, end)
            if index:
                figure.add(dot_mark(tracer, 0.7))
            if index and self.roller:
                # Whole circles would weave a web; the half towards the cam is what envelops the profile.
                towards = cmath.phase(contact - tracer)
                figure.add(Arc(tracer, self.roller, Pen.THIN, towards - _ROLLER_ARC, towards + _ROLLER_ARC))
            if index and self.kind is Kind.FLAT:
                along = (unit(contact - tracer) if abs(contact - tracer) > 0.01 else turn) * _FACE_OVERHANG
                figure.line(tracer - along, contact + along)
                figure.add(dot_mark(contact, 0.9))
            size = SMALL if crowded else NORMAL
            figure.label_near(f"${index}$", [end + unit(end) * step for step in (0.5, 5.5)], size, end)

    def follower(self) -> None:
        """In position 0, in the main line."""
        figure, start = self.figure, self.start
        if self.roller:
            figure.add(Arc(start, self.roller, Pen.MAIN), Arc(start, min(HINGE_RADIUS, self.roller / 2), Pen.VECTOR))
        clear = min(HINGE_RADIUS, self.roller / 2)
        if self.kind is Kind.ROCKER:
            along = unit(self.end - start)
            figure.line(start + along * clear, self.end - along * HINGE_RADIUS, Pen.MAIN)
            figure.add(hinge(self.end), *support(self.end, 1j))
            figure.label_point("$C$", self.end, clearance=3.0, towards=-self.cam.follower.turn - 1j)
            stem = [start + (self.end - start) * share for share in (0.7, 0.55, 0.85)]
        else:
            low = max(self.end.imag, start.imag + 12) + _RING + 5
            foot = start + 1j * (7.0 if self.kind is Kind.KNIFE else clear)
            figure.line(foot, complex(start.real, low + 24), Pen.MAIN)
            for side in (-1, 1):
                ends = complex(start.real + 2 * side, low), complex(start.real + 2 * side, low + 15)
                figure.add(Line(*ends, Pen.VECTOR), ground(*ends, side))
            stem = [complex(start.real, low + rise) for rise in (20, 22)]
        if self.kind is Kind.KNIFE:
            figure.add(Polyline((start, start + 2 + 7j, start - 2 + 7j), Pen.MAIN, closed=True))
        if self.kind is Kind.FLAT:
            half = self.scale * self.notation.solution.face_reach + 2
            figure.line(start - half, start + half, Pen.MAIN)
        figure.label_part("$2$", stem)
        together = not self.kind.rolls and abs(self.pose.contact[0] - self.pose.tracer[0]) * self.scale < 1
        if self.kind is Kind.FLAT and not together:
            figure.add(dot_mark(self.scale * complex(self.pose.contact[0]), 1.0))
            figure.label_point("$K$", self.scale * complex(self.pose.contact[0]), clearance=2.2, towards=-1j)
        figure.label_point(
            r"$B,\,K$" if together else "$B$",
            start,
            clearance=min(self.roller, 3.0) + 1.5,
            towards=-self.cam.sense + 1j,
        )
        if self.kind.rolls:
            contact = self.scale * complex(self.pose.contact[0])
            figure.add(dot_mark(contact, 1.0))
            figure.label_point("$K$", contact, clearance=2.2, towards=-self.cam.sense - 1j)
        figure.label_point("$O$", 0j, clearance=3.0, towards=-1 + 1j)

    def phases(self) -> None:
        figure, sense, radius = self.figure, self.cam.sense, self.rim + _RING
        spans = [span for span in self.notation.spans if span.value]
        bounds = [cmath.phase(self.end) - sense * math.radians(a) for a in accumulate(s.value for s in spans)]
        inner = HINGE_RADIUS if self.kind is Kind.ROCKER else self.rim
        for bound in bounds:
            figure.line(cmath.rect(inner, bound), cmath.rect(radius + 2, bound))
        for span, bound in zip(spans, bounds, strict=True):
            sides = sorted((bound, bound + sense * math.radians(span.value)))
            shares = (0.5, 0.4, 0.6, 0.25, 0.75, 0.05, 0.95)
            figure.choose(
                (
                    [self.dimensioner.angle(f"${span}$", 0j, sides[0], sides[1], radius + more, at)]
                    for more in (0, 9, 28)
                    for at in shares
                ),
                reluctance=4.0,
            )

    def _radius(self, size: Quantity, radius: float, first: float) -> None:
        """Tried round the circle from the direction `first`: from the centre, or from outside with a shelf."""
        directions = [first + way * step * math.radians(11) for step in range(17) for way in (1, -1)][1:]
        reaches = (radius, radius - self.rim + 12, radius - self.rim - _RING - 8)
        self.figure.choose(
            (
                [self.dimensioner.radius(size.on_dimension, 0j, radius, direction, reach, at=0.8, shelf=reach < 0)]
                for direction in directions
                for reach in reaches
                if reach == radius or reach < -7
            ),
            reluctance=0.6,
        )

    def _lengths(
        self, size: Quantity, first: complex, second: complex, shifts: Sequence[float]
    ) -> Iterator[list[Shape]]:
        across = 1j * unit(second - first)
        for shift, at in product(shifts, (0.5, 0.75, 0.25)):
            yield [self.dimensioner.length(size.on_dimension, first, second, first + shift * across, at=at)]

    def sizes(self) -> None:
        figure, notation, cam, scale = self.figure, self.notation, self.cam, self.scale
        motion, start = cam.motion, cmath.phase(self.start)
        free = start + cam.sense * motion.near_dwell / 2
        if self.kind is Kind.ROCKER:
            # The last position and those at the far dwell have room beside them.
            divisions = notation.solution.brief.divisions
            turns = self.pose.inversion[[0, -1, divisions, divisions + 1]]
            tracers = scale * self.pose.pitch[[0, -1, divisions, divisions + 1]]
            arms = list(zip(tracers.tolist(), (self.end * turns).tolist(), strict=True))
            options = product(((8, -8, 15, -15), (24, -24, 36, -36)), arms)
            figure.choose(chain(*(self._lengths(notation.arm, b, c, shifts) for shifts, (b, c) in options)), 0.5)
            self._radius(notation.placement, abs(self.end), math.pi / 2 + cam.sense * motion.near_dwell * 0.7)
        else:
            top = self.start + 1j * scale * motion.stroke
            shifts = [cam.sense * way * (self.roller + gap) for gap in (9, 16, 26, 40) for way in (1, -1)]
            figure.choose(self._lengths(notation.stroke, self.start, top, shifts))
            if cam.placement:
                gaps = (20, 30, 0.6 * self.rim, 0.8 * self.rim, self.rim + 8, self.rim + _RING + 12)
                shifts = [way * gap for gap in gaps for way in (1, -1)]
                figure.choose(self._lengths(notation.offset, 0j, self.start.real, shifts))
        self._radius(notation.prime_radius, scale * cam.prime_radius, free + 0.25)
        self._radius(
            notation.top_radius, scale * cam.top_radius, start - cam.sense * (motion.rise + motion.far_dwell / 2)
        )
        if self.roller:
            self._radius(notation.base_radius, scale * (cam.prime_radius - cam.roller), free - 0.35)
            figure.choose(self._roller_sizes(), reluctance=0.5)

    def _roller_sizes(self) -> Iterator[list[Shape]]:
        text = self.notation.roller.on_dimension
        for reach in (10, 22, _RING + 18, 55):
            for turn in (0.6, -0.6, 1.0, -1.0, 1.5, -1.5, 0.3, -0.3, 2.0, -2.0):
                way = cmath.phase(self.start) + self.cam.sense * turn
                yield [self.dimensioner.radius(text, self.start, self.roller, way, -reach, shelf=True)]

    def pressure_angle(self) -> None:
        """In the position that the note works through."""
        index, pose = self.notation.example, self.pose
        value = abs(float(pose.pressure_angle[index]))
        if value < math.radians(2):
            return
        tracer, turn = self.scale * complex(pose.pitch[index]), complex(pose.inversion[index])
        normal, heading = complex(pose.normal[index]) * turn, complex(pose.heading[index]) * turn
        text = f"$θ_{{{index}}}$"
        self.figure.choose(
            [
                Line(tracer - way * normal * (self.roller + 4), tracer + way * normal * (radius + 1), Pen.DIMENSION),
                Line(tracer, tracer + way * heading * (radius + 1), Pen.DIMENSION),
                self.dimensioner.angle(text, tracer, *lesser_angle(way * normal, way * heading), radius, past=past),
            ]
            for past in (0, -1, 1)
            for radius in (self.roller + gap for gap in (18, 24, 12, 32, 42))
            for way in (1, -1)
        )

    def names(self) -> None:
        figure, cam, words = self.figure, self.cam, self.figure.scribe.words
        turning = max(0.3 * self.scale * (cam.prime_radius - cam.roller), 17.0)
        for text, radius, sense, ways in (
            (
                f"${self.notation.omega_symbol}$",
                turning,
                cam.sense,
                [math.pi / 2 + step * cam.sense * math.pi / 6 for step in range(1, 13)],
            ),
            (
                f"$-{self.notation.omega_symbol}$",
                self.rim + _RING + 7,
                -cam.sense,
                [math.pi * step / 4 for step in (1, 3, 7, 5)],
            ),
        ):
            way = ways[figure.choose([turning_arrow(0j, radius, way, sense)] for way in ways)]
            figure.label_near(text, [cmath.rect(radius, way + shift / radius) for shift in (0, 7, -7)])
        fall = cam.motion.phases[1]
        shares = (np.array([6.5, 5.5, 7.5, 4.5, 3.5, 2.5, 1.5]) / 8).tolist()
        spots = cam.at(
            np.array([fall.end + cam.motion.near_dwell * 0.15, *(fall.start + fall.span * s for s in shares)])
        )
        figure.label_part("$1$", (self.scale * spots.profile * 0.8).tolist())
        if self.roller:
            figure.label_part("$3$", [self.start + self.roller * cmath.rect(0.75, a) for a in (0.6, 2.5, -0.6, 3.7)])
            figure.label_part(words("cam.sheet.pitch_curve"), (self.scale * spots.pitch[1:]).tolist(), SMALL)
            figure.label_part(words("cam.sheet.working_profile"), (self.scale * spots.profile[:0:-1]).tolist(), SMALL)


def inversion(desk: Desk, notation: Notation, scale: float) -> Drawing:
    drawing = _Inversion(desk, notation, scale)
    drawing.curves()
    drawing.positions()
    drawing.follower()
    drawing.phases()
    drawing.figure.place_labels()
    drawing.pressure_angle()
    drawing.sizes()
    drawing.names()
    return finished(drawing.figure)

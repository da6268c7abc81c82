"""A structural scheme by the signs of ГОСТ 2.770, to no scale: of a whole chain, or of a part of it."""

import cmath
import math
from collections.abc import Collection, Sequence

from sheetgen.base.geometry import convex_hull, dot, edges, nearest_on_segment, outside_parts, unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import disc
from sheetgen.drafting.shapes import Arc, Drawing, Line, Pen, Polyline
from sheetgen.drafting.symbols import HINGE_RADIUS, block_corners, ground, hinge, support
from sheetgen.drafting.turning import turning
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.structure.chain import FRAME, HIGHER, Chain, Joint
from sheetgen.topics.structure.placing import Places, seats, slider_of, wheel_pivot

_SLIDES = ("prismatic", "screw", "cylindrical", "planar")
_BLOCK = 14 + 8j
_OVERRUN = 15.0
_ASIDE = 12.0
_PROFILE = 7.0
"""The radius of the arcs that touch in a higher pair."""
_SOCKET = 3.6


def scheme(
    desk: Desk, chain: Chain, places: Places, length: float, links: Collection[int], drives: Sequence[int] = ()
) -> Drawing:
    """Of `links`, with the elements of their pairs with any others. An ordinary link is `length` millimetres long."""
    drawing = _Scheme(desk, chain, {name: place * length for name, place in places.items()}, links)
    for link in drives:
        drawing.drive(link)
    return drawing.figure.finish()


class _Scheme:
    def __init__(self, desk: Desk, chain: Chain, places: Places, links: Collection[int]) -> None:
        self.figure, self.chain, self.places, self.links = desk.figure(), chain, places, links
        self.joints = [joint for joint in chain.joints if set(joint.links) & set(links) - {FRAME}]
        if FRAME in links and len(links) <= len(chain.moving):
            self.joints = [joint for joint in self.joints if FRAME in joint.links]
        self.slides = [joint for joint in self.joints if joint.kind in _SLIDES]
        self.ways = {joint.name: self._way(joint) for joint in chain.joints}
        self.slots = {joint.name for joint in chain.joints if self._is_yoke(joint)}
        self._shift_yokes()
        self.blocks = {joint.name: self._block(joint) for joint in self.slides}
        round_ones = [joint for joint in self.joints if joint.kind not in (*_SLIDES, *HIGHER)]
        self.pins = [disc(places[joint.name], HINGE_RADIUS) for joint in round_ones]
        for link in sorted(set(links) - {FRAME}):
            self._link(link)
        for joint in self.joints:
            self._pair(joint)
        for joint in self.joints:
            if FRAME in joint.links and FRAME in links:
                self._ground(joint)
        self._names(desk)

    def _others(self, link: int, joint: Joint) -> list[complex]:
        """The link's other pairs, from this one."""
        ways = (self.places[other.name] - self.places[joint.name] for other in self.chain.of(link))
        return [way for way in ways if abs(way) > 1e-6 and link != FRAME]

    def _way(self, joint: Joint) -> complex:
        """Along a guide; for any other pair, from its first link towards its second."""
        if joint.kind not in _SLIDES:
            pulls = [sum(map(unit, self._others(link, joint))) for link in joint.links[:2]]
            return unit(pulls[1] - pulls[0])
        slider = slider_of(self.chain, joint)
        guide = next(link for link in joint.links if link != slider)
        if guide != FRAME and (ways := self._others(guide, joint)):
            along = unit(min(ways, key=abs))
            # A yoke's slot lies across the rod by which the yoke itself slides.
            return 1j * along if self._is_yoke(joint) else along
        if own := self._others(slider, joint):
            return unit(min(own, key=abs))
        rods = [way for pin in self.chain.of(slider) for link in pin.links for way in self._others(link, pin)]
        return 1j if rods and abs(rods[0].imag) > 1.5 * abs(rods[0].real) else 1 + 0j

    def _is_yoke(self, joint: Joint) -> bool:
        guide = next(link for link in joint.links if link != slider_of(self.chain, joint))
        own = self.chain.of(guide)
        return guide != FRAME and len(own) > 1 and all(other.kind in _SLIDES for other in own)

    def _shift_yokes(self) -> None:
        """A yoke's rod meets its slot beside the block, so its own guide moves aside to keep the rod straight."""
        places = dict(self.places)
        for joint in (joint for joint in self.chain.joints if joint.name in self.slots):
            guide = next(link for link in joint.links if link != slider_of(self.chain, joint))
            for other in (other for other in self.chain.of(guide) if FRAME in other.links):
                places[other.name] += _ASIDE * self.ways[joint.name]
        self.places = places

    def _is_sleeved(self, joint: Joint) -> bool:
        """Whether a rod passes through a fixed sleeve, in place of a block on a guide."""
        return FRAME in joint.links and bool(self._others(slider_of(self.chain, joint), joint))

    def _is_open(self, joint: Joint) -> bool:
        return self._is_sleeved(joint) or joint.kind == "cylindrical"

    def _block(self, joint: Joint) -> tuple[complex, ...]:
        twins = [other for other in self.slides if self.places[other.name] == self.places[joint.name]]
        size = _BLOCK * (1.6 if FRAME in joint.links and len(twins) > 1 else 1)
        width = 4.0 if self._is_sleeved(joint) else size.imag
        return block_corners(self.places[joint.name], self.ways[joint.name], size.real, width)

    def _line(self, start: complex, end: complex, pen: Pen = Pen.MAIN, covers: Sequence[Joint] = ()) -> None:
        for part in outside_parts(start, end, [*self.pins, *(self.blocks[joint.name] for joint in covers)]):
            self.figure.line(*part, pen)

    def _end(self, link: int, joint: Joint) -> complex:
        """Where the link's body meets the sign of the pair."""
        at, way = self.places[joint.name], self.ways[joint.name]
        if joint.name in self.slots and link != slider_of(self.chain, joint):
            return at + _ASIDE * way
        if joint.kind == "cylindrical" and link == slider_of(self.chain, joint) and not self._is_sleeved(joint):
            side = 1 if dot(sum(self._others(link, joint)), 1j * way) > 0 else -1
            return at + 1j * way * side * _BLOCK.imag / 2
        if joint.kind in ("spherical", "pinned_sphere") and link == joint.links[1]:
            return at + _SOCKET * unit(sum(self._others(link, joint)))
        return at

    def _link(self, link: int) -> None:
        own = self.chain.of(link)
        if pivot := wheel_pivot(self.chain, link):
            self._wheel(link, pivot)
            return
        covers = [joint for joint in own if joint in self.slides and not self._is_open(joint)]
        ends = [self._end(link, joint) for joint in own]
        if len(own) == 1:
            behind = sum(unit(way) for other in own[0].links for way in self._others(other, own[0]))
            ends.append(ends[0] + 28 * unit(1j - 0.7 * behind))
        body = convex_hull(ends, 2.5)
        if len(body) > 2:
            self.figure.hatch(body, [*self.pins, *self.blocks.values()])
        sides = edges(body) if len(body) > 2 else [(body[0], body[-1])]
        for start, end in sides:
            self._line(start, end, covers=covers)
        for joint in (joint for joint in own if joint in self.slides):
            if link != slider_of(self.chain, joint) or self._is_sleeved(joint):
                self._guide(joint, Pen.MAIN, sides)
        if abs(body[0] - body[-1]) > 1e-6:
            handles = [start + (end - start) * share for share in (0.5, 0.35, 0.65) for start, end in sides]
        else:
            block = next((self.blocks[joint.name] for joint in own if joint.name in self.blocks), None)
            handles = [body[0] + 0.75 * (corner - body[0]) for corner in block] if block else body
        self.figure.label_part(str(link), handles)

    def _guide(self, joint: Joint, pen: Pen, drawn: Sequence[tuple[complex, complex]] = ()) -> None:
        """A length of it on each side of the block, unless the link's body runs there already."""
        at = self.places[joint.name]
        for end in (at + sense * _OVERRUN * self.ways[joint.name] for sense in (1, -1)):
            if all(abs(end - nearest_on_segment(end, *side)) > 2.5 for side in drawn):
                self._line(at, end, pen, [] if self._is_open(joint) else [joint])

    def _wheel(self, link: int, pivot: Joint) -> None:
        centre, handles = self.places[pivot.name], []
        radii: list[float] = []
        for joint in (joint for joint in self.chain.of(link) if joint != pivot):
            reach = self.places[joint.name] - centre
            if any(abs(abs(reach) - radius) < 2 for radius in radii):
                continue
            radii.append(abs(reach))
            turns = [cmath.rect(1, math.tau * step / 72) for step in range(72)]
            if joint.kind == "gear" or link in self.chain.idlers():
                self.figure.add(Arc(centre, abs(reach), Pen.AXIS if joint.kind == "gear" else Pen.MAIN))
                rim = [centre + reach * turn for turn in turns]
            else:
                rim = [centre + reach * turn * (0.62 + 0.38 * ((1 + turn.real) / 2) ** 3) for turn in turns]
                self.figure.add(Polyline(tuple(rim), Pen.MAIN, closed=True))
            handles += rim[12:61:6]
        self.figure.label_part(str(link), handles)

    def _pair(self, joint: Joint) -> None:
        at, way = self.places[joint.name], self.ways[joint.name]
        if joint.kind in HIGHER:
            for link, back in zip(joint.links, (-way, way), strict=True):
                if not wheel_pivot(self.chain, link):
                    self._profile(at, back, is_flat=link == FRAME or (joint.kind == "flat_cam" and back == way))
            if joint.kind == "gear":
                self.figure.line(at - 3j * way, at + 3j * way, Pen.MAIN)
        elif joint.kind in _SLIDES:
            self._slide(joint)
        else:
            self.figure.add(hinge(at))
            if joint.kind != "revolute":
                opening = cmath.phase(-sum(self._others(joint.links[1], joint)) or 1j)
                self.figure.add(Arc(at, _SOCKET, Pen.VECTOR, opening + 1.15, opening + math.tau - 1.15))
            if joint.kind == "pinned_sphere":
                self.figure.line(at + 1j * way * HINGE_RADIUS, at + 1j * way * (_SOCKET + 2), Pen.MAIN)

    def _profile(self, at: complex, back: complex, *, is_flat: bool) -> None:
        if is_flat:
            self.figure.line(at - 11j * back, at + 11j * back, Pen.MAIN)
        else:
            middle = cmath.phase(-back)
            self.figure.add(Arc(at + _PROFILE * back, _PROFILE, Pen.MAIN, middle - 0.9, middle + 0.9))

    def _slide(self, joint: Joint) -> None:
        at, way, slider = self.places[joint.name], self.ways[joint.name], slider_of(self.chain, joint)
        sides, guide = edges(self.blocks[joint.name]), next(link for link in joint.links if link != slider)
        pen = Pen.MAIN if slider in self.links or self._is_sleeved(joint) else Pen.THIN
        for start, end in sides[::2] if self._is_open(joint) else sides:
            self._line(start, end, pen)
        if joint.kind == "screw":
            thread = [at + way * complex(2 * step, 1.5 * (-1) ** step) for step in range(-3, 4)]
            self.figure.add(Polyline(tuple(thread), Pen.VECTOR))
        if guide not in self.links and not self._is_sleeved(joint):
            self._guide(joint, Pen.THIN)

    def _ground(self, joint: Joint) -> None:
        at, way = self.places[joint.name], self.ways[joint.name]
        if joint.kind in HIGHER:
            self.figure.add(ground(at - 11j * way, at + 11j * way, -way if joint.links[0] == FRAME else way))
        elif joint.kind not in _SLIDES:
            round_ones = [link for link in joint.links if wheel_pivot(self.chain, link)]
            rods = [unit(rod) for link in joint.links if link not in round_ones for rod in self._others(link, joint)]
            down = min((-1j, 1j, -1, 1), key=lambda down: max([0.55, *(dot(rod, down) for rod in rods)]))
            self.figure.add(*support(at, down))
        elif self._is_sleeved(joint):
            self.figure.add(*(ground(a, b, (a + b) / 2 - at) for a, b in edges(self.blocks[joint.name])[::2]))
        else:
            sides = sorted(edges(self.blocks[joint.name])[::2], key=lambda side: (side[0] + side[1]).imag)
            rails = [(a - 6 * unit(b - a), b + 6 * unit(b - a)) for a, b in sides]
            options = ((Line(a, b, Pen.VECTOR), ground(a, b, (a + b) / 2 - at)) for a, b in rails)
            self.figure.choose(options, reluctance=6.0)

    def _names(self, desk: Desk) -> None:
        seat, texts = seats(self.chain), dict[str, list[Joint]]()
        for joint in self.joints:
            texts.setdefault(seat[joint.name], []).append(joint)
        for name, joints in texts.items():
            text = ", ".join(
                f"${name_markup(joint.name)}$"
                + ("" if self.chain.can_be_plane else f" ({desk.words(f'structure.sign.{joint.kind}')})")
                for joint in joints
            )
            wide = any(joint.kind in _SLIDES for joint in joints)
            self.figure.label_point(text, self.places[name], clearance=7.0 if wide else 3.5)

    def drive(self, link: int) -> None:
        """An arrow that marks the input link."""
        joint = next((joint for joint in self.chain.of(link) if FRAME in joint.links), None)
        if joint and joint.kind == "revolute":
            towards = cmath.phase(sum(self._others(link, joint)) or 1j)
            radii = (8.0, 11.0) if wheel_pivot(self.chain, link) else (13.0, 17.0, 21.0)
            turning(self.figure, "", self.places[joint.name], 1, radii, towards)

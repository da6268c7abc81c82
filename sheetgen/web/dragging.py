"""Dragging a hinge, a support or a guide: the sizes follow, and the neighbouring hinges stay where they are."""

import cmath
import math

from sheetgen.base.errors import InputError
from sheetgen.base.geometry import unit
from sheetgen.catalogue.overrides import value_at
from sheetgen.topics.linkage.model import FRAME
from sheetgen.web.composing import listed
from sheetgen.web.filetext import Path, Tables
from sheetgen.web.posed import Posed, dyad_branches, is_written, larger_places, number, rounded, settle
from sheetgen.web.posted import Posted
from sheetgen.web.sizes import Sizes


def move_point(tables: Tables, edit: Posted) -> None:
    """`reach` is how near, in metres, a point must come to its link's axis to stay on it."""
    posed, point = Posed.of(tables), edit.text("point")
    drag = _Drag(Sizes(tables, posed, edit.words("typed")), point, abs(edit.number("reach")))
    place = drag.to(complex(edit.number("x"), edit.number("y")))
    settle(tables, larger_places(posed) | {point: place}, dyad_branches(posed))


def move_guide(tables: Tables, edit: Posted) -> None:
    """With `turn`, the guide is turned about its block; otherwise it is shifted to pass through the place."""
    posed, place = Posed.of(tables), complex(edit.number("x"), edit.number("y"))
    sizes, index = Sizes(tables, posed, edit.words("typed")), int(edit.number("slide"))
    if not 0 <= index < len(posed.mechanism.slides):
        raise InputError("web.error.changed")
    if edit.flag("turn"):
        _turn_guide(sizes, index, place)
    else:
        _shift_guide(sizes, index, place, abs(edit.number("reach")))
    settle(tables, larger_places(posed), dyad_branches(posed))


def _slide_path(tables: Tables, index: int) -> Path:
    listed(tables, "slide")
    return "slide", str(index + 1)


def _shift_guide(sizes: Sizes, index: int, place: complex, reach: float) -> complex:
    """Returns the nearest place on the guide as it then is."""
    posed, slide = sizes.posed, sizes.posed.mechanism.slides[index]
    path, local = _slide_path(sizes.tables, index), posed.local(slide.on, place)

    def across(point: complex) -> float:
        return ((point - slide.through) / slide.direction).imag

    # It likes to pass through a point of its own link.
    levels = [
        level
        for at in posed.mechanism.links[slide.on].points.values()
        if abs((level := across(at)) - across(local)) < reach
    ]
    shift, through = levels[0] if levels else across(local), slide.through
    if abs(shift) >= 0.5 * 10**-posed.digits and sizes.is_free((*path, "through")):
        table = value_at(sizes.tables, path)
        if isinstance(table["through"], str):
            table["through"] = rounded(through, 9)
        through = sizes.put_vector((*path, "through"), through + 1j * shift * slide.direction, through)
    return posed.world(slide.on, through + slide.direction * ((local - through) / slide.direction).real)


def _turn_guide(sizes: Sizes, index: int, place: complex) -> None:
    posed, slide = sizes.posed, sizes.posed.mechanism.slides[index]
    path, block = _slide_path(sizes.tables, index), posed.local(slide.on, posed.places[slide.point])
    old, table = math.degrees(cmath.phase(slide.direction)), value_at(sizes.tables, path)
    new = old + math.remainder(math.degrees(cmath.phase(posed.local(slide.on, place) - block)) - old, 180)
    square = 45 * round(new / 45)
    table.setdefault("angle", 0)
    direction = cmath.rect(
        1, math.radians(sizes.put((*path, "angle"), square if abs(new - square) < 3 else new, old, 0))
    )
    # A guide through a named point turns about that point.
    if not isinstance(table["through"], str):
        foot = block + direction * ((slide.through - block) / direction).real
        sizes.put_vector((*path, "through"), foot, slide.through)


class _Drag:
    def __init__(self, sizes: Sizes, point: str, reach: float) -> None:
        self.sizes, self.posed, self.point, self.reach = sizes, sizes.posed, point, reach
        self.links = self.posed.mechanism.links
        self.owner = self.posed.carriers(point)[0]
        if not is_written(sizes.tables, self.owner, point):
            raise InputError("web.error.changed")

    def to(self, place: complex) -> complex:
        """Returns where the point has got to."""
        posed, point = self.posed, self.point
        rods = [link for link in posed.carriers(point) if point in posed.anchors(link) and len(posed.anchors(link)) > 1]
        if point in posed.anchors(self.owner) or self.is_on_fixed_guide():
            place = self.placed_by_its_group(place, [link for link in rods if link not in posed.carried(point)])
        elif self.is_crank_pin():
            place = self.turned_crank(place)
        else:
            place = self.on_its_link(place)
        for link in rods:
            self.stretch(link, place)
        return place

    def is_on_fixed_guide(self) -> bool:
        slides = self.posed.mechanism.slides
        return any((slide.link, slide.point, slide.on) == (self.owner, self.point, FRAME) for slide in slides)

    def is_crank_pin(self) -> bool:
        drive, points = self.posed.mechanism.drive, self.links[self.owner].points
        if drive.link != self.owner or drive.sliding or points[self.posed.anchors(self.owner)[0]]:
            return False
        on_axis = [name for name, at in points.items() if at.real > 0 and not at.imag]
        hinges = [name for name in on_axis if len(self.posed.carriers(name)) > 1]
        return self.point in (hinges or on_axis)[:1]

    def turned_crank(self, place: complex) -> complex:
        posed, drive = self.posed, self.posed.mechanism.drive
        pivot, angle = posed.world(self.owner, 0j), math.degrees(drive.coordinate)
        length = self.sizes.put_point(self.owner, self.point, abs(place - pivot)).real
        if value_at(self.sizes.tables, path := (*drive.key.split("."), "angle")) is not None:
            angle = self.sizes.put(path, math.degrees(cmath.phase(place - pivot)) % 360, angle % 360, 0)
        return pivot + cmath.rect(length, math.radians(angle))

    def on_its_link(self, place: complex) -> complex:
        local, old = self.posed.local(self.owner, place), self.links[self.owner].points[self.point]
        if self.owner == FRAME:
            # Supports like to be level with each other, or one over another.
            others = [at for name, at in self.links[FRAME].points.items() if name != self.point] or [0j]
            x = next((at.real for at in others if abs(at.real - local.real) < self.reach), local.real)
            local = complex(x, next((at.imag for at in others if abs(at.imag - local.imag) < self.reach), local.imag))
        elif abs(local.imag) < self.reach and (not old.imag or abs(old.imag) > self.reach):
            local = complex(local.real)
        return self.posed.world(self.owner, self.sizes.put_point(self.owner, self.point, local))

    def placed_by_its_group(self, place: complex, rods: list[int]) -> complex:
        posed, drive = self.posed, self.posed.mechanism.drive
        for link in rods:
            if (other := self.other_end(link)) and not self.is_free(link):
                centre = posed.places[other]
                place = centre + unit(place - centre) * abs(posed.places[self.point] - centre)
        for index, slide in enumerate(posed.mechanism.slides):
            if slide.point == self.point and slide.on == FRAME:
                place = _shift_guide(self.sizes, index, place, self.reach)
                if slide.link == drive.link and drive.sliding:
                    along = ((place - slide.through) / slide.direction).real
                    self.sizes.put((*drive.key.split("."), "position"), along, drive.coordinate)
        return place

    def other_end(self, link: int) -> str | None:
        others = [name for name in self.posed.anchors(link) if name != self.point]
        return others[0] if len(others) == 1 else None

    def far_end(self, link: int) -> str:
        """Of a rod's two hinges, the one whose place holds its length."""
        return self.point if self.links[link].points[self.point] else self.other_end(link) or self.point

    def is_free(self, link: int) -> bool:
        path = self.sizes.length_path(link, self.far_end(link))
        return path is None or self.sizes.is_free(path)

    def stretch(self, link: int, place: complex) -> None:
        points, other = self.links[link].points, self.other_end(link)
        if other is None or any(slide.link == link for slide in self.posed.mechanism.slides):
            self.sizes.put_point(link, self.point, self.posed.local(link, place))
            return
        end = self.far_end(link)
        start = points[other if end == self.point else self.point]
        length = number(abs(place - self.posed.places[other]), self.posed.digits)
        self.sizes.put_point(link, end, start + unit(points[end] - start) * length)

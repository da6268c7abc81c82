"""Attaching a group, with first dimensions chosen so that it follows the linkage through its travel."""

import cmath
import math
from collections.abc import Callable

import numpy as np

from sheetgen.base.errors import InputError
from sheetgen.catalogue.linkage import mechanism_of
from sheetgen.live.travel import travel_of
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.poses import Vectors
from sheetgen.topics.linkage.solution import solve_mechanism
from sheetgen.web.composing import (
    free_letters,
    idle_names,
    link_number,
    listed,
    make_uniform,
    named,
    new_name,
    points_of,
)
from sheetgen.web.filetext import Tables
from sheetgen.web.posed import Posed, dyad_branches, larger_places, settle
from sheetgen.web.posted import Posted


def add_group(tables: Tables, edit: Posted) -> None:
    """`pin` and `support` are a point's name, or `+N` for a new point of link N. `on` is the link with the guide."""
    builder = _Builder(tables, edit)
    _KINDS[edit.choice("kind", _KINDS)](builder)
    # What the assignment gives for these links may be waiting since a group was taken out.
    for link in map(str, set(map(int, tables["link"])) - set(builder.mechanism.links)):
        for key, name in (("inertia", f"J{link}"), ("mass", f"m{link}")):
            if name in builder.idle:
                tables["link"][link][key] = name
        if "mass" in tables["link"][link]:
            make_uniform(tables, link)


class _Builder:
    def __init__(self, tables: Tables, edit: Posted) -> None:
        self.tables, self.edit, self.mechanism = tables, edit, mechanism_of(tables)
        self.motion = travel_of(solve_mechanism(self.mechanism)).motion
        self.numbers = [
            number for number in range(1, len(self.mechanism.links) + 4) if number not in self.mechanism.links
        ]
        self.first, self.second = self.numbers[:2]
        self.idle = idle_names(tables)
        self.paths = {name: self.motion.position(links[0], name) for name, links in self.mechanism.carriers.items()}
        self.taken = set(self.paths)
        self.size = self.mechanism.size
        self.digits = 2 - math.floor(math.log10(2 * self.size))

    def name(self, field: str) -> str:
        """For a new point: the one typed, or the next free letter."""
        typed = self.edit.text(f"{field}_name").strip() or next(free_letters(self.taken))
        self.taken.add(name := new_name(typed, self.taken, f"{field}_name"))
        return name

    def given(self, name: str, metres: float) -> str | int:
        value = round(float(metres), self.digits)
        if name in self.idle:
            return name
        return named(self.tables, name, value) if value else 0

    def length(self, start: str, end: str, metres: float) -> str | int:
        return self.given(f"l{start}{end}", max(metres, 0.2 * self.size))

    def hinge(self, field: str, beside: Vectors | None = None) -> str:
        """The outer hinge that the dialog names. A new support is put clear of the path `beside`."""
        chosen = self.edit.text(field)
        if chosen in self.paths:
            return chosen
        number = link_number(self.mechanism, chosen.removeprefix("+"), field)
        name, points = self.name(field), self.mechanism.links[number].points
        if number == FRAME:
            path = next(iter(self.paths.values())) if beside is None else beside
            centre, radius = self.spread(path)
            away = -1j if self.edit.text("kind") == "RPR" else cmath.rect(1, -0.3)
            place = centre + away * 2.6 * radius
            points_of(self.tables, FRAME)[name] = [
                self.given(f"x{name}", place.real),
                self.given(f"y{name}", place.imag),
            ]
        else:
            (origin, start), *_ = points.items()
            reach = max((place - start for place in points.values()), key=abs) or complex(self.size)
            place = start + 1.4 * reach
            on_axis = not start and place.real > 0 and not place.imag
            points_of(self.tables, number)[name] = (
                self.length(origin, name, place.real)
                if on_axis
                else [round(part, self.digits) for part in (place.real, place.imag)]
            )
        self.paths[name] = self.motion.links[number].pose.at(place)
        return name

    def spread(self, path: Vectors) -> tuple[complex, float]:
        """The middle and the radius of a path, without what runs off to infinity."""
        path = path[np.abs(path - path[-1]) <= 6 * self.size]
        centre = complex(path.real.min() + path.real.max(), path.imag.min() + path.imag.max()) / 2
        return centre, max(float(np.abs(path - centre).max()), 0.3 * self.size)

    def hinges(self) -> tuple[str, str, float]:
        """Both outer hinges, and the farthest that they get from each other."""
        pin = self.hinge("pin")
        support = self.hinge("support", self.paths[pin])
        distances = np.abs(self.paths[support] - self.paths[pin])
        if distances[-1] < 1e-6 * self.size:
            raise InputError("web.error.same_point", "support")
        return pin, support, float(min(distances.max(), distances[-1] + 6 * self.size))

    def links(self, first: Tables, second: Tables, *, branch: int = 0) -> None:
        points_of(self.tables, self.first).update(first)
        points_of(self.tables, self.second).update(second)
        if branch:
            self.tables.setdefault("assembly", {})[str(self.first)] = branch

    def slide(self, link: int, point: str, on: int, through: object, angle: float = 0) -> None:
        turned = {"angle": int(angle) if float(angle).is_integer() else angle} if angle else {}
        listed(self.tables, "slide").append({"link": link, "point": point, "on": on, "through": through} | turned)

    def guide(self, point: str, place: complex, angle: float) -> None:
        """For the second link: a guide on the frame, through `place`."""
        x = self.given(f"x{point}", place.real) if angle % 180 else 0
        y = self.given(f"y{point}", place.imag) if angle % 180 != 90 else 0
        self.slide(self.second, point, FRAME, [x, y], angle)

    def slot(self, link: int, point: str, field: str) -> tuple[Vectors, Vectors]:
        """A guide along the axis of the moving link that the dialog names. Returns its origin and direction."""
        on = link_number(self.mechanism, self.edit.text(field), field)
        through, local = next(iter(self.mechanism.links[on].points.items()))
        self.slide(link, point, on, through)
        pose = self.motion.links[on].pose
        return pose.at(local), pose.axis

    def rocker(self) -> None:
        pin, support, farthest = self.hinges()
        joint = self.name("joint")
        nearest = float(np.abs(self.paths[support] - self.paths[pin]).min())
        difference = min(0.5 * nearest, 0.2 * farthest) / 2
        rod, rocker = (0.66 * farthest + sign * difference for sign in (1, -1))
        first = {pin: 0, joint: self.length(pin, joint, rod)}
        self.links(first, {support: 0, joint: self.length(support, joint, rocker)}, branch=1)

    def slider(self) -> None:
        pin = self.hinge("pin")
        joint, angle = self.name("joint"), self.edit.number("angle")
        centre, radius = self.spread(self.paths[pin])
        if self.edit.text("on") == str(FRAME):
            start, along = np.array([centre]), np.array([cmath.rect(1, math.radians(angle))])
            self.guide(joint, centre, angle)
        else:
            start, along = self.slot(self.second, joint, "on")
        across = min(float(np.abs(((self.paths[pin] - start) / along).imag).max()), 4 * self.size)
        rod = self.length(pin, joint, max((3 if len(start) == 1 else 1.5) * across, 1.5 * radius))
        self.links({pin: 0, joint: rod}, {joint: 0}, branch=1)

    def lever(self) -> None:
        pin, support, farthest = self.hinges()
        end = self.name("joint")
        self.links({pin: 0}, {support: 0, end: self.length(support, end, 1.3 * farthest)}, branch=1)
        self.slide(self.first, pin, self.second, support)

    def swinging_block(self) -> None:
        pin, support, farthest = self.hinges()
        end = self.name("joint")
        self.links({pin: 0, end: self.length(pin, end, 1.3 * farthest)}, {support: 0}, branch=1)
        self.slide(self.second, support, self.first, pin)

    def two_sliders(self) -> None:
        joint = self.name("joint")
        start, along = self.slot(self.first, joint, "slot")
        angle = self.edit.number("angle")
        self.guide(joint, complex(start[-1] + 0.8 * self.size * along[-1]), angle)
        self.links({joint: 0}, {joint: 0})

    def yoke(self) -> None:
        pin = self.hinge("pin")
        point, angle = self.name("joint"), self.edit.number("angle")
        centre, radius = self.spread(self.paths[pin])
        self.slide(self.first, pin, self.second, point, 90)
        self.guide(point, centre + cmath.rect(1.6 * radius, math.radians(angle - 90)), angle)
        self.links({pin: 0}, {point: 0})

    def triad(self) -> None:
        """A base link on three leads, in proportions that let the pin go right round its path."""
        posed, pin = Posed.of(self.tables), self.hinge("pin")
        centre, radius = self.spread(self.paths[pin])
        first = self.name("joint")
        second, third, upper, lower = (self.name("") for _ in range(4))
        for name, at in ((upper, 5.25 + 6j), (lower, 8.25 - 3.4j)):
            place = centre + radius * at
            points_of(self.tables, FRAME)[name] = [
                self.given(f"x{name}", place.real),
                self.given(f"y{name}", place.imag),
            ]
        sides = [self.length(first, second, 2.75 * radius), self.length(third, second, 2.9 * radius)]
        base = {first: 0, third: self.length(first, third, 3.75 * radius)}
        self.links(
            {pin: 0, first: self.length(pin, first, 3.75 * radius)},
            base | {second: {"from": [first, third], "lengths": sides, "side": "left"}},
        )
        for link, (support, end, length) in zip(
            self.numbers[2:], ((upper, second, 4.0), (lower, third, 3.5)), strict=False
        ):
            points_of(self.tables, link).update({support: 0, end: self.length(support, end, length * radius)})
        start = complex(centre.real + (self.paths[pin][-1] - centre).real + 3.7 * radius, centre.imag)
        settle(
            self.tables,
            larger_places(posed) | {first: start, third: start + (3.75 - 0.2j) * radius},
            dyad_branches(posed),
        )


_KINDS: dict[str, Callable[[_Builder], None]] = {
    "RRR": _Builder.rocker,
    "RRP": _Builder.slider,
    "RPR": _Builder.lever,
    "swinging": _Builder.swinging_block,
    "PRP": _Builder.two_sliders,
    "RPP": _Builder.yoke,
    "triad": _Builder.triad,
}

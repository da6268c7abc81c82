"""The kinematic scheme as rigid bodies that the browser moves."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from sheetgen.base.geometry import edges
from sheetgen.formula.symbols import name_markup
from sheetgen.live.scene import Json, Scene, Show, box_of
from sheetgen.live.sweep import Sweep
from sheetgen.live.travel import Travel
from sheetgen.topics.linkage.figures.skeleton import Skeleton
from sheetgen.topics.linkage.figures.unusual import wedge_bodies
from sheetgen.topics.linkage.load_laws import variations
from sheetgen.topics.linkage.loads import AppliedForce, given_loads
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge, Slide
from sheetgen.topics.linkage.poses import Vectors
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.points import Point
from sheetgen.topics.linkage.steps.triad import Triad

_PAPER_SIZE = 190.0
"""Skeletons are worked out in paper millimetres; this many stand for the whole sweep of the mechanism."""
_FARTHEST = 2.5
"""A slider may run off to infinity. The view follows points this many sizes from their places in the file."""
_COLOURS = 4
_BORE = 11.0


def mechanism_pane(show: Show, travel: Travel, notation: Notation, sweep: Sweep) -> Json:
    drawing = _Drawing(show, travel, notation)
    for step in sweep.steps.special:
        drawing.special_point(sweep.point(step.target), step.triad)
    return drawing.pane()


class _Drawing:
    def __init__(self, show: Show, travel: Travel, notation: Notation) -> None:
        self.scene, self.travel, self.notation = Scene(show), travel, notation
        self.motion, self.mechanism, self.structure = travel.motion, travel.motion.mechanism, travel.motion.structure
        self.places = {name: self.motion.position(links[0], name) for name, links in self.mechanism.carriers.items()}
        size = max(self.mechanism.size, notation.posture.extent(self.structure.order))
        self.near = np.all([abs(place - place[-1]) <= _FARTHEST * size for place in self.places.values()], axis=0)
        self.shown = [place[self.near] for place in self.places.values()]
        box = box_of(*self.shown)
        self.scale = _PAPER_SIZE / max(box.width, box.height, 0.25 * size)
        self.hinges = {pair.point for pair in self.structure.pairs if isinstance(pair, Hinge)}

    def pane(self) -> Json:
        scene = self.scene
        for name, place in self.places.items():
            if FRAME not in self.mechanism.carriers[name] and not self.is_centre(name):
                for part in self.unbroken(place):
                    scene.path(part, "trace")
        if bodies := wedge_bodies(self.notation.posture, self.scale):
            self.wedges(bodies)
        else:
            self.links()
        scene.shared = {}
        scene.items.sort(key=lambda item: item["kind"] != "path")
        self.loads()
        for name, place in self.places.items():
            scene.add("hinge" if name in self.hinges else "centre" if self.is_centre(name) else "dot", at=place)
            scene.label(name_markup(name), at=place, clear=12 if name in self.hinges else 6)
        return scene.pane(scene.show.words("web.live.scheme"), box_of(*self.shown), unit=scene.show.unit("m"))

    def links(self) -> None:
        self.frame()
        for link in self.structure.order[1:]:
            self.link(link)
        for slide in sorted(self.mechanism.slides, key=lambda slide: FRAME not in slide.links):
            draw = self.cylinder if slide == self.mechanism.driven_slide else self.wheel if slide.radius else self.block
            draw(slide)

    def wedges(self, bodies: Mapping[int, Sequence[complex]]) -> None:
        """Each with the frame along the side that its x axis runs along."""
        posture = self.notation.posture
        for link, body in bodies.items():
            corners = (np.array(body) / self.scale - posture.at(link, 0)) / posture.axis(link)
            tone, pose = self.enter(link), self.motion.links[link].pose
            self.scene.path(corners, f"plate {tone}", closed=True, at=pose.origin, way=pose.axis)
            self.scene.label(str(link), f"number {tone}", at=pose.at(complex(corners.mean())))
            sides = edges(corners.tolist())
            for start, end in sides:
                self.scene.add("segment", f"link {tone}", at=pose.at(start), to=pose.at(end))
                self.shown.append(pose.at(start))
            base = max(sides, key=lambda side: abs((side[1] - side[0]).real) - 9 * abs((side[1] - side[0]).imag))
            swept = [pose.at(end)[index] for end in base for index in (0, -2)]
            ends = (pick(swept, key=lambda place: (place / posture.axis(link)).real) for pick in (min, max))
            self.scene.shared = {}
            self.scene.add("segment", "link fixed", at=next(ends), to=next(ends))

    def special_point(self, point: Point, triad: Triad) -> None:
        for lead in triad.leads[:2]:
            self.scene.add("segment", "axis", at=self.places[lead.point], to=point.place)
        self.scene.add("dot", "fixed", at=point.place)
        self.scene.label(str(point), "minor", at=point.place)

    def unbroken(self, place: Vectors) -> list[Vectors]:
        """A point's path, in pieces between the gaps of the travel."""
        near = self.near[:-1]
        indices = np.flatnonzero(self.travel.sound)[near]
        pieces = np.split(place[:-1][near], np.flatnonzero(np.diff(indices) > 1) + 1)
        return [piece for piece in pieces if len(piece) > 1]

    def is_centre(self, name: str) -> bool:
        return self.mechanism.is_centre(name) and all(slide.point != name for slide in self.mechanism.slides)

    def enter(self, link: int) -> str:
        """Marks what is drawn next as part of the link's group, and returns its colour."""
        for index, group in enumerate(self.structure.groups):
            if link in group.links:
                self.scene.shared = {"group": min(group.links)}
                return f"group-{index % _COLOURS}"
        self.scene.shared = {}
        return "fixed" if link == FRAME else "input"

    def run(self, slide: Slide) -> list[complex]:
        """The ends of the block's run, in the axes of the link that carries the guide."""
        pose = self.motion.links[slide.on].pose
        along = (((self.places[slide.point] - pose.origin) / pose.axis - slide.through) / slide.direction).real
        return [slide.through + slide.direction * end for end in (along[self.near].min(), along[self.near].max())]

    def frame(self) -> None:
        for slide in self.mechanism.slides:
            if slide.on == FRAME:
                start, end = (end - 1j * slide.direction * slide.radius for end in self.run(slide))
                if slide.radius:
                    beyond = abs(slide.radius) * slide.direction
                    self.scene.add("segment", "link fixed", at=start - beyond, to=end + beyond)
                else:
                    self.scene.add("ground", at=start, to=end, way=slide.direction, sleeved=self.is_sleeve(slide))
        for name in self.mechanism.links[FRAME].points:
            if name in self.hinges:
                self.scene.add("support", at=self.places[name][0], way=-1 if self.hangs_from(name) else 1)

    def hangs_from(self, pivot: str) -> bool:
        """Whether its links stay below it, so that its support is better drawn above."""
        links = [self.mechanism.links[link] for link in self.mechanism.carriers[pivot] if link != FRAME]
        names = {name for link in links for name in link.points} - {pivot}
        return bool(names) and all((self.places[name].imag < self.places[pivot].imag).all() for name in names)

    def skeleton(self, link: int) -> Skeleton:
        points = {name: place * self.scale for name, place in self.mechanism.links[link].points.items()}
        own = next((slide for slide in self.mechanism.slides if slide.link == link), None)
        if self.mechanism.driven_slide and self.mechanism.driven_slide.on == link:
            points = {name: place for name, place in points.items() if not self.is_centre(name)} or points
        if own and own != self.mechanism.driven_slide and not own.radius and len(self.hinges & points.keys()) < 3:
            build = Skeleton.of_block if own.on == FRAME else Skeleton.of_sleeve
            skeleton = build(points[own.point], 1, list(points.values()))
        else:
            skeleton = Skeleton.spanning([p for n, p in points.items() if not self.is_centre(n)] or [*points.values()])
        for slide in self.mechanism.slides:
            for end in self.run(slide) if slide.on == link and slide != self.mechanism.driven_slide else ():
                skeleton.carry_guide(end * self.scale, slide.direction)
        for place in points.values():
            skeleton.reach(place)
        return skeleton

    def link(self, link: int) -> None:
        tone, pose, skeleton = self.enter(link), self.motion.links[link].pose, self.skeleton(link)
        if skeleton.plate:
            plate = np.array(skeleton.plate) / self.scale
            self.scene.path(plate, f"plate {tone}", closed=True, at=pose.origin, way=pose.axis)
        for rod in skeleton.lines:
            start, end = (pose.at(end / self.scale) for end in rod)
            self.scene.add("segment", f"link {tone}", at=start, to=end)
            self.shown += [start[self.near], end[self.near]]
        longest = max(skeleton.lines, key=lambda line: abs(line[1] - line[0]), default=(skeleton.joints[0],) * 2)
        handle = pose.at((0.62 * longest[0] + 0.38 * longest[1]) / self.scale)
        self.scene.label(str(link), f"number {tone}", at=handle, clear=5 if skeleton.lines else 14)

    def is_sleeve(self, slide: Slide) -> bool:
        """Of two blocks on one pin, the one on the frame is drawn larger and underneath."""
        return FRAME in slide.links and sum(other.point == slide.point for other in self.mechanism.slides) > 1

    def block(self, slide: Slide) -> None:
        place, along = self.places[slide.point], self.motion.along(slide)
        kind = "sleeve" if self.is_sleeve(slide) else "block"
        self.scene.add(kind, f"link {self.enter(slide.link)}", at=place, way=along)
        self.scene.shared = {}
        if letter := self.notation.guides[slide].axis_letter:
            pose = self.motion.links[slide.on].pose
            for end, sense in zip(self.run(slide), (-1, 1), strict=True):
                self.scene.label(letter, "minor", at=pose.at(end + sense * slide.direction * 17 / self.scale))

    def wheel(self, slide: Slide) -> None:
        """With a spoke, to show how it turns."""
        centre, axis, tone = self.places[slide.point], self.motion.links[slide.link].pose.axis, self.enter(slide.link)
        rim = abs(slide.radius) * np.exp(1j * np.linspace(0, 2 * np.pi, 49))
        self.scene.path(rim, f"plate {tone}", closed=True, at=centre, way=axis)
        self.scene.add("segment", "thin", at=centre, to=centre + axis * abs(slide.radius))
        self.shown += [centre[self.near] + corner for corner in rim[::12]]
        self.scene.shared = {}

    def cylinder(self, slide: Slide) -> None:
        """The barrel covers the piston's whole run, and is open towards the rod."""
        half, points = _BORE / 2 / self.scale, self.mechanism.links[slide.link].points
        outward = 1 if sum(place - points[slide.point] for place in points.values()).real >= 0 else -1
        (back, front), along = self.run(slide)[::outward], slide.direction * outward
        back, front = back - 1.5 * half * along, front + half * along
        pose, across = self.motion.links[slide.on].pose, 1j * half * along
        barrel, tone = np.array([front + across, back + across, back - across, front - across]), self.enter(slide.on)
        for start, end in pairwise(barrel):
            self.scene.add("segment", f"link {tone}", at=pose.at(start), to=pose.at(end))
        pin = min(self.mechanism.links[slide.on].points.values(), key=lambda place: abs(place - back))
        if ((pin - back) / along).real < 0:
            self.scene.add("segment", f"link {tone}", at=pose.at(pin), to=pose.at(back))
        place, plate = self.places[slide.point], 0.85 * across * pose.axis
        self.scene.add("segment", f"link {self.enter(slide.link)}", at=place - plate, to=place + plate)
        self.scene.shared = {}

    def loads(self) -> None:
        scene, drive, travel = self.scene, self.mechanism.drive, self.travel
        formula = scene.show.typesetter.formula
        if drive.speed and not drive.sliding:
            pivot = self.places[self.structure.pivot.point]
            ahead = self.motion.links[drive.link].pose.axis * np.exp(1.2j * np.sign(drive.speed))
            scene.add("turn", "drive", at=pivot, to=drive.speed, way=ahead, text=formula(f"ω_{{{drive.link}}}"))
        for load, variation in zip(self.mechanism.loads, variations(travel.course), strict=True):
            for applied in given_loads(self.motion, travel.angles, load, variation):
                place, axis = self.places[load.point], self.motion.links[load.link].pose.axis
                if isinstance(applied, AppliedForce):
                    scene.add("force", "load", at=place, way=applied.value, text=formula(f"F_{{{load.link}}}"))
                else:
                    scene.add("turn", "load", at=place, to=applied.value, way=-axis, text=formula(f"M_{{{load.link}}}"))

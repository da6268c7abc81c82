"""The kinematic scheme of any part of a mechanism, in the symbols of ГОСТ 2.770."""

import cmath
import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from enum import Enum, auto

from sheetgen.base.geometry import (
    Rectangle,
    Segment,
    dot,
    edges,
    gathered,
    inside_convex,
    nearest_on_segment,
    outside_parts,
    unit,
)
from sheetgen.drafting.arrows import disc, dot_mark
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.shapes import Arc, Dimension, Lettering, Line, Pen, Shape
from sheetgen.drafting.symbols import (
    HINGE_RADIUS,
    band,
    mass_centre,
    rigid_corner,
)
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.figures.blocks import Block, arranged
from sheetgen.topics.linkage.figures.cylinders import PISTON, driving_ram, engine_bore
from sheetgen.topics.linkage.figures.ground import Ground
from sheetgen.topics.linkage.figures.signs import Joint, Sign, bush, hinge_sign
from sheetgen.topics.linkage.figures.skeleton import GUIDE_OVERRUN, Skeleton
from sheetgen.topics.linkage.figures.unusual import draw_wedge_guides, draw_wheel, wedge_bodies
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge, Pair, Slide
from sheetgen.topics.linkage.steps.guides import guide_pivot
from sheetgen.topics.linkage.steps.notation import Notation


class Detail(Enum):
    PAIRS = auto()
    """Only what the given pairs need."""
    ALL = auto()


def _hinge_radii(places: Mapping[str, complex]) -> dict[str, float]:
    """Hinges that would overlap are drawn smaller, and those too near even for that share one circle."""
    kept = {names[0]: place for place, names in gathered(places.items(), 1.8).items()}
    return {
        name: min([HINGE_RADIUS, *(abs(place - other) / 2 for other in kept.values() if other != place)])
        for name, place in kept.items()
    }


class Scheme:
    """Draws `links` with `pairs` at once; the names and numbers are for the caller to ask for."""

    def __init__(
        self,
        figure: Figure,
        notation: Notation,
        scale: float,
        links: Collection[int],
        pairs: Sequence[Pair],
        detail: Detail = Detail.ALL,
        *,
        grounded: bool = True,
        kinds: Mapping[Pair, str] | None = None,
    ) -> None:
        """A free body is not `grounded`: the reactions of fixed guides stand in for their hatching.

        A structural scheme has `kinds`: what each pair is to be drawn as.
        """
        self._kinds = kinds or {}
        self.grounded, self.mechanism = grounded, notation.posture.mechanism
        self.figure, self.notation, self.scale = figure, notation, scale
        self.posture, self.links, self.pairs, self.detail = notation.posture, links, pairs, detail
        self.hinges = {pair.point for pair in pairs if isinstance(pair, Hinge)}
        if detail is Detail.ALL:
            self.hinges |= {
                p.point for link in links if link != FRAME for p in self.posture.pairs_of(link) if isinstance(p, Hinge)
            }
        self.moving = [link for link in links if link != FRAME]
        eye = 14.0 if kinds else 6.0
        self._rams = {
            p: ram for p in pairs if isinstance(p, Slide) and (ram := driving_ram(self.posture, p, scale, eye))
        }
        self._wedges = wedge_bodies(self.posture, scale) if FRAME in links and len(links) == 3 else {}
        self._seats = self._blocks() | {slide: ram.barrel for slide, ram in self._rams.items()}
        self.blocks = {slide: block.corners() for slide, block in self._seats.items()}
        self._radii = _hinge_radii({name: self.at(name) for name in sorted(self.hinges)})
        self._pins = [disc(self.at(name), radius) for name, radius in self._radii.items()]
        self.skeletons = {link: self._skeleton(link) for link in self.moving}
        self._signs = {name: sign for name in sorted(self.hinges) if (sign := self._sign(name))}
        for name, sign in self._signs.items():
            for link, port in sign.ports.items():
                self.skeletons[link].move(self.at(name), port)
        for link in self.moving:
            self._draw_link(link)
        self._draw_blocks()
        for wheel in (pair for pair in pairs if isinstance(pair, Slide) and pair.radius):
            draw_wheel(figure, self.at(wheel.point), wheel, scale, self._pins, notation.guides[wheel].axis_letter)
        if self._wedges:
            draw_wedge_guides(figure, notation, self._wedges)
        self._draw_points()
        self.ground = Ground(figure, self._seats, self.skeletons.values())
        if grounded:
            self._draw_frame()
        self._hatch_plates()

    def at(self, name: str) -> complex:
        return self.posture.point(name) * self.scale

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(name for link in self.moving for name in self._names(link)))

    def middle(self, link: int) -> complex:
        lines = self.skeletons[link].lines
        if not lines or any(slide.link == link and slide not in self._rams for slide in self.blocks):
            return self.skeletons[link].joints[0]
        plate = self.skeletons[link].plate
        return sum(plate) / len(plate) if plate else sum(max(lines, key=lambda line: abs(line[1] - line[0]))) / 2

    def arm(self, link: int, centre: complex) -> complex:
        """From `centre` to the far end of the link's longest line through it; zero if there is none."""
        lines = [line for line in self.skeletons[link].lines if abs(nearest_on_segment(centre, *line) - centre) < 0.1]
        return max((end - centre for line in lines for end in line), key=abs, default=0j)

    def seat(self, slide: Slide) -> complex:
        """The middle of its block."""
        return self._seats[slide].centre if slide in self._seats else self.at(slide.point)

    def thin_line(self, start: complex, end: complex, pen: Pen = Pen.THIN) -> None:
        """A line of construction, which stops at the hinges."""
        self._lines([(start, end)], self._pins, pen)

    def clear_pins(self) -> None:
        """Stop the lines of the dimensions drawn so far at the circles of the hinges."""
        self._break_lines(self._pins, (Pen.DIMENSION,))

    def clear_lettering(self) -> None:
        """ГОСТ 2.307 breaks a thin line where a dimension's text has no other place."""
        dimensions = (shape for shape in self.figure.shapes if isinstance(shape, Dimension))
        texts = [part.corners for dimension in dimensions for part in dimension.parts if isinstance(part, Lettering)]
        self._break_lines(texts, (Pen.DIMENSION, Pen.THIN, Pen.AXIS))

    def _break_lines(self, covers: Sequence[Sequence[complex]], pens: Collection[Pen]) -> None:
        def trimmed(shape: Shape) -> list[Shape]:
            if isinstance(shape, Dimension):
                return [replace(shape, parts=tuple(piece for part in shape.parts for piece in trimmed(part)))]
            if isinstance(shape, Line) and shape.pen in pens:
                return [replace(shape, start=a, end=b) for a, b in outside_parts(shape.start, shape.end, covers)]
            return [shape]

        self.figure.redraw(trimmed)

    def label_points(self, names: Iterable[str] | None = None) -> None:
        listed = self.names if names is None else names
        together = gathered(((name_markup(name), self.at(name)) for name in listed), 0.5)
        for place, symbols in together.items():
            self.label_at("$" + r",\;".join(symbols) + "$", place)

    def label_at(self, text: str, place: complex) -> None:
        widths = [abs(corners[3] - corners[0]) for corners in self.blocks.values() if inside_convex(place, corners)]
        widths += [8.0 for name in self._signs if abs(self.at(name) - place) < 0.5]
        self.figure.label_point(text, place, clearance=max(widths, default=2 * HINGE_RADIUS) / 2 + 1.1)

    def number_links(self) -> None:
        for link in self.moving:
            self.figure.label_part(str(link), self._handles(link))
        if FRAME in self.links and self.ground.handles:
            self.figure.label_part(self.notation.link(FRAME), self.ground.handles)

    def name_guides(self, reach: float = 26.0) -> None:
        """A chain line with a letter at each end, for the guides that the equations name that way."""
        for slide, block in self._seats.items():
            if letter := self.notation.guides[slide].axis_letter:
                centre, along = block.centre, block.along
                rods = [line for link in slide.links if link != FRAME for line in self.skeletons[link].lines]
                rods += self.figure.shafts
                spans = [(end - centre) / along for line in rods for end in line]
                on_line = [span.real for span in spans if abs(span.imag) < 0.1]
                if bore := engine_bore(self.posture, slide):
                    on_line += [dot(bore.up, along) * (block.size.real / 2 + 2 + bore.travel * self.scale)]
                near = [other for other in self._seats.values() if abs(other.centre - centre) < reach + 10]
                ends = []
                for sense in (1, -1):
                    start = max([block.size.real / 2, *(sense * span for span in on_line)])
                    beyond = max(dot(other.centre - centre, sense * along) for other in near) + reach
                    end = centre + sense * along * max(start + 11, beyond)
                    ends.append((centre + sense * along * start, end))
                # An end that falls among the links is left out: its letter would seem to name one of them.
                clear = [(a, b) for a, b in ends if self.figure.obstacles.is_clear(Rectangle.around([b]).grown(3))]
                pivot = guide_pivot(self.posture, slide) if slide.on == FRAME else ""
                # A guide that is aimed at a fixed point is drawn on to it.
                aimed = [root for root, _ in ends if pivot and dot(self.at(pivot) - root, root - centre) > 0]
                for root in aimed:
                    self.thin_line(root, self.at(pivot), Pen.AXIS)
                for root, end in clear or ends:
                    if root not in aimed:
                        self.figure.line(root, end, Pen.AXIS)
                    elif abs(self.at(pivot) - root) < abs(end - root):
                        self.thin_line(self.at(pivot), end, Pen.AXIS)
                    self.figure.label_near(f"${letter}$", [end], towards=end - root)

    def _names(self, link: int) -> list[str]:
        points = self.mechanism.links[link].points
        if self.detail is Detail.ALL:
            return list(points)
        own = [pair.point for pair in self.pairs if link in pair.links and pair.point in points]
        return list(dict.fromkeys(own)) or list(points)[:1]

    def _blocks(self) -> dict[Slide, Block]:
        slides = sorted((pair for pair in self.pairs if isinstance(pair, Slide)), key=lambda pair: FRAME in pair.links)
        wanted = {}
        for slide in (slide for slide in slides if not slide.radius and not self._wedges):
            centre = self.at(slide.point)
            pins = [p.point for p in self.posture.pairs_of(slide.link) if isinstance(p, Hinge)]
            free = slide.link != FRAME and all(abs(self.at(pin) - centre) > 0.5 for pin in pins)
            # Off scale, a slider may leave its pin along the frame's guide, to let both pairs be seen.
            free = free or (bool(self._kinds) and slide.on == FRAME)
            # A bare outline is laid over others of the same mechanism, so its blocks keep their places.
            bare = self.detail is Detail.PAIRS and not self.grounded and not self._kinds
            wanted[slide] = Block(centre, self.posture.along(slide), free and not bare)
            if engine_bore(self.posture, slide):
                wanted[slide] = replace(wanted[slide], size=PISTON)
        return arranged(wanted, [self.at(name) for name in self.names])

    def _skeleton(self, link: int) -> Skeleton:
        pairs = self.posture.pairs_of(link) if self.detail is Detail.ALL else self.pairs
        slides = [pair for pair in pairs if isinstance(pair, Slide)]
        names = self._names(link)
        places = [self.at(name) for name in names]
        if link in self._wedges:
            return Skeleton(places, plate=self._wedges[link])
        if wheel := self.posture.structure.wheels.get(link):
            centre, found = self.at(wheel.point), self.mechanism.links[link].found
            spokes = [(centre, self.at(name)) for name in names if name not in (wheel.point, *found)]
            return Skeleton([centre + 1j * wheel.direction * wheel.radius * self.scale, *places], rods=spokes)
        own = next((slide for slide in slides if slide.link == link), None)
        hinges = [name for name in names if len(self.mechanism.carriers[name]) > 1]
        if own and len(hinges) < 3:
            build = Skeleton.of_block if own.on == FRAME else Skeleton.of_sleeve
            skeleton = build(self.at(own.point), self.posture.along(own), places)
            if self._kinds:
                skeleton.straighten(7.0)
        else:
            skeleton = Skeleton.spanning(
                [self.at(name) for name in names if not self.mechanism.is_centre(name)] or places
            )
        for slide in slides:
            if slide.link == link and self.seat(slide) != self.at(slide.point):
                skeleton.rods.append((self.at(slide.point), self.seat(slide)))
            if slide.on == link and slide in self._rams:
                skeleton.reach(self.seat(slide))
            elif slide.on == link:
                skeleton.carry_guide(self.seat(slide), self.posture.along(slide))
        for place in places:
            skeleton.reach(place)
        return skeleton

    def _sign(self, name: str) -> Sign | None:
        """Unless every pair on that pin is a plain hinge."""
        own = [pair for pair in self.pairs if isinstance(pair, Hinge) and pair.point == name]
        if all(self._kinds.get(pair, "revolute") == "revolute" for pair in own):
            return None
        pin = self.at(name)
        ways = {link: skeleton.ways(pin) for link, skeleton in self.skeletons.items()}
        inside = {s.link: c for s, c in self.blocks.items() if inside_convex(pin, c) and s not in self._rams}
        ways |= {link: [] for link in inside}
        # A stand goes under the sleeve.
        ways[FRAME] = [-1j] if self.grounded else []
        plain = [link for link, skeleton in self.skeletons.items() if skeleton.is_plain]

        def bulk(link: int) -> int:
            """The lighter link gets the ball or the pin."""
            return 9 if link == FRAME or link in inside else len(ways.get(link, ()))

        pairs = [(self._kinds[pair], min(pair.links, key=bulk), max(pair.links[::-1], key=bulk)) for pair in own]
        return hinge_sign(Joint(pin, ways, inside, plain), pairs)

    def _covers(self, link: int) -> list[Sequence[complex]]:
        """What hides the link's lines: every pin, and the blocks that it is part of or passes through."""
        signs = [sign.covers[link] for sign in self._signs.values() if link in sign.covers]
        return [*self._pins, *signs, *(corners for slide, corners in self.blocks.items() if link in slide.links)]

    def _lines(self, lines: Iterable[Segment], covers: Sequence[Sequence[complex]], pen: Pen) -> None:
        for line in lines:
            for start, end in outside_parts(*line, covers):
                self.figure.line(start, end, pen)

    def _is_clear(self, corner: complex, blocks: Iterable[Sequence[complex]]) -> bool:
        """Whether a bend may be filled in. A rod that only passes by would seem to be welded on too."""
        lines = (line for skeleton in self.skeletons.values() for line in skeleton.lines)
        passed = any(0.01 < abs(nearest_on_segment(corner, *line) - corner) < 0.7 for line in lines)
        return not passed and not any(inside_convex(corner, corners) for corners in blocks)

    def _draw_link(self, link: int) -> None:
        skeleton = self.skeletons[link]
        self._lines(skeleton.lines, self._covers(link), Pen.MAIN)
        blocks = [corners for slide, corners in self.blocks.items() if link in slide.links]
        pins = [self.at(name) for name in self._names(link) if name in self.hinges]
        signed = [self.at(name) for name in self._signs]
        pins = [pin for pin in pins if pin not in signed]
        for corner, first, second in skeleton.bends():
            if any(abs(corner - pin) < 0.1 for pin in signed):
                continue
            if any(abs(corner - pin) < 0.1 for pin in pins):
                self.figure.add(rigid_corner(corner, first, second, clear=HINGE_RADIUS))
            elif min(abs(first), abs(second)) > 2 and self._is_clear(corner, blocks):
                self.figure.add(rigid_corner(corner, first, second))
        open_pins = [pin for pin in pins if not any(inside_convex(pin, corners, 4.0) for corners in blocks)]
        for pin in () if skeleton.plate else open_pins:
            ways = [unit(way) for way in skeleton.ways(pin) if abs(way) > 4]
            if through := next((way for way in ways if any(abs(way + other) < 0.01 for other in ways)), None):
                # A rod that runs on past a hinge is bridged, to show that it is one link.
                start = cmath.phase(through)
                self.figure.choose([Arc(pin, 3.4, Pen.VECTOR, a, a + math.pi)] for a in (start, start + math.pi))

    def _draw_blocks(self) -> None:
        above: list[Sequence[complex]] = []
        for slide, corners in self.blocks.items():
            if ram := self._rams.get(slide):
                self._lines(edges(corners), self._pins, Pen.MAIN if slide.on in self.links else Pen.DASHED)
                rod = [*edges(ram.head), (ram.piston + 1.5 * ram.out, ram.mouth)]
                self._lines(rod, self._pins, Pen.MAIN if slide.link in self.links else Pen.DASHED)
                continue
            centre, along = self.seat(slide), self.posture.along(slide)
            present = slide.link in self.links or (slide.link == FRAME and self.grounded)
            pen = Pen.MAIN if present else Pen.DASHED
            if self._kinds.get(slide) == "cylindrical":
                for part in bush(self._seats[slide], pen):
                    self._lines(edges(part.points)[: None if part.closed else -1], [*above, *self._pins], pen)
            else:
                self._lines(edges(corners), [*above, *self._pins], pen)
            if slide.on not in self.links and not (slide.on == FRAME and self.grounded):
                guide = (centre - along * (GUIDE_OVERRUN + 4), centre + along * (GUIDE_OVERRUN + 4))
                self._lines([guide], [corners, *above], Pen.DASHED)
            above.append(corners)

    def _draw_points(self) -> None:
        for name in self.names:
            if name in self._signs:
                self.figure.add(*self._signs[name].shapes)
            elif name in self.hinges:
                self.figure.add(*([Arc(self.at(name), self._radii[name], Pen.VECTOR)] if name in self._radii else []))
            elif self.mechanism.is_centre(name):
                self.figure.add(*mass_centre(self.at(name)))
            elif self.detail is Detail.ALL:
                self.figure.add(dot_mark(self.at(name), 1.0))

    def _draw_frame(self) -> None:
        for slide in self.blocks:
            if bore := engine_bore(self.posture, slide):
                whole = self.detail is Detail.ALL
                self.ground.draw_cylinder(slide, bore.up, 4 + whole * bore.travel * self.scale)
            elif FRAME in slide.links:
                self.ground.draw_guide(slide)
        pivots = [pair.point for pair in self.pairs if isinstance(pair, Hinge) and FRAME in pair.links]
        for name in dict.fromkeys(pivots) if FRAME in self.links else ():
            self.ground.draw_support(self.at(name))

    def _hatch_plates(self) -> None:
        """The hatching stops at whatever lies on a plate, so that it is not taken for a part of it."""
        covers = [*self.blocks.values(), *self.ground.areas]
        covers += [
            disc(self.at(name), 2.2)[::2]
            for name in self.names
            if name in self.hinges or self.mechanism.is_centre(name)
        ]
        for link, skeleton in self.skeletons.items():
            if skeleton.plate and link not in self._wedges:
                covers += [disc(self.at(name), 5.0) for name in self._signs]
                covers += [sign.covers[link] for sign in self._signs.values() if link in sign.covers]
                rods = [rod for other, body in self.skeletons.items() if other != link for rod in body.rods]
                self.figure.hatch(skeleton.plate, [*(band(*rod) for rod in rods), *covers])
                covers.append(skeleton.plate)

    def _handles(self, link: int) -> list[complex]:
        """Places for the dot of the link's number: on it, and on nothing else."""
        owners = {slide: slide.on if slide in self._rams else slide.link for slide in self.blocks}
        blocks = [corners for slide, corners in self.blocks.items() if owners[slide] == link]
        lines = sorted(self.skeletons[link].lines, key=lambda line: -abs(line[1] - line[0]))[:3]
        places = [corner + unit(sum(c) / 4 - corner) * 2.1 for c in blocks for corner in c]
        places += [start + (end - start) * share for start, end in lines for share in (0.6, 0.35, 0.8, 0.2)]
        # A block nested in another lies on top of it.
        others = [
            corners
            for slide, corners in self.blocks.items()
            if owners[slide] != link and not any(all(inside_convex(p, corners) for p in own) for own in blocks)
        ]
        rivals = [line for other, skeleton in self.skeletons.items() if other != link for line in skeleton.lines]
        rivals += self.figure.shafts
        clear = [
            place
            for place in places
            if all(abs(place - self.at(name)) > 3.5 for name in self.names)
            and all(abs(nearest_on_segment(place, *line) - place) > 2 for line in rivals)
            and not any(inside_convex(place, corners, 2.5) for corners in others)
        ]
        return clear[:8] or places[:4] or self.skeletons[link].joints[:1]

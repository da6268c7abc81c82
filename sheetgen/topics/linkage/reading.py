"""The linkage sections of a variant file, checked."""

import cmath
import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit
from sheetgen.base.words import Words
from sheetgen.topics.linkage.keys import MAX_LINKS, SLIDER_KEYS
from sheetgen.topics.linkage.load_model import COMPASS, StrokeLaw
from sheetgen.topics.linkage.load_reading import read_load
from sheetgen.topics.linkage.mass_reading import with_masses
from sheetgen.topics.linkage.model import FRAME, Drive, Mechanism
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.point_reading import read_points
from sheetgen.topics.linkage.references import Links, link_of, point_of
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

MAX_POINTS = 30
MAX_LOADS = 200
MAX_DRIVES = 2


def read_mechanism(variant: Variant) -> Mechanism:
    root = variant.root
    for required in ("frame", "link"):
        root.raw(required)
    if "drive" not in root:
        raise InputError("mechanism.error.no_drive", "drive")
    links = {FRAME: read_points(FRAME, root.section("frame"), variant.given, 2 * MAX_LINKS)}
    table = root.section("link")
    for key in table:
        if not re.fullmatch(r"[1-9][0-9]?", key):
            raise InputError("linkage.error.link_number", table.place(key), most=MAX_LINKS)
        links[int(key)] = read_points(int(key), table.section(key).section("points"), variant.given, MAX_POINTS)
    for key in table:
        link = replace(links[int(key)], name=_name(table.section(key), variant.language))
        links[int(key)] = with_masses(link, table.section(key), links, variant.tables.get("given", {}))
    for key, most in (("slide", 2 * MAX_LINKS), ("load", MAX_LOADS), ("drive", MAX_DRIVES)):
        if len(root.sections(key)) > most:
            raise InputError("linkage.error.too_many", key, most=most)
    slides = _wedged([_slide(section, links) for section in root.sections("slide")])
    first, *further = root.sections("drive") or [root.section("drive")]
    drives = [_drive(first, links, _travel(variant, first)), *(_drive(section, links, None) for section in further)]
    mechanism = Mechanism(
        links=links,
        slides=slides,
        drive=drives[0],
        loads=tuple(read_load(section, links, slides) for section in root.sections("load")),
        gravity=variant.gravity,
        near=_near(root.section("near"), links),
        assembly=_assembly(root.section("assembly"), links),
        further_drives=tuple(drives[1:]),
    )
    if len({drive.link for drive in drives}) < len(drives):
        raise InputError("linkage.error.driven_twice", f"{drives[-1].key}.link", link=drives[-1].link)
    for drive in drives:
        if drive.turned is not None:
            mechanism.require_one_crank(f"{drive.key}.turned")
    for load in mechanism.loads:
        if isinstance(load.law, StrokeLaw):
            mechanism.require_one_drive(load.key)
        elif load.law:
            mechanism.require_one_crank(load.key)
    return mechanism


def _name(link: Section, language: str) -> str:
    """The usual English names are put into the documents' language."""
    name = link.text("name").strip()
    with suppress(KeyError):
        return Words(language)(f"mechanism.link_name.{name.replace(' ', '_')}")
    return name


def _slide(section: Section, links: Links) -> Slide:
    link, on = link_of(section, "link", links), link_of(section, "on", links)
    if link is on:
        raise InputError("linkage.error.slides_on_itself", section.place("on"), link=link.number)
    named = isinstance(section.raw("through"), str)
    through = on.points[point_of(section, "through", on)] if named else section.vector("through")
    direction = cmath.rect(1, math.radians(section.number("angle")))
    slide = Slide(link.number, point_of(section, "point", link), on.number, through, direction)
    if "radius" not in section and "side" not in section:
        return slide
    if on.number != FRAME:
        raise InputError("mechanism.error.wheel_on_link", section.place("on"))
    side = section.choice("side") if "side" in section else "up" if abs(direction.real) > 1e-9 else "right"
    if abs(left := (COMPASS[side] / direction).imag) < 1e-9:
        raise InputError("mechanism.error.wheel_side", section.place("side"))
    radius = math.copysign(section.number("radius"), left)
    return replace(slide, through=through + 1j * direction * radius, radius=radius)


def _wedged(slides: Sequence[Slide]) -> tuple[Slide, ...]:
    """A slide that closes a loop of slides finds its links turned already, and so takes its own direction in each."""
    # For each link, another that it cannot turn against, and its x axis in that one's axes.
    turned: dict[int, tuple[int, complex]] = {}

    def root(link: int) -> tuple[int, complex]:
        axis = 1 + 0j
        while link in turned:
            link, axis = turned[link][0], axis * turned[link][1]
        return link, axis

    found = {}
    for slide in sorted(slides, key=lambda slide: FRAME not in slide.links):
        (own, axis), (other, base) = root(slide.link), root(slide.on)
        if own != other and not slide.radius:
            turned[own] = other, base * slide.direction / axis
        elif not slide.radius:
            found[slide] = replace(slide, inward=base * slide.direction / axis)
    return tuple(found.get(slide, slide) for slide in slides)


def _is_sliding(drive: Section) -> bool:
    return any(key in drive for key in SLIDER_KEYS)


def _travel(variant: Variant, drive: Section) -> tuple[float, float] | None:
    """That of `[motion]`, in the drive's own coordinate."""
    if "motion" not in variant.root:
        return None
    motion, unit = variant.root.section("motion"), Unit.METRE if _is_sliding(drive) else Unit.DEGREE
    start, end = (variant.given.number(motion.raw(key), motion.place(key), unit) for key in ("start", "end"))
    if start == end:
        raise InputError("mechanism.error.no_travel", motion.place("end"))
    return (start, end) if unit is Unit.METRE else (math.radians(start), math.radians(end))


def _drive(section: Section, links: Links, travel: tuple[float, float] | None) -> Drive:
    """With a `travel`, the law of motion supplies the speed."""
    link = link_of(section, "link", links).number
    drive = _slider(section, link, travel) if _is_sliding(section) else _crank(section, link, travel)
    if travel:
        sense = math.copysign(1, travel[1] - travel[0])
        drive = replace(drive, speed=sense, acceleration=0.0, travel=travel, timed=False)
    if drive.travel and drive.sliding:
        low, high = sorted(drive.travel)
        if not low - 1e-9 * (high - low) <= drive.coordinate <= high + 1e-9 * (high - low):
            raise InputError("mechanism.error.off_travel", section.place("position"), low=low, high=high)
    return drive


def _crank(section: Section, link: int, travel: tuple[float, float] | None) -> Drive:
    """With `turned` and no travel, the angle is found once the assembly is known."""
    if "angle" in section and "turned" in section:
        section.one_of("angle", "turned")
    turned = section.optional("turned")
    angle = math.radians(section.number("angle")) if turned is None else 0.0
    if not travel:
        return Drive(link, angle, section.speed(), section.number("epsilon"), key=section.path, turned=turned)
    low, high = sorted(travel)
    if turned is not None:
        angle = travel[0] + math.copysign(math.radians(turned), travel[1] - travel[0])
    elif not low <= angle <= high and (same := low - 1e-9 + (angle - low + 1e-9) % math.tau) <= high + 1e-9:
        angle = same
    return Drive(link, angle, 0.0, key=section.path, turned=turned)


def _slider(section: Section, link: int, travel: tuple[float, float] | None) -> Drive:
    if mixed := [key for key in section if key != "link" and key not in SLIDER_KEYS]:
        raise InputError("linkage.error.mixed_drive", section.place(mixed[0]))
    speed, acceleration = (0.0, 0.0) if travel else (section.number("velocity"), section.number("acceleration"))
    drive = Drive(link, section.number("position"), speed, acceleration, Unit.METRE, section.path)
    if "travel" not in section:
        return drive
    start, end = section.numbers("travel")
    if travel or start == end:
        raise InputError(f"mechanism.error.{'two_travels' if travel else 'no_travel'}", section.place("travel"))
    return replace(drive, travel=(start, end))


def _near(section: Section, links: Links) -> dict[str, complex]:
    section.allow(*(name for link in links.values() for name in link.points))
    return {name: section.vector(name) for name in section}


def _assembly(section: Section, links: Links) -> dict[int, int]:
    section.allow(*(str(number) for number in links if number != FRAME))
    for key in section:
        if (branch := section.number(key)) != -1 and (branch < 1 or branch % 1):
            raise InputError("linkage.error.branch", section.place(key))
    return {int(key): int(section.number(key)) for key in section}

"""The linkage sections of a variant file, checked."""

import cmath
import math
import re

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit
from sheetgen.topics.linkage.keys import MAX_LINKS, SLIDER_KEYS
from sheetgen.topics.linkage.load_reading import read_load
from sheetgen.topics.linkage.model import FRAME, Drive, Link, Mechanism
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.references import Links, link_of, point_of
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

MAX_POINTS = 30
MAX_LOADS = 200
MAX_DRIVES = 2
_POINT_NAME = re.compile(r"[^\W\d_][\w']{0,11}")


def read_mechanism(variant: Variant) -> Mechanism:
    root = variant.root
    for required in ("frame", "link", "drive"):
        root.raw(required)
    links = {FRAME: Link(FRAME, _points(root.section("frame"), 2 * MAX_LINKS))}
    table = root.section("link")
    for key in table:
        if not re.fullmatch(r"[1-9][0-9]?", key):
            raise InputError("linkage.error.link_number", table.place(key), most=MAX_LINKS)
        links[int(key)] = _link(int(key), table.section(key))
    for key, most in (("slide", 2 * MAX_LINKS), ("load", MAX_LOADS), ("drive", MAX_DRIVES)):
        if len(root.sections(key)) > most:
            raise InputError("linkage.error.too_many", key, most=most)
    slides = tuple(_slide(section, links) for section in root.sections("slide"))
    drives = [_drive(section, links) for section in root.sections("drive") or [root.section("drive")]]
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
    for load in mechanism.loads:
        if load.law:
            mechanism.require_one_crank(load.key)
    return mechanism


def _points(section: Section, most: int) -> dict[str, complex]:
    if not section:
        raise InputError("linkage.error.no_points", section.path)
    if len(section) > most:
        raise InputError("linkage.error.too_many", section.path, most=most)
    for name in section:
        if not _POINT_NAME.fullmatch(name):
            raise InputError("linkage.error.point_name", section.place(name))
    return {name: section.vector(name) for name in section}


def _link(number: int, section: Section) -> Link:
    points = _points(section.section("points"), MAX_POINTS)
    return Link(
        number,
        points,
        mass=section.number("mass"),
        inertia=section.number("inertia"),
        centre=point_of(section, "centre", Link(number, points), next(iter(points))),
    )


def _slide(section: Section, links: Links) -> Slide:
    link, on = link_of(section, "link", links), link_of(section, "on", links)
    if link is on:
        raise InputError("linkage.error.slides_on_itself", section.place("on"), link=link.number)
    named = isinstance(section.raw("through"), str)
    through = on.points[point_of(section, "through", on)] if named else section.vector("through")
    direction = cmath.rect(1, math.radians(section.number("angle")))
    return Slide(link.number, point_of(section, "point", link), on.number, through, direction)


def _drive(section: Section, links: Links) -> Drive:
    link = link_of(section, "link", links).number
    if not any(key in section for key in SLIDER_KEYS):
        angle = math.radians(section.number("angle"))
        return Drive(link, angle, section.speed(), section.number("epsilon"), key=section.path)
    if mixed := [key for key in section if key != "link" and key not in SLIDER_KEYS]:
        raise InputError("linkage.error.mixed_drive", section.place(mixed[0]))
    position, velocity, acceleration = map(section.number, SLIDER_KEYS)
    return Drive(link, position, velocity, acceleration, Unit.METRE, section.path)


def _near(section: Section, links: Links) -> dict[str, complex]:
    section.allow(*(name for link in links.values() for name in link.points))
    return {name: section.vector(name) for name in section}


def _assembly(section: Section, links: Links) -> dict[int, int]:
    section.allow(*(str(number) for number in links if number != FRAME))
    for key in section:
        if (branch := section.number(key)) != -1 and (branch < 1 or branch % 1):
            raise InputError("linkage.error.branch", section.place(key))
    return {int(key): int(section.number(key)) for key in section}

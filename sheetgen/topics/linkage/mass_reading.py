"""A link's mass, centre and inertia from the ways the file may give them, and what looks forgotten among them."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.linkage.model import FRAME, Body, Link, Mechanism
from sheetgen.topics.linkage.references import Links, point_of
from sheetgen.topics.linkage.structure import Structure
from sheetgen.variant.names import latin
from sheetgen.variant.section import Section

STANDARD_GRAVITY = 9.81
"""Turns a weight into a mass, whatever `gravity` is."""
_CENTRE = re.compile(r"S'*[0-9]*")


def with_masses(link: Link, section: Section, links: Links, named: Collection[str]) -> Link:
    """`named` are the names under `[given]`."""
    if "mass" in section and "weight" in section:
        section.one_of("mass", "weight")
    mass = section.number("weight") / STANDARD_GRAVITY if "weight" in section else section.number("mass")
    middle = _ends(link, links, section, "centre") if _says(section, "centre", "middle", link.points) else ()
    rod = _ends(link, links, section, "inertia") if _says(section, "inertia", "rod", named) else ()
    if rod and "mass" not in section and "weight" not in section:
        raise InputError("mechanism.error.rod_without_mass", section.place("inertia"))
    inertia = mass * abs(link.points[rod[1]] - link.points[rod[0]]) ** 2 / 12 if rod else section.number("inertia")
    table = section.section("masses").allow(*link.points)
    carried = {name: value for name in table if (value := table.number(name))}
    if middle:
        link, centre = _marked(link, links, sum(link.points[name] for name in middle) / 2, "'" * bool(carried))
    else:
        centre = point_of(section, "centre", link, next(iter(link.points)))
    body = Body(mass, inertia, centre, "weight" in section, middle, rod, carried)
    if carried:
        parts = [(mass, link.points[centre]), *((value, link.points[name]) for name, value in carried.items())]
        mass = sum(value for value, _ in parts)
        place = sum(value * at for value, at in parts) / mass
        link, centre = _marked(link, links, place)
        inertia += sum(value * abs(at - link.points[centre]) ** 2 for value, at in parts)
    return replace(link, mass=mass, inertia=inertia, centre=centre, body=body)


def _says(section: Section, key: str, word: str, taken: Collection[str]) -> bool:
    return key in section and section.raw(key) not in list(taken) and latin(str(section.raw(key))).lower() == word


def hinges_of(link: Link, links: Links) -> list[str]:
    return [n for n in link.points if any(n in other.points for other in links.values() if other.number != link.number)]


def _ends(link: Link, links: Links, section: Section, key: str) -> tuple[str, ...]:
    """Its first two hinges; or, as on a slotted lever, its only hinge and the only point that can be its far end."""
    hinges = hinges_of(link, links)
    ends = hinges[:2] if len(hinges) > 1 else [n for n in link.points if n in hinges or not _CENTRE.fullmatch(n)]
    if len(ends) != 2 or link.points[ends[0]] == link.points[ends[1]]:
        raise InputError(f"mechanism.error.no_ends_{key}", section.place(key), link=link.number)
    return tuple(ends)


def _marked(link: Link, links: Links, place: complex, primes: str = "") -> tuple[Link, str]:
    """The link with a point at that place, and its name."""
    reach = max(abs(point - place) for point in link.points.values())
    there = [name for name, point in link.points.items() if abs(point - place) <= 1e-9 * reach]
    if there:
        return link, min(there, key=lambda name: not _CENTRE.fullmatch(name))
    while any(f"S{primes}{link.number}" in other.points for other in (link, *links.values())):
        primes += "'"
    name = f"S{primes}{link.number}"
    return replace(link, points={**link.points, name: place}, found=(*link.found, name)), name


def mass_doubts(mechanism: Mechanism, structure: Structure, table: Section) -> Iterator[Message]:
    """`table` is `[link]`. Writing the key, even with its default value, answers each."""
    for link in mechanism.moving:
        section, body = table.section(str(link.number)), link.body
        if not body or not body.mass:
            continue
        hinges = hinges_of(link, mechanism.links)
        is_rod = len({link.points[name] for name in hinges}) > 1 and link.number not in structure.translating
        own = [name for name in link.points if name not in (*hinges, *link.found, *body.carried)]
        marks = [name for name in own if _CENTRE.fullmatch(name)]
        if "centre" not in section and all(link.points[name] != link.points[body.centre] for name in marks):
            values = {"link": link.number, "point": body.centre}
            if marks:
                yield Message("mechanism.warning.centre_unused", centre=marks[0], **values)
            elif body.rod or (is_rod and body.centre in hinges and body.centre not in mechanism.links[FRAME].points):
                yield Message("mechanism.warning.centre_at_end", **values)
        if is_rod and "inertia" not in section and link.number not in (drive.link for drive in mechanism.drives):
            yield Message("mechanism.warning.no_inertia", link=link.number)

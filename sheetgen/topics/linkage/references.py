"""Keys that name a link or a point."""

from collections.abc import Mapping

from sheetgen.base.errors import InputError
from sheetgen.topics.linkage.model import Link
from sheetgen.variant.names import suggestion
from sheetgen.variant.section import Section

Links = Mapping[int, Link]


def point_of(section: Section, key: str, link: Link, default: str | None = None) -> str:
    name = section.text(key, default)
    if name not in link.points:
        hint = suggestion(name, link.points)
        raise InputError("linkage.error.unknown_point", section.place(key), name=name, link=link.number, hint=hint)
    return name


def link_of(section: Section, key: str, links: Links) -> Link:
    return link_numbered(section.integer(key), links, section.place(key))


def link_numbered(number: int, links: Links, key: str) -> Link:
    if number not in links:
        raise InputError("linkage.error.unknown_link", key, link=number, links=sorted(links))
    return links[number]

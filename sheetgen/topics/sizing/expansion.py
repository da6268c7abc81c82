"""The variant with the found lengths in `[given]`, and the sized linkage written out as a user would write it."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.base.geometry import bearing, coordinates, cross, dot, foot
from sheetgen.base.units import Unit
from sheetgen.topics.linkage.keys import KEYS
from sheetgen.topics.linkage.point_reading import read_points
from sheetgen.topics.sizing.design import Design
from sheetgen.topics.sizing.lettering import Lettering
from sheetgen.topics.sizing.reading import read_brief
from sheetgen.variant.model import Variant

_LINKAGE_SECTIONS = [key.name for key in KEYS]


def expand(variant: Variant, design: Design, lettering: Lettering) -> tuple[Variant, tuple[Message, ...]]:
    lengths = {lettering.plain(name): length.value for name, length in design.lengths.items()}
    tables = {**variant.tables, "given": _given(variant, lengths)}
    root = variant.root
    described = "frame" in root and "points" in root.section("link").section("1")
    filled = not described and any(section in root for section in _LINKAGE_SECTIONS)
    if filled:
        own = {key: value for key, value in tables.items() if key in _LINKAGE_SECTIONS}
        tables |= _merged(_linkage(variant, design, lettering.plain), own)
    expanded = variant.with_tables(tables)
    # A name learns its unit from the key that reads it, and the new `[given]` has not been read yet.
    read_brief(expanded.root)
    for name in lengths:
        expanded.given.number(name, "sizing", Unit.METRE)
    return expanded, tuple(_overridden(expanded, design, lettering.plain)) if filled else ()


def _given(variant: Variant, lengths: Mapping[str, float]) -> dict[str, object]:
    own = variant.given.values
    for name, length in lengths.items():
        if name in own and not math.isclose(_metres(variant, name), length, rel_tol=1e-9):
            raise InputError("sizing.error.name_taken", f"given.{name}", value=length)
    found = {name: length for name, length in lengths.items() if name not in own}
    return {**variant.tables.get("given", {}), **found}


def _metres(variant: Variant, name: str) -> float:
    return abs(variant.given.number(name, f"given.{name}", Unit.METRE))


def _length_name(points: str) -> str:
    return "l" + "".join(sorted(points))


def _linkage(variant: Variant, design: Design, named: Callable[[str], str]) -> dict[str, Any]:
    places, last = design.position(0), len(design.links)
    links = {
        str(number): {"points": {named(points[0]): 0} | {named(end): named(_length_name(points)) for end in points[1:]}}
        for number, points in enumerate(design.links, 1)
    }
    slides: list[dict[str, object]] = []
    branches: dict[int, float] = {}
    if design.links[1] == "B" or design.piston_sense:
        slides.append({"link": 2, "point": named(design.links[1][0]), "on": 3, "through": named("C")})
        branches[2] = design.piston_sense or 1
    elif not design.guide:
        branches[2] = cross(places["D"] - places["B"], places["C"] - places["B"])
    if design.guide:
        pin, slider = tuple(design.links[-2])
        through = coordinates(foot(0j, places[slider], design.guide))
        slides.append(
            {"link": last, "point": named(slider), "on": 0, "through": through, "angle": bearing(design.guide)}
        )
        branches[last - 1] = dot(places[slider] - places[pin], design.guide)
    own = variant.root.section("assembly")
    travel = {} if "motion" in variant.root else {"travel": [0, "H"]}
    is_pushed = design.piston_sense and isinstance(drive := variant.tables.get("drive"), dict) and "position" in drive
    return ({"drive": {"link": 2} | travel} if is_pushed else {}) | {
        "frame": {named(name): coordinates(place) for name, place in design.frame.items()},
        "link": links,
        "slide": slides,
        "assembly": {str(n): 1 if side > 0 else -1 for n, side in branches.items() if str(n + 1) not in own},
    }


def _merged(ours: Mapping[str, Any], theirs: Mapping[str, Any]) -> dict[str, Any]:
    """Tables merge key by key. A user's slide replaces ours for the same link, and is added otherwise."""
    merged = dict(ours)
    for key, value in theirs.items():
        if isinstance(value, dict) and isinstance(ours.get(key), dict):
            value = _merged(ours[key], value)
        elif key == "slide" and isinstance(value, list | dict):
            slides = value if isinstance(value, list) else [value]
            replaced = [slide.get("link") for slide in slides if isinstance(slide, dict)]
            value = [*slides, *(slide for slide in ours[key] if slide["link"] not in replaced)]
        merged[key] = value
    return merged


def _overridden(expanded: Variant, design: Design, named: Callable[[str], str]) -> Iterator[Message]:
    """A user's point that moves a sized hinge is obeyed, but the stroke is then no longer the one derived."""
    root = expanded.root
    wanted = [(root.section("frame"), name, place) for name, place in design.frame.items()]
    for number, points in enumerate(design.links, 1):
        section = root.section("link").section(str(number)).section("points")
        wanted += [(section, points[0], 0j)]
        wanted += [(section, end, complex(design.lengths[_length_name(points)].value)) for end in points[1:]]
    for section, name, place in wanted:
        found = read_points(0, section, expanded.given, len(section)).points[named(name)]
        if abs(found - place) > 1e-9 * design.lengths["lAB"].value:
            yield Message("sizing.warning.overridden", key=section.place(named(name)))

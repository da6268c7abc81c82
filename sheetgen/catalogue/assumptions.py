"""Whether what the catalogue assumed about a task is still true of a file that started from it."""

import re
from collections.abc import Mapping
from typing import Any

from sheetgen.catalogue.mentions import words_of
from sheetgen.variant.given import Given

Tables = Mapping[str, Any]
_OF_LOADS = ("resistance", "sliding_resistance", "force_line")
_OF_MASSES = ("centres", "centre_midway", "centre_angles")
_MASS_KEYS = ("mass", "weight", "masses")


def holds(say: str, values: Mapping[str, object], own: Tables, entry: Tables) -> bool:
    """It does while the part of the file that it speaks of is as in the entry, with the file's flips carried out."""
    return _subject(say, values, own) == _subject(say, values, entry)


def _listed(tables: Tables, key: str) -> list[Tables]:
    found = tables.get(key, [])
    return found if isinstance(found, list) else [found]


def _subject(say: str, values: Mapping[str, object], tables: Tables) -> object:
    links: dict[str, Tables] = {"0": {"points": tables.get("frame", {})}, **tables.get("link", {})}
    if say == "rotation":
        given, drives = Given(tables.get("given", {})).values, _listed(tables, "drive")
        rates = words_of([drive.get(key) for drive in drives for key in ("omega", "epsilon")])
        return drives, [given.get(name, 0) > 0 for name in rates]
    if say in _OF_LOADS:
        return [load for load in _listed(tables, "load") if values.get("name") in set(words_of(load))]
    if say == "zero":
        names = (re.fullmatch(r"([mJ])([0-9]+)", str(name)) for name in _items(values.get("names")))
        keys = [(name[2], _MASS_KEYS if name[1] == "m" else ("inertia",)) for name in names if name]
        return [link in links and [links[link].get(key) or 0 for key in own] for link, own in keys]
    if say == "centres":
        places = [re.fullmatch(r"S([0-9]+) = (.+)", str(place)) for place in _items(values.get("places"))]
        own = [links.get(place[1], {}) for place in places if place]
        return [(link.get("centre", next(iter(link.get("points", ())), None)), link.get("masses")) for link in own]
    if say in _OF_MASSES:
        centres = [(link.get("centre"), link.get("points", {})) for link in links.values()]
        return [points.get(centre) for centre, points in centres if centre and values.get("point", centre) == centre]
    if say == "moved":
        return [values.get("name") in set(words_of([link, _loads_on(tables, n)])) for n, link in links.items()]
    if say == "assembly":
        numbers = str(values.get("group", "")).split("–")
        return [(number in links, tables.get("assembly", {}).get(number)) for number in numbers], tables.get("near")
    slides = _listed(tables, "slide")
    letters = " ".join(str(values.get(key, "")) for key in ("point", "line", "arm", "other"))
    points = set(re.findall(r"[A-Z][0-9]*", letters))
    numbers = [str(values[key]) for key in ("link", "other") if str(values.get(key)).isdigit()]
    if not points and not numbers:
        return {number: link.get("points") for number, link in links.items()}, slides
    placed = {
        (n, name): at for n, link in links.items() for name, at in link.get("points", {}).items() if name in points
    }
    return placed, [slide for slide in slides if str(slide.get("link")) in numbers]


def _items(value: object) -> list[object]:
    return value if isinstance(value, list) else []


def _loads_on(tables: Tables, link: str) -> list[Tables]:
    return [load for load in _listed(tables, "load") if str(load.get("link")) == link]

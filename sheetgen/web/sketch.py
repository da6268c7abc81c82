"""What can be dragged in the sketch, for static/sketch.js."""

from collections.abc import Iterator

from sheetgen.base.geometry import coordinates
from sheetgen.formula.symbols import given_symbol
from sheetgen.live.formulas import Typesetter
from sheetgen.live.scene import Json
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.solution import LinkageSolution
from sheetgen.web.filetext import Tables
from sheetgen.web.posed import Posed, is_written
from sheetgen.web.sizes import Sizes


def handles(linkage: LinkageSolution, tables: Tables, setter: Typesetter) -> Json:
    posed, is_sized = Posed(linkage.mechanism, linkage.structure, linkage.branches), "sizing" in tables
    points = [
        {
            "name": name,
            "at": coordinates(place),
            "links": (links := posed.carriers(name)),
            "moves": not is_sized and is_written(tables, links[0], name),
            "hosts": [] if is_sized else posed.hosts(name),
        }
        for name, place in posed.places.items()
    ]
    guides = [
        {
            "slide": index,
            "link": slide.link,
            "at": coordinates(posed.places[slide.point]),
            "way": coordinates(posed.axis(slide.on) * slide.direction),
        }
        for index, slide in enumerate(posed.mechanism.slides)
        if slide.on == FRAME and not is_sized
    ]
    sizes = [] if is_sized else list(_lengths(Sizes(tables, posed, ()), setter))
    return {"points": points, "guides": guides, "sizes": sizes, "isSized": is_sized}


def _lengths(sizes: Sizes, setter: Typesetter) -> Iterator[Json]:
    """Of each link, from its origin to its hinges and ends. `key` is the row of the form that holds it."""
    posed = sizes.posed
    for link in posed.mechanism.moving:
        origin = next((name for name, at in link.points.items() if not at), None)
        for name, at in link.points.items():
            path = sizes.length_path(link.number, name)
            if origin and at and path and (home := sizes.home(path)) and not posed.mechanism.is_centre(name):
                is_named = home[0][0] == "given"
                yield {
                    "key": ".".join(home[0][:4]),
                    "symbol": setter.formula(given_symbol(home[0][1] if is_named else f"l{origin}{name}")),
                    "value": abs(at),
                    "ends": [coordinates(posed.places[end]) for end in (origin, name)],
                }

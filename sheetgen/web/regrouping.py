"""Hanging a group on another link, and taking any group out. Given values stay, unless they were only drawn."""

import cmath
import math
from collections.abc import Collection
from contextlib import suppress

from sheetgen.base.errors import InputError
from sheetgen.catalogue.linkage import linkage_of
from sheetgen.catalogue.overrides import value_at
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.web.composing import forget_points, forgetting_unused, free_letters, listed, named, points_of
from sheetgen.web.filetext import Tables
from sheetgen.web.posed import Posed, dyad_branches, larger_places, number, rounded, settle
from sheetgen.web.posted import Posted
from sheetgen.web.renaming import rename_on_link


def attach(tables: Tables, edit: Posted) -> None:
    """What hangs on `point` goes to `link`: to its point `onto`, or else to the place `x`, `y`."""
    posed, point, host = Posed.of(tables), edit.text("point"), int(edit.number("link"))
    if host not in posed.hosts(point):
        raise InputError("web.error.changed")
    owner, onto = posed.carriers(point)[0], edit.text("onto")
    stays, raw = _is_needed(tables, posed, owner, point), points_of(tables, owner).get(point)
    with forgetting_unused(tables, only=_drawn(edit)):
        if onto not in points_of(tables, host):
            onto = next(free_letters(posed.places)) if stays else point
            place = complex(edit.number("x"), edit.number("y"))
            given = (
                None if stays or raw in list(_drawn(edit) or ()) else _by_given(tables, posed, owner, raw, host, place)
            )
            points_of(tables, host)[onto] = given or _as_drawn(tables, posed, host, onto, place, edit.number("reach"))
        for link in posed.carried(point):
            rename_on_link(tables, link, {point: onto})
        if not stays:
            del points_of(tables, owner)[point]
        tables.get("near", {}).pop(point, None)
    linkage_of(tables)
    # The old sizes may not close there; the page then says which group does not, and they can be changed.
    with suppress(InputError):
        settle(tables, larger_places(posed), dyad_branches(posed))


def _drawn(edit: Posted) -> Collection[str] | None:
    return [key.removeprefix("given.") for key in edit.words("drawn")] if "drawn" in edit.fields else None


def _is_needed(tables: Tables, posed: Posed, link: int, point: str) -> bool:
    own = posed.mechanism.links[link]
    uses = [*posed.anchors(link), *(name for sides in own.sides.values() for name in sides[:2])]
    uses += [own.centre, *(own.body.carried if own.body else ()), next(iter(own.points))]
    uses += [load.point for load in posed.mechanism.loads if load.link == link]
    for index, slide in enumerate(posed.mechanism.slides, 1):
        through = value_at(tables, ("slide", str(index), "through")) or value_at(tables, ("slide", "through"))
        uses += [slide.point] * (slide.link == link) + [through] * (slide.on == link)
    return point in uses


def _by_given(tables: Tables, posed: Posed, owner: int, raw: object, host: int, place: complex) -> str | None:
    """A given distance from a hinge that both links have holds on the new link too: `lBH` becomes `lAB + lBH`."""
    if not isinstance(raw, str) or raw not in tables.get("given", {}) or host == FRAME:
        return None
    points = posed.mechanism.links[owner].points
    start = next((name for name, at in points.items() if not at and name in points_of(tables, host)), None)
    if start is None or isinstance(base := points_of(tables, host)[start], list | dict):
        return None
    ahead = (posed.local(host, place) - posed.mechanism.links[host].points[start]).real >= 0
    return f"{base} {'+' if ahead else '-'} {raw}" if base else raw if ahead else f"-{raw}"


def _as_drawn(tables: Tables, posed: Posed, link: int, name: str, place: complex, reach: float) -> object:
    local, digits = posed.local(link, place), posed.digits
    if link == FRAME:
        return [named(tables, f"{axis}{name}", value) for axis, value in zip("xy", rounded(local, digits), strict=True)]
    origin = next((own for own, at in posed.mechanism.links[link].points.items() if not at), None)
    if origin is None or not number(abs(local), digits):
        return rounded(local, digits)
    on_axis = abs(local.imag) <= reach
    length = named(tables, f"l{origin}{name}", number(abs(local.real if on_axis else local), digits))
    if on_axis:
        return length if local.real > 0 else f"-{length}"
    return {"r": length, "angle": round(math.degrees(cmath.phase(local)))}


def remove_group(tables: Tables, edit: Posted) -> None:
    """That of `link`, or else the last. Groups that hung on it pass to the link that it hung on."""
    if "sizing" in tables or not (groups := linkage_of(tables)[1].groups):
        raise InputError("web.error.no_group")
    mechanism = linkage_of(tables)[0]
    wanted = edit.number("link") if "link" in edit.fields else groups[-1].links[0]
    if (group := next((own for own in groups if wanted in own.links), None)) is None:
        raise InputError("web.error.changed")
    links = set(group.links)
    if any(drive.link in links for drive in mechanism.drives):
        raise InputError("web.error.driving_group")
    posed = Posed.of(tables) if any(links & set(other.bases) for other in groups if other != group) else None
    gone = {name for name, own in mechanism.carriers.items() if set(own) & links and set(own) <= {FRAME, *links}}
    with forgetting_unused(tables, only=_drawn(edit)):
        slides = list(zip(listed(tables, "slide"), mechanism.slides, strict=True))
        own_slides = [table for table, slide in slides if slide in group.pairs]
        if posed:
            _pass_on(tables, posed, links, max(group.bases), [pair for pair in slides if pair[1] not in group.pairs])
        tables["slide"] = [table for table, _ in slides if table not in own_slides]
        loads = zip(listed(tables, "load"), mechanism.loads, strict=True)
        tables["load"] = [table for table, load in loads if load.link not in links]
        for link in map(str, links):
            del tables["link"][link]
            for path in (("assembly",), ("friction", "guide")):
                (value_at(tables, path) or {}).pop(link, None)
        gone -= {slide["through"] for slide in tables["slide"] if isinstance(slide.get("through"), str)}
        for name in gone:
            tables["frame"].pop(name, None)
        forget_points(tables, gone)
        if str(value_at(tables, ("cycle", "output"))) in gone | set(map(str, links)):
            del tables["cycle"]["output"]
    for key in ("slide", "load", "assembly", "near"):
        if not tables.get(key, True):
            del tables[key]
    linkage_of(tables)


def _pass_on(tables: Tables, posed: Posed, links: set[int], heir: int, slides: list[tuple[Tables, Slide]]) -> None:
    """Hinges and guides keep their places in the plane."""
    for name, place in posed.places.items():
        if posed.carriers(name)[0] in links and posed.carried(name):
            points_of(tables, heir)[name] = _as_drawn(tables, posed, heir, name, place, 0)
    for table, slide in slides:
        if slide.link in links:
            raise InputError("web.error.holds_a_guide", link=slide.link, on=slide.on)
        if slide.on in links:
            through = rounded(posed.local(heir, posed.world(slide.on, slide.through)), posed.digits)
            angle = cmath.phase(slide.direction * posed.axis(slide.on) / posed.axis(heir))
            table |= {"on": heir, "through": through, "angle": round(math.degrees(angle))}

"""The steps for a group of four links or more."""

from itertools import product

from sheetgen.base.geometry import cross, unit
from sheetgen.topics.linkage.higher_groups import HigherGroup
from sheetgen.topics.linkage.pairs import Hinge, Slide, joined, mate
from sheetgen.topics.linkage.steps.constructions import Crossing, Leg, Simultaneous, SpecialPoint
from sheetgen.topics.linkage.steps.finder import Finder
from sheetgen.topics.linkage.steps.points import Point, Route
from sheetgen.topics.linkage.steps.triad import Lead, Triad


def by_special_point(finder: Finder, triad: Triad) -> None:
    """Two leads give the special point. From it the third lead's point is found as in a dyad, and then the others."""
    link, (*crossing, third) = triad.link, triad.leads
    special = finder.point(triad.letter, link, triad.place)
    ends = {
        lead: finder.point(lead.point, link)
        if isinstance(lead.inner, Hinge)
        else finder.under(finder.found[lead.point], link)
        for lead in triad.leads
    }
    first = finder.route(special, ends[third], link)
    across = {lead: _across(finder, lead, ends[lead], link) for lead in triad.leads}
    legs = tuple(Leg(across[lead], finder.route(ends[lead], special, link)) for lead in crossing)
    finder.steps += [SpecialPoint(special, legs, triad), Crossing(ends[third], (first, across[third]))]
    finder.record(special, link)
    finder.record(ends[third], link)
    known, turnings = [ends[third]], []

    def squareness(option: tuple[Lead, Point]) -> float:
        lead, base = option
        apart = not finder.posture.same(lead.place, base.place)
        return apart * round(abs(cross(lead.direction, unit(lead.place - base.place))), 9)

    while crossing:
        lead, base = max(product(crossing, known), key=squareness)
        turnings.append(finder.route(base, ends[lead], link))
        finder.steps.append(Crossing(ends[lead], (turnings[-1], across[lead])))
        finder.record(ends[lead], link)
        crossing.remove(lead)
        known.append(ends[lead])
    # The link's own points show its turning better than one that lies off it.
    followers = [lead.link for lead in triad.leads if isinstance(lead.inner, Slide)]
    finder.gauges |= dict.fromkeys([link, *followers], max(turnings, key=lambda route: route.length.value))


def _across(finder: Finder, lead: Lead, end: Point, link: int) -> Route:
    if isinstance(lead.inner, Slide):
        return finder.route(finder.found[lead.point], end, link, lead.inner)
    return finder.arrive(lead.outer, mate(lead.outer, lead.link), lead.link, lead.point, end)


def simultaneously(finder: Finder, group: HigherGroup) -> None:
    """One equation for each slide, and one for each point of a link that a pair acts at, after its first."""
    slides = [pair for pair in group.pairs if isinstance(pair, Slide)]
    targets: list[Point] = []
    anchors: dict[int, list[Point]] = {link: [] for link in group.links}

    def anchor(point: Point, link: int) -> Point:
        if link not in group.links:
            return finder.found.get(point.name) or finder.derive(point, link)
        point = finder.found.get(point.key, point)
        if point.key not in finder.found:
            targets.append(point)
            finder.record(point, link)
        anchors[link] += [point] * (point not in anchors[link])
        return point

    for pair in group.pairs:
        for link in pair.links if isinstance(pair, Hinge) else ():
            anchor(finder.point(pair.point, link), link)
    blocks = [anchor(finder.point(slide.point, slide.link), slide.link) for slide in slides]
    beneath = [anchor(finder.under(block, slide.on), slide.on) for slide, block in zip(slides, blocks, strict=True)]
    routes, alike = [], []
    for link in group.links:
        first, *others = sorted(anchors[link], key=lambda point: point in targets)
        together = joined([link], slides)
        bases = together.difference(group.links)
        gauge = next((finder.gauges[other] for other in sorted(together) if other in finder.gauges), None)
        if gauge:
            finder.gauges[link] = gauge
        for other in others:
            if (bases and not gauge) or finder.posture.same(first.place, other.place):
                alike.append((other, first))
            else:
                routes.append(finder.route(first, other, link))
        if link in finder.gauges:
            finder.gauges |= dict.fromkeys(sorted(together - bases), finder.gauges[link])
    for slide, block, under in zip(slides, blocks, beneath, strict=True):
        ends = (under, block) if block in targets else (block, under)
        routes.append(finder.route(*ends, slide.on, slide))
    finder.steps.append(Simultaneous(tuple(targets), tuple(routes), tuple(alike)))

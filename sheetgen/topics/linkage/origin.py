"""The output of a linkage, and position 0 of its cycle."""

from sheetgen.base.errors import InputError
from sheetgen.topics.linkage.course import Course
from sheetgen.topics.linkage.load_laws import ByIndicator, ByStroke, Variation
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.references import link_numbered
from sheetgen.topics.linkage.strokes import Stroke, link_stroke, point_stroke
from sheetgen.variant.names import suggestion
from sheetgen.variant.section import Section


def origin(course: Course, varying: tuple[Variation | None, ...], section: Section) -> tuple[Stroke, int, float]:
    """The output, the way of its working stroke, and the drive's coordinate at position 0. `section` is `[cycle]`."""
    output = _named_output(section, course) if "output" in section else _usual_output(course, varying)
    if course.limits:
        return output, 1, course.reach[course.sense < 0]
    if output.revolves:
        return output, output.net_way, course.mechanism.drive.coordinate
    return output, *_working_stroke(output, varying)


def _named_output(section: Section, course: Course) -> Stroke:
    mechanism, name = course.mechanism, section.text("output")
    if name in mechanism.carriers:
        output = point_stroke(course, mechanism.carriers[name][-1], name)
    elif name.isdecimal():
        output = link_output(course, link_numbered(int(name), mechanism.links, section.place("output")).number)
    else:
        raise InputError("cycle.error.no_output", section.place("output"), hint=suggestion(name, mechanism.carriers))
    if output.is_still:
        raise InputError("cycle.error.still_output", section.place("output"), name=name)
    return output


def link_output(course: Course, link: int) -> Stroke:
    """Its angle, or if it does not turn, a point of it."""
    if not (turning := link_stroke(course, link)).is_still:
        return turning
    mechanism = course.mechanism
    points = [slide.point for slide in mechanism.slides if slide.link == link] or list(mechanism.links[link].points)
    return point_stroke(course, link, points[0])


def _usual_output(course: Course, varying: tuple[Variation | None, ...]) -> Stroke:
    """The first link whose strokes a load follows; or the last one that moves and is joined to the frame."""
    loaded = [each.stroke.coordinate.link for each in varying if isinstance(each, ByStroke | ByIndicator)]
    grounded = {link for pair in course.structure.pairs if FRAME in pair.links for link in pair.links} - {FRAME}
    links = [*loaded, *(link for link in reversed(course.structure.order) if link in grounded)]
    return next(output for link in links if not (output := link_output(course, link)).is_still)


def _working_stroke(output: Stroke, varying: tuple[Variation | None, ...]) -> tuple[int, float]:
    """Its way, and the crank angle at its start.

    A piston starts from the head. A tool works on its most loaded stroke, unless that load calls it the return.
    """
    course = output.course
    own = [
        (load.size, variation)
        for load, variation in zip(course.mechanism.loads, varying, strict=True)
        if isinstance(variation, ByStroke | ByIndicator)
    ]
    for _, variation in sorted(own, key=lambda pair: -pair[0]):
        returning = isinstance(variation, ByStroke) and variation.law.stroke == "return"
        start = variation.stroke.extreme(variation.way if returning else -variation.way)[0]
        for way in (1, -1):
            if course.same_position(output.extreme(-way)[0], start):
                return way, variation.start if isinstance(variation, ByIndicator) else start
    way = output.slow_way or -output.far_way or 1
    return way, output.extreme(-way)[0]

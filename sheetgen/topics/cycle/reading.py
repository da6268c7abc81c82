"""The `[cycle]` table."""

from dataclasses import dataclass

from sheetgen.base.errors import InputError
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.course import follow
from sheetgen.topics.linkage.load_laws import variations
from sheetgen.topics.linkage.mechanism import Assembled
from sheetgen.topics.linkage.origin import origin
from sheetgen.topics.linkage.pairs import Hinge
from sheetgen.topics.linkage.strokes import Path, point_stroke
from sheetgen.variant.names import suggestion
from sheetgen.variant.section import Section

MOST_STUDIED = 4


@dataclass(frozen=True)
class Wanted:
    """What is asked for beyond the usual."""

    point: str
    """Whose x and y are plotted."""
    hodographs: tuple[int, ...]
    """Indices in `Structure.pairs`."""
    studied: tuple[int, ...]
    """Numbers of positions."""
    pressure_limit: float | None


def read_turn(section: Section, linkage: Assembled, topic: str) -> Turn:
    """`section` is `[cycle]`, perhaps empty; `topic` is the section that asks for the turn."""
    count = section.integer("positions")
    linkage.mechanism.require_one_drive(topic)
    if not (drive := linkage.mechanism.drive).speed:
        raise InputError("cycle.error.no_velocity" if drive.sliding else "cycle.error.no_speed", "drive", topic=topic)
    course = follow(linkage.mechanism, linkage.structure, linkage.assembly.branches)
    varying = variations(course)
    return Turn(course, varying, *origin(course, varying, section), count)


def read_wanted(section: Section, turn: Turn) -> Wanted:
    last = len(turn.divisions(turn.span)) - (1 if turn.rocks else 2)
    listed = section.each("plans_at") if "plans_at" in section else []
    studied = tuple(dict.fromkeys(holder.integer(index, within=(0, last)) for holder, index in listed))
    if len(studied) > MOST_STUDIED:
        raise InputError("input.too_many", section.place("plans_at"), limit=MOST_STUDIED)
    for number in studied:
        if turn.course.at_change_point(turn.at(turn.divisions(turn.span)[[number]]).angles)[0]:
            raise InputError("cycle.error.singular_position", section.place("plans_at"), number=number)
    return Wanted(_point(section, turn), _hodographs(section, turn), studied, section.optional("max_pressure_angle"))


def _point(section: Section, turn: Turn) -> str:
    carriers, coordinate = turn.mechanism.carriers, turn.output.coordinate
    if "point" not in section:
        return coordinate.point if coordinate.path is Path.PROJECTION else ""
    if (name := section.text("point")) not in carriers:
        raise InputError("cycle.error.no_point", section.place("point"), hint=suggestion(name, carriers))
    if point_stroke(turn.course, carriers[name][0], name).is_still:
        raise InputError("cycle.error.still_output", section.place("point"), name=name)
    return name


def _hodographs(section: Section, turn: Turn) -> tuple[int, ...]:
    hinges = {i: pair.point for i, pair in enumerate(turn.course.structure.pairs) if isinstance(pair, Hinge)}
    names, key = section.texts("hodograph"), section.place("hodograph")
    for name in names:
        if name not in hinges.values():
            raise InputError("cycle.error.no_hinge", key, name=name, names=sorted(set(hinges.values())))
    if names and not (turn.mechanism.is_loaded and turn.mechanism.drive.timed):
        raise InputError("cycle.error.no_reactions", key)
    return tuple(index for index, point in hinges.items() if point in names)

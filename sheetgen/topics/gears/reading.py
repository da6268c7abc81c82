"""The `[gears]` section."""

import math
from dataclasses import replace

from sheetgen.base.errors import InputError
from sheetgen.topics.gears.model import Aim, Brief, Design, Rack
from sheetgen.variant.section import Section

UNKNOWN = "?"


def read_brief(section: Section) -> Brief:
    pinion, wheel = map(int, section.numbers("z"))
    addenda = _addenda(section)
    design = Design(
        teeth=(pinion, wheel),
        module=section.number("module"),
        internal=section.flag("internal"),
        rack=read_rack(section, min(addenda)),
        least_tip=section.number("min_tip_thickness"),
        least_contact_ratio=section.number("min_contact_ratio"),
        addenda=addenda if addenda[0] != addenda[1] else None,
        trims_ring=section.flag("trim_ring"),
        width=section.optional("width") or 0.0,
    )
    if design.internal and wheel <= pinion:
        raise InputError("gears.error.ring_too_small", section.place("z"))
    for index in range(1 if design.internal else 2):
        _check_tip(design.cutter(index), section)
    shifts, distance = _shifts(section), section.optional("centre_distance")
    step = section.optional("distance_step") or 0.0
    if step and (distance or None not in shifts):
        raise InputError("gears.error.fixed_distance", section.place("distance_step"))
    return Brief(design, shifts, distance, Aim(section.choice("choose_for")), step)


def _shifts(section: Section) -> tuple[float | None, float | None]:
    if "x" not in section:
        return None, None
    if "centre_distance" in section and not isinstance(section.raw("x"), list):
        return section.number("x"), None
    first, second = (None if items.raw(i) == UNKNOWN else items.number(i) for items, i in section.each("x"))
    return first, second


def _addenda(section: Section) -> tuple[float, float]:
    places = section.each("addendum")
    first, second = (holder.number(key, within=None if holder is section else (0.1, 3)) for holder, key in places)
    return first, second


def _check_tip(rack: Rack, section: Section) -> None:
    if rack.largest_tip_radius < 0:
        steepest = math.floor(10 * math.degrees(math.atan(math.pi / 4 / rack.dedendum))) / 10
        raise InputError("gears.error.pointed_rack", section.place("pressure_angle"), most=steepest)


def read_rack(section: Section, addendum: float) -> Rack:
    rack = Rack(
        angle=math.radians(section.number("pressure_angle")),
        addendum=addendum,
        clearance=section.number("clearance"),
        helix=math.radians(section.number("helix_angle")),
    )
    _check_tip(rack, section)
    largest = math.floor(100 * rack.largest_tip_radius) / 100
    # The usual rounding takes up the clearance and leaves the working depth straight.
    usual = min(round(rack.clearance / (1 - math.sin(rack.angle)), 2), largest)
    return replace(rack, tip_radius=section.number("tip_radius", default=usual, within=(0, largest)))

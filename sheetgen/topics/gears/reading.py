"""The `[gears]` section."""

import math
from dataclasses import replace

from sheetgen.base.errors import InputError
from sheetgen.topics.gears.model import Aim, Brief, Design, Rack
from sheetgen.variant.section import Section


def read_brief(section: Section) -> Brief:
    pinion, wheel = map(int, section.numbers("z"))
    design = Design(
        teeth=(pinion, wheel),
        module=section.number("module"),
        internal=section.flag("internal"),
        rack=_rack(section),
        least_tip=section.number("min_tip_thickness"),
        least_contact_ratio=section.number("min_contact_ratio"),
    )
    if design.internal and wheel <= pinion:
        raise InputError("gears.error.ring_too_small", section.place("z"))
    return Brief(design, _shifts(section), section.optional("centre_distance"), Aim(section.choice("choose_for")))


def _shifts(section: Section) -> tuple[float, ...]:
    if "x" not in section:
        return ()
    if "centre_distance" in section and not isinstance(section.raw("x"), list):
        return (section.number("x"),)
    return section.numbers("x")


def _rack(section: Section) -> Rack:
    rack = Rack(
        angle=math.radians(section.number("pressure_angle")),
        addendum=section.number("addendum"),
        clearance=section.number("clearance"),
    )
    if rack.largest_tip_radius < 0:
        steepest = math.floor(10 * math.degrees(math.atan(math.pi / 4 / rack.dedendum))) / 10
        raise InputError("gears.error.pointed_rack", section.place("pressure_angle"), most=steepest)
    largest = math.floor(100 * rack.largest_tip_radius) / 100
    # The usual rounding takes up the clearance and leaves the working depth straight.
    usual = min(round(rack.clearance / (1 - math.sin(rack.angle)), 2), largest)
    return replace(rack, tip_radius=section.number("tip_radius", default=usual, within=(0, largest)))

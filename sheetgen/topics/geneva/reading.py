"""The `[geneva]` section, and the choice of slots and pins for its timing."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from sheetgen.base.errors import InputError
from sheetgen.topics.drives.reading import read_journals, read_speed
from sheetgen.topics.geneva.dynamics import Load
from sheetgen.topics.geneva.keys import MOST_PINS, MOST_SLOTS, TIMES
from sheetgen.topics.geneva.mechanism import Geneva, radial_share
from sheetgen.variant.section import Section

USUAL_SLOTS = range(3, 11)
_ROUNDED_TIMES = 5e-4
"""A share this close to that of radial slots comes from rounded times, such as 0.333 and 0.667."""
_FRICTION_KEYS = ("slot_friction", "journals", "journal_friction")


@dataclass(frozen=True)
class Brief:
    geneva: Geneva
    clockwise: bool
    pin_radius: float
    load: Load | None
    from_timing: bool
    is_chosen: bool
    """The slots or the pins were not given."""
    rivals: tuple[Geneva, ...]
    """The best drive for the same timing with each number of pins."""


def read_brief(section: Section) -> Brief:
    distance = section.number("centre_distance")
    from_timing = any(key in section for key in TIMES)
    if from_timing == ("omega" in section or "rpm" in section):
        raise InputError("geneva.error.timing_or_speed", section.path)
    if from_timing:
        rivals = _for_timing(section, distance)
        geneva = min(rivals, key=lambda drive: round(radial_share(drive.slots, drive.pins), 9))
        clockwise = section.flag("clockwise")
    else:
        if "clockwise" in section:
            raise InputError("geneva.error.sense_twice", section.place("clockwise"))
        omega = read_speed(section)
        geneva, rivals, clockwise = _for_speed(section, abs(omega), distance), (), omega < 0
    is_chosen = from_timing and not ("slots" in section and "pins" in section)
    return Brief(geneva, clockwise, _pin(section, geneva), _load(section, geneva), from_timing, is_chosen, rivals)


def _for_speed(section: Section, speed: float, distance: float) -> Geneva:
    slots, pins = section.integer("slots"), section.integer("pins", default=1)
    if radial_share(slots, pins) >= 1:
        most = max(count for count in range(1, pins) if radial_share(slots, count) < 1)
        raise InputError("geneva.error.no_dwell", section.place("pins"), slots=slots, most=most)
    return Geneva(slots, pins, radial_share(slots, pins), math.tau / (pins * speed), distance)


def _for_timing(section: Section, distance: float) -> tuple[Geneva, ...]:
    moving, resting = map(section.number, TIMES)
    share = moving / (moving + resting)
    slots = [section.integer("slots")] if "slots" in section else None
    pins = [section.integer("pins")] if "pins" in section else range(1, MOST_PINS + 1)

    def fewest_slots(count: int, choices: Iterable[int]) -> Geneva | None:
        for number in choices:
            radial = radial_share(number, count)
            if radial >= share - _ROUNDED_TIMES:
                is_radial = abs(radial - share) <= _ROUNDED_TIMES and radial < 1
                return Geneva(number, count, radial if is_radial else share, moving + resting, distance)
        return None

    for choices in (slots or USUAL_SLOTS, slots or range(3, MOST_SLOTS + 1)):
        found = [drive for count in pins if (drive := fewest_slots(count, choices))]
        if usable := tuple(drive for drive in found if drive.share >= least_share(drive)):
            return usable
    if found:
        raise InputError(
            "geneva.error.too_brief", section.place("motion_time"), share=share, least=least_share(found[0])
        )
    most = radial_share(max(choices), max(pins))
    raise InputError("geneva.error.too_long", section.place("motion_time"), share=share, most=most)


def least_share(geneva: Geneva) -> float:
    """The crank must work over at least 18°, and a slot must not lean from the radius by more than 45°."""
    return geneva.pins * max(0.05, 1 / 4 - 1 / geneva.slots)


def _pin(section: Section, geneva: Geneva) -> float:
    usual = float(f"{min(0.04 * geneva.distance, 0.6 * geneva.largest_pin):.2g}")
    radius = section.number("pin_radius", default=usual)
    if radius >= geneva.largest_pin:
        raise InputError("geneva.error.thick_pin", section.place("pin_radius"), most=geneva.largest_pin, usual=usual)
    return radius


def _load(section: Section, geneva: Geneva) -> Load | None:
    moment, inertia = section.number("moment"), section.number("inertia")
    if not moment and not inertia:
        for key in (key for key in _FRICTION_KEYS if key in section):
            raise InputError("geneva.error.idle_friction", section.place(key))
        return None
    journals = read_journals(section, (geneva.crank, geneva.bottom))
    slot, journal = section.number("slot_friction"), section.number("journal_friction")
    load = Load(moment, inertia, slot, journal, journals)
    if load.jams(geneva):
        raise InputError("geneva.error.jams", section.place("slot_friction" if slot else "journal_friction"))
    return load

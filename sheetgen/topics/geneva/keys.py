"""The keys of `[geneva]`."""

from sheetgen.base.units import Unit
from sheetgen.topics.drives.keys import JOURNALS, LOAD, SIZES
from sheetgen.variant.keys import CHOSEN, Key, flag, speeds, table, whole

MOST_SLOTS, MOST_PINS = 24, 5
TIMES = ("motion_time", "dwell_time")
KEYS = (
    table(
        "geneva",
        Key("centre_distance", Unit.METRE, within=SIZES),
        *(Key(name, Unit.SECOND, within=(1e-3, 3600), rivals=("omega", "rpm"), about="Of the cross") for name in TIMES),
        flag("clockwise", True, about="The crank's sense, when the times are given"),
        *speeds("The crank's, signed; the slots are then radial", rivals=(*TIMES, "clockwise")),
        whole("slots", 3, MOST_SLOTS, CHOSEN, about="Required with a speed"),
        whole("pins", 1, MOST_PINS, CHOSEN, about="With a speed, one if absent"),
        Key(
            "pin_radius",
            Unit.METRE,
            CHOSEN,
            within=(1e-5, SIZES[1]),
            about="0.04 of the centre distance, or less if that does not fit. "
            "It sets the slots' width and the locking disc, not the motion",
        ),
        *LOAD,
        Key(
            "slot_friction",
            default=0.0,
            within=(0, 1),
            about="With no `moment` or `inertia`, only the motion is studied",
        ),
        *JOURNALS,
        flag("study", about="A second sheet: the sizes and the efficiency against K and the centre distance"),
    ),
)

"""The keys of `[machine]`."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import OPTIONAL, Holds, Key, choice, table, text

GEARINGS = ("planetary", "gears", "belt", "friction_drive")
"""Each leads from one shaft to the next, and is described by the section of its name."""
STATIONS = ("motor", "crank", "cam", "load")
"""Each sits on a shaft."""
_SPEEDS = (1e-3, 1e6)
KEYS = (
    table(
        "machine",
        choice(
            "chain",
            (*STATIONS, *GEARINGS),
            OPTIONAL,
            many=True,
            start=["motor", "crank"],
            about="The way the power goes",
        ),
        Key("motor_rpm", Unit.RPM, OPTIONAL, within=_SPEEDS, about="Unsigned"),
        Key("load_rpm", Unit.RPM, OPTIONAL, within=_SPEEDS, about="Unsigned, of a `load` at the end of the chain"),
        table(
            "ratios",
            *(Key(name, default=OPTIONAL, within=(1e-3, 1e4)) for name in GEARINGS),
            about="Unsigned, of parts of the chain that have no section, and so are not designed",
        ),
        choice(
            "crank_turns",
            ("counter-clockwise", "clockwise"),
            "counter-clockwise",
            rare=True,
            about="Only for a crank whose speed follows from the chain",
        ),
        text("description", "", Holds.PROSE, about="For the note; each line is a paragraph"),
    ),
)

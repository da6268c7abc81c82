"""The keys of `[cardan]`."""

from sheetgen.base.units import Unit
from sheetgen.topics.drives.keys import LOAD
from sheetgen.variant.keys import Key, choice, speeds, table

_TURN = (-360, 360)
KEYS = (
    table(
        "cardan",
        Key(
            "angle",
            Unit.DEGREE,
            within=(0, 80),
            many=True,
            or_one=True,
            about="A list of two makes a double joint. Over 45° gives a warning",
        ),
        *speeds("Of the driving shaft. The sign only sets the arrows of the scheme"),
        Key(
            "phase",
            Unit.DEGREE,
            0.0,
            within=_TURN,
            about="By which the second yoke of the intermediate shaft is ahead of its first, in the sense of rotation",
        ),
        choice("layout", ("Z", "W"), "Z", about="The second joint bends back (Z) or on (W). The motion is the same"),
        Key("position", Unit.DEGREE, 30, within=_TURN, about="The angle of the driving shaft that the note works out"),
        *LOAD,
    ),
)

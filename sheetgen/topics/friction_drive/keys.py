"""The keys of `[friction_drive]`."""

from sheetgen.base.units import Unit
from sheetgen.topics.drives.keys import MODULI, SIZES, WHEELS, duty
from sheetgen.variant.keys import OPTIONAL, Key, either, table

KEYS = (
    table(
        "friction_drive",
        *duty("The greatest one in the contact", "The pressing one"),
        *either(
            Key("width", Unit.METRE, within=SIZES),
            Key("width_ratio", within=(0.02, 5), about="Over the driving wheel's diameter"),
        ),
        Key("modulus", Unit.PASCAL, within=MODULI, parts=WHEELS, or_one=True),
        Key(
            "shaft_angle",
            Unit.DEGREE,
            OPTIONAL,
            within=(10, 170),
            about="Makes the wheels conical; `radii` are then the mean ones",
        ),
        Key("poisson", default=0.3, within=(0, 0.5), parts=WHEELS, or_one=True),
    ),
)

"""The keys of `[belt]`."""

from sheetgen.base.units import Unit
from sheetgen.topics.drives.keys import MODULI, SIZES, duty
from sheetgen.variant.keys import OPTIONAL, Key, flag, table

KEYS = (
    table(
        "belt",
        Key("centre_distance", Unit.METRE, within=SIZES),
        *duty("The initial one", "The initial tension of a branch"),
        Key("area", Unit.AREA, within=(1e-7, 0.05)),
        Key("modulus", Unit.PASCAL, within=MODULI),
        Key("thickness", Unit.METRE, 0.0, about="The whole of it: twice the textbook's δ"),
        Key("density", Unit.DENSITY, 0.0, within=(100, 20_000)),
        flag("crossed"),
        Key(
            "groove_angle", Unit.DEGREE, OPTIONAL, within=(20, 90), about="Makes it a V-belt, with friction f/sin(θ/2)"
        ),
    ),
)

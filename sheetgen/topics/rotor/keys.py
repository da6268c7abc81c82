"""The keys of `[rotor]`."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import OPTIONAL, POSITIVE, REQUIRED, Key, either, speeds, table, tables

MOST_MASSES = 12
_MASS, _RADIUS = Key("mass", Unit.KILOGRAM, sign=POSITIVE), Key("radius", Unit.METRE, sign=POSITIVE)
_PLANE = Key("z", Unit.METRE, OPTIONAL, about="Only a flat disc needs none")
KEYS = (
    table(
        "rotor",
        *speeds("Gives the inertia force and moment", OPTIONAL),
        Key("bearings", Unit.METRE, OPTIONAL, parts=("A", "B"), about="With a speed, gives the loads on them"),
        tables(
            "mass",
            _MASS,
            _RADIUS,
            Key("angle", Unit.DEGREE),
            _PLANE,
            default=REQUIRED,
            about=f"From 1 to {MOST_MASSES}. For a hole, give the mass removed at the opposite angle",
        ),
        tables(
            "counterweight",
            *either(_RADIUS, _MASS),
            _PLANE,
            default=REQUIRED,
            about="One or two. The other of radius and mass is found",
        ),
    ),
)

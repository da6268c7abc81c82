"""The keys of `[rotor]`."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import OPTIONAL, POSITIVE, Key, either, speeds, table, tables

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
            start=[{"mass": 1, "radius": 0.1, "angle": 0}],
            about=f"From 1 to {MOST_MASSES}, unless there are trials. "
            "For a hole, give the mass removed at the opposite angle",
        ),
        tables(
            "counterweight",
            *either(_RADIUS, _MASS),
            _PLANE,
            start=[{"radius": 0.1}],
            about="One or two, with the masses. The other of radius and mass is found",
        ),
        tables(
            "trial",
            Key("amplitudes", Unit.MILLIMETRE, within=(0, 1e4), parts=("bare", "first", "second")),
            Key("trial_mass", Unit.KILOGRAM, within=(1e-5, 100)),
            Key("trial_radius", Unit.METRE, within=(1e-3, 5)),
            *either(
                Key("radius", Unit.METRE, within=(1e-3, 5), about="Of the counterweight"),
                Key("mass", Unit.KILOGRAM, within=(1e-5, 100)),
            ),
            Key("residual", Unit.MILLIMETRE, OPTIONAL, within=(0, 1e4)),
            about="One for each plane balanced on the machine, in place of the masses",
        ),
        table(
            "permitted",
            Key("mass", Unit.KILOGRAM, within=(1e-3, 1e6), about="Of the whole rotor"),
            *either(
                Key("grade", within=(0.1, 4000), about="The permitted eccentricity times ω, in mm/s; needs the speed"),
                Key("eccentricity", Unit.METRE, within=(1e-9, 0.05)),
            ),
        ),
    ),
)

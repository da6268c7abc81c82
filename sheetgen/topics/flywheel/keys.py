"""The keys of `[flywheel]`."""

import math

from sheetgen.base.units import Unit
from sheetgen.variant.keys import (
    CHOSEN,
    NOT_NEGATIVE,
    POSITIVE,
    Key,
    choice,
    either,
    flag,
    table,
)

KEYS = (
    table(
        "flywheel",
        *either(
            Key(
                "delta",
                sign=POSITIVE,
                within=(1e-5, math.nextafter(1, 0)),
                refusal="flywheel.error.delta",
                start=0.05,
                about="(ω_max − ω_min)/ω_mean",
            ),
            Key(
                "inertia",
                Unit.INERTIA,
                sign=NOT_NEGATIVE,
                about="Of a given flywheel, on its own shaft; δ is then found",
            ),
        ),
        choice("method", ("wittenbauer", "mertsalov"), "wittenbauer", about="The construction that is drawn"),
        Key(
            "efficiency",
            default=1.0,
            sign=POSITIVE,
            within=(0, 1),
            refusal="flywheel.error.efficiency",
            about="Of the transmission between the crank and the motor, or the driven machine",
        ),
        Key("ratio", default=1.0, sign=POSITIVE, about="The speed of the flywheel's shaft over the crank's"),
        choice("shape", ("rim", "disc"), "rim"),
        Key("diameter", Unit.METRE, CHOSEN, sign=POSITIVE, about="The outer one"),
        choice("material", ("cast_iron", "steel"), CHOSEN, about="If absent, by the density; or cast iron"),
        Key(
            "density",
            Unit.DENSITY,
            7200,
            within=(300, 25000),
            refusal="flywheel.error.density",
            about="7850 if `material` is steel",
        ),
        flag("true_motion", about="At the given position"),
        table(
            "drag",
            Key("moment", Unit.MOMENT, sign=POSITIVE, about="A resistance on the crank, at its mean speed"),
            Key("exponent", default=2.0, within=(0, 4), about="It grows as this power of the speed: 2 for a fan"),
        ),
        table(
            "motor",
            Key("power", Unit.WATT, sign=POSITIVE, about="At the rated point"),
            Key("rpm", Unit.RPM, sign=POSITIVE, about="At the rated point"),
            Key("idle_rpm", Unit.RPM, sign=POSITIVE),
            Key("inertia", Unit.INERTIA, 0.0, sign=NOT_NEGATIVE, about="Of the rotor"),
        ),
    ),
)

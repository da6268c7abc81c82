"""The keys of `[flywheel]`."""

import math

from sheetgen.base.units import Unit
from sheetgen.variant.keys import (
    CHOSEN,
    NOT_NEGATIVE,
    POSITIVE,
    Key,
    flag,
    table,
)

KEYS = (
    table(
        "flywheel",
        Key(
            "delta",
            sign=POSITIVE,
            within=(1e-5, math.nextafter(1, 0)),
            refusal="flywheel.error.delta",
            start=0.05,
            about="(ω_max − ω_min)/ω_mean",
        ),
        Key(
            "efficiency",
            default=1.0,
            sign=POSITIVE,
            within=(0, 1),
            refusal="flywheel.error.efficiency",
            about="Of the transmission between the crank and the motor, or the driven machine",
        ),
        Key("ratio", default=1.0, sign=POSITIVE, about="The speed of the flywheel's shaft over the crank's"),
        Key("diameter", Unit.METRE, CHOSEN, sign=POSITIVE, about="The rim's outer one"),
        Key("density", Unit.DENSITY, 7200, sign=POSITIVE, about="Of the rim; that of cast iron if absent"),
        flag("true_motion", about="At the given position"),
        table(
            "motor",
            Key("power", Unit.WATT, sign=POSITIVE, about="At the rated point"),
            Key("rpm", Unit.RPM, sign=POSITIVE, about="At the rated point"),
            Key("idle_rpm", Unit.RPM, sign=POSITIVE),
            Key("inertia", Unit.INERTIA, 0.0, sign=NOT_NEGATIVE, about="Of the rotor"),
        ),
    ),
)

"""The keys of `[planetary]`."""

from dataclasses import replace

from sheetgen.base.units import Unit
from sheetgen.topics.planetary.model import CROSSED, PLANETARY_RINGS, Scheme
from sheetgen.variant.keys import (
    CHOSEN,
    NOT_NEGATIVE,
    OPTIONAL,
    Holds,
    Key,
    choice,
    either,
    flag,
    only,
    speeds,
    table,
    tables,
    whole,
)

MOST_PLANETS = 12
_SCHEME = choice("scheme", Scheme)
_MODULE = Key(
    "module",
    Unit.MILLIMETRE,
    OPTIONAL,
    within=(0.05, 100),
    refusal="planetary.error.module",
    many=True,
    or_one=True,
    about="One, or one for each row; if none, sizes are in modules. The train's serves stages that have none",
)
STAGE_KEYS = (
    _SCHEME,
    whole("z", 5, 2000, CHOSEN, many=True, about='`"?"` is one to be found; with no `z`, all are'),
    *only(
        _SCHEME,
        [scheme for scheme in Scheme if scheme not in (*PLANETARY_RINGS, *CROSSED)],
        Key("internal", default=OPTIONAL, holds=Holds.WHOLE, many=True, about="Their places in `z`, such as `[2]`"),
    ),
    *only(
        _SCHEME,
        PLANETARY_RINGS,
        whole("planets", 1, MOST_PLANETS, CHOSEN, about="If absent, the first of 3, 4, 2, 1 that works"),
        choice("input", ("wheel", "carrier"), "wheel", about="The other is the output"),
        choice("fixed", ("first", "last"), "last", about="Of the central wheels in `z`"),
        *either(
            Key("fixed_rpm", Unit.RPM, OPTIONAL, about="That wheel turns too: a differential"),
            Key("fixed_omega", Unit.OMEGA, OPTIONAL, rare=True),
        ),
    ),
    *only(_SCHEME, [Scheme.STEPPED], flag("coaxial", about="Its input and output shafts are in line")),
    Key("mesh_efficiency", default=OPTIONAL, within=(0.1, 1), about="Of one mesh. The train's serves stages with none"),
)
"""A train of one stage may have these in the section itself."""
KEYS = (
    table(
        "planetary",
        *speeds("Of the input shaft; counter-clockwise positive. With none, speeds are relative", OPTIONAL),
        _MODULE,
        Key(
            "ratio",
            default=OPTIONAL,
            about="Wanted of the whole train. One stage with missing teeth and no `ratio` gets what the others leave",
        ),
        Key(
            "tolerance",
            default=0.01,
            sign=NOT_NEGATIVE,
            within=(0, 0.5),
            refusal="planetary.error.tolerance",
            about="The allowed error of a ratio, as a fraction",
        ),
        whole("max_teeth", 85, 300, 200, about="The limit of the search"),
        whole(
            "min_teeth",
            5,
            300,
            CHOSEN,
            many=True,
            or_one=True,
            about="Of an external wheel, an internal pinion and a ring: `[17, 20, 85]`, or the first of these",
        ),
        *(replace(key, rare=True) for key in STAGE_KEYS),
        tables("stage", *STAGE_KEYS, _MODULE, Key("ratio", default=OPTIONAL, about="Wanted of this stage")),
    ),
)

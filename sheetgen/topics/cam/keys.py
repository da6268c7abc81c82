"""The keys of `[cam]`."""

from dataclasses import replace
from enum import StrEnum, auto

from sheetgen.base.units import Unit
from sheetgen.variant.keys import (
    CHOSEN,
    NOT_NEGATIVE,
    OPTIONAL,
    POSITIVE,
    Key,
    Range,
    choice,
    either,
    flag,
    only,
    table,
    text,
    whole,
)


class Kind(StrEnum):
    ROLLER = auto()
    KNIFE = auto()
    FLAT = auto()
    ROCKER = auto()

    @property
    def rolls(self) -> bool:
        return self in (Kind.ROLLER, Kind.ROCKER)


SMALLEST, LARGEST = 1e-5, 5.0
STEEPEST = 89.0
LEAST_PHASE = 1.0
WIDEST_SWING = 120.0
LAW_NAMES = ("cosine", "sine", "parabolic", "linear", "triangular", "trapezoidal", "polynomial")
SERIES = ("Ra10", "Ra20", "Ra40")
_FOLLOWER = choice("follower", Kind, start="roller", about="The first three translate")
_TRANSLATING, _ROLLING = (Kind.ROLLER, Kind.KNIFE, Kind.FLAT), (Kind.ROLLER, Kind.ROCKER)
_LENGTHS, _OFFSETS, _SWINGS = (SMALLEST, LARGEST), (-1.0, 1.0), (0.1, WIDEST_SWING)
_PHASES = ("rise", "return")


def _friction(name: str) -> Key:
    return Key(name, default=0.0, within=(0, 2))


def _journal(name: str) -> Key:
    return Key(name, Unit.METRE, 0.0, within=(0, 1), about="Its radius")


def _studied(name: str, unit: Unit = Unit.METRE, within: Range = _LENGTHS) -> Key:
    return Key(name, unit, OPTIONAL, within=within, parts=("from", "to"))


_LAW = (
    text("name", OPTIONAL, about="Any that `law` takes"),
    Key("ratio", default=1.0, within=(0.05, 20), about="The first peak of acceleration over the second"),
    Key("acceleration", default=OPTIONAL, many=True, about="The corners of a broken line"),
    Key("velocity", default=OPTIONAL, many=True, about="The corners of a broken line"),
    Key(
        "displacement", default=OPTIONAL, many=True, or_one=True, about="Points of a smooth curve, or a formula in `k`"
    ),
    Key("at", default=CHOSEN, many=True),
)
_LOAD = table(
    "load",
    *only(_FOLLOWER, _TRANSLATING, Key("force", Unit.NEWTON, sign=POSITIVE, about="Steady, against the rise")),
    *only(
        _FOLLOWER,
        [Kind.ROCKER],
        *either(Key("force", Unit.NEWTON, sign=POSITIVE), Key("moment", Unit.MOMENT, sign=POSITIVE)),
    ),
    *only(_FOLLOWER, _TRANSLATING, _friction("guide_friction")),
    *only(
        _FOLLOWER,
        _TRANSLATING,
        Key("overhang", Unit.METRE, OPTIONAL, within=_LENGTHS, about="From the lowest tracing point to the guide"),
        Key("guide_length", Unit.METRE, OPTIONAL, within=_LENGTHS, about="Goes with `overhang`"),
    ),
    *only(_FOLLOWER, [Kind.KNIFE, Kind.FLAT], _friction("contact_friction")),
    _friction("journal_friction"),
    _journal("cam_journal"),
    *only(_FOLLOWER, _ROLLING, _journal("roller_journal")),
    *only(_FOLLOWER, [Kind.ROCKER], _journal("rocker_journal")),
)
_STUDY = flag(
    "study",
    about="`true` for all, or a table of ranges in which `true` is the usual one",
    keys=(
        _studied("rise", Unit.DEGREE, (LEAST_PHASE, 360)),
        *only(_FOLLOWER, [Kind.ROLLER, Kind.KNIFE], _studied("height"), _studied("offset", within=_OFFSETS)),
        *only(_FOLLOWER, [Kind.FLAT, Kind.ROCKER], _studied("prime_radius")),
        *only(_FOLLOWER, _TRANSLATING, _studied("stroke")),
        *only(_FOLLOWER, [Kind.ROCKER], _studied("swing", Unit.DEGREE, _SWINGS)),
    ),
)
_CAM = (
    _FOLLOWER,
    *only(_FOLLOWER, _TRANSLATING, Key("stroke", Unit.METRE, within=(SMALLEST, 1.0), start=0.02)),
    *only(
        _FOLLOWER,
        [Kind.ROCKER],
        *either(
            Key("swing", Unit.DEGREE, within=_SWINGS, start=20),
            Key("stroke", Unit.METRE, within=_LENGTHS, rare=True, about="The arc of the roller's centre"),
        ),
        Key("arm", Unit.METRE, within=_LENGTHS, start=0.12, about="From the pivot to the roller's centre"),
        Key(
            "centre_distance",
            Unit.METRE,
            CHOSEN,
            within=_LENGTHS,
            about="From the cam's centre to the pivot. Required with `prime_radius`",
        ),
        choice("rocker_turns", ("against", "with"), "against", about="Against the cam's sense, or with it"),
    ),
    Key(
        "phases",
        Unit.DEGREE,
        sign=NOT_NEGATIVE,
        parts=("rise", "dwell", "return"),
        start=[100, 40, 120],
        about="The rest is the near dwell, which may be written as a fourth. "
        "`idle` and `working` are the cam's turn during those strokes of the linkage",
    ),
    Key(
        "start",
        Unit.DEGREE,
        CHOSEN,
        within=(-720, 720),
        rare=True,
        about="The crank's turn from position 0 when the rise begins: 0, or `working` if the phases use `idle`",
    ),
    choice(
        "law",
        LAW_NAMES,
        parts=_PHASES,
        or_one=True,
        start="cosine",
        keys=_LAW,
        about="A name, or a table of your own",
    ),
    Key("blend", default=OPTIONAL, within=(0.001, 0.5), rare=True),
    *either(
        Key("omega", Unit.OMEGA, OPTIONAL, about="Counter-clockwise positive. With no speed, that of the crank"),
        Key("rpm", Unit.RPM, OPTIONAL, start=120),
        Key("crank_ratio", default=OPTIONAL, within=(-100, 100), about="The cam's speed over the crank's"),
    ),
    choice("turns", ("counter-clockwise", "clockwise"), CHOSEN, about="For a speed with no sign, or none at all"),
    Key(
        "max_pressure_angle",
        Unit.DEGREE,
        OPTIONAL,
        within=(1, STEEPEST),
        parts=_PHASES,
        or_one=True,
        overrules=("prime_radius",),
        start=30,
        about="Alone it sizes the cam; with `prime_radius` it is checked",
    ),
    Key(
        "prime_radius",
        Unit.METRE,
        CHOSEN,
        within=_LENGTHS,
        overrules=("max_pressure_angle",),
        about="The least radius of the pitch curve; for a flat face, of the cam",
    ),
    Key(
        "radius_step",
        Unit.METRE,
        0.0,
        within=_LENGTHS,
        rivals=("radius_series",),
        about="A radius that was found is rounded up to a multiple",
    ),
    choice("radius_series", SERIES, OPTIONAL, rivals=("radius_step",), about="Or up to a size of ГОСТ 6636"),
    *only(
        _FOLLOWER,
        _TRANSLATING,
        Key(
            "offset",
            Unit.METRE,
            0.0,
            within=_OFFSETS,
            about='Positive on the side that lowers the pressure angle on the rise. `"auto"` gives the least cam',
        ),
    ),
    *only(_FOLLOWER, _ROLLING, Key("roller", Unit.METRE, CHOSEN, within=_LENGTHS)),
    *only(
        _FOLLOWER,
        [Kind.FLAT],
        Key(
            "min_curvature_radius",
            Unit.METRE,
            0.01,
            within=_LENGTHS,
            about="Sizes the cam, or is checked. A flat face's pressure angle is zero, so any limit is met",
        ),
    ),
    whole("divisions", 4, 12, 8, about="Numbered, in the rise and in the return"),
    _STUDY,
    _LOAD,
)
_SECOND = (replace(key, rare=True) for key in _CAM if key.name not in ("study", "load"))
KEYS = (table("cam", *_CAM, table("second", *_SECOND, rare=True, about="Another cam; its speed is the first's")),)

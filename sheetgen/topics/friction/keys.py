"""The keys of `[friction]`."""

from dataclasses import replace

from sheetgen.base.units import Unit
from sheetgen.variant.keys import NOT_NEGATIVE, OPTIONAL, POSITIVE, REQUIRED, Absent, Key, choice, either, table, whole


def _coefficient(name: str, about: str = "") -> Key:
    return Key(
        name, default=OPTIONAL, sign=NOT_NEGATIVE, within=(0, 2), refusal="friction.error.coefficient", about=about
    )


def _size(name: str, about: str = "") -> Key:
    return Key(name, Unit.METRE, OPTIONAL, sign=POSITIVE, about=about)


_EDGES = "The ends of the contact, from the slide's `point` along the guide; for a ram in two fixed bushes, the bushes"
_LENGTHS, _FORCES = (1e-4, 100.0), (1e-3, 1e9)
_SLIDING = Key("coefficient", within=(1e-3, 2))
_VELOCITY = Key("velocity", Unit.VELOCITY, OPTIONAL, within=(1e-3, 200))


def _weight(default: Absent) -> tuple[Key, ...]:
    return either(
        Key("weight", Unit.NEWTON, default, within=_FORCES), Key("mass", Unit.KILOGRAM, default, within=(1e-4, 1e8))
    )


_PROBLEMS = (
    table(
        "block",
        _SLIDING,
        Key("static_coefficient", default=OPTIONAL, within=(1e-3, 2), about="If it is greater"),
        *_weight(OPTIONAL),
        Key("slope", Unit.DEGREE, 0.0, within=(0, 89)),
        Key("groove_angle", Unit.DEGREE, OPTIONAL, within=(10, 179), about="Between the faces of a V-guide"),
        Key("force", Unit.NEWTON, OPTIONAL, within=_FORCES, about="Up the slope; gives the block's state"),
        Key(
            "force_angle",
            Unit.DEGREE,
            0.0,
            within=(-89, 89),
            about="From the slope; negative if it presses the block down",
        ),
    ),
    table(
        "follower",
        _SLIDING,
        Key("guide_length", Unit.METRE, within=_LENGTHS),
        Key("overhang", Unit.METRE, 0.0, within=(0, 100), about="From the guide's nearer edge to the force"),
        Key("pressure_angle", Unit.DEGREE, OPTIONAL, within=(0.1, 89)),
        Key("load", Unit.NEWTON, OPTIONAL, within=_FORCES, about="Along the follower"),
    ),
    table(
        "rolling",
        Key("arm", Unit.METRE, within=(1e-7, 0.2)),
        *_weight(OPTIONAL),
        Key("radius", Unit.METRE, OPTIONAL, within=_LENGTHS),
        Key("coefficient", default=OPTIONAL, within=(1e-3, 2), about="Of sliding; tells whether it rolls"),
        replace(_VELOCITY, about="At the start of a free run"),
        choice("body", ("disc", "ring", "ball"), "disc"),
    ),
    table(
        "brake",
        _SLIDING,
        *_weight(REQUIRED),
        Key(
            "arms",
            Unit.METRE,
            within=_LENGTHS,
            parts=("a", "b"),
            about="From the pivot to the shoe, and from there to the force",
        ),
        Key(
            "radii",
            Unit.METRE,
            OPTIONAL,
            within=_LENGTHS,
            parts=("R", "r"),
            about="Of the pulley and the rope's drum, if they differ",
        ),
        Key(
            "offset",
            Unit.METRE,
            OPTIONAL,
            within=(-100, 100),
            about="From the friction's line; positive if friction presses the shoe on",
        ),
    ),
    table(
        "winch",
        *_weight(REQUIRED),
        Key("diameter", Unit.METRE, within=_LENGTHS),
        *either(Key("ratio", within=(0.1, 1e4)), whole("teeth", 5, 2000, parts=("1", "2"))),
        Key("efficiency", within=(0.01, 1)),
        _VELOCITY,
    ),
)
KEYS = (
    table(
        "friction",
        _coefficient("coefficient", "Of every pair"),
        _coefficient("pin_coefficient", "If it differs"),
        _size("pin_radius"),
        _size("block_length", "Over which it touches its guide, centred on the slide's `point`"),
        table("pin", table("NAME", _coefficient("coefficient"), _size("radius"), about="For the hinge at one point")),
        table(
            "guide",
            table(
                "N",
                _coefficient("coefficient"),
                *either(Key("edges", Unit.METRE, OPTIONAL, parts=("from", "to"), about=_EDGES), _size("length")),
                about="For the slides whose `link` is N",
            ),
        ),
        *_PROBLEMS,
    ),
)

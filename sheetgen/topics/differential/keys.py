"""The keys of `[differential]`."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import OPTIONAL, Key, choice, either, table, whole

MOST_STEERING = 80.0
_SIZES = (0.01, 30.0)
KEYS = (
    table(
        "differential",
        Key("base", Unit.METRE, within=_SIZES),
        Key("track", Unit.METRE, within=_SIZES, about="Between the rear wheels"),
        Key("wheel_radius", Unit.METRE, within=_SIZES, about="The rolling one"),
        *either(
            Key(
                "steering",
                Unit.DEGREE,
                within=(0, MOST_STEERING),
                refusal="differential.error.steering",
                about="β, of the inner front wheel",
            ),
            Key("radius", Unit.METRE, about="Of the path of the rear axle's middle"),
        ),
        choice("turn", ("left", "right"), "left"),
        *either(
            Key("omega", Unit.OMEGA, about="Of the pinion; of the crown wheel if there is no `final_drive`"),
            Key("rpm", Unit.RPM),
            Key("velocity", Unit.VELOCITY, about="Of the rear axle's middle"),
        ),
        whole("final_drive", 4, 300, OPTIONAL, parts=("pinion", "wheel")),
        whole("bevels", 4, 300, OPTIONAL, parts=("planet", "side_gear"), about="For the planets' spin"),
    ),
)

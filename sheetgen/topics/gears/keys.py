"""The keys of `[gears]`."""

from sheetgen.base.units import Unit
from sheetgen.topics.gears.model import Aim, Design, Rack
from sheetgen.variant.keys import CHOSEN, OPTIONAL, POSITIVE, Key, choice, flag, table, whole

FEWEST_TEETH, MOST_TEETH = 5, 500
LARGEST_SHIFT = 5.0
_WHEELS = ("pinion", "wheel")
KEYS = (
    table(
        "gears",
        whole("z", FEWEST_TEETH, MOST_TEETH, parts=_WHEELS, start=[14, 28], about='The second may be `"rack"`'),
        Key("module", Unit.MILLIMETRE, within=(0.1, 100), refusal="gears.error.module", start=5),
        Key(
            "x",
            default=CHOSEN,
            within=(-LARGEST_SHIFT, LARGEST_SHIFT),
            parts=_WHEELS,
            about='`"?"` is one to be chosen. With `centre_distance`, it may be one number: the pinion\'s',
        ),
        choice("choose_for", Aim, Aim.WEAR.value),
        Key(
            "centre_distance",
            Unit.MILLIMETRE,
            CHOSEN,
            sign=POSITIVE,
            about="Fixes x₁ + x₂ (for an internal pair, x₂ − x₁)",
        ),
        Key("distance_step", Unit.MILLIMETRE, OPTIONAL, within=(0.01, 50), about="Chosen shifts make a multiple of it"),
        flag("internal", about="The second wheel is a ring"),
        flag("trim_ring", True, rare=True, about="`false` keeps a ring's standard tips, with a warning"),
        Key("helix_angle", Unit.DEGREE, 0, within=(0, 45), about="`module`, `x` and the rack are then normal"),
        Key("width", Unit.MILLIMETRE, OPTIONAL, within=(0.1, 5000), rare=True, about="Gives the overlap ratio"),
        Key("min_tip_thickness", default=Design.least_tip, within=(0, 1), about="In modules"),
        Key("min_contact_ratio", default=Design.least_contact_ratio, within=(1, 3)),
        Key("pressure_angle", Unit.DEGREE, 20, within=(10, 35), about="Of the basic rack, as are the next three"),
        Key(
            "addendum",
            default=Rack.addendum,
            within=(0.5, 1.5),
            parts=_WHEELS,
            or_one=True,
            about="In modules; two that differ, 0.1 to 3",
        ),
        Key("clearance", default=Rack.clearance, within=(0.05, 0.6), about="In modules"),
        Key(
            "tip_radius",
            default=CHOSEN,
            about="In modules: 0.38 for the standard rack, and for another c*/(1 − sin α) if that fits the tip",
        ),
    ),
)

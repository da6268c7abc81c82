"""The keys of a linkage's sections."""

from sheetgen.base.units import Unit
from sheetgen.topics.linkage.load_model import COMPASS, PISTON_STROKES, TURNINGS
from sheetgen.variant.keys import (
    CHOSEN,
    NOT_NEGATIVE,
    OPTIONAL,
    POSITIVE,
    REQUIRED,
    Holds,
    Key,
    choice,
    either,
    flag,
    speeds,
    table,
    tables,
    text,
    vector,
    whole,
)

MAX_LINKS = 99
MAX_TURNS = 8
SLIDER_KEYS = ("position", "velocity", "acceleration", "travel")
_SHARES = "Rows of `[share of the stroke from the head, share of pressure]`, or one number"
_POINT = (
    "A lone number lies along the link's x axis. "
    'A triangle by its sides is `{ from = ["A", "C"], lengths = [0.5, 0.6], side = "left" }`, looking from A to C'
)
_WHEEL = "Makes `link` a [wheel](harder-linkages.md#a-rolling-wheel) with its centre at `point`"
TRIANGLE = table(
    "triangle",
    text("from", parts=("first", "second")),
    Key("lengths", Unit.METRE, sign=POSITIVE, parts=("first", "second")),
    choice("side", ("left", "right")),
)
_LOAD = (
    whole("link", 1, MAX_LINKS),
    text("point", CHOSEN, about="Required for a force; gas acts at the slide's point"),
    vector("force", Unit.NEWTON, OPTIONAL, about="Of fixed direction"),
    Key("moment", Unit.MOMENT, 0.0, about="Counter-clockwise positive"),
    Key("resisting_force", Unit.NEWTON, 0.0, sign=NOT_NEGATIVE, about="Against the motion; at rest it is zero"),
    Key("resisting_moment", Unit.MOMENT, 0.0, sign=NOT_NEGATIVE, about="Against the link's rotation"),
    choice("along", ("velocity", "guide"), "velocity", about="The point's velocity, or the link's sliding on a guide"),
    choice("stroke", ("working", "return", *COMPASS, *TURNINGS), "working", about="On the other stroke it is zero"),
    Key("run_in", default=0.0, sign=NOT_NEGATIVE, about="Of that stroke, free of the load"),
    Key("run_out", default=0.0, sign=NOT_NEGATIVE),
    Key(
        "by_stroke",
        default=OPTIONAL,
        many=True,
        about="Rows of `[share of the stroke from its start, factor]`, from 0 to 1",
    ),
    Key(
        "by_angle",
        default=OPTIONAL,
        many=True,
        about="Rows of `[degrees turned, factor]`, from 0 to 360, or to a multiple of it up to 8 turns",
    ),
    flag("smooth", about="A table is a monotone smooth curve between its steps, not a broken line"),
    Key(
        "start",
        Unit.DEGREE,
        CHOSEN,
        about="The crank angle at which `by_angle` begins (0 if absent); "
        "for gas, roughly that of the head dead centre at which the cycle begins",
    ),
    Key("bore", Unit.METRE, OPTIONAL, sign=POSITIVE),
    Key("pressure", Unit.PASCAL, OPTIONAL, sign=POSITIVE, about="Above that behind the piston"),
    table(
        "indicator", *(Key(name, default=OPTIONAL, many=True, or_one=True) for name in PISTON_STROKES), about=_SHARES
    ),
    choice("head", COMPASS, CHOSEN, about="If absent, the end farther from the crank"),
)
KEYS = (
    table("frame", vector("NAME", Unit.METRE), default=REQUIRED, about="Link 0, with its fixed points"),
    table(
        "link",
        table(
            "N",
            table(
                "points",
                vector("NAME", Unit.METRE, or_one=True, about=_POINT),
                default=REQUIRED,
                about="In the link's own axes",
            ),
            *either(
                Key("mass", Unit.KILOGRAM, 0.0, sign=NOT_NEGATIVE),
                Key("weight", Unit.NEWTON, OPTIONAL, sign=NOT_NEGATIVE, rare=True, about="The mass is weight / 9.81"),
            ),
            Key("inertia", Unit.INERTIA, 0.0, sign=NOT_NEGATIVE, about='About the centre; `"rod"` is m·l²/12'),
            text(
                "centre",
                CHOSEN,
                about='A point of the link, the first if absent; `"middle"` is midway between its first two hinges',
            ),
            table(
                "masses",
                Key("NAME", Unit.KILOGRAM, OPTIONAL, sign=NOT_NEGATIVE),
                rare=True,
                about="At the link's points, besides its own mass",
            ),
            text("name", "", Holds.PROSE, rare=True, about="What the note calls it, such as `поршень`"),
        ),
        default=REQUIRED,
    ),
    tables(
        "slide",
        whole("link", 0, MAX_LINKS, about="The sliding one; its x axis stays along the guide"),
        text("point", about="Of `link`; it runs along the guide"),
        whole("on", 0, MAX_LINKS),
        vector("through", Unit.METRE, about="A point of `on` by name, or a place in its axes"),
        Key("angle", Unit.DEGREE, 0.0, about="To the x axis of `on`"),
        Key("radius", Unit.METRE, OPTIONAL, sign=POSITIVE, rare=True, about=_WHEEL),
        choice("side", COMPASS, CHOSEN, rare=True, about="Of the track, for a wheel: above it, or else on its right"),
    ),
    tables(
        "drive",
        whole("link", 1, MAX_LINKS, 1),
        *either(
            Key("angle", Unit.DEGREE, about="The direction of the crank's x axis"),
            Key(
                "turned",
                Unit.DEGREE,
                OPTIONAL,
                within=(0, 360 * MAX_TURNS),
                rare=True,
                about="From position 0 of the [cycle](cycle.md), or from `motion.start`, in the sense of rotation",
            ),
        ),
        *speeds("Signed"),
        Key("epsilon", Unit.EPSILON, 0.0, about="Signed"),
        Key("position", Unit.METRE, OPTIONAL, about="And the next three: a [slider or cylinder](harder-linkages.md)"),
        Key("velocity", Unit.VELOCITY, OPTIONAL),
        Key("acceleration", Unit.ACCELERATION, 0.0),
        Key("travel", Unit.METRE, OPTIONAL, parts=("from", "to"), rare=True, about="Of a slider or a cylinder"),
        default=REQUIRED,
        about="One drive may be written as `[drive]`",
    ),
    table("near", vector("NAME", Unit.METRE, OPTIONAL), about="At `drive.angle`; they pick the assembly"),
    table(
        "assembly", Key("N", default=OPTIONAL, about="1 or −1 picks that of the group that link N is in, at any angle")
    ),
    tables("load", *_LOAD),
)

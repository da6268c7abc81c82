"""The keys of `[sizing]`."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import OPTIONAL, POSITIVE, Key, choice, either, flag, only, table, text, vector

_KIND = choice("kind", ("slider-crank", "crank-rocker", "slotted-lever", "shaper", "whitworth", "cylinder", "four-bar"))
_SLIDER, _ROCKER, *_LEVERS, _WHITWORTH, _CYLINDER, _FOUR_BAR = _KIND.choices
_THREE = ("first", "second", "third")


def _size(name: str, unit: Unit = Unit.METRE, about: str = "") -> Key:
    return Key(name, unit, OPTIONAL, sign=POSITIVE, about=about)


_STROKE, _SPEED = _size("stroke"), _size("mean_speed", Unit.VELOCITY, "H = 30·v/n, with n from `[drive]`")
_RATIO, _SWING = _size("time_ratio", Unit.NONE), _size("swing", Unit.DEGREE)
_CENTRES, _CRANK, _ROD = _size("centres"), _size("crank"), (_size("rod"), _size("rod_ratio", Unit.NONE))
KEYS = (
    table(
        "sizing",
        _KIND,
        *only(
            _KIND,
            [_SLIDER],
            *either(_STROKE, _SPEED),
            _RATIO,
            *either(Key("offset", Unit.METRE, OPTIONAL), Key("offset_ratio", default=OPTIONAL)),
        ),
        *only(
            _KIND,
            [_ROCKER],
            _SWING,
            _RATIO,
            Key("rocker_angles", Unit.DEGREE, OPTIONAL, parts=("from", "to")),
            *either(_size("rocker"), _STROKE),
            *either(_CENTRES, _CRANK, *_ROD),
            Key("middle", Unit.DEGREE, OPTIONAL, about="The direction about which the rocker swings evenly"),
            vector("pivot", Unit.METRE, OPTIONAL, about="D from A, with `middle`"),
        ),
        *only(
            _KIND,
            _LEVERS,
            *either(_STROKE, _SPEED, _size("lever")),
            *either(_RATIO, _SWING),
            *either(_CENTRES, _size("centres_ratio", Unit.NONE), _CRANK),
        ),
        *only(_KIND, [_WHITWORTH], *either(_STROKE, _SPEED), _RATIO, *either(_CENTRES, _CRANK)),
        *only(
            _KIND,
            [_CYLINDER],
            *either(_SWING, Key("lever_angles", Unit.DEGREE, OPTIONAL, parts=("from", "to"))),
            _STROKE,
            _size("lever"),
            *either(*_ROD, _CENTRES),
        ),
        *only(
            _KIND,
            [_FOUR_BAR],
            _CENTRES,
            _size("rocker"),
            Key("rocker_angles", Unit.DEGREE, OPTIONAL, parts=_THREE),
            *either(
                Key("crank_angles", Unit.DEGREE, OPTIONAL, parts=_THREE),
                Key("crank_turns", Unit.DEGREE, OPTIONAL, parts=_THREE[1:], about="From the first position"),
            ),
            _ROD[0],
            Key("rod_x", Unit.METRE, OPTIONAL, parts=_THREE),
            Key("rod_y", Unit.METRE, OPTIONAL, parts=_THREE),
            Key("rod_angles", Unit.DEGREE, OPTIONAL, parts=_THREE),
        ),
        *only(_KIND, [_SLIDER, _LEVERS[1], _WHITWORTH], *either(*_ROD, _size("max_pressure_angle", Unit.DEGREE))),
        *only(_KIND, [_SLIDER, _ROCKER, _FOUR_BAR], Key("angle", Unit.DEGREE, 0.0)),
        *only(_KIND, [*_LEVERS, _WHITWORTH, _CYLINDER], Key("angle", Unit.DEGREE, 90)),
        flag("mirror"),
        text("names", OPTIONAL, many=True, about="The assignment's letters for A, B, C and so on"),
    ),
)

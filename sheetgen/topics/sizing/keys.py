"""The keys of `[sizing]`."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import OPTIONAL, POSITIVE, Key, choice, either, flag, only, table

_KIND = choice("kind", ("slider-crank", "crank-rocker", "slotted-lever", "shaper"))
_SLIDER, _ROCKER, *_LEVERS = _KIND.choices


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
        ),
        *only(
            _KIND,
            _LEVERS,
            *either(_STROKE, _SPEED, _size("lever")),
            *either(_RATIO, _SWING),
            *either(_CENTRES, _size("centres_ratio", Unit.NONE), _CRANK),
        ),
        *only(_KIND, [_SLIDER, _LEVERS[1]], *either(*_ROD, _size("max_pressure_angle", Unit.DEGREE))),
        *only(_KIND, [_SLIDER, _ROCKER], Key("angle", Unit.DEGREE, 0.0)),
        *only(_KIND, _LEVERS, Key("angle", Unit.DEGREE, 90)),
        flag("mirror"),
    ),
)

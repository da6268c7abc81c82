"""The keys of `[friction]`."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import NOT_NEGATIVE, OPTIONAL, POSITIVE, Key, either, table


def _coefficient(name: str, about: str = "") -> Key:
    return Key(
        name, default=OPTIONAL, sign=NOT_NEGATIVE, within=(0, 2), refusal="friction.error.coefficient", about=about
    )


def _size(name: str, about: str = "") -> Key:
    return Key(name, Unit.METRE, OPTIONAL, sign=POSITIVE, about=about)


_EDGES = "The ends of the contact, from the slide's `point` along the guide; for a ram in two fixed bushes, the bushes"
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
    ),
)

"""The keys of `[motion]`."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import CHOSEN, NOT_NEGATIVE, POSITIVE, Key, either, table, whole

KEYS = (
    table(
        "motion",
        Key("start", start=0, about="In the drive's coordinate, metres or degrees, not wrapped"),
        Key("end", start=90, about="From 90 to −270 is one clockwise turn"),
        Key("speed", default=0.0, sign=NOT_NEGATIVE, about="At the start, m/s or rad/s"),
        *either(
            Key(
                "driving",
                many=True,
                or_one=True,
                start="?",
                about="Positive along the travel: one value, or rows of `[share of the travel, value]` from 0 to 1",
            ),
            table(
                "motor",
                Key("idle_rpm", Unit.RPM, sign=POSITIVE, about="Synchronous"),
                Key("breakdown_rpm", Unit.RPM, sign=NOT_NEGATIVE, about="At the greatest moment"),
                Key("breakdown_moment", Unit.MOMENT, sign=POSITIVE),
                Key("ratio", default=1.0, sign=POSITIVE, about="Its speed over the crank's"),
            ),
        ),
        whole("reduced_to", 1, 99, CHOSEN, about="The link that the graphs are drawn for; the drive if absent"),
    ),
)

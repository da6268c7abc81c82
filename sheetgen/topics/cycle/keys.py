"""The keys of `[cycle]`."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import CHOSEN, OPTIONAL, Key, table, text, whole

KEYS = (
    table(
        "cycle",
        whole("positions", 3, 72, 12, start=12, about="In a turn, or in the travel"),
        text("output", CHOSEN, about="A point's name or a link's number"),
        text("point", CHOSEN, about="Its x and y get graphs; by default, an output whose path is a coupler curve"),
        whole("plans_at", 0, 576, OPTIONAL, many=True, or_one=True, about="Up to four, each with its own sheets"),
        text("hodograph", OPTIONAL, many=True, or_one=True, about="Names of hinges"),
        Key(
            "max_pressure_angle",
            Unit.DEGREE,
            CHOSEN,
            within=(1, 90),
            about="On the working stroke. If absent, 30° for a slider and 45° for a rocker, with no warning",
        ),
    ),
)

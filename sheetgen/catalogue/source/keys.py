"""The `[source]` table, which catalogue entries carry."""

from sheetgen.base.units import Unit
from sheetgen.variant.keys import OPTIONAL, Holds, Key, choice, table, tables, text

LISTS = ("assumed", "corrected", "remarks")
_STATEMENT = (text("say"), text("flip", ""), text("VALUE", OPTIONAL))
KEYS = (
    table(
        "source",
        text("machine", OPTIONAL),
        Key("task", default=OPTIONAL, holds=Holds.WHOLE),
        text("variant", OPTIONAL, Holds.TEXT),
        Key("angles", Unit.DEGREE, OPTIONAL, many=True),
        choice("confidence", ("stated", "likely", "guess"), OPTIONAL),
        text("unused", OPTIONAL, many=True),
        text("flipped", OPTIONAL, many=True),
        *(tables(name, *_STATEMENT) for name in LISTS),
    ),
)

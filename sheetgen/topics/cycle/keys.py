"""The keys of `[cycle]`."""

from sheetgen.variant.keys import CHOSEN, table, text, whole

KEYS = (
    table(
        "cycle",
        whole("positions", 3, 72, 12, start=12, about="In a turn"),
        text("output", CHOSEN, about="A point's name or a link's number"),
    ),
)

"""The keys of `[analysis]`."""

from sheetgen.variant.keys import CHOSEN, table, text

KEYS = (table("analysis", text("point", CHOSEN, about="If absent, the last joint that the contours reach")),)

"""The keys of `[centres]`."""

from sheetgen.variant.keys import table

KEYS = (table("centres", refusal="centres.error.no_keys"),)

"""Reading what the drives have in common."""

from sheetgen.base.errors import InputError
from sheetgen.variant.section import Section

Pair = tuple[float, float]


_SLOWEST, _FASTEST = 1e-3, 1e4


def read_pair(section: Section, key: str) -> Pair:
    first, second = section.numbers(key)
    return first, second


def read_speed(section: Section) -> float:
    omega = section.speed()
    if not _SLOWEST <= abs(omega) <= _FASTEST:
        key = section.place(section.one_of("omega", "rpm"))
        raise InputError("drives.error.speed", key, value=abs(float(omega)), least=_SLOWEST, most=_FASTEST)
    return omega


def read_journals(section: Section, limits: Pair) -> Pair:
    """The friction circles' radii need both keys: one alone would silently give no loss."""
    keys = ("journals", "journal_friction")
    if sum(key in section for key in keys) == 1:
        raise InputError("drives.error.journal_keys", section.place(next(key for key in keys if key not in section)))
    journals = read_pair(section, "journals")
    for journal, limit in zip(journals, limits, strict=True):
        if journal >= limit:
            raise InputError("drives.error.thick_journal", section.place("journals"), value=journal, most=limit)
    return journals

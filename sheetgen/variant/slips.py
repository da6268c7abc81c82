"""Bare numbers that were probably meant in another unit."""

import math

from sheetgen.base.errors import Message
from sheetgen.base.units import Unit
from sheetgen.variant.amounts import Amount
from sheetgen.variant.numerals import doubtful_comma

LONGEST_METRES = 10
FASTEST_RADIANS = 700
LEAST_PASCALS = 50
LEAST_MILLIMETRES = 0.05
KEYS_NAMED = 5
_ROUND_ANGLES = (*range(30, 361, 30), 45, 135, 225, 315)


class Slips:
    """Collects them as the keys are read, to give one warning for each kind."""

    def __init__(self) -> None:
        self._found: dict[str, dict[str, float]] = {}

    def __contains__(self, key: str) -> bool:
        return any(key in values for values in self._found.values())

    def add(self, kind: str, key: str, value: float) -> None:
        self._found.setdefault(kind, {}).setdefault(key, value)

    def update(self, other: "Slips") -> None:
        for kind, values in other._found.items():
            self._found[kind] = self._found.get(kind, {}) | values

    def examine(self, key: str, value: float, unit: Unit, amount: Amount) -> None:
        if unit is Unit.DEGREE and amount.is_degrees:
            if amount.pi_power < 0:
                self.add("degrees_twice", key, value)
        elif unit is Unit.DEGREE and amount.pi_power > 0:
            self.add("radians", key, value)
        elif unit is Unit.RPM and amount.pi_power > 0:
            self.add("rpm", key, value)
        elif kind := _kind(abs(value), unit) or ("gravity" if key == "gravity" and value > 100 else ""):
            self.add(kind, key, value)

    @property
    def warnings(self) -> tuple[Message, ...]:
        return tuple(_warning(kind, values) for kind, values in self._found.items())


def _warning(kind: str, values: dict[str, float]) -> Message:
    keys = [*list(values)[:KEYS_NAMED], *(["…"] if len(values) > KEYS_NAMED else [])]
    value, shown = values[keys[0]], f"{values[keys[0]]:.4g}"
    # The advice is to type the number again, and 1,047 would be refused as doubtful.
    return Message(f"input.slip.{kind}", keys=keys, value=shown if doubtful_comma(shown.replace(".", ",")) else value)


def _kind(size: float, unit: Unit) -> str:
    match unit:
        case Unit.METRE if size > LONGEST_METRES:
            return "metres"
        case Unit.MILLIMETRE if 0 < size < LEAST_MILLIMETRES:
            return "millimetres"
        case Unit.OMEGA if size > FASTEST_RADIANS:
            return "omega"
        case Unit.PASCAL if 0 < size < LEAST_PASCALS:
            return "pascals"
        case Unit.DEGREE if size != round(size, 1) and any(abs(size - math.radians(a)) < 4e-3 for a in _ROUND_ANGLES):
            return "radians"
    return ""

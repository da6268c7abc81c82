"""The `[given]` table: named values that any number in the file may refer to."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from numbers import Real

from sheetgen.base.errors import InputError, Message
from sheetgen.base.units import Unit
from sheetgen.variant.amounts import Amount, Certainty, ConvertedTwiceError, DimensionError
from sheetgen.variant.expressions import NAME, PI, Scope, evaluate
from sheetgen.variant.names import skeleton, suggestion
from sheetgen.variant.numerals import plain_signs
from sheetgen.variant.slips import Slips
from sheetgen.variant.unit_names import LENGTH, MEASURES

LARGEST_NUMBER = 1e12
SMALLEST_NUMBER = 1e-30
MAX_CHAIN = 20
MAX_NAMES = 1000
_MULTIPLE = re.compile(r"[\d.,*\s]*\w+[\d.,*/\s]*")


class Given:
    def __init__(self, table: Mapping[str, object]) -> None:
        if len(table) > MAX_NAMES:
            raise InputError("input.too_many", "given", limit=MAX_NAMES)
        self._table = table
        self._names = {skeleton(name): name for name in table}
        self._amounts: dict[tuple[str, Unit], Amount] = {}
        self._resolving: list[str] = []
        self._units: dict[str, Unit] = {}
        self.used: set[str] = set()
        self.read: set[str] = set()
        """The places in the file whose values have been asked for."""
        self.slips = Slips()
        for name in table:
            if not NAME.fullmatch(name):
                raise InputError("input.bad_name", f"given.{name}")
            self._named(name, "given", Unit.NONE)

    @property
    def values(self) -> dict[str, float]:
        """Each in its `unit_of`."""
        units = {name: self.unit_of(name) for name in self._table}
        amounts = {name: self._named(name, "given", unit) for name, unit in units.items()}
        return {name: a.within(units[name]) if a.fits(units[name]) else a.value for name, a in amounts.items()}

    def unit_of(self, name: str) -> Unit:
        """The unit to show the value in: its own, or else that of a key whose value is proportional to it."""
        of_key = self._units.get(name, Unit.NONE)
        amount = self._named(name, "given", of_key)
        if amount.dimension is None:
            return of_key
        # A length is shown as the calculation uses it; a speed stays an n or an ω, as it was written.
        if of_key and amount.fits(of_key) and (amount.dimension == LENGTH or amount.certainty is not Certainty.SURE):
            return of_key
        if amount.certainty is Certainty.OPEN:
            return of_key if MEASURES[of_key].size == 1 else Unit.NONE
        fitting = [unit for unit in MEASURES if amount.fits(unit) and unit is not Unit.RADIAN]
        written = [unit for unit in fitting if math.isclose(MEASURES[unit].size, amount.written_size)]
        return of_key if of_key in written else next(iter(written or fitting), Unit.NONE)

    def number(self, raw: object, key: str, unit: Unit = Unit.NONE) -> float:
        """A value from the file as a finite number, in `unit`."""
        amount = self._amount(raw, key, unit)
        try:
            value = _bounded(amount.within(unit), key)
        except DimensionError:
            raise InputError("input.dimension", key, text=self._shown(raw), wanted=_wanted(unit)) from None
        if isinstance(raw, str) and unit:
            self._note_unit(raw, unit)
        if not amount.fits(unit) and amount.certainty is Certainty.LIKELY:
            self.slips.add("dimension", key, value)
        elif amount.dimension is None or amount.certainty is not Certainty.SURE or self._is_sum(raw):
            self.slips.examine(key, value, unit, amount)
        return value

    def plain(self, raw: object) -> float:
        """A value of any dimension, in SI."""
        return self._amount(raw, "", Unit.NONE).value

    def _is_sum(self, raw: object) -> bool:
        return bool(re.search(r"\w ?[-+]", plain_signs(self._shown(raw))))

    def _shown(self, raw: object) -> str:
        name = self._names.get(skeleton(str(raw).lstrip("-")))
        return f"{name} = {self._table[name]}" if name else str(raw)

    def _note_unit(self, text: str, unit: Unit) -> None:
        for term in () if "(" in text else re.split(r"[-+]", plain_signs(text)):
            words = NAME.findall(term)
            name = self._names.get(skeleton(words[0])) if len(words) == 1 and _MULTIPLE.fullmatch(term) else None
            if name and (earlier := self._units.setdefault(name, unit)) is not unit:
                amount = self._named(name, "given", unit)
                alike = MEASURES[earlier].dimension == MEASURES[unit].dimension
                if amount.dimension is None and alike and MEASURES[earlier] != MEASURES[unit] and term.strip() == name:
                    self.slips.add("two_units", f"given.{name}", amount.value)

    def _amount(self, raw: object, key: str, unit: Unit) -> Amount:
        if isinstance(raw, str):
            with _explained(raw, key):
                amount = evaluate(
                    raw, Scope(key, unit, self._table, partial(self._used, key=key, unit=unit), self.slips)
                )
        elif isinstance(raw, bool) or not isinstance(raw, Real):
            raise InputError("input.not_number", key, value=str(raw)[:60])
        else:
            amount = Amount(_bounded(raw, key))
        return replace(amount, value=_bounded(amount.value, key))

    def _used(self, word: str, key: str, unit: Unit) -> Amount:
        if name := self._names.get(skeleton(word)):
            self.used.add(name)
            return self._named(name, key, unit)
        if word.lower() in PI:
            return Amount(math.pi, pi_power=1)
        raise InputError("input.unknown_name", key, name=word, hint=suggestion(word, self._table))

    def _named(self, name: str, key: str, unit: Unit) -> Amount:
        """Worked out for each unit, because a bare term of a sum is in the unit of the key that uses the sum."""
        if (name, unit) in self._amounts:
            return self._amounts[name, unit]
        if name in self._resolving:
            raise InputError("input.circular", key, chain=" → ".join([*self._resolving, name]))
        if len(self._resolving) >= MAX_CHAIN:
            raise InputError("input.long_chain", key, limit=MAX_CHAIN)
        self._resolving.append(name)
        try:
            amount = self._amount(self._table[name], f"given.{name}", unit)
        finally:
            self._resolving.pop()
        self._amounts[name, unit] = amount if amount.dimension else _opened(amount, unit)
        return self._amounts[name, unit]


def _opened(bare: Amount, unit: Unit) -> Amount:
    """A name's π is remembered only for an angle: `pi * d` may well be multiplied by a speed that has a unit."""
    return replace(bare, certainty=Certainty.OPEN, pi_power=bare.pi_power if unit is Unit.DEGREE else 0)


@contextmanager
def _explained(text: str, key: str) -> Iterator[None]:
    try:
        yield
    except DimensionError:
        raise InputError("input.mixed_dimensions", key, text=text) from None
    except ConvertedTwiceError:
        raise InputError("input.converted_twice", key, text=text) from None
    except RecursionError:
        raise InputError("input.long_chain", key, limit=MAX_CHAIN) from None


def _bounded(value: float | Real, key: str) -> float:
    if not -LARGEST_NUMBER <= value <= LARGEST_NUMBER:  # type: ignore[operator]
        raise InputError("input.out_of_range", key, limit=LARGEST_NUMBER)
    return float(value) if abs(float(value)) >= SMALLEST_NUMBER else 0.0


def unit_word(unit: Unit) -> Message:
    file, _, name = unit.rpartition(".")
    return Message(f"{file or 'common'}.unit.{name}")


def _wanted(unit: Unit) -> Message:
    return Message("input.wanted_unit", unit=unit_word(unit)) if unit else Message("input.wanted_bare")

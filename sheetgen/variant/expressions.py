"""Simple arithmetic over given names and numbers with units, parsed and never executed."""

import math
import re
from collections.abc import Callable, Container
from dataclasses import replace

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit
from sheetgen.variant.amounts import Amount, Certainty
from sheetgen.variant.numerals import NUMBER, numeral_value, plain_signs
from sheetgen.variant.unit_names import ANGLE, parted, read_unit

MAX_LENGTH = 500
MAX_DEPTH = 30


def _of_angle(function: Callable[[float], float]) -> Callable[[Amount], Amount]:
    return lambda angle: Amount(function(math.radians(angle.within(Unit.DEGREE))))


def _to_angle(function: Callable[[float], float]) -> Callable[[Amount], Amount]:
    return lambda ratio: Amount(math.degrees(function(ratio.within(Unit.NONE))))


FUNCTIONS: dict[str, Callable[[Amount], Amount]] = {
    "sqrt": lambda amount: amount.to_the(0.5),
    "abs": lambda amount: replace(amount, value=abs(amount.value)),
    "sin": _of_angle(math.sin),
    "cos": _of_angle(math.cos),
    "tan": _of_angle(math.tan),
    "asin": _to_angle(math.asin),
    "acos": _to_angle(math.acos),
    "atan": _to_angle(math.atan),
}
NAME = re.compile(r"[^\W\d]\w*")
_TOKEN = re.compile(rf" ?(?:({NUMBER.pattern})|({NAME.pattern}|\*\*|\S))")
_MINUTES = re.compile(r"""° ?([0-5]?[0-9])['′’](?: ?([0-5]?[0-9])(?:["″”]|''))?""")
_TIMES_TEN = re.compile(r"^(-?[0-9][0-9.,]*) ?[*xх] ?10\^(-?[0-9]+)(?= ?[^\W\d]|$)")
"""In "2·10^3 Н" the unit is the whole number's, and not the power's."""

Token = tuple[str, Amount | None]


def evaluate(text: str, key: str, unit: Unit, names: Container[str], look_up: Callable[[str], Amount]) -> Amount:
    """The value of `text` for a key measured in `unit`; `key` names its place in messages."""
    if len(text) > MAX_LENGTH:
        raise InputError("input.expression_size", key, length=MAX_LENGTH, depth=MAX_DEPTH)
    try:
        return _Parser(text, key, unit, _tokens(text, key, names), look_up).whole()
    except (ArithmeticError, ValueError):
        raise InputError("input.expression_value", key, text=text) from None


def _tokens(text: str, key: str, names: Container[str]) -> list[Token]:
    text = _TIMES_TEN.sub(r"\1e\2", parted(plain_signs(text)))
    tokens: list[Token] = []
    at = 0
    while found := _TOKEN.match(text, at):
        amount, at = None, found.end()
        if found[1]:
            # In a lone "0,4 kg*m2" the m2 is part of the unit, even where a mass has that name.
            whole = read_unit(text, at) if text[: found.start(1)].strip(" +-") == "" else None
            lone = whole is not None and whole[1] == len(text) and text[at:] not in names
            amount, at = _with_unit(numeral_value(found[1], key), text, at, () if lone else names)
        tokens.append((text[found.start() : at].strip(), amount))
    return tokens


def _with_unit(value: float, text: str, at: int, names: Container[str]) -> tuple[Amount, int]:
    if minutes := _MINUTES.match(text, at):
        degrees = value + int(minutes[1]) / 60 + int(minutes[2] or 0) / 3600
        return Amount(math.radians(degrees), ANGLE, Certainty.SURE), minutes.end()
    if not (unit := read_unit(text, at, names)):
        return Amount(value), at
    measure, end = unit
    return Amount(value * measure.size, measure.dimension, Certainty.SURE, written_size=measure.size), end


class _Parser:
    def __init__(self, text: str, key: str, unit: Unit, tokens: list[Token], look_up: Callable[[str], Amount]) -> None:
        self.text, self.key, self.unit, self.look_up = text, key, unit, look_up
        self.tokens = tokens[::-1]
        self.depth = 0

    def whole(self) -> Amount:
        amount = self.sum()
        if self.tokens:
            raise self.unexpected(self.next)
        if not math.isfinite(amount.value):
            raise OverflowError
        return amount

    @property
    def next(self) -> str:
        return self.tokens[-1][0] if self.tokens else ""

    def take(self, *choices: str) -> str:
        return self.tokens.pop()[0] if self.next in choices else ""

    def unexpected(self, token: str) -> InputError:
        phrase = "input.expression_word" if NAME.fullmatch(token) else "input.expression_syntax"
        return InputError(phrase if token else "input.expression_end", self.key, text=self.text, token=token)

    def sum(self) -> Amount:
        amount = self.product()
        while sign := self.take("+", "-"):
            amount = amount.plus(self.product() if sign == "+" else -self.product(), self.unit)
        return amount

    def product(self) -> Amount:
        amount = self.signed()
        while sign := self.take("*", "/"):
            amount = amount.times(self.signed(), 1 if sign == "*" else -1)
        return amount

    def signed(self) -> Amount:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise InputError("input.expression_size", self.key, length=MAX_LENGTH, depth=MAX_DEPTH)
        if sign := self.take("+", "-"):
            amount = self.signed() if sign == "+" else -self.signed()
        else:
            amount = self.atom()
            if self.take("^", "**"):
                amount = amount.to_the(self.signed().within(Unit.NONE))
        self.depth -= 1
        return amount

    def bracketed(self) -> Amount:
        amount = self.sum()
        if not self.take(")"):
            raise self.unexpected(self.next)
        return amount

    def atom(self) -> Amount:
        token, amount = self.tokens.pop() if self.tokens else ("", None)
        if amount is not None:
            return amount
        if token == "(":
            return self.bracketed()
        if not NAME.fullmatch(token):
            raise self.unexpected(token)
        if token.lower() in FUNCTIONS and self.take("("):
            return FUNCTIONS[token.lower()](self.bracketed())
        return self.look_up(token)

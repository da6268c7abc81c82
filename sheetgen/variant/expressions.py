"""Simple arithmetic over given names and numbers with units, parsed and never executed."""

import math
import re
from collections.abc import Callable, Container
from dataclasses import dataclass, replace

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit
from sheetgen.variant.amounts import Amount, Certainty, DimensionError
from sheetgen.variant.numerals import NUMBER, numeral_value, plain_signs
from sheetgen.variant.slips import Slips
from sheetgen.variant.unit_names import MEASURES, TIME, Measure, parted, read_unit

MAX_LENGTH = 500
MAX_DEPTH = 30

_OF_ANGLE: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    **dict.fromkeys(("tan", "tg"), math.tan),
    **dict.fromkeys(("cot", "ctg"), lambda angle: 1 / math.tan(angle)),
}
_TO_ANGLE: dict[str, Callable[[float], float]] = {
    **dict.fromkeys(("asin", "arcsin"), math.asin),
    **dict.fromkeys(("acos", "arccos"), math.acos),
    **dict.fromkeys(("atan", "arctan", "arctg"), math.atan),
    **dict.fromkeys(("acot", "arccot", "arcctg"), lambda ratio: math.pi / 2 - math.atan(ratio)),
}
FUNCTIONS = ("sqrt", "abs", *_OF_ANGLE, *_TO_ANGLE)
PI = ("pi", "π")
NAME = re.compile(r"[^\W\d]\w*")
_TOKEN = re.compile(rf" ?(?:({NUMBER.pattern})|({NAME.pattern}|\*\*|\S))")
_SIXTIETHS = r"([0-5]?[0-9](?:[.,][0-9]+)?)"
_MINUTES = re.compile(rf""" ?° ?{_SIXTIETHS}['′’](?: ?{_SIXTIETHS}(?:["″”]|''))?""")
_TIMES_TEN = re.compile(r"^(-?[0-9][0-9.,]*) ?\* ?10\^(-?[0-9]+)(?= ?[^\W\d]|$)")
"""So that "2·10^3" is the very number that 2e3 is."""
_TIGHT_FUNCTION = re.compile(rf"\b({'|'.join(_OF_ANGLE)})(?=[0-9][0-9.,]*°)", re.IGNORECASE)
_RANGE = re.compile(r"([0-9]+(?:[.,][0-9]+)?)-([0-9]+(?:[.,][0-9]+)?)(?: ?[^\d\s(*/+^-]+)?")

Token = tuple[str, float | Measure | None]
"""Its text, and the value of a numeral or of a unit."""


@dataclass(frozen=True)
class Scope:
    """Where an expression stands: `key` is its place in the file, and `unit` is that key's."""

    key: str
    unit: Unit
    names: Container[str]
    look_up: Callable[[str], Amount]
    slips: Slips


def evaluate(text: str, scope: Scope) -> Amount:
    if len(text) > MAX_LENGTH:
        raise InputError("input.expression_size", scope.key, length=MAX_LENGTH, depth=MAX_DEPTH)
    try:
        amount = _Parser(text, scope).whole()
    except (ArithmeticError, ValueError):
        raise InputError("input.expression_value", scope.key, text=text) from None
    if amount.value < 0 and _RANGE.fullmatch(plain_signs(text)) and not text.startswith(("0-", "0–")):
        scope.slips.add("range", scope.key, amount.value)
    return amount


def is_bare_arithmetic(text: str) -> bool:
    """Whether it is made of numerals alone, with no unit and no given name."""
    text = plain_signs(text)
    words = NAME.findall(NUMBER.sub(" ", text))
    only_signs = not re.search(r"[^\w .,'’+*/^()√-]", text)
    return bool(text) and only_signs and all(word.lower() in (*FUNCTIONS, *PI) for word in words)


def is_unit(text: str) -> bool:
    text = " " + parted(plain_signs(text))
    return (found := read_unit(text, 0, Unit.NONE)) is not None and found[1] == len(text)


def with_unit(text: str, unit: str) -> str:
    """Bare arithmetic, with a unit for the whole of it."""
    return f"{text} {unit}" if NUMBER.fullmatch(plain_signs(text).lstrip("+-")) else f"({text}) {unit}"


def _tokens(text: str, scope: Scope) -> list[Token]:
    text = _TIGHT_FUNCTION.sub(r"\1 ", _TIMES_TEN.sub(r"\1e\2", parted(plain_signs(text))))
    tokens: list[Token] = []
    at = 0
    while found := _TOKEN.match(text, at):
        at, token = found.end(), found[1] or found[2]
        value = numeral_value(token, scope.key) if found[1] else None
        if value is not None and (minutes := _MINUTES.match(text, at)):
            sixtieths = [float(part.replace(",", ".")) for part in minutes.groups("0")]
            tokens += [(token, value + sixtieths[0] / 60 + sixtieths[1] / 3600), ("°", MEASURES[Unit.DEGREE])]
            at = minutes.end()
            continue
        tokens.append((token, value))
        if value is not None or token.lower() in (")", *PI):
            # In a lone "0,4 kg*m2" the m2 is part of the unit, even where a mass has that name.
            whole = read_unit(text, at, scope.unit) if is_bare_arithmetic(text[:at]) else None
            lone = whole is not None and whole[1] == len(text) and text[at:] not in scope.names
            if unit := whole if lone else read_unit(text, at, scope.unit, scope.names):
                tokens.append((text[at : unit[1]].strip(), unit[0]))
                at = unit[1]
    return tokens


def _measured(amount: Amount, measure: Measure | None) -> Amount:
    if measure is None:
        return amount
    if amount.dimension is not None:
        raise DimensionError
    return Amount(amount.value * measure.size, measure.dimension, Certainty.SURE, written_size=measure.size)


class _Parser:
    def __init__(self, text: str, scope: Scope) -> None:
        self.text, self.scope = text, scope
        self.tokens = _tokens(text, scope)[::-1]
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

    def take_unit(self) -> Measure | None:
        if self.tokens and isinstance(measure := self.tokens[-1][1], Measure):
            self.tokens.pop()
            return measure
        return None

    def unexpected(self, token: str) -> InputError:
        phrase = "input.expression_word" if NAME.fullmatch(token) else "input.expression_syntax"
        return InputError(phrase if token else "input.expression_end", self.scope.key, text=self.text, token=token)

    def sum(self) -> Amount:
        amount, unit = self.product(), self.scope.unit
        while sign := self.take("+", "-"):
            term = self.product()
            # In "2 + 3 кН" the unit may have been meant for both.
            shared = amount.dimension is None and amount.certainty is Certainty.LIKELY and amount.value
            doubtful = shared and term.certainty is Certainty.SURE and unit and term.written_size != MEASURES[unit].size
            amount = amount.plus(term if sign == "+" else -term, unit)
            if doubtful and amount.fits(unit):
                self.scope.slips.add("shared_unit", self.scope.key, amount.within(unit))
        return amount

    def product(self) -> Amount:
        amount = _measured(self.signed(), self.take_unit())
        while sign := self.take("*", "/"):
            factor, measure = self.signed(), self.take_unit()
            if sign == "/" and measure and self.is_of_the_quotient(amount, measure):
                amount = _measured(amount.times(factor, -1), measure)
            else:
                amount = amount.times(_measured(factor, measure), 1 if sign == "*" else -1)
        return amount

    def is_of_the_quotient(self, dividend: Amount, measure: Measure) -> bool:
        """The unit is the quotient's in "200/2 мм", and the divisor's in "2*pi/0.5 с" and "v/0.5 м"."""
        if dividend.dimension is not None:
            return False
        of_numerals = dividend.certainty is not Certainty.OPEN and measure.dimension != TIME
        return of_numerals or measure.dimension == MEASURES[self.scope.unit].dimension

    def signed(self) -> Amount:
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign == "-"
        amount = self.atom()
        if self.take("^", "**"):
            amount = amount.to_the(self.deeper(self.signed).within(Unit.NONE))
        return -amount if negative else amount

    def deeper(self, read: Callable[[], Amount]) -> Amount:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise InputError("input.expression_size", self.scope.key, length=MAX_LENGTH, depth=MAX_DEPTH)
        amount = read()
        self.depth -= 1
        return amount

    def bracketed(self) -> Amount:
        amount = self.deeper(self.sum)
        if not self.take(")"):
            raise self.unexpected(self.next)
        return amount

    def atom(self) -> Amount:
        token, value = self.tokens.pop() if self.tokens else ("", None)
        if isinstance(value, float):
            return Amount(value)
        if token == "(":
            return self.bracketed()
        if token == "√":
            return self.deeper(self.atom).to_the(0.5)
        if value or not NAME.fullmatch(token):
            raise self.unexpected(token)
        if token.lower() in FUNCTIONS and self.take("("):
            return self.applied(token.lower(), self.bracketed())
        if token.lower() in _OF_ANGLE and len(self.tokens) > 1 and self.tokens[-2][0] == "°":
            return self.applied(token.lower(), _measured(self.atom(), self.take_unit()))
        if self.next == "(" and token not in self.scope.names and token.lower() not in PI:
            raise InputError("input.unknown_function", self.scope.key, name=token, known=FUNCTIONS)
        return self.scope.look_up(token)

    def applied(self, name: str, argument: Amount) -> Amount:
        if name in _TO_ANGLE:
            return Amount(math.degrees(_TO_ANGLE[name](argument.within(Unit.NONE))), is_degrees=True)
        if name in _OF_ANGLE:
            degrees = argument.within(Unit.DEGREE)
            if argument.dimension is None:
                self.scope.slips.examine(self.scope.key, degrees, Unit.DEGREE, argument)
            return Amount(_OF_ANGLE[name](math.radians(degrees)))
        return argument.to_the(0.5) if name == "sqrt" else replace(argument, value=abs(argument.value))

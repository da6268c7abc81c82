"""Worked arithmetic: one expression gives the formula, the numbers put into it, and the result.

    speed = Quantity("v_B", 2.0, Unit.VELOCITY)
    worked(speed, omega * length)       # v_B = ω_1 l_{AB} = 20·0.1 = 2 m/s

`worked` refuses a formula whose exact value is not the result, so a note cannot print a false step.
"""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from sheetgen.formula.numbers import DIGITS, cleaned, measure, number, prefixed, rounded, substituted, tenth_digits

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_OPERATIONS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "abs": abs,
    "ln": math.log,
    "exp": math.exp,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "inv": lambda degrees: math.tan(math.radians(degrees)) - math.radians(degrees),
    "arcsin": lambda ratio: math.degrees(math.asin(ratio)),
    "arccos": lambda ratio: math.degrees(math.acos(ratio)),
    "arctan": lambda ratio: math.degrees(math.atan(ratio)),
}
_MOST_DIGITS = 12
_AGREEMENT = 1e-6
_ROUNDING, _SEGMENT_ROUNDING = 0.002, 0.01
"""How far arithmetic on printed numbers may stray from the result before they are given more digits."""
_SEGMENT = re.compile(r"[^\W\d_]'?(_\{[^}]*\}|_\w)?[^\W\d_]")
"""A segment named by its two ends, such as `pb` or `n_1c'`."""


class Expression:
    """Throughout, `digits` is how many digits the numbers are printed with; None means symbols, or exact."""

    def evaluate(self, digits: int | None = None) -> float:
        raise NotImplementedError

    def written(self, digits: int | None = None) -> tuple[str, int]:
        """Markup, and how tightly it binds."""
        raise NotImplementedError

    def magnitude(self) -> float:
        """The size the value would have if nothing in it cancelled."""
        return abs(self.evaluate())

    def is_coarse(self) -> bool:
        """Whether it has a number that is printed with fewer digits than usual, as a short segment is."""
        return any(part.is_coarse() for part in vars(self).values() if isinstance(part, Expression))

    def markup(self, digits: int | None = None, binding: int = _SUM) -> str:
        text, own = self.written(digits)
        return f"({text})" if own < binding else text

    def __add__(self, other: Expression | float) -> Expression:
        return _Operation("+", self, _lifted(other))

    def __radd__(self, other: float) -> Expression:
        return _lifted(other) + self

    def __sub__(self, other: Expression | float) -> Expression:
        return _Operation("-", self, _lifted(other))

    def __rsub__(self, other: float) -> Expression:
        return _lifted(other) - self

    def __mul__(self, other: Expression | float) -> Expression:
        return _Operation("*", self, _lifted(other))

    def __rmul__(self, other: float) -> Expression:
        return _lifted(other) * self

    def __truediv__(self, other: Expression | float) -> Expression:
        return _Operation("/", self, _lifted(other))

    def __rtruediv__(self, other: float) -> Expression:
        return _lifted(other) / self

    def __pow__(self, other: Expression | float) -> Expression:
        return _Operation("^", self, _lifted(other))

    def __neg__(self) -> Expression:
        return _Negation(self)


@dataclass(frozen=True)
class Quantity(Expression):
    """A symbol (as markup) with its value. Angles in `deg` are what sin, cos, tan and inv take."""

    symbol: str
    value: float
    unit: str = ""
    digits: int = DIGITS

    def _shown(self, digits: int) -> int:
        return self.digits if digits <= DIGITS else max(digits, self.digits)

    def evaluate(self, digits: int | None = None) -> float:
        return self.value if digits is None else rounded(self.value, self._shown(digits))

    def is_coarse(self) -> bool:
        return self.digits < DIGITS

    def written(self, digits: int | None = None) -> tuple[str, int]:
        if digits is None:
            return self.symbol, _ATOM
        text = substituted(self.value, self.unit, self._shown(digits))
        return text, _SUM if text.startswith("-") else _PRODUCT if "·" in text else _ATOM

    @property
    def number(self) -> str:
        return number(self.value, self.digits)

    @property
    def measure(self) -> str:
        return measure(self.value, self.unit, self.digits)

    @property
    def on_dimension(self) -> str:
        """As text for a dimension line, where millimetres go without saying."""
        return f"${self.symbol} = {self.number if self.unit == 'mm' else self.measure}$"

    def __str__(self) -> str:
        return f"{self.symbol} = {self.measure}"


def segment(symbol: str, millimetres: float) -> Quantity:
    """A length on the drawing. Wherever it is printed, it is to 0.1 mm."""
    return Quantity(symbol, millimetres, "mm", tenth_digits(millimetres))


PI = Quantity("π", math.pi)
HALF_TURN = Quantity("180°", 180.0, "deg")
QUARTER_TURN = Quantity("90°", 90.0, "deg")


def _lifted(value: Expression | float) -> Expression:
    if isinstance(value, Expression):
        return value
    constant = Quantity(number(abs(value), _MOST_DIGITS), abs(value), digits=_MOST_DIGITS)
    return -constant if value < 0 else constant


@dataclass(frozen=True)
class _Negation(Expression):
    operand: Expression

    def evaluate(self, digits: int | None = None) -> float:
        return -self.operand.evaluate(digits)

    def magnitude(self) -> float:
        return self.operand.magnitude()

    def written(self, digits: int | None = None) -> tuple[str, int]:
        return "-" + self.operand.markup(digits, _PRODUCT), _SUM


@dataclass(frozen=True)
class _Operation(Expression):
    sign: str
    left: Expression
    right: Expression

    def evaluate(self, digits: int | None = None) -> float:
        return _OPERATIONS[self.sign](self.left.evaluate(digits), self.right.evaluate(digits))

    def magnitude(self) -> float:
        if self.sign in "+-":
            return self.left.magnitude() + self.right.magnitude()
        if self.sign == "*":
            return self.left.magnitude() * self.right.magnitude()
        return self.left.magnitude() / abs(self.right.evaluate()) if self.sign == "/" else abs(self.evaluate())

    def written(self, digits: int | None = None) -> tuple[str, int]:
        if self.sign == "/":
            return rf"\frac{{{self.left.markup(digits)}}}{{{self.right.markup(digits)}}}", _PRODUCT
        if self.sign == "^":
            base = self.left.markup(digits, _ATOM)
            if "^" in base and not base.startswith("("):
                base = f"({base})"
            return f"{base}^{{{self.right.markup(digits)}}}", _POWER
        right = self.right.markup(digits, _PRODUCT)
        if self.sign in "+-":
            return f"{self.left.markup(digits)} {self.sign} {right}", _SUM
        left = self.left.markup(digits, _PRODUCT)
        # A dot is left out between symbols, unless they would then read as one name or one argument.
        named = _SEGMENT.match(right) or _SEGMENT.match(left)
        dotted = digits is not None or right[0].isdigit() or named or _ends_in_function(self.left)
        return f"{left}·{right}" if dotted else rf"{left}\,{right}", _PRODUCT


def _ends_in_function(expression: Expression) -> bool:
    if isinstance(expression, _Operation) and expression.sign == "*":
        return _ends_in_function(expression.right)
    return isinstance(expression, _Call)


@dataclass(frozen=True)
class _Call(Expression):
    name: str
    argument: Expression

    def evaluate(self, digits: int | None = None) -> float:
        return _FUNCTIONS[self.name](self.argument.evaluate(digits))

    def magnitude(self) -> float:
        return 1.0 if self.name in ("sin", "cos") else super().magnitude()

    def written(self, digits: int | None = None) -> tuple[str, int]:
        if self.name in ("sqrt", "abs"):
            return f"\\{self.name}{{{self.argument.markup(digits)}}}", _POWER
        return f"\\{self.name} {self.argument.markup(digits, _ATOM)}", _POWER


def call(name: str, argument: Expression) -> Expression:
    """sqrt, abs, ln, exp; sin, cos, tan and inv of degrees; arcsin, arccos and arctan to degrees."""
    return _Call(name, argument)


def signed_sum(terms: Iterable[tuple[float, Expression]]) -> Expression:
    """The terms, each added or subtracted as the sign of its number says."""
    total: Expression | None = None
    for sign, term in terms:
        if total is None:
            total = term if sign >= 0 else -term
            continue
        total = total + term if sign >= 0 else total - term
    return _lifted(0) if total is None else total


def worked(result: Quantity, expression: Expression, among: float = 0.0) -> str:
    """`symbol = formula = numbers = result`, with `≈` where the printed numbers give the result only to rounding.

    Each number is printed as it is elsewhere, and gets more digits only where the result would be lost without them.
    `among` is the size of the values that the result was solved together with, beside which it may be mere noise.
    """
    result = replace(result, value=cleaned(result.value, among))
    allowed = _AGREEMENT * max(expression.magnitude(), abs(result.value), 1e-3 * among)
    exact = expression.evaluate()
    if (
        abs(exact - result.value) > allowed
        and abs(_redone(expression, _MOST_DIGITS) - result.evaluate(_MOST_DIGITS)) > allowed
    ):
        raise ArithmeticError(f"{result.symbol} = {expression.markup()} gives {exact}, not {result.value}")
    digits = next((n for n in range(DIGITS, _MOST_DIGITS) if _reproduces(expression, n, result)), _MOST_DIGITS)
    *stages, last = dict.fromkeys([result.symbol, expression.markup(), expression.markup(digits)])
    figure = substituted(result.value, result.unit, result.digits)
    stages = [stage for stage in (*stages, last) if stage not in (figure, result.number)]
    printed = result.evaluate(DIGITS)
    comes_out = not printed or abs(_redone(expression, digits) - printed) <= 0.5000001 * _last_place(result)
    outcome = result.measure
    if prefixed(result.value, result.unit)[1] != result.unit:
        outcome = rf"{figure}\;\unit{{{result.unit}}} = {outcome}"
    return f"{' = '.join(stages)} {'=' if comes_out else '≈'} {outcome}" if stages else outcome


def _redone(expression: Expression, digits: int) -> float:
    try:
        return expression.evaluate(digits)
    except (ArithmeticError, ValueError):
        return math.inf


def _last_place(result: Quantity) -> float:
    return 10.0 ** (math.floor(math.log10(abs(result.evaluate(DIGITS)))) + 1 - result.digits)


def _reproduces(expression: Expression, digits: int, result: Quantity) -> bool:
    printed, redone = result.evaluate(DIGITS), _redone(expression, digits)
    if printed == 0:
        return abs(redone) <= 1e-3 * expression.magnitude()
    share = _SEGMENT_ROUNDING if digits == DIGITS and expression.is_coarse() else _ROUNDING
    return abs(redone - printed) <= max(1.5 * _last_place(result), share * abs(printed))

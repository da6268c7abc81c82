"""The data of `[sizing]`, and the steps that lead from them to the lengths. Each step is its own arithmetic."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import HALF_TURN, Expression, Quantity

_MARGIN = 1e-7
"""Data this close to a limit would give a mechanism with a dead point."""


@dataclass(frozen=True)
class Step:
    why: str
    """A key under `[why]` in sizing.toml."""
    results: list[tuple[Quantity, Expression]] = field(default_factory=list)


@dataclass
class Derivation:
    data: Mapping[str, Quantity]
    steps: list[Step] = field(default_factory=list)

    def fork(self) -> "Derivation":
        """A copy in which to try one of several constructions."""
        return Derivation(self.data, list(self.steps))

    def because(self, why: str) -> None:
        self.steps.append(Step(why))

    def find(self, symbol: str, expression: Expression, unit: str = Unit.METRE) -> Quantity:
        result = Quantity(symbol, expression.evaluate(), unit)
        self.steps[-1].results.append((result, expression))
        return result

    def one_of(self, *keys: str) -> str:
        if len(present := [key for key in keys if key in self.data]) != 1:
            raise InputError("input.one_of", "sizing", keys=keys)
        return present[0]

    def at_most_one_of(self, *keys: str) -> str:
        if len(present := [key for key in keys if key in self.data]) > 1:
            raise InputError("sizing.error.too_much", "sizing", keys=present)
        return "".join(present)

    def listed(self, key: str) -> list[Quantity]:
        if key not in self.data:
            raise InputError("input.missing", f"sizing.{key}")
        return [value for name, value in self.data.items() if name.partition(".")[0] == key]

    def needed(self, key: str) -> Quantity:
        return self.listed(key)[0]

    def only(self, other: str, *keys: str) -> None:
        """With the datum `other`, no data but these."""
        for key in (name.partition(".")[0] for name in self.data):
            if key not in (other, *keys):
                raise InputError("sizing.error.not_with", f"sizing.{key}", other=other, keys=keys)

    def between(self, key: str, low: float, high: float | None = None) -> Quantity:
        """The datum, which the other data confine to this range."""
        value, place = self.data[key].value, f"sizing.{key}"
        if value < low * (1 + _MARGIN):
            raise InputError("sizing.error.too_small", place, value=value, limit=float(low))
        if high is not None and value > high * (1 - _MARGIN):
            raise InputError("sizing.error.too_large", place, value=value, limit=float(high))
        return self.data[key]

    def overlap(self, symbol: str = "θ", why: str = "overlap") -> Quantity:
        """By how much the crank's turn on the slow stroke exceeds 180°."""
        ratio = self.data["time_ratio"]
        self.because(why)
        return self.find(symbol, HALF_TURN * ((ratio - 1) / (ratio + 1)), Unit.DEGREE)

    def time_ratio(self, overlap: Quantity) -> Quantity:
        return self.find("K", (HALF_TURN + overlap) / (HALF_TURN - overlap), Unit.NONE)

    def stroke(self) -> Quantity:
        if self.one_of("stroke", "mean_speed") == "stroke":
            return self.data["stroke"]
        self.because("mean_speed")
        return self.find("H", 30 * self.data["mean_speed"] / self.data["rpm"])

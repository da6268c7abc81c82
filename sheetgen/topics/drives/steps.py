"""The arithmetic of a chapter, gathered a step at a time."""

from collections import defaultdict

from sheetgen.formula.calculation import Expression, Quantity, worked

MEGAPASCAL = "drives.MPa"


class Working:
    """`steps` holds the formulas by paragraph, and `values` the quantities by name, for the note and the sheet."""

    def __init__(self) -> None:
        self.steps: dict[str, list[str]] = defaultdict(list)
        self.values: dict[str, Quantity] = {}
        self._paragraph = ""

    def __getitem__(self, name: str) -> Quantity:
        return self.values[name]

    def begin(self, paragraph: str) -> None:
        self._paragraph = paragraph

    def state(self, name: str, symbol: str, value: float, unit: str = "", digits: int = 4) -> Quantity:
        self.values[name] = Quantity(symbol, float(value), unit, digits)
        return self.values[name]

    def show(self, name: str, expression: Expression) -> Quantity:
        """Print how a stated quantity follows from `expression`."""
        self.steps[self._paragraph].append(worked(self[name], expression))
        return self[name]

    def derive(
        self, name: str, symbol: str, value: float | None, unit: str, expression: Expression, digits: int = 4
    ) -> Quantity:
        """`value` is the solver's, which the formula must reproduce; None for a quantity that only the note uses."""
        self.state(name, symbol, expression.evaluate() if value is None else value, unit, digits)
        return self.show(name, expression)

    @property
    def context(self) -> dict[str, object]:
        return {"q": self.values, "steps": dict(self.steps)}

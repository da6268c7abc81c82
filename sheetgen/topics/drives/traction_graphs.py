"""The curves of a belt or friction drive, from idle running to slipping."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.topics.drives.graphs import PERCENT, Curve, Graph, Variable
from sheetgen.topics.drives.traction import Running

Reading = Callable[[Running], float]
LOAD = Variable("load", "M_2", Unit.MOMENT)
EFFICIENCY = Variable("efficiency", "η", PERCENT)
MARGIN = Variable("margin", "β")
_HIGHEST_MARGIN = 5.0


@dataclass(frozen=True)
class Characteristics:
    working: Running
    under: Callable[[float], Running]
    """The drive under another load."""

    @cached_property
    def states(self) -> list[Running]:
        """Closest at small loads, where the efficiency climbs steeply."""
        return [self.under(load) for load in (self.working.most_load * np.linspace(1e-3, 1, 200) ** 2).tolist()]

    @property
    def gripping(self) -> list[Running]:
        """The margin has no bound as the load falls; these are the states worth a graph of it."""
        highest = max(_HIGHEST_MARGIN, 1.2 * self.working.margin)
        return [state for state in self.states if state.margin <= highest]

    def graph(
        self,
        name: str,
        x: tuple[Variable, Reading],
        y: Variable,
        curves: Mapping[str, Reading],
        states: Sequence[Running] = (),
    ) -> Graph:
        """`curves` are by label; each has its working point."""
        (variable, along), shown = x, states or self.states
        lines = [Curve([*map(along, shown)], [*map(reading, shown)], label) for label, reading in curves.items()]
        points = [(along(self.working), reading(self.working)) for reading in curves.values()]
        return Graph(name, variable, y, lines, points=points)

    def margins(self, curves: Mapping[str, Reading]) -> Graph:
        return replace(self.graph("margin", BY_LOAD, MARGIN, curves, self.gripping), levels=[(1.0, "")])


BY_LOAD: tuple[Variable, Reading] = (LOAD, lambda state: state.load)
PERCENT_EFFICIENCY: Mapping[str, Reading] = {"": lambda state: 100 * state.efficiency}

"""The sheet of a drive: its data, its drawings, its graphs and its tables."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from sheetgen.base.units import Unit, rpm_of
from sheetgen.documents.desk import LEAST_PAPER, Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Cluster, Panel, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import PI, Quantity, worked
from sheetgen.formula.numbers import headed, number_cells
from sheetgen.topics.drives.graphs import Graph
from sheetgen.topics.drives.steps import Working

Column = tuple[str, str, Iterable[float]]
"""A symbol, its unit and its values."""


def table_of(columns: Iterable[Column]) -> Table:
    return Table([[headed(symbol, unit), *_cells(values)] for symbol, unit, values in columns]).transposed()


def _cells(values: Iterable[float]) -> list[str]:
    """What is only rounding noise beside the rest of its column prints as 0."""
    listed = [float(value) for value in values]
    noise = 1e-9 * max(map(abs, listed))
    return number_cells(value if abs(value) > noise else 0.0 for value in listed)


@dataclass(frozen=True)
class DriveSheet:
    desk: Desk
    topic: str
    work: Working

    def drawing(self, name: str, draw: Callable[[float], Drawing], remark: str = "") -> Panel:
        """A figure to a scale of lengths."""

        def view(scale: float) -> View:
            return View([draw(scale)], f"${self.desk.scale('l', scale, Unit.METRE)}$", remark)

        return Panel(name, self.desk.words(f"{self.topic}.title.{name}"), view, (f"{self.topic}_{name}",))

    def report(
        self,
        *,
        given: Sequence[str],
        wanted: str,
        drawings: Sequence[Panel],
        ladders: Mapping[str, Sequence[float]],
        graphs: Sequence[Graph],
        results: Sequence[str],
        tables: Mapping[str, Table],
        context: Mapping[str, object],
    ) -> Report:
        """`given` and `results` name quantities of the working, if it has them. The first table goes on the sheet."""
        desk, topic, words = self.desk, self.topic, self.desk.words
        data = [self.work[name] for name in given if name in self.work.values]
        conversion = ""
        if "rpm" in desk.variant.root.section(topic):
            omega = next(value for value in data if value.unit == Unit.OMEGA)
            data[data.index(omega)] = turns = Quantity("n_1", rpm_of(omega.value), Unit.RPM, 6)
            conversion = worked(omega, PI * turns / 30)
        summary, (first, listed) = self._results(results), next(iter(tables.items()))
        panels = [graph.panel(desk, topic) for graph in graphs]
        clusters: list[Cluster] = [
            desk.task_panel("task", data, wanted),
            *drawings,
            # Graphs along one axis stay together.
            *([panels] if len({graph.x.name for graph in graphs}) == 1 else panels),
            desk.table_panel(first, words(f"{topic}.title.{first}"), listed, listed.transposed()),
            desk.table_panel("results", words("common.results"), summary),
        ]
        scales = dict(ladders)
        for graph in graphs:
            # Of graphs that share a scale, the longest sets it.
            for name, ladder in graph.ladders(topic).items():
                scales[name] = min(scales.get(name, ladder), ladder, key=lambda rungs: rungs[0])
        sheet = UsualSheet(topic.replace("_", "-"), words(f"{topic}.title.sheet"), clusters, scales, LEAST_PAPER)
        filled = {**self.work.context, **context, "data": data, "conversion": conversion}
        return Report([sheet], Chapter(filled, tables={**tables, "results": summary}))

    def _results(self, names: Sequence[str]) -> Table:
        words, values = self.desk.words, self.work.values

        def meaning(name: str) -> str:
            try:
                return words(f"{self.topic}.result.{name}")
            except KeyError:
                return words(f"drives.result.{name}")

        rows = [[meaning(name), f"${values[name]}$"] for name in names if name in values]
        return Table([[words("drives.table.quantity"), words("drives.table.value")], *rows], left_columns=1)

"""The sheet of a drive: its data, its drawings, its graphs and its tables."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from sheetgen.base.units import Unit, rpm_of
from sheetgen.documents.desk import LEAST_PAPER, Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.lettering import NORMAL, TITLE, column
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Cluster, Column, Either, Panel, Row, Stack, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import PI, Quantity, worked
from sheetgen.formula.numbers import even_cells, headed
from sheetgen.note.data import Datum
from sheetgen.topics.drives.graphs import Graph
from sheetgen.topics.drives.steps import Working

Series = tuple[str, str, Iterable[float]]
"""A symbol, its unit and its values."""


def table_of(columns: Iterable[Series]) -> Table:
    return Table([[headed(symbol, unit), *_cells(values)] for symbol, unit, values in columns]).transposed()


def _cells(values: Iterable[float]) -> list[str]:
    return even_cells(float(value) for value in values)


def task_lines(desk: Desk, given: Sequence[str], wanted: str) -> Panel:
    """«Дано» and «Определить», for data that come in several named lines."""
    heading = desk.words("common.given")
    lines = [
        (f"{heading}:", TITLE),
        (".\n".join(given) + ".", NORMAL),
        (f"{desk.words('common.find')}:", TITLE),
        (wanted, NORMAL),
    ]

    def block(width: float) -> Drawing:
        return column((desk.scribe.paragraph(text, size, width) for text, size in lines), 4.0)

    return Panel("task", "", lambda: View([block(width) for width in (125.0, 160.0, 210.0)]), label=heading)


def shared_ladders(graphs: Iterable[Graph], topic: str, *heights: tuple[float, float]) -> dict[str, Sequence[float]]:
    """Of graphs that share a scale, the longest sets it."""
    scales: dict[str, Sequence[float]] = {}
    for graph in graphs:
        for name, ladder in graph.ladders(topic, *heights).items():
            scales[name] = min(scales.get(name, ladder), ladder, key=lambda rungs: rungs[0])
    return scales


def _over_one_axis(task: Panel, drawings: Sequence[Panel], graphs: Sequence[Panel], tables: Sequence[Panel]) -> Cluster:
    """The drawings on the left; then the motion, one graph under another; then the forces and the tables."""
    motion, forces = Stack(*graphs[:3]), Stack(*graphs[3:])
    left = Column(task, *drawings)
    beside, beneath = Row(left, motion, Column(forces, *tables)), Column(Row(left, motion, forces), Row(*tables))
    return Either(
        *((beside, beneath) if len(graphs) > 4 else (beneath, beside)),
        Row(left, Column(Row(motion, forces), Row(*tables))),
    )


def _in_rows(task: Panel, drawings: Sequence[Panel], graphs: Sequence[Panel], tables: Sequence[Panel]) -> Cluster:
    """The data and the drawing, the graphs in rows of equal length, and the tables last."""

    def grid(count: int, first: int = 0) -> Cluster:
        return Column(*(Row(*graphs[start : start + count]) for start in range(first, len(graphs), count)))

    return Either(
        Row(Column(Row(task, *drawings), grid(3)), Column(*tables)),
        Row(Column(task, *drawings, graphs[0]), grid(2, 1), Column(*tables)),
        Row(Column(task, *drawings), Column(grid(4), Row(*tables))),
        Column(Row(Column(task, *drawings), grid(3)), Row(*tables)),
        Column(Row(task, *drawings, *graphs[:1]), Row(*graphs[1:5]), Row(*graphs[5:], *tables)),
    )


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
        given = [name for name in given if name in self.work.values]
        data = [self.work[name] for name in given]
        conversion = ""
        if "rpm" in desk.variant.root.section(topic):
            omega = next(value for value in data if value.unit == Unit.OMEGA)
            data[data.index(omega)] = turns = Quantity("n_1", rpm_of(omega.value), Unit.RPM, 6)
            conversion = worked(omega, PI * turns / 30)
        summary, (first, listed) = self._results(results), next(iter(tables.items()))
        panels = [graph.panel(desk, topic) for graph in graphs]
        ends = (
            desk.table_panel(first, words(f"{topic}.title.{first}"), listed, listed.transposed()),
            desk.table_panel("results", words("common.results"), summary),
        )
        compose = _over_one_axis if len({graph.x.name for graph in graphs}) == 1 else _in_rows
        parts = [compose(desk.task_panel("task", data, wanted), drawings, panels, ends)]
        scales = {**ladders, **shared_ladders(graphs, topic)}
        sheet = UsualSheet(topic.replace("_", "-"), words(f"{topic}.title.sheet"), parts, scales, LEAST_PAPER)
        filled = {**self.work.context, **context, "data": data, "conversion": conversion}
        rows = [
            Datum(self._meaning("given", "rpm" if value.unit == Unit.RPM else name), value)
            for name, value in zip(given, data, strict=True)
        ]
        return Report([sheet], Chapter(filled, tables={**tables, "results": summary}, data=rows))

    def _meaning(self, table: str, name: str) -> str:
        try:
            return self.desk.words(f"{self.topic}.{table}.{name}")
        except KeyError:
            return self.desk.words(f"drives.{table}.{name}")

    def _results(self, names: Sequence[str]) -> Table:
        words, values = self.desk.words, self.work.values
        rows = [[self._meaning("result", name), f"${values[name]}$"] for name in names if name in values]
        return Table([[words("drives.table.quantity"), words("drives.table.value")], *rows], left_columns=1)

"""The sheet of the law of motion: the mechanism and its model, and gridded graphs in columns."""

from collections.abc import Mapping, Sequence
from functools import partial

from sheetgen.documents.desk import Desk
from sheetgen.drafting.sheet import Cluster, Column, Either, Panel, Row, Stack
from sheetgen.topics.cycle.figures import grids
from sheetgen.topics.cycle.figures.graphs import on_paper
from sheetgen.topics.cycle.figures.model import model_panel
from sheetgen.topics.cycle.figures.positions import length_ladder, positions_plan
from sheetgen.topics.cycle.model import Model


def law_sheet(
    desk: Desk,
    model: Model,
    plots: Sequence[grids.Plot],
    common: grids.Abscissa,
    columns: Sequence[Sequence[str]],
    others: Mapping[str, Sequence[Panel]],
    prefix: str,
) -> tuple[list[Cluster], dict[str, Sequence[float]]]:
    """Its composition and its ladders. `columns` name the plots; `others` has those of the "top" and the "end"."""
    turn, sizes = model.sample.turn, (f"{prefix}_graph_length", f"{prefix}_graph_height")
    draw = partial(positions_plan, desk, turn, "", every=False)
    scheme = Panel("scheme", desk.words("cycle.law.scheme"), draw, (f"{prefix}_scheme",))
    panels, sketch = grids.grid_panels(desk, plots, common, sizes), model_panel(desk, model)
    stacks = [Stack(*(panels[name] for name in names if name in panels)) for names in columns]
    graphs = Row(*stacks, *([Column(*others["end"])] if others["end"] else []))
    beside = Row(Column(scheme, [sketch, *others["top"], *others["end"]]), *stacks)
    composed = Either(Column(Row(scheme, sketch, *others["top"]), graphs), beside)
    ladders = {
        f"{prefix}_scheme": length_ladder(desk, turn, 85, 300),
        sizes[1]: grids.HEIGHTS,
        sizes[0]: grids.LENGTHS,
    }
    in_order = [scheme, sketch, *others["top"], *panels.values(), *others["end"]]
    return on_paper(desk, composed, in_order), dict(ladders)

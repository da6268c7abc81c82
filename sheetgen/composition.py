"""A sheet built round its main figures: they are enlarged first, and the lesser ones go wherever room is left."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from sheetgen.desk import Composed, Desk
from sheetgen.drafting.lettering import NORMAL, SMALL
from sheetgen.drafting.ordering import OrderSearch
from sheetgen.drafting.sheet import Cluster, Ladders, Panel, Scales
from sheetgen.drafting.tables import Table


@dataclass(frozen=True)
class Loose:
    """A lesser figure, free to leave its place in the order. Only a table may go ahead of the first figure."""

    cluster: Cluster
    larger: Panel | None = None
    """Takes its place if there is room once every scale is settled."""


def loose_table(desk: Desk, name: str, title: str, *forms: Table) -> Loose:
    small, large = (desk.table_panel(name, title, *forms, size=size) for size in (SMALL, NORMAL))
    return Loose(small, replace(large, name=f"{name}_large"))


def compose_around(
    desk: Desk, name: str, title: str, parts: Sequence[Cluster | Loose], ladders: Ladders, *first: Scales
) -> Composed:
    """As `Desk.compose`, with the first part kept first.

    Each of `first` in turn names scales to be raised ahead of the rest, and how far.
    What no order brings on to one sheet is spread over as few as will do.
    """
    clusters = [_remembering(part.cluster if isinstance(part, Loose) else part) for part in parts]
    larger = {i: _remembering(p.larger) for i, p in enumerate(parts) if isinstance(p, Loose) and p.larger}
    rungs = desk.with_own_scales(ladders)
    earliest = {i: 1 if part.larger else 2 for i, part in enumerate(parts) if isinstance(part, Loose)}
    search = OrderSearch(desk.room(), len(parts), earliest, rungs)
    if not search.accepts(clusters, search.scales):
        return desk.compose(name, title, search.on_fewest_sheets(clusters), ladders)
    for tops in first:
        search.enlarge(clusters, tops)
    search.enlarge(clusters, {key: ladder[-1] for key, ladder in rungs.items()})
    # All the tables or none, so that they match.
    if larger and search.accepts(lettered := [larger.get(i, each) for i, each in enumerate(clusters)], search.scales):
        for index in larger:
            small, large = clusters[index], lettered[index]
            assert isinstance(small, Panel) and isinstance(large, Panel)
            clusters[index] = replace(large, name=small.name)
    # A layout starts from the first rung; the others stay within its reach in case lettering finds no place.
    settled = {key: tuple(dict.fromkeys((search.scales[key], *ladder))) for key, ladder in ladders.items()}
    return desk.compose(name, title, [clusters[index] for index in search.orders[0]], settled)


def _remembering(cluster: Cluster) -> Cluster:
    """So that the search and the layout do not each draw it."""
    if isinstance(cluster, Panel):
        return replace(cluster, draw=cache(cluster.draw))
    return [_remembering(member) for member in cluster]

"""The order of panels that leaves the main figures most room, when some of the panels are free to move."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from sheetgen.drafting.room import Room
from sheetgen.drafting.sheet import Cluster, Ladders, Scales

_MOST_ORDERS = 400
_MOST_PAGINATIONS = 40

Order = tuple[int, ...]


class OrderSearch:
    """`orders` are those not yet ruled out, the best first. `earliest` has the first place open to each loose part."""

    def __init__(self, room: Room, count: int, earliest: Mapping[int, int], ladders: Ladders) -> None:
        self._room, self._ladders = room, ladders
        self.scales = {key: ladder[0] for key, ladder in ladders.items()}
        self.orders = list(islice(_orders(count, earliest), _MOST_ORDERS))
        self._stuck: set[str] = set()

    def accepts(self, clusters: Sequence[Cluster], scales: Scales) -> bool:
        """Adopts `scales` if some order fits. Figures only grow, so the orders that failed before it are dropped."""
        for rank, order in enumerate(self.orders):
            if self._room.fits([clusters[index] for index in order], scales):
                self.orders, self.scales = self.orders[rank:], dict(scales)
                return True
        return False

    def on_fewest_sheets(self, clusters: Sequence[Cluster]) -> list[Cluster]:
        """Of orders that take as many sheets, the one whose emptiest sheet is the fullest."""

        def cost(ordered: list[Cluster]) -> tuple[int, float]:
            paginated = self._room.paginated(ordered, self._ladders)
            return len(paginated.pages), -min(self._room.extent(page, paginated.scales) for page in paginated.pages)

        return min(([clusters[index] for index in order] for order in self.orders[:_MOST_PAGINATIONS]), key=cost)

    def enlarge(self, clusters: Sequence[Cluster], tops: Scales) -> None:
        """A rung at a time, for the scale that is farthest below its top."""
        ladders, growing = self._ladders, [key for key in tops if key not in self._stuck]
        while growing:
            key = max(growing, key=lambda key: min(tops[key], ladders[key][-1]) / self.scales[key])
            larger = next((value for value in ladders[key] if self.scales[key] < value <= tops[key]), None)
            if not larger:
                growing.remove(key)
            elif not self.accepts(clusters, self.scales | {key: larger}):
                growing.remove(key)
                self._stuck.add(key)


def _orders(count: int, earliest: Mapping[int, int]) -> Iterator[Order]:
    """The reading order, then those that move one loose part, the shortest moves first, then two, and so on."""
    latest = [tuple(range(count))]
    seen = set(latest)
    while latest:
        yield from latest
        moved = {other for order in latest for other in _moves(order, earliest)} - seen
        seen |= moved
        latest = sorted(moved, key=lambda order: (sum(abs(place - part) for place, part in enumerate(order)), order))


def _moves(order: Order, earliest: Mapping[int, int]) -> Iterator[Order]:
    """A loose part may go anywhere after the part that comes before its `earliest` place in the reading order."""
    for place, part in enumerate(order):
        if part in earliest:
            rest = order[:place] + order[place + 1 :]
            first = rest.index(min(earliest[part], part) - 1) + 1
            yield from ((*rest[:gap], part, *rest[gap:]) for gap in range(first, len(order)))

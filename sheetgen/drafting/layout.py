"""From panels to full sheets: the scales are raised for as long as everything still fits."""

from collections.abc import Sequence

from sheetgen.drafting.inspector import Fault, figure_faults
from sheetgen.drafting.room import Room
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Cluster, Ladders, Lesser, Roomy, Scales, Sheet, panels_of


class Layout:
    """Lays out each run of clusters in its room, in order, all at the same scales. The rooms share an easel.

    What does not fit at the least scales goes on to further sheets.
    """

    def __init__(self, runs: Sequence[tuple[Room, Sequence[Cluster]]], ladders: Ladders) -> None:
        self._easel = runs[0][0].easel
        self.panels = {panel.name: panel for _, clusters in runs for panel in panels_of(clusters)}
        self._runs = runs
        self._inspected: dict[tuple[str, tuple[float, ...]], set[Fault]] = {}
        self._search(ladders)
        self._avoid_faults(ladders)
        self._untie_knots(ladders)

    def _search(self, ladders: Ladders) -> None:
        roomy = {key: ladder for key, ladder in ladders.items() if isinstance(ladder, Roomy | Lesser)}
        first = {key: ladder[:-1] if isinstance(ladder, Roomy) else ladder[:1] for key, ladder in roomy.items()}
        # A search that rested on foreseen sizes is made again once the figures it chose have been drawn.
        while True:
            self._paginations = [room.paginated(clusters, ladders) for room, clusters in self._runs]
            self.scales = {key: min(each.scales[key] for each in self._paginations) for key in ladders}
            self._enlarge({**ladders, **first})
            self._enlarge(roomy)
            if not self._easel.draw(self.panels.values(), self.scales):
                break

    @property
    def sheet_count(self) -> int:
        return sum(len(pagination.pages) for pagination in self._paginations)

    def sheets(self, run: int) -> list[Sheet]:
        room, pages = self._paginations[run].room, self._paginations[run].pages
        return [Sheet(room.size, tuple(room.placed(page, self.scales))) for page in pages]

    def illustration(self, name: str, width: float, height: float) -> Drawing:
        return self._easel.illustration(self.panels[name], self.scales, width, height)

    def _fits(self, scales: Scales) -> bool:
        return all(pagination.fits(scales) for pagination in self._paginations)

    def _enlarge(self, ladders: Ladders) -> None:
        """A rung at a time, always for the scale that is farthest below its top; earlier scales count as farther."""
        urgency = {name: 1 + 0.7 * 0.6**rank for rank, name in enumerate(ladders)}
        growing = list(ladders)
        while growing:
            name = max(growing, key=lambda name: urgency[name] * ladders[name][-1] / self.scales[name])
            larger = next((value for value in ladders[name] if value > self.scales[name]), None)
            if larger and self._fits(self.scales | {name: larger}):
                self.scales[name] = larger
            else:
                growing.remove(name)

    def _avoid_faults(self, ladders: Ladders) -> None:
        """Where lettering found no clear place at the chosen scale, the nearest scale at which it does is taken."""
        for name, ladder in ladders.items():
            if self._faults(name, self.scales):
                current = self.scales[name]
                for value in sorted(ladder, key=lambda value: (value < current, abs(value - current)))[:4]:
                    trial = self.scales | {name: value}
                    self._easel.draw(self.panels.values(), trial)
                    if self._fits(trial) and not self._faults(name, trial):
                        self.scales = trial
                        break

    def _untie_knots(self, ladders: Ladders) -> None:
        """A plan that cannot be read gets its next scale at the cost of the other figures, but not of a sheet."""
        for name in ladders:
            larger = [value for value in ladders[name] if value > self.scales[name]]
            if not larger or Fault.KNOT not in self._faults(name, self.scales):
                continue
            before, count, raised = (self._paginations, self.scales), self.sheet_count, {**ladders, name: larger}
            self._search(raised)
            self._avoid_faults(raised)
            if self.sheet_count > count or self._faults(name, self.scales):
                self._paginations, self.scales = before
            else:
                ladders = raised

    def _faults(self, name: str, scales: Scales) -> set[Fault]:
        """Of the figures drawn at the scale `name`."""
        found: set[Fault] = set()
        for panel in (panel for panel in self.panels.values() if name in panel.scales):
            if (key := (panel.name, panel.values(scales))) not in self._inspected:
                shapes = self._easel.view(panel, key[1]).forms[0].shapes
                self._inspected[key] = {finding.fault for finding in figure_faults(name, shapes)}
            found |= self._inspected[key]
        return found

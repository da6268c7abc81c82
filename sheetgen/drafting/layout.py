"""From panels to full sheets: the scales are raised for as long as everything still fits."""

from collections.abc import Sequence

from sheetgen.drafting.inspector import figure_faults
from sheetgen.drafting.room import MOST_REDUCTIONS, Room
from sheetgen.drafting.scales import next_lower
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Cluster, Ladders, Roomy, Scales, Sheet, panels_of


class Layout:
    """Lays out `clusters` in order. What does not fit at the least scales goes on to further sheets."""

    def __init__(self, room: Room, clusters: Sequence[Cluster], ladders: Ladders) -> None:
        self._easel = room.easel
        self._panels = {panel.name: panel for panel in panels_of(clusters)}
        roomy = {key: ladder for key, ladder in ladders.items() if isinstance(ladder, Roomy)}
        # A search that rested on foreseen sizes is made again once the figures it chose have been drawn.
        while True:
            self._pagination = room.paginated(clusters, ladders)
            self.scales = dict(self._pagination.scales)
            self._enlarge({**ladders, **{key: ladder[:-1] for key, ladder in roomy.items()}})
            self._enlarge(roomy)
            if not self._easel.draw(self._panels.values(), self.scales):
                break
        self._avoid_faults(ladders)

    def sheets(self, name: str, title: str) -> list[Sheet]:
        room, pages = self._pagination.room, self._pagination.pages
        names = [name, *(f"{name}-{number}" for number in range(2, len(pages) + 1))]
        return [
            Sheet(own, title, room.size, tuple(room.placed(page, self.scales)))
            for own, page in zip(names, pages, strict=True)
        ]

    def illustration(self, name: str, width: float, height: float, least_factor: float = 0.55) -> Drawing:
        """A panel for the note: redrawn at a smaller scale where plain reduction would make it illegible."""
        panel = self._panels[name]
        values = panel.values(self.scales)
        best: tuple[float, Drawing] | None = None
        for _ in range(MOST_REDUCTIONS):
            for form in self._easel.view(panel, values).forms:
                factor = min(width / max(form.bounds.width, 1), height / max(form.bounds.height, 1))
                if best is None or factor > 1.05 * best[0]:
                    best = (factor, form)
            assert best is not None
            if best[0] >= least_factor or not values:
                break
            values = tuple(map(next_lower, values))
        assert best is not None
        return best[1]

    def _enlarge(self, ladders: Ladders) -> None:
        """A rung at a time, always for the scale that is farthest below its top; earlier scales count as farther."""
        urgency = {name: 1 + 0.7 * 0.6**rank for rank, name in enumerate(ladders)}
        growing = list(ladders)
        while growing:
            name = max(growing, key=lambda name: urgency[name] * ladders[name][-1] / self.scales[name])
            larger = next((value for value in ladders[name] if value > self.scales[name]), None)
            if larger and self._pagination.fits(self.scales | {name: larger}):
                self.scales[name] = larger
            else:
                growing.remove(name)

    def _avoid_faults(self, ladders: Ladders) -> None:
        """Where lettering found no clear place at the chosen scale, the nearest scale at which it does is taken."""

        def clean(name: str, scales: Scales) -> bool:
            panels = [panel for panel in self._panels.values() if name in panel.scales]
            views = (self._easel.view(panel, panel.values(scales)) for panel in panels)
            return not any(any(figure_faults(name, view.forms[0].shapes)) for view in views)

        for name, ladder in ladders.items():
            if not clean(name, self.scales):
                current = self.scales[name]
                for value in sorted(ladder, key=lambda value: (value < current, abs(value - current)))[:4]:
                    trial = self.scales | {name: value}
                    self._easel.draw(self._panels.values(), trial)
                    if self._pagination.fits(trial) and clean(name, trial):
                        self.scales = trial
                        break

"""What a topic is given to draw with, and what it hands back."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

from sheetgen.drafting.easel import Easel
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.frame import PAPER
from sheetgen.drafting.layout import Layout
from sheetgen.drafting.lettering import NORMAL, TITLE, Scribe, column
from sheetgen.drafting.room import Room
from sheetgen.drafting.scales import Scale
from sheetgen.drafting.shapes import Drawing, Page
from sheetgen.drafting.sheet import Cluster, Fixed, Ladders, Panel, Sheet, View, panels_of
from sheetgen.drafting.tables import Table, draw_table
from sheetgen.errors import InputError
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.symbols import given_symbol
from sheetgen.note.strips import FIGURE_HEIGHT, WIDTH
from sheetgen.variant.model import Variant
from sheetgen.words import Words

GIVEN_DIGITS = 6
Context = dict[str, object]
"""What a template is filled from."""
Illustrations = Mapping[str, Callable[[], Drawing]]


@dataclass(frozen=True)
class Report:
    sheets: Sequence[Sheet]
    context: Mapping[str, object]
    """For templates/<language>/<topic>.j2."""
    figures: Illustrations = field(default_factory=dict)
    tables: Mapping[str, Table] = field(default_factory=dict)
    files: Mapping[str, Page | bytes] = field(default_factory=dict)
    """Further files by name: a page is written as DXF with no frame."""
    states_warnings: bool = False
    """Whether its own text has the solution's warnings, so that the note's closing remarks need not."""


@dataclass(frozen=True)
class Composed:
    sheets: list[Sheet]
    scales: Mapping[str, float]
    figures: Illustrations
    """Every panel by name, for the note."""


@dataclass(frozen=True)
class Desk:
    variant: Variant
    scribe: Scribe
    scale_names: set[str] = field(default_factory=set)
    """Every scale laid out so far: the names that `[style.scales]` may use."""

    @property
    def words(self) -> Words:
        return self.scribe.words

    @property
    def classic(self) -> bool:
        return self.variant.style.notation == "classic"

    @property
    def given(self) -> list[Quantity]:
        """The named values of `[given]`, with every digit the user wrote."""
        given = self.variant.given
        return [Quantity(given_symbol(n), value, given.unit_of(n), GIVEN_DIGITS) for n, value in given.values.items()]

    def figure(self) -> Figure:
        return Figure(self.scribe)

    def scale(self, index: str, factor: float, unit: str) -> Scale:
        return Scale(index, factor, unit, reciprocal=self.classic)

    def scale_caption(self, *scales: tuple[str, float, str]) -> str:
        """For under a figure's title. Each of `scales` is the arguments of `scale`."""
        return "; ".join(f"${self.scale(*scale)}$" for scale in scales)

    def text_panel(self, name: str, title: str, text: str, widths: Sequence[float], size: float = NORMAL) -> Panel:
        """Text that the layout may wrap to any of `widths`."""
        return Panel(name, title, lambda: View([self.scribe.paragraph(text, size, width) for width in widths]))

    def task_panel(self, name: str, given: Sequence[Quantity | str], wanted: str) -> Panel:
        """«Дано» and «Определить»."""
        listing = "; ".join(f"${quantity}$" for quantity in given) + "."
        lines = [(f"{self.words('common.given')}:", TITLE), (listing, NORMAL)]
        lines += [(f"{self.words('common.find')}:", TITLE), (wanted, NORMAL)]

        def block(width: float) -> Drawing:
            return column((self.scribe.paragraph(text, size, width) for text, size in lines), 4.0)

        return Panel(name, "", lambda: View([block(width) for width in (125.0, 160.0, 210.0, 290.0)]))

    def table_panel(self, name: str, title: str, *forms: Table, size: float = 3.5) -> Panel:
        """A table, in whichever of `forms` suits the layout."""
        return Panel(name, title, lambda: View([draw_table(form, self.scribe, size) for form in forms]))

    def with_own_scales(self, ladders: Ladders) -> dict[str, Sequence[float]]:
        """The ladders, with each scale that the user has set fixed at that value."""
        own = {key: 1 / value if self.classic else value for key, value in self.variant.style.scales.items()}
        return {key: Fixed((own[key],)) if key in own else ladder for key, ladder in ladders.items()}

    def room(self, paper: str = "A1") -> Room:
        """On `paper`, or on the user's if that is smaller."""
        return Room(Easel(self.scribe), PAPER[max(paper, self.variant.style.paper)])

    def compose(
        self,
        name: str,
        title: str,
        clusters: Sequence[Cluster],
        ladders: Ladders,
        paper: str = "A1",
    ) -> Composed:
        """Lay out the sheet `name` (see `Layout`). Scale names are what users write in `[style.scales]`."""
        self.scale_names.update(ladders)
        rungs = self.with_own_scales(ladders)
        layout = Layout(self.room(paper), clusters, rungs)
        figures = {p.name: partial(layout.illustration, p.name, WIDTH, FIGURE_HEIGHT) for p in panels_of(clusters)}
        return Composed(layout.sheets(name, title), layout.scales, figures)

    def compose_on_least(self, name: str, title: str, clusters: Sequence[Cluster], ladders: Ladders) -> Composed:
        """On the smallest paper that takes everything on one sheet with no scale below the foot of its ladder."""
        free = ladders.keys() - self.variant.style.scales.keys()
        for paper in ("A3", "A2"):
            # A figure at a scale of the user's own may be too large for this paper, and still fit the next.
            with suppress(InputError):
                composed = self.compose(name, title, clusters, ladders, paper)
                if len(composed.sheets) == 1 and all(composed.scales[key] >= ladders[key][0] for key in free):
                    return composed
        return self.compose(name, title, clusters, ladders)

"""What a topic is given to draw with, and what it hands back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from sheetgen.base.units import Unit
from sheetgen.base.words import Words
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL, SMALL, TITLE, Scribe, column
from sheetgen.drafting.scales import Scale, fine_scales
from sheetgen.drafting.shapes import Drawing, Page
from sheetgen.drafting.sheet import Cluster, Ladders, Panel, Scales, View
from sheetgen.drafting.tables import Table, draw_table
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.symbols import given_symbol
from sheetgen.note.data import Datum
from sheetgen.variant.model import Variant

GIVEN_DIGITS = 6
Context = dict[str, object]
"""What a template is filled from."""
Illustrations = Mapping[str, Callable[[], Drawing]]


@dataclass(frozen=True)
class Loose:
    """A lesser figure, free to leave its place in the order. Only a table may go ahead of the first figure."""

    cluster: Cluster
    larger: Panel | None = None
    """Takes its place if there is room once every scale is settled."""


@dataclass(frozen=True)
class UsualSheet:
    """Figures, and the sheet that they share unless a set or the user plans otherwise."""

    name: str
    title: str
    parts: Sequence[Cluster | Loose]
    """In reading order. A composed sheet has one part: a `Column`, a `Row` or an `Either` of them."""
    ladders: Ladders
    """By the names that users write in `[style.scales]`, which no two topics share."""
    papers: Sequence[str] = ("A1",)
    """The first is taken that holds everything with no scale below the foot of its ladder; or else the last."""
    first: Sequence[Scales] = ()
    """Each in turn names scales to be raised ahead of the rest, and how far; loose parts move to make room."""
    spare: bool = False
    """Its figures are drawn only where a sheet names them."""


LEAST_PAPER = ("A3", "A2", "A1")


@dataclass(frozen=True)
class Chapter:
    context: Mapping[str, object]
    """For templates/<language>/<topic>.j2."""
    figures: Illustrations = field(default_factory=dict)
    """For the note alone. It may also show any figure of the topic's sheets; of two with one name, these win."""
    tables: Mapping[str, Table] = field(default_factory=dict)
    states_warnings: bool = False
    """Whether its own text has the solution's warnings, so that the note's closing remarks need not."""
    data: Sequence[Datum] | None = None
    """Its rows of the table of data. If None, they are made from the numbers in its section of the file."""


@dataclass(frozen=True)
class Report:
    sheets: Sequence[UsualSheet]
    chapter: Callable[[Scales], Chapter] | Chapter
    """A function if it states the scales, which are settled only when the sheets are laid out."""
    files: Mapping[str, Page | bytes] = field(default_factory=dict)
    """Further files by name: a page is written as DXF with no frame."""


@dataclass(frozen=True)
class Desk:
    variant: Variant
    scribe: Scribe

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
        named = [Quantity(given_symbol(n), value, given.unit_of(n), GIVEN_DIGITS) for n, value in given.values.items()]
        # A speed in revolutions is an n, whatever the user has called it.
        return [replace(q, symbol=q.symbol.replace("ω", "n")) if q.unit == Unit.RPM else q for q in named]

    def figure(self) -> Figure:
        return Figure(self.scribe)

    def scale(self, index: str, factor: float, unit: str) -> Scale:
        return Scale(index, factor, unit, reciprocal=self.classic)

    def ladder(self, extent: float, least: float, most: float) -> tuple[float, ...]:
        """Rising scales, round in the user's notation, that draw `extent` from `least` to `most` mm long."""
        return fine_scales(extent, least, most, reciprocal=self.classic)

    def scale_caption(self, *scales: tuple[str, float, str]) -> str:
        """For under a figure's title. Each of `scales` is the arguments of `scale`."""
        return "; ".join(f"${self.scale(*scale)}$" for scale in scales)

    def text_panel(self, name: str, title: str, text: str, widths: Sequence[float], size: float = NORMAL) -> Panel:
        """Text that the layout may wrap to any of `widths`."""
        return Panel(name, title, lambda: View([self.scribe.paragraph(text, size, width) for width in widths]))

    def task_panel(self, name: str, given: Sequence[Quantity | str], wanted: str, found: str = "") -> Panel:
        """«Дано» and «Определить». `found` is a line for what comes from another calculation."""
        listing = "; ".join(f"${quantity}$" for quantity in given) + "." + (f"\n{found}" if found else "")
        lines = [(f"{self.words('common.given')}:", TITLE), (listing, NORMAL)]
        lines += [(f"{self.words('common.find')}:", TITLE), (wanted, NORMAL)]

        def block(width: float) -> Drawing:
            return column((self.scribe.paragraph(text, size, width) for text, size in lines), 4.0)

        return Panel(
            name,
            "",
            lambda: View([block(width) for width in (125.0, 160.0, 210.0, 290.0)]),
            label=self.words("common.given"),
        )

    def table_panel(self, name: str, title: str, *forms: Table, size: float = 3.5) -> Panel:
        """A table, in whichever of `forms` suits the layout."""
        return Panel(name, title, lambda: View([draw_table(form, self.scribe, size) for form in forms]))

    def loose_table(self, name: str, title: str, *forms: Table) -> Loose:
        small, large = (self.table_panel(name, title, *forms, size=size) for size in (SMALL, NORMAL))
        return Loose(small, large)

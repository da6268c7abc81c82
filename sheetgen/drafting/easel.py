"""Drawing panels and measuring them with their titles. Nothing is drawn twice."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from sheetgen.base.geometry import Rectangle
from sheetgen.drafting.lettering import NORMAL, SMALL, TITLE, Align, Scribe, column
from sheetgen.drafting.scales import MOST_REDUCTIONS, next_lower
from sheetgen.drafting.shapes import Drawing, Shape
from sheetgen.drafting.sheet import Panel, Scales, View

Size = tuple[float, float]

_TITLE_GAP = 4.0
_ASIDE_GAP = 6.0
_FULL_SIZE = 0.7
"""The note shows no figure larger."""
_MOST_DROP = 22.0
_LEAST_TITLE_WIDTH = 110.0
_WORD = re.compile(r"[^\W\d_]{8,}")
_USUAL_SURROUND = 45 + 65j
"""What lettering, arrows and the title add to a figure's span, until one drawing of it tells better."""
_LEAST_SURROUND = 25.0
_LEAST_GROWTH = 0.85
_DOUBT = 6.0
"""A foreseen size is taken this much smaller, so that a scale which only just fits is tried."""


@dataclass(frozen=True)
class _Titled:
    heading: Drawing
    form: Drawing
    remark: Sequence[Drawing]

    @cached_property
    def size(self) -> Size:
        parts = [part.bounds for part in (self.heading, self.form, *self.remark) if part.shapes]
        height = sum(part.height + _TITLE_GAP for part in parts) - _TITLE_GAP
        return max((part.width for part in parts), default=0.0), max(height, 0.0)

    def drawing(self, drop: float = 0.0) -> Drawing:
        """With the figure `drop` lower than it need be under its title."""
        body = column([self.form, *self.remark], _TITLE_GAP, Align.CENTRE)
        return column([self.heading, body], _TITLE_GAP + drop, Align.CENTRE)


class Easel:
    def __init__(self, scribe: Scribe) -> None:
        self._scribe = scribe
        self._views: dict[tuple[str, tuple[float, ...]], View] = {}
        self._titled: dict[str, dict[tuple[float, ...], list[_Titled]]] = {}
        self._asides: dict[str, Sequence[Drawing]] = {}
        self._sizes: dict[tuple[str, bool, tuple[float, ...]], tuple[Size, ...]] = {}

    def view(self, panel: Panel, values: tuple[float, ...]) -> View:
        if (panel.name, values) not in self._views:
            self._views[panel.name, values] = panel.draw(*values)
        return self._views[panel.name, values]

    def sizes(self, panel: Panel, scales: Scales) -> tuple[Size, ...]:
        """Of each way to set the panel with its aside. Those of a panel with a span are foreseen until it is drawn."""
        key = panel.name, panel.aside is None, (values := panel.values(scales))
        if key in self._sizes:
            return self._sizes[key]
        if panel.span is not None and values not in self._titled.get(panel.name, ()):
            return self._with_asides(panel, self._foreseen(panel, panel.span, *values))
        self._sizes[key] = self._with_asides(panel, [form.size for form in self._forms(panel, values)])
        return self._sizes[key]

    def draw(self, panels: Iterable[Panel], scales: Scales) -> bool:
        """Puts true sizes in place of the foreseen ones, and says whether there were any."""
        waiting = [panel for panel in panels if panel.values(scales) not in self._titled.get(panel.name, ())]
        for panel in waiting:
            self._forms(panel, panel.values(scales))
        return bool(waiting)

    def placed(
        self, panel: Panel, scales: Scales, choice: int, cell: Rectangle, reverse: bool = False, level: bool = False
    ) -> Iterator[tuple[str, tuple[Shape, ...]]]:
        """The figure and its aside in the middle of `cell`, set in the way that has the size number `choice`.

        With `reverse`, the aside comes first. With `level`, the title is at the top of the cell.
        """
        titled, (aside, abreast) = list(product(self._forms(panel, panel.values(scales)), self._ways(panel)))[choice]
        width, height = self.sizes(panel, scales)[choice]
        # Spare room goes partly between a figure and its aside, but less than goes around the two.
        spare = min((cell.width - width if abreast else cell.height - height) / 4, 15.0) if aside else 0.0
        drop = min((cell.height - height) / 3, _MOST_DROP) if level and panel.scales and titled.heading.shapes else 0.0
        height += drop + (0.0 if abreast else spare)
        centre = complex(cell.centre.real, cell.top - height / 2) if level else cell.centre
        reach = (width + spare if abreast else height) / 2
        for name, drawing, side in ((panel.name, titled.drawing(drop), -1), (f"{panel.name}_aside", aside, 1)):
            if drawing:
                half = complex(drawing.bounds.width, drawing.bounds.height) / 2
                along = -side if reverse else side
                shift = along * (reach - half.real) if abreast else -1j * along * (reach - half.imag)
                if level and abreast and side < 0:
                    shift += 1j * (height / 2 - half.imag)
                yield name, drawing.placed(centre + shift - half.conjugate())

    def about_axis(self, panel: Panel, scales: Scales) -> tuple[int, Size, float]:
        """Of its first form over its aside: the size number, the size, and the drawing's own x in the middle."""
        form, choice = self._forms(panel, panel.values(scales))[0].form, int(panel.aside is not None)
        return choice, self.sizes(panel, scales)[choice], form.bounds.centre.real

    def around(self, panel: Panel, scales: Scales, centre: complex) -> Iterator[tuple[int, Rectangle, bool]]:
        """The ways to call `placed` that put the middle of the figure itself at `centre`."""
        ways = product(self._forms(panel, panel.values(scales)), self._ways(panel))
        for choice, (titled, (aside, abreast)) in enumerate(ways):
            half, own = complex(*self.sizes(panel, scales)[choice]) / 2, complex(*titled.size) / 2
            shift = (half - own).real if abreast else -1j * (half - own).imag
            for reverse in (False, True) if aside else (False,):
                middle = centre - shift if reverse else centre + shift
                yield choice, Rectangle.around([middle - half, middle + half]), reverse

    def illustration(
        self, panel: Panel, scales: Scales, width: float, height: float, least_factor: float = 0.55
    ) -> Drawing:
        """A panel for the note: redrawn at a smaller scale where plain reduction would make it illegible."""
        values = panel.values(scales)
        best: tuple[float, Drawing] | None = None
        for _ in range(MOST_REDUCTIONS):
            for form in self.view(panel, values).forms:
                factor = min(width / max(form.bounds.width, 1), height / max(form.bounds.height, 1))
                # Of forms that all fit at full size, the lowest takes least of the page.
                factor = min(factor, _FULL_SIZE)
                lower = best is not None and factor == best[0] and form.bounds.height < best[1].bounds.height
                if best is None or factor > 1.05 * best[0] or lower:
                    best = (factor, form)
            assert best is not None
            if best[0] >= least_factor or not values:
                break
            values = tuple(map(next_lower, values))
        assert best is not None
        return best[1]

    def _forms(self, panel: Panel, values: tuple[float, ...]) -> list[_Titled]:
        drawn = self._titled.setdefault(panel.name, {})
        if values not in drawn:
            view = self.view(panel, values)
            drawn[values] = [self._with_title(panel.title, view, form) for form in view.forms]
        return drawn[values]

    def _with_title(self, title: str, view: View, form: Drawing) -> _Titled:
        words = (self._scribe.box(word, TITLE).width + 1 for word in _WORD.findall(title))
        width = max(form.bounds.width, _LEAST_TITLE_WIDTH, *words)
        above = [(title, TITLE), (view.caption, NORMAL)]
        heading = [self._scribe.paragraph(text, size, width, Align.CENTRE) for text, size in above if text]
        remark = [self._scribe.paragraph(view.remark, SMALL, width, Align.CENTRE)] if view.remark else []
        return _Titled(column(heading, 2.5, Align.CENTRE), form, remark)

    def _foreseen(self, panel: Panel, span: complex, scale: float) -> list[Size]:
        if not (drawn := self._titled.get(panel.name)):
            size = span * scale + _USUAL_SURROUND
            return [(size.real, size.imag)]
        (known,), forms = min(drawn.items(), key=lambda item: max(item[0][0] / scale, scale / item[0][0]))

        def side(length: float, rate: float) -> float:
            # The hopeful rate. Going up, labels find room within the figure; going down, more than the span may shrink.
            rate = _LEAST_GROWTH * rate if scale > known else max(rate, (length - _LEAST_SURROUND) / known)
            return length + rate * (scale - known) - _DOUBT

        sizes = []
        for titled in forms:
            (width, height), own = titled.size, titled.form.bounds
            least = width if width > own.width and scale < known else 0.0
            sizes.append((max(side(own.width, span.real), least), height - own.height + side(own.height, span.imag)))
        return sizes

    def _ways(self, panel: Panel) -> list[tuple[Drawing | None, bool]]:
        """Each form of the aside, and whether it stands abreast of the figure."""
        if panel.aside is None:
            return [(None, False)]
        if panel.name not in self._asides:
            self._asides[panel.name] = self.view(Panel(f"{panel.name}_aside", "", panel.aside), ()).forms
        return list(product(self._asides[panel.name], (True, False)))

    def _with_asides(self, panel: Panel, sizes: Sequence[Size]) -> tuple[Size, ...]:
        return tuple(_together(size, *way) for size, way in product(sizes, self._ways(panel)))


def _together(size: Size, aside: Drawing | None, abreast: bool) -> Size:
    if aside is None:
        return size
    widths, heights = (size[0], aside.bounds.width), (size[1], aside.bounds.height)
    return (sum(widths) + _ASIDE_GAP, max(heights)) if abreast else (max(widths), sum(heights) + _ASIDE_GAP)

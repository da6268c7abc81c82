"""The cyclogram: for each mechanism, its displacement against the crank's turn, over a strip that names the phases."""

from collections.abc import Callable, Sequence

import numpy as np

from sheetgen.base.geometry import Rectangle
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.charts import simplified
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import SMALL, Align
from sheetgen.drafting.shapes import Drawing, Pen, Polyline
from sheetgen.formula.numbers import headed, number
from sheetgen.topics.cam.laws import Reals
from sheetgen.topics.machine.timing import Stretch, Timing

_WIDTH, _HEADING, _GRAPH, _STRIP, _SCALE = 180.0, 34.0, 22.0, 13.0, 9.0
_INSET = 2.5


def cyclogram(desk: Desk, timing: Timing) -> Drawing:
    figure, across = desk.figure(), _WIDTH / timing.span
    rows: list[tuple[str, Sequence[Stretch], Callable[[Reals], Reals]]]
    rows = [(desk.words("machine.block.crank"), timing.strokes, timing.output)]
    for index, follower in enumerate(timing.followers, 1):
        name = desk.words("machine.block.cam") + f" {index}" * (len(timing.followers) > 1)
        rows.append((name, follower.phases(timing.span), follower.lift))
    for index, (name, stretches, share) in enumerate(rows):
        top = -index * (_GRAPH + _STRIP)
        _write(figure, name, Rectangle(-_HEADING, top - _GRAPH - _STRIP, 0, top))
        _row(figure, stretches, share, top, timing.span)
    foot = -len(rows) * (_GRAPH + _STRIP)
    _write(figure, headed("φ_1", Unit.DEGREE), Rectangle(-_HEADING, foot - _SCALE, 0, foot))
    for angle in np.linspace(0, timing.span, 13).tolist():
        at = complex(angle * across, foot)
        align = Align.LEFT if not angle else Align.RIGHT if angle == timing.span else Align.CENTRE
        figure.line(at, at - 1.5j)
        figure.add(figure.scribe.write(f"${number(angle)}$", at + 1 - 2 * align.value - 6.5j, SMALL, align))
    figure.line(0j, 1j * (foot - _SCALE), Pen.MAIN)
    figure.add(Polyline(Rectangle(-_HEADING, foot - _SCALE, _WIDTH, 0).corners, Pen.MAIN, closed=True))
    return figure.finish()


def _row(
    figure: Figure,
    stretches: Sequence[Stretch],
    share: Callable[[Reals], Reals],
    top: float,
    span: float,
) -> None:
    across = _WIDTH / span
    angles, base, foot = np.linspace(0, span, 361), top - _GRAPH, top - _GRAPH - _STRIP
    points = angles * across + 1j * (base + _INSET + (_GRAPH - 2 * _INSET) * share(angles))
    figure.add(Polyline(simplified(points.tolist()), Pen.MAIN))
    figure.line(1j * base, complex(_WIDTH, base))
    figure.line(complex(-_HEADING, foot), complex(_WIDTH, foot), Pen.MAIN)
    for stretch in stretches:
        left, right = stretch.start * across, stretch.end * across
        if left:
            figure.line(complex(left, top), complex(left, foot))
        name, angle = figure.scribe.words(f"machine.phase.{stretch.name}"), f"${number(stretch.angle)}°$"
        # A phase too narrow for its name keeps its angle, and the curve above shows what it is.
        for text in (f"{name}\n{angle}", angle):
            if figure.scribe.paragraph(text, SMALL, _WIDTH).bounds.width < right - left - 1:
                _write(figure, text, Rectangle(left, foot, right, base))
                break


def _write(figure: Figure, text: str, cell: Rectangle) -> None:
    lines = figure.scribe.paragraph(text, SMALL, _WIDTH, Align.CENTRE)
    figure.add(*lines.placed(cell.centre + complex(-lines.bounds.width, lines.bounds.height) / 2))

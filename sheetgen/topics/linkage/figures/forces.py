"""Force plans."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import accumulate, count, groupby

from sheetgen.base.geometry import dot, unit
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import SHORTEST_ARROW
from sheetgen.drafting.details import CROWDED, Stroke, detail_round
from sheetgen.drafting.shapes import Arrow, Line, Pen, Tag
from sheetgen.drafting.sheet import View
from sheetgen.topics.linkage.steps.actions import Force, ForcePolygon

_LANE = 7.0


def unseen(desk: Desk, kind: str, symbols: Iterable[str]) -> str:
    """The remark that accounts for vectors or arms too short to draw."""
    names = [f"${symbol}$" for symbol in dict.fromkeys(symbols)]
    return desk.words(f"forces.unseen.{kind}{'s' * (len(names) > 1)}", names=", ".join(names)) if names else ""


def crowded_sides(polygon: ForcePolygon, scale: float) -> list[int]:
    """A run of short sides that only an enlarged detail can tell apart; empty if there is none."""
    lengths = [abs(side.value) * scale for side in polygon.sides]
    runs = [list(run) for short, run in groupby(range(len(lengths)), lambda i: lengths[i] < 0.7 * CROWDED) if short]
    # Two sides that all but lie on each other make no figure, so what they differ by is worth showing.
    flat = len(lengths) - sum(map(len, runs)) == 2 and not polygon.resultants
    seen = (
        run
        for run in runs
        if sum(lengths[i] > 0.5 for i in run) > 2 or (flat and 0.1 < max(lengths[i] for i in run) < 2)
    )
    return max(seen, key=lambda run: sum(lengths[i] for i in run), default=[])


def force_plan(
    desk: Desk,
    polygon: ForcePolygon,
    scale: float,
    *,
    crowd: Sequence[int] = (),
    letter: str = "",
    twins: Collection[Force] = (),
) -> View:
    """`crowd` is shown again in the detail `letter`. `twins`, which have no plan, tag any equal vector."""
    figure = desk.figure()
    corners = list(accumulate((side.value * scale for side in polygon.sides), initial=0j))
    ends = [corners[index + step] for index in crowd for step in (0, 1)]
    detail = detail_round(ends, letter) if crowd else None
    parts = {index + step: whole for index, whole in polygon.resultants for step in (0, 1)}
    vectors = [(side, corners[i], parts.get(i)) for i, side in enumerate(polygon.sides)]
    # Of sides that lie on each other, the longest is the one to move aside.
    vectors.sort(key=lambda vector: abs(vector[0].value))
    vectors += [(force, corners[index], None) for index, force in polygon.resultants]
    names = {force: force.symbol.vector for force, _, _ in vectors}
    drawn: list[tuple[complex, complex, Force | None]] = []
    strokes, in_place, short = [], [], []
    for force, tail, whole in vectors:
        tip, pen = tail + force.value * scale, Pen.COMPONENT if whole else Pen.VECTOR
        gap = abs(whole.value - force.value) * scale if whole else 0.0
        if whole and gap < SHORTEST_ARROW <= abs(tip - tail):
            # The part is as good as the whole reaction, so one arrow bears both names.
            names[whole] += f" {'≈' if gap > 1e-6 else '='} {names[force]}"
            if gap > 1e-6:
                figure.add(Arrow((Line(tail, tip, pen),)))
            continue
        if not force.value:
            continue
        # A short side stays in its place, and so does a reaction beside its own parts.
        others = [(a, b) for a, b, owner in drawn if owner != force]
        aside = _lane(tail, tip, others, sum(corners) / len(corners)) if abs(tip - tail) > CROWDED else 0j
        drawn += [(tail + aside, tip + aside, whole)] if abs(tip - tail) > CROWDED else []
        for end in (tail, tip):
            figure.line(end, end + aside, Pen.DIMENSION)
        stroke = Stroke(tail + aside, tip + aside, pen, f"${names[force]}$")
        figure.vector(stroke.tail, stroke.tip, pen=pen, tag=_tag(force.pair, scale))
        for twin in twins if force.pair else ():
            for sign in (1, -1):
                if twin.pair and abs(sign * twin.value - force.value) < 1e-9 * abs(force.value):
                    figure.add(Line(stroke.tail, stroke.tip, pen, _tag(twin.pair[::sign], scale)))
        strokes.append((force, stroke))
        in_place.append(replace(stroke, tail=tail, tip=tip))
    for force, stroke in sorted(strokes, key=lambda item: abs(item[0].value)):
        if detail and detail.shows(stroke):
            continue
        if abs(stroke.tip - stroke.tail) < SHORTEST_ARROW:
            short.append(force.symbol.vector)
        else:
            figure.label_line(stroke.text, stroke.tail, stroke.tip)
    caption, remark = f"${desk.scale('F', scale, Unit.NEWTON)}$", unseen(desk, "vector", short)
    if detail is None:
        return View([figure.finish()], caption, remark)
    enlarged = desk.figure()
    detail.draw(enlarged, in_place)
    detail.mark(figure)
    return View(detail.beside(figure.finish(), enlarged), caption, remark)


def _tag(pair: tuple[int, ...] | None, scale: float) -> Tag | None:
    return Tag("F:{}:{}".format(*pair), scale) if pair else None


def _lane(tail: complex, tip: complex, drawn: Sequence[tuple[complex, complex]], middle: complex) -> complex:
    """How far to move a side aside, as a draughtsman does, when it would lie on top of another."""
    along = unit(tip - tail)
    outward = 1j * along * (1 if dot(tail - middle, 1j * along) > -1e-6 else -1)

    def clear(shift: complex) -> bool:
        for other in drawn:
            start, end = sorted(((point - tail - shift) / along for point in other), key=lambda point: point.real)
            low, high = max(start.real, 0.0), min(end.real, abs(tip - tail))
            if high - low > 0.75 * SHORTEST_ARROW:
                slope = (end.imag - start.imag) / (end.real - start.real)
                gap = max(abs(start.imag + slope * (at - start.real)) for at in (low, high))
                if abs(slope) < 0.1 and gap < (0.8 * _LANE if shift else 2.5):
                    return False
        return True

    return next(
        shift for lane in count() for shift in (lane * _LANE * outward, -lane * _LANE * outward) if clear(shift)
    )

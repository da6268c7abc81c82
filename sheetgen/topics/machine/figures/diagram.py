"""The block diagram: the way the power goes along a row, with what branches from it above and below."""

from dataclasses import dataclass
from itertools import pairwise

from sheetgen.base.geometry import Rectangle
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import arrow
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL, SMALL, Align, column
from sheetgen.drafting.shapes import Drawing, Line, Pen, Polyline
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.machine.keys import GEARINGS
from sheetgen.topics.machine.solution import MachineSolution
from sheetgen.topics.machine.steps import ratio_symbol, speed

_ACROSS, _DOWN, _PADDING = 10.0, 9.0, 2.5


@dataclass(frozen=True)
class Block:
    name: str
    value: Quantity | None = None


def block_diagram(desk: Desk, machine: MachineSolution) -> Drawing:
    rows, figure = _rows(desk, machine), desk.figure()
    cells = {(x, -2 * y): block for y, row in enumerate(rows) for x, block in enumerate(row)}
    branches = _branches(machine, cells)
    joined = {block.name for block in (*cells.values(), *branches.values())}
    cells |= branches
    below = min((y for _, y in cells), default=1) - 1
    apart = {(x, below): Block(name) for x, name in enumerate(name for name in machine.apart if name not in joined)}
    boxes = _boxes(desk, figure, cells | apart)
    if apart:
        _enclose(figure, [boxes[place] for place in apart])
    for y, row in enumerate(rows):
        for left, right in pairwise(boxes[x, -2 * y] for x in range(len(row))):
            level = left.centre.imag
            figure.add(arrow(complex(left.right, level), complex(right.left, level), Pen.COMPONENT))
    for (x, y), block in branches.items():
        own, stem = boxes[x, y], boxes[x, y - 1 if block.name == "flywheel" else y + 1]
        middle = own.centre.real
        if block.name == "flywheel":
            figure.add(Line(complex(middle, stem.top), complex(middle, own.bottom), Pen.COMPONENT))
        else:
            figure.add(arrow(complex(middle, stem.bottom), complex(middle, own.top), Pen.COMPONENT))
    return figure.finish()


def _rows(desk: Desk, machine: MachineSolution) -> list[list[Block]]:
    """The chain; and the linkage on a row of its own, if the chain does not pass through it."""
    chain, mechanism = machine.chain, machine.mechanism
    ratios = {g.name: Quantity(ratio_symbol(desk.words, g.name), g.nominal) for g in chain.gearings}
    speeds = {
        station: speed(machine, index)
        for index, shaft in enumerate(chain.shafts)
        for station in shaft.stations
        if shaft.rpm
    }
    row = [Block(name, ratios[name] if name in GEARINGS else speeds.get(name)) for name in chain.members]
    end = Block("load" if machine.is_engine else "tool")
    if chain.members[-1:] == ("crank",):
        row.append(end)
    if not mechanism or "crank" in chain.members:
        return [row] if row else []
    source = [] if machine.is_engine else [Block("cylinder" if mechanism.drive.sliding else "drive")]
    return [own for own in (row, [*source, Block("crank"), end]) if own]


def _branches(machine: MachineSolution, cells: dict[tuple[int, int], Block]) -> dict[tuple[int, int], Block]:
    places = {block.name: place for place, block in cells.items()}
    branches = {}
    if "crank" in places and machine.cam_ratio and "cam" in machine.apart:
        x, y = places["crank"]
        branches[x, y - 1] = Block("cam")
    chain, shaft = machine.chain, machine.flywheel_shaft
    if shaft is not None:
        # A shaft between two gearings has no block of its own, and counts with the one that it drives.
        x, y = places[(*chain.shafts[shaft].stations, *(g.name for g in chain.gearings[shaft:]))[0]]
        branches[x, y + 1] = Block("flywheel")
    elif machine.flywheel_ratio and "crank" in places and "crank" not in chain.members:
        x, y = places["crank"]
        branches[x, y + 1] = Block("flywheel")
    return branches


def _boxes(desk: Desk, figure: Figure, cells: dict[tuple[int, int], Block]) -> dict[tuple[int, int], Rectangle]:
    """Those of a column are equally wide, and those of a row equally high."""
    texts = {place: _text(desk, block) for place, block in cells.items()}
    lefts, tops = {}, {}
    widths = {x: max(t.bounds.width for (own, _), t in texts.items() if own == x) + 2 * _PADDING for x, _ in cells}
    heights = {y: max(t.bounds.height for (_, own), t in texts.items() if own == y) + 2 * _PADDING for _, y in cells}
    for x in widths:
        lefts[x] = sum(width + _ACROSS for other, width in widths.items() if other < x)
    for y in heights:
        tops[y] = -sum(height + _DOWN for other, height in heights.items() if other > y)
    boxes = {}
    for (x, y), text in texts.items():
        boxes[x, y] = box = Rectangle(lefts[x], tops[y] - heights[y], lefts[x] + widths[x], tops[y])
        figure.add(Polyline(box.corners, Pen.MAIN, closed=True))
        figure.add(*text.placed(box.centre + complex(-text.bounds.width, text.bounds.height) / 2))
    return boxes


def _enclose(figure: Figure, boxes: list[Rectangle]) -> None:
    """The mechanisms whose drive the file does not describe."""
    outline = Rectangle.around(corner for box in boxes for corner in box.corners).grown(_PADDING + 1)
    figure.add(Polyline(outline.corners, Pen.DASHED, closed=True))
    caption = figure.scribe.words("machine.block.apart")
    figure.add(figure.scribe.write(caption, complex(outline.right + 3, outline.centre.imag - SMALL / 2), SMALL))


def _text(desk: Desk, block: Block) -> Drawing:
    lines = [desk.scribe.paragraph(desk.words(f"machine.block.{block.name}"), NORMAL, 200.0, Align.CENTRE)]
    if block.value:
        lines.append(desk.scribe.paragraph(f"${block.value}$", SMALL, 200.0))
    return column(lines, 2.0, Align.CENTRE)

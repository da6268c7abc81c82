"""Labels that the user has dragged. They are moved once the sheet is laid out, so nothing else shifts."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from sheetgen.base.geometry import Rectangle
from sheetgen.drafting.shapes import Lettering, Line, Shape, Text, moved, primitives
from sheetgen.drafting.sheet import Sheet


def labels_of(shapes: Sequence[Shape]) -> Iterator[tuple[str, int, Lettering]]:
    """Each with its index, under a name that is its text and so outlasts a change of the numbers."""
    seen: Counter[str] = Counter()
    for index, shape in enumerate(shapes):
        if isinstance(shape, Lettering):
            text = "".join(part.text for part in primitives([shape]) if isinstance(part, Text)).strip()
            seen[text] += 1
            if text:
                yield text if seen[text] == 1 else f"{text} ({seen[text]})", index, shape


def nudged(sheet: Sheet, labels: Mapping[str, Mapping[str, complex]]) -> Sheet:
    """A label that a figure no longer has is passed over."""
    return replace(sheet, figures=tuple((name, _nudged(own, labels.get(name, {}))) for name, own in sheet.figures))


def _nudged(shapes: tuple[Shape, ...], offsets: Mapping[str, complex]) -> tuple[Shape, ...]:
    changed = list(shapes)
    for name, index, label in labels_of(shapes) if offsets else ():
        if name not in offsets:
            continue
        by = offsets[name] + (0 if label.anchor is None else label.anchor - Rectangle.around(label.corners).centre)
        (text,) = moved([label], by)
        assert isinstance(text, Lettering)
        changed[index] = replace(text, anchor=label.anchor)
        if label.has_leader and index > 1:
            leader, shelf = shapes[index - 2 : index]
            if isinstance(leader, Line) and isinstance(shelf, Line) and abs(leader.end - shelf.start) < 1e-6:
                ends = sorted((shelf.start + by, shelf.end + by), key=lambda end: abs(end - leader.start))
                changed[index - 2 : index] = replace(leader, end=ends[0]), replace(shelf, start=ends[0], end=ends[1])
    return tuple(changed)

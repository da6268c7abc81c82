"""What the writers for paper and screen share: compound shapes taken apart, and text made safe."""

import re
from collections.abc import Iterable, Iterator

from sheetgen.drafting.shapes import Arc, Arrow, Dimension, Fill, Hatch, Lettering, Line, Pen, Polyline, Shape, Text

Mark = Line | Polyline | Arc | Fill | Text
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})


def marks(shapes: Iterable[Shape]) -> Iterator[Mark]:
    for shape in shapes:
        match shape:
            case Text() | Line():
                yield shape
            case Hatch():
                yield from (Line(start, end, Pen.HATCH) for start, end in shape.strokes())
            case Arrow((Line() as line, Fill() as head)):
                # The shaft stops inside the head, or its round end would blunt the tip.
                neck = (head.points[0] + 2 * head.points[1] + 2 * head.points[2]) / 5
                yield from (Line(line.start, neck, line.pen), head)
            case Lettering() | Arrow() | Dimension():
                yield from marks(shape.parts)
            case _:
                yield shape


def thickness(pen: Pen, weight: float) -> float:
    """`weight` scales every line but the frame's."""
    return pen.weight * (1.0 if pen is Pen.FRAME else weight)


def printable(text: Text) -> str:
    if text.font.has_all(text.text):
        return text.text
    return "".join(character if text.font.has(character) else "?" for character in text.text)


def escaped(text: str) -> str:
    """For XML text and attributes. Characters that XML cannot hold become spaces."""
    return _NOT_XML.sub(" ", text).translate(_ENTITIES)

"""Each kind of fault is planted on a clean sheet, and must be the one thing found."""

from dataclasses import replace

import pytest

from sheetgen.base.geometry import Rectangle
from sheetgen.base.words import Words
from sheetgen.drafting.arrows import arrow, arrowhead
from sheetgen.drafting.inspector import Fault, inspect
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Arrow, Line, Page, Pen, Polyline, Tag
from sheetgen.fonts.typefaces import SHEET_FACE

write = Scribe(Words("ru"), SHEET_FACE).write
AT = 200 + 300j


def outline(*sides):
    return Polyline(Rectangle(*sides).corners, closed=True)


def faults(*planted, right=(430, 70, 820, 570)):
    groups = [("left", (outline(30, 20, 420, 565), write("Слово", AT, 5), *planted))]
    return {
        finding.fault
        for finding in inspect(Page(841, 594, (*groups, *([("right", (outline(*right),))] if right else []))))
    }


def label(text, at, anchor, **more):
    return replace(write(text, at, 5), anchor=anchor, **more)


def test_clean_sheet():
    near_misses = [
        Line(AT - 1j, AT + 30 - 1j),
        write("ниже", AT - 9j, 5),
        arrow(AT + 50j, AT + 90 + 50j, tag=Tag("v:B", 1)),
    ]
    assert (
        faults(*near_misses, label("A", 100 + 100j, 60 + 60j, has_leader=True), label("B", 110 + 108j, 108 + 106j))
        == set()
    )


@pytest.mark.parametrize(
    ("fault", "planted"),
    [
        (Fault.TEXT_OVER_TEXT, [write("x", AT + 6 + 1j, 2.5)]),
        (Fault.TEXT_OVER_TEXT, [write("поперёк", AT + 8 - 10j, 5, angle=1.2)]),
        (Fault.TEXT_CROSSED, [Line(AT + 5 - 20j, AT + 9 + 20j)]),
        (Fault.LABEL_ASTRAY, [label("A", 100 + 100j, 90 + 90j), label("B", 110 + 108j, 108 + 106j)]),
        (Fault.SMALL_LETTERING, [write("мелко", AT + 40j, 2.0)]),
        (Fault.LONG_ARROWHEAD, [Arrow((Line(AT + 50j, AT + 3 + 50j), arrowhead(AT + 3 + 50j, 1, 6, Pen.VECTOR)))]),
        (Fault.MISSING_GLYPH, [write("漢", AT + 40j, 5)]),
        (Fault.SMALL_PLAN, [arrow(AT + 50j, AT + 70 + 50j, tag=Tag("v:B", 1))]),
    ],
)
def test_fault_in_a_figure(fault, planted):
    assert faults(*planted) == {fault}


@pytest.mark.parametrize(
    ("fault", "right"),
    [
        (Fault.FIGURES_OVERLAP, (410, 70, 820, 570)),
        (Fault.TOUCHES_FRAME, (430, 70, 836, 570)),
        (Fault.TOUCHES_FRAME, (430, 50, 820, 570)),
        (Fault.EMPTY_QUARTER, (430, 450, 820, 570)),
        (Fault.EMPTY_QUARTER, None),
    ],
)
def test_fault_of_layout(fault, right):
    assert faults(right=right) == {fault}

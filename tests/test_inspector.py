"""Each kind of fault is planted on a clean sheet, and must be the one thing found."""

from dataclasses import replace

import pytest

from sheetgen.base.geometry import Rectangle, edges
from sheetgen.base.words import Words
from sheetgen.drafting.arrows import arrow, arrowhead
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.inspector import Fault, inspect
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Arrow, Line, Page, Pen, Polyline, Tag
from sheetgen.drafting.symbols import block_corners, hinge, rigid_corner
from sheetgen.fonts.typefaces import SHEET_FACE

SCRIBE = Scribe(Words("ru"), SHEET_FACE)
write = SCRIBE.write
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


def named(vector):
    line = vector.parts[0]
    return [vector, write("v", (line.start + line.end) / 2 + 2j, 5)]


def size(text, through):
    return Dimensioner(SCRIBE).length(text, POLE - 10j, POLE + 40j, through, at=0.8)


def block(centre, along):
    return [Line(*side, Pen.MAIN) for side in edges(block_corners(centre, along))]


def mesh(count):
    """Lines that cross each other just below the pole, and rays that make it the pole."""
    steps = [2 * i for i in range(1, count + 1)]
    rows = [Line(POLE + 1 - 1j * step, POLE + 13 - 1j * step) for step in steps]
    return [*rows, *(Line(POLE + step - 1j, POLE + step - 13j) for step in steps)]


POLE = 100 + 450j
ROD = [hinge(POLE), Line(POLE + 2, POLE + 80, Pen.MAIN)]
PLAN = [
    *named(arrow(POLE, POLE + 90, tag=Tag("v:B", 1))),
    *named(arrow(POLE, POLE + 60 + 12j)),
    label("p", POLE - 7, POLE),
]


@pytest.mark.parametrize(
    "near_miss",
    [
        [*PLAN, *mesh(3)],
        [*ROD, size("$500$", POLE + 90)],
        [*ROD, size("$h_1$", POLE + 30)],
        [*ROD, *block(POLE + 30, 1), *block(POLE + 50, 1j), rigid_corner(POLE + 70, 1j, -1)],
    ],
)
def test_what_is_only_close_to_a_fault(near_miss):
    assert faults(*near_miss) == set()


def test_figures_out_of_order():
    left, right = ("left", (outline(30, 20, 420, 565),)), ("right", (outline(430, 70, 820, 570),))
    assert inspect(Page(841, 594, (left, right))) == []
    assert [(f.fault, f.figure) for f in inspect(Page(841, 594, (right, left)))] == [(Fault.OUT_OF_ORDER, "left")]


def test_a_force_plan_may_be_small_only_beside_a_larger_one_at_its_scale():
    def found(scale):
        small = named(arrow(AT, AT + 40, tag=Tag("F:2:1", 0.5)))
        large = named(arrow(AT + 300, AT + 390, tag=Tag("F:3:2", scale)))
        groups = ("left", (outline(30, 20, 420, 565), *small)), ("right", (outline(430, 70, 820, 570), *large))
        return [(finding.fault, finding.figure) for finding in inspect(Page(841, 594, groups))]

    assert (found(0.5), found(0.2)) == ([], [(Fault.SMALL_PLAN, "left")])


def test_clean_sheet():
    near_misses = [
        Line(AT - 1j, AT + 30 - 1j),
        write("ниже", AT - 9j, 5),
        *named(arrow(AT + 50j, AT + 90 + 50j, tag=Tag("v:B", 1))),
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
        (Fault.SMALL_PLAN, named(arrow(AT + 50j, AT + 70 + 50j, tag=Tag("v:B", 1)))),
        (Fault.UNNAMED_VECTOR, [arrow(POLE, POLE + 90)]),
        # One label cannot name two vectors, and a point's letter names neither.
        (Fault.UNNAMED_VECTOR, [*named(arrow(POLE, POLE + 90)), arrow(POLE, POLE + 90 - 3j)]),
        (Fault.UNNAMED_VECTOR, [*PLAN, arrow(POLE, POLE - 40j), label("b", POLE + 2 - 44j, POLE - 40j)]),
        (Fault.DIMENSION_THROUGH, [*ROD, size("$500$", POLE + 30)]),
        (Fault.KNOT, [*PLAN, *mesh(6)]),
        (Fault.BODY_OVER_BODY, [*ROD, hinge(POLE + 2.5)]),
        (Fault.BODY_OVER_BODY, [*ROD, *block(POLE + 30, 1), *block(POLE + 38, 1j)]),
        (Fault.BODY_OVER_BODY, [*ROD, rigid_corner(POLE + 30 + 0.4j, 1j, -1 + 1j)]),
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

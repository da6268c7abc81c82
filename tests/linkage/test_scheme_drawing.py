"""What the inspector cannot see: symbols that cover one another, and arrows that hide."""

from itertools import combinations

import pytest

from sheetgen.api import load
from sheetgen.base.geometry import cross, edges, inside_convex
from sheetgen.drafting.shapes import Arrow, Dimension, Hatch, Line, Measured, Text, primitives
from sheetgen.drafting.symbols import block_corners, overlap, uncovered
from sheetgen.topics.linkage.figures.blocks import Block, arranged
from sheetgen.topics.linkage.figures.skeleton import Skeleton

from random_linkages import KIND_PAIRS, random_linkage
from support import documents_of, findings, variant_of


def figure(source, sheet, name):
    return dict(documents_of(source).sheets[sheet].groups)[name]


def test_hatching_leaves_out_exactly_what_covers_it():
    square = Hatch((0j, 40j, 40 + 40j, 40 + 0j))
    covers = [block_corners(20 + 20j, 0.6 + 0.8j, 16, 9), block_corners(40 + 5j, 1, 10, 4)]
    pieces = uncovered(square, covers)
    area = sum(cross(*side) / 2 for piece in pieces for side in edges(piece.points))
    assert area == pytest.approx(40 * 40 - 16 * 9 - 5 * 4)
    assert not any(inside_convex((a + b) / 2, c, -0.01) for p in pieces for a, b in p.strokes() for c in covers)


def test_a_block_without_a_pin_moves_along_its_guide():
    blocks = arranged({"pinned": Block(0j, 1, False), "yoke": Block(3 + 0j, 1j, True)}, [])
    assert blocks["pinned"].centre == 0
    assert blocks["yoke"].centre.real == 3
    assert not overlap(*(block.corners() for block in blocks.values()))


@pytest.mark.parametrize("along", [1, 1j, 0.6 + 0.8j, 0.8 + 0.6j])
def test_blocks_on_one_pin_nest(along):
    inner, outer = arranged({"first": Block(0j, along, False), "second": Block(0j, 1j, False)}, []).values()
    assert all(inside_convex(corner, outer.corners()) for corner in inner.corners())


def test_arms_of_a_sleeve_keep_off_the_rod_it_slides_on():
    assert Skeleton.of_sleeve(0j, 1, [30 + 20j]).rods == [(0, 20j), (20j, 30 + 20j)]


def test_forces_along_one_line_each_show_their_head():
    shapes = figure("12Б", "2-forces", "lever")
    tips = [shape.parts[0].end for shape in shapes if isinstance(shape, Arrow) and isinstance(shape.parts[0], Line)]
    assert len(tips) == 8
    assert min(abs(a - b) for a, b in combinations(tips, 2)) > 2


def test_a_negative_crank_angle_is_drawn_below_the_axis():
    shapes = figure(load("12Б", {"drive.angle": -30}), "1-kinematics", "mechanism")
    (angle,) = (s for s in shapes if isinstance(s, Dimension) and s.kind is Measured.ANGLE and s.text.startswith("φ"))
    middle = angle.points[3] - angle.points[0]
    assert middle.real > 0 > middle.imag


@pytest.mark.parametrize(("pair", "seed"), [(4, 1), (15, 2), (6, 0)])
def test_crowded_arms_and_arcs_are_named_clear_of_lines(pair, seed):
    assert findings(documents_of(variant_of(random_linkage(KIND_PAIRS[pair], seed)))) == []


def test_repeated_corner_does_not_keep_hatching_under_a_cover():
    plate, cover = (0j, 0j, 40 + 0j, 40j), (5 + 5j, 15 + 5j, 15 + 15j, 5 + 15j)
    pieces = uncovered(Hatch(plate), [cover])
    area = sum(cross(*side) / 2 for piece in pieces for side in edges(piece.points))
    assert area == pytest.approx(40 * 40 / 2 - 10 * 10)


def test_the_primary_mechanism_has_only_its_pairs():
    shapes = figure(load("40А"), "1-kinematics", "part_0")
    assert {"A", "B", "S"} & {shape.text[0] for shape in primitives(shapes) if isinstance(shape, Text)} == {"A", "B"}

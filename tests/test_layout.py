"""The short cuts of the layout and of the label placer, against plain ways of finding the same."""

import random
from dataclasses import replace

import numpy as np
import pytest

from sheetgen.base.geometry import Rectangle, nearest_on_segment, outside_parts
from sheetgen.base.words import Words
from sheetgen.drafting.easel import Easel
from sheetgen.drafting.frame import PAPER
from sheetgen.drafting.layout import Layout
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.obstacles import Obstacles, crossing, least
from sheetgen.drafting.packing import Leaf, Packer
from sheetgen.drafting.room import Room
from sheetgen.drafting.shapes import Drawing, Line, Page, Polyline, bounds
from sheetgen.drafting.sheet import Panel, View
from sheetgen.fonts.typefaces import SHEET_FACE

LADDER = (1.0, 2.0, 2.5, 4.0, 5.0)


def panels(seed, drawn):
    """Rectangles that grow with their scales, each within a margin that does not."""
    dice = random.Random(seed)

    def panel(name):
        span, margin = (complex(dice.uniform(low, high), dice.uniform(low, high)) for low, high in ((20, 70), (25, 80)))

        def draw(scale):
            drawn.append(name)
            return View([Drawing.of([Polyline(Rectangle.around([0, span * scale + margin]).corners, closed=True)])])

        return Panel(name, "", draw, (name,), span=span)

    return [panel(f"figure_{number}") for number in range(7)]


def laid_out(listed, paper="A1"):
    room = Room(Easel(Scribe(Words("en"), SHEET_FACE)), PAPER[paper])
    return Layout([(room, listed)], {panel.name: LADDER for panel in listed})


@pytest.mark.parametrize("seed", range(12))
def test_foreseen_sizes_lead_to_the_scales_that_drawing_every_one_does(seed):
    foreseeing, drawing = [], []
    quick = laid_out(panels(seed, foreseeing))
    plain = laid_out([replace(panel, span=None) for panel in panels(seed, drawing)])
    assert quick.scales == plain.scales
    assert len(foreseeing) < 0.7 * len(drawing)


@pytest.mark.parametrize("factor", [0, 0.3, 30])
@pytest.mark.parametrize("paper", ["A1", "A3"])
def test_a_wrong_span_costs_no_sheet_and_lets_no_figures_overlap(factor, paper):
    listed = panels(1, [])
    sheets = laid_out([replace(panel, span=panel.span * factor) for panel in listed], paper).sheets(0)
    assert len(sheets) == len(laid_out([replace(panel, span=None) for panel in listed], paper).sheets(0))
    for sheet in sheets:
        areas = [bounds(shapes) for _, shapes in sheet.figures]
        assert not any(first.meets(second) for index, first in enumerate(areas) for second in areas[:index])
        whole = bounds(Page(*sheet.size, sheet.figures).shapes)
        assert whole.left > 0 and whole.bottom > 0 and whole.right < sheet.size[0] and whole.top < sheet.size[1]


def test_a_packer_that_remembers_answers_as_a_new_one_does():
    dice, used, answers = random.Random(0), Packer(75, 55, 3), []
    for _ in range(300):
        leaves = [Leaf("", tuple((dice.randint(8, 45), dice.randint(8, 45)) for _ in range(2))) for _ in range(6)]
        items = (*leaves[:2], tuple(leaves[2:4]), *leaves[4 : dice.randint(4, 6)])
        answers.append(Packer(75, 55, 3).fits(items))
        assert used.fits(items) == answers[-1]
    assert 30 < sum(answers) < 290


def points(seed, count, size=100):
    return np.random.default_rng(seed).uniform(0, size, (count, 2)) @ [1, 1j]


def test_a_box_is_crossed_by_the_segments_that_it_cuts():
    centres, halves, starts, ends = points(0, 40), points(1, 40, 6), points(2, 50), points(3, 50)
    cut = {
        (box, segment)
        for box, corners in enumerate(
            Rectangle.around([c - h, c + h]).corners for c, h in zip(centres, halves, strict=True)
        )
        for segment, (start, end) in enumerate(zip(starts, ends, strict=True))
        if sum(abs(b - a) for a, b in outside_parts(start, end, [corners])) < abs(end - start) - 1e-9
    }
    assert len(cut) > 50 and set(zip(*crossing(centres, halves, starts, ends), strict=True)) == cut


def test_a_point_is_crowded_by_a_line_within_reach():
    lines, obstacles, places = list(zip(points(4, 30), points(5, 30), strict=True)), Obstacles(), points(6, 400)
    obstacles.add(Line(*ends) for ends in lines)
    near = [any(abs(nearest_on_segment(place, *ends) - place) < 1.6 for ends in lines) for place in places]
    assert 40 < sum(near) < 360 and obstacles.crowding(places).tolist() == near


def test_rounding_does_not_decide_between_two_places():
    assert least(np.array([5.0, 0.1 + 0.2, 0.3, 0.2]), 3).tolist() == [3, 1, 2]

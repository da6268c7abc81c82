"""Plane geometry that several topics share."""

import cmath
import math

import pytest

from sheetgen.base.geometry import circumcentre, gathered, lesser_angle


def test_circumcentre_of_three_points_of_a_known_circle():
    points = [3 - 2j + cmath.rect(5, angle) for angle in (0.3, 2.0, 4.4)]
    assert circumcentre(*points) == pytest.approx(3 - 2j)
    assert circumcentre(*points[::-1]) == pytest.approx(3 - 2j)


def test_lesser_angle_runs_counter_clockwise_across_the_negative_axis():
    above, below = -1 + 1j, -2 - 2j
    for directions in ((above, below), (below, above)):
        assert lesser_angle(*directions) == pytest.approx((0.75 * math.pi, 1.25 * math.pi))


def test_points_that_coincide_are_gathered_at_the_first():
    assert gathered([("A", 0j), ("B", 5j), ("C", 0.3 + 0j)], 0.5) == {0j: ["A", "C"], 5j: ["B"]}

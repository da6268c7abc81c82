"""The frames that the page is sent, against reference values and against the solver at single positions."""

import base64
import math

import numpy as np
import pytest

import sheetgen
from sheetgen.base.words import Words
from sheetgen.live import shows
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.working import work_through

from support import ROOT, case, expected, variant_of

EXAMPLES = ROOT / "variants" / "examples"
LINKAGES = [
    *("12А", "4Б", "1В", "v-engine"),
    *map(case, ("five-rods", "six-bar-slotted-coupler", "shaper-offset-slot")),
    *(EXAMPLES / f"{name}.toml" for name in ("class-three", "class-four", "driving-slider", "two-drives")),
    *(EXAMPLES / f"{name}.toml" for name in ("swinging-cylinder", "coupling-rod", "wedge-press", "rolling-wheel")),
]


class Sent:
    def __init__(self, source, name="linkage"):
        self.solution = sheetgen.solve(source)
        self.show = next(show for show in shows(self.solution, Words("en")) if show["name"] == name)
        self.slider, self.panes = self.show["slider"], self.show["panes"]

    def track(self, number):
        return np.frombuffer(base64.b64decode(self.show["tracks"][number]), "<c8").astype(complex)

    def at(self, number, index):
        track = self.track(number)
        return track[self.slider["frames"][index] if len(track) > 1 else 0]

    def vectors(self, index):
        arrows = [item for pane in self.panes for item in pane["items"] if item["kind"] == "arrow"]
        return {item["vector"]: self.at(item["to"], index) - self.at(item["at"], index) for item in arrows}

    def items(self, pane, kind, tone):
        return [item for item in self.panes[pane]["items"] if item["kind"] == kind and tone in item["tone"]]


@pytest.mark.parametrize("name", ["five-rods", "slotted-rocker-yoke", "screen-class-three", "six-bar-slotted-coupler"])
def test_the_files_own_frame_has_the_reference_values(name):
    sent = Sent(case(name))
    vectors, points = sent.vectors(sent.slider["own"]), expected(name)["linkage"]["points"]
    moving = [(f"{rate}_{{{point}}}", points[point][rate]) for point in points if len(point) == 1 for rate in "va"]
    moving = [(symbol, complex(*value)) for symbol, value in moving if any(value)]
    assert len(moving) >= 6
    for symbol, value in moving:
        assert vectors[symbol] == pytest.approx(value, rel=1e-5), symbol


@pytest.mark.parametrize("source", LINKAGES, ids=lambda source: getattr(source, "stem", source))
def test_another_frame_is_what_the_sheet_would_show_there(source):
    """Each term of each equation, worked afresh for a file that has that position."""
    sent = Sent(source)
    own, frames, mechanism = sent.slider["own"], sent.slider["frames"], sent.solution.topics["linkage"].mechanism
    index = next(own + step for step in (17, -17, 5) if frames[own + step] >= 0)
    places = {str(item["text"]): item["at"] for item in sent.panes[0]["items"] if item["kind"] == "label"}
    near = {
        name: sent.at(places[f"['math', ['variable', '{name}']]"], index)
        for name in mechanism.carriers
        if len(name) == 1
    }
    changes = {
        f"{mechanism.drive.key}.{'position' if mechanism.drive.sliding else 'angle'}": sent.slider["positions"][index]
    }
    changes |= {f"near.{name}": [place.real, place.imag] for name, place in near.items()}
    steps = work_through(sheetgen.solve(sheetgen.load(source, changes)).topics["linkage"], classic=False).motion
    vectors, compared = sent.vectors(index), 0
    for order in Order:
        wanted = {str(t.symbol): t.tip - t.tail for route in steps.routes for t in route.terms(order)}
        wanted |= {str(point.symbol(order)): point.value(order) for point in steps.points if not point.fixed}
        for symbol, value in wanted.items():
            assert vectors[symbol] == pytest.approx(value, abs=1e-5 * steps.reach(order)), symbol
            compared += 1
    assert compared >= 10


@pytest.mark.parametrize("source", LINKAGES, ids=lambda source: getattr(source, "stem", source))
def test_each_construction_line_passes_through_its_point_in_every_frame(source):
    sent = Sent(source)
    for line in (*sent.items(1, "line", ""), *sent.items(2, "line", "")):
        start, end, way = (sent.track(line[key]) for key in ("at", "to", "way"))
        assert (np.abs(((end - start) / way).imag) <= 1e-5 * (1 + np.abs(start) + np.abs(end))).all()
    assert all(np.isfinite(sent.track(number)).all() for number in range(len(sent.show["tracks"])))


def four_bar(crank, rod, rocker, base):
    links = {"1": {"A": 0, "B": crank}, "2": {"B": 0, "C": rod}, "3": {"D": 0, "C": rocker}}
    tables = {"frame": {"A": [0, 0], "D": [base, 0]}, "link": {n: {"points": points} for n, points in links.items()}}
    return variant_of(tables | {"drive": {"angle": 40.5, "omega": 1}, "assembly": {"2": 1}})


def test_angles_that_do_not_assemble_are_those_of_the_cosine_rule():
    slider = Sent(four_bar(0.2, 0.15, 0.22, 0.3)).slider
    limit = math.degrees(math.acos((0.2**2 + 0.3**2 - 0.37**2) / (2 * 0.2 * 0.3)))
    apart = [angle for angle, frame in zip(slider["positions"], slider["frames"], strict=True) if frame < 0]
    assert apart == [angle for angle in range(360) if limit < angle < 360 - limit]
    assert slider["positions"][slider["own"]] == 40.5


def test_a_parallelogram_stays_one_through_its_change_points():
    sent = Sent(four_bar(0.1, 0.3, 0.1, 0.3))
    for index in range(len(sent.slider["positions"])):
        assert sent.slider["frames"][index] >= 0
        assert abs(sent.vectors(index)["v_{CB}"]) < 1e-5


def outline(sent, item, index):
    return sent.at(item["at"], index) + sent.at(item["way"], index) * sent.track(item["points"])


def distance(point, corners):
    sides = np.roll(corners, -1) - corners
    shares = np.clip(((point - corners) * sides.conj()).real / np.maximum(np.abs(sides) ** 2, 1e-30), 0, 1)
    return np.abs(corners + shares * sides - point).min()


@pytest.mark.parametrize("name", ["cam-rocker", "cam-flat", "cam-knife"])
def test_the_follower_touches_the_turning_cam(name):
    sent = Sent(EXAMPLES / f"{name}.toml", "cam")
    (cam,), (contact,) = sent.items(0, "path", "input"), sent.items(0, "dot", "load")
    for index in range(0, 360, 23):
        assert distance(sent.at(contact["at"], index), outline(sent, cam, index)) < 5e-5


@pytest.mark.parametrize("name", ["gears-chosen", "gears-internal"])
def test_marked_contacts_lie_on_both_wheels(name):
    sent = Sent(EXAMPLES / f"{name}.toml", "gears")
    for index in range(0, 1440, 97):
        for wheel in sent.items(1, "path", "tooth")[-2:]:
            for contact in sent.items(1, "hinge", "load"):
                assert distance(sent.at(contact["at"], index), outline(sent, wheel, index)) < 0.02

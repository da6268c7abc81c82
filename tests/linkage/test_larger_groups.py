"""Groups of class III and IV: their assemblies against a scan with compasses, continuation, and refusals."""

import cmath
import math
import re
import tomllib

import numpy as np
import pytest

import sheetgen
from sheetgen.topics.linkage.contours import Contours
from sheetgen.topics.linkage.course import follow
from sheetgen.topics.linkage.positions import assemble
from sheetgen.topics.linkage.ranges import working_ranges

from random_linkages import LARGER, random_linkage, xy
from support import case, refusal, tables_of, variant_of


def screen(**changes):
    return tables_of(case("screen-class-three")) | changes


def triad(leads=(0.1498, 0.1538, 0.12), crank=0.01, angle=0, **more):
    """With these leads the base link has six assemblies, the most that there can be."""
    corner = math.acos((17.04**2 + 20.84**2 - 16.54**2) / (2 * 17.04 * 20.84))
    points = [
        {"A": 0, "B": crank},
        {"B": 0, "C": leads[0]},
        {"C": 0, "D": 0.1704, "F": xy(cmath.rect(0.2084, corner))},
        {"E": 0, "D": leads[1]},
        {"G": 0, "F": leads[2]},
    ]
    return {
        "frame": {"A": [-crank, 0], "E": [0.1591, 0], "G": [0, 0.1]},
        "link": {str(number): {"points": own} for number, own in enumerate(points, 1)},
        "drive": {"angle": angle, "omega": 1},
    } | more


def solved(tables):
    return sheetgen.solve(variant_of(tables))


def place(solution, name):
    return complex(*solution.results["linkage"]["points"][name]["r"])


def scanned(tables, angle=None):
    """Every assembly of four hinged links: turn one, strike arcs for two, and see where the fourth one fits."""
    local = {
        int(number): {name: complex(*p) if isinstance(p, list) else p for name, p in link["points"].items()}
        for number, link in tables["link"].items()
    }

    def carried(link, name, at, axis):
        return {other: at + axis * (p - local[link][name]) for other, p in local[link].items()}

    def pinned(link, known):
        return [name for name in local[link] if name in known]

    def length(link, first, second):
        return abs(local[link][first] - local[link][second])

    fixed = {name: complex(*p) for name, p in tables["frame"].items()}
    fixed |= carried(1, "A", fixed["A"], cmath.rect(1, math.radians(angle or tables["drive"]["angle"])))
    first = next(link for link in range(2, 6) if pinned(link, fixed))
    pivot = pinned(first, fixed)[0]
    known = fixed | carried(first, pivot, fixed[pivot], np.exp(1j * np.linspace(0, math.tau, 240_001)))
    rest = [link for link in range(2, 6) if link != first]
    a, b = next(
        (a, b)
        for a in rest
        for b in rest
        if a < b and local[a].keys() & local[b].keys() - known.keys() and pinned(a, known) and pinned(b, known)
    )
    (joint,), (last,) = local[a].keys() & local[b].keys(), set(rest) - {a, b}
    start, end = pinned(a, known)[0], pinned(b, known)[0]
    span, found, misses = known[end] - known[start], [], []
    along = (abs(span) ** 2 + length(a, start, joint) ** 2 - length(b, end, joint) ** 2) / (2 * abs(span))
    meets = abs(along) <= length(a, start, joint)
    for side in (1, -1):
        at = known[start] + span / abs(span) * (
            along + 1j * side * np.sqrt(abs(length(a, start, joint) ** 2 - along**2))
        )
        points = dict(known)
        for link, pin in ((a, start), (b, end)):
            points |= carried(link, pin, known[pin], (at - known[pin]) / (local[link][joint] - local[link][pin]))
        ends = pinned(last, points)
        misses.append(abs(points[ends[0]] - points[ends[1]]) > length(last, *ends))
        roots = np.flatnonzero(meets[:-1] & meets[1:] & (misses[-1][:-1] != misses[-1][1:])).tolist()
        if side < 0:
            # Where the arcs only touch, one side runs on into the other.
            edge = meets & ~(np.roll(meets, 1) & np.roll(meets, -1))
            roots += np.flatnonzero(edge & (misses[0] != misses[1])).tolist()
        found += [{name: p[i] for name, p in points.items() if name not in fixed} for i in roots]
    return found


HINGED = {"six": triad(), "screen": screen()} | {
    f"{shape}-{seed}": random_linkage((f"{shape}:RRRRRR",), seed) for shape in ("III", "IV") for seed in range(6)
}


@pytest.mark.parametrize("name", HINGED)
def test_every_assembly_is_found_and_can_be_hinted(name):
    tables = HINGED[name] | {"near": {}}
    wanted = scanned(tables)
    assert len(wanted) == 6 or name != "six"
    (warning,) = (w for w in solved(tables).warnings if "hint" in w.phrase)
    assert warning.values["count"] == len(wanted)
    for points in wanted:
        solution = solved(tables | {"near": {point: xy(complex(at)) for point, at in points.items()}})
        assert [place(solution, point) for point in points] == pytest.approx(list(points.values()), abs=2e-3)


def test_no_hint_takes_the_least_angle_and_prints_a_line_for_each_other():
    first = solved(triad())
    lines = first.warnings[-1].text().rpartition(": ")[2].split("; ")
    others = [solved(triad(near=tomllib.loads(line))) for line in lines]
    angles = [each.results["linkage"]["links"]["2"]["angle"] for each in (first, *others)]
    assert angles == pytest.approx(sorted(math.degrees(cmath.phase(p["C"])) % 360 for p in scanned(triad())), abs=0.1)
    assert place(solved(triad(assembly={"3": 4})), "C") == pytest.approx(place(others[2], "C"))


def test_a_hint_that_fits_no_assembly_is_not_obeyed_in_silence():
    assert any("fit none" in w.text() for w in solved(screen(near={"C": [0.46, -0.6]})).warnings)


@pytest.mark.parametrize("kinds", LARGER, ids="-".join)
def test_the_jacobian_of_the_gaps_is_what_differences_give(kinds):
    linkage = solved(random_linkage(kinds, 0)).topics["linkage"]
    mechanism, structure = linkage.mechanism, linkage.structure
    (group,) = (group for group in structure.groups if len(group.links) > 2)
    bases = assemble(mechanism, structure, linkage.branches, np.array([mechanism.drive.coordinate]))[0]
    contours, width = Contours(mechanism, group), len(group.links)
    unknowns = np.random.default_rng(0).uniform(-3, 3, (1, width))
    ahead, behind = (contours.equations(bases, unknowns + step * np.eye(width))[0] for step in (1e-6, -1e-6))
    assert contours.equations(bases, unknowns)[1][0] == pytest.approx((ahead - behind).T / 2e-6, abs=1e-7)


def path_of(linkage, name, degrees):
    mechanism = linkage.mechanism
    poses, (closure,) = assemble(mechanism, linkage.structure, linkage.branches, np.radians(degrees))
    link = mechanism.carriers[name][0]
    return poses[link].at(mechanism.links[link].points[name]), ~closure.apart(mechanism.size)


def test_angles_in_any_order_keep_the_assembly():
    linkage = solved(screen()).topics["linkage"]
    dense, closes = path_of(linkage, "F", np.arange(360.0))
    assert closes.all() and abs(np.diff(dense)).max() < 2e-3
    scattered = np.array([250, -110, 3, 790, 359 - 3600, 181])
    assert path_of(linkage, "F", scattered)[0] == pytest.approx(dense[scattered % 360], abs=1e-10)
    assert working_ranges(linkage.mechanism, linkage.structure, linkage.branches) == [(0, 360)]
    assert follow(linkage.mechanism, linkage.structure, linkage.branches).limits is None


@pytest.mark.parametrize("number", range(1, 7))
def test_an_assembly_ends_where_it_meets_another_and_never_jumps(number):
    tables = triad(crank=0.04, assembly={"2": number})
    linkage = solved(tables).topics["linkage"]
    ((low, high),) = working_ranges(linkage.mechanism, linkage.structure, linkage.branches)
    path, closes = path_of(linkage, "C", np.linspace(low + 1e-5, high - 1e-5, 4000))
    assert closes.all() and abs(np.diff(path)).max() < 0.01
    if limits := follow(linkage.mechanism, linkage.structure, linkage.branches).limits:
        assert np.degrees(limits) == pytest.approx([low, high], abs=1e-4)
        for end, way in ((low, -0.02), (high, 0.02)):
            assert len(scanned(tables, end - way)) - len(scanned(tables, end + way)) == 2
            assert not path_of(linkage, "C", [end + way])[1].any()


def test_group_that_does_not_assemble_names_an_angle_where_it_does():
    tables = screen()
    tables["link"]["1"]["points"]["B"] = 0.6
    tables["drive"]["angle"] = 180
    message = refusal(tables)
    assert not scanned(tables) and "group 2–3–4–5 (III) does not assemble" in message
    assert scanned(tables, float(re.search(r"does assemble at (\S+)°", message)[1]))


def test_group_that_never_assembles():
    assert "Nor did it assemble" in refusal(triad(leads=(0.01, 0.01, 0.01)))


def test_leads_that_meet_in_one_point_are_a_dead_point():
    places = {"A": -0.5, "B": -0.4, "C": -0.1, "D": 0.1j, "E": 0.35j, "F": 0.1 - 0.1j, "G": 0.3 - 0.3j}
    links = {
        str(n): {"points": {p: xy(places[p]) for p in own}} for n, own in enumerate(["AB", "BC", "CDF", "DE", "FG"], 1)
    }
    frame, near = ({name: xy(places[name]) for name in names} for names in ("AEG", "CDF"))
    message = refusal({"frame": frame, "link": links, "near": near, "drive": {"angle": 0, "omega": 1}})
    assert "dead point" in message and "three leads" in message


def test_assembly_number_beyond_the_last():
    assert "from 1 to 6" in refusal(triad(assembly={"2": 7}))


def test_contour_of_slides():
    tables = triad()
    for link, points in {"2": {"B": 0}, "3": {"C": 0}, "4": {"E": 0}, "5": {"G": 0}}.items():
        tables["link"][link]["points"] = points
    tables["frame"] = {"A": [0, 0]}
    pairs = [(2, "B", 3), (4, "E", 3), (4, "E", 0), (5, "G", 3), (5, "G", 0)]
    slides = [{"link": a, "point": p, "on": b, "through": [0, 0], "angle": 30 * i} for i, (a, p, b) in enumerate(pairs)]
    assert "slides alone" in refusal(tables | {"slide": slides})


def test_group_is_not_carried_blindly_through_a_change_point():
    linkage = solved(random_linkage(("RRR", "III:RRRRRR"), 0)).topics["linkage"]
    angles = linkage.mechanism.drive.coordinate + np.array([0, 0.01])
    with pytest.raises(sheetgen.InputError, match="change point"):
        assemble(linkage.mechanism, linkage.structure, [np.array([1, -1]), linkage.branches[1]], angles)

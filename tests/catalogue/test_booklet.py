"""The 408 entries against the construction steps of tests/data/booklet-tasks.json, worked with plain geometry."""

import cmath
import json
import math
import re

import pytest

import sheetgen
from sheetgen.catalogue.entries import entry_tables

from support import DATA, ROOT, variant_of

TASKS = json.loads((DATA / "booklet-tasks.json").read_text(encoding="utf-8"))
STEP = 2e-4


def turn(degrees):
    return cmath.rect(1, math.radians(degrees))


def unit(vector):
    return vector / abs(vector)


def crossing(first, first_way, second, second_way):
    return first + first_way * ((second - first) / second_way).imag / (first_way / second_way).imag


def construct(task, phi):
    """The points and each link's axis, and for each link in a slide its mate and the slide's direction."""
    at, axis, slides = {}, {0: 1}, {}

    def value(raw):
        return (-1 if raw[0] == "-" else 1) * task["given"][raw.lstrip("-")] if isinstance(raw, str) else raw

    def line(guide):
        if "link" in guide:
            return guide["link"], at[guide["through"]], axis[guide["link"]] * turn(value(guide["angle"]))
        return (0, value(guide["x"]), 1j) if "x" in guide else (0, 1j * value(guide["y"]), 1)

    for step in task["model"]:
        match step:
            case {"op": "fixed"}:
                at[step["name"]] = complex(value(step["x"]), value(step["y"]))
            case {"op": "crank"}:
                axis[1] = cmath.rect(1, phi)
                at[step["tip"]] = at[step["pivot"]] + value(step["l"]) * axis[1]
            case {"op": "point"}:
                at[step["name"]] = at[step["from"]] + value(step["l"]) * axis[step["link"]] * turn(value(step["angle"]))
            case {"op": "RRR", "links": [first, second]}:
                span, near, far = at[step["q"]] - at[step["p"]], value(step["lp"]), value(step["lq"])
                opening = math.acos((near**2 + abs(span) ** 2 - far**2) / (2 * near * abs(span)))
                axis[first] = unit(span) * cmath.rect(1, step["side"] * opening)
                at[step["joint"]] = at[step["p"]] + near * axis[first]
                axis[second] = unit(at[step["joint"]] - at[step["q"]])
            case {"op": "RRP"}:
                _, start, way = line(step["guide"])
                pin = (at[step["p"]] - start) / way
                run = pin.real + step["side"] * math.sqrt(value(step["l"]) ** 2 - pin.imag**2)
                at[step["joint"]] = start + way * run
                axis[step["rod"]], axis[step["slider"]] = unit(at[step["joint"]] - at[step["p"]]), way
                slides[step["slider"]] = at[step["joint"]] - start, way
            case {"op": "RPR"}:
                way = axis[step["bar"]] = axis[step["block"]] = unit(at[step["q"]] - at[step["p"]])
                slides[step["block"]] = at[step["q"]] - at[step["p"]], way
                slides[step["bar"]] = at[step["p"]] - at[step["q"]], way
            case {"op": "PRP" | "RPP"}:
                _, start, axis[5] = line(step["guide"])
                slot = (
                    line(step["slot"])[1:] if "slot" in step else (at[step["p"]], axis[5] * turn(value(step["angle"])))
                )
                at[step["joint"]], axis[4] = crossing(start, axis[5], *slot), slot[1]
                slides[5] = at[step["joint"]] - start, axis[5]
    return at, axis, {link: (reach / way).real for link, (reach, way) in slides.items()}, slides


def worked(task, degrees):
    """Places, velocities and accelerations by central differences, and the balancing moment by virtual work."""
    given, omega, epsilon = task["given"], task["given"]["omega1"], task["given"]["epsilon1"]
    before, now, after = (construct(task, math.radians(degrees) + shift) for shift in (-STEP, 0, STEP))

    def rates(low, middle, high):
        first = (high - low) / (2 * STEP)
        return first, (high - 2 * middle + low) / STEP**2 * omega**2 + first * epsilon

    points = {name: rates(before[0][name], place, after[0][name]) for name, place in now[0].items()}
    turns = {k: rates(cmath.phase(before[1][k] / way), 0, cmath.phase(after[1][k] / way)) for k, way in now[1].items()}
    owners = {step["name"]: step["link"] for step in task["model"] if step["op"] == "inertia"}
    hinges = {step["slider"]: step["joint"] for step in task["model"] if step["op"] == "RRP"}
    moment = 0.0
    for link in range(1, 6):
        if mass := given.get(f"m{link}"):
            rate, acceleration = points.get(f"S{link}") or points[hinges[link]]
            moment += mass * ((acceleration + 9.81j) * rate.conjugate()).real
        rate, acceleration = turns[owners.get(f"J{link}", link)]
        moment += given.get(f"J{link}", 0) * acceleration * rate
    for step in task["model"]:
        if step["op"] == "moment":
            moment += given[step["name"]] * abs(turns[step["link"]][0])
        elif step["op"] == "force" and step["along"] == "normal":
            moment += given[step["name"]] * abs(points[step["at"]][0])
        elif step["op"] == "force":
            sliding = (after[2][step["link"]] - before[2][step["link"]]) / (2 * STEP)
            absolute = (points[step["at"]][0] / now[3][step["link"]][1]).real
            moment += given[step["name"]] * absolute * (abs(sliding) > 1e-6) * math.copysign(1, sliding)
    return now[0], points, moment


@pytest.mark.parametrize("number", TASKS)
def test_every_variant_matches_its_construction(number):
    task = TASKS[number]
    for letter, degrees in task["phi1"].items():
        results = sheetgen.solve(variant_of(entry_tables(number + letter))).results
        linkage = results["linkage"]
        places, rates, moment = worked(task, degrees)
        assert results["source"] == {"entry": number + letter, "confidence": task["confidence"]}
        assert [group["kind"] for group in linkage["structure"]["groups"]] == task["groups"]
        assert {name for name in places if name[0] != "S"} <= linkage["points"].keys()
        for name, point in linkage["points"].items():
            assert complex(*point["r"]) == pytest.approx(places[name], abs=1e-9), (letter, name)
            assert complex(*point["v_q"]) == pytest.approx(rates[name][0], rel=1e-4, abs=1e-6), (letter, name)
            assert complex(*point["a"]) == pytest.approx(rates[name][1], rel=1e-4, abs=1e-3), (letter, name)
        assert linkage["balancing_moment"] == pytest.approx(moment, rel=1e-4, abs=1e-2), letter
        assert linkage["lever_moment"] == pytest.approx(linkage["balancing_moment"], rel=1e-9, abs=1e-8), letter


@pytest.mark.parametrize("number", TASKS)
def test_every_parameter_is_used_or_listed_as_unused(number):
    task, tables = TASKS[number], entry_tables(f"{number}А")
    source, given = tables.pop("source"), tables.pop("given")
    assert given == task["given"] | {"phi1": task["phi1"]["А"]}
    assert sorted(given.keys() - set(re.findall(r"\w+", str(tables)))) == source.get("unused", []) == task["unused"]
    assert [item["name"] for item in source.get("corrected", [])] == task["corrected"]


@pytest.mark.parametrize("number", TASKS)
def test_file_solves_by_its_path_with_a_unit_for_every_value_and_no_other_warning(number):
    solution = sheetgen.solve(ROOT / "variants" / "booklet" / f"{int(number):02}.toml")
    given = solution.variant.given
    assert [name for name in given.values if not given.unit_of(name)] == []
    assert [w.phrase for w in solution.warnings if not w.phrase.startswith("source.")] == []
    assert "source.changed" not in [warning.phrase for warning in solution.warnings]
    for language in ("ru", "uk", "en"):
        assert "{" not in "".join(warning.text(language) for warning in solution.warnings)

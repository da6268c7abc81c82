"""What must hold for any input: other units, sizes and axes change nothing, and results agree with each other."""

import cmath
import copy
import math
import random
import re
import tomllib

import numpy as np
import pytest

import sheetgen
from sheetgen.api import variant_from_text
from sheetgen.base.units import Unit
from sheetgen.catalogue.entries import machine_files
from sheetgen.catalogue.keys import FILE
from sheetgen.variant.keys import Holds
from sheetgen.web.filetext import rewritten

from random_linkages import KIND_PAIRS, LARGER, random_linkage, xy
from support import DATA, ROOT, documents_of, tables_of, variant_of

SEEDS = random.Random(14)
LINKAGES = [(kinds, SEEDS.randrange(1000)) for kinds in [*KIND_PAIRS, *LARGER[:1], *LARGER[5:6]]]
FILES = [*sorted((ROOT / "variants" / "examples").glob("*.toml")), *machine_files().values()]
OTHER_UNITS = {
    Unit.METRE: [("мм", 1e-3), ("cm", 0.01)],
    Unit.MILLIMETRE: [("м", 1e3), ("см", 10)],
    Unit.DEGREE: [("°", 1), ("град", 1)],
    Unit.KILOGRAM: [("г", 1e-3), ("т", 1e3)],
    Unit.INERTIA: [("кг·см²", 1e-4), ("кГ·м·с²", 9.80665)],
    Unit.NEWTON: [("кН", 1e3), ("кГ", 9.80665), ("МН", 1e6)],
    Unit.MOMENT: [("Н·мм", 1e-3), ("кГм", 9.80665)],
    Unit.OMEGA: [("об./мин", math.pi / 30), ("с⁻¹", 1)],
    Unit.RPM: [("об/с", 60), ("рад/с", 30 / math.pi)],
    Unit.PASCAL: [("МПа", 1e6), ("кгс/см2", 98066.5)],
    Unit.WATT: [("кВт", 1e3)],
    Unit.DENSITY: [("г/см3", 1e3)],
}


def some(samples, quick):
    """Every `quick`th is in the usual run, and the rest in the sweep."""
    return [
        pytest.param(sample, marks=[pytest.mark.sweep] * bool(index % quick), id=getattr(sample, "stem", str(sample)))
        for index, sample in enumerate(samples)
    ]


def mapped(value, change, declared=FILE, outer=()):
    """The tables with each number changed by its key's unit."""
    if isinstance(value, dict):
        if declared.holds is Holds.VECTOR:
            return value
        tables = (value, *outer)
        keys = {name: declared.inner(name, tables) for name in value}
        return {name: mapped(item, change, keys[name], tables) if keys[name] else item for name, item in value.items()}
    if isinstance(value, list):
        return [mapped(item, change, declared, outer) for item in value]
    return change(value, declared.unit) if type(value) in (int, float) else value


def linkage(tables):
    return sheetgen.solve(variant_of(tables)).results["linkage"]


def vectors(found):
    """Every place, velocity, acceleration and reaction, under the kind of each."""
    points = {(key, name): point[key] for name, point in found["points"].items() for key in "rva"}
    forces = {("F", index): reaction["force"] for index, reaction in enumerate(found["reactions"])}
    return {key: complex(*value) for key, value in (points | forces).items()}


def assert_corresponds(found, original, change, moment=1):
    largest = {}
    for (kind, _), value in vectors(found).items():
        largest[kind] = max(largest.get(kind, 0), abs(value))
    for key, value in vectors(original).items():
        assert vectors(found)[key] == pytest.approx(change(key[0], value), abs=1e-7 * largest[key[0]]), key
    assert found["balancing_moment"] == pytest.approx(moment * original["balancing_moment"], rel=1e-6)


def flat(value, path=""):
    if not isinstance(value, dict | list):
        return {path: value} if isinstance(value, int | float) else {}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {key: leaf for name, item in items for key, leaf in flat(item, f"{path}.{name}").items()}


@pytest.mark.parametrize("path", some(FILES, 5))
def test_other_units_give_the_same_results(path):
    pick = random.Random(path.stem)

    def retyped(value, unit):
        name, size = pick.choice(OTHER_UNITS.get(unit, [("", 1)]))
        return f"{value / size!r} {name}" if name else value

    tables = tables_of(path)
    typed = sheetgen.solve(variant_from_text(rewritten("", mapped(tables, retyped)), ""))
    assert typed.doubts == ()
    assert flat(typed.results) == pytest.approx(flat(sheetgen.solve(path).results), rel=1e-5, abs=1e-5)


def scaled(tables, length=1, mass=1):
    force = mass * length
    factors = {Unit.METRE: length, Unit.ACCELERATION: length, Unit.KILOGRAM: mass, Unit.INERTIA: mass * length**2}
    factors |= {Unit.NEWTON: force, Unit.MOMENT: force * length}
    return mapped(tables | {"gravity": 9.81}, lambda value, unit: value * factors.get(unit, 1))


def turned(tables, degrees):
    tables, turn = copy.deepcopy(tables), cmath.rect(1, math.radians(degrees))
    for holder in (tables["frame"], tables["near"]):
        holder |= {name: xy(complex(*place) * turn) for name, place in holder.items()}
    for slide in tables["slide"]:
        if slide["on"] == 0:
            slide |= {"through": xy(complex(*slide["through"]) * turn), "angle": slide["angle"] + degrees}
    for load in tables["load"]:
        load |= {"force": xy(complex(*load["force"]) * turn)} if "force" in load else {}
    tables["drive"]["angle"] += degrees
    return tables


def mirrored(value, key=""):
    """In the x axis."""
    if isinstance(value, dict):
        return {name: mirrored(item, name) for name, item in value.items()}
    if isinstance(value, list):
        return [mirrored(item) for item in value] if key in ("slide", "load") else [value[0], -value[1]]
    return -value if key in ("angle", "omega", "epsilon", "moment") else value


@pytest.mark.parametrize("sample", some(LINKAGES, 3))
def test_a_linkage_scaled_turned_or_mirrored_gives_the_corresponding_results(sample):
    tables = random_linkage(*sample)
    original = linkage(tables)
    for size in (1000, 0.001):
        assert_corresponds(linkage(scaled(tables, length=size)), original, lambda _, v, k=size: k * v, size**2)
    assert_corresponds(linkage(scaled(tables, mass=1000)), original, lambda k, v: v * (1000 if k == "F" else 1), 1000)
    weightless, degrees = tables | {"gravity": 0}, sample[1] % 360
    original, turn = linkage(weightless), cmath.rect(1, math.radians(degrees))
    assert_corresponds(linkage(turned(weightless, degrees)), original, lambda _, value: value * turn)
    assert_corresponds(linkage(mirrored(weightless)), original, lambda _, value: value.conjugate(), -1)


CHANGES = {
    "large": lambda tables: scaled(tables, length=1000),
    "heavy": lambda tables: scaled(tables, mass=1000),
    "turned": lambda tables: turned(tables, 117),
    "mirrored": mirrored,
}


@pytest.mark.parametrize("sample", some([(each, [*CHANGES][i % 4]) for i, each in enumerate(LINKAGES)], 27))
def test_a_changed_linkage_builds(sample):
    documents = documents_of(variant_of(CHANGES[sample[1]](random_linkage(*sample[0]))))
    assert len(documents.sheets) >= 2 and documents.note_pages


def with_cycle(source):
    tables = tables_of(source) if not isinstance(source, tuple) else random_linkage(*source)
    return variant_of(
        {key: value for key, value in tables.items() if key not in ("cam", "gears")}
        | {"cycle": tables.get("cycle", {})}
    )


HINTED = [DATA / "faults" / "angle-option-mirrors-assembly.toml", DATA / "faults" / "peaucellier-stroke.toml"]
HINTED += [
    ROOT / "variants" / "examples" / f"{name}.toml" for name in ("class-three", "six-bar", "class-four", "press")
]


# Two guides of a group become parallel somewhere in the turn, and then there is no cycle.
TURNING = [sample for sample in LINKAGES if not {"PRP", "RPP"} & set(sample[0])]


@pytest.mark.parametrize("source", some([*HINTED, *TURNING], 4))
def test_an_overridden_angle_gives_what_the_cycle_gives_and_no_value_exceeds_the_stroke(source):
    variant = with_cycle(source)
    solution = sheetgen.solve(variant)
    cycle, course = solution.results["cycle"], solution.topics["cycle"].turn.course
    rows = cycle["positions"]
    if cycle["stroke"] is not None:
        assert max(row["s"] for row in rows) - min(row["s"] for row in rows) <= cycle["stroke"] * (1 + 1e-9)
    for key in "va":
        low, high = cycle[f"{key}_range"]
        slack = 1e-6 * (high - low)
        assert all(low - slack <= row[key] <= high + slack for row in rows)
    alone = variant_of({key: value for key, value in variant.tables.items() if key not in ("cycle", "flywheel")})
    low, high = course.reach
    for share in (0.13, 0.52, 0.81):
        angle = low + share * min(high - low, math.tau)
        motion = course.motion(np.array([angle]))
        moved = sheetgen.solve(sheetgen.load(alone, {"drive.angle": math.degrees(angle)}))
        assert not any("hint" in warning.phrase for warning in moved.warnings)
        for name, point in moved.results["linkage"]["points"].items():
            link = course.mechanism.carriers[name][0]
            assert complex(*point["r"]) == pytest.approx(motion.position(link, name)[0], abs=1e-7), name


@pytest.mark.parametrize("path", some(list(machine_files().values()), 6))
def test_no_peak_is_less_than_the_value_at_some_position(path):
    variant = sheetgen.load(path)
    results = sheetgen.solve(variant).results
    if cam := results.get("cam"):
        assert max(row["s"] for row in cam["positions"].values()) <= cam["stroke"] * (1 + 1e-9)
    if wheel := results.get("flywheel"):
        low, high = sorted((abs(wheel["omega_min"]), abs(wheel["omega_max"])))
        assert low * (1 - 1e-9) <= abs(wheel["omega"]) <= high * (1 + 1e-9)
    steady = {key: value for key, value in variant.tables.items() if key != "flywheel"}
    results = sheetgen.solve(variant_of(steady)).results
    here = {(each["on"], each["from"]): math.hypot(*each["force"]) for each in results["linkage"]["reactions"]}
    for reaction in results.get("cycle", {}).get("reactions", []):
        assert here[reaction["on"], reaction["from"]] <= reaction["peak"] * (1 + 1e-6)


SLIPS = [
    ("link.2.points.C", 400),
    ("drive.omega", 1450),
    ("drive.angle", 1.047),
    ("drive.angle", "pi/5"),
    ("link.1.points.B", 11),
]


@pytest.mark.parametrize(("key", "value"), SLIPS)
@pytest.mark.parametrize("language", ["ru", "uk", "en"])
def test_writing_what_a_warning_quotes_makes_it_go_away(key, value, language):
    source = DATA / "faults" / "superscript-zero-degree.toml"
    try:
        (warning,) = sheetgen.solve(sheetgen.load(source, {key: value})).doubts
    except sheetgen.InputError as error:
        (warning,) = error.hints
    (advised,) = re.findall('"(.+)"', warning.text(language))
    assert sheetgen.solve(sheetgen.load(source, {key: advised})).warnings == ()


@pytest.mark.parametrize("sample", some(LINKAGES, 4))
def test_the_hints_that_warnings_give_make_them_go_away(sample):
    tables = random_linkage(*sample) | {"near": {}}
    for _ in range(3):
        try:
            warnings = [each for each in sheetgen.solve(variant_of(tables)).warnings if ".no_" in each.phrase]
        except sheetgen.InputError as error:
            # The other assembly leaves a later group short at this angle, and the refusal gives angles that suit.
            advice = error.message.values["advice"].values
            if not advice["ranges"]:
                return
            span = advice["ranges"][0].values
            tables["drive"]["angle"] = (span["low"] + span["high"]) / 2
            continue
        if not warnings:
            return
        said = warnings[0].values
        line = (said.get("line") or said["lines"]).split("; ")[0]
        section = "near" if "[" in line else "assembly"
        tables[section] = tables.get(section, {}) | tomllib.loads(line)
    assert [each for each in sheetgen.solve(variant_of(tables)).warnings if ".no_" in each.phrase] == []

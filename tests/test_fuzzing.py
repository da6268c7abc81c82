"""Seeded damage to every kind of input: each gives a finite result or a clear refusal, after bounded work.

The environment variable FUZZ_ROUNDS multiplies the number of seeds, for a longer search.
"""

import copy
import cProfile
import datetime
import io
import json
import math
import os
import random
import re
import tomllib
import zipfile
from functools import partial

import openpyxl
import pytest

import sheetgen
from sheetgen.api import variant_from_text
from sheetgen.base.units import Unit
from sheetgen.base.words import LANGUAGES, Words
from sheetgen.formula.markup import literal, parse_text
from sheetgen.note.parsing import Part, parse_note
from sheetgen.teaching.roster.reading import read_roster
from sheetgen.variant.decoding import decoded
from sheetgen.variant.given import Given

from support import DATA, ROOT, variant_of

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "1"))
MOST_CALLS = 5_000_000
"""Work is counted in function calls, which do not depend on the machine's load."""
EXAMPLES = sorted([*(ROOT / "variants/examples").glob("*.toml"), *(DATA / "cases").glob("*.toml")])
EXAMPLES += [ROOT / "variants/booklet/12.toml", ROOT / "variants/machines/compressor.toml"]

NUMBERS = [
    0,
    -0.0,
    1,
    -1,
    2,
    0.5,
    90,
    180,
    360,
    1e-9,
    1e-300,
    5e-324,
    1e6,
    -1e6,
    1e9,
    1e308,
    10**30,
    math.nan,
    math.inf,
]
ODDITIES = [True, "", " ", "A", "Ё", "1/0", "5 кг", "0,5", "$", "x" * 600, [], [0], [0, 0], [[1, 2]], {}, {"r": 1}]
ODDITIES += [datetime.date(2020, 1, 2), datetime.time(1, 2)]
FILE_PIECES = [*"[]{}=,.\"'#\\\n\r\t\0 -e9°«я", '"""', "[[", "nan", "1e999", "9" * 5000, "[" * 2000, "{a=" * 2000]
ARITHMETIC = [*"+-*/^(),.°' ", "**", "−", "·", "²", "%", "0", "1", "2,5", "90", "1e308", "1e-320", "10^", "9" * 30, "٣"]
ARITHMETIC += ["a", "b", "key", "pi", "sqrt(", "tan(", "asin(", "abs(", " мм", " kg", " рад/с", " об/мин", "(" * 40]
MARKUP = [*"{}()[]_^'$~\\ +-=.°Σxя²", "1.5", r"\,", r"\unit{m_s}", r"\word{linkage.lever}", "{" * 60, "\0"]
MARKUP += [
    rf"\{name}" for name in ("frac", "sqrt", "abs", "vec", "text", "unit", "word", "known", "under", "sin", "no")
]
MARKUP += [r"\unit{", r"\word{", r"\text{", r"\word{../x.y}", "n" * 300 + "."]
NOTE_LINES = ["", "# A", "## B", "###* C", "#", "$$", "$$ @f x", "@f", "@t", "- item", "-", "text", "|", "| a | b |"]
NOTE_LINES += ["| a |", "||", "!table t Caption", "!table", "!figure f: Caption", "!figure :", "$x$"]
ROSTER = [
    ["№", "ФИО", "Группа", "Задание", "Вариант", "lAB, мм", "drive.rpm"],
    [1, "Иванов Иван", "МТ-21", 12, "Б", 125, ""],
    [2, "Їжак Євген", "МТ-21", 3, 1, "", 90.5],
]
CELLS = ["", "–", "all", "12Б", "0", "-1", "1e999", "9" * 5000, "²", "=A1", "[1,", "a.b.c", ".", "ФИО", "Итого", 1e300]
CELLS += ['"', "a;b", "flip", "link.1", "stamp.date", "я" * 190, True, datetime.date(2020, 1, 2), datetime.time(1, 2)]


def damaged(data, rng):
    for _ in range(rng.choice([1, 1, 2, 5])):
        at = rng.randrange(len(data) + 1)
        pieces = [b"", rng.randbytes(1), rng.choice(FILE_PIECES).encode(), data[rng.randrange(at + 1) : at][:200]]
        data = data[:at] + rng.choice(pieces) + data[at + rng.choice([0, 0, 1, 1, 20, len(data)]) :]
    return data


def places(tree):
    for key, value in tree.items() if isinstance(tree, dict) else enumerate(tree):
        yield tree, key
        if isinstance(value, dict | list):
            yield from places(value)


def mutated(tables, rng):
    """Mostly other numbers, which get past the readers to the solvers."""
    for _ in range(rng.choice([1, 1, 2])):
        found = list(places(tables))
        numeric = [(tree, key) for tree, key in found if type(tree[key]) in (int, float)]
        (tree, key), (other, other_key), way = rng.choice(found), rng.choice(found), rng.random()
        if way < 0.6 and numeric:
            tree, key = rng.choice(numeric)
            tree[key] = rng.choice(NUMBERS) if way < 0.35 else tree[key] * rng.choice([-1, 0.001, 0.5, 2, 1000])
        elif way < 0.7:
            del tree[key]
        else:
            tree[key] = copy.deepcopy(rng.choice(ODDITIES) if way < 0.85 else other[other_key])
    return tables


def workbook(rows, spoil):
    """The sheet is damaged inside the archive, where no checksum stops the reader early."""
    book, saved, spoilt = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(saved)
    with zipfile.ZipFile(saved) as whole, zipfile.ZipFile(spoilt, "w") as archive:
        for name in whole.namelist():
            archive.writestr(name, spoil(whole.read(name)) if "worksheets/" in name else whole.read(name))
    return spoilt.getvalue()


def jumble(pieces, rng, glue=""):
    return glue.join(rng.choices(pieces, k=rng.randint(1, 9)))


def assert_readable(message, given):
    for language in LANGUAGES:
        text = message.text(language)
        strays = re.findall(r"\{[a-z_]{2,}\}|\bnan\b|\bNone\b", text)
        assert text.strip()
        assert [stray for stray in strays if stray not in repr(given)] == [], text


def search(name, count, make, read):
    """Reads `count` inputs; returns how many were accepted."""
    accepted, failures = 0, []
    for seed in range(count * ROUNDS):
        given = make(random.Random(f"{name} {seed}"))
        try:
            with cProfile.Profile() as profile:
                try:
                    messages = read(given) or ()
                    accepted += 1
                except sheetgen.InputError as error:
                    messages = (error,)
            for message in messages:
                assert_readable(message, given)
            assert sum(entry.callcount for entry in profile.getstats()) <= MOST_CALLS
        except Exception as error:
            error.add_note(f"seed {seed}: {given!r:.3000}")
            failures.append(error)
    if failures:
        raise ExceptionGroup(name, failures)
    return accepted


def solved(variant):
    solution = sheetgen.solve(variant)
    json.dumps(solution.results, allow_nan=False)
    return solution.warnings


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_variant_tables(path):
    text = path.read_text(encoding="utf-8")
    search(path.stem, 6, lambda rng: mutated(tomllib.loads(text), rng), lambda tables: solved(variant_of(tables)))


def test_variant_bytes():
    def make(rng):
        text = rng.choice(EXAMPLES).read_text(encoding="utf-8")
        return damaged(text.encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "cp1251", "utf-16"]), "ignore"), rng)

    assert search("bytes", 60, make, lambda data: solved(variant_from_text(decoded(data), "variant")))


def test_expressions():
    def read(case):
        text, unit = case
        assert math.isfinite(Given({"a": "20 мм", "b": -3}).number(text, "key", unit))
        assert math.isfinite(Given({"a": "20 мм", "b": text}).values["b"])

    assert search("expressions", 1000, lambda rng: (jumble(ARITHMETIC, rng), rng.choice(list(Unit))), read)


@pytest.mark.parametrize(("suffix", "count"), [("csv", 50), ("xlsx", 12)])
def test_rosters(tmp_path, suffix, count):
    def make(rng):
        rows = copy.deepcopy(ROSTER)
        for _ in range(rng.randint(1, 3)):
            rng.choice(rows)[rng.randrange(len(ROSTER[0]))] = rng.choice(CELLS)
        spoil = partial(damaged, rng=rng) if rng.random() < 0.3 else bytes
        if suffix == "xlsx":
            return workbook(rows, spoil)
        comma = rng.choice(",;\t")
        return spoil("\r\n".join(comma.join(map(str, row)) for row in rows).encode(rng.choice(["utf-8", "utf-16"])))

    def read(data):
        (path := tmp_path / f"roster.{suffix}").write_bytes(data)
        roster = read_roster(path)
        messages = list(roster.warnings)
        for student in roster.students:
            try:
                messages += (
                    [student.error] if student.error else solved(sheetgen.load(student.source, student.overrides))
                )
            except sheetgen.InputError as error:
                messages.append(error)
        return messages

    assert search(suffix, count, make, read)


def test_formulas():
    def read(markup):
        assert all(isinstance(run, str) for run in parse_text(literal(markup), Words("ru")))
        parse_text(f"${markup}$", Words("ru"))

    assert search("formulas", 1500, lambda rng: jumble(MARKUP, rng), read)


def test_note_markup():
    def read(text):
        assert bool(parse_note([Part("", text, {}, {})])) == bool(text.strip())

    assert search("note", 500, lambda rng: jumble(NOTE_LINES, rng, "\n"), read)

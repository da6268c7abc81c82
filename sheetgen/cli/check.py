"""`sheetgen check`."""

import argparse
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

import sheetgen
from sheetgen.api import naming
from sheetgen.base.errors import InputError, Message, spoken
from sheetgen.base.units import Unit
from sheetgen.base.words import Words
from sheetgen.cli.options import add_variant_options, overrides_of
from sheetgen.cli.terminal import DISAGREES, aligned, warn
from sheetgen.teaching.checking.answer import Answer
from sheetgen.teaching.checking.comparison import Verdict, compare, typed_pairs
from sheetgen.variant.decoding import read_text, tidied
from sheetgen.variant.given import Given


def add_arguments(parser: argparse.ArgumentParser, words: Words) -> None:
    parser.add_argument("source", metavar="SOURCE", help=words("cli.source"))
    parser.add_argument("answers", nargs="*", metavar="ANSWER", help=words("check.answers"))
    parser.add_argument("--tolerance", default="5", metavar="PERCENT", help=words("check.tolerance"))
    add_variant_options(parser, words)


def run(arguments: argparse.Namespace, words: Words) -> int:
    from sheetgen.teaching.checking.answers import answers_of  # It needs NumPy, which `--help` does not.

    tolerance = Given({}).number(arguments.tolerance, "--tolerance", Unit.PERCENT)
    if not 0 < tolerance < 100:
        raise InputError("check.bad_tolerance", "--tolerance")
    solution = sheetgen.solve(sheetgen.load(arguments.source, overrides_of(arguments)))
    warn(arguments.source, solution.warnings, words)
    answers = answers_of(solution)
    if not arguments.answers:
        print(*_form(answers, words), sep="\n")
        return 0
    verdicts = compare(answers, [pair for given in arguments.answers for pair in _pairs(given)], tolerance)
    if not verdicts:
        raise InputError("check.nothing")
    print(_table(verdicts, words), _conclusion(verdicts, tolerance).text(words.language), sep="\n\n")
    return 0 if all(verdict.agrees for verdict in verdicts) else DISAGREES


def _pairs(argument: str) -> list[tuple[str, str]]:
    if "=" in argument and not Path(argument).is_file():
        return list(typed_pairs([tidied(argument)]))
    with naming(argument):
        return list(typed_pairs(read_text(Path(argument)).split("\n")))


def _form(answers: Sequence[Answer], words: Words) -> Iterator[str]:
    yield f"# {words('check.form')}"
    for step, group in groupby((a for a in answers if a.on_form), lambda answer: answer.step.text(words.language)):
        yield f"\n# {step}"
        yield from (
            f"{answer.name} = ".ljust(28) + f"# {answer.unit_text(words)}" * bool(answer.unit) for answer in group
        )


def _table(verdicts: Sequence[Verdict], words: Words) -> str:
    rows = [[words(f"check.column.{key}") for key in ("name", "own", "exact", "unit", "error")] + [""]]
    for verdict in verdicts:
        numbers = [spoken(number, words) for number in (verdict.own, verdict.answer.value)]
        outcome = words("check.right" if verdict.agrees else "check.wrong")
        rows.append(
            [
                verdict.answer.name,
                *numbers,
                verdict.answer.unit_text(words),
                spoken(round(verdict.error, 1), words),
                outcome,
            ]
        )
    return aligned(rows)


def _conclusion(verdicts: Sequence[Verdict], tolerance: float) -> Message:
    wrong = [verdict for verdict in verdicts if not verdict.agrees]
    if not wrong:
        return Message("check.all_agree", count=len(verdicts), tolerance=tolerance)
    first = wrong[0]
    return Message(
        "check.first_wrong",
        wrong=len(wrong),
        count=len(verdicts),
        tolerance=tolerance,
        name=first.answer.name,
        step=first.answer.step,
        hint=first.hint or Message("check.hint.none"),
    )

"""`sheetgen solve`."""

import argparse

import sheetgen
from sheetgen.base.words import Words
from sheetgen.cli.options import add_variant_options, overrides_of
from sheetgen.cli.results_table import results_table
from sheetgen.cli.terminal import warn


def add_arguments(parser: argparse.ArgumentParser, words: Words) -> None:
    parser.add_argument("source", metavar="SOURCE", help=words("cli.source"))
    parser.add_argument("--json", action="store_true", help=words("cli.json"))
    add_variant_options(parser, words)


def run(arguments: argparse.Namespace, words: Words) -> int:
    solution = sheetgen.solve(sheetgen.load(arguments.source, overrides_of(arguments)))
    warn(arguments.source, solution.warnings, words)
    print(solution.to_json() if arguments.json else results_table(solution.results), end="")
    return 0

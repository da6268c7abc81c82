"""`sheetgen figures`."""

import argparse

import sheetgen
from sheetgen.api import naming, reports_of
from sheetgen.base.words import Words
from sheetgen.cli.options import add_layout_options, add_variant_options, overrides_of
from sheetgen.cli.terminal import aligned, warn


def add_arguments(parser: argparse.ArgumentParser, words: Words) -> None:
    parser.add_argument("source", metavar="SOURCE", help=words("cli.source"))
    add_variant_options(parser, words)
    add_layout_options(parser, words)


def run(arguments: argparse.Namespace, words: Words) -> int:
    # Imported here: the drawing libraries take a second to load, and every command's module is read at start.
    from sheetgen.documents.plan import planned
    from sheetgen.formula.markup import plain

    solution = sheetgen.solve(sheetgen.load(arguments.source, overrides_of(arguments)))
    with naming(solution.variant.source):
        desk, reports = reports_of(solution)
        plan = planned(desk, reports)
    warn(arguments.source, plan.warnings, words)
    rows = []
    for name, panel in plan.figures.items():
        title = plain(panel.title or panel.label, desk.words)
        rows.append([name, title, ", ".join(plan.sheets_with(name)) or "—", ", ".join(panel.scales)])
    if rows:
        print(aligned(rows))
    return 0

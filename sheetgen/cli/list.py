"""`sheetgen list`."""

import argparse
from collections.abc import Sequence

from sheetgen.base.errors import InputError
from sheetgen.base.words import Words
from sheetgen.catalogue.entries import entry_tables, expand, machine_files
from sheetgen.catalogue.keys import read_variant
from sheetgen.catalogue.listing import Listed, listed, listing
from sheetgen.cli.terminal import aligned


def add_arguments(parser: argparse.ArgumentParser, words: Words) -> None:
    parser.add_argument("entry", nargs="?", metavar="ENTRY", help=words("catalogue.help.details"))


def run(arguments: argparse.Namespace, words: Words) -> int:
    entries = expand(arguments.entry or "all")
    if not entries:
        raise InputError("catalogue.error.no_entry", name=arguments.entry[:60])
    schemes = [scheme for scheme in listing() if set(scheme.entries) & set(entries)]
    print(_table(schemes, words), end="\n\n")
    if len(schemes) == 1:
        print("\n".join(_details(entries[0], words)))
    elif any(scheme.name not in machine_files() for scheme in schemes):
        print(words("catalogue.list.legend"))
    print(words("catalogue.list.next", entry=entries[0] if len(schemes) == 1 else entries[1]))
    return 0


def _table(schemes: Sequence[Listed], words: Words) -> str:
    rows = [[words(f"catalogue.list.{column}") for column in ("entry", "groups", "confidence", "title")]]
    for scheme in schemes:
        confidence = words(f"catalogue.confidence.{scheme.confidence}")
        rows.append([scheme.name, " ".join(scheme.groups), confidence, scheme.title.text(words.language)])
    return aligned(rows)


def _details(entry: str, words: Words) -> list[str]:
    from sheetgen.catalogue.source.solution import read_source

    variant = read_variant(entry_tables(entry), entry)
    values = [f"{name} = {value:g}" for name, value in variant.given.values.items()]
    lines = [words("catalogue.list.given", values="; ".join(values).replace(".", words.decimal_mark))]
    if entry in machine_files():
        return [words(f"catalogue.about.{entry}"), *lines]
    names = listed(entry[:-1]).entries
    angles = [f"{name} {angle}°" for name, angle in zip(names, variant.tables["source"]["angles"], strict=True)]
    lines.append(words("catalogue.list.angles", values=", ".join(angles)))
    return lines + [warning.text(words.language) for warning in read_source(variant).warnings]

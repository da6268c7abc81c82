"""`sheetgen scheme`."""

import argparse
from pathlib import Path

import sheetgen
from sheetgen.api import catalogue_names, naming
from sheetgen.base.errors import InputError
from sheetgen.base.words import Words
from sheetgen.cli.options import add_variant_options, overrides_of

PIXELS = 1800


def add_arguments(parser: argparse.ArgumentParser, words: Words) -> None:
    parser.add_argument("source", metavar="SOURCE", help=words("cli.source"))
    parser.add_argument("-o", "--output", default="output", metavar="DIR", help=words("catalogue.help.folder"))
    add_variant_options(parser, words)


def run(arguments: argparse.Namespace, words: Words) -> int:
    # Imported here: the drawing libraries take a second to load, and every command's module is read at start.
    from sheetgen.catalogue.source.solution import read_source
    from sheetgen.documents.output import folder_name
    from sheetgen.schemes.assemblies import assemblies, caption
    from sheetgen.schemes.drawing import assemblies_drawing, picture

    # The variants of a task share its scheme, so its number alone will do.
    entries = catalogue_names(arguments.source) if arguments.source.isdigit() else None
    variant = sheetgen.load(entries[0] if entries else arguments.source, overrides_of(arguments))
    with naming(arguments.source):
        choices = assemblies(variant)
        source = read_source(variant) if "source" in variant.root else None
    title = (source.expanded if source else variant).title or variant.name
    image = picture(assemblies_drawing(variant, choices, title), PIXELS)
    path = Path(arguments.output) / f"{folder_name(variant.name)}-scheme.png"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(image)
    except OSError as error:
        raise InputError("input.unwritable", path=path, cause=error.strerror or error) from None
    print(path)
    for number, choice in enumerate(choices, 1):
        print("\n  ".join(caption(choice, number, words)))
    if not choices[0].current:
        print(words("catalogue.scheme.none_current"))
    if len(choices) > 1 and variant.tables.get("near"):
        print(words("catalogue.scheme.near"))
    for warning in source.warnings if source else ():
        print(warning.text(words.language))
    return 0

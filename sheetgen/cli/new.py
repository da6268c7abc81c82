"""`sheetgen new`."""

import argparse
from pathlib import Path

from sheetgen.base.errors import InputError
from sheetgen.base.words import LANGUAGES, Words
from sheetgen.catalogue.commented import commented_entry
from sheetgen.documents.output import folder_name, is_file_name


def add_arguments(parser: argparse.ArgumentParser, words: Words) -> None:
    parser.add_argument("entry", metavar="ENTRY", help=words("catalogue.help.entry"))
    parser.add_argument("-o", "--output", metavar="FILE", help=words("catalogue.help.file"))
    parser.add_argument("--language", type=str.lower, choices=LANGUAGES, help=words("catalogue.help.language"))


def run(arguments: argparse.Namespace, words: Words) -> int:
    text = commented_entry(arguments.entry, arguments.language or words.language, arguments.language)
    if not arguments.output:
        print(text, end="")
        return 0
    path = Path(arguments.output)
    if not is_file_name(path.name):
        raise InputError("input.file_name", name=path.name, safe=folder_name(path.name))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except OSError as error:
        if path.exists():
            raise InputError("catalogue.error.exists", path=path) from None
        raise InputError("input.unwritable", path=path, cause=error.strerror or error) from None
    print(words("catalogue.saved", path=path))
    return 0

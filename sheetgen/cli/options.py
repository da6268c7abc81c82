"""The options that change a variant from the command line."""

import argparse

from sheetgen.base.errors import InputError
from sheetgen.base.words import LANGUAGES, Words
from sheetgen.catalogue.overrides import FLIP, typed_value
from sheetgen.variant.style import CADS, PAPERS

_STYLE_FLAGS = ("svg", "animate", "tiles", "questions", "print")
_KEYS = {
    "angle": "drive.angle",
    "language": "language",
    **{name: f"style.{name}" for name in ("paper", "cad", *_STYLE_FLAGS)},
}


def add_variant_options(parser: argparse.ArgumentParser, words: Words) -> None:
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help=words("cli.set"))
    parser.add_argument("--angle", metavar="DEGREES", help=words("cli.angle"))
    parser.add_argument("--flip", action="append", default=[], metavar="WHAT", help=words("cli.flip"))
    parser.add_argument("--language", type=str.lower, choices=LANGUAGES, help=words("cli.language"))


def add_layout_options(parser: argparse.ArgumentParser, words: Words) -> None:
    parser.add_argument("--paper", metavar="|".join(PAPERS), help=words("cli.paper"))


def add_style_options(parser: argparse.ArgumentParser, words: Words) -> None:
    add_layout_options(parser, words)
    parser.add_argument("--cad", metavar="|".join(CADS), help=words("cli.cad"))
    for flag in _STYLE_FLAGS:
        parser.add_argument(f"--{flag}", action="store_const", const="true", help=words(f"cli.{flag}"))
    parser.add_argument("--templates", metavar="DIR", help=words("cli.templates"))


def overrides_of(arguments: argparse.Namespace) -> dict[str, object]:
    """What the options ask for, as the `overrides` of `sheetgen.load`."""
    typed = []
    for setting in arguments.set:
        name, _, text = (part.strip() for part in setting.partition("="))
        if not name or "=" not in setting:
            raise InputError("cli.bad_setting", "--set", text=setting)
        typed.append((name, text))
    typed += [(key, text) for option, key in _KEYS.items() if (text := getattr(arguments, option, None)) is not None]
    texts: dict[str, str] = {}
    for key, text in typed:
        if key != FLIP and texts.setdefault(key, text) != text:
            raise InputError("input.set_twice", first=f"{key} = {texts[key]}", second=f"{key} = {text}")
    listed = [typed_value(FLIP, text) for key, text in typed if key == FLIP]
    flips = [flip for each in listed for flip in (each if isinstance(each, list) else [each])] + arguments.flip
    return {key: typed_value(key, text) for key, text in texts.items()} | ({FLIP: flips} if flips else {})

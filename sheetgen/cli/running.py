"""Choosing the command, and turning its end into an exit status."""

import argparse
import io
import locale
import os
import signal
import sys
import threading
from collections.abc import Sequence

import sheetgen
import sheetgen.cli.build
import sheetgen.cli.check
import sheetgen.cli.figures
import sheetgen.cli.list
import sheetgen.cli.new
import sheetgen.cli.scheme
import sheetgen.cli.serve
import sheetgen.cli.solve
from sheetgen.base.errors import InputError
from sheetgen.base.tuning import tune_process
from sheetgen.base.words import LANGUAGES, Words
from sheetgen.cli.parser import Parser
from sheetgen.cli.terminal import BAD_INPUT, INTERRUPTED

COMMANDS = ("build", "solve", "figures", "check", "list", "new", "scheme", "serve")
"""Each is a module here with `add_arguments(parser, words)` and `run(arguments, words)`."""


def user_language() -> str:
    """The language of messages: SHEETGEN_LANGUAGE, else the system's, else English."""
    settings = [os.environ.get(name) for name in ("SHEETGEN_LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")]
    try:
        system = locale.getlocale()[0]
    except ValueError:
        system = None
    # Windows spells a locale "Russian_Russia" or "Ukrainian_Ukraine"; the first two letters serve there too.
    code = next((setting for setting in (*settings, system) if setting), "")[:2].lower()
    return code if code in LANGUAGES else "en"


def _parsed(argv: Sequence[str], words: Words) -> argparse.Namespace:
    parser = Parser(words, prog="sheetgen", description=words("cli.about"))
    version = f"sheetgen {sheetgen.__version__}"
    parser.add_argument("--version", action="version", version=version, help=words("cli.usage.version"))
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name in COMMANDS:
        module = getattr(sheetgen.cli, name)
        command = commands.add_parser(name, words=words, help=words(f"cli.{name}"), description=words(f"cli.{name}"))
        module.add_arguments(command, words)
        command.set_defaults(run=module.run)
    if argv and argv[0] in COMMANDS:
        # Only a parser without subcommands lets options stand between its other arguments.
        return commands.choices[argv[0]].parse_intermixed_args(argv[1:])
    return parser.parse_args(argv or ["--help"])


def run(argv: Sequence[str] | None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A redirected stream on Windows would otherwise be in a code page with no Greek.
            stream.reconfigure(encoding="utf-8", errors="replace")
    if threading.current_thread() is threading.main_thread():
        # Termination unwinds like Ctrl+C, so that a half-finished swap of files is undone.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    tune_process()
    words = Words(user_language())
    arguments = _parsed(sys.argv[1:] if argv is None else argv, words)
    try:
        return int(arguments.run(arguments, words))
    except InputError as error:
        print(error.text(words.language), file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:  # Whatever was reading the output has left; the last flush must not complain of it again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return INTERRUPTED
    except KeyboardInterrupt:
        print(words("cli.interrupted"), file=sys.stderr)
        return INTERRUPTED

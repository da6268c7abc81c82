"""What `sheetgen.bat` runs. Its window closes with it, so it waits for the user to read what it has printed."""

import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from sheetgen.base.words import Words
from sheetgen.cli import main
from sheetgen.cli.running import COMMANDS, user_language


def command_for(arguments: Sequence[str]) -> list[str] | None:
    """For a double click, or for files dropped on it; None if the arguments are a command of their own."""
    if not arguments:
        return ["serve"]
    if arguments[0] in COMMANDS or not all(Path(each).exists() for each in arguments):
        return None
    files = [Path(each).absolute() for each in arguments]
    return ["build", *map(str, files), "-o", str(files[0].parent / "output")]


def launch(arguments: Sequence[str]) -> int:
    if (command := command_for(arguments)) is None:
        return main(arguments)
    try:
        status = main(command)
    except Exception:
        traceback.print_exc()
        status = 1
    if status or arguments:
        with suppress(EOFError, KeyboardInterrupt):
            input(Words(user_language())("launcher.close"))
    return status


if __name__ == "__main__":
    sys.exit(launch(sys.argv[1:]))

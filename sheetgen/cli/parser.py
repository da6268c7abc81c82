"""An argument parser that speaks the user's language."""

import argparse
import re
from typing import Any, NoReturn

from sheetgen.base.words import Words
from sheetgen.cli.terminal import BAD_INPUT

_COMPLAINTS = {
    "required": r"the following arguments are required: (?P<name>.*)",
    "unknown": r"unrecognized arguments: (?P<name>.*)",
    "no_value": r"argument (?P<name>\S+): expected .*",
    "choice": r"argument (?P<name>\S+): invalid choice: (?P<value>.*?)(?:, maybe .*)? \(choose from "
    r"(?P<choices>.*)\)",
    "needless": r"argument (?P<name>\S+): ignored explicit argument .*",
    "value": r"argument (?P<name>\S+): invalid \w+ value: (?P<value>.*)",
}


class Parser(argparse.ArgumentParser):
    def __init__(self, words: Words, **settings: Any) -> None:
        # An abbreviation that works today would stop working when an option is added.
        super().__init__(add_help=False, allow_abbrev=False, **settings)
        self.words = words
        # Newer versions of Python would put English advice and colour codes into the texts that are reworded here.
        self.suggest_on_error = self.color = False
        self._positionals.title, self._optionals.title = words("cli.usage.arguments"), words("cli.usage.options")
        self.add_argument("-h", "--help", action="help", help=words("cli.usage.help"))

    def format_help(self) -> str:
        return super().format_help().replace("usage: ", f"{self.words('cli.usage.title')}:\n       ", 1)

    def error(self, message: str) -> NoReturn:
        for name, pattern in _COMPLAINTS.items():
            if found := re.fullmatch(pattern, message):
                message = self.words(f"cli.usage.{name}", **found.groupdict())
                break
        self.exit(BAD_INPUT, self.words("cli.usage.error", command=self.prog, text=message) + "\n")

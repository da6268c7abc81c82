"""The command line: a thin front over the API. This module imports nothing slow, so Ctrl+C is caught from the start."""

import os
import sys
from collections.abc import Sequence


def main(argv: Sequence[str] | None = None) -> int:
    try:
        if argv is None and sys.getfilesystemencoding() == "ascii" and "utf8" not in sys._xoptions:
            # Under such a locale Python can neither read nor write a Cyrillic file name.
            os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
        from sheetgen.cli.running import run

        return run(argv)
    except KeyboardInterrupt:
        return 130

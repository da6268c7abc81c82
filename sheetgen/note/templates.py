"""Filling the note's templates. A topic's template has the blocks `assignment`, `chapter` and `summary`."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path

from jinja2 import FileSystemLoader, StrictUndefined, TemplateSyntaxError
from jinja2.ext import Extension
from jinja2.sandbox import SandboxedEnvironment

from sheetgen.base.errors import InputError
from sheetgen.base.words import Words
from sheetgen.formula.numbers import measure, number
from sheetgen.note.compiled import CompiledTemplates


def listed(items: Iterable[object], words: Words) -> str:
    """`a, b and c`."""
    *first, last = [str(item) for item in items] or [""]
    return f"{', '.join(first)} {words('common.and')} {last}" if first else last


class _KeepBlankLines(Extension):
    """A blank line ends a paragraph, but Jinja drops those that follow a `%` statement."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        return re.sub(r"(?m)^[ \t]*\r?\n", "{##}\n", source)


@lru_cache(maxsize=8)
def _environment(words: Words) -> SandboxedEnvironment:
    environment = SandboxedEnvironment(
        loader=FileSystemLoader(words.folders, encoding="utf-8-sig"),
        undefined=StrictUndefined,
        extensions=[_KeepBlankLines],
        line_statement_prefix="%",
        auto_reload=False,
        bytecode_cache=CompiledTemplates(Path(__file__)),
    )
    environment.globals["words"] = words
    environment.filters |= {
        "number": number,
        "measure": measure,
        "math": lambda markup: f"${markup}$",
        "listed": lambda items: listed(items, words),
    }
    return environment


def fill(words: Words, name: str, block: str, context: Mapping[str, object]) -> str:
    """One block of templates/<language>/<name>.j2; empty if the template has no such block."""
    try:
        template = _environment(words).get_template(f"{name}.j2")
        if block not in template.blocks:
            return ""
        return "".join(template.blocks[block](template.new_context(dict(context))))
    except Exception as error:
        # A user's template can fail in any way at all; a shipped one that fails is our own fault.
        if len(words.roots) == 1:
            raise
        line = f", {error.name}:{error.lineno}" if isinstance(error, TemplateSyntaxError) else ""
        raise InputError("overrides.failed", f"{name}.j2{line}", cause=error) from None

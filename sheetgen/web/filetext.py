"""Writing changed tables back into a file's text, so that every line that did not change stays as it was typed."""

import copy
import json
import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.catalogue.keys import FILE
from sheetgen.catalogue.overrides import value_at
from sheetgen.variant.decoding import parse_tables, tidied
from sheetgen.variant.loose_toml import strict_toml
from sheetgen.variant.spelling import respelt, spelt_path

Tables = dict[str, Any]
Path = tuple[str, ...]
"""As in errors, the items of a list have their numbers from 1."""


def tables_of(text: str) -> Tables:
    return copy.deepcopy(_parsed(text))


@lru_cache(maxsize=8)
def _parsed(text: str) -> Tables:
    """Each keystroke reads the same two texts several times. The result must not be changed."""
    return respelt(parse_tables(text), FILE)


def written(value: object) -> str:
    """As TOML, on one line."""
    if isinstance(value, dict):
        pairs = ", ".join(f"{_dotted((key,))} = {written(item)}" for key, item in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(written, value))}]"
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return str(value)


def rewritten(text: str, tables: Tables) -> str:
    """`text` changed as little as it takes to say `tables`."""
    text = tidied(text)
    comments = "".join(f"{comment}\n" for comment in re.findall("#.*", text))
    # A layout that cannot be patched is written afresh, under its comments.
    for start in (text, comments):
        with suppress(InputError):
            if _canonical(_parsed(patched := _Patch(start, tables).text())) == _canonical(tables):
                return patched
    return comments + "".join(f"{_dotted((key,))} = {written(value)}\n" for key, value in tables.items())


def _canonical(tables: Tables) -> str:
    """For comparing: unlike ==, it takes a `nan` in the file to be itself."""
    return json.dumps(tables, sort_keys=True, default=str)


def _dotted(path: Path) -> str:
    return ".".join(part if re.fullmatch(r"[A-Za-z0-9_-]+", part) else written(part) for part in path)


def is_table_list(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


@dataclass
class _Statement:
    path: Path
    table: Path
    """That of the header it stands under; a header's is its own."""
    first: int
    last: int
    is_header: bool = False


def _statements(text: str) -> Iterator[_Statement]:
    """Found in the strict form of the text, which has the same lines, no comments, and every key in quotes."""
    lines, table, first = strict_toml(text).split("\n"), Path(), 0
    counts: Counter[Path] = Counter()
    for last, line in enumerate(lines):
        if first == last and not line:
            first += 1
            continue
        source = "\n".join(lines[first : last + 1])
        if line.endswith(",") or not (keys := _keys(source)):
            continue
        is_header = source.startswith("[")
        path = () if is_header else table
        for depth, key in enumerate(keys, 1):
            path += spelt_path(key, FILE.at(path))
            counts[path] += source.startswith("[[") and depth == len(keys)
            path += (str(counts[path]),) if counts[path] else ()
        table = path if is_header else table
        yield _Statement(path, table, first, last, is_header)
        first = last + 1


@lru_cache(maxsize=512)  # A keystroke leaves all but one as they were.
def _keys(source: str) -> Path:
    """Those that a statement begins with; none if it is not whole yet."""
    try:
        if not tomllib.loads(source):
            return ()
    except ValueError:
        return ()
    dotted = re.match(r"""\[*((?:"(?:[^"\\]|\\.)*"|'[^']*'|\.)+)""", source)
    assert dotted
    keys, nested = Path(), tomllib.loads(f"{dotted[1]} = 0")
    while nested:
        ((key, nested),) = nested.items()
        keys += (key,)
    return keys


class _Patch:
    def __init__(self, text: str, tables: Tables) -> None:
        self.old, self.new, self.statements = _parsed(text), tables, list(_statements(text))
        self.lines: list[list[str]] = [[line] for line in text.rstrip("\n").split("\n")] if text.strip() else [[]]
        """What each line of the old text becomes."""
        self.ends: dict[Path, int] = {}
        """The last line of each table that has a header."""
        self.kept: dict[Path, _Statement] = {}
        self.opening: list[str] = []
        """Top-level keys for a file that had none."""

    def text(self) -> str:
        if self.statements and not self.statements[0].is_header:
            self.ends[()] = self.statements[0].last
        for statement in self.statements:
            self._carry(statement)
        self._complete(self.new, ())
        text = "\n".join(line for lines in (self.opening, *self.lines) for line in lines)
        return text.strip("\n") + "\n"

    def _moved(self, path: Path) -> Path | None:
        """Where it is in the new tables: an item taken out of a list moves the later ones up."""
        moved: Path = ()
        for depth, part in enumerate(path):
            old, new = value_at(self.old, path[:depth]), value_at(self.new, moved)
            if isinstance(old, list) and isinstance(new, list) and len(new) < len(old):
                staying = iter(range(len(old)))
                found = [next((index for index in staying if old[index] == item), None) for item in new]
                if None not in found and int(part) - 1 not in found:
                    return None
                part = part if None in found else str(found.index(int(part) - 1) + 1)
            if type(old) is not type(new):
                return None
            moved += (part,)
        return None if value_at(self.new, moved) is None else moved

    def _carry(self, statement: _Statement) -> None:
        path, first, last = self._moved(statement.path), statement.first, statement.last
        if path is None or (statement.is_header and not isinstance(value_at(self.new, path), dict)):
            self.lines[first : last + 1] = [[] for _ in range(first, last + 1)]
            if statement.is_header and first and self.lines[first - 1] == [""]:
                self.lines[first - 1] = []
            return
        self.kept[path] = statement
        self.ends[path[: len(statement.table)]] = last
        value = value_at(self.new, path)
        if not statement.is_header and written(value) != written(value_at(self.old, statement.path)):
            source = [lines[0] for lines in self.lines[first : last + 1]]
            self.lines[first : last + 1] = [[] for _ in source]
            self.lines[first] = _changed(source, _dotted(path[len(statement.table) :]), value)

    def _complete(self, table: Mapping[str, Any], path: Path) -> None:
        """Adds what the kept lines do not say."""
        for key, value in table.items():
            own = (*path, key)
            if own in self.kept and not self.kept[own].is_header:
                continue
            is_begun = any(other[: len(own)] == own for other in self.kept)
            is_section = not path or path == ("link",)
            if is_table_list(value) and (is_begun or is_section):
                for number, item in enumerate(value, 1):
                    if (*own, str(number)) not in self.kept:
                        self._open((*own, str(number)), f"[[{self._header(own)}]]")
                    self._complete(item, (*own, str(number)))
            elif isinstance(value, dict) and (is_begun or is_section):
                if not is_begun and (own != ("link",) or not value):
                    self._open(own, f"[{self._header(own)}]")
                self._complete(value, own)
            else:
                self._assign(own, value)

    def _header(self, path: Path) -> str:
        return _dotted(tuple(p for i, p in enumerate(path) if not isinstance(value_at(self.new, path[:i]), list)))

    def _open(self, path: Path, header: str) -> None:
        """A new table goes after the last of its kind, or else at the end."""
        kin = [line for table, line in self.ends.items() if table[: max(len(path) - 1, 1)] == (path[:-1] or path)]
        if not kin:
            self.lines.append([])
        self.ends[path] = max(kin, default=len(self.lines) - 1)
        self.lines[self.ends[path]] += ["", header]

    def _assign(self, path: Path, value: object) -> None:
        table = next((path[:depth] for depth in range(len(path) - 1, 0, -1) if path[:depth] in self.ends), ())
        line = f"{_dotted(path[len(table) :])} = {written(value)}"
        if table not in self.ends:
            self.opening.append(line)
            return
        lines = self.lines[self.ends[table]]
        # A new table may have been opened after this one's last line already.
        is_old = table in self.kept or not table
        lines.insert(lines.index("") if is_old and "" in lines else len(lines), line)


def _changed(source: list[str], key: str, value: object) -> list[str]:
    """A statement with a new value. Its comment keeps its column; comments within it move above it."""
    line, indent = f"{key} = {written(value)}", source[0][: len(source[0]) - len(source[0].lstrip())]
    if len(source) > 1:
        comments = [found[0] for part in source if (found := re.search(r"#[^\"']*$", part))]
        return [*comments, indent + line]
    for mark in re.finditer("#", source[0]):
        with suppress(InputError):
            if parse_tables(source[0][: mark.start()]) == parse_tables(source[0]):
                return [f"{indent}{line} ".ljust(mark.start()) + source[0][mark.start() :]]
    return [indent + line]

"""Bytes to text, and text to a tree of tables."""

import codecs
import os
import re
import tomllib
import unicodedata
from pathlib import Path
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.variant.loose_toml import line_error, strict_toml

MAX_FILE_BYTES = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DOCUMENTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%PDF")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\u00ad\u202a-\u202e]")
# What other code pages turn into when read as Windows-1251: Serbian letters and rare signs (DOS, Mac, damaged UTF-8),
# words in inverted case (KOI8), and a Cyrillic letter in the place of an accented one (Western).
_MISREAD = re.compile(
    r"[ЂЃѓЉЊЌЋЏђљњќћџЎўЈјЅѕ¤¦¬†‡‰€‹›\ufffd]|\b[а-я][А-Я]{4}|[A-Z][a-z]{2,20}[бвгдзийл]\b|[A-Za-z][бвгдзийлнуцьъ][a-z]{2}"
)


def saved_path(path: Path) -> Path:
    """Notepad adds .txt to a name, and Windows hides both that and the extension before it."""
    tried = (f"{path}{ending}" for ending in ("", ".txt", ".toml", ".toml.txt"))
    return Path(next(filter(os.path.isfile, tried), path)) if not os.path.isdir(path) else path


def stem_of(path: Path) -> str:
    """The same for `b.toml` and `b.toml.txt`."""
    return Path(re.sub(r"(?i)(?<=\.toml)\.txt$|(?<=\.csv)\.txt$", "", path.name)).stem


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (FileNotFoundError, ValueError):
        raise InputError("input.no_file") from None
    except OSError as error:
        if path.is_dir():
            raise InputError("input.folder") from None
        raise InputError("input.unreadable", cause=error.strerror) from None
    if len(data) > limit:
        raise InputError("input.too_large", limit=limit // 1000)
    return data


def read_text(path: Path) -> str:
    return decoded(read_bytes(path, MAX_FILE_BYTES))


def decoded(data: bytes) -> str:
    """Unicode in any of its forms, or else Windows-1251."""
    if data.startswith(_DOCUMENTS):
        raise InputError("input.document")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in (body := data.rstrip(b"\0")):
        if body.count(0) < len(body) / 20:
            raise InputError("input.encoding", line=data.count(b"\n", 0, data.index(0)) + 1)
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or re.search("[а-я]{3}", data[: error.start].decode()):  # UTF-8 so far, and then damaged
            raise InputError("input.encoding", line=data.count(b"\n", 0, error.start) + 1) from None
        text = data.decode("cp1251", "replace")
        if misread := _MISREAD.search(text):
            raise InputError("input.encoding", line=text.count("\n", 0, misread.start()) + 1) from None
    return tidied(text)


def tidied(text: str) -> str:
    """One kind of line end, composed letters, and nothing invisible."""
    text = re.sub(r"\r\r?\n|\r", "\n", text.rstrip("\0\x1a"))
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text))


def parse_tables(text: str) -> dict[str, Any]:
    text = tidied(text)
    try:
        return tomllib.loads(strict_toml(text))
    except ValueError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = int(place[1]) if place else text.rstrip("\n").count("\n") + 1
        repeated = re.match("Cannot |Duplicate ", str(error))
        raise line_error("input.repeated_line" if repeated else "input.syntax", text, line) from None

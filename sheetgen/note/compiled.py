"""Keeps the shipped templates compiled, where and when Python keeps its own bytecode."""

import os
import sys
from contextlib import suppress
from importlib.util import cache_from_source
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket, BytecodeCache

from sheetgen.base.resources import TEMPLATES


class CompiledTemplates(BytecodeCache):
    """`settings` is the file that sets Jinja up: a change to it changes the compiled code.

    A user's templates are never kept, so nothing is written among them and no code is read from there.
    """

    def __init__(self, settings: Path, shipped: Path = TEMPLATES) -> None:
        self._edition, self._shipped = f"{jinja2.__version__} {settings.stat().st_mtime_ns}", shipped

    def get_cache_key(self, name: str, filename: str | None = None) -> str:
        return cache_from_source(filename) if filename and Path(filename).is_relative_to(self._shipped) else ""

    def get_source_checksum(self, source: str) -> str:
        return super().get_source_checksum(self._edition + source)

    def load_bytecode(self, bucket: Bucket) -> None:
        # Whatever is wrong with the file, the template is simply compiled again.
        with suppress(Exception):
            if bucket.key:
                bucket.bytecode_from_string(Path(bucket.key).read_bytes())

    def dump_bytecode(self, bucket: Bucket) -> None:
        if not bucket.key or sys.dont_write_bytecode:
            return
        draft = Path(f"{bucket.key}.{os.getpid()}")
        with suppress(OSError):
            draft.parent.mkdir(parents=True, exist_ok=True)
            try:
                draft.write_bytes(bucket.bytecode_to_string())
                draft.replace(bucket.key)
            finally:
                draft.unlink(missing_ok=True)

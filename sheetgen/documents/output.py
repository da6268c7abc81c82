"""Replacing a folder of built files without losing anything of the user's."""

import contextlib
import hashlib
import json
import os
import re
import shutil
import sys
import time
from collections.abc import Iterator, Mapping
from pathlib import Path

from sheetgen.base.errors import InputError

MANIFEST = ".sheetgen.json"
_FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f]')
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)

_ESCAPED = re.compile("[\udc80-\udcff]")
_STAGING = re.compile(r"\.sheetgen-[0-9a-f]{8}-(new|old)")
_LOCK = ".sheetgen.lock"
_LOCK_TRIES = 600

Digests = dict[str, list[str]]


def folder_name(name: str) -> str:
    """`name` as a single path component that is valid on every system."""
    encoded = _FORBIDDEN.sub("_", name)[:100].encode(errors="surrogateescape" if _ESCAPED.search(name) else "replace")
    # Through UTF-8, so that a name is written even where the locale has no Cyrillic.
    safe = os.fsdecode(encoded[:200].decode(errors="ignore").encode()).strip(" .") or "_"
    return f"_{safe}" if _WINDOWS_DEVICE.fullmatch(safe) else safe


def is_file_name(name: str) -> bool:
    """Whether this system takes it."""
    return sys.platform != "win32" or not (_FORBIDDEN.search(name) or _WINDOWS_DEVICE.fullmatch(name))


def distinct_name(name: str, taken: set[str]) -> str:
    """A `folder_name` that differs from those in `taken` by more than case. It is added to them."""
    base = distinct = folder_name(name)
    number = 1
    while distinct.casefold() in taken:
        number += 1
        distinct = f"{base} ({number})"
    taken.add(distinct.casefold())
    return distinct


def write_folder(folder: Path, files: Mapping[str, bytes], *, force: bool = False) -> None:
    """Put `files` in `folder`, and remove the unedited files of an earlier build that are no longer made."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _alone_in(folder):
            _replace(folder, files, force)
            for left in folder.iterdir():  # by a build that was killed
                if _STAGING.fullmatch(left.name):
                    shutil.rmtree(left, ignore_errors=True)
    except OSError as error:
        path = error.filename2 or error.filename or folder
        raise InputError("input.unwritable", path=path, cause=error.strerror or error) from None


@contextlib.contextmanager
def _alone_in(folder: Path) -> Iterator[None]:
    """Waits for any other build of the folder. The system frees the lock of a process that dies."""
    if sys.platform == "win32":
        for tries_left in reversed(range(_LOCK_TRIES)):
            try:
                handle = os.open(folder / _LOCK, os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
                break
            except (FileExistsError, PermissionError) as error:
                if not tries_left or (isinstance(error, PermissionError) and tries_left < _LOCK_TRIES - 10):
                    raise
                with contextlib.suppress(OSError):
                    if time.time() - (folder / _LOCK).stat().st_mtime > 20:  # left by a power cut
                        (folder / _LOCK).unlink()
                time.sleep(0.05)
    else:
        import fcntl

        handle = os.open(folder, os.O_RDONLY)
        with contextlib.suppress(OSError):  # Some network disks have no locks.
            fcntl.flock(handle, fcntl.LOCK_EX)
    try:
        yield
    finally:
        os.close(handle)


def _replace(folder: Path, files: Mapping[str, bytes], force: bool) -> None:
    written = _read_manifest(folder)
    fresh = {name: [_digest(data)] for name, data in files.items()}
    either = {name: written.get(name, []) + fresh.get(name, []) for name in written | fresh}
    present = {name: _digest((folder / name).read_bytes()) for name in either if (folder / name).exists()}
    edited = [name for name, digest in present.items() if digest not in either[name]]
    if not force and (at_risk := [name for name in edited if name in files]):
        raise InputError("input.edited", files=at_risk, folder=folder)
    stale = [name for name in present if name not in files and name not in edited]
    changed = {name: data for name, data in files.items() if present.get(name) != fresh[name][0]}
    _swap(folder, changed, stale, during=either, after=fresh)


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _read_manifest(folder: Path) -> Digests:
    """A missing or damaged manifest vouches for nothing, so no file is taken for ours."""
    try:
        listed = json.loads((folder / MANIFEST).read_bytes())["files"]
        return {name: list(digests) for name, digests in listed.items() if name == folder_name(name)}
    except (FileNotFoundError, ValueError, KeyError, TypeError, AttributeError):
        return {}


def _swap(folder: Path, files: Mapping[str, bytes], stale: list[str], during: Digests, after: Digests) -> None:
    """Stage everything first, then move it in by renames that are undone on any failure."""
    # Not tempfile.mkdtemp: on Windows its private permissions would follow the files out of it.
    token = os.urandom(4).hex()
    new, old = (folder / f".sheetgen-{token}-{age}" for age in ("new", "old"))
    moves: list[tuple[Path, Path]] = []

    def record(digests: Digests) -> None:
        (new / MANIFEST).write_text(json.dumps({"files": digests}, indent=1), encoding="utf-8")
        os.replace(new / MANIFEST, folder / MANIFEST)

    try:
        new.mkdir()
        old.mkdir()
        for name, data in files.items():
            (new / name).write_bytes(data)
        # Both generations are vouched for meanwhile, in case the process is killed outright.
        record(during)
        moves += [(folder / name, old / name) for name in (*files, *stale) if (folder / name).exists()]
        moves += [(new / name, folder / name) for name in files]
        for source, target in moves:
            os.replace(source, target)
        record(after)
    except BaseException:
        for source, target in reversed(moves):
            if target.exists() and not source.exists():
                os.replace(target, source)
        with contextlib.suppress(OSError):
            old.rmdir()
        raise
    else:
        shutil.rmtree(old, ignore_errors=True)
    finally:
        shutil.rmtree(new, ignore_errors=True)

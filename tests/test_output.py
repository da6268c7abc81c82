"""A build loses nothing: not the previous output, and not the user's files."""

import os

import pytest

from sheetgen import InputError
from sheetgen.documents.output import MANIFEST, folder_name, write_folder

OLD = {"a.dxf": b"old a", "b.pdf": b"old b", "gone.png": b"old c"}
NEW = {"a.dxf": b"new a", "b.pdf": b"new b", "added.png": b"new d"}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != MANIFEST}


@pytest.fixture
def folder(tmp_path):
    write_folder(tmp_path / "set", OLD)
    return tmp_path / "set"


def test_rebuild_replaces_its_own_files_and_keeps_the_users(folder):
    (folder / "mine.txt").write_bytes(b"mine")
    write_folder(folder, NEW)
    assert contents(folder) == NEW | {"mine.txt": b"mine"}


@pytest.mark.parametrize("name", ["b.pdf", "added.png"])
def test_edited_or_foreign_file_needs_force(folder, name):
    (folder / name).write_bytes(b"edited")
    with pytest.raises(InputError, match=f"{name}.*--force"):
        write_folder(folder, NEW)
    assert contents(folder) == OLD | {name: b"edited"}
    write_folder(folder, NEW, force=True)
    assert contents(folder) == NEW


def test_edited_file_that_is_no_longer_made_stays_even_with_force(folder):
    (folder / "gone.png").write_bytes(b"edited")
    write_folder(folder, NEW, force=True)
    assert contents(folder) == NEW | {"gone.png": b"edited"}


@pytest.mark.parametrize("failing_call", range(1, 9))
@pytest.mark.parametrize("failure", [KeyboardInterrupt(), PermissionError(13, "in use")], ids=["interrupt", "locked"])
def test_failure_at_any_rename_leaves_the_previous_output(folder, monkeypatch, failing_call, failure):
    calls, replace = [], os.replace

    def failing(source, target):
        calls.append(source)
        if len(calls) == failing_call:
            raise failure
        replace(source, target)

    monkeypatch.setattr(os, "replace", failing)
    with pytest.raises((KeyboardInterrupt, InputError)):
        write_folder(folder, NEW)
    assert contents(folder) == OLD
    write_folder(folder, NEW)
    assert contents(folder) == NEW


def test_damaged_manifest_vouches_for_nothing(folder):
    (folder / MANIFEST).write_text("[", encoding="utf-8")
    with pytest.raises(InputError):
        write_folder(folder, NEW)
    assert contents(folder) == OLD


@pytest.mark.parametrize(
    ("name", "safe"), [("../x", "_x"), ("a:b?", "a_b_"), ("CON", "_CON"), ("..", "_"), ("12Б", "12Б")]
)
def test_folder_name(name, safe):
    assert folder_name(name) == safe

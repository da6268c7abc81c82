"""Compiled templates are kept only for the shipped ones, and never outlive their text."""

import sys

import pytest
from jinja2 import Environment, FileSystemLoader

from sheetgen.note.compiled import CompiledTemplates


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    monkeypatch.setattr(sys, "pycache_prefix", None)
    (tmp_path / "settings.py").touch()
    (tmp_path / "note.j2").write_text("{{ 2 + 3 }}")
    return tmp_path


def filled(folder, shipped=None):
    """The text, and whether the template had to be compiled for it."""
    cache = CompiledTemplates(folder / "settings.py", shipped or folder)
    environment, compiled = Environment(loader=FileSystemLoader(folder), bytecode_cache=cache), []
    compile_ = environment.compile
    environment.compile = lambda *arguments: compiled.append(True) or compile_(*arguments)
    return environment.get_template("note.j2").render(), bool(compiled)


def test_a_template_is_compiled_once_until_it_changes(folder):
    assert [filled(folder), filled(folder)] == [("5", True), ("5", False)]
    (folder / "note.j2").write_text("{{ 2 + 4 }}")
    assert filled(folder) == ("6", True)


def test_nothing_is_kept_among_a_users_templates(folder):
    assert filled(folder, shipped=folder / "elsewhere") == ("5", True)
    assert sorted(path.name for path in folder.iterdir()) == ["note.j2", "settings.py"]


@pytest.mark.parametrize("kept", [0, 20, -10])
def test_a_damaged_file_is_compiled_again(folder, kept):
    filled(folder)
    (file,) = (folder / "__pycache__").iterdir()
    file.write_bytes(file.read_bytes()[:kept])
    assert [filled(folder), filled(folder)] == [("5", True), ("5", False)]


def test_a_folder_that_cannot_be_written_does_no_harm(folder):
    (folder / "__pycache__").touch()
    assert [filled(folder), filled(folder)] == [("5", True), ("5", True)]

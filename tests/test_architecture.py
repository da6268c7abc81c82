"""The rules of docs/architecture.md about who may import what."""

import ast
import re
import sys
from functools import cache
from graphlib import TopologicalSorter

import pytest

import sheetgen
from sheetgen.topics.register import TOPICS

from support import ROOT

LAYERS = (
    *("base", "variant", "fonts", "formula", "drafting", "note", "writers", "documents", "topics", "catalogue"),
    *("live", "schemes", "api", "teaching", "web", "cli"),
)
"""Each may import only those before it."""
HOMES = {
    **dict.fromkeys(("ezdxf", "reportlab", "pypdf", "pypdfium2", "openpyxl"), ("writers",)),
    **dict.fromkeys(("fontTools", "PIL"), ("writers", "fonts")),
    **dict.fromkeys(("flask", "waitress", "werkzeug"), ("web", "cli")),
    "markdown_it": ("web",),
    "jinja2": ("note",),
    **dict.fromkeys(("numpy", "scipy"), LAYERS),
}
"""Where each library may be imported. One that is not listed may not be imported at all."""
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "sheetgen").rglob("*.py")
}
CHAPTERS = [topic.name for topic in TOPICS if not topic.stage_of]


def imported(source):
    """An import by string counts for every module that the string could name."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "imports are absolute"
            yield from (
                f"{node.module}.{a.name}" if f"{node.module}.{a.name}" in MODULES else node.module for a in node.names
            )
        elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith(("import_module", "__import__")):
            parts = getattr(node.args[0], "values", [node.args[0]])
            assert isinstance(parts[0], ast.Constant), "an import by string spells out its package"
            pattern = "".join(re.escape(p.value) if isinstance(p, ast.Constant) else r"\w+" for p in parts)
            yield from [name for name in MODULES if re.fullmatch(pattern, name)] or [parts[0].value]


@cache
def imports(module):
    return set(imported(MODULES[module].read_text(encoding="utf-8"))) - {module}


def layer(module):
    """The package's own names are the API's."""
    return {"": "api", "__main__": "cli"}.get(name := [*module.split("."), ""][1], name)


def test_imports_by_string_are_seen():
    found = set(imported('import_module(f"sheetgen.topics.{name}.report"); importlib.import_module("openpyxl")'))
    assert found == {"openpyxl", *(f"sheetgen.topics.{name}.report" for name in CHAPTERS)}


def test_only_the_api_is_loose_at_the_root():
    assert {path.stem for path in (ROOT / "sheetgen").glob("*.py")} == {"__init__", "__main__", "api"}


def test_imports_go_one_way():
    pairs = [(module, name) for module in MODULES for name in imports(module) if name in MODULES]
    assert [(own, other) for own, other in pairs if LAYERS.index(layer(other)) > LAYERS.index(layer(own))] == []


def test_no_modules_import_each_other_in_a_circle():
    graph = {module: imports(module) & MODULES.keys() for module in MODULES}
    assert len(list(TopologicalSorter(graph).static_order())) == len(MODULES)


def test_each_library_stays_in_its_own_packages():
    used = {(module, name.split(".")[0]) for module in MODULES for name in imports(module)}
    foreign = {(module, name) for module, name in used if name not in (*sys.stdlib_module_names, "sheetgen")}
    assert ("sheetgen.writers.workbook", "openpyxl") in foreign
    assert [(module, name) for module, name in foreign if layer(module) not in HOMES.get(name, ())] == []


@pytest.mark.parametrize("start", [module for module in MODULES if module.endswith((".solution", ".keys"))])
def test_solving_reaches_nothing_that_draws(start):
    reached, waiting = set(), [start]
    while waiting:
        # The register names every topic's report, but imports one only when it is asked to draw.
        if (module := waiting.pop()) not in reached and module in MODULES and not module.endswith(".register"):
            reached.add(module)
            waiting += imports(module)
    assert [m for m in reached if layer(m) in ("drafting", "note", "writers", "documents", "fonts")] == []


def builds_on(name):
    """Those that it declares, and the code that the drives share."""
    topics = {topic.name: topic for topic in TOPICS}
    read = [topics[other.partition(".")[0]] for other in (*topics[name].needs, *topics[name].uses) if "." not in other]
    sharing = ("rotor", "friction", "geneva", "cardan", "belt", "friction_drive", "analysis")
    more = {"structure": {"linkage"}, "sizing": {"linkage"}} | {name: {"drives"} for name in sharing}
    return {name, *(topic.stage_of or topic.name for topic in read), *more.get(name, ())}


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_topic_imports_only_those_it_builds_on(name):
    own = [module for module in MODULES if module.startswith(f"sheetgen.topics.{name}.")]
    others = {
        other.split(".")[2] for module in own for other in imports(module) if other.startswith("sheetgen.topics.")
    }
    assert name in others and others <= builds_on(name)


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_topic_has_the_usual_modules(name):
    usual = {f"sheetgen.topics.{name}.{module}" for module in ("keys", "solution", "steps", "figures", "report")}
    assert usual <= MODULES.keys()


def test_the_manual_names_every_package():
    manual = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    assert re.findall(r"(?m)^\| `(\w+)(?:/|\.py)` \|", manual)[: len(LAYERS)] == list(LAYERS)


def test_public_names_stay():
    assert {"Built", "InputError", "Solution", "Variant", "build", "load", "solve"} <= set(sheetgen.__all__)

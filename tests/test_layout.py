"""The code is laid out as the stages of a run, and each imports only those below it."""

import ast
import re
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PACKAGES = ("synth", "models", "catalog")
STAGES = (  # from the top; those on one line do not import each other
    ("synth.__main__",),
    ("synth.cli",),
    ("synth.web",),
    ("synth",),
    ("synth.reports",),
    ("synth.tasks",),
    ("synth.drives",),
    ("synth.search",),
    ("synth.inputs",),
    ("synth.engineering",),
    ("synth.units",),
    ("synth.errors",),
    ("models", "catalog"),
)
DEPTH = {stage: depth for depth, stages in enumerate(STAGES) for stage in stages}
MOST_LOOSE_MODULES, MOST_LINES_WITH_ANY = 4, 100
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for package in PACKAGES
    for path in (ROOT / package).rglob("*.py")
}


def imported(source, package):
    """Also inside functions, behind TYPE_CHECKING, and by a text that names a module."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            home = resolve_name("." * node.level + (node.module or ""), package)
            names = (f"{home}.{alias.name}" for alias in node.names)
            yield from (name if name in MODULES else home for name in names)
        elif isinstance(node, ast.Constant) and "." in str(node.value) and node.value in MODULES:
            yield node.value


def package_of(path):
    return ".".join(path.parent.relative_to(ROOT).parts)


def stage(module):
    parts = module.split(".")
    return ".".join(parts[:2]) if parts[0] == "synth" else parts[0]


SOURCES = {name: path.read_text("utf-8") for name, path in MODULES.items()}
GRAPH = {
    name: set(imported(SOURCES[name], package_of(path))) & MODULES.keys()
    for name, path in MODULES.items()
}


@pytest.mark.parametrize(
    "source",
    [
        "def late():\n    import synth.reports.files",
        "if TYPE_CHECKING:\n    from synth.reports.files import save",
        "from ..reports import files",
        "import_module('synth.reports.files')",
    ],
)
def test_every_kind_of_import_is_seen(source):
    assert list(imported(source, "synth.drives")) == ["synth.reports.files"]


def test_only_the_facade_imports_by_a_computed_name():
    """Its table of whole names is read above; a name that is pieced together would not be."""
    computing = re.compile(r"\b(import_module|__import__)\b")
    assert [name for name, source in SOURCES.items() if computing.search(source)] == ["synth"]


def test_every_module_belongs_to_a_stage():
    assert set(map(stage, MODULES)) <= DEPTH.keys()


def test_each_stage_imports_only_those_below_it():
    upward = [
        f"{module} imports {other}"
        for module, needs in GRAPH.items()
        for other in sorted(needs)
        if stage(other) != stage(module) and DEPTH[stage(other)] <= DEPTH[stage(module)]
    ]
    assert not upward


def test_there_is_no_import_circle():
    TopologicalSorter(GRAPH).prepare()  # its error names the circle


def test_few_modules_lie_loose():
    assert len(list((ROOT / "synth").glob("*.py"))) <= MOST_LOOSE_MODULES


def test_few_lines_use_any():
    lines = {
        f"{path.relative_to(ROOT)}:{node.lineno}"
        for package in (*PACKAGES, "results")
        for path in (ROOT / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if "Any" in (getattr(node, "id", None), getattr(node, "attr", None))
    }
    assert len(lines) <= MOST_LINES_WITH_ANY, sorted(lines)

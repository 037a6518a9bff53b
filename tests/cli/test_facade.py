"""`import synth` in a user's script: its names, their types, and modules that hide ours."""

import ast
import inspect
import os
import pickle
import subprocess
import sys
import typing
from pathlib import Path

import pytest

import synth

ROOT = Path(__file__).parents[2]
BLOWER = ROOT / "scenarios" / "blower.toml"


def python(*arguments, cwd):
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")


def test_a_type_checker_sees_the_names_that_a_script_gets():
    tree = ast.parse(inspect.getsource(synth))
    block = next(node for node in tree.body if isinstance(node, ast.If))
    seen = {alias.name: node.module for node in block.body for alias in node.names}
    assert sorted(seen) == sorted(synth.__all__)
    for name, home in seen.items():
        assert getattr(synth, name) is getattr(sys.modules[home], name)
    assert not hasattr(synth, "slove")


def test_every_record_inside_a_result_can_be_imported():
    def classes(hint):
        yield from [hint] * isinstance(hint, type)
        for inner in typing.get_args(hint):
            yield from classes(inner)

    public = {getattr(synth, name) for name in synth.__all__}
    hints = [
        hint
        for kind in public - {synth.Scenario}
        if isinstance(kind, type)
        for hint in typing.get_type_hints(kind).values()
    ]
    inside = {kind for hint in hints for kind in classes(hint)}
    assert synth.OrderLine in inside
    assert {kind for kind in inside if kind.__module__.startswith("synth")} <= public


@pytest.mark.parametrize("name", ["solve", "check", "sweep", "tradeoff", "retrofit"])
def test_every_keyword_is_spelled_out_with_its_type(name):
    function = getattr(synth, name)
    parameters = list(inspect.signature(function).parameters.values())
    assert all(p.kind != p.VAR_KEYWORD and p.annotation is not p.empty for p in parameters)
    for overload in typing.get_overloads(function):
        assert list(inspect.signature(overload).parameters.values())[1:] == parameters[1:]


def test_the_import_loads_no_task(tmp_path):
    loaded = python("-c", "import sys, synth; print(*sys.modules)", cwd=tmp_path).stdout.split()
    assert "synth" in loaded
    assert not {"numpy", "models", "catalog", "synth.tasks", "synth.drives.results"} & set(loaded)


def test_a_result_shows_itself_after_unpickling_in_a_new_process(tmp_path):
    result = synth.solve(BLOWER)
    (tmp_path / "result").write_bytes(pickle.dumps(result))
    code = "import pickle; r = pickle.load(open('result', 'rb')); r.save('r.json')"
    done = python("-c", f"{code}; print(r, r._repr_html_())", cwd=tmp_path)
    assert done.stdout == f"{result} {result._repr_html_()}\n", done.stderr
    assert (tmp_path / "r.json").exists()


@pytest.mark.parametrize("first", ["", "import {}"], ids=["unused", "imported"])
@pytest.mark.parametrize(
    "own", ["models.py", "catalog.py", "models/__init__.py", "catalog/__init__.py"]
)
def test_a_module_that_hides_ours_is_named_in_one_error(tmp_path, own, first):
    (tmp_path / own).parent.mkdir(exist_ok=True)
    (tmp_path / own).touch()
    name = Path(own).parts[0].removesuffix(".py")
    (tmp_path / "script.py").write_text(f"{first.format(name)}\nimport synth\nsynth.solve")
    error = python("script.py", cwd=tmp_path).stderr
    assert error.count("Traceback") == 1
    assert error.splitlines()[-1].startswith(f"ImportError: {tmp_path / own} hides")
    assert f"say to my_{name}" in error


def test_a_package_run_as_a_module_gets_that_error_too(tmp_path):
    (tmp_path / "models.py").touch()
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "__init__.py").write_text("from synth import solve")
    assert f"{tmp_path / 'models.py'} hides" in python("-m", "mine", cwd=tmp_path).stderr


def test_the_command_runs_beside_such_modules(tmp_path):
    for name in ("models.py", "catalog.py"):
        (tmp_path / name).write_text("raise SystemExit('the wrong module')")
    done = python("-m", "synth", "solve", BLOWER, cwd=tmp_path)
    assert "proven optimal" in done.stdout, done.stderr
